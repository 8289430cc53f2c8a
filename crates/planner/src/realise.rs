//! Turns trips into ordinary steps, each of which goes through the ordinary rules.

use std::sync::Arc;

use polureis_shunting::{MadeStep, Move, Progress, Step, StepError};
use polureis_yard::{EPSILON_M, Lead, Wagon};

use crate::legs::inward;
use crate::model::{Door, Model, runs};
use crate::trips::{Trip, after};

struct Crew<'a> {
    model: &'a Model<'a>,
    now: Arc<Progress>,
    steps: Vec<Step>,
}

impl Crew<'_> {
    fn make(&mut self, step: Step) -> Result<MadeStep, StepError> {
        let made = self.now.apply(&step, self.model.document, self.model.router)?;
        self.now = made.after.clone();
        self.steps.push(step);
        Ok(made)
    }

    /// A place so far inside a door, reached heading inwards.
    fn place(&self, door: Door, depth_m: f64) -> Move {
        let (yard, row) = (self.model.yard, inward(self.model, door));
        let mut to = Move::to(&yard.track(self.model.row(door).track).name);
        to.along_m = row.place(depth_m).and_then(|(piece, at_m)| yard.along_track_m(piece.edge, at_m));
        to.rightward = Some(door.is_multiple_of(2));
        to
    }

    fn push_to(&mut self, door: Door, depth_m: f64) -> Result<MadeStep, StepError> {
        let mut to = self.place(door, depth_m);
        to.lead = Some(Lead::Wagons);
        self.make(Step::Go(to))
    }

    /// How far inside a door the nearest standing wagons begin.
    fn free_m(&self, door: Door) -> Option<f64> {
        let row = self.model.row(door);
        let spans_m = row.groups(&self.now).into_iter().map(|group| row.span_m(&self.now.conditions.standing[group]));
        spans_m.map(|span| if door.is_multiple_of(2) { span.0 } else { row.part.length_m() - span.1 }).reduce(f64::min)
    }

    fn couple(&mut self, door: Door, free_m: f64) -> Result<MadeStep, StepError> {
        self.make(Step::Couple(self.place(door, free_m + 1.0)))
    }

    /// Whether the last wagons stand clear on the row, pointing inwards.
    fn can_leave(&self, door: Door, count: usize) -> bool {
        let wagons = &self.now.consist.wagons;
        let at = self.now.train.body.cut(0.0, Wagon::total_length_m(&wagons[wagons.len() - count..]));
        let row = inward(self.model, door);
        let is_inward =
            at.0.first().is_some_and(|tip| row.0.iter().any(|own| own.direction() == tip.direction().reversed()));
        is_inward && at.overlaps(&row) && self.model.yard.is_clear(&at)
    }

    /// `coming_m` is the most that the row will hold before it is next cleared, so that later cuts find room.
    fn trip(&mut self, Trip { door, keeps }: Trip, coming_m: f64) -> Result<(), StepError> {
        let (keeps, row) = (usize::from(keeps), self.model.row(door));
        let (takes, can_touch) =
            (keeps > self.now.consist.wagons.len(), self.model.yard.settings().safety_gap_m <= 0.0);
        let mut has_coupled = false;
        loop {
            let wagons = &self.now.consist.wagons;
            let (left, free_m) = (wagons.len().saturating_sub(keeps), self.free_m(door));
            let left_m = Wagon::total_length_m(&wagons[wagons.len() - left..]);
            let must_close_up =
                row.in_order > 0 && row.groups(&self.now).len() > usize::from(!has_coupled && !takes && can_touch);
            match free_m {
                Some(free_m)
                    if wagons.len() < keeps
                        || must_close_up
                        || free_m < left_m - EPSILON_M
                        || !(can_touch || has_coupled) =>
                {
                    self.couple(door, free_m)?;
                    has_coupled = true;
                    continue;
                }
                _ if left == 0 => return Ok(()),
                Some(free_m) if !has_coupled => self.push_to(door, free_m)?,
                _ if self.can_leave(door, left) && (takes || !has_coupled) => return self.leave(left),
                Some(free_m) => self.push_to(door, if can_touch { free_m } else { left_m })?,
                None => self.push_to(door, (coming_m.max(left_m) + 1.0).min(row.room_m))?,
            };
            return self.leave(left);
        }
    }

    fn leave(&mut self, count: usize) -> Result<(), StepError> {
        self.make(Step::Uncouple { count }).map(drop)
    }
}

/// The first step of a first trip through a door.
pub(crate) fn approach(model: &Model, door: Door) -> Result<MadeStep, StepError> {
    let mut crew = Crew { model, now: model.start.clone(), steps: Vec::new() };
    match crew.free_m(door) {
        Some(free_m) => crew.couple(door, free_m),
        None if !crew.now.consist.wagons.is_empty() && crew.can_leave(door, 1) => crew.make(Step::Wait { time_s: 0.0 }),
        None => crew.push_to(door, 1.0),
    }
}

/// The steps, or the first trip that the rules refuse.
pub(crate) fn steps(model: &Model, trips: &[Trip]) -> Result<Vec<Step>, (usize, StepError)> {
    let states = trips.iter().scan(model.first_state.clone(), |state, &trip| {
        *state = after(state, trip);
        Some(runs(state).skip(1).map(|run| model.length_m(run)).collect::<Vec<f64>>())
    });
    let held_m: Vec<Vec<f64>> = states.collect();
    let mut crew = Crew { model, now: model.start.clone(), steps: Vec::new() };
    for (index, &trip) in trips.iter().enumerate() {
        let coming_m =
            held_m[index..].iter().map(|rows| rows[usize::from(trip.door / 2)]).take_while(|&metres| metres > 0.0);
        crew.trip(trip, coming_m.fold(0.0, f64::max)).map_err(|error| (index, error))?;
    }
    // Wagons that were in order from the start may still stand apart.
    for door in model.doors().filter(|&door| model.row(door).in_order > 0) {
        let mut closing = Crew { model, now: crew.now.clone(), steps: crew.steps.clone() };
        if model.row(door).groups(&crew.now).len() > 1 && closing.trip(Trip { door, keeps: 0 }, 0.0).is_ok() {
            crew = closing;
        }
    }
    Ok(crew.steps)
}
