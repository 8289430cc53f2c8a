//! The third layer: the train is driven forwards under the ceilings.

use crate::ceilings::{Ceiling, Line, energy, speed_ms};
use crate::course::Cell;
use crate::{CurvePoint, KMH_PER_MS, Mode, TractionError, Train};

/// Energies nearer to each other than this are equal.
const TOUCH: f64 = 1e-9;
/// A train that is slower than this and not gaining has stalled.
const STALL_MS: f64 = 0.03;
/// The forces are taken as steady for this much change of speed, and for this long.
const STEP_MS: f64 = 0.25;
const STEP_S: f64 = 4.0;

/// The driver's choices.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub top_notch: usize,
    /// No power is used above this speed.
    pub cruise_ms: f64,
    /// The cell from which no power is used at all.
    pub coast_from: usize,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct State {
    pub speed_ms: f64,
    pub time_s: f64,
    pub fuel_kg: f64,
}

/// A part of a cell with one acceleration.
struct Phase {
    mode: Mode,
    acceleration_ms2: f64,
    length_m: f64,
    force_kn: f64,
    /// The speed at which the force was found.
    force_at_ms: f64,
}

/// One train in one cell.
pub(crate) struct Motion<'a> {
    pub train: &'a Train,
    pub cell: &'a Cell,
    pub ceiling: &'a Ceiling,
}

impl Motion<'_> {
    /// Drives to the end of the cell, with power if a style is given.
    pub(crate) fn cross(
        &self,
        state: &mut State,
        power: Option<&Style>,
        mut curve: Option<&mut Vec<CurvePoint>>,
    ) -> Result<(), TractionError> {
        let mut left_m = self.cell.length_m();
        while left_m > 0.0 {
            if let Some(style) = power.filter(|_| state.speed_ms == 0.0) {
                self.move_off(state, style, left_m, curve.as_deref_mut())?;
            }
            let step = match power {
                Some(style) => self.driven_step(state, style, left_m),
                None => self.unpowered_step(state.speed_ms, left_m, None),
            };
            let end_ms = speed_ms(energy(state.speed_ms) + step.acceleration_ms2 * step.length_m);
            let winding_up = || power.is_some_and(|style| self.notch_at(state.time_s, style).1.is_finite());
            let dying = step.mode != Mode::Brake && end_ms < STALL_MS && step.acceleration_ms2 <= 1e-6;
            if (dying && !winding_up()) || state.speed_ms + end_ms == 0.0 {
                return Err(self.stall(power, left_m - step.length_m));
            }
            let step_s = step.length_m / state.speed_ms.midpoint(end_ms);
            left_m = if step.length_m < left_m - 1e-9 { left_m - step.length_m } else { 0.0 };
            state.speed_ms = end_ms;
            self.pass_time(state, step_s, &step, left_m, curve.as_deref_mut());
        }
        Ok(())
    }

    fn pass_time(
        &self,
        state: &mut State,
        step_s: f64,
        step: &Phase,
        left_m: f64,
        curve: Option<&mut Vec<CurvePoint>>,
    ) {
        let (notch, fuel_kg_h) = self.train.burn(step.force_kn, step.force_at_ms);
        state.time_s += step_s;
        state.fuel_kg += fuel_kg_h * step_s / 3600.0;
        if let Some(curve) = curve {
            curve.push(CurvePoint {
                distance_m: self.cell.to_m - left_m,
                time_s: state.time_s,
                speed_kmh: state.speed_ms * KMH_PER_MS,
                fuel_kg: state.fuel_kg,
                limit_kmh: self.cell.limit_ms * KMH_PER_MS,
                notch,
                mode: step.mode,
            });
        }
    }

    /// The notch that the driver has reached, and the time until the next.
    fn notch_at(&self, time_s: f64, style: &Style) -> (usize, f64) {
        let step_s = self.train.notch_step_s;
        if time_s >= step_s * style.top_notch as f64 {
            return (style.top_notch, f64::INFINITY);
        }
        let steps_taken = ((time_s + 1e-6) / step_s).floor();
        if steps_taken + 1.0 >= style.top_notch as f64 {
            (style.top_notch, f64::INFINITY)
        } else {
            (steps_taken as usize + 1, (steps_taken + 1.0) * step_s - time_s)
        }
    }

    /// Stands until the driver has reached a notch that moves the train.
    fn move_off(
        &self,
        state: &mut State,
        style: &Style,
        left_m: f64,
        mut curve: Option<&mut Vec<CurvePoint>>,
    ) -> Result<(), TractionError> {
        loop {
            let (notch, next_s) = self.notch_at(state.time_s, style);
            let force_kn = self.train.effort_kn(notch, 0.0, self.cell.adhesion_share);
            if force_kn > self.train.starting_force_kn(self.cell.climb_permille) {
                return Ok(());
            } else if next_s.is_infinite() {
                return Err(self.stall(Some(style), left_m));
            }
            let strain = Phase { mode: Mode::Power, acceleration_ms2: 0.0, length_m: 0.0, force_kn, force_at_ms: 0.0 };
            self.pass_time(state, next_s, &strain, left_m, curve.as_deref_mut());
        }
    }

    fn stall(&self, power: Option<&Style>, left_m: f64) -> TractionError {
        let Cell { to_m, gradient_permille, climb_permille, adhesion_share, .. } = *self.cell;
        let at_m = to_m - left_m;
        let needed_kn = self.train.starting_force_kn(climb_permille);
        let available_kn = power.map_or(0.0, |style| self.train.effort_kn(style.top_notch, 0.0, adhesion_share));
        if at_m <= 0.0 {
            TractionError::CannotStart { gradient_permille, needed_kn, available_kn }
        } else {
            TractionError::Stalls { at_m, gradient_permille, needed_kn, available_kn }
        }
    }

    fn driven_step(&self, state: &State, style: &Style, left_m: f64) -> Phase {
        let (train, climb_permille) = (self.train, self.cell.climb_permille);
        let now = energy(state.speed_ms);
        let cruise = Line::level(energy(style.cruise_ms.min(self.cell.limit_ms)));
        let lines = [cruise, self.ceiling.power, self.ceiling.braking];
        let (lowest, lowest_for_m) = lowest_line(&lines, left_m);
        let headroom = lowest.at(left_m) - now;
        if headroom < -TOUCH {
            return self.unpowered_step(state.speed_ms, left_m, Some((lowest, lowest_for_m)));
        }
        let (notch, next_notch_s) = self.notch_at(state.time_s, style);
        let full = |speed_ms: f64| {
            let force_kn = train.effort_kn(notch, speed_ms, self.cell.adhesion_share);
            (force_kn, train.powered_ms2(force_kn, speed_ms, climb_permille))
        };
        let (_, rough_ms2) = full(state.speed_ms);
        if headroom <= TOUCH && rough_ms2 > lowest.slope_ms2 {
            if lowest.slope_ms2 < train.coasting_ms2(state.speed_ms, climb_permille) {
                return self.unpowered_step(state.speed_ms, left_m, None);
            }
            let force_kn = train.force_for_kn(lowest.slope_ms2, state.speed_ms, climb_permille);
            let (acceleration_ms2, force_at_ms) = (lowest.slope_ms2, state.speed_ms);
            return Phase { mode: Mode::Hold, acceleration_ms2, length_m: lowest_for_m, force_kn, force_at_ms };
        }
        let step_s = next_notch_s.min(STEP_S).min(STEP_MS / rough_ms2.abs());
        let reach_m = |acceleration_ms2: f64| {
            let moving_s = if acceleration_ms2 < 0.0 { step_s.min(-state.speed_ms / acceleration_ms2) } else { step_s };
            let free_m = (state.speed_ms + acceleration_ms2 * moving_s / 2.0) * moving_s;
            free_m.min(lowest_for_m).min(meeting_m(headroom, acceleration_ms2 - lowest.slope_ms2))
        };
        let force_at_ms = state.speed_ms.midpoint(speed_ms(now + rough_ms2 * reach_m(rough_ms2)));
        let (force_kn, acceleration_ms2) = full(force_at_ms);
        Phase { mode: Mode::Power, acceleration_ms2, length_m: reach_m(acceleration_ms2), force_kn, force_at_ms }
    }

    /// Coasts, or brakes where a ceiling demands it. The step ends early on falling to the line that `resume` gives.
    fn unpowered_step(&self, from_ms: f64, left_m: f64, resume: Option<(Line, f64)>) -> Phase {
        let now = energy(from_ms);
        let (roof, roof_for_m) = lowest_line(&[Line::level(energy(self.cell.limit_ms)), self.ceiling.braking], left_m);
        let headroom = roof.at(left_m) - now;
        let coasting_ms2 = self.train.coasting_ms2(from_ms, self.cell.climb_permille);
        let (mode, acceleration_ms2) = if headroom <= TOUCH && coasting_ms2 > roof.slope_ms2 {
            (Mode::Brake, roof.slope_ms2)
        } else {
            (Mode::Coast, coasting_ms2)
        };
        let mut length_m = roof_for_m.min(meeting_m(headroom, acceleration_ms2 - roof.slope_ms2));
        if mode == Mode::Coast {
            length_m = length_m.min(meeting_m(now, -acceleration_ms2));
            if let Some((line, for_m)) = resume {
                length_m = length_m.min(for_m).min(meeting_m(now - line.at(left_m), line.slope_ms2 - acceleration_ms2));
            }
        }
        Phase { mode, acceleration_ms2, length_m, force_kn: 0.0, force_at_ms: from_ms }
    }
}

/// The distance in which a gap of energy closes; infinite if it does not, or if it is closed already.
fn meeting_m(gap: f64, closing_ms2: f64) -> f64 {
    if gap > TOUCH && closing_ms2 > 0.0 { gap / closing_ms2 } else { f64::INFINITY }
}

/// The lowest line `left_m` before the cell's end, and for how far it stays the lowest.
fn lowest_line(lines: &[Line], left_m: f64) -> (Line, f64) {
    let mut lowest = lines[0];
    for &line in &lines[1..] {
        let above = line.at(left_m) - lowest.at(left_m);
        if above < -TOUCH || (above <= TOUCH && line.slope_ms2 < lowest.slope_ms2) {
            lowest = line;
        }
    }
    let crossing_m = |line: &Line| meeting_m(line.at(left_m) - lowest.at(left_m), lowest.slope_ms2 - line.slope_ms2);
    (lowest, lines.iter().map(crossing_m).fold(left_m, f64::min))
}
