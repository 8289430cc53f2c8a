//! The drawn lines of a yard, indexed by place.

use egui::{Pos2, Rect, Vec2};
use polureis_yard::{EdgeId, NodeId, Piece, Point, Scan, Stretch, Yard};
use rstar::primitives::{GeomWithData, Line};
use rstar::{AABB, RTree};

use super::Camera;

/// How near the pointer must be to a node, and to a track, in screen points.
const NODE_REACH: f32 = 7.0;
const TRACK_REACH: f32 = 11.0;
/// Farther out than this a coordinate is a fault, and is drawn at the origin.
const FARTHEST: f64 = 1e9;

/// A box in the drawing; empty if it is of no points.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Bounds(Option<[Point; 2]>);

impl Bounds {
    pub(crate) fn of(points: impl IntoIterator<Item = Point>) -> Self {
        let grow = |bounds: Option<[Point; 2]>, point: Point| {
            let [low, high] = bounds.unwrap_or([point; 2]);
            Some([
                Point { x: low.x.min(point.x), y: low.y.min(point.y) },
                Point { x: high.x.max(point.x), y: high.y.max(point.y) },
            ])
        };
        Self(points.into_iter().fold(None, grow))
    }

    pub(crate) fn of_sheet(scan: &Scan, size_px: [u32; 2]) -> Self {
        let [width, height] = size_px.map(f64::from);
        Self::of(
            [[0.0, 0.0], [width, 0.0], [0.0, height], [width, height]].map(|corner| scan.point_at(corner, size_px)),
        )
    }

    pub(crate) fn centre_and_size(self) -> Option<(Point, [f64; 2])> {
        self.0.map(|[low, high]| (low.towards(high, 0.5), [high.x - low.x, high.y - low.y]))
    }

    pub(crate) fn corners(self) -> impl Iterator<Item = Point> {
        self.0.into_iter().flatten()
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        self.0.zip(other.0).is_some_and(|([low, high], [other_low, other_high])| {
            low.x <= other_high.x && other_low.x <= high.x && low.y <= other_high.y && other_low.y <= high.y
        })
    }

    fn envelope(self) -> AABB<[f64; 2]> {
        let [low, high] = self.0.unwrap_or_default();
        AABB::from_corners([low.x, low.y], [high.x, high.y])
    }
}

/// A place that can be pointed at.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Spot {
    Node(NodeId),
    /// So many metres from the edge's `from` node.
    Edge(EdgeId, f64),
}

/// A point of an edge's line, with the metres of track that it stands for.
#[derive(Clone, Copy)]
struct Bend {
    point: Point,
    at_m: f64,
}

/// A straight part of a line, with its edge and the index of its first bend.
type Segment = GeomWithData<Line<[f64; 2]>, (EdgeId, usize)>;

pub(crate) struct Drawing {
    lines: Vec<Vec<Bend>>,
    segments: RTree<Segment>,
    /// The yard's sections, each as one line.
    pub sections: Vec<(Bounds, Vec<Point>)>,
    pub bounds: Bounds,
    /// The usual distance between neighbouring tracks, which sets how wide vehicles are drawn.
    pub spacing: f64,
    /// Metres of track to a unit of the drawing, if most of it is to one scale.
    pub metres_per_unit: Option<f64>,
}

impl Drawing {
    pub(crate) fn new(yard: &Yard) -> Self {
        let mut scales = Vec::new();
        let line = |edge: EdgeId| {
            let sound = |point: Point| if point.x.abs() + point.y.abs() < FARTHEST { point } else { Point::default() };
            let line: Vec<Point> = yard.line(edge).map(sound).collect();
            let drawn: f64 = line.windows(2).map(|ends| ends[0].distance_to(ends[1])).sum();
            scales.push(yard.length_m(edge) / drawn.max(1e-9));
            // A faulty length is drawn as the stand-in that the yard gives it.
            let shares = yard
                .layout()
                .metres_along(yard.edge(edge), &line)
                .into_iter()
                .map(|at_m| at_m / yard.edge(edge).length_m);
            let metres = shares
                .enumerate()
                .map(|(index, share)| if share.is_finite() { share } else { index as f64 } * yard.length_m(edge));
            line.iter().zip(metres).map(|(&point, at_m)| Bend { point, at_m }).collect()
        };
        let lines: Vec<Vec<Bend>> = yard.edges().map(line).collect();
        let segments = yard.edges().flat_map(|edge| {
            lines[edge.index()].windows(2).enumerate().map(move |(index, ends)| {
                GeomWithData::new(
                    Line::new([ends[0].point.x, ends[0].point.y], [ends[1].point.x, ends[1].point.y]),
                    (edge, index),
                )
            })
        });
        let usual_scale = median(scales.clone());
        let to_scale =
            |usual: &f64| scales.iter().filter(|&scale| (scale / usual - 1.0).abs() < 0.15).count() * 2 > scales.len();
        let mut drawing = Self {
            segments: RTree::bulk_load(segments.collect()),
            bounds: Bounds::of(lines.iter().flatten().map(|bend| bend.point)),
            lines,
            sections: Vec::new(),
            spacing: yard.track_spacing().filter(|&spacing| spacing > 0.0).unwrap_or(f64::MAX),
            metres_per_unit: yard
                .layout()
                .scale_m
                .map(|scale_m| scale_m[0])
                .filter(|scale| scale.is_normal())
                .or(usual_scale.filter(to_scale)),
        };
        let lines = yard.sections().iter().map(|section| drawing.line(section));
        drawing.sections = lines.map(|line| (Bounds::of(line.iter().copied()), line)).collect();

        drawing
    }

    pub(crate) fn point(&self, edge: EdgeId, at_m: f64) -> Point {
        let bends = &self.lines[edge.index()];
        let after = bends.partition_point(|bend| bend.at_m < at_m).clamp(1, bends.len() - 1);
        let (from, to) = (bends[after - 1], bends[after]);
        from.point.towards(to.point, ((at_m - from.at_m) / (to.at_m - from.at_m).max(1e-9)).clamp(0.0, 1.0))
    }

    pub(crate) fn point_on(&self, stretch: &Stretch, along_m: f64) -> Option<Point> {
        stretch.place(along_m).map(|(piece, at_m)| self.point(piece.edge, at_m))
    }

    pub(crate) fn line(&self, stretch: &Stretch) -> Vec<Point> {
        let mut line: Vec<Point> = stretch.0.iter().flat_map(|piece| self.piece_line(piece)).collect();
        line.dedup_by(|next, last| next.distance_to(*last) < 1e-6);
        line
    }

    fn piece_line(&self, piece: &Piece) -> Vec<Point> {
        let (low_m, high_m) = piece.span_m();
        let inner = self.lines[piece.edge.index()].iter().filter(|bend| bend.at_m > low_m && bend.at_m < high_m);
        let mut line = vec![self.point(piece.edge, low_m)];
        line.extend(inner.map(|bend| bend.point).chain([self.point(piece.edge, high_m)]));
        if !piece.is_forward() {
            line.reverse();
        }
        line
    }

    /// Each segment near a part of the screen: its edge, its two bends, and where they are on the screen.
    fn near<'a>(&'a self, camera: &'a Camera, rect: Rect) -> impl Iterator<Item = (EdgeId, [Bend; 2], [Pos2; 2])> + 'a {
        self.segments.locate_in_envelope_intersecting(camera.bounds_of(rect).envelope()).map(|segment| {
            let (edge, index) = segment.data;
            let bends = [self.lines[edge.index()][index], self.lines[edge.index()][index + 1]];
            (edge, bends, bends.map(|bend| camera.screen_from(bend.point)))
        })
    }

    pub(crate) fn has_track_in(&self, camera: &Camera, rect: Rect) -> bool {
        self.near(camera, rect).any(|(_, _, [from, to])| {
            let side = |corner: Pos2| (to - from).rot90().dot(corner - from) > 0.0;
            [rect.right_top(), rect.left_bottom(), rect.right_bottom()]
                .iter()
                .any(|&corner| side(corner) != side(rect.min))
        })
    }

    /// What the pointer is on. A node that `counts` wins over the track through it.
    pub(crate) fn pick(
        &self,
        yard: &Yard,
        camera: &Camera,
        pointer: Pos2,
        counts: impl Fn(NodeId) -> bool,
    ) -> Option<Spot> {
        self.pick_among(yard, camera, pointer, counts, |_| true)
    }

    pub(crate) fn pick_among(
        &self,
        yard: &Yard,
        camera: &Camera,
        pointer: Pos2,
        counts: impl Fn(NodeId) -> bool,
        edge_counts: impl Fn(EdgeId) -> bool,
    ) -> Option<Spot> {
        let around = Rect::from_center_size(pointer, Vec2::splat(2.0 * TRACK_REACH));
        let nodes = self.near(camera, around).flat_map(|(edge, ..)| yard.ends(edge)).filter(|&node| counts(node));
        let nodes = nodes.map(|node| (camera.screen_from(yard.node(node).at).distance(pointer), Spot::Node(node)));
        let edges = self.near(camera, around).filter(|near| edge_counts(near.0)).map(|(edge, bends, [from, to])| {
            let share = ((pointer - from).dot(to - from) / from.distance_sq(to).max(1e-9)).clamp(0.0, 1.0);
            let at_m = bends[0].at_m + (bends[1].at_m - bends[0].at_m) * f64::from(share);
            (from.lerp(to, share).distance(pointer), Spot::Edge(edge, at_m))
        });
        nearest(nodes, NODE_REACH).or_else(|| nearest(edges, TRACK_REACH))
    }
}

fn nearest(spots: impl Iterator<Item = (f32, Spot)>, reach: f32) -> Option<Spot> {
    spots.filter(|spot| spot.0 <= reach).min_by(|one, other| one.0.total_cmp(&other.0)).map(|spot| spot.1)
}

fn median(mut values: Vec<f64>) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}
