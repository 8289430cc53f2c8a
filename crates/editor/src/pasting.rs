//! Pastes a table from a spreadsheet into a register.

use crate::error::{EditError, Result};
use crate::{Column, Editor, Register};

/// A heading is of the first column that has a stem in it. Short words must be a heading's first word.
const HEADINGS: [(Column, &[&str]); 16] = [
    (Column::UsefulLength, &["полезн", "useful"]),
    (Column::FullLength, &["полная", "полн.", "full"]),
    (Column::Capacity, &["вмест", "capacity"]),
    (Column::Speed, &["скорост", "speed", "км/ч", "km/h"]),
    (Column::Purpose, &["назнач", "наименов", "специализ", "purpose"]),
    (Column::District, &["район", "district"]),
    (Column::Through, &["через", "through"]),
    (Column::Fouling, &["столбик", "fouling"]),
    (Column::Mark, &["марка", "mark"]),
    (Column::Drive, &["привод", "управлен", "drive"]),
    (Column::Hand, &["сторон", "hand"]),
    (Column::Lock, &["замок", "замык", "запир", "lock"]),
    (Column::NormalPosition, &["нормальн", "normal"]),
    (Column::From, &["от", "from"]),
    (Column::To, &["до", "to"]),
    (Column::Number, &["номер", "number", "№", "no", "путь", "стрелка", "track", "switch"]),
];

/// The cell of a register that has the focus.
#[derive(Clone, Copy, Debug)]
pub struct Cursor<'a> {
    /// The numbers of its row and of the rows below it.
    pub rows: &'a [String],
    pub column: Column,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Pasted {
    pub rows: usize,
    /// What could not be taken, by its line in the pasted text.
    pub refused: Vec<(usize, EditError)>,
}

fn heading(text: &str, register: Register) -> Option<Column> {
    let lower = text.trim().to_lowercase();
    let first_word = lower.split([' ', '.', ',']).next().unwrap_or_default();
    let fits = |stem: &&str| if stem.chars().count() <= 2 { first_word == *stem } else { lower.contains(stem) };
    // «№ п/п» only counts the rows.
    let found = HEADINGS.iter().find(|(column, stems)| register.columns().contains(column) && stems.iter().any(fits));
    found.map(|heading| heading.0).filter(|_| !lower.contains("п/п"))
}

fn cells(text: &str) -> Vec<(usize, Vec<String>)> {
    let text = text.trim_start_matches('\u{feff}');
    let delimiter = if text.contains('\t') || !text.contains(';') { b'\t' } else { b';' };
    let mut reader =
        csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let rows = reader.records().flatten().map(|record| {
        let line = record.position().map_or(0, |position| position.line() as usize);
        (line, record.iter().map(|cell| cell.trim().to_owned()).collect::<Vec<_>>())
    });
    rows.filter(|(_, cells)| cells.iter().any(|cell| !cell.is_empty())).collect()
}

/// The columns that the heading rows name, and how many rows the title and the headings take.
fn headed_columns(rows: &[(usize, Vec<String>)], register: Register) -> Option<(Vec<Option<Column>>, usize)> {
    let named = |cells: &[String]| cells.iter().map(|cell| heading(cell, register)).collect::<Vec<_>>();
    let is_heading =
        |columns: &Vec<Option<Column>>| columns.contains(&Some(Column::Number)) && columns.iter().flatten().count() > 1;
    let (first, mut columns) =
        rows.iter().map(|row| named(&row.1)).enumerate().take(10).find(|(_, columns)| is_heading(columns))?;
    let number = columns.iter().position(|&column| column == Some(Column::Number))?;
    // A second heading row parts a merged cell, such as the length into full and useful.
    let second =
        rows.get(first + 1).filter(|row| row.1.get(number).is_none_or(String::is_empty)).map(|row| named(&row.1));
    let second = second.filter(|columns| columns.iter().any(Option::is_some));
    for (index, column) in second.iter().flatten().enumerate().filter(|(_, column)| column.is_some()) {
        columns.resize(columns.len().max(index + 1), None);
        columns[index] = *column;
    }
    Some((columns, first + 1 + usize::from(second.is_some())))
}

impl Editor {
    /// With headings, or with the register's own columns, rows are found by their numbers. Otherwise the block is
    /// put at the cursor. A cell that cannot be taken is reported, and the rest go in.
    pub fn paste_table(&mut self, register: Register, text: &str, cursor: Option<Cursor>) -> Result<Pasted> {
        let (rows, own) = (cells(text), register.columns());
        let own_from = |first: Column| {
            own.iter().skip_while(|&&column| column != first).map(|&column| Some(column)).collect::<Vec<_>>()
        };
        let is_wide = rows.first().is_some_and(|row| (own.len() - 1..=own.len()).contains(&row.1.len()));
        let (columns, skipped, by_cursor) = match (headed_columns(&rows, register), cursor) {
            (Some((columns, skipped)), _) => (columns, skipped, None),
            (None, Some(cursor)) if cursor.column != Column::Number => (own_from(cursor.column), 0, Some(cursor.rows)),
            (None, _) if is_wide || cursor.is_some() => (own_from(Column::Number), 0, None),
            (None, _) => return Err(EditError::ColumnsUnknown),
        };
        let number = columns.iter().position(|&column| column == Some(Column::Number));
        let mut pasted = Pasted::default();
        for (index, (line, cells)) in rows.iter().skip(skipped).enumerate() {
            let name = by_cursor
                .map_or(number.and_then(|number| cells.get(number)), |rows| rows.get(index))
                .cloned()
                .unwrap_or_default();
            // Setting its number again finds the row, and confirms a provisional number.
            if let Err(error) = self.set_cell(register, &name, Column::Number, &name) {
                pasted.refused.push((*line, error));
                continue;
            }
            pasted.rows += 1;
            let filled =
                columns.iter().zip(cells).filter(|(column, cell)| **column != Some(Column::Number) && !cell.is_empty());
            for (column, cell) in filled.filter_map(|(column, cell)| column.zip(Some(cell))) {
                pasted.refused.extend(self.set_cell(register, &name, column, cell).err().map(|error| (*line, error)));
            }
        }
        Ok(pasted)
    }
}
