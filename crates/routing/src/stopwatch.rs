//! Times many routes of one train, driving each half-trip that they share only once.

use polureis_traction::TractionError;
use polureis_yard::{Conditions, EdgeId, Lead};
use rustc_hash::FxHashMap;

use crate::timing::Part;
use crate::{HalfTrip, Placement, Route, Timer};

/// The edges of the body and the path, with the bits of their distances.
type Key = (Lead, Vec<(EdgeId, u64, u64)>);

impl Timer<'_> {
    /// The least time of a route with its stands, for a train that starts as `start`.
    pub fn time_s(&self, route: &Route, start: &Placement, conditions: &Conditions) -> Result<f64, TractionError> {
        Stopwatch::new(self, start, conditions).time_s(route).map_err(|failure| failure.0)
    }
}

pub(crate) struct Stopwatch<'a> {
    timer: &'a Timer<'a>,
    start: &'a Placement,
    conditions: &'a Conditions,
    driven_s: FxHashMap<Key, Result<f64, TractionError>>,
}

impl<'a> Stopwatch<'a> {
    pub(crate) fn new(timer: &'a Timer<'a>, start: &'a Placement, conditions: &'a Conditions) -> Self {
        Self { timer, start, conditions, driven_s: FxHashMap::default() }
    }

    pub(crate) fn half_trips_driven(&self) -> usize {
        self.driven_s.len()
    }

    /// The least time with the stands. A failure comes with the half-trip that fails.
    pub(crate) fn time_s(&mut self, route: &Route) -> Result<f64, Box<(TractionError, HalfTrip)>> {
        let (timer, conditions) = (self.timer, self.conditions);
        let mut time_s = 0.0;
        for Part { before, half_trip, .. } in timer.parts(route, self.start, conditions).0 {
            let pieces = half_trip.body.0.iter().chain(&half_trip.path.0);
            let pieces = pieces.map(|piece| (piece.edge, piece.from_m.to_bits(), piece.to_m.to_bits()));
            let running_s = self.driven_s.entry((half_trip.lead, pieces.collect())).or_insert_with(|| {
                let profile = timer.profile(&half_trip, conditions);
                polureis_traction::HalfTrip::new(timer.train(), &profile)?.least_time_s()
            });
            time_s = time_s + before.time_s() + running_s.clone().map_err(|error| Box::new((error, half_trip)))?;
        }
        Ok(time_s)
    }
}
