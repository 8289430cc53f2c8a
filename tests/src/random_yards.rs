//! Small yards wired at random, so that loops, wyes and short stubs are common. All lengths are whole cells.

use polureis_yard::{
    Conditions, DirectedEdge, Drive, Edge, Layout, Lead, Node, NodeKind, Piece, Point, Stretch, TrackId, Yard,
};
use proptest::prelude::{Rng, RngExt};
use proptest::test_runner::{RngAlgorithm, TestRng};

pub(crate) const CELL_M: f64 = 5.0;

pub(crate) fn seeded(seed: u64) -> TestRng {
    TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4))
}

fn cells(rng: &mut impl Rng, range: std::ops::RangeInclusive<u32>) -> f64 {
    f64::from(rng.random_range(range)) * CELL_M
}

pub(crate) fn random_layout(rng: &mut impl Rng) -> Layout {
    use NodeKind::{Crossing, DoubleSlip, SingleSlip, ThreeWay, Turnout};
    let mut layout = Layout::default();
    layout.settings.switch_margin_m = cells(rng, 0..=2);
    let mut ports = Vec::new();
    for index in 0..rng.random_range(1..=6) {
        let kind =
            [Turnout, Turnout, Turnout, Turnout, ThreeWay, Crossing, SingleSlip, DoubleSlip][rng.random_range(0..8)];
        let mut node = Node::new(format!("n{index}"), kind, Point::default());
        node.fouling_m = Some(cells(rng, 1..=3));
        node.drive = Some(if rng.random_bool(0.4) { Drive::Hand } else { Drive::Powered });
        let (a, b) = kind.side_sizes();
        (node.a, node.b) = (vec![String::new(); a], vec![String::new(); b]);
        ports.extend((0..a + b).map(|port| (index, port)));
        layout.nodes.push(node);
    }
    while !ports.is_empty() {
        let from = ports.swap_remove(rng.random_range(0..ports.len()));
        let other = (!ports.is_empty() && rng.random_bool(0.7)).then(|| rng.random_range(0..ports.len()));
        let to = other.filter(|&other| ports[other].0 != from.0).map(|other| ports.swap_remove(other));
        let to = to.unwrap_or_else(|| {
            let mut end = Node::new(format!("n{}", layout.nodes.len()), NodeKind::BufferStop, Point::default());
            end.a = vec![String::new()];
            layout.nodes.push(end);
            (layout.nodes.len() - 1, 0)
        });
        let id = format!("e{}", layout.edges.len());
        for (node, port) in [from, to] {
            let Node { a, b, .. } = &mut layout.nodes[node];
            a.iter_mut().chain(b).nth(port).unwrap().clone_from(&id);
        }
        let length_m = if rng.random_bool(0.4) { cells(rng, 1..=4) } else { cells(rng, 5..=30) };
        let mut edge = Edge::new(&id, &layout.nodes[from.0].id, &layout.nodes[to.0].id, length_m);
        edge.track = Some(id);
        edge.gradient_permille = Some(rng.random_range(-8.0..8.0));
        edge.speed_limit_kmh = rng.random_bool(0.3).then(|| rng.random_range(3.0..25.0));
        edge.radius_m = rng.random_bool(0.3).then(|| rng.random_range(90.0..600.0));
        layout.edges.push(edge);
    }
    layout
}

/// A stretch that a random walk covers; `None` if the walk hits an end or an edge that it has been on.
fn random_stretch(rng: &mut impl Rng, yard: &Yard, length_m: f64) -> Option<Stretch> {
    let edge = yard.edges().nth(rng.random_range(0..yard.edges().len()))?;
    let mut walk = Stretch(vec![yard.whole(DirectedEdge { edge, forward: rng.random() })]);
    let start_m = cells(rng, 0..=(yard.length_m(edge) / CELL_M) as u32 - 1);
    while walk.length_m() < start_m + length_m {
        let onward = yard.onward(walk.0.last()?.direction());
        let next = onward.get(rng.random_range(0..onward.len().max(1)))?.onto;
        let node = yard.node_ahead(next);
        if walk.0.iter().any(|piece: &Piece| yard.ends(piece.edge).contains(&node)) {
            return None;
        }
        walk.0.push(yard.whole(next));
    }
    Some(walk.cut(start_m, start_m + length_m))
}

pub(crate) struct Case {
    pub body: Stretch,
    pub conditions: Conditions,
    pub track: TrackId,
    pub lead: Option<Lead>,
}

pub(crate) fn random_case(rng: &mut impl Rng, yard: &Yard) -> Option<Case> {
    let train_m = cells(rng, 4..=14);
    let body = random_stretch(rng, yard, train_m)?;
    let mut conditions = Conditions::default();
    if rng.random_bool(0.3) {
        conditions.standing.extend(random_stretch(rng, yard, 2.0 * CELL_M).filter(|group| !group.overlaps(&body)));
    }
    conditions.closed_edges.extend(yard.edges().filter(|_| rng.random_bool(0.03)));
    conditions.closed_nodes.extend(yard.nodes().filter(|_| rng.random_bool(0.03)));
    let tracks: Vec<_> = yard.tracks().iter().filter(|track| track.useful_length_m() >= train_m).collect();
    let track = tracks.get(rng.random_range(0..tracks.len().max(1)))?.id;
    Some(Case {
        body,
        conditions,
        track,
        lead: [None, Some(Lead::Locomotive), Some(Lead::Wagons)][rng.random_range(0..3)],
    })
}
