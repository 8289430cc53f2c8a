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
use crate::work::DerivedState;

/// Of a column whose share is 1.
const UNIT_WIDTH: f32 = 72.0;

#[derive(Default)]
pub(super) struct WagonHistory {
    wagon: Option<WagonId>,
    /// Worded once, since that reads the whole journal.
    shown: Option<Worded>,
}

struct Worded {
    derived: Arc<DerivedState>,
    language: Language,
    now: Moment,
    number: String,
    paper: Paper,
}

fn known_wagons(derived: &DerivedState) -> impl Iterator<Item = &Wagon> {
    derived.document.wagons().chain(derived.document.journal.departed())
}

impl WagonHistory {
    pub(super) fn choose(&mut self, wagon: WagonId) {
        *self = Self { wagon: Some(wagon), shown: None };
    }

    fn worded(&mut self, cx: &PaneContext) -> Option<&Worded> {
        let (words, derived, now) = (cx.look.words, cx.derived, cx.history.now);
        self.shown.take_if(|shown| {
            !Arc::ptr_eq(&shown.derived, derived) || (shown.language, shown.now) != (words.language(), now)
        });
        if self.shown.is_none() {
            let wagon =
                known_wagons(derived).find(|wagon| Some(wagon.id) == self.wagon).filter(|_| self.wagon.is_some())?;
            let history = derived.document.journal.history_of(wagon);
            let paper = words.history_paper(&derived.document, derived.yard(), wagon, &history, now);
            let number = wagon.number.clone().unwrap_or_default();
            self.shown = Some(Worded { derived: derived.clone(), language: words.language(), now, number, paper });
        }
        self.shown.as_ref()
    }

    pub(super) fn paper(&mut self, cx: &PaneContext) -> Option<Paper> {
        self.wagon?;
        self.worded(cx).map(|worded| worded.paper.clone())
    }

    /// The last digits of a number do. Of several such wagons, one that is on the site is taken.
    pub(super) fn number_field(&mut self, ui: &mut Ui, cx: &mut PaneContext) {
        let name = cx.look.words.get("journal-wagon-number");
        let shown = Shown::text(self.shown.as_ref().map_or("", |shown| &shown.number)).or(&name);
        let (_, typed) = typed_in(ui, &name, shown, |text| {
            TextEdit::singleline(text).align(Align2::LEFT_CENTER).desired_width(130.0)
        });
        let Some(typed) = typed.map(|typed| typed.replace(char::is_whitespace, "")) else { return };
        match known_wagons(cx.derived)
            .find(|wagon| wagon.number.as_ref().is_some_and(|number| number.ends_with(&typed)))
        {
            Some(wagon) => {
                self.choose(wagon.id);
                cx.notices.clear_error();
            }
            None => cx.notices.error(move |words| say!(words, "journal-no-such-wagon", number = &typed)),
        }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, cx: &PaneContext) {
        let look = cx.look;
        let Some(Worded { paper, .. }) = self.wagon.and_then(|_| self.worded(cx)) else {
            look.message(ui, look.palette.accent, look.words.get("journal-choose-wagon"));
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
