//! The speed limits that the operating rules and the day's orders put on a half-trip.

use polureis_traction::Profile;
use polureis_yard::{Conditions, Lead, MarkerKind, Stretch, Wagon};

use crate::profile::{Slowing, profile};
use crate::{HalfTrip, Timer};

/// On approaching wagons, and wagons first through a gate or onto a tippler.
const CREEP_KMH: f64 = 3.0;
/// The last metres of a half-trip that ends this near to standing vehicles are crept. It is an assumed figure.
const APPROACH_M: f64 = 15.0;
/// It is an assumed figure.
const WEIGHING_KMH: f64 = 5.0;
const GATEWAY_M: f64 = 1.0;

impl Timer<'_> {
    /// The operating rules' limit for shunting on free track.
    pub(crate) fn rule_limit_kmh(&self, lead: Lead) -> f64 {
        let consist = self.consist();
        match lead {
            _ if consist.wagons.is_empty() => 60.0,
            _ if consist.wagons.iter().any(Wagon::needs_care) => 15.0,
            _ if consist.is_pushed(lead) => 25.0,
            _ if consist.air_brakes => 60.0,
            _ => 40.0,
        }
    }

    /// The train never runs faster; and never faster with the wagons leading than with the locomotive.
    pub(crate) fn top_kmh(&self, lead: Lead) -> f64 {
        let limit_kmh = self.rule_limit_kmh(lead).max(self.rule_limit_kmh(Lead::Wagons));
        limit_kmh.min(self.consist().locomotive.max_speed_kmh)
    }

    pub(crate) fn temporary_limits(half_trip: &HalfTrip, conditions: &Conditions) -> Vec<Slowing> {
        let mut slowings = Vec::new();
        for (from_m, piece) in half_trip.swept().measured() {
            let limits = conditions.speed_limits_kmh.iter().filter(|(edge, _)| *edge == piece.edge);
            let to_m = from_m + piece.length_m();
            slowings.extend(limits.map(|&(_, limit_kmh)| Slowing { from_m, to_m, limit_kmh }));
        }
        slowings
    }

    pub(crate) fn profile(&self, half_trip: &HalfTrip, conditions: &Conditions) -> Profile {
        let (yard, swept) = (self.yard(), half_trip.swept());
        let mut slowings = Self::temporary_limits(half_trip, conditions);
        let ahead = Stretch(swept.0.last().map(|end| yard.beyond(end, APPROACH_M)).unwrap_or_default());
        if conditions.standing.iter().any(|group| ahead.overlaps(group)) {
            slowings.push(Slowing { from_m: swept.length_m() - APPROACH_M, to_m: f64::INFINITY, limit_kmh: CREEP_KMH });
        }
        for passed in self.markers_to_stop_at(&swept) {
            let limit_kmh = match passed.kind {
                MarkerKind::Gate | MarkerKind::Tippler if self.consist().is_pushed(half_trip.lead) => CREEP_KMH,
                MarkerKind::Scales => WEIGHING_KMH,
                _ => continue,
            };
            slowings.push(Slowing { from_m: passed.at_m - GATEWAY_M, to_m: passed.at_m + GATEWAY_M, limit_kmh });
        }
        profile(yard, half_trip, self.rule_limit_kmh(half_trip.lead), &slowings)
    }
}
