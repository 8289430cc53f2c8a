//! The dialog in which a shift is closed, and the next one begun.

use std::sync::Arc;

use egui::Ui;
use polureis_report::{Format, ShiftDocument, say};

use super::ShiftWorkspace;
use super::dialogs::buttons;
use super::wishes::Wish;
use super::worked::Worked;
use crate::pane_context::PaneContext;

impl ShiftWorkspace {
    /// The next shift starts from the yard as it is reported, so every item must first be reported or dropped.
    pub(super) fn handover(&mut self, ui: &mut Ui, cx: &mut PaneContext, worked: &Arc<Worked>) -> Option<Wish> {
        let (look, words, site) = (cx.look, cx.look.words, worked.site());
        ui.heading(words.get("shift-handover-title"));
        ui.label(words.shift_period(&worked.timetable));
        for (name, value) in words.shift_figures(&worked.timetable, &worked.figures) {
            ui.label(format!("{name}: {value}"));
        }
        let agenda = &site.shift.agenda;
        let mut wish = None;
        if !agenda.is_empty() {
            look.message(ui, look.palette.amber, say!(words, "shift-still-open", count = agenda.len().to_string()));
            ui.horizontal_wrapped(|ui| {
                let done = egui::Button::new(words.get("shift-all-as-planned"));
                if ui.add_enabled(worked.timetable.is_whole(), done).clicked() {
                    wish = Some(Wish::ReportAsPlanned);
                }
                let can_drop = agenda.iter().all(|item| item.ended_min.is_none());
                let not_done = ui.add_enabled(can_drop, egui::Button::new(words.get("shift-none-done")));
                if not_done.on_disabled_hover_text(words.get("shift-some-wait")).clicked() {
                    wish = Some(Wish::DropRest);
                }
            });
        }
        if ui.button(words.get("shift-print-handover")).clicked() {
            self.print(ui, cx, worked, ShiftDocument::Handover, Format::Pdf);
        }
        ui.label(look.small(words.get("shift-next-hint")));
        buttons(ui, look, "shift-start-next", agenda.is_empty().then_some(Wish::NextShift)).or(wish)
    }
}
