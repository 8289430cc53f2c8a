//! A plan in the making, each step of which has gone through the ordinary rules.

use std::sync::Arc;

use polureis_routing::Router;
use polureis_shunting::{Document, MadeStep, Step, StepError, TechnologicalMap, TripCount, YardState};

use crate::{Aim, Solution, TaskError};

#[derive(Clone)]
pub(crate) struct PlanDraft<'a> {
    /// A working copy.
    pub document: &'a Document,
    pub router: &'a Router,
    pub origin: Arc<YardState>,
    pub steps: Vec<Step>,
    made: Vec<Arc<MadeStep>>,
    /// The step that the last one was made to be followed by.
    promised: Option<Step>,
}

impl<'a> PlanDraft<'a> {
    pub(crate) fn new(document: &'a Document, router: &'a Router, steps: &[Step]) -> Result<Self, TaskError> {
        let origin = Arc::new(YardState::start(document, router.yard()).ok_or(TaskError::NoTrain)?);
        let mut draft = Self { document, router, origin, steps: Vec::new(), made: Vec::new(), promised: None };
        draft.make_all(steps)?;
        Ok(draft)
    }

    pub(crate) fn now(&self) -> &Arc<YardState> {
        self.made.last().map_or(&self.origin, |made| &made.after)
    }

    /// Fuel, or else time, of the steps from this one on.
    pub(crate) fn cost_from(&self, step: usize, aim: Aim) -> f64 {
        self.made[step..].iter().map(|made| if aim == Aim::Fuel { made.fuel_kg() } else { made.time_s() }).sum()
    }

    /// How far the train runs in the steps from this one on.
    pub(crate) fn distance_from_m(&self, step: usize) -> f64 {
        self.made[step..]
            .iter()
            .filter_map(|made| made.travel.as_ref())
            .map(|travel| travel.route.route.distance_m())
            .sum()
    }

    pub(crate) fn make(&mut self, step: Step) -> Result<(), StepError> {
        self.make_before(step, None)
    }

    pub(crate) fn make_all(&mut self, steps: &[Step]) -> Result<(), StepError> {
        for (index, step) in steps.iter().enumerate() {
            self.make_before(step.clone(), steps.get(index + 1).cloned())?;
        }
        Ok(())
    }

    /// A coupling depends on the step after it, and is made again if that is not the one that it was told of.
    pub(crate) fn make_before(&mut self, step: Step, next: Option<Step>) -> Result<(), StepError> {
        let parting = |step: Option<&Step>| step.filter(|step| matches!(step, Step::Uncouple { .. })).cloned();
        let is_after_coupling = matches!(self.steps.last(), Some(Step::Couple(_) | Step::RunRound));
        if is_after_coupling && parting(self.promised.as_ref()) != parting(Some(&step)) {
            let last = self.steps.len() - 1;
            let before = last.checked_sub(1).map_or(&self.origin, |earlier| &self.made[earlier].after);
            self.made[last] =
                Arc::new(before.try_before(&self.steps[last], Some(&step), self.document, self.router)?);
            self.promised = Some(step.clone());
        }
        let made = self.now().try_before(&step, next.as_ref(), self.document, self.router)?;
        self.made.push(Arc::new(made));
        self.steps.push(step);
        self.promised = next;
        Ok(())
    }

    pub(crate) fn trips(&self) -> usize {
        let mut count = TripCount::default();
        for made in &self.made {
            count.add(self.router.yard(), made);
        }
        count.trips
    }

    pub(crate) fn solution(&self) -> Solution {
        Solution {
            steps: self.steps.clone(),
            objective: self.document.plan.objective,
            trips: self.trips(),
            totals: TechnologicalMap::of(&self.origin, &self.made, &self.document.norms, true).totals(),
            proved_best: false,
            left_out: Vec::new(),
            removals: Vec::new(),
        }
    }
}
