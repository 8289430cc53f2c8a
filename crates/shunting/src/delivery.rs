//! A forecast delivery as a task for the planner.

use polureis_yard::{Consist, Locomotive, StandingGroup, Stretch, Wagon, Yard};

use crate::local_work::room_on;
use crate::{Document, Plan, PlanTrain, StepError};

impl Document {
    /// Starts a new plan whose only goal is these wagons on `front_track`. They are known by their numbers, and those that
    /// are not on the yard are left out. With no train, the locomotive is put on `arrival_track`. A refusal changes nothing.
    pub fn set_delivery(
        &mut self,
        yard: &Yard,
        wagons: &[Wagon],
        [arrival_track, front_track]: [&str; 2],
        locomotive: Locomotive,
    ) -> Result<(), StepError> {
        yard.find_track(front_track).ok_or_else(|| StepError::UnknownTrack { track: front_track.to_owned() })?;
        let taken = self.situation.locate(yard).0.standing;
        let (mut consist, mut body) = self.train_with(locomotive, yard, arrival_track, &taken)?;
        // The train's wagons are no part of the delivery, so they are left where they stand if that is allowed.
        let wagons_m = Wagon::total_length_m(&consist.wagons);
        if !consist.wagons.is_empty() && consist.wagons_ahead == 0 && yard.is_clear(&body.cut(0.0, wagons_m)) {
            let left = consist.wagons.drain(..).rev().collect();
            self.situation.standing.push(StandingGroup::new(yard.stored(&body.cut(0.0, wagons_m)), left));
            body = body.cut(wagons_m, f64::INFINITY);
        }
        let train = Some(PlanTrain::new(consist, yard.stored(&body)));
        self.plan = Plan { train, objective: self.plan.objective, ..Plan::default() };
        for wagon in self.wagons_mut() {
            let is_wanted = wagons.iter().any(|wanted| wanted.number.is_some() && wanted.number == wagon.number);
            (wagon.goal_track, wagon.goal_place) = (is_wanted.then(|| front_track.to_owned()), None);
        }
        Ok(())
    }

    /// The plan's train with this locomotive, as near as can be to where it stands; or the locomotive alone.
    fn train_with(
        &self,
        locomotive: Locomotive,
        yard: &Yard,
        arrival_track: &str,
        taken: &[Stretch],
    ) -> Result<(Consist, Stretch), StepError> {
        let Some((train, body)) = self.plan.train.as_ref().and_then(|train| Some((train, train.locate(yard).ok()?)))
        else {
            let at = room_on(yard, arrival_track, locomotive.length_m, taken)?;
            return Ok((Consist::new(locomotive, Vec::new(), true), at));
        };
        let mut consist = train.consist.clone();
        consist.locomotive = locomotive;
        if consist.length_m() <= train.consist.length_m() {
            let at = body.cut(0.0, consist.length_m());
            return Ok((consist, at));
        }
        let near = body.0.iter().find_map(|piece| {
            let middle = (piece.edge, piece.from_m.midpoint(piece.to_m));
            let at = yard.parking_place(yard.track_of(piece.edge)?, middle, consist.length_m(), taken).ok()?;
            Some(if piece.is_forward() { at } else { at.reversed() })
        });
        let at = near.map_or_else(|| room_on(yard, arrival_track, consist.length_m(), taken), Ok)?;
        Ok((consist, at))
    }
}
