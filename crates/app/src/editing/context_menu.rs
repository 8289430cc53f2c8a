//! The editor's right-click menu.

use std::sync::Arc;

use egui::{Popup, Response, Ui};
use polureis_editor::Selection;
use polureis_yard::{MarkerKind, NodeKind};

use super::Editing;
use super::select_tool::object_at;
use crate::canvas::{Scene, Spot};
use crate::command::{Command, EditCommand};
use crate::pane_context::PaneContext;
use crate::work::World;

pub(super) struct Subject {
    world: Arc<World>,
    spot: Option<Spot>,
    /// The bend of the spot's edge that is under the pointer.
    bend: Option<usize>,
}

pub(super) const MARKER_KINDS: [MarkerKind; 9] = [
    MarkerKind::Signal,
    MarkerKind::LevelCrossing,
    MarkerKind::Gate,
    MarkerKind::CargoFront,
    MarkerKind::StationLimit,
    MarkerKind::Derailer,
    MarkerKind::Scales,
    MarkerKind::Tippler,
    MarkerKind::Operation,
];

impl Editing {
    pub(super) fn context_menu(&mut self, response: &Response, scene: &Scene, cx: &mut PaneContext) {
        if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.secondary_clicked()) {
            let (object, spot) = object_at(scene, pointer).unwrap_or_default();
            if !self.selection.contains(&object) {
                self.selection = object;
            }
            let bends =
                if let Some(Spot::Edge(edge, _)) = spot { scene.yard.edge(edge).points.as_slice() } else { &[] };
            let bend = bends.iter().position(|&bend| scene.camera.screen_from(bend).distance(pointer) < 9.0);
            self.menu = Some(Subject { world: cx.derived.world.clone(), spot, bend });
        }
        let Some((spot, bend)) = self
            .menu
            .as_ref()
            .filter(|menu| Arc::ptr_eq(&menu.world, &cx.derived.world))
            .map(|menu| (menu.spot, menu.bend))
        else {
            return Popup::close_id(&response.ctx, Popup::default_response_id(response));
        };
        Popup::context_menu(response).show(|ui| {
            spot.into_iter().for_each(|spot| self.spot_items(ui, cx, spot, bend));
            for command in [EditCommand::Rename, EditCommand::Copy, EditCommand::Paste, EditCommand::Delete] {
                if Command::Edit(command).menu_item(ui, cx.look.words, self.why_not(command)) {
                    self.obey(command, &response.ctx, cx);
                }
            }
        });
    }

    fn spot_items(&mut self, ui: &mut Ui, cx: &mut PaneContext, spot: Spot, bend: Option<usize>) {
        let (derived, words) = (cx.derived.clone(), cx.look.words);
        let yard = derived.yard();
        match spot {
            Spot::Node(node) if yard.node(node).kind == NodeKind::Joint => {
                if ui.button(words.get("edit-join")).clicked() {
                    cx.apply(|editor| editor.join(&yard.node(node).id));
                }
            }
            Spot::Node(_) => return,
            Spot::Edge(edge, at_m) => {
                let id = &yard.edge(edge).id;
                ui.menu_button(words.get("edit-add-here"), |ui| {
                    for kind in MARKER_KINDS {
                        if ui.button(words.heading(&words.marker_kind(kind))).clicked() {
                            self.selection = cx
                                .apply(|editor| editor.add_marker(kind, id, at_m))
                                .map(Selection::of_marker)
                                .unwrap_or_default();
                        }
                    }
                });
                if let Some(bend) = bend
                    && ui.button(words.get("edit-remove-bend")).clicked()
                {
                    let mut points = yard.edge(edge).points.clone();
                    points.remove(bend);
                    cx.apply(|editor| editor.set_bends(id, points));
                }
                if ui.button(words.get("edit-split-here")).clicked() {
                    cx.apply(|editor| editor.split(id, at_m));
                }
                if let Some(track) = yard.track_of(edge)
                    && ui.button(words.get("edit-select-track")).clicked()
                {
                    self.selection =
                        Selection::of_edges(yard.track(track).edges.iter().map(|&edge| yard.edge(edge).id.clone()));
                }
            }
        }
        ui.separator();
    }
}
