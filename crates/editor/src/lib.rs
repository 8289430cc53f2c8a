//! The edits of a layout, and of the situation on it.
//!
//! [`edit`] applies some of them to a copy of a document, so one that fails changes nothing. Every edit carries the
//! wagons, closures, markers and the plan along with the track that they are on. [`edit_situation`] does the same for
//! wagons and locomotives, and writes what is reported into the journal.

mod arranging;
mod drawing;
mod editor;
mod error;
mod geometry;
mod measuring;
mod numbering;
mod pasting;
mod references;
mod registers;
mod selection;
mod situation;
mod stock;
mod switches;
mod topology;

pub use arranging::Fragment;
pub use drawing::Anchor;
pub use editor::{Editor, edit};
pub use error::EditError;
pub use measuring::{Axes, GradientElement};
pub use pasting::{Cursor, Pasted};
pub use registers::{Column, Register};
pub use selection::Selection;
pub use situation::{
    CargoReport, ListOutcome, Misplaced, SituationEditor, SituationError, YardList, edit_situation, follow_edit,
};
pub use switches::Hand;
