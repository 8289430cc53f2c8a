//! Where the wagons are, as the search keeps it.

use polureis_yard::EPSILON_M;

use crate::rows::CLEARANCE_M;

/// Ends the train and each row among a state's cells.
pub(crate) const END: u8 = u8::MAX;

/// A row and the end at which it is entered: twice the row, plus 1 from the right.
pub(crate) type TrackEnd = u8;
/// Where the train is before its first trip.
pub(crate) const START: TrackEnd = u8::MAX;

pub(crate) fn track_end_of(row: usize, end: usize) -> TrackEnd {
    (2 * row + end) as TrackEnd
}

pub(crate) fn row_of(track_end: TrackEnd) -> usize {
    usize::from(track_end / 2)
}

pub(crate) fn end_of(track_end: TrackEnd) -> usize {
    usize::from(track_end % 2)
}

/// The train goes in at a track end, wagons first, and comes away with so many of its own wagons and the row's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Trip {
    pub track_end: TrackEnd,
    pub keeps: u16,
    /// What is left is pushed to the row's far end, so that trains can reverse at this one.
    pub is_deep: bool,
}

/// The train, and then each row.
pub(crate) fn runs(cells: &[u8]) -> impl Iterator<Item = &[u8]> {
    cells[..cells.len() - 2].split(|&wagon| wagon == END)
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct State {
    /// The kinds of the train's wagons from the locomotive, those of each row from the left, and the train's track end.
    pub cells: Vec<u8>,
    /// For each row. With none, wagons are taken to be in nobody's way.
    pub spaces: Vec<Space>,
}

impl State {
    pub(crate) fn at(&self) -> TrackEnd {
        self.cells[self.cells.len() - 1]
    }

    pub(crate) fn train(&self) -> &[u8] {
        runs(&self.cells).next().unwrap_or_default()
    }

    pub(crate) fn row(&self, row: usize) -> &[u8] {
        runs(&self.cells).nth(row + 1).unwrap_or_default()
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = (usize, &[u8])> {
        runs(&self.cells).skip(1).enumerate()
    }
}

/// Where on its row a row's wagons stand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Space {
    /// At the left end and at the right; infinite on an empty row.
    pub free_m: [f32; 2],
    /// Between the groups.
    pub gaps_m: f32,
    /// How many cuts the plan has left at its outer end. They can be put farther in beforehand; others must be shoved.
    pub cuts: u8,
    /// Nothing has been taken from it, nor left.
    pub is_untouched: bool,
}

impl Space {
    pub(crate) const EMPTY: Self = Self { free_m: [f32::INFINITY; 2], gaps_m: 0.0, cuts: 0, is_untouched: false };

    pub(crate) fn is_empty(&self) -> bool {
        self.free_m[0].is_infinite()
    }

    /// With one group so far inside an end.
    pub(crate) fn of_one_cut(end: usize, free_m: f64, spare_m: f64) -> Self {
        let near_m = free_m.min(spare_m).max(0.0);
        let mut free_m = [near_m as f32, (spare_m - near_m).max(0.0) as f32];
        free_m.rotate_left(end);
        Self { free_m, gaps_m: 0.0, cuts: 1, is_untouched: false }
    }

    /// After so many metres of wagons have been added at an end, against the others; or taken, if it is negative.
    pub(crate) fn changed(mut self, end: usize, added_m: f64) -> Self {
        self.free_m[end] -= added_m as f32;
        let excess_m = (-self.free_m[end]).max(0.0);
        let closed_m = excess_m.min(self.gaps_m);
        self.gaps_m -= closed_m;
        self.free_m[end] += excess_m;
        self.free_m[1 - end] = (self.free_m[1 - end] - (excess_m - closed_m)).max(0.0);
        self.cuts = self.cuts.saturating_add(u8::from(self.cuts > 0 && added_m > EPSILON_M));
        Self { is_untouched: false, ..self }
    }

    /// After a cut has been left just inside an end, apart from the others.
    pub(crate) fn with_cut_apart(mut self, end: usize, cut_m: f64) -> Self {
        self.gaps_m += self.free_m[end] - (cut_m + CLEARANCE_M) as f32;
        self.free_m[end] = CLEARANCE_M as f32;
        Self { cuts: 1, is_untouched: false, ..self }
    }
}
