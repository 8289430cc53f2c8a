//! Puts the trips that a search finds through the rules, and keeps the best plan that passes.

use polureis_shunting::{Job, StepError};
use rustc_hash::FxHashSet;

use crate::budget::{Budget, Stopped};
use crate::legs::{Legs, find, is_too_heavy};
use crate::model::{Model, Trip, runs};
use crate::reach::Reach;
use crate::realise::{PlanDraft, placings};
use crate::trips::{Ground, occupied};
use crate::{Aim, Solution, TaskError};

/// Making a trip's real steps counts as looking at so many states.
pub(crate) const STATES_PER_TRIP: usize = 1000;

pub(crate) struct Judge<'a> {
    pub ground: Ground<'a>,
    /// The least that any trips which passed were reckoned to cost, and how many they were.
    pub reckoned: Option<(f32, usize)>,
    /// The least real [`PlanDraft::cost`] of the new steps.
    pub least_cost: f64,
    passed: FxHashSet<Vec<Trip>>,
    refusal: Option<StepError>,
}

fn rank(solution: &Solution, aim: Aim) -> (f64, f64) {
    let first = match aim {
        Aim::Fuel => solution.totals.fuel_kg,
        Aim::Trips => solution.trips as f64,
        _ => solution.totals.time_s,
    };
    (first, solution.totals.time_s)
}

impl<'a> Judge<'a> {
    pub(crate) fn new(model: &'a Model, budget: &mut Budget) -> Result<Self, Stopped> {
        let mut legs = Legs::new(model.mean_t_per_m);
        let reach = Reach::measure(model, &mut legs, budget)?;
        let (ground, passed) = (Ground { model, legs, reach }, FxHashSet::default());
        Ok(Self { ground, reckoned: None, least_cost: f64::INFINITY, passed, refusal: None })
    }

    /// Works the whole plan out as any other is, if it may be the best.
    pub(crate) fn keep(&mut self, draft: PlanDraft, budget: &mut Budget) {
        let model = self.ground.model;
        if draft.cost() < self.least_cost || model.task.aim == Aim::Trips {
            self.least_cost = self.least_cost.min(draft.cost());
            keep_plan(model, draft, budget);
        }
    }

    /// Returns false if the rules refuse a trip, which is then not tried again.
    pub(crate) fn judge(&mut self, trips: &[Trip], budget: &mut Budget) -> Result<bool, Stopped> {
        match self.try_out(trips, budget)? {
            Some((index, error)) => self.learn(&trips[..=index], error, budget).map(|()| false),
            None => Ok(true),
        }
    }

    /// Returns the first trip that the rules refuse.
    pub(crate) fn try_out(
        &mut self,
        trips: &[Trip],
        budget: &mut Budget,
    ) -> Result<Option<(usize, StepError)>, Stopped> {
        let model = self.ground.model;
        if self.passed.contains(trips) {
            return Ok(None);
        }
        let mut styles = vec![placings(model, trips, false), placings(model, trips, true)];
        styles.dedup();
        for (style, placings) in styles.into_iter().enumerate() {
            let mut draft = Ok(PlanDraft::new(model));
            for (index, (&trip, placing)) in trips.iter().zip(placings).enumerate() {
                budget.spend_on_plan(STATES_PER_TRIP)?;
                draft = draft.and_then(|draft| draft.trip(trip, placing, false).map_err(|error| (index, error)));
            }
            match draft {
                Ok(draft) => draft.finish().into_iter().for_each(|draft| self.keep(draft, budget)),
                Err(refused) if style == 0 => return Ok(Some(refused)),
                Err(_) => {}
            }
        }
        let cost = self.ground.reckon(trips);
        if self.least_cost.is_finite() && self.reckoned.is_none_or(|(least, _)| cost < least) {
            self.reckoned = Some((cost, trips.len()));
        }
        self.passed.insert(trips.to_vec());
        Ok(None)
    }

    /// The last of the trips has been refused.
    fn learn(&mut self, trips: &[Trip], error: StepError, budget: &mut Budget) -> Result<(), Stopped> {
        let Ground { model, legs, reach } = &mut self.ground;
        if is_too_heavy(&error) && legs.load_fully(model) {
            *reach = Reach::measure(model, legs, budget)?;
        } else if let (Some(trip), [.., state, _]) = (trips.last(), &model.states(trips)[..]) {
            legs.ban(
                state[state.len() - 1],
                trip.track_end,
                model.length_m(runs(state).next().unwrap_or_default()),
                occupied(state),
            );
        }
        self.refusal = Some(error);
        budget.spend(1)
    }

    /// Why there is no plan: a wagon that cannot be pushed to its row from any other, or else the last refusal.
    pub(crate) fn cause(&self) -> Option<TaskError> {
        let Ground { model, reach, .. } = &self.ground;
        let mut strangers = runs(&model.first_state).skip(1).enumerate().flat_map(|(row, run)| {
            run.iter().filter_map(move |&wagon| Some((row, model.home(wagon).filter(|&home| home != row)?, wagon)))
        });
        let barred = strangers.find_map(|(row, home, wagon)| {
            let mut rows = 1_u64 << row;
            for _ in 0..model.rows.len() {
                let track_ends = model.track_ends().filter(|track_end| rows >> (track_end / 2) & 1 == 1);
                rows = track_ends.fold(rows, |rows, track_end| rows | reach.direct(track_end));
            }
            let way = (model.ends_of(row).next()?, model.ends_of(home).next()?, 0);
            (rows >> home & 1 == 0).then(|| find(model, way, model.kind(wagon).length_m, model.mean_t_per_m).err())?
        });
        barred.or_else(|| self.refusal.clone()).map(TaskError::from)
    }
}

/// Adds the steps to the document's own, and keeps the plan if it is the best so far.
pub(crate) fn keep_plan(model: &Model, draft: PlanDraft, budget: &mut Budget) {
    let (mut document, aim) = (model.document.clone(), model.task.aim);
    document.plan.steps.extend(draft.steps);
    if let Some(job) = Job::work_out(&document, model.router).filter(|job| job.failure.is_none()) {
        let (steps, objective) = (document.plan.steps, document.plan.objective);
        let (trips, totals) = (job.trips(model.yard), job.map.totals());
        let found = Solution { steps, objective, trips, totals, proved_best: false };
        if budget.best.as_ref().is_none_or(|best| rank(&found, aim) < rank(best, aim)) {
            budget.best = Some(found);
        }
    }
}
