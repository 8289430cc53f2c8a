//! Plans a task whole, or else as much of it as can be done.

use polureis_routing::Router;
use polureis_shunting::{Document, Step};

use crate::budget::{Allowance, Budget, Effort};
use crate::draft::PlanDraft;
use crate::fronts::{Fitted, fit_to_fronts};
use crate::judge::keep_plan;
use crate::openings::with_one_end_free;
use crate::setups::{Attempt, Depth};
use crate::task::{Obstacle, tracks_of_wagons, working_copy};
use crate::{LeftOut, Solution, Task, TaskError};

/// The plan of the task's known steps, if they go on from the `kept` ones and do it.
fn known_plan<'a>(kept: &PlanDraft<'a>, task: &Task) -> Option<PlanDraft<'a>> {
    let rest = task.known_steps.strip_prefix(kept.steps.as_slice()).filter(|rest| !rest.is_empty())?;
    if !task.kicks && rest.iter().any(|step| matches!(step, Step::Kick { .. })) {
        return None;
    }
    let mut known = kept.clone();
    known.make_all(rest).ok()?;
    let (yard, end) = (kept.router.yard(), known.now());
    let tracks = tracks_of_wagons(end, yard);
    let has_stayed = |(tag, track)| task.goal_of(tag).is_some() || tracks.get(&tag) == Some(&track);
    let others_stay = !task.others_stay || tracks_of_wagons(kept.now(), yard).into_iter().all(has_stayed);
    let is_done = end.consist.wagons.is_empty() && task.goals.iter().all(|goal| goal.is_met(end, yard));
    (is_done && others_stay).then_some(known)
}

/// Returns whether the plan that the budget now has is proved the best.
fn plan_whole(
    kept: &PlanDraft,
    start: &PlanDraft,
    task: &Task,
    depth: Depth,
    budget: &mut Budget,
) -> Result<bool, Obstacle> {
    if let Some(known) = known_plan(kept, task) {
        keep_plan(&known, task, budget);
    }
    let outcome = Attempt::new(task, depth, budget).run(start);
    match outcome {
        Ok(is_proved) => Ok(is_proved && start.steps.len() == kept.steps.len()),
        Err(_) if budget.best.is_some() => Ok(false),
        Err(obstacle) => Err(obstacle),
    }
}

fn plan(
    document: &Document,
    router: &Router,
    task: &Task,
    depth: Depth,
    mut budget: Budget,
) -> Result<Solution, TaskError> {
    let mut document = working_copy(document);
    document.plan.objective = task.aim.objective();
    let kept = PlanDraft::new(&document, router, &document.plan.steps)?;
    let start = with_one_end_free(kept.clone())?;
    let (mut given, mut given_up) = (task.clone(), Vec::<LeftOut>::new());
    let mut holds_nearby = true;
    let is_proved = loop {
        let Fitted { task: fitted, left_out, removals } =
            fit_to_fronts(router, [&start.origin, start.now()], &given, holds_nearby);
        if let Some(excess) = left_out.first().filter(|_| !task.allows_part) {
            return Err(excess.cause.clone());
        }
        let is_held = |left: &LeftOut| matches!(left.cause, TaskError::FrontFull { held_on: Some(_), .. });
        let holds_any = left_out.iter().any(is_held);
        (budget.left_out, budget.removals) = ([given_up.clone(), left_out].concat(), removals);
        let Obstacle { cause, mut wagons } = match plan_whole(&kept, &start, &fitted, depth, &mut budget) {
            Ok(is_proved) => break is_proved,
            Err(obstacle) => obstacle,
        };
        if budget.is_cancelled {
            return Err(TaskError::NotFound);
        } else if holds_any {
            holds_nearby = false;
            continue;
        }
        wagons.retain(|&wagon| given.goal_of(wagon).is_some());
        given.release(&wagons);
        if !task.allows_part || wagons.is_empty() || given.goals.is_empty() {
            return Err(given_up.into_iter().next().map_or(cause, |first| first.cause));
        }
        given_up.push(LeftOut { wagons, cause });
    };
    let best = budget.best.ok_or(TaskError::NotFound)?;
    match best.left_out.first() {
        Some(left) if best.steps.len() == kept.steps.len() => Err(left.cause.clone()),
        left => Ok(Solution { proved_best: is_proved && left.is_none(), ..best }),
    }
}

/// The first plan that is built by rule, with no search: to measure others against.
pub fn rule_of_thumb(document: &Document, router: &Router, task: &Task) -> Result<Solution, TaskError> {
    let allowance = Allowance::new(Effort::States(u64::MAX), task.aim);
    plan(document, router, task, Depth::RuleOfThumb, allowance.watched_by(&mut |_| true))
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
    plan(document, router, task, Depth::Full, Allowance::new(effort, task.aim).watched_by(&mut watch))
}
