//! Tells track from the frame, tables, buildings and other long lines.

use std::collections::BTreeMap;

use kurbo::Vec2;

use super::Drawing;
use super::graph::Graph;
use crate::blots::Groups;

/// Lines that are joined to one another.
#[derive(Default)]
struct Figure {
    edges: Vec<usize>,
    length_px: f64,
    free_ends: Vec<Vec2>,
    square_ends: usize,
    has_switch: bool,
}

/// The edges that are track: the networks with switches, and the lone lines that seem to belong with them.
pub(super) fn track(graph: &Graph, drawing: &Drawing) -> Vec<usize> {
    let stroke_px = drawing.gauge.stroke_px();
    let figures = figures(graph);
    let longest_px =
        figures.iter().filter(|figure| figure.has_switch).map(|figure| figure.length_px).fold(0.0, f64::max);
    let is_network = |figure: &Figure| {
        figure.has_switch
            && figure.length_px > (0.03 * longest_px).max(6.0 * stroke_px)
            && (2 * figure.square_ends < figure.free_ends.len() || figure.length_px > 0.3 * longest_px)
    };
    let (networks, others): (Vec<Figure>, Vec<Figure>) = figures.into_iter().partition(is_network);
    let network_ends: Vec<Vec2> = networks.iter().flat_map(|figure| figure.free_ends.clone()).collect();
    let size = Vec2::new(drawing.ink.width.into(), drawing.ink.height.into());
    let leads_on = |&end: &Vec2| {
        let leaves_box = end.x.min(end.y).min(size.x - end.x).min(size.y - end.y) < 3.0 * drawing.gauge.line_px;
        leaves_box || network_ends.iter().any(|&other| (other - end).length() < 2.5 * stroke_px)
    };
    let beside_network = |&end: &Vec2| {
        let mut points = networks.iter().flat_map(|figure| &figure.edges).flat_map(|&id| &graph.edges[id].chain);
        points.any(|&point| (point - end).length_squared() < (3.0 * stroke_px).powi(2))
    };
    // A track whose switch was lost. It may have one square end, while a wall has two.
    let cut_off = |figure: &Figure| {
        figure.square_ends < 2 && figure.length_px > 12.0 * stroke_px && figure.free_ends.iter().all(beside_network)
    };
    let belongs = |figure: &&Figure| {
        figure.square_ends == 0
            && figure.length_px > 3.0 * stroke_px
            && (networks.is_empty() || figure.length_px > 0.4 * size.x || figure.free_ends.iter().any(leads_on))
    };
    networks
        .iter()
        .chain(others.iter().filter(|figure| belongs(figure) || cut_off(figure)))
        .flat_map(|figure| figure.edges.clone())
        .collect()
}

fn figures(graph: &Graph) -> Vec<Figure> {
    let mut groups = Groups::new(graph.nodes.len());
    let edges = graph.edge_ids();
    edges.iter().for_each(|&id| groups.join(graph.edges[id].ends[0], graph.edges[id].ends[1]));
    let mut figures: BTreeMap<usize, Figure> = BTreeMap::new();
    for id in edges {
        let edge = &graph.edges[id];
        let figure = figures.entry(groups.root(edge.ends[0])).or_default();
        figure.edges.push(id);
        figure.length_px += edge.chain.len() as f64;
        for node in edge.ends.map(|node| &graph.nodes[node]) {
            figure.has_switch |= node.legs.len() > 2;
            if node.legs.len() == 1 {
                figure.free_ends.push(node.at);
                figure.square_ends += usize::from(node.square);
            }
        }
    }
    figures.into_values().collect()
}
