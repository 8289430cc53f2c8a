//! The yard's table of operations and their times. No source has confirmed the defaults.

use polureis_routing::OperationTimes;
use polureis_yard::{MarkerKind, OutOfRange};

/// A kind of operation in a technological map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Work {
    Order,
    Report,
    LayShoes,
    RemoveShoes,
    Walk,
    Inspect,
    HandThrow,
    PoweredThrow,
    Unlock,
    Gate,
    LevelCrossing,
    Couple,
    Uncouple,
    JoinHoses,
    PartHoses,
    EndCocks,
    BrakeTest,
    ChangeOfDirection,
    HalfTrip,
    /// A kicked cut runs on to its place.
    Rolling,
    Wait,
    /// The allowance for waiting on other movements.
    Conflicts,
    /// Wagons that are pushed up to standing ones are coupled to them.
    Join,
    ReleaseBrakes,
    /// To pass the station limit.
    Permission,
    Derailer,
    Weighing,
    Tippler,
    /// The site's own operation at a place.
    Local,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Performer {
    Shunter,
    Driver,
    DutyOfficer,
    Switchman,
    Crew,
}

use Performer::{Crew, Driver, DutyOfficer, Shunter};

/// In the order of [`Work`]: the name in files, the code, fixed minutes, minutes for each unit, and the performer.
const DEFAULTS: [(Work, &str, &str, f64, f64, Performer); 29] = [
    (Work::Order, "order", "1.1", 0.37, 0.0, Shunter),
    (Work::Report, "report", "1.2", 0.3, 0.0, Shunter),
    (Work::LayShoes, "lay_shoes", "1.3", 0.0, 0.12, Shunter),
    (Work::RemoveShoes, "remove_shoes", "1.4", 0.0, 0.12, Shunter),
    (Work::Walk, "walk", "1.5", 0.0, 0.01, Shunter),
    (Work::Inspect, "inspect", "1.6", 0.0, 0.16, Shunter),
    (Work::HandThrow, "hand_throw", "2.1", 0.0, 0.05, Shunter),
    (Work::PoweredThrow, "powered_throw", "2.2", 0.0, 0.05, DutyOfficer),
    (Work::Unlock, "unlock", "2.3", 0.0, 0.5, Shunter),
    (Work::Gate, "gate", "2.4", 1.0, 0.0, Shunter),
    (Work::LevelCrossing, "level_crossing", "2.5", 0.5, 0.0, Shunter),
    (Work::Couple, "couple", "3.1", 0.1, 0.0, Shunter),
    (Work::Uncouple, "uncouple", "3.2", 0.08, 0.0, Shunter),
    (Work::JoinHoses, "join_hoses", "3.3", 0.13, 0.0, Shunter),
    (Work::PartHoses, "part_hoses", "3.4", 0.12, 0.0, Shunter),
    (Work::EndCocks, "end_cocks", "3.5", 0.14, 0.0, Shunter),
    (Work::BrakeTest, "brake_test", "3.6", 3.0, 0.14, Crew),
    (Work::ChangeOfDirection, "change_of_direction", "4.1", 0.15, 0.0, Driver),
    (Work::HalfTrip, "half_trip", "4.2", 0.0, 0.0, Driver),
    (Work::Rolling, "rolling", "4.3", 0.0, 0.0, Shunter),
    (Work::Wait, "wait", "5.1", 0.0, 0.0, Crew),
    (Work::Conflicts, "conflicts", "5.2", 0.0, 0.0, Crew),
    (Work::Join, "join", "3.7", 0.1, 0.0, Shunter),
    (Work::ReleaseBrakes, "release_brakes", "3.8", 0.14, 0.15, Shunter),
    (Work::Permission, "permission", "2.6", 2.0, 0.0, DutyOfficer),
    (Work::Derailer, "derailer", "2.7", 0.5, 0.0, Shunter),
    (Work::Weighing, "weighing", "6.1", 0.5, 0.25, Crew),
    (Work::Tippler, "tippler", "6.2", 2.0, 0.0, Crew),
    (Work::Local, "local", "6.3", 1.0, 0.0, Crew),
];

impl Work {
    pub fn all() -> impl Iterator<Item = Self> {
        DEFAULTS.iter().map(|row| row.0)
    }

    /// Its name in files.
    pub fn name(self) -> &'static str {
        DEFAULTS[self as usize].1
    }

    /// Its time comes from a norm's formula, and not from a calculation or from the plan.
    pub fn has_formula(self) -> bool {
        !matches!(self, Self::HalfTrip | Self::Rolling | Self::Wait | Self::Conflicts)
    }

    /// The operation at a marker.
    pub fn at(kind: MarkerKind) -> Self {
        match kind {
            MarkerKind::Gate => Self::Gate,
            MarkerKind::LevelCrossing => Self::LevelCrossing,
            MarkerKind::StationLimit => Self::Permission,
            MarkerKind::Derailer => Self::Derailer,
            MarkerKind::Scales => Self::Weighing,
            MarkerKind::Tippler => Self::Tippler,
            _ => Self::Local,
        }
    }

    /// The whole norm is taken for each switch.
    pub fn is_by_switch(self) -> bool {
        matches!(self, Self::HandThrow | Self::PoweredThrow | Self::Unlock)
    }

    /// No figure at all was found for it, so its default is a guess.
    pub fn is_assumed(self) -> bool {
        let at_markers = matches!(
            self,
            Self::Gate
                | Self::LevelCrossing
                | Self::Permission
                | Self::Derailer
                | Self::Weighing
                | Self::Tippler
                | Self::Local
        );
        at_markers
            || matches!(self, Self::PoweredThrow | Self::Unlock | Self::Couple | Self::Join | Self::ReleaseBrakes)
    }
}

/// One row of the table. The formula is `fixed_min + each_min × quantity`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Norm {
    pub work: Work,
    pub code: String,
    /// Empty for the usual name in the reader's language.
    pub name: String,
    pub fixed_min: f64,
    pub each_min: f64,
    pub performer: Performer,
    pub source: String,
    /// What may come next; anything, if this is empty.
    pub successors: Vec<Work>,
}

impl Norm {
    pub fn default_for(work: Work) -> Self {
        let (_, _, code, fixed_min, each_min, performer) = DEFAULTS[work as usize];
        let successors = match work {
            Work::Couple => vec![Work::JoinHoses, Work::RemoveShoes, Work::Inspect],
            Work::JoinHoses => vec![Work::EndCocks],
            Work::EndCocks => vec![Work::PartHoses, Work::BrakeTest],
            Work::PartHoses => vec![Work::Uncouple],
            _ => Vec::new(),
        };
        let (name, source) = (String::new(), String::new());
        Self { work, code: code.to_owned(), name, fixed_min, each_min, performer, source, successors }
    }

    pub fn time_s(&self, quantity: f64) -> f64 {
        let repeats = if self.work.is_by_switch() { quantity } else { 1.0 };
        60.0 * (self.fixed_min * repeats + self.each_min * quantity)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Norms {
    /// In the order of [`Work`].
    rows: Vec<Norm>,
    /// Multiplies a job's total, for waiting on other movements.
    pub conflict_coefficient: f64,
}

impl Default for Norms {
    fn default() -> Self {
        Self { rows: Work::all().map(Norm::default_for).collect(), conflict_coefficient: 1.0 }
    }
}

impl Norms {
    pub fn of(&self, work: Work) -> &Norm {
        &self.rows[work as usize]
    }

    pub fn set(&mut self, norm: Norm) {
        let index = norm.work as usize;
        self.rows[index] = norm;
    }

    /// The rows that the site has changed.
    pub fn own(&self) -> impl Iterator<Item = &Norm> {
        self.rows.iter().filter(|norm| **norm != Norm::default_for(norm.work))
    }

    /// The site has given neither a time of its own for it nor a source.
    pub fn is_default(&self, work: Work) -> bool {
        let (norm, default) = (self.of(work), Norm::default_for(work));
        norm.source.is_empty() && (norm.fixed_min, norm.each_min) == (default.fixed_min, default.each_min)
    }

    pub fn check(&self) -> Result<(), OutOfRange> {
        for norm in &self.rows {
            OutOfRange::check("fixed_min", norm.fixed_min, 0.0..=1440.0)?;
            OutOfRange::check("each_min", norm.each_min, 0.0..=1440.0)?;
        }
        OutOfRange::check("conflict_coefficient", self.conflict_coefficient, 1.0..=5.0)
    }

    /// To take on so many wagons and look them over, making a train of `all`. Walks and shoes are apart.
    pub fn coupling_s(&self, air_brakes: bool, taken: usize, all: usize) -> f64 {
        let air = brake_works(all).into_iter().filter(|_| air_brakes);
        let works = air.chain([(Work::Couple, 1.0), (Work::Inspect, taken as f64)]);
        works.map(|(work, quantity)| self.of(work).time_s(quantity)).sum()
    }

    /// To part a train once. Walks and shoes are apart.
    pub fn parting_s(&self, air_brakes: bool) -> f64 {
        parting_works(air_brakes).map(|work| self.of(work).time_s(1.0)).sum()
    }

    /// The times by which routes are ranked.
    pub fn operation_times(&self) -> OperationTimes {
        let (mut times, once_s) = (OperationTimes::default(), |work| self.of(work).time_s(1.0));
        times.change_of_direction_s = once_s(Work::ChangeOfDirection);
        times.hand_throw_s = once_s(Work::HandThrow);
        times.powered_throw_s = once_s(Work::PoweredThrow);
        times.unlock_s = once_s(Work::Unlock);
        times.gate_s = once_s(Work::Gate);
        times.level_crossing_s = once_s(Work::LevelCrossing);
        times.permission_s = once_s(Work::Permission);
        times.derailer_s = once_s(Work::Derailer);
        times.tippler_s = once_s(Work::Tippler);
        times.local_operation_s = once_s(Work::Local);
        times.weighing_s = self.of(Work::Weighing).time_s(0.0);
        times.weighing_s_per_wagon = 60.0 * self.of(Work::Weighing).each_min;
        times.walk_s = self.of(Work::Walk).time_s(0.0);
        times.walk_s_per_m = 60.0 * self.of(Work::Walk).each_min;
        times
    }
}

/// What cuts in the brakes of a train of `all` wagons, with the quantities.
pub(crate) fn brake_works(all: usize) -> [(Work, f64); 3] {
    [(Work::JoinHoses, 1.0), (Work::EndCocks, 1.0), (Work::BrakeTest, all as f64)]
}

pub(crate) fn parting_works(air_brakes: bool) -> impl Iterator<Item = Work> {
    let air = [Work::EndCocks, Work::PartHoses];
    air.into_iter().filter(move |_| air_brakes).chain([Work::Uncouple])
}

/// The normative formula for a half-trip, which knows nothing of masses or gradients.
pub fn normative_half_trip_s(wagons: usize, length_m: f64, speed_kmh: f64) -> f64 {
    60.0 * ((0.0407 + 0.0017 * wagons as f64) * speed_kmh / 2.0 + 0.06 * length_m / speed_kmh)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_in_the_order_of_the_works_and_agrees_with_the_router_s_defaults() {
        assert!(Work::all().enumerate().all(|(index, work)| work as usize == index));
        assert_eq!(Norms::default().operation_times(), OperationTimes::default());
    }

    #[test]
    fn the_normative_half_trip_follows_its_formula() {
        // (0.0407 + 0.017) × 7.5 + 0.06 × 300 / 15 = 1.63275 minutes.
        assert!((normative_half_trip_s(10, 300.0, 15.0) - 97.965).abs() < 1e-9);
    }
}
