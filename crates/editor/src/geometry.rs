//! Drawn lines.

use polureis_yard::Point;

/// Points of the drawing nearer than this are one point.
pub(crate) const SAME: f64 = 1e-6;

/// A place on a line: so far through the segment with this index.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Along {
    pub segment: usize,
    pub share: f64,
}

impl Along {
    pub(crate) fn point(self, line: &[Point]) -> Point {
        line[self.segment].towards(line[self.segment + 1], self.share)
    }

    /// Its value, given the value at each point of the line.
    pub(crate) fn value(self, values: &[f64]) -> f64 {
        values[self.segment] + (values[self.segment + 1] - values[self.segment]) * self.share
    }

    /// The place where rising values reach this one.
    pub(crate) fn of_value(values: &[f64], value: f64) -> Self {
        let segment = values.partition_point(|&at| at <= value).clamp(1, values.len() - 1) - 1;
        Self {
            segment,
            share: ((value - values[segment]) / (values[segment + 1] - values[segment]).max(1e-12)).clamp(0.0, 1.0),
        }
    }
}

/// The place on a line nearest to a point, and how far it is.
pub(crate) fn nearest(line: &[Point], point: Point) -> Option<(Along, f64)> {
    let places = line.windows(2).enumerate().map(|(segment, ends)| {
        let (run_x, run_y) = (ends[1].x - ends[0].x, ends[1].y - ends[0].y);
        let share = ((point.x - ends[0].x) * run_x + (point.y - ends[0].y) * run_y)
            / (run_x * run_x + run_y * run_y).max(1e-18);
        let along = Along { segment, share: share.clamp(0.0, 1.0) };
        (along, along.point(line).distance_to(point))
    });
    places.min_by(|one, other| one.1.total_cmp(&other.1))
}

/// The two lines that a line is cut into.
pub(crate) fn cut(line: &[Point], at: Along) -> [Vec<Point>; 2] {
    let point = at.point(line);
    let apart =
        |points: &[Point]| points.iter().copied().filter(|bend| bend.distance_to(point) > SAME).collect::<Vec<_>>();
    let (before, after) = (apart(&line[1..=at.segment]), apart(&line[at.segment + 1..line.len() - 1]));
    [[&line[..1], before.as_slice(), &[point]].concat(), [&[point], after.as_slice(), &line[line.len() - 1..]].concat()]
}

/// The first place where a line meets another, but for its own two ends.
pub(crate) fn first_crossing(line: &[Point], other: &[Point]) -> Option<Along> {
    let at_an_end = |along: &Along| {
        [line[0], line[line.len() - 1]].iter().any(|end| end.distance_to(along.point(line)) < 1e3 * SAME)
    };
    let crossings = line.windows(2).enumerate().flat_map(|(segment, own)| {
        other.windows(2).filter_map(move |ends| crossing_share(own, ends).map(|share| Along { segment, share }))
    });
    crossings.filter(|along| !at_an_end(along)).reduce(|one, other| if other < one { other } else { one })
}

fn crossing_share(one: &[Point], other: &[Point]) -> Option<f64> {
    let run = |ends: &[Point]| (ends[1].x - ends[0].x, ends[1].y - ends[0].y);
    let cross = |(x1, y1): (f64, f64), (x2, y2): (f64, f64)| x1 * y2 - y1 * x2;
    let (gap, turn) = (run(&[one[0], other[0]]), cross(run(one), run(other)));
    let (share, other_share) = (cross(gap, run(other)) / turn, cross(gap, run(one)) / turn);
    let is_parallel = turn.abs() <= 1e-9 * one[0].distance_to(one[1]) * other[0].distance_to(other[1]);
    let within = |share: f64| (-1e-9..=1.0 + 1e-9).contains(&share);
    (!is_parallel && within(share) && within(other_share)).then(|| share.clamp(0.0, 1.0))
}

/// The points between a line's ends, without those that make no bend.
pub(crate) fn bends(line: &[Point]) -> Vec<Point> {
    let mut kept = vec![line[0]];
    for pair in line[1..].windows(2) {
        if nearest(&[kept[kept.len() - 1], pair[1]], pair[0]).is_some_and(|(_, off)| off > SAME) {
            kept.push(pair[0]);
        }
    }
    kept.split_off(1)
}
