//! The answers as tables for people.

use polureis_report::Translator;
use polureis_shunting::{Norms, Work};

use crate::answers::{Figures, RouteAnswer, RunAnswer};

pub(crate) trait Table {
    fn table(&self, words: &Translator) -> String;

    /// Why it does only a part of what was asked, if it does.
    fn shortfall(&self) -> Option<String> {
        None
    }
}

/// Lines up the cells, the first column to the left and the others to the right; then adds the warnings.
pub(crate) fn aligned(rows: &[Vec<String>], warnings: &[String]) -> String {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let line = |row: &Vec<String>| {
        let cells = row.iter().enumerate().map(|(column, cell)| match column {
            0 => format!("{cell:<0$}", width(0)),
            _ => format!("  {cell:>0$}", width(column)),
        });
        cells.collect::<String>().trim_end().to_owned()
    };
    rows.iter().map(line).chain(warnings.iter().cloned()).map(|line| line + "\n").collect()
}

impl Table for RouteAnswer<'_> {
    fn table(&self, words: &Translator) -> String {
        if self.half_trips.is_empty() {
            return words.get("map-already-there") + "\n";
        }
        let row = |operation: String, distance_m: Option<f64>, figures: Option<&Figures>| {
            let timed =
                figures.map(|figures| [words.number(figures.time_s / 60.0, 2), words.number(figures.fuel_kg, 2)]);
            let distance = distance_m.map(|metres| words.number(metres, 0)).unwrap_or_default();
            [operation, distance].into_iter().chain(timed.into_iter().flatten()).collect()
        };
        let headings =
            ["table-operation", "table-metres", "table-minutes", "table-kilograms"].map(|key| words.get(key));
        let mut rows = vec![headings[..if self.figures.is_some() { 4 } else { 2 }].to_vec()];
        let mut from_switch = None;
        for half_trip in &self.half_trips {
            if let Some(pause) = half_trip.before.as_ref().filter(|pause| pause.figures.time_s > 0.0) {
                let throws = Some(&pause.source.throws).filter(|throws| !throws.is_empty());
                let throws = throws.map(|throws| words.throws(self.yard, throws, pause.source.walk_m));
                let change = pause.source.change_of_direction_s.map(|_| words.get("work-change-of-direction"));
                let markers =
                    pause.source.markers.iter().map(|&marker| Work::at(self.yard.layout().markers[marker].kind));
                let markers = markers.map(|work| words.work(&Norms::default(), work));
                let walk = (pause.source.along_train_m > 0.0)
                    .then(|| format!("{} · {}", words.get("work-walk"), words.metres(pause.source.along_train_m)));
                rows.push(row(
                    walk.into_iter().chain(throws).chain(markers).chain(change).collect::<Vec<_>>().join(". "),
                    None,
                    Some(&pause.figures),
                ));
            }
            let way = words.half_trip(self.yard, &half_trip.source, from_switch, half_trip.stops_at);
            let operation = format!("{way}, {}", words.lead(half_trip.source.lead, false));
            rows.push(row(operation, Some(half_trip.distance_m), half_trip.figures.as_ref()));
            from_switch = half_trip.source.clears.or(half_trip.stops_at);
        }
        rows.push(row(words.get("map-total"), Some(self.distance_m), self.figures.as_ref()));
        aligned(&rows, &self.warnings)
    }
}

impl Table for RunAnswer {
    /// A row at the end of each phase of the curve.
    fn table(&self, words: &Translator) -> String {
        let headings =
            ["table-operation", "table-metres", "table-seconds", "table-speed", "table-notch", "table-kilograms"];
        let mut rows = vec![headings.map(|key| words.get(key)).to_vec()];
        for phase in self.curve.chunk_by(|one, next| one.mode == next.mode) {
            let end = &phase[phase.len() - 1];
            rows.push(vec![
                words.get(&format!("mode-{}", end.mode)),
                words.number(end.distance_m, 0),
                words.number(end.figures.time_s, 1),
                words.number(end.speed_kmh, 1),
                phase.iter().map(|point| point.notch).max().unwrap_or(0).to_string(),
                words.number(end.figures.fuel_kg, 3),
            ]);
        }
        let (time, fuel) = (words.minutes(self.figures.time_s), words.kilograms(self.figures.fuel_kg));
        let total = format!("{}: {time} · {fuel}", words.get("map-total"));
        aligned(&rows, &[&[total], self.warnings.as_slice()].concat())
    }
}
