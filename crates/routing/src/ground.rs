//! What a way is like to drive on, worked out once for all trains.

use polureis_traction::Section;
use polureis_yard::{Stretch, Yard};

use crate::profile::section;

/// The extremes of some track that make a start and a stop cost least.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extremes {
    pub lowest_kmh: f64,
    /// Uphill or down.
    pub steepest_permille: f64,
    pub curve_permille: f64,
}

impl Extremes {
    pub(crate) const NONE: Self = Self { lowest_kmh: f64::INFINITY, steepest_permille: 0.0, curve_permille: 0.0 };

    pub(crate) fn of(section: &Section) -> Self {
        Self {
            lowest_kmh: section.speed_limit_kmh,
            steepest_permille: section.gradient_permille.abs(),
            curve_permille: section.curve_permille(),
        }
    }

    pub(crate) fn with(self, other: Self) -> Self {
        Self {
            lowest_kmh: self.lowest_kmh.min(other.lowest_kmh),
            steepest_permille: self.steepest_permille.max(other.steepest_permille),
            curve_permille: self.curve_permille.max(other.curve_permille),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Ground {
    /// Under the yard's own limits.
    pub sections: Vec<Section>,
    /// The markers with operations, by their places in the layout, in order of their distance along the way.
    pub markers: Vec<(f64, usize)>,
    /// With the curves of the turnouts at its ends.
    pub extremes: Extremes,
}

impl Ground {
    pub(crate) fn new(yard: &Yard, stretch: &Stretch) -> Self {
        let sections: Vec<_> = stretch.0.iter().map(|piece| section(yard, piece, f64::INFINITY)).collect();
        let ends = [stretch.0.first().map(|first| first.reversed()), stretch.0.last().copied()];
        let turnouts = ends.into_iter().flatten().flat_map(|end| yard.onward(end.direction()));
        let curves =
            turnouts.filter_map(|passage| Some(Section::new(0.0, f64::INFINITY, 0.0, Some(passage.curve?.radius_m))));
        let extremes = sections.iter().copied().chain(curves).map(|part| Extremes::of(&part));
        Self { extremes: extremes.fold(Extremes::NONE, Extremes::with), sections, markers: Vec::new() }
    }

    /// The time between two distances along the way at its limits.
    pub(crate) fn running_s(&self, from_m: f64, to_m: f64, pace: &mut Pace) -> f64 {
        let (mut at_m, mut running_s) = (0.0, 0.0);
        for section in &self.sections {
            let metres = to_m.min(at_m + section.length_m) - from_m.max(at_m);
            running_s += if metres > 0.0 { pace.run_s(metres, section.speed_limit_kmh) } else { 0.0 };
            at_m += section.length_m;
        }
        running_s
    }
}

/// A train that changes its speed at once, and keeps to a limit until its tail has left it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pace {
    top_kmh: f64,
    train_m: f64,
    /// The lowest limit under the train, and for how far it still holds.
    held_kmh: f64,
    held_m: f64,
}

impl Pace {
    pub(crate) fn new(top_kmh: f64, train_m: f64) -> Self {
        Self { top_kmh, train_m, held_kmh: top_kmh, held_m: 0.0 }
    }

    /// With the leading end at the end of this ground.
    pub(crate) fn leaving(self, ground: &Ground) -> Self {
        let limit_kmh = ground.sections.last().map_or(self.top_kmh, |last| last.speed_limit_kmh);
        Self { held_kmh: limit_kmh.min(self.top_kmh), held_m: self.train_m, ..self }
    }

    fn run_s(&mut self, metres: f64, limit_kmh: f64) -> f64 {
        let limit_kmh = limit_kmh.min(self.top_kmh);
        let slow_m = if self.held_kmh < limit_kmh { self.held_m.min(metres) } else { 0.0 };
        let running_s = 3.6 * (slow_m / self.held_kmh + (metres - slow_m) / limit_kmh);
        if slow_m < metres {
            (self.held_kmh, self.held_m) = (limit_kmh, self.train_m);
        } else {
            self.held_m -= metres;
        }
        running_s
    }
}
