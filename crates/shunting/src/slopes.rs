//! Where wagons with their brakes out could run away from the train.

use polureis_routing::HalfTrip;
use polureis_yard::{Consist, Stretch, Yard};

use crate::map::body_after;
use crate::{Caution, Securing};

const SAMPLE_M: f64 = 10.0;

/// The caution for a half-trip on which such wagons are downhill of the locomotive, on a steep gradient.
pub(crate) fn runaway_caution(yard: &Yard, consist: &Consist, half_trip: &HalfTrip) -> Option<Caution> {
    let is_steep = |stretch: &Stretch| {
        stretch.0.iter().filter_map(|piece| yard.edge(piece.edge).gradient_permille).any(Securing::needs_protection)
    };
    if consist.air_brakes || consist.wagons.is_empty() || !(is_steep(&half_trip.body) || is_steep(&half_trip.path)) {
        return None;
    }
    let path_m = half_trip.path.length_m();
    let mut gradient_permille = 0.0_f64;
    for sample in 0..=(path_m / SAMPLE_M).ceil() as usize {
        let body = body_after(half_trip, path_m.min(sample as f64 * SAMPLE_M));
        let [behind, _, ahead] = consist.parts_of(&body);
        for towards_locomotive in [behind, ahead.reversed()] {
            gradient_permille = gradient_permille.max(yard.mean_gradient_permille(&towards_locomotive));
        }
    }
    Securing::needs_protection(gradient_permille).then_some(Caution::BrakesOutOnSlope { gradient_permille })
}
