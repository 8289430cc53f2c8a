//! The JSON answers. Their fields are a public contract: add to them, and never rename one.

use polureis_routing::{HalfTrip, Pause, Route, TimedHalfTrip, TimedRoute};
use polureis_traction::{CurvePoint, Mode, Run};
use polureis_yard::{Lead, NodeId, Yard};
use serde::Serialize;
use serde_json::Value;

fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10_f64.powi(decimals);
    (value * scale).round() / scale + 0.0
}

#[derive(Serialize)]
pub(crate) struct Answer<'a, Body> {
    pub id: &'a Value,
    pub ok: bool,
    #[serde(flatten)]
    pub body: Body,
}

#[derive(Serialize)]
pub(crate) struct Refused {
    pub reason: String,
}

#[derive(Serialize)]
pub(crate) struct Figures {
    pub time_s: f64,
    pub fuel_kg: f64,
}

impl Figures {
    fn new(time_s: f64, fuel_kg: f64) -> Self {
        Self { time_s: rounded(time_s, 3), fuel_kg: rounded(fuel_kg, 5) }
    }
}

#[derive(Serialize)]
pub(crate) struct Point {
    pub distance_m: f64,
    pub speed_kmh: f64,
    #[serde(flatten)]
    pub figures: Figures,
    limit_kmh: f64,
    pub notch: usize,
    pub mode: &'static str,
}

fn curve(run: &Run, wanted: bool) -> Vec<Point> {
    let point = |point: &CurvePoint| Point {
        distance_m: rounded(point.distance_m, 3),
        speed_kmh: rounded(point.speed_kmh, 3),
        figures: Figures::new(point.time_s, point.fuel_kg),
        limit_kmh: rounded(point.limit_kmh, 3),
        notch: point.notch,
        mode: match point.mode {
            Mode::Power => "power",
            Mode::Hold => "hold",
            Mode::Brake => "brake",
            _ => "coast",
        },
    };
    if wanted { run.curve.iter().map(point).collect() } else { Vec::new() }
}

#[derive(Serialize)]
pub(crate) struct RunAnswer {
    #[serde(flatten)]
    pub figures: Figures,
    top_speed_kmh: f64,
    top_notch: usize,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub curve: Vec<Point>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
}

impl RunAnswer {
    pub(crate) fn new(run: &Run, with_curve: bool, warnings: Vec<String>) -> Self {
        Self {
            figures: Figures::new(run.time_s, run.fuel_kg),
            top_speed_kmh: rounded(run.top_speed_kmh(), 3),
            top_notch: run.top_notch(),
            curve: curve(run, with_curve),
            warnings,
        }
    }
}

#[derive(Serialize)]
pub(crate) struct PauseAnswer<'a> {
    #[serde(flatten)]
    pub figures: Figures,
    throws: Vec<&'a str>,
    walk_m: f64,
    changes_direction: bool,
    #[serde(skip)]
    pub source: Pause,
}

#[derive(Serialize)]
pub(crate) struct HalfTripAnswer<'a> {
    path: Vec<(&'a str, f64, f64)>,
    lead: &'static str,
    pub distance_m: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    clears: Option<&'a str>,
    #[serde(flatten)]
    pub figures: Option<Figures>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub before: Option<PauseAnswer<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    curve: Vec<Point>,
    #[serde(skip)]
    pub source: HalfTrip,
    #[serde(skip)]
    pub stops_at: Option<NodeId>,
}

impl<'a> HalfTripAnswer<'a> {
    fn new(yard: &'a Yard, half_trip: HalfTrip) -> Self {
        let pieces = half_trip.path.0.iter();
        Self {
            path: pieces
                .map(|piece| (yard.edge(piece.edge).id.as_str(), rounded(piece.from_m, 4), rounded(piece.to_m, 4)))
                .collect(),
            lead: if half_trip.lead == Lead::Locomotive { "locomotive" } else { "wagons" },
            distance_m: rounded(half_trip.path.length_m(), 3),
            clears: half_trip.clears.map(|switch| yard.node(switch).id.as_str()),
            figures: None,
            before: None,
            curve: Vec::new(),
            source: half_trip,
            stops_at: None,
        }
    }
}

#[derive(Serialize)]
pub(crate) struct RouteAnswer<'a> {
    pub distance_m: f64,
    #[serde(flatten)]
    pub figures: Option<Figures>,
    #[serde(skip_serializing_if = "Option::is_none")]
    time_bound_s: Option<f64>,
    reversals: usize,
    pub half_trips: Vec<HalfTripAnswer<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub yard: &'a Yard,
}

impl<'a> RouteAnswer<'a> {
    pub(crate) fn untimed(yard: &'a Yard, route: Route) -> Self {
        Self {
            distance_m: rounded(route.distance_m(), 3),
            figures: None,
            time_bound_s: None,
            reversals: route.reversals(),
            half_trips: route.half_trips.into_iter().map(|half_trip| HalfTripAnswer::new(yard, half_trip)).collect(),
            warnings: Vec::new(),
            yard,
        }
    }

    pub(crate) fn timed(yard: &'a Yard, timed: TimedRoute, with_curves: bool, warnings: Vec<String>) -> Self {
        let (figures, idle_kg_h) = (Some(Figures::new(timed.time_s(), timed.fuel_kg())), timed.idle_fuel_kg_h);
        let half_trip = |timed: TimedHalfTrip| HalfTripAnswer {
            figures: Some(Figures::new(timed.run.time_s, timed.run.fuel_kg)),
            curve: curve(&timed.run, with_curves),
            stops_at: timed.stops_at,
            before: Some(PauseAnswer {
                figures: Figures::new(timed.before.time_s(), timed.before.time_s() * idle_kg_h / 3600.0),
                throws: timed.before.throws.iter().map(|throw| yard.node(throw.switch).id.as_str()).collect(),
                walk_m: rounded(timed.before.walk_m, 3),
                changes_direction: timed.before.change_of_direction_s.is_some(),
                source: timed.before,
            }),
            ..HalfTripAnswer::new(yard, timed.half_trip)
        };
        let half_trips = timed.half_trips.into_iter().map(half_trip).collect();
        let time_bound_s = timed.time_bound_s.map(|bound_s| rounded(bound_s, 3));
        Self { figures, time_bound_s, half_trips, warnings, ..Self::untimed(yard, timed.route) }
    }
}
