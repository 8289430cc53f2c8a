//! Fouling zones: the track beside a junction where vehicles on neighbouring legs would touch.

use rustc_hash::FxHashMap;

use crate::{DirectedEdge, EPSILON_M, EdgeId, Mark, Node, NodeId, Piece, Stretch, Yard, checks};

pub(crate) fn fouling_m(node: &Node) -> f64 {
    if !node.kind.is_junction() {
        return 0.0;
    }
    let given_m = node.fouling_m.filter(|metres| checks::FOULING_M.contains(metres));
    given_m.unwrap_or_else(|| node.mark.unwrap_or(Mark::OneIn9).fouling_m())
}

/// All track within `reach_m` onward of the place `gap_m` before the end of `start`.
pub(crate) fn spread(yard: &Yard, start: DirectedEdge, gap_m: f64, reach_m: f64) -> Vec<Piece> {
    let part = |direction: DirectedEdge, skip_m: f64, take_m: f64| {
        let whole = yard.whole(direction);
        let end_m = (skip_m + take_m).min(whole.length_m());
        Piece { edge: direction.edge, from_m: whole.offset_m(skip_m), to_m: whole.offset_m(end_m) }
    };
    let mut pieces = vec![part(start, yard.length_m(start.edge) - gap_m, reach_m)];
    // Only the farthest reach into an edge is followed, so a mesh of short edges stays cheap.
    let mut reached: FxHashMap<DirectedEdge, (usize, f64)> = FxHashMap::default();
    let mut open = std::collections::VecDeque::from([(start, reach_m - gap_m)]);
    while let Some((from, left_m)) = open.pop_front() {
        for passage in yard.onward(from).iter().filter(|_| left_m > EPSILON_M) {
            let (index, best_m) = reached.entry(passage.onto).or_insert_with(|| {
                pieces.push(part(passage.onto, 0.0, 0.0));
                (pieces.len() - 1, 0.0)
            });
            if left_m > *best_m {
                *best_m = left_m;
                pieces[*index] = part(passage.onto, 0.0, left_m);
                open.push_back((passage.onto, left_m - yard.length_m(passage.onto.edge)));
            }
        }
    }
    pieces.retain(|piece| piece.length_m() > EPSILON_M);
    pieces
}

/// The zones of the legs on one side of a junction.
#[derive(Debug)]
struct Side {
    node: NodeId,
    legs: Vec<Vec<Piece>>,
}

#[derive(Clone, Debug)]
struct ZonePiece {
    piece: Piece,
    side: usize,
    leg: usize,
}

#[derive(Debug, Default)]
pub(crate) struct Zones {
    sides: Vec<Side>,
    by_edge: Vec<Vec<ZonePiece>>,
}

impl Zones {
    pub(crate) fn of(yard: &Yard) -> Self {
        let mut zones = Self { sides: Vec::new(), by_edge: vec![Vec::new(); yard.edges().len()] };
        for node in yard.nodes() {
            for edges in [&yard.node(node).a, &yard.node(node).b].into_iter().filter(|edges| edges.len() > 1) {
                let leaving = edges.iter().filter_map(|edge| yard.leaving(node, edge));
                let legs: Vec<_> =
                    leaving.map(|leg| spread(yard, leg, yard.length_m(leg.edge), yard.fouling_m(node))).collect();
                for (leg, pieces) in legs.iter().enumerate() {
                    for &piece in pieces {
                        zones.by_edge[piece.edge.index()].push(ZonePiece { piece, side: zones.sides.len(), leg });
                    }
                }
                zones.sides.push(Side { node, legs });
            }
        }
        zones
    }

    pub(crate) fn closed_by(&self, standing: &Stretch) -> Vec<(NodeId, Piece)> {
        let mut closed = Vec::new();
        for piece in &standing.0 {
            for zone in self.by_edge[piece.edge.index()].iter().filter(|zone| zone.piece.overlaps(piece)) {
                let side = &self.sides[zone.side];
                let others = side.legs.iter().enumerate().filter(|(leg, _)| *leg != zone.leg);
                closed.extend(
                    others
                        .flat_map(|(_, pieces)| pieces)
                        .filter(|other| other.length_m() > EPSILON_M)
                        .map(|&other| (side.node, other)),
                );
            }
        }
        closed
    }

    /// Takes a piece out of all zones, because the TRA counts it as useful.
    pub(crate) fn release(&mut self, useful: &Piece) {
        let (low_m, high_m) = useful.span_m();
        for zone in self.by_edge[useful.edge.index()].iter_mut().filter(|zone| zone.piece.overlaps(useful)) {
            let before = zone.piece;
            zone.piece.to_m = if before.is_forward() { low_m } else { high_m };
            self.sides[zone.side].legs[zone.leg]
                .iter_mut()
                .filter(|piece| **piece == before)
                .for_each(|piece| *piece = zone.piece);
        }
    }

    /// The span of an edge outside all zones. A zone always enters an edge by one of its ends.
    pub(crate) fn clear_span_m(&self, edge: EdgeId, length_m: f64) -> (f64, f64) {
        self.by_edge[edge.index()].iter().fold((0.0, length_m), |(low_m, high_m), zone| {
            if zone.piece.is_forward() {
                (low_m.max(zone.piece.to_m), high_m)
            } else {
                (low_m, high_m.min(zone.piece.to_m))
            }
        })
    }
}
