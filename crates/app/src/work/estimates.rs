//! Keeps the half-trip estimator trained for the yard's locomotives.

use std::sync::Arc;

use polureis_files::Document;
use polureis_traction::{Driving, Estimator};
use polureis_yard::Locomotive;

use super::Task;

#[derive(Default)]
pub(crate) struct Estimates {
    /// Absent while it is being trained, and the planner calculates instead.
    pub estimator: Option<Arc<Estimator>>,
    taught: Option<(Vec<Locomotive>, Driving)>,
    work: Task<Estimator>,
}

impl Estimates {
    pub(crate) fn update(&mut self, context: &egui::Context, document: &Document) {
        let standing = document.situation.standing.iter().flat_map(|group| &group.locomotive);
        let working = document.plan.train.iter().map(|train| &train.consist.locomotive);
        let locomotives = working.chain(standing).chain(&document.stock.locomotives);
        let is_current = self
            .taught
            .as_ref()
            .is_some_and(|taught| taught.1 == document.driving && locomotives.clone().eq(&taught.0));
        if let Some(result) = self.work.poll() {
            self.estimator = result.ok().map(Arc::new);
        }
        if !is_current {
            self.estimator = None;
            if !self.work.is_running() {
                let (locomotives, driving) =
                    self.taught.insert((locomotives.cloned().collect(), document.driving.clone())).clone();
                self.work.start(context, move || Estimator::train(&locomotives, &driving));
            }
        }
    }
}
