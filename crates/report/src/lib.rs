//! The wording of operations, faults and errors in each language. The sentences are in `assets/i18n/`.

mod faults;
mod files;
mod numbers;
mod operations;
mod places;
mod refusals;
mod words;

pub use numbers::parse_number;
pub use words::{Argument, Language, Words};
