//! The limits of a task, and the faults that can be seen without a search.

use std::collections::BTreeSet;

use polureis_yard::{OutOfRange, StockError, Wagon, Yard};

use super::{Duty, HumpError, Listed, Role, Slot, Target, Task, Track, Train};

/// Thirty days.
const LATEST_MIN: f64 = 43_200.0;

fn clock(field: &'static str, at_min: Option<f64>) -> Result<(), OutOfRange> {
    OutOfRange::check_given(field, at_min, 0.0..=LATEST_MIN)
}

fn check_wagons(wagons: &[Wagon]) -> Result<(), OutOfRange> {
    OutOfRange::check("wagons", wagons.len() as f64, 0.0..=Task::MOST_WAGONS as f64)?;
    wagons.iter().try_for_each(|wagon| match wagon.check() {
        Err(StockError::Number(error)) => Err(error),
        _ => Ok(()),
    })
}

fn repeated<'a>(list: Listed, names: impl Iterator<Item = &'a String>) -> Vec<HumpError> {
    let mut seen = BTreeSet::new();
    let again = names.filter(|name| !name.trim().is_empty() && !seen.insert(name.trim().to_lowercase()));
    again.map(|name| HumpError::Repeated { list, name: name.clone() }).collect()
}

fn badly_named<'a, T>(list: Listed, rows: &'a [T], name: fn(&'a T) -> &'a String) -> Vec<HumpError> {
    let unnamed = rows.iter().enumerate().filter(|(_, row)| name(row).trim().is_empty());
    let unnamed = unnamed.map(|(index, _)| HumpError::Unnamed { list, row: index + 1 });
    unnamed.chain(repeated(list, rows.iter().map(name))).collect()
}

impl Track {
    pub fn check(&self) -> Result<(), OutOfRange> {
        check_wagons(&self.wagons)
    }
}

impl Train {
    pub fn check(&self) -> Result<(), OutOfRange> {
        clock("arrival_min", Some(self.arrival_min))?;
        check_wagons(&self.wagons)
    }
}

impl Slot {
    pub fn check(&self) -> Result<(), OutOfRange> {
        clock("departure_min", Some(self.departure_min))?;
        clock("locomotive_ready_min", self.locomotive_ready_min)?;
        clock("crew_ready_min", self.crew_ready_min)?;
        OutOfRange::check("least_wagons", self.least_wagons.into(), 1.0..=Task::MOST_WAGONS as f64)?;
        OutOfRange::check("most_length_m", self.most_length_m, 1.0..=1e4)?;
        OutOfRange::check("most_mass_t", self.most_mass_t, 1.0..=1e5)?;
        OutOfRange::check("priority", self.priority, 0.0..=1e3)
    }
}

impl Target {
    pub fn check(&self) -> Result<(), OutOfRange> {
        OutOfRange::check("wagons", self.wagons.into(), 0.0..=1e4)?;
        OutOfRange::check("priority", self.priority, 0.0..=1e3)
    }
}

impl Task {
    pub(crate) const MOST_TRAINS: usize = 40;
    /// In one train, or on one track.
    pub const MOST_WAGONS: usize = 200;
    /// Of each other list. The simulation keeps sets of rows in 128 bits.
    pub const MOST_ROWS: usize = 120;
    pub(crate) const MOST_HUMP_TRACKS: usize = 4;
    pub const RESPONSE_S: std::ops::RangeInclusive<f64> = 0.1..=60.0;

    /// Whether its numbers are within the limits. A task that passes can be stored, though it may be unfinished.
    pub fn check(&self) -> Result<(), OutOfRange> {
        let sizes = [
            ("trains", self.trains.len(), Self::MOST_TRAINS),
            ("fixed", self.fixed.len(), Self::MOST_TRAINS),
            ("tracks", self.tracks.len(), Self::MOST_ROWS),
            ("hump_tracks", self.tracks_of(Role::Hump).len(), Self::MOST_HUMP_TRACKS),
            ("locomotives", self.locomotives.len(), Self::MOST_ROWS),
            ("formation_plan", self.formation_plan.len(), Self::MOST_ROWS),
            ("slots", self.slots.len(), Self::MOST_ROWS),
            ("shift_task", self.shift_task.len(), Self::MOST_ROWS),
        ];
        for (field, size, most) in sizes {
            OutOfRange::check(field, size as f64, 0.0..=most as f64)?;
        }
        clock("start_min", Some(self.start_min))?;
        OutOfRange::check("response_s", self.response_s, Self::RESPONSE_S)?;
        self.tracks.iter().try_for_each(Track::check)?;
        self.locomotives.iter().try_for_each(|locomotive| clock("ready_min", locomotive.ready_min))?;
        self.trains.iter().try_for_each(Train::check)?;
        self.slots.iter().try_for_each(Slot::check)?;
        self.shift_task.iter().try_for_each(Target::check)?;
        self.weights.check()?;
        self.norms.check()
    }

    pub(super) fn tracks_of(&self, role: Role) -> Vec<usize> {
        (0..self.tracks.len()).filter(|&track| self.tracks[track].role == role).collect()
    }

    pub(super) fn locomotives_of(&self, duty: Duty) -> Vec<usize> {
        (0..self.locomotives.len()).filter(|&index| self.locomotives[index].duty == duty).collect()
    }

    /// What is missing, unnamed or named twice.
    pub(super) fn gaps(&self, yard: &Yard) -> Vec<HumpError> {
        let mut errors = [
            badly_named(Listed::Track, &self.tracks, |track| &track.name),
            badly_named(Listed::Locomotive, &self.locomotives, |locomotive| &locomotive.name),
            badly_named(Listed::Train, &self.trains, |train| &train.number),
            badly_named(Listed::Destination, &self.formation_plan, |destination| &destination.name),
            badly_named(Listed::Slot, &self.slots, |slot| &slot.train),
            badly_named(Listed::Target, &self.shift_task, |target| &target.name),
            repeated(Listed::Destination, self.formation_plan.iter().flat_map(|destination| &destination.codes)),
            repeated(Listed::Locomotive, self.slots.iter().map(|slot| &slot.locomotive)),
            repeated(Listed::Crew, self.slots.iter().map(|slot| &slot.crew)),
        ]
        .concat();
        let departs = !self.slots.is_empty();
        let roles = [Role::Arrival, Role::Hump, Role::Sorting].into_iter().chain(departs.then_some(Role::Departure));
        errors.extend(roles.filter(|&role| self.tracks_of(role).is_empty()).map(HumpError::NoTrack));
        let duties = [Duty::Humping].into_iter().chain(departs.then_some(Duty::Finishing));
        errors.extend(duties.filter(|&duty| self.locomotives_of(duty).is_empty()).map(HumpError::NoLocomotive));
        errors.extend(self.trains.is_empty().then_some(HumpError::NoTrain));
        for track in self.tracks.iter().filter(|track| !track.name.trim().is_empty()) {
            if yard.find_track(&track.name).is_none_or(|id| yard.track(id).useful_length_m() <= 0.0) {
                errors.push(HumpError::UnknownTrack { track: track.name.clone() });
            }
            if track.role != Role::Sorting && !track.wagons.is_empty() {
                errors.push(HumpError::NotSortingTrack { track: track.name.clone() });
            }
        }
        errors.extend(self.train_gaps());
        errors
    }

    fn train_gaps(&self) -> Vec<HumpError> {
        let mut errors = Vec::new();
        for (index, train) in self.trains.iter().enumerate() {
            let (number, track) = (train.number.clone(), train.track.clone());
            errors.extend(train.wagons.is_empty().then(|| HumpError::NoWagons { train: number.clone() }));
            let stands_there = |other: &&Train| other.track == track && other.arrival_min <= self.start_min;
            if track.is_empty() {
                continue;
            }
            if !self.tracks.iter().any(|known| known.role == Role::Arrival && known.name == track) {
                errors.push(HumpError::NotArrivalTrack { train: number, track });
            } else if let Some(other) = self.trains[..index].iter().find(stands_there).filter(|_| stands_there(&train))
            {
                errors.push(HumpError::SharedTrack { trains: [other.number.clone(), number], track });
            }
        }
        errors
    }
}
