//! Seeded, photocopied-looking TRA sheets whose true track is known. The tests and the examples share it.

#![allow(dead_code, reason = "each test and example uses only a part")]
#![allow(clippy::unwrap_used, reason = "test support")]

mod canvas;
pub(crate) mod plant;
pub(crate) mod score;
mod sheet;
mod symbols;
mod yard;

use image::GrayImage;
use kurbo::Vec2;
use polureis_scan::{Ink, Sheet};

#[allow(unused_imports, reason = "as above")]
pub(crate) use sheet::random_scan;

pub(crate) type Polyline = Vec<Vec2>;

pub(crate) struct Scan {
    pub(crate) picture: GrayImage,
    /// In pixels. Unlike a proposal, a line may run on through a junction.
    pub(crate) tracks: Vec<Polyline>,
    pub(crate) line_px: f64,
    pub(crate) spacing_px: f64,
    pub(crate) skew_deg: f64,
}

impl Scan {
    pub(crate) fn ink(&self) -> Ink {
        let mut bytes = std::io::Cursor::new(Vec::new());
        self.picture.write_to(&mut bytes, image::ImageFormat::Bmp).unwrap();
        Ink::of(&Sheet::decode(bytes.get_ref(), 0).unwrap())
    }

    pub(crate) fn proposal(&self, ink: &Ink) -> Vec<Polyline> {
        let whole = [[0.0, 0.0], [self.picture.width().into(), self.picture.height().into()]];
        let lines = ink.propose(whole, &false.into());
        lines.into_iter().map(|line| line.into_iter().map(|[x, y]| v(x, y)).collect()).collect()
    }
}

pub(crate) fn v(x: f64, y: f64) -> Vec2 {
    Vec2::new(x, y)
}

fn between(random: &mut fastrand::Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * random.f64()
}

pub(crate) fn distance_to_segment(point: Vec2, start: Vec2, end: Vec2) -> f64 {
    let share = (point - start).dot(end - start) / (end - start).length_squared().max(1e-12);
    (point - start.lerp(end, share.clamp(0.0, 1.0))).length()
}

pub(crate) fn distance_to(lines: &[Polyline], point: Vec2) -> f64 {
    let segments = lines.iter().flat_map(|line| line.windows(2));
    segments.map(|ends| distance_to_segment(point, ends[0], ends[1])).fold(f64::INFINITY, f64::min)
}

/// Every end and crossing of the lines, with the directions in which track leaves it.
pub(crate) fn nodes(lines: &[Polyline]) -> Vec<(Vec2, Vec<Vec2>)> {
    const SAME: f64 = 1e-3;
    let segments: Vec<&[Vec2]> = lines.iter().flat_map(|line| line.windows(2)).collect();
    let mut places: Vec<Vec2> = lines.iter().flat_map(|line| [line[0], line[line.len() - 1]]).collect();
    for (one, other) in segments.iter().flat_map(|one| segments.iter().map(move |other| (one, other))) {
        let (along, across) = (one[1] - one[0], other[1] - other[0]);
        let share = (other[0] - one[0]).cross(across) / along.cross(across);
        if (0.01..0.99).contains(&share) && distance_to_segment(one[0] + along * share, other[0], other[1]) < SAME {
            places.push(one[0] + along * share);
        }
    }
    let mut nodes: Vec<(Vec2, Vec<Vec2>)> = Vec::new();
    for place in places {
        if nodes.iter().all(|node| (node.0 - place).length() > SAME) {
            let through = segments.iter().filter(|ends| distance_to_segment(place, ends[0], ends[1]) < SAME);
            let legs = through.flat_map(|ends| ends.iter().map(|&end| end - place)).filter(|leg| leg.length() > SAME);
            nodes.push((place, legs.map(Vec2::normalize).collect()));
        }
    }
    nodes
}
