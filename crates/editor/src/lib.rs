//! The edits of a layout.
//!
//! [`edit`] applies some of them to a copy of a document, so one that fails changes nothing. Every edit carries the
//! wagons, closures, markers and the plan along with the track that they are on.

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
pub use switches::Hand;
