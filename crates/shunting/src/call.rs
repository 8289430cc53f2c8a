//! A plan as one job of a locomotive's round.

use std::collections::BTreeSet;

use polureis_dispatch::Call;
use polureis_routing::Router;
use polureis_yard::Fault;

use crate::{Document, Job};

impl Document {
    /// The plan's title, its time, and the wagons that are in its train at some moment.
    /// None unless it has steps and all are possible. `router` is made from this layout.
    pub fn plan_as_call(&self, router: &Router) -> Option<Call> {
        if self.faults(router.yard()).iter().any(Fault::is_error) {
            return None;
        }
        let mut identified = self.clone();
        identified.identify();
        let job = Job::work_out(&identified, router).filter(|job| job.failure.is_none() && !job.map.rows.is_empty())?;
        let trains = job.map.rows.iter().map(|row| &row.scene.consist).chain([&job.end().consist]);
        let handled: BTreeSet<_> = trains.flat_map(|train| &train.wagons).map(|wagon| wagon.id).collect();
        Some(Call::new(self.plan.title.trim(), job.map.totals().time_s / 60.0, handled.len() as u32))
    }
}
