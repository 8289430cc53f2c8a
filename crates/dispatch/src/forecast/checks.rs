//! The limits of a day, and what makes one impossible to forecast.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use polureis_yard::OutOfRange;

use super::{Action, Day, Event, Front, LocalWagon, Operation, Past, Slot};

const CLOCK_MIN: RangeInclusive<f64> = -Day::MOST_MINUTES..=Day::MOST_MINUTES;
const DURATION_MIN: RangeInclusive<f64> = 0.0..=Day::MOST_MINUTES;
const LOAD_T: RangeInclusive<f64> = 0.0..=2000.0;

/// Rows that do not agree. A day with a flaw can be stored, but not forecast.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Flaw {
    #[error(transparent)]
    Number(#[from] OutOfRange),
    #[error("two wagons, two fronts or two slots are called {name}")]
    RepeatedName { name: String },
    #[error("the chain {chain} of wagon {wagon} has no operations")]
    UnknownChain { wagon: String, chain: String },
    #[error("the chain or slot {user} names the unknown front {front}")]
    UnknownFront { user: String, front: String },
    #[error("in the chain {chain}, {action:?} comes while the wagon is at no front")]
    NotAtFront { chain: String, action: Action },
    #[error("the chain or slot {user} cannot have {action:?}")]
    Misplaced { user: String, action: Action },
    #[error("wagon {wagon} has done more than its chain's {operations} operations")]
    TooManyDone { wagon: String, operations: usize },
    #[error("there is no wagon or train {subject}")]
    UnknownSubject { subject: String },
    #[error("no wagon of {subject} has {action:?} ahead of it")]
    NotAhead { subject: String, action: Action },
}

fn check_count(field: &'static str, count: Option<u32>, least: f64) -> Result<(), OutOfRange> {
    OutOfRange::check_given(field, count.map(f64::from), least..=1e6)
}

pub(super) fn check_names<'a>(mut names: impl Iterator<Item = &'a String>) -> Result<(), Flaw> {
    let mut seen = HashSet::new();
    names.find(|name| !seen.insert(*name)).map_or(Ok(()), |name| Err(Flaw::RepeatedName { name: name.clone() }))
}

impl Day {
    /// Thirty days.
    pub const MOST_MINUTES: f64 = 43_200.0;
    /// Of wagons, of events and of each history.
    pub const MOST_ROWS: usize = 10_000;
    /// And of fronts and of operations.
    pub const MOST_SLOTS: usize = 1000;
    pub(crate) const LONGEST_CHAIN: usize = 30;

    /// Every number is within its range.
    pub fn check(&self) -> Result<(), OutOfRange> {
        let counts = [
            ("wagons", self.wagons.len(), Self::MOST_ROWS),
            ("events", self.events.len(), Self::MOST_ROWS),
            ("arrival_history", self.arrival_history.len(), Self::MOST_ROWS),
            ("cargo_history", self.cargo_history.len(), Self::MOST_ROWS),
            ("slots", self.slots.len(), Self::MOST_SLOTS),
            ("fronts", self.fronts.len(), Self::MOST_SLOTS),
            ("operations", self.operations.len(), Self::MOST_SLOTS),
        ];
        for (field, count, most) in counts {
            OutOfRange::check(field, count as f64, 0.0..=most as f64)?;
        }
        OutOfRange::check("start_min", self.start_min, CLOCK_MIN)?;
        OutOfRange::check("end_min", self.end_min, CLOCK_MIN)?;
        OutOfRange::check_given("now_min", self.now_min, CLOCK_MIN)?;
        OutOfRange::check("period_min", self.period_min, 10.0..=Self::MOST_MINUTES)?;
        OutOfRange::check("arrival_sd_min", self.arrival_sd_min, DURATION_MIN)?;
        OutOfRange::check_given("runs", self.runs.map(f64::from), 100.0..=100_000.0)?;
        self.wagons.iter().try_for_each(LocalWagon::check)?;
        self.fronts.iter().try_for_each(Front::check)?;
        self.operations.iter().try_for_each(Operation::check)?;
        self.slots.iter().try_for_each(Slot::check)?;
        self.events.iter().try_for_each(Event::check)?;
        self.arrival_history.iter().try_for_each(Past::check_arrival)?;
        self.cargo_history.iter().try_for_each(Past::check_cargo)
    }
}

impl LocalWagon {
    pub fn check(&self) -> Result<(), OutOfRange> {
        OutOfRange::check("mean_min", self.ready_min, CLOCK_MIN)?;
        OutOfRange::check_given("sd_min", self.sd_min, DURATION_MIN)?;
        OutOfRange::check("length_m", self.length_m, 0.1..=1000.0)?;
        OutOfRange::check("tare_t", self.tare_t, 0.1..=2000.0)?;
        OutOfRange::check("load_t", self.load_t, LOAD_T)
    }
}

impl Front {
    pub fn check(&self) -> Result<(), OutOfRange> {
        check_count("capacity_wagons", self.capacity_wagons, 0.0)?;
        OutOfRange::check_given("points", self.points.map(f64::from), 1.0..=100.0)?;
        OutOfRange::check("unload_min", self.unload_min, DURATION_MIN)?;
        OutOfRange::check("load_min", self.load_min, DURATION_MIN)?;
        OutOfRange::check_given("sd_percent", self.sd_percent, 0.0..=100.0)
    }
}

impl Operation {
    pub fn check(&self) -> Result<(), OutOfRange> {
        OutOfRange::check_given("minutes", self.minutes, DURATION_MIN)?;
        OutOfRange::check_given("load_t", self.load_t, LOAD_T)
    }
}

impl Slot {
    pub fn check(&self) -> Result<(), OutOfRange> {
        OutOfRange::check("at_min", self.at_min, CLOCK_MIN)?;
        OutOfRange::check_given("minutes", self.minutes, DURATION_MIN)?;
        check_count("max_wagons", self.max_wagons, 0.0)?;
        OutOfRange::check_given("max_length_m", self.max_length_m, 0.0..=1e6)?;
        OutOfRange::check_given("max_mass_t", self.max_mass_t, 0.0..=1e6)
    }
}

impl Event {
    pub fn check(&self) -> Result<(), OutOfRange> {
        OutOfRange::check("at_min", self.at_min, CLOCK_MIN)
    }
}

impl Past {
    pub fn check_arrival(&self) -> Result<(), OutOfRange> {
        OutOfRange::check("forecast_min", self.forecast_min, CLOCK_MIN)?;
        OutOfRange::check("actual_min", self.actual_min, CLOCK_MIN)
    }

    pub fn check_cargo(&self) -> Result<(), OutOfRange> {
        OutOfRange::check("forecast_min", self.forecast_min, 1.0..=Day::MOST_MINUTES)?;
        OutOfRange::check("actual_min", self.actual_min, DURATION_MIN)
    }
}
