//! The yard and the train at one moment of a job.

use std::sync::Arc;

use polureis_routing::{Placement, Router, TimedRoute};
use polureis_yard::{Conditions, Consist, DirectedEdge, Locomotive, Stretch, TrackId, Wagon, Weather, Yard};

use crate::progress::is_same_cut;
use crate::step_builder::StepBuilder;
use crate::{Caution, Document, Row, Securing, Step, StepError, Work};

/// Standing vehicles, in the order of their stretch.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Group {
    pub wagons: Vec<Wagon>,
    pub locomotive: Option<Locomotive>,
    /// At the stretch's start and at its end.
    pub shoes: [u32; 2],
}

impl Group {
    /// Wagons with no locomotive have the shoes that the rules call for.
    pub fn secured(
        yard: &Yard,
        at: &Stretch,
        wagons: Vec<Wagon>,
        locomotive: Option<Locomotive>,
        weather: Weather,
    ) -> Self {
        let shoes = if locomotive.is_some() { [0, 0] } else { Securing::on(yard, at, &wagons, weather).shoes };
        Self { wagons, locomotive, shoes }
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct YardState {
    pub train: Placement,
    pub consist: Arc<Consist>,
    pub conditions: Conditions,
    /// What stands on each of the conditions' stretches.
    pub groups: Vec<Arc<Group>>,
    /// Where the shunter is along the train, from its last wagon.
    pub shunter_m: f64,
    pub(crate) last_work: Option<Work>,
    pub(crate) unmoved: Unmoved,
}

/// The last wagons of the train, which were coupled to only to be parted from where they stand.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Unmoved {
    pub wagons: usize,
    /// Those that still lie at their far end.
    pub shoes: u32,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MadeMove {
    /// The route taken.
    pub route: TimedRoute,
    /// The train as it is on the way.
    pub consist: Arc<Consist>,
    /// All the routes found, the best first, each in its least time. A kick has none.
    pub alternatives: Vec<TimedRoute>,
    /// Which of the alternatives is taken.
    pub chosen: usize,
    /// The route that the person chose can no longer be driven, so the best one is taken.
    pub rerouted: bool,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MadeStep {
    pub travel: Option<MadeMove>,
    /// Its operations; their starts and half-trips count from the step's own beginning.
    pub rows: Vec<Row>,
    /// The wagons that it really takes or leaves, from the locomotive.
    pub handled: Vec<Wagon>,
    /// The group in `after` that it leaves secured.
    pub left_group: Option<usize>,
    pub after: Arc<YardState>,
}

impl MadeStep {
    pub fn time_s(&self) -> f64 {
        self.rows.iter().fold(0.0, |sum, row| sum + row.time_s)
    }

    /// The downhill side must then be protected.
    pub fn leaves_wagons_on_a_slope(&self) -> bool {
        self.cautions().any(|caution| caution == Caution::LeftOnSlope)
    }

    pub fn cautions(&self) -> impl Iterator<Item = Caution> + '_ {
        self.rows.iter().filter_map(|row| row.caution)
    }

    pub fn fuel_kg(&self) -> f64 {
        self.rows.iter().fold(0.0, |sum, row| sum + row.fuel_kg)
    }
}

impl YardState {
    /// The plan's train in the document's situation, with the shunter on the locomotive and all wagons secured.
    pub fn start(document: &Document, yard: &Yard) -> Option<Self> {
        let (train, conditions) = (document.plan.train.as_ref()?, document.situation.locate(yard).0);
        let groups = document.situation.standing.iter().zip(&conditions.standing).map(|(group, at)| {
            Arc::new(Group::secured(yard, at, group.wagons.clone(), group.locomotive.clone(), conditions.weather))
        });
        let groups = groups.collect();
        Some(Self::new(Placement::new(train.locate(yard).ok()?), Arc::new(train.consist.clone()), conditions, groups))
    }

    /// With the shunter on the locomotive. There is a group for each of the conditions' stretches.
    pub fn new(train: Placement, consist: Arc<Consist>, conditions: Conditions, groups: Vec<Arc<Group>>) -> Self {
        let shunter_m = train.body.length_m();
        Self { train, consist, conditions, groups, shunter_m, last_work: None, unmoved: Unmoved::default() }
    }

    /// Takes from an earlier state what a situation does not store, for all that has not moved since.
    pub(crate) fn continue_from(&mut self, earlier: &Self) {
        if is_same_cut((&self.train.body, &self.consist.wagons), (&earlier.train.body, &earlier.consist.wagons)) {
            self.train = earlier.train.clone();
            (self.shunter_m, self.last_work) = (earlier.shunter_m, earlier.last_work);
            self.unmoved = earlier.unmoved;
        }
        if self.conditions.weather != earlier.conditions.weather {
            return;
        }
        for (group, at) in self.groups.iter_mut().zip(&self.conditions.standing) {
            let mut known = earlier.groups.iter().zip(&earlier.conditions.standing);
            if let Some((was, _)) = known.find(|(was, stood)| is_same_cut((at, &group.wagons), (stood, &was.wagons))) {
                Arc::make_mut(group).shoes = was.shoes;
            }
        }
    }

    /// Makes a step under the document's norms, or refuses it with the reason.
    pub fn apply(self: &Arc<Self>, step: &Step, document: &Document, router: &Router) -> Result<MadeStep, StepError> {
        self.apply_before(step, None, document, router)
    }

    /// As [`Self::apply`], knowing the next step: a coupling sees only to the wagons that the train will keep.
    pub fn apply_before(
        self: &Arc<Self>,
        step: &Step,
        next: Option<&Step>,
        document: &Document,
        router: &Router,
    ) -> Result<MadeStep, StepError> {
        StepBuilder::new(self.clone(), document, router).make(step, next)
    }

    /// The same step as [`Self::apply_before`] makes, but sooner, since it lists no routes beside the one taken.
    pub fn try_before(
        self: &Arc<Self>,
        step: &Step,
        next: Option<&Step>,
        document: &Document,
        router: &Router,
    ) -> Result<MadeStep, StepError> {
        let mut builder = StepBuilder::new(self.clone(), document, router);
        builder.lists_routes = false;
        builder.make(step, next)
    }

    /// The wagon at the start (0) or the end (1) of a group's stretch, and the heading away from the group there.
    pub fn end_of(&self, group: usize, end: usize) -> Option<(&Wagon, DirectedEdge)> {
        let (wagons, at) = (&self.groups.get(group)?.wagons, self.conditions.standing.get(group)?);
        match end {
            0 => Some((wagons.first()?, at.0.first()?.direction().reversed())),
            _ => Some((wagons.last()?, at.0.last()?.direction())),
        }
    }

    /// The indices of the groups that stand on a track.
    pub fn groups_on<'a>(&'a self, yard: &'a Yard, track: TrackId) -> impl Iterator<Item = usize> + 'a {
        let is_on = move |at: &Stretch| at.0.iter().any(|piece| yard.track(track).edges.contains(&piece.edge));
        (0..self.groups.len()).filter(move |&group| is_on(&self.conditions.standing[group]))
    }
}
