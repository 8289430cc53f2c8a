//! The wagons on the tracks, and one wagon's history.

use std::sync::Arc;

use egui::{Align2, TextEdit, Ui};
use polureis_paper::Paper;
use polureis_report::{HISTORY_COLUMNS, Language, STAY_COLUMNS, say};
use polureis_yard::{Moment, Wagon, WagonId};

use super::{JournalWorkspace, text_row};
use crate::fields::{Shown, typed_in};
use crate::look;
use crate::pane_context::PaneContext;
use crate::table::{Table, fitting_widths};
use crate::widgets::at_least_wide;
use crate::work::{DerivedState, Latest};

/// Of a column whose share is 1.
const UNIT_WIDTH: f32 = 72.0;

/// The state, the number that is sought or else the wagon, and what the wording depends on.
type Asked = ((Arc<DerivedState>, (String, WagonId)), (Language, Moment));

#[derive(Default)]
pub(super) struct WagonHistory {
    /// The last digits of a number, as they were typed.
    typed: String,
    wagon: WagonId,
    /// With the wagon's whole number. It reads the whole journal.
    worded: Latest<Asked, Option<(String, Paper)>>,
}

impl WagonHistory {
    pub(super) fn is_busy(&self) -> bool {
        self.worded.is_busy()
    }

    pub(super) fn collect(&mut self) {
        self.worded.collect();
    }

    pub(super) fn choose(&mut self, wagon: WagonId) {
        *self = Self { wagon, ..Self::default() };
    }

    fn found(&self) -> Option<&(String, Paper)> {
        self.worded.newest()?.as_ref().as_ref()
    }

    pub(super) fn paper(&self) -> Option<Paper> {
        self.found().map(|(_, paper)| paper.clone())
    }

    /// Of several wagons whose numbers end so, one that is on the site is taken.
    fn word(&mut self, context: &egui::Context, cx: &PaneContext) {
        let (words, derived, now) = (cx.look.words, cx.derived.clone(), cx.history.now);
        let (typed, id) = (self.typed.clone(), self.wagon);
        let asked = ((derived.clone(), (typed.clone(), id)), (words.language(), now));
        self.worded.of(context, &asked, move |_| {
            let document = &derived.document;
            let has_digits = |wagon: &Wagon| wagon.number.as_ref().is_some_and(|number| number.ends_with(&typed));
            let is_it = |wagon: &&Wagon| if typed.is_empty() { wagon.id == id } else { has_digits(wagon) };
            let wagon = document.wagons().chain(document.journal.departed()).find(is_it)?;
            let paper = words.history_paper(document, derived.yard(), wagon, &document.journal.history_of(wagon), now);
            Some((wagon.number.clone().unwrap_or_default(), paper))
        });
    }

    pub(super) fn number_field(&mut self, ui: &mut Ui, cx: &PaneContext) {
        let name = cx.look.words.get("journal-wagon-number");
        let shown = Shown::text(self.found().map_or(&self.typed, |(number, _)| number)).or(&name);
        let (_, typed) = typed_in(ui, &name, shown, |text| {
            TextEdit::singleline(text).align(Align2::LEFT_CENTER).desired_width(130.0)
        });
        if let Some(typed) = typed {
            *self = Self { typed: typed.replace(char::is_whitespace, ""), ..Self::default() };
        }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, cx: &PaneContext) {
        let (look, words) = (cx.look, cx.look.words);
        self.word(ui.ctx(), cx);
        let Some((_, paper)) = self.found() else {
            match self.typed.as_str() {
                _ if self.is_busy() => ui.spinner(),
                "" => look.message(ui, look.palette.accent, words.get("journal-choose-wagon")),
                typed => look.message(ui, look.palette.amber, say!(words, "journal-no-such-wagon", number = typed)),
            };
            return;
        };
        ui.label(egui::RichText::new(&paper.title).font(look::bold(look::TITLE)));
        egui::Grid::new("details").min_row_height(16.0).spacing([16.0, 2.0]).show(ui, |ui| {
            for (name, value) in &paper.details {
                ui.label(look.small(name));
                ui.label(value);
                ui.end_row();
            }
        });
        ui.label(look.small(paper.notes.join(" ")));
        let (keys, shares): (Vec<&str>, Vec<f32>) = HISTORY_COLUMNS.into_iter().unzip();
        let texts = paper.table_text();
        let rows = texts.get(1..).unwrap_or_default();
        Table::new(look, &shares, &keys).show(ui, rows.len(), |ui, index| {
            ui.push_id(index, |ui| text_row(ui, look, &shares, &rows[index], false));
        });
    }
}

impl JournalWorkspace {
    pub(super) fn wagon_table(&mut self, ui: &mut Ui, cx: &PaneContext) {
        let (look, stays) = (cx.look, &cx.derived.stays);
        let (keys, shares): (Vec<&str>, Vec<f32>) = STAY_COLUMNS.into_iter().unzip();
        let shares = fitting_widths(ui, look, &keys, &shares, UNIT_WIDTH);
        at_least_wide(ui, shares.iter().sum(), |ui| {
            Table::new(look, &shares, &keys).show(ui, stays.len(), |ui, index| {
                let row = ui
                    .push_id(index, |ui| text_row(ui, look, &shares, &look.words.stay_row(&stays[index]), false))
                    .inner;
                if row.contains_pointer() && ui.input(|input| input.pointer.primary_clicked()) {
                    self.show_history(stays[index].wagon.id);
                }
            });
        });
    }
}
