//! The rows of a track board, and how they are drawn.

mod painting;
mod rows;

pub(crate) use self::painting::{Columns, paint_chip};
pub(crate) use self::rows::{BoardRow, Chip, Vehicle, rows, track_rows};
