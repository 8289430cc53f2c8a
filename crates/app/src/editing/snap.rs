//! Draws the pointer to nodes, track, ink and round angles. Holding Alt turns that off.

use egui::{Pos2, Rect, Stroke, Vec2};
use polureis_editor::Anchor;
use polureis_yard::{EdgeId, Point};

use crate::canvas::{Scene, Spot};
use crate::pane_context::PaneContext;

/// In screen points.
const INK_REACH: f64 = 10.0;
const ANGLE_REACH: f32 = 6.0;
/// Ink is followed to the pixel, so a line that is level but for this much is made level.
const LEVEL_REACH: f32 = 1.5;
const ANGLE_STEP_DEG: f64 = 15.0;

#[derive(Clone, Debug)]
pub(super) struct Snap {
    pub anchor: Anchor,
    pub point: Point,
}

impl Snap {
    fn free(point: Point) -> Self {
        Self { anchor: Anchor::Free(point), point }
    }

    /// `from` is the point that angles are measured from. Only the edges that `counts` draw the pointer.
    pub(super) fn at(
        scene: &Scene,
        cx: &PaneContext,
        pointer: Pos2,
        from: Option<Point>,
        counts: impl Fn(EdgeId) -> bool,
    ) -> Self {
        let point = scene.camera.point_at(pointer);
        if scene.painter.ctx().input(|input| input.modifiers.alt) {
            return Self::free(point);
        }
        let yard = scene.yard;
        let is_open = |node| {
            yard.node(node).a.iter().chain(&yard.node(node).b).filter_map(|edge| yard.find_edge(edge)).all(&counts)
        };
        match scene.drawing.pick_among(yard, scene.camera, pointer, is_open, &counts) {
            Some(Spot::Node(node)) => {
                Self { anchor: Anchor::Node(yard.node(node).id.clone()), point: yard.node(node).at }
            }
            Some(Spot::Edge(edge, at_m)) => {
                let point = scene.drawing.point(edge, at_m);
                Self { anchor: Anchor::OnTrack(point), point }
            }
            None => Self::free(match (on_ink(scene, cx, point), from) {
                (Some(inked), Some(from)) => on_angle(scene, from, inked, 90.0, LEVEL_REACH),
                (None, Some(from)) => on_angle(scene, from, point, ANGLE_STEP_DEG, ANGLE_REACH),
                (inked, None) => inked.unwrap_or(point),
            }),
        }
    }

    /// A ring where it joins track, and a small square elsewhere.
    pub(super) fn paint(&self, scene: &Scene) {
        let (at, stroke) = (scene.camera.screen_from(self.point), Stroke::new(1.5, scene.look.palette.accent));
        match self.anchor {
            Anchor::Free(_) => scene.painter.rect_stroke(
                Rect::from_center_size(at, Vec2::splat(7.0)),
                0.0,
                stroke,
                egui::StrokeKind::Middle,
            ),
            _ => scene.painter.circle(at, 7.0, stroke.color.gamma_multiply(0.25), stroke),
        };
    }
}

pub(super) fn on_ink(scene: &Scene, cx: &PaneContext, point: Point) -> Option<Point> {
    let sheet = cx.sheet().filter(|sheet| !sheet.scan.hidden)?;
    let [along, across] = scene.camera.scale();
    let reach_px = INK_REACH / along.max(across) / sheet.scan.units_per_pixel;
    sheet.ink.snap(sheet.pixel_at(point), reach_px.min(60.0)).map(|pixel| sheet.point_at(pixel))
}

fn on_angle(scene: &Scene, from: Point, to: Point, step_deg: f64, reach: f32) -> Point {
    let angle_deg = (to.y - from.y).atan2(to.x - from.x).to_degrees();
    let (sin, cos) = ((angle_deg / step_deg).round() * step_deg).to_radians().sin_cos();
    let length = (to.x - from.x) * cos + (to.y - from.y) * sin;
    let exact = |part: f64| if part.abs() < 1e-12 { 0.0 } else { part * length };
    let round = Point { x: from.x + exact(cos), y: from.y + exact(sin) };
    if scene.camera.screen_from(round).distance(scene.camera.screen_from(to)) <= reach { round } else { to }
}
