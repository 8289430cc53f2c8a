//! Brings the rows of a spreadsheet into one of the day's tables.

use std::collections::{HashMap, HashSet};

use polureis_dispatch::forecast::Day;
use polureis_yard::Stock;

use super::fields::{Field, LANGUAGES, bare};
use super::records::Record;
use super::times::read_dated;
use super::{DayColumn, DaySheet};
use crate::files::listed;
use crate::{DAY_MIN, Words, clock_time, say};

/// The line, and its cells.
type Row = (usize, Vec<String>);

/// A title may take so many rows above the headings.
const MOST_TITLE_ROWS: usize = 30;
const TOTALS: [&str; 3] = ["total", "итого", "всего"];

impl DayColumn {
    fn is_required(self) -> bool {
        self.also.starts_with('!')
    }

    /// Its unit may be left out, but another unit makes it another column.
    fn is_headed(self, heading: &str) -> bool {
        let captions = LANGUAGES.map(|language| Words::of(language).get(self.key));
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

impl DaySheet {
    /// Where each of its columns is in a row of headings.
    fn places(self, headings: &[String]) -> Vec<Option<usize>> {
        self.columns().iter().map(|column| headings.iter().position(|heading| column.is_headed(heading))).collect()
    }

    fn missing(self, places: &[Option<usize>]) -> Vec<&'static str> {
        let columns = self.columns().iter().zip(places);
        columns
            .filter(|(column, place)| column.is_required() && place.is_none())
            .map(|(column, _)| column.key)
            .collect()
    }

    fn names(self, day: &Day) -> Option<HashMap<String, usize>> {
        let names: Vec<&String> = match self {
            Self::Wagons => day.wagons.iter().map(|wagon| &wagon.number).collect(),
            Self::Fronts => day.fronts.iter().map(|front| &front.name).collect(),
            Self::Slots => day.slots.iter().map(|slot| &slot.id).collect(),
            _ => return None,
        };
        Some(names.into_iter().cloned().zip(0..).collect())
    }
}

fn cell(cells: &[String], place: usize) -> &str {
    let text = cells.get(place).map_or("", |cell| cell.trim());
    // Scripts write wagon 7 as `7.0`.
    text.strip_suffix(".0").filter(|whole| whole.parse::<u64>().is_ok()).unwrap_or(text)
}

/// The date of the shift's first day: the one on which the middle dated row falls where it would with no date.
fn first_date(day: &Day, rows: &[Row]) -> Option<f64> {
    let dated =
        rows.iter().flat_map(|row| &row.1).filter(|cell| cell.contains(':')).filter_map(|cell| read_dated(cell));
    let earliest_min = super::times::earliest_min(day);
    let mut dates: Vec<f64> = dated.map(|(date, at_min)| date - ((earliest_min - at_min) / DAY_MIN).ceil()).collect();
    dates.sort_by(f64::total_cmp);
    dates.get(dates.len().saturating_sub(1) / 2).copied()
}

impl Words {
    /// Wagons, fronts and slots are updated by name, and new ones added. Another table is replaced if the rows have
    /// headings, and added to if they have none. Returns what was done. A refusal names the line, and changes nothing.
    pub fn import_day_sheet(
        &self,
        day: &mut Day,
        own: &Stock,
        sheet: DaySheet,
        rows: &[Row],
    ) -> Result<String, String> {
        let candidates = rows.iter().take(MOST_TITLE_ROWS).map(|row| sheet.places(&row.1)).enumerate();
        let best = candidates.min_by_key(|(_, places)| {
            (sheet.missing(places).len(), places.iter().filter(|place| place.is_none()).count())
        });
        let (heading, places) = best.ok_or_else(|| self.get("file-empty"))?;
        let (mut changed, missing) = (day.clone(), sheet.missing(&places));
        let (count, ignored) = if missing.is_empty() {
            if sheet.names(day).is_none() {
                sheet.rearrange(&mut changed, 0..0);
            }
            let body = rows[heading + 1..].iter().filter(|row| row.1 != rows[heading].1).cloned();
            let headings = rows[heading].1.iter().enumerate();
            let ignored = headings.filter(|(place, text)| !places.contains(&Some(*place)) && !text.is_empty());
            let count = self.take_rows(&mut changed, own, sheet, &places, &body.collect::<Vec<_>>())?;
            (count, ignored.map(|(_, text)| text.clone()).collect())
        } else {
            let places: Vec<_> = (0..sheet.columns().len()).map(Some).collect();
            let headings = missing.iter().map(|key| self.get(key)).collect::<Vec<_>>().join(", ");
            let count = self.take_rows(&mut changed, own, sheet, &places, rows);
            (count.map_err(|reason| say!(self, "local-no-headings", headings = headings, reason = reason))?, Vec::new())
        };
        if count == 0 {
            return Err(self.get("local-no-rows"));
        }
        changed.check().map_err(|error| self.problem(&error.into()))?;
        *day = changed;
        let ignored =
            (!ignored.is_empty()).then(|| format!(" {}", say!(self, "local-ignored", headings = listed(&ignored))));
        Ok(say!(self, "local-imported", count = count) + &ignored.unwrap_or_default())
    }

    fn take_rows(
        &self,
        day: &mut Day,
        own: &Stock,
        sheet: DaySheet,
        places: &[Option<usize>],
        rows: &[Row],
    ) -> Result<usize, String> {
        let (names, mut seen, mut count) = (sheet.names(day), HashSet::new(), 0);
        let shift_date = first_date(day, rows).filter(|_| sheet != DaySheet::ArrivalHistory);
        let is_total = |cells: &[String]| {
            cells.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| TOTALS.contains(&bare(cell).as_str()))
        };
        for (line, cells) in rows.iter().filter(|row| !is_total(&row.1)) {
            let on_line = |reason: String| format!("{}: {reason}", say!(self, "file-line", number = line.to_string()));
            let name = places.first().copied().flatten().map_or("", |place| cell(cells, place));
            if names.is_some() && !name.is_empty() && !seen.insert(name) {
                return Err(on_line(say!(self, "local-repeated", name = name)));
            }
            let row = names.as_ref().and_then(|names| names.get(name).copied()).unwrap_or(usize::MAX);
            let mut record = sheet.record(day, row).unwrap_or_else(|| sheet.blank());
            let texts = places.iter().map(|place| place.map_or("", |place| cell(cells, place)));
            self.fill(&mut record, (day, own, sheet), texts, shift_date).map_err(on_line)?;
            record.put(day, row);
            count += 1;
        }
        Ok(count)
    }

    /// An empty cell leaves what is there. With no `first_date`, days are counted from the row's first date.
    fn fill<'a>(
        &self,
        record: &mut Record,
        (day, own, sheet): (&Day, &Stock, DaySheet),
        texts: impl Iterator<Item = &'a str>,
        mut first_date: Option<f64>,
    ) -> Result<(), String> {
        for (index, (column, text)) in sheet.columns().iter().zip(texts).enumerate() {
            let in_column = |reason: String| format!("{}: {reason}", self.get(column.key));
            if text.is_empty() && column.is_required() {
                return Err(in_column(self.get("local-cell-empty")));
            }
            let Some(field) = record.field(day, index).filter(|_| !text.is_empty()) else { continue };
            let dated = read_dated(text).filter(|_| matches!(field, Field::Time(..))).map(|(date, at_min)| {
                format!(
                    "{} {:+}",
                    clock_time(at_min % DAY_MIN),
                    date + (at_min / DAY_MIN).floor() - *first_date.get_or_insert(date)
                )
            });
            field.set(dated.as_deref().unwrap_or(text), own, self).map_err(in_column)?;
        }
        record.check().map_err(|error| self.problem(&error.into()))
    }
}
