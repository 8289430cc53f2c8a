//! A printed document's table and notes, on the screen.

use egui::{Align, Label, Layout, RichText, ScrollArea, Ui};
use polureis_paper::{Cell, Paper};

use crate::look::{self, Look};
use crate::table::{ROW_HEIGHT, row};
use crate::widgets::{at_least_wide, text_width};

/// Around a cell's text.
const CELL_PADDING: f32 = 22.0;
/// A longer text is cut short, and shown whole under the pointer.
const WIDEST_TEXT: f32 = 260.0;

/// Fills `ui`. The headings stay while the rows scroll.
pub(crate) fn paper_view(ui: &mut Ui, look: Look, paper: &Paper) {
    let details = paper.details.iter().map(|(label, value)| format!("{label}: {value}"));
    ui.label(look.small(details.collect::<Vec<_>>().join(" · ")));
    let texts = paper.table_text();
    let widths: Vec<f32> = (0..paper.columns.len()).map(|column| column_width(ui, &texts, column)).collect();
    at_least_wide(ui, widths.iter().sum::<f32>() + 12.0, |ui| table(ui, look, paper, &texts, &widths));
}

/// What the heading and the longest text need.
fn column_width(ui: &Ui, texts: &[Vec<String>], column: usize) -> f32 {
    let mut cells = texts.iter().filter_map(|row| row.get(column));
    let width = |text: Option<&String>, font| text.map_or(0.0, |text| text_width(ui, text.clone(), font));
    let heading = width(cells.next(), look::bold(look::SMALL));
    let longest = width(cells.max_by_key(|text| text.chars().count()), look::bold(look::BODY));
    heading.max(longest).min(WIDEST_TEXT) + CELL_PADDING
}

fn table(ui: &mut Ui, look: Look, paper: &Paper, texts: &[Vec<String>], shares: &[f32]) {
    let is_number = |column| paper.rows.iter().any(|row| matches!(row.cells.get(column), Some(Cell::Number { .. })));
    let is_number: Vec<bool> = (0..shares.len()).map(is_number).collect();
    let line = |ui: &mut Ui, cells: &[String], style: &dyn Fn(RichText) -> RichText| {
        row(ui, shares, |ui, column| {
            let layout = if is_number[column] { Layout::right_to_left } else { Layout::left_to_right };
            ui.with_layout(layout(Align::Center), |ui| {
                ui.add_space(if is_number[column] { 14.0 } else { 2.0 });
                cells.get(column).into_iter().for_each(|text| drop(ui.add(Label::new(style(RichText::new(text))))));
            });
        });
    };
    let Some((headings, rows)) = texts.split_first() else { return };
    ui.push_id("headings", |ui| {
        line(ui, headings, &|text| text.font(look::bold(look::SMALL)).color(look.palette.weak))
    });
    ScrollArea::vertical().id_salt(&paper.title).auto_shrink(false).show(ui, |ui| {
        let spacing = std::mem::replace(&mut ui.spacing_mut().item_spacing.y, 0.0);
        for (index, (cells, row)) in rows.iter().zip(&paper.rows).enumerate() {
            let font = if row.strong { look::bold(look::BODY) } else { look::regular(look::BODY) };
            if ui.clip_rect().y_range().expand(ROW_HEIGHT).contains(ui.cursor().top()) {
                ui.push_id(index, |ui| line(ui, cells, &|text| text.font(font.clone())));
            } else {
                ui.allocate_space(egui::vec2(0.0, ROW_HEIGHT));
            }
        }
        ui.spacing_mut().item_spacing.y = spacing;
        ui.add_space(8.0);
        paper.notes.iter().for_each(|note| drop(ui.label(look.small(note))));
    });
}
