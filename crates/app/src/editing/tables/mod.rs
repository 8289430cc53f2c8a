//! The editor's bottom pane: registers, the profile, the route table, rolling stock and settings.

pub(super) mod cells;
mod locomotives;
mod norms;
mod profile;
mod registers;
mod routes;
mod settings;
mod wagon_types;

use egui::Ui;
use polureis_editor::Register;

use super::Editing;
use crate::command::Command;
use crate::pane_context::PaneContext;
use crate::widgets::at_least_wide;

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
