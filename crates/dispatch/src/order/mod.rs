//! The order in which one locomotive serves several stations or districts.
//!
//! Clock times are minutes from the midnight before the start, and go on past 24 hours.

mod schedule;
mod search;

use polureis_yard::{Moment, OutOfRange, SHIFT_MIN, earliest_in_shift_min};

pub use self::schedule::{Schedule, Visit};
pub use self::search::Ranking;

/// A job that waits for the locomotive.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Call {
    pub name: String,
    pub work_min: f64,
    /// They wait from the start of the round until the job is done.
    pub wagons: u32,
    /// The clock time by which the job should be done.
    pub deadline_min: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Round {
    /// The midnight that its minutes count from. With none, it is today's.
    pub date: Option<Moment>,
    /// In the dispatcher's own order.
    pub calls: Vec<Call>,
    /// From a row's place to a column's. Place 0 is where the locomotive is, and the calls follow.
    pub travel_min: Vec<Vec<f64>>,
    /// The clock time at which the locomotive sets out.
    pub start_min: f64,
    /// The wagon-hours that an hour of lateness counts for.
    pub lateness_weight: f64,
}

impl Default for Round {
    fn default() -> Self {
        Self { date: None, calls: Vec::new(), travel_min: vec![vec![0.0]], start_min: 0.0, lateness_weight: 50.0 }
    }
}

impl Call {
    pub fn new(name: impl Into<String>, work_min: f64, wagons: u32) -> Self {
        Self { name: name.into(), work_min, wagons, deadline_min: None }
    }

    pub fn check(&self) -> Result<(), OutOfRange> {
        OutOfRange::check("work_min", self.work_min, 0.0..=Round::MOST_MINUTES)?;
        OutOfRange::check("wagons", self.wagons.into(), 0.0..=Round::MOST_WAGONS.into())?;
        OutOfRange::check_given("deadline_min", self.deadline_min, 0.0..=Round::MOST_MINUTES)
    }
}

impl Round {
    /// That a time with no day can mean. Its times count from the first midnight, so none is before that.
    pub fn earliest_min(&self) -> f64 {
        earliest_in_shift_min(self.start_min, SHIFT_MIN).max(0.0)
    }

    pub const MOST_CALLS: usize = 60;
    pub const MOST_WAGONS: u32 = 10_000;
    /// Thirty days.
    pub const MOST_MINUTES: f64 = 43_200.0;
    pub const MOST_LATENESS_WEIGHT: f64 = 1e6;

    pub fn check(&self) -> Result<(), OutOfRange> {
        let places = (self.calls.len() + 1) as f64;
        OutOfRange::check("jobs", places - 1.0, 0.0..=Self::MOST_CALLS as f64)?;
        OutOfRange::check("start_min", self.start_min, 0.0..=Self::MOST_MINUTES)?;
        OutOfRange::check("lateness_weight", self.lateness_weight, 0.0..=Self::MOST_LATENESS_WEIGHT)?;
        for size in self.travel_min.iter().map(Vec::len).chain([self.travel_min.len()]) {
            OutOfRange::check("travel_min_size", size as f64, places..=places)?;
        }
        for &minutes in self.travel_min.iter().flatten() {
            OutOfRange::check("travel_min", minutes, 0.0..=Self::MOST_MINUTES)?;
        }
        self.calls.iter().try_for_each(Call::check)
    }

    /// Adds a call at the end, with no travel time to it or from it. A call past the limits changes nothing.
    pub fn add(&mut self, call: Call) -> Result<(), OutOfRange> {
        call.check()?;
        OutOfRange::check("jobs", (self.calls.len() + 1) as f64, 0.0..=Self::MOST_CALLS as f64)?;
        self.calls.push(call);
        self.travel_min.iter_mut().for_each(|row| row.push(0.0));
        self.travel_min.push(vec![0.0; self.calls.len() + 1]);
        Ok(())
    }

    /// Keeps these calls, in this order, with their travel times.
    pub fn rearrange(&mut self, order: impl IntoIterator<Item = usize>) {
        let (kept, calls): (Vec<_>, _) =
            order.into_iter().filter_map(|index| self.calls.get(index).map(|call| (index + 1, call.clone()))).unzip();
        let places = [vec![0], kept].concat();
        let minutes =
            |from: usize, to: usize| self.travel_min.get(from).and_then(|row| row.get(to)).map_or(0.0, |at| *at);
        self.travel_min = places.iter().map(|&from| places.iter().map(|&to| minutes(from, to)).collect()).collect();
        self.calls = calls;
    }
}
