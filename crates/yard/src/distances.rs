//! Distances along the track, whichever way the switches lead.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::{DirectedEdge, EdgeId, NodeId, TrackId, Yard};

impl Yard {
    /// To each node, from the nearest of some places that are each so far short of a node.
    pub fn distances_m(
        &self,
        starts: impl IntoIterator<Item = (NodeId, f64)>,
        length_m: impl Fn(EdgeId) -> f64,
    ) -> Vec<f64> {
        let mut edges_at = vec![Vec::new(); self.nodes().len()];
        for edge in self.edges() {
            let [from, to] = self.ends(edge);
            edges_at[from.index()].push((edge, to));
            edges_at[to.index()].push((edge, from));
        }
        let mut known_m = vec![f64::INFINITY; edges_at.len()];
        // The bits of a float that is not negative sort as the float does.
        let mut open: BinaryHeap<_> =
            starts.into_iter().map(|(node, gap_m)| Reverse((gap_m.to_bits(), node))).collect();
        while let Some(Reverse((bits, node))) = open.pop() {
            let here_m = f64::from_bits(bits);
            if here_m < known_m[node.index()] {
                known_m[node.index()] = here_m;
                for &(edge, next) in &edges_at[node.index()] {
                    open.push(Reverse(((here_m + length_m(edge).max(0.0)).to_bits(), next)));
                }
            }
        }
        known_m
    }

    /// Whether a train that goes on this way comes to a junction or to another track.
    pub fn leads_out(&self, track: TrackId, mut heading: DirectedEdge) -> bool {
        for _ in 0..self.edges().len() {
            match self.onward(heading).first() {
                None => return false,
                Some(_) if self.node(self.node_ahead(heading)).kind.is_junction() => return true,
                Some(passage) if self.track_of(passage.onto.edge).is_some_and(|next| next != track) => return true,
                Some(passage) => heading = passage.onto,
            }
        }
        true
    }
}
