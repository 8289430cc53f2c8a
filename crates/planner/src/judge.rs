//! Puts the trips that a search finds through the rules, and keeps the best plan that passes.

use polureis_shunting::StepError;
use rustc_hash::FxHashSet;

use crate::budget::{Budget, Stopped};
use crate::draft::PlanDraft;
use crate::legs::{Legs, is_too_heavy};
use crate::model::Model;
use crate::placing::{Placing, Style};
use crate::reach::Reach;
use crate::state::Trip;
use crate::tour::Tours;
use crate::trips::Ground;
use crate::{Aim, Task};

/// Making a trip's real steps counts as looking at so many states.
pub(crate) const STATES_PER_TRIP: usize = 1000;

/// Trips, and what they are reckoned to cost.
#[derive(Clone)]
pub(crate) struct Reckoned {
    pub trips: Vec<Trip>,
    pub cost: f32,
}

pub(crate) struct Judge<'a> {
    pub ground: Ground<'a>,
    /// The trips that are reckoned at the least, of those that have passed.
    pub accepted: Option<Reckoned>,
    /// The least real cost of the new steps, in fuel or else in time.
    pub least_cost: f64,
    /// The trips of a building that was not finished, which leave the fewest rows undone.
    pub furthest: Vec<Trip>,
    /// What a run-round is taken to cost, where the search guesses.
    pub run_round_s: f32,
    /// A plan is made in full even if the time is over.
    pub is_finishing: bool,
    passed: FxHashSet<Vec<Trip>>,
    /// The last trips that were made, each with the plan up to its end. The next plan often begins alike.
    made: Vec<(Trip, Placing, PlanDraft<'a>)>,
}

/// The place of a trip, and why the rules refuse it.
type Refused = (usize, StepError);

/// Keeps a plan if it is the best so far.
pub(crate) fn keep_plan(draft: &PlanDraft, task: &Task, budget: &mut Budget) {
    let mut found = draft.solution();
    found.left_out = [budget.left_out.clone(), task.short_of_fronts(draft.router.yard(), draft.now())].concat();
    found.removals.clone_from(&budget.removals);
    budget.keep_if_best(found);
}

impl<'a> Judge<'a> {
    pub(crate) fn new(model: &'a Model<'a>) -> Self {
        Self {
            ground: Ground { model, legs: Legs::new(model), reach: Reach::default(), tours: Tours::default() },
            accepted: None,
            least_cost: f64::INFINITY,
            furthest: Vec::new(),
            run_round_s: 400.0,
            is_finishing: false,
            passed: FxHashSet::default(),
            made: Vec::new(),
        }
    }

    /// The searches need this, and the builder does not.
    pub(crate) fn measure_reach(&mut self, budget: &mut Budget) -> Result<(), Stopped> {
        if !self.ground.reach.is_measured() {
            self.ground.reach = Reach::measure(self.ground.model, &mut self.ground.legs, budget)?;
            self.ground.tours = Tours::measure(self.ground.model, &mut self.ground.legs, self.run_round_s);
        }
        Ok(())
    }

    pub(crate) fn cost_of(&self, draft: &PlanDraft) -> f64 {
        let model = self.ground.model;
        draft.cost_from(model.opening.steps.len(), model.task.aim)
    }

    pub(crate) fn keep(&mut self, draft: &PlanDraft, budget: &mut Budget) {
        let (task, cost) = (self.ground.model.task, self.cost_of(draft));
        if cost < self.least_cost || task.aim == Aim::Trips || !task.spots.is_empty() {
            self.least_cost = self.least_cost.min(cost);
            keep_plan(draft, task, budget);
        }
    }

    /// Returns false if the rules refuse a trip, which is then not tried again.
    pub(crate) fn judge(&mut self, trips: &[Trip], budget: &mut Budget) -> Result<bool, Stopped> {
        let Err((index, error)) = self.try_out(trips, budget)? else { return Ok(true) };
        let Ground { model, legs, reach, .. } = &mut self.ground;
        if is_too_heavy(&error) && legs.load_fully() {
            *reach = Reach::default();
        } else {
            let state = &model.states(&trips[..index])[index];
            legs.ban(model.journey(state, trips[index].track_end), &state.spaces);
        }
        budget.spend_on_plan(1)?;
        Ok(false)
    }

    /// Keeps the plan if the rules accept it in some style.
    pub(crate) fn try_out(&mut self, trips: &[Trip], budget: &mut Budget) -> Result<Result<(), Refused>, Stopped> {
        if self.passed.contains(trips) {
            return Ok(Ok(()));
        }
        let mut outcome = self.make(trips, Style::Foreseeing, budget)?;
        if outcome.is_err() {
            outcome = self.make(trips, Style::AsReckoned, budget)?;
        }
        if outcome.is_err() {
            return Ok(outcome);
        }
        self.passed.insert(trips.to_vec());
        let cost = self.ground.reckon(trips).and_then(|costs| costs.last().copied()).unwrap_or(f32::MAX);
        if self.accepted.as_ref().is_none_or(|known| cost < known.cost) {
            self.accepted = Some(Reckoned { trips: trips.to_vec(), cost });
        }
        if self.ground.model.task.kicks {
            // Kicks that the rules refuse only leave the plan as it is.
            drop(self.make(trips, Style::Kicking, budget)?);
        }
        Ok(Ok(()))
    }

    fn make(&mut self, trips: &[Trip], style: Style, budget: &mut Budget) -> Result<Result<(), Refused>, Stopped> {
        let model = self.ground.model;
        for (index, (&trip, placing)) in trips.iter().zip(model.placings(trips, style)).enumerate() {
            if self.made.get(index).is_some_and(|made| (made.0, made.1) == (trip, placing)) {
                continue;
            }
            self.made.truncate(index);
            if self.is_finishing {
                budget.spend_regardless(STATES_PER_TRIP)?
            } else {
                budget.spend_on_plan(STATES_PER_TRIP)?
            }
            match model.make_trip(self.made.last().map_or(&model.opening, |made| &made.2), trip, placing) {
                Ok(draft) => self.made.push((trip, placing, draft)),
                Err(error) => return Ok(Err((index, error))),
            }
        }
        self.made.truncate(trips.len());
        let draft = self.made.last().map_or(&model.opening, |made| &made.2).clone();
        let Some(draft) = model.finish(draft) else {
            return Ok(Err((trips.len().saturating_sub(1), StepError::LeftFoul)));
        };
        self.keep(&draft, budget);
        Ok(Ok(()))
    }
}
