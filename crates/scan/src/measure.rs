//! What a drawing shows about itself: line width, height of lettering and skew.

use kurbo::Vec2;

use crate::bitmap::{Bitmap, centre_of};
use crate::blots::Blot;

const THICKEST_LINE_PX: f64 = 40.0;
const MOST_SAMPLES: usize = 100_000;
const MOST_SKEW_DEG: f64 = 10.0;

/// The sizes that every threshold derives from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gauge {
    /// The usual width of a line, but never so small that the pixel grid matters more.
    pub(crate) line_px: f64,
    pub(crate) letter_px: f64,
}

impl Gauge {
    pub(crate) fn new(line_px: f64, blots: &[Blot]) -> Gauge {
        let line_px = line_px.max(2.5);
        let letter_like = |&[width, height]: &[f64; 2]| {
            (3.0 * line_px..25.0 * line_px).contains(&height) && (0.3 * height..8.0 * height).contains(&width)
        };
        let heights: Vec<f64> = blots.iter().map(Blot::size_px).filter(letter_like).map(|size| size[1]).collect();
        // Capitals and digits, not small letters; a few blots are as likely to be something else.
        let measured_px = if heights.len() >= 10 { quantile(heights, 0.75) } else { None };
        Gauge { line_px, letter_px: measured_px.unwrap_or(0.0).max(6.0 * line_px) }
    }

    /// The longest break in a line that is taken for a fault of the copy.
    pub(crate) fn gap_px(&self) -> f64 {
        6.0 * self.line_px
    }

    /// A straight stroke this long is not part of a letter.
    pub(crate) fn stroke_px(&self) -> f64 {
        1.5 * self.letter_px
    }
}

pub(crate) fn quantile(mut values: Vec<f64>, share: f64) -> Option<f64> {
    let rank = (values.len().checked_sub(1)? as f64 * share) as usize;
    Some(*values.select_nth_unstable_by(rank, f64::total_cmp).1)
}

/// Middles and widths of the lines that run roughly across the sheet.
pub(crate) fn level_sections(bitmap: &Bitmap) -> Vec<(Vec2, f64)> {
    let level = Vec2::new(1.0, 0.0);
    let tops = bitmap.pixels().filter(|&[x, y]| x % 3 == 0 && !bitmap.get([x, y - 1]));
    let sections = tops.filter_map(|top| bitmap.section(centre_of(top), level, THICKEST_LINE_PX));
    let sections: Vec<_> =
        sections.filter(|&(middle, width_px)| bitmap.has_stroke(middle, level, 4.0 * width_px + 2.0)).collect();
    let stride = sections.len().div_ceil(MOST_SAMPLES).max(1);
    sections.into_iter().step_by(stride).collect()
}

/// The mean of the middle half of the widths, which is finer than a whole pixel.
pub(crate) fn line_width_px(sections: &[(Vec2, f64)]) -> f64 {
    let mut widths: Vec<f64> = sections.iter().map(|section| section.1).collect();
    widths.sort_by(f64::total_cmp);
    let middle = &widths[widths.len() / 4..widths.len() - widths.len() / 4];
    middle.iter().sum::<f64>() / middle.len().max(1) as f64
}

/// The angle at which the lines pile up most sharply when seen end on.
pub(crate) fn skew_deg(sections: &[(Vec2, f64)], bitmap: &Bitmap) -> f64 {
    let (width_px, height_px) = (f64::from(bitmap.width), f64::from(bitmap.height));
    let sharpness = |angle_deg: f64, bin_px: f64| {
        let slope = angle_deg.to_radians().tan();
        let margin_px = slope.abs() * width_px;
        let mut bins = vec![0.0; ((height_px + 2.0 * margin_px) / bin_px) as usize + 2];
        for (point, _) in sections {
            let place = (point.y - slope * point.x + margin_px) / bin_px;
            bins[place as usize] += 1.0 - place.fract();
            bins[place as usize + 1] += place.fract();
        }
        // Smoothing keeps level pixel rows from outscoring a slight skew.
        bins.windows(3).map(|bins| (bins[0] + 2.0 * bins[1] + bins[2]).powi(2)).sum::<f64>()
    };
    let mut best_deg = 0.0;
    for (step_deg, steps) in [(0.1_f64, 100), (0.02, 12), (0.004, 10)] {
        let bin_px = (width_px * step_deg.to_radians() / 4.0).max(1.0);
        let around_deg = best_deg;
        let mut best = sharpness(around_deg, bin_px);
        for angle_deg in (-steps..=steps).map(|step| around_deg + f64::from(step) * step_deg) {
            let score = sharpness(angle_deg, bin_px);
            if score > best {
                (best, best_deg) = (score, angle_deg);
            }
        }
    }
    best_deg.clamp(-MOST_SKEW_DEG, MOST_SKEW_DEG)
}
