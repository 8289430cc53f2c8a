//! Asks the router for the way from one row's end to another's.

use polureis_routing::{Placement, Request, Route, Router};
use polureis_shunting::YardState;
use polureis_yard::{Conditions, Consist, EPSILON_M, Lead, Stretch, Wagon, Yard};

use crate::rows::Row;

/// An occupied row is blocked from this far inside its ends, so that a train can still come up to it.
pub(crate) const INSET_M: f64 = 0.1;
/// What a reversal weighs beside the metres of a route.
const REVERSAL_M: f64 = 150.0;

/// A row and one of its ends.
pub(crate) type Place<'r> = (&'r Row, usize);

pub(crate) struct Scout<'a> {
    router: &'a Router,
    now: &'a YardState,
    pub conditions: Conditions,
    /// A refusal says what is in the way.
    pub explains: bool,
}

pub(crate) fn weight_m(route: &Route) -> f64 {
    route.distance_m() + REVERSAL_M * route.reversals() as f64
}

/// How far inside a row's end the last wagon of a train is taken to stand.
pub(crate) fn inside_m(row: &Row, train_m: f64) -> f64 {
    train_m.min(row.part.length_m() - 3.0 * INSET_M)
}

/// A train that has been pushed just inside a row's end.
pub(crate) fn train_at(yard: &Yard, (row, end): Place, train_m: f64) -> Option<Placement> {
    let mut body = row.inward(end).cut(0.0, inside_m(row, train_m)).reversed();
    while body.length_m() < train_m - 2.0 * EPSILON_M {
        let last = *body.0.last()?;
        let mut next = yard.whole(last.direction());
        next.from_m = last.to_m;
        if next.length_m() < 2.0 * EPSILON_M {
            next = yard.whole(yard.onward(last.direction()).first()?.onto);
        }
        body.push(next);
    }
    let mut train = Placement::new(body.cut(0.0, train_m));
    train.last_lead = Some(Lead::Wagons);
    Some(train)
}

impl<'a> Scout<'a> {
    /// Only these stretches have vehicles on them.
    pub(crate) fn new(router: &'a Router, now: &'a YardState, standing: Vec<Stretch>) -> Self {
        let mut conditions = now.conditions.clone();
        conditions.standing = standing;
        Self { router, now, conditions, explains: false }
    }

    /// Puts the request for a train to come up to a row's end, with its wagons first if it `is_loaded`.
    pub(crate) fn ask<T>(
        &self,
        train: &Placement,
        (row, end): Place,
        is_loaded: bool,
        answer: impl FnOnce(&Request) -> T,
    ) -> T {
        let entry = row.entry(end);
        let stops = [(entry.direction(), entry.from_m)];
        let light: &Consist = &self.now.consist;
        let mut request = Request::new(train, &self.conditions, row.track);
        (request.lead, request.stops, request.closes_up) = (is_loaded.then_some(Lead::Wagons), &stops, true);
        (request.min_radius_m, request.consist) = (light.locomotive.min_radius_m, Some(light));
        request.is_curt = !self.explains;
        answer(&request)
    }

    /// Of the locomotive alone, from where it is.
    pub(crate) fn light(&self, to: Place) -> Result<Route, polureis_routing::Refusal> {
        let wagons_m = Wagon::total_length_m(&self.now.consist.wagons);
        let alone = Placement::new(self.now.train.body.cut(wagons_m, f64::INFINITY));
        self.ask(&alone, to, false, |request| self.router.shortest(request))
    }

    /// Of the locomotive with so many metres of wagons.
    pub(crate) fn between(&self, from: Place, to: Place, wagons_m: f64) -> Option<Route> {
        let train = train_at(self.router.yard(), from, self.now.consist.locomotive.length_m + wagons_m)?;
        self.ask(&train, to, wagons_m > 0.0, |request| self.router.shortest(request).ok())
    }

    /// The best between any of their ends.
    pub(crate) fn between_rows(&self, from: &Row, to: &Row, wagons_m: f64) -> Option<Route> {
        let pairs = from.open_ends().flat_map(|one| to.open_ends().map(move |other| (one, other)));
        let routes = pairs.filter_map(|(one, other)| self.between((from, one), (to, other), wagons_m));
        routes.min_by(|one, other| weight_m(one).total_cmp(&weight_m(other)))
    }
}

/// Whether a route runs on any of a stretch.
pub(crate) fn runs_on(route: &Route, at: &Stretch) -> bool {
    route.half_trips.iter().any(|half_trip| half_trip.path.overlaps(at))
}
