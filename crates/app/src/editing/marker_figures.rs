//! The figures of a marker, as its form shows them.

use std::ops::RangeInclusive;

use polureis_yard::Marker;

pub(super) struct MarkerFigure {
    pub key: &'static str,
    /// Its name in a refusal.
    pub field: &'static str,
    pub range: RangeInclusive<f64>,
    pub get: fn(&Marker) -> Option<f64>,
    pub set: fn(&mut Marker, Option<f64>),
}

fn whole(figure: Option<f64>) -> Option<u32> {
    figure.map(|figure| figure.round() as u32)
}

fn known(minutes: f64) -> Option<f64> {
    (minutes > 0.0).then_some(minutes)
}

pub(super) const FRONT_FIGURES: [MarkerFigure; 5] = [
    MarkerFigure {
        key: "field-capacity",
        field: "capacity_wagons",
        range: 1.0..=500.0,
        get: |marker| marker.capacity_wagons.map(f64::from),
        set: |marker, figure| marker.capacity_wagons = whole(figure),
    },
    MarkerFigure {
        key: "field-front-length",
        field: "length_m",
        range: 1.0..=1e5,
        get: |marker| marker.length_m,
        set: |marker, figure| marker.length_m = figure,
    },
    MarkerFigure {
        key: "field-front-points",
        field: "points",
        range: 1.0..=100.0,
        get: |marker| marker.cargo_times.points.map(f64::from),
        set: |marker, figure| marker.cargo_times.points = whole(figure),
    },
    MarkerFigure {
        key: "field-front-unload",
        field: "unload_min",
        range: 0.0..=1e4,
        get: |marker| known(marker.cargo_times.unload_min),
        set: |marker, figure| marker.cargo_times.unload_min = figure.unwrap_or(0.0),
    },
    MarkerFigure {
        key: "field-front-load",
        field: "load_min",
        range: 0.0..=1e4,
        get: |marker| known(marker.cargo_times.load_min),
        set: |marker, figure| marker.cargo_times.load_min = figure.unwrap_or(0.0),
    },
];

pub(super) const OPERATION_FIGURE: MarkerFigure = MarkerFigure {
    key: "field-operation-min",
    field: "operation_min",
    range: 0.0..=1440.0,
    get: |marker| marker.operation_min,
    set: |marker, figure| marker.operation_min = figure,
};
