//! How wagons come onto the yard, and what their colours mean.

use egui::{CollapsingHeader, Label, RichText, Ui};

use super::Planning;
use super::report_dialog::{Report, ReportDialog};
use crate::command::{Command, Import};
use crate::look;
use crate::pane_context::PaneContext;

const MOST_DESTINATIONS: usize = 12;

impl Planning {
    pub(super) fn wagon_pane(&mut self, ui: &mut Ui, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        let header = CollapsingHeader::new(cx.look.caption("situation-wagons")).id_salt("wagons").default_open(true);
        header.show_unindented(ui, |ui| {
            self.wagon_links(ui, cx, commands);
            legend(ui, cx);
        });
    }

    fn wagon_links(&mut self, ui: &mut Ui, cx: &PaneContext, commands: &mut Vec<Command>) {
        let import = Command::Import(Import::Wagons);
        ui.horizontal_wrapped(|ui| {
            if ui.link(import.label(cx.look.words)).clicked() {
                commands.push(import);
            }
            if ui.link(cx.look.words.get("report-arrival")).clicked() {
                self.report = Some(ReportDialog::new(Report::Arrival, Vec::new()));
            }
        });
    }
}

pub(super) fn legend(ui: &mut Ui, cx: &PaneContext) {
    if cx.derived.destinations.is_empty() {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().interact_size.y = 14.0;
        ui.label(cx.look.small(cx.look.words.get("situation-bound-for")));
        for (index, destination) in cx.derived.destinations.iter().enumerate().take(MOST_DESTINATIONS) {
            let text = RichText::new(format!("■ {destination}")).size(look::SMALL);
            ui.add(Label::new(text.color(cx.look.palette.destination(index))).extend());
        }
    });
}
