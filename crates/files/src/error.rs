use std::path::{Path, PathBuf};

use polureis_yard::{OutOfRange, Problem, StockError, StretchError};

/// Why a file could not be read or written.
#[derive(Debug, thiserror::Error)]
#[error("{}: {trouble}", path.display())]
#[non_exhaustive]
pub struct FileError {
    pub path: PathBuf,
    pub place: Place,
    pub trouble: Box<Trouble>,
}

impl FileError {
    /// [`crate::rescue`] may then read some of it.
    pub fn is_damage(&self) -> bool {
        matches!(*self.trouble, Trouble::Damaged { .. } | Trouble::Checksum)
    }

    pub fn io(path: &Path, error: std::io::Error) -> Self {
        Located::from(error).in_file(path)
    }
}

/// Where in a file, as far as is known.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    pub line: Option<usize>,
    pub column: Option<usize>,
    /// A path such as `edges[3].length_m`.
    pub field: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expected {
    Number,
    WholeNumber,
    Text,
    YesOrNo,
    List,
    Object,
    /// A list of another length.
    OtherLength,
}

/// A `detail` is the English message of the library that met the trouble.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Trouble {
    #[error(transparent)]
    Io(#[from] std::io::Error),
    #[error("the file is empty")]
    Empty,
    #[error("the file is larger than {limit_mb} MB")]
    TooLarge { limit_mb: u64 },
    #[error("the file has too many {0:?}")]
    TooMany(crate::Counted),
    #[error("this kind of file cannot be read")]
    UnreadableKind,
    #[error("this kind of file cannot be written")]
    UnwritableKind,
    #[error("the file is not a Polureis yard")]
    Foreign,
    #[error("format version {found} is newer than {known}")]
    Newer { found: u64, known: u64 },
    #[error("the file is damaged: {detail}")]
    Damaged { detail: String },
    #[error("the file is damaged: it does not agree with its checksums")]
    Checksum,
    #[error("the file could not be written: {detail}")]
    NotWritten { detail: String },
    #[error("the file has been changed since it was read")]
    ChangedElsewhere,
    #[error("a byte is not {encoding}")]
    BadByte { encoding: &'static str },
    #[error("the text ends too early")]
    CutShort,
    #[error("syntax error: {detail}")]
    Syntax { detail: String },
    #[error("{field} is missing")]
    Missing { field: String },
    #[error("{field} is given twice")]
    Repeated { field: String },
    #[error("expected {expected:?}")]
    WrongType { expected: Expected },
    #[error("{value} is none of {allowed}")]
    UnknownWord { value: String, allowed: String },
    #[error(transparent)]
    Invalid(#[from] Problem),
    #[error("{value} is not a longitude or latitude")]
    NotDegrees { value: String },
    #[error("the map has no track with railway={wanted}")]
    NoRailway { wanted: String },
    #[error("the file cannot be read as a wagon list")]
    NotWagonList,
    #[error("no column of actual times has a heading")]
    NoActualTimes,
    #[error("not exactly one wagon has the number {number}")]
    NoOneWagon { number: String },
    #[error("node {node} is not at an end of track {track}")]
    NotAnEnd { node: String, track: String },
    #[error("{text} is not a time in minutes")]
    NotMinutes { text: String },
    #[error("the map has no row {text}, or it is given twice")]
    NoSuchRow { text: String },
    #[error("the list has more than {most_rows} rows or {most_columns} columns")]
    ListTooLarge { most_rows: usize, most_columns: usize },
    #[error("the file has a password")]
    Locked,
}

macro_rules! invalid_from {
    ($($error:ty),*) => {$(
        impl From<$error> for Trouble {
            fn from(error: $error) -> Self {
                Self::Invalid(error.into())
            }
        }
    )*};
}
invalid_from!(OutOfRange, StockError, StretchError);

/// A trouble with its place, before the file is known.
#[derive(Debug)]
pub(crate) struct Located {
    pub place: Place,
    pub trouble: Box<Trouble>,
}

impl<T: Into<Trouble>> From<T> for Located {
    fn from(trouble: T) -> Self {
        Self { place: Place::default(), trouble: Box::new(trouble.into()) }
    }
}

impl Located {
    pub(crate) fn in_file(self, path: &Path) -> FileError {
        FileError { path: path.to_owned(), place: self.place, trouble: self.trouble }
    }

    pub(crate) fn on_line(mut self, line: usize) -> Self {
        self.place.line.get_or_insert(line);
        self
    }
}

pub(crate) trait Within<T> {
    /// Says that an error arose inside this field.
    fn within(self, field: &str) -> Result<T, Located>;
}

impl<T, E: Into<Located>> Within<T> for Result<T, E> {
    fn within(self, field: &str) -> Result<T, Located> {
        self.map_err(|error| {
            let mut located = error.into();
            let inner = located.place.field.take();
            located.place.field = Some(inner.map_or_else(|| field.to_owned(), |inner| format!("{field}.{inner}")));
            located
        })
    }
}

/// Converts each item of a list, naming the one that fails.
pub(crate) fn each<A, B, E: Into<Located>>(
    field: &str,
    items: impl IntoIterator<Item = A>,
    mut convert: impl FnMut(A) -> Result<B, E>,
) -> Result<Vec<B>, Located> {
    let converted = items.into_iter().enumerate().map(|(index, item)| match convert(item) {
        Ok(converted) => Ok(converted),
        failed => failed.within(&format!("{field}[{index}]")),
    });
    converted.collect()
}
