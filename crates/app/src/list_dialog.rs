//! The preview of a wagon list, where its columns can be told apart by hand.

use egui::{ComboBox, Context, Grid, Id, Label, Modal, RichText, ScrollArea, Ui};
use polureis_files::{WagonField, WagonList, WagonTable};
use polureis_report::say;
use polureis_yard::Stock;

use crate::look::{self, Look};
use crate::widgets::named;

const MOST_ROWS_SHOWN: usize = 100;
const COLUMN_WIDTH: f32 = 112.0;

pub(crate) struct ListDialog {
    pub table: WagonTable,
    pub list: WagonList,
}

impl ListDialog {
    pub(crate) fn new(table: WagonTable, own: &Stock) -> Self {
        Self { list: table.wagons(own), table }
    }

    /// Returns something when it closes: whether the list is taken.
    ///
    /// `terms` adds its own controls, and gives the key of the button that takes the list, and whether that is enabled.
    pub(crate) fn show(
        &mut self,
        context: &Context,
        look: Look,
        own: &Stock,
        terms: impl FnOnce(&mut Ui, &WagonList) -> (&'static str, bool),
    ) -> Option<bool> {
        let modal = Modal::new(Id::unique("wagon list")).show(context, |ui| {
            ui.set_width(1100.0_f32.min(context.content_rect().width() - 60.0));
            ui.heading(look.words.get("import-title"));
            self.preview(ui, look, own);
            let (key, is_possible) = terms(ui, &self.list);
            let buttons = ui.horizontal(|ui| {
                let taken = ui.add_enabled(is_possible && !self.list.wagons.is_empty(), look.primary_button(key));
                let cancelled = ui.button(look.words.get("import-cancel"));
                ui.label(look.words.wagons(&self.list.wagons));
                (taken.clicked(), cancelled.clicked())
            });
            buttons.inner
        });
        let (is_taken, is_cancelled) = modal.inner;
        (is_taken || is_cancelled || modal.should_close()).then_some(is_taken)
    }

    fn preview(&mut self, ui: &mut Ui, look: Look, own: &Stock) {
        let (before, height) = ((self.table.mapping.clone(), self.table.load_in_kg), ui.ctx().content_rect().height());
        ScrollArea::both()
            .id_salt("cells")
            .max_height(height * if self.table.has_tracks() { 0.27 } else { 0.4 })
            .auto_shrink([false, true])
            .show(ui, |ui| {
                let grid = Grid::new("cells").striped(true).min_row_height(16.0).max_col_width(COLUMN_WIDTH + 30.0);
                grid.spacing([8.0, 2.0]).show(ui, |ui| self.cells(ui, look));
            });
        ui.checkbox(&mut self.table.load_in_kg, look.words.get("import-kilograms"));
        if before != (self.table.mapping.clone(), self.table.load_in_kg) {
            self.list = self.table.wagons(own);
        }
        let (warnings, area) =
            (&self.list.warnings, ScrollArea::vertical().id_salt("warnings").max_height(height * 0.13));
        area.auto_shrink([false, true]).show(ui, |ui| {
            for warning in warnings.iter().take(MOST_ROWS_SHOWN) {
                let text = RichText::new(format!("⚠ {}", look.words.list_warning(warning)));
                ui.label(text.size(look::SMALL).color(look.palette.amber));
            }
            if let Some(more @ 1..) = warnings.len().checked_sub(MOST_ROWS_SHOWN) {
                ui.label(look.small(say!(look.words, "remarks-more", count = more)));
            }
        });
    }

    fn cells(&mut self, ui: &mut Ui, look: Look) {
        let words = look.words;
        let name = |field: Option<WagonField>| {
            field.map_or_else(|| words.get("import-skip"), |field| words.wagon_field(field))
        };
        ui.label("");
        for (column, mapped) in self.table.mapping.iter_mut().enumerate() {
            let list = ComboBox::from_id_salt(column).selected_text(name(*mapped)).width(COLUMN_WIDTH).height(400.0);
            let list = list.truncate().show_ui(ui, |ui| {
                for field in std::iter::once(None).chain(WagonField::every().map(Some)) {
                    ui.selectable_value(mapped, field, name(field));
                }
            });
            named(list.response, say!(words, "import-column", number = column + 1));
        }
        ui.end_row();
        if self.table.headings.iter().any(|heading| !heading.is_empty()) {
            ui.label("");
            self.table.headings.iter().for_each(|heading| drop(ui.add(Label::new(look.small(heading)).truncate())));
            ui.end_row();
        }
        for (line, cells) in self.table.rows.iter().take(MOST_ROWS_SHOWN) {
            ui.label(look.small(line.to_string()));
            for (cell, mapped) in cells.iter().zip(&self.table.mapping) {
                let colour = if mapped.is_some() { look.palette.text } else { look.palette.weak };
                ui.add(Label::new(RichText::new(cell).size(look::SMALL).color(colour)).truncate());
            }
            ui.end_row();
        }
    }
}
