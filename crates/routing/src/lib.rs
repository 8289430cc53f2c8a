//! Finds a train's way to a track, with the reversals that it needs, and times it.
//!
//! [`Router::shortest`] is exact and knows only geometry. [`Router::candidates`] runs the same search under several
//! weights and lets the traction calculation judge what it finds.

mod candidates;
mod corridor;
mod kick;
mod limits;
mod network;
mod obstacles;
mod openings;
mod profile;
mod reach;
mod refusal;
mod request;
mod room;
mod route;
mod router;
mod search;
mod stops;
mod stopwatch;
mod timing;
mod weights;

pub use candidates::Objective;
pub use kick::Kick;
pub use refusal::{Barrier, Cause, Refusal};
pub use request::{Placement, Request};
pub use route::{HalfTrip, Route};
pub use router::Router;
pub use timing::{OperationTimes, Pause, Throw, TimedHalfTrip, TimedRoute, Timer};
