//! A task's tables under their tabs, and the wagons of the train or track that is open.

use std::path::PathBuf;

use egui::{Panel, ScrollArea, Ui};
use polureis_files::{Catalogue, FileError, WagonTable};
use polureis_report::{Table, Translator, say};
use polureis_yard::Wagon;

use crate::command::{Command, Import};
use crate::list_dialog::ListDialog;
use crate::pane_context::PaneContext;
use crate::records::{Sheet, pasted};

pub(crate) struct Tab<D: 'static> {
    pub name: &'static str,
    pub hint: &'static str,
    pub table: &'static dyn Table<D>,
    pub add_row: fn(&PaneContext, &mut D),
}

/// The wagons of a row.
pub(crate) struct RowWagons<'a> {
    /// The key of the list's title, which takes the name.
    pub title: &'static str,
    pub name: &'a String,
    pub wagons: &'a mut Vec<Wagon>,
}

/// What is entered in tables. Tabs are known by their places, and the settings come after them.
pub(crate) trait Tabled: Clone + 'static {
    const TABS: &'static [Tab<Self>];
    const SETTINGS: &'static dyn Table<Vec<Self>>;
    const SETTINGS_HINT: &'static str;
    const WAGONS: &'static dyn Table<Vec<Wagon>>;
    const WAGONS_HINT: &'static str;

    fn wagons_of(&mut self, tab: usize, row: usize) -> Option<RowWagons<'_>>;

    /// Takes a wagon list that came with no row open. Returns the tab and the row to show.
    fn take_train(&mut self, cx: &PaneContext, file_name: String, wagons: Vec<Wagon>) -> (usize, usize);

    /// Why imported rows cannot be kept.
    fn refusal(&self, _: &Translator) -> Option<String> {
        None
    }

    /// The names that a cell may hold, by its row and the key of its heading.
    fn names(&self, _: &PaneContext, _row: usize, _heading: &str) -> Option<Vec<String>> {
        None
    }
}

/// Its number, and its cells.
type Line = (usize, Vec<String>);

#[derive(Default)]
pub(crate) struct TaskTables {
    tab: usize,
    /// The row of this tab whose wagons are shown.
    open: Option<usize>,
    /// A file that has been chosen and not read yet.
    pub file: Option<(Import, PathBuf)>,
    /// With the name of its file.
    pub preview: Option<(ListDialog, String)>,
    /// Rows for the table, with the name of their file.
    cells: Option<(String, Vec<Line>)>,
    /// What the last import did.
    news: Option<String>,
}

/// The number after the highest of some names.
pub(crate) fn next_number<'a>(taken: impl Iterator<Item = &'a String>) -> String {
    taken.filter_map(|name| name.parse::<u32>().ok()).max().map_or(1, |last| u64::from(last) + 1).to_string()
}

/// Puts back what a sheet has changed, and returns what was typed wrongly.
fn keep<D>((changed, error): (Option<D>, Option<String>), data: &mut D) -> Option<String> {
    changed.into_iter().for_each(|changed| *data = changed);
    error
}

impl TaskTables {
    pub(crate) fn open_tab(&mut self, tab: usize) {
        (self.tab, self.open, self.news) = (tab, None, None);
    }

    /// Returns what was typed or imported wrongly.
    pub(crate) fn show<D: Tabled>(
        &mut self,
        ui: &mut Ui,
        cx: &mut PaneContext,
        task: &mut D,
        commands: &mut Vec<Command>,
    ) -> Option<String> {
        let look = cx.look;
        self.take_in(ui, cx, task).unwrap_or_else(|error| cx.notices.file_error(error));
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for (tab, key) in D::TABS.iter().map(|tab| tab.name).chain(["hump-settings"]).enumerate() {
                if ui.selectable_label(self.tab == tab, look.words.get(key)).clicked() {
                    self.open_tab(tab);
                }
            }
        });
        let mut error = None;
        if let Some(list) = self.open.and_then(|row| task.wagons_of(self.tab, row)) {
            let frame = egui::Frame::new().inner_margin(egui::Margin { top: 8, ..Default::default() });
            let panel = Panel::bottom("wagons").frame(frame).exact_size(ui.available_height() * 0.55);
            error = panel.show(ui, |ui| self.wagons::<D>(ui, cx, list, commands)).inner;
        }
        ui.push_id(self.tab, |ui| self.tab(ui, cx, task, commands)).inner.or(error)
    }

    /// Reads a chosen file or pasted text: as wagons while a row's wagons are open, and otherwise as rows.
    fn take_in<D: Tabled>(&mut self, ui: &Ui, cx: &PaneContext, task: &mut D) -> Result<(), FileError> {
        let stock = &cx.history.document().stock;
        match (self.file.take(), pasted(ui, cx)) {
            (Some((Import::Wagons, path)), _) => {
                let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
                self.preview = Some((ListDialog::new(WagonTable::read(&path)?, stock), name));
            }
            (Some((_, path)), _) => self.cells = Some((path.display().to_string(), polureis_files::read_cells(&path)?)),
            (None, Some(text)) if self.open.is_some() => {
                self.preview = Some((ListDialog::new(WagonTable::from_text(&text)?, stock), String::new()));
            }
            (None, Some(text)) if self.tab < D::TABS.len() => {
                self.cells = Some((cx.look.words.get("file-pasted-text"), polureis_files::pasted_cells(&text)?))
            }
            _ => {}
        }
        let Some((preview, _)) = &mut self.preview else { return Ok(()) };
        let Some(is_taken) = preview.show(ui.ctx(), cx.look, stock, |_, _| ("hump-take-wagons", true)) else {
            return Ok(());
        };
        let Some((preview, name)) = self.preview.take().filter(|_| is_taken) else { return Ok(()) };
        match self.open.and_then(|row| task.wagons_of(self.tab, row)) {
            Some(list) => *list.wagons = preview.list.wagons,
            None => {
                let (tab, row) = task.take_train(cx, name, preview.list.wagons);
                (self.tab, self.open, self.news) = (tab, Some(row), None);
            }
        }
        Ok(())
    }

    fn tab<D: Tabled>(
        &mut self,
        ui: &mut Ui,
        cx: &PaneContext,
        task: &mut D,
        commands: &mut Vec<Command>,
    ) -> Option<String> {
        let (look, stock) = (cx.look, &cx.history.document().stock);
        let Some(tab) = D::TABS.get(self.tab) else {
            ui.label(look.small(look.words.get(D::SETTINGS_HINT)));
            let tasks = vec![task.clone()];
            let mut sheet = Sheet::new(look, stock, D::SETTINGS, &tasks);
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| sheet.form(ui));
            let (changed, error) = sheet.finish();
            return keep((changed.and_then(|mut tasks| tasks.pop()), error), task);
        };
        let refusal = self.import(cx, tab.table, task).err();
        let names = |task: &D, row: usize, heading: &str| task.names(cx, row, heading);
        let mut sheet = Sheet::new(look, stock, tab.table, task);
        (sheet.open, sheet.names) = (self.open, &names);
        let wants_file = ui.horizontal_wrapped(|ui| sheet.buttons(ui, |task| (tab.add_row)(cx, task))).inner;
        commands.extend(wants_file.then_some(Command::Import(Import::Table)));
        ui.label(look.small(look.words.get(tab.hint)));
        if let Some(news) = &self.news {
            look.message(ui, look.palette.green, news);
        }
        ui.push_id("table", |ui| sheet.table(ui));
        self.open = sheet.open;
        keep(sheet.finish(), task).or(refusal)
    }

    fn import<D: Tabled>(&mut self, cx: &PaneContext, table: &dyn Table<D>, task: &mut D) -> Result<(), String> {
        let (words, Some((source, lines))) = (cx.look.words, self.cells.take()) else { return Ok(()) };
        let refusal = |reason| format!("{source}: {reason}");
        self.news = None;
        let (changed, news) = table.import(words, &cx.history.document().stock, task, &lines).map_err(refusal)?;
        if let Some(reason) = changed.refusal(words) {
            return Err(refusal(reason));
        }
        (*task, self.news) = (changed, Some(news));
        Ok(())
    }

    fn wagons<D: Tabled>(
        &mut self,
        ui: &mut Ui,
        cx: &PaneContext,
        RowWagons { title, name, wagons }: RowWagons,
        commands: &mut Vec<Command>,
    ) -> Option<String> {
        let (look, words, stock) = (cx.look, cx.look.words, &cx.history.document().stock);
        let mut sheet = Sheet::new(look, stock, D::WAGONS, wagons);
        ui.horizontal(|ui| {
            self.open = self.open.filter(|_| !look.sign_button(ui, "✕", "hump-close-wagons").clicked());
            ui.label(egui::RichText::new(say!(words, title, name = name)).font(crate::look::bold(crate::look::BODY)));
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
            ui.add(egui::Label::new(look.small(words.get(D::WAGONS_HINT))).truncate());
        });
        sheet.table(ui);
        keep(sheet.finish(), wagons)
    }
}
