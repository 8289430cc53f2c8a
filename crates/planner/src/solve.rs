//! Sets a task up for the search: with more rows if the first are too few, and with a way out for a train shut in.

use polureis_routing::Router;
use polureis_shunting::{Document, Job};

use crate::budget::{Budget, Effort, Stopped};
use crate::judge::{Judge, keep_plan};
use crate::model::Model;
use crate::realise::{PlanDraft, ways_out};
use crate::rows::Spares;
use crate::stages::{Ending, Scope};
use crate::task::working_copy;
use crate::{Solution, Task, TaskError};

/// A large yard lends so many rows for parking, and then more if no plan is found.
const SPARE_ROWS: [usize; 3] = [4, 12, 30];

/// Searches from the end of the document's steps, and says whether the best plan is proved.
fn attempt(
    document: &Document,
    router: &Router,
    task: &Task,
    budget: &mut Budget,
    search: &impl Fn(&mut Judge, Scope, &mut Budget) -> Result<Ending, Stopped>,
) -> Result<bool, TaskError> {
    let job = Job::work_out(document, router).ok_or(TaskError::NoTrain)?;
    job.failure.clone().map_or(Ok(()), Err)?;
    let mut cause = TaskError::NotFound;
    for count in SPARE_ROWS {
        let is_first = count == SPARE_ROWS[0];
        let spares = Spares { count, with_slopes: !(task.avoids_slopes && is_first) };
        let model = match Model::new(document, router, &job, task, spares) {
            Err(TaskError::TooLarge { .. }) if !is_first => break,
            // Wagons on a slope that was left out may be what bars the way.
            Err(TaskError::Step(_)) if !spares.with_slopes => continue,
            model => model?,
        };
        if model.least_trips(&model.first_state) == 0 {
            let draft = PlanDraft::new(&model).finish().ok_or(TaskError::Impossible)?;
            let is_done = draft.steps.is_empty();
            keep_plan(&model, draft, budget);
            return Ok(is_done);
        }
        let Ok(mut judge) = Judge::new(&model, budget) else { break };
        let is_last = model.is_whole_yard && !model.skips_slopes || count == SPARE_ROWS[SPARE_ROWS.len() - 1];
        let ending = search(&mut judge, Scope { kept_trips: job.trips(model.yard), is_last }, budget);
        let Ok(ending) = ending else { return budget.best.as_ref().map(|_| false).ok_or(cause) };
        if budget.best.is_some() {
            return Ok(ending == Ending::Unbeatable || ending == Ending::Exhausted && model.allows_proof());
        }
        cause = judge.cause().unwrap_or(if ending == Ending::Exhausted {
            TaskError::Impossible
        } else {
            TaskError::NotFound
        });
        if is_last {
            break;
        }
    }
    Err(cause)
}

fn plan(
    document: &Document,
    router: &Router,
    task: &Task,
    mut budget: Budget,
    search: impl Fn(&mut Judge, Scope, &mut Budget) -> Result<Ending, Stopped>,
) -> Result<Solution, TaskError> {
    let mut document = working_copy(document);
    document.plan.objective = task.aim.objective();
    let outcome = attempt(&document, router, task, &mut budget, &search);
    if let (Err(_), Some(job)) = (&outcome, Job::work_out(&document, router).filter(|job| job.failure.is_none())) {
        let openings = ways_out(router.yard(), job.end());
        for (index, opening) in openings.iter().enumerate() {
            let mut opened = document.clone();
            opened.plan.steps.extend_from_slice(opening);
            let share = 1.0 / (openings.len() - index) as f64;
            budget.lend(share, |budget| Ok(attempt(&opened, router, task, budget, &search)));
        }
    }
    match budget.best {
        Some(best) => Ok(Solution { proved_best: outcome == Ok(true), ..best }),
        None => Err(outcome.err().unwrap_or(TaskError::NotFound)),
    }
}

/// The plan of one who pulls a track and drops each cut where it belongs, to measure others against.
pub fn rule_of_thumb(document: &Document, router: &Router, task: &Task) -> Result<Solution, TaskError> {
    let search = |judge: &mut Judge, _, budget: &mut Budget| judge.follow_rule_of_thumb(budget).map(|()| Ending::Open);
    plan(document, router, task, Budget::new(Effort::States(u64::MAX), &mut |_| true), search)
}

/// The best steps that can be found to follow the document's own and do the task.
///
/// `watch` is called often with the best plan so far, and returns false to stop the search.
pub fn solve(
    document: &Document,
    router: &Router,
    task: &Task,
    effort: Effort,
    mut watch: impl FnMut(Option<&Solution>) -> bool,
) -> Result<Solution, TaskError> {
    let search = |judge: &mut Judge, scope, budget: &mut Budget| judge.search(scope, budget);
    plan(document, router, task, Budget::new(effort, &mut watch), search)
}
