use polureis_routing::Objective;
use polureis_shunting::{Aim, Step, Totals};

use crate::{Goal, TaskError};

/// Wagons whose goal a plan does not reach.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LeftOut {
    /// By their places in [`crate::wagons_of`].
    pub wagons: Vec<usize>,
    pub cause: TaskError,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The document's own steps, and then the new ones.
    pub steps: Vec<Step>,
    /// How the steps' routes are chosen.
    pub objective: Objective,
    pub trips: usize,
    /// With no reserve.
    pub totals: Totals,
    /// No other trips do better by the aim. `docs/planner.md` says which plans that covers.
    pub proved_best: bool,
    pub left_out: Vec<LeftOut>,
    /// Where finished wagons are taken to make room at their fronts.
    pub removals: Vec<Goal>,
}

impl Solution {
    pub(crate) fn is_better_than(&self, other: &Self, aim: Aim) -> bool {
        let rank = |solution: &Self| {
            let by_aim = match aim {
                Aim::Fuel => solution.totals.fuel_kg,
                Aim::Trips => solution.trips as f64,
                _ => solution.totals.time_s,
            };
            (solution.left_out.iter().map(|left| left.wagons.len()).sum::<usize>(), by_aim, solution.totals.time_s)
        };
        rank(self) < rank(other)
    }
}
