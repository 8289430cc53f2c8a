//! The preview of a wagon list, where its columns can be told apart by hand.

use egui::{ComboBox, Context, Event, Grid, Id, Label, Modal, RichText, ScrollArea, Ui};
use polureis_files::{FileError, WagonField, WagonList, WagonTable};
use polureis_report::say;
use polureis_yard::{Stock, Wagon};

use super::Planning;
use crate::look::{self, Look};
use crate::pane_context::PaneContext;
use crate::shell::Notices;
use crate::widgets::named;

const MOST_ROWS_SHOWN: usize = 100;
const COLUMN_WIDTH: f32 = 112.0;

pub(crate) struct WagonImport {
    table: WagonTable,
    list: WagonList,
}

impl Planning {
    pub(crate) fn preview_wagons(&mut self, table: Result<WagonTable, FileError>, own: &Stock, notices: &mut Notices) {
        match table {
            Ok(table) => self.import = Some(WagonImport::new(table, own)),
            Err(error) => notices.file_error(error),
        }
    }

    pub(super) fn import_dialog(&mut self, context: &Context, cx: &mut PaneContext) {
        let (look, document) = (cx.look, cx.history.document().clone());
        let pasted = |event: &Event| if let Event::Paste(text) = event { Some(text.clone()) } else { None };
        if let Some(text) = context.input(|input| input.events.iter().find_map(pasted)).filter(|_| !cx.was_typing) {
            self.preview_wagons(WagonTable::from_text(&text), &document.stock, cx.notices);
        }
        let Some(import) = &mut self.import else { return };
        if let Some(outcome) = import.dialog(context, look, &document.stock, "import-place") {
            (self.import, self.wagons_in_hand) = (None, outcome);
        }
    }
}

impl WagonImport {
    pub(crate) fn new(table: WagonTable, own: &Stock) -> Self {
        Self { list: table.wagons(own), table }
    }

    /// Returns something when it closes: the wagons, if they were taken by the button with this key.
    pub(crate) fn dialog(
        &mut self,
        context: &Context,
        look: Look,
        own: &Stock,
        key: &str,
    ) -> Option<Option<Vec<Wagon>>> {
        let modal = Modal::new(Id::unique("wagon list")).show(context, |ui| {
            ui.set_width(940.0_f32.min(context.content_rect().width() - 60.0));
            ui.heading(look.words.get("import-title"));
            self.preview(ui, look, own);
            let buttons = ui.horizontal(|ui| {
                let taken = ui.add_enabled(!self.list.wagons.is_empty(), look.primary_button(key));
                let cancelled = ui.button(look.words.get("import-cancel"));
                ui.label(look.words.wagons(&self.list.wagons));
                (taken.clicked(), cancelled.clicked())
            });
            buttons.inner
        });
        let (is_taken, is_cancelled) = modal.inner;
        (is_taken || is_cancelled || modal.should_close()).then(|| is_taken.then(|| self.list.wagons.clone()))
    }

    fn preview(&mut self, ui: &mut Ui, look: Look, own: &Stock) {
        let (before, height) = ((self.table.mapping.clone(), self.table.load_in_kg), ui.ctx().content_rect().height());
        ScrollArea::both().id_salt("cells").max_height(height * 0.42).auto_shrink([false, true]).show(ui, |ui| {
            let grid = Grid::new("cells").striped(true).min_row_height(16.0).max_col_width(COLUMN_WIDTH + 30.0);
            grid.spacing([8.0, 2.0]).show(ui, |ui| self.cells(ui, look));
        });
        ui.checkbox(&mut self.table.load_in_kg, look.words.get("import-kilograms"));
        if before != (self.table.mapping.clone(), self.table.load_in_kg) {
            self.list = self.table.wagons(own);
        }
        let (warnings, area) =
            (&self.list.warnings, ScrollArea::vertical().id_salt("warnings").max_height(height * 0.2));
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
                for field in std::iter::once(None).chain(WagonField::ALL.map(Some)) {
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
