use polureis_yard::{EdgeId, Lead, NodeId, Stretch, Yard};

use crate::Placement;

/// A movement from rest to rest in one direction.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HalfTrip {
    /// The train at the start, from its trailing end to its leading one.
    pub body: Stretch,
    /// What the leading end sweeps.
    pub path: Stretch,
    pub lead: Lead,
    /// The switch that the train runs clear of, to reverse onto another of its legs.
    pub clears: Option<NodeId>,
}

impl HalfTrip {
    /// All the track that the train touches: its body, then its path.
    pub fn swept(&self) -> Stretch {
        let mut swept = Stretch(Vec::with_capacity(self.body.0.len() + self.path.0.len()));
        swept.0.extend_from_slice(&self.body.0);
        self.path.0.iter().for_each(|&piece| swept.push(piece));
        swept
    }

    /// The train after `travelled_m`, from its trailing end to its leading one.
    pub fn body_after(&self, travelled_m: f64) -> Stretch {
        self.swept().cut(travelled_m, travelled_m + self.body.length_m())
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// None if the train is on the track already.
    pub half_trips: Vec<HalfTrip>,
    pub end: Placement,
}

impl Route {
    pub(crate) fn new(yard: &Yard, start: &Placement, half_trips: Vec<HalfTrip>) -> Self {
        Self::with_trail(start, half_trips, yard.settings().switch_margin_m)
    }

    pub(crate) fn with_trail(start: &Placement, half_trips: Vec<HalfTrip>, trail_m: f64) -> Self {
        let end = half_trips.last().map_or_else(
            || start.clone(),
            |last| {
                let travelled_m = last.path.length_m();
                let swept = last.swept();
                let trail = swept.cut(travelled_m - trail_m, travelled_m);
                let body = swept.cut(travelled_m, travelled_m + last.body.length_m());
                let body = if last.lead == Lead::Locomotive { body } else { body.reversed() };
                Placement { body, last_lead: Some(last.lead), trail }
            },
        );
        Self { half_trips, end }
    }

    pub fn distance_m(&self) -> f64 {
        self.half_trips.iter().fold(0.0, |sum, half_trip| sum + half_trip.path.length_m())
    }

    pub fn reversals(&self) -> usize {
        self.half_trips.windows(2).filter(|pair| pair[0].lead != pair[1].lead).count()
    }

    /// The edges of each half-trip's path in turn. They tell one route from another.
    pub fn edges(&self) -> Vec<EdgeId> {
        self.half_trips.iter().flat_map(|half_trip| &half_trip.path.0).map(|piece| piece.edge).collect()
    }
}
