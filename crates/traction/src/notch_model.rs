//! Notch tables modelled from a locomotive's headline figures, for want of its passport curves.

use polureis_yard::Notch;

use crate::KMH_PER_MS;

/// The share of the engine's power that reaches the wheels.
const WHEEL_SHARE: f64 = 0.7;
/// For each notch: its share of full power, its share of the starting force, and its fuel above idle for each unit of
/// power, against the top notch's. The last is least at notches 4 and 5.
const NOTCHES: [(f64, f64, f64); 8] = [
    (0.06, 0.125, 1.04),
    (0.13, 0.25, 0.98),
    (0.23, 0.375, 0.93),
    (0.36, 0.5, 0.88),
    (0.51, 0.625, 0.89),
    (0.67, 0.75, 0.93),
    (0.83, 0.875, 0.96),
    (1.0, 1.0, 1.0),
];

/// The figures that reference books give for a series.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Rating {
    pub power_kw: f64,
    pub starting_kn: f64,
    /// The continuous point, `[km/h, kN]`.
    pub continuous: Option<[f64; 2]>,
    pub hydraulic: bool,
    pub max_speed_kmh: f64,
    pub idle_fuel_kg_h: f64,
    pub full_fuel_kg_h: f64,
}

impl Rating {
    /// Eight notches, each the least of a starting force and a constant power.
    pub fn notches(&self) -> Vec<Notch> {
        let notch = |&(power_share, force_share, consumption): &(f64, f64, f64)| {
            let effort = |speed_kmh: f64| {
                let by_power_kn = power_share * self.wheel_power_kw(speed_kmh) * KMH_PER_MS / speed_kmh;
                [speed_kmh, (by_power_kn.min(force_share * self.starting_kn) * 100.0).round() / 100.0]
            };
            let above_idle_kg_h = (self.full_fuel_kg_h - self.idle_fuel_kg_h) * power_share * consumption;
            let fuel_kg_h = ((self.idle_fuel_kg_h + above_idle_kg_h) * 100.0).round() / 100.0;
            let mut table: Vec<[f64; 2]> = self.table_speeds_kmh().into_iter().map(effort).collect();
            // The level part at the starting force needs only its two ends.
            let level_points = table.iter().take_while(|point| point[1] == table[0][1]).count();
            table.drain(1..level_points.saturating_sub(1).max(1));
            Notch::new(table, fuel_kg_h)
        };
        NOTCHES.iter().map(notch).collect()
    }

    fn wheel_power_kw(&self, speed_kmh: f64) -> f64 {
        let rated_kw = WHEEL_SHARE * self.power_kw;
        let Some([point_kmh, point_kn]) = self.continuous else { return rated_kw };
        let point_kw = point_kn * point_kmh / KMH_PER_MS;
        if !self.hydraulic {
            return point_kw;
        }
        // A torque converter reaches its efficiency only at about half the top speed.
        let risen = ((speed_kmh - point_kmh) / (self.max_speed_kmh / 2.0 - point_kmh).max(1e-9)).clamp(0.0, 1.0);
        point_kw + (rated_kw - point_kw) * risen
    }

    /// Close enough together that straight lines between them stay within 1 % of the hyperbola.
    fn table_speeds_kmh(&self) -> Vec<f64> {
        let rising = std::iter::successors(Some(1.0_f64), |kmh| Some((kmh * 11.5).round() / 10.0));
        let mut speeds: Vec<f64> = rising.take_while(|&kmh| kmh < self.max_speed_kmh).collect();
        speeds.extend([0.0, self.max_speed_kmh]);
        speeds.extend(self.continuous.map(|[speed_kmh, _]| speed_kmh));
        speeds.sort_by(f64::total_cmp);
        speeds.dedup();
        speeds
    }
}
