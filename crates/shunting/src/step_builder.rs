//! One step in the making: the state as it changes, and the rows written so far.

use std::sync::Arc;

use polureis_routing::Router;
use polureis_yard::{TrackId, Wagon, Yard};

use crate::{Caution, Document, MadeMove, MadeStep, Row, Step, StepError, Work, YardState};

/// A walk shorter than this is not worth a row.
const SHORTEST_WALK_M: f64 = 0.5;

pub(crate) struct StepBuilder<'a> {
    pub document: &'a Document,
    pub router: &'a Router,
    pub yard: &'a Yard,
    pub now: Arc<YardState>,
    pub travel: Option<MadeMove>,
    pub handled: Vec<Wagon>,
    pub left_group: Option<usize>,
    /// The routes that are not taken are wanted too.
    pub lists_routes: bool,
    rows: Vec<Row>,
    next_caution: Option<Caution>,
}

impl<'a> StepBuilder<'a> {
    pub(crate) fn new(now: Arc<YardState>, document: &'a Document, router: &'a Router) -> Self {
        Self {
            document,
            router,
            yard: router.yard(),
            now,
            travel: None,
            handled: Vec::new(),
            left_group: None,
            lists_routes: true,
            rows: Vec::new(),
            next_caution: None,
        }
    }

    /// Every step of every plan comes here.
    pub(crate) fn make(mut self, step: &Step, next: Option<&Step>) -> Result<MadeStep, StepError> {
        let left_at_once = if let Some(Step::Uncouple { count }) = next { *count } else { 0 };
        let unmoved = std::mem::take(&mut self.change().unmoved);
        if unmoved.shoes > 0 && !matches!(step, Step::Uncouple { .. }) {
            self.walk_to(0.0);
            self.write(Work::RemoveShoes, f64::from(unmoved.shoes));
        }
        match step {
            Step::Go(to) => self.go(to)?,
            Step::Couple(to) => self.couple(to, left_at_once)?,
            Step::Uncouple { count } => drop(self.uncouple(*count, unmoved)?),
            Step::RunRound => self.run_round(left_at_once)?,
            Step::Kick { to, count } => self.kick(to, *count)?,
            Step::Spot { to, count } => self.spot(to, *count)?,
            Step::Inspect => self.inspect()?,
            Step::Wait { time_s } => self.wait(*time_s),
            Step::Brakes { cut_in } => self.set_brakes(*cut_in),
            Step::OtherEnd => self.turn(),
        }
        self.finish()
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
        let row = Row::idle(work, quantity, time_s, self.now.clone());
        self.rows.push_mut(Row { caution: self.next_caution.take(), ..row })
    }

    /// Puts it on the last row that has none, or on the next if there is no such row.
    pub(crate) fn caution(&mut self, caution: Caution) {
        match self.rows.iter_mut().rfind(|row| row.caution.is_none()) {
            Some(row) => row.caution = Some(caution),
            None => self.next_caution = Some(caution),
        }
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
    fn finish(mut self) -> Result<MadeStep, StepError> {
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
        Ok(MadeStep {
            travel: self.travel,
            rows: self.rows,
            handled: self.handled,
            left_group: self.left_group,
            after: self.now,
        })
    }
}
