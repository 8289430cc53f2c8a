//! The shift's planner at work in the background. Each better agenda goes into the document.

use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use egui::Context;
use polureis_files::Document;
use polureis_shift::{Change, Effort, Site, Timetable, Watch, plan_shift};
use polureis_shunting::shift::{Item, Shift, ShiftJob};

use super::worked::Worked;
use crate::pane_context::PaneContext;
use crate::work::{Failed, Task};

/// The graph would flicker if it followed the search more closely.
const SHOWN_EVERY: Duration = Duration::from_millis(2500);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Manner {
    /// All that is not pinned or under way is planned anew.
    Afresh,
    /// The present plan is changed only where that pays.
    Closely,
    /// The same, quickly, after something has happened.
    Mending,
}

impl Manner {
    fn allowed(self) -> Duration {
        Duration::from_secs(if self == Self::Mending { 4 } else { 20 })
    }

    pub(super) fn effort(self, fixed_trials: Option<u64>) -> Effort {
        fixed_trials.map_or(Effort::Time(self.allowed()), Effort::Trials)
    }
}

struct Search {
    work: Task<Option<Timetable>>,
    agendas: Receiver<Vec<Item>>,
    began: Instant,
    manner: Manner,
    /// When its last agenda was taken.
    shown: Option<Instant>,
}

#[derive(Default)]
pub(super) struct Planner {
    search: Option<Search>,
    /// The revision that the last search was for, or left.
    revision: Weak<Document>,
    /// The next agenda joins the last undo step.
    amends: bool,
    /// What the plan rests on has been changed.
    pub is_stale: bool,
    /// A shift with no plan gets one unasked, but only once, so that it can be undone.
    has_offered: bool,
    /// The jobs of the last sound plan, with their starts.
    settled: Vec<(ShiftJob, Option<f64>)>,
    /// What the last search changed.
    pub changes: Option<Vec<Change>>,
}

impl Planner {
    pub(super) fn is_searching(&self) -> bool {
        self.search.is_some()
    }

    pub(super) fn share_done(&self) -> Option<f32> {
        self.search.as_ref().map(|search| search.began.elapsed().div_duration_f32(search.manner.allowed()).min(1.0))
    }

    /// It ends with the best plan that it has.
    pub(super) fn stop(&self) {
        self.search.iter().for_each(|search| search.work.ask_to_stop());
    }

    /// The plan stays as it is shown. One that was being mended is taken up again.
    pub(super) fn cancel(&mut self) {
        if self.search.take().is_some_and(|search| search.shown.is_none()) {
            (self.is_stale, self.revision) = (true, Weak::new());
        }
    }

    /// Ends a search with the plan that is in view, even if it has found a better one since.
    pub(super) fn keep(&mut self, cx: &mut PaneContext, worked: &Worked) {
        if self.search.take().is_some() && !worked.is_current(cx) {
            cx.history.edit_or_amend(true, |document| document.shift.clone_from(&worked.document.shift));
            self.revision = Arc::downgrade(cx.history.document());
        }
    }

    fn is_current(&self, cx: &PaneContext) -> bool {
        std::ptr::eq(self.revision.as_ptr(), Arc::as_ptr(cx.history.document()))
    }

    /// Starts a search if the present revision's plan does not hold.
    pub(super) fn keep_up(&mut self, context: &Context, cx: &mut PaneContext, worked: &Worked, trials: Option<u64>) {
        let (timetable, shift) = (&worked.timetable, &worked.site().shift);
        let is_unplanned = shift.agenda.is_empty() && shift.done.is_empty();
        if self.is_searching() {
            return;
        }
        if is_unplanned && (self.is_stale || !self.has_offered) && !self.is_current(cx) {
            self.start(context, cx, worked, Manner::Afresh, trials);
        } else if (self.is_stale || !timetable.is_whole()) && !self.is_current(cx) {
            self.start(context, cx, worked, Manner::Mending, trials);
        } else if timetable.is_whole() {
            self.settled = timetable.jobs().map(|(timed, job, _)| (job.clone(), Some(timed.start_s))).collect();
        }
    }

    /// `worked` is of the present revision.
    pub(super) fn start(
        &mut self,
        context: &Context,
        cx: &mut PaneContext,
        worked: &Worked,
        manner: Manner,
        trials: Option<u64>,
    ) {
        let (now, router) = (cx.history.now, worked.site().router.clone());
        let mut shift = Shift::clone(&worked.site().shift);
        shift.date = Some(worked.site().midnight);
        if let Some(live_min) = shift.live_min(now) {
            worked.timetable.advance(&mut shift, live_min);
        }
        // Jobs that have been reported since are no change.
        self.settled.retain(|(job, _)| shift.agenda.iter().filter_map(Item::job).any(|own| own.hauls == job.hauls));
        let before = cx.history.document().clone();
        self.amends = manner == Manner::Mending;
        cx.history.edit_or_amend(self.amends, |document| document.shift = Some(shift.into()));
        self.amends |= !Arc::ptr_eq(&before, cx.history.document());
        let (document, effort) = (cx.history.document().clone(), manner.effort(trials));
        let (sender, agendas) = channel();
        let mut work = Task::default();
        work.start_stoppable(context, move |stop| {
            let site = Site::new(&document, router, now).ok()?;
            let show = &mut |better: &Timetable| drop(sender.send(better.agenda()));
            plan_shift(site, effort, manner != Manner::Afresh, Watch { is_stopped: &|| stop.is_asked(), show })
        });
        self.search = Some(Search { work, agendas, began: Instant::now(), manner, shown: None });
        (self.revision, self.changes) = (Arc::downgrade(cx.history.document()), None);
        (self.is_stale, self.has_offered) = (false, true);
    }

    /// Any edit by the person ends the search.
    pub(super) fn collect(&mut self, cx: &mut PaneContext) {
        if !self.is_current(cx) {
            self.search = None;
        }
        let Some(mut search) = self.search.take() else { return };
        let agenda = match search.work.poll() {
            Some(Err(Failed)) => return cx.notices.internal_error(),
            Some(Ok(None)) => return cx.notices.error(|words| words.get("shift-stopped")),
            Some(Ok(Some(best))) => {
                self.changes = (!self.settled.is_empty()).then(|| best.changes_from(&self.settled));
                Some(best.agenda())
            }
            None => {
                let is_due = search.shown.is_none_or(|shown| shown.elapsed() >= SHOWN_EVERY);
                let agenda = is_due.then(|| search.agendas.try_iter().last()).flatten();
                search.shown = agenda.as_ref().map(|_| Instant::now()).or(search.shown);
                self.search = Some(search);
                agenda
            }
        };
        let Some(agenda) = agenda else { return };
        let before = cx.history.document().clone();
        cx.history.edit_or_amend(self.amends, |document| {
            Arc::make_mut(document.shift.get_or_insert_default()).agenda = agenda
        });
        self.amends |= !Arc::ptr_eq(&before, cx.history.document());
        self.revision = Arc::downgrade(cx.history.document());
    }
}
