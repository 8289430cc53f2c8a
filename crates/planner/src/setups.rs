//! Tries a task on one model after another, until one gives a plan: with more rows, and after more opening steps.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Sender, channel};
use std::time::Duration;

use crate::budget::{Allowance, Budget, Stopped};
use crate::choice::Spares;
use crate::draft::PlanDraft;
use crate::improving::Improver;
use crate::judge::Judge;
use crate::model::Model;
use crate::openings::{ways_out, with_foul_wagons};
use crate::stages::Ending;
use crate::task::Obstacle;
use crate::{Solution, Task, TaskError};

const SPARES: [Spares; 4] = [
    Spares { count: 5, is_choosy: true, moves_others: false },
    Spares { count: 8, is_choosy: true, moves_others: true },
    Spares { count: 14, is_choosy: false, moves_others: true },
    Spares { count: 30, is_choosy: false, moves_others: true },
];
const MOST_FOUL_GROUPS: usize = 12;
/// What the quick beams may have of the work that is left, on each model where no building succeeds.
const QUICK_SHARE: f64 = 0.2;
const WAIT_FOR_HELPER: Duration = Duration::from_millis(2);

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Depth {
    /// The first plan that is built.
    RuleOfThumb,
    Full,
}

pub(crate) struct Attempt<'a, 'b, 'w> {
    task: &'a Task,
    depth: Depth,
    budget: &'b mut Budget<'w>,
    /// Why the first opening fails, which is what the person sees on the yard.
    obstacle: Option<Obstacle>,
    /// The models with no plain obstacle on which nothing was found, each with the most rows of its opening.
    unsolved: Vec<(PlanDraft<'a>, Spares)>,
}

impl<'a, 'b, 'w> Attempt<'a, 'b, 'w> {
    pub(crate) fn new(task: &'a Task, depth: Depth, budget: &'b mut Budget<'w>) -> Self {
        Self { task, depth, budget, obstacle: None, unsolved: Vec::new() }
    }

    /// The plan goes to the budget. Returns whether it is proved the best.
    pub(crate) fn run(mut self, start: &PlanDraft<'a>) -> Result<bool, Obstacle> {
        if let Some(is_proved) = self.try_quickly(start) {
            return Ok(is_proved);
        }
        let openings = ways_out(start);
        let mut is_solved = false;
        for (index, opening) in openings.iter().enumerate() {
            let (task, depth, share) = (self.task, self.depth, 1.0 / (openings.len() - index) as f64);
            let outcome = self.budget.lend(share, |budget| {
                let mut attempt = Attempt::new(task, depth, budget);
                Ok((attempt.try_quickly(opening).is_some(), attempt.unsolved))
            });
            let (is_found, unsolved) = outcome.unwrap_or_default();
            is_solved |= is_found;
            self.unsolved.extend(unsolved);
        }
        if is_solved || self.try_after_tidying(start) {
            return Ok(false);
        }
        let is_plain = openings.is_empty() && self.unsolved.len() == 1;
        self.try_hard(is_plain)
    }

    /// Takes on the groups that stand foul one by one, and puts each away before the next.
    fn try_after_tidying(&mut self, start: &PlanDraft<'a>) -> bool {
        let mut tidy = start.clone();
        for _ in 0..MOST_FOUL_GROUPS {
            let coupled = with_foul_wagons(&tidy, self.task);
            if coupled.as_ref().is_some_and(|coupled| self.try_quickly(coupled).is_some()) {
                return true;
            }
            let loaded = coupled.or(Some(tidy).filter(|tidy| !tidy.now().consist.wagons.is_empty()));
            let Some(light) = loaded.and_then(|loaded| self.put_away(&loaded)) else { break };
            tidy = light;
        }
        false
    }

    /// The plan after the train has left its wagons, on their own tracks if it can.
    fn put_away(&mut self, loaded: &PlanDraft<'a>) -> Option<PlanDraft<'a>> {
        self.budget.spend_on_plan(0).ok()?;
        let chore = Task { others_stay: true, avoids_slopes: self.task.avoids_slopes, ..Task::default() };
        let mut go_on = |_: Option<&Solution>| true;
        let mut budget = self.budget.allowance().watched_by(&mut go_on);
        Attempt::new(&chore, Depth::RuleOfThumb, &mut budget).try_quickly(loaded)?;
        let mut light = loaded.clone();
        light.make_all(&budget.best?.steps[loaded.steps.len()..]).ok()?;
        Some(light)
    }

    /// Some if a plan is found, with whether it is proved the best.
    fn try_quickly(&mut self, opening: &PlanDraft<'a>) -> Option<bool> {
        let (mut obstacle, mut unsolved, mut earlier) = (None, None, None);
        for (tier, spares) in SPARES.into_iter().enumerate() {
            let model = match Model::new(opening.clone(), self.task, spares) {
                Ok(model) => model,
                Err(error) if matches!(error.cause, TaskError::TooLarge { .. }) && tier > 0 => break,
                Err(error) => {
                    obstacle = Some(error);
                    continue;
                }
            };
            let outline = Vec::from_iter(model.rows.iter().map(|row| (row.part.clone(), row.is_shunned)));
            if earlier.replace(outline.clone()) == Some(outline) {
                continue;
            }
            let mut judge = Judge::new(&model);
            obstacle = judge.plain_obstacle();
            if obstacle.is_some() {
                continue;
            }
            let is_built = judge.build_first(self.budget).ok()?;
            if !is_built && self.depth == Depth::Full {
                self.budget.lend(QUICK_SHARE, |budget| judge.run_quick_beams(budget));
            }
            if judge.accepted.is_some() {
                return Some(self.depth == Depth::Full && self.improve(&mut judge, tier));
            }
            unsolved = Some(spares);
            obstacle = Some(Obstacle::new(TaskError::Unsolved, model.unsettled_after(&judge.furthest)));
        }
        self.unsolved.extend(unsolved.map(|spares| (opening.clone(), spares)));
        // Steps that have removed a plain obstacle leave the search as the cause.
        if self.obstacle.is_none() || unsolved.is_some() {
            self.obstacle = obstacle;
        }
        None
    }

    /// `is_plain` if the first model is the only one, so that what it rules out is impossible.
    fn try_hard(mut self, is_plain: bool) -> Result<bool, Obstacle> {
        let mut obstacle = self.obstacle.take().unwrap_or(TaskError::NotFound.into());
        let unsolved = if self.depth == Depth::Full { std::mem::take(&mut self.unsolved) } else { Vec::new() };
        let count = unsolved.len();
        for (index, (opening, spares)) in unsolved.into_iter().enumerate() {
            let model = Model::new(opening, self.task, spares)?;
            let mut judge = Judge::new(&model);
            // Some of the work is kept for the part that can be done.
            let share = if self.task.allows_part { 0.8 } else { 1.0 } / (count - index) as f64;
            let ending = self.budget.lend(share, |budget| judge.search_hard(budget));
            if judge.accepted.is_some() {
                let tier = SPARES.iter().position(|known| *known == spares).unwrap_or(0);
                return Ok(self.improve(&mut judge, tier) && is_plain);
            }
            let is_shown = is_plain && model.allows_proof() && model.rows.iter().all(|row| !row.is_shunned);
            match ending {
                Some(Ending::Exhausted) if is_shown => obstacle.cause = TaskError::Impossible,
                Some(_) => {}
                None => obstacle.cause = TaskError::NotFound,
            }
        }
        Err(obstacle)
    }

    /// Improves the judge's plan, while another thread does the same on more rows. True if it is proved the best.
    fn improve(&mut self, judge: &mut Judge, tier: usize) -> bool {
        let (model, budget) = (judge.ground.model, &mut *self.budget);
        let proves = |ending| ending == Ending::Unbeatable || ending == Ending::Exhausted && model.allows_proof();
        if model.task.keeps_to_one_thread {
            return judge.improve(budget).is_ok_and(proves);
        }
        let spares =
            SPARES.get(tier + 1).filter(|more| more.is_choosy == SPARES[tier].is_choosy).unwrap_or(&SPARES[tier]);
        let helper =
            Helper { opening: &model.opening, task: model.task, spares: *spares, is_dismissed: AtomicBool::new(false) };
        let (sender, receiver) = channel();
        let mut receiver = Some(receiver);
        // A fixed amount of work must give the same plan, however fast the threads run.
        if budget.is_timed() {
            budget.inbox = receiver.take();
        }
        let allowance = budget.allowance();
        let is_proved = std::thread::scope(|scope| {
            let thread = scope.spawn(|| helper.work(allowance, sender));
            let is_proved = judge.improve(budget).is_ok_and(proves);
            while !is_proved && !thread.is_finished() && budget.spend_regardless(0).is_ok() {
                std::thread::sleep(WAIT_FOR_HELPER);
            }
            helper.is_dismissed.store(true, Ordering::Relaxed);
            is_proved
        });
        let inbox = budget.inbox.take().or(receiver).filter(|_| !is_proved && !budget.is_cancelled);
        for found in inbox.into_iter().flatten() {
            budget.keep_if_best(found);
        }
        is_proved
    }
}

/// The second thread's search.
struct Helper<'h, 'a> {
    opening: &'h PlanDraft<'a>,
    task: &'h Task,
    spares: Spares,
    is_dismissed: AtomicBool,
}

impl Helper<'_, '_> {
    fn work(&self, allowance: Allowance, sender: Sender<Solution>) {
        let mut told = None;
        let mut tell = |best: Option<&Solution>| {
            let news = best.filter(|best| told.replace(best.totals) != Some(best.totals));
            news.is_none_or(|best| sender.send(best.clone()).is_ok()) && !self.is_dismissed.load(Ordering::Relaxed)
        };
        let mut budget = allowance.watched_by(&mut tell);
        // Whatever stops it, what it has found is told.
        let _stopped = self.search(&mut budget);
        let _dismissed = budget.spend_regardless(0);
    }

    fn search(&self, budget: &mut Budget) -> Result<(), Stopped> {
        budget.spend(0)?;
        let model = Model::new(self.opening.clone(), self.task, self.spares).map_err(|_| Stopped)?;
        let mut judge = Judge::new(&model);
        if model.least_trips(&model.first_state.cells) == 0 {
            return Ok(());
        }
        // Other guesses lead to other plans.
        judge.run_round_s *= 2.0;
        budget.has_plan_elsewhere = true;
        judge.build_first(budget)?;
        Improver::new(&mut judge, 1).run(budget, Improver::keep_improving)
    }
}
