//! Puts junctions where the centre lines meet, and parts the lines that meet as track never does.

use kurbo::Vec2;

use super::graph::{Graph, Leg};
use super::{Drawing, shape};
use crate::blots::Groups;
use crate::fit::Piece;

/// The cosine of 72 degrees. No track turns more sharply.
const SHARPEST_TURN: f64 = 0.31;
/// At 4 degrees, the skeleton forks about this many line widths from the junction.
const FURTHEST_FORK: f64 = 25.0;

pub(super) fn cut_square_corners(graph: &mut Graph, drawing: &Drawing) {
    let mut open = graph.edge_ids();
    while let Some(edge) = open.pop() {
        let pieces = shape::pieces(graph, drawing, Leg { edge, end: 0 });
        let long: Vec<&Piece> =
            pieces.iter().filter(|piece| piece.length_px() > 0.6 * drawing.gauge.stroke_px()).collect();
        let Some(pair) = long.windows(2).find(|pair| pair[0].line.along.dot(pair[1].line.along) < SHARPEST_TURN) else {
            continue;
        };
        let (corner, chain) = (pair[0].end.lerp(pair[1].start, 0.5), &graph.edges[edge].chain);
        let Some(index) = (1..chain.len()).min_by_key(|&index| (chain[index] - corner).length() as u32) else {
            continue;
        };
        let ends = graph.edges[edge].ends;
        let mut before = graph.remove_edge(edge);
        let after = before.split_off(index);
        let tips = [graph.add_node(after[0]), graph.add_node(after[0])];
        tips.into_iter().for_each(|tip| graph.nodes[tip].square = true);
        open.extend([graph.add_edge([ends[0], tips[0]], before), graph.add_edge([tips[1], ends[1]], after)]);
    }
}

/// Also merges junctions that prove to be one: a skeleton draws a diamond or a three-way as two forks.
pub(super) fn place(graph: &mut Graph, drawing: &Drawing) {
    for node in 0..graph.nodes.len() {
        place_one(graph, drawing, node);
    }
    for edge in graph.edge_ids() {
        let ([one, other], chain) = (graph.edges[edge].ends, &graph.edges[edge].chain);
        let line_px = drawing.gauge.line_px;
        if graph.degree(one) < 3 || graph.degree(other) < 3 || chain.len() as f64 > 2.0 * FURTHEST_FORK * line_px {
            continue;
        }
        let (apart, chord) = (graph.nodes[other].at - graph.nodes[one].at, chain[chain.len() - 1] - chain[0]);
        // Forks that have passed each other are one junction too.
        if apart.length() < 3.5 * line_px || apart.dot(chord) < 0.0 {
            graph.remove_edge(edge);
            graph.nodes[other].legs.clone().into_iter().for_each(|leg| graph.move_leg(leg, one));
            graph.nodes[one].at += apart / 2.0;
            place_one(graph, drawing, one);
        }
    }
    graph.join_all();
}

/// The point nearest to the lines of all the legs, by least squares.
fn place_one(graph: &mut Graph, drawing: &Drawing, node: usize) {
    if graph.degree(node) < 3 {
        return;
    }
    let (at, furthest_px) = (graph.nodes[node].at, FURTHEST_FORK * drawing.gauge.line_px);
    // A faint pull to where it stands decides when the legs are parallel.
    let (mut xx, mut xy, mut yy, mut pull) = (1e-5, 0.0, 1e-5, Vec2::ZERO);
    for piece in graph.nodes[node].legs.iter().filter_map(|&leg| first_piece(graph, drawing, leg)) {
        let (normal, weight) = (piece.line.along.turn_90(), (piece.length_px() / furthest_px).min(1.0).powi(2));
        xx += weight * normal.x * normal.x;
        xy += weight * normal.x * normal.y;
        yy += weight * normal.y * normal.y;
        pull += normal * (weight * normal.dot(piece.line.point - at));
    }
    let shift = Vec2::new(yy * pull.x - xy * pull.y, xx * pull.y - xy * pull.x) / (xx * yy - xy * xy);
    let on_ink = |point: Vec2| drawing.ink.section(point, Vec2::new(1.0, 0.0), furthest_px).is_some();
    if shift.length() < furthest_px && (shift.length() < drawing.gauge.stroke_px() || on_ink(at + shift)) {
        graph.nodes[node].at += shift;
    }
}

fn first_piece(graph: &Graph, drawing: &Drawing, leg: Leg) -> Option<Piece> {
    shape::pieces(graph, drawing, leg).first().copied()
}

/// A train passes from each leg of a switch to another one. Legs that no passage links get nodes of their own.
pub(super) fn part_square_legs(graph: &mut Graph, drawing: &Drawing) {
    for node in 0..graph.nodes.len() {
        if graph.degree(node) < 3 {
            continue;
        }
        let (at, legs) = (graph.nodes[node].at, graph.nodes[node].legs.clone());
        let direction = |&leg: &Leg| {
            let chord = || (graph.nodes[graph.far_node(leg)].at - at).normalize();
            first_piece(graph, drawing, leg).map_or_else(chord, |piece| piece.line.along)
        };
        let directions: Vec<Vec2> = legs.iter().map(direction).collect();
        // The diagonals of a scissors crossover may cross squarely. Rules and walls that do so lie along the sheet.
        if legs.len() == 4 && directions.iter().all(|way| way.x.abs().min(way.y.abs()) > SHARPEST_TURN) {
            continue;
        }
        let mut groups = Groups::new(legs.len());
        for (one, other) in (0..legs.len()).flat_map(|one| (0..one).map(move |other| (one, other))) {
            if -directions[one].dot(directions[other]) > SHARPEST_TURN {
                groups.join(one, other);
            }
        }
        let mut homes = vec![node; legs.len()];
        for (index, &leg) in legs.iter().enumerate().skip(1) {
            let root = groups.root(index);
            homes[index] = if root == index { graph.add_node(at) } else { homes[root] };
            graph.move_leg(leg, homes[index]);
        }
        homes.into_iter().for_each(|home| graph.nodes[home].square = graph.degree(home) == 1);
    }
    graph.join_all();
}
