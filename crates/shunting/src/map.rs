use std::borrow::Borrow;
use std::sync::Arc;

use polureis_routing::{HalfTrip, Throw, TimedHalfTrip};
use polureis_yard::{DirectedEdge, Lead, Stretch, Wagon};

use crate::{MadeStep, Norms, Securing, Totals, Work, YardState};

/// What a row is about, beyond its kind and quantity.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Detail {
    None,
    Throws(Vec<Throw>),
    /// By its place among the layout's markers.
    Marker(usize),
    Shoes(Securing),
    /// The cut ends at the start of `way`, and its wagons are in that order.
    Rolling {
        way: Stretch,
        wagons: Vec<Wagon>,
        release_kmh: f64,
    },
}

/// What the rules allow, but a crew must be told of.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Caution {
    /// The downhill side must be protected.
    LeftOnSlope,
    /// Wagons with their brakes out are downhill of the locomotive.
    BrakesOutOnSlope { gradient_permille: f64 },
    /// The wagons that are coupled to are under cargo work.
    CargoWork,
    /// Not all the wagons for a front stand at it.
    ShortOfFront,
    /// Wagons are left on a level crossing, in a gate or on a derailer.
    LeftAcross,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    pub work: Work,
    /// Metres, shoes, switches or wagons, as the work has it; for the conflicts, their coefficient.
    pub quantity: f64,
    pub detail: Detail,
    /// From the locomotive: the group that is coupled to, the wagons that are uncoupled, or the one that shoes are under.
    pub wagons: Vec<Wagon>,
    /// For shoes, the heading away from the wagons at that end.
    pub side: Option<DirectedEdge>,
    pub caution: Option<Caution>,
    /// The half-trip that this is, or that this comes before; from 0.
    pub half_trip: usize,
    pub start_s: f64,
    pub time_s: f64,
    pub fuel_kg: f64,
    /// The yard as the operation begins.
    pub scene: Arc<YardState>,
}

impl Row {
    pub(crate) fn idle(work: Work, quantity: f64, time_s: f64, scene: Arc<YardState>) -> Self {
        let fuel_kg = scene.consist.locomotive.idle_fuel_kg_h * time_s / 3600.0;
        Self {
            work,
            quantity,
            detail: Detail::None,
            wagons: Vec::new(),
            side: None,
            caution: None,
            half_trip: 0,
            start_s: 0.0,
            time_s,
            fuel_kg,
            scene,
        }
    }

    /// The train so long into the row, from its last wagon to the locomotive. `half_trip` is the one that the row is or comes before.
    pub fn train_after(&self, half_trip: Option<&TimedHalfTrip>, time_s: f64) -> Stretch {
        match half_trip.filter(|_| self.work == Work::HalfTrip && time_s > 0.0) {
            Some(timed) => body_after(&timed.half_trip, timed.run.distance_at_m(time_s)),
            None => self.scene.train.body.clone(),
        }
    }

    /// Makes each row start as the one before it ends, and numbers the half-trips.
    pub(crate) fn line_up(rows: &mut [Self]) {
        let (mut start_s, mut half_trip) = (0.0, 0);
        for row in rows {
            (row.start_s, row.half_trip) = (start_s, half_trip);
            start_s += row.time_s;
            half_trip += usize::from(row.work == Work::HalfTrip);
        }
    }
}

/// The train on a half-trip, from its last wagon to the locomotive.
pub(crate) fn body_after(half_trip: &HalfTrip, travelled_m: f64) -> Stretch {
    let body = half_trip.body_after(travelled_m);
    if half_trip.lead == Lead::Locomotive { body } else { body.reversed() }
}

/// Every operation of a job in order, with its duration.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TechnologicalMap {
    pub rows: Vec<Row>,
}

impl TechnologicalMap {
    /// A job that is not `finished` has no report.
    pub fn of(start: &Arc<YardState>, steps: &[impl Borrow<MadeStep>], norms: &Norms, finished: bool) -> Self {
        let Some(end) = steps.last().map(|made| &made.borrow().after) else { return Self::default() };
        let once = |work, scene: &Arc<YardState>| Row::idle(work, 1.0, norms.of(work).time_s(1.0), scene.clone());
        let mut rows = vec![once(Work::Order, start)];
        rows.extend(steps.iter().flat_map(|made| &made.borrow().rows).cloned());
        rows.extend(finished.then(|| once(Work::Report, end)));
        let coefficient = norms.conflict_coefficient;
        if coefficient > 1.0 {
            let time_s = (coefficient - 1.0) * rows.iter().map(|row| row.time_s).sum::<f64>();
            rows.push(Row::idle(Work::Conflicts, coefficient, time_s, end.clone()));
        }
        Row::line_up(&mut rows);
        Self { rows }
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
        // 0.14 + 0.13 + 0.12 + 1.00 = 1.39 minutes; rounded one by one they would make 1.3.
        assert_eq!(rounded_to_their_sum([0.14, 0.13, 0.12, 1.0].into_iter(), 1), [0.2, 0.1, 0.1, 1.0]);
    }
}
