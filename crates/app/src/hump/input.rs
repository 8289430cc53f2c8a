//! The task's tables, and the wagons of the train or track that is open.

use std::path::PathBuf;

use egui::{Event, Panel, ScrollArea, Ui};
use polureis_dispatch::hump::{Slot, Task, Track, Train, YardLocomotive};
use polureis_files::{Catalogue, FileError, WagonTable};
use polureis_report::say;
use polureis_yard::Wagon;

use super::columns;
use crate::command::{Command, Import};
use crate::desk::Desk;
use crate::planning::WagonImport;
use crate::records::{Column, Sheet};

/// A time typed with no day may lie this long before the start, as a standing train's arrival does.
const LOOK_BACK_MIN: f64 = 360.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Tab {
    #[default]
    Tracks,
    Locomotives,
    Trains,
    FormationPlan,
    Slots,
    ShiftTask,
    Settings,
}

/// Each with its name and its hint.
const TABS: [(Tab, &str, &str); 7] = [
    (Tab::Tracks, "hump-tracks", "hump-tracks-hint"),
    (Tab::Locomotives, "hump-locomotives", "hump-locomotives-hint"),
    (Tab::Trains, "hump-trains", "hump-trains-hint"),
    (Tab::FormationPlan, "hump-formation-plan", "hump-formation-plan-hint"),
    (Tab::Slots, "hump-slots", "hump-slots-hint"),
    (Tab::ShiftTask, "hump-shift-task", "hump-shift-task-hint"),
    (Tab::Settings, "hump-settings", "hump-settings-hint"),
];

/// Its number, and its cells.
type Line = (usize, Vec<String>);

#[derive(Default)]
pub(super) struct Input {
    tab: Tab,
    /// The row of this tab whose wagons are shown.
    open: Option<usize>,
    /// A file that has been chosen and not read yet.
    pub file: Option<(Import, PathBuf)>,
    /// With the number of the train that it makes, if no row is open.
    pub preview: Option<(WagonImport, String)>,
    /// Rows for the table, with the name of their file.
    cells: Option<(String, Vec<Line>)>,
}

fn next_number<'a>(taken: impl Iterator<Item = &'a String>) -> String {
    taken.filter_map(|name| name.parse::<u32>().ok()).max().map_or(1, |last| u64::from(last) + 1).to_string()
}

fn new_train(task: &Task) -> Train {
    let mut train = Train::default();
    train.number = next_number(task.trains.iter().map(|train| &train.number));
    train.arrival_min = task.trains.last().map_or(task.start_min, |last| last.arrival_min);
    train
}

impl Input {
    /// Returns what was typed or imported wrongly.
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        desk: &mut Desk,
        task: &mut Task,
        commands: &mut Vec<Command>,
    ) -> Option<String> {
        let (look, document) = (desk.look, desk.history.document().clone());
        let earliest_min = (task.start_min - LOOK_BACK_MIN).max(0.0);
        let sheet = &mut Sheet { look, stock: &document.stock, earliest_min, error: None };
        self.take_in(ui, desk, task).unwrap_or_else(|error| desk.notices.file_error(error));
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for (tab, key, _) in TABS {
                if ui.selectable_label(self.tab == tab, look.words.get(key)).clicked() {
                    (self.tab, self.open) = (tab, None);
                }
            }
        });
        ui.label(look.small(look.words.get(TABS[self.tab as usize].2)));
        if let Some((title, wagons)) = self.open_wagons(task) {
            let title = say!(look.words, title.0, name = title.1);
            let frame = egui::Frame::new().inner_margin(egui::Margin { top: 8, ..Default::default() });
            let panel = Panel::bottom("wagons").frame(frame).exact_size(ui.available_height() * 0.55);
            panel.show(ui, |ui| self.wagons(ui, sheet, title, wagons, commands));
        }
        ui.push_id(self.tab as usize, |ui| self.tab(ui, desk, sheet, task, commands));
        sheet.error.take()
    }

    fn open_wagons<'t>(&self, task: &'t mut Task) -> Option<((&'static str, &'t String), &'t mut Vec<Wagon>)> {
        match self.tab {
            Tab::Tracks => task.tracks.get_mut(self.open?).map(|at| (("hump-wagons-on", &at.name), &mut at.wagons)),
            Tab::Trains => task.trains.get_mut(self.open?).map(|at| (("hump-wagons-of", &at.number), &mut at.wagons)),
            _ => None,
        }
    }

    /// Reads a chosen file or pasted text: as wagons while a row's wagons are open, and otherwise as rows.
    fn take_in(&mut self, ui: &Ui, desk: &Desk, task: &mut Task) -> Result<(), FileError> {
        let stock = &desk.history.document().stock;
        let pasted = |event: &Event| if let Event::Paste(text) = event { Some(text.clone()) } else { None };
        let pasted =
            ui.input(|input| input.events.iter().find_map(pasted)).filter(|_| !desk.was_typing && !desk.had_menu);
        match (self.file.take(), pasted) {
            (Some((Import::Wagons, path)), _) => {
                let number = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
                self.preview = Some((WagonImport::new(WagonTable::read(&path)?, stock), number));
            }
            (Some((_, path)), _) => {
                self.cells = Some((format!("{}: ", path.display()), polureis_files::read_cells(&path)?))
            }
            (None, Some(text)) if self.open.is_some() => {
                self.preview = Some((WagonImport::new(WagonTable::from_text(&text)?, stock), new_train(task).number));
            }
            (None, Some(text)) if self.tab != Tab::Settings => {
                self.cells = Some((String::new(), polureis_files::pasted_cells(&text)?))
            }
            _ => {}
        }
        let Some((preview, number)) = &mut self.preview else { return Ok(()) };
        let Some(outcome) = preview.dialog(ui.ctx(), desk.look, stock, "hump-take-wagons") else { return Ok(()) };
        let number = std::mem::take(number);
        self.preview = None;
        match (outcome, self.open_wagons(task)) {
            (Some(taken), Some((_, wagons))) => *wagons = taken,
            (Some(taken), None) => {
                let mut train = new_train(task);
                (train.number, train.wagons) = (number, taken);
                (self.tab, self.open) = (Tab::Trains, Some(task.trains.len()));
                task.trains.push(train);
            }
            (None, _) => {}
        }
        Ok(())
    }

    fn tab(&mut self, ui: &mut Ui, desk: &Desk, sheet: &mut Sheet, task: &mut Task, commands: &mut Vec<Command>) {
        match self.tab {
            Tab::Tracks => {
                // The next row is most often the layout's next track, in the same role.
                let mut names = desk.outlook.yard().tracks().iter().map(|track| &track.name);
                let mut track = Track::default();
                track.name =
                    names.find(|name| task.tracks.iter().all(|at| at.name != **name)).cloned().unwrap_or_default();
                track.role = task.tracks.last().map(|last| last.role).unwrap_or_default();
                self.table(ui, sheet, columns::TRACKS, (&mut task.tracks, track), commands);
            }
            Tab::Locomotives => {
                let mut locomotive = YardLocomotive::default();
                locomotive.name = next_number(task.locomotives.iter().map(|locomotive| &locomotive.name));
                self.table(ui, sheet, columns::LOCOMOTIVES, (&mut task.locomotives, locomotive), commands);
            }
            Tab::Trains => {
                let train = new_train(task);
                self.table(ui, sheet, columns::TRAINS, (&mut task.trains, train), commands);
            }
            Tab::FormationPlan => {
                self.table(
                    ui,
                    sheet,
                    columns::FORMATION_PLAN,
                    (&mut task.formation_plan, Default::default()),
                    commands,
                );
            }
            Tab::Slots => {
                let mut slot = Slot::default();
                slot.train = next_number(task.slots.iter().map(|slot| &slot.train));
                slot.departure_min = task.slots.last().map_or(task.start_min + 120.0, |last| last.departure_min);
                self.table(ui, sheet, columns::SLOTS, (&mut task.slots, slot), commands);
            }
            Tab::ShiftTask => {
                self.table(ui, sheet, columns::SHIFT_TASK, (&mut task.shift_task, Default::default()), commands)
            }
            Tab::Settings => {
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| sheet.form(ui, columns::SETTINGS, task)).inner
            }
        }
    }

    fn table<T: Clone + Default>(
        &mut self,
        ui: &mut Ui,
        sheet: &mut Sheet,
        columns: &[Column<T>],
        (records, new): (&mut Vec<T>, T),
        commands: &mut Vec<Command>,
    ) {
        let words = sheet.look.words;
        if let Some((source, cells)) = self.cells.take() {
            match sheet.import(columns, records, &cells) {
                Ok(imported) => *records = imported,
                Err(error) => sheet.error = Some(source + &error),
            }
        }
        ui.horizontal(|ui| {
            records.extend(ui.button(words.get("records-add")).clicked().then_some(new));
            commands.extend(ui.button(words.get("records-import")).clicked().then_some(Command::Import(Import::Table)));
            if ui.button(words.get("records-copy")).clicked() {
                ui.ctx().copy_text(sheet.copied(columns, records));
            }
            if self.open.is_none() {
                ui.add(egui::Label::new(sheet.look.small(words.get("records-paste-hint"))).truncate());
            }
        });
        sheet.table(ui, columns, records, &mut self.open);
    }

    fn wagons(
        &mut self,
        ui: &mut Ui,
        sheet: &mut Sheet,
        title: String,
        wagons: &mut Vec<Wagon>,
        commands: &mut Vec<Command>,
    ) {
        let (look, words) = (sheet.look, sheet.look.words);
        ui.horizontal(|ui| {
            self.open = self.open.filter(|_| !look.sign_button(ui, "✕", "hump-close-wagons").clicked());
            ui.label(egui::RichText::new(title).font(crate::look::bold(crate::look::BODY)));
            if ui.button(words.get("hump-add-wagon")).clicked() {
                let first = || Catalogue::standard().wagon_types_with(sheet.stock).next().map(|kind| kind.wagon(0.0));
                let mut wagon = wagons.last().cloned().or_else(first);
                wagon.iter_mut().for_each(|wagon| wagon.number = None);
                wagons.extend(wagon);
            }
            commands.extend(
                ui.button(words.get("hump-import-wagons")).clicked().then_some(Command::Import(Import::Wagons)),
            );
            if ui.button(words.get("hump-reverse-wagons")).clicked() {
                wagons.reverse();
            }
            ui.add(egui::Label::new(look.small(words.get("hump-wagons-hint"))).truncate());
        });
        sheet.table(ui, columns::WAGONS, wagons, &mut None);
    }
}
