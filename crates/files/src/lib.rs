//! Everything that is read or written: yard files, requests, maps, wagon lists, the catalogues and the samples.
//!
//! The types in `format` mirror the files and are private, so the model can change while old files keep opening.

mod catalogue;
mod cells;
mod days;
mod error;
mod facts;
mod format;
mod hump;
mod json;
mod limits;
mod maps;
mod note;
mod open;
mod requests;
mod rounds;
mod samples;
mod save;
mod shifts;
mod sqlite;
mod tasks;
mod text;
mod wagon_list;

pub use catalogue::{Catalogue, CatalogueLocomotive, CatalogueWagonType};
pub use cells::{pasted_cells, read_cells};
pub use days::{DayRequest, read_days};
pub use error::{Expected, FileError, Place, Trouble};
pub use facts::read_facts;
pub use hump::hump_model;
pub use limits::Counted;
pub use maps::MapOptions;
pub use note::{Guess, Note};
pub use open::{FileKind, Opened, open};
pub use polureis_shunting::Document;
pub use requests::{Batch, RouteRequest, RunRequest, read_route_requests, read_run_requests};
pub use rounds::{RoundRequest, read_rounds};
pub use samples::Sample;
pub use save::{Stamp, old_format_copy, save, save_bytes, save_over};
pub use shifts::{ShiftRequest, read_shift_requests};
pub use sqlite::{Part, Rescued, rescue};
pub use tasks::{PlanAnswer, PlanRequest, plan_json, read_plan_answer, read_plan_requests};
pub use text::read_file;
pub use wagon_list::{ListWarning, WAGON_LIST_EXTENSIONS, WagonField, WagonList, WagonTable, is_wagon_list_file};
