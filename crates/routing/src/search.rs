//! A* over ways. A label is a train whose leading end has reached the end of a way.

use polureis_yard::{EPSILON_M, Lead, NodeId, TrackId};
use rustc_hash::FxHashMap;

use crate::corridor::{Cooldown, Corridor, Rules};
use crate::label::{Advance, Found, Label, trace_back};
use crate::network::{Link, Way};
use crate::openings::{Leg, Opening, no_room, openings, price};
use crate::queue::Queue;
use crate::room::RoomFinder;
use crate::targets::{Stop, entries, short_of_stop, stops_of};
use crate::{Cause, Request};

struct Search<'a> {
    rules: &'a Rules<'a>,
    request: &'a Request<'a>,
    /// In order of way.
    stops: &'a [Stop],
    /// The node at which each stop's way starts, and the stop's distance from it.
    approaches: Vec<(NodeId, f64)>,
    /// For each way, whether running through it can gain nothing.
    is_idle: Vec<bool>,
    finder: RoomFinder<'a>,
    labels: Vec<Label<'a>>,
    causes: FxHashMap<usize, Vec<Cause>>,
    open: Queue,
    /// The least cost of each state with no cooldown.
    least_costs: Vec<f64>,
    /// The settled labels of each state that have a cooldown.
    cooling: FxHashMap<usize, Vec<usize>>,
}

pub(crate) fn search(rules: &Rules, request: &Request) -> Option<Found> {
    let stops = stops_of(rules, request);
    let approaches = stops.iter().map(|stop| (rules.network.start(stop.way), stop.head_m)).collect();
    let (mut search, openings) = Search::begin(rules, request, &stops, approaches);
    let arrival = search.run()?;
    Some(trace_back(rules, &search.labels, &search.causes, arrival, &openings))
}

/// The cheapest route to each of `tracks` that has one. The request's own track is not looked at.
pub(crate) fn search_all(rules: &Rules, request: &Request, tracks: &[TrackId]) -> Vec<(TrackId, Vec<Leg>)> {
    let mut stops: Vec<_> = tracks.iter().flat_map(|&track| entries(rules, track)).collect();
    stops.sort_by_key(|stop| stop.way.index());
    let (mut search, openings) = Search::begin(rules, request, &stops, Vec::new());
    let (mut reached, mut found) = (vec![false; rules.yard.tracks().len()], Vec::new());
    while let Some(arrival) = search.run() {
        let track = search.labels[arrival].track;
        if !std::mem::replace(&mut reached[track.index()], true) {
            found.push((track, trace_back(rules, &search.labels, &search.causes, arrival, &openings).legs));
        }
    }
    found
}

impl<'a> Search<'a> {
    fn begin(
        rules: &'a Rules<'a>,
        request: &'a Request<'a>,
        stops: &'a [Stop],
        approaches: Vec<(NodeId, f64)>,
    ) -> (Self, Vec<Opening>) {
        let network = rules.network;
        // Where barriers can be broken, or a stop is come to from deeper in a spur, going deeper may pay.
        let heads_out = |stop: &Stop| network.spurs.leads_in(stop.way.reversed());
        let is_idle = if rules.lenient || !request.stops.is_empty() && stops.iter().any(heads_out) {
            network.ways().map(|way| network.way(way).links.is_empty()).collect()
        } else {
            network.spurs.without(network, stops.iter().map(|stop| network.start(stop.way)))
        };
        let mut search = Search {
            is_idle,
            rules,
            request,
            approaches,
            stops,
            finder: RoomFinder::new(rules),
            labels: Vec::with_capacity(256),
            causes: FxHashMap::default(),
            open: Queue::default(),
            least_costs: vec![f64::INFINITY; network.ways().len() * if request.lead.is_some() { 2 } else { 1 }],
            cooling: FxHashMap::default(),
        };
        let openings = openings(rules, &mut search.finder, request.train);
        openings.iter().enumerate().for_each(|(index, opening)| search.start(index, opening));
        (search, openings)
    }

    fn state(&self, way: Way, lead: Lead) -> usize {
        // Which end leads matters only if the request says which must.
        way.index() + if self.request.lead == Some(lead) { self.is_idle.len() } else { 0 }
    }

    fn stops_on(&self, way: Way, lead: Lead) -> impl Iterator<Item = Stop> + use<'a> {
        let wanted = self.request.lead.is_none_or(|wanted| wanted == lead);
        let first = self.stops.partition_point(|stop| stop.way < way);
        self.stops[first..].iter().copied().take_while(move |stop| wanted && stop.way == way)
    }

    fn estimate(&self, way: Way) -> f64 {
        let (network, node) = (self.rules.network, self.rules.network.way(way).end);
        let bounds_m = self.approaches.iter().map(|&(start, head_m)| network.least_distance_m(node, start) + head_m);
        bounds_m.reduce(|one_m, other_m| if one_m < other_m { one_m } else { other_m }).unwrap_or(0.0)
            * self.rules.weights.least_per_m
    }

    fn is_new(&self, way: Way, lead: Lead, cost: f64) -> bool {
        cost < self.least_costs[self.state(way, lead)]
    }

    /// Queues a label, unless it breaks barriers that it may not, or one as good is known.
    fn offer(&mut self, mut label: Label<'a>, causes: &[Option<Cause>]) {
        if causes.iter().all(Option::is_none) {
            self.queue(label);
        } else if self.rules.lenient {
            label.cost += causes.iter().flatten().map(price).sum::<f64>();
            if self.queue(label) {
                self.causes.insert(self.labels.len() - 1, causes.iter().flatten().cloned().collect());
            }
        }
    }

    /// Returns false if one as good is known.
    fn queue(&mut self, label: Label<'a>) -> bool {
        let mut priority = label.cost;
        if label.stop_m.is_none() {
            let state = self.state(label.way, label.lead);
            if label.cost >= self.least_costs[state] {
                return false;
            } else if label.cooldown.is_over() && !matches!(label.step, Advance::Untried(_)) {
                self.least_costs[state] = label.cost;
            }
            priority += self.estimate(label.way);
        }
        self.open.push(priority, self.labels.len());
        self.labels.push(label);
        true
    }

    fn start(&mut self, index: usize, opening: &Opening) {
        let rules = self.rules;
        let Corridor { ways, head_m } = &opening.corridor;
        let Some((last_m, way)) = rules.measured(ways).last() else { return };
        let barrier = rules.barrier_ahead(&opening.corridor);
        let track = self.request.track;
        let label = |to_m: f64, stop_m: Option<f64>| Label {
            way,
            lead: opening.lead,
            cost: opening.cost + rules.cost(ways, *head_m, to_m),
            parent: 0,
            step: Advance::Start(index),
            stop_m,
            track,
            cooldown: rules.cooldown_at_end(&opening.corridor),
        };
        for (at_m, on) in rules.measured(ways) {
            for Stop { head_m: along_m, track, .. } in self.stops_on(on, opening.lead) {
                let stop_m = at_m + along_m;
                if stop_m > head_m + EPSILON_M {
                    let arrival = Label { track, ..label(stop_m, Some(stop_m - last_m)) };
                    self.offer(arrival, &[short_of_stop(rules, self.request, barrier, stop_m)]);
                }
            }
        }
        self.offer(label(rules.length_m(ways), None), &[barrier.map(|(_, barrier)| Cause::Blocked(barrier))]);
    }

    /// Returns the label that arrives.
    fn run(&mut self) -> Option<usize> {
        while let Some((_, index)) = self.open.pop() {
            let label = &self.labels[index];
            if label.stop_m.is_some() {
                return Some(index);
            } else if label.cost > self.least_costs[self.state(label.way, label.lead)] {
                continue;
            } else if let Advance::Untried(link) = label.step {
                self.try_reversal(label.parent, link);
            } else if label.cooldown.is_over() || self.settle_cooling(index) {
                self.expand(index);
            }
        }
        None
    }

    /// A label with a cooldown is worth following unless a cheaper one of its state had no longer to wait.
    fn settle_cooling(&mut self, index: usize) -> bool {
        let label = &self.labels[index];
        let settled = self.cooling.entry(self.state(label.way, label.lead)).or_default();
        let is_new = !settled.iter().any(|&other| self.labels[other].cooldown.no_longer_than(&label.cooldown));
        settled.extend(is_new.then_some(index));
        is_new
    }

    fn expand(&mut self, parent: usize) {
        let rules = self.rules;
        let Label { way: from, lead, cost, track, .. } = self.labels[parent];
        let before = self.labels[parent].cooldown.clone();
        let node = rules.network.way(from).end;
        for link in &rules.network.way(from).links {
            let way = link.onto;
            let at_node = rules.obstacles.at_link(from, link).or_else(|| before.barrier(node));
            if at_node.is_some() && !rules.lenient {
                continue;
            }
            let cost = cost + rules.weights.throw(node, link);
            let run = |metres: f64, stop_m: Option<f64>| Label {
                way,
                lead,
                cost: cost + rules.weights.per_m(way) * metres,
                parent,
                step: Advance::Run,
                stop_m,
                track,
                cooldown: rules.cooldown_after(&before, way),
            };
            for Stop { head_m, track, .. } in self.stops_on(way, lead) {
                let arrival = Label { track, ..run(head_m, Some(head_m)) };
                self.offer(
                    arrival,
                    &[
                        at_node.map(Cause::Blocked),
                        short_of_stop(rules, self.request, rules.obstacles.on_way(way, 0.0), head_m),
                    ],
                );
            }
            let length_m = rules.network.way(way).length_m;
            if !self.is_idle[way.index()] && self.is_new(way, lead, cost + rules.weights.per_m(way) * length_m) {
                match [at_node, rules.obstacles.on_way(way, 0.0).map(|(_, barrier)| barrier)] {
                    [None, None] => _ = self.queue(run(length_m, None)),
                    barriers => self.offer(run(length_m, None), &barriers.map(|barrier| barrier.map(Cause::Blocked))),
                }
            }
            let is_short_stub = length_m < rules.out_m(way) - EPSILON_M && rules.network.way(way).links.is_empty();
            if rules.may_reverse(from, link) && (rules.lenient || !is_short_stub) {
                let least = (rules.train_m + 2.0 * rules.margin_m()) * rules.weights.least_per_m;
                let untried = Label {
                    way: way.reversed(),
                    lead: lead.opposite(),
                    cost: cost + least + rules.weights.reversal,
                    step: Advance::Untried(link),
                    ..run(0.0, None)
                };
                self.queue(untried);
            }
        }
    }

    fn try_reversal(&mut self, parent: usize, link: &Link) {
        let rules = self.rules;
        let Label { way: from, lead, cost, track, ref cooldown, .. } = self.labels[parent];
        let out_m = rules.out_m(link.onto);
        let (rooms, cause) = match self.finder.find(from, std::slice::from_ref(link), out_m, cooldown) {
            Ok(rooms) => (rooms, None),
            Err(reach) if rules.lenient => (vec![vec![link.onto]], Some(no_room(rules, link.onto, reach))),
            Err(_) => return,
        };
        let way = link.onto.reversed();
        let cost = cost + rules.weights.throw(rules.network.way(from).end, link) + rules.weights.reversal;
        for room in rooms {
            let cooldown = match rules.watched {
                [] => Cooldown::default(),
                _ => rules.cooldown_at_end(&rules.corridor_back(&room)),
            };
            let cost = cost + rules.cost(&room, 0.0, out_m) + rules.weights.per_m(way) * (out_m - rules.train_m);
            let step = Advance::Reversal(room);
            let label = Label { way, lead: lead.opposite(), cost, parent, step, stop_m: None, track, cooldown };
            self.offer(label, std::slice::from_ref(&cause));
        }
    }
}
