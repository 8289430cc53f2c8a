//! The second layer: braking curves, and the curves at which power must go off for the brakes to be ready.
//!
//! Speeds are held as energies, v²/2, because a steady force makes those straight lines over distance.

use crate::course::Cell;
use crate::{TractionError, Train};

/// Power may always keep a crawl, so that rounding cannot leave a train just short of its mark.
const CRAWL_MS: f64 = 0.1;

pub(crate) fn energy(speed_ms: f64) -> f64 {
    speed_ms * speed_ms / 2.0
}

pub(crate) fn speed_ms(energy: f64) -> f64 {
    (2.0 * energy.max(0.0)).sqrt()
}

/// An energy that changes evenly along a cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub at_end: f64,
    pub slope_ms2: f64,
}

impl Line {
    pub(crate) fn level(energy: f64) -> Self {
        Self { at_end: energy, slope_ms2: 0.0 }
    }

    /// The energy `left_m` before the cell's end.
    pub(crate) fn at(self, left_m: f64) -> f64 {
        self.at_end - self.slope_ms2 * left_m
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ceiling {
    /// Above this the train could not slow down in time for what lies ahead.
    pub braking: Line,
    /// Above this the brakes are being made ready.
    pub power: Line,
}

pub(crate) fn ceilings(train: &Train, cells: &[Cell]) -> Result<Vec<Ceiling>, TractionError> {
    let braking = braking_lines(train, cells)?;
    let power = power_off_energies(train, cells, &braking);
    let ceilings = cells.iter().zip(braking).zip(power.windows(2)).map(|((cell, braking), ends)| Ceiling {
        braking,
        power: Line { at_end: ends[1], slope_ms2: (ends[1] - ends[0]) / cell.length_m() },
    });
    Ok(ceilings.collect())
}

fn braking_lines(train: &Train, cells: &[Cell]) -> Result<Vec<Line>, TractionError> {
    let runs_away =
        |cell: &Cell| TractionError::RunsAway { at_m: cell.from_m, gradient_permille: cell.gradient_permille };
    if let Some(cell) = cells.iter().find(|cell| train.braking_ms2(0.0, cell.climb_permille) <= 0.0) {
        return Err(runs_away(cell));
    }
    let mut lines = Vec::with_capacity(cells.len());
    let mut allowed: f64 = 0.0;
    // The limit and the climb of the last cell, if the train could run at that limit right through it.
    let mut cruising: Option<([f64; 2], Line)> = None;
    for cell in cells.iter().rev() {
        let (limit, ground) = (energy(cell.limit_ms), [cell.limit_ms, cell.climb_permille]);
        if let Some((_, line)) = cruising.filter(|cruising| cruising.0 == ground) {
            lines.push(line);
            continue;
        }
        let at_end = allowed.min(limit);
        let end_ms = speed_ms(at_end);
        let rough_start = at_end + train.braking_ms2(end_ms, cell.climb_permille) * cell.length_m();
        let mean_ms = end_ms.midpoint(speed_ms(rough_start.min(limit)));
        let line = Line { at_end, slope_ms2: -train.braking_ms2(mean_ms, cell.climb_permille) };
        allowed = line.at(cell.length_m()).min(limit);
        if allowed <= 0.0 {
            return Err(runs_away(cell));
        }
        cruising = (at_end == limit && allowed == limit && rough_start >= limit).then_some((ground, line));
        lines.push(line);
    }
    lines.reverse();
    Ok(lines)
}

/// For each cell bound, the energy from which coasting for the preparation time ends on a braking curve.
fn power_off_energies(train: &Train, cells: &[Cell], braking: &[Line]) -> Vec<f64> {
    let unbounded = 4.0 * cells.iter().map(|cell| energy(cell.limit_ms)).fold(0.0, f64::max);
    let mut energies = vec![unbounded; cells.len() + 1];
    let bound_m = |bound: usize| if bound == 0 { 0.0 } else { cells[bound - 1].to_m };
    for (index, (cell, line)) in cells.iter().zip(braking).enumerate() {
        if line.at_end >= energy(cell.limit_ms) || line.slope_ms2 >= 0.0 {
            continue;
        }
        let before_delay = |at_m: f64, braking_energy: f64| {
            let then_ms = speed_ms(braking_energy);
            let delay_s = train.brake_delay_s(then_ms, cell.gradient_permille);
            let now_ms = (then_ms - train.coasting_ms2(then_ms, cell.climb_permille) * delay_s).max(0.0);
            (at_m - now_ms.midpoint(then_ms) * delay_s, energy(now_ms))
        };
        let (from_m, from_energy) = before_delay(cell.from_m, line.at(cell.length_m()));
        let (to_m, to_energy) = before_delay(cell.to_m, line.at_end);
        let fall_per_m = (from_energy - to_energy).max(0.0) / (to_m - from_m).max(cell.length_m());
        for bound in (0..=index + 1).rev() {
            let at_m = bound_m(bound);
            let ceiling = if at_m > to_m { to_energy.min(line.at_end) } else { to_energy + fall_per_m * (to_m - at_m) };
            energies[bound] = energies[bound].min(ceiling.max(energy(CRAWL_MS)));
            if at_m <= from_m {
                break;
            }
        }
    }
    energies
}
