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
    let frontiers = half_trips.iter().map(Frontier::of).collect::<Result<Vec<_>, _>>()?;
    Frontier::share(&half_trips.iter().zip(&frontiers).collect::<Vec<_>>(), reserve_s)
}

/// The ways of driving one half-trip that none beats in both time and fuel. They are slow to find, and worth keeping.
#[derive(Clone, Debug)]
pub struct Frontier {
    outcomes: Vec<Outcome>,
    easings: Vec<Easing>,
}

/// A side of a frontier's convex hull: what a second saves on it, and the outcome at which it ends.
#[derive(Clone, Copy, Debug)]
struct Easing {
    saving_kg_per_s: f64,
    end: usize,
}

impl Frontier {
    pub fn of(half_trip: &HalfTrip) -> Result<Self, TractionError> {
        frontier(half_trip).map(|outcomes| Self { easings: easings(&outcomes), outcomes })
    }

    /// As [`least_fuel`], for half-trips that each come with their own frontier.
    pub fn share(half_trips: &[(&HalfTrip, &Self)], reserve_s: f64) -> Result<Vec<Run>, TractionError> {
        Self::share_at_a_price(half_trips, reserve_s, 0.0)
    }

    /// As [`Self::share`], where each second spent burns so much more elsewhere. It is spent only if it saves more.
    pub fn share_at_a_price(
        half_trips: &[(&HalfTrip, &Self)],
        reserve_s: f64,
        price_kg_per_s: f64,
    ) -> Result<Vec<Run>, TractionError> {
        let mut easings: Vec<(Easing, usize)> = Vec::new();
        for (index, (_, frontier)) in half_trips.iter().enumerate() {
            easings.extend(frontier.easings.iter().map(|&easing| (easing, index)));
        }
        easings.retain(|(easing, _)| easing.saving_kg_per_s > price_kg_per_s);
        // The sort is stable, so each half-trip's easings keep their order.
        easings.sort_by(|one, other| other.0.saving_kg_per_s.total_cmp(&one.0.saving_kg_per_s));
        let (mut chosen, mut left_s) = (vec![0; half_trips.len()], reserve_s);
        for (easing, index) in easings {
            let side = &half_trips[index].1.outcomes[chosen[index]..=easing.end];
            let affordable = side[1..].partition_point(|outcome| outcome.time_s - side[0].time_s <= left_s);
            let burnt_kg = |place: usize| side[place].fuel_kg + price_kg_per_s * side[place].time_s;
            let taken = (0..=affordable).min_by(|&one, &other| burnt_kg(one).total_cmp(&burnt_kg(other))).unwrap_or(0);
            left_s -= side[taken].time_s - side[0].time_s;
            chosen[index] += taken;
            if chosen[index] < easing.end {
                break;
            }
        }
        let drive = |((half_trip, frontier), chosen): (&(&HalfTrip, &Self), usize)| {
            half_trip.drive(&frontier.outcomes[chosen].style)
        };
        half_trips.iter().zip(chosen).map(drive).collect()
    }
}

/// The saving never rises from one to the next.
fn easings(frontier: &[Outcome]) -> Vec<Easing> {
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
    hull.windows(2).map(|ends| Easing { saving_kg_per_s: saving(ends[0], ends[1]), end: ends[1] }).collect()
}
