//! Plays a job: one clock drives the layout, the curves and the map.

use egui::{Key, Modifiers, Slider, Ui};
use polureis_shunting::Job;

use crate::pane_context::PaneContext;
use crate::widgets::named;

/// A longer frame is a stall, and must not make the train jump.
const LONGEST_FRAME_S: f32 = 0.25;

pub(super) struct Replay {
    /// Absent while the job is not being replayed.
    time_s: Option<f64>,
    is_playing: bool,
    /// Seconds of the job to a second.
    speed: f64,
}

impl Default for Replay {
    fn default() -> Self {
        Self { time_s: None, is_playing: false, speed: 20.0 }
    }
}

impl Replay {
    pub(super) fn controls(&mut self, ui: &mut Ui, cx: &mut PaneContext, job: &Job) {
        let (look, words, total_s) = (cx.look, cx.look.words, job.map.totals().time_s);
        let has_keys = !cx.was_typing && !cx.had_menu && ui.memory(|memory| memory.focused().is_none());
        let button = |ui: &mut Ui, sign, name, key| {
            look.sign_button(ui, sign, name).clicked()
                || (has_keys && ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)))
        };
        let (now_s, starts_s) = (self.time_s.unwrap_or(0.0), job.map.rows.iter().map(|row| row.start_s));
        ui.spacing_mut().item_spacing.x = 2.0;
        if button(ui, "◂◂", "replay-back", Key::ArrowLeft) {
            self.pause_at(starts_s.clone().rfind(|&start_s| start_s < now_s).unwrap_or(0.0));
        }
        let (sign, name) = if self.is_playing { ("❚❚", "replay-pause") } else { ("▶", "replay-play") };
        if button(ui, sign, name, Key::Space) {
            (self.is_playing, self.time_s) = (!self.is_playing, Some(if now_s < total_s { now_s } else { 0.0 }));
        }
        if button(ui, "▸▸", "replay-forward", Key::ArrowRight) {
            self.pause_at(starts_s.clone().find(|&start_s| start_s > now_s).unwrap_or(total_s));
        }
        if ui.add_enabled_ui(self.time_s.is_some(), |ui| button(ui, "■", "replay-stop", Key::Escape)).inner {
            (self.time_s, self.is_playing) = (None, false);
        }
        ui.spacing_mut().item_spacing.x = 8.0;
        let speed = look.number_field(&mut self.speed, 1.0..=200.0, 0).prefix("× ").speed(0.3);
        named(ui.add(speed), words.get("replay-speed")).on_hover_text(words.get("replay-speed"));
        let mut scrubbed_s = now_s;
        ui.spacing_mut().slider_width =
            (ui.available_width() - 110.0).max(ui.available_width().min(70.0) - 10.0).max(10.0);
        ui.visuals_mut().selection.bg_fill = look.palette.accent;
        ui.visuals_mut().widgets.inactive.bg_fill = look.palette.rule;
        let slider = Slider::new(&mut scrubbed_s, 0.0..=total_s).clamping(egui::SliderClamping::Edits);
        let slider = named(ui.add(slider.smart_aim(false).show_value(false)), words.get("replay-time"));
        if slider.changed() {
            self.pause_at(scrubbed_s);
        }
        let clock = |time_s: f64| format!("{}:{:02}", time_s as u64 / 60, time_s as u64 % 60);
        if ui.available_width() > 80.0 {
            ui.label(look.small(format!("{} / {}", clock(now_s.min(total_s)), clock(total_s))));
        }
        self.tick(ui, cx, total_s);
    }

    fn pause_at(&mut self, time_s: f64) {
        (self.time_s, self.is_playing) = (Some(time_s), false);
    }

    fn tick(&mut self, ui: &Ui, cx: &mut PaneContext, total_s: f64) {
        let Some(time_s) = &mut self.time_s else { return };
        if self.is_playing {
            *time_s += self.speed * f64::from(ui.input(|input| input.stable_dt).min(LONGEST_FRAME_S));
            self.is_playing = *time_s < total_s;
            ui.ctx().request_repaint();
        }
        *time_s = time_s.min(total_s);
        cx.point_at_time(*time_s);
        cx.attention.next.is_replay = true;
    }
}
