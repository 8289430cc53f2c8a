use std::collections::BTreeSet;

use polureis_routing::{Objective, Placement, Refusal, Request, Router, TimedHalfTrip, TimedRoute, Timer};
use polureis_yard::{Conditions, EdgeId};

use crate::{Move, Operation, Plan, TechnologicalMap, Totals};

/// The yard and the train between two moves.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    pub train: Placement,
    pub conditions: Conditions,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum MoveError {
    #[error("there is no track {track}")]
    UnknownTrack { track: String },
    #[error(transparent)]
    Refused(#[from] Refusal),
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MadeMove {
    /// The route taken.
    pub route: TimedRoute,
    /// All the routes found, the best first, each in its least time.
    pub alternatives: Vec<TimedRoute>,
    /// Which of the alternatives is taken.
    pub chosen: usize,
    /// The route that the person chose can no longer be driven, so the best one is taken.
    pub rerouted: bool,
}

impl Progress {
    pub fn new(train: Placement, conditions: Conditions) -> Self {
        Self { train, conditions }
    }

    /// Makes a move, or refuses it with the reason and changes nothing. Every move of every plan comes through here.
    pub fn apply(
        &mut self,
        step: &Move,
        router: &Router,
        timer: &Timer,
        objective: Objective,
    ) -> Result<MadeMove, MoveError> {
        let yard = router.yard();
        let track =
            yard.find_track(&step.track).ok_or_else(|| MoveError::UnknownTrack { track: step.track.clone() })?;
        let favourite: Vec<EdgeId> = step.via.iter().filter_map(|edge| yard.find_edge(edge)).collect();
        let mut request = Request::new(&self.train, &self.conditions, track);
        request.lead = step.lead;
        request.favourite = &favourite;
        let alternatives = router.candidates(&request, timer, objective)?;
        let wanted = BTreeSet::from_iter(favourite.iter().copied());
        let favoured = alternatives
            .iter()
            .position(|timed| !wanted.is_empty() && BTreeSet::from_iter(timed.route.edges()) == wanted);
        let chosen = favoured.unwrap_or(0);
        let route = alternatives[chosen].clone();
        self.train = route.route.end.clone();
        self.conditions.switch_positions.extend(route.switch_positions.iter().map(|(&node, &lies)| (node, lies)));
        Ok(MadeMove { route, alternatives, chosen, rerouted: favoured.is_none() && !step.via.is_empty() })
    }
}

/// A plan worked out, as far as it can be driven.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Job {
    pub moves: Vec<MadeMove>,
    /// Why the move after the last of `moves` cannot be made.
    pub failure: Option<MoveError>,
    pub end: Progress,
    /// The totals if no reserve were used.
    pub fastest: Totals,
    pub map: TechnologicalMap,
}

impl Job {
    pub fn work_out(plan: &Plan, start: Progress, router: &Router, timer: &Timer) -> Self {
        let (mut end, mut moves, mut failure) = (start, Vec::new(), None);
        for step in &plan.moves {
            match end.apply(step, router, timer, plan.objective) {
                Ok(made) => moves.push(made),
                Err(error) => {
                    failure = Some(error);
                    break;
                }
            }
        }
        let fastest = TechnologicalMap::of(&moves).totals();
        if plan.reserve_s > 0.0 {
            timer.ease(moves.iter_mut().flat_map(|made| &mut made.route.half_trips), plan.reserve_s);
        }
        Self { map: TechnologicalMap::of(&moves), moves, failure, end, fastest }
    }

    /// The half-trip under way at a moment, or about to be, and how far the train has come on it.
    pub fn position_at(&self, time_s: f64) -> Option<(&TimedHalfTrip, f64)> {
        let row = self.map.row_at(time_s)?;
        let timed = self.half_trips().nth(row.half_trip)?;
        let running = matches!(row.operation, Operation::HalfTrip { .. });
        Some((timed, if running { timed.run.distance_at_m(time_s - row.start_s) } else { 0.0 }))
    }

    /// All the half-trips in order. The map numbers them by their place here.
    pub fn half_trips(&self) -> impl Iterator<Item = &TimedHalfTrip> {
        self.moves.iter().flat_map(|made| &made.route.half_trips)
    }
}
