//! A plan of shunting moves, and the job and technological map that follow from it.

mod job;
mod map;
mod plan;

pub use job::{Job, MadeMove, MoveError, Progress};
pub use map::{Operation, Row, TechnologicalMap};
pub use plan::{Move, Plan, PlanTrain, Totals};
