//! How a site wants its tasks solved.

use polureis_routing::Objective;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Aim {
    #[default]
    Time,
    Fuel,
    Trips,
}

impl Aim {
    /// How the routes of a plan with this aim are chosen.
    pub fn objective(self) -> Objective {
        if self == Self::Fuel { Objective::Fuel } else { Objective::Time }
    }
}

/// The planner's settings, which the window and the command line both take from the document.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlannerSettings {
    pub aim: Aim,
    /// Standing wagons with no goal must end on their own tracks.
    pub others_stay: bool,
    /// Cuts are kicked where the rules allow it and it pays.
    pub kicks: bool,
    pub allowed_s: f64,
    /// A learned estimate weighs the trips while searching.
    pub uses_estimator: bool,
}

impl PlannerSettings {
    pub const ALLOWED_S: std::ops::RangeInclusive<f64> = 0.1..=600.0;
}

impl Default for PlannerSettings {
    fn default() -> Self {
        Self { aim: Aim::Time, others_stay: true, kicks: false, allowed_s: 5.0, uses_estimator: false }
    }
}
