//! Puts wagons right at their cargo fronts, once they are on the fronts' tracks.

use polureis_shunting::{Step, YardState};
use polureis_yard::{Wagon, Yard};

use crate::draft::PlanDraft;
use crate::model::Model;
use crate::rows::CLEARANCE_M;
use crate::state::{TrackEnd, Trip, row_of};
use crate::task::{Spot, tag_of};
use crate::{LeftOut, Task, TaskError};

impl Spot {
    pub(crate) fn has(&self, wagon: &Wagon) -> bool {
        self.wagons.contains(&tag_of(wagon))
    }

    /// Its wagons that are in the train, or stand where the front cannot work them.
    pub(crate) fn missing(&self, yard: &Yard, now: &YardState) -> Vec<usize> {
        let mut missing = self.wagons.clone();
        for (group, at) in now.groups.iter().zip(&now.conditions.standing) {
            let wagons = &group.wagons;
            let Some(first) = wagons.iter().position(|wagon| self.has(wagon)) else { continue };
            let last = wagons.iter().rposition(|wagon| self.has(wagon)).unwrap_or(first);
            let span = at.cut(Wagon::total_length_m(&wagons[..first]), Wagon::total_length_m(&wagons[..=last]));
            if yard.fronts()[self.front].reaches(&span) {
                missing.retain(|&tag| wagons.iter().all(|wagon| tag_of(wagon) != tag));
            }
        }
        missing
    }
}

impl Task {
    pub(crate) fn short_of_fronts(&self, yard: &Yard, now: &YardState) -> Vec<LeftOut> {
        let left_out = |spot: &Spot| LeftOut {
            wagons: spot.missing(yard, now),
            cause: TaskError::ShortOfFront { front: yard.fronts()[spot.front].name.clone() },
        };
        self.spots.iter().map(left_out).filter(|left| !left.wagons.is_empty()).collect()
    }
}

impl<'a> Model<'a> {
    fn spots_on(&self, row: usize) -> impl Iterator<Item = &Spot> {
        self.task.spots.iter().filter(move |spot| self.yard.fronts()[spot.front].at.overlaps(&self.rows[row].part))
    }

    pub(crate) fn has_spotted(&self, now: &YardState, row: usize) -> bool {
        self.spots_on(row).all(|spot| spot.missing(self.yard, now).is_empty())
    }

    fn depth_of_m(&self, spot: &Spot, track_end: TrackEnd) -> Option<f64> {
        let (edge, at_m) = self.yard.fronts()[spot.front].place;
        self.inward(track_end).along_m(edge, at_m)
    }

    /// How far inside a track end lies the middle of the front that the last of these wagons are for.
    pub(crate) fn front_depth_m(&self, track_end: TrackEnd, cut: &[Wagon]) -> Option<f64> {
        let spot_of = |wagon| self.spots_on(row_of(track_end)).find(|spot| spot.has(wagon));
        let spot = cut.iter().rev().find_map(spot_of)?;
        self.depth_of_m(spot, track_end).filter(|_| !self.row(track_end).is_all_of(&self.yard.fronts()[spot.front]))
    }

    /// Of wagons that are to be left: how many go to the farthest of their fronts, and how far in they are pushed.
    fn next_delivery(&self, track_end: TrackEnd, wagons: &[Wagon]) -> Option<(usize, f64)> {
        let spot_of = |wagon| self.spots_on(row_of(track_end)).find(|spot| spot.has(wagon));
        let last = wagons.iter().rposition(|wagon| spot_of(wagon).is_some())?;
        let spot = spot_of(&wagons[last])?;
        let of_another = wagons[..last].iter().rposition(|wagon| spot_of(wagon).is_some_and(|other| other != spot));
        let nearest = of_another.map_or(0, |place| place + 1);
        let first = nearest + wagons[nearest..].iter().position(|wagon| spot.has(wagon))?;
        let beyond_middle_m =
            Wagon::total_length_m(&wagons[first..=last]) / 2.0 + Wagon::total_length_m(&wagons[last + 1..]);
        let depth_m = self.depth_of_m(spot, track_end)? + beyond_middle_m;
        Some((wagons.len() - nearest, depth_m.max(Wagon::total_length_m(wagons) + CLEARANCE_M)))
    }

    /// The trip, made so that it takes on whatever is in the way and leaves each front's wagons at that front.
    pub(crate) fn spotted(&self, draft: &PlanDraft<'a>, trip: Trip) -> Option<PlanDraft<'a>> {
        let (track_end, keeps, row) = (trip.track_end, usize::from(trip.keeps), row_of(trip.track_end));
        let mut draft = draft.clone();
        loop {
            let now = draft.now().clone();
            let standing = self.rows[row].wagons(&now);
            let is_misplaced = |spot: &Spot| {
                spot.missing(self.yard, &now).iter().any(|&tag| standing.iter().any(|wagon| tag_of(wagon) == tag))
            };
            let to_leave = now.consist.wagons.get(keeps..);
            let delivery = to_leave.and_then(|wagons| self.next_delivery(track_end, wagons));
            let most_m = self.most_depth_m(&now, track_end);
            let is_barred = delivery.is_some_and(|(_, depth_m)| depth_m > most_m);
            if standing.is_empty() || !(to_leave.is_none() || is_barred || self.spots_on(row).any(is_misplaced)) {
                break;
            }
            self.couple(&mut draft, track_end, usize::MAX).ok()?;
        }
        while let Some(wagons) = draft.now().consist.wagons.get(keeps..).filter(|wagons| !wagons.is_empty()) {
            let (count, depth_m) = self.next_delivery(track_end, wagons)?;
            let most_m = self.most_depth_m(draft.now(), track_end);
            self.push_to(&mut draft, track_end, if depth_m > most_m - CLEARANCE_M { most_m } else { depth_m }).ok()?;
            draft.make(Step::Uncouple { count }).ok()?;
        }
        self.has_spotted(draft.now(), row).then_some(draft)
    }
}
