//! The wagons of one job, each with the track that it goes to and what that is worth.

use std::collections::BTreeSet;

use polureis_yard::{TrackId, Wagon};

use super::dispatcher::Dispatcher;
use super::survey::Survey;
use crate::trains::{TrainKind, block_of, is_within_limits};

/// Beside its runs: for each cut, and for each wagon that is coupled to.
const CUT_S: f64 = 130.0;
const WAGON_S: f64 = 12.0;
/// Wagons for a train that leaves within this are as pressing as those for a handover.
const LAST_CHANCE_S: f64 = 2700.0;
/// A track is cleared for a train that is due within this.
const CLEARING_S: f64 = 5400.0;
const SPARE_M: f64 = 10.0;
const MIXING_S: f64 = 400.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Goal {
    Front(usize),
    Train(usize),
    Siding,
}

#[derive(Clone)]
pub(crate) struct Bundle<'a> {
    dispatcher: &'a Dispatcher<'a>,
    survey: &'a Survey,
    pub engine: usize,
    /// About when it will be done.
    at_s: f64,
    pub moves: Vec<(usize, TrackId, Goal)>,
    /// The trains whose wagons must end up together, in their order.
    pub forms: BTreeSet<usize>,
}

impl<'a> Bundle<'a> {
    pub(crate) fn new(dispatcher: &'a Dispatcher<'a>, survey: &'a Survey, engine: usize, at_s: f64) -> Self {
        Self { dispatcher, survey, engine, at_s, moves: Vec::new(), forms: BTreeSet::new() }
    }

    pub(crate) fn has(&self, wagon: usize) -> bool {
        self.moves.iter().any(|moved| moved.0 == wagon)
    }

    fn body(&self, wagon: usize) -> Wagon {
        let timetable = &self.dispatcher.timetable;
        let itinerary = &timetable.site.wagons[wagon];
        let load_t = itinerary.operations.last().map_or(itinerary.wagon.load_t, |last| last.load_t);
        Wagon::new(itinerary.wagon.length_m, itinerary.wagon.axles, itinerary.wagon.tare_t, load_t)
    }

    /// Those on a track once the job is done.
    pub(crate) fn ends_on(&self, track: TrackId) -> impl Iterator<Item = usize> {
        let staying = self.survey.row(track).iter().copied().filter(|&wagon| !self.has(wagon));
        staying.chain(self.moves.iter().filter(move |moved| moved.1 == track).map(|moved| moved.0))
    }

    fn has_room(&self, track: TrackId, wagons: &[usize], spare_m: f64) -> bool {
        let (timetable, yard) = (&self.dispatcher.timetable, self.dispatcher.site.yard());
        let all = self.ends_on(track).filter(|wagon| !wagons.contains(wagon)).chain(wagons.iter().copied());
        let is_allowed = |&wagon: &usize| {
            let now = || timetable.site.wagons[wagon].wagon_after(yard, timetable.course(wagon).visits.len(), false);
            yard.track(track).restrictions == Default::default() || yard.standing_ban(track, &now()).is_none()
        };
        all.map(|wagon| timetable.site.wagons[wagon].wagon.length_m).sum::<f64>() + spare_m
            <= yard.track(track).useful_length_m()
            && wagons.iter().all(is_allowed)
            && self.dispatcher.geography.reaches(self.engine, track)
    }

    /// No wagon that stays at the front has to be worked there or taken away.
    pub(crate) fn is_free(&self, front: usize) -> bool {
        self.survey.occupants[front]
            .iter()
            .all(|&wagon| self.has(wagon) || self.dispatcher.timetable.next_front(wagon) == Some(front))
    }

    pub(crate) fn deliver(&mut self, wagon: usize, front: usize) -> bool {
        let place = &self.dispatcher.site.yard().fronts()[front];
        let staying = self.survey.occupants[front].iter().copied().filter(|&other| other != wagon && !self.has(other));
        let brought = self.moves.iter().filter(|moved| moved.2 == Goal::Front(front)).map(|moved| moved.0);
        let all: Vec<Wagon> = staying.chain(brought).chain([wagon]).map(|wagon| self.body(wagon)).collect();
        let fits =
            self.is_free(front) && place.room_for(&all) == all.len() && self.has_room(place.track, &[wagon], 0.0);
        self.moves.extend(fits.then_some((wagon, place.track, Goal::Front(front))));
        fits
    }

    /// The train that next leaves a track. None if one is to arrive there first.
    pub(crate) fn next_train_on(&self, track: TrackId) -> Option<usize> {
        let (dispatcher, trains) = (self.dispatcher, &self.dispatcher.site.trains);
        let next = dispatcher.open_trains(TrainKind::Departure).filter(|&train| trains[train].track == track);
        let is_in_time = |&train: &usize| dispatcher.last_start_s(train) >= self.at_s;
        let next = next.filter(is_in_time).min_by_key(|&train| trains[train].due_s.is_some())?;
        let leaves_s = trains[next].due_s.unwrap_or(self.at_s);
        let mut arrivals = dispatcher.open_trains(TrainKind::Arrival).chain(dispatcher.open_trains(TrainKind::Passing));
        let is_sooner =
            |train: usize| trains[train].track == track && trains[train].due_s.is_some_and(|due_s| due_s < leaves_s);
        (!arrivals.any(is_sooner)).then_some(next)
    }

    fn takes(&self, train: usize, wagon: usize) -> bool {
        let site = &self.dispatcher.site;
        self.dispatcher.timetable.is_leaver(wagon)
            && block_of(site.terms(train), site.wagons[wagon].bound_for.as_deref()).is_some()
    }

    /// Makes the train's track hold only what the train takes.
    pub(crate) fn form(&mut self, train: usize) -> bool {
        let (site, mut kept) = (&self.dispatcher.site, Vec::new());
        if !self.forms.insert(train) {
            return true;
        }
        let mut strangers = Vec::new();
        for wagon in self.ends_on(site.trains[train].track) {
            kept.push(self.body(wagon));
            if !self.takes(train, wagon) || !is_within_limits(site.terms(train), &kept) {
                kept.pop();
                strangers.push(wagon);
            }
        }
        strangers.iter().all(|&wagon| !self.has(wagon)) && self.send_on(&strangers, true)
    }

    pub(crate) fn hand_over(&mut self, wagon: usize, track: TrackId) -> bool {
        let Some(train) = self.next_train_on(track).filter(|&train| self.takes(train, wagon)) else { return false };
        let before = (self.moves.len(), self.forms.clone());
        let fits = self.form(train) && {
            let all: Vec<Wagon> = self
                .ends_on(track)
                .filter(|&other| other != wagon)
                .chain([wagon])
                .map(|wagon| self.body(wagon))
                .collect();
            is_within_limits(self.dispatcher.site.terms(train), &all) && self.has_room(track, &[wagon], 0.0)
        };
        if !fits {
            self.moves.truncate(before.0);
            self.forms = before.1;
        } else if self.survey.tracks[wagon] != Some(track) {
            self.moves.push((wagon, track, Goal::Train(train)));
        }
        fits
    }

    /// To its front or its train, if there is room.
    pub(crate) fn advance(&mut self, wagon: usize) -> bool {
        let (dispatcher, Some(from)) = (self.dispatcher, self.survey.tracks[wagon]) else { return false };
        if let Some(front) = dispatcher.timetable.next_front(wagon) {
            return self.deliver(wagon, front);
        }
        let trains = &dispatcher.site.trains;
        let leaves_s = |&track: &TrackId| {
            let train = self
                .next_train_on(track)
                .filter(|&train| self.takes(train, wagon) && !(track == from && self.forms.contains(&train)))?;
            Some((trains[train].due_s.unwrap_or(self.at_s) + dispatcher.geography.haul_s(from, track), track))
        };
        let mut tracks: Vec<(f64, TrackId)> = dispatcher.departure_tracks.iter().filter_map(leaves_s).collect();
        tracks.sort_by(|one, other| one.0.total_cmp(&other.0));
        tracks.into_iter().any(|(_, track)| self.hand_over(wagon, track))
    }

    /// The track that a wagon goes to next, if it goes anywhere.
    pub(crate) fn target_of(&self, wagon: usize) -> Option<TrackId> {
        let (timetable, site) = (&self.dispatcher.timetable, &self.dispatcher.site);
        let by_train = || {
            site.trains
                .iter()
                .enumerate()
                .find(|(index, train)| train.kind == TrainKind::Departure && self.takes(*index, wagon))
        };
        timetable.next_front(wagon).map(|front| site.yard().fronts()[front].track).or_else(|| Some(by_train()?.1.track))
    }

    pub(crate) fn put_on(&mut self, wagons: &[usize], track: TrackId) -> bool {
        let fits = self.has_room(track, wagons, SPARE_M);
        self.moves.extend(wagons.iter().filter(|_| fits).map(|&wagon| (wagon, track, Goal::Siding)));
        fits
    }

    /// How much longer a track, or a switch at its end, will be closed.
    fn closed_s(&self, track: TrackId) -> f64 {
        let site = &self.dispatcher.site;
        let closures = site.closures.iter().filter(|closure| closure.from_s <= self.at_s);
        let own = closures
            .filter(|closure| closure.ground.0.iter().any(|piece| site.yard().track_of(piece.edge) == Some(track)));
        own.map(|closure| closure.to_s - self.at_s).fold(0.0, f64::max)
    }

    /// Wagons of one track with one target go to a siding on their way, with their like if they can.
    fn hold(&mut self, wagons: &[usize]) -> bool {
        let (geography, Some(from)) =
            (self.dispatcher.geography, wagons.first().and_then(|&first| self.survey.tracks[first]))
        else {
            return false;
        };
        let (target, nearness) = (self.target_of(wagons[0]), self.dispatcher.policy.holds_near_target);
        let near = target.filter(|&target| geography.reaches(self.engine, target)).unwrap_or(from);
        let weigh = |&(track, onward_s): &(TrackId, f64)| {
            let is_mixed = self.ends_on(track).any(|other| self.target_of(other) != target);
            let is_new = self.ends_on(track).next().is_none();
            let extra_s = if is_mixed {
                MIXING_S
            } else if is_new {
                MIXING_S / 8.0
            } else {
                0.0
            };
            let onward_s = onward_s
                + target.filter(|&target| target != near).map_or(0.0, |target| geography.haul_s(track, target));
            (nearness * onward_s + geography.haul_s(from, track) + extra_s + self.closed_s(track), track)
        };
        let passes_on = |track: TrackId| target.is_none_or(|target| self.dispatcher.has_engine_for(track, target));
        let sidings = geography.sidings(near);
        let usable = sidings
            .iter()
            .filter(|siding| siding.0 != from && passes_on(siding.0) && self.has_room(siding.0, wagons, SPARE_M));
        match usable.take(8).map(weigh).min_by(|one, other| one.0.total_cmp(&other.0)) {
            Some((_, track)) => self.put_on(wagons, track),
            None => wagons.len() > 1 && wagons.chunks(wagons.len().div_ceil(2)).all(|part| self.hold(part)),
        }
    }

    /// Each goes on its way, or else to a siding if they `must_go`. False if some must and cannot.
    pub(crate) fn send_on(&mut self, wagons: &[usize], must_go: bool) -> bool {
        let mut held: Vec<usize> = Vec::new();
        for &wagon in wagons {
            if !self.has(wagon) && !self.advance(wagon) && !self.has(wagon) && must_go {
                held.push(wagon);
            }
        }
        held.retain(|&wagon| !self.has(wagon));
        held.sort_by_key(|&wagon| (self.survey.tracks[wagon], self.target_of(wagon)));
        let alike = held.chunk_by(|&one, &next| {
            (self.survey.tracks[one], self.target_of(one)) == (self.survey.tracks[next], self.target_of(next))
        });
        alike.collect::<Vec<_>>().into_iter().all(|wagons| self.hold(wagons))
    }

    /// Takes away all at a front that are not waiting to be worked there, and those for which it has no room.
    pub(crate) fn empty(&mut self, front: usize) -> bool {
        let (timetable, there) = (&self.dispatcher.timetable, &self.survey.occupants[front]);
        let (own, mut leaving): (Vec<usize>, Vec<usize>) =
            there.iter().partition(|&&wagon| timetable.next_front(wagon) == Some(front));
        let room =
            timetable.site.yard().fronts()[front].room_for(&Vec::from_iter(own.iter().map(|&wagon| self.body(wagon))));
        leaving.extend(&own[room..]);
        let is_emptied = self.send_on(&leaving, true);
        self.moves.extend(
            own[..room]
                .iter()
                .filter(|&&wagon| !self.has(wagon))
                .map(|&wagon| (wagon, timetable.site.yard().fronts()[front].track, Goal::Front(front)))
                .collect::<Vec<_>>(),
        );
        is_emptied
    }

    /// How many pairs of tracks its wagons go between.
    pub(crate) fn hauls(&self) -> usize {
        BTreeSet::from_iter(self.moves.iter().map(|moved| (self.survey.tracks[moved.0], moved.1))).len()
    }

    /// When its wagons can all be moved.
    pub(crate) fn ready_s(&self) -> f64 {
        self.moves
            .iter()
            .map(|moved| self.dispatcher.timetable.course(moved.0).ready_s())
            .fold(f64::NEG_INFINITY, f64::max)
    }

    /// About how long the locomotive takes to come to the first wagons, and then to do the job.
    pub(crate) fn times_s(&self, stands_on: Option<TrackId>) -> (f64, f64) {
        let geography = self.dispatcher.geography;
        let mut legs: Vec<(TrackId, TrackId)> =
            self.moves.iter().filter_map(|moved| Some((self.survey.tracks[moved.0]?, moved.1))).collect();
        legs.dedup();
        let cuts = legs.len();
        let (mut here, mut visited, mut approach_s, mut work_s) = (stands_on, Vec::new(), None, 0.0);
        // Always on to the nearest track that has wagons to take, or that the train has wagons for.
        while let Some((track, run_s)) = {
            let due = legs.iter().map(|&(from, to)| if visited.contains(&from) { to } else { from });
            due.map(|track| (track, here.map_or(0.0, |here| geography.light_s(here, track))))
                .min_by(|one, other| one.1.total_cmp(&other.1))
        } {
            work_s += if approach_s.is_some() { here.map_or(0.0, |here| geography.haul_s(here, track)) } else { 0.0 };
            approach_s.get_or_insert(run_s);
            visited.push(track);
            legs.retain(|&(from, to)| !(to == track && visited.contains(&from)));
            here = Some(track);
        }
        let handling_s = CUT_S * (cuts + visited.len()) as f64 / 2.0 + WAGON_S * self.moves.len() as f64;
        (approach_s.unwrap_or(0.0), work_s + handling_s + CUT_S)
    }

    /// About how many wagons it brings nearer to leaving.
    pub(crate) fn worth(&self) -> f64 {
        let (dispatcher, survey) = (self.dispatcher, self.survey);
        let (policy, trains) = (&dispatcher.policy, &dispatcher.site.trains);
        let is_pressing = |train: usize| trains[train].due_s.is_none_or(|due_s| due_s - self.at_s < LAST_CHANCE_S);
        let mut worth =
            self.forms.iter().filter(|_| self.moves.iter().all(|moved| moved.2 == Goal::Siding)).count() as f64;
        for &(wagon, _, goal) in &self.moves {
            let is_mixed =
                |from: TrackId| survey.row(from).iter().any(|&other| self.target_of(other) != self.target_of(wagon));
            let is_stuck =
                |from: TrackId| self.target_of(wagon).is_some_and(|target| !dispatcher.has_engine_for(from, target));
            worth += match (goal, survey.tracks[wagon]) {
                (Goal::Front(_), _) => 1.0,
                (Goal::Train(train), _) if is_pressing(train) => policy.removal_worth,
                (Goal::Train(_), _) => policy.sorting_worth,
                (Goal::Siding, Some(from)) if is_stuck(from) => 1.0,
                (Goal::Siding, Some(from)) if dispatcher.is_train_track(from) && is_mixed(from) => policy.sorting_worth,
                (Goal::Siding, _) => 0.0,
            };
        }
        for (front, waiting) in survey.waiting.iter().enumerate() {
            let is_served = self
                .moves
                .iter()
                .any(|moved| moved.2 == Goal::Front(front) || survey.occupants[front].contains(&moved.0));
            if is_served {
                worth += policy.queue_worth
                    * waiting
                        .iter()
                        .filter(|&&wagon| !self.moves.iter().any(|moved| moved.0 == wagon && moved.2 != Goal::Siding))
                        .count() as f64;
            }
        }
        for (&track, &train) in &survey.wanted {
            let is_soon = trains[train].due_s.is_none_or(|due_s| due_s - self.at_s < CLEARING_S);
            let cleared = survey.row(track).iter().filter(|&&wagon| self.has(wagon)).count();
            let share = cleared as f64 / survey.row(track).len().max(1) as f64;
            worth += share * if is_soon { trains[train].wagons.len().max(10) as f64 } else { policy.sorting_worth };
        }
        worth
    }
}
