//! The dispatcher's tasks that span several jobs.

pub mod forecast;
pub mod hump;
mod order;

pub use order::{Call, Ranking, Round, Schedule, Visit};
