//! Takes lettering and symbols off the skeleton. Unlike track, they hold no long straight strokes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::Drawing;
use super::graph::Graph;
use crate::bitmap::{Bitmap, centre_of, directions};
use crate::measure::Gauge;

/// The pixels of the skeleton through which a straight stroke longer than a letter passes.
pub(super) fn on_long_strokes(drawing: &Drawing, skeleton: &Bitmap, going: impl Fn() -> Option<()>) -> Option<Bitmap> {
    let directions = directions(60);
    let mut strokes = Bitmap::new(skeleton.width, skeleton.height);
    for pixel in skeleton.pixels() {
        going()?;
        let long = |&way: &_| drawing.ink.has_stroke(centre_of(pixel), way, drawing.gauge.stroke_px());
        strokes.set(pixel, directions.iter().any(long));
    }
    Some(strokes)
}

fn stroke_pixels(graph: &Graph, strokes: &Bitmap, edge: usize) -> usize {
    graph.edges[edge].chain.iter().filter(|&&point| strokes.at(point)).count()
}

/// A letter that touches a line twice makes a loop with it. The side that is least like a line goes.
pub(super) fn open_small_loops(
    graph: &mut Graph,
    strokes: &Bitmap,
    gauge: Gauge,
    going: impl Fn() -> Option<()>,
) -> Option<()> {
    let mut edges = graph.edge_ids();
    let crooked = |graph: &Graph, id: usize| graph.edges[id].chain.len() - stroke_pixels(graph, strokes, id);
    edges.retain(|&id| (graph.edges[id].chain.len() as f64) < 6.0 * gauge.stroke_px());
    edges.sort_by_cached_key(|&id| {
        let length = graph.edges[id].chain.len();
        Reverse((crooked(graph, id) * 8 / length, crooked(graph, id), length))
    });
    for id in edges {
        going()?;
        let length = graph.edges[id].chain.len();
        let perimeter_px = if 3 * crooked(graph, id) > length { 7.0 } else { 2.2 } * gauge.stroke_px();
        if has_way_round(graph, id, (perimeter_px as usize).saturating_sub(length)) {
            graph.remove_edge(id);
        }
    }
    graph.join_all();
    Some(())
}

fn has_way_round(graph: &Graph, edge: usize, most_pixels: usize) -> bool {
    let [start, goal] = graph.edges[edge].ends;
    let (mut open, mut seen) = (BinaryHeap::from([Reverse((0, start))]), FxHashSet::default());
    while let Some(Reverse((pixels, node))) = open.pop().filter(|next| next.0.0 <= most_pixels) {
        if node == goal {
            return true;
        }
        if seen.insert(node) {
            let others = graph.nodes[node].legs.iter().filter(|leg| leg.edge != edge);
            open.extend(others.map(|&leg| Reverse((pixels + graph.edges[leg.edge].chain.len(), graph.far_node(leg)))));
        }
    }
    false
}

/// Removes loose edges with too little stroke in them. The weakest goes first and its neighbours are joined at once,
/// so that a line with letters all along it is not eaten from its end.
pub(super) fn remove_spurs(graph: &mut Graph, strokes: &Bitmap, shortest_px: f64) {
    let entry = |graph: &Graph, id: usize| Reverse((stroke_pixels(graph, strokes, id), id));
    let mut open: BinaryHeap<_> = graph.edge_ids().into_iter().map(|id| entry(graph, id)).collect();
    while let Some(Reverse((_, id))) = open.pop().filter(|next| (next.0.0 as f64) < shortest_px) {
        let ends = graph.edges[id].ends;
        let loose = ends[0] == ends[1] || ends.iter().any(|&node| graph.degree(node) == 1);
        if loose && !graph.remove_edge(id).is_empty() {
            for node in ends {
                let left = graph.join_at(node).or(graph.nodes[node].legs.first().map(|leg| leg.edge));
                open.extend(left.map(|id| entry(graph, id)));
            }
        }
    }
}
