//! The steps that take wagons on and leave them, with all that the rules put around them.

use std::sync::Arc;

use polureis_yard::{EdgeId, Lead, Stretch, TrackId, Wagon};

use crate::driving::{approaches, check_cover, far_ends};
use crate::norms::{coupling_works, parting_works};
use crate::step_builder::StepBuilder;
use crate::{Detail, Group, Move, Securing, StepError, Work};

/// Vehicles this near to each other stand buffer to buffer.
const TOUCH_M: f64 = 0.015;

impl StepBuilder<'_> {
    /// The group on a track that is nearest to a place on it.
    pub(crate) fn group_near(&self, track: TrackId, along_m: Option<f64>) -> Option<usize> {
        let miss_m = |group: &usize| {
            let pieces = self.now.conditions.standing[*group].0.iter();
            let pieces = pieces.filter(|piece| self.yard.track_of(piece.edge) == Some(track));
            let ends = pieces.flat_map(|piece| [piece.from_m, piece.to_m].map(|at_m| (piece.edge, at_m)));
            let ends_m = ends.filter_map(|(edge, at_m)| self.yard.along_track_m(edge, at_m));
            let (low_m, high_m) = ends_m.fold((f64::MAX, 0.0_f64), |span, at_m| (span.0.min(at_m), span.1.max(at_m)));
            along_m.map_or(low_m, |along_m| (low_m - along_m).max(along_m - high_m))
        };
        self.now.groups_on(self.yard, track).min_by(|one, other| miss_m(one).total_cmp(&miss_m(other)))
    }

    /// Turns a group's order round if need be, so that it ends where `next` starts. False if they do not touch.
    fn bring_into_line(&mut self, group: usize, next: &Stretch) -> bool {
        let at = &self.now.conditions.standing[group];
        if self.yard.is_ahead(at, TOUCH_M, next) {
            return self.yard.is_ahead(&next.reversed(), TOUCH_M, at);
        }
        let turned = at.reversed();
        if !self.yard.is_ahead(&turned, TOUCH_M, next) || !self.yard.is_ahead(&next.reversed(), TOUCH_M, at) {
            return false;
        }
        let now = self.change();
        now.conditions.standing[group] = turned;
        let group = Arc::make_mut(&mut now.groups[group]);
        group.wagons.reverse();
        group.shoes.reverse();
        true
    }

    fn take_group(&mut self, group: usize) -> (Stretch, Arc<Group>) {
        let now = self.change();
        (now.conditions.standing.remove(group), now.groups.remove(group))
    }

    pub(crate) fn couple(&mut self, to: &Move) -> Result<(), StepError> {
        let track = self.track(&to.track)?;
        let nothing = || StepError::NothingToCouple { track: to.track.clone() };
        let group = self.group_near(track, to.along_m).ok_or_else(nothing)?;
        if self.now.groups[group].locomotive.is_some() {
            return Err(StepError::OtherLocomotive { track: to.track.clone() });
        }
        let is_there = self.touches(group);
        let mut stops = approaches(&self.now.conditions.standing[group]);
        if !(is_there && stops.last().is_some_and(|stop| self.suits(to, stop))) {
            stops.retain(|stop| self.suits(to, stop));
            let lead = if self.now.consist.wagons.is_empty() { to.lead } else { Some(Lead::Wagons) };
            self.drive(track, lead, &to.via, &stops, true)?;
        }
        self.hook_on(group).unwrap_or_else(|| Err(nothing()))
    }

    /// Whether the group is at the wagons' end. A light locomotive has no such end yet, and is turned to suit.
    fn touches(&mut self, group: usize) -> bool {
        let train = self.now.train.clone();
        if self.now.consist.wagons.is_empty() && self.bring_into_line(group, &train.body.reversed()) {
            let now = self.change();
            now.train = train.with_body(train.body.reversed(), train.last_lead.map(Lead::opposite));
            now.shunter_m = train.body.length_m() - now.shunter_m;
            return true;
        }
        self.bring_into_line(group, &train.body)
    }

    /// None if the train does not touch the group.
    fn hook_on(&mut self, group: usize) -> Option<Result<(), StepError>> {
        self.touches(group).then_some(())?;
        let (standing, air_brakes) = (self.now.groups[group].clone(), self.now.consist.air_brakes);
        self.walk_to(0.0);
        for (work, quantity) in coupling_works(air_brakes, self.now.consist.wagons.len() + standing.wagons.len()) {
            self.write(work, quantity);
        }
        self.remove_shoes(group, 1);
        // The inspection takes the shunter to the far end.
        self.write(Work::Inspect, standing.wagons.len() as f64);
        self.remove_shoes(group, 0);
        let (at, _) = self.take_group(group);
        let now = self.change();
        now.train = now.train.with_body(at.followed_by(&now.train.body), now.train.last_lead);
        Arc::make_mut(&mut now.consist).wagons.extend(standing.wagons.iter().rev().cloned());
        Some(check_cover(&now.consist))
    }

    fn remove_shoes(&mut self, group: usize, end: usize) {
        let shoes = self.now.groups[group].shoes[end];
        if shoes > 0 {
            self.write(Work::RemoveShoes, f64::from(shoes));
            Arc::make_mut(&mut self.change().groups[group]).shoes[end] = 0;
        }
    }

    /// The last wagons of the train, from the farthest on.
    pub(crate) fn cut(&self, count: usize) -> Result<Vec<Wagon>, StepError> {
        let wagons = &self.now.consist.wagons;
        if count == 0 || count > wagons.len() {
            return Err(StepError::TooFewWagons { wanted: count.max(1), present: wagons.len() });
        }
        Ok(wagons.iter().rev().take(count).cloned().collect())
    }

    pub(crate) fn shorten_train(&mut self, cut: &[Wagon]) {
        let (now, cut_m) = (self.change(), Wagon::total_length_m(cut));
        now.train = now.train.with_body(now.train.body.cut(cut_m, f64::INFINITY), now.train.last_lead);
        now.shunter_m -= cut_m;
        let wagons = &mut Arc::make_mut(&mut now.consist).wagons;
        wagons.truncate(wagons.len() - cut.len());
    }

    /// Makes the wagons a standing group, or part of the one that they touch, and secures it. Returns its index.
    ///
    /// `at` runs towards the train, and ends `gap_m` from it.
    pub(crate) fn leave(&mut self, mut at: Stretch, mut wagons: Vec<Wagon>, gap_m: f64) -> Result<usize, StepError> {
        if !self.yard.is_clear(&at) {
            return Err(StepError::LeftFoul);
        }
        let mut shoes = [0, 0];
        let joins = |builder: &mut Self, group: usize| {
            builder.now.groups[group].locomotive.is_none() && builder.bring_into_line(group, &at)
        };
        if let Some(group) = (0..self.now.groups.len()).find(|&group| joins(self, group)) {
            self.walk_to(-gap_m - at.length_m() * f64::from(self.now.groups[group].shoes[1].min(1)));
            self.remove_shoes(group, 1);
            let (before, group) = self.take_group(group);
            (at, wagons, shoes) = (before.followed_by(&at), [group.wagons.clone(), wagons].concat(), group.shoes);
        }
        let securing = Securing::of(&wagons, self.yard.mean_gradient_permille(&at), self.now.conditions.weather);
        let (ends_m, group) = ([-gap_m - at.length_m(), -gap_m], self.now.groups.len());
        let now = self.change();
        now.conditions.standing.push(at);
        now.groups.push(Arc::new(Group { wagons, locomotive: None, shoes }));
        for end in [0, 1].into_iter().filter(|&end| securing.shoes[end] > shoes[end]) {
            self.walk_to(ends_m[end]);
            self.write(Work::LayShoes, f64::from(securing.shoes[end] - shoes[end])).detail = Detail::Shoes(securing);
            Arc::make_mut(&mut self.change().groups[group]).shoes[end] = securing.shoes[end];
        }
        Ok(group)
    }

    /// Parts the train at a place along it.
    pub(crate) fn unhook(&mut self, along_m: f64) {
        self.walk_to(along_m);
        for work in parting_works(self.now.consist.air_brakes) {
            self.write(work, 1.0);
        }
    }

    /// Returns the group that is left.
    pub(crate) fn uncouple(&mut self, count: usize) -> Result<usize, StepError> {
        let cut = self.cut(count)?;
        let at = self.now.train.body.cut(0.0, Wagon::total_length_m(&cut));
        self.shorten_train(&cut);
        let group = self.leave(at, cut, 0.0)?;
        self.unhook(0.0);
        Ok(group)
    }

    /// From the nearer end of the wagons to the other.
    pub(crate) fn inspect(&mut self) -> Result<(), StepError> {
        let wagons = self.cut(self.now.consist.wagons.len())?;
        let wagons_m = Wagon::total_length_m(&wagons);
        let start_m = if self.now.shunter_m < wagons_m / 2.0 { 0.0 } else { wagons_m };
        self.walk_to(start_m);
        self.write(Work::Inspect, wagons.len() as f64);
        self.change().shunter_m = wagons_m - start_m;
        Ok(())
    }

    pub(crate) fn run_round(&mut self) -> Result<(), StepError> {
        let group = self.uncouple(self.now.consist.wagons.len())?;
        let at = &self.now.conditions.standing[group];
        let track = at.0.last().and_then(|piece| self.yard.track_of(piece.edge)).ok_or(StepError::LeftFoul)?;
        self.drive(track, None, &[], &approaches(at)[..1], true)?;
        self.hook_on(group).unwrap_or(Err(StepError::LeftFoul))
    }

    /// A free place for wagons, with its middle as near as it can be to a place.
    pub(crate) fn room_for(
        &self,
        wagons: &[Wagon],
        track: TrackId,
        place: (EdgeId, f64),
    ) -> Result<Stretch, StepError> {
        let room = self.yard.parking_place(track, place, Wagon::total_length_m(wagons), &self.now.conditions.standing);
        let track = self.yard.track(track).name.clone();
        room.map_err(|room| StepError::NoRoom { track, room })
    }

    pub(crate) fn spot(&mut self, to: &Move, count: usize) -> Result<(), StepError> {
        let (yard, track, cut) = (self.yard, self.track(&to.track)?, self.cut(count)?);
        let front = yard.front_near(track, to.along_m.unwrap_or(0.0));
        let front = front.ok_or_else(|| StepError::NoFront { track: to.track.clone() })?;
        let capacity = front.room_for(&cut);
        if capacity < count {
            return Err(StepError::FrontTooSmall { wanted: count, capacity });
        }
        let at = self.room_for(&cut, track, front.place)?;
        self.drive(track, Some(Lead::Wagons), &to.via, &far_ends(&at), true)?;
        self.uncouple(count).map(drop)
    }
}
