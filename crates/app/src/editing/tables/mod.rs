//! The editor's bottom pane: registers, the profile, the route table, rolling stock and settings.

pub(super) mod cells;
mod locomotives;
mod norms;
mod profile;
mod registers;
mod routes;
mod settings;
mod wagon_types;

use egui::{Align, Layout, Ui, vec2};
use polureis_editor::Register;

use super::Editing;
use super::fields::Shown;
use crate::command::Command;
use crate::look::Look;
use crate::pane_context::PaneContext;
use crate::widgets::at_least_wide;

pub(crate) const ROW_HEIGHT: f32 = 24.0;
const LEAST_TABLE_WIDTH: f32 = 940.0;

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    /// Only the tabs show, which leaves the room to the drawing.
    #[default]
    None,
    Register(Register),
    Profile,
    Routes,
    Locomotives,
    WagonTypes,
    Norms,
    Settings,
}

#[derive(Default)]
pub(super) struct Tables {
    tab: Tab,
    registers: registers::Registers,
    routes: routes::Routes,
    locomotives: locomotives::Locomotives,
}

impl Tables {
    pub(super) fn is_busy(&self) -> bool {
        self.routes.is_busy()
    }
}

impl Editing {
    pub(crate) fn shows_a_table(&self) -> bool {
        self.tables.tab != Tab::None
    }

    pub(crate) fn tabs(&mut self, ui: &mut Ui, cx: &PaneContext) {
        let tabs = [
            (Tab::Register(Register::Tracks), "tab-tracks"),
            (Tab::Register(Register::Switches), "tab-switches"),
            (Tab::Profile, "tab-profile"),
            (Tab::Routes, "tab-routes"),
            (Tab::Locomotives, "tab-locomotives"),
            (Tab::WagonTypes, "tab-wagon-types"),
            (Tab::Norms, "tab-norms"),
            (Tab::Settings, "tab-settings"),
        ];
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for (tab, key) in tabs {
                if ui.selectable_label(self.tables.tab == tab, cx.look.words.get(key)).clicked() {
                    self.tables.tab = if self.tables.tab == tab { Tab::None } else { tab };
                }
            }
        });
    }

    pub(crate) fn table(&mut self, ui: &mut Ui, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        ui.take_available_space();
        ui.spacing_mut().item_spacing.y = 4.0;
        let (tables, selection) = (&mut self.tables, &mut self.selection);
        let is_form = matches!(tables.tab, Tab::Settings | Tab::Routes);
        let least_width = if is_form { 0.0 } else { LEAST_TABLE_WIDTH };
        at_least_wide(ui, least_width, |ui| match tables.tab {
            Tab::None => {}
            Tab::Register(register) => tables.registers.show(ui, cx, register, selection),
            Tab::Profile => profile::show(ui, cx, selection),
            Tab::Routes => tables.routes.show(ui, cx, selection, commands),
            Tab::Locomotives => tables.locomotives.show(ui, cx),
            Tab::WagonTypes => wagon_types::show(ui, cx),
            Tab::Norms => norms::show(ui, cx),
            Tab::Settings => settings::show(ui, cx),
        });
    }
}

/// A row of cells whose widths are these shares of the pane's.
pub(crate) fn row(ui: &mut Ui, shares: &[f32], mut cell: impl FnMut(&mut Ui, usize)) -> egui::Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), egui::Sense::click());
    let (unit, mut left) = ((rect.width() - 12.0) / shares.iter().sum::<f32>(), rect.left());
    for (column, share) in shares.iter().enumerate() {
        let across = (left + 2.0).round()..=(left + share * unit - 2.0).round();
        let place = egui::Rect::from_x_y_ranges(across, rect.y_range().shrink(1.0));
        let mut inner = ui.new_child(
            egui::UiBuilder::new().id_salt(column).max_rect(place).layout(Layout::left_to_right(Align::Center)),
        );
        inner.spacing_mut().interact_size.y = ROW_HEIGHT - 4.0;
        inner.spacing_mut().button_padding.y = 2.0;
        inner.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
        cell(&mut inner, column);
        left += share * unit;
    }
    ui.painter().hline(rect.x_range(), rect.bottom(), egui::Stroke::new(1.0, ui.visuals().widgets.inactive.bg_fill));
    response
}

/// Returns what the person typed, when they leave the cell.
pub(crate) fn text_cell(ui: &mut Ui, look: Look, name: &str, text: String, hint: String) -> Option<String> {
    cells::Cell::Text(Shown { text, hint }).show(ui, look, name, false).1
}

/// Returns the word that the person picked. The present one is offered even if it is not among the choices.
pub(crate) fn choice_cell(
    ui: &mut Ui,
    look: Look,
    name: &str,
    word: String,
    mut choices: Vec<String>,
) -> Option<String> {
    choices.extend((!choices.contains(&word)).then(|| word.clone()));
    cells::Cell::Choice(Some(word), choices).show(ui, look, name, false).1
}

pub(crate) fn heading_row(ui: &mut Ui, cx: &PaneContext, shares: &[f32], keys: &[&str]) {
    ui.push_id("headings", |ui| {
        row(ui, shares, |ui, column| {
            ui.add_space(4.0);
            keys.get(column).into_iter().for_each(|key| drop(ui.label(cx.look.caption(key))));
        })
    });
}
