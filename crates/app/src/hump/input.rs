//! The task's tables, and the wagons of the train or track that is open.

use std::path::PathBuf;

use egui::{Panel, ScrollArea, Ui};
use polureis_dispatch::hump::{Slot, Task, Track, Train, YardLocomotive};
use polureis_files::{Catalogue, FileError, WagonTable};
use polureis_report::{Table, hump_tables, say};
use polureis_yard::Wagon;

use crate::command::{Command, Import};
use crate::list_dialog::ListDialog;
use crate::pane_context::PaneContext;
use crate::records::{Sheet, pasted};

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
    pub preview: Option<(ListDialog, String)>,
    /// Rows for the table, with the name of their file.
    cells: Option<(String, Vec<Line>)>,
    /// What the last import did.
    news: Option<String>,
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

/// The next row is most often like the last.
fn add_row(cx: &PaneContext, task: &mut Task, tab: Tab) {
    match tab {
        Tab::Tracks => {
            let mut names = cx.derived.yard().tracks().iter().map(|track| &track.name);
            let mut track = Track::default();
            track.name = names.find(|name| task.tracks.iter().all(|at| at.name != **name)).cloned().unwrap_or_default();
            track.role = task.tracks.last().map(|last| last.role).unwrap_or_default();
            task.tracks.push(track);
        }
        Tab::Locomotives => {
            let mut locomotive = YardLocomotive::default();
            locomotive.name = next_number(task.locomotives.iter().map(|locomotive| &locomotive.name));
            task.locomotives.push(locomotive);
        }
        Tab::Trains => task.trains.push(new_train(task)),
        Tab::FormationPlan => task.formation_plan.push(Default::default()),
        Tab::Slots => {
            let mut slot = Slot::default();
            slot.train = next_number(task.slots.iter().map(|slot| &slot.train));
            slot.departure_min = task.slots.last().map_or(task.start_min + 120.0, |last| last.departure_min);
            task.slots.push(slot);
        }
        Tab::ShiftTask => task.shift_task.push(Default::default()),
        Tab::Settings => {}
    }
}

/// Puts back what a sheet has changed, and returns what was typed wrongly.
fn keep<D>((changed, error): (Option<D>, Option<String>), data: &mut D) -> Option<String> {
    changed.into_iter().for_each(|changed| *data = changed);
    error
}

impl Input {
    /// Returns what was typed or imported wrongly.
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        cx: &mut PaneContext,
        task: &mut Task,
        commands: &mut Vec<Command>,
    ) -> Option<String> {
        let look = cx.look;
        self.take_in(ui, cx, task).unwrap_or_else(|error| cx.notices.file_error(error));
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for (tab, key, _) in TABS {
                if ui.selectable_label(self.tab == tab, look.words.get(key)).clicked() {
                    (self.tab, self.open, self.news) = (tab, None, None);
                }
            }
        });
        let mut error = None;
        if let Some((title, wagons)) = self.open_wagons(task) {
            let title = say!(look.words, title.0, name = title.1);
            let frame = egui::Frame::new().inner_margin(egui::Margin { top: 8, ..Default::default() });
            let panel = Panel::bottom("wagons").frame(frame).exact_size(ui.available_height() * 0.55);
            error = panel.show(ui, |ui| self.wagons(ui, cx, title, wagons, commands)).inner;
        }
        ui.push_id(self.tab as usize, |ui| self.tab(ui, cx, task, commands)).inner.or(error)
    }

    fn open_wagons<'t>(&self, task: &'t mut Task) -> Option<((&'static str, &'t String), &'t mut Vec<Wagon>)> {
        match self.tab {
            Tab::Tracks => task.tracks.get_mut(self.open?).map(|at| (("hump-wagons-on", &at.name), &mut at.wagons)),
            Tab::Trains => task.trains.get_mut(self.open?).map(|at| (("hump-wagons-of", &at.number), &mut at.wagons)),
            _ => None,
        }
    }

    /// Reads a chosen file or pasted text: as wagons while a row's wagons are open, and otherwise as rows.
    fn take_in(&mut self, ui: &Ui, cx: &PaneContext, task: &mut Task) -> Result<(), FileError> {
        let stock = &cx.history.document().stock;
        match (self.file.take(), pasted(ui, cx)) {
            (Some((Import::Wagons, path)), _) => {
                let number = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
                self.preview = Some((ListDialog::new(WagonTable::read(&path)?, stock), number));
            }
            (Some((_, path)), _) => self.cells = Some((path.display().to_string(), polureis_files::read_cells(&path)?)),
            (None, Some(text)) if self.open.is_some() => {
                self.preview = Some((ListDialog::new(WagonTable::from_text(&text)?, stock), new_train(task).number));
            }
            (None, Some(text)) if self.tab != Tab::Settings => {
                self.cells = Some((cx.look.words.get("file-pasted-text"), polureis_files::pasted_cells(&text)?))
            }
            _ => {}
        }
        let Some((preview, number)) = &mut self.preview else { return Ok(()) };
        let Some(is_taken) = preview.show(ui.ctx(), cx.look, stock, |_, _| ("hump-take-wagons", true)) else {
            return Ok(());
        };
        let outcome = is_taken.then(|| preview.list.wagons.clone());
        let number = std::mem::take(number);
        self.preview = None;
        match (outcome, self.open_wagons(task)) {
            (Some(taken), Some((_, wagons))) => *wagons = taken,
            (Some(taken), None) => {
                let mut train = new_train(task);
                (train.number, train.wagons) = (number, taken);
                (self.tab, self.open, self.news) = (Tab::Trains, Some(task.trains.len()), None);
                task.trains.push(train);
            }
            (None, _) => {}
        }
        Ok(())
    }

    fn tab(&mut self, ui: &mut Ui, cx: &PaneContext, task: &mut Task, commands: &mut Vec<Command>) -> Option<String> {
        let (look, stock, tab) = (cx.look, &cx.history.document().stock, self.tab);
        let hint = look.small(look.words.get(TABS[tab as usize].2));
        let table: &dyn Table<Task> = match tab {
            Tab::Tracks => hump_tables::TRACKS,
            Tab::Locomotives => hump_tables::LOCOMOTIVES,
            Tab::Trains => hump_tables::TRAINS,
            Tab::FormationPlan => hump_tables::FORMATION_PLAN,
            Tab::Slots => hump_tables::SLOTS,
            Tab::ShiftTask => hump_tables::SHIFT_TASK,
            Tab::Settings => {
                ui.label(hint);
                let tasks = vec![task.clone()];
                let mut sheet = Sheet::new(look, stock, hump_tables::SETTINGS, &tasks);
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| sheet.form(ui));
                let (changed, error) = sheet.finish();
                return keep((changed.and_then(|mut tasks| tasks.pop()), error), task);
            }
        };
        let refusal = self.import(cx, table, task).err();
        let mut sheet = Sheet::new(look, stock, table, task);
        sheet.open = self.open;
        let wants_file = ui.horizontal_wrapped(|ui| sheet.buttons(ui, |task| add_row(cx, task, tab))).inner;
        commands.extend(wants_file.then_some(Command::Import(Import::Table)));
        ui.label(hint);
        if let Some(news) = &self.news {
            look.message(ui, look.palette.green, news);
        }
        ui.push_id("table", |ui| sheet.table(ui));
        self.open = sheet.open;
        keep(sheet.finish(), task).or(refusal)
    }

    fn import(&mut self, cx: &PaneContext, table: &dyn Table<Task>, task: &mut Task) -> Result<(), String> {
        let (words, Some((source, lines))) = (cx.look.words, self.cells.take()) else { return Ok(()) };
        let refusal = |reason| format!("{source}: {reason}");
        self.news = None;
        let (changed, news) = table.import(words, &cx.history.document().stock, task, &lines).map_err(refusal)?;
        changed.check().map_err(|error| refusal(words.problem(&error.into())))?;
        (*task, self.news) = (changed, Some(news));
        Ok(())
    }

    fn wagons(
        &mut self,
        ui: &mut Ui,
        cx: &PaneContext,
        title: String,
        wagons: &mut Vec<Wagon>,
        commands: &mut Vec<Command>,
    ) -> Option<String> {
        let (look, words, stock) = (cx.look, cx.look.words, &cx.history.document().stock);
        let mut sheet = Sheet::new(look, stock, hump_tables::WAGONS, wagons);
        ui.horizontal(|ui| {
            self.open = self.open.filter(|_| !look.sign_button(ui, "✕", "hump-close-wagons").clicked());
            ui.label(egui::RichText::new(title).font(crate::look::bold(crate::look::BODY)));
            if ui.button(words.get("hump-add-wagon")).clicked() {
                let first = || Catalogue::standard().wagon_types_with(stock).next().map(|kind| kind.wagon(0.0));
                let mut wagon = sheet.data.last().cloned().or_else(first);
                wagon.iter_mut().for_each(|wagon| wagon.number = None);
                sheet.add(|wagons| wagons.extend(wagon));
            }
            commands.extend(
                ui.button(words.get("hump-import-wagons")).clicked().then_some(Command::Import(Import::Wagons)),
            );
            if ui.button(words.get("hump-reverse-wagons")).clicked() {
                sheet.data.to_mut().reverse();
            }
            ui.add(egui::Label::new(look.small(words.get("hump-wagons-hint"))).truncate());
        });
        sheet.table(ui);
        keep(sheet.finish(), wagons)
    }
}
