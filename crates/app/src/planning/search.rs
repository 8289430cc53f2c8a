//! The planner at work in the background. Each better plan goes into the document as it is found.

use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Weak};
use std::time::Instant;

use polureis_files::Document;
use polureis_planner::{Solution, Task, TaskError};
use polureis_routing::Router;
use polureis_shunting::Step;

use crate::pane_context::PaneContext;
use crate::work::{self, Failed, History};

pub(super) type Outcome = Result<Solution, TaskError>;

/// One run of the planner. Dropping it stops the work.
pub(super) struct Search {
    work: work::Task<Outcome>,
    improvements: Receiver<Solution>,
    began: Instant,
    allowed_s: f64,
}

impl Search {
    /// The document's own steps are kept. No plan is given that is worse than the `known_steps`.
    pub(super) fn start(
        context: &egui::Context,
        engine: &polureis_planner::Planner,
        document: Document,
        known_steps: Vec<Step>,
        router: Arc<Router>,
    ) -> Self {
        let (sender, improvements) = channel();
        let (engine, allowed_s) = (engine.clone(), document.planner.allowed_s);
        let mut work = work::Task::default();
        work.start_stoppable(context, move |stop| {
            let mut told = None;
            engine.plan(&document, &router, Task::of(&document).goals, known_steps, |best| {
                let news = best.filter(|best| told.replace(best.totals) != Some(best.totals));
                news.is_none_or(|best| sender.send(best.clone()).is_ok()) && !stop.is_asked()
            })
        });
        Self { work, improvements, began: Instant::now(), allowed_s }
    }

    pub(super) fn stop(&self) {
        self.work.ask_to_stop();
    }

    pub(super) fn share_done(&self) -> f32 {
        (self.began.elapsed().as_secs_f64() / self.allowed_s) as f32
    }

    pub(super) fn result(&mut self) -> Option<Result<Outcome, Failed>> {
        self.work.poll()
    }
}

#[derive(Default)]
pub(super) struct Planner {
    pub engine: polureis_planner::Planner,
    /// The planner keeps quiet until the learner asks for the comparison.
    pub is_training: bool,
    pub search: Option<Search>,
    /// The revision that the search and its outcome are for.
    revision: Weak<Document>,
    outcome: Option<Outcome>,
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

    pub(super) fn start(&mut self, context: &egui::Context, history: &History, kept_steps: usize, amends: bool) {
        let mut document = Document::clone(history.document());
        document.plan.steps.truncate(kept_steps);
        self.search = Some(Search::start(
            context,
            &self.engine,
            document,
            history.document().plan.steps.clone(),
            history.router(),
        ));
        (self.revision, self.outcome) = (Arc::downgrade(history.document()), None);
        (self.kept_steps, self.amends) = (kept_steps, amends);
    }

    /// Any edit by the person ends the search.
    pub(super) fn collect(&mut self, cx: &mut PaneContext) {
        let Some(mut search) = self.search.take().filter(|_| self.is_current(cx)) else { return };
        let news = match search.result() {
            Some(Ok(outcome)) => Some(outcome),
            Some(Err(Failed)) => return cx.notices.internal_error(),
            None => self.search.insert(search).improvements.try_iter().last().map(Ok),
        };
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
