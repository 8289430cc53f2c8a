//! How a dispatcher weighs things. Trials differ by it.

use fastrand::Rng;

#[derive(Clone, Debug)]
pub(crate) struct Policy {
    /// Each is beside a delivery's 1 for each wagon.
    pub removal_worth: f64,
    pub sorting_worth: f64,
    /// For each wagon that waits for the front that a job serves.
    pub queue_worth: f64,
    pub holds_near_target: f64,
    /// A job may be chosen that starts so much later than the first one could.
    pub patience_s: f64,
    /// The share by which an offer's worth may be misjudged.
    pub noise: f64,
    /// What the planner may spend on a job. With none it builds its first plan only.
    pub states: u64,
    pub keeps_steps: bool,
    /// How often in one decision a job that turns out much longer than it looked may be put back.
    pub second_thoughts: usize,
    /// Much longer is so many times as long.
    pub misjudged_share: f64,
}

impl Default for Policy {
    fn default() -> Self {
        Self {
            removal_worth: 0.8,
            sorting_worth: 0.15,
            queue_worth: 0.5,
            holds_near_target: 1.5,
            patience_s: 240.0,
            noise: 0.0,
            states: 0,
            keeps_steps: true,
            second_thoughts: 4,
            misjudged_share: 1.4,
        }
    }
}

impl Policy {
    pub(crate) fn random(rng: &mut Rng, states: u64) -> Self {
        Self {
            removal_worth: 0.3 + rng.f64(),
            sorting_worth: 0.5 * rng.f64().powi(2),
            queue_worth: rng.f64(),
            holds_near_target: 0.5 + 3.0 * rng.f64(),
            patience_s: 600.0 * rng.f64(),
            noise: 0.6 * rng.f64(),
            states,
            keeps_steps: true,
            second_thoughts: rng.usize(..=6),
            misjudged_share: 1.1 + 0.5 * rng.f64(),
        }
    }
}
