//! The controls of a replay, whose one clock drives every view.

use egui::{Key, Modifiers, Slider, Ui};

use crate::pane_context::PaneContext;
use crate::widgets::named;

/// A longer frame is a stall, and must not make the train jump.
const LONGEST_FRAME_S: f32 = 0.25;

/// What is replayed.
pub(crate) struct Reel<'a> {
    pub span_s: [f64; 2],
    /// The times that a step back or forward goes to.
    pub stops_s: &'a [f64],
    pub clock: &'a dyn Fn(f64) -> String,
}

pub(crate) struct Replay {
    /// Absent while nothing is being replayed.
    pub time_s: Option<f64>,
    pub is_playing: bool,
    /// Seconds of the work to a second.
    speed: f64,
}

impl Default for Replay {
    fn default() -> Self {
        Self::at_speed(20.0)
    }
}

impl Replay {
    pub(crate) fn at_speed(speed: f64) -> Self {
        Self { time_s: None, is_playing: false, speed }
    }

    pub(crate) fn controls(&mut self, ui: &mut Ui, cx: &PaneContext, reel: &Reel) {
        let (look, words, [first_s, last_s]) = (cx.look, cx.look.words, reel.span_s);
        let has_keys = !cx.was_typing && !cx.had_menu && ui.memory(|memory| memory.focused().is_none());
        let button = |ui: &mut Ui, sign, name, key| {
            look.sign_button(ui, sign, name).clicked()
                || (has_keys && ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)))
        };
        let (now_s, stops_s) = (self.time_s.unwrap_or(first_s), reel.stops_s.iter().copied());
        ui.spacing_mut().item_spacing.x = 2.0;
        if button(ui, "◂◂", "replay-back", Key::ArrowLeft) {
            self.pause_at(stops_s.clone().filter(|&stop_s| stop_s < now_s).fold(first_s, f64::max));
        }
        let (sign, name) = if self.is_playing { ("❚❚", "replay-pause") } else { ("▶", "replay-play") };
        if button(ui, sign, name, Key::Space) {
            (self.is_playing, self.time_s) = (!self.is_playing, Some(if now_s < last_s { now_s } else { first_s }));
        }
        if button(ui, "▸▸", "replay-forward", Key::ArrowRight) {
            self.pause_at(stops_s.filter(|&stop_s| stop_s > now_s).fold(last_s, f64::min));
        }
        if ui.add_enabled_ui(self.time_s.is_some(), |ui| button(ui, "■", "replay-stop", Key::Escape)).inner {
            self.stop();
        }
        ui.spacing_mut().item_spacing.x = 8.0;
        let speed = look.number_field(&mut self.speed, 1.0..=600.0, 0).prefix("× ").speed(0.3);
        named(ui.add(speed), words.get("replay-speed")).on_hover_text(words.get("replay-speed"));
        let mut scrubbed_s = now_s;
        ui.spacing_mut().slider_width =
            (ui.available_width() - 110.0).max(ui.available_width().min(70.0) - 10.0).max(10.0);
        ui.visuals_mut().selection.bg_fill = look.palette.accent;
        ui.visuals_mut().widgets.inactive.bg_fill = look.palette.rule;
        let slider = Slider::new(&mut scrubbed_s, first_s..=last_s).clamping(egui::SliderClamping::Edits);
        let slider = named(ui.add(slider.smart_aim(false).show_value(false)), words.get("replay-time"));
        if slider.changed() {
            self.pause_at(scrubbed_s);
        }
        if ui.available_width() > 80.0 {
            ui.label(look.small(format!("{} / {}", (reel.clock)(now_s.min(last_s)), (reel.clock)(last_s))));
        }
        self.tick(ui, reel.span_s);
    }

    pub(crate) fn pause_at(&mut self, time_s: f64) {
        (self.time_s, self.is_playing) = (Some(time_s), false);
    }

    pub(crate) fn stop(&mut self) {
        (self.time_s, self.is_playing) = (None, false);
    }

    fn tick(&mut self, ui: &Ui, [first_s, last_s]: [f64; 2]) {
        let Some(time_s) = &mut self.time_s else { return };
        if self.is_playing {
            *time_s += self.speed * f64::from(ui.input(|input| input.stable_dt).min(LONGEST_FRAME_S));
            self.is_playing = *time_s < last_s;
            ui.ctx().request_repaint();
        }
        *time_s = time_s.max(first_s).min(last_s);
    }
}
