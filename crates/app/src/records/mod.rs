//! Tables of records that are edited in place, imported and copied. A table is described by its columns alone.

mod field;
mod import;

use egui::{Label, ScrollArea, Ui};
use polureis_report::{Language, Words, spreadsheet_text};
use polureis_yard::Stock;

use self::field::Deed;
pub(crate) use self::field::{Field, Keyed};
use crate::editing::{ROW_HEIGHT, row};
use crate::look::Look;

/// Of the row's number, and of its ✕.
const EDGE_WIDTH: f32 = 36.0;
/// Of a column whose share is 1. A table that would be narrower scrolls sideways.
const LEAST_UNIT_WIDTH: f32 = 80.0;
const FORM_WIDTH: f32 = 700.0;

/// The key of the heading, the share of the width, and the record's field.
pub(crate) struct Column<T>(pub &'static str, pub f32, pub for<'a> fn(&'a mut T) -> Field<'a>);

/// What the tables of one frame share.
pub(crate) struct Sheet<'a> {
    pub look: Look,
    pub stock: &'a Stock,
    /// A time typed with no day is the first such from here on.
    pub earliest_min: f64,
    /// What was typed wrongly, worded. The field keeps its old value.
    pub error: Option<String>,
}

fn is_name_of(text: &str, key: &str) -> bool {
    let names = [Language::English, Language::Russian].map(|language| Words::of(language).get(key));
    names.iter().any(|name| name.to_lowercase() == text.trim().to_lowercase())
}

impl Sheet<'_> {
    /// Returns true if its button was clicked.
    fn cell(&mut self, ui: &mut Ui, field: Field, name: &str, is_open: bool) -> bool {
        let deed = field.show(ui, self, name, is_open);
        if let Some(Deed::Mistyped(error)) = &deed {
            self.error = Some(format!("{name}: {error}"));
        }
        matches!(deed, Some(Deed::Opened))
    }

    /// Fills `ui`. `open` is the record whose wagons are shown.
    pub(crate) fn table<T>(
        &mut self,
        ui: &mut Ui,
        columns: &[Column<T>],
        records: &mut Vec<T>,
        open: &mut Option<usize>,
    ) {
        let total: f32 = columns.iter().map(|column| column.1).sum();
        let unit = ((ui.available_width() - 2.0 * EDGE_WIDTH) / total).max(LEAST_UNIT_WIDTH);
        let inner = columns.iter().map(|column| column.1 * unit);
        let widths: Vec<f32> = [EDGE_WIDTH].into_iter().chain(inner).chain([EDGE_WIDTH]).collect();
        ui.scope(|ui| {
            // A bar that shows only under the pointer would hide that there are more columns.
            ui.spacing_mut().scroll = egui::style::ScrollStyle::solid();
            ScrollArea::horizontal().id_salt("columns").auto_shrink(false).show(ui, |ui| {
                ui.set_width(widths.iter().sum::<f32>() - 1.0);
                self.rows(ui, columns, &widths, records, open);
            });
        });
    }

    fn rows<T>(
        &mut self,
        ui: &mut Ui,
        columns: &[Column<T>],
        widths: &[f32],
        records: &mut Vec<T>,
        open: &mut Option<usize>,
    ) {
        let look = self.look;
        ui.spacing_mut().scroll = ui.ctx().global_style().spacing.scroll;
        let column_at = |place: usize| columns.get(place.checked_sub(1)?);
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.push_id("headings", |ui| {
            row(ui, widths, |ui, place| {
                ui.add_space(4.0);
                column_at(place).into_iter().for_each(|column| drop(ui.label(look.caption(column.0))));
            })
        });
        let mut removed = None;
        ScrollArea::vertical().auto_shrink(false).show_rows(ui, ROW_HEIGHT, records.len(), |ui, shown| {
            for (index, record) in records.iter_mut().enumerate().take(shown.end).skip(shown.start) {
                let cell = |ui: &mut Ui, place: usize| match column_at(place) {
                    Some(Column(key, _, field)) => {
                        let name = format!("{} {}", look.words.get(key), index + 1);
                        if self.cell(ui, field(record), &name, *open == Some(index)) {
                            *open = Some(index).filter(|_| *open != Some(index));
                        }
                    }
                    None if place == 0 => drop(ui.label(look.small((index + 1).to_string()))),
                    None => {
                        ui.spacing_mut().button_padding.x = 4.0;
                        removed = look.sign_button(ui, "✕", "records-remove").clicked().then_some(index).or(removed);
                    }
                };
                ui.push_id(index, |ui| row(ui, widths, cell));
            }
        });
        if let Some(index) = removed {
            records.remove(index);
            *open = None;
        }
    }

    /// One record, with a row for each field.
    pub(crate) fn form<T>(&mut self, ui: &mut Ui, columns: &[Column<T>], record: &mut T) {
        ui.scope(|ui| {
            ui.set_max_width(FORM_WIDTH.min(ui.available_width()));
            ui.spacing_mut().item_spacing.y = 0.0;
            for Column(key, _, field) in columns {
                let name = self.look.words.get(key);
                let cell = |ui: &mut Ui, place: usize| match place {
                    0 => drop(ui.add(Label::new(&name))),
                    _ => drop(self.cell(ui, field(record), &name, false)),
                };
                ui.push_id(key, |ui| row(ui, &[3.0, 1.0], cell));
            }
        });
    }

    /// The table with its headings, as a spreadsheet takes it from the clipboard and [`Self::import`] takes it back.
    pub(crate) fn copied<T>(&self, columns: &[Column<T>], records: &mut [T]) -> String {
        let words = self.look.words;
        let rows = records.iter_mut().map(|record| columns.iter().map(|column| column.2(record).text(words)).collect());
        spreadsheet_text([columns.iter().map(|column| words.get(column.0)).collect()].into_iter().chain(rows), b'\t')
    }
}
