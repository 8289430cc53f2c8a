//! A skeleton as nodes and the chains of pixels between them.

use kurbo::Vec2;
use rustc_hash::FxHashMap;

use crate::bitmap::{AROUND, Bitmap, Pixel, centre_of};

#[derive(Default)]
pub(super) struct Graph {
    pub(super) nodes: Vec<Node>,
    /// Removed edges stay, with empty chains, so that indices hold.
    pub(super) edges: Vec<Edge>,
}

pub(super) struct Node {
    pub(super) at: Vec2,
    pub(super) legs: Vec<Leg>,
    /// An end that met another line at about a right angle, as walls and rules do and track does not.
    pub(super) square: bool,
}

pub(super) struct Edge {
    pub(super) ends: [usize; 2],
    pub(super) chain: Vec<Vec2>,
}

/// One end of an edge.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Leg {
    pub(super) edge: usize,
    pub(super) end: usize,
}

impl Graph {
    pub(super) fn of(skeleton: &Bitmap) -> Graph {
        // A diagonal step counts only where there is no way round the corner, or every stair would be a junction.
        let neighbours = |[x, y]: Pixel| {
            let open =
                move |[dx, dy]: &Pixel| dx * dy == 0 || !(skeleton.get([x + dx, y]) || skeleton.get([x, y + dy]));
            AROUND.into_iter().filter(open).map(move |[dx, dy]| [x + dx, y + dy]).filter(|&next| skeleton.get(next))
        };
        let mut graph = Graph::default();
        let forks: Vec<Pixel> = skeleton.pixels().filter(|&pixel| neighbours(pixel).count() != 2).collect();
        let node_at: FxHashMap<Pixel, usize> = forks.iter().map(|&at| (at, graph.add_node(centre_of(at)))).collect();
        for (start, &fork) in forks.iter().enumerate() {
            for first in neighbours(fork) {
                let (mut chain, mut before, mut pixel) = (vec![centre_of(fork), centre_of(first)], fork, first);
                while !node_at.contains_key(&pixel)
                    && let Some(next) = neighbours(pixel).find(|&next| next != before)
                {
                    (before, pixel) = (pixel, next);
                    chain.push(centre_of(pixel));
                }
                // Each chain is walked from both ends.
                if let Some(&end) = node_at.get(&pixel).filter(|&&end| (start, first) < (end, before)) {
                    graph.add_edge([start, end], chain);
                }
            }
        }
        graph
    }

    pub(super) fn add_node(&mut self, at: Vec2) -> usize {
        self.nodes.push(Node { at, legs: Vec::new(), square: false });
        self.nodes.len() - 1
    }

    pub(super) fn add_edge(&mut self, ends: [usize; 2], chain: Vec<Vec2>) -> usize {
        let edge = self.edges.len();
        (0..2).for_each(|end| self.nodes[ends[end]].legs.push(Leg { edge, end }));
        self.edges.push(Edge { ends, chain });
        edge
    }

    pub(super) fn remove_edge(&mut self, id: usize) -> Vec<Vec2> {
        self.edges[id].ends.into_iter().for_each(|node| self.nodes[node].legs.retain(|leg| leg.edge != id));
        std::mem::take(&mut self.edges[id].chain)
    }

    pub(super) fn edge_ids(&self) -> Vec<usize> {
        (0..self.edges.len()).filter(|&id| !self.edges[id].chain.is_empty()).collect()
    }

    pub(super) fn degree(&self, node: usize) -> usize {
        self.nodes[node].legs.len()
    }

    pub(super) fn far_node(&self, leg: Leg) -> usize {
        self.edges[leg.edge].ends[1 - leg.end]
    }

    pub(super) fn move_leg(&mut self, leg: Leg, to: usize) {
        let from = std::mem::replace(&mut self.edges[leg.edge].ends[leg.end], to);
        self.nodes[from].legs.retain(|&other| other != leg);
        self.nodes[to].legs.push(leg);
    }

    /// Makes one edge of the two at a node, if it has just two.
    pub(super) fn join_at(&mut self, node: usize) -> Option<usize> {
        let [one, other] = self.nodes[node].legs[..] else { return None };
        if one.edge == other.edge {
            return None;
        }
        let ends = [self.far_node(one), self.far_node(other)];
        let (mut chain, mut rest) = (self.remove_edge(one.edge), self.remove_edge(other.edge));
        if one.end == 0 {
            chain.reverse();
        }
        if other.end == 1 {
            rest.reverse();
        }
        chain.append(&mut rest);
        chain.dedup();
        Some(self.add_edge(ends, chain))
    }

    pub(super) fn join_all(&mut self) {
        for node in 0..self.nodes.len() {
            self.join_at(node);
        }
    }
}
