//! The trips that can be made from a state, and what each is reckoned to cost.

use std::ops::Range;

use polureis_shunting::Work;
use polureis_yard::EPSILON_M;

use crate::Aim;
use crate::legs::{Leg, Legs};
use crate::model::{END, Model, Role, TrackEnd, Trip, end_of, row_of, runs};
use crate::reach::Reach;

/// The train from the locomotive and then a row from its track end inwards: all that a trip splits anew.
#[derive(Default)]
pub(crate) struct Line {
    pub track_end: TrackEnd,
    pub wagons: Vec<u8>,
    /// How many of them the train has brought.
    pub had: usize,
    /// The length of the first 0, 1, 2… of them.
    pub lengths_m: Vec<f64>,
    /// Where the row is in the state.
    row: Range<usize>,
}

impl Line {
    pub(crate) fn at(model: &Model, state: &[u8], track_end: TrackEnd) -> Self {
        let mut line = Self::default();
        line.set(model, state, track_end);
        line
    }

    pub(crate) fn set(&mut self, model: &Model, state: &[u8], track_end: TrackEnd) {
        let mut lengths = runs(state).map(<[u8]>::len);
        (self.track_end, self.had) = (track_end, lengths.next().unwrap_or(0));
        let start = lengths.by_ref().take(row_of(track_end)).fold(self.had + 1, |start, length| start + length + 1);
        self.row = start..start + lengths.next().unwrap_or(0);
        self.wagons.clear();
        self.wagons.extend(&state[..self.had]);
        self.wagons.extend(&state[self.row.clone()]);
        if end_of(track_end) == 1 {
            self.wagons[self.had..].reverse();
        }
        self.lengths_m.clear();
        self.lengths_m.push(0.0);
        self.lengths_m.extend(self.wagons.iter().scan(0.0, |sum_m, &wagon| {
            *sum_m += model.kind(wagon).length_m;
            Some(*sum_m)
        }));
    }

    /// The numbers of wagons that the train can keep, so that it is no longer than `most_m` and the rest fit the row.
    pub(crate) fn splits(&self, model: &Model, most_m: f64) -> Range<usize> {
        if self.wagons.first().is_none_or(|&first| model.kind(first).needs_cover) {
            return 0..0;
        }
        let least_m = self.lengths_m[self.wagons.len()] - model.row(self.track_end).room_m - EPSILON_M;
        let up_to = |length_m: f64| self.lengths_m.partition_point(|&kept_m| kept_m <= length_m);
        up_to(least_m)..up_to(most_m)
    }

    /// Adds the row, from the left, as the trip leaves it.
    pub(crate) fn add_row(&self, keeps: usize, to: &mut Vec<u8>) {
        let left = self.wagons[keeps..].iter();
        if end_of(self.track_end) == 0 { to.extend(left) } else { to.extend(left.rev()) }
    }

    /// `state` is the one that the line was set from.
    pub(crate) fn split(&self, state: &[u8], keeps: usize, next: &mut Vec<u8>) {
        next.clear();
        next.extend(&self.wagons[..keeps]);
        next.extend(&state[self.had..self.row.start]);
        self.add_row(keeps, next);
        next.extend(&state[self.row.end..state.len() - 1]);
        next.push(self.track_end);
    }

    pub(crate) fn trip(&self, keeps: usize) -> Trip {
        Trip { track_end: self.track_end, keeps: keeps as u16 }
    }
}

impl Model<'_> {
    pub(crate) fn after(&self, state: &[u8], trip: Trip) -> Vec<u8> {
        let mut next = Vec::with_capacity(state.len());
        Line::at(self, state, trip.track_end).split(state, usize::from(trip.keeps), &mut next);
        next
    }

    /// The state before each trip, and after the last.
    pub(crate) fn states(&self, trips: &[Trip]) -> Vec<Vec<u8>> {
        let mut states = vec![self.first_state.clone()];
        trips.iter().enumerate().for_each(|(index, &trip)| states.push(self.after(&states[index], trip)));
        states
    }

    pub(crate) fn running_s(&self, length_m: f64) -> f64 {
        length_m * 3.6 / self.yard.settings().speed_limit_kmh
    }

    /// Two neighbours that a good plan seldom parts.
    pub(crate) fn belong_together(&self, one: u8, other: u8) -> bool {
        match (self.kind(one).role, self.kind(other).role) {
            (Role::InOrder { row, place }, Role::InOrder { row: other_row, place: other_place }) => {
                row == other_row && place.abs_diff(other_place) == 1
            }
            (one, other) => one == other,
        }
    }

    /// To take on so many wagons, after which the train has `all`.
    pub(crate) fn coupling_s(&self, taken: usize, all: usize) -> f64 {
        let norms = &self.document.norms;
        norms.coupling_s(self.start.consist.air_brakes, taken, all) + norms.of(Work::RemoveShoes).time_s(2.0)
    }

    /// The time of the leg, of the run along the row, and of the work there by the norms.
    pub(crate) fn time_s(&self, leg: Leg, line: &Line, keeps: usize) -> f64 {
        let time_s = |work, quantity: f64| self.document.norms.of(work).time_s(quantity);
        let (all, air_brakes) = (line.wagons.len(), self.start.consist.air_brakes);
        let [had_m, kept_m, all_m] = [line.had, keeps, all].map(|count| line.lengths_m[count]);
        let (held_m, left_m, far_m) = (all_m - had_m, all_m - kept_m, self.far_m[usize::from(line.track_end)]);
        let mut work_s = self.running_s((far_m - held_m).max(had_m - kept_m).max(0.0) + (far_m - left_m).max(0.0));
        if keeps > line.had {
            work_s += self.coupling_s(all - line.had, all);
        }
        if keeps < all {
            let walk_m = if keeps > line.had { left_m } else { 2.0 * (had_m - kept_m) };
            work_s += time_s(Work::LayShoes, 2.0) + time_s(Work::Walk, walk_m);
            work_s += self.document.norms.parting_s(air_brakes);
        }
        leg.time_s + work_s
    }

    /// In the aim's unit.
    pub(crate) fn cost(&self, leg: Leg, time_s: f64) -> f32 {
        let idle_kg_s = self.start.consist.locomotive.idle_fuel_kg_h / 3600.0;
        match self.task.aim {
            Aim::Trips => 1.0,
            Aim::Fuel => (leg.fuel_kg + (time_s - leg.time_s) * idle_kg_s) as f32,
            _ => time_s as f32,
        }
    }
}

/// The model with what has been learnt of the ways between its track ends.
pub(crate) struct Ground<'a> {
    pub model: &'a Model<'a>,
    pub legs: Legs,
    pub reach: Reach,
}

/// A bit for each row with wagons.
pub(crate) fn occupied(state: &[u8]) -> u64 {
    runs(state).skip(1).enumerate().filter(|(_, run)| !run.is_empty()).map(|(row, _)| 1 << row).sum()
}

impl Ground<'_> {
    pub(crate) fn leg(&mut self, state: &[u8], line: &Line) -> Option<Leg> {
        self.legs.between(self.model, state[state.len() - 1], line.track_end, line.lengths_m[line.had], occupied(state))
    }

    /// What the trips are reckoned to cost.
    pub(crate) fn reckon(&mut self, trips: &[Trip]) -> f32 {
        let model = self.model;
        let cost = |(state, trip): (Vec<u8>, &Trip)| {
            let line = Line::at(model, &state, trip.track_end);
            let leg = self.leg(&state, &line).unwrap_or_default();
            model.cost(leg, model.time_s(leg, &line, usize::from(trip.keeps)))
        };
        model.states(trips).into_iter().zip(trips).map(cost).sum()
    }

    /// Offers each track end that the train can come to, with the line there and the splits that can be made of it.
    pub(crate) fn visits(
        &mut self,
        state: &[u8],
        line: &mut Line,
        mut offer: impl FnMut(&Reach, &Line, Leg, Range<usize>),
    ) {
        let (model, from, occupied) = (self.model, state[state.len() - 1], occupied(state));
        let has_work = |track_end: TrackEnd| state[0] != END || occupied >> row_of(track_end) & 1 == 1;
        for track_end in model.track_ends().filter(|&track_end| track_end != from && has_work(track_end)) {
            line.set(model, state, track_end);
            let splits = line.splits(model, self.reach.out_m(track_end));
            if !splits.is_empty()
                && let Some(leg) = self.legs.between(model, from, track_end, line.lengths_m[line.had], occupied)
            {
                offer(&self.reach, line, leg, splits);
            }
        }
    }
}
