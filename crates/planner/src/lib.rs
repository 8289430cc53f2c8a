//! Finds the steps that bring wagons where they must go.
//!
//! The search works on a model of the yard as rows of wagons, in which a trip splits the train and one row anew.
//! A first plan is built by rule, and searches then improve it. Whatever they find is turned into ordinary steps and
//! judged by the ordinary rules.

mod beam;
mod budget;
mod builder;
mod causes;
mod choice;
mod distances;
mod draft;
mod estimate;
mod exact;
mod fronts;
mod improving;
mod judge;
mod legs;
mod model;
mod openings;
mod options;
mod placing;
mod planner;
mod proof;
mod reach;
mod ready;
mod realise;
mod roles;
mod rows;
mod scout;
mod setups;
mod solution;
mod solve;
mod spotting;
mod stages;
mod state;
mod suggester;
mod task;
mod tour;
mod trips;

pub use budget::Effort;
pub use planner::Planner;
pub use polureis_shunting::Aim;
pub use ready::track_named;
pub use solution::{LeftOut, Solution};
pub use solve::{rule_of_thumb, solve};
pub use suggester::{Lessons, Suggester};
pub use task::{Goal, Task, TaskError, wagons_of};
