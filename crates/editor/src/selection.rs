use std::collections::BTreeSet;

use polureis_yard::Layout;

/// Objects of a layout: nodes and edges by id, markers by index.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Selection {
    pub nodes: BTreeSet<String>,
    pub edges: BTreeSet<String>,
    pub markers: BTreeSet<usize>,
}

impl Selection {
    pub fn of_nodes(ids: impl IntoIterator<Item = String>) -> Self {
        Self { nodes: ids.into_iter().collect(), ..Self::default() }
    }

    pub fn of_edges(ids: impl IntoIterator<Item = String>) -> Self {
        Self { edges: ids.into_iter().collect(), ..Self::default() }
    }

    pub fn of_marker(index: usize) -> Self {
        Self { markers: BTreeSet::from([index]), ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty() && self.edges.is_empty() && self.markers.is_empty()
    }

    pub fn contains(&self, other: &Self) -> bool {
        self.nodes.is_superset(&other.nodes)
            && self.edges.is_superset(&other.edges)
            && self.markers.is_superset(&other.markers)
    }

    pub fn add(&mut self, other: Self) {
        self.nodes.extend(other.nodes);
        self.edges.extend(other.edges);
        self.markers.extend(other.markers);
    }

    /// Adds the objects, or takes them out if they are all in already.
    pub fn toggle(&mut self, other: Self) {
        if self.contains(&other) {
            (self.nodes, self.edges) = (&self.nodes - &other.nodes, &self.edges - &other.edges);
            self.markers = &self.markers - &other.markers;
        } else {
            self.add(other);
        }
    }

    /// Drops what the layout no longer has.
    pub fn keep_within(&mut self, layout: &Layout) {
        if !self.is_empty() {
            self.nodes =
                layout.nodes.iter().map(|node| &node.id).filter(|id| self.nodes.contains(*id)).cloned().collect();
            self.edges =
                layout.edges.iter().map(|edge| &edge.id).filter(|id| self.edges.contains(*id)).cloned().collect();
            self.markers.retain(|&index| index < layout.markers.len());
        }
    }
}
