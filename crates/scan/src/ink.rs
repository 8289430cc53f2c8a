//! What is drawn on a sheet, and the questions that tracing asks of it.

use std::sync::atomic::AtomicBool;

use kurbo::Vec2;

use crate::bitmap::Bitmap;
use crate::measure::{self, Gauge};
use crate::{Sheet, binarise, blots, follow, propose, snap};

/// A sheet in black and white, cleared of speckle.
pub struct Ink {
    bitmap: Bitmap,
    gauge: Gauge,
    skew_deg: f64,
}

impl Ink {
    pub fn of(sheet: &Sheet) -> Ink {
        let mut bitmap = binarise::binarise(sheet.full());
        let sections = measure::level_sections(&bitmap);
        let line_px = measure::line_width_px(&sections);
        blots::remove_small(&mut bitmap, false, line_px.max(2.0));
        let blots = blots::remove_small(&mut bitmap, true, 2.0 * line_px.max(2.0));
        Ink { gauge: Gauge::new(line_px, &blots), skew_deg: measure::skew_deg(&sections, &bitmap), bitmap }
    }

    /// The angle by which the long lines run downhill to the right, within ±10.
    pub fn skew_deg(&self) -> f64 {
        self.skew_deg
    }

    /// The nearest point on the centre of a drawn line.
    pub fn snap(&self, at: [f64; 2], reach_px: f64) -> Option<[f64; 2]> {
        snap::snap(&self.bitmap, self.gauge, vector(at), reach_px).map(array)
    }

    /// The drawn line between two points on it, as a polyline that starts at `from` and ends at `to`.
    pub fn follow(&self, from: [f64; 2], to: [f64; 2]) -> Option<Vec<[f64; 2]>> {
        let line = follow::follow(&self.bitmap, self.gauge, vector(from), vector(to))?;
        Some(line.into_iter().map(array).collect())
    }

    /// The track in a box given by two opposite corners, as polylines from one junction or free end to the next.
    /// Those that meet have exactly equal ends. The answer is empty once `stop` is set.
    pub fn propose(&self, region: [[f64; 2]; 2], stop: &AtomicBool) -> Vec<Vec<[f64; 2]>> {
        let lines = propose::propose(&self.bitmap, self.gauge, region.map(vector), stop).unwrap_or_default();
        lines.into_iter().map(|line| line.into_iter().map(array).collect()).collect()
    }
}

impl std::fmt::Debug for Ink {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Ink").field("gauge", &self.gauge).finish_non_exhaustive()
    }
}

fn vector([x, y]: [f64; 2]) -> Vec2 {
    Vec2::new(x, y)
}

fn array(point: Vec2) -> [f64; 2] {
    [point.x, point.y]
}
