//! How near rows are to each other.

use polureis_yard::Yard;

use crate::rows::Row;

/// How far each row is from the nearest of some.
pub(crate) struct Nearness<'a> {
    yard: &'a Yard,
    known_m: Vec<f64>,
}

impl<'a> Nearness<'a> {
    pub(crate) fn to<'r>(yard: &'a Yard, rows: impl IntoIterator<Item = &'r Row>) -> Self {
        let exits = rows.into_iter().flat_map(|row| row.open_ends().map(|end| row.exit(yard, end)));
        Self { yard, known_m: yard.distances_m(exits, |edge| yard.length_m(edge)) }
    }

    pub(crate) fn distance_m(&self, row: &Row) -> f64 {
        let exits = row.open_ends().map(|end| row.exit(self.yard, end));
        exits.map(|(node, gap_m)| self.known_m[node.index()] + gap_m).fold(f64::INFINITY, f64::min)
    }
}
