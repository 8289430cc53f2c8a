//! The work that a search may still do, and the best plan that it has to show.

use std::time::{Duration, Instant};

use crate::Solution;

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
    is_cancelled: bool,
    /// The share of the whole effort at which the present stage must end.
    pub share: f64,
    pub best: Option<Solution>,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(effort: Effort, watch: &'a mut dyn FnMut(Option<&Solution>) -> bool) -> Self {
        Self { effort, began: Instant::now(), states: 0, watch, is_cancelled: false, share: 1.0, best: None }
    }

    fn used_share(&self) -> f64 {
        match self.effort {
            Effort::Time(allowed) => self.began.elapsed().as_secs_f64() / allowed.as_secs_f64().max(1e-9),
            Effort::States(allowed) => self.states as f64 / allowed.max(1) as f64,
        }
    }

    /// Counts states that have just been looked at.
    pub(crate) fn spend(&mut self, states: usize) -> Result<(), Stopped> {
        self.states += states as u64;
        self.is_cancelled = self.is_cancelled || !(self.watch)(self.best.as_ref());
        (!self.is_cancelled && self.used_share() < self.share).then_some(()).ok_or(Stopped)
    }

    /// As [`Self::spend`], but a first plan may be finished when the time is over.
    pub(crate) fn spend_on_plan(&mut self, states: usize) -> Result<(), Stopped> {
        self.spend(states)
            .or_else(|stopped| if self.best.is_some() || self.is_cancelled { Err(stopped) } else { Ok(()) })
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
