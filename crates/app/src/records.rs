//! A table of records on the screen: edited in place, imported and copied.

use std::borrow::Cow;

use egui::{Event, Label, Ui};
use polureis_report::{Cell, Table};
use polureis_yard::Stock;

use crate::look::Look;
use crate::pane_context::PaneContext;
use crate::table::{self, choice_cell, row, text_cell};
use crate::widgets::{at_least_wide, named};

/// Of the row's number, and of each of its buttons.
const EDGE_WIDTH: f32 = 36.0;
/// Of a column whose share is 1. A table that would be narrower scrolls sideways.
const LEAST_UNIT_WIDTH: f32 = 80.0;
/// A table with few columns is not stretched beyond this.
const MOST_UNIT_WIDTH: f32 = 160.0;
const FORM_WIDTH: f32 = 700.0;

/// The names that the cell of a row and a heading's key may hold, where it must name something else.
type Names<'a, D> = &'a dyn Fn(&D, usize, &str) -> Option<Vec<String>>;

/// A table during one frame.
pub(crate) struct Sheet<'a, D: Clone> {
    look: Look,
    stock: &'a Stock,
    table: &'a dyn Table<D>,
    /// Copied only when it is changed.
    pub data: Cow<'a, D>,
    pub names: Names<'a, D>,
    /// Where the order matters, each row has a button that inserts a copy below it.
    pub can_insert: bool,
    /// The row whose wagons are shown.
    pub open: Option<usize>,
    is_added_to: bool,
    error: Option<String>,
}

/// What was pasted on the window, and not into a field.
pub(crate) fn pasted(ui: &Ui, cx: &PaneContext) -> Option<String> {
    let text = |event: &Event| if let Event::Paste(text) = event { Some(text.clone()) } else { None };
    ui.input(|input| input.events.iter().find_map(text)).filter(|_| !cx.was_typing && !cx.had_menu)
}

impl<'a, D: Clone> Sheet<'a, D> {
    pub(crate) fn new(look: Look, stock: &'a Stock, table: &'a dyn Table<D>, data: &'a D) -> Self {
        let (data, names) = (Cow::Borrowed(data), &|_: &D, _, _: &str| None);
        Self { look, stock, table, data, names, can_insert: false, open: None, is_added_to: false, error: None }
    }

    /// The data, if it was touched; and what was typed wrongly, whose cell keeps its old value.
    pub(crate) fn finish(self) -> (Option<D>, Option<String>) {
        (if let Cow::Owned(data) = self.data { Some(data) } else { None }, self.error)
    }

    /// Adds a row at the end, and scrolls to it.
    pub(crate) fn add(&mut self, add_row: impl FnOnce(&mut D)) {
        add_row(self.data.to_mut());
        self.is_added_to = true;
    }

    fn rearrange(&mut self, order: Vec<usize>) {
        self.table.rearrange(self.data.to_mut(), order);
        self.open = None;
    }

    /// Returns true if the person asks for rows from a file.
    pub(crate) fn buttons(&mut self, ui: &mut Ui, add_row: impl FnOnce(&mut D)) -> bool {
        let words = self.look.words;
        if ui.add(self.look.primary_button("records-add")).clicked() {
            self.add(add_row);
        }
        let import = ui.button(words.get("records-import")).on_hover_text(words.get("records-import-tip"));
        if ui.button(words.get("records-copy")).on_hover_text(words.get("records-copy-tip")).clicked() {
            ui.ctx().copy_text(self.table.copied(words, self.stock, &self.data));
        }
        if ui.button(words.get("records-clear")).clicked() {
            self.rearrange(Vec::new());
        }
        import.clicked()
    }

    /// Fills `ui`.
    pub(crate) fn table(&mut self, ui: &mut Ui) {
        let (keys, shares): (Vec<_>, Vec<f32>) = self.table.headings().into_iter().unzip();
        let buttons_width = if self.can_insert { 2.0 * EDGE_WIDTH } else { EDGE_WIDTH };
        let unit = (ui.available_width() - EDGE_WIDTH - buttons_width) / shares.iter().sum::<f32>();
        let inner = table::fitting_widths(ui, self.look, &keys, &shares, unit.clamp(LEAST_UNIT_WIDTH, MOST_UNIT_WIDTH));
        let widths: Vec<f32> = [EDGE_WIDTH].into_iter().chain(inner).chain([buttons_width]).collect();
        let width = widths.iter().sum::<f32>() - 1.0;
        at_least_wide(ui, width, |ui| {
            ui.set_width(width);
            self.rows(ui, &keys, &widths);
        });
    }

    fn rows(&mut self, ui: &mut Ui, keys: &[&str], widths: &[f32]) {
        let (look, count) = (self.look, self.table.rows(&self.data));
        let key_at = |place: usize| keys.get(place.checked_sub(1)?);
        let headings: Vec<&str> = [""].into_iter().chain(keys.iter().copied()).collect();
        let mut order = None;
        let table = table::Table::new(look, widths, &headings).scrolled_to(self.is_added_to.then_some(count));
        table.show(ui, count, |ui, index| {
            let mut cells = self.table.cells(look.words, self.stock, &self.data, index).into_iter();
            let cell = |ui: &mut Ui, place: usize| match key_at(place).and_then(|key| Some((key, cells.next()?))) {
                Some((key, cell)) => {
                    let names = (self.names)(&self.data, index, key);
                    let cell = match (cell, names) {
                        (Cell::Text(text), Some(names)) => Cell::Choice(text, names),
                        (cell, _) => cell,
                    };
                    self.cell(ui, cell, (index, place - 1), &format!("{} {}", look.words.get(key), index + 1));
                }
                None if place == 0 => drop(ui.label(look.small((index + 1).to_string()))),
                None => {
                    ui.spacing_mut().button_padding.x = 4.0;
                    if look.sign_button(ui, "✕", "records-remove").clicked() {
                        order = Some((0..count).filter(|&row| row != index).collect());
                    }
                    if self.can_insert && look.sign_button(ui, "+", "records-insert").clicked() {
                        order = Some((0..=index).chain(index..count).collect());
                    }
                }
            };
            ui.push_id(index, |ui| row(ui, widths, cell));
        });
        order.into_iter().for_each(|order| self.rearrange(order));
    }

    /// The first record, with a row for each field.
    pub(crate) fn form(&mut self, ui: &mut Ui) {
        ui.set_max_width(FORM_WIDTH.min(ui.available_width()));
        ui.spacing_mut().item_spacing.y = 0.0;
        let cells = self.table.cells(self.look.words, self.stock, &self.data, 0);
        for (column, ((key, _), cell)) in self.table.headings().into_iter().zip(cells).enumerate() {
            let name = self.look.words.get(key);
            let cell = |ui: &mut Ui, place: usize| match place {
                0 => drop(ui.add(Label::new(&name))),
                _ => self.cell(ui, cell.clone(), (0, column), &name),
            };
            ui.push_id(key, |ui| row(ui, &[3.0, 1.0], cell));
        }
    }

    /// `name` must be unique in `ui`.
    fn cell(&mut self, ui: &mut Ui, cell: Cell, at: (usize, usize), name: &str) {
        let typed = match cell {
            Cell::Text(text) => {
                let hint = if text.is_empty() { "—" } else { "" };
                text_cell(ui, self.look, name, text, hint.into())
            }
            Cell::Choice(word, choices) => choice_cell(ui, self.look, name, word, choices),
            Cell::Flag(mut flag) => {
                named(ui.checkbox(&mut flag, ""), name).changed().then(|| u8::from(flag).to_string())
            }
            Cell::Wagons(text) => {
                let is_open = self.open == Some(at.0);
                if named(ui.add(egui::Button::new(format!("{text} ▸")).selected(is_open)), name).clicked() {
                    self.open = (!is_open).then_some(at.0);
                }
                None
            }
            _ => None,
        };
        let Some(typed) = typed else { return };
        if let Err(reason) = self.table.set(self.look.words, self.stock, self.data.to_mut(), at, &typed) {
            self.error = Some(format!("{name}: {reason}"));
        }
    }
}
