use std::sync::Arc;

use polureis_yard::{EPSILON_M, NodeId, Piece, TrackId, Yard};

use crate::contenders::Contenders;
use crate::corridor::Rules;
use crate::network::{Network, Way};
use crate::obstacles::Obstacles;
use crate::openings::Leg;
use crate::search::{search, search_all};
use crate::stopwatch::Stopwatch;
use crate::weights::Weights;
use crate::{Barrier, Cause, HalfTrip, Refusal, Request, Route, Timer};

/// The half-trips that are calculated to prove a route the fastest, before the bound is left where it has got to.
const MOST_DRIVEN: usize = 48;
const SAME_S: f64 = 1e-6;

/// A yard made ready for searching. Build it once and ask it many times.
#[derive(Debug)]
pub struct Router {
    yard: Arc<Yard>,
    pub(crate) network: Network,
}

impl Router {
    pub fn new(yard: Arc<Yard>) -> Self {
        Self { network: Network::new(&yard), yard }
    }

    pub fn yard(&self) -> &Arc<Yard> {
        &self.yard
    }

    /// The route of least distance.
    pub fn shortest(&self, request: &Request) -> Result<Route, Refusal> {
        Searcher::new(self, request).shortest()
    }
}

/// One request, which may be searched under several weights.
pub(crate) struct Searcher<'a> {
    router: &'a Router,
    request: &'a Request<'a>,
    obstacles: Obstacles<'a>,
    set_back: Vec<Way>,
    watched: Vec<NodeId>,
}

impl<'a> Searcher<'a> {
    pub(crate) fn new(router: &'a Router, request: &'a Request<'a>) -> Self {
        let parts = router.yard.track(request.track).useful.iter().filter(|_| request.lead.is_some());
        let set_back =
            parts.map(|part| router.network.locate(&part.0[0]).0).flat_map(|way| [way, way.reversed()]).collect();
        let obstacles = Obstacles::new(&router.yard, &router.network, request);
        Self { router, request, obstacles, set_back, watched: Vec::new() }
    }

    pub(crate) fn shortest(&mut self) -> Result<Route, Refusal> {
        if let Some(cause) = self.plain_cause() {
            return Err(cause.into());
        }
        if self.request.lead.is_none() && self.request.stops.is_empty() && self.is_on(self.request.track) {
            return Ok(Route::new(&self.router.yard, self.request.train, Vec::new()));
        }
        self.cheapest(&Weights::distance()).map_err(|cause| cause.map_or_else(|| self.diagnose(), Refusal::from))
    }

    /// Fails with no cause if the search finds nothing.
    pub(crate) fn cheapest(&mut self, weights: &Weights) -> Result<Route, Option<Cause>> {
        loop {
            let rules = self.rules(weights, false);
            let legs = search(&rules, self.request).ok_or(None)?.legs;
            match route(&rules, self.request, &legs) {
                Ok(route) => return Ok(route),
                Err((node, cause)) if self.watched.contains(&node) => return Err(Some(cause)),
                Err((node, _)) => self.watched.push(node),
            }
        }
    }

    /// Each of `tracks` that the search gets to, with its route unless the train meets its own tail on that.
    pub(crate) fn cheapest_to_all(&self, weights: &Weights, tracks: &[TrackId]) -> Vec<(TrackId, Option<Route>)> {
        let rules = self.rules(weights, false);
        let found = search_all(&rules, self.request, tracks).into_iter();
        found.map(|(track, legs)| (track, route(&rules, self.request, &legs).ok())).collect()
    }

    /// Times the routes that might beat `best_s`. Returns the fastest that does, and a time that no route beats.
    pub(crate) fn challenge(&self, timer: &Timer, mut best_s: f64) -> (Option<Route>, f64) {
        let weights = Weights::distance();
        let rules = Rules { watched: &[], ..self.rules(&weights, false) };
        let mut contenders = Contenders::new(&rules, self.request, timer, best_s);
        let mut stopwatch = Stopwatch::new(timer, self.request.train, self.request.conditions);
        let mut winner = None;
        while stopwatch.half_trips_driven() < MOST_DRIVEN {
            let Some(legs) = contenders.next(best_s) else { break };
            let Ok(route) = route(&rules, self.request, &legs) else { continue };
            if let Some(time_s) = stopwatch.time_s(&route).ok().filter(|&time_s| time_s < best_s - SAME_S) {
                (winner, best_s) = (Some(route), time_s);
            }
        }
        (winner, contenders.least_s().min(best_s))
    }

    fn rules<'r>(&'r self, weights: &'r Weights, lenient: bool) -> Rules<'r> {
        let Self { router, obstacles, set_back, watched, .. } = self;
        let train_m = self.request.train.body.length_m();
        Rules { yard: &router.yard, network: &router.network, obstacles, weights, train_m, set_back, watched, lenient }
    }

    /// A cause that takes no search to see.
    fn plain_cause(&self) -> Option<Cause> {
        let (yard, body, track) = (&self.router.yard, &self.request.train.body, self.request.track);
        let (train_m, useful_m) = (body.length_m(), yard.track(track).useful_length_m());
        let part = |edge| yard.part(yard.ends(edge)[0]);
        let train_part = body.0.first().map(|piece| part(piece.edge));
        if let Some(group) = self.request.conditions.standing.iter().position(|group| group.overlaps(body)) {
            Some(Cause::Overlap { group, edge: self.request.conditions.standing[group].0[0].edge })
        } else if !yard.track(track).edges.iter().any(|&edge| Some(part(edge)) == train_part) {
            Some(Cause::NotConnected { track })
        } else {
            (train_m > useful_m + EPSILON_M && self.request.stops.is_empty()).then_some(Cause::LongerThanTrack {
                track,
                train_m,
                useful_m,
            })
        }
    }

    pub(crate) fn is_on(&self, track: TrackId) -> bool {
        let useful = self.router.yard.track(track).useful.iter().flat_map(|part| &part.0);
        let covers = |clear: &Piece, piece: &Piece| {
            let ((low_m, high_m), (from_m, to_m)) = (clear.span_m(), piece.span_m());
            clear.edge == piece.edge && low_m <= from_m + EPSILON_M && to_m <= high_m + EPSILON_M
        };
        self.request.train.body.0.iter().all(|piece| useful.clone().any(|clear| covers(clear, piece)))
    }

    /// Searches again, breaking as few barriers as it can, and names those.
    fn diagnose(&self) -> Refusal {
        if self.request.is_curt {
            return Cause::NoPassage { track: self.request.track }.into();
        }
        let weights = Weights::distance();
        let (lenient, track) = (self.rules(&weights, true), self.request.track);
        let either_lead = Request { lead: None, ..self.request.clone() };
        let mut causes = search(&lenient, self.request).map(|found| found.causes).unwrap_or_default();
        causes.dedup();
        if !causes.is_empty() && !causes.iter().any(Cause::is_closure) {
            causes.splice(..0, self.closures_in_the_way());
        }
        if causes.is_empty() {
            causes.push(match self.request.lead {
                Some(lead) if search(&lenient, &either_lead).is_some() => Cause::CannotTurn { track, lead },
                _ => Cause::NoPassage { track },
            });
        }
        Refusal { causes }
    }

    /// The closures on the route that the train would take if nothing were closed. They are what a person looks for.
    fn closures_in_the_way(&self) -> Vec<Cause> {
        let (yard, closed) = (&self.router.yard, self.request.conditions);
        if closed.closed_edges.is_empty() && closed.closed_nodes.is_empty() {
            return Vec::new();
        }
        let mut open = closed.clone();
        open.closed_edges.clear();
        open.closed_nodes.clear();
        let request = Request { conditions: &open, ..self.request.clone() };
        let route = Searcher::new(self.router, &request).cheapest(&Weights::distance());
        let mut causes = Vec::new();
        for half_trip in route.iter().flat_map(|route| &route.half_trips) {
            for (index, piece) in half_trip.path.0.iter().enumerate() {
                let (edge, node) = (piece.edge, yard.node_ahead(piece.direction()));
                let is_passed = index + 1 < half_trip.path.0.len();
                let barriers = [
                    closed.closed_edges.contains(&edge).then_some(Barrier::ClosedEdge { edge }),
                    (is_passed && closed.closed_nodes.contains(&node)).then_some(Barrier::ClosedNode { node }),
                ];
                for cause in barriers.into_iter().flatten().map(Cause::Blocked) {
                    causes.extend((!causes.contains(&cause)).then_some(cause));
                }
            }
        }
        causes
    }
}

/// Fails with the junction at which the train meets its own tail.
fn route(rules: &Rules, request: &Request, legs: &[Leg]) -> Result<Route, (NodeId, Cause)> {
    if let Some(meeting) = legs.iter().find_map(|leg| rules.meets_itself(&leg.corridor, leg.stop_m)) {
        return Err(meeting);
    }
    let half_trips = legs.iter().map(|leg| half_trip(rules, leg)).filter(|half_trip| !half_trip.path.0.is_empty());
    let held_m = legs.last().map_or(0.0, |leg| held_behind_m(rules, leg));
    Ok(Route::with_trail(request.train, half_trips.collect(), held_m))
}

/// How far behind a train that has stopped the switches stay as they are: the margin, or more short of a signal.
fn held_behind_m(rules: &Rules, leg: &Leg) -> f64 {
    const PAST_SWITCH_M: f64 = 0.1;
    let tail_m = leg.stop_m - rules.train_m;
    let under_tail = rules.measured(&leg.corridor.ways).take_while(|(at_m, _)| *at_m <= tail_m).last();
    let Some((at_m, way)) = under_tail else { return rules.margin_m() };
    let (past_m, data) = (tail_m - at_m, rules.network.way(way));
    let is_short_of_signal = past_m >= rules.margin_m() && past_m < data.clear_m - EPSILON_M;
    if is_short_of_signal { past_m + PAST_SWITCH_M } else { rules.margin_m() }
}

fn half_trip(rules: &Rules, leg: &Leg) -> HalfTrip {
    let (ways, head_m) = (&leg.corridor.ways, leg.corridor.head_m);
    HalfTrip {
        body: rules.stretch(ways, head_m - rules.train_m, head_m),
        path: rules.stretch(ways, head_m, leg.stop_m),
        lead: leg.lead,
        clears: leg.clears,
    }
}
