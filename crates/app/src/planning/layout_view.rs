//! What the pointer does on the layout.

use std::sync::Arc;

use egui::{Color32, CursorIcon, PointerButton, Response, Sense, Ui};
use polureis_report::say;
use polureis_shunting::Step;
use polureis_yard::{Conditions, NodeId, Wagon};

use super::Planning;
use super::on_track::OnTrack;
use super::step_menu::plain_step;
use crate::canvas::{Camera, Places, Scene, Spot};
use crate::overlay;
use crate::pane_context::PaneContext;
use crate::tip::Tip;
use crate::work::Deriver;

/// The scan is only a hint of the surroundings here, so that the plan stands out.
const SCAN_STRENGTH: f32 = 0.13;

impl Planning {
    pub(crate) fn layout_view(
        &mut self,
        ui: &mut Ui,
        cx: &mut PaneContext,
        camera: &mut Camera,
        deriver: &mut Deriver,
    ) {
        let response = ui.interact(ui.max_rect(), ui.scope_id().with("layout"), Sense::click_and_drag());
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Canvas, true, cx.look.words.get("app-layout")));
        self.pick_up_wagons(&response, cx, camera);
        let pans: &[_] = if self.errand.as_ref().is_some_and(|errand| errand.is_dragged) {
            &[PointerButton::Middle]
        } else {
            &[PointerButton::Primary, PointerButton::Middle]
        };
        camera.follow_pointer(&response, pans);
        self.let_go_on_escape(ui, cx);

        let (derived, painter) = (cx.derived.clone(), ui.painter_at(ui.max_rect()));
        let (yard, drawing) = (derived.yard(), &derived.world.drawing);
        let scene =
            Scene { painter: &painter, camera, yard, drawing, look: cx.look, destinations: &derived.destinations };
        let counts = |node| {
            (scene.shows_nodes() && yard.node(node).kind.is_junction())
                || derived.conditions.closed_nodes.contains(&node)
        };
        let pointer = response.hover_pos().filter(|_| !response.dragged() && !cx.attention.shown.is_replay);
        let carried = ui.input(|input| input.pointer.latest_pos()).filter(|&pointer| camera.screen.contains(pointer));
        let pointer = if self.errand.as_ref().is_some_and(|errand| errand.is_dragged) { carried } else { pointer };
        let spot = pointer.and_then(|pointer| drawing.pick(yard, camera, pointer, counts));

        self.context_menu(&response, cx, spot);

        cx.paint_scan(&scene, SCAN_STRENGTH);
        let now = self.progress(&derived);
        match self.reach.times(ui.ctx(), &derived, now) {
            Some(times) => times.tint(&scene),
            None => overlay::paint_plan(&scene, cx),
        }
        self.light_up_wagons(&scene, &derived, &self.chosen);
        self.finder.light_up(&scene, response.clicked());
        let modifiers = ui.input(|input| input.modifiers);
        let tip = match spot.filter(|_| !cx.had_menu && !response.secondary_clicked()) {
            spot if self.errand.is_some() => self.carry_errand(&scene, cx, &response, pointer, spot),
            spot if modifiers.command || modifiers.shift => self.shown_wagon(&derived, spot).map(|(wagon, group)| {
                if response.clicked() {
                    self.choose(wagon, &group, modifiers);
                }
                super::chosen::wagon_tip(cx, wagon)
            }),
            Some(Spot::Node(node)) => {
                Some(point_at_node(&scene, now.map_or(&derived.conditions, |now| &now.conditions), node))
            }
            Some(Spot::Edge(edge, at_m)) => OnTrack::new(&derived, edge, at_m)
                .and_then(|on| self.point_at_track(&scene, cx, deriver, &response, on)),
            None => None,
        };
        let hint = self.hint(cx);
        match self.reach.times(ui.ctx(), &derived, now) {
            Some(times) => overlay::paint_yard(&scene, cx, now, hint, Some(&|track| times.label(&scene, track))),
            None => overlay::paint_yard(&scene, cx, now, hint, None),
        }
        if let Some((tip, pointer)) = tip.zip(pointer) {
            tip.show(ui, cx, pointer);
        }
    }

    fn hint(&self, cx: &PaneContext) -> (String, Color32) {
        let (look, derived) = (cx.look, cx.derived);
        let (key, colour) = match () {
            () if derived.has_errors() => ("hint-errors", look.palette.red),
            () if cx.attention.shown.is_replay => ("hint-replay", look.palette.accent),
            () if self.errand.is_some() => ("hint-errand", look.palette.accent),
            () if self.wagons_in_hand.is_some() => ("hint-place-wagons", look.palette.accent),
            () if self.is_placing(cx) => ("hint-place", look.palette.accent),
            () if self.reach.is_on => ("hint-reach", look.palette.accent),
            () if derived.open_job().is_none() => {
                let number = derived.document.plan.step_number(derived.job.as_ref().map_or(0, |job| job.steps.len()));
                return (say!(look.words, "hint-failed", number = number), look.palette.red);
            }
            () if self.insertion(derived) < derived.document.plan.steps.len() => {
                ("hint-inserting", look.palette.accent)
            }
            () => ("hint-send", look.palette.weak),
        };
        (look.words.get(key), colour)
    }

    /// While the train or a list of wagons waits to be put down.
    fn point_at_place(&mut self, scene: &Scene, cx: &mut PaneContext, response: &Response, on: OnTrack) -> Tip {
        let (derived, words, consist) = (cx.derived.clone(), cx.look.words, self.consist(cx));
        let track = derived.yard().track(on.track);
        let title = words.heading(&words.track(track));
        let room = match &self.wagons_in_hand {
            Some(wagons) => on.room_for_wagons(&derived, Wagon::total_length_m(wagons)),
            None => on.room_for_train(&derived, &consist),
        };
        let at = match room {
            Ok(at) => at,
            Err(no_room) => return Tip::refusal(title, words.no_room(&track.name, no_room)),
        };
        response.ctx.set_cursor_icon(CursorIcon::PointingHand);
        if let Some(wagons) = &self.wagons_in_hand {
            scene.glow(&at, cx.look.palette.accent);
            let tip = Tip::new(title, say!(words, "tip-put-wagons", wagons = words.wagons(wagons)));
            if let Some(wagons) = self.wagons_in_hand.take_if(|_| response.clicked()) {
                cx.edit_situation(|editor| editor.put_down(&at, wagons, None));
            }
            return tip;
        }
        cx.attention.next.ghost = Some((at.clone(), Arc::new(consist.clone())));
        if response.clicked() {
            cx.change_situation(|editor| editor.put_train(consist, &at));
            self.placing = false;
        }
        Tip::new(title, words.get("tip-put-here"))
    }

    fn point_at_track(
        &mut self,
        scene: &Scene,
        cx: &mut PaneContext,
        deriver: &mut Deriver,
        response: &Response,
        on: OnTrack,
    ) -> Option<Tip> {
        let (derived, words) = (cx.derived.clone(), cx.look.words);
        if (self.is_placing(cx) || self.wagons_in_hand.is_some()) && !derived.has_errors() {
            return Some(self.point_at_place(scene, cx, response, on));
        }
        let (yard, job, now) = (derived.yard(), derived.job.as_ref()?, self.progress(&derived)?);
        let step = plain_step(yard, now, on);
        if matches!(step, Step::Go(_)) {
            yard.track(on.track).useful.iter().for_each(|part| scene.glow(part, cx.look.palette.weak));
        }
        let preview = deriver.preview(&response.ctx, &derived, now, &step);
        let outcome = preview.as_deref();
        if response.clicked() && outcome.is_none_or(|outcome| outcome.as_ref().is_ok_and(|made| !made.rows.is_empty()))
        {
            self.add_step(cx, step.clone());
        }
        let name = words.step(yard, &step);
        let (outline, made) = match outcome? {
            Ok(made) if made.rows.is_empty() => return Some(Tip::new(name, words.get("map-already-there"))),
            Ok(made) => (made.travel.as_ref().map(|travel| words.route_outline(&travel.route.route)), made),
            Err(error) => {
                scene.light_up(&Places::of_error(&derived, now, error), cx.look.palette.red);
                return Some(Tip::refusal(name, words.step_error(yard, error)));
            }
        };
        response.ctx.set_cursor_icon(CursorIcon::PointingHand);
        if let Some(travel) = &made.travel {
            let earlier = job.steps[..self.insertion(&derived)].iter().flat_map(|made| &made.travel);
            overlay::paint_preview(
                scene,
                &travel.route,
                derived.half_trips_done() + earlier.map(|made| made.route.half_trips.len()).sum::<usize>(),
            );
            cx.attention.next.ghost = Some((travel.route.route.end.body.clone(), travel.consist.clone()));
        }
        let wagon = self.shown_wagon(&derived, Some(Spot::Edge(on.place.0, on.place.1)));
        let wagon = wagon.and_then(|(id, group)| group.into_iter().find(|wagon| wagon.id == id));
        let detail: Vec<String> = outline.into_iter().chain(wagon.map(|wagon| words.wagon(wagon))).collect();
        let (time, fuel) = (words.minutes(made.time_s()), words.kilograms(made.fuel_kg()));
        Some(Tip::new(say!(words, "tip-step", step = name, time = time, fuel = fuel), detail.join("\n")))
    }
}

fn point_at_node(scene: &Scene, conditions: &Conditions, id: NodeId) -> Tip {
    let (words, yard) = (scene.look.words, scene.yard);
    scene.ring(id, scene.look.palette.weak);
    let drive = words.drive(yard.drive(id));
    let lies = format!("{drive} · {}", words.switch_position(conditions.position(yard, id)));
    let detail = if yard.node(id).kind.positions().is_empty() { String::new() } else { lies };
    Tip::new(words.heading(&words.node(yard.node(id))), detail)
}
