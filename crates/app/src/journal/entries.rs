//! The entries of a period.

use std::ops::RangeInclusive;
use std::sync::Arc;

use egui::{Align2, TextEdit, Ui};
use polureis_report::{JOURNAL_COLUMNS, say};
use polureis_shunting::EntryId;
use polureis_yard::{DAY_MIN, Moment};

use super::entry_pane::EntryForm;
use super::{JournalWorkspace, text_row};
use crate::pane_context::PaneContext;
use crate::table::{Table, highlight_next_row};
use crate::widgets::named;
use crate::work::{DerivedState, Latest};

#[derive(Default)]
pub(super) struct Entries {
    /// Empty for the journal's beginning, and for its end.
    from: String,
    to: String,
    /// The latest first.
    listed: Latest<(Arc<DerivedState>, RangeInclusive<Moment>), Vec<EntryId>>,
}

impl Entries {
    pub(super) fn is_busy(&self) -> bool {
        self.listed.is_busy()
    }

    pub(super) fn collect(&mut self) {
        self.listed.collect();
    }

    /// Its ends as they are typed, or else why one cannot be read. A date alone takes in its whole day.
    fn ends(&self, cx: &PaneContext) -> Result<[Option<Moment>; 2], String> {
        let read = |text: &str, time_of_day: &str| {
            if text.trim().is_empty() {
                return Ok(None);
            }
            let read = |text: &str| Moment::read_reported(text, cx.history.now);
            let as_date =
                read(&format!("{text} {time_of_day}")).filter(|_| !text.contains(':') && text.contains(['.', '-']));
            as_date.or_else(|| read(text)).map(Some).ok_or_else(|| say!(cx.look.words, "clock-unreadable", text = text))
        };
        Ok([read(&self.from, "00:00")?, read(&self.to, "23:59")?])
    }

    /// With the ends that were left open closed at the first and the last entry.
    pub(super) fn period(&self, cx: &PaneContext) -> Result<RangeInclusive<Moment>, String> {
        let [from, to] = self.ends(cx)?;
        let times = || cx.derived.document.journal.lines().map(|line| line.at).chain([cx.history.now]);
        Ok(from.or_else(|| times().min()).unwrap_or(cx.history.now)
            ..=to.or_else(|| times().max()).unwrap_or(cx.history.now))
    }

    pub(super) fn period_fields(&mut self, ui: &mut Ui, cx: &PaneContext) {
        let (look, words) = (cx.look, cx.look.words);
        for (key, hint, text) in
            [("journal-from", "journal-first", &mut self.from), ("journal-to", "journal-last", &mut self.to)]
        {
            ui.label(look.small(words.get(key)));
            let field =
                TextEdit::singleline(text).hint_text(words.get(hint)).align(Align2::LEFT_CENTER).desired_width(138.0);
            named(ui.add(field), words.get(key));
        }
        for (key, minutes) in [("journal-last-shift", DAY_MIN / 2.0), ("journal-last-day", DAY_MIN)] {
            if ui.link(words.get(key)).clicked() {
                (self.from, self.to) = (words.moment(cx.history.now.after_min(-minutes)), String::new());
            }
        }
    }
}

impl JournalWorkspace {
    pub(super) fn entry_table(&mut self, ui: &mut Ui, cx: &mut PaneContext) {
        const FOR_EVER_MIN: f64 = 5e8;
        let (look, words, derived) = (cx.look, cx.look.words, cx.derived.clone());
        let journal = &derived.document.journal;
        if journal.is_empty() {
            look.message(ui, look.palette.accent, words.get("journal-empty"));
            return;
        }
        let [from, to] = match self.entries.ends(cx) {
            Ok(ends) => ends,
            Err(reason) => return drop(look.message(ui, look.palette.amber, reason)),
        };
        let today = cx.history.now.midnight();
        let period = from.unwrap_or(today.after_min(-FOR_EVER_MIN))..=to.unwrap_or(today.after_min(FOR_EVER_MIN));
        let source = (derived.clone(), period);
        let (shown, period) = source.clone();
        self.entries.listed.of(ui.ctx(), &source, move |_| {
            shown.document.journal.period(&period).iter().rev().map(|line| line.entry.id).collect()
        });
        let Some(listed) = self.entries.listed.newest().cloned() else { return };
        ui.label(look.small(say!(words, "journal-count", count = listed.len())));
        let (keys, shares): (Vec<&str>, Vec<f32>) = JOURNAL_COLUMNS.into_iter().unzip();
        Table::new(look, &shares, &keys).show(ui, listed.len(), |ui, index| {
            let Some(line) = journal.line(listed[index]) else { return };
            if self.form.as_ref().is_some_and(|form| form.entry == line.entry.id) {
                highlight_next_row(ui, look);
            }
            let texts = words.journal_row(&derived.document, derived.yard(), &line);
            let row = ui.push_id(line.entry.id, |ui| text_row(ui, look, &shares, &texts, line.is_cancelled)).inner;
            if row.contains_pointer() && ui.input(|input| input.pointer.primary_clicked()) {
                self.form = Some(EntryForm::new(look, &line));
            }
        });
    }
}
