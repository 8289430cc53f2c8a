//! Makes a shift's agenda. A dispatcher's rules choose job after job, and trials then plan parts of it anew.

mod bundles;
mod cost;
mod dispatcher;
mod experience;
mod geography;
mod guide;
mod offers;
mod policy;
mod search;
mod steps;
mod survey;
mod train_runs;
mod way_making;

pub(crate) use self::geography::Geography;
pub use self::search::{Effort, Watch, plan_shift};
