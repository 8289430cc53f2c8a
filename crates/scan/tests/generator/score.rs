//! Compares a proposal with the true track.

use kurbo::Vec2;

use super::{Polyline, Scan, distance_to, nodes};

const LINE_WIDTHS_OFF: f64 = 1.0;
const SPACINGS_OFF: f64 = 0.3;
const DEGREES_OFF: f64 = 5.0;

#[derive(Debug, Default, Clone, Copy)]
pub(crate) struct Share {
    pub(crate) part: usize,
    pub(crate) whole: usize,
}

impl Share {
    fn of(outcomes: impl Iterator<Item = bool>) -> Share {
        outcomes.fold(Share::default(), |share, outcome| share.plus(Share { part: outcome.into(), whole: 1 }))
    }

    pub(crate) fn plus(self, other: Share) -> Share {
        Share { part: self.part + other.part, whole: self.whole + other.whole }
    }

    pub(crate) fn percent(self) -> f64 {
        100.0 * self.part as f64 / self.whole.max(1) as f64
    }
}

#[derive(Debug)]
pub(crate) struct Score {
    pub(crate) length_found: Share,
    pub(crate) switches_found: Share,
    pub(crate) false_length: Share,
    /// Includes those in a true place that have the wrong legs.
    pub(crate) false_junctions: Share,
    pub(crate) missed: Vec<Vec2>,
}

pub(crate) fn points_along(line: &[Vec2], step: f64) -> impl Iterator<Item = Vec2> {
    line.windows(2).flat_map(move |ends| {
        let count = ((ends[1] - ends[0]).length() / step).round().max(1.0);
        (0..count as usize).map(move |index| ends[0].lerp(ends[1], (index as f64 + 0.5) / count))
    })
}

/// The points where three or more polylines have exactly equal ends, with their first directions.
pub(crate) fn junctions(proposal: &[Polyline]) -> Vec<(Vec2, Vec<Vec2>)> {
    let mut junctions: Vec<(Vec2, Vec<Vec2>)> = Vec::new();
    for (end, next) in
        proposal.iter().flat_map(|line| [(line[0], line[1]), (line[line.len() - 1], line[line.len() - 2])])
    {
        match junctions.iter_mut().find(|junction| junction.0 == end) {
            Some(junction) => junction.1.push((next - end).normalize()),
            None => junctions.push((end, vec![(next - end).normalize()])),
        }
    }
    junctions.retain(|junction| junction.1.len() >= 3);
    junctions
}

pub(crate) fn score(scan: &Scan, proposal: &[Polyline]) -> Score {
    let near = |lines: &[Polyline], point| distance_to(lines, point) <= LINE_WIDTHS_OFF * scan.line_px;
    let points = |lines: &[Polyline]| lines.iter().flat_map(|line| points_along(line, 4.0)).collect::<Vec<_>>();
    let covers = |legs: &[Vec2], others: &[Vec2]| {
        legs.iter().all(|leg| others.iter().any(|other| leg.dot(*other) >= DEGREES_OFF.to_radians().cos()))
    };
    let same = |one: &(Vec2, Vec<Vec2>), other: &(Vec2, Vec<Vec2>)| {
        (one.0 - other.0).length() <= SPACINGS_OFF * scan.spacing_px
            && one.1.len() == other.1.len()
            && covers(&one.1, &other.1)
            && covers(&other.1, &one.1)
    };
    let switches: Vec<_> = nodes(&scan.tracks).into_iter().filter(|node| node.1.len() >= 3).collect();
    let junctions = junctions(proposal);
    let missed: Vec<Vec2> = switches
        .iter()
        .filter(|switch| !junctions.iter().any(|found| same(switch, found)))
        .map(|switch| switch.0)
        .collect();
    Score {
        length_found: Share::of(points(&scan.tracks).into_iter().map(|point| near(proposal, point))),
        switches_found: Share { part: switches.len() - missed.len(), whole: switches.len() },
        false_length: Share::of(points(proposal).into_iter().map(|point| !near(&scan.tracks, point))),
        false_junctions: Share::of(junctions.iter().map(|found| !switches.iter().any(|switch| same(switch, found)))),
        missed,
    }
}
