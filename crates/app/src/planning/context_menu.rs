//! The right-click menu of the layout view.

use std::sync::Arc;

use egui::containers::menu::{MenuConfig, SubMenuButton};
use egui::{Button, Popup, PopupCloseBehavior, Response, Ui};
use polureis_files::Catalogue;
use polureis_report::say;
use polureis_yard::{EdgeId, NodeId, Wagon};

use super::Planning;
use super::on_track::OnTrack;
use super::step_menu::{StepMenu, covers};
use crate::canvas::Spot;
use crate::pane_context::PaneContext;
use crate::train_rows::locomotive_number;
use crate::work::DerivedState;

const LIMITS_KMH: [f64; 5] = [3.0, 5.0, 10.0, 15.0, 25.0];

pub(super) struct Menu {
    /// The menu closes when this is no longer the one shown.
    derived: Arc<DerivedState>,
    spot: Spot,
    steps: Option<StepMenu>,
}

/// A menu item, disabled if there is a reason against it.
fn item(ui: &mut Ui, label: String, why_not: Option<String>) -> bool {
    let response = ui.add_enabled(why_not.is_none(), Button::new(label));
    let clicked = response.on_disabled_hover_text(why_not.unwrap_or_default()).clicked();
    if clicked {
        Popup::close_all(ui.ctx());
    }
    clicked
}

impl Planning {
    pub(super) fn context_menu(&mut self, response: &Response, cx: &mut PaneContext, pointed: Option<Spot>) {
        if response.secondary_clicked() {
            let steps = self.progress(cx.derived).cloned().map(StepMenu::new);
            self.menu = pointed.map(|spot| Menu { derived: cx.derived.clone(), spot, steps });
        }
        self.menu.take_if(|menu| !Arc::ptr_eq(&menu.derived, cx.derived));
        let Some(spot) = self.menu.as_ref().map(|menu| menu.spot) else {
            return Popup::close_id(&response.ctx, Popup::default_response_id(response));
        };
        Popup::context_menu(response).close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| match spot {
            Spot::Node(node) => node_menu(ui, cx, node),
            Spot::Edge(edge, at_m) => self.track_menu(ui, cx, edge, at_m),
        });
    }

    fn track_menu(&mut self, ui: &mut Ui, cx: &mut PaneContext, edge: EdgeId, at_m: f64) {
        let (derived, words) = (cx.derived.clone(), cx.look.words);
        let (yard, on) = (derived.yard(), OnTrack::new(&derived, edge, at_m));
        let track = on.map(|on| yard.track(on.track));
        ui.label(
            cx.look.small(words.heading(&track.map_or_else(|| words.place(yard, edge), |track| words.track(track)))),
        );
        if let Some((on, track)) = on.zip(track) {
            let consist = self.consist(cx);
            let steps = self.menu.as_mut().and_then(|menu| menu.steps.as_mut());
            if let Some(chosen) = steps.map(|steps| steps.show(ui, cx, on)).filter(|chosen| !chosen.is_empty()) {
                self.add_steps(cx, chosen);
            }
            ui.separator();
            ui.label(cx.look.small(words.get("steps-start")));
            let room = on.room_for_train(&derived, &consist).map_err(|no_room| words.no_room(&track.name, no_room));
            if let (true, Ok(body)) = (item(ui, words.get("action-put-train"), room.clone().err()), room) {
                cx.change_situation(|editor| editor.put_train(consist, &body));
                self.placing = false;
            }
            self.wagons_menu(ui, cx, on, &track.name);
            locomotive_menu(ui, cx, on, &track.name);
        }
        let now = self.progress(&derived).map(|now| &**now);
        let group = derived.standing(now).find(|group| covers(group.0, (edge, at_m)));
        if let Some((group, locomotive)) =
            group.and_then(|(at, wagons, other)| Some((derived.stored_group(at, wagons.iter())?, other)))
        {
            if locomotive.is_some() && item(ui, words.get("action-work-with"), None) {
                cx.change_situation(|editor| editor.work_with(group));
            }
            if let Some(locomotive) = locomotive {
                let config = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
                SubMenuButton::new(words.get("action-number-locomotive")).config(config).ui(ui, |ui| {
                    if let Some(number) = locomotive_number(ui, cx.look, locomotive) {
                        cx.change_situation(|editor| editor.number_locomotive(group, number));
                    }
                });
            }
            if item(ui, words.get("action-remove-wagons"), None) {
                cx.change_situation(|editor| editor.remove_group(group));
            }
        }
        let edges = track.map_or_else(|| vec![edge], |track| track.edges.clone());
        ui.menu_button(words.get("action-limit"), |ui| {
            for limit_kmh in LIMITS_KMH.map(Some).into_iter().chain([None]) {
                if item(ui, limit_kmh.map_or_else(|| words.get("action-no-limit"), |kmh| words.kmh(kmh)), None) {
                    cx.change_situation(|editor| editor.limit_speed(&edges, limit_kmh));
                }
            }
        });
        let closed = edges.iter().any(|edge| derived.conditions.closed_edges.contains(edge));
        if item(ui, words.get(if closed { "action-open" } else { "action-close" }), None) {
            cx.change_situation(|editor| editor.set_edges_closed(&edges, !closed));
        }
    }

    fn wagons_menu(&mut self, ui: &mut Ui, cx: &mut PaneContext, on: OnTrack, track: &str) {
        let words = cx.look.words;
        let config = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        SubMenuButton::new(words.get("action-put-wagons")).config(config).ui(ui, |ui| {
            let Some(wagon) = self.wagons_to_put.first().cloned() else { return };
            let (wagon, count) =
                crate::train_rows::wagon_row(ui, cx.look, &cx.derived.document.stock, wagon, self.wagons_to_put.len());
            self.wagons_to_put = vec![wagon; count];
            let room = on
                .room_for_wagons(cx.derived, Wagon::total_length_m(&self.wagons_to_put))
                .map_err(|no_room| words.no_room(track, no_room));
            let label = say!(words, "action-put-these", wagons = words.wagons(&self.wagons_to_put));
            if let (true, Ok(at)) = (item(ui, label, room.clone().err()), room) {
                cx.edit_situation(|editor| editor.put_down(&at, self.wagons_to_put.clone(), None));
            }
        });
    }
}

fn locomotive_menu(ui: &mut Ui, cx: &mut PaneContext, on: OnTrack, track: &str) {
    let (derived, words) = (cx.derived.clone(), cx.look.words);
    ui.menu_button(words.get("action-put-locomotive"), |ui| {
        for locomotive in Catalogue::standard().locomotives_with(&derived.document.stock) {
            let room =
                on.room_for_wagons(&derived, locomotive.length_m).map_err(|no_room| words.no_room(track, no_room));
            if let (true, Ok(at)) = (item(ui, words.locomotive(locomotive), room.clone().err()), room) {
                cx.edit_situation(|editor| editor.put_down(&at, Vec::new(), Some(locomotive.clone())));
            }
        }
    });
}

fn node_menu(ui: &mut Ui, cx: &mut PaneContext, node: NodeId) {
    let (derived, words) = (cx.derived.clone(), cx.look.words);
    let yard = derived.yard();
    ui.label(cx.look.small(words.heading(&words.node(yard.node(node)))));
    for &position in
        yard.node(node).kind.positions().iter().filter(|&&lies| lies != derived.conditions.position(yard, node))
    {
        if item(ui, say!(words, "action-throw", position = words.switch_position(position)), None) {
            cx.change_situation(|editor| editor.throw_switch(node, position));
        }
    }
    let closed = derived.conditions.closed_nodes.contains(&node);
    if item(ui, words.get(if closed { "action-open" } else { "action-close" }), None) {
        cx.change_situation(|editor| editor.set_node_closed(node, !closed));
    }
}
