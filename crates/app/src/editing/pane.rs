//! The editor's right pane: the selection's properties or else the sheet's, and the live list of faults.

use egui::{ScrollArea, Ui};
use polureis_editor::Selection;
use polureis_report::say;
use polureis_yard::Object;

use super::Editing;
use super::fields::Form;
use crate::command::Command;
use crate::desk::{Desk, Places};
use crate::remarks;

impl Editing {
    pub(crate) fn pane(&mut self, ui: &mut Ui, desk: &mut Desk, commands: &mut Vec<Command>) {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 4.0;
            ui.push_id(self.selection.clone(), |ui| {
                let form = &mut Form { ui, look: desk.look };
                if self.selection.is_empty() {
                    self.sheet_form(form, desk, commands)
                } else {
                    self.properties(form, desk)
                }
            });
            ui.add_space(6.0);
            self.plan_state(ui, desk);
            if let Some(fault) = remarks::faults(ui, desk, true) {
                let yard = desk.outlook.yard();
                self.selection = match fault.object {
                    Object::Node(id) => Selection::of_nodes([id]),
                    Object::Edge(id) => Selection::of_edges([id]),
                    Object::Track(name) => Selection::of_edges(
                        yard.layout()
                            .edges
                            .iter()
                            .filter(|edge| edge.track.as_ref() == Some(&name))
                            .map(|edge| edge.id.clone()),
                    ),
                    Object::Marker(index) => Selection::of_marker(index),
                    _ => Selection::default(),
                };
            }
            if desk.outlook.faults.is_empty() {
                ui.label(desk.look.small(desk.look.words.get("remarks-no-faults")).color(desk.look.palette.green));
            }
            remarks::notes(ui, desk);
        });
    }

    /// Says what the edits have done to the plan.
    fn plan_state(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let (look, words, outlook) = (desk.look, desk.look.words, desk.outlook.clone());
        let Some(job) = &outlook.job else { return };
        if let Some(error) = &job.failure {
            let card = look.message(
                ui,
                look.palette.red,
                say!(words, "edit-plan-fails", reason = words.step_error(outlook.yard(), error)),
            );
            return desk.link(&card.interact(egui::Sense::click()), || Places::of_error(&outlook, job.end(), error));
        }
        let (before_s, now_s) = (self.plan_before.get_or_insert(job.map.totals()).time_s, job.map.totals().time_s);
        if words.minutes(before_s) != words.minutes(now_s) {
            look.message(
                ui,
                look.palette.amber,
                say!(words, "edit-plan-changed", before = words.minutes(before_s), now = words.minutes(now_s)),
            );
        }
        if job.moves().any(|made| made.rerouted) {
            look.message(ui, look.palette.amber, words.get("steps-rerouted"));
        }
    }
}
