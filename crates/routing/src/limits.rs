//! The speed limits that the operating rules and the day's orders put on a half-trip.

use polureis_traction::Profile;
use polureis_yard::{Conditions, Lead, MarkerKind};

use crate::profile::{Slowing, profile};
use crate::{HalfTrip, Timer};

/// On approaching wagons, and wagons first through a gate.
const CREEP_KMH: f64 = 3.0;
/// The last metres of a half-trip that ends this near to standing vehicles are crept. It is an assumed figure.
const APPROACH_M: f64 = 15.0;
const GATEWAY_M: f64 = 1.0;

impl Timer<'_> {
    /// The operating rules' limit for shunting on free track.
    pub(crate) fn rule_limit_kmh(&self, lead: Lead) -> f64 {
        let consist = self.consist();
        match lead {
            _ if consist.wagons.is_empty() => 60.0,
            _ if consist.wagons.iter().any(|wagon| wagon.dangerous || wagon.no_kick) => 15.0,
            Lead::Wagons => 25.0,
            Lead::Locomotive if consist.air_brakes => 60.0,
            Lead::Locomotive => 40.0,
        }
    }

    /// The train never runs faster; and never faster with the wagons leading than with the locomotive.
    pub(crate) fn top_kmh(&self, lead: Lead) -> f64 {
        self.rule_limit_kmh(lead).min(self.consist().locomotive.max_speed_kmh)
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
        let mut creep = |from_m, to_m| slowings.push(Slowing { from_m, to_m, limit_kmh: CREEP_KMH });
        if conditions.standing.iter().any(|group| yard.is_ahead(&swept, APPROACH_M, group)) {
            creep(swept.length_m() - APPROACH_M, f64::INFINITY);
        }
        if half_trip.lead == Lead::Wagons && !self.consist().wagons.is_empty() {
            let gates = self.gates_and_crossings(&swept).into_iter().filter(|passed| passed.kind == MarkerKind::Gate);
            gates.for_each(|gate| creep(gate.at_m - GATEWAY_M, gate.at_m + GATEWAY_M));
        }
        profile(yard, half_trip, self.rule_limit_kmh(half_trip.lead), &slowings)
    }
}
