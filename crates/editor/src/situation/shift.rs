//! Reports a shift's jobs, trains and cargo work done.

use std::sync::Arc;

use polureis_shift::{Batch, Site, Timed, Timetable, Timing, TrainKind};
use polureis_shunting::shift::{DoneJob, Shift, ShiftJob, What};
use polureis_shunting::{CargoWork, EntryId, Event, Plan};
use polureis_yard::{Moment, StandingGroup, Wagon, WagonId};

use super::error::Result;
use super::{CargoReport, SituationEditor, SituationError};

impl SituationEditor<'_> {
    fn shift_mut(&mut self) -> &mut Shift {
        Arc::make_mut(self.document.shift.get_or_insert_default())
    }

    /// An item of the shift's own timetable, which ended `at`.
    ///
    /// One that builds on a job that is not reported yet keeps its time, and goes into the journal after that job.
    pub fn report_item(&mut self, timetable: &Timetable, item: usize, at: Moment) -> Result<()> {
        self.check_is_past(at)?;
        let (timed, place) =
            timetable.items.get(item).zip(timetable.agenda_place(item)).ok_or(SituationError::NotAmendable)?;
        let (at_min, shift) = (at.minutes_since(timetable.site.midnight), self.shift_mut());
        // The marks of a job keep its start if it had begun, and stretch to its real end.
        let (planned_min, start_min) = (timed.reported_s() / 60.0, timed.start_s / 60.0);
        let scale = if timed.train().is_none() && at_min > start_min {
            (at_min - start_min) / (planned_min - start_min)
        } else {
            1.0
        };
        let mut marks = timetable.marks_of(timed);
        for mark_min in marks.iter_mut().flat_map(|mark| [&mut mark.from_min, &mut mark.to_min]) {
            *mark_min = at_min - scale * (planned_min - *mark_min);
        }
        shift.date = Some(timetable.site.midnight);
        shift.done.push(DoneJob::new(without_steps(&timed.item.what), None, marks));
        timetable.advance(shift, at_min);
        let reported = shift.agenda.get_mut(place).ok_or(SituationError::NotAmendable)?;
        (reported.began_min, reported.ended_min) = (Some(start_min), Some(at_min));
        while self.enter_a_reported_item(&timetable.site)? {}
        Ok(())
    }

    /// All that is left of the shift's own timetable, at its planned times.
    pub fn report_as_planned(&mut self, timetable: &Timetable) -> Result<()> {
        let site = &timetable.site;
        self.shift_mut().date = Some(site.midnight);
        for timed in &timetable.items {
            let mut item = timed.item.clone();
            if item.ended_min.is_none() {
                self.shift_mut().done.push(DoneJob::new(without_steps(&item.what), None, timetable.marks_of(timed)));
            }
            item.began_min = Some(timed.start_s / 60.0);
            let ended_min = *item.ended_min.get_or_insert(timed.reported_s() / 60.0);
            self.check_is_past(site.midnight.after_min(ended_min))?;
            self.shift_mut().agenda = vec![item];
            if !self.enter_a_reported_item(site)? {
                return Err(SituationError::BuildsOnUnreported);
            }
        }
        self.shift_mut().now_min = Some(site.shift.end_min);
        Ok(())
    }

    /// The first steps of a job, which goes on.
    pub fn report_first_steps(&mut self, timetable: &Timetable, item: usize, count: usize, at: Moment) -> Result<()> {
        let (timed, place) =
            timetable.items.get(item).zip(timetable.agenda_place(item)).ok_or(SituationError::NotAmendable)?;
        let job =
            timed.item.job().filter(|_| timetable.can_go_first(item)).ok_or(SituationError::BuildsOnUnreported)?;
        self.report_job(timetable, timed, job, count, at)?;
        let (at_min, shift) = (at.minutes_since(timetable.site.midnight), self.shift_mut());
        let mut marks = timetable.marks_of(timed);
        marks.retain(|mark| mark.from_min < at_min);
        marks.iter_mut().for_each(|mark| mark.to_min = mark.to_min.min(at_min));
        shift.date = Some(timetable.site.midnight);
        shift.done.push(DoneJob::new(without_steps(&timed.item.what), None, marks));
        timetable.advance(shift, at_min);
        let mut rest = shift.agenda.remove(place);
        rest.job_mut().into_iter().for_each(|job| drop(job.steps.drain(..count)));
        rest.began_min = Some(at_min);
        shift.agenda.insert(0, rest);
        self.link_done(&timed.item.what);
        Ok(())
    }

    /// The end of the work on some wagons. `timetable` is the shift's own.
    pub fn report_batch(&mut self, timetable: &Timetable, batch: &Batch, at: Moment) -> Result<()> {
        self.finish_cargo_work(&timetable.site, batch, at)?;
        let shift = self.shift_mut();
        shift.date = Some(timetable.site.midnight);
        timetable.advance(shift, at.minutes_since(timetable.site.midnight));
        Ok(())
    }

    fn finish_cargo_work(&mut self, site: &Site, batch: &Batch, at: Moment) -> Result<()> {
        let report_of = |&(wagon, place): &(usize, usize)| {
            let after = site.wagons[wagon].wagon_after(site.yard(), place + 1, false);
            let mut report = CargoReport::new(if batch.unloads { CargoWork::Unloaded } else { CargoWork::Loaded });
            (report.load_t, report.destination) = (after.load_t, after.destination);
            Some((report, site.wagons[wagon].register_id?))
        };
        let reports: Vec<(CargoReport, WagonId)> =
            batch.wagons.iter().map(report_of).collect::<Option<_>>().ok_or(SituationError::BuildsOnUnreported)?;
        for alike in reports.chunk_by(|one, next| one.0 == next.0) {
            let wagons: Vec<WagonId> = alike.iter().map(|(_, wagon)| *wagon).collect();
            self.after_reports(at, |editor, at| editor.report_cargo_work(&wagons, &alike[0].0, at))?;
        }
        Ok(())
    }

    /// Reports of several crews cross, and a wagon's neighbours count as changed with it. So a report that the journal
    /// takes to be too early is entered at the time of the one before it.
    fn after_reports<T>(&mut self, at: Moment, report: impl Fn(&mut Self, Moment) -> Result<T>) -> Result<T> {
        let before = self.document.clone();
        match report(self, at) {
            Err(SituationError::BeforeReport { at: later, .. }) if later > at => {
                self.document = before;
                self.after_reports(later, report)
            }
            outcome => outcome,
        }
    }

    /// Returns false if there is none that can be entered yet.
    fn enter_a_reported_item(&mut self, earlier: &Site) -> Result<bool> {
        let mut head = self.document.clone();
        let agenda = &mut Arc::make_mut(head.shift.get_or_insert_default()).agenda;
        let Some(last) = agenda.iter().rposition(|item| item.ended_min.is_some()) else { return Ok(false) };
        agenda.truncate(last + 1);
        let Ok(site) = Site::new(&head, earlier.router.clone(), self.now) else { return Ok(false) };
        let timetable = Timetable::work_out(site);
        let is_ready = |&item: &usize| timetable.items[item].item.ended_min.is_some() && timetable.can_go_first(item);
        let Some(item) = (0..timetable.items.len()).find(is_ready) else { return Ok(false) };
        let timed = &timetable.items[item];
        let at = timetable.site.midnight.after_min(timed.item.ended_min.unwrap_or_default());
        match (&timed.item.what, &timed.timing) {
            (What::Job(job), _) => self.report_job(&timetable, timed, job, job.steps.len(), at)?,
            (_, Timing::Train(run)) => self.report_train(&timetable.site, run, at)?,
            _ => {}
        }
        if let Some(place) = timetable.agenda_place(item) {
            self.shift_mut().agenda.remove(place);
        }
        if !matches!(timed.item.what, What::Passing { .. }) {
            self.link_done(&timed.item.what);
        }
        Ok(true)
    }

    /// Ties what is kept of an item to the journal's last entry.
    fn link_done(&mut self, what: &What) {
        let (entry, what): (Option<EntryId>, What) =
            (self.document.journal.lines().next_back().map(|line| line.entry.id), without_steps(what));
        if let Some(done) = self.shift_mut().done.iter_mut().find(|done| done.entry.is_none() && done.what == what) {
            done.entry = entry;
        }
    }

    fn report_train(&mut self, site: &Site, run: &polureis_shift::TimedTrain, at: Moment) -> Result<()> {
        let train = &site.trains[run.train];
        match train.kind {
            TrainKind::Passing => Ok(()),
            TrainKind::Departure => {
                let wagons: Vec<WagonId> =
                    run.wagons.iter().filter_map(|wagon| site.itinerary(wagon).register_id).collect();
                self.after_reports(at, |editor, at| editor.report_departure(&wagons, &train.name, at)).map(drop)
            }
            TrainKind::Arrival => {
                let wagons: Vec<Wagon> =
                    self.taken_in(site.shift.arrivals[train.row].wagons.clone(), &train.name, at)?;
                self.document.situation.standing.push(StandingGroup::new(self.yard.stored(&run.at), wagons));
                let entry = self.draft(Event::Arrival { train: train.name.trim().to_owned() }, at);
                self.enter(entry).map(drop)
            }
        }
    }

    /// The plan that is open in the document stays as it is, with its own locomotive.
    fn report_job(
        &mut self,
        timetable: &Timetable,
        timed: &Timed,
        job: &ShiftJob,
        count: usize,
        at: Moment,
    ) -> Result<()> {
        let (site, Some((_, timing))) = (&timetable.site, timed.job()) else { return Ok(()) };
        // Wagons that have been taken from a front have had their work there.
        let taken_s = timing.end_of_step_s(count.clamp(1, timing.steps.len()) - 1);
        let first_step = at.after_min((timed.start_s - taken_s) / 60.0);
        let wagons: Vec<usize> =
            job.hauls.iter().flat_map(|haul| &haul.wagons).filter_map(|key| site.wagon_called(key)).collect();
        for batch in
            timetable.batches().iter().filter(|batch| !batch.is_reported && wagons.contains(&batch.wagons[0].0))
        {
            if batch.removed_s.is_some_and(|removed_s| (timed.start_s..=taken_s).contains(&removed_s)) {
                let planned = site.midnight.after_min(batch.ended_s / 60.0);
                self.finish_cargo_work(
                    site,
                    batch,
                    planned.min(first_step.after_min((batch.ended_s - timed.start_s).max(0.0) / 60.0)).min(at),
                )?;
            }
        }
        let own = self.document.plan.clone();
        self.work_with_named(&job.locomotive);
        let mut plan = Plan::default();
        plan.train = self.document.plan.train.take();
        plan.train.iter_mut().for_each(|train| train.consist.air_brakes = timing.start.consist.air_brakes);
        plan.steps.clone_from(&job.steps);
        for (step, made) in plan.steps.iter_mut().zip(&timing.steps) {
            if let Some((to, travel)) = step.target_mut().zip(made.travel.as_ref()) {
                to.via = travel.route.route.edges().into_iter().map(|edge| self.yard.edge(edge).id.clone()).collect();
            }
        }
        self.document.plan = plan;
        self.after_reports(at, |editor, at| editor.report_steps(count, at))?;
        if let Some(train) = &own.train {
            self.work_with_named(Shift::name_of(&train.consist.locomotive));
        }
        let mut train = std::mem::replace(&mut self.document.plan, own).train;
        if let Some((train, was)) = train.as_mut().zip(self.document.plan.train.as_ref()) {
            train.consist.air_brakes = was.consist.air_brakes;
        }
        self.document.plan.train = train;
        Ok(())
    }

    fn work_with_named(&mut self, name: &str) {
        let is_it = |group: &StandingGroup| {
            group.locomotive.as_ref().is_some_and(|locomotive| Shift::name_of(locomotive) == name)
        };
        if let Some(group) = self.document.situation.standing.iter().position(is_it) {
            self.work_with(group);
        }
    }
}

fn without_steps(what: &What) -> What {
    let mut what = what.clone();
    if let What::Job(job) = &mut what {
        job.steps.clear();
    }
    what
}
