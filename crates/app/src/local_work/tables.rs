//! The day's tables: typed in, pasted, or read from spreadsheets.

use std::path::Path;
use std::sync::Arc;

use egui::{Event, ScrollArea, Ui};
use polureis_dispatch::forecast::{Action, Day, Fit};
use polureis_files::{FileError, pasted_cells, read_cells};
use polureis_report::{DaySheet, Words, say};

use super::{LocalWorkspace, View, rows};
use crate::command::{Command, Import};
use crate::desk::Desk;
use crate::editing::{ROW_HEIGHT, choice_cell, heading_row, row, text_cell};
use crate::shell::Notices;
use crate::widgets::named;
use crate::work::History;

/// A table with few columns is not stretched beyond this for each share of width.
const SHARE_WIDTH: f32 = 130.0;
const LEAST_SHARE_WIDTH: f32 = 70.0;
const BUTTONS_SHARE: f32 = 0.6;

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
        words: &Words,
        history: &mut History,
        notices: &mut Notices,
    ) {
        (self.view, self.sheet) = (View::Tables, sheet);
        self.take_cells(read_cells(path), &path.display().to_string(), words, history, notices);
    }

    fn take_cells(&mut self, cells: Cells, source: &str, words: &Words, history: &mut History, notices: &mut Notices) {
        let Some(mut day) = history.document().day.as_deref().cloned() else { return };
        self.news = None;
        match cells.map(|cells| words.import_day_sheet(&mut day, &history.document().stock, self.sheet, &cells)) {
            Ok(Ok(news)) => {
                history.edit(|document| document.day = Some(Arc::new(day)));
                notices.clear_error();
                self.news = Some(news);
            }
            Ok(Err(reason)) => {
                let message = format!("{source}: {reason}");
                notices.error(move |_| message.clone());
            }
            Err(error) => notices.file_error(error),
        }
    }

    pub(super) fn tables(&mut self, ui: &mut Ui, desk: &mut Desk, day: &Day, commands: &mut Vec<Command>) {
        let (look, words) = (desk.look, desk.look.words);
        let pasted = |event: &Event| if let Event::Paste(text) = event { Some(text.clone()) } else { None };
        if let Some(text) = ui.input(|input| input.events.iter().find_map(pasted)).filter(|_| !desk.was_typing) {
            self.take_cells(pasted_cells(&text), &words.get("file-pasted-text"), words, desk.history, desk.notices);
        }
        ui.horizontal_wrapped(|ui| {
            for sheet in DaySheet::ALL {
                if ui
                    .selectable_label(self.sheet == sheet, format!("{} · {}", words.get(sheet.key()), sheet.rows(day)))
                    .clicked()
                {
                    (self.sheet, self.news) = (sheet, None);
                }
            }
        });
        let is_added = ui.horizontal_wrapped(|ui| self.table_buttons(ui, desk, day, commands)).inner;
        ui.label(look.small(explanation(words, day, self.sheet)));
        if let Some(news) = &self.news {
            look.message(ui, look.palette.green, news);
        }
        let sheet = self.sheet;
        let (mut shares, keys): (Vec<f32>, Vec<&str>) =
            sheet.columns().iter().map(|column| (column.share, column.key)).unzip();
        shares.push(BUTTONS_SHARE);
        let sum: f32 = shares.iter().sum();
        let width = ui.available_width().clamp(sum * LEAST_SHARE_WIDTH, sum * SHARE_WIDTH);
        ScrollArea::horizontal().id_salt(sheet).auto_shrink(false).show(ui, |ui| {
            ui.set_width(width);
            ui.spacing_mut().item_spacing.y = 1.0;
            heading_row(ui, desk, &shares, &keys);
            let mut area = ScrollArea::vertical().auto_shrink(false);
            if is_added {
                area = area.vertical_scroll_offset((ROW_HEIGHT + 1.0) * sheet.rows(day) as f32);
            }
            area.show_rows(ui, ROW_HEIGHT, sheet.rows(day), |ui, visible| {
                for index in visible {
                    ui.push_id(index, |ui| table_row(ui, desk, day, (sheet, index), &shares));
                }
            });
        });
    }

    /// Returns true if a row was added.
    fn table_buttons(&mut self, ui: &mut Ui, desk: &mut Desk, day: &Day, commands: &mut Vec<Command>) -> bool {
        let (look, words, sheet) = (desk.look, desk.look.words, self.sheet);
        let is_added = ui.add(look.primary_button("local-add-row")).clicked();
        if is_added {
            desk.change_day(|day| rows::add_row(words, day, sheet));
        }
        if ui.button(words.get("local-import")).on_hover_text(words.get("local-import-tip")).clicked() {
            commands.push(Command::Import(Import::Day(sheet)));
        }
        if sheet == DaySheet::Wagons
            && ui.button(words.get("local-from-layout")).on_hover_text(words.get("local-from-layout-tip")).clicked()
        {
            let outlook = desk.outlook.clone();
            desk.change_day(|day| {
                self.news = Some(say!(words, "local-imported", count = rows::add_standing(day, &outlook)))
            });
        }
        if ui.button(words.get("local-copy")).on_hover_text(words.get("local-copy-tip")).clicked() {
            let headings = sheet.columns().iter().map(|column| words.get(column.key)).collect();
            let cells = (0..sheet.rows(day))
                .map(|row| words.day_cells(day, sheet, row).into_iter().map(|cell| cell.0).collect());
            ui.ctx().copy_text(polureis_report::spreadsheet_text([headings].into_iter().chain(cells), b'\t'));
        }
        if ui.button(words.get("local-clear")).clicked() {
            desk.change_day(|day| sheet.rearrange(day, 0..0));
        }
        if ui.button(words.get("local-delete-day")).clicked() {
            desk.history.edit(|document| document.day = None);
        }
        if sheet == DaySheet::ArrivalHistory && day.arrival_fit().is_none() {
            let (name, mut sd_min) = (words.get("local-usual-sd"), day.arrival_sd_min);
            ui.label(&name);
            let field = named(ui.add(look.number_field(&mut sd_min, 0.0..=1440.0, 0)), name);
            if field.changed() {
                desk.change_day_as(Some(field.id), |day| day.arrival_sd_min = sd_min);
            }
        }
        is_added
    }
}

fn explanation(words: &Words, day: &Day, sheet: DaySheet) -> String {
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
fn names(desk: &Desk, day: &Day, (sheet, index): (DaySheet, usize), key: &str) -> Option<Vec<String>> {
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
            Some(with_none(desk.outlook.yard().tracks().iter().map(|track| track.name.clone()).collect()))
        }
        (DaySheet::Chains, "local-place") => (day.operations.get(index)?.action == Action::Deliver).then(fronts),
        (DaySheet::Slots, "local-place") => (day.slots.get(index)?.action != Action::Depart).then(fronts),
        _ => None,
    }
}

fn table_row(ui: &mut Ui, desk: &mut Desk, day: &Day, (sheet, index): (DaySheet, usize), shares: &[f32]) {
    let (look, words, count) = (desk.look, desk.look.words, sheet.rows(day));
    let mut cells = words.day_cells(day, sheet, index).into_iter().zip(sheet.columns());
    row(ui, shares, |ui, place| {
        let Some(((text, choices), column)) = cells.next() else {
            ui.spacing_mut().item_spacing.x = 0.0;
            ui.spacing_mut().button_padding.x = 5.0;
            if look.sign_button(ui, "✕", "local-remove-row").clicked() {
                desk.change_day(|day| sheet.rearrange(day, (0..count).filter(|&row| row != index)));
            }
            if sheet == DaySheet::Chains && look.sign_button(ui, "+", "local-repeat-row").clicked() {
                desk.change_day(|day| sheet.rearrange(day, (0..=index).chain(index..count)));
            }
            return;
        };
        let name = format!("{} {}", words.get(column.key), index + 1);
        let typed = match choices.or_else(|| names(desk, day, (sheet, index), column.key)) {
            Some(choices) => choice_cell(ui, look, &name, text, choices),
            None => text_cell(ui, look, &name, text, String::new()),
        };
        if let Some(typed) = typed {
            let document = desk.history.document().clone();
            desk.edit_day(None, |day| {
                let done = words.set_day_cell(day, &document.stock, (sheet, index, place), &typed);
                done.map_err(|reason| format!("{}: {reason}", words.get(column.key)))
            });
        }
    });
}
