//! Shares a time reserve among half-trips.

use crate::thrift::{Outcome, frontier};
use crate::{HalfTrip, Run, TractionError};

/// Drives the half-trips on the least fuel within their least time plus `reserve_s`.
///
/// Each second of the reserve goes to the half-trip where it saves most. With no reserve, each is driven flat out.
pub fn least_fuel(half_trips: &[HalfTrip], reserve_s: f64) -> Result<Vec<Run>, TractionError> {
    if reserve_s.is_nan() || reserve_s <= 0.0 {
        return half_trips.iter().map(HalfTrip::fastest).collect();
    }
    let frontiers = half_trips.iter().map(frontier).collect::<Result<Vec<_>, _>>()?;
    let mut easings: Vec<(f64, usize)> = Vec::new();
    for (half_trip, frontier) in frontiers.iter().enumerate() {
        easings.extend(savings_kg_per_s(frontier).into_iter().map(|saving| (saving, half_trip)));
    }
    // The sort is stable, so each half-trip's easings keep their order.
    easings.sort_by(|one, other| other.0.total_cmp(&one.0));
    let mut chosen = vec![0; half_trips.len()];
    let mut left_s = reserve_s;
    for (_, half_trip) in easings {
        let frontier = &frontiers[half_trip][chosen[half_trip]..];
        left_s -= frontier[1].time_s - frontier[0].time_s;
        if left_s < 0.0 {
            break;
        }
        chosen[half_trip] += 1;
    }
    let styles = frontiers.iter().zip(chosen).map(|(frontier, chosen)| frontier[chosen].style);
    half_trips.iter().zip(styles).map(|(half_trip, style)| half_trip.drive(&style)).collect()
}

/// What each step along a frontier saves, by the slope of the frontier's convex hull there. It never rises.
fn savings_kg_per_s(frontier: &[Outcome]) -> Vec<f64> {
    let saving = |from: usize, to: usize| {
        (frontier[from].fuel_kg - frontier[to].fuel_kg) / (frontier[to].time_s - frontier[from].time_s).max(1e-9)
    };
    let mut hull = vec![0];
    for next in 1..frontier.len() {
        while let [.., before, last] = hull[..]
            && saving(before, last) <= saving(last, next)
        {
            hull.pop();
        }
        hull.push(next);
    }
    hull.windows(2).flat_map(|ends| std::iter::repeat_n(saving(ends[0], ends[1]), ends[1] - ends[0])).collect()
}
