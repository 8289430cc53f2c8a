//! Searches the top notch, the cruising speed and the coasting point.
//!
//! The styles tried do not depend on the reserve. That is why a longer reserve can never burn more fuel.

use std::collections::HashMap;

use crate::motion::{State, Style};
use crate::{HalfTrip, KMH_PER_MS, TractionError};

/// Each cruising speed is this share of the one before.
const CRUISE_RATIO: f64 = 0.95;
const CRUISE_SPEEDS: i32 = 24;
/// A long half-trip tries fewer of its cells as the coasting point.
const MOST_COASTING_POINTS: usize = 400;
/// A controller with more notches than this has only some of them tried as the top one.
const MOST_NOTCHES: usize = 8;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Outcome {
    pub style: Style,
    pub time_s: f64,
    pub fuel_kg: f64,
}

/// The styles that no other beats in both time and fuel, from the fastest to the thriftiest.
pub(crate) fn frontier(half_trip: &HalfTrip) -> Result<Vec<Outcome>, TractionError> {
    let fastest = half_trip.fastest()?;
    let flat_out = half_trip.flat_out();
    let mut search = Search { half_trip, coasting_s: HashMap::new(), outcomes: Vec::new() };
    let top_ms = fastest.top_speed_kmh() / KMH_PER_MS;
    for top_notch in (1..=flat_out.top_notch).rev().step_by(flat_out.top_notch.div_ceil(MOST_NOTCHES)) {
        for slower in 0..CRUISE_SPEEDS {
            let cruise_ms = if slower == 0 { f64::INFINITY } else { top_ms * CRUISE_RATIO.powi(slower) };
            if !search.try_coasting_points(Style { top_notch, cruise_ms, ..flat_out }) {
                break;
            }
        }
    }
    let mut outcomes = search.outcomes;
    outcomes.sort_unstable_by(|one, other| one.time_s.total_cmp(&other.time_s));
    let mut frontier = vec![Outcome { style: flat_out, time_s: fastest.time_s, fuel_kg: fastest.fuel_kg }];
    let mut least_kg = fastest.fuel_kg;
    for outcome in outcomes {
        if outcome.fuel_kg < least_kg * (1.0 - 1e-4) {
            least_kg = outcome.fuel_kg;
            frontier.push(Outcome { time_s: outcome.time_s.max(fastest.time_s), ..outcome });
        }
    }
    Ok(frontier)
}

struct Search<'a> {
    half_trip: &'a HalfTrip<'a>,
    /// The time to coast to the end from a cell and a speed, which all the notches share once they cruise.
    coasting_s: HashMap<(usize, u64), Option<f64>>,
    outcomes: Vec<Outcome>,
}

impl Search<'_> {
    /// Returns false if the style stalls, as it then does at every lower speed.
    fn try_coasting_points(&mut self, style: Style) -> bool {
        let cells = self.half_trip.cells.len();
        let mut state = State::default();
        let mut states = Vec::with_capacity(cells);
        for cell in 0..cells {
            if self.half_trip.motion(cell).cross(&mut state, Some(&style), None).is_err() {
                return false;
            }
            states.push(state);
        }
        self.outcomes.push(Outcome { style, time_s: state.time_s, fuel_kg: state.fuel_kg });
        for coast_from in (1..cells).rev().step_by(cells.div_ceil(MOST_COASTING_POINTS)) {
            let powered = states[coast_from - 1];
            // A train that stops short from here would stop short from every earlier point.
            let Some(coasting_s) = self.coast(coast_from, powered.speed_ms) else { break };
            self.outcomes.push(Outcome {
                style: Style { coast_from, ..style },
                time_s: powered.time_s + coasting_s,
                fuel_kg: powered.fuel_kg + self.half_trip.train.idle_fuel_kg_h * coasting_s / 3600.0,
            });
        }
        true
    }

    fn coast(&mut self, from_cell: usize, speed_ms: f64) -> Option<f64> {
        let half_trip = self.half_trip;
        *self.coasting_s.entry((from_cell, (speed_ms * 1e9).round() as u64)).or_insert_with(|| {
            let mut state = State { speed_ms, ..State::default() };
            let mut cells = from_cell..half_trip.cells.len();
            cells.try_for_each(|cell| half_trip.motion(cell).cross(&mut state, None, None)).ok()?;
            Some(state.time_s)
        })
    }
}
