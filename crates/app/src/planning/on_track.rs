//! Where on a track vehicles would be put.

use polureis_yard::{Consist, EdgeId, NoRoom, Stretch, TrackId};

use crate::work::DerivedState;

/// A place on an edge of a track.
#[derive(Clone, Copy)]
pub(super) struct OnTrack {
    pub track: TrackId,
    pub place: (EdgeId, f64),
}

impl OnTrack {
    pub(super) fn new(derived: &DerivedState, edge: EdgeId, at_m: f64) -> Option<Self> {
        derived.yard().track_of(edge).map(|track| Self { track, place: (edge, at_m) })
    }

    /// Where a train would be put, with its locomotive on the left.
    pub(super) fn room_for_train(self, derived: &DerivedState, consist: &Consist) -> Result<Stretch, NoRoom> {
        let body =
            derived.yard().parking_place(self.track, self.place, consist.length_m(), &derived.conditions.standing)?;
        Ok(rightward(derived, body).reversed())
    }

    /// Where standing vehicles would be put, from left to right.
    pub(super) fn room_for_wagons(self, derived: &DerivedState, length_m: f64) -> Result<Stretch, NoRoom> {
        let taken: Vec<Stretch> = derived.conditions.standing.iter().chain(&derived.train).cloned().collect();
        Ok(rightward(derived, derived.yard().parking_place(self.track, self.place, length_m, &taken)?))
    }
}

fn rightward(derived: &DerivedState, at: Stretch) -> Stretch {
    let x_at = |along_m| derived.world.drawing.point_on(&at, along_m).map(|point| point.x);
    if x_at(0.0) < x_at(f64::MAX) { at } else { at.reversed() }
}
