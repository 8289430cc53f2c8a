//! Turns trips into ordinary steps.

use polureis_shunting::{Move, Step, StepError, YardState};
use polureis_yard::{EPSILON_M, Lead, Wagon, Yard};

use crate::Aim;
use crate::draft::PlanDraft;
use crate::legs::Leg;
use crate::model::Model;
use crate::placing::Placing;
use crate::rows::{CLEARANCE_M, Row};
use crate::state::{TrackEnd, Trip, end_of, row_of};

/// A place so far inside an end of a row, reached heading inwards.
pub(crate) fn place(yard: &Yard, row: &Row, end: usize, depth_m: f64) -> Move {
    let (mut to, inward) = (Move::to(&yard.track(row.track).name), row.inward(end));
    // The very end of one part of a track would be read as the start of the next.
    let depth_m = depth_m.min(inward.length_m() - EPSILON_M / 2.0);
    to.along_m = inward.place(depth_m).and_then(|(piece, at_m)| yard.along_track_m(piece.edge, at_m));
    to.rightward = Some(end == 0);
    to
}

impl<'a> Model<'a> {
    fn place(&self, track_end: TrackEnd, depth_m: f64) -> Move {
        place(self.yard, self.row(track_end), end_of(track_end), depth_m)
    }

    pub(crate) fn push_to(&self, draft: &mut PlanDraft, track_end: TrackEnd, depth_m: f64) -> Result<(), StepError> {
        let mut to = self.place(track_end, depth_m);
        to.lead = Some(Lead::Wagons);
        draft.make(Step::Go(to))
    }

    /// The group nearest to a track end, and how far inside it begins.
    pub(crate) fn nearest_group(&self, now: &YardState, track_end: TrackEnd) -> Option<(usize, f64)> {
        let row = self.row(track_end);
        let groups = row.groups(now);
        let group = *if end_of(track_end) == 0 { groups.first() } else { groups.last() }?;
        Some((group, row.span_m(end_of(track_end), &now.conditions.standing[group]).0))
    }

    /// How far inside a track end wagons can be pushed without coupling to others.
    pub(crate) fn most_depth_m(&self, now: &YardState, track_end: TrackEnd) -> f64 {
        let gap_m = self.yard.settings().safety_gap_m;
        let short_m = if gap_m > 0.0 { gap_m + CLEARANCE_M } else { 0.0 };
        self.nearest_group(now, track_end).map_or(self.row(track_end).room_m, |(_, free_m)| free_m - short_m)
    }

    /// Whether the train's last metres stand clear on the row, pointing inwards.
    fn can_leave(&self, now: &YardState, track_end: TrackEnd, length_m: f64) -> bool {
        let (at, row) = (now.train.body.cut(0.0, length_m), self.inward(track_end));
        let is_inward =
            at.0.first().is_some_and(|tip| row.0.iter().any(|own| own.direction() == tip.direction().reversed()));
        is_inward && at.shared_m(&row) >= length_m - 2.0 * EPSILON_M && self.yard.is_clear(&at)
    }

    /// Couples to the nearest wagons at a track end. If the train then has more than it `keeps`, it will part there.
    pub(crate) fn couple(&self, draft: &mut PlanDraft, track_end: TrackEnd, keeps: usize) -> Result<(), StepError> {
        let now = draft.now();
        let Some((group, free_m)) = self.nearest_group(now, track_end) else { return Ok(()) };
        let had = now.consist.wagons.len();
        let count = (had + now.groups[group].wagons.len()).saturating_sub(keeps);
        let parting = (count > 0 && had < keeps).then_some(Step::Uncouple { count });
        draft.make_before(Step::Couple(self.place(track_end, free_m + CLEARANCE_M)), parting)
    }

    /// What it takes to begin work at an end of the row that the train stands on.
    pub(crate) fn first_leg_on_own_row(&self, track_end: TrackEnd) -> Result<Leg, StepError> {
        let (mut draft, first) = (self.opening.clone(), self.opening.steps.len());
        let now = self.start();
        if self.nearest_group(now, track_end).is_some() {
            self.couple(&mut draft, track_end, now.consist.wagons.len() + 1)?;
        } else if !self.can_leave(now, track_end, CLEARANCE_M) {
            self.push_to(&mut draft, track_end, CLEARANCE_M)?;
        }
        // The trip's own price has the run along the row.
        let free_m = self.nearest_group(now, track_end).map_or(0.0, |(_, free_m)| free_m);
        let time_s = draft.cost_from(first, Aim::Time);
        let share = (1.0 - self.running_s(free_m) / time_s.max(1.0)).max(0.0);
        Ok(Leg { time_s: share * time_s, fuel_kg: share * draft.cost_from(first, Aim::Fuel) })
    }

    pub(crate) fn make_trip(
        &self,
        draft: &PlanDraft<'a>,
        trip: Trip,
        placing: Placing,
    ) -> Result<PlanDraft<'a>, StepError> {
        let mut pushed = draft.clone();
        self.work_at(&mut pushed, trip, placing)?;
        if placing.is_last && !self.has_spotted(pushed.now(), row_of(trip.track_end)) {
            return Ok(self.spotted(draft, trip).unwrap_or(pushed));
        }
        let kicked = if placing.may_kick { self.kicked(draft, &pushed, trip) } else { None };
        Ok(kicked.unwrap_or(pushed))
    }

    fn work_at(&self, draft: &mut PlanDraft, trip: Trip, placing: Placing) -> Result<(), StepError> {
        let (track_end, keeps) = (trip.track_end, usize::from(trip.keeps));
        let mut has_coupled = false;
        while self.must_couple(draft.now(), trip, has_coupled) {
            self.couple(draft, track_end, if trip.is_deep { usize::MAX } else { keeps })?;
            has_coupled = true;
        }
        let now = draft.now().clone();
        let cut = now.consist.wagons.get(keeps..).unwrap_or_default();
        if cut.is_empty() {
            return Ok(());
        }
        let (cut_m, most_m) = (Wagon::total_length_m(cut), self.most_depth_m(&now, track_end));
        let is_occupied = self.nearest_group(&now, track_end).is_some();
        let must_touch = is_occupied && (!self.row(track_end).ranks.is_empty() || !(placing.apart || has_coupled));
        let front_m = self.front_depth_m(track_end, cut).filter(|_| !has_coupled);
        let is_in_place = self.can_leave(&now, track_end, cut_m) && (has_coupled || !is_occupied) && front_m.is_none();
        if must_touch || trip.is_deep || !is_in_place {
            let all_m = cut_m + placing.room_m;
            let depth_m = match front_m {
                _ if trip.is_deep => (most_m - CLEARANCE_M).max(cut_m),
                Some(front_m) => (all_m + CLEARANCE_M).max(front_m + all_m / 2.0),
                None => all_m + CLEARANCE_M,
            };
            self.push_to(
                draft,
                track_end,
                if must_touch || depth_m > most_m - CLEARANCE_M { most_m } else { depth_m },
            )?;
        }
        draft.make(Step::Uncouple { count: cut.len() })
    }

    /// The train needs more wagons, or the room that those standing there take, or must close them up.
    fn must_couple(&self, now: &YardState, trip: Trip, has_coupled: bool) -> bool {
        let (row, wagons) = (self.row(trip.track_end), &now.consist.wagons);
        let groups = row.groups(now).len();
        let cut = wagons.get(usize::from(trip.keeps)..).unwrap_or_default();
        let may_touch = self.yard.settings().safety_gap_m <= 0.0 || cut.is_empty() && has_coupled;
        let must_close_up = !row.ranks.is_empty() && groups > usize::from(may_touch);
        let lacks_room =
            !cut.is_empty() && self.most_depth_m(now, trip.track_end) < Wagon::total_length_m(cut) - EPSILON_M;
        groups > 0 && (wagons.len() < usize::from(trip.keeps) || trip.is_deep || must_close_up || lacks_room)
    }

    /// The same cut kicked to where it has been `pushed`, if that is allowed and beats the push and the way back.
    fn kicked(&self, draft: &PlanDraft<'a>, pushed: &PlanDraft<'a>, trip: Trip) -> Option<PlanDraft<'a>> {
        let first = draft.steps.len();
        let [Step::Go(_), Step::Uncouple { count }] = pushed.steps[first..] else { return None };
        let (group, free_m) = self.nearest_group(pushed.now(), trip.track_end)?;
        let is_apart = pushed.now().groups[group].wagons.len() == count
            && self.nearest_group(draft.now(), trip.track_end).is_some();
        if is_apart || self.row(trip.track_end).is_piece {
            return None;
        }
        let cut_m = Wagon::total_length_m(&draft.now().consist.wagons[usize::from(trip.keeps)..]);
        let mut kicked = draft.clone();
        kicked.make(Step::Kick { to: self.place(trip.track_end, free_m + cut_m / 2.0), count }).ok()?;
        let way_back_s = self.running_s(pushed.distance_from_m(first) - kicked.distance_from_m(first) - cut_m);
        (kicked.cost_from(first, Aim::Time) < pushed.cost_from(first, Aim::Time) + way_back_s).then_some(kicked)
    }

    /// Closes up wagons that were in order from the start but stand apart, and puts at their fronts those that were on
    /// their tracks from the start. None if a goal is still not met.
    pub(crate) fn finish(&self, mut draft: PlanDraft<'a>) -> Option<PlanDraft<'a>> {
        let cheapest = |drafts: Vec<PlanDraft<'a>>| {
            drafts
                .into_iter()
                .min_by(|one, other| one.cost_from(0, self.task.aim).total_cmp(&other.cost_from(0, self.task.aim)))
        };
        let leaving_all = |track_end| Trip { track_end, ..Trip::default() };
        for goal in &self.task.goals {
            if !goal.is_met(draft.now(), self.yard) {
                let ends = self
                    .track_ends()
                    .filter(|&track_end| self.yard.track(self.row(track_end).track).name == goal.track);
                let closed = ends
                    .filter_map(|track_end| self.make_trip(&draft, leaving_all(track_end), Placing::default()).ok());
                draft = cheapest(closed.filter(|closed| goal.is_met(closed.now(), self.yard)).collect())?;
            }
        }
        for row in 0..self.rows.len() {
            if !self.has_spotted(draft.now(), row) {
                let spotted = self.ends_of(row).filter_map(|track_end| self.spotted(&draft, leaving_all(track_end)));
                draft = cheapest(spotted.collect()).unwrap_or(draft);
            }
        }
        let is_done = self.task.goals.iter().all(|goal| goal.is_met(draft.now(), self.yard));
        (is_done && draft.now().consist.wagons.is_empty()).then_some(draft)
    }
}
