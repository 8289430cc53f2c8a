//! Reports a plan's steps done.

use std::collections::BTreeMap;

use polureis_shunting::{DoneStep, Event, Job, MadeStep, Roll, StepReport, Work};
use polureis_yard::{Moment, WagonId, WagonState};

use super::error::Result;
use super::{SituationEditor, SituationError};

impl SituationEditor<'_> {
    /// The next `count` steps, of which the last ended `at`. The times of the others are counted back from it.
    pub fn report_steps(&mut self, count: usize, at: Moment) -> Result<()> {
        let plan = &self.document.plan;
        let job = Job::work_out(&self.document, self.router).ok_or(SituationError::TrainOffTrack)?;
        let impossible = SituationError::ImpossibleStep { number: plan.step_number(job.steps.len()) };
        let steps = job.steps.get(..count).ok_or(impossible)?;
        let after_min = |index: usize| steps[index + 1..].iter().map(MadeStep::time_s).sum::<f64>() / 60.0;
        let mut floor = plan
            .done
            .last()
            .and_then(|done| self.document.journal.line(done.entry))
            .map(|line| (line.entry.id, line.at));
        if let Some((entry, last_at)) = floor.filter(|floor| floor.1 > at) {
            return Err(SituationError::BeforeReport { entry, at: last_at });
        }
        self.check_is_past(at)?;
        self.begin_report(if count > 0 { at.after_min(-after_min(0)) } else { at })?;
        job.tie_facts(&mut self.document.plan);
        let mut scene = self.document.scene_if_changed(&job, self.yard);
        let mut states = BTreeMap::new();
        for (index, made) in steps.iter().enumerate() {
            let event = Event::Step(Box::new(self.report_of(made)));
            let before = self.document.journal.roll().clone();
            self.document.advance_to(&made.after, self.yard);
            self.forget_states(&before, &mut states);
            let mut entry = self.draft(event, at.after_min(-after_min(index)));
            entry.is_estimated = index + 1 < count;
            let last_report = self.document.journal.report_before(entry.id, &entry.changes).map(|line| line.at);
            let earliest = last_report.max(floor.map(|floor| floor.1)).unwrap_or(entry.at);
            entry.at = entry.at.max(earliest.min(at));
            floor = Some((entry.id, entry.at));
            let entry = self.enter(entry)?;
            let plan = &mut self.document.plan;
            plan.done.push(DoneStep::new(plan.step_ids.remove(0), plan.steps.remove(0), entry, scene.take()));
        }
        if self.document.plan.is_finished() {
            self.forget_goals_if_met();
        }
        Ok(())
    }

    /// Of the plan's next step.
    fn report_of(&self, made: &MadeStep) -> StepReport {
        let plan = &self.document.plan;
        let locomotive = made.after.consist.locomotive.label();
        let mut report =
            StepReport::new(plan.title.clone(), plan.step_number(0) as u32, plan.steps[0].clone(), locomotive);
        for row in made.rows.iter().filter(|row| row.work == Work::HalfTrip) {
            report.half_trips += 1;
            report.length_m += row.quantity;
        }
        (report.time_s, report.fuel_kg) = (made.time_s(), made.fuel_kg());
        report
    }

    /// A reported state ends when its wagon changes tracks, but one that is ready to leave stays so on its way out.
    ///
    /// `states` keeps the outcome, since each later step of the job brings the wagons as they were at its start.
    fn forget_states(&mut self, before: &Roll, states: &mut BTreeMap<WagonId, Option<WagonState>>) {
        for seen in self.document.roll(self.yard).sightings() {
            let wagon = &seen.wagon;
            if before.find(wagon.id).is_some_and(|was| was.place != seen.place) {
                let track = self.yard.find_track(seen.place.track());
                let bound_for = wagon.destination.as_deref().and_then(|name| self.yard.track_called(name));
                let is_delivered =
                    track == bound_for && track.is_some_and(|track| self.yard.fronts_on(track).next().is_some());
                let state = states.entry(wagon.id).or_insert(wagon.state);
                state.take_if(|state| *state != WagonState::ReadyToLeave || is_delivered);
            }
        }
        for wagon in self.document.all_wagons_mut() {
            wagon.state = states.get(&wagon.id).copied().unwrap_or(wagon.state);
        }
    }

    fn forget_goals_if_met(&mut self) {
        let roll = self.document.journal.roll();
        let is_at = |id, track: &str| roll.find(id).is_some_and(|seen| seen.place.track() == track && !seen.is_coupled);
        if self.document.wagons().all(|wagon| wagon.goal_track.as_ref().is_none_or(|track| is_at(wagon.id, track))) {
            for wagon in self.document.all_wagons_mut() {
                wagon.forget_goal();
            }
        }
    }
}
