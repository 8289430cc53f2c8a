use polureis_routing::Objective;
use polureis_yard::{Consist, Fault, Lead, Object, Problem, Stretch, Yard};

/// What a dispatcher asked for. Routes and times are derived from it, as a [`crate::Job`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    pub title: String,
    pub train: Option<PlanTrain>,
    pub moves: Vec<Move>,
    pub objective: Objective,
    /// Time that the whole job may take beyond its least, to save fuel.
    pub reserve_s: f64,
    /// The totals when the plan was saved, so that a later change shows.
    pub saved_totals: Option<Totals>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlanTrain {
    pub consist: Consist,
    /// From the last wagon to the locomotive.
    pub at: Stretch<String>,
}

/// Take the train onto a track.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Move {
    pub track: String,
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

impl Move {
    pub fn to(track: impl Into<String>) -> Self {
        Self { track: track.into(), lead: None, via: Vec::new() }
    }
}
