//! The least time by listing every route edge by edge, and putting each through the traction calculation.

use polureis_routing::{HalfTrip, Placement, Route, Timer};
use polureis_yard::{DirectedEdge, Lead, Stretch, Yard};

use crate::random_yards::Case;

/// The routes grow as a power of their time, so the listing of a slow one is given up.
const MOST_STEPS: usize = 1500;

pub(crate) struct Listing<'a> {
    yard: &'a Yard,
    case: &'a Case,
    timer: &'a Timer<'a>,
    /// Routes are made by changing a copy of this one.
    pattern: &'a Route,
    /// No route is followed that would take longer than this even at the limits.
    most_s: f64,
    steps: usize,
    pub least_s: f64,
    pub routes: usize,
}

impl<'a> Listing<'a> {
    pub(crate) fn of(yard: &'a Yard, case: &'a Case, timer: &'a Timer, pattern: &'a Route, most_s: f64) -> Self {
        let mut listing = Self { yard, case, timer, pattern, most_s, steps: 0, least_s: f64::INFINITY, routes: 0 };
        listing.move_off(&[], case.body.clone(), Lead::Locomotive);
        listing.move_off(&[], case.body.reversed(), Lead::Wagons);
        listing
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.steps <= MOST_STEPS
    }

    fn move_off(&mut self, done: &[HalfTrip], body: Stretch, lead: Lead) {
        let mut now = self.pattern.half_trips[0].clone();
        let mut rest = body.0[body.0.len() - 1];
        (rest.from_m, rest.to_m) = (rest.to_m, self.yard.whole(rest.direction()).to_m);
        let mut path = Stretch(vec![rest]).cut(0.0, f64::INFINITY);
        if let Some(out) = done.last() {
            // The train comes back over the margin, as it went.
            let (swept, margin_m) = (out.swept().reversed(), self.yard.settings().switch_margin_m);
            path = swept.cut(body.length_m(), body.length_m() + margin_m);
        }
        (now.body, now.path, now.lead) = (body, path, lead);
        self.go_on(done, &now);
    }

    /// The leading end is at a node.
    fn go_on(&mut self, done: &[HalfTrip], now: &HalfTrip) {
        self.steps += 1;
        if !self.is_complete() || !self.is_free(now) || self.at_the_limits_s(done, now) > self.most_s {
            return;
        }
        let (yard, train_m, swept) = (self.yard, now.body.length_m(), now.swept());
        let margin_m = yard.settings().switch_margin_m;
        for passage in yard.onward(swept.0[swept.0.len() - 1].direction()) {
            // A reversal is made to change legs.
            if done.last().is_some_and(|out| {
                now.path.length_m() < margin_m + 1e-6 && entered_by(out, margin_m) == Some(passage.onto.reversed())
            }) {
                continue;
            }
            let next = Stretch(vec![yard.whole(passage.onto)]);
            let useful = yard.track(self.case.track).useful.iter().filter(|part| part.length_m() >= train_m);
            for clear in useful.map(|part| part.0[0]).filter(|clear| clear.edge == passage.onto.edge) {
                let clear = if clear.direction() == passage.onto { clear } else { clear.reversed() };
                self.arrive(done, extended(now, &next.cut(0.0, yard.gap_ahead_m(&clear.reversed()) + train_m)));
            }
            self.go_on(done, &extended(now, &next));
            if yard.onward(passage.onto.reversed()).len() > 1 {
                self.run_clear(done, now, &next);
            }
        }
    }

    fn run_clear(&mut self, done: &[HalfTrip], now: &HalfTrip, room: &Stretch) {
        let need_m = now.body.length_m() + self.yard.settings().switch_margin_m;
        if room.length_m() < need_m - 1e-6 {
            for passage in self.yard.onward(room.0[room.0.len() - 1].direction()) {
                self.run_clear(done, now, &room.followed_by(&Stretch(vec![self.yard.whole(passage.onto)])));
            }
            return;
        }
        let out = extended(now, &room.cut(0.0, need_m));
        if self.is_free(&out) {
            let body = out.body_after(out.path.length_m()).reversed();
            self.move_off(&[done, &[out]].concat(), body, now.lead.opposite());
        }
    }

    fn arrive(&mut self, done: &[HalfTrip], last: HalfTrip) {
        if self.is_free(&last) && self.case.lead.is_none_or(|lead| lead == last.lead) {
            let mut route = self.pattern.clone();
            route.half_trips = [done, &[last]].concat();
            let time_s = self.timer.time_s(&route, &Placement::new(self.case.body.clone()), &self.case.conditions);
            self.least_s = self.least_s.min(time_s.unwrap_or(f64::INFINITY));
            self.routes += 1;
        }
    }

    fn at_the_limits_s(&self, done: &[HalfTrip], now: &HalfTrip) -> f64 {
        let pieces = done.iter().chain([now]).flat_map(|half_trip| &half_trip.path.0);
        let limit_kmh = |edge| self.yard.edge(edge).speed_limit_kmh.unwrap_or(self.yard.settings().speed_limit_kmh);
        let turning_s = polureis_routing::OperationTimes::default().change_of_direction_s * done.len() as f64;
        pieces.map(|piece| piece.length_m() * 3.6 / limit_kmh(piece.edge)).sum::<f64>() + turning_s
    }

    fn is_free(&self, half_trip: &HalfTrip) -> bool {
        let (yard, conditions, path, swept) = (self.yard, &self.case.conditions, &half_trip.path, half_trip.swept());
        let behind = swept.0[0].reversed();
        let ahead = swept.measured().map(|(at_m, piece)| {
            (yard.node_ahead(piece.direction()), at_m + piece.length_m() + yard.gap_ahead_m(piece))
        });
        let nodes: Vec<_> =
            [(yard.node_ahead(behind.direction()), -yard.gap_ahead_m(&behind))].into_iter().chain(ahead).collect();
        let train_m = half_trip.body.length_m();
        let meets_its_tail = nodes.iter().enumerate().any(|(index, &(node, at_m))| {
            nodes[..index].iter().any(|first| first.0 == node && at_m - first.1 < train_m + 2.0 * yard.fouling_m(node))
        });
        let entered = |at_m: f64| at_m >= train_m && at_m < swept.length_m();
        let fouled = |group| Stretch(yard.fouled_by(group).into_iter().map(|(_, piece)| piece).collect());
        !meets_its_tail
            && !nodes.iter().any(|&(node, at_m)| entered(at_m) && conditions.closed_nodes.contains(&node))
            && !path.0.iter().any(|piece| conditions.closed_edges.contains(&piece.edge))
            && !conditions.standing.iter().any(|group| path.overlaps(group) || path.overlaps(&fouled(group)))
    }
}

/// The edge by which a half-trip comes to the switch that it runs clear of.
fn entered_by(out: &HalfTrip, margin_m: f64) -> Option<DirectedEdge> {
    out.swept().cut(0.0, out.path.length_m() - margin_m).0.last().map(|piece| piece.direction())
}

fn extended(half_trip: &HalfTrip, more: &Stretch) -> HalfTrip {
    let mut longer = half_trip.clone();
    longer.path = half_trip.path.followed_by(more);
    longer
}
