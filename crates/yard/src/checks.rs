//! Finds the faults of a layout.

use std::ops::RangeInclusive;

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Edge, Fault, Layout, Node, NodeKind, Object, OutOfRange, Point, Problem, Settings, Yard};

pub(crate) const LENGTH_M: RangeInclusive<f64> = 0.05..=1e6;
pub(crate) const FOULING_M: RangeInclusive<f64> = 0.0..=500.0;
const COORDINATE: RangeInclusive<f64> = -1e8..=1e8;
const RADIUS_M: RangeInclusive<f64> = 1.0..=1e9;
const SPEED_KMH: RangeInclusive<f64> = 0.5..=500.0;

/// The faults that each object shows by itself and beside its neighbours.
pub(crate) fn object_faults(layout: &Layout) -> Vec<Fault> {
    let mut faults = Vec::new();
    let mut add = |object: &dyn Fn() -> Object, problems: Vec<Problem>| {
        faults.extend(problems.into_iter().map(|problem| Fault::new(object(), problem)));
    };
    add(&|| Object::Yard, settings_problems(&layout.settings));
    add(&|| Object::Yard, drawing_problems(layout));
    for record in &layout.tracks {
        let typed = OutOfRange::check_given("useful_length_m", record.useful_length_m, LENGTH_M);
        add(&|| Object::Track(record.name.clone()), number_problems([typed]));
    }
    if layout.edges.is_empty() {
        add(&|| Object::Yard, vec![Problem::NoTrack]);
    }

    let mut edges_at: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
    for edge in &layout.edges {
        edges_at.entry(&edge.from).or_default().push(&edge.id);
        edges_at.entry(&edge.to).or_default().push(&edge.id);
    }
    let edge_ids: FxHashSet<&str> = layout.edges.iter().map(|edge| edge.id.as_str()).collect();
    let mut node_ids = FxHashSet::default();
    for node in &layout.nodes {
        let problems = if node_ids.insert(node.id.as_str()) {
            let touching = edges_at.get(node.id.as_str()).map_or(&[][..], Vec::as_slice);
            [side_problems(node, touching, &edge_ids), node_problems(node)].concat()
        } else {
            vec![Problem::RepeatedId]
        };
        add(&|| Object::Node(node.id.clone()), problems);
    }
    let mut seen = FxHashSet::default();
    for edge in &layout.edges {
        let mut problems = edge_problems(edge, &node_ids);
        problems.extend((!seen.insert(edge.id.as_str())).then_some(Problem::RepeatedId));
        add(&|| Object::Edge(edge.id.clone()), problems);
    }
    faults
}

fn number_problems(checks: impl IntoIterator<Item = Result<(), OutOfRange>>) -> Vec<Problem> {
    checks.into_iter().filter_map(Result::err).map(Problem::Number).collect()
}

fn check_point(point: Point) -> Result<(), OutOfRange> {
    OutOfRange::check("x", point.x, COORDINATE).and(OutOfRange::check("y", point.y, COORDINATE))
}

fn settings_problems(settings: &Settings) -> Vec<Problem> {
    number_problems([
        OutOfRange::check("speed_limit_kmh", settings.speed_limit_kmh, SPEED_KMH),
        OutOfRange::check("switch_margin_m", settings.switch_margin_m, 0.0..=500.0),
        OutOfRange::check("safety_gap_m", settings.safety_gap_m, 0.0..=500.0),
    ])
}

fn drawing_problems(layout: &Layout) -> Vec<Problem> {
    let scales = layout.scale_m.into_iter().flatten().map(|scale| OutOfRange::check("scale_m", scale, 1e-6..=1e6));
    let mut problems = number_problems(scales);
    if layout.scale_m.is_none() && layout.scan.is_some() && layout.edges.iter().any(|edge| edge.from_scale) {
        problems.push(Problem::NoScale);
    }
    problems
}

fn side_problems(node: &Node, touching: &[&str], edge_ids: &FxHashSet<&str>) -> Vec<Problem> {
    let mut problems = Vec::new();
    let (found, wanted) = ((node.a.len(), node.b.len()), node.kind.side_sizes());
    if found != wanted {
        problems.push(Problem::SideSizes { found, wanted });
    }
    let touching_set: FxHashSet<&str> = touching.iter().copied().collect();
    let mut listed = FxHashSet::default();
    for edge in node.a.iter().chain(&node.b) {
        if !listed.insert(edge.as_str()) {
            problems.push(Problem::EdgeListedTwice { edge: edge.clone() });
        } else if !edge_ids.contains(edge.as_str()) {
            problems.push(Problem::UnknownEdge { edge: edge.clone() });
        } else if !touching_set.contains(edge.as_str()) {
            problems.push(Problem::EdgeElsewhere { edge: edge.clone() });
        }
    }
    let unlisted = touching.iter().filter(|edge| listed.insert(edge));
    problems.extend(unlisted.map(|&edge| Problem::EdgeNotListed { edge: edge.to_owned() }));
    problems
}

fn node_problems(node: &Node) -> Vec<Problem> {
    let mut problems = number_problems([
        check_point(node.at),
        OutOfRange::check_given("fouling_m", node.fouling_m, FOULING_M),
        OutOfRange::check_given("radius_m", node.radius_m, RADIUS_M),
    ]);
    if [node.normal_position, node.fixed_position]
        .iter()
        .flatten()
        .any(|position| !node.kind.positions().contains(position))
    {
        problems.push(Problem::ImpossiblePosition);
    }
    if node.kind.is_junction() && node.fouling_m.is_none() && node.mark.is_none() {
        problems.push(Problem::FoulingAssumed { assumed_m: crate::zones::fouling_m(node) });
    }
    if node.kind == NodeKind::SingleSlip && node.slip_side_unknown {
        problems.push(Problem::SlipSideUnknown);
    }
    problems
}

fn edge_problems(edge: &Edge, node_ids: &FxHashSet<&str>) -> Vec<Problem> {
    let mut problems = number_problems([
        OutOfRange::check("length_m", edge.length_m, LENGTH_M),
        OutOfRange::check_given("gradient_permille", edge.gradient_permille, -200.0..=200.0),
        OutOfRange::check_given("radius_m", edge.radius_m, RADIUS_M),
        OutOfRange::check_given("speed_limit_kmh", edge.speed_limit_kmh, SPEED_KMH),
        edge.points.iter().copied().try_for_each(check_point),
    ]);
    let unknown = [&edge.from, &edge.to].into_iter().filter(|node| !node_ids.contains(node.as_str()));
    problems.extend(unknown.map(|node| Problem::UnknownNode { node: node.clone() }));
    if edge.from == edge.to {
        problems.push(Problem::EndsAtOneNode { node: edge.from.clone() });
    }
    problems
}

/// The faults that show only in the whole graph.
pub(crate) fn network_faults(yard: &Yard) -> Vec<Fault> {
    let mut faults = cut_off_parts(yard);
    for track in yard.tracks() {
        let mut numbers = FxHashMap::default();
        let mut joined = UnionFind::<usize>::new(track.edges.len());
        let mut parts = track.edges.len();
        for (index, &edge) in track.edges.iter().enumerate() {
            for node in yard.ends(edge) {
                parts -= usize::from(joined.union(index, *numbers.entry(node).or_insert(index)));
            }
        }
        if parts > 1 {
            faults.push(Fault::new(Object::Track(track.name.clone()), Problem::TrackInParts { parts }));
        }
    }
    for (index, marker) in yard.layout().markers.iter().enumerate() {
        let problem = match yard.find_edge(&marker.edge) {
            Some(edge) => {
                OutOfRange::check("at_m", marker.at_m, 0.0..=yard.length_m(edge) + 0.02).err().map(Problem::Number)
            }
            None => Some(Problem::UnknownEdge { edge: marker.edge.clone() }),
        };
        let length = OutOfRange::check_given("length_m", marker.length_m, 1.0..=1e5);
        let operation = OutOfRange::check_given("operation_min", marker.operation_min, 0.0..=1440.0);
        let figures = length.and(operation).and(marker.cargo_times.check());
        let problem = problem.or(figures.err().map(Problem::Number));
        faults.extend(problem.map(|problem| Fault::new(Object::Marker(index), problem)));
    }
    for record in yard.layout().tracks.iter().filter(|record| !record.restrictions.has_rising_axles()) {
        faults.push(Fault::new(Object::Track(record.name.clone()), Problem::AxlesDoNotRise));
    }
    let unknown = yard.layout().tracks.iter().filter(|record| yard.find_track(&record.name).is_none());
    faults.extend(unknown.map(|record| Fault::new(Object::Yard, Problem::UnknownTrack { track: record.name.clone() })));
    faults
}

/// Every connected part but the longest.
fn cut_off_parts(yard: &Yard) -> Vec<Fault> {
    let mut parts = std::collections::BTreeMap::new();
    for edge in yard.edges() {
        parts.entry(yard.part(yard.ends(edge)[0])).or_insert((edge, 0.0)).1 += yard.length_m(edge);
    }
    let mut parts: Vec<_> = parts.into_values().collect();
    parts.sort_by(|one, other| other.1.total_cmp(&one.1));
    let faults = parts
        .into_iter()
        .skip(1)
        .map(|(edge, length_m)| Fault::new(Object::of_edge(yard.edge(edge)), Problem::CutOff { length_m }));
    faults.collect()
}
