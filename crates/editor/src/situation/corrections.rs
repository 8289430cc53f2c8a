//! Corrects the journal's entries, and strikes them out.

use std::collections::BTreeSet;

use polureis_shunting::{Change, Entry, EntryId, Event, Job, Place, PlanTrain, YardState};
use polureis_yard::{Fault, Moment, StandingGroup, Wagon, WagonId};

use super::error::Result;
use super::{SituationEditor, SituationError};

impl SituationEditor<'_> {
    fn amendable(&self, id: EntryId) -> Result<Entry> {
        let line = self.document.journal.line(id).filter(|line| line.counts());
        Ok(line.ok_or(SituationError::NotAmendable)?.entry.clone())
    }

    /// Gives an entry another time and note.
    pub fn correct(&mut self, id: EntryId, at: Moment, note: &str) -> Result<EntryId> {
        let entry = self.amendable(id)?;
        if self.document.journal.line(id).is_some_and(|line| line.at != at) {
            self.check_is_past(at)?;
            self.check_follows_reports(&entry, at)?;
            if let Some(next) = self.document.journal.report_after(&entry).filter(|next| next.at < at) {
                return Err(SituationError::AfterReport { entry: next.entry.id, at: next.at });
            }
        }
        self.begin_report(self.now)?;
        if let Event::Arrival { .. } = entry.event {
            let has_come = |wagon: &&mut Wagon| entry.change_of(wagon.id).is_some_and(|change| change.before.is_none());
            for wagon in self.document.all_wagons_mut().filter(has_come) {
                wagon.arrived_at = Some(at);
            }
        }
        let mut correction = self.draft(Event::Correction { entry: id, at }, self.now);
        note.trim().clone_into(&mut correction.note);
        Ok(self.document.journal.push(correction))
    }

    /// Strikes an entry out, and puts its wagons back. Later entries on those wagons must be struck out first.
    pub fn cancel(&mut self, id: EntryId) -> Result<EntryId> {
        let entry = self.amendable(id)?;
        if matches!(entry.event, Event::Opening | Event::TrackRenamed { .. }) {
            return Err(SituationError::NotAmendable);
        }
        self.begin_report(self.now)?;
        if let Some(sequel) = self.document.journal.sequels(&entry).last() {
            return Err(SituationError::HasSequel { entry: sequel.entry.id });
        }
        let done = &self.document.plan.done;
        match done.last().filter(|_| done.iter().any(|done| done.entry == id)) {
            Some(last) if last.entry != id => return Err(SituationError::HasSequel { entry: last.entry }),
            Some(_) => self.take_step_back(&entry)?,
            None => self.put_wagons_back(&entry)?,
        }
        let cancellation = self.draft(Event::Cancellation { entry: id }, self.now);
        Ok(self.document.journal.push(cancellation))
    }

    /// As it was before the entry, but with the goal that it has now.
    fn restored(&self, was: &Wagon) -> Wagon {
        let mut wagon = was.clone();
        if let Some(present) = self.document.wagon(was.id).filter(|present| present.goal_track.is_some()) {
            (wagon.goal_track, wagon.goal_place) = (present.goal_track.clone(), present.goal_place);
        }
        wagon
    }

    fn put_wagons_back(&mut self, entry: &Entry) -> Result<()> {
        let undone = |change: &Change| Change {
            wagon: change.wagon,
            before: change.after.clone(),
            after: change.before.clone(),
        };
        let mut roll = self.document.journal.roll().clone();
        roll.apply(&entry.changes.iter().map(undone).collect::<Vec<_>>());
        let places: BTreeSet<&Place> =
            entry.changes.iter().flat_map(|change| &change.before).map(|seen| &seen.place).collect();
        let (mut rows, mut unplaced) = (Vec::new(), Vec::new());
        for place in places {
            let row =
                roll.sightings().filter(|seen| seen.place == *place).map(|seen| self.restored(&seen.wagon)).collect();
            match place {
                Place::Track(name) => rows.push((self.track(name)?, row)),
                Place::Unplaced(name) => unplaced.push((name, row)),
            }
        }
        let came = entry.changes.iter().filter(|change| change.before.is_none()).map(|change| change.wagon);
        let off_tracks = unplaced.iter().flat_map(|row: &(_, Vec<Wagon>)| &row.1).map(|wagon| wagon.id);
        self.take_out(&came.chain(off_tracks).collect::<Vec<_>>());
        if !self.set_rows(rows).is_empty() {
            return Err(SituationError::PlaceTaken);
        }
        for (track, wagons) in unplaced {
            self.leave_unplaced(track, &wagons, None);
        }
        Ok(())
    }

    /// The plan's last done step is to do again, and all that it moved is back exactly where it was.
    fn take_step_back(&mut self, entry: &Entry) -> Result<()> {
        let job = Job::work_out(&self.document, self.router).ok_or(SituationError::TrainOffTrack)?;
        let last = job.done.last().ok_or(SituationError::NotAmendable)?;
        let (before, after) = (job.before_done(job.done.len() - 1), &last.after);
        let (was_train, was_standing) = self.moved_between(before, after);
        let (left_train, left_standing) = self.moved_between(after, before);
        let is_as_left = |group: &StandingGroup| {
            let is_it = |own: &StandingGroup| own.at == group.at && ids(&own.wagons) == ids(&group.wagons);
            self.document.situation.standing.iter().any(is_it)
        };
        let is_train_as_left = self.document.plan.train.as_ref().is_some_and(|train| {
            train.at == left_train.at && ids(&train.consist.wagons) == ids(&left_train.consist.wagons)
        });
        if !is_train_as_left || !left_standing.iter().all(is_as_left) {
            return Err(SituationError::PlaceTaken);
        }
        let present = self.document.wagons().map(|wagon| {
            let was = entry.change_of(wagon.id).and_then(|change| change.before.as_ref());
            self.restored(was.map_or(wagon, |seen| &seen.wagon))
        });
        let present: Vec<Wagon> = present.collect();
        let errors = self.errors();
        self.take_out(&left_standing.iter().flat_map(|group| ids(&group.wagons)).collect::<Vec<_>>());
        self.document.situation.standing.extend(was_standing);
        self.document.plan.train = Some(was_train);
        self.rewrite(present.iter());
        self.put_switches_back(before, after);
        let body = &before.train.body;
        if self.errors() > errors
            || self.document.situation.locate(self.yard).0.standing.iter().any(|at| at.overlaps(body))
        {
            return Err(SituationError::PlaceTaken);
        }
        let plan = &mut self.document.plan;
        plan.step_ids = plan.ids();
        if let Some(done) = plan.done.pop() {
            plan.steps.insert(0, done.step);
            plan.step_ids.insert(0, done.id);
        }
        Ok(())
    }

    fn errors(&self) -> usize {
        self.document.situation.locate(self.yard).1.into_iter().filter(Fault::is_error).count()
    }

    /// The train of one state, and those of its groups that the other does not have.
    fn moved_between(&self, state: &YardState, other: &YardState) -> (PlanTrain, Vec<StandingGroup>) {
        let groups = state.groups.iter().zip(&state.conditions.standing);
        let moved = groups.filter(|(group, at)| group.locomotive.is_none() && !other.conditions.standing.contains(at));
        let moved = moved.map(|(group, at)| StandingGroup::new(self.yard.stored(at), group.wagons.clone()));
        (PlanTrain::new(state.consist.as_ref().clone(), self.yard.stored(&state.train.body)), moved.collect())
    }

    fn put_switches_back(&mut self, before: &YardState, after: &YardState) {
        for (&node, &lies) in &after.conditions.switch_positions {
            let lay = before.conditions.position(self.yard, node);
            if lay != lies {
                self.throw_switch(node, lay);
            }
        }
    }
}

fn ids(wagons: &[Wagon]) -> Vec<WagonId> {
    wagons.iter().map(|wagon| wagon.id).collect()
}
