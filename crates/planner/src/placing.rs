//! How far into its row each cut of a plan is pushed.

use crate::model::Model;
use crate::state::{State, Trip, row_of};
use crate::trips::Line;

/// Where on its row a cut is left.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Placing {
    /// Room is left between it and the track end for so many more wagons.
    pub room_m: f64,
    /// It need not be pushed up to wagons that stand farther in.
    pub apart: bool,
    /// Nothing else is done on this row, so its fronts get their wagons now.
    pub is_last: bool,
    pub may_kick: bool,
}

/// How the cuts of a plan are placed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Style {
    /// Each leaves room for those that follow it.
    Foreseeing,
    /// Just as the search has reckoned with, which keeps clear all the ways that it counts on.
    AsReckoned,
    Kicking,
}

impl Model<'_> {
    /// The room to leave after each of some visits to a row, given the wagons that each leaves there.
    ///
    /// Wagons that are put far in make every later visit longer, and those that are not must be shoved to make room.
    fn rooms_m(&self, held: &[&[u8]]) -> Vec<f64> {
        let held_m: Vec<f64> = held.iter().map(|wagons| self.length_m(wagons)).collect();
        // For each visit: the least time from it on if it places the wagons anew, and the next visit that does so.
        let mut best = vec![(0.0, held.len()); held.len() + 1];
        for first in (0..held.len()).rev() {
            let (mut most_m, mut sum_m) = (0.0_f64, 0.0);
            best[first].0 = f64::INFINITY;
            for last in first..held.len() {
                (most_m, sum_m) = (most_m.max(held_m[last]), sum_m + held_m[last]);
                let shove_s = match held_m.get(last + 1) {
                    Some(&next_m) if next_m <= most_m => continue,
                    Some(_) => self.shove_s(held[last].len(), held[last + 1].len(), held_m[last]),
                    None => 0.0,
                };
                let runs_m = 2.0 * (most_m * (last + 1 - first) as f64 - sum_m);
                let time_s = self.running_s(runs_m) + shove_s + best[last + 1].0;
                if time_s < best[first].0 {
                    best[first] = (time_s, last + 1);
                }
            }
        }
        let mut rooms_m = Vec::new();
        while rooms_m.len() < held.len() {
            let placed_m = &held_m[rooms_m.len()..best[rooms_m.len()].1];
            let most_m = placed_m.iter().copied().fold(0.0, f64::max);
            rooms_m.extend(placed_m.iter().map(|held_m| most_m - held_m));
        }
        rooms_m
    }

    /// `states` are before each trip, and after the last.
    fn leave_room(&self, trips: &[Trip], states: &[State], placings: &mut [Placing]) {
        for row in 0..self.rows.len() {
            let visits: Vec<usize> = (0..trips.len()).filter(|&index| row_of(trips[index].track_end) == row).collect();
            let held = |&index: &usize| states[index + 1].row(row);
            for stay in visits.split(|index| held(index).is_empty()) {
                for (&index, room_m) in stay.iter().zip(self.rooms_m(&Vec::from_iter(stay.iter().map(held)))) {
                    placings[index].room_m = room_m;
                }
            }
        }
    }

    pub(crate) fn placings(&self, trips: &[Trip], style: Style) -> Vec<Placing> {
        let states = self.states(trips);
        let placing = |(index, &trip): (usize, &Trip)| {
            let (row, before) = (row_of(trip.track_end), &states[index]);
            Placing {
                room_m: 0.0,
                apart: self.leaves_apart(before.spaces[row], &Line::at(self, &before.cells, trip.track_end), trip),
                is_last: trips[index + 1..].iter().all(|later| row_of(later.track_end) != row),
                may_kick: style == Style::Kicking,
            }
        };
        let mut placings: Vec<Placing> = trips.iter().enumerate().map(placing).collect();
        if style != Style::AsReckoned {
            self.leave_room(trips, &states, &mut placings);
        }
        placings
    }
}
