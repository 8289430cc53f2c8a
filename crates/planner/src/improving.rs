//! Looks for better plans: by ever wider beams, and by planning the end of the best one anew.
//!
//! Plans are compared as they are reckoned. Real steps take far longer to make, so only the best is made, now and then.

use crate::Aim;
use crate::beam::Beam;
use crate::budget::{Budget, Stopped};
use crate::builder::{Builder, merged};
use crate::estimate::Outlook;
use crate::judge::{Judge, Reckoned};
use crate::stages::{FEW_TRIPS, FEW_WAGONS};
use crate::state::{State, Trip};
use crate::trips::Ground;

const WEIGHTS: [f32; 4] = [1.5, 0.75, 1.0, 2.0];
const TOUR_WEIGHTS: [f32; 3] = [1.0, 1.5, 1.2];
/// Of the new ends, this share is built by rule, and the rest are searched for.
const BUILDING_SHARE: f32 = 0.25;
const WIDEST_BEAM: usize = 1 << 13;
/// Short plans that are reckoned at up to this much of the best are made too, as they may really be better.
const RECKONING_MARGIN: f32 = 1.03;
const SHORT_PLANS_MADE: usize = 6;
/// The share of the work that is left for making the last plan.
const LAST_PLAN_SHARE: f64 = 0.08;
/// So many times the work that making a plan took is spent before the next is made.
const PATIENCE: f64 = 5.0;

pub(crate) struct Improver<'j, 'a> {
    judge: &'j mut Judge<'a>,
    rng: fastrand::Rng,
    /// Trips that are reckoned to beat the accepted ones, and have not been made yet.
    pending: Option<Reckoned>,
    /// The share of the budget at which they are next made.
    due_share: f64,
}

impl<'j, 'a> Improver<'j, 'a> {
    pub(crate) fn new(judge: &'j mut Judge<'a>, seed: u64) -> Self {
        Self { judge, rng: fastrand::Rng::with_seed(seed), pending: None, due_share: 0.0 }
    }

    /// Lets a search use the budget, and then makes the best plan that it has found.
    pub(crate) fn run(
        mut self,
        budget: &mut Budget,
        search: impl FnOnce(&mut Self, &mut Budget) -> Result<(), Stopped>,
    ) -> Result<(), Stopped> {
        let outcome = budget.lend(1.0 - LAST_PLAN_SHARE, |budget| search(&mut self, budget));
        self.judge.is_finishing = true;
        let made = self.make_pending(budget);
        self.judge.is_finishing = false;
        made.and(outcome.ok_or(Stopped))
    }

    fn best(&self) -> Option<&Reckoned> {
        self.pending.as_ref().or(self.judge.accepted.as_ref())
    }

    fn make_pending(&mut self, budget: &mut Budget) -> Result<(), Stopped> {
        let Some(pending) = &self.pending else { return Ok(()) };
        let began = budget.used_share();
        self.judge.judge(&pending.trips, budget)?;
        self.pending = None;
        self.due_share = budget.used_share() + PATIENCE * (budget.used_share() - began);
        Ok(())
    }

    fn offer(&mut self, trips: Vec<Trip>, budget: &mut Budget) -> Result<(), Stopped> {
        let cost = self.judge.ground.reckon(&trips).and_then(|costs| costs.last().copied());
        if let Some(cost) = cost.filter(|&cost| self.best().is_none_or(|best| cost < best.cost)) {
            self.pending = Some(Reckoned { trips, cost });
        }
        if self.judge.accepted.is_none() || budget.used_share() >= self.due_share {
            self.make_pending(budget)?;
        }
        Ok(())
    }

    /// Beams that weigh the trips to come differently find different plans.
    fn beam(&mut self, width: usize, weight: f32) -> Beam {
        let model = self.judge.ground.model;
        let every_split = model.tags.len() <= FEW_WAGONS || self.best().is_none() && width > 4;
        let beam = Beam {
            width,
            every_split,
            trip_cost: 1.0,
            tour_weight: TOUR_WEIGHTS[width.ilog2() as usize % TOUR_WEIGHTS.len()],
            bound: f32::INFINITY,
            plans: 1,
            noise: 0.0,
            seed: 0,
        };
        match (model.task.aim, self.best().cloned()) {
            (Aim::Trips, best) => Beam { bound: best.map_or(f32::INFINITY, |best| best.cost), ..beam },
            (_, Some(best)) => {
                let (Ground { reach, tours, .. }, first) = (&mut self.judge.ground, &model.first_state);
                let rows: Vec<_> = first
                    .rows()
                    .map(|(row, run)| model.guess_row(Outlook { reach, tours }, row, run, first.spaces[row]))
                    .collect();
                let guess = 1.0 + rows.iter().map(|row| row.trips).sum::<f32>();
                let couplings: f32 = rows.iter().map(|row| row.coupling).sum();
                let tour = tours.cost(rows.iter().fold(0, |visits, row| visits | row.visits));
                let trip_cost =
                    weight * ((best.cost - couplings - tour).max(0.2 * best.cost) / guess.min(best.trips.len() as f32));
                Beam { trip_cost, bound: best.cost, ..beam }
            }
            // Until there is a plan, what is left to do outweighs what has been spent.
            (Aim::Fuel, None) => Beam { trip_cost: 10.0, ..beam },
            (_, None) => Beam { trip_cost: 1000.0, ..beam },
        }
    }

    /// True if no wider beam can find more.
    pub(crate) fn run_beam(&mut self, width: usize, budget: &mut Budget) -> Result<bool, Stopped> {
        let model = self.judge.ground.model;
        loop {
            self.judge.measure_reach(budget)?;
            let mut beam = self.beam(width, WEIGHTS[width.ilog2() as usize % WEIGHTS.len()]);
            let is_short = self.best().is_none_or(|best| best.trips.len() <= FEW_TRIPS);
            if is_short && self.best().is_some() && model.task.aim != Aim::Trips {
                (beam.bound, beam.plans) = (RECKONING_MARGIN * beam.bound, SHORT_PLANS_MADE);
            }
            let harvest = beam.search(&mut self.judge.ground, &model.first_state, budget)?;
            let mut is_accepted = harvest.plans.is_empty();
            for trips in harvest.plans {
                is_accepted |= !is_short || self.judge.judge(&trips, budget)?;
                if !is_short {
                    self.offer(trips, budget)?;
                }
            }
            if is_accepted {
                return Ok(harvest.was_wide_enough);
            }
        }
    }

    /// Keeps a random beginning of the best plan, and finds another end for it.
    fn plan_end_anew(&mut self, width: usize, budget: &mut Budget) -> Result<(), Stopped> {
        let model = self.judge.ground.model;
        let Some(best) = self.best().cloned() else { return Ok(()) };
        let kept = &best.trips[..(self.rng.f32().powi(2) * best.trips.len() as f32) as usize];
        let spent = self.judge.ground.reckon(kept).and_then(|costs| costs.last().copied());
        let state = model.states(kept).pop().unwrap_or_default();
        let ends = match spent {
            Some(spent) if self.rng.f32() > BUILDING_SHARE => self.ends_by_beam(&state, width, spent, budget)?,
            _ => {
                let built = Builder::new(&mut self.judge.ground, state, self.rng.u64(1..)).build(budget)?;
                Vec::from_iter(built.is_whole.then_some(built.trips))
            }
        };
        budget.spend(best.trips.len())?;
        ends.into_iter().try_for_each(|end| self.offer(merged(model, &[kept, &end].concat()), budget))
    }

    fn ends_by_beam(
        &mut self,
        from: &State,
        width: usize,
        spent: f32,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<Trip>>, Stopped> {
        let (width, weight) = (self.rng.usize(1..=width), 0.4 * 4_f32.powf(self.rng.f32()));
        let mut beam = self.beam(width, weight);
        (beam.bound, beam.noise, beam.seed) = (beam.bound - spent, self.rng.f32().powi(2), self.rng.u64(..));
        beam.tour_weight = 0.6 + 1.4 * self.rng.f32();
        Ok(beam.search(&mut self.judge.ground, from, budget)?.plans)
    }

    /// Each wider beam is followed by half as much work on new ends.
    pub(crate) fn keep_improving(&mut self, budget: &mut Budget) -> Result<(), Stopped> {
        let mut width = 1;
        while width <= WIDEST_BEAM {
            let began = budget.states();
            let is_wide_enough = self.run_beam(width, budget)?;
            let until = budget.states() + (budget.states() - began) / 2;
            while budget.states() < until && self.best().is_some() {
                self.plan_end_anew(width.div_ceil(4), budget)?;
            }
            if is_wide_enough {
                break;
            }
            width *= 2;
        }
        Ok(())
    }

    /// Each wider beam is followed by as much work on buildings, until there is a plan.
    pub(crate) fn find_any(&mut self, budget: &mut Budget) -> Result<(), Stopped> {
        let mut width = 64;
        while width <= WIDEST_BEAM && self.judge.accepted.is_none() {
            let began = budget.states();
            self.run_beam(width, budget)?;
            let until = 2 * budget.states() - began;
            while budget.states() < until && self.judge.accepted.is_none() {
                self.judge.build(self.rng.u64(1..), budget)?;
                budget.spend(1)?;
            }
            width *= 2;
        }
        Ok(())
    }
}
