//! Gathers several routes and ranks them by the traction calculation.

use polureis_traction::TractionError;
use polureis_yard::{Piece, Yard};

use crate::profile::section;
use crate::router::Searcher;
use crate::weights::Weights;
use crate::{Cause, HalfTrip, Refusal, Request, Route, Router, TimedRoute, Timer};

/// After each find, its ways are made this much dearer, this many times over.
const DETOUR_FACTOR: f64 = 1.35;
const DETOURS: usize = 4;
/// A way on which the train stalls or runs away is all but closed, and the search repeated, up to this many times.
pub(crate) const FAILURE_FACTOR: f64 = 1e3;
const MOST_FAILURES: usize = 24;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    Distance,
    #[default]
    Time,
    Fuel,
}

impl Objective {
    fn of(self, timed: &TimedRoute) -> f64 {
        match self {
            Self::Distance => timed.route.distance_m(),
            Self::Time => timed.time_s(),
            Self::Fuel => timed.fuel_kg(),
        }
    }
}

impl Router {
    /// Different routes that this train can drive, each in its least time, the best first. There is at least one.
    ///
    /// For [`Objective::Time`], [`TimedRoute::time_gap_s`] tells how near each is to the fastest that there can be.
    pub fn candidates(
        &self,
        request: &Request,
        timer: &Timer,
        objective: Objective,
    ) -> Result<Vec<TimedRoute>, Refusal> {
        self.gather(request, timer, objective, true)
    }

    /// The best route, driven on the least fuel within `reserve_s` more than the least time.
    ///
    /// For [`Objective::Time`] that is the least time of any route, and a slower route may win by its fuel.
    /// For [`Objective::Fuel`] each route has the reserve on top of its own least time.
    pub fn best(
        &self,
        request: &Request,
        timer: &Timer,
        objective: Objective,
        reserve_s: f64,
    ) -> Result<TimedRoute, Refusal> {
        let several = objective == Objective::Fuel || (objective == Objective::Time && reserve_s > 0.0);
        let mut candidates = self.gather(request, timer, objective, several)?;
        if reserve_s > 0.0 {
            candidates.truncate(if objective == Objective::Distance { 1 } else { usize::MAX });
            let deadline_s = candidates[0].time_s() + reserve_s;
            candidates.retain(|timed| objective != Objective::Time || timed.time_s() <= deadline_s);
            for timed in &mut candidates {
                let slack_s = if objective == Objective::Time { deadline_s - timed.time_s() } else { reserve_s };
                timer.ease(&mut timed.half_trips, slack_s);
            }
            candidates.sort_by(|one, other| one.fuel_kg().total_cmp(&other.fuel_kg()));
        }
        Ok(candidates.swap_remove(0))
    }

    fn gather(
        &self,
        request: &Request,
        timer: &Timer,
        objective: Objective,
        several: bool,
    ) -> Result<Vec<TimedRoute>, Refusal> {
        let radii_m = request.min_radius_m.into_iter().chain(timer.consist().locomotive.min_radius_m);
        let request =
            Request { min_radius_m: radii_m.reduce(f64::max), consist: Some(timer.consist()), ..request.clone() };
        let mut searcher = Searcher::new(self, &request);
        let shortest = searcher.shortest()?;
        let must_move = !shortest.half_trips.is_empty();
        let mut pool = Pool {
            router: self,
            request: &request,
            timer,
            searcher,
            seen: Vec::new(),
            timed: Vec::new(),
            failures: Vec::new(),
        };
        if !pool.judge(shortest) {
            pool.find(&mut Weights::distance());
        }
        let mut time_bound_s = (objective == Objective::Time).then_some(0.0);
        if must_move && objective == Objective::Time {
            time_bound_s = pool.find_fastest(several);
        } else if must_move && (several || pool.timed.is_empty()) {
            pool.find_several();
        }
        let Pool { mut timed, failures, .. } = pool;
        timed.iter_mut().for_each(|timed| timed.time_bound_s = time_bound_s);
        timed.sort_by(|one, other| objective.of(one).total_cmp(&objective.of(other)));
        match failures.into_iter().next() {
            Some((cause, _)) if timed.is_empty() => Err(cause.into()),
            _ => Ok(timed),
        }
    }
}

struct Pool<'a> {
    router: &'a Router,
    request: &'a Request<'a>,
    timer: &'a Timer<'a>,
    searcher: Searcher<'a>,
    seen: Vec<Route>,
    timed: Vec<TimedRoute>,
    /// Each with the piece of track that is to blame.
    failures: Vec<(Cause, Piece)>,
}

impl Pool<'_> {
    fn best_s(&self) -> Option<f64> {
        self.timed.iter().map(TimedRoute::time_s).reduce(f64::min)
    }

    /// Returns a time that no route beats. Unless `several` are wanted, a proof ends the search.
    fn find_fastest(&mut self, several: bool) -> Option<f64> {
        let has_all = self.timed.is_empty();
        if has_all {
            self.find_several();
        }
        let (winner, bound_s) = self.searcher.challenge(self.timer, self.best_s()?);
        if let Some(route) = winner {
            self.judge(route);
        }
        if !has_all && (several || bound_s < self.best_s()?) {
            self.find_several();
        }
        Some(bound_s.min(self.best_s()?))
    }

    fn find_several(&mut self) {
        let network = &self.router.network;
        if !self.request.favourite.is_empty() {
            self.find(&mut Weights::along(network, self.request.favourite));
        }
        self.find(&mut Weights::fuel(network, self.timer));
        let mut weights = Weights::time(network, self.timer, self.request.conditions);
        for _ in 0..=DETOURS {
            let Some(route) = self.find(&mut weights) else { break };
            let pieces = route.half_trips.iter().flat_map(|half_trip| &half_trip.path.0);
            let mut ways: Vec<_> = pieces.map(|piece| network.locate(piece).0).collect();
            ways.dedup();
            ways.into_iter().for_each(|way| weights.shun(network, way, DETOUR_FACTOR));
        }
    }

    /// The cheapest route that keeps off the track where others have failed, as far as it can.
    fn find(&mut self, weights: &mut Weights) -> Option<Route> {
        let network = &self.router.network;
        let mut shunned = 0;
        loop {
            for (_, piece) in &self.failures[shunned..] {
                let way = network.locate(piece).0;
                if weights.per_m(way) < weights.least_per_m * FAILURE_FACTOR {
                    weights.shun(network, way, FAILURE_FACTOR);
                }
            }
            shunned = self.failures.len();
            let route = self.searcher.cheapest(weights).ok()?;
            if self.judge(route.clone()) || self.failures.len() >= MOST_FAILURES {
                return Some(route);
            }
        }
    }

    /// Times a route that has not been seen. Returns false if it fails.
    fn judge(&mut self, route: Route) -> bool {
        if self.seen.contains(&route) {
            return true;
        }
        self.seen.push(route.clone());
        match self.timer.time(route, self.request.train, self.request.conditions) {
            Ok(timed) => {
                self.timed.push(timed);
                true
            }
            Err(failure) => {
                let (error, half_trip) = *failure;
                let piece = steepest_piece(self.router.yard(), &error, &half_trip);
                self.failures.push((Cause::Traction { error, edge: piece.edge }, piece));
                false
            }
        }
    }
}

/// The piece under the train that does most to stall it, or to let it run away.
pub(crate) fn steepest_piece(yard: &Yard, error: &TractionError, half_trip: &HalfTrip) -> Piece {
    let sign = if matches!(error, TractionError::RunsAway { .. }) { -1.0 } else { 1.0 };
    let steepness = |piece: &Piece| {
        let section = section(yard, piece, f64::INFINITY);
        sign * (section.gradient_permille + section.curve_permille()) * piece.length_m()
    };
    let under_train = half_trip.body_after(error.at_m()).0.into_iter();
    under_train.max_by(|one, other| steepness(one).total_cmp(&steepness(other))).unwrap_or(half_trip.path.0[0])
}
