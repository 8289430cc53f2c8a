//! Runs the searches on one model in turn: those for a first plan, and then those that improve or prove it.

use crate::Aim;
use crate::budget::{Budget, Stopped};
use crate::builder::{Builder, merged};
use crate::exact::Exact;
use crate::improving::Improver;
use crate::judge::Judge;

/// A task is searched exactly if it has no more wagons than this on its rows, or a plan of few trips.
pub(crate) const FEW_WAGONS: usize = 12;
pub(crate) const FEW_TRIPS: usize = 6;
const BUILDINGS: u64 = 24;
/// A building that the rules refuse is made again so often, each time knowing more.
const REBUILDINGS: usize = 4;
const QUICK_WIDTHS: [usize; 7] = [1, 2, 4, 8, 16, 32, 64];

/// How a search has ended, if it was not stopped.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ending {
    /// Every plan in the model has been ruled out, but for the best one if there is any.
    Exhausted,
    /// The best plan holds whatever the model has left out.
    Unbeatable,
    Open,
}

impl Judge<'_> {
    /// Builds a plan with a seed. True if the rules accept it.
    pub(crate) fn build(&mut self, seed: u64, budget: &mut Budget) -> Result<bool, Stopped> {
        let model = self.ground.model;
        for _ in 0..REBUILDINGS {
            let built = Builder::new(&mut self.ground, model.first_state.clone(), seed).build(budget)?;
            let trips = merged(model, &built.trips);
            if !built.is_whole {
                if model.unsettled_after(&trips).len() < model.unsettled_after(&self.furthest).len() {
                    self.furthest = trips;
                }
                return Ok(false);
            } else if self.judge(&trips, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// True if some building gives a plan.
    pub(crate) fn build_first(&mut self, budget: &mut Budget) -> Result<bool, Stopped> {
        if self.ground.model.least_trips(&self.ground.model.first_state.cells) == 0 {
            return Ok(self.try_out(&[], budget)?.is_ok());
        }
        for seed in 0..BUILDINGS {
            if self.build(seed, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(crate) fn run_quick_beams(&mut self, budget: &mut Budget) -> Result<(), Stopped> {
        Improver::new(self, 0).run(budget, |improver, budget| {
            for width in QUICK_WIDTHS {
                if improver.run_beam(width, budget)? {
                    break;
                }
            }
            Ok(())
        })
    }

    fn accepted_trips(&self) -> Option<usize> {
        self.accepted.as_ref().map(|accepted| accepted.trips.len())
    }

    /// Finds the fewest trips in the model. True if no plan has fewer, wherever on their rows the wagons stand.
    fn run_exact(&mut self, budget: &mut Budget) -> Result<bool, Stopped> {
        self.measure_reach(budget)?;
        let exact = Exact { fewer_than: self.accepted_trips().unwrap_or(usize::MAX), is_hopeful: true };
        let Some(hope) = exact.fewest_trips(&mut self.ground, budget)? else { return Ok(true) };
        if self.try_out(&hope, budget)?.is_ok() {
            return Ok(true);
        }
        while let Some(trips) = (Exact { is_hopeful: false, ..exact }).fewest_trips(&mut self.ground, budget)? {
            if self.judge(&trips, budget)? {
                return Ok(trips.len() == hope.len());
            }
        }
        Ok(false)
    }

    /// For a task on which the quick searches have failed.
    pub(crate) fn search_hard(&mut self, budget: &mut Budget) -> Result<Ending, Stopped> {
        let is_small = self.ground.model.wagons().len() <= FEW_WAGONS;
        let is_least = budget.lend(if is_small { 0.85 } else { 0.2 }, |budget| self.run_exact(budget));
        if is_least.is_some() && self.accepted.is_none() {
            let is_shown = is_least == Some(true) && !self.ground.legs.is_rough;
            return Ok(if is_shown { Ending::Exhausted } else { Ending::Open });
        }
        if self.accepted.is_none() {
            Improver::new(self, 0).run(budget, Improver::find_any)?;
        }
        Ok(Ending::Open)
    }

    /// Improves the plan that has been accepted, and proves it the best where that can be done.
    pub(crate) fn improve(&mut self, budget: &mut Budget) -> Result<Ending, Stopped> {
        let model = self.ground.model;
        let (for_trips, kept_trips) = (model.task.aim == Aim::Trips, model.opening.trips());
        let has_at_most =
            |budget: &Budget, trips| budget.best.as_ref().is_some_and(|best| best.trips <= kept_trips + trips);
        if self.accepted_trips() == Some(0) {
            return Ok(if has_at_most(budget, 0) { Ending::Unbeatable } else { Ending::Open });
        }
        if for_trips || model.allows_proof() {
            self.run_quick_beams(budget)?;
        }
        if for_trips && has_at_most(budget, model.tracks_to_change()) {
            return Ok(Ending::Unbeatable);
        }
        let is_short = self.accepted_trips().is_some_and(|trips| trips <= FEW_TRIPS);
        if for_trips
            && (is_short || model.wagons().len() <= FEW_WAGONS)
            && let Some(is_least) = budget.lend(0.85, |budget| self.run_exact(budget))
        {
            let is_complete =
                is_least && !self.ground.legs.is_rough && has_at_most(budget, self.accepted_trips().unwrap_or(0));
            return Ok(if is_complete { Ending::Exhausted } else { Ending::Open });
        }
        if is_short && !for_trips && model.allows_proof() && budget.lend(0.8, |budget| self.prove(budget)).is_some() {
            return Ok(Ending::Exhausted);
        }
        Improver::new(self, 0).run(budget, Improver::keep_improving)?;
        Ok(Ending::Open)
    }
}
