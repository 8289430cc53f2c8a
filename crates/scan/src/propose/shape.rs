//! The straight pieces of an edge, and its polyline.

use kurbo::Vec2;

use super::Drawing;
use super::graph::{Graph, Leg};
use crate::fit::{self, Line, Piece};

fn reverse(pieces: &mut [Piece]) {
    pieces.reverse();
    for piece in pieces {
        *piece = Piece { line: Line { along: -piece.line.along, ..piece.line }, start: piece.end, end: piece.start };
    }
}

/// In order away from the leg's node.
pub(super) fn pieces(graph: &Graph, drawing: &Drawing, leg: Leg) -> Vec<Piece> {
    let (edge, gauge) = (&graph.edges[leg.edge], drawing.gauge);
    let mut middles = fit::centred(&drawing.ink, gauge, &edge.chain);
    for (node, tip) in edge.ends.into_iter().zip([edge.chain.first(), edge.chain.last()]) {
        // Between a junction and the fork of the skeleton, two lines run as one.
        if let Some(&tip) = tip.filter(|_| graph.degree(node) > 2) {
            middles
                .retain(|&point| fit::distance_to_segment_px(point, tip, graph.nodes[node].at) > 1.5 * gauge.line_px);
        }
    }
    let mut pieces = fit::pieces(&middles, gauge);
    for node in edge.ends {
        let false_start = |first: &Piece, next: &Piece| match graph.degree(node) {
            // The hook of a buffer stop, or a letter.
            1 => first.length_px() < gauge.stroke_px(),
            _ => {
                first.length_px() < gauge.stroke_px().min(0.7 * next.length_px())
                    && next.line.distance_px(graph.nodes[node].at) < 1.5 * gauge.line_px
            }
        };
        while matches!(&pieces[..], [first, next, ..] if false_start(first, next)) {
            pieces.remove(0);
        }
        reverse(&mut pieces);
    }
    if leg.end == 1 {
        reverse(&mut pieces);
    }
    pieces
}

pub(super) fn polyline(graph: &Graph, drawing: &Drawing, edge: usize) -> Option<Vec<Vec2>> {
    let pieces = pieces(graph, drawing, Leg { edge, end: 0 });
    let tip = |end: usize, fitted: Option<(Vec2, Vec2)>| {
        let node = &graph.nodes[graph.edges[edge].ends[end]];
        let Some((tip, outward)) = fitted.filter(|_| node.legs.len() == 1) else { return node.at };
        let rest_px = drawing.ink.reach_px(tip, outward, drawing.gauge.stroke_px()) - drawing.gauge.line_px / 2.0;
        tip + outward * rest_px.max(0.0)
    };
    let from = tip(0, pieces.first().map(|piece| (piece.start, -piece.line.along)));
    let to = tip(1, pieces.last().map(|piece| (piece.end, piece.line.along)));
    let mut line = fit::polyline(from, &pieces, to, drawing.gauge);
    line.dedup();
    (line.len() > 1).then_some(line)
}
