//! Finds a train's way to a track, with the reversals that it needs, and times it.
//!
//! [`Router::shortest`] is exact and knows only geometry. [`Router::candidates`] runs the same search under several
//! weights and lets the traction calculation judge what it finds. For the least time it then goes through the routes
//! that a lower bound cannot rule out.

mod candidates;
mod contenders;
mod corridor;
mod ground;
mod kick;
mod label;
mod limits;
mod network;
mod obstacles;
mod openings;
mod profile;
mod queue;
mod reach;
mod refusal;
mod remainder;
mod request;
mod room;
mod route;
mod router;
mod search;
mod signals;
mod spurs;
mod stops;
mod stopwatch;
mod tally;
mod targets;
mod timing;
mod trace;
mod weights;

pub use candidates::Objective;
pub use kick::Kick;
pub use refusal::{Barrier, Cause, Refusal};
pub use request::{Placement, Request};
pub use route::{HalfTrip, Route};
pub use router::Router;
pub use timing::{OperationTimes, Pause, Throw, TimedHalfTrip, TimedRoute, Timer};
