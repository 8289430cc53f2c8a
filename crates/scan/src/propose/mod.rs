//! Finds all the track in a part of the sheet: skeleton, graph, pruning, junctions, and the choice of what is track.

mod graph;
mod junctions;
mod mend;
mod prune;
mod select;
mod shape;
mod thin;

use std::sync::atomic::{AtomicBool, Ordering};

use kurbo::Vec2;

use crate::bitmap::Bitmap;
use crate::measure::Gauge;
use graph::Graph;

/// Each round removes what the one before showed to be no track. Few sheets need more than two.
const ROUNDS: usize = 4;

/// The part of the sheet being traced, in its own coordinates.
struct Drawing {
    ink: Bitmap,
    gauge: Gauge,
}

/// None once stopped.
pub(crate) fn propose(sheet: &Bitmap, gauge: Gauge, region: [Vec2; 2], stop: &AtomicBool) -> Option<Vec<Vec<Vec2>>> {
    let going = || (!stop.load(Ordering::Relaxed)).then_some(());
    going()?;
    let (ink, origin) = cropped(sheet, region);
    let mut drawing = Drawing { ink, gauge };

    let mut graph = Graph::of(&thin::skeleton(&drawing, going)?);
    mend::close_gaps(&mut drawing, &mut graph);
    let skeleton = thin::skeleton(&drawing, going)?;
    let mut graph = Graph::of(&skeleton);
    let strokes = prune::on_long_strokes(&drawing, &skeleton, going)?;
    prune::open_small_loops(&mut graph, &strokes, gauge, going)?;
    for _ in 0..ROUNDS {
        going()?;
        prune::remove_spurs(&mut graph, &strokes, 1.3 * gauge.stroke_px());
        junctions::cut_square_corners(&mut graph, &drawing);
        junctions::place(&mut graph, &drawing);
        junctions::part_square_legs(&mut graph, &drawing);
    }
    prune::remove_spurs(&mut graph, &strokes, 1.3 * gauge.stroke_px());
    going()?;

    let lines = select::track(&graph, &drawing).into_iter().filter_map(|id| shape::polyline(&graph, &drawing, id));
    let lines = lines.map(|line| line.into_iter().map(|point| point + origin).collect()).collect();
    going().map(|()| lines)
}

fn cropped(sheet: &Bitmap, [one, other]: [Vec2; 2]) -> (Bitmap, Vec2) {
    let span = |one: f64, other: f64, size: i32| [one.min(other), one.max(other)].map(|at| (at as i32).clamp(0, size));
    let ([left, right], [top, bottom]) = (span(one.x, other.x, sheet.width), span(one.y, other.y, sheet.height));
    let mut part = Bitmap::new(right - left, bottom - top);
    for y in top..bottom {
        sheet.runs(y, true).flatten().for_each(|x| part.set([x - left, y - top], true));
    }
    (part, Vec2::new(left.into(), top.into()))
}
