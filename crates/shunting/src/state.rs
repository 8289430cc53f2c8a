//! The yard and the train at one moment of a job.

use std::sync::Arc;

use polureis_routing::{Placement, Router, TimedRoute};
use polureis_yard::{Conditions, Consist, Locomotive, Stretch, TrackId, Wagon, Yard};

use crate::progress::is_same_cut;
use crate::step_builder::StepBuilder;
use crate::{Document, Row, Securing, Step, StepError, Work};

/// Standing vehicles, in the order of their stretch.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Group {
    pub wagons: Vec<Wagon>,
    pub locomotive: Option<Locomotive>,
    /// At the stretch's start and at its end.
    pub shoes: [u32; 2],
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
    pub after: Arc<YardState>,
}

impl MadeStep {
    pub fn time_s(&self) -> f64 {
        self.rows.iter().fold(0.0, |sum, row| sum + row.time_s)
    }

    /// The downhill side must then be protected.
    pub fn leaves_wagons_on_a_slope(&self) -> bool {
        self.rows.iter().any(|row| matches!(&row.detail, crate::Detail::Shoes(securing) if securing.is_steep()))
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
            let securing = Securing::of(&group.wagons, yard.mean_gradient_permille(at), conditions.weather);
            let shoes = if group.locomotive.is_some() { [0, 0] } else { securing.shoes };
            Arc::new(Group { wagons: group.wagons.clone(), locomotive: group.locomotive.clone(), shoes })
        });
        let body = train.locate(yard).ok()?;
        Some(Self {
            shunter_m: body.length_m(),
            train: Placement::new(body),
            consist: Arc::new(train.consist.clone()),
            groups: groups.collect(),
            conditions,
            last_work: None,
        })
    }

    /// Takes from an earlier state what a situation does not store, for all that has not moved since.
    pub(crate) fn continue_from(&mut self, earlier: &Self) {
        if is_same_cut((&self.train.body, &self.consist.wagons), (&earlier.train.body, &earlier.consist.wagons)) {
            self.train = earlier.train.clone();
            (self.shunter_m, self.last_work) = (earlier.shunter_m, earlier.last_work);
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

    /// Makes a step under the document's norms, or refuses it with the reason. Every step of every plan comes here.
    pub fn apply(self: &Arc<Self>, step: &Step, document: &Document, router: &Router) -> Result<MadeStep, StepError> {
        let mut builder = StepBuilder::new(self.clone(), document, router);
        match step {
            Step::Go(to) => builder.go(to)?,
            Step::Couple(to) => builder.couple(to)?,
            Step::Uncouple { count } => drop(builder.uncouple(*count)?),
            Step::RunRound => builder.run_round()?,
            Step::Kick { to, count } => builder.kick(to, *count)?,
            Step::Spot { to, count } => builder.spot(to, *count)?,
            Step::Inspect => builder.inspect()?,
            Step::Wait { time_s } => builder.wait(*time_s),
        }
        builder.finish()
    }

    /// The indices of the groups that stand on a track.
    pub fn groups_on<'a>(&'a self, yard: &'a Yard, track: TrackId) -> impl Iterator<Item = usize> + 'a {
        let is_on = move |at: &Stretch| at.0.iter().any(|piece| yard.track(track).edges.contains(&piece.edge));
        (0..self.groups.len()).filter(move |&group| is_on(&self.conditions.standing[group]))
    }
}
