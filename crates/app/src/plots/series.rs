//! A job's curves as points to plot, end to end over its half-trips.

use egui_plot::PlotPoint;
use polureis_shunting::{Job, Work};
use polureis_traction::CurvePoint;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Axis {
    /// Metres.
    #[default]
    Distance,
    /// Minutes.
    Time,
}

#[derive(Default)]
pub(super) struct Lines {
    pub speed_kmh: Vec<PlotPoint>,
    pub limit_kmh: Vec<PlotPoint>,
    /// Spans of one notch: from, to and the notch.
    pub notches: Vec<(f64, f64, usize)>,
}

pub(super) struct Series {
    pub axis: Axis,
    pub half_trips: Vec<Lines>,
    /// The leading end's rise since the start, in metres.
    pub heights_m: Vec<[f64; 2]>,
    /// Spans of one gradient: from, to and ‰.
    pub gradients: Vec<(f64, f64, f64)>,
    pub end: f64,
    /// Each point's place on the axis and its time from the start of the job.
    moments: Vec<[f64; 2]>,
}

/// Lengthens the last span if the value is the same.
fn extend_spans<T: PartialEq>(spans: &mut Vec<(f64, f64, T)>, from: f64, to: f64, value: T) {
    match spans.last_mut() {
        Some(last) if last.2 == value && (last.1 - from).abs() < 1e-3 => last.1 = to,
        _ => spans.push((from, to, value)),
    }
}

impl Series {
    pub(super) fn of(job: &Job, axis: Axis) -> Self {
        let (heights_m, moments) = (vec![[0.0, 0.0]], vec![[0.0, 0.0]]);
        let mut series = Self { axis, half_trips: Vec::new(), heights_m, gradients: Vec::new(), end: 0.0, moments };
        let rows = job.map.rows.iter().filter(|row| row.work == Work::HalfTrip);
        let (mut start_m, mut height_m) = (0.0, 0.0);
        for (row, timed) in rows.zip(job.half_trips()) {
            let place = |distance_m: f64, time_s: f64| match axis {
                Axis::Distance => start_m + distance_m,
                Axis::Time => (row.start_s + time_s) / 60.0,
            };
            let x = |point: &CurvePoint| place(point.distance_m, point.time_s);
            let mut lines = Lines::default();
            for point in &timed.run.curve {
                let before = lines.speed_kmh.last().map_or(x(point), |last| last.x);
                if lines.limit_kmh.last().is_none_or(|last| last.y != point.limit_kmh) {
                    let held = lines.limit_kmh.last().map(|last| PlotPoint::new(before, last.y));
                    lines.limit_kmh.extend(held.into_iter().chain([PlotPoint::new(before, point.limit_kmh)]));
                }
                extend_spans(&mut lines.notches, before, x(point), point.notch);
                lines.speed_kmh.push(PlotPoint::new(x(point), point.speed_kmh));
                series.moments.push([x(point), row.start_s + point.time_s]);
                series.end = x(point);
            }
            lines.limit_kmh.extend(lines.limit_kmh.last().map(|last| PlotPoint::new(series.end, last.y)));
            series.half_trips.push(lines);
            let mut at_m = 0.0;
            series.heights_m.push([place(0.0, 0.0), height_m]);
            for section in &timed.profile.ahead {
                let [from, to] = [at_m, at_m + section.length_m].map(|at_m| place(at_m, timed.run.time_at_s(at_m)));
                at_m += section.length_m;
                height_m += section.length_m * section.gradient_permille / 1000.0;
                series.heights_m.push([to, height_m]);
                extend_spans(&mut series.gradients, from, to, section.gradient_permille);
            }
            start_m += at_m;
        }
        series
    }

    pub(super) fn time_at_s(&self, x: f64) -> f64 {
        self.convert(x, 0, 1)
    }

    pub(super) fn place_at(&self, time_s: f64) -> f64 {
        self.convert(time_s, 1, 0)
    }

    fn convert(&self, value: f64, from: usize, to: usize) -> f64 {
        if self.moments.len() < 2 {
            return 0.0;
        }
        let after = self.moments.partition_point(|moment| moment[from] < value).clamp(1, self.moments.len() - 1);
        let (low, high) = (self.moments[after - 1], self.moments[after]);
        low[to] + (high[to] - low[to]) * ((value - low[from]) / (high[from] - low[from]).max(1e-9)).clamp(0.0, 1.0)
    }
}
