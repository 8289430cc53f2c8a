//! What a dispatcher asks of a planned shift. Each is one edit of the document.

use polureis_shunting::shift::{Item, Shift, Window};
use polureis_yard::Moment;

use super::ShiftWorkspace;
use super::worked::{Handle, Worked};
use crate::pane_context::PaneContext;

pub(super) enum Trouble {
    /// By its row.
    LateTrain {
        arrival: usize,
        at_min: f64,
    },
    Window(Window),
}

pub(super) enum Wish {
    Report(Handle),
    ReportFirstSteps(Handle, usize),
    ReportBatch(String, usize),
    ReportAsPlanned,
    /// What has not been reported was not done, and the shift is over.
    DropRest,
    NextShift,
    /// With no time the job is let go.
    Pin {
        job: Handle,
        locomotive: String,
        at_min: Option<f64>,
    },
    Add(Item),
    /// With when it became known.
    Meet(Trouble, f64),
}

impl PaneContext<'_> {
    pub(super) fn set_shift(&mut self, shift: Shift) {
        self.history.edit(|document| document.shift = Some(shift.into()));
    }
}

impl ShiftWorkspace {
    pub(super) fn wish(&mut self, wish: Wish) {
        self.planner.cancel();
        self.replay.stop();
        self.wish = Some(wish);
    }

    /// The typed time, or else the clock's. A shift that is not going on now takes the planned one.
    fn report_time(&mut self, cx: &PaneContext, worked: &Worked, planned_s: f64) -> Moment {
        let site = worked.site();
        let at_min = self.report_at_min.take().or(site.shift.live_min(cx.history.now));
        site.midnight.after_min(at_min.unwrap_or(planned_s / 60.0))
    }

    /// `worked` is of the present revision.
    pub(super) fn fulfil_wish(&mut self, cx: &mut PaneContext, worked: &Worked) {
        let Some(wish) = self.wish.take() else { return };
        self.planner.changes = None;
        if self.fulfil(cx, worked, wish).is_none() {
            cx.notices.error(|words| words.get("shift-plan-has-changed"));
        }
    }

    /// None if what it names is no longer in the plan.
    fn fulfil(&mut self, cx: &mut PaneContext, worked: &Worked, wish: Wish) -> Option<()> {
        let (timetable, mut shift) = (&worked.timetable, Shift::clone(&worked.site().shift));
        match wish {
            Wish::Report(handle) => {
                let item = worked.find(&handle)?;
                let at = self.report_time(cx, worked, timetable.items[item].reported_s());
                cx.edit_situation(|editor| editor.report_item(timetable, item, at));
            }
            Wish::ReportFirstSteps(handle, count) => {
                let item = worked.find(&handle)?;
                let (_, job) = timetable.items[item].job().filter(|(job, _)| count < job.steps.len())?;
                let at = self.report_time(cx, worked, job.end_of_step_s(count - 1));
                cx.edit_situation(|editor| editor.report_first_steps(timetable, item, count, at));
            }
            Wish::ReportBatch(wagon, place) => {
                let batch = worked.find_batch(&wagon, place)?;
                let at = self.report_time(cx, worked, batch.ended_s);
                cx.edit_situation(|editor| editor.report_batch(timetable, batch, at));
            }
            Wish::ReportAsPlanned => drop(cx.edit_situation(|editor| editor.report_as_planned(timetable))),
            Wish::DropRest => {
                (shift.agenda, shift.now_min) = (Vec::new(), Some(shift.end_min));
                cx.set_shift(shift);
            }
            Wish::NextShift => {
                cx.set_shift(timetable.next_shift());
                self.planner.is_stale = true;
            }
            Wish::Pin { job, locomotive, at_min } => {
                let item = &mut shift.agenda[timetable.agenda_place(worked.find(&job)?)?];
                item.began_min = item.began_min.filter(|_| at_min.is_none());
                let job = item.job_mut()?;
                if job.locomotive != locomotive {
                    job.steps.clear();
                }
                (job.locomotive, job.pinned_min) = (locomotive, at_min);
                self.planner.is_stale |= at_min.is_some();
                cx.set_shift(shift);
            }
            Wish::Add(item) => {
                shift.agenda.push(item);
                cx.set_shift(shift);
            }
            Wish::Meet(trouble, known_min) => {
                match trouble {
                    Trouble::LateTrain { arrival, at_min } => shift.arrivals.get_mut(arrival)?.at_min = at_min,
                    Trouble::Window(window) => shift.windows.push(window),
                }
                // A closure may be known ahead, and the clock does not run on to it.
                let live_min = shift.live_min(cx.history.now);
                timetable.advance(&mut shift, live_min.unwrap_or(known_min));
                self.planner.is_stale = true;
                cx.set_shift(shift);
            }
        }
        Some(())
    }
}
