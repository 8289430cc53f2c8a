/// What the driver is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// All the force of a notch.
    Power,
    /// Just the force that keeps the speed.
    Hold,
    Coast,
    Brake,
}

/// The train's state at one moment. The mode, notch and limit are those of the step that ends here.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CurvePoint {
    pub distance_m: f64,
    pub time_s: f64,
    pub speed_kmh: f64,
    pub fuel_kg: f64,
    pub limit_kmh: f64,
    /// The lowest notch that gives the force in use; 0 is idle.
    pub notch: usize,
    pub mode: Mode,
}

/// A half-trip as driven.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Run {
    pub time_s: f64,
    pub fuel_kg: f64,
    pub curve: Vec<CurvePoint>,
}

impl Run {
    pub fn top_speed_kmh(&self) -> f64 {
        self.curve.iter().map(|point| point.speed_kmh).fold(0.0, f64::max)
    }

    pub fn top_notch(&self) -> usize {
        self.curve.iter().map(|point| point.notch).max().unwrap_or(0)
    }

    /// Where the leading end is at a moment.
    pub fn distance_at_m(&self, time_s: f64) -> f64 {
        self.interpolated(time_s, |point| (point.time_s, point.distance_m))
    }

    /// When the leading end reaches a place.
    pub fn time_at_s(&self, distance_m: f64) -> f64 {
        self.interpolated(distance_m, |point| (point.distance_m, point.time_s))
    }

    pub fn speed_at_kmh(&self, time_s: f64) -> f64 {
        self.interpolated(time_s, |point| (point.time_s, point.speed_kmh))
    }

    fn interpolated(&self, x: f64, xy: impl Fn(&CurvePoint) -> (f64, f64)) -> f64 {
        let after = self.curve.partition_point(|point| xy(point).0 < x);
        match (after.checked_sub(1).map(|before| xy(&self.curve[before])), self.curve.get(after).map(&xy)) {
            (Some((x0, y0)), Some((x1, y1))) => y0 + (y1 - y0) * (x - x0) / (x1 - x0),
            (Some((_, y)), None) | (None, Some((_, y))) => y,
            (None, None) => 0.0,
        }
    }
}
