//! Turns trips into ordinary steps, each of which goes through the ordinary rules.

use std::sync::Arc;

use polureis_shunting::{Move, Step, StepError, Totals, YardState};
use polureis_yard::{EPSILON_M, Front, Lead, Wagon, Yard};

use crate::Aim;
use crate::model::{Model, TrackEnd, Trip, end_of, row_of, runs};
use crate::rows::Row;
use crate::task::tag_of;

/// Wagons are left this far inside the fouling post, and no nearer to others that they are not to touch.
const CLEARANCE_M: f64 = 1.0;

/// Where on its row a cut is left.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Placing {
    /// Room is left between it and the track end for so many more wagons.
    pub room_m: f64,
    /// It need not be pushed up to wagons that stand farther in.
    pub apart: bool,
}

/// The steps made so far.
#[derive(Clone)]
pub(crate) struct PlanDraft<'a> {
    model: &'a Model<'a>,
    pub now: Arc<YardState>,
    pub steps: Vec<Step>,
    pub totals: Totals,
    /// Of the moves alone.
    pub running: Totals,
}

/// A place so far inside an end of a row, reached heading inwards.
fn place(yard: &Yard, row: &Row, end: usize, depth_m: f64) -> Move {
    let (mut to, inward) = (Move::to(&yard.track(row.track).name), row.inward(end));
    // The very end of one part of a track would be read as the start of the next.
    let depth_m = depth_m.min(inward.length_m() - EPSILON_M / 2.0);
    to.along_m = inward.place(depth_m).and_then(|(piece, at_m)| yard.along_track_m(piece.edge, at_m));
    to.rightward = Some(end == 0);
    to
}

/// For a train that wagons shut in on its row, the steps that take on those before each end.
pub(crate) fn ways_out(yard: &Yard, now: &YardState) -> Vec<Vec<Step>> {
    let Some(row) = Row::all(yard).find(|row| row.part.overlaps(&now.train.body)) else { return Vec::new() };
    let way_out = |end: usize| {
        let (outward, train_m) = (row.inward(1 - end), row.span_m(1 - end, &now.train.body).0);
        let faces_m = row.groups(now).into_iter().map(|group| row.span_m(1 - end, &now.conditions.standing[group]).0);
        let mut faces_m: Vec<f64> = faces_m.filter(|&face_m| face_m > train_m).collect();
        faces_m.sort_by(f64::total_cmp);
        let is_outward = |heading| outward.0.iter().any(|own| own.direction() == heading);
        let count = now.consist.wagons.len();
        let leaves_own = count > 0 && now.train.body.0.iter().any(|piece| is_outward(piece.direction()));
        let couplings = faces_m.iter().map(|face_m| Step::Couple(place(yard, &row, 1 - end, face_m + CLEARANCE_M)));
        (!faces_m.is_empty())
            .then(|| leaves_own.then_some(Step::Uncouple { count }).into_iter().chain(couplings).collect())
    };
    row.open_ends().filter_map(way_out).collect()
}

impl<'a> PlanDraft<'a> {
    pub(crate) fn new(model: &'a Model<'a>) -> Self {
        let (totals, running) = Default::default();
        Self { model, now: model.start.clone(), steps: Vec::new(), totals, running }
    }

    /// Fuel, or else time.
    pub(crate) fn cost(&self) -> f64 {
        if self.model.task.aim == Aim::Fuel { self.totals.fuel_kg } else { self.totals.time_s }
    }

    fn make(&mut self, step: Step) -> Result<(), StepError> {
        let made = self.now.apply(&step, self.model.document, self.model.router)?;
        self.totals.time_s += made.time_s();
        self.totals.fuel_kg += made.fuel_kg();
        if let Some(travel) = &made.travel {
            self.running.time_s += travel.route.time_s();
            self.running.fuel_kg += travel.route.fuel_kg();
        }
        self.now = made.after;
        self.steps.push(step);
        Ok(())
    }

    fn place(&self, track_end: TrackEnd, depth_m: f64) -> Move {
        place(self.model.yard, self.model.row(track_end), end_of(track_end), depth_m)
    }

    fn push_to(&mut self, track_end: TrackEnd, depth_m: f64) -> Result<(), StepError> {
        let mut to = self.place(track_end, depth_m);
        to.lead = Some(Lead::Wagons);
        self.make(Step::Go(to))
    }

    /// How far inside a track end the nearest standing wagons begin.
    pub(crate) fn free_m(&self, track_end: TrackEnd) -> Option<f64> {
        let (row, standing) = (self.model.row(track_end), &self.now.conditions.standing);
        row.groups(&self.now)
            .into_iter()
            .map(|group| row.span_m(end_of(track_end), &standing[group]).0)
            .reduce(f64::min)
    }

    /// Whether the train's last metres stand clear on the row, pointing inwards.
    fn can_leave(&self, track_end: TrackEnd, length_m: f64) -> bool {
        let (at, row) = (self.now.train.body.cut(0.0, length_m), self.model.inward(track_end));
        let is_inward =
            at.0.first().is_some_and(|tip| row.0.iter().any(|own| own.direction() == tip.direction().reversed()));
        is_inward && at.overlaps(&row) && self.model.yard.is_clear(&at)
    }

    /// How far inside a track end lies the middle of the cargo front that these wagons are for.
    fn front_m(&self, track_end: TrackEnd, cut: &[Wagon]) -> Option<f64> {
        let Model { yard, task, .. } = self.model;
        let mut goals = task
            .goals
            .iter()
            .filter(|goal| task.to_fronts && goal.track == yard.track(self.model.row(track_end).track).name);
        goals.find(|goal| cut.iter().any(|wagon| goal.wagons.contains(&tag_of(wagon))))?;
        let is_named =
            |front: &&Front| cut.iter().flat_map(|wagon| &wagon.destination).any(|name| front.is_called(name));
        let mut fronts = yard.fronts().iter().filter(is_named).chain(yard.fronts());
        fronts.find_map(|front| self.model.inward(track_end).along_m(front.place.0, front.place.1))
    }

    /// Comes to a track end, and couples to the nearest wagons if there are any.
    pub(crate) fn approach(mut self, track_end: TrackEnd) -> Result<Self, StepError> {
        match self.free_m(track_end) {
            Some(free_m) => self.make(Step::Couple(self.place(track_end, free_m + CLEARANCE_M)))?,
            None if self.can_leave(track_end, CLEARANCE_M) => {}
            None => self.push_to(track_end, CLEARANCE_M)?,
        }
        Ok(self)
    }

    /// Makes a trip, or the rest of one that has begun with [`Self::approach`].
    pub(crate) fn trip(mut self, trip: Trip, placing: Placing, mut has_coupled: bool) -> Result<Self, StepError> {
        let (track_end, keeps, row) = (trip.track_end, usize::from(trip.keeps), self.model.row(trip.track_end));
        let gap_m = self.model.yard.settings().safety_gap_m;
        loop {
            let (wagons, free_m) = (&self.now.consist.wagons, self.free_m(track_end));
            let count = wagons.len().saturating_sub(keeps);
            let left_m = Wagon::total_length_m(&wagons[wagons.len() - count..]);
            let most_m =
                free_m.map_or(row.room_m, |free_m| free_m - if gap_m > 0.0 { gap_m + CLEARANCE_M } else { 0.0 });
            let must_close_up = row.in_order > 0
                && row.groups(&self.now).len() > usize::from(gap_m <= 0.0 || count == 0 && has_coupled);
            if free_m.is_some() && (wagons.len() < keeps || must_close_up || count > 0 && most_m < left_m - EPSILON_M) {
                (self, has_coupled) = (self.approach(track_end)?, true);
                continue;
            } else if count == 0 {
                return Ok(self);
            }
            let must_touch = free_m.is_some() && (row.in_order > 0 || !(placing.apart || has_coupled));
            let front_m = self.front_m(track_end, &wagons[wagons.len() - count..]).filter(|_| !has_coupled);
            if must_touch || front_m.is_some() || !self.can_leave(track_end, left_m) || free_m.is_some() && !has_coupled
            {
                let all_m = left_m + placing.room_m;
                let depth_m = (all_m + CLEARANCE_M).max(front_m.map_or(0.0, |front_m| front_m + all_m / 2.0));
                self.push_to(track_end, if must_touch || depth_m > most_m - CLEARANCE_M { most_m } else { depth_m })?;
            }
            return self.make(Step::Uncouple { count }).map(|()| self);
        }
    }

    /// Closes up wagons that were in order from the start but stand apart. None if a goal is still not met.
    pub(crate) fn finish(mut self) -> Option<Self> {
        let model = self.model;
        for goal in &model.task.goals {
            if !goal.is_met(&self.now, model.yard) {
                let track_ends = model
                    .track_ends()
                    .filter(|&track_end| model.yard.track(model.row(track_end).track).name == goal.track);
                let closed = track_ends.filter_map(|track_end| {
                    self.clone().trip(Trip { track_end, keeps: 0 }, Placing { room_m: 0.0, apart: false }, false).ok()
                });
                let closed = closed.filter(|draft| goal.is_met(&draft.now, model.yard));
                self = closed.min_by(|one, other| one.cost().total_cmp(&other.cost()))?;
            }
        }
        Some(self)
    }
}

/// Each cut leaves room for those that follow it. If `may_part`, cuts that are not taken again stay near the track end.
pub(crate) fn placings(model: &Model, trips: &[Trip], may_part: bool) -> Vec<Placing> {
    let states = model.states(trips);
    let placing = |(index, trip): (usize, &Trip)| {
        let held_m = |state: &Vec<u8>| model.length_m(runs(state).nth(row_of(trip.track_end) + 1).unwrap_or_default());
        let held_m: Vec<f64> = states.iter().map(held_m).collect();
        let is_taken_from = |held_m: &[f64]| held_m.windows(2).any(|pair| pair[1] < pair[0]);
        let later_m = &held_m[index + 1..];
        let most_m = later_m.iter().copied().take_while(|&metres| metres > 0.0).fold(later_m[0], f64::max);
        // Wagons that were only in the way go back against those that they came from.
        let is_put_back = model.task.others_stay && is_taken_from(&held_m);
        let has_earlier_cut = held_m[index] > held_m[0];
        let apart = may_part && held_m[index] > 0.0 && !(is_taken_from(later_m) || is_put_back || has_earlier_cut);
        Placing { room_m: most_m - later_m[0], apart }
    };
    trips.iter().enumerate().map(placing).collect()
}
