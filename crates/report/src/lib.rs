//! The wording of operations, faults and errors in each language. The sentences are in `assets/i18n/`.

mod editing;
mod faults;
mod files;
mod numbers;
mod operations;
mod places;
mod refusals;
mod spreadsheet;
mod wagon_list;
mod words;

pub use spreadsheet::{ROUTE_COLUMNS, spreadsheet_text};
pub use words::{Argument, Language, Words};
