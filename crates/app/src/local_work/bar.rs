//! The shift's settings above the workspace, and the summary below it.

use egui::{Align, ComboBox, Layout, RichText, Ui};
use polureis_dispatch::forecast::Day;
use polureis_report::{DayPlan, DaySheet, say};

use super::{LocalWorkspace, View, Worked, rows};
use crate::clock_field::{date_field, time_field};
use crate::command::Command;
use crate::look::Look;
use crate::order::tracks_in_order;
use crate::pane_context::PaneContext;
use crate::widgets::named;

const VIEWS: [(View, &str); 3] =
    [(View::Timeline, "local-view-timeline"), (View::Tables, "local-view-tables"), (View::Plans, "local-view-plans")];
const GAP: f32 = 10.0;

impl LocalWorkspace {
    pub(super) fn invitation(&mut self, ui: &mut Ui, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        let (look, words) = (cx.look, cx.look.words);
        ui.vertical_centered(|ui| {
            ui.set_max_width(520.0_f32.min(ui.available_width()));
            ui.add_space(ui.available_height() * 0.25);
            ui.heading(words.get("local-workspace"));
            ui.label(words.get("local-invitation"));
            if ui.add(look.primary_button("local-start")).clicked() {
                let day = rows::new_day(words, cx.derived, cx.history.now);
                cx.history.edit(|document| document.day = Some(day.into()));
                (self.view, self.sheet) = (View::Tables, DaySheet::Fronts);
            }
            from_shift(ui, cx, commands);
            ui.label(look.small(words.get("local-sample-hint")));
        });
    }

    pub(super) fn bar(&mut self, ui: &mut Ui, cx: &mut PaneContext, day: &Day, commands: &mut Vec<Command>) {
        let (look, words) = (cx.look, cx.look.words);
        ui.horizontal_wrapped(|ui| {
            self.view = look.segments(ui, self.view, &VIEWS).unwrap_or(self.view);
            ui.add_space(GAP);
            if let Some(date) = date_field(ui, cx, day.date) {
                cx.change_day(|day| day.date = Some(date));
            }
            if let Some(Some(start_min)) = time_field(ui, cx, "local-from", Some(day.start_min), 0.0) {
                cx.change_day(|day| {
                    (day.start_min, day.end_min) = (start_min, day.end_min + start_min - day.start_min)
                });
            }
            if let Some(Some(end_min)) = time_field(ui, cx, "local-to", Some(day.end_min), day.start_min + 1.0) {
                cx.change_day(|day| day.end_min = end_min);
            }
            ui.add_space(GAP);
            if let Some(now_min) = time_field(ui, cx, "local-now", day.now_min, day.earliest_min()) {
                cx.change_day(|day| day.now_min = now_min);
            }
            ui.label(look.small("?")).on_hover_text(words.get("local-now-tip"));
            ui.add_space(GAP);
            arrival_track(ui, cx, day);
            ui.add_space(GAP);
            let mut carry_over = day.carry_over;
            if ui
                .checkbox(&mut carry_over, words.get("local-carry-over"))
                .on_hover_text(words.get("local-carry-over-tip"))
                .changed()
            {
                cx.change_day(|day| day.carry_over = carry_over);
            }
            from_shift(ui, cx, commands);
        });
    }
}

fn from_shift(ui: &mut Ui, cx: &PaneContext, commands: &mut Vec<Command>) {
    if cx.history.document().shift.as_ref().is_some_and(|shift| !shift.agenda.is_empty()) {
        let button =
            ui.button(cx.look.words.get("shift-take-slots")).on_hover_text(cx.look.words.get("shift-take-slots-tip"));
        commands.extend(button.clicked().then_some(Command::ForecastShift));
    }
}

fn arrival_track(ui: &mut Ui, cx: &mut PaneContext, day: &Day) {
    let (name, derived) = (cx.look.words.get("local-arrival-track"), cx.derived.clone());
    ui.label(cx.look.small(&name));
    let list = ComboBox::from_id_salt("arrival").selected_text(&day.arrival_track).width(64.0).show_ui(ui, |ui| {
        for track in tracks_in_order(derived.yard()) {
            if ui.selectable_label(track.name == day.arrival_track, cx.look.words.track(track)).clicked() {
                cx.change_day(|day| day.arrival_track.clone_from(&track.name));
            }
        }
    });
    named(list.response, name);
}

pub(super) fn summary(ui: &mut Ui, look: Look, worked: &Worked) {
    let (words, forecast) = (look.words, worked.forecast());
    let risky = forecast.slots.iter().filter(|slot| slot.overflow.any >= DayPlan::RESERVE_RISK).count();
    let troubled = worked.work.troubles.iter().flatten().count();
    ui.horizontal(|ui| {
        ui.label(format!("{}: {}", words.get("local-dwell"), words.dwell(forecast)));
        for (key, count) in [("local-risky-slots", risky), ("local-troubled-slots", troubled)] {
            if count > 0 {
                ui.add_space(GAP);
                ui.label(RichText::new(format!("⚠ {}", say!(words, key, count = count))).color(look.palette.amber));
            }
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.add(egui::Label::new(look.small(words.forecast_method(forecast.sampling))).truncate());
        });
    });
}
