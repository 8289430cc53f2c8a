//! Wagon lists: first as cells, which a person can see and remap, and then as wagons.

mod cells;
mod columns;
mod delimited;
mod headings;
mod kinds;
mod marks;
mod message;
mod spread;
mod stay;
mod wagons;
mod warning;
mod workbook;

use std::path::Path;

use polureis_yard::{ListedWagon, Moment, Wagon};

use crate::error::Located;
use crate::{FileError, Note, Trouble, text};
pub(crate) use kinds::named as kind_named;
pub use warning::ListWarning;

pub const WAGON_LIST_EXTENSIONS: &[&str] = &["csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods", "02", "902", "904"];

const MOST_ROWS: usize = 10_000;
const MOST_COLUMNS: usize = 256;
/// A longer line is refused as too wide without being cut into cells.
const LONGEST_LINE_BYTES: usize = 128 << 10;
/// Of a text, or of a workbook when unpacked.
const LARGEST_MB: u64 = 32;

/// The line or sheet row, from 1, and its cells.
pub(crate) type Row = (usize, Vec<String>);

pub fn is_wagon_list_file(path: &Path) -> bool {
    path.extension().is_some_and(|found| WAGON_LIST_EXTENSIONS.iter().any(|known| found.eq_ignore_ascii_case(known)))
}

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WagonField {
    Number,
    Type,
    Load,
    Tare,
    Length,
    Axles,
    Destination,
    Cargo,
    Dangerous,
    NoKick,
    Track,
    Position,
    ArrivedAt,
    Train,
    Owner,
    Consignee,
    State,
}

impl WagonField {
    /// Those of the wagon and its load.
    pub const ALL: [Self; 10] = [
        Self::Number,
        Self::Type,
        Self::Load,
        Self::Tare,
        Self::Length,
        Self::Axles,
        Self::Destination,
        Self::Cargo,
        Self::Dangerous,
        Self::NoKick,
    ];

    /// Those of its stay on the site.
    const OF_STAY: [Self; 7] =
        [Self::Track, Self::Position, Self::ArrivedAt, Self::Train, Self::Owner, Self::Consignee, Self::State];

    pub fn every() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().chain(Self::OF_STAY)
    }
}

/// A list as cells, before it is understood.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct WagonTable {
    /// The rows below the header, or a message's wagon lines from the head: the line or sheet row, and a cell for
    /// each column.
    pub rows: Vec<(usize, Vec<String>)>,
    /// One for each column; empty where the list has none.
    pub headings: Vec<String>,
    /// One for each column. Of two columns with the same field, the first counts, but marks add up,
    /// and a date joins a time.
    pub mapping: Vec<Option<WagonField>>,
    pub load_in_kg: bool,
    /// The time that its title gives.
    pub as_of: Option<Moment>,
    /// A message is in tonnes, and its marks are codes.
    is_message: bool,
    /// What was guessed or left out on the way to the cells.
    warnings: Vec<ListWarning>,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct WagonList {
    /// In order from the head.
    pub wagons: Vec<Wagon>,
    /// The same wagons, each with its track.
    pub listed: Vec<ListedWagon>,
    pub warnings: Vec<ListWarning>,
}

impl WagonTable {
    /// Reads a file, or standard input for `-`. The content tells the format, whatever the extension.
    pub fn read(path: &Path) -> Result<Self, FileError> {
        Self::from_bytes(text::read_file(path)?).map_err(|located| located.in_file(path))
    }

    /// Reads pasted text. An error has an empty path.
    pub fn from_text(text: &str) -> Result<Self, FileError> {
        Self::parse(text).map_err(|located| located.in_file(Path::new("")))
    }

    fn from_bytes(bytes: Vec<u8>) -> Result<Self, Located> {
        check_size(bytes.len() as u64)?;
        if workbook::is_workbook(&bytes) {
            return workbook::read(&bytes);
        }
        let mut notes = Vec::new();
        let mut table = Self::parse(&text::decode_russian(bytes, &mut notes)?)?;
        if let Some(&Note::EncodingGuessed { encoding }) = notes.first() {
            table.warnings.insert(0, ListWarning::EncodingGuessed { encoding });
        }
        Ok(table)
    }

    fn parse(text: &str) -> Result<Self, Located> {
        check_size(text.len() as u64)?;
        let text = with_plain_lines(text);
        if text.trim().is_empty() {
            return Err(Trouble::Empty.into());
        }
        if text.lines().filter(|line| line.contains(char::is_alphanumeric)).nth(MOST_ROWS).is_some() {
            return Err(too_many_cells());
        }
        if let Some(index) = text.lines().position(|line| line.len() > LONGEST_LINE_BYTES) {
            return Err(too_many_cells().on_line(index + 1));
        }
        if let Some(table) = message::read(&text) {
            return Ok(table);
        }
        let start: String = text.trim_start().chars().take(5).flat_map(char::to_lowercase).collect();
        if text.contains('\0') || ["<?xml", "<html", "<!doc", "<tabl", "%pdf-", "{\\rtf"].contains(&start.as_str()) {
            return Err(Trouble::NotWagonList.into());
        }
        Ok(columns::table(delimited::rows(&text)?))
    }

    /// It says where its wagons stand, so it is of a yard and not of one train.
    pub fn has_tracks(&self) -> bool {
        self.column(WagonField::Track).is_some()
    }

    fn column(&self, field: WagonField) -> Option<usize> {
        self.mapping.iter().position(|&mapped| mapped == Some(field))
    }

    fn heading(&self, field: WagonField) -> &str {
        self.column(field).and_then(|column| self.headings.get(column)).map_or("", String::as_str)
    }

    fn cell<'a>(&self, cells: &'a [String], field: WagonField) -> &'a str {
        self.column(field).and_then(|column| cells.get(column)).map_or("", |cell| cell.trim())
    }
}

/// The cells of any table that is saved as a wagon list may be.
pub(crate) fn plain_rows(bytes: Vec<u8>) -> Result<Vec<Row>, Located> {
    check_size(bytes.len() as u64)?;
    if workbook::is_workbook(&bytes) {
        return workbook::first_sheet(&bytes);
    }
    let text = with_plain_lines(&text::decode_russian(bytes, &mut Vec::new())?);
    if text.lines().filter(|line| line.contains(char::is_alphanumeric)).nth(MOST_ROWS).is_some() {
        return Err(too_many_cells());
    }
    delimited::table_rows(&text)
}

fn with_plain_lines(text: &str) -> String {
    text.replace('\u{feff}', "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

fn check_size(bytes: u64) -> Result<(), Trouble> {
    if bytes > LARGEST_MB << 20 { Err(Trouble::TooLarge { limit_mb: LARGEST_MB }) } else { Ok(()) }
}

fn too_many_cells() -> Located {
    Trouble::ListTooLarge { most_rows: MOST_ROWS, most_columns: MOST_COLUMNS }.into()
}
