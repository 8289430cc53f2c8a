//! Drives a route step by step, and panics where a real train could not.

use std::collections::HashMap;

use polureis_routing::{HalfTrip, Request};
use polureis_yard::{Conditions, Lead, Piece, Stretch, Yard};

const TOLERANCE_M: f64 = 0.01;

fn follows(yard: &Yard, first: &Piece, second: &Piece) -> bool {
    if first.edge == second.edge {
        return (first.to_m - second.from_m).abs() < TOLERANCE_M && first.is_forward() == second.is_forward();
    }
    yard.gap_ahead_m(first) < TOLERANCE_M
        && yard.gap_ahead_m(&second.reversed()) < TOLERANCE_M
        && yard.passage(first.direction(), second.direction()).is_some()
}

pub(crate) fn replay<'a>(yard: &Yard, request: &Request, half_trips: impl IntoIterator<Item = &'a HalfTrip>) {
    let (body, last_lead) = drive(yard, &request.train.body, request.conditions, half_trips);
    let useful: Vec<_> = yard.track(request.track).useful.iter().flat_map(|part| &part.0).collect();
    let covers = |clear: &Piece, piece: &Piece| {
        let ((low_m, high_m), (from_m, to_m)) = (clear.span_m(), piece.span_m());
        clear.edge == piece.edge && low_m < from_m + TOLERANCE_M && to_m < high_m + TOLERANCE_M
    };
    assert!(body.0.iter().all(|piece| useful.iter().any(|clear| covers(clear, piece))), "outside the useful length");
    assert!(request.lead.is_none() || request.lead == last_lead, "the wrong end leads");
}

/// Returns where the train ends, and the end that led there.
pub(crate) fn drive<'a>(
    yard: &Yard,
    start: &Stretch,
    conditions: &Conditions,
    half_trips: impl IntoIterator<Item = &'a HalfTrip>,
) -> (Stretch, Option<Lead>) {
    let (train_m, margin_m) = (start.length_m(), yard.settings().switch_margin_m);
    let (mut body, mut lead) = (start.clone(), Lead::Locomotive);
    let (mut behind, mut ahead) = (Stretch::default(), Stretch::default());
    let mut last_lead = None;
    for half_trip in half_trips {
        let path = &half_trip.path;
        if half_trip.lead != lead {
            (body, lead, behind, ahead) = (body.reversed(), half_trip.lead, ahead.reversed(), behind.reversed());
        }
        let swept = Stretch([body.0.as_slice(), &path.0].concat());
        assert!(swept.0.windows(2).all(|pair| follows(yard, &pair[0], &pair[1])), "broken: {swept:?}");
        let early = path.cut(0.0, ahead.length_m() - TOLERANCE_M);
        assert!(early.0.iter().all(|piece| ahead.0.iter().any(|held| held.edge == piece.edge)), "inside the margin");
        assert!(path.0.iter().all(|piece| !conditions.closed_edges.contains(&piece.edge)), "on a closed edge");
        for standing in &conditions.standing {
            let fouled = Stretch(yard.fouled_by(standing).into_iter().map(|(_, piece)| piece).collect());
            assert!(!path.overlaps(standing) && !path.overlaps(&fouled), "into standing wagons");
        }
        let mut passed = HashMap::new();
        for (before, (at_m, after)) in swept.0.iter().zip(swept.measured().skip(1)) {
            let node = yard.node_ahead(before.direction());
            if before.edge != after.edge {
                let earlier_m = passed.insert(node, at_m).unwrap_or(f64::NEG_INFINITY);
                if at_m > train_m - TOLERANCE_M {
                    assert!(!conditions.closed_nodes.contains(&node), "through a closed node");
                    assert!(at_m - earlier_m > train_m + 2.0 * yard.fouling_m(node) - TOLERANCE_M, "meets its tail");
                }
            }
        }
        let held = behind.followed_by(&swept);
        let tail_m = held.length_m() - train_m;
        (body, behind) = (held.cut(tail_m, f64::INFINITY), held.cut(tail_m - margin_m, tail_m));
        ahead = ahead.cut(path.length_m(), margin_m);
        last_lead = Some(lead);
    }
    (body, last_lead)
}
