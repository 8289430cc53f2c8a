//! The jobs and trains of a shift in their order, and what is kept of those that are done.

use crate::{EntryId, Step};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Item {
    pub what: What,
    /// It is under way, and keeps this start.
    pub began_min: Option<f64>,
    /// It has been reported, but builds on a job that has not.
    pub ended_min: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum What {
    Job(ShiftJob),
    /// The train stops at one end of its track.
    Arrival {
        train: String,
        at_left: bool,
    },
    Departure {
        train: String,
    },
    Passing {
        train: String,
    },
}

/// An ordinary plan for one locomotive.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ShiftJob {
    pub locomotive: String,
    /// None for a run of the locomotive alone.
    pub hauls: Vec<Haul>,
    /// None for a job that is yet to be planned.
    pub steps: Vec<Step>,
    /// It keeps its locomotive, and starts at this time or as soon after as it can.
    pub pinned_min: Option<f64>,
}

/// Wagons that a job takes from one track to another.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Haul {
    pub from: String,
    pub to: String,
    /// Their numbers; for one with none, `#` and its id.
    pub wagons: Vec<String>,
}

impl Item {
    pub fn new(what: What) -> Self {
        Self { what, began_min: None, ended_min: None }
    }

    pub fn job(&self) -> Option<&ShiftJob> {
        if let What::Job(job) = &self.what { Some(job) } else { None }
    }

    pub fn job_mut(&mut self) -> Option<&mut ShiftJob> {
        if let What::Job(job) = &mut self.what { Some(job) } else { None }
    }
}

impl ShiftJob {
    pub fn new(locomotive: impl Into<String>, hauls: Vec<Haul>, steps: Vec<Step>) -> Self {
        Self { locomotive: locomotive.into(), hauls, steps, pinned_min: None }
    }

    pub fn wagons(&self) -> usize {
        self.hauls.iter().map(|haul| haul.wagons.len()).sum()
    }
}

/// In their order on the plan-graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum LaneKind {
    Approach,
    Throat,
    Track,
    Front,
    Locomotive,
}

/// A row of the plan-graph.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lane {
    pub kind: LaneKind,
    pub name: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    Arrival,
    Departure,
    Passing,
    Transfer,
    Delivery,
    Removal,
    Light,
    Securing,
    Spotting,
    Unloading,
    Loading,
    Waiting,
    /// A closure, or a locomotive's break.
    Closed,
}

/// An operation on one row of the plan-graph.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub lane: Lane,
    pub symbol: Symbol,
    pub from_min: f64,
    pub to_min: f64,
    pub wagons: usize,
}

/// A job or a train that has been reported.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DoneJob {
    /// With no steps, which the journal has.
    pub what: What,
    /// Its last report. The marks move with a correction of that, and go if it is struck out.
    pub entry: Option<EntryId>,
    /// As the plan had them, ending at the reported time.
    pub marks: Vec<Mark>,
}

impl DoneJob {
    pub fn new(what: What, entry: Option<EntryId>, marks: Vec<Mark>) -> Self {
        Self { what, entry, marks }
    }
}
