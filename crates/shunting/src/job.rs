//! A plan worked out.

use std::sync::Arc;

use polureis_routing::{Router, TimedHalfTrip};
use polureis_yard::{Stretch, Yard};

use crate::reserve::Frontiers;
use crate::{
    Document, Fact, MadeMove, MadeStep, OperationId, Plan, Row, StepError, StepId, TechnologicalMap, Totals, TripCount,
    Work, YardState,
};

/// A plan as far as it can be carried out.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Job {
    /// The plan's done steps, or none of them if the layout has changed so that they cannot be made again.
    pub done: Vec<MadeStep>,
    /// The present, from which `steps` go on.
    pub start: Arc<YardState>,
    pub steps: Vec<MadeStep>,
    /// Why the step after the last of `steps` cannot be made.
    pub failure: Option<StepError>,
    /// The totals if no reserve were used.
    pub fastest: Totals,
    /// Of the whole job, the done steps too.
    pub map: TechnologicalMap,
    /// For each row of the map.
    pub operations: Vec<OperationId>,
    /// The yard before each of `done`.
    done_from: Vec<Arc<YardState>>,
    frontiers: Frontiers,
}

/// Each done step as it was made, with the yard before it.
fn remake_done(document: &Document, router: &Router) -> Option<(Vec<Arc<YardState>>, Vec<MadeStep>)> {
    let mut then = (!document.plan.done.is_empty()).then(|| document.clone())?;
    let (mut befores, mut steps) = (Vec::new(), Vec::<MadeStep>::new());
    let plan = &document.plan;
    for (index, done) in plan.done.iter().enumerate() {
        let next = plan.done.get(index + 1).map(|next| &next.step).or(plan.steps.first());
        let before = match &done.before {
            Some(scene) => {
                scene.put_into(&mut then);
                start_after(&then, router.yard(), &steps)?
            }
            None => steps.last()?.after.clone(),
        };
        steps.push(before.apply_before(&done.step, next, &then, router).ok()?);
        befores.push(before);
    }
    Some((befores, steps))
}

fn start_after(document: &Document, yard: &Yard, done: &[MadeStep]) -> Option<Arc<YardState>> {
    let mut start = YardState::start(document, yard)?;
    if let Some(last) = done.last() {
        start.continue_from(&last.after);
    }
    Some(Arc::new(start))
}

/// The id of each row of a map of these steps.
fn operations(map: &TechnologicalMap, steps: &[MadeStep], ids: impl Iterator<Item = StepId>) -> Vec<OperationId> {
    let of_steps = steps.iter().zip(ids).flat_map(|(made, id)| made.rows.iter().map(move |_| id));
    let owners = [StepId::JOB].into_iter().chain(of_steps).chain(std::iter::repeat(StepId::JOB));
    let mut operations: Vec<OperationId> = Vec::new();
    for (row, step) in map.rows.iter().zip(owners) {
        let same_step = operations.iter().rev().take_while(|earlier| earlier.step == step);
        let nth = same_step.filter(|earlier| earlier.work == row.work).count() as u32;
        operations.push(OperationId { step, work: row.work, nth });
    }
    operations
}

impl Job {
    /// None if the plan has no train on this yard. `router` is made from the document's layout.
    pub fn work_out(document: &Document, router: &Router) -> Option<Self> {
        Self::rework(document, router, None)
    }

    /// The same result as [`Self::work_out`], but sooner if `earlier` had a reserve and some of the same half-trips.
    pub fn rework(document: &Document, router: &Router, earlier: Option<&Self>) -> Option<Self> {
        let (done_from, done) = remake_done(document, router).unwrap_or_default();
        let start = start_after(document, router.yard(), &done)?;
        Some(Self::carry_on(document, router, (done_from, done), start, earlier))
    }

    /// The document's steps from a state that is known better than a situation can tell it.
    pub fn work_out_from(start: Arc<YardState>, document: &Document, router: &Router) -> Self {
        Self::carry_on(document, router, Default::default(), start, None)
    }

    fn carry_on(
        document: &Document,
        router: &Router,
        (done_from, mut all): (Vec<Arc<YardState>>, Vec<MadeStep>),
        start: Arc<YardState>,
        earlier: Option<&Self>,
    ) -> Self {
        let mut now = start.clone();
        let mut failure = None;
        for (index, step) in document.plan.steps.iter().enumerate() {
            match now.apply_before(step, document.plan.steps.get(index + 1), document, router) {
                Ok(made) => now = all.push_mut(made).after.clone(),
                Err(error) => {
                    failure = Some(error);
                    break;
                }
            }
        }
        let origin = done_from.first().unwrap_or(&start);
        let map_of = |steps: &[MadeStep]| TechnologicalMap::of(origin, steps, &document.norms, failure.is_none());
        let mut map = map_of(&all);
        let fastest = map.totals();
        let mut frontiers = earlier.map(|job| job.frontiers.clone()).unwrap_or_default();
        if document.plan.reserve_s > 0.0 && frontiers.share_reserve(&mut all, document).is_some() {
            map = map_of(&all);
        }
        let done_ids = document.plan.done.iter().take(done_from.len()).map(|done| done.id);
        let operations = operations(&map, &all, done_ids.chain(document.plan.ids()));
        let steps = all.split_off(done_from.len());
        Self { done: all, start, steps, failure, fastest, map, operations, done_from, frontiers }
    }

    /// The yard as the map begins.
    pub fn origin(&self) -> &Arc<YardState> {
        self.before_done(0)
    }

    /// The state before a done step, or the present if there is no such step.
    pub fn before_done(&self, step: usize) -> &Arc<YardState> {
        self.done_from.get(step).unwrap_or(&self.start)
    }

    /// The done steps, and then the rest.
    pub fn all_steps(&self) -> impl Iterator<Item = &MadeStep> {
        self.done.iter().chain(&self.steps)
    }

    /// As [`Self::all_steps`], each with the yard before it.
    pub fn steps_with_starts(&self) -> impl Iterator<Item = (&Arc<YardState>, &MadeStep)> {
        let rest = (0..self.steps.len()).map(|step| self.before(step));
        self.done_from.iter().chain(rest).zip(self.all_steps())
    }

    /// The actual time of a row of the map.
    pub fn fact_of<'a>(&self, plan: &'a Plan, row: usize) -> Option<&'a Fact> {
        plan.facts.iter().find(|fact| self.row_of(fact) == Some(row))
    }

    /// None if the fact's operation is no longer in the map.
    pub fn row_of(&self, fact: &Fact) -> Option<usize> {
        match fact.operation {
            Some(operation) => self.operations.iter().position(|other| *other == operation),
            None => self.map.rows.get(fact.row).filter(|row| row.work == fact.work).map(|_| fact.row),
        }
    }

    /// Ties each fact to the operation that is at its row, so that it stays with that through any edit.
    pub fn tie_facts(&self, plan: &mut Plan) {
        plan.step_ids = plan.ids();
        for fact in &mut plan.facts {
            if let Some(row) = self.row_of(fact) {
                (fact.row, fact.operation) = (row, self.operations.get(row).copied());
            }
        }
    }

    /// Gives a row its actual time and the cause of any deviation, or takes them away.
    pub fn set_fact(&self, plan: &mut Plan, row: usize, actual: Option<(f64, String)>) {
        plan.facts.retain(|fact| self.row_of(fact) != Some(row));
        if let (Some(planned), Some((time_s, cause))) = (self.map.rows.get(row), actual) {
            plan.facts.push(Fact::new(row, planned.work, time_s, cause));
        }
        self.tie_facts(plan);
    }

    /// The state before a step, or at the end if it has not been reached.
    pub fn before(&self, step: usize) -> &Arc<YardState> {
        self.steps[..step.min(self.steps.len())].last().map_or(&self.start, |made| &made.after)
    }

    pub fn end(&self) -> &Arc<YardState> {
        self.before(usize::MAX)
    }

    pub fn moves(&self) -> impl Iterator<Item = &MadeMove> {
        self.all_steps().filter_map(|made| made.travel.as_ref())
    }

    /// All the half-trips in order. The map numbers them by their place here.
    pub fn half_trips(&self) -> impl Iterator<Item = &TimedHalfTrip> {
        self.moves().flat_map(|made| &made.route.half_trips)
    }

    /// See [`TripCount`].
    pub fn trips(&self, yard: &Yard) -> usize {
        let mut count = TripCount::default();
        for made in self.all_steps() {
            count.add(yard, made);
        }
        count.trips
    }

    /// The half-trip that a row is.
    pub fn half_trip_of(&self, row: &Row) -> Option<&TimedHalfTrip> {
        (row.work == Work::HalfTrip).then(|| self.half_trips().nth(row.half_trip))?
    }

    /// The operation under way at a moment, and the train then, from its last wagon to the locomotive.
    pub fn train_at(&self, time_s: f64) -> Option<(&Row, Stretch)> {
        let row = self.map.row_at(time_s)?;
        Some((row, row.train_after(self.half_trip_of(row), time_s - row.start_s)))
    }
}
