//! Brings the lines of a spreadsheet into a table.

use std::collections::{HashMap, HashSet};

use polureis_yard::{Moment, Stock};

use super::field::{Field, LANGUAGES, bare};
use super::{Column, Line, List, Merge};
use crate::files::listed;
use crate::{DAY_MIN, Translator, clock_time, say};

/// A title may take so many rows above the headings.
const MOST_TITLE_ROWS: usize = 30;
const TOTALS: [&str; 3] = ["total", "итого", "всего"];

impl<D, T> Column<D, T> {
    fn is_required(&self) -> bool {
        self.also.starts_with('!')
    }

    /// Its unit may be left out, but another unit makes it another column.
    fn is_headed(&self, heading: &str) -> bool {
        let captions = LANGUAGES.map(|language| Translator::of(language).get(self.key));
        let parts = captions.iter().map(|caption| caption.split_once(',').unwrap_or((caption, "")));
        let (names, units): (Vec<&str>, Vec<&str>) = parts.unzip();
        let heading = bare(heading);
        names.into_iter().chain(self.also.split('|')).map(bare).filter(|name| !name.is_empty()).any(|name| {
            heading
                .strip_prefix(&name)
                .is_some_and(|rest| rest.is_empty() || units.iter().any(|unit| bare(unit) == rest))
        })
    }
}

fn cell(cells: &[String], place: usize) -> &str {
    let text = cells.get(place).map_or("", |cell| cell.trim());
    // Scripts write wagon 7 as `7.0`.
    text.strip_suffix(".0").filter(|whole| whole.parse::<u64>().is_ok()).unwrap_or(text)
}

/// For a shift with no date, that of its first day: the one on which the middle dated row falls where it would with no date.
fn first_date(earliest_min: f64, rows: &[Line]) -> Option<Moment> {
    let dated = rows
        .iter()
        .flat_map(|row| &row.1)
        .filter(|cell| cell.contains(':'))
        .filter_map(|cell| cell.parse::<Moment>().ok());

    let mut dates: Vec<Moment> = dated.map(|at| at.after_min(-earliest_min).midnight()).collect();
    dates.sort();
    dates.get(dates.len().saturating_sub(1) / 2).copied()
}

impl<D, T: Clone> List<D, T> {
    /// Where each column is in a row of headings.
    fn places(&self, headings: &[String]) -> Vec<Option<usize>> {
        self.columns.iter().map(|column| headings.iter().position(|heading| column.is_headed(heading))).collect()
    }

    fn missing(&self, places: &[Option<usize>]) -> Vec<&'static str> {
        let columns = self.columns.iter().zip(places);
        columns
            .filter(|(column, place)| column.is_required() && place.is_none())
            .map(|(column, _)| column.key)
            .collect()
    }

    /// The rows that bear each name, the last first.
    fn names(&self, words: &Translator, own: &Stock, data: &D) -> HashMap<String, Vec<usize>> {
        let mut names = HashMap::<_, Vec<_>>::new();
        let Some(first) = self.columns.first().filter(|_| self.merge != Merge::Whole) else { return names };
        for (row, record) in (self.records)(data).iter().enumerate().rev() {
            let name = (first.field)(&mut record.clone(), data).cell(words, own).into_text(words);
            names.entry(name).or_default().push(row);
        }
        names
    }

    /// Columns are found by their headings; with none they are in the table's order. Returns what was done.
    pub(super) fn take_lines(
        &self,
        words: &Translator,
        own: &Stock,
        data: &mut D,
        rows: &[Line],
    ) -> Result<String, String> {
        let candidates = rows.iter().take(MOST_TITLE_ROWS).map(|row| self.places(&row.1)).enumerate();
        let best = candidates.min_by_key(|(_, places)| {
            (self.missing(places).len(), places.iter().filter(|place| place.is_none()).count())
        });
        let (heading, places) = best.ok_or_else(|| words.get("file-empty"))?;
        let missing = self.missing(&places);
        let (count, ignored) = if missing.is_empty() {
            if self.merge == Merge::Whole {
                (self.records_mut)(data).clear();
            }
            let body = rows[heading + 1..].iter().filter(|row| row.1 != rows[heading].1).cloned();
            let headings = rows[heading].1.iter().enumerate();
            let ignored = headings.filter(|(place, text)| !places.contains(&Some(*place)) && !text.is_empty());
            let count = self.take_rows(words, own, data, &places, &body.collect::<Vec<_>>())?;
            (count, ignored.map(|(_, text)| text.clone()).collect())
        } else {
            let headings = missing.iter().map(|key| words.get(key)).collect::<Vec<_>>().join(", ");
            let refusal = |reason: String| match places.iter().flatten().count() {
                0 => say!(words, "records-no-headings", headings = &headings, reason = reason),
                _ => say!(words, "records-add-columns", headings = &headings),
            };
            let in_order: Vec<_> = (0..self.columns.len()).map(Some).collect();
            (self.take_rows(words, own, data, &in_order, rows).map_err(refusal)?, Vec::new())
        };
        if count == 0 {
            return Err(words.get("records-no-rows"));
        }
        let ignored =
            (!ignored.is_empty()).then(|| format!(" {}", say!(words, "records-ignored", headings = listed(&ignored))));
        Ok(say!(words, "records-imported", count = count) + &ignored.unwrap_or_default())
    }

    fn take_rows(
        &self,
        words: &Translator,
        own: &Stock,
        data: &mut D,
        places: &[Option<usize>],
        rows: &[Line],
    ) -> Result<usize, String> {
        let (mut names, mut seen, mut count) = (self.names(words, own, data), HashSet::new(), 0);
        let shift_date = self
            .earliest_min
            .and_then(|earliest_min| (self.date)(data).or_else(|| first_date(earliest_min(data), rows)));
        let is_total = |cells: &[String]| {
            cells.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| TOTALS.contains(&bare(cell).as_str()))
        };
        for (line, cells) in rows.iter().filter(|row| !is_total(&row.1)) {
            let on_line = |reason: String| format!("{}: {reason}", say!(words, "file-line", number = line.to_string()));
            let name = places.first().copied().flatten().map_or("", |place| cell(cells, place));
            if self.merge == Merge::ByName && !name.is_empty() && !seen.insert(name) {
                return Err(on_line(say!(words, "records-repeated", name = name)));
            }
            let row = names.get_mut(name).and_then(Vec::pop);
            let known = row.and_then(|row| (self.records)(data).get(row).cloned());
            let Some(mut record) = known.or_else(|| self.blank.map(|blank| blank())) else { continue };
            let texts = places.iter().map(|place| place.map_or("", |place| cell(cells, place)));
            self.fill(words, own, (&mut record, data), texts, shift_date).map_err(on_line)?;
            self.put(words, data, row, record).map_err(on_line)?;
            count += 1;
        }
        Ok(count)
    }

    /// An empty cell leaves what is there. With no `first_date`, days are counted from the row's first date.
    fn fill<'a>(
        &self,
        words: &Translator,
        own: &Stock,
        (record, data): (&mut T, &D),
        texts: impl Iterator<Item = &'a str>,
        mut first_date: Option<Moment>,
    ) -> Result<(), String> {
        // In the table's order, since a field may apply only by virtue of an earlier one.
        for (column, text) in self.columns.iter().zip(texts) {
            let in_column = |reason: String| format!("{}: {reason}", words.get(column.key));
            match text {
                "" if column.is_required() => return Err(in_column(words.get("records-cell-empty"))),
                "" => continue,
                _ => {}
            }
            let field = (column.field)(record, data);
            let is_time = matches!(field, Field::Time(..) | Field::MaybeTime(..));
            let dated = text.parse::<Moment>().ok().filter(|_| is_time).map(|at| {
                let at_min = at.minutes_since(*first_date.get_or_insert(at.midnight()));
                format!("{} {:+}", clock_time(at_min.rem_euclid(DAY_MIN)), at_min.div_euclid(DAY_MIN))
            });
            field.set(words, own, dated.as_deref().unwrap_or(text)).map_err(in_column)?;
        }
        Ok(())
    }
}
