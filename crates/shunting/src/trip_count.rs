use polureis_yard::{TrackId, Yard};

use crate::{MadeStep, Work};

/// Counts the visits to a track to couple or uncouple there. One lasts until a half-trip ends with the whole train off it.
#[derive(Clone, Copy, Debug, Default)]
pub struct TripCount {
    pub trips: usize,
    working_on: Option<Option<TrackId>>,
}

impl TripCount {
    pub fn add(&mut self, yard: &Yard, made: &MadeStep) {
        let mut half_trips = made.travel.iter().flat_map(|travel| &travel.route.half_trips);
        for row in &made.rows {
            if matches!(row.work, Work::Couple | Work::Uncouple) {
                let tip = row.scene.train.body.0.first();
                let beyond = tip.and_then(|tip| yard.beyond(&tip.reversed(), 0.5).last().copied());
                let track = beyond.and_then(|piece| yard.track_of(piece.edge));
                self.trips += usize::from(self.working_on.replace(track) != Some(track));
            } else if row.work == Work::HalfTrip
                && let Some(timed) = half_trips.next()
            {
                let end = timed.half_trip.body_after(row.quantity);
                self.working_on.take_if(|track| end.0.iter().all(|piece| yard.track_of(piece.edge) != *track));
            }
        }
    }
}
