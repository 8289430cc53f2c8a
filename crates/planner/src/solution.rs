use polureis_routing::Objective;
use polureis_shunting::{Step, Totals};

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
}
