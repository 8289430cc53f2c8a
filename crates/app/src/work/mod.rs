//! The open document, and what is worked out from it in the background. Nothing here draws.

mod derived;
mod habits;
mod history;
mod latest;
mod recovery;
mod task;
mod underlay;

pub(crate) use self::derived::{DerivedState, Deriver, WagonRun, World};
pub(crate) use self::habits::{Habits, SavedMap};
pub(crate) use self::history::{History, Origin};
pub(crate) use self::latest::{Latest, Source};
pub(crate) use self::recovery::{Leftover, Recovery};
pub(crate) use self::task::{Failed, Stop, Task};
pub(crate) use self::underlay::{ScanTrouble, Underlay};
