//! Layout → world → derived state → preview. Each stage runs in the background and holds what it was computed from.

use std::collections::BTreeSet;
use std::sync::Arc;

use polureis_files::Document;
use polureis_planner::{Goal, wagons_of};
use polureis_report::Stay;
use polureis_routing::Router;
use polureis_shunting::{Job, MadeStep, Step, StepError, YardState};
use polureis_yard::{Conditions, Fault, Layout, Locomotive, Stretch, Wagon, WagonId, Yard};

use super::latest::Latest;
use crate::canvas::Drawing;

/// All that follows from a layout.
pub(crate) struct World {
    pub router: Arc<Router>,
    pub drawing: Drawing,
}

impl World {
    fn new(layout: Arc<Layout>) -> Self {
        let yard = Arc::new(Yard::new(layout));
        Self { drawing: Drawing::new(&yard), router: Arc::new(Router::new(yard)) }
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
    /// Every wagon as it is now.
    pub stays: Vec<Stay>,
}

impl DerivedState {
    /// `job` is asked for only if the document has no errors.
    pub(crate) fn new(
        document: Arc<Document>,
        world: Arc<World>,
        job: impl FnOnce(&Document, &Router) -> Option<Job>,
    ) -> Self {
        let yard = world.yard();
        let (conditions, faults) = (document.situation.locate(yard).0, document.faults(yard));
        let train = document.plan.train.as_ref().and_then(|train| train.locate(yard).ok());
        let job = if faults.iter().any(Fault::is_error) { None } else { job(&document, &world.router) };
        let goals = polureis_planner::Task::of(&document).goals;
        let are_goals_met =
            !goals.is_empty() && job.as_ref().is_some_and(|job| polureis_planner::Task::is_done_by(job, yard));
        let destinations: BTreeSet<&String> =
            wagons_of(&document).filter_map(|wagon| wagon.destination.as_ref()).collect();
        let destinations = destinations.into_iter().cloned().collect();
        let stays = Stay::all(&document, yard);
        Self { stays, document, world, conditions, faults, train, job, destinations, goals, are_goals_met }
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

    /// All the wagons where they are at a moment, each group's in turn and then the train's.
    pub(crate) fn runs<'a>(&'a self, now: Option<&'a YardState>) -> impl Iterator<Item = WagonRun<'a>> {
        let standing = self.standing(now).map(|(at, wagons, _)| WagonRun {
            at,
            wagons: wagons.iter().collect(),
            is_train: false,
            gap: (0, 0.0),
        });
        standing.chain(now.map(|now| WagonRun {
            at: &now.train.body,
            wagons: now.consist.wagons.iter().rev().collect(),
            is_train: true,
            gap: (now.consist.sides().1.len(), now.consist.locomotive.length_m),
        }))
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

    pub(crate) fn stay(&self, wagon: WagonId) -> Option<&Stay> {
        self.stays.iter().find(|stay| stay.wagon.id == wagon)
    }

    /// How many of the job's half-trips are done.
    pub(crate) fn half_trips_done(&self) -> usize {
        let done = self.job.iter().flat_map(|job| &job.done).flat_map(|made| &made.travel);
        done.map(|travel| travel.route.half_trips.len()).sum()
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.faults.iter().any(Fault::is_error)
    }

    /// The job, if its every step is possible.
    pub(crate) fn open_job(&self) -> Option<&Job> {
        self.job.as_ref().filter(|job| job.failure.is_none())
    }
}

/// Wagons that stand from the start of a stretch.
pub(crate) struct WagonRun<'a> {
    pub at: &'a Stretch,
    pub wagons: Vec<&'a Wagon>,
    pub is_train: bool,
    /// How many of the wagons come before a locomotive, and its length.
    gap: (usize, f64),
}

impl WagonRun<'_> {
    /// Where some of them stand.
    pub(crate) fn part(&self, wagons: std::ops::Range<usize>) -> Stretch {
        let length_m = |count: usize| -> f64 { self.wagons.iter().take(count).map(|wagon| wagon.length_m).sum() };
        let gap_m = |index: usize| if index >= self.gap.0 { self.gap.1 } else { 0.0 };
        self.at.cut(
            length_m(wagons.start) + gap_m(wagons.start),
            length_m(wagons.end) + gap_m(wagons.end.saturating_sub(1)),
        )
    }
}

#[derive(Default)]
pub(crate) struct Deriver {
    world: Latest<Arc<Layout>, World>,
    derived: Latest<Arc<Document>, DerivedState>,
    /// Of a step that a click would add.
    preview: Latest<(Arc<YardState>, Step), Result<MadeStep, StepError>>,
}

impl Deriver {
    /// Brings the stages up to date as far as they have got, and returns the newest state, which may be behind.
    pub(crate) fn update(&mut self, context: &egui::Context, document: &Arc<Document>) -> Option<Arc<DerivedState>> {
        self.preview.collect();
        self.derived.collect();
        let layout = document.layout.clone();
        if let Some(world) = self.world.of(context, &document.layout, |_| World::new(layout)) {
            let (source, earlier) = (document.clone(), self.derived.newest().cloned());
            self.derived.of(context, document, move |_| {
                let earlier = earlier.as_ref().and_then(|earlier| earlier.job.as_ref());
                DerivedState::new(source, world, |document, router| Job::rework(document, router, earlier))
            });
        }
        self.derived.newest().cloned()
    }

    pub(crate) fn preview(
        &mut self,
        context: &egui::Context,
        derived: &Arc<DerivedState>,
        before: &Arc<YardState>,
        step: &Step,
    ) -> Option<Arc<Result<MadeStep, StepError>>> {
        let (derived, source) = (derived.clone(), (before.clone(), step.clone()));
        let (before, step) = source.clone();
        self.preview.of(context, &source, move |_| before.apply(&step, &derived.document, &derived.world.router))
    }

    pub(crate) fn derived(&self) -> Option<&DerivedState> {
        self.derived.newest().map(Arc::as_ref)
    }

    pub(crate) fn has_failed_on(&self, document: &Arc<Document>) -> bool {
        self.world.has_failed_on(&document.layout) || self.derived.has_failed_on(document)
    }

    pub(crate) fn is_busy(&self) -> bool {
        self.world.is_busy() || self.derived.is_busy() || self.preview.is_busy()
    }
}
