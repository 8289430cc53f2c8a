//! Inks in the breaks that copying left in lines.

use kurbo::Vec2;

use super::graph::Graph;
use super::{Drawing, prune};
use crate::fit::{self, Line};

pub(super) fn close_gaps(drawing: &mut Drawing, graph: &mut Graph) {
    let line_px = drawing.gauge.line_px;
    prune::remove_spurs(graph, &drawing.ink, 1.5 * line_px);
    let tails = graph.nodes.iter().filter(|node| node.legs.len() == 1).map(|node| {
        let (leg, count) = (node.legs[0], (9.0 * line_px) as usize);
        let chain = graph.edges[leg.edge].chain.iter().copied();
        if leg.end == 0 { chain.take(count).collect::<Vec<_>>() } else { chain.rev().take(count).collect() }
    });
    let bridges: Vec<[Vec2; 2]> = tails.filter_map(|tail| bridge(drawing, &tail)).collect();
    let radius = (0.4 * line_px) as i32;
    for point in bridges.into_iter().flat_map(|[from, to]| fit::steps(from, to).chain([to])) {
        for (x, y) in (-radius..=radius).flat_map(|x| (-radius..=radius).map(move |y| (x, y))) {
            drawing.ink.set([point.x as i32 + x, point.y as i32 + y], true);
        }
    }
}

/// From the tip of a line, which is the first point of its tail, straight on to the next ink.
fn bridge(Drawing { ink, gauge }: &Drawing, tail: &[Vec2]) -> Option<[Vec2; 2]> {
    // The very tip of a skeleton curls.
    let body = tail.get(gauge.line_px as usize..).filter(|body| body.len() as f64 >= 2.0 * gauge.line_px)?;
    let line = Line::through(body)?;
    let (start, ahead) = (line.foot(body[0]), -line.along);
    let tip = start + ahead * ink.reach_px(start, ahead, 4.0 * gauge.line_px);
    let aside = ahead.turn_90() * 0.4 * gauge.line_px;
    let ray = (2..=gauge.gap_px() as i32).map(|distance_px| tip + ahead * f64::from(distance_px));
    let inked = |point: &Vec2| [*point, *point + aside, *point - aside].into_iter().any(|point| ink.at(point));
    let landing = ray.clone().find(|&point| ink.at(point)).or_else(|| ray.skip(gauge.line_px as usize).find(inked))?;
    // A letter's stroke may point at a track too, so a short line must go on beyond the gap.
    let [before_px, beyond_px] =
        [(tip, -ahead), (landing, ahead)].map(|(from, way)| ink.reach_px(from, way, gauge.stroke_px()));
    let is_line = before_px >= 0.8 * gauge.stroke_px()
        || before_px.min(beyond_px) >= 3.0 * gauge.line_px && before_px + beyond_px >= gauge.stroke_px();
    is_line.then_some([start, landing + ahead * gauge.line_px])
}
