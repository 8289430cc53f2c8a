//! The one way from a document to its plan, for the window and the command line alike.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use polureis_routing::Router;
use polureis_shunting::{Document, PlannerSettings, Step};
use polureis_traction::{Driving, Estimator};
use polureis_yard::Locomotive;

use crate::{Effort, Goal, Solution, Task, TaskError, solve};

/// A late plan is better than none, so a search with none goes on for this long to find a first.
const OVERTIME: Duration = Duration::from_secs(20);

#[derive(Debug)]
struct Trained {
    locomotive: Locomotive,
    driving: Driving,
    estimator: Arc<Estimator>,
}

/// Plans by a document's own settings. It keeps what it has learned from one task to the next, and its copies share that.
#[derive(Clone, Debug, Default)]
pub struct Planner {
    effort: Option<Effort>,
    trained: Arc<Mutex<Option<Trained>>>,
}

impl Planner {
    /// In place of the time that a document allows.
    pub fn with_effort(effort: Effort) -> Self {
        Self { effort: Some(effort), ..Self::default() }
    }

    /// The steps that follow the document's own and reach the goals. Those of its wagons are in [`Task::of`].
    /// They are no worse than `known_steps`, if those still do the task.
    ///
    /// `watch` is called often with the best plan so far, and returns false to stop the search.
    pub fn plan(
        &self,
        document: &Document,
        router: &Router,
        goals: Vec<Goal>,
        known_steps: Vec<Step>,
        mut watch: impl FnMut(Option<&Solution>) -> bool,
    ) -> Result<Solution, TaskError> {
        let task = Task {
            goals,
            aim: document.aim(),
            others_stay: document.planner.others_stay,
            to_fronts: true,
            avoids_slopes: true,
            estimator: self.estimator(document),
            kicks: document.planner.kicks,
            allows_part: true,
            known_steps,
            ..Task::default()
        };
        let effort = self.effort.unwrap_or_else(|| allowed(&document.planner));
        let outcome = solve(document, router, &task, effort, &mut watch);
        if self.effort.is_none() && outcome == Err(TaskError::NotFound) && watch(None) {
            return solve(document, router, &task, Effort::Time(OVERTIME), |best| best.is_none() && watch(best));
        }
        outcome
    }

    fn estimator(&self, document: &Document) -> Option<Arc<Estimator>> {
        if !document.planner.uses_estimator {
            return None;
        }
        let locomotive = &document.plan.train.as_ref()?.consist.locomotive;
        let mut trained = self.trained.lock().unwrap_or_else(PoisonError::into_inner);
        trained.take_if(|known| known.locomotive != *locomotive || known.driving != document.driving);
        let trained = trained.get_or_insert_with(|| Trained {
            estimator: Arc::new(Estimator::train(std::slice::from_ref(locomotive), &document.driving)),
            locomotive: locomotive.clone(),
            driving: document.driving.clone(),
        });
        Some(trained.estimator.clone())
    }
}

fn allowed(settings: &PlannerSettings) -> Effort {
    let most_s = *PlannerSettings::ALLOWED_S.end();
    Duration::try_from_secs_f64(settings.allowed_s.min(most_s)).map_or_else(|_| Effort::default(), Effort::Time)
}
