//! Any table, as cells of text.

use std::path::Path;

use crate::wagon_list::plain_rows;
use crate::{FileError, text};

/// The rows of a spreadsheet or a delimited text, each with its line or sheet row.
pub fn read_cells(path: &Path) -> Result<Vec<(usize, Vec<String>)>, FileError> {
    plain_rows(text::read_file(path)?).map_err(|located| located.in_file(path))
}

/// The same of pasted text. An error has an empty path.
pub fn pasted_cells(text: &str) -> Result<Vec<(usize, Vec<String>)>, FileError> {
    plain_rows(text.as_bytes().to_vec()).map_err(|located| located.in_file(Path::new("")))
}
