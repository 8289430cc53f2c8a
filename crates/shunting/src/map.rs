use polureis_routing::Throw;

use crate::{MadeMove, Totals};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Operation {
    Throw { throws: Vec<Throw>, walk_m: f64 },
    ChangeOfDirection,
    HalfTrip { length_m: f64 },
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    pub operation: Operation,
    /// The half-trip that this is, or that this comes before; from 0.
    pub half_trip: usize,
    pub start_s: f64,
    pub time_s: f64,
    pub fuel_kg: f64,
}

/// Every operation of a job in order, with its duration.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TechnologicalMap {
    pub rows: Vec<Row>,
}

impl TechnologicalMap {
    pub(crate) fn of(moves: &[MadeMove]) -> Self {
        let mut map = Self::default();
        let routes = moves.iter().map(|made| &made.route);
        let half_trips = routes.flat_map(|route| route.half_trips.iter().map(|timed| (timed, route.idle_fuel_kg_h)));
        for (half_trip, (timed, idle_kg_h)) in half_trips.enumerate() {
            let mut add = |operation, time_s: f64, fuel_kg: Option<f64>| {
                let fuel_kg = fuel_kg.unwrap_or(idle_kg_h * time_s / 3600.0);
                let start_s = map.rows.last().map_or(0.0, |row| row.start_s + row.time_s);
                map.rows.push(Row { operation, half_trip, start_s, time_s, fuel_kg });
            };
            let pause = &timed.before;
            if !pause.throws.is_empty() {
                add(Operation::Throw { throws: pause.throws.clone(), walk_m: pause.walk_m }, pause.throwing_s, None);
            }
            if let Some(time_s) = pause.change_of_direction_s {
                add(Operation::ChangeOfDirection, time_s, None);
            }
            let length_m = timed.half_trip.path.length_m();
            add(Operation::HalfTrip { length_m }, timed.run.time_s, Some(timed.run.fuel_kg));
        }
        map
    }

    /// The operation under way at a moment; before the start the first, and after the end the last.
    pub fn row_at(&self, time_s: f64) -> Option<&Row> {
        self.rows.iter().take_while(|row| row.start_s <= time_s.max(0.0)).last()
    }

    pub fn totals(&self) -> Totals {
        let add =
            |sum: Totals, row: &Row| Totals { time_s: sum.time_s + row.time_s, fuel_kg: sum.fuel_kg + row.fuel_kg };
        self.rows.iter().fold(Totals::default(), add)
    }

    /// Each row's minutes to `decimals` places, rounded so that they add up to the rounded total.
    pub fn rounded_minutes(&self, decimals: u8) -> Vec<f64> {
        rounded_to_their_sum(self.rows.iter().map(|row| row.time_s / 60.0), decimals)
    }

    /// As [`Self::rounded_minutes`].
    pub fn rounded_fuel_kg(&self, decimals: u8) -> Vec<f64> {
        rounded_to_their_sum(self.rows.iter().map(|row| row.fuel_kg), decimals)
    }
}

/// Rounds all down, and then up those that lost most.
fn rounded_to_their_sum(values: impl Iterator<Item = f64>, decimals: u8) -> Vec<f64> {
    let scale = 10_f64.powi(i32::from(decimals));
    let exact: Vec<f64> = values.map(|value| value * scale).collect();
    let mut units: Vec<f64> = exact.iter().map(|value| (value + 1e-9).floor()).collect();
    let missing = exact.iter().sum::<f64>().round() - units.iter().sum::<f64>();
    let mut by_loss: Vec<usize> = (0..exact.len()).collect();
    by_loss.sort_by(|&one, &other| (exact[other] - units[other]).total_cmp(&(exact[one] - units[one])));
    by_loss.into_iter().take(missing as usize).for_each(|row| units[row] += 1.0);
    units.into_iter().map(|units| units / scale).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounded_rows_add_up_to_the_rounded_total() {
        let row =
            |time_s| Row { operation: Operation::ChangeOfDirection, half_trip: 0, start_s: 0.0, time_s, fuel_kg: 0.0 };
        // 0.14 + 0.13 + 0.12 + 1.00 = 1.39 minutes; rounded one by one they would make 1.3.
        let map = TechnologicalMap { rows: [8.4, 7.8, 7.2, 60.0].map(row).to_vec() };
        assert_eq!(map.rounded_minutes(1), [0.2, 0.1, 0.1, 1.0]);
    }
}
