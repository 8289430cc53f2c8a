//! Cuts text into cells, by whichever separator makes a wagon list of it.

use super::{MOST_COLUMNS, Row, cells, headings, too_many_cells};
use crate::error::Located;

const SEPARATORS: [u8; 5] = *b"\t;,|:";
/// A way of cutting is judged by this many rows.
const SAMPLE_ROWS: usize = 200;

#[derive(Clone, Copy)]
enum Cut {
    /// Quotes are ignored where a stray one would swallow the lines after it.
    At {
        separator: u8,
        quoting: bool,
    },
    Gaps,
    Words,
}

/// The rows that are not empty. Lines end with `\n` alone.
pub(super) fn rows(text: &str) -> Result<Vec<Row>, Located> {
    if let Some(rows) = bare_numbers(text) {
        return if rows.len() > super::MOST_ROWS { Err(too_many_cells()) } else { Ok(rows) };
    }
    let separators = SEPARATORS.into_iter().filter(|separator| text.as_bytes().contains(separator));
    let cuts = separators.map(|separator| Cut::At { separator, quoting: !has_stray_quote(text, separator) });
    let sample = |cut| cut_rows(text, cut).take(SAMPLE_ROWS).collect::<Vec<_>>();
    let scored = cuts.chain([Cut::Gaps]).map(|cut| (cut, score(&sample(cut))));
    let (mut cut, best) =
        scored.reduce(|best, next| if next.1 > best.1 { next } else { best }).unwrap_or((Cut::Gaps, (0, 0)));
    if best.0 == 0 && sample(Cut::Words).iter().any(|(_, row)| row.len() > 1 && headings::has_network_number(row)) {
        cut = Cut::Words;
    }
    checked_rows(text, cut)
}

/// The same of any table. Commas also stand in numbers and headings, so they part the cells only if nothing else does.
pub(super) fn table_rows(text: &str) -> Result<Vec<Row>, Located> {
    let cuts = b"\t;|,".map(|separator| {
        let cut = Cut::At { separator, quoting: !has_stray_quote(text, separator) };
        (cut, cut_rows(text, cut).take(SAMPLE_ROWS).filter(|(_, row)| row.len() > 1).count())
    });
    let most = cuts.iter().map(|cut| cut.1).max().unwrap_or(0);
    cuts.into_iter().find(|cut| 2 * cut.1 > most).map_or_else(|| rows(text), |(cut, _)| checked_rows(text, cut))
}

fn checked_rows(text: &str, cut: Cut) -> Result<Vec<Row>, Located> {
    // Excel reads the separator from a first line such as `sep=;`.
    let is_hint = |(line, row): &Row| *line == 1 && row[0].to_lowercase().starts_with("sep=");
    let checked = |row: Row| if row.1.len() > MOST_COLUMNS { Err(too_many_cells().on_line(row.0)) } else { Ok(row) };
    cut_rows(text, cut).filter(|row| !is_hint(row)).map(checked).collect()
}

/// A quoted cell that runs on into the next line is a stray quote's doing if it never closes or takes in a wagon.
fn has_stray_quote(text: &str, separator: u8) -> bool {
    let is_unpaired = text.matches('"').count() % 2 == 1;
    reader(text, separator, true).into_records().flatten().any(|record| {
        let mut later_lines = record.iter().flat_map(|cell| cell.lines().skip(1));
        later_lines.any(|line| {
            let mut parts = line.split(char::from(separator));
            is_unpaired
                || (line.contains(char::from(separator)) && parts.any(|cell| cells::network_number(cell).is_some()))
        })
    })
}

/// How much of a wagon list the rows show, and then how many of them are cut at all.
fn score(rows: &[Row]) -> (usize, usize) {
    let cut = || rows.iter().filter(|(_, row)| row.len() > 1);
    let named = headings::find(rows).map_or(0, |header| header.fields - 1);
    let numbered = rows.iter().filter(|(_, row)| headings::has_network_number(row)).count();
    (named + numbered, if named + numbered > 0 { 0 } else { cut().count() })
}

/// Nothing but wagon numbers, any number of them on a line.
fn bare_numbers(text: &str) -> Option<Vec<Row>> {
    let words = text.lines().zip(1..).flat_map(|(content, line)| {
        let words = content.split(|sign: char| sign.is_whitespace() || ",;.".contains(sign));
        words.filter(|word| !word.is_empty()).map(move |word| (line, word))
    });
    let row = |(line, word): (usize, &str)| {
        (word.len() == 8 && cells::is_digits(word)).then(|| (line, vec![word.to_owned()]))
    };
    words.take(super::MOST_ROWS + 1).map(row).collect()
}

fn cut_rows(text: &str, cut: Cut) -> impl Iterator<Item = Row> {
    let lines = (1..).zip(text.lines());
    let rows: Box<dyn Iterator<Item = Row>> = match cut {
        Cut::At { separator, quoting } => Box::new(records(text, separator, quoting)),
        Cut::Gaps => Box::new(
            lines.map(|(line, content)| (line, tidied(content.split("  ").filter(|cell| !cell.trim().is_empty())))),
        ),
        Cut::Words => Box::new(lines.map(|(line, content)| (line, phrases(content)))),
    };
    // A rule such as `---+---` is as good as empty.
    rows.filter(|(_, row)| row.iter().any(|cell| cell.contains(char::is_alphanumeric)))
}

/// Without the empty cells at the end. One cell too many is enough to refuse the row.
fn tidied<'a>(cells: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut row = Vec::new();
    for (column, cell) in cells.enumerate().filter(|(_, cell)| !cell.trim().is_empty()).take(MOST_COLUMNS + 1) {
        row.resize(column.min(MOST_COLUMNS), String::new());
        row.push(cells::tidy(cell));
    }
    row
}

fn reader(text: &str, separator: u8, quoting: bool) -> csv::Reader<&[u8]> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).quoting(quoting).has_headers(false).flexible(true).from_reader(text.as_bytes())
}

fn records(text: &str, separator: u8, quoting: bool) -> impl Iterator<Item = Row> {
    reader(text, separator, quoting).into_records().flatten().map(move |record| {
        let (line, byte) = record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        // A record's position is that of the empty lines before it.
        let empty_lines = text.as_bytes().iter().skip(byte).take_while(|&&byte| byte == b'\n').count();
        (line + empty_lines, tidied(record.iter()))
    })
}

/// Cuts at single spaces, keeping together the words of a name or of a heading.
fn phrases(line: &str) -> Vec<String> {
    let is_header = !line.contains(|sign: char| sign.is_ascii_digit());
    let mut row: Vec<String> = Vec::new();
    for word in line.split_whitespace().take(4 * MOST_COLUMNS) {
        let goes_on = |last: &str| {
            if is_header {
                let is_genitive = ["вагона", "груза", "назначения"].contains(&cells::words(word).concat().as_str());
                return is_genitive || last.ends_with(',') || headings::meaning(word).is_none();
            }
            let is_name = |text: &str| text.contains(char::is_alphabetic) && cells::quantity(text).is_none();
            let is_unit = cells::is_kilograms(&cells::words(word).concat()).is_some();
            is_unit || (is_name(last) && cells::decimal(word).is_none() && !super::kinds::is_standard(last))
        };
        match row.last_mut().filter(|last| goes_on(last)) {
            Some(last) => *last = format!("{last} {word}"),
            None => row.push(cells::tidy(word)),
        }
    }
    row
}
