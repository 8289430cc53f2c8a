//! What the pointer does on the layout.

use egui::{Color32, CursorIcon, Key, PointerButton, Pos2, Response, RichText, Sense, Ui};
use polureis_report::say;
use polureis_yard::{EdgeId, NodeId};

use super::actions::OnTrack;
use super::{Planning, overlay};
use crate::canvas::{Camera, Scene, Spot};
use crate::desk::{Desk, Places};
use crate::look;
use crate::work::{Derived, Outlook};

/// The scan is only a hint of the surroundings here, so that the plan stands out.
const SCAN_STRENGTH: f32 = 0.13;

/// What is said beside the pointer.
struct Tip {
    headline: String,
    detail: String,
    is_refusal: bool,
}

impl Tip {
    fn new(headline: String, detail: String) -> Self {
        Self { headline, detail, is_refusal: false }
    }

    fn refusal(headline: String, detail: String) -> Self {
        Self { headline, detail, is_refusal: true }
    }

    fn show(self, ui: &Ui, desk: &Desk, pointer: Pos2) {
        let palette = desk.look.palette;
        let (fill, ink) = (if self.is_refusal { palette.red } else { palette.text }, palette.panel);
        let (view, id) = (ui.max_rect(), ui.scope_id().with("tip"));
        let align = |past_middle: bool| if past_middle { (egui::Align::Max, -14.0) } else { (egui::Align::Min, 16.0) };
        let ((across, dx), (down, dy)) =
            (align(pointer.x > view.right() - 350.0), align(pointer.y > view.bottom() - 100.0));
        let area = egui::Area::new(id).order(egui::Order::Tooltip).interactable(false).fade_in(false);
        area.pivot(egui::Align2([across, down])).fixed_pos(pointer + egui::vec2(dx, dy)).show(ui.ctx(), |ui| {
            desk.look.card(fill).show(ui, |ui| {
                ui.set_max_width(320.0);
                ui.spacing_mut().item_spacing.y = 2.0;
                ui.label(RichText::new(self.headline).font(look::bold(look::BODY)).color(ink));
                if !self.detail.is_empty() {
                    ui.label(RichText::new(self.detail).size(look::SMALL).color(ink));
                }
            });
        });
    }
}

/// The standing group at a place.
pub(super) fn group_at(outlook: &Outlook, edge: EdgeId, at_m: f64) -> Option<usize> {
    let covers =
        |piece: &polureis_yard::Piece| piece.edge == edge && (piece.span_m().0..=piece.span_m().1).contains(&at_m);
    outlook.conditions.standing.iter().position(|stretch| stretch.0.iter().any(covers))
}

impl Planning {
    pub(crate) fn layout_view(&mut self, ui: &mut Ui, desk: &mut Desk, camera: &mut Camera, derived: &mut Derived) {
        let response = ui.interact(ui.max_rect(), ui.scope_id().with("layout"), Sense::click_and_drag());
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Canvas, true, desk.look.words.get("app-layout")));
        camera.follow_pointer(&response, &[PointerButton::Primary, PointerButton::Middle]);
        self.placing &= !ui.input(|input| input.key_pressed(Key::Escape));

        let (outlook, painter) = (desk.outlook.clone(), ui.painter_at(ui.max_rect()));
        let (yard, drawing) = (outlook.yard(), &outlook.world.drawing);
        let scene = Scene { painter: &painter, camera, yard, drawing, look: desk.look };
        let counts = |node| {
            (scene.shows_nodes() && yard.node(node).kind.is_junction())
                || outlook.conditions.closed_nodes.contains(&node)
        };
        let pointer = response.hover_pos().filter(|_| !response.dragged());
        let spot = pointer.and_then(|pointer| drawing.pick(yard, camera, pointer, counts));

        self.context_menu(&response, desk, spot);

        desk.paint_scan(&scene, SCAN_STRENGTH);
        overlay::paint_plan(&scene, desk);
        let tip = match spot.filter(|_| !desk.had_menu && !response.secondary_clicked()) {
            Some(Spot::Node(node)) => Some(point_at_node(&scene, &outlook, node)),
            Some(Spot::Edge(edge, at_m)) => self.point_at_track(&scene, desk, derived, &response, (edge, at_m)),
            None => None,
        };
        overlay::paint_yard(&scene, desk, self.hint(desk));
        if let Some((tip, pointer)) = tip.zip(pointer) {
            tip.show(ui, desk, pointer);
        }
    }

    fn hint(&self, desk: &Desk) -> (String, Color32) {
        let (look, outlook) = (desk.look, desk.outlook);
        let (key, colour) = match () {
            () if outlook.has_errors() => ("hint-errors", look.palette.red),
            () if self.is_placing(desk) => ("hint-place", look.palette.accent),
            () if outlook.open_job().is_some() => ("hint-send", look.palette.weak),
            () => ("hint-failed", look.palette.red),
        };
        (look.words.get(key), colour)
    }

    fn point_at_track(
        &mut self,
        scene: &Scene,
        desk: &mut Desk,
        derived: &mut Derived,
        response: &Response,
        (edge, at_m): (EdgeId, f64),
    ) -> Option<Tip> {
        let (outlook, words) = (desk.outlook.clone(), desk.look.words);
        let on = OnTrack::new(&outlook, edge, at_m)?;
        let track = outlook.yard().track(on.track);
        let title = words.heading(&words.track(track));
        if self.is_placing(desk) && !outlook.has_errors() {
            let consist = self.consist(desk);
            return Some(match on.room_for_train(&outlook, &consist) {
                Ok(body) => {
                    desk.attention.next.ghost = Some((body.clone(), consist.clone()));
                    response.ctx.set_cursor_icon(CursorIcon::PointingHand);
                    if response.clicked() {
                        desk.put_train(consist, &body);
                        self.placing = false;
                    }
                    Tip::new(title, words.get("tip-put-here"))
                }
                Err(no_room) => Tip::refusal(title, words.no_room(&track.name, no_room)),
            });
        }
        let standing = group_at(&outlook, edge, at_m).and_then(|group| outlook.document.situation.standing.get(group));
        let standing = standing.map(|group| say!(words, "tip-standing", wagons = words.wagons(&group.wagons)));
        if outlook.open_job().is_none() {
            return Some(Tip::new(title, standing.unwrap_or_default()));
        }
        track.useful.iter().for_each(|part| scene.glow(part, desk.look.palette.weak));
        let preview = derived.preview(&response.ctx, &outlook, on.track);
        let outcome = preview.as_ref().and_then(|preview| preview.outcome.as_ref());
        if response.clicked()
            && outcome.is_none_or(|outcome| outcome.as_ref().is_ok_and(|made| !made.route.half_trips.is_empty()))
        {
            desk.add_move(on.track, None);
            self.selected_move = None;
        }
        Some(match outcome? {
            Ok(made) if made.route.half_trips.is_empty() => Tip::new(title, words.get("map-already-there")),
            Ok(made) => {
                let first_number = outlook.job.as_ref().map_or(0, |job| job.half_trips().count());
                overlay::paint_preview(scene, &made.route, first_number);
                desk.attention.next.ghost = Some((made.route.route.end.body.clone(), self.consist(desk)));
                response.ctx.set_cursor_icon(CursorIcon::PointingHand);
                let (time, fuel) = (words.minutes(made.route.time_s()), words.kilograms(made.route.fuel_kg()));
                let lines = [Some(words.route_outline(&made.route.route)), standing];
                let detail = lines.into_iter().flatten().collect::<Vec<_>>().join("\n");
                Tip::new(say!(words, "tip-route", track = &track.name, time = time, fuel = fuel), detail)
            }
            Err(error) => {
                scene.light_up(&Places::of_error(&outlook, error), desk.look.palette.red);
                Tip::refusal(say!(words, "tip-no-route", track = &track.name), words.move_error(outlook.yard(), error))
            }
        })
    }
}

fn point_at_node(scene: &Scene, outlook: &Outlook, id: NodeId) -> Tip {
    let (words, yard) = (scene.look.words, outlook.yard());
    scene.ring(id, scene.look.palette.weak);
    let drive = words.drive(yard.drive(id));
    let lies = format!("{drive} · {}", words.switch_position(outlook.conditions.position(yard, id)));
    let detail = if yard.node(id).kind.positions().is_empty() { String::new() } else { lies };
    Tip::new(words.heading(&words.node(yard.node(id))), detail)
}
