//! One entry in full, and its correction.

use egui::{Align, Layout, RichText, ScrollArea, TextEdit, Ui};
use polureis_report::say;
use polureis_shunting::{EntryId, Line};

use super::JournalWorkspace;
use crate::clock_field::PastTime;
use crate::look::{self, Look};
use crate::pane_context::PaneContext;
use crate::widgets::named;

pub(super) struct EntryForm {
    pub entry: EntryId,
    time: PastTime,
    note: String,
}

impl EntryForm {
    pub(super) fn new(look: Look, line: &Line) -> Self {
        Self { entry: line.entry.id, time: PastTime::at(look, line.at), note: line.note.to_owned() }
    }

    fn correction(&mut self, ui: &mut Ui, cx: &mut PaneContext, line: &Line) {
        let (look, words, now) = (cx.look, cx.look.words, cx.history.now);
        ui.horizontal(|ui| {
            ui.label(words.get("journal-time"));
            self.time.show(ui, look, "journal-right-time", now);
        });
        let note =
            TextEdit::singleline(&mut self.note).hint_text(words.get("journal-note")).desired_width(f32::INFINITY);
        named(ui.add(note), words.get("journal-right-note"));
        // A bare time corrects the entry's own, so it is the nearest to that.
        let at = polureis_yard::Moment::read(&self.time.text, line.at).map_or_else(|| self.time.read(look, now), Ok);
        ui.horizontal(|ui| {
            let is_changed = at != Ok(line.at) || self.note.trim() != line.note;
            if ui.add_enabled(is_changed, look.primary_button("journal-correct")).clicked() {
                match at {
                    Ok(at) => drop(cx.edit_situation(|editor| editor.correct(self.entry, at, &self.note))),
                    Err(reason) => cx.notices.error(move |_| reason.clone()),
                }
            }
            if ui.button(words.get("journal-cancel")).on_hover_text(words.get("journal-cancel-explained")).clicked() {
                cx.edit_situation(|editor| editor.cancel(self.entry));
            }
        });
    }
}

impl JournalWorkspace {
    pub(super) fn entry_pane(&mut self, ui: &mut Ui, cx: &mut PaneContext) {
        let (look, words, derived) = (cx.look, cx.look.words, cx.derived.clone());
        let Some(mut form) = self.form.take() else { return };
        let Some(line) = derived.document.journal.line(form.entry) else { return };
        let mut is_open = true;
        ui.horizontal(|ui| {
            ui.label(
                RichText::new(say!(words, "journal-entry", number = form.entry.0.to_string()))
                    .font(look::bold(look::TITLE)),
            );
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                is_open = !look.sign_button(ui, "✕", "app-dismiss").clicked()
            });
        });
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            let [_, _, event, ..] = words.journal_row(&derived.document, derived.yard(), &line);
            ui.label(event);
            ui.label(look.small(say!(words, "journal-entered", time = words.moment(line.entry.entered_at))));
            if line.is_estimated {
                ui.label(look.small(words.get("journal-estimated-note")));
            }
            if line.counts() {
                form.correction(ui, cx, &line);
            }
            ui.separator();
            ui.spacing_mut().item_spacing.y = 2.0;
            for change in &line.entry.changes {
                let Some(seen) = change.latest() else { continue };
                if ui.link(format!("{}   {}", words.wagon_name(&seen.wagon), words.passage(&[change]))).clicked() {
                    self.show_history(change.wagon);
                }
            }
        });
        self.form = is_open.then_some(form);
    }
}
