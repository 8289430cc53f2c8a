//! The editor's right pane: the selection's properties or else the sheet's, and the live list of faults.

use egui::{ScrollArea, Ui};
use polureis_editor::Selection;
use polureis_report::say;
use polureis_yard::Object;

use super::Editing;
use crate::canvas::Places;
use crate::command::Command;
use crate::fields::Form;
use crate::pane_context::PaneContext;
use crate::remarks;

impl Editing {
    pub(crate) fn pane(&mut self, ui: &mut Ui, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 4.0;
            ui.push_id(self.selection.clone(), |ui| {
                let form = &mut Form { ui, look: cx.look };
                if self.selection.is_empty() { self.sheet_form(form, cx, commands) } else { self.properties(form, cx) }
            });
            ui.add_space(6.0);
            self.plan_state(ui, cx);
            if let Some(fault) = remarks::faults(ui, cx, true) {
                let yard = cx.derived.yard();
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
            if cx.derived.faults.is_empty() {
                ui.label(cx.look.small(cx.look.words.get("remarks-no-faults")).color(cx.look.palette.green));
            }
            remarks::notes(ui, cx);
        });
    }

    /// Says what the edits have done to the plan.
    fn plan_state(&mut self, ui: &mut Ui, cx: &mut PaneContext) {
        let (look, words, derived) = (cx.look, cx.look.words, cx.derived.clone());
        let Some(job) = &derived.job else { return };
        if let Some(error) = &job.failure {
            let card = look.message(
                ui,
                look.palette.red,
                say!(words, "edit-plan-fails", reason = words.step_error(derived.yard(), error)),
            );
            return cx.link(&card.interact(egui::Sense::click()), || Places::of_error(&derived, job.end(), error));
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
