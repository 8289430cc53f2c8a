//! The planner at work in the background. Each better plan goes into the document as it is found.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use polureis_files::Document;
use polureis_planner::{Aim, Effort, Solution, Task, TaskError, solve};
use polureis_shunting::Step;

use crate::pane_context::PaneContext;
use crate::work::{self, Estimates, World};

/// A late plan is better than none, so a search with none goes on for this long to find a first.
const OVERTIME: Duration = Duration::from_secs(20);

/// How the person wants tasks solved.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Terms {
    pub aim: Aim,
    pub others_stay: bool,
    pub allowed_s: f64,
}

impl Default for Terms {
    fn default() -> Self {
        Self { aim: Aim::Time, others_stay: true, allowed_s: 5.0 }
    }
}

/// One run of the planner. Dropping it stops the work.
pub(super) struct Search {
    work: work::Task<Result<Solution, TaskError>>,
    improvements: Receiver<Solution>,
    goes_on: Arc<AtomicBool>,
    began: Instant,
    allowed_s: f64,
}

impl Drop for Search {
    fn drop(&mut self) {
        self.stop();
    }
}

impl Search {
    /// The document's own steps are kept.
    pub(super) fn start(
        context: &egui::Context,
        document: Document,
        world: Arc<World>,
        terms: Terms,
        estimates: &Estimates,
    ) -> Self {
        let estimator = estimates.estimator.clone();
        let ((sender, improvements), goes_on) = (channel(), Arc::new(AtomicBool::new(true)));
        let (mut work, may_go_on) = (work::Task::default(), goes_on.clone());
        work.start(context, move || {
            let (mut task, mut told) = (Task::of(&document), None);
            (task.aim, task.others_stay) = (terms.aim, terms.others_stay);
            (task.to_fronts, task.avoids_slopes) = (true, true);
            task.estimator = estimator;
            let goes_on = || may_go_on.load(Ordering::Relaxed);
            let allowed = Effort::Time(Duration::from_secs_f64(terms.allowed_s));
            let outcome = solve(&document, &world.router, &task, allowed, |best| {
                let news = best.filter(|best| told.replace(best.totals) != Some(best.totals));
                news.is_none_or(|best| sender.send(best.clone()).is_ok()) && goes_on()
            });
            match outcome {
                Err(TaskError::NotFound) if goes_on() => {
                    solve(&document, &world.router, &task, Effort::Time(OVERTIME), |best| best.is_none() && goes_on())
                }
                outcome => outcome,
            }
        });
        Self { work, improvements, goes_on, began: Instant::now(), allowed_s: terms.allowed_s }
    }

    pub(super) fn stop(&self) {
        self.goes_on.store(false, Ordering::Relaxed);
    }

    pub(super) fn share_done(&self) -> f32 {
        (self.began.elapsed().as_secs_f64() / self.allowed_s) as f32
    }

    pub(super) fn result(&mut self) -> Option<Result<Solution, TaskError>> {
        self.work.poll().map(|result| result.unwrap_or(Err(TaskError::NotFound)))
    }
}

#[derive(Default)]
pub(super) struct Planner {
    pub terms: Terms,
    /// The planner keeps quiet until the learner asks for the comparison.
    pub is_training: bool,
    pub search: Option<Search>,
    pub estimates: Estimates,
    /// The revision that the search and its outcome are for.
    revision: Weak<Document>,
    outcome: Option<Result<Solution, TaskError>>,
    /// The next plan found joins the last undo step.
    amends: bool,
    /// The plan as the planner left it, and how many of its first steps are the person's.
    made: Option<(Vec<Step>, usize)>,
    pub kept_steps: usize,
}

impl Planner {
    pub(super) fn is_searching(&self) -> bool {
        self.search.is_some()
    }

    /// How many of these steps a new search keeps, if they are as the planner left them.
    pub(super) fn own_steps_among(&self, steps: &[Step]) -> Option<usize> {
        self.made.as_ref().filter(|made| made.0 == steps).map(|made| made.1)
    }

    pub(super) fn may_replace(&mut self, steps: &[Step]) {
        self.made = Some((steps.to_vec(), 0));
    }

    pub(super) fn outcome(&self, cx: &PaneContext) -> Option<&Result<Solution, TaskError>> {
        self.outcome.as_ref().filter(|_| self.is_current(cx))
    }

    fn is_current(&self, cx: &PaneContext) -> bool {
        std::ptr::eq(self.revision.as_ptr(), Arc::as_ptr(cx.history.document()))
    }

    pub(super) fn start(&mut self, context: &egui::Context, cx: &PaneContext, kept_steps: usize, amends: bool) {
        let mut document = Document::clone(cx.history.document());
        document.plan.steps.truncate(kept_steps);
        self.search = Some(Search::start(context, document, cx.derived.world.clone(), self.terms, &self.estimates));
        (self.revision, self.outcome) = (Arc::downgrade(cx.history.document()), None);
        (self.kept_steps, self.amends) = (kept_steps, amends);
    }

    /// Any edit by the person ends the search.
    pub(super) fn collect(&mut self, context: &egui::Context, cx: &mut PaneContext) {
        // Training waits for a task, and leaves the processors to a search.
        if !cx.derived.goals.is_empty() && self.search.is_none() {
            self.estimates.update(context, cx.history.document());
        }
        let Some(mut search) = self.search.take().filter(|_| self.is_current(cx)) else { return };
        let news = search.result().or_else(|| {
            let better = search.improvements.try_iter().last();
            self.search = Some(search);
            better.map(Ok)
        });
        if let Some(Ok(found)) = &news {
            let before = cx.history.document().clone();
            let take = |document: &mut Document| {
                (document.plan.steps, document.plan.objective) = (found.steps.clone(), found.objective);
                document.plan.saved_totals = None;
            };
            cx.history.edit_or_amend(self.amends, take);
            self.amends |= !Arc::ptr_eq(&before, cx.history.document());
            self.made = Some((found.steps.clone(), self.kept_steps));
            self.revision = Arc::downgrade(cx.history.document());
        }
        self.outcome = news.or(self.outcome.take());
    }
}
