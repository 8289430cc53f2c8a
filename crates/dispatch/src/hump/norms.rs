//! The times of the hump's operations, and the weights of the penalty.

use polureis_yard::OutOfRange;

/// No source has confirmed the defaults.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Norms {
    pub inspection_min_per_wagon: f64,
    /// The station's own norm, in place of the traction calculation.
    pub run_in_min: Option<f64>,
    pub unsecuring_min: f64,
    /// The station's own norm, in place of the traction calculation.
    pub pushing_min: Option<f64>,
    pub humping_kmh: f64,
    pub longest_cut_wagons: u32,
    /// For each cut that the locomotive must take down to its track.
    pub no_hump_min: f64,
    pub closing_up_min_per_wagon: f64,
    pub finishing_min: f64,
    /// For each further sorting track from which a train is collected.
    pub joining_min: f64,
    pub transfer_min: f64,
    /// Inspection and the brake test on the departure track.
    pub readying_min: f64,
}

impl Default for Norms {
    fn default() -> Self {
        Self {
            inspection_min_per_wagon: 0.16,
            run_in_min: None,
            unsecuring_min: 2.0,
            pushing_min: None,
            humping_kmh: 5.0,
            longest_cut_wagons: 20,
            no_hump_min: 6.0,
            closing_up_min_per_wagon: 0.06,
            finishing_min: 8.0,
            joining_min: 5.0,
            transfer_min: 6.0,
            readying_min: 20.0,
        }
    }
}

impl Norms {
    pub(super) fn check(&self) -> Result<(), OutOfRange> {
        let minutes = [
            ("inspection_min_per_wagon", Some(self.inspection_min_per_wagon)),
            ("run_in_min", self.run_in_min),
            ("unsecuring_min", Some(self.unsecuring_min)),
            ("pushing_min", self.pushing_min),
            ("no_hump_min", Some(self.no_hump_min)),
            ("closing_up_min_per_wagon", Some(self.closing_up_min_per_wagon)),
            ("finishing_min", Some(self.finishing_min)),
            ("joining_min", Some(self.joining_min)),
            ("transfer_min", Some(self.transfer_min)),
            ("readying_min", Some(self.readying_min)),
        ];
        minutes.into_iter().try_for_each(|(field, value)| OutOfRange::check_given(field, value, 0.0..=600.0))?;
        OutOfRange::check("humping_kmh", self.humping_kmh, 0.5..=25.0)?;
        OutOfRange::check("longest_cut_wagons", self.longest_cut_wagons.into(), 1.0..=200.0)
    }

    /// The last cut leaves the train when half of it is over the crest.
    pub(super) fn humping_min(&self, train_m: f64, cuts: usize, no_hump_cuts: usize) -> f64 {
        0.06 * train_m / self.humping_kmh * (1.0 - 0.5 / cuts.max(1) as f64) + self.no_hump_min * no_hump_cuts as f64
    }

    /// From complete on one sorting track to ready to leave.
    pub fn dispatch_min(&self) -> f64 {
        self.finishing_min + self.transfer_min + self.readying_min
    }
}

/// The penalty of each deviation from the shift task, before its priority multiplies it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Weights {
    pub loaded_wagon: f64,
    pub empty_wagon: f64,
    pub late_minute: f64,
    /// A slot that would be later than this is lost, and counts as this late.
    pub most_late_min: f64,
}

impl Default for Weights {
    fn default() -> Self {
        Self { loaded_wagon: 2.0, empty_wagon: 1.0, late_minute: 1.0, most_late_min: 90.0 }
    }
}

impl Weights {
    pub(super) fn check(&self) -> Result<(), OutOfRange> {
        OutOfRange::check("loaded_wagon", self.loaded_wagon, 0.0..=1e4)?;
        OutOfRange::check("empty_wagon", self.empty_wagon, 0.0..=1e4)?;
        OutOfRange::check("late_minute", self.late_minute, 0.0..=1e4)?;
        OutOfRange::check("most_late_min", self.most_late_min, 0.0..=1440.0)
    }
}
