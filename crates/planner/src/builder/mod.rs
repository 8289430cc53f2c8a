//! Builds a plan by rule, one row at a time: clear it, fetch what it needs next, and put the rest aside.
//!
//! Every haul must bring the row nearer to its goal, so the building ends. With a seed it makes its choices at random.

mod clearing;
mod dropping;
mod hauling;

use crate::budget::{Budget, Stopped};
use crate::legs::{Journey, Leg, Load};
use crate::model::Model;
use crate::state::{State, TrackEnd, Trip, row_of};
use crate::trips::{Ground, Line};

/// What a trip is taken to cost, where choices are weighed.
const TRIP_S: f64 = 180.0;
/// A trip that is weighed counts as looking at so many states.
const STATES_PER_TRY: usize = 4;
const MOST_CLEARINGS: usize = 8;

/// How far a plan has been built. It can be gone back to.
#[derive(Clone)]
struct Progress {
    state: State,
    trips: Vec<Trip>,
    time_s: f64,
}

pub(crate) struct Built {
    /// From the state that the building began in.
    pub trips: Vec<Trip>,
    pub is_whole: bool,
}

pub(crate) struct Builder<'g, 'a> {
    ground: &'g mut Ground<'a>,
    model: &'a Model<'a>,
    now: Progress,
    rng: fastrand::Rng,
    /// Weights are upset by up to so many trips.
    noise: f64,
    /// For each row, the end from which it is cleared and filled in order.
    entries: Vec<TrackEnd>,
    /// The rows that the task's ways run on, one bit each.
    thoroughfares: u64,
    /// Those that have been cleared for the row in hand, and must stay so.
    kept_clear: u64,
    tries: usize,
}

impl<'g, 'a> Builder<'g, 'a> {
    /// Seed 0 makes no choice at random.
    pub(crate) fn new(ground: &'g mut Ground<'a>, from: State, seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        let noise = if seed == 0 { 0.0 } else { 4.0 * rng.f64().powi(2) };
        let now = Progress { state: from, trips: Vec::new(), time_s: 0.0 };
        let model = ground.model;
        let mut builder =
            Self { ground, model, now, rng, noise, entries: Vec::new(), thoroughfares: 0, kept_clear: 0, tries: 0 };
        builder.entries = (0..model.rows.len()).map(|row| builder.entry_for(row)).collect();
        builder.thoroughfares = builder.find_thoroughfares();
        builder
    }

    pub(crate) fn build(mut self, budget: &mut Budget) -> Result<Built, Stopped> {
        let mut given_up = 0_u64;
        if self.drop_all(None, 0) {
            // A row that was done may have to be cleared for another.
            for _ in 0..3 * self.model.rows.len() {
                let Some(row) = self.next_row(given_up) else { break };
                let before = self.now.trips.len();
                if !self.finish_row(row, budget)? {
                    given_up |= 1 << row;
                } else if self.now.trips.len() > before {
                    given_up = 0;
                }
            }
        }
        let is_whole = self.model.least_trips(&self.now.state.cells) == 0;
        Ok(Built { trips: self.now.trips, is_whole })
    }

    fn jitter_s(&mut self) -> f64 {
        TRIP_S * self.noise * self.rng.f64()
    }

    fn next_row(&mut self, given_up: u64) -> Option<usize> {
        let mut best = None::<(f64, usize)>;
        for row in (0..self.model.rows.len()).filter(|row| given_up >> row & 1 == 0) {
            if self.missing(row) == 0 {
                continue;
            }
            let is_clean = self.disorder(self.entries[row]).lifted == 0;
            let trips = f64::from(!is_clean) + 2.0 * f64::from(self.thoroughfares >> row & 1 == 1);
            let weight_s = TRIP_S * trips + self.jitter_s();
            if best.is_none_or(|best| weight_s < best.0) {
                best = Some((weight_s, row));
            }
        }
        best.map(|best| best.1)
    }

    fn finish_row(&mut self, row: usize, budget: &mut Budget) -> Result<bool, Stopped> {
        self.kept_clear = 0;
        let mut clearings = 0;
        while self.missing(row) > 0 {
            let has_advanced = self.advance(row);
            clearings += usize::from(!has_advanced);
            let goes_on = has_advanced || clearings <= MOST_CLEARINGS && self.clear_way(row);
            budget.spend_on_plan(STATES_PER_TRY * std::mem::take(&mut self.tries))?;
            if !goes_on {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn one_wagon(&self, wagon: u8) -> Load {
        self.model.load(&[wagon])
    }

    fn leg(&mut self, from: TrackEnd, to: TrackEnd, load: Load) -> Option<Leg> {
        if from == to {
            return Some(Leg::default());
        }
        self.ground.legs.between(Journey { from, to, load }, &self.now.state.spaces)
    }

    /// The time of a trip from where the train is. None if it cannot be made.
    fn trip_s(&mut self, line: &Line, trip: Trip) -> Option<f64> {
        let (model, state) = (self.model, &self.now.state);
        self.tries += 1;
        let is_covered = !trip.is_deep || model.first_uncovered(&line.wagons).is_none();
        if !is_covered || !line.splits(model, f64::INFINITY).contains(&usize::from(trip.keeps)) {
            return None;
        }
        let work_s = model.work_s(state.spaces[row_of(trip.track_end)], line, trip);
        Some(self.leg(state.at(), trip.track_end, model.load(state.train()))?.time_s + work_s)
    }

    fn line(&self, track_end: TrackEnd) -> Line {
        Line::at(self.model, &self.now.state.cells, track_end)
    }

    /// False if the trip cannot be made.
    fn make(&mut self, trip: Trip) -> bool {
        let line = self.line(trip.track_end);
        let Some(time_s) = self.trip_s(&line, trip) else { return false };
        self.now.state = self.model.after_line(&self.now.state, &line, trip);
        self.now.trips.push(trip);
        self.now.time_s += time_s;
        true
    }
}

/// Makes one trip of those that follow each other at a track end, and leaves out any that then changes nothing.
pub(crate) fn merged(model: &Model, trips: &[Trip]) -> Vec<Trip> {
    let mut merged: Vec<Trip> = Vec::new();
    for &(mut trip) in trips {
        if let Some(last) = merged.pop_if(|last| last.track_end == trip.track_end) {
            trip.is_deep |= last.is_deep && trip.keeps <= last.keeps;
        }
        let had = merged.last().map_or(model.first_state.train().len(), |last| usize::from(last.keeps));
        if usize::from(trip.keeps) != had || trip.is_deep {
            merged.push(trip);
        }
    }
    merged
}
