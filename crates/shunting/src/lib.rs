//! A plan of shunting steps, the rules and norms that govern them, and the job and technological map that follow.

mod aliases;
mod call;
mod coupling;
mod day_view;
mod delivery;
mod document;
mod driving;
mod error;
mod hump_view;
mod job;
mod journal;
mod kicking;
mod leaving;
mod local_work;
mod map;
mod norms;
mod plan;
mod planning;
mod progress;
mod register;
mod reserve;
mod route_table;
mod securing;
pub mod shift;
mod slopes;
mod spotting;
mod state;
mod step_builder;
mod trip_count;

pub use aliases::*;
pub use day_view::registered_front;
pub use document::{Difference, Document};
pub use error::StepError;
pub use hump_view::has_hump_on_left;
pub use job::Job;
pub use journal::{
    Actual, CargoWork, Change, Entry, EntryId, Event, Journal, Line, Page, Place, Roll, Sighting, Since, StepReport,
};
pub use local_work::{HaulError, LocalWork};
pub use map::{Caution, Detail, Row, TechnologicalMap};
pub use norms::{Norm, Norms, Performer, Work, normative_half_trip_s};
pub use plan::{Fact, Move, Plan, PlanTrain, Step, Totals};
pub use planning::{Aim, PlannerSettings};
pub use progress::{DoneStep, OperationId, Scene, StepId};
pub use register::{Cut, Holder};
pub use route_table::{RouteRow, route_table};
pub use securing::Securing;
pub use state::{Group, MadeMove, MadeStep, YardState};
pub use trip_count::TripCount;
