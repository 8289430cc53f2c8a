//! The steps and parts of steps in which the train moves.

use std::collections::BTreeSet;

use polureis_routing::{Request, Throw, TimedHalfTrip, Timer};
use polureis_yard::{Consist, DirectedEdge, Drive, EdgeId, Lead, Stretch, TrackId};

use crate::slopes::runaway_caution;
use crate::step_builder::StepBuilder;
use crate::{Detail, MadeMove, Move, StepError, Work};

/// Places are shown in whole metres, so one this far past a track's end is at the end.
const ROUNDING_M: f64 = 1.0;

/// A heading, and a distance from the edge's `from` node.
pub(crate) type Stop = (DirectedEdge, f64);

/// Where a train comes up to a stretch from outside, at its start and at its end.
pub(crate) fn approaches(at: &Stretch) -> Vec<Stop> {
    let ends = at.0.first().copied().into_iter().chain(at.0.last().map(|last| last.reversed()));
    ends.map(|piece| (piece.direction(), piece.from_m)).collect()
}

/// Where a train that has run over all of a stretch stops, either way.
pub(crate) fn far_ends(at: &Stretch) -> Vec<Stop> {
    approaches(at).into_iter().map(|(heading, at_m)| (heading.reversed(), at_m)).collect()
}

/// The last wagons are `unmoved`, and do not count.
pub(crate) fn check_cover(consist: &Consist, unmoved: usize) -> Result<(), StepError> {
    let stays = |wagon| consist.wagons.iter().rev().take(unmoved).any(|last| std::ptr::eq(last, wagon));
    match consist.uncovered() {
        Some(wagon) if !stays(wagon) => Err(StepError::NeedsCover),
        _ => Ok(()),
    }
}

impl StepBuilder<'_> {
    pub(crate) fn timer(&self) -> Result<Timer<'_>, StepError> {
        let timer = Timer::new(self.yard, &self.now.consist, &self.document.driving)?;
        Ok(timer.with_times(self.document.norms.operation_times()).with_shunter_at(self.now.shunter_m))
    }

    pub(crate) fn suits(&self, to: &Move, stop: &Stop) -> bool {
        to.rightward.is_none_or(|wanted| self.yard.is_rightward(stop.0).is_none_or(|rightward| rightward == wanted))
    }

    pub(crate) fn go(&mut self, to: &Move) -> Result<(), StepError> {
        let track = self.track(&to.track)?;
        let useful_m: f64 = self.yard.track(track).useful.iter().map(Stretch::length_m).sum();
        if let Some(along_m) = to.along_m.filter(|&along_m| along_m > useful_m + ROUNDING_M) {
            return Err(StepError::OffTrack { track: to.track.clone(), along_m, useful_m });
        }
        let place = to.along_m.and_then(|along_m| self.yard.track_place(track, along_m));
        let either_way = |(edge, at_m)| [true, false].map(|forward| (DirectedEdge { edge, forward }, at_m));
        let stops: Vec<Stop> = place.into_iter().flat_map(either_way).filter(|stop| self.suits(to, stop)).collect();
        self.drive(track, to.lead, &to.via, &stops, false)
    }

    pub(crate) fn drive(
        &mut self,
        track: TrackId,
        lead: Option<Lead>,
        via: &[String],
        stops: &[Stop],
        closes_up: bool,
    ) -> Result<(), StepError> {
        check_cover(&self.now.consist, 0)?;
        let favourite: Vec<EdgeId> = via.iter().filter_map(|edge| self.yard.find_edge(edge)).collect();
        let mut request = Request::new(&self.now.train, &self.now.conditions, track);
        (request.lead, request.favourite, request.stops, request.closes_up) = (lead, &favourite, stops, closes_up);
        let (timer, objective) = (self.timer()?, self.document.plan.objective);
        let alternatives = if self.lists_routes || !via.is_empty() {
            self.router.candidates(&request, &timer, objective)?
        } else {
            vec![self.router.best(&request, &timer, objective, 0.0)?]
        };
        let wanted = BTreeSet::from_iter(favourite.iter().copied());
        let favoured = alternatives
            .iter()
            .position(|timed| !wanted.is_empty() && BTreeSet::from_iter(timed.route.edges()) == wanted);
        let (chosen, rerouted) = (favoured.unwrap_or(0), favoured.is_none() && !via.is_empty());
        let route = alternatives[chosen].clone();
        for timed in &route.half_trips {
            self.prepare(timed);
            self.run(timed);
        }
        self.arrive(MadeMove { route, consist: self.now.consist.clone(), alternatives, chosen, rerouted });
        Ok(())
    }

    pub(crate) fn arrive(&mut self, made: MadeMove) {
        let now = self.change();
        now.train = made.route.route.end.clone();
        now.conditions.switch_positions.extend(made.route.switch_positions.iter().map(|(&node, &lies)| (node, lies)));
        self.travel = Some(made);
    }

    /// What is done ahead of the standing train.
    pub(crate) fn prepare(&mut self, timed: &TimedHalfTrip) {
        let (pause, yard) = (&timed.before, self.yard);
        let out_m = pause.along_train_m + pause.walk_m / 2.0;
        if out_m > 0.0 {
            self.write(Work::Walk, out_m);
            let is_rear = timed.half_trip.lead == Lead::Wagons;
            self.change().shunter_m = if is_rear { 0.0 } else { self.now.train.body.length_m() };
        }
        for work in [Work::Unlock, Work::HandThrow, Work::PoweredThrow] {
            let needs_it = |throw: &Throw| match work {
                Work::Unlock => yard.node(throw.switch).locked,
                _ => (throw.drive == Drive::Hand) == (work == Work::HandThrow),
            };
            let throws: Vec<Throw> = pause.throws.iter().copied().filter(needs_it).collect();
            if !throws.is_empty() {
                self.write(work, throws.len() as f64).detail = Detail::Throws(throws.clone());
                let thrown = throws.iter().filter(|_| work != Work::Unlock).map(|throw| (throw.switch, throw.to));
                self.change().conditions.switch_positions.extend(thrown);
            }
        }
        for &marker in &pause.markers {
            self.see_to(marker);
        }
        if pause.walk_m > 0.0 {
            self.write(Work::Walk, pause.walk_m / 2.0);
        }
    }

    fn see_to(&mut self, index: usize) {
        let marker = &self.yard.layout().markers[index];
        let work = Work::at(marker.kind);
        let quantity = if work == Work::Weighing { self.now.consist.wagons.len() as f64 } else { 1.0 };
        let row = match marker.operation_min {
            Some(minutes) => self.write_timed(work, quantity, 60.0 * minutes),
            None => self.write(work, quantity),
        };
        row.detail = Detail::Marker(index);
    }

    pub(crate) fn run(&mut self, timed: &TimedHalfTrip) {
        if timed.before.change_of_direction_s.is_some() {
            self.write(Work::ChangeOfDirection, 1.0);
        }
        let length_m = timed.half_trip.path.length_m();
        let caution = runaway_caution(self.yard, &self.now.consist, &timed.half_trip);
        let row = self.write_timed(Work::HalfTrip, length_m, timed.run.time_s);
        (row.fuel_kg, row.caution) = (timed.run.fuel_kg, caution);
        self.change().train.body = crate::map::body_after(&timed.half_trip, length_m);
    }
}
