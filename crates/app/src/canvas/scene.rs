//! Paints the track and its nodes.

use egui::{Align2, Color32, Painter, Pos2, Rect, Shape, Stroke, Vec2, pos2, vec2};
use polureis_yard::{Conditions, DirectedEdge, EdgeId, NodeId, NodeKind, Point, Stretch, Yard};

use super::{Camera, Drawing};
use crate::look::{self, Look};

/// Track and nodes to light up.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Places {
    pub stretches: Vec<Stretch>,
    pub nodes: Vec<NodeId>,
}

/// Bends nearer to each other on the screen than this are drawn as one.
const DETAIL: f32 = 1.5;
/// The bends of a section smaller than this on the screen cannot be seen. Most of a city's are.
const TINY_SECTION: f64 = 5.0;
/// Junctions are marked once neighbouring tracks are this far apart on the screen.
const SPACING_FOR_NODES: f32 = 3.0;

/// One frame of the layout view.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub painter: &'a Painter,
    pub camera: &'a Camera,
    pub yard: &'a Yard,
    pub drawing: &'a Drawing,
    pub look: Look,
    /// Their order gives the wagons their colours.
    pub destinations: &'a [String],
}

impl Scene<'_> {
    /// How far apart neighbouring tracks are on the screen.
    pub(crate) fn spacing(&self) -> f32 {
        (self.drawing.spacing * self.camera.scale()[1]).min(1e3) as f32
    }

    pub(crate) fn shows_nodes(&self) -> bool {
        self.spacing() >= SPACING_FOR_NODES
    }

    fn track_width(&self) -> f32 {
        (self.spacing() / 5.0).clamp(0.8, 2.0)
    }

    pub(crate) fn node_radius(&self) -> f32 {
        (self.spacing() / 3.0).clamp(2.0, 4.0)
    }

    pub(crate) fn node_position(&self, node: NodeId) -> Pos2 {
        self.camera.screen_from(self.yard.node(node).at)
    }

    pub(crate) fn position_on(&self, stretch: &Stretch, along_m: f64) -> Option<Pos2> {
        self.drawing.point_on(stretch, along_m).map(|point| self.camera.screen_from(point))
    }

    pub(crate) fn whole(&self, edge: EdgeId) -> Stretch {
        Stretch(vec![self.yard.whole(DirectedEdge { edge, forward: true })])
    }

    pub(crate) fn line(&self, stretch: &Stretch) -> Vec<Pos2> {
        self.on_screen(&self.drawing.line(stretch))
    }

    fn on_screen(&self, points: &[Point]) -> Vec<Pos2> {
        let mut line: Vec<Pos2> = Vec::new();
        for (index, &point) in points.iter().enumerate() {
            let position = self.camera.screen_from(point);
            let least = if index + 1 == points.len() { 0.01 } else { DETAIL };
            if line.last().is_none_or(|last| last.distance_sq(position) > least * least) {
                line.push(position);
            }
        }
        line
    }

    /// The way that a track leaves a node on the screen.
    fn direction(&self, node: NodeId, edge: &str) -> Option<Vec2> {
        let line = self.line(&Stretch(vec![self.yard.whole(self.yard.leaving(node, edge)?)]));
        Some((*line.get(1)? - line[0]).normalized())
    }

    pub(crate) fn visible_nodes(&self) -> impl Iterator<Item = NodeId> {
        let screen = self.camera.screen.expand(10.0);
        self.yard.nodes().filter(move |&node| screen.contains(self.node_position(node)))
    }

    /// A broad band of colour under the track.
    pub(crate) fn glow(&self, stretch: &Stretch, colour: Color32) {
        self.painter.line(self.line(stretch), Stroke::new(self.track_width() * 2.0 + 6.0, colour.gamma_multiply(0.3)));
    }

    pub(crate) fn ring(&self, node: NodeId, colour: Color32) {
        self.painter.circle(self.node_position(node), 10.0, colour.gamma_multiply(0.2), Stroke::new(1.5, colour));
    }

    pub(crate) fn light_up(&self, places: &Places, colour: Color32) {
        places.stretches.iter().for_each(|stretch| self.glow(stretch, colour));
        places.nodes.iter().for_each(|&node| self.ring(node, colour));
    }

    /// The box that is being dragged out.
    pub(crate) fn paint_box(&self, corner: Point, pointer: Pos2) -> Rect {
        let (rect, accent) = (Rect::from_two_pos(self.camera.screen_from(corner), pointer), self.look.palette.accent);
        self.painter.rect(rect, 0.0, accent.gamma_multiply(0.08), Stroke::new(1.0, accent), egui::StrokeKind::Middle);
        rect
    }

    /// Only the editor shows joints.
    pub(crate) fn paint_joints(&self) {
        for node in
            self.visible_nodes().filter(|&node| self.shows_nodes() && self.yard.node(node).kind == NodeKind::Joint)
        {
            self.painter.circle_filled(self.node_position(node), self.node_radius() * 0.7, self.look.palette.track);
        }
    }

    /// Dashes only what is in view: a line may be millions of points long when zoomed in.
    pub(crate) fn dashed(&self, line: &[Pos2], stroke: Stroke) {
        let view = self.camera.screen.expand(20.0);
        let visible = line.windows(2).filter_map(|ends| clipped([ends[0], ends[1]], view)).collect::<Vec<_>>();
        for run in visible.chunk_by(|one, next| one[1] == next[0]) {
            let points: Vec<Pos2> = run.iter().map(|ends| ends[0]).chain(run.last().map(|ends| ends[1])).collect();
            self.painter.extend(Shape::dashed_line(&points, stroke, 7.0, 5.0));
        }
    }

    pub(crate) fn paint_track(&self, conditions: &Conditions) {
        let (view, palette) = (self.camera.bounds_of(self.camera.screen.expand(10.0)), self.look.palette);
        let stroke = Stroke::new(self.track_width(), palette.track);
        let visible = self.drawing.sections.iter().filter(|(bounds, _)| bounds.meets(view));
        self.painter.extend(visible.map(|(bounds, points)| {
            let [across, up] = self.camera.scale();
            let is_tiny =
                bounds.centre_and_size().is_some_and(|(_, size)| size[0] * across + size[1] * up < TINY_SECTION);
            match points.first().zip(points.last()).filter(|_| is_tiny) {
                Some((&from, &to)) => {
                    Shape::line_segment([from, to].map(|point| self.camera.screen_from(point)), stroke)
                }
                None => Shape::line(self.on_screen(points), stroke),
            }
        }));
        for &edge in &conditions.closed_edges {
            let line = self.line(&self.whole(edge));
            self.painter.line(line.clone(), Stroke::new(stroke.width + 1.0, palette.canvas));
            self.dashed(&line, Stroke::new(stroke.width.max(1.5), palette.red));
        }
    }

    pub(crate) fn paint_nodes(&self, conditions: &Conditions) {
        for node in self.visible_nodes().filter(|_| self.shows_nodes()) {
            self.paint_node(node, conditions);
        }
        for &node in &conditions.closed_nodes {
            let (centre, palette) = (self.node_position(node), self.look.palette);
            self.painter.circle_filled(centre, 7.0, palette.red);
            for arm in [vec2(3.0, 3.0), vec2(3.0, -3.0)] {
                self.painter.line_segment([centre - arm, centre + arm], Stroke::new(1.6, palette.canvas));
            }
        }
    }

    fn paint_node(&self, id: NodeId, conditions: &Conditions) {
        let (node, centre, palette) = (self.yard.node(id), self.node_position(id), self.look.palette);
        let (radius, stroke) = (self.node_radius(), Stroke::new(self.track_width(), palette.track));
        let inward = || node.a.first().and_then(|edge| self.direction(id, edge)).unwrap_or(Vec2::X) * radius * 1.8;
        match node.kind {
            NodeKind::Joint | NodeKind::Crossing => {}
            NodeKind::BufferStop => {
                let across = inward().rot90();
                self.painter
                    .line_segment([centre - across, centre + across], Stroke { width: stroke.width * 1.3, ..stroke });
            }
            NodeKind::Boundary => {
                let (back, across) = (inward(), inward().rot90() * 0.7);
                self.painter.line(vec![centre + back + across, centre, centre + back - across], stroke);
            }
            _ => {
                // A turnout shows which way it lies by a heavier start of that leg.
                let lies = node.kind.positions().iter().position(|&lies| lies == conditions.position(self.yard, id));
                let leg = lies.filter(|_| node.a.len() == 1 && radius >= 4.0).and_then(|leg| node.b.get(leg));
                if let Some(along) = leg.and_then(|edge| self.direction(id, edge)) {
                    self.painter.line_segment([centre, centre + along * 12.0], Stroke { width: 4.0, ..stroke });
                }
                let outline = Stroke { width: stroke.width.min(1.5), ..stroke };
                if self.yard.drive(id) == polureis_yard::Drive::Hand {
                    let square = Rect::from_center_size(centre, Vec2::splat(radius * 1.8));
                    self.painter.rect(square, 1.0, palette.panel, outline, egui::StrokeKind::Middle);
                } else {
                    self.painter.circle(centre, radius, palette.panel, outline);
                }
            }
        }
    }

    /// The hint, the scale bar and the map's credit. Returns the parts of the screen that they and the buttons take.
    pub(crate) fn paint_margins(&self, hint: String, colour: Color32) -> [Rect; 3] {
        let view = self.camera.screen;
        let hint = self.painter.layout(hint, look::regular(look::SMALL), colour, view.width() - 190.0);
        let hint_rect = Rect::from_min_size(view.min + vec2(14.0, 10.0), hint.size());
        self.painter.rect_filled(hint_rect.expand(3.0), 3.0, self.look.palette.canvas);
        self.painter.galley(hint_rect.min, hint, colour);
        [hint_rect, Rect::from_two_pos(view.right_top(), view.right_top() + vec2(-160.0, 34.0)), self.paint_corner()]
    }

    fn paint_corner(&self) -> Rect {
        let (corner, weak) = (self.camera.screen.right_bottom() - vec2(16.0, 12.0), self.look.palette.weak);
        let (mut taken, backing) = (Rect::from_pos(corner), self.painter.add(Shape::Noop));
        if let Some(metres_per_unit) = self.drawing.metres_per_unit {
            let metres_per_point = metres_per_unit / self.camera.scale()[0];
            let power_m = 10_f64.powf((120.0 * metres_per_point).log10().floor());
            let bar_m =
                [5.0, 2.0].map(|times| times * power_m).into_iter().find(|bar_m| bar_m / metres_per_point <= 120.0);
            let bar_m = bar_m.unwrap_or(power_m);
            let left = corner - vec2((bar_m / metres_per_point) as f32, 0.0);
            self.painter.line_segment([left, corner], Stroke::new(1.5, weak));
            let (above, text) = (left.lerp(corner, 0.5) - vec2(0.0, 3.0), self.look.words.metres(bar_m));
            let text = self.painter.text(above, Align2::CENTER_BOTTOM, text, look::regular(look::SMALL), weak);
            taken = taken.union(text).union(Rect::from_pos(left));
        }
        if let Some(credit) = &self.yard.layout().credit {
            let beside = pos2(taken.left() - 16.0, corner.y + 4.0);
            taken = taken.union(self.painter.text(
                beside,
                Align2::RIGHT_BOTTOM,
                credit,
                look::regular(look::SMALL - 1.0),
                weak,
            ));
        }
        self.painter.set(backing, Shape::rect_filled(taken.expand(3.0), 3.0, self.look.palette.canvas));
        taken
    }
}

fn clipped([from, to]: [Pos2; 2], view: Rect) -> Option<[Pos2; 2]> {
    let (mut enter, mut leave) = (0.0_f32, 1.0_f32);
    for axis in 0..2 {
        let run = to[axis] - from[axis];
        let [one, other] = [view.min[axis], view.max[axis]].map(|side| (side - from[axis]) / run);
        (enter, leave) = (enter.max(one.min(other)), leave.min(one.max(other)));
    }
    let at = |share: f32, end: Pos2| if share <= 0.0 || share >= 1.0 { end } else { from.lerp(to, share) };
    (enter < leave).then(|| [at(enter, from), at(leave, to)])
}

/// The line moved sideways, to the right of its direction.
pub(crate) fn offset_line(line: &[Pos2], by: f32) -> Vec<Pos2> {
    let shifted = |(index, &position): (usize, &Pos2)| {
        let before = (position - line[index.saturating_sub(1)]).normalized();
        let after = (line[(index + 1).min(line.len() - 1)] - position).normalized();
        position - (before + after).normalized().rot90() * by
    };
    line.iter().enumerate().map(shifted).collect()
}
