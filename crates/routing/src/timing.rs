//! Times a route: the half-trips by the traction calculation, and the stands between them.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use polureis_traction::{Driving, Estimator, Profile, Run, TractionError, Train, least_fuel};
use polureis_yard::{Conditions, Consist, DirectedEdge, Drive, Lead, NodeId, SwitchPosition, Yard};

use crate::stops::stopping_markers;
use crate::{HalfTrip, Placement, Route};

/// The times of the operations between half-trips. No source has confirmed the defaults.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OperationTimes {
    pub change_of_direction_s: f64,
    pub hand_throw_s: f64,
    pub powered_throw_s: f64,
    pub walk_s_per_m: f64,
    pub unlock_s: f64,
    pub gate_s: f64,
    pub level_crossing_s: f64,
    /// What any walk takes, however short.
    pub walk_s: f64,
    pub permission_s: f64,
    pub derailer_s: f64,
    pub weighing_s: f64,
    pub weighing_s_per_wagon: f64,
    pub tippler_s: f64,
    pub local_operation_s: f64,
}

impl Default for OperationTimes {
    fn default() -> Self {
        Self {
            change_of_direction_s: 9.0,
            hand_throw_s: 3.0,
            powered_throw_s: 3.0,
            walk_s_per_m: 0.6,
            unlock_s: 30.0,
            gate_s: 60.0,
            level_crossing_s: 30.0,
            walk_s: 0.0,
            permission_s: 120.0,
            derailer_s: 30.0,
            weighing_s: 30.0,
            weighing_s_per_wagon: 15.0,
            tippler_s: 120.0,
            local_operation_s: 60.0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Throw {
    pub switch: NodeId,
    pub to: SwitchPosition,
    pub drive: Drive,
    /// How far the switch is ahead of the standing train.
    pub ahead_m: f64,
}

/// What is done while the train stands before a half-trip.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Pause {
    pub throws: Vec<Throw>,
    /// The shunter's walk from the leading end to the hand switches and back.
    pub walk_m: f64,
    /// Before that, his walk along the train to its leading end.
    pub along_train_m: f64,
    /// The throws and the walks.
    pub throwing_s: f64,
    /// The gates, level crossings and the like that are seen to, by their place among the layout's markers.
    pub markers: Vec<usize>,
    pub markers_s: f64,
    /// Absent if the train goes on the way it came.
    pub change_of_direction_s: Option<f64>,
}

impl Pause {
    pub fn time_s(&self) -> f64 {
        self.throwing_s + self.markers_s + self.change_of_direction_s.unwrap_or(0.0)
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TimedHalfTrip {
    pub before: Pause,
    pub half_trip: HalfTrip,
    /// The hand switch that the half-trip ends short of, because it lies wrong.
    pub stops_at: Option<NodeId>,
    pub profile: Profile,
    pub run: Run,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TimedRoute {
    pub route: Route,
    /// The route's half-trips, cut where the train stops for a hand switch or a marker.
    pub half_trips: Vec<TimedHalfTrip>,
    pub idle_fuel_kg_h: f64,
    /// How the switches lie afterwards, where that is not their normal position or the train has passed them.
    pub switch_positions: BTreeMap<NodeId, SwitchPosition>,
    /// No route for the request takes less. Present if the objective was time; see [`Self::time_gap_s`].
    pub time_bound_s: Option<f64>,
}

impl TimedRoute {
    pub fn time_s(&self) -> f64 {
        self.half_trips.iter().fold(0.0, |sum, timed| sum + timed.before.time_s() + timed.run.time_s)
    }

    /// The most that any other route could save; 0 if this one is proved the fastest.
    pub fn time_gap_s(&self) -> Option<f64> {
        self.time_bound_s.map(|bound_s| (self.time_s() - bound_s).max(0.0))
    }

    pub fn fuel_kg(&self) -> f64 {
        let fuel_kg = |timed: &TimedHalfTrip| timed.before.time_s() * self.idle_fuel_kg_h / 3600.0 + timed.run.fuel_kg;
        self.half_trips.iter().fold(0.0, |sum, timed| sum + fuel_kg(timed))
    }

    pub fn throws(&self) -> impl Iterator<Item = &Throw> {
        self.half_trips.iter().flat_map(|timed| &timed.before.throws)
    }
}

/// A [`TimedHalfTrip`] that has not been driven yet.
pub(crate) struct Part {
    pub before: Pause,
    pub half_trip: HalfTrip,
    pub stops_at: Option<NodeId>,
}

/// One train on one yard.
#[derive(Clone, Debug)]
pub struct Timer<'a> {
    yard: &'a Yard,
    consist: &'a Consist,
    train: Train,
    times: OperationTimes,
    estimator: Option<&'a Estimator>,
    is_rough: bool,
    has_two_shunters: bool,
    shunter_m: Option<f64>,
    markers: OnceLock<Vec<(DirectedEdge, usize)>>,
}

impl<'a> Timer<'a> {
    pub fn new(yard: &'a Yard, consist: &'a Consist, driving: &Driving) -> Result<Self, TractionError> {
        Ok(Self {
            yard,
            consist,
            train: Train::new(consist, driving)?,
            times: OperationTimes::default(),
            estimator: None,
            is_rough: false,
            has_two_shunters: false,
            shunter_m: None,
            markers: OnceLock::new(),
        })
    }

    pub fn with_times(self, times: OperationTimes) -> Self {
        Self { times, ..self }
    }

    /// Routes are then timed by estimates where it has them. They have no curves, and are only for comparing.
    pub fn with_estimator(self, estimator: Option<&'a Estimator>) -> Self {
        Self { estimator, ..self }
    }

    /// Half-trips on level track are then timed by [`Train::rough_run`]. They too are only for comparing.
    pub fn with_rough_times(self, is_rough: bool) -> Self {
        Self { is_rough, ..self }
    }

    /// Where the shunter starts along the train, from its last wagon. Otherwise he is on the locomotive.
    pub fn with_shunter_at(self, along_m: f64) -> Self {
        Self { shunter_m: Some(along_m), ..self }
    }

    /// Someone is at each end of the train, so nobody walks along it.
    pub fn with_two_shunters(self) -> Self {
        Self { has_two_shunters: true, ..self }
    }

    /// Takes the shunter from his place along the train to its leading end. Returns the metres that count.
    pub(crate) fn walk_to_leading_end(&self, shunter_m: &mut f64, lead: Lead, train_m: f64) -> f64 {
        const SHORTEST_WALK_M: f64 = 0.5;
        let leading_m = if lead == Lead::Wagons { 0.0 } else { train_m };
        let walk_m = (leading_m - std::mem::replace(shunter_m, leading_m)).abs();
        if walk_m < SHORTEST_WALK_M || self.has_two_shunters { 0.0 } else { walk_m }
    }

    pub(crate) fn shunter_m(&self, train_m: f64) -> f64 {
        self.shunter_m.unwrap_or(train_m)
    }

    pub(crate) fn yard(&self) -> &Yard {
        self.yard
    }

    pub fn consist(&self) -> &Consist {
        self.consist
    }

    pub fn train(&self) -> &Train {
        &self.train
    }

    pub(crate) fn times(&self) -> &OperationTimes {
        &self.times
    }

    pub(crate) fn stopping_markers(&self) -> &[(DirectedEdge, usize)] {
        self.markers.get_or_init(|| stopping_markers(self.yard))
    }

    /// Drives a route in the least time. A failure comes with the half-trip that fails.
    pub(crate) fn time(
        &self,
        route: Route,
        start: &Placement,
        conditions: &Conditions,
    ) -> Result<TimedRoute, Box<(TractionError, HalfTrip)>> {
        let (parts, switch_positions) = self.parts(&route, start, conditions);
        let mut half_trips = Vec::with_capacity(parts.len());
        for Part { before, half_trip, stops_at } in parts {
            let profile = self.profile(&half_trip, conditions);
            let estimate = self.estimator.and_then(|estimator| estimator.estimate(&self.train, &profile));
            let estimate = estimate.or_else(|| self.is_rough.then(|| self.train.rough_run(&profile))?);
            match estimate.map_or_else(|| polureis_traction::HalfTrip::new(&self.train, &profile)?.fastest(), Ok) {
                Ok(run) => half_trips.push(TimedHalfTrip { before, half_trip, stops_at, profile, run }),
                Err(error) => return Err(Box::new((error, half_trip))),
            }
        }
        let idle_fuel_kg_h = self.consist.locomotive.idle_fuel_kg_h;
        Ok(TimedRoute { route, half_trips, idle_fuel_kg_h, switch_positions, time_bound_s: None })
    }

    /// Cuts a route at its stops. Also returns how the switches lie afterwards.
    pub(crate) fn parts(
        &self,
        route: &Route,
        start: &Placement,
        conditions: &Conditions,
    ) -> (Vec<Part>, BTreeMap<NodeId, SwitchPosition>) {
        let mut switches = Conditions::default();
        switches.switch_positions.clone_from(&conditions.switch_positions);
        let mut last_lead = start.last_lead;
        let mut shunter_m = self.shunter_m(start.body.length_m());
        let mut parts = Vec::new();
        for whole in &route.half_trips {
            let mut stops = self.stops(whole, &mut switches, true);
            if last_lead.replace(whole.lead) == Some(whole.lead.opposite()) {
                stops[0].pause.change_of_direction_s = Some(self.times.change_of_direction_s);
            }
            let (swept, train_m) = (whole.swept(), whole.body.length_m());
            let mut stops = stops.into_iter().peekable();
            while let Some(mut stop) = stops.next() {
                self.walk_along(&mut stop.pause, whole, self.consist.is_pushed(whole.lead), &mut shunter_m);
                let next = stops.peek();
                let half_trip = HalfTrip {
                    body: swept.cut(stop.at_m, stop.at_m + train_m),
                    path: whole.path.cut(stop.at_m, next.map_or(f64::INFINITY, |next| next.at_m)),
                    lead: whole.lead,
                    clears: whole.clears.filter(|_| next.is_none()),
                };
                parts.push(Part { before: stop.pause, half_trip, stops_at: next.and_then(|next| next.switch) });
            }
        }
        (parts, switches.switch_positions)
    }

    /// Drives the half-trips anew on the least fuel, sharing `reserve_s` among them.
    pub(crate) fn ease<'t>(&self, half_trips: impl IntoIterator<Item = &'t mut TimedHalfTrip>, reserve_s: f64) {
        let half_trips: Vec<_> = half_trips.into_iter().collect();
        let ready = half_trips.iter().map(|timed| polureis_traction::HalfTrip::new(&self.train, &timed.profile));
        // They have been driven once, so this fails only for another train's half-trips, which then stay as they are.
        if let Ok(runs) = ready.collect::<Result<Vec<_>, _>>().and_then(|ready| least_fuel(&ready, reserve_s)) {
            half_trips.into_iter().zip(runs).for_each(|(timed, run)| timed.run = run);
        }
    }
}
