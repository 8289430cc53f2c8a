use polureis_routing::Objective;
use polureis_yard::{Consist, Fault, Lead, Object, Problem, Stretch, Yard};

use crate::{DoneStep, OperationId, StepId, Work};

/// What a dispatcher asked for. Routes and times are derived from it, as a [`crate::Job`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    pub title: String,
    pub train: Option<PlanTrain>,
    /// The steps that have been reported done. The situation is as they left it.
    pub done: Vec<DoneStep>,
    /// Those that are still to do.
    pub steps: Vec<Step>,
    /// See [`Self::ids`].
    pub step_ids: Vec<StepId>,
    pub objective: Objective,
    /// Time that the whole job may take beyond its least, to save fuel.
    pub reserve_s: f64,
    /// The totals when the plan was saved, so that a later change shows.
    pub saved_totals: Option<Totals>,
    pub facts: Vec<Fact>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlanTrain {
    pub consist: Consist,
    /// From the last wagon to the locomotive.
    pub at: Stretch<String>,
}

/// What a person asks for. The rules add the operations that must go with it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Step {
    Go(Move),
    /// Go to the standing wagons nearest to the place, and couple to them. With an `Uncouple` next, it takes a part.
    Couple(Move),
    /// Leave the wagons farthest from the locomotive.
    Uncouple {
        count: usize,
    },
    /// Leave all the wagons, and take them on again at their other end.
    RunRound,
    Kick {
        to: Move,
        count: usize,
    },
    /// Push the farthest wagons to the cargo front nearest to the place, and leave them.
    Spot {
        to: Move,
        count: usize,
    },
    /// Look over the train once more, as some fronts ask.
    Inspect,
    Wait {
        time_s: f64,
    },
    /// Cut the wagons' brakes in and test them, or cut them out.
    Brakes {
        cut_in: bool,
    },
    /// The steps that follow couple and uncouple at the locomotive's other end.
    OtherEnd,
}

/// How long an operation really took.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fact {
    /// With none, the fact counts only while its row is still this work.
    pub operation: Option<OperationId>,
    /// The map's row when the fact was entered, from 0.
    pub row: usize,
    pub work: Work,
    pub time_s: f64,
    pub cause: String,
}

/// Where a step takes the train.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Move {
    pub track: String,
    /// A place on the track, as [`Yard::track_place`] takes it.
    pub along_m: Option<f64>,
    /// The train must come to the place or to the wagons heading to the right of the drawing, or to the left.
    pub rightward: Option<bool>,
    /// The end that must enter the track first.
    pub lead: Option<Lead>,
    /// The edges of the route that the person chose; empty for the best one.
    pub via: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Totals {
    pub time_s: f64,
    pub fuel_kg: f64,
}

impl PlanTrain {
    pub fn new(consist: Consist, at: Stretch<String>) -> Self {
        Self { consist, at }
    }

    /// The train's place on the yard, or what is wrong with the train.
    pub fn locate(&self, yard: &Yard) -> Result<Stretch, Vec<Fault>> {
        let (body, mut problems) = yard.locate_vehicles(&self.at, self.consist.length_m());
        problems.extend(self.consist.check().err().map(Problem::Stock));
        if problems.is_empty() {
            Ok(body)
        } else {
            Err(problems.into_iter().map(|problem| Fault::new(Object::Train, problem)).collect())
        }
    }
}

impl Plan {
    /// By the row that it was entered at. [`crate::Job::fact_of`] follows the operation through edits.
    pub fn fact_of(&self, row: usize, work: Work) -> Option<&Fact> {
        self.facts.iter().find(|fact| (fact.row, fact.work) == (row, work))
    }
}

impl Totals {
    /// By enough to show in the printed figures.
    pub fn differs_from(self, other: Self) -> bool {
        (self.time_s - other.time_s).abs() > 3.0 || (self.fuel_kg - other.fuel_kg).abs() > 0.05
    }
}

impl Fact {
    pub fn new(row: usize, work: Work, time_s: f64, cause: String) -> Self {
        Self { operation: None, row, work, time_s, cause }
    }
}

impl Step {
    pub fn target(&self) -> Option<&Move> {
        match self {
            Self::Go(to) | Self::Couple(to) | Self::Kick { to, .. } | Self::Spot { to, .. } => Some(to),
            Self::Uncouple { .. } | Self::RunRound | Self::Inspect | Self::Wait { .. } => None,
            Self::Brakes { .. } | Self::OtherEnd => None,
        }
    }

    pub fn target_mut(&mut self) -> Option<&mut Move> {
        match self {
            Self::Go(to) | Self::Couple(to) | Self::Kick { to, .. } | Self::Spot { to, .. } => Some(to),
            Self::Uncouple { .. } | Self::RunRound | Self::Inspect | Self::Wait { .. } => None,
            Self::Brakes { .. } | Self::OtherEnd => None,
        }
    }
}

impl Move {
    pub fn to(track: impl Into<String>) -> Self {
        Self { track: track.into(), along_m: None, rightward: None, lead: None, via: Vec::new() }
    }
}
