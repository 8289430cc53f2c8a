//! One bit a pixel, and ways to probe it along a line.

use std::f64::consts::PI;
use std::ops::Range;

use kurbo::Vec2;

#[derive(Clone)]
pub(crate) struct Bitmap {
    pub(crate) width: i32,
    pub(crate) height: i32,
    words_per_row: usize,
    words: Vec<u64>,
}

pub(crate) type Pixel = [i32; 2];

/// Clockwise from the pixel on the right.
pub(crate) const AROUND: [Pixel; 8] = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1]];

pub(crate) fn centre_of([x, y]: Pixel) -> Vec2 {
    Vec2::new(f64::from(x) + 0.5, f64::from(y) + 0.5)
}

/// `count` directions over half a turn.
pub(crate) fn directions(count: usize) -> Vec<Vec2> {
    (0..count).map(|index| Vec2::from_angle(PI * index as f64 / count as f64)).collect()
}

impl Bitmap {
    pub(crate) fn new(width: i32, height: i32) -> Bitmap {
        let words_per_row = (width as usize).div_ceil(64);
        Bitmap { width, height, words_per_row, words: vec![0; words_per_row * height as usize] }
    }

    fn word(&self, [x, y]: Pixel) -> Option<usize> {
        ((0..self.width).contains(&x) && (0..self.height).contains(&y))
            .then(|| y as usize * self.words_per_row + x as usize / 64)
    }

    pub(crate) fn get(&self, pixel: Pixel) -> bool {
        self.word(pixel).is_some_and(|word| self.words[word] >> (pixel[0] & 63) & 1 == 1)
    }

    pub(crate) fn set(&mut self, pixel: Pixel, ink: bool) {
        if let Some(word) = self.word(pixel) {
            let bit = pixel[0] & 63;
            self.words[word] = self.words[word] & !(1 << bit) | u64::from(ink) << bit;
        }
    }

    pub(crate) fn at(&self, point: Vec2) -> bool {
        point.x >= 0.0 && point.y >= 0.0 && self.get([point.x as i32, point.y as i32])
    }

    /// The stretches of ink, or of paper, in a row.
    pub(crate) fn runs(&self, y: i32, ink: bool) -> impl Iterator<Item = Range<i32>> {
        let row = &self.words[y as usize * self.words_per_row..][..self.words_per_row];
        let next = move |mut x: i32, wanted: bool| {
            while x < self.width {
                let word = row[x as usize / 64];
                let rest = (if wanted { word } else { !word }) >> (x & 63);
                if rest != 0 {
                    return self.width.min(x + rest.trailing_zeros() as i32);
                }
                x = (x | 63) + 1;
            }
            self.width
        };
        let mut end = 0;
        std::iter::from_fn(move || {
            let start = next(end, ink);
            end = next(start, !ink);
            (start < end).then_some(start..end)
        })
    }

    pub(crate) fn pixels(&self) -> impl Iterator<Item = Pixel> {
        (0..self.height).flat_map(|y| self.runs(y, true).flatten().map(move |x| [x, y]))
    }

    /// How far the ink goes on from a point, to the nearest pixel.
    pub(crate) fn reach_px(&self, from: Vec2, direction: Vec2, most_px: f64) -> f64 {
        let mut distance_px = 0.0;
        while distance_px < most_px && self.at(from + direction * (distance_px + 1.0)) {
            distance_px += 1.0;
        }
        distance_px
    }

    /// Whether a straight stroke of this length and direction passes through the point.
    pub(crate) fn has_stroke(&self, through: Vec2, direction: Vec2, length_px: f64) -> bool {
        let rest_px = length_px - self.reach_px(through, direction, length_px);
        self.reach_px(through, -direction, rest_px) >= rest_px
    }

    /// The middle and the width of the ink across a line, unless it is wider than `most_px`.
    pub(crate) fn section(&self, point: Vec2, along: Vec2, most_px: f64) -> Option<(Vec2, f64)> {
        // Counting whole pixels in a column or row is exact; a slanting probe is not.
        let (axis, slant) = if along.x.abs() >= along.y.abs() {
            (Vec2::new(0.0, 1.0), along.x)
        } else {
            (Vec2::new(1.0, 0.0), along.y)
        };
        let pixel = centre_of([point.x as i32, point.y as i32]);
        let pixel = [pixel, pixel + axis, pixel - axis].into_iter().find(|&pixel| self.at(pixel))?;
        let [ahead, behind] = [axis, -axis].map(|way| self.reach_px(pixel, way, 1.5 * most_px));
        let width_px = (ahead + behind + 1.0) * slant.abs();
        (width_px <= most_px).then(|| (pixel + axis * ((ahead - behind) / 2.0), width_px))
    }
}
