//! The nearest point on the centre of a line.

use kurbo::Vec2;

use crate::bitmap::{Bitmap, centre_of, directions};
use crate::fit::Line;
use crate::measure::Gauge;

/// These bound the work of one mouse move.
const MOST_REACH_PX: f64 = 400.0;
const MOST_PROBES: usize = 1500;

pub(crate) fn snap(bitmap: &Bitmap, gauge: Gauge, at: Vec2, reach_px: f64) -> Option<Vec2> {
    if !at.is_finite() || reach_px.is_nan() {
        return None;
    }
    let search_px = reach_px.min(MOST_REACH_PX) + 1.0;
    let (left, right) = ((at.x - search_px) as i32, (at.x + search_px) as i32);
    let rows = ((at.y - search_px) as i32).max(0)..((at.y + search_px + 1.0) as i32).min(bitmap.height);
    let mut near: Vec<(f64, Vec2)> = rows
        .flat_map(|y| {
            let runs = bitmap.runs(y, true).take_while(move |run| run.start <= right);
            runs.flat_map(move |run| run.start.max(left)..run.end.min(right.saturating_add(1))).map(move |x| [x, y])
        })
        .map(|pixel| ((centre_of(pixel) - at).length_squared(), centre_of(pixel)))
        .collect();
    if near.len() > MOST_PROBES {
        near.select_nth_unstable_by(MOST_PROBES, |one, other| one.0.total_cmp(&other.0));
        near.truncate(MOST_PROBES);
    }
    near.sort_unstable_by(|one, other| one.0.total_cmp(&other.0));
    let directions = directions(36);
    let centres = near.iter().filter_map(|&(_, point)| centre_near(bitmap, gauge, &directions, point, at));
    centres.take(8).find(|&centre| (centre - at).length() <= reach_px)
}

/// Where `at` falls on the centre of the line through `point`, if that is part of a line.
fn centre_near(bitmap: &Bitmap, gauge: Gauge, directions: &[Vec2], point: Vec2, at: Vec2) -> Option<Vec2> {
    let length_px =
        |way: Vec2| [way, -way].map(|way| bitmap.reach_px(point, way, 2.0 * gauge.stroke_px())).iter().sum::<f64>();
    let (longest_px, along): (f64, _) =
        directions.iter().map(|&way| (length_px(way), way)).max_by(|one, other| one.0.total_cmp(&other.0))?;
    if longest_px < 0.8 * gauge.stroke_px() {
        return None;
    }
    let section = |point: Vec2| bitmap.section(point, along, 4.0 * gauge.line_px);
    let start = section(point).map_or(point, |(middle, _)| middle);
    let sections: Vec<_> =
        (-8..=8).filter_map(|step| section(start + along * (f64::from(step) * 0.4 * gauge.line_px))).collect();
    let usual_px = crate::measure::quantile(sections.iter().map(|section| section.1).collect(), 0.3)?;
    let middles: Vec<Vec2> =
        sections.iter().filter(|section| section.1 <= usual_px + 1.0).map(|section| section.0).collect();
    let foot = Line::through(&middles)?.foot(at);
    // Past the end of a line, its end is the nearest.
    Some(if bitmap.at(foot) { foot } else { start })
}
