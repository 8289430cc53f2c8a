//! One step in the making: the state as it changes, and the rows written so far.

use std::sync::Arc;

use polureis_routing::Router;
use polureis_yard::{TrackId, Yard};

use crate::{Document, MadeMove, MadeStep, Row, StepError, Work, YardState};

/// A walk shorter than this is not worth a row.
const SHORTEST_WALK_M: f64 = 0.5;

pub(crate) struct StepBuilder<'a> {
    pub document: &'a Document,
    pub router: &'a Router,
    pub yard: &'a Yard,
    pub now: Arc<YardState>,
    pub travel: Option<MadeMove>,
    rows: Vec<Row>,
}

impl<'a> StepBuilder<'a> {
    pub(crate) fn new(now: Arc<YardState>, document: &'a Document, router: &'a Router) -> Self {
        Self { document, router, yard: router.yard(), now, travel: None, rows: Vec::new() }
    }

    /// The rows written so far keep the state that they began in.
    pub(crate) fn change(&mut self) -> &mut YardState {
        Arc::make_mut(&mut self.now)
    }

    pub(crate) fn track(&self, name: &str) -> Result<TrackId, StepError> {
        self.yard.find_track(name).ok_or_else(|| StepError::UnknownTrack { track: name.to_owned() })
    }

    /// Writes a row with the time of its norm, while the engine idles.
    pub(crate) fn write(&mut self, work: Work, quantity: f64) -> &mut Row {
        self.write_timed(work, quantity, self.document.norms.of(work).time_s(quantity))
    }

    pub(crate) fn write_timed(&mut self, work: Work, quantity: f64, time_s: f64) -> &mut Row {
        self.rows.push_mut(Row::idle(work, quantity, time_s, self.now.clone()))
    }

    pub(crate) fn walk(&mut self, length_m: f64) {
        if length_m >= SHORTEST_WALK_M {
            self.write(Work::Walk, length_m);
        }
    }

    /// Takes the shunter to a place along the train, measured from its last wagon.
    pub(crate) fn walk_to(&mut self, along_m: f64) {
        if along_m != self.now.shunter_m {
            self.walk((along_m - self.now.shunter_m).abs());
            self.change().shunter_m = along_m;
        }
    }

    pub(crate) fn wait(&mut self, time_s: f64) {
        self.write_timed(Work::Wait, 1.0, time_s.max(0.0));
    }

    /// Holds the order of the rows against the permitted successors.
    pub(crate) fn finish(mut self) -> Result<MadeStep, StepError> {
        let mut last_work = self.now.last_work;
        for next in self.rows.iter().map(|row| row.work) {
            if let Some(after) = last_work.replace(next) {
                let successors = &self.document.norms.of(after).successors;
                if !successors.is_empty() && !successors.contains(&next) {
                    return Err(StepError::NotPermitted { after, next });
                }
            }
        }
        self.change().last_work = last_work;
        Row::line_up(&mut self.rows);
        Ok(MadeStep { travel: self.travel, rows: self.rows, after: self.now })
    }
}
