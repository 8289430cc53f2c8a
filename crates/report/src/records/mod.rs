//! Lists of records as tables of text, which are edited, imported and copied. A table is described by its columns.

mod field;
mod import;
mod times;

use polureis_yard::{Moment, OutOfRange, Stock};

pub use self::field::Cell;
pub(crate) use self::field::Field;
use crate::{Translator, spreadsheet_text};

/// The number of a spreadsheet's line, and its cells.
type Line = (usize, Vec<String>);

/// One of the lists that a `D` holds. Errors are worded.
pub trait Table<D> {
    /// The key of each column's heading, and its relative width.
    fn headings(&self) -> Vec<(&'static str, f32)>;

    fn rows(&self, data: &D) -> usize;

    fn cells(&self, words: &Translator, own: &Stock, data: &D, row: usize) -> Vec<Cell>;

    /// Puts text in the cell at a row and a column, or says why it cannot.
    fn set(&self, words: &Translator, own: &Stock, data: &mut D, at: (usize, usize), text: &str) -> Result<(), String>;

    /// Keeps these rows, in this order. One may be named twice.
    fn rearrange(&self, data: &mut D, order: Vec<usize>);

    /// The data with a spreadsheet's lines taken in, and what was done. A refusal names the line.
    fn import(&self, words: &Translator, own: &Stock, data: &D, lines: &[Line]) -> Result<(D, String), String>;

    /// With its headings, as a spreadsheet takes it from the clipboard and [`Self::import`] takes it back.
    fn copied(&self, words: &Translator, own: &Stock, data: &D) -> String {
        let headings = self.headings().into_iter().map(|(key, _)| words.get(key)).collect();
        let texts = |row| self.cells(words, own, data, row).into_iter().map(|cell| cell.into_text(words)).collect();
        spreadsheet_text([headings].into_iter().chain((0..self.rows(data)).map(texts)), b'\t')
    }
}

pub(crate) struct Column<D, T> {
    key: &'static str,
    share: f32,
    /// The other headings that spreadsheets give it. A `!` first means that an import must have it.
    also: &'static str,
    field: FieldOf<D, T>,
}

type FieldOf<D, T> = for<'a> fn(&'a mut T, &D) -> Field<'a>;

pub(crate) const fn column<D, T>(
    key: &'static str,
    share: f32,
    also: &'static str,
    field: FieldOf<D, T>,
) -> Column<D, T> {
    Column { key, share, also, field }
}

/// How imported rows meet those that are there.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Merge {
    /// A row updates the one with the same first cell, or else is added. A name given twice is refused.
    ByName,
    /// Likewise, but several rows may bear one name, and are matched in turn.
    BySharedName,
    /// Rows with headings replace the table, and rows with none are added.
    Whole,
}

pub(crate) struct List<D: 'static, T: 'static> {
    pub columns: &'static [Column<D, T>],
    pub records: fn(&D) -> &Vec<T>,
    pub records_mut: fn(&mut D) -> &mut Vec<T>,
    pub merge: Merge,
    /// What an imported row begins as. With none, an import adds no rows.
    pub blank: Option<fn() -> T>,
    /// From when a time with no day is counted, which places imported dates. With none, each row's first date is day 0.
    pub earliest_min: Option<fn(&D) -> f64>,
    pub date: fn(&D) -> Option<Moment>,
    pub check: fn(&T) -> Result<(), OutOfRange>,
    /// Brings the rest of the data into line after a record was edited, from the first state to the second.
    pub follow: fn(&mut D, &T, &T),
}

/// The [`List`] in a field of the data, with no checks and nothing to follow.
macro_rules! list {
    ($field:ident, $columns:expr, $merge:ident) => {
        $crate::records::List {
            columns: $columns,
            records: |data| &data.$field,
            records_mut: |data| &mut data.$field,
            merge: $crate::records::Merge::$merge,
            blank: Some(Default::default),
            earliest_min: Some(|data| data.earliest_min()),
            date: |data| data.date,
            check: |_| Ok(()),
            follow: |_, _, _| {},
        }
    };
}
pub(crate) use list;

impl<T> List<Vec<T>, T> {
    /// Records that stand by themselves, and are not imported.
    pub(crate) const fn plain(columns: &'static [Column<Vec<T>, T>]) -> Self {
        Self {
            columns,
            records: |records| records,
            records_mut: |records| records,
            merge: Merge::ByName,
            blank: None,
            earliest_min: None,
            date: |_| None,
            check: |_| Ok(()),
            follow: |_, _, _| {},
        }
    }
}

impl<D, T> List<D, T> {
    /// In place of a row, or after the last if there is no such row.
    fn put(&self, words: &Translator, data: &mut D, row: Option<usize>, record: T) -> Result<(), String> {
        (self.check)(&record).map_err(|error| words.problem(&error.into()))?;
        let records = (self.records_mut)(data);
        match row.and_then(|row| records.get_mut(row)) {
            Some(old) => *old = record,
            None => records.push(record),
        }
        Ok(())
    }
}

impl<D: Clone, T: Clone> Table<D> for List<D, T> {
    fn headings(&self) -> Vec<(&'static str, f32)> {
        self.columns.iter().map(|column| (column.key, column.share)).collect()
    }

    fn rows(&self, data: &D) -> usize {
        (self.records)(data).len()
    }

    fn cells(&self, words: &Translator, own: &Stock, data: &D, row: usize) -> Vec<Cell> {
        let Some(mut record) = (self.records)(data).get(row).cloned() else { return Vec::new() };
        self.columns.iter().map(|column| (column.field)(&mut record, data).cell(words, own)).collect()
    }

    fn set(&self, words: &Translator, own: &Stock, data: &mut D, at: (usize, usize), text: &str) -> Result<(), String> {
        let found = (self.records)(data).get(at.0).cloned().zip(self.columns.get(at.1));
        let Some((before, column)) = found else { return Ok(()) };
        let mut record = before.clone();
        (column.field)(&mut record, data).set(words, own, text)?;
        self.put(words, data, Some(at.0), record.clone())?;
        (self.follow)(data, &before, &record);
        Ok(())
    }

    fn rearrange(&self, data: &mut D, order: Vec<usize>) {
        let records = (self.records_mut)(data);
        *records = order.into_iter().filter_map(|row| records.get(row).cloned()).collect();
    }

    fn import(&self, words: &Translator, own: &Stock, data: &D, lines: &[Line]) -> Result<(D, String), String> {
        let mut changed = data.clone();
        self.take_lines(words, own, &mut changed, lines).map(|news| (changed, news))
    }
}
