//! The least time of a route's beginning: its stands as `stops` makes them, and bounds on its running.

use polureis_yard::{Conditions, EPSILON_M, Lead, NodeId, SwitchPosition};
use rustc_hash::FxHashMap;

use crate::corridor::{Corridor, Rules};
use crate::ground::{Extremes, Pace};
use crate::network::{Link, Way};
use crate::stops::{SHORT_OF_MARKER_M, WALK_ON_M};
use crate::{Request, Timer};

/// Lengths are rounded down to these, so that a few losses serve for all.
const LOSS_LENGTHS_M: [f64; 6] = [400.0, 100.0, 50.0, 30.0, 15.0, 5.0];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tally {
    /// All but the loss of the present start and the next stop.
    time_s: f64,
    pub lead: Lead,
    pace: Pace,
    /// The leading end's travel, and what that was at the last stand.
    at_m: f64,
    stood_m: f64,
    /// The last stand was a reversal.
    is_fresh: bool,
    /// From the last stand, there and back.
    walk_m: f64,
    /// Where the shunter is along the train.
    shunter_m: f64,
    /// Of all the track of this half-trip.
    extremes: Extremes,
    /// The latest of the passes, and the first that belongs to this half-trip.
    last_pass: Option<usize>,
    first_own_pass: usize,
}

/// A switch that a route has been over.
struct Pass {
    switch: NodeId,
    position: SwitchPosition,
    at_m: f64,
    before: Option<usize>,
}

/// Keeps the tallies of many routes of one train, which share their beginnings.
pub(crate) struct Teller<'a> {
    rules: &'a Rules<'a>,
    timer: &'a Timer<'a>,
    conditions: &'a Conditions,
    /// With the locomotive leading, and with the wagons.
    top_kmh: [f64; 2],
    /// Of the vehicles, which may be shorter than their stretch.
    train_m: f64,
    /// The least loss of the half-trip after a reversal.
    pub restart_s: f64,
    passes: Vec<Pass>,
    losses_s: FxHashMap<[u64; 4], f64>,
}

impl<'a> Teller<'a> {
    pub(crate) fn new(rules: &'a Rules<'a>, timer: &'a Timer<'a>, request: &Request<'a>) -> Self {
        let mut teller = Self {
            rules,
            timer,
            conditions: request.conditions,
            top_kmh: [Lead::Locomotive, Lead::Wagons].map(|lead| timer.top_kmh(lead)),
            train_m: timer.consist().length_m(),
            restart_s: 0.0,
            passes: Vec::new(),
            losses_s: FxHashMap::default(),
        };
        // It takes the whole train onto a track or past a switch, unless it may end just anywhere.
        let shortest_m = if request.stops.is_empty() { rules.train_m } else { 0.0 };
        teller.restart_s = teller.loss_s(shortest_m, rules.network.extremes);
        teller
    }

    /// What a start and a stop at least this far apart cost on such track.
    fn loss_s(&mut self, length_m: f64, extremes: Extremes) -> f64 {
        let Some(length_m) = LOSS_LENGTHS_M.into_iter().find(|&less_m| less_m <= length_m) else { return 0.0 };
        let limit_kmh = extremes.lowest_kmh.min(self.top_kmh[0]).min(self.top_kmh[1]);
        let descent = extremes.steepest_permille.ceil();
        let climb = (descent + extremes.curve_permille).ceil();
        let key = [length_m, limit_kmh, descent, climb].map(f64::to_bits);
        *self
            .losses_s
            .entry(key)
            .or_insert_with(|| self.timer.train().least_loss_s(length_m, limit_kmh, descent, climb))
    }

    /// The least time so far, wherever the train goes on to.
    pub(crate) fn so_far_s(&mut self, tally: &Tally) -> f64 {
        let loss_s = self.loss_s(tally.at_m - tally.stood_m, self.rules.network.extremes);
        tally.time_s + if tally.is_fresh { loss_s.max(self.restart_s) } else { loss_s }
    }

    /// The least time if the train stops here.
    pub(crate) fn stopped_s(&mut self, mut tally: Tally) -> f64 {
        let at_m = tally.at_m;
        self.stand(&mut tally, at_m);
        tally.time_s
    }

    /// Adds what any reversal costs, up to the train's return to the switch.
    pub(crate) fn with_least_reversal(&self, tally: Tally) -> Tally {
        let (rules, times) = (self.rules, self.timer.times());
        let running_s = (rules.train_m + 2.0 * rules.margin_m()) * 3.6 / rules.network.highest_kmh.min(self.top_kmh[0]);
        Tally { time_s: tally.time_s + running_s + times.change_of_direction_s + self.restart_s, ..tally }
    }

    /// A train that is about to move off along a corridor, after the half-trips of `before`.
    pub(crate) fn set_off(&mut self, before: Option<Tally>, corridor: &Corridor, lead: Lead, turns: bool) -> Tally {
        let rules = self.rules;
        let turning_s = if turns { self.timer.times().change_of_direction_s } else { 0.0 };
        let grounds = corridor.ways.iter().map(|&way| rules.network.ground(way).extremes);
        let mut tally = Tally {
            time_s: before.map_or(0.0, |before| self.stopped_s(before)) + turning_s,
            lead,
            pace: Pace::new(self.top_kmh[usize::from(lead == Lead::Wagons)], self.train_m),
            at_m: 0.0,
            stood_m: 0.0,
            is_fresh: before.is_some(),
            walk_m: 0.0,
            shunter_m: before.map_or(self.timer.shunter_m(rules.train_m), |before| before.shunter_m),
            extremes: grounds.fold(Extremes::NONE, Extremes::with),
            last_pass: before.and_then(|before| before.last_pass),
            first_own_pass: self.passes.len(),
        };
        if self.timer.consist().is_pushed(lead) {
            self.go_to_leading_end(&mut tally);
        }
        // The switches under the train lie as it does.
        for ((at_m, way), &from) in rules.measured(&corridor.ways).skip(1).zip(&corridor.ways) {
            let behind_m = corridor.head_m - at_m;
            let position = rules.network.link(from, way).and_then(|link| link.passage.position);
            if let Some(position) = position.filter(|_| behind_m > EPSILON_M && behind_m < rules.train_m - EPSILON_M) {
                self.note(&mut tally, rules.network.start(way), position, -behind_m);
            }
        }
        tally
    }

    /// Moves the leading end between two distances along `ways`, which follow on from `from` if that is given.
    pub(crate) fn run(&mut self, tally: &mut Tally, mut from: Option<Way>, ways: &[Way], from_m: f64, to_m: f64) {
        let network = self.rules.network;
        for (at_m, way) in self.rules.measured(ways) {
            let (low_m, high_m) = ((from_m - at_m).max(0.0), (to_m - at_m).min(network.way(way).length_m));
            let from = from.replace(way).filter(|_| low_m <= EPSILON_M);
            if high_m - low_m <= EPSILON_M {
                continue;
            }
            let ground = network.ground(way);
            tally.extremes = tally.extremes.with(ground.extremes);
            if let Some((from, link)) = from.and_then(|from| Some((from, network.link(from, way)?))) {
                self.pass(tally, from, link);
            }
            for &(along_m, marker) in ground.markers.iter().filter(|marker| (low_m..=high_m).contains(&marker.0)) {
                self.see_to(tally, tally.at_m + along_m - low_m, marker);
            }
            tally.time_s += ground.running_s(low_m, high_m, &mut tally.pace);
            tally.at_m += high_m - low_m;
        }
    }

    fn pass(&mut self, tally: &mut Tally, from: Way, link: &Link) {
        let Some(position) = link.passage.position else { return };
        let (yard, data, at_m) = (self.rules.yard, self.rules.network.way(from), tally.at_m);
        let mut earlier = std::iter::successors(tally.last_pass, |&index| self.passes[index].before);
        let earlier = earlier.find(|&index| self.passes[index].switch == data.end);
        let lies =
            earlier.map_or_else(|| self.conditions.position(yard, data.end), |index| self.passes[index].position);
        let under_own_tail = earlier.is_some_and(|index| {
            index >= tally.first_own_pass && self.passes[index].at_m + self.rules.train_m >= tally.stood_m
        });
        self.note(tally, data.end, position, at_m);
        if lies == position {
            return;
        }
        tally.time_s += self.timer.throw_s(data.end);
        if self.timer.is_thrown_on_foot(data.end) {
            let stop_m = at_m - data.zone_m.max(self.rules.margin_m());
            if stop_m > tally.stood_m + if under_own_tail { EPSILON_M } else { WALK_ON_M } {
                self.stand(tally, stop_m);
            }
            self.walk_to(tally, at_m);
        }
    }

    fn note(&mut self, tally: &mut Tally, switch: NodeId, position: SwitchPosition, at_m: f64) {
        let before = tally.last_pass.replace(self.passes.len());
        self.passes.push(Pass { switch, position, at_m, before });
    }

    fn see_to(&mut self, tally: &mut Tally, at_m: f64, marker: usize) {
        let Some(marker_s) = self.timer.marker_s(marker) else { return };
        if at_m - SHORT_OF_MARKER_M > tally.stood_m + WALK_ON_M {
            self.stand(tally, at_m - SHORT_OF_MARKER_M);
        }
        tally.time_s += marker_s;
        self.walk_to(tally, at_m);
    }

    fn stand(&mut self, tally: &mut Tally, at_m: f64) {
        tally.time_s += self.loss_s(at_m - tally.stood_m, tally.extremes);
        (tally.stood_m, tally.walk_m, tally.is_fresh) = (at_m, 0.0, false);
    }

    fn go_to_leading_end(&self, tally: &mut Tally) {
        let along_m = self.timer.walk_to_leading_end(&mut tally.shunter_m, tally.lead, self.rules.train_m);
        tally.time_s += along_m * self.timer.times().walk_s_per_m;
    }

    fn walk_to(&self, tally: &mut Tally, at_m: f64) {
        self.go_to_leading_end(tally);
        let more_m = (2.0 * (at_m - tally.stood_m) - tally.walk_m).max(0.0);
        tally.time_s += more_m * self.timer.times().walk_s_per_m;
        tally.walk_m += more_m;
    }
}
