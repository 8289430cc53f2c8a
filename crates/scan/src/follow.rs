//! The shortest way along the ink between two points.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use kurbo::Vec2;
use rustc_hash::FxHashMap;

use crate::bitmap::{AROUND, Bitmap, Pixel, centre_of, directions};
use crate::fit;
use crate::measure::Gauge;

/// How much dearer paper is than ink.
const GAP_COST: f64 = 2.0;
/// A way longer than this many straight distances is not the line that was meant.
const MOST_DETOUR: f64 = 3.0;
const MOST_VISITS: usize = 2_000_000;

pub(crate) fn follow(bitmap: &Bitmap, gauge: Gauge, from: Vec2, to: Vec2) -> Option<Vec<Vec2>> {
    // Every line holds a connected chain of lattice points, so the pixels between them can be skipped.
    let lattice = Lattice { bitmap, gauge, step: (gauge.line_px / 2.0).max(1.0) as i32, ways: directions(24) };
    let path = lattice.search(lattice.nearest(from, gauge.gap_px())?, lattice.nearest(to, gauge.gap_px())?)?;
    let chain: Vec<Vec2> = path.windows(2).flat_map(|pair| fit::steps(pair[0], pair[1])).collect();
    let pieces = fit::pieces(&fit::centred(bitmap, gauge, &chain), gauge);
    Some(fit::polyline(from, &pieces, to, gauge))
}

struct Lattice<'a> {
    bitmap: &'a Bitmap,
    gauge: Gauge,
    step: i32,
    ways: Vec<Vec2>,
}

impl Lattice<'_> {
    fn nearest(&self, point: Vec2, reach_px: f64) -> Option<Pixel> {
        let inside = |value: f64, size: i32| (-reach_px..f64::from(size) + reach_px).contains(&value);
        if !inside(point.x, self.bitmap.width) || !inside(point.y, self.bitmap.height) {
            return None;
        }
        let reach = reach_px as i32 / self.step + 1;
        let span = |value: f64| (-reach..=reach).map(move |offset| (value as i32 / self.step + offset) * self.step);
        let distance = |pixel: &Pixel| (centre_of(*pixel) - point).length_squared();
        let near = span(point.y).flat_map(|y| span(point.x).map(move |x| [x, y]));
        near.filter(|&pixel| self.bitmap.get(pixel)).min_by(|one, other| distance(one).total_cmp(&distance(other)))
    }

    fn search(&self, start: Pixel, goal: Pixel) -> Option<Vec<Vec2>> {
        let apart_px = |one: Pixel, other: Pixel| (centre_of(one) - centre_of(other)).length();
        let longest_px = MOST_DETOUR * apart_px(start, goal) + 10.0 * self.gauge.stroke_px();
        let mut reached = FxHashMap::from_iter([(start, (0.0, start))]);
        // The bits of non-negative floats sort as the floats do.
        let mut open = BinaryHeap::from([Reverse((apart_px(start, goal).to_bits(), start))]);
        while let Some(Reverse((estimate, pixel))) = open.pop().filter(|_| reached.len() < MOST_VISITS) {
            if pixel == goal {
                let back = std::iter::successors(Some(goal), |pixel| (*pixel != start).then(|| reached[pixel].1));
                let mut path: Vec<Vec2> = back.map(centre_of).collect();
                path.reverse();
                return Some(path);
            }
            let cost = reached[&pixel].0;
            if f64::from_bits(estimate) > cost + apart_px(pixel, goal) {
                continue;
            }
            let beside = AROUND.iter().map(|[x, y]| [pixel[0] + x * self.step, pixel[1] + y * self.step]);
            let beside = beside.filter(|&next| self.bitmap.get(next)).map(|next| (next, 1.0));
            for (next, price) in beside.chain(self.leaps(pixel).map(|next| (next, GAP_COST))) {
                let cost = cost + price * apart_px(pixel, next);
                let estimate = cost + apart_px(next, goal);
                if estimate <= longest_px && reached.get(&next).is_none_or(|known| cost < known.0 - 1e-6) {
                    reached.insert(next, (cost, pixel));
                    open.push(Reverse((estimate.to_bits(), next)));
                }
            }
        }
        None
    }

    /// Across a gap, but only straight on from where a line stops, so never sideways onto a neighbour.
    fn leaps(&self, pixel: Pixel) -> impl Iterator<Item = Pixel> {
        let (from, step_px) = (centre_of(pixel), f64::from(self.step));
        self.ways.iter().flat_map(|&way| [way, -way]).filter_map(move |way| {
            let run_up_px = 4.0 * self.gauge.line_px;
            let stops = !self.bitmap.at(from + way * (step_px + 1.0))
                && self.bitmap.at(from - way * run_up_px)
                && self.bitmap.reach_px(from, -way, run_up_px) >= run_up_px;
            if !stops {
                return None;
            }
            let mut ahead = (self.step + 2..=self.gauge.gap_px() as i32).map(|px| from + way * f64::from(px));
            self.nearest(ahead.find(|&point| self.bitmap.at(point))?, step_px)
        })
    }
}
