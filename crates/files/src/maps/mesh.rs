//! The map's track as straight segments on a plane.

use petgraph::unionfind::UnionFind;
use polureis_yard::{NodeKind, Point};
use rustc_hash::{FxHashMap, FxHashSet};

use super::raw::{Degrees, RawMap};
use super::tags::Tags;
use super::{Guesses, MapOptions};
use crate::Guess;

/// The ends of a shorter segment are one place.
const SHORTEST_M: f64 = 0.1;

pub(super) struct Vertex {
    pub at: Point,
    pub tags: Tags,
    /// The track goes on beyond the map's edge.
    pub cut_off: bool,
    /// Once the vertex is resolved: side `a`, then side `b`.
    pub segments: Vec<usize>,
    pub kind: NodeKind,
    pub guesses: Vec<Guess>,
}

impl Vertex {
    pub(super) fn new(at: Point) -> Self {
        let (segments, guesses) = (Vec::new(), Vec::new());
        Self { at, tags: Tags::default(), cut_off: false, segments, kind: NodeKind::Joint, guesses }
    }
}

pub(super) struct Segment {
    /// In the line's direction.
    pub ends: [usize; 2],
    pub length_m: f64,
    pub line: usize,
}

impl Segment {
    pub(super) fn other_end(&self, vertex: usize) -> usize {
        self.ends[usize::from(self.ends[0] == vertex)]
    }
}

pub(super) struct Mesh {
    pub vertices: Vec<Vertex>,
    pub segments: Vec<Segment>,
}

impl Mesh {
    pub(super) fn of(map: &RawMap, options: &MapOptions, guesses: &mut Guesses) -> Self {
        let mut mesh = Self { vertices: Vec::new(), segments: Vec::new() };
        let mut places = Vec::new();
        let mut vertex_of = FxHashMap::default();
        for (index, line) in map.lines.iter().enumerate() {
            let mut vertex = |node: &i64| {
                let place = *map.places.get(node)?;
                Some(*vertex_of.entry(*node).or_insert_with(|| {
                    let tags = map.node_tags.get(node).cloned().unwrap_or_default();
                    mesh.vertices.push(Vertex { tags, ..Vertex::new(Point::default()) });
                    places.push(place);
                    places.len() - 1
                }))
            };
            let vertices: Vec<Option<usize>> = line.nodes.iter().map(&mut vertex).collect();
            if vertices.contains(&None) {
                guesses.add(Guess::MissingNodes, &line.id);
            }
            for pair in vertices.windows(2) {
                match *pair {
                    [Some(from), Some(to)] => {
                        let length_m = offset_m(places[from], places[to]).distance_to(Point::default());
                        mesh.segments.push(Segment { ends: [from, to], length_m, line: index });
                    }
                    [Some(last), None] | [None, Some(last)] => mesh.vertices[last].cut_off = true,
                    _ => {}
                }
            }
        }
        mesh.drop_empty_and_doubled_segments(map, guesses);
        if options.largest_part_only {
            mesh.keep_largest_part(guesses);
        }
        for (index, segment) in mesh.segments.iter().enumerate() {
            segment.ends.iter().for_each(|&end| mesh.vertices[end].segments.push(index));
        }
        mesh.project(&places);
        mesh
    }

    fn drop_empty_and_doubled_segments(&mut self, map: &RawMap, guesses: &mut Guesses) {
        let mut same = UnionFind::<usize>::new(self.vertices.len());
        for segment in self.segments.iter().filter(|segment| segment.length_m < SHORTEST_M) {
            same.union(segment.ends[0], segment.ends[1]);
        }
        for vertex in 0..self.vertices.len() {
            let kept = same.find_mut(vertex);
            if kept != vertex && self.vertices[kept].tags.is_empty() {
                self.vertices[kept].tags = std::mem::take(&mut self.vertices[vertex].tags);
            }
        }
        let mut seen = FxHashSet::default();
        self.segments.retain_mut(|segment| {
            segment.ends = segment.ends.map(|end| same.find_mut(end));
            let [from, to] = segment.ends;
            let doubled = from != to && !seen.insert((from.min(to), from.max(to)));
            if doubled {
                guesses.add(Guess::DoubledSegments, &map.lines[segment.line].id);
            }
            from != to && !doubled
        });
    }

    fn keep_largest_part(&mut self, guesses: &mut Guesses) {
        let mut parts = UnionFind::<usize>::new(self.vertices.len());
        for segment in &self.segments {
            parts.union(segment.ends[0], segment.ends[1]);
        }
        let mut lengths_m = vec![0.0; self.vertices.len()];
        self.segments.iter().for_each(|segment| lengths_m[parts.find_mut(segment.ends[0])] += segment.length_m);
        let largest = (0..lengths_m.len()).max_by(|&one, &other| lengths_m[one].total_cmp(&lengths_m[other]));
        self.segments.retain(|segment| Some(parts.find_mut(segment.ends[0])) == largest);
        lengths_m.iter().filter(|&&length_m| length_m > 0.0).skip(1).for_each(|_| guesses.count(Guess::SmallerParts));
    }

    /// Puts the vertices on a plane, turned so that the track's longest extent lies along x.
    fn project(&mut self, places: &[Degrees]) {
        let Some(first) = self.segments.first() else { return };
        let origin = places[first.ends[0]];
        let mean_latitude = self.segments.iter().map(|segment| places[segment.ends[0]].latitude).sum::<f64>()
            / self.segments.len() as f64;
        let origin = Degrees { latitude: mean_latitude, ..origin };
        let points: Vec<Point> = places.iter().map(|&place| flat_offset_m(origin, place, mean_latitude)).collect();
        let total_m: f64 = self.segments.iter().map(|segment| segment.length_m).sum();
        let mean = |value: &dyn Fn(Point) -> f64| {
            let weighted =
                |segment: &Segment| segment.ends.iter().map(|&end| value(points[end])).sum::<f64>() * segment.length_m;
            self.segments.iter().map(weighted).sum::<f64>() / (2.0 * total_m)
        };
        let (x0, y0) = (mean(&|point| point.x), mean(&|point| point.y));
        let spread_xy = mean(&|point| (point.x - x0) * (point.y - y0));
        let spread_difference = mean(&|point| (point.x - x0).powi(2) - (point.y - y0).powi(2));
        let (sin, cos) = ((2.0 * spread_xy).atan2(spread_difference) / 2.0).sin_cos();
        for (vertex, point) in self.vertices.iter_mut().zip(&points) {
            let (x, y) = (point.x - x0, point.y - y0);
            vertex.at = Point { x: x * cos + y * sin, y: y * cos - x * sin };
        }
    }

    /// The vertices along the track that leaves a vertex by a segment, as far as the next end or junction.
    pub(super) fn walk(&self, vertex: usize, segment: usize) -> impl Iterator<Item = (usize, usize)> {
        let first = (segment, self.segments[segment].other_end(vertex));
        std::iter::successors(Some(first), move |&(segment, at)| match self.vertices[at].segments[..] {
            [one, other] if at != vertex => {
                let next = if one == segment { other } else { one };
                Some((next, self.segments[next].other_end(at)))
            }
            _ => None,
        })
    }
}

/// East and north from one place to a near one, on the WGS 84 ellipsoid.
fn offset_m(from: Degrees, to: Degrees) -> Point {
    flat_offset_m(from, to, from.latitude.midpoint(to.latitude))
}

fn flat_offset_m(from: Degrees, to: Degrees, latitude: f64) -> Point {
    const EQUATOR_RADIUS_M: f64 = 6_378_137.0;
    const ECCENTRICITY_SQUARED: f64 = 0.006_694_38;
    let (sin, cos) = latitude.to_radians().sin_cos();
    let flattening = 1.0 - ECCENTRICITY_SQUARED * sin * sin;
    let east_radius_m = EQUATOR_RADIUS_M / flattening.sqrt();
    let north_radius_m = east_radius_m * (1.0 - ECCENTRICITY_SQUARED) / flattening;
    let east_degrees = (to.longitude - from.longitude + 540.0) % 360.0 - 180.0;
    Point {
        x: east_degrees.to_radians() * east_radius_m * cos,
        y: (to.latitude - from.latitude).to_radians() * north_radius_m,
    }
}
