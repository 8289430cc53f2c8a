//! Runs the searches in turn: the quick ones for a first plan, and then those that improve or prove it.

use crate::Aim;
use crate::beam::Beam;
use crate::budget::{Budget, Stopped};
use crate::exact::fewest_trips;
use crate::judge::Judge;
use crate::model::runs;

/// A task is searched exactly if it has no more wagons than this on its rows, or a plan of few trips.
const FEW_WAGONS: usize = 12;
const FEW_TRIPS: usize = 6;
const QUICK_WIDTHS: [usize; 7] = [1, 2, 4, 8, 16, 32, 64];
const WEIGHTS: [f32; 4] = [1.5, 0.75, 1.0, 3.0];
const WIDEST_BEAM: usize = 1 << 14;
/// Plans that are reckoned at up to this much of the best are tried too, as they may really be better.
const RECKONING_MARGIN: f32 = 1.03;

/// How a search has ended, if it was not stopped.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ending {
    /// Every plan in the model has been ruled out, but for the best one if there is any.
    Exhausted,
    /// The best plan holds whatever the model has left out.
    Unbeatable,
    Open,
}

#[derive(Clone, Copy)]
pub(crate) struct Scope {
    /// Those of the document's own steps.
    pub kept_trips: usize,
    /// There are no more rows to be had, so the search goes on even if the quick beams find nothing.
    pub is_last: bool,
}

impl Judge<'_> {
    pub(crate) fn follow_rule_of_thumb(&mut self, budget: &mut Budget) -> Result<(), Stopped> {
        let has_order = self.ground.model.rows.iter().any(|row| row.in_order > 0);
        while !has_order && let Some(trips) = self.ground.by_rule_of_thumb(budget)? {
            if self.judge(&trips, budget)? {
                break;
            }
        }
        Ok(())
    }

    /// Searches until the rules accept what is found, or nothing is. True if no wider beam can find more.
    fn run_beam(&mut self, width: usize, budget: &mut Budget) -> Result<bool, Stopped> {
        let model = self.ground.model;
        loop {
            let every_split = model.wagons().len() <= FEW_WAGONS || self.reckoned.is_none() && width > 4;
            let (bound, trip_cost, wanted) = match (model.task.aim, self.reckoned) {
                (Aim::Trips, known) => (known.map_or(f32::INFINITY, |(cost, _)| cost), 1.0, 1),
                (_, Some((cost, trips))) => {
                    let rows = runs(&model.first_state).skip(1).enumerate();
                    let rows = rows.map(|(row, run)| model.guess_row(&self.ground.reach, row, run));
                    let (guess, couplings) =
                        rows.fold((1.0, 0.0), |sum, row| (sum.0 + row.trips, sum.1 + row.coupling));
                    // Beams that weigh the trips to come differently find different plans.
                    let weight = WEIGHTS[width.ilog2() as usize % WEIGHTS.len()];
                    (
                        RECKONING_MARGIN * cost,
                        weight * (cost - couplings).max(0.0) / f32::min(guess, trips as f32),
                        if trips <= FEW_TRIPS { 8 } else { 1 },
                    )
                }
                // Until there is a plan, what is left to do outweighs what has been spent.
                (Aim::Fuel, None) => (f32::INFINITY, 10.0, 1),
                (_, None) => (f32::INFINITY, 1000.0, 1),
            };
            let harvest = Beam { width, every_split, trip_cost, bound }.search(&mut self.ground, wanted, budget)?;
            let mut is_accepted = harvest.plans.is_empty();
            for trips in harvest.plans {
                is_accepted |= self.judge(&trips, budget)?;
            }
            if is_accepted {
                return Ok(harvest.was_wide_enough);
            }
        }
    }

    /// Finds the fewest trips in the model. True if no plan has fewer, wherever on their rows the wagons stand.
    fn run_exact(&mut self, budget: &mut Budget) -> Result<bool, Stopped> {
        let fewer_than = self.reckoned.map_or(usize::MAX, |(_, trips)| trips);
        self.ground.legs.is_hopeful = true;
        let hope = fewest_trips(&mut self.ground, fewer_than, budget);
        self.ground.legs.is_hopeful = false;
        let Some(hope) = hope? else { return Ok(true) };
        if self.try_out(&hope, budget)?.is_none() {
            return Ok(true);
        }
        while let Some(trips) = fewest_trips(&mut self.ground, fewer_than, budget)? {
            if self.judge(&trips, budget)? {
                return Ok(trips.len() == hope.len());
            }
        }
        Ok(false)
    }

    pub(crate) fn search(
        &mut self,
        Scope { kept_trips, is_last }: Scope,
        budget: &mut Budget,
    ) -> Result<Ending, Stopped> {
        let model = self.ground.model;
        let (for_trips, least_trips) = (model.task.aim == Aim::Trips, model.tracks_to_change());
        let has_at_most =
            |budget: &Budget, trips| budget.best.as_ref().is_some_and(|best| best.trips <= kept_trips + trips);
        if self.cause().is_some() {
            return Ok(Ending::Exhausted);
        }
        self.follow_rule_of_thumb(budget)?;
        for width in QUICK_WIDTHS {
            if self.run_beam(width, budget)? {
                break;
            }
        }
        if self.reckoned.is_none() && !is_last {
            return Ok(Ending::Open);
        } else if for_trips && has_at_most(budget, least_trips) {
            return Ok(Ending::Unbeatable);
        }
        let is_short = self.reckoned.is_some_and(|(_, trips)| trips <= FEW_TRIPS);
        let is_small = is_short || model.wagons().len() <= FEW_WAGONS;
        if is_small
            && (for_trips || self.reckoned.is_none())
            && let Some(is_least) = budget.lend(0.85, |budget| self.run_exact(budget))
        {
            match self.reckoned {
                None => return Ok(Ending::Exhausted),
                Some((_, trips)) if for_trips => {
                    let is_complete = is_least && !self.ground.legs.is_rough && has_at_most(budget, trips);
                    return Ok(if is_complete { Ending::Exhausted } else { Ending::Open });
                }
                Some(_) => {}
            }
        }
        if is_short && !for_trips && model.allows_proof() && budget.lend(0.8, |budget| self.prove(budget)).is_some() {
            return Ok(Ending::Exhausted);
        }
        let mut width = 2 * QUICK_WIDTHS[QUICK_WIDTHS.len() - 1];
        while width <= WIDEST_BEAM && !self.run_beam(width, budget)? {
            width *= 2;
        }
        Ok(Ending::Open)
    }
}
