//! A bound on the time that a start and a stop cost, for proving that no other route is faster.

use crate::{KMH_PER_MS, Train};

const STEP_S: f64 = 0.25;
const MOST_STEPS: usize = 1000;

impl Train {
    /// No half-trip of `length_m` or more loses less than this against running at `limit_kmh` or faster all the way,
    /// if the train feels no steeper descent than `descent_permille` and no more climb and curve than `climb_permille`.
    pub fn least_loss_s(&self, length_m: f64, limit_kmh: f64, descent_permille: f64, climb_permille: f64) -> f64 {
        self.loss_by_steps_s(STEP_S, length_m, limit_kmh, [descent_permille, climb_permille])
    }

    /// Longer steps are quicker, and give less.
    pub(crate) fn loss_by_steps_s(
        &self,
        step_s: f64,
        length_m: f64,
        limit_kmh: f64,
        [descent_permille, climb_permille]: [f64; 2],
    ) -> f64 {
        let limit_ms = limit_kmh.min(self.max_speed_kmh) / KMH_PER_MS;
        let starting = |time_s: f64, speed_ms: f64| {
            let notch = ((time_s + step_s) / self.notch_step_s).ceil().min(self.notch_count() as f64) as usize;
            let powered_ms2 = self.powered_ms2(self.most_effort_kn(notch, speed_ms), 0.0, -descent_permille);
            powered_ms2.max(self.coasting_ms2(0.0, -descent_permille))
        };
        // Seen backwards in time, a stop is a start. The brakes are strongest when slow, and the air when fast.
        let air_ms2 = (self.coasting_ms2(0.0, 0.0) - self.coasting_ms2(limit_ms, 0.0)).max(0.0);
        let stopping = |_, speed_ms: f64| self.braking_ms2(speed_ms, climb_permille) + air_ms2;
        loss_s(step_s, length_m / 2.0, limit_ms, starting) + loss_s(step_s, length_m / 2.0, limit_ms, stopping)
    }
}

/// The time lost within a distance from rest. `most_ms2` bounds the acceleration in a step, at that speed or more.
fn loss_s(step_s: f64, within_m: f64, limit_ms: f64, most_ms2: impl Fn(f64, f64) -> f64) -> f64 {
    let (mut time_s, mut at_m, mut speed_ms) = (0.0, 0.0, 0.0);
    for _ in 0..MOST_STEPS {
        let next_ms = speed_ms + most_ms2(time_s, speed_ms).max(0.0) * step_s;
        let next_m = at_m + speed_ms.midpoint(next_ms) * step_s;
        if next_ms > limit_ms || next_m > within_m {
            break;
        }
        (time_s, at_m, speed_ms) = (time_s + step_s, next_m, next_ms);
    }
    time_s - at_m / limit_ms
}
