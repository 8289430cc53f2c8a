//! From rows of cells to a table: the header, the meaning of each column and the unit of the loads.

use super::headings::{self, Match};
use super::{ListWarning, Row, WagonField, WagonTable, cells, kinds, stay};

/// No ordinary wagon carries this many tonnes.
const LEAST_KG: f64 = 500.0;

/// `rows` has no empty rows.
pub(super) fn table(mut rows: Vec<Row>) -> WagonTable {
    let header = headings::find(&rows);
    let is_named = header.as_ref().is_some_and(|header| header.fields > 1);
    let mut headings = Vec::new();
    let as_of = stay::time_in_title(&rows[..header.as_ref().map_or(0, |header| header.start)]);
    if let Some(header) = header {
        let header_rows: Vec<_> = rows.drain(..header.end).skip(header.start).map(|(_, row)| row).collect();
        // Printed forms number their columns, and repeat the header on each page.
        let numbers_columns = |row: &[String]| row.len() > 2 && counts_up(row.iter());
        rows.retain(|(_, row)| !header_rows.contains(row) && !numbers_columns(row));
        headings = header.headings;
    }
    let width = rows.iter().map(|(_, row)| row.len()).fold(headings.len(), usize::max);
    headings.resize(width, String::new());
    rows.iter_mut().for_each(|(_, row)| row.resize(width, String::new()));
    let mut table = WagonTable { rows, headings, mapping: vec![None; width], as_of, ..WagonTable::default() };
    table.map_by_headings();
    table.map_by_cells(is_named);
    table.load_in_kg = table.loads_look_like_kg();
    table
}

fn counts_up<T: AsRef<str>>(cells: impl Iterator<Item = T>) -> bool {
    cells.zip(1..).all(|(cell, place)| cells::decimal(cell.as_ref()) == Some(f64::from(place)))
}

fn is_mass(cell: &str) -> bool {
    cells::quantity(cell).is_some_and(|(_, unit)| unit.is_empty() || cells::is_kilograms(&unit).is_some())
}

impl WagonTable {
    fn filled(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |(_, row)| row[column].as_str()).filter(|cell| !cells::is_blank(cell))
    }

    fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        2 * self.filled(column).filter(|cell| test(cell)).count() > self.filled(column).count()
    }

    fn holds_positions(&self, column: usize) -> bool {
        let numbers = || self.filled(column).filter(|cell| cells::decimal(cell).is_some());
        numbers().next().is_some() && counts_up(numbers())
    }

    fn network_numbers(&self, column: usize) -> usize {
        // A right check digit counts twice, which tells wagons from waybills.
        let numbers = self.filled(column).filter_map(cells::network_number);
        numbers.map(|number| 1 + usize::from(cells::has_right_check_digit(&number))).sum()
    }

    fn map_by_headings(&mut self) {
        let mut meanings: Vec<_> = self.headings.iter().map(|heading| headings::meaning(heading)).collect();
        let names_load = meanings.iter().flatten().any(|found| found.0 == WagonField::Load);
        let has_network_numbers = (0..meanings.len()).any(|column| self.network_numbers(column) > 0);
        for (column, meaning) in meanings.iter_mut().enumerate() {
            match *meaning {
                Some((WagonField::Cargo, Match::Plain)) if !names_load && self.mostly(column, is_mass) => {
                    *meaning = Some((WagonField::Load, Match::Loose));
                    self.warnings.push(ListWarning::ColumnGuessed { column: column + 1, field: WagonField::Load });
                }
                Some((WagonField::Number, _)) if self.network_numbers(column) > 0 => {
                    *meaning = Some((WagonField::Number, Match::Plain));
                }
                Some((WagonField::Number, Match::Loose)) if has_network_numbers || self.holds_positions(column) => {
                    *meaning = None;
                }
                _ => {}
            }
        }
        for (mapped, meaning) in self.mapping.iter_mut().zip(&meanings) {
            *mapped = meaning
                .map(|found| found.0)
                .filter(|field| [WagonField::Dangerous, WagonField::NoKick, WagonField::ArrivedAt].contains(field));
        }
        for field in WagonField::every() {
            let first = |surety| meanings.iter().position(|&meaning| meaning == Some((field, surety)));
            if let Some(column) = first(Match::Plain).or_else(|| first(Match::Loose)) {
                self.mapping[column] = Some(field);
            }
        }
        // Beside a column of destinations, the consignee is only that.
        let is_spare =
            |&column: &usize| self.mapping[column].is_none() && headings::names_consignee(&self.headings[column]);
        if let Some(column) = (0..self.mapping.len()).find(is_spare) {
            self.mapping[column] = Some(WagonField::Consignee);
        }
        // In a train's list it only counts the rows.
        if !self.has_tracks()
            && let Some(column) = self.column(WagonField::Position)
        {
            self.mapping[column] = None;
        }
    }

    /// Under a real header only the numbers are looked for, since its other columns are named as something else.
    fn map_by_cells(&mut self, is_named: bool) {
        let width = self.mapping.len();
        if !is_named && self.column(WagonField::Number).is_some_and(|column| self.network_numbers(column) == 0) {
            // A title such as "Wagons" may stand over any column.
            if (0..width).any(|column| self.network_numbers(column) > 0) {
                self.mapping.fill(None);
            }
        }
        let most = (0..width).map(|column| self.network_numbers(column)).max().unwrap_or(0);
        self.guess(WagonField::Number, |table, column| most > 0 && table.network_numbers(column) == most);
        let Some(number) = self.column(WagonField::Number).filter(|_| !is_named) else { return };
        let is_unnamed = |table: &Self, column: usize| table.headings[column].is_empty();
        self.guess(WagonField::Type, |table, column| table.mostly(column, kinds::is_standard));
        self.guess(WagonField::Load, |table, column| {
            let is_code =
                table.filled(column).any(|cell| cell.len() > 3 && cell.starts_with('0') && cells::is_digits(cell));
            let is_position = column < number && table.holds_positions(column);
            let is_load = |cell: &str| is_mass(cell) && cells::network_number(cell).is_none();
            is_unnamed(table, column) && !is_code && !is_position && table.mostly(column, is_load)
        });
        self.guess(WagonField::Destination, |table, column| {
            let is_place = |cell: &str| {
                cell.contains(char::is_alphabetic) || (cells::is_digits(cell) && (5..=6).contains(&cell.len()))
            };
            is_unnamed(table, column) && table.mostly(column, is_place)
        });
    }

    fn guess(&mut self, field: WagonField, fits: impl Fn(&Self, usize) -> bool) {
        if self.column(field).is_some() {
            return;
        }
        if let Some(column) =
            (0..self.mapping.len()).find(|&column| self.mapping[column].is_none() && fits(self, column))
        {
            self.mapping[column] = Some(field);
            if self.mapping.len() > 1 {
                self.warnings.push(ListWarning::ColumnGuessed { column: column + 1, field });
            }
        }
    }

    fn loads_look_like_kg(&self) -> bool {
        let Some(column) = self.column(WagonField::Load) else { return false };
        let wagons = self.rows.iter().filter(|(_, row)| self.number_in(row).is_some());
        let mut loads: Vec<f64> =
            wagons.filter_map(|(_, row)| cells::decimal(&row[column])).filter(|&load| load > 0.0).collect();
        loads.sort_by(f64::total_cmp);
        match headings::unit_in_kg(&self.headings[column]) {
            Some(true) => true,
            Some(false) => loads.len() > 1 && loads[0] > LEAST_KG,
            None => loads.get(loads.len().saturating_sub(1) / 2).is_some_and(|&median| median > LEAST_KG),
        }
    }
}
