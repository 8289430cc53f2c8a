//! The steps that take wagons on, with all that the rules put around them.

use std::sync::Arc;

use polureis_yard::{Lead, Stretch, TrackId, Wagon, WagonState};

use crate::driving::{approaches, check_cover};
use crate::leaving::{FAR, NEAR};
use crate::norms::brake_works;
use crate::state::Unmoved;
use crate::step_builder::StepBuilder;
use crate::{Caution, Group, Move, StepError, Work};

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
    pub(crate) fn bring_into_line(&mut self, group: usize, next: &Stretch) -> bool {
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

    pub(crate) fn take_group(&mut self, group: usize) -> (Stretch, Arc<Group>) {
        let now = self.change();
        (now.conditions.standing.remove(group), now.groups.remove(group))
    }

    /// The next step leaves so many wagons where they are.
    pub(crate) fn couple(&mut self, to: &Move, left_at_once: usize) -> Result<(), StepError> {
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
        if !self.touches(group) {
            return Err(nothing());
        }
        self.hook_on(group, left_at_once)
    }

    /// Whether the group is at the wagons' end. A light locomotive has no such end yet, and is turned to suit.
    fn touches(&mut self, group: usize) -> bool {
        let body = self.now.train.body.clone();
        if self.now.consist.wagons.is_empty() && self.bring_into_line(group, &body.reversed()) {
            self.turn();
            return true;
        }
        self.bring_into_line(group, &body)
    }

    /// Makes the locomotive's other end the working one.
    pub(crate) fn turn(&mut self) {
        let now = self.change();
        now.train = now.train.turned();
        now.shunter_m = now.train.body.length_m() - now.shunter_m;
        Arc::make_mut(&mut now.consist).turn();
    }

    /// The group must be in line with the train.
    fn hook_on(&mut self, group: usize, left_at_once: usize) -> Result<(), StepError> {
        let standing = self.now.groups[group].clone();
        let (unmoved, taken) = standing.wagons.split_at(left_at_once.min(standing.wagons.len()));
        let caution = self.is_under_cargo_work(group).then_some(Caution::CargoWork);
        self.walk_to(0.0);
        let coupling = self.write(Work::Couple, 1.0);
        coupling.wagons = standing.wagons.iter().rev().cloned().collect();
        coupling.caution = caution;
        if self.now.consist.air_brakes && !taken.is_empty() {
            self.test_brakes(self.now.consist.wagons.len() + taken.len());
        }
        self.remove_shoes(group, NEAR);
        // The inspection takes the shunter to the last wagon that is taken.
        self.write(Work::Inspect, taken.len().max(1) as f64);
        if unmoved.is_empty() {
            self.remove_shoes(group, FAR);
        }
        self.handled = taken.iter().rev().cloned().collect();
        let (at, secured) = self.take_group(group);
        let now = self.change();
        now.train = now.train.with_body(at.followed_by(&now.train.body), now.train.last_lead);
        now.shunter_m = Wagon::total_length_m(unmoved);
        now.unmoved = Unmoved { wagons: unmoved.len(), shoes: secured.shoes[FAR] };
        Arc::make_mut(&mut now.consist).wagons.extend(standing.wagons.iter().rev().cloned());
        check_cover(&now.consist, unmoved.len())
    }

    /// Some of the group's wagons are being worked at a front.
    fn is_under_cargo_work(&self, group: usize) -> bool {
        let (at, wagons) = (&self.now.conditions.standing[group], &self.now.groups[group].wagons);
        self.yard.fronts().iter().any(|front| {
            let is_worked = |wagon| self.yard.wagon_state(wagon, Some(front.track)) == WagonState::UnderCargoWork;
            wagons[front.wagons_at(at, wagons)].iter().any(is_worked)
        })
    }

    fn test_brakes(&mut self, wagons: usize) {
        for (work, quantity) in brake_works(wagons) {
            self.write(work, quantity);
        }
    }

    /// The shunter goes along the train as he does it.
    pub(crate) fn set_brakes(&mut self, cut_in: bool) {
        let wagons = self.now.consist.wagons.len();
        if wagons > 0 && cut_in != self.now.consist.air_brakes {
            self.walk_to(Wagon::total_length_m(self.now.consist.sides().1));
            if cut_in {
                self.test_brakes(wagons);
            } else {
                self.write(Work::ReleaseBrakes, wagons as f64);
            }
            self.change().shunter_m = 0.0;
        }
        Arc::make_mut(&mut self.change().consist).air_brakes = cut_in;
    }

    /// From the nearer end of the wagons to the other.
    pub(crate) fn inspect(&mut self) -> Result<(), StepError> {
        let wagons = self.cut(self.now.consist.sides().1.len())?;
        let wagons_m = Wagon::total_length_m(&wagons);
        let start_m = if self.now.shunter_m < wagons_m / 2.0 { 0.0 } else { wagons_m };
        self.walk_to(start_m);
        self.write(Work::Inspect, wagons.len() as f64);
        self.change().shunter_m = wagons_m - start_m;
        Ok(())
    }

    pub(crate) fn run_round(&mut self, left_at_once: usize) -> Result<(), StepError> {
        let group = self.uncouple(self.now.consist.sides().1.len(), Unmoved::default())?;
        let at = &self.now.conditions.standing[group];
        let track = at.0.last().and_then(|piece| self.yard.track_of(piece.edge)).ok_or(StepError::LeftFoul)?;
        let lead = (!self.now.consist.wagons.is_empty()).then_some(Lead::Wagons);
        self.drive(track, lead, &[], &approaches(at)[..1], true)?;
        if !self.touches(group) {
            return Err(StepError::LeftFoul);
        }
        self.left_group = None;
        self.hook_on(group, left_at_once)
    }
}
