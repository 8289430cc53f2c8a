//! The places at which a route may end.

use polureis_yard::{EPSILON_M, TrackId};

use crate::corridor::Rules;
use crate::network::Way;
use crate::{Barrier, Cause, Request};

/// A place at which the leading end may finish.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stop {
    pub way: Way,
    pub head_m: f64,
    pub track: TrackId,
}

/// Where the train is just wholly on a track.
pub(crate) fn entries<'a>(rules: &'a Rules, track: TrackId) -> impl Iterator<Item = Stop> + 'a {
    let parts = rules.yard.track(track).useful.iter();
    let long_enough = parts.filter(|part| part.length_m() >= rules.train_m - EPSILON_M);
    let first_pieces = long_enough.flat_map(|part| [part.0[0], part.0[part.0.len() - 1].reversed()]);
    let places = first_pieces.map(|piece| rules.network.locate(&piece));
    places.map(move |(way, at_m)| Stop { way, head_m: at_m + rules.train_m, track })
}

/// In order of way.
pub(crate) fn stops_of(rules: &Rules, request: &Request) -> Vec<Stop> {
    let asked = request.stops.iter().map(|&(heading, at_m)| rules.network.place(heading, at_m));
    let mut stops: Vec<_> = match request.stops {
        [] => entries(rules, request.track).collect(),
        _ => asked.map(|(way, head_m)| Stop { way, head_m, track: request.track }).collect(),
    };
    stops.sort_by_key(|stop| stop.way);
    stops
}

/// The cause, if a barrier at `stop.0` keeps the leading end from a stop at `head_m`.
pub(crate) fn short_of_stop(
    rules: &Rules,
    request: &Request,
    stop: Option<(f64, Barrier)>,
    head_m: f64,
) -> Option<Cause> {
    let (at_m, barrier) = stop.filter(|stop| stop.0 < head_m - EPSILON_M)?;
    let train_m = rules.train_m;
    let free_m = train_m - (head_m - at_m);
    Some(match barrier {
        Barrier::Standing { .. } | Barrier::End { .. } if free_m >= 0.0 && request.stops.is_empty() => {
            Cause::TrackTaken { track: request.track, train_m, free_m, barrier }
        }
        _ => Cause::Blocked(barrier),
    })
}
