//! The longitudinal profile of a half-trip.

use polureis_traction::{Profile, Section};
use polureis_yard::{EPSILON_M, NodeId, Passage, Piece, Stretch, Yard};

use crate::HalfTrip;

pub(crate) fn section(yard: &Yard, piece: &Piece, rule_limit_kmh: f64) -> Section {
    let edge = yard.edge(piece.edge);
    let limit_kmh = edge.speed_limit_kmh.unwrap_or(yard.settings().speed_limit_kmh).min(rule_limit_kmh);
    let gradient_permille = edge.gradient_permille.unwrap_or(0.0) * if piece.is_forward() { 1.0 } else { -1.0 };
    Section::new(piece.length_m(), limit_kmh, gradient_permille, edge.radius_m)
}

/// A node that a stretch runs through.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crossed {
    pub node: NodeId,
    pub at_m: f64,
    pub passage: Passage,
    /// How far before the node its fouling zone begins; 0 from the toe.
    pub zone_before_m: f64,
    pub zone_after_m: f64,
}

pub(crate) fn crossed<'a>(yard: &'a Yard, stretch: &'a Stretch) -> impl Iterator<Item = Crossed> + 'a {
    stretch.0.iter().zip(stretch.measured().skip(1)).filter_map(|(before, (at_m, after))| {
        let (from, onto) = (before.direction(), after.direction());
        Some(Crossed {
            node: yard.node_ahead(from),
            at_m,
            passage: *yard.passage(from, onto)?,
            zone_before_m: yard.zone_ahead_m(from),
            zone_after_m: yard.zone_ahead_m(onto.reversed()),
        })
    })
}

/// A lower limit between two distances along all that a half-trip sweeps.
#[derive(Clone, Copy)]
pub(crate) struct Slowing {
    pub from_m: f64,
    pub to_m: f64,
    pub limit_kmh: f64,
}

pub(crate) fn profile(yard: &Yard, half_trip: &HalfTrip, rule_limit_kmh: f64, slowings: &[Slowing]) -> Profile {
    let (swept, train_m) = (half_trip.swept(), half_trip.body.length_m());
    // A turnout's curve lies on the side of its legs, whatever edges make them up.
    let curves: Vec<(f64, f64, f64)> = crossed(yard, &swept)
        .filter_map(|node| {
            let curve = node.passage.curve?;
            let share_before = node.zone_before_m / (node.zone_before_m + node.zone_after_m).max(EPSILON_M);
            let from_m = node.at_m - curve.length_m * share_before;
            Some((from_m, from_m + curve.length_m, curve.radius_m))
        })
        .collect();
    let mut profile = Profile::new(Vec::new());
    profile.lead = half_trip.lead;
    for (at_m, piece) in swept.measured() {
        let end_m = at_m + piece.length_m();
        let inner = curves.iter().flat_map(|curve| [curve.0, curve.1]).chain([train_m]);
        let inner = inner.chain(slowings.iter().flat_map(|slowing| [slowing.from_m, slowing.to_m]));
        let mut bounds_m: Vec<f64> =
            inner.filter(|&cut_m| cut_m > at_m && cut_m < end_m).chain([at_m, end_m]).collect();
        bounds_m.sort_by(f64::total_cmp);
        for part in bounds_m.windows(2).filter(|part| part[1] - part[0] > 1e-9) {
            let middle_m = part[0].midpoint(part[1]);
            let mut section = section(yard, piece, rule_limit_kmh);
            let turnouts = curves.iter().filter(|curve| (curve.0..curve.1).contains(&middle_m)).map(|curve| curve.2);
            section.radius_m = turnouts.chain(section.radius_m).reduce(f64::min);
            section.length_m = part[1] - part[0];
            let slowed = slowings.iter().filter(|slowing| (slowing.from_m..slowing.to_m).contains(&middle_m));
            section.speed_limit_kmh = slowed.map(|slowing| slowing.limit_kmh).fold(section.speed_limit_kmh, f64::min);
            if middle_m < train_m { &mut profile.under_train } else { &mut profile.ahead }.push(section);
        }
    }
    profile
}
