//! The order in which trains are humped, and the reception, accumulation and departure that follow from it.
//!
//! A [`Task`] is what the dispatcher entered. A [`Model`] is that task checked and timed on a yard; it follows a given
//! order or searches for the best. Clock times are minutes from the midnight before the start.

mod checks;
mod departure;
mod error;
mod humping;
mod model;
mod norms;
mod plan;
mod search;
mod sorting;
mod state;
mod task;
mod ways;

pub use self::error::{HumpError, Listed, Movement};
pub use self::model::Model;
pub use self::norms::{Norms, Weights};
pub use self::plan::{Curve, Cut, Departure, Humping, Plan, Reception, Remainder, Score};
pub use self::search::Solution;
pub use self::task::{
    Criterion, Destination, Duty, Load, Role, Slot, Target, Task, Track, Train, Turn, YardLocomotive,
};
pub use self::ways::Site;
