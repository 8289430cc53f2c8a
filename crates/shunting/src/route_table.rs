//! The routes that one train can drive between tracks, with nothing else on the yard.

use polureis_routing::{Objective, Placement, Request, Router, Timer};
use polureis_yard::{Conditions, Lead, Stretch, TrackId};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RouteRow {
    pub from: TrackId,
    pub to: TrackId,
    pub distance_m: f64,
    pub reversals: usize,
    pub time_s: f64,
    pub fuel_kg: f64,
    /// The end that enters the track.
    pub lead: Lead,
    pub paths: Vec<Stretch>,
}

/// The fastest route from one track to each of `to` that can be reached.
///
/// The train starts in the middle of the useful length, with its locomotive on the left of the drawing.
pub fn route_table<'a>(
    router: &'a Router,
    timer: &'a Timer,
    from: TrackId,
    to: &'a [TrackId],
) -> impl Iterator<Item = RouteRow> + 'a {
    let (yard, train_m) = (router.yard(), timer.consist().length_m());
    let start = yard.track(from).longest_part().filter(|part| part.length_m() >= train_m).map(|part| {
        let x_at = |piece: polureis_yard::Piece| yard.node(yard.node_ahead(piece.direction())).at.x;
        let body = part.cut((part.length_m() - train_m) / 2.0, (part.length_m() + train_m) / 2.0);
        let runs_right = x_at(part.0[0].reversed()) < x_at(part.0[part.0.len() - 1]);
        Placement::new(if runs_right { body.reversed() } else { body })
    });
    to.iter().filter(move |&&to| to != from).filter_map(move |&to| {
        let timed = router
            .best(&Request::new(start.as_ref()?, &Conditions::default(), to), timer, Objective::Time, 0.0)
            .ok()?;
        let (route, time_s, fuel_kg) = (&timed.route, timed.time_s(), timed.fuel_kg());
        let (distance_m, reversals, lead) = (route.distance_m(), route.reversals(), route.end.last_lead?);
        let paths = timed.route.half_trips.into_iter().map(|half_trip| half_trip.path).collect();
        Some(RouteRow { from, to, distance_m, reversals, time_s, fuel_kg, lead, paths })
    })
}
