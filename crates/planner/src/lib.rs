//! Finds the steps that bring wagons where they must go.
//!
//! The search works on a model of the yard as rows of wagons, in which a trip splits the train and one row anew.
//! Whatever it finds is turned into ordinary steps and judged by the ordinary rules.

mod beam;
mod budget;
mod estimate;
mod exact;
mod judge;
mod legs;
mod model;
mod options;
mod planner;
mod proof;
mod reach;
mod ready;
mod realise;
mod rows;
mod solution;
mod solve;
mod stages;
mod suggester;
mod task;
mod thumb;
mod trips;

pub use budget::Effort;
pub use planner::Planner;
pub use polureis_shunting::Aim;
pub use ready::track_named;
pub use solution::Solution;
pub use solve::{rule_of_thumb, solve};
pub use suggester::{Lessons, Suggester};
pub use task::{Goal, Task, TaskError, wagons_of};
