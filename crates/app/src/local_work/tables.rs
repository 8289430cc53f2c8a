//! The day's tables: typed in, pasted, or read from spreadsheets.

use std::collections::HashSet;
use std::path::Path;

use egui::Ui;
use polureis_dispatch::forecast::{Action, Day, Fit};
use polureis_files::{FileError, pasted_cells, read_cells};
use polureis_report::{DaySheet, Translator, say};

use super::{LocalWorkspace, View, rows};
use crate::command::{Command, Import};
use crate::notices::Notices;
use crate::order::tracks_in_order;
use crate::pane_context::PaneContext;
use crate::records::{Sheet, pasted};
use crate::widgets::named;
use crate::work::{DerivedState, History};

const MOST_NUMBERS: usize = 8;

type Cells = Result<Vec<(usize, Vec<String>)>, FileError>;

impl LocalWorkspace {
    /// The table that a dropped file goes into.
    pub(crate) fn open_sheet(&self) -> DaySheet {
        if self.view == View::Tables { self.sheet } else { DaySheet::Wagons }
    }

    pub(crate) fn import(
        &mut self,
        sheet: DaySheet,
        path: &Path,
        words: &Translator,
        history: &mut History,
        notices: &mut Notices,
    ) {
        (self.view, self.sheet) = (View::Tables, sheet);
        self.take_cells(read_cells(path), &path.display().to_string(), words, history, notices);
    }

    fn take_cells(
        &mut self,
        cells: Cells,
        source: &str,
        words: &Translator,
        history: &mut History,
        notices: &mut Notices,
    ) {
        let Some(mut day) = history.day().as_deref().cloned() else { return };
        self.news = None;
        match cells.map(|cells| words.import_day_sheet(&mut day, &history.document().stock, self.sheet, &cells)) {
            Ok(Ok(news)) => match history.edit_situation(None, |editor| editor.set_day(day)) {
                Ok(()) => {
                    notices.clear_error();
                    self.news = Some(news);
                }
                Err(error) => notices.error(move |words| words.situation_error(&error)),
            },
            Ok(Err(reason)) => {
                let message = format!("{source}: {reason}");
                notices.error(move |_| message.clone());
            }
            Err(error) => notices.file_error(error),
        }
    }

    pub(super) fn tables(&mut self, ui: &mut Ui, cx: &mut PaneContext, day: &Day, commands: &mut Vec<Command>) {
        let (look, words) = (cx.look, cx.look.words);
        if let Some(text) = pasted(ui, cx) {
            self.take_cells(pasted_cells(&text), &words.get("file-pasted-text"), words, cx.history, cx.notices);
        }
        ui.horizontal_wrapped(|ui| {
            for sheet in DaySheet::ALL {
                if ui
                    .selectable_label(
                        self.sheet == sheet,
                        format!("{} · {}", words.get(sheet.key()), sheet.table().rows(day)),
                    )
                    .clicked()
                {
                    (self.sheet, self.news) = (sheet, None);
                }
            }
        });
        let (derived, which) = (cx.derived.clone(), self.sheet);
        let names = |day: &Day, row, key: &str| names(&derived, day, (which, row), key);
        let document = cx.history.document().clone();
        let mut sheet = Sheet::new(look, &document.stock, which.table(), day);
        (sheet.names, sheet.can_insert) = (&names, which == DaySheet::Chains);
        ui.horizontal_wrapped(|ui| {
            let wants_file = sheet.buttons(ui, |day| rows::add_row(words, day, which));
            commands.extend(wants_file.then_some(Command::Import(Import::Day(which))));
            self.own_buttons(ui, cx, &mut sheet);
        });
        ui.label(look.small(explanation(words, day, which)));
        if let Some(news) = &self.news {
            look.message(ui, look.palette.green, news);
        }
        if which == DaySheet::Wagons {
            absent_wagons(ui, cx, day);
        }
        ui.push_id(which, |ui| sheet.table(ui));
        let (changed, error) = sheet.finish();
        if let Some(changed) = changed.filter(|changed| changed != day) {
            cx.change_day(|day| *day = changed);
        }
        if let Some(reason) = error {
            cx.notices.error(move |_| reason.clone());
        }
    }

    fn own_buttons(&mut self, ui: &mut Ui, cx: &mut PaneContext, sheet: &mut Sheet<Day>) {
        let (look, words) = (cx.look, cx.look.words);
        if ui.button(words.get("local-delete-day")).clicked() {
            cx.history.edit(|document| document.day = None);
        }
        if self.sheet == DaySheet::ArrivalHistory && sheet.data.arrival_fit().is_none() {
            let (name, mut sd_min) = (words.get("local-usual-sd"), sheet.data.arrival_sd_min);
            ui.label(&name);
            let field = named(ui.add(look.number_field(&mut sd_min, 0.0..=1440.0, 0)), name);
            if field.changed() {
                cx.change_day_as(Some(field.id), |day| day.arrival_sd_min = sd_min);
            }
        }
    }
}

/// Those that the day takes to be on the site, though no track has them.
fn absent_wagons(ui: &mut Ui, cx: &PaneContext, day: &Day) {
    let present: HashSet<&String> = cx.history.document().wagons().flat_map(|wagon| &wagon.number).collect();
    let has_left =
        |number: &String| day.events.iter().any(|event| event.action == Action::Depart && event.subject == *number);
    let absent =
        day.wagons.iter().filter(|row| row.is_on_site && !present.contains(&row.number) && !has_left(&row.number));
    let numbers: Vec<&str> = absent.map(|row| row.number.as_str()).collect();
    if !numbers.is_empty() {
        let shown = numbers[..numbers.len().min(MOST_NUMBERS)].join(", ");
        cx.look.message(
            ui,
            cx.look.palette.amber,
            say!(cx.look.words, "local-only-here", count = numbers.len(), numbers = shown),
        );
    }
}

fn explanation(words: &Translator, day: &Day, sheet: DaySheet) -> String {
    let fitted = |key, fit: Option<Fit>, scale: f64| match fit {
        Some(fit) => say!(
            words,
            key,
            count = fit.records(),
            mean = words.gradient(scale * fit.mean()),
            sd = words.number(scale * fit.sd(), 1)
        ),
        None => say!(words, "local-history-short", count = Fit::LEAST_RECORDS),
    };
    match sheet {
        DaySheet::Wagons => words.get("local-wagons-hint"),
        DaySheet::Fronts => words.get("local-fronts-hint"),
        DaySheet::Chains => words.get("local-chains-hint"),
        DaySheet::Slots => words.get("local-slots-hint"),
        DaySheet::Events => words.get("local-events-hint"),
        DaySheet::ArrivalHistory => fitted("local-arrival-fit", day.arrival_fit(), 1.0),
        _ => fitted("local-cargo-fit", day.cargo_fit(), 100.0),
    }
}

/// The names that a cell may hold, where it must name a row of another table or a track.
fn names(derived: &DerivedState, day: &Day, (sheet, index): (DaySheet, usize), key: &str) -> Option<Vec<String>> {
    let fronts = || day.fronts.iter().map(|front| front.name.clone()).collect();
    let with_none = |names: Vec<String>| [vec![String::new()], names].concat();
    match (sheet, key) {
        (DaySheet::Wagons, "local-chain") => {
            let mut chains: Vec<String> = day.operations.iter().map(|operation| operation.chain.clone()).collect();
            chains.sort();
            chains.dedup();
            Some(with_none(chains))
        }
        (DaySheet::Fronts, "local-track") => {
            Some(with_none(tracks_in_order(derived.yard()).iter().map(|track| track.name.clone()).collect()))
        }
        (DaySheet::Chains, "local-place") => (day.operations.get(index)?.action == Action::Deliver).then(fronts),
        (DaySheet::Slots, "local-place") => (day.slots.get(index)?.action != Action::Depart).then(fronts),
        _ => None,
    }
}
