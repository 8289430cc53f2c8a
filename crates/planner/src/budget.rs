//! The work that a search may still do, and the best plan that it has to show.

use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use crate::{Aim, Goal, LeftOut, Solution};

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Effort {
    Time(Duration),
    /// So many states are looked at, which gives the same plan on every run.
    States(u64),
}

impl Default for Effort {
    fn default() -> Self {
        Self::Time(Duration::from_secs(5))
    }
}

/// The work allowed has run out, or the person has stopped it.
pub(crate) struct Stopped;

pub(crate) struct Budget<'a> {
    effort: Effort,
    began: Instant,
    states: u64,
    watch: &'a mut dyn FnMut(Option<&Solution>) -> bool,
    pub is_cancelled: bool,
    /// The share of the whole effort at which the present stage must end.
    share: f64,
    aim: Aim,
    pub best: Option<Solution>,
    /// What is known of the task before any search: every plan carries it.
    pub left_out: Vec<LeftOut>,
    pub removals: Vec<Goal>,
    /// The other thread has a plan, so none is worth going past the time for.
    pub has_plan_elsewhere: bool,
    /// The plans of the other thread.
    pub inbox: Option<Receiver<Solution>>,
}

/// What another thread needs to have a budget that ends with this one.
#[derive(Clone)]
pub(crate) struct Allowance {
    effort: Effort,
    began: Instant,
    states: u64,
    share: f64,
    aim: Aim,
    left_out: Vec<LeftOut>,
    removals: Vec<Goal>,
}

impl Allowance {
    pub(crate) fn new(effort: Effort, aim: Aim) -> Self {
        Self { effort, began: Instant::now(), states: 0, share: 1.0, aim, left_out: Vec::new(), removals: Vec::new() }
    }

    pub(crate) fn watched_by(self, watch: &mut dyn FnMut(Option<&Solution>) -> bool) -> Budget<'_> {
        let Self { effort, began, states, share, aim, left_out, removals } = self;
        Budget {
            effort,
            began,
            states,
            watch,
            is_cancelled: false,
            share,
            aim,
            best: None,
            left_out,
            removals,
            has_plan_elsewhere: false,
            inbox: None,
        }
    }
}

impl Budget<'_> {
    pub(crate) fn allowance(&self) -> Allowance {
        let Self { effort, began, states, share, aim, .. } = *self;
        Allowance {
            effort,
            began,
            states,
            share,
            aim,
            left_out: self.left_out.clone(),
            removals: self.removals.clone(),
        }
    }

    /// Its end depends on the clock, so its results need not be repeatable.
    pub(crate) fn is_timed(&self) -> bool {
        matches!(self.effort, Effort::Time(_))
    }

    pub(crate) fn used_share(&self) -> f64 {
        match self.effort {
            Effort::Time(allowed) => self.began.elapsed().as_secs_f64() / allowed.as_secs_f64().max(1e-9),
            Effort::States(allowed) => self.states as f64 / allowed.max(1) as f64,
        }
    }

    pub(crate) fn states(&self) -> u64 {
        self.states
    }

    pub(crate) fn keep_if_best(&mut self, found: Solution) {
        if self.best.as_ref().is_none_or(|best| found.is_better_than(best, self.aim)) {
            self.best = Some(found);
        }
    }

    /// Counts states that have just been looked at. Only the person stops this work.
    pub(crate) fn spend_regardless(&mut self, states: usize) -> Result<(), Stopped> {
        self.states = self.states.saturating_add(states as u64);
        if !self.is_cancelled {
            while let Some(found) = self.inbox.as_ref().and_then(|inbox| inbox.try_recv().ok()) {
                self.keep_if_best(found);
            }
            self.is_cancelled = !(self.watch)(self.best.as_ref());
        }
        if self.is_cancelled { Err(Stopped) } else { Ok(()) }
    }

    /// Counts states that have just been looked at.
    pub(crate) fn spend(&mut self, states: usize) -> Result<(), Stopped> {
        self.spend_regardless(states)?;
        if self.used_share() < self.share { Ok(()) } else { Err(Stopped) }
    }

    /// As [`Self::spend`], but a first plan may be finished when the time is over.
    pub(crate) fn spend_on_plan(&mut self, states: usize) -> Result<(), Stopped> {
        if self.best.is_some() || self.has_plan_elsewhere { self.spend(states) } else { self.spend_regardless(states) }
    }

    /// Lets a stage use a share of what is left. None if that is too little for it.
    pub(crate) fn lend<T>(&mut self, share: f64, stage: impl FnOnce(&mut Self) -> Result<T, Stopped>) -> Option<T> {
        let (whole, used) = (self.share, self.used_share());
        self.share = used + share * (whole - used);
        let outcome = stage(self);
        self.share = whole;
        outcome.ok()
    }
}
