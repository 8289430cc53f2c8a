//! A kick: the train gathers speed and brakes, and the uncoupled cut rolls on to its place.

use polureis_traction::{CurvePoint, Mode, Section};
use polureis_yard::Conditions;

use crate::profile::profile;
use crate::{HalfTrip, Placement, Route, TimedHalfTrip, TimedRoute, Timer};

/// A free wagon's rolling resistance. It is an assumed figure.
const ROLLING_PERMILLE: f64 = 2.5;
/// What a metre of 1 ‰ takes from the square of the speed in km/h, with the rotating masses.
const KMH2_PER_PERMILLE_M: f64 = 0.24;
const SHORTEST_PUSH_M: f64 = 1.0;
const BISECTIONS: usize = 20;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Kick {
    /// What the train does.
    pub push: TimedRoute,
    pub release_kmh: f64,
    /// How long the cut still rolls once the train stands.
    pub rolling_s: f64,
}

/// The speed at `from_m` with which a cut ends the sections at `arrival_kmh`, and the time that it takes.
///
/// None if it would pass a limit, or arrive too fast even from rest.
fn roll(sections: &[Section], from_m: f64, arrival_kmh: f64) -> Option<(f64, f64)> {
    let mut left_m = sections.iter().map(|section| section.length_m).sum::<f64>() - from_m;
    let (mut speed_kmh, mut time_s) = (arrival_kmh, 0.0);
    for section in sections.iter().rev() {
        let length_m = section.length_m.min(left_m);
        if length_m <= 0.0 {
            break;
        }
        let permille = ROLLING_PERMILLE + section.gradient_permille + section.curve_permille();
        let squared = speed_kmh.powi(2) + KMH2_PER_PERMILLE_M * permille * length_m;
        let before_kmh = (squared > 0.0).then(|| squared.sqrt()).filter(|&kmh| kmh <= section.speed_limit_kmh)?;
        time_s += 3.6 * length_m / before_kmh.midpoint(speed_kmh);
        (speed_kmh, left_m) = (before_kmh, left_m - length_m);
    }
    Some((speed_kmh, time_s))
}

impl Timer<'_> {
    /// As [`Self::kick`] on a route's last half-trip, after the train has been drawn back along the others.
    pub fn kick_along(
        &self,
        route: &Route,
        start: &Placement,
        conditions: &Conditions,
        arrival_kmh: f64,
    ) -> Option<Kick> {
        let (whole, drawing_back) = route.half_trips.split_last()?;
        let mut back = self.time(Route::new(self.yard(), start, drawing_back.to_vec()), start, conditions).ok()?;
        let mut shunter_m = self.shunter_m(start.body.length_m());
        for timed in back.half_trips.iter().filter(|timed| timed.before.along_train_m > 0.0) {
            self.walk_to_leading_end(&mut shunter_m, timed.half_trip.lead, start.body.length_m());
        }
        let mut then = conditions.clone();
        then.switch_positions = back.switch_positions;
        let mut kick = self.clone().with_shunter_at(shunter_m).kick(whole, &back.route.end, &then, arrival_kmh)?;
        back.half_trips.append(&mut kick.push.half_trips);
        back.route.half_trips.append(&mut kick.push.route.half_trips);
        (kick.push.half_trips, kick.push.route.half_trips) = (back.half_trips, back.route.half_trips);
        Some(kick)
    }

    /// The push that sends a cut along `whole`, to arrive at `arrival_kmh`. None if no push does so safely.
    pub fn kick(&self, whole: &HalfTrip, start: &Placement, conditions: &Conditions, arrival_kmh: f64) -> Option<Kick> {
        let (limit_kmh, slowings) = (self.rule_limit_kmh(whole.lead), Self::temporary_limits(whole, conditions));
        let ahead = profile(self.yard(), whole, limit_kmh, &slowings).ahead;
        let push = |length_m: f64| {
            let half_trip = HalfTrip { path: whole.path.cut(0.0, length_m), clears: None, ..whole.clone() };
            let profile = profile(self.yard(), &half_trip, limit_kmh, &slowings);
            let run = polureis_traction::HalfTrip::new(self.train(), &profile).ok()?.fastest().ok()?;
            let release: CurvePoint =
                *run.curve.iter().rfind(|point| matches!(point.mode, Mode::Power | Mode::Hold))?;
            let (needed_kmh, roll_s) = roll(&ahead, release.distance_m, arrival_kmh)?;
            let rolling_s = (roll_s - (run.time_s - release.time_s)).max(0.0);
            (release.speed_kmh >= needed_kmh).then_some((half_trip, profile, run, needed_kmh, rolling_s))
        };
        let (mut short_m, mut long_m) = (SHORTEST_PUSH_M, whole.path.length_m() - SHORTEST_PUSH_M);
        let mut best = push(long_m)?;
        for _ in 0..BISECTIONS {
            let middle_m = short_m.midpoint(long_m);
            match push(middle_m) {
                Some(enough) => (long_m, best) = (middle_m, enough),
                None => short_m = middle_m,
            }
        }
        let (half_trip, profile, run, release_kmh, rolling_s) = best;
        if !self.markers_to_stop_at(&whole.path).is_empty() || run.top_speed_kmh() > release_kmh + 0.5 {
            return None;
        }
        let mut switches = conditions.clone();
        let mut before = self.stops(whole, &mut switches, false).swap_remove(0).pause;
        self.walk_along(&mut before, whole, false, &mut self.shunter_m(whole.body.length_m()));
        let turns = start.last_lead == Some(whole.lead.opposite());
        before.change_of_direction_s = turns.then_some(self.times().change_of_direction_s);
        let push = TimedRoute {
            time_bound_s: None,
            route: Route::new(self.yard(), start, vec![half_trip.clone()]),
            half_trips: vec![TimedHalfTrip { before, half_trip, stops_at: None, profile, run }],
            idle_fuel_kg_h: self.consist().locomotive.idle_fuel_kg_h,
            switch_positions: switches.switch_positions,
        };
        Some(Kick { push, release_kmh, rolling_s })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cut_needs_the_speed_that_its_way_takes_from_it() {
        // 3² + 0.24 × (2.5 + 1.5) × 75 = 81, and 75 m at a mean of 6 km/h take 45 s.
        let (speed_kmh, time_s) = roll(&[Section::new(100.0, 15.0, 1.5, None)], 25.0, 3.0).unwrap();
        assert!((speed_kmh - 9.0).abs() < 1e-9 && (time_s - 45.0).abs() < 1e-9);
        assert_eq!(roll(&[Section::new(100.0, 15.0, -4.0, None)], 0.0, 3.0), None);
    }
}
