use polureis_paper::{Bar, Cell, Column, Paper, Row};
use polureis_shunting::Row as Operation;

use super::Printer;
use crate::{normative_time_s, say};

pub(super) fn number(value: impl Into<Option<f64>>, decimals: u8) -> Cell {
    value.into().map_or(Cell::Empty, |value| Cell::Number { value, decimals })
}

impl Printer<'_> {
    pub(super) fn columns(&self, columns: &[(&str, f64)]) -> Vec<Column> {
        columns.iter().map(|&(key, share)| Column::new(self.words.get(key), share)).collect()
    }

    /// `sums` are the columns that are added up, to hundredths.
    fn add_total(&self, paper: &mut Paper, sums: &[usize]) {
        let mut cells = vec![Cell::Empty; paper.columns.len()];
        cells[1] = Cell::Text(self.words.get("map-total"));
        sums.iter().for_each(|&column| cells[column] = Cell::Sum { decimals: 2 });
        paper.rows.push(Row::new(cells, None, true));
    }

    /// Each row in words; a half-trip says where it goes, and names the switch that it clears.
    fn operations(&self) -> Vec<String> {
        let mut from_switch = None;
        let name = |row: &Operation| match self.job.half_trip_of(row) {
            None => self.words.operation(self.yard, &self.document.norms, row),
            Some(timed) => {
                let way = self.words.half_trip(self.yard, &timed.half_trip, from_switch, timed.stops_at);
                from_switch = timed.half_trip.clears.or(timed.stops_at);
                let lead = self.words.leading(&row.scene.consist, timed.half_trip.lead);
                format!("{} {}. {way}, {lead}", self.words.work(&self.document.norms, row.work), row.half_trip + 1)
            }
        };
        let rows = &self.job.map.rows;
        let with_caution = |(name, row): (String, &Operation)| match row.caution {
            Some(caution) => format!("{name}. {}", self.words.caution(caution)),
            None => name,
        };
        rows.iter().map(name).zip(rows).map(with_caution).collect()
    }

    pub(super) fn map_table(&self, paper: &mut Paper) {
        let (words, map) = (self.words, &self.job.map);
        paper.columns = self.columns(&[
            ("column-row", 0.5),
            ("table-operation", 7.0),
            ("column-code", 0.8),
            ("column-performer", 1.8),
            ("table-metres", 0.8),
            ("column-wagons", 0.8),
            ("table-speed", 0.8),
            ("column-normative", 1.1),
            ("table-minutes", 0.9),
            ("table-kilograms", 0.9),
        ]);
        paper.bar_heading = words.get("column-bars");
        let (minutes, fuel_kg) = (map.rounded_minutes(2), map.rounded_fuel_kg(2));
        for (index, (row, name)) in map.rows.iter().zip(self.operations()).enumerate() {
            let (norm, timed) = (self.document.norms.of(row.work), self.job.half_trip_of(row));
            let cells = vec![
                number((index + 1) as f64, 0),
                Cell::Text(name),
                Cell::Text(norm.code.clone()),
                Cell::Text(words.performer(norm.performer)),
                number(timed.map(|_| row.quantity), 0),
                number(timed.map(|_| row.scene.consist.wagons.len() as f64), 0),
                number(timed.map(|timed| timed.run.top_speed_kmh()), 1),
                number(normative_time_s(self.job, row).map(|time_s| time_s / 60.0), 2),
                number(minutes[index], 2),
                number(fuel_kg[index], 2),
            ];
            let bar = Bar::new(row.start_s / 60.0, row.time_s / 60.0, timed.map(|_| row.half_trip));
            paper.rows.push(Row::new(cells, Some(bar), false));
        }
        self.add_total(paper, &[8, 9]);
    }

    pub(super) fn plan_and_fact(&self, paper: &mut Paper) {
        paper.columns = self.columns(&[
            ("column-row", 0.4),
            ("table-operation", 6.0),
            ("column-planned", 1.0),
            ("column-actual", 1.0),
            ("column-deviation", 1.3),
            ("column-cause", 4.0),
        ]);
        let (map, minutes) = (&self.job.map, self.job.map.rounded_minutes(2));
        for (index, name) in self.operations().into_iter().enumerate() {
            let fact = self.job.fact_of(&self.document.plan, index);
            let actual_min = fact.map(|fact| fact.time_s / 60.0);
            let cells = vec![
                number((index + 1) as f64, 0),
                Cell::Text(name),
                number(minutes[index], 2),
                number(actual_min, 2),
                number(actual_min.map(|actual_min| actual_min - minutes[index]), 2),
                fact.map_or(Cell::Empty, |fact| Cell::Text(fact.cause.clone())),
            ];
            paper.rows.push(Row::new(cells, None, false));
        }
        self.add_total(paper, &[2, 3, 4]);
        let timed = self.document.plan.facts.iter().filter(|fact| self.job.row_of(fact).is_some()).count();
        if (1..map.rows.len()).contains(&timed) {
            paper.notes.insert(0, say!(self.words, "paper-facts-partial", timed = timed, all = map.rows.len()));
        }
    }
}
