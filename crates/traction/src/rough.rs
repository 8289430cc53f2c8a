//! A half-trip's time with no integration, where that is good enough to compare plans by.

use crate::{KMH_PER_MS, Profile, Run, Train};

/// Steeper track may stall a train or let it run away, which only the calculation shows.
const NEARLY_LEVEL_PERMILLE: f64 = 0.5;
/// Steps as long as this lose about one of themselves.
const STEP_S: f64 = 2.0;

impl Train {
    /// The running at the limits with a start and a stop, on the fuel of idling. It has no curve.
    ///
    /// None unless the track is nearly level and the train can reach its limits there.
    pub fn rough_run(&self, profile: &Profile) -> Option<Run> {
        let (mut top_kmh, mut curve_permille) = (0.0_f64, 0.0_f64);
        for section in profile.under_train.iter().chain(&profile.ahead) {
            if section.gradient_permille.abs() > NEARLY_LEVEL_PERMILLE {
                return None;
            }
            top_kmh = top_kmh.max(section.speed_limit_kmh.min(self.max_speed_kmh));
            curve_permille = curve_permille.max(section.curve_permille());
        }
        if self.steady_speed_kmh(curve_permille + NEARLY_LEVEL_PERMILLE, top_kmh) < 0.9 * top_kmh {
            return None;
        }
        // A limit holds until the tail has left it.
        let (mut held_kmh, mut held_m, mut time_s) = (top_kmh, 0.0_f64, 0.0);
        for section in &profile.ahead {
            let limit_kmh = section.speed_limit_kmh.min(top_kmh);
            let slow_m = if held_kmh < limit_kmh { held_m.min(section.length_m) } else { 0.0 };
            time_s += KMH_PER_MS * (slow_m / held_kmh + (section.length_m - slow_m) / limit_kmh);
            (held_kmh, held_m) =
                if slow_m < section.length_m { (limit_kmh, self.length_m) } else { (held_kmh, held_m - slow_m) };
        }
        time_s += STEP_S + self.loss_by_steps_s(STEP_S, profile.length_m(), top_kmh, [0.0; 2]);
        Some(Run { time_s, fuel_kg: self.idle_fuel_kg_h * time_s / 3600.0, curve: Vec::new() })
    }
}
