//! The wording of operations, faults and errors in each language, and the printed documents. The sentences are in `assets/i18n/`.
#![warn(clippy::wildcard_enum_match_arm)]

mod aliases;
mod clock;
mod crew;
mod editing;
mod explanations;
mod faults;
mod files;
mod hump;
mod journal;
mod local_work;
mod locale;
mod numbers;
mod operations;
mod places;
mod printing;
mod records;
mod refusals;
mod rounds;
mod shift;
mod spreadsheet;
mod steps;
mod tasks;
mod translator;
mod wagon_list;

pub use aliases::*;
pub use clock::{clock_time, parse_clock_time};
pub use explanations::normative_time_s;
pub use hump::{HumpDocument, tables as hump_tables};
pub use journal::{HISTORY_COLUMNS, JOURNAL_COLUMNS, STAY_COLUMNS, Stay};
pub use local_work::{DayPlan, DaySheet};
pub use polureis_yard::DAY_MIN;
pub use printing::{Format, Printout};
pub use records::{Cell, Table};
pub use shift::{ShiftDocument, tables as shift_tables, time_of_day};
pub use spreadsheet::{ROUTE_COLUMNS, spreadsheet_text};
pub use translator::{Argument, Language, Translator};
