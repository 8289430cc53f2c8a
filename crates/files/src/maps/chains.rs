//! The track between junctions, and what its shape tells: radii and fouling distances.

use std::f64::consts::{PI, TAU};

use polureis_yard::{NodeKind, Point};

use super::mesh::Mesh;

/// Bends are averaged over at least this, because a map's single vertices are a metre or two out.
const CURVE_WINDOW_M: f64 = 50.0;
/// The distance between track centres at which vehicles clear each other.
const CLEARANCE_M: f64 = 4.1;
const FOULING_M: std::ops::RangeInclusive<u8> = 21..=90;
const LEAST_CROSSING_FOULING_M: u8 = 5;

/// Segments from one end or junction to the next.
pub(super) struct Chain {
    pub segments: Vec<usize>,
    /// One more than the segments.
    pub vertices: Vec<usize>,
}

pub(super) fn chains(mesh: &Mesh) -> Vec<Chain> {
    let mut taken = vec![false; mesh.segments.len()];
    let mut chains = Vec::new();
    let (nodes, joints): (Vec<_>, Vec<_>) =
        (0..mesh.vertices.len()).partition(|&v| mesh.vertices[v].kind != NodeKind::Joint);
    // What is left for the joints to start is rings with no junction.
    for vertex in nodes.into_iter().chain(joints) {
        for &segment in &mesh.vertices[vertex].segments {
            if !taken[segment] {
                let (segments, mut vertices): (Vec<_>, Vec<_>) = mesh.walk(vertex, segment).unzip();
                segments.iter().for_each(|&segment| taken[segment] = true);
                vertices.insert(0, vertex);
                chains.push(Chain { segments, vertices });
            }
        }
    }
    chains
}

impl Chain {
    pub(super) fn length_m(&self, mesh: &Mesh) -> f64 {
        self.segments.iter().map(|&segment| mesh.segments[segment].length_m).sum()
    }

    /// One over the radius, for each segment.
    pub(super) fn curvatures(&self, mesh: &Mesh) -> Vec<f64> {
        // The heading, unwrapped, at the middle of each segment.
        let mut headings: Vec<(f64, f64)> = Vec::with_capacity(self.segments.len());
        let mut at_m = 0.0;
        for (&segment, ends) in self.segments.iter().zip(self.vertices.windows(2)) {
            let (from, to, length_m) =
                (mesh.vertices[ends[0]].at, mesh.vertices[ends[1]].at, mesh.segments[segment].length_m);
            let heading = (to.y - from.y).atan2(to.x - from.x);
            let unwrapped =
                headings.last().map_or(heading, |&(_, last)| last + (heading - last + PI).rem_euclid(TAU) - PI);
            headings.push((at_m + length_m / 2.0, unwrapped));
            at_m += length_m;
        }
        let heading_at = |at_m: f64| match headings.partition_point(|entry| entry.0 < at_m) {
            0 => headings[0].1,
            after if after == headings.len() => headings[after - 1].1,
            after => {
                let ((m0, heading0), (m1, heading1)) = (headings[after - 1], headings[after]);
                heading0 + (heading1 - heading0) * (at_m - m0) / (m1 - m0)
            }
        };
        let curvature = |(&segment, &(middle_m, _)): (&usize, &(f64, f64))| {
            let window_m = mesh.segments[segment].length_m.max(CURVE_WINDOW_M);
            (heading_at(middle_m + window_m / 2.0) - heading_at(middle_m - window_m / 2.0)).abs() / window_m
        };
        self.segments.iter().zip(&headings).map(curvature).collect()
    }
}

/// How far from a junction its legs have all drawn clear of each other, to the metre.
pub(super) fn fouling_m(mesh: &Mesh, vertex: usize) -> f64 {
    let kind = mesh.vertices[vertex].kind;
    let (a, b) = mesh.vertices[vertex].segments.split_at(kind.side_sizes().0);
    let mut farthest_m = if kind == NodeKind::Crossing { LEAST_CROSSING_FOULING_M } else { *FOULING_M.start() };
    for side in [a, b].into_iter().filter(|side| side.len() > 1) {
        let legs: Vec<Vec<Point>> = side.iter().map(|&segment| each_metre(mesh, vertex, segment)).collect();
        for (index, leg) in legs.iter().enumerate() {
            for other in &legs[..index] {
                let gaps_m: Vec<f64> = leg.iter().zip(other).map(|(one, other)| one.distance_to(*other)).collect();
                // Some tracks are drawn, or built, nearer than the clearance all the way.
                let wanted_m = CLEARANCE_M.min(0.95 * gaps_m.iter().copied().fold(0.0, f64::max));
                let clear_at = (0..=*FOULING_M.end()).zip(gaps_m).find(|&(_, gap_m)| gap_m >= wanted_m);
                farthest_m = farthest_m.max(clear_at.map_or(0, |(metres, _)| metres));
            }
        }
    }
    f64::from(farthest_m)
}

/// The place of each metre along a leg. Past the next junction it goes straight on.
fn each_metre(mesh: &Mesh, vertex: usize, segment: usize) -> Vec<Point> {
    let mut walk = mesh.walk(vertex, segment).map(|(_, next)| mesh.vertices[next].at);
    let (mut from, mut from_m) = (mesh.vertices[vertex].at, 0.0);
    let mut to = walk.next().unwrap_or(from);
    let place = |metres: u8| {
        while from_m + from.distance_to(to) < f64::from(metres)
            && let Some(next) = walk.next()
        {
            (from_m, from, to) = (from_m + from.distance_to(to), to, next);
        }
        from.towards(to, (f64::from(metres) - from_m) / from.distance_to(to).max(1e-9))
    };
    (0..=*FOULING_M.end()).map(place).collect()
}
