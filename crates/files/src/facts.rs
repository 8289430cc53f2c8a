//! Actual times from a spreadsheet, such as the exported comparison filled in by hand.

use std::path::Path;

use polureis_shunting::{Fact, TechnologicalMap};
use polureis_yard::parse_number;

use crate::error::Located;
use crate::wagon_list::{Row, plain_rows};
use crate::{FileError, Trouble, text};

const LONGEST_MIN: f64 = 1e4;

/// The first column numbers the map's rows. Others are found by their headings: actual minutes, and the cause.
pub fn read_facts(path: &Path, map: &TechnologicalMap) -> Result<Vec<Fact>, FileError> {
    plain_rows(text::read_file(path)?).and_then(|rows| facts(&rows, map)).map_err(|located| located.in_file(path))
}

fn column(cells: &[String], beginnings: [&str; 2]) -> Option<usize> {
    cells.iter().position(|cell| beginnings.iter().any(|word| cell.trim().to_lowercase().starts_with(word)))
}

fn facts(rows: &[Row], map: &TechnologicalMap) -> Result<Vec<Fact>, Located> {
    let headed =
        |(index, (_, cells)): (usize, &Row)| Some((index, column(cells, ["actual", "факт"]).filter(|&at| at > 0)?));
    let (heading, actual) = rows.iter().enumerate().find_map(headed).ok_or(Trouble::NoActualTimes)?;
    let cause = column(&rows[heading].1, ["cause", "причин"]);
    let mut facts: Vec<Fact> = Vec::new();
    for (line, cells) in &rows[heading + 1..] {
        let cell = |column: usize| cells.get(column).map_or("", |cell| cell.trim());
        let is_total = cells.iter().any(|cell| ["total", "итого"].contains(&cell.trim().to_lowercase().as_str()));
        if cell(actual).is_empty() || is_total {
            continue;
        }
        let refusal = |trouble: Trouble| Located::from(trouble).on_line(*line);
        let number = parse_number(cell(0))
            .filter(|number| number.fract() == 0.0 && (1.0..=map.rows.len() as f64).contains(number));
        let row = number.map(|number| number as usize - 1).filter(|&row| facts.iter().all(|fact| fact.row != row));
        let row = row.ok_or_else(|| refusal(Trouble::NoSuchRow { text: cell(0).to_owned() }))?;
        let minutes = parse_number(cell(actual)).filter(|minutes| (0.0..=LONGEST_MIN).contains(minutes));
        let minutes = minutes.ok_or_else(|| refusal(Trouble::NotMinutes { text: cell(actual).to_owned() }))?;
        facts.push(Fact::new(row, map.rows[row].work, 60.0 * minutes, cause.map_or("", cell).to_owned()));
    }
    Ok(facts)
}
