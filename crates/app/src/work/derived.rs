//! Layout → world → derived state → preview. Each stage runs in the background and holds what it was computed from.

use std::collections::BTreeSet;
use std::sync::Arc;

use polureis_files::Document;
use polureis_planner::{Goal, wagons_of};
use polureis_routing::Router;
use polureis_shunting::{Job, MadeStep, Step, StepError, YardState};
use polureis_yard::{Conditions, Fault, Layout, Locomotive, Stretch, Wagon, Yard};

use super::task::{Failed, Task};
use crate::canvas::Drawing;

/// All that follows from a layout.
pub(crate) struct World {
    pub router: Router,
    pub drawing: Drawing,
}

impl World {
    fn new(layout: Arc<Layout>) -> Self {
        let yard = Arc::new(Yard::new(layout));
        Self { drawing: Drawing::new(&yard), router: Router::new(yard) }
    }

    pub(crate) fn yard(&self) -> &Yard {
        self.router.yard()
    }
}

/// All that follows from a whole document.
pub(crate) struct DerivedState {
    pub document: Arc<Document>,
    pub world: Arc<World>,
    pub conditions: Conditions,
    pub faults: Vec<Fault>,
    /// Where the plan's train starts.
    pub train: Option<Stretch>,
    /// Absent while there is no train, or an error.
    pub job: Option<Job>,
    /// Where the wagons are bound, sorted.
    pub destinations: Vec<String>,
    /// The goals that the wagons carry.
    pub goals: Vec<Goal>,
    pub are_goals_met: bool,
}

impl DerivedState {
    fn new(document: Arc<Document>, world: Arc<World>, earlier: Option<&Job>) -> Self {
        let yard = world.yard();
        let (conditions, faults) = (document.situation.locate(yard).0, document.faults(yard));
        let train = document.plan.train.as_ref().and_then(|train| train.locate(yard).ok());
        let job =
            if faults.iter().any(Fault::is_error) { None } else { Job::rework(&document, &world.router, earlier) };
        let goals = polureis_planner::Task::of(&document).goals;
        let are_goals_met =
            !goals.is_empty() && job.as_ref().is_some_and(|job| polureis_planner::Task::is_done_by(job, yard));
        let destinations: BTreeSet<&String> =
            wagons_of(&document).filter_map(|wagon| wagon.destination.as_ref()).collect();
        let destinations = destinations.into_iter().cloned().collect();
        Self { document, world, conditions, faults, train, job, destinations, goals, are_goals_met }
    }

    /// Each group's stretch, wagons and locomotive: at a moment of the job, or as stored.
    pub(crate) fn standing<'a>(
        &'a self,
        now: Option<&'a YardState>,
    ) -> impl Iterator<Item = (&'a Stretch, &'a [Wagon], Option<&'a Locomotive>)> {
        let moved = now.into_iter().flat_map(|now| now.conditions.standing.iter().zip(&now.groups));
        let stored =
            self.conditions.standing.iter().zip(&self.document.situation.standing).filter(move |_| now.is_none());
        let moved = moved.map(|(at, group)| (at, group.wagons.as_slice(), group.locomotive.as_ref()));
        moved.chain(stored.map(|(at, group)| (at, group.wagons.as_slice(), group.locomotive.as_ref())))
    }

    /// All the wagons where they are at a moment, each group's in turn and then the train's from the locomotive.
    pub(crate) fn runs<'a>(&'a self, now: Option<&'a YardState>) -> impl Iterator<Item = WagonRun<'a>> {
        let standing = self.standing(now).map(|(at, wagons, _)| (at, wagons, false));
        let train = now.map(|now| (&now.train.body, now.consist.wagons.as_slice(), true));
        standing.chain(train).scan(0, |first, (at, wagons, is_train)| {
            *first += wagons.len();
            let mut numbered: Vec<_> = (*first - wagons.len()..).zip(wagons).collect();
            if is_train {
                numbered.reverse();
            }
            Some(WagonRun { at, wagons: numbered, is_train })
        })
    }

    /// The group of the stored situation that these wagons still are.
    pub(crate) fn stored_group<'w>(
        &self,
        at: &Stretch,
        wagons: impl Iterator<Item = &'w Wagon> + Clone,
    ) -> Option<usize> {
        self.standing(None).position(|stored| stored.0 == at && wagons.clone().eq(stored.1))
    }

    pub(crate) fn yard(&self) -> &Yard {
        self.world.yard()
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.faults.iter().any(Fault::is_error)
    }

    /// The job, if its every step is possible.
    pub(crate) fn open_job(&self) -> Option<&Job> {
        self.job.as_ref().filter(|job| job.failure.is_none())
    }
}

/// Wagons that stand from the start of a stretch, each with its place among all the wagons at that moment.
pub(crate) struct WagonRun<'a> {
    pub at: &'a Stretch,
    pub wagons: Vec<(usize, &'a Wagon)>,
    pub is_train: bool,
}

impl WagonRun<'_> {
    /// Where some of them stand.
    pub(crate) fn part(&self, wagons: std::ops::Range<usize>) -> Stretch {
        let length_m = |count: usize| self.wagons.iter().take(count).map(|(_, wagon)| wagon.length_m).sum();
        self.at.cut(length_m(wagons.start), length_m(wagons.end))
    }
}

/// A step that a click would add.
pub(crate) struct Preview {
    before: Arc<YardState>,
    step: Step,
    pub outcome: Result<MadeStep, StepError>,
}

/// The newest result of one stage, and the work on the next.
struct Stage<T> {
    latest: Option<Arc<T>>,
    task: Task<T>,
}

impl<T> Default for Stage<T> {
    fn default() -> Self {
        Self { latest: None, task: Task::default() }
    }
}

impl<T: Send + 'static> Stage<T> {
    fn collect(&mut self) -> Result<(), Failed> {
        if let Some(result) = self.task.poll() {
            self.latest = Some(Arc::new(result?));
        }
        Ok(())
    }

    /// Starts the work unless the latest result is current, and returns that result once it is.
    fn current(
        &mut self,
        context: &egui::Context,
        is_current: impl Fn(&T) -> bool,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<Option<Arc<T>>, Failed> {
        self.collect()?;
        if !self.task.is_running() && !self.latest.as_deref().is_some_and(&is_current) {
            self.task.start(context, work);
            self.collect()?;
        }
        Ok(self.latest.clone().filter(|latest| is_current(latest)))
    }
}

#[derive(Default)]
pub(crate) struct Deriver {
    world: Stage<World>,
    derived: Stage<DerivedState>,
    preview: Stage<Preview>,
    /// A calculation on this revision panicked, so none is tried on it again.
    failed_on: Option<Arc<Document>>,
}

impl Deriver {
    /// Brings the stages up to date as far as they have got, and returns the newest state, which may be behind.
    pub(crate) fn update(&mut self, context: &egui::Context, document: &Arc<Document>) -> Option<Arc<DerivedState>> {
        if !self.has_failed_on(document) && self.advance(context, document).is_err() {
            self.failed_on = Some(document.clone());
        }
        self.derived.latest.clone()
    }

    fn advance(&mut self, context: &egui::Context, document: &Arc<Document>) -> Result<(), Failed> {
        self.preview.collect()?;
        self.derived.collect()?;
        let layout = document.layout.clone();
        let is_current = |world: &World| Arc::ptr_eq(world.yard().layout(), &document.layout);
        if let Some(world) = self.world.current(context, is_current, || World::new(layout))? {
            let (source, earlier) = (document.clone(), self.derived.latest.clone());
            self.derived.current(
                context,
                |derived| Arc::ptr_eq(&derived.document, document),
                move || DerivedState::new(source, world, earlier.as_ref().and_then(|earlier| earlier.job.as_ref())),
            )?;
        }
        Ok(())
    }

    pub(crate) fn preview(
        &mut self,
        context: &egui::Context,
        derived: &Arc<DerivedState>,
        before: &Arc<YardState>,
        step: &Step,
    ) -> Option<Arc<Preview>> {
        if self.has_failed_on(&derived.document) {
            return None;
        }
        let is_current = |preview: &Preview| Arc::ptr_eq(&preview.before, before) && preview.step == *step;
        let (source, before, step) = (derived.clone(), before.clone(), step.clone());
        let work =
            move || Preview { outcome: before.apply(&step, &source.document, &source.world.router), before, step };
        self.preview.current(context, is_current, work).unwrap_or_else(|Failed| {
            self.failed_on = Some(derived.document.clone());
            None
        })
    }

    pub(crate) fn derived(&self) -> Option<&DerivedState> {
        self.derived.latest.as_deref()
    }

    pub(crate) fn has_failed_on(&self, document: &Arc<Document>) -> bool {
        self.failed_on.as_ref().is_some_and(|failed| Arc::ptr_eq(failed, document))
    }

    pub(crate) fn is_busy(&self) -> bool {
        self.world.task.is_running() || self.derived.task.is_running() || self.preview.task.is_running()
    }
}
