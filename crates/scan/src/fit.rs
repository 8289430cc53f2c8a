//! Turns a chain of pixels into as few straight pieces as the drawing has.

use kurbo::Vec2;

use crate::bitmap::Bitmap;
use crate::measure::{Gauge, quantile};

#[derive(Clone, Copy)]
pub(crate) struct Line {
    pub(crate) point: Vec2,
    /// Of unit length.
    pub(crate) along: Vec2,
}

impl Line {
    /// The best fit, pointing from the first point to the last.
    pub(crate) fn through(points: &[Vec2]) -> Option<Line> {
        let chord = *points.last()? - *points.first()?;
        let point = points.iter().fold(Vec2::ZERO, |sum, &point| sum + point) / points.len() as f64;
        let (mut spread, mut lean) = (0.0, 0.0);
        for offset in points.iter().map(|&other| other - point) {
            spread += offset.x * offset.x - offset.y * offset.y;
            lean += 2.0 * offset.x * offset.y;
        }
        let along = Vec2::from_angle(lean.atan2(spread) / 2.0);
        Some(Line { point, along: if along.dot(chord) < 0.0 { -along } else { along } })
    }

    pub(crate) fn foot(&self, point: Vec2) -> Vec2 {
        self.point + self.along * self.along.dot(point - self.point)
    }

    pub(crate) fn distance_px(&self, point: Vec2) -> f64 {
        self.along.cross(point - self.point).abs()
    }

    fn crossing(&self, other: &Line) -> Option<Vec2> {
        let sine = self.along.cross(other.along);
        (sine.abs() > 1e-6).then(|| self.point + self.along * ((other.point - self.point).cross(other.along) / sine))
    }
}

/// A straight part of a line.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    pub(crate) line: Line,
    pub(crate) start: Vec2,
    pub(crate) end: Vec2,
}

impl Piece {
    pub(crate) fn length_px(&self) -> f64 {
        (self.end - self.start).length()
    }
}

/// Points about a pixel apart, without the last.
pub(crate) fn steps(from: Vec2, to: Vec2) -> impl Iterator<Item = Vec2> {
    let count = (to - from).length().round().max(1.0);
    (0..count as usize).map(move |step| from.lerp(to, step as f64 / count))
}

/// The middles of the line along a chain. Places where it swells are left out: there a letter, a symbol or another
/// line touches it, and the middle of the ink is not the middle of the line.
pub(crate) fn centred(bitmap: &Bitmap, gauge: Gauge, chain: &[Vec2]) -> Vec<Vec2> {
    let arm = (2.0 * gauge.line_px) as usize;
    let section = |index: usize| {
        let chord = chain[(index + arm).min(chain.len() - 1)] - chain[index.saturating_sub(arm)];
        bitmap.section(chain[index], chord / chord.length().max(1e-9), 4.0 * gauge.line_px)
    };
    let sections: Vec<(Vec2, f64)> = (0..chain.len()).filter_map(section).collect();
    // Judged stretch by stretch, as a way may run along both thin and bold tracks.
    let stretches = (sections.len() / (60.0 * gauge.line_px) as usize).max(1);
    let mut middles = Vec::new();
    for stretch in sections.chunks(sections.len().div_ceil(stretches).max(1)) {
        let usual_px = quantile(stretch.iter().map(|section| section.1).collect(), 0.35).unwrap_or(0.0);
        let plain = 0.6 * usual_px..=(1.25 * usual_px).max(usual_px + 1.1);
        middles.extend(stretch.iter().filter(|section| plain.contains(&section.1)).map(|section| section.0));
    }
    middles
}

/// The indices of the points that Douglas-Peucker keeps.
pub(crate) fn bends(points: &[Vec2], tolerance_px: f64) -> Vec<usize> {
    let Some(last) = points.len().checked_sub(1) else { return Vec::new() };
    let (mut kept, mut ends) = (vec![0], vec![last]);
    while let (Some(&start), Some(&end)) = (kept.last(), ends.last()) {
        let off =
            (start + 1..end).map(|index| (distance_to_segment_px(points[index], points[start], points[end]), index));
        match off.max_by(|one, other| one.0.total_cmp(&other.0)) {
            Some((distance_px, index)) if distance_px > tolerance_px => ends.push(index),
            _ => kept.extend(ends.pop()),
        }
    }
    kept
}

pub(crate) fn distance_to_segment_px(point: Vec2, start: Vec2, end: Vec2) -> f64 {
    let share = (point - start).dot(end - start) / (end - start).length_squared().max(1e-12);
    (point - start.lerp(end, share.clamp(0.0, 1.0))).length()
}

pub(crate) fn pieces(middles: &[Vec2], gauge: Gauge) -> Vec<Piece> {
    let tolerance_px = (0.35 * gauge.line_px).max(1.2);
    let mut spans: Vec<Vec<Vec2>> = Vec::new();
    for pair in bends(middles, tolerance_px).windows(2) {
        let span = &middles[pair[0]..=pair[1]];
        // A shorter span is a rounded corner or a blemish.
        if (span.len() as f64) < 2.5 * gauge.line_px {
            continue;
        }
        let span = &span[1..span.len() - 1];
        match spans.last_mut() {
            Some(last) if in_line(last, span, tolerance_px) => last.extend(span),
            _ => spans.push(span.to_vec()),
        }
    }
    spans.iter().filter_map(|span| piece(span, tolerance_px)).collect()
}

fn in_line(one: &[Vec2], other: &[Vec2], tolerance_px: f64) -> bool {
    let Some(line) = Line::through(&[one, other].concat()) else { return false };
    let halves = [one, other].into_iter().flat_map(|span| span.chunks(span.len().div_ceil(2)));
    halves.into_iter().all(|half| {
        half.iter().map(|&point| line.distance_px(point)).sum::<f64>() / half.len() as f64 <= 0.7 * tolerance_px
    })
}

fn piece(span: &[Vec2], tolerance_px: f64) -> Option<Piece> {
    let rough = Line::through(span)?;
    let close: Vec<Vec2> = span.iter().copied().filter(|&point| rough.distance_px(point) <= tolerance_px).collect();
    let line = Line::through(&close)?;
    Some(Piece { line, start: line.foot(*close.first()?), end: line.foot(*close.last()?) })
}

/// Joins the pieces where their lines cross, which gives corners back the sharpness that copying took.
pub(crate) fn polyline(from: Vec2, pieces: &[Piece], to: Vec2, gauge: Gauge) -> Vec<Vec2> {
    let astray = |piece: &&Piece, end: Vec2| piece.line.distance_px(end) > 2.0 * gauge.line_px;
    let far = |point: &Vec2, end: Vec2| (*point - end).length() > 4.0 * gauge.line_px;
    let mut points = vec![from];
    points
        .extend(pieces.first().filter(|first| astray(first, from)).map(|first| first.start).filter(|at| far(at, from)));
    for pair in pieces.windows(2) {
        let (middle, gap_px) = (pair[0].end.lerp(pair[1].start, 0.5), (pair[1].start - pair[0].end).length());
        let slack_px = gap_px + 0.5 * pair[0].length_px().min(pair[1].length_px());
        match pair[0].line.crossing(&pair[1].line) {
            Some(corner) if (corner - middle).length() <= slack_px => points.push(corner),
            _ => points.extend([pair[0].end, pair[1].start]),
        }
    }
    points.extend(pieces.last().filter(|last| astray(last, to)).map(|last| last.end).filter(|at| far(at, to)));
    points.push(to);
    bends(&points, (0.35 * gauge.line_px).max(1.2)).into_iter().map(|index| points[index]).collect()
}
