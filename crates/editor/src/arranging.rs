//! Moves, deletes and copies what is drawn.

use std::collections::{BTreeMap, BTreeSet};

use polureis_yard::{Edge, Layout, Marker, MarkerKind, Node, NodeKind, Point};

use crate::error::Result;
use crate::{Editor, Selection};

/// Copied edges, with their nodes and markers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fragment {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    markers: Vec<Marker>,
}

impl Fragment {
    /// `None` if no edge is selected.
    pub fn copy(layout: &Layout, selection: &Selection) -> Option<Self> {
        let has_node = |id: &String| layout.nodes.iter().any(|node| node.id == *id);
        let edges = layout
            .edges
            .iter()
            .filter(|edge| selection.edges.contains(&edge.id) && has_node(&edge.from) && has_node(&edge.to));
        let edges: Vec<Edge> = edges.cloned().collect();
        let ends: BTreeSet<&String> = edges.iter().flat_map(|edge| [&edge.from, &edge.to]).collect();
        let nodes = layout.nodes.iter().filter(|node| ends.contains(&node.id)).cloned().collect();
        let markers =
            layout.markers.iter().filter(|marker| edges.iter().any(|edge| edge.id == marker.edge)).cloned().collect();
        (!edges.is_empty()).then_some(Self { nodes, edges, markers })
    }

    /// The middle of its nodes.
    pub fn centre(&self) -> Point {
        let mean = |value: fn(&Node) -> f64| self.nodes.iter().map(value).sum::<f64>() / self.nodes.len().max(1) as f64;
        Point { x: mean(|node| node.at.x), y: mean(|node| node.at.y) }
    }
}

fn shifted(point: Point, by: Point) -> Point {
    Point { x: point.x + by.x, y: point.y + by.y }
}

impl Editor {
    /// Moves the selected nodes, and the selected edges with theirs. Other edges stretch to follow.
    pub fn shift(&mut self, selection: &Selection, by: Point) -> Result<()> {
        let selected = self.layout().edges.iter().filter(|edge| selection.edges.contains(&edge.id));
        let nodes: BTreeSet<String> =
            selected.flat_map(|edge| [&edge.from, &edge.to]).chain(&selection.nodes).cloned().collect();
        let layout = self.layout_mut();
        layout.nodes.iter_mut().filter(|node| nodes.contains(&node.id)).for_each(|node| node.at = shifted(node.at, by));
        let mut stretched = Vec::new();
        for edge in &mut layout.edges {
            if selection.edges.contains(&edge.id) {
                edge.points.iter_mut().for_each(|point| *point = shifted(*point, by));
            } else if nodes.contains(&edge.from) || nodes.contains(&edge.to) {
                stretched.push(edge.id.clone());
            }
        }
        stretched.iter().try_for_each(|edge| self.remeasure(edge))
    }

    /// Gives an edge other bends between its nodes.
    pub fn set_bends(&mut self, edge: &str, points: Vec<Point>) -> Result<()> {
        self.edge_mut(edge)?.points = points;
        self.remeasure(edge)
    }

    /// A joint goes by joining its edges, and any other node takes its edges with it.
    pub fn delete(&mut self, selection: &Selection) -> Result<()> {
        let mut index = 0..;
        self.layout_mut().markers.retain(|_| index.next().is_some_and(|index| !selection.markers.contains(&index)));
        let is_joint = |id: &&String| self.node(id).is_ok_and(|node| node.kind == NodeKind::Joint);
        let (joints, others): (Vec<&String>, Vec<&String>) = selection.nodes.iter().partition(is_joint);
        let doomed = |edge: &&Edge| {
            selection.edges.contains(&edge.id) || others.contains(&&edge.from) || others.contains(&&edge.to)
        };
        let edges: Vec<Edge> = self.layout().edges.iter().filter(doomed).cloned().collect();
        self.layout_mut().edges.retain(|edge| !edges.contains(edge));
        edges.iter().for_each(|edge| self.edge_is_gone(&edge.id));
        let ends = edges.iter().flat_map(|edge| [&edge.from, &edge.to]).chain(others);
        let ends: Vec<String> = ends.filter(|end| self.node(end).is_ok()).cloned().collect();
        let lone_joints: Vec<&String> = joints.into_iter().filter(|joint| !ends.contains(joint)).collect();
        lone_joints.into_iter().try_for_each(|joint| self.join(joint))?;
        self.settle_all(ends)
    }

    /// Adds a copy, moved by `by`, with numbers of its own. Returns what was added.
    pub fn paste(&mut self, fragment: &Fragment, by: Point) -> Result<Selection> {
        let (mut node_ids, mut edge_ids) = (BTreeMap::new(), BTreeMap::new());
        for node in &fragment.nodes {
            let mut copy = node.clone();
            let prefix = if node.kind.is_junction() {
                ""
            } else if node.b.is_empty() {
                "E"
            } else {
                "J"
            };
            (copy.id, copy.at, copy.provisional) =
                (self.fresh_node_id(prefix), shifted(node.at, by), node.kind.is_junction());
            node_ids.insert(&node.id, self.layout_mut().nodes.push_mut(copy).id.clone());
        }
        for edge in &fragment.edges {
            let mut copy = edge.clone();
            (copy.id, copy.track) = (self.fresh_edge_id(), None);
            (copy.from, copy.to) = (node_ids[&edge.from].clone(), node_ids[&edge.to].clone());
            copy.points.iter_mut().for_each(|point| *point = shifted(*point, by));
            edge_ids.insert(&edge.id, self.layout_mut().edges.push_mut(copy).id.clone());
        }
        for marker in &fragment.markers {
            self.layout_mut().markers.push_mut(marker.clone()).edge.clone_from(&edge_ids[&marker.edge]);
        }
        let mut cut_nodes = Vec::new();
        for id in node_ids.into_values() {
            let Node { a, b, .. } = self.node_mut(&id)?;
            let is_whole = a.iter().chain(b.iter()).all(|edge| edge_ids.contains_key(edge));
            a.iter_mut().chain(b).for_each(|edge| *edge = edge_ids.get(&*edge).cloned().unwrap_or_default());
            cut_nodes.extend((!is_whole).then_some(id));
        }
        self.settle_all(cut_nodes)?;
        self.touched.extend(edge_ids.values().cloned());
        let mut added = Selection::of_edges(edge_ids.into_values());
        added.keep_within(self.layout());
        Ok(added)
    }

    /// Returns the new marker's index.
    pub fn add_marker(&mut self, kind: MarkerKind, edge: &str, at_m: f64) -> Result<usize> {
        let at_m = crate::topology::to_the_centimetre(at_m).clamp(0.0, self.edge(edge)?.length_m.max(0.0));
        self.layout_mut().markers.push(Marker::new(kind, edge, at_m));
        Ok(self.layout().markers.len() - 1)
    }
}
