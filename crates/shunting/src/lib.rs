//! A plan of shunting moves, and the job and technological map that follow from it.

mod document;
mod job;
mod map;
mod plan;
mod route_table;

pub use document::Document;
pub use job::{Job, MadeMove, MoveError, Progress};
pub use map::{Operation, Row, TechnologicalMap};
pub use plan::{Move, Plan, PlanTrain, Totals};
pub use route_table::{RouteRow, route_table};
