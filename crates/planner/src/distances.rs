//! Distances along the track, whichever way the switches lead.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use polureis_yard::{EdgeId, NodeId, Yard};

use crate::rows::Row;

/// How far each row is from the nearest of some.
pub(crate) struct Nearness<'a> {
    yard: &'a Yard,
    known_m: Vec<f64>,
}

impl<'a> Nearness<'a> {
    pub(crate) fn to<'r>(yard: &'a Yard, rows: impl IntoIterator<Item = &'r Row>) -> Self {
        let exits = rows.into_iter().flat_map(|row| row.open_ends().map(|end| row.exit(yard, end)));
        Self { yard, known_m: distances_m(yard, exits, |edge| yard.length_m(edge)) }
    }

    pub(crate) fn distance_m(&self, row: &Row) -> f64 {
        let exits = row.open_ends().map(|end| row.exit(self.yard, end));
        exits.map(|(node, gap_m)| self.known_m[node.index()] + gap_m).fold(f64::INFINITY, f64::min)
    }
}

/// To each node, from the nearest of some places that are each so far short of a node.
pub(crate) fn distances_m(
    yard: &Yard,
    starts: impl IntoIterator<Item = (NodeId, f64)>,
    length_m: impl Fn(EdgeId) -> f64,
) -> Vec<f64> {
    let mut edges_at = vec![Vec::new(); yard.nodes().len()];
    for edge in yard.edges() {
        let [from, to] = yard.ends(edge);
        edges_at[from.index()].push((edge, to));
        edges_at[to.index()].push((edge, from));
    }
    let mut known_m = vec![f64::INFINITY; edges_at.len()];
    // The bits of a float that is not negative sort as the float does.
    let mut open: BinaryHeap<_> = starts.into_iter().map(|(node, gap_m)| Reverse((gap_m.to_bits(), node))).collect();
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
