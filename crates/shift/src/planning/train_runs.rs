//! Puts trains into an agenda as they fall due.

use std::sync::Arc;

use polureis_shunting::shift::{Item, What};
use polureis_yard::Stretch;

use super::dispatcher::Dispatcher;
use crate::timetable::{Timed, Timetable};
use crate::trains::TrainKind;

/// A train is entered so long before it is due, so that a locomotive can be there to meet it.
pub(super) const MEETING_S: f64 = 240.0;

impl Dispatcher<'_> {
    pub(super) fn hand_over(&mut self) {
        let handovers: Vec<usize> =
            self.open_trains(TrainKind::Departure).filter(|&train| self.site.trains[train].due_s.is_none()).collect();
        for train in handovers {
            while self.run_train(train) {}
        }
    }

    /// With the locomotives in its way sent aside. False if it cannot run within the shift.
    pub(super) fn run_train(&mut self, index: usize) -> bool {
        let (site, train) = (self.site.clone(), &self.site.trains[index]);
        let at_left = train.kind == TrainKind::Arrival && self.stops_at_left(index);
        let item = Item::new(match train.kind {
            TrainKind::Arrival => What::Arrival { train: train.name.clone(), at_left },
            TrainKind::Departure => What::Departure { train: train.name.clone() },
            TrainKind::Passing => What::Passing { train: train.name.clone() },
        });
        let mut passings = self.timetable.passings(index, at_left).unwrap_or_default();
        passings.retain(|passing| !self.timetable.is_barred_by_wagons(passing));
        passings.sort_by_key(|passing| self.timetable.engines_on(&passing.needs).len());
        for passing in passings {
            let engines = self.timetable.engines_on(&passing.needs);
            let Some(mut timetable) = self.cleared(engines, &passing.needs, &[]) else { continue };
            let is_within = |timed: &Arc<Timed>| timed.train().is_some_and(|train| train.at_s <= site.end_s);
            if timetable.add(&item).is_ok() && timetable.items.last().is_some_and(is_within) {
                self.timetable = timetable;
                return true;
            }
        }
        false
    }

    /// At the end from which its wagons are soonest at their fronts.
    fn stops_at_left(&self, train: usize) -> bool {
        let (yard, train) = (self.site.yard(), &self.site.trains[train]);
        let part = crate::trains::main_part(yard, train.track);
        let ends = [part.0.first().map(|first| first.reversed()), part.0.last().copied()];
        let fronts = || train.wagons.iter().filter_map(|&wagon| self.site.wagons[wagon].operations.first());
        let [left_m, right_m] = ends.map(|end| {
            let start = end.map(|end| (yard.node_ahead(end.direction()), 0.0));
            let known_m = yard.distances_m(start, |edge| yard.length_m(edge));
            fronts().map(|operation| known_m[yard.ends(yard.fronts()[operation.front].place.0)[0].index()]).sum::<f64>()
        });
        match self.geography.open_ends(train.track) {
            [true, true] => left_m <= right_m,
            [is_left_open, _] => is_left_open,
        }
    }

    /// Runs the first train that is due by a time and can run. A departure that cannot is given up once it is too late.
    pub(super) fn run_due_train(&mut self, by_s: f64) -> bool {
        let kinds = [TrainKind::Departure, TrainKind::Passing, TrainKind::Arrival];
        let due_s = |train: usize| {
            let train = &self.site.trains[train];
            Some(train.due_s? - if train.kind == TrainKind::Departure { 0.0 } else { MEETING_S })
        };
        let mut due: Vec<(f64, usize)> = kinds
            .iter()
            .flat_map(|&kind| self.open_trains(kind))
            .filter_map(|train| Some((due_s(train)?, train)))
            .collect();
        due.retain(|train| train.0 <= by_s);
        due.sort_by(|one, other| one.0.total_cmp(&other.0));
        for (_, train) in due {
            if self.run_train(train) {
                return true;
            }
            if self.site.trains[train].kind == TrainKind::Departure && self.last_start_s(train) <= by_s {
                return self.missed.insert(train);
            }
        }
        false
    }

    /// The trains whose tracks or ways the newest items of a timetable would take when those trains are due.
    pub(super) fn overtaken(&self, later: &Timetable) -> Vec<usize> {
        let yard = self.site.yard();
        let kinds = [TrainKind::Departure, TrainKind::Passing, TrainKind::Arrival];
        let is_overtaken = |&index: &usize| {
            let (train, way) = (&self.site.trains[index], self.site.trains[index].usual_way());
            let needs = Stretch([way.0, crate::trains::main_part(yard, train.track).0].concat());
            let newest = later.items[self.timetable.items.len()..].iter().filter_map(|timed| timed.job());
            newest
                .flat_map(|(_, job)| &job.held)
                .any(|held| train.due_s.is_some_and(|due_s| held.to_s > due_s) && held.ground.overlaps(&needs))
        };
        kinds.iter().flat_map(|&kind| self.open_trains(kind)).filter(is_overtaken).collect()
    }
}
