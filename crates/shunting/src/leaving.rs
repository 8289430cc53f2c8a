//! Uncoupling, and the securing of what is left.

use std::sync::Arc;

use polureis_yard::{Stretch, Wagon};

use crate::norms::parting_works;
use crate::state::Unmoved;
use crate::step_builder::StepBuilder;
use crate::{Caution, Detail, Group, Row, Securing, StepError, Work};

/// The ends of a group that is in line with the train.
pub(crate) const FAR: usize = 0;
pub(crate) const NEAR: usize = 1;

/// Wagons that have just left the train.
pub(crate) struct Left {
    /// Running towards the train.
    pub at: Stretch,
    pub wagons: Vec<Wagon>,
    pub unmoved: Unmoved,
    /// A worker on the track secures them, and the shunter stays with the train.
    pub is_kicked: bool,
}

impl StepBuilder<'_> {
    /// The last wagons of the train, from the farthest on.
    pub(crate) fn cut(&self, count: usize) -> Result<Vec<Wagon>, StepError> {
        let wagons = self.now.consist.sides().1;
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

    /// Parts the train at a place along it. `cut` is from the farthest wagon on.
    pub(crate) fn unhook(&mut self, along_m: f64, cut: &[Wagon]) {
        self.walk_to(along_m);
        for work in parting_works(self.now.consist.air_brakes) {
            let row = self.write(work, 1.0);
            if work == Work::Uncouple {
                row.wagons = cut.iter().rev().cloned().collect();
            }
        }
    }

    /// Returns the group that is left.
    pub(crate) fn uncouple(&mut self, count: usize, unmoved: Unmoved) -> Result<usize, StepError> {
        let cut = self.cut(count)?;
        let at = self.now.train.body.cut(0.0, Wagon::total_length_m(&cut));
        self.shorten_train(&cut);
        let group = self.leave(Left { at, wagons: cut.clone(), unmoved, is_kicked: false })?;
        self.unhook(0.0, &cut);
        self.face_the_wagons();
        Ok(group)
    }

    /// A locomotive with wagons at one end only works at that end.
    pub(crate) fn face_the_wagons(&mut self) {
        let (ahead, behind) = self.now.consist.sides();
        if behind.is_empty() && !ahead.is_empty() {
            self.turn();
        }
    }

    fn check_place(&self, at: &Stretch, brought: &[Wagon]) -> Result<(), StepError> {
        let track = at.0.first().and_then(|piece| self.yard.track_of(piece.edge));
        let track = track.filter(|_| self.yard.is_clear(at)).ok_or(StepError::LeftFoul)?;
        match brought.iter().find_map(|wagon| self.yard.standing_ban(track, wagon)) {
            Some(ban) => Err(StepError::Banned { track: self.yard.track(track).name.clone(), ban }),
            None => Ok(()),
        }
    }

    /// Makes the wagons a standing group, or part of the one that they touch, and secures it. Returns its index.
    pub(crate) fn leave(&mut self, left: Left) -> Result<usize, StepError> {
        let Left { mut at, mut wagons, unmoved, is_kicked } = left;
        let brought = &wagons[unmoved.wagons.min(wagons.len())..];
        self.check_place(&at, brought)?;
        let is_across =
            !brought.is_empty() && self.yard.markers_on(&at).iter().any(|found| found.marker.kind.must_stay_clear());
        self.handled = brought.iter().rev().cloned().collect();
        let mut shoes = [unmoved.shoes, 0];
        let joins = |builder: &mut Self, group: usize| {
            builder.now.groups[group].locomotive.is_none() && builder.bring_into_line(group, &at)
        };
        if let Some(group) = (0..self.now.groups.len()).find(|&group| joins(self, group)) {
            if !is_kicked {
                self.walk_to(-at.length_m());
            }
            self.write(Work::Join, 1.0);
            Arc::make_mut(&mut self.change().groups[group]).shoes[NEAR] += unmoved.shoes;
            self.remove_shoes(group, NEAR);
            let (before, group) = self.take_group(group);
            at = before.followed_by(&at);
            wagons = [group.wagons.clone(), wagons].concat();
            shoes = group.shoes;
        }
        let securing = Securing::on(self.yard, &at, &wagons, self.now.conditions.weather);
        let (ends_m, group) = ([-at.length_m(), 0.0], self.now.groups.len());
        let now = self.change();
        now.conditions.standing.push(at);
        now.groups.push(Arc::new(Group { wagons, locomotive: None, shoes }));
        for end in [FAR, NEAR].into_iter().filter(|&end| securing.shoes[end] > shoes[end]) {
            if !is_kicked {
                self.walk_to(ends_m[end]);
            }
            self.write_shoes(Work::LayShoes, securing.shoes[end] - shoes[end], group, end).detail =
                Detail::Shoes(securing);
            Arc::make_mut(&mut self.change().groups[group]).shoes[end] = securing.shoes[end];
        }
        // Wagons that only stay where they stood are no news.
        let is_news = securing.is_steep() && !self.handled.is_empty();
        self.left_group = Some(group);
        if is_news {
            self.caution(Caution::LeftOnSlope);
        }
        if is_across {
            self.caution(Caution::LeftAcross);
        }
        Ok(group)
    }

    fn write_shoes(&mut self, work: Work, shoes: u32, group: usize, end: usize) -> &mut Row {
        let (wagon, side) = self.now.end_of(group, end).map(|(wagon, side)| (wagon.clone(), side)).unzip();
        let row = self.write(work, f64::from(shoes));
        (row.wagons, row.side) = (Vec::from_iter(wagon), side);
        row
    }

    pub(crate) fn remove_shoes(&mut self, group: usize, end: usize) {
        let shoes = self.now.groups[group].shoes[end];
        if shoes > 0 {
            self.write_shoes(Work::RemoveShoes, shoes, group, end);
            Arc::make_mut(&mut self.change().groups[group]).shoes[end] = 0;
        }
    }
}
