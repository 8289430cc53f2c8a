//! A pen, and a photocopier that spoils its work.

use ab_glyph::{Font, FontRef, ScaleFont};
use fastrand::Rng;
use image::GrayImage;
use kurbo::Vec2;

use super::{between, distance_to_segment, v};

/// Takes coordinates on the straight sheet, and draws them turned about its centre.
pub(super) struct Canvas {
    pub(super) size: Vec2,
    skew: Vec2,
    font: FontRef<'static>,
    darkness: Vec<f32>,
}

pub(super) struct Copier {
    pub(super) blurs: usize,
    pub(super) grain: f32,
    pub(super) specks_per_megapixel: f64,
    pub(super) speck_px: f64,
    /// Otherwise grey, on uneven paper.
    pub(super) one_bit: bool,
}

impl Canvas {
    pub(super) fn new(size: Vec2, skew_deg: f64, font: &'static [u8]) -> Canvas {
        let (size, font) = (size.round(), FontRef::try_from_slice(font).unwrap());
        Canvas {
            size,
            skew: Vec2::from_angle(skew_deg.to_radians()),
            font,
            darkness: vec![0.0; (size.x * size.y) as usize],
        }
    }

    pub(super) fn turned(&self, point: Vec2) -> Vec2 {
        let offset = point - self.size / 2.0;
        self.size / 2.0 + self.skew * offset.x + self.skew.turn_90() * offset.y
    }

    fn pixel(&mut self, x: i32, y: i32) -> Option<&mut f32> {
        let (width, height) = (self.size.x as i32, self.size.y as i32);
        ((0..width).contains(&x) && (0..height).contains(&y)).then(|| &mut self.darkness[(y * width + x) as usize])
    }

    fn stroke(&mut self, from: Vec2, to: Vec2, width_px: f64, mix: fn(f32, f32) -> f32) {
        let (from, to, reach) = (self.turned(from), self.turned(to), width_px as i32 / 2 + 4);
        let dabs = ((to - from).length() / 4.0).ceil().max(1.0);
        for dab in (0..=dabs as i32).map(|dab| from.lerp(to, f64::from(dab) / dabs)) {
            for y in dab.y as i32 - reach..=dab.y as i32 + reach {
                for x in dab.x as i32 - reach..=dab.x as i32 + reach {
                    let off_px = distance_to_segment(v(f64::from(x) + 0.5, f64::from(y) + 0.5), from, to);
                    if let Some(pixel) = self.pixel(x, y) {
                        *pixel = mix(*pixel, (width_px / 2.0 + 0.5 - off_px).clamp(0.0, 1.0) as f32);
                    }
                }
            }
        }
    }

    pub(super) fn line(&mut self, points: &[Vec2], width_px: f64) {
        points.windows(2).for_each(|ends| self.stroke(ends[0], ends[1], width_px, f32::max));
    }

    pub(super) fn erase(&mut self, at: Vec2, width_px: f64) {
        self.stroke(at, at, width_px, |old, cover| old.min(1.0 - cover));
    }

    pub(super) fn rectangle(&mut self, corner: Vec2, size: Vec2, width_px: f64) {
        self.line(&[corner, corner + v(size.x, 0.0), corner + size, corner + v(0.0, size.y), corner], width_px);
    }

    pub(super) fn circle(&mut self, centre: Vec2, radius_px: f64, width_px: f64) {
        let turn = |step: i32| Vec2::from_angle(f64::from(step) * std::f64::consts::TAU / 16.0);
        self.line(&(0..=16).map(|step| centre + turn(step) * radius_px).collect::<Vec<_>>(), width_px);
    }

    pub(super) fn triangle(&mut self, [tip, one, other]: [Vec2; 3]) {
        super::score::points_along(&[one, other], 0.7).for_each(|base| self.line(&[tip, base], 1.5));
    }

    /// `at` is the middle of the baseline and `height_px` that of a capital.
    pub(super) fn text(&mut self, text: &str, at: Vec2, height_px: f64) {
        let font = self.font.clone();
        let font = font.as_scaled(1.6 * height_px as f32);
        let advance = |letter: char| f64::from(font.h_advance(font.glyph_id(letter)));
        let mut pen = at - v(text.chars().map(advance).sum::<f64>() / 2.0, 0.0);
        for letter in text.chars() {
            let (mut glyph, place) = (font.scaled_glyph(letter), self.turned(pen));
            glyph.position = ab_glyph::point(place.x as f32, place.y as f32);
            if let Some(outline) = font.outline_glyph(glyph) {
                let corner = outline.px_bounds().min;
                outline.draw(|x, y, cover| {
                    if let Some(pixel) = self.pixel(corner.x as i32 + x as i32, corner.y as i32 + y as i32) {
                        *pixel = pixel.max(cover.min(1.0));
                    }
                });
            }
            pen.x += advance(letter);
        }
    }

    pub(super) fn photocopy(mut self, copier: &Copier, random: &mut Rng) -> GrayImage {
        for _ in 0..(copier.specks_per_megapixel * self.size.x * self.size.y / 1e6) as usize {
            let at = v(random.f64() * self.size.x, random.f64() * self.size.y);
            self.line(&[at, at + v(random.f64(), random.f64())], 1.0 + copier.speck_px * random.f64().powi(3));
        }
        let width = self.size.x as usize;
        for stride in [1, width].repeat(copier.blurs) {
            let sharp = self.darkness.clone();
            for index in stride..sharp.len() - stride {
                self.darkness[index] = (sharp[index - stride] + 2.0 * sharp[index] + sharp[index + stride]) / 4.0;
            }
        }
        let (phase, shade) = (between(random, 0.0, 6.0) as f32, between(random, 20.0, 90.0) as f32);
        let wave = |count: f64, period: f32| (0..count as usize).map(|at| (at as f32 / period + phase).sin()).collect();
        let (across, down): (Vec<f32>, Vec<f32>) = (wave(self.size.x, 410.0), wave(self.size.y, 290.0));
        GrayImage::from_fn(width as u32, self.size.y as u32, |x, y| {
            let (x, y) = (x as usize, y as usize);
            let (darkness, uneven) = (self.darkness[y * width + x], across[x] * down[y]);
            let grain = copier.grain * (random.f32() - random.f32());
            let grey = match copier.one_bit {
                true if darkness + grain > 0.46 + 0.06 * uneven => 0.0,
                true => 255.0,
                false => (245.0 - shade * (0.5 + 0.5 * uneven)) * (1.0 - 0.8 * darkness + 0.4 * grain),
            };
            [grey as u8].into()
        })
    }
}
