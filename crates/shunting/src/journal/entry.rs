//! What a journal holds.

use std::sync::Arc;

use polureis_yard::{Moment, Wagon, WagonId};

use crate::{Step, Work};

/// An entry's number in its journal, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EntryId(pub u32);

/// A row of wagons.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Place {
    Track(Arc<str>),
    /// With the track that the wagon's list gave.
    Unplaced(Arc<str>),
}

/// A wagon as it stood at one moment.
#[derive(Clone, Debug, PartialEq)]
pub struct Sighting {
    /// With no goal, since a goal is a wish and not a fact.
    pub wagon: Arc<Wagon>,
    pub place: Place,
    /// From the left of its row, from 0.
    pub position: u32,
    /// It is coupled to a locomotive.
    pub is_coupled: bool,
}

/// A wagon that came has no `before`, and one that went has no `after`.
#[derive(Clone, Debug, PartialEq)]
pub struct Change {
    pub wagon: WagonId,
    pub before: Option<Sighting>,
    pub after: Option<Sighting>,
}

/// A step as it was done, with its calculated quantities.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StepReport {
    pub job: String,
    /// In its job, from 1.
    pub number: u32,
    pub step: Step,
    pub locomotive: String,
    pub half_trips: u32,
    pub length_m: f64,
    pub time_s: f64,
    pub fuel_kg: f64,
}

/// How long an operation of a closed job took.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Actual {
    pub work: Work,
    pub quantity: f64,
    /// None if the operation had left the plan.
    pub planned_s: Option<f64>,
    pub time_s: f64,
    pub cause: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CargoWork {
    Begun,
    Unloaded,
    Loaded,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event {
    /// The wagons that were there when the journal began.
    Opening,
    /// Wagons were put down, moved, changed or taken off by hand.
    Edit,
    List {
        source: String,
    },
    Arrival {
        train: String,
    },
    Departure {
        train: String,
    },
    Cargo(CargoWork),
    Step(Box<StepReport>),
    /// A delivery or a removal that was reported with no plan of steps.
    Haul {
        track: String,
    },
    Durations {
        job: String,
        actuals: Vec<Actual>,
    },
    TrackRenamed {
        old: String,
        new: String,
    },
    /// Gives an earlier entry another time, and this entry's note.
    Correction {
        entry: EntryId,
        at: Moment,
    },
    /// Strikes an earlier entry out, and puts its wagons back.
    Cancellation {
        entry: EntryId,
    },
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    pub id: EntryId,
    /// When it happened, as first entered.
    pub at: Moment,
    /// Nobody gave this time: it was counted back from the end of a job, or is the nearest possible to a forecast one.
    pub is_estimated: bool,
    pub entered_at: Moment,
    pub event: Event,
    pub changes: Vec<Change>,
    pub note: String,
}

impl Place {
    pub fn track(&self) -> &str {
        let (Self::Track(name) | Self::Unplaced(name)) = self;
        name
    }
}

impl Change {
    /// The wagon as it was last seen.
    pub fn latest(&self) -> Option<&Sighting> {
        self.after.as_ref().or(self.before.as_ref())
    }

    /// It came, went, or is on another track.
    pub fn changes_place(&self) -> bool {
        self.before.as_ref().map(|seen| &seen.place) != self.after.as_ref().map(|seen| &seen.place)
    }
}

impl StepReport {
    pub fn new(job: String, number: u32, step: Step, locomotive: String) -> Self {
        Self { job, number, step, locomotive, half_trips: 0, length_m: 0.0, time_s: 0.0, fuel_kg: 0.0 }
    }
}

impl Actual {
    pub fn new(work: Work, quantity: f64, planned_s: Option<f64>, time_s: f64, cause: String) -> Self {
        Self { work, quantity, planned_s, time_s, cause }
    }
}

impl Event {
    /// A person said when it happened, so later reports on its wagons may not be dated before it.
    pub fn is_report(&self) -> bool {
        matches!(
            self,
            Self::List { .. }
                | Self::Arrival { .. }
                | Self::Departure { .. }
                | Self::Cargo(_)
                | Self::Step(_)
                | Self::Haul { .. }
        )
    }

    /// The entry that this one corrects or cancels.
    pub fn amended(&self) -> Option<EntryId> {
        let (Self::Correction { entry, .. } | Self::Cancellation { entry }) = self else { return None };
        Some(*entry)
    }
}

impl Entry {
    pub fn new(id: EntryId, at: Moment, entered_at: Moment, event: Event) -> Self {
        Self { id, at, is_estimated: false, entered_at, event, changes: Vec::new(), note: String::new() }
    }

    pub fn change_of(&self, wagon: WagonId) -> Option<&Change> {
        self.changes.iter().find(|change| change.wagon == wagon)
    }
}
