//! The right-click menu of the layout view.

use std::sync::Arc;

use egui::{Button, Popup, PopupCloseBehavior, Response, Ui};
use polureis_report::say;
use polureis_yard::{EdgeId, Lead, NodeId};

use super::Planning;
use super::actions::OnTrack;
use super::layout_view::group_at;
use crate::canvas::Spot;
use crate::desk::Desk;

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
    pub(super) fn context_menu(&mut self, response: &Response, desk: &mut Desk, pointed: Option<Spot>) {
        if response.secondary_clicked() {
            self.menu = pointed.map(|spot| (desk.outlook.world.clone(), spot));
        }
        let Some((_, spot)) = self.menu.clone().filter(|(world, _)| Arc::ptr_eq(world, &desk.outlook.world)) else {
            return Popup::close_id(&response.ctx, Popup::default_response_id(response));
        };
        Popup::context_menu(response).close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| match spot {
            Spot::Node(node) => node_menu(ui, desk, node),
            Spot::Edge(edge, at_m) => self.track_menu(ui, desk, edge, at_m),
        });
    }

    fn track_menu(&mut self, ui: &mut Ui, desk: &mut Desk, edge: EdgeId, at_m: f64) {
        let (outlook, words) = (desk.outlook.clone(), desk.look.words);
        let (yard, on) = (outlook.yard(), OnTrack::new(&outlook, edge, at_m));
        let track = on.map(|on| yard.track(on.track));
        ui.label(
            desk.look.small(words.heading(&track.map_or_else(|| words.place(yard, edge), |track| words.track(track)))),
        );
        if let Some((on, track)) = on.zip(track) {
            let consist = self.consist(desk);
            let why_not = outlook.open_job().is_none().then(|| words.get("action-no-job"));
            for lead in [Lead::Locomotive, Lead::Wagons] {
                let label = say!(words, "action-send", lead = words.lead(lead, consist.wagons.is_empty()));
                if item(ui, label, why_not.clone()) {
                    desk.add_move(on.track, Some(lead));
                    self.selected_move = None;
                }
            }
            ui.separator();
            let room = on.room_for_train(&outlook, &consist).map_err(|no_room| words.no_room(&track.name, no_room));
            if let (true, Ok(body)) = (item(ui, words.get("action-put-train"), room.clone().err()), room) {
                desk.put_train(consist, &body);
                self.placing = false;
            }
            self.wagons_menu(ui, desk, on, &track.name);
        }
        if let Some(group) = group_at(&outlook, edge, at_m)
            && item(ui, words.get("action-remove-wagons"), None)
        {
            desk.remove_wagons(group);
        }
        ui.separator();
        let edges = track.map_or_else(|| vec![edge], |track| track.edges.clone());
        let closed = edges.iter().any(|edge| outlook.conditions.closed_edges.contains(edge));
        if item(ui, words.get(if closed { "action-open" } else { "action-close" }), None) {
            desk.set_edges_closed(&edges, !closed);
        }
    }

    fn wagons_menu(&mut self, ui: &mut Ui, desk: &mut Desk, on: OnTrack, track: &str) {
        let words = desk.look.words;
        let config = egui::containers::menu::MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        egui::containers::menu::SubMenuButton::new(words.get("action-put-wagons")).config(config).ui(ui, |ui| {
            let Some(wagon) = self.wagons_to_put.first().cloned() else { return };
            let (wagon, count) = crate::train_rows::wagon_row(
                ui,
                desk.look,
                &desk.outlook.document.stock,
                wagon,
                self.wagons_to_put.len(),
            );
            self.wagons_to_put = vec![wagon; count];
            let room =
                on.room_for_wagons(desk.outlook, &self.wagons_to_put).map_err(|no_room| words.no_room(track, no_room));
            let label = say!(words, "action-put-these", wagons = words.wagons(&self.wagons_to_put));
            if let (true, Ok(at)) = (item(ui, label, room.clone().err()), room) {
                desk.put_wagons(self.wagons_to_put.clone(), &at);
            }
        });
    }
}

fn node_menu(ui: &mut Ui, desk: &mut Desk, node: NodeId) {
    let (outlook, words) = (desk.outlook.clone(), desk.look.words);
    let yard = outlook.yard();
    ui.label(desk.look.small(words.heading(&words.node(yard.node(node)))));
    for &position in
        yard.node(node).kind.positions().iter().filter(|&&lies| lies != outlook.conditions.position(yard, node))
    {
        if item(ui, say!(words, "action-throw", position = words.switch_position(position)), None) {
            desk.throw_switch(node, position);
        }
    }
    let closed = outlook.conditions.closed_nodes.contains(&node);
    if item(ui, words.get(if closed { "action-open" } else { "action-close" }), None) {
        desk.set_node_closed(node, !closed);
    }
}
