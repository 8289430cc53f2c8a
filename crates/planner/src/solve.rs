//! Runs the searches in turn, and keeps the best plan that passes the rules.

use std::time::{Duration, Instant};

use polureis_routing::{Objective, Placement, Request, Router};
use polureis_shunting::{Document, Job, Step, StepError, Totals};
use polureis_yard::Wagon;

use crate::legs::Legs;
use crate::model::{END, Model, runs};
use crate::search::{Found, Spend, Stopped, beam, by_rule_of_thumb, departure, exact};
use crate::task::tagged;
use crate::{Aim, Task, TaskError, realise};

/// A task with no more wagons than this on its rows is searched exactly.
const MOST_WAGONS_FOR_EXACT: usize = 12;
const WIDEST_BEAM: usize = 1 << 14;
const WIDEST_QUICK_BEAM: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Effort {
    Time(Duration),
    /// So many states are looked at, which gives the same plan on every run.
    States(u64),
}

impl Default for Effort {
    fn default() -> Self {
        Self::Time(Duration::from_secs(5))
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The document's own steps, and then the new ones.
    pub steps: Vec<Step>,
    /// How the steps' routes are chosen.
    pub objective: Objective,
    pub trips: usize,
    /// With no reserve.
    pub totals: Totals,
    /// No plan has fewer trips. Time and fuel are only reckoned while searching, so they are never proved.
    pub proved_best: bool,
}

impl Solution {
    fn rank(&self, aim: Aim) -> (f64, f64) {
        let first = match aim {
            Aim::Time => self.totals.time_s,
            Aim::Fuel => self.totals.fuel_kg,
            Aim::Trips => self.trips as f64,
        };
        (first, self.totals.time_s)
    }
}

struct Judge<'a> {
    model: &'a Model<'a>,
    task: &'a Task,
    legs: Legs,
    best: Option<Solution>,
    /// What the best trips so far were reckoned to cost.
    bound: f32,
    refusal: Option<StepError>,
}

impl<'a> Judge<'a> {
    fn new(model: &'a Model, task: &'a Task) -> Self {
        Self { model, task, legs: Legs::default(), best: None, bound: f32::INFINITY, refusal: None }
    }

    /// Returns false if the rules refuse a trip, which is then not tried again.
    fn judge(&mut self, (trips, cost): Found) -> bool {
        let (model, mut document) = (self.model, self.model.document.clone());
        match realise::steps(model, &trips) {
            Ok(steps) => document.plan.steps.extend(steps),
            Err((index, error)) => {
                let (from, wagons_m) = departure(model, &trips[..index]);
                self.legs.ban(from, trips[index].door, wagons_m);
                self.refusal = Some(error);
                return false;
            }
        }
        let is_done =
            |job: &Job| job.failure.is_none() && self.task.goals.iter().all(|goal| goal.is_met(job.end(), model.yard));
        if let Some(job) = Job::work_out(&document, model.router).filter(is_done) {
            let (steps, objective) = (document.plan.steps, document.plan.objective);
            let found = Solution {
                steps,
                objective,
                trips: job.trips(model.yard),
                totals: job.map.totals(),
                proved_best: false,
            };
            self.bound = self.bound.min(cost);
            if self.best.as_ref().is_none_or(|best| found.rank(model.aim) < best.rank(model.aim)) {
                self.best = Some(found);
            }
        }
        true
    }

    /// Searches until the rules accept what is found, or nothing is.
    fn search(&mut self, width: Option<usize>, spend: Spend) -> Result<(), Stopped> {
        loop {
            let found = match width {
                Some(width) => beam(self.model, &mut self.legs, width, self.bound, spend)?,
                None => exact(self.model, &mut self.legs, self.bound, spend)?,
            };
            if found.is_none_or(|found| self.judge(found)) {
                return Ok(());
            }
        }
    }

    /// A track that must be visited and that even the light locomotive cannot reach; or else the last refusal.
    fn cause(self, otherwise: TaskError) -> TaskError {
        let model = self.model;
        let (start, mut conditions) = (&model.start, model.start.conditions.clone());
        conditions.standing.clone_from(&model.fixed);
        let rows = runs(&model.first_state).skip(1).enumerate().filter(|&(row, run)| !model.is_in_order(row, run));
        let wagons_m = Wagon::total_length_m(&start.consist.wagons);
        let train = Placement::new(start.train.body.cut(wagons_m, f64::INFINITY));
        let mut refusals = rows.filter_map(|(row, _)| {
            let mut request = Request::new(&train, &conditions, model.rows[row].track);
            request.min_radius_m = start.consist.locomotive.min_radius_m;
            model.router.shortest(&request).err()
        });
        refusals.next().map(StepError::from).or(self.refusal).map_or(otherwise, TaskError::from)
    }
}

fn with_model<T>(
    document: &Document,
    router: &Router,
    task: &Task,
    work: impl FnOnce(&Model) -> Result<T, TaskError>,
) -> Result<T, TaskError> {
    let mut document = tagged(document);
    document.plan.objective = if task.aim == Aim::Fuel { Objective::Fuel } else { Objective::Time };
    let job = Job::work_out(&document, router).ok_or(TaskError::NoTrain)?;
    job.failure.clone().map_or(Ok(()), Err)?;
    work(&Model::new(&document, router, job.end().clone(), task)?)
}

/// The plan of one who pulls a track and drops each cut where it belongs, to measure others against.
pub fn rule_of_thumb(document: &Document, router: &Router, task: &Task) -> Result<Solution, TaskError> {
    with_model(document, router, task, |model| {
        let mut judge = Judge::new(model, task);
        while by_rule_of_thumb(model, &mut judge.legs).is_some_and(|found| !judge.judge(found)) {}
        judge.best.ok_or(TaskError::NotFound)
    })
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
    let (began, mut states) = (Instant::now(), 0);
    with_model(document, router, task, |model| {
        let mut judge = Judge::new(model, task);
        let mut stage = |judge: &mut Judge, width: Option<usize>| {
            let best = judge.best.clone();
            judge.search(width, &mut |count| {
                states += count as u64;
                let has_more = match effort {
                    Effort::Time(allowed) => began.elapsed() < allowed,
                    Effort::States(allowed) => states < allowed,
                };
                (has_more && watch(best.as_ref())).then_some(()).ok_or(Stopped)
            })
        };
        let least_trips = model.least_trips(&model.first_state);
        if let Some(found) =
            if least_trips == 0 { Some((Vec::new(), 0.0)) } else { by_rule_of_thumb(model, &mut judge.legs) }
        {
            judge.judge(found);
        }
        let is_least =
            |judge: &Judge| judge.bound == 0.0 || (task.aim == Aim::Trips && judge.bound <= least_trips as f32);
        let is_small = model.first_state.iter().filter(|&&wagon| wagon != END).count() <= MOST_WAGONS_FOR_EXACT;
        let mut is_exhausted = false;
        for width in std::iter::successors(Some(1), |width| Some(width * 2)).take_while(|&width| width <= WIDEST_BEAM) {
            if is_least(&judge) || is_exhausted || stage(&mut judge, Some(width)).is_err() {
                break;
            }
            is_exhausted = is_small && width == WIDEST_QUICK_BEAM && stage(&mut judge, None).is_ok();
        }
        let is_complete = is_exhausted && model.is_whole_yard && !judge.legs.has_bans();
        let proved_best = is_least(&judge) || (is_complete && task.aim == Aim::Trips);
        match judge.best.take() {
            Some(best) => Ok(Solution { proved_best, ..best }),
            None => Err(judge.cause(if is_exhausted { TaskError::Impossible } else { TaskError::NotFound })),
        }
    })
}
