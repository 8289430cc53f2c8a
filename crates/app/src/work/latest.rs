//! A result that follows its source in the background. A new source stops the work on the old one.

use std::ops::RangeInclusive;
use std::sync::Arc;

use polureis_dispatch::Round;
use polureis_report::Language;
use polureis_shunting::Step;
use polureis_yard::{Moment, WagonId};

use super::task::{Failed, Stop, Task};

/// What a result is worked out from.
pub(crate) trait Source: Clone {
    fn is_same(&self, other: &Self) -> bool;
}

/// Each revision is a new `Arc`.
impl<T> Source for Arc<T> {
    fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(self, other)
    }
}

macro_rules! same_if_equal {
    ($($source:ty),*) => {$(
        impl Source for $source {
            fn is_same(&self, other: &Self) -> bool {
                self == other
            }
        }
    )*};
}
same_if_equal!(Step, Round, String, WagonId, Language, Moment, RangeInclusive<Moment>);

impl<A: Source, B: Source> Source for (A, B) {
    fn is_same(&self, other: &Self) -> bool {
        self.0.is_same(&other.0) && self.1.is_same(&other.1)
    }
}

pub(crate) struct Latest<S, T> {
    task: Task<T>,
    /// What the task is working from.
    running: Option<S>,
    /// The source of the last work that ended, and whether it failed.
    ended: Option<(S, Result<(), Failed>)>,
    result: Option<Arc<T>>,
}

impl<S, T> Default for Latest<S, T> {
    fn default() -> Self {
        Self { task: Task::default(), running: None, ended: None, result: None }
    }
}

impl<S: Source, T: Send + 'static> Latest<S, T> {
    /// The result for this source, once it is there. Stale work ends first, so that threads never pile up.
    pub(crate) fn of(
        &mut self,
        context: &egui::Context,
        source: &S,
        work: impl FnOnce(&Stop) -> T + Send + 'static,
    ) -> Option<Arc<T>> {
        self.collect();
        if self.running.as_ref().is_some_and(|running| !running.is_same(source)) {
            self.task.ask_to_stop();
        } else if self.running.is_none() && self.outcome_of(source).is_none() {
            self.running = Some(source.clone());
            self.task.start_stoppable(context, work);
            self.collect();
        }
        self.outcome_of(source)?.ok().and(self.result.clone())
    }

    /// Takes the result of work that has ended, for a pane that is out of view.
    pub(crate) fn collect(&mut self) {
        let Some(outcome) = self.task.poll() else { return };
        let Some(source) = self.running.take().filter(|_| !self.task.was_cut_short()) else { return };
        self.ended = Some((source, outcome.map(|result| self.result = Some(Arc::new(result)))));
    }

    fn outcome_of(&self, source: &S) -> Option<Result<(), Failed>> {
        self.ended.as_ref().filter(|ended| ended.0.is_same(source)).map(|ended| ended.1)
    }

    /// It may be of an earlier source.
    pub(crate) fn newest(&self) -> Option<&Arc<T>> {
        self.result.as_ref()
    }

    /// The work on this source panicked, and is not tried again.
    pub(crate) fn has_failed_on(&self, source: &S) -> bool {
        self.outcome_of(source).is_some_and(|outcome| outcome.is_err())
    }

    pub(crate) fn is_busy(&self) -> bool {
        self.running.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_source_stops_the_old_work_and_drops_what_it_had() {
        let (context, mut latest) = (egui::Context::default(), Latest::default());
        let endless = |stop: &Stop| {
            while !stop.is_asked() {
                std::thread::yield_now();
            }
            "cut short"
        };
        assert_eq!(latest.of(&context, &Arc::new(1), endless), None);
        let second = Arc::new(2);
        while latest.of(&context, &second, |_| "whole").is_none() {
            assert_eq!(latest.newest(), None);
        }
        assert_eq!(latest.newest().map(|result| **result), Some("whole"));
    }
}
