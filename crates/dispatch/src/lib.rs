//! The dispatcher's tasks that span several jobs.

mod order;

pub use order::{Call, Ranking, Round, Schedule, Visit};
