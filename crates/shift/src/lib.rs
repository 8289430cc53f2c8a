//! Plans and times a whole shift: every wagon and every locomotive, on one clock.
//!
//! A [`Site`] is a document's shift found on its yard. Its agenda is a sequence of jobs and trains that can be driven as it
//! stands, and a [`Timetable`] lets each start as soon as nothing before it is in its way. [`plan_shift`] makes the agenda.

mod cargo;
mod changes;
mod charges;
mod checks;
mod fitting;
mod holds;
mod indicators;
mod itinerary;
mod jobs;
mod lanes;
mod marks;
mod past;
mod picture;
mod planning;
mod risks;
mod site;
mod steering;
mod throats;
mod timetable;
mod traffic;
mod trains;
mod what_if;

pub use cargo::ASSUMED_CARGO_MIN;
pub use changes::Change;
pub use checks::{ShiftFault, ShiftProblem, ShiftTable};
pub use fitting::Wait;
pub use holds::Cause;
pub use indicators::{Batch, Dwell, Indicators, Unfinished, Waiting};
pub use itinerary::{Course, Itinerary, Operation, Visit, wagon_key};
pub use jobs::TimedJob;
pub use marks::{Drawn, Source, haul_symbol};
pub use picture::Picture;
pub use planning::{Effort, Watch, plan_shift};
pub use site::{Engine, Site};
pub use steering::pinned_job;
pub use throats::find_throats;
pub use timetable::{ItemError, Timed, Timetable, Timing};
pub use traffic::TimedTrain;
pub use trains::{Train, TrainKind};
pub use what_if::WhatIf;
