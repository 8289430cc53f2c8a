//! What a TRA sheet shows besides track.

use kurbo::Vec2;

use super::canvas::Canvas;
use super::v;

#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub(super) line_px: f64,
    pub(super) thin_px: f64,
    pub(super) letter_px: f64,
}

impl Pen {
    /// `outward` points away from the track.
    pub(super) fn buffer_stop(self, canvas: &mut Canvas, at: Vec2, outward: Vec2, hooked: bool) {
        let across = outward.turn_90() * 0.55 * self.letter_px;
        let hook = outward * if hooked { 0.4 * self.letter_px } else { 0.0 };
        canvas.line(&[at + across + hook, at + across, at - across, at - across + hook], self.line_px);
    }

    /// A filled wedge between the two legs that lie closest, or a tick across the toe.
    pub(super) fn switch(self, canvas: &mut Canvas, at: Vec2, legs: &[Vec2], wedge: bool) {
        let pairs = [(legs[0], legs[1]), (legs[0], legs[2]), (legs[1], legs[2])];
        let (one, other) = pairs.into_iter().max_by(|a, b| a.0.dot(a.1).total_cmp(&b.0.dot(b.1))).unwrap();
        if wedge {
            let length_px = self.letter_px * (0.45 / (one - other).length()).clamp(0.9, 2.5);
            canvas.triangle([at, at + one * length_px, at + other * length_px]);
        } else {
            let across = one.turn_90() * 0.4 * self.letter_px;
            canvas.line(&[at - across, at + across], self.thin_px);
        }
    }

    pub(super) fn signal(self, canvas: &mut Canvas, foot: Vec2, facing: f64, lamps: usize) {
        let (radius_px, ahead) = (0.35 * self.letter_px, v(facing, 0.0));
        canvas.line(&[foot - v(0.0, radius_px), foot + v(0.0, radius_px)], self.thin_px);
        canvas.line(&[foot, foot + ahead * 3.0 * radius_px], self.thin_px);
        for lamp in 0..lamps {
            canvas.circle(foot + ahead * radius_px * (4.0 + 2.0 * lamp as f64), radius_px, self.thin_px);
        }
    }

    pub(super) fn building(self, canvas: &mut Canvas, corner: Vec2, size: Vec2, name: &str) {
        canvas.rectangle(corner, size, self.thin_px);
        canvas.text(name, corner + size / 2.0 + v(0.0, 0.4 * self.letter_px), 0.9 * self.letter_px);
    }

    pub(super) fn table(self, canvas: &mut Canvas, corner: Vec2, column_px: f64, rows: &[[&str; 2]]) {
        let cell = v(column_px, 2.2 * self.letter_px);
        for (row, cells) in rows.iter().enumerate() {
            for (column, text) in cells.iter().enumerate() {
                self.building(canvas, corner + v(cell.x * column as f64, cell.y * row as f64), cell, text);
            }
        }
    }

    /// With the title block in its bottom right corner.
    pub(super) fn frame(self, canvas: &mut Canvas, margin_px: f64, title: &str, block: &[[&str; 2]]) {
        let (margin, column_px) = (v(margin_px, margin_px), 16.0 * self.letter_px);
        canvas.rectangle(margin, canvas.size - margin * 2.0, 1.2 * self.line_px);
        canvas.text(title, v(canvas.size.x / 2.0, margin_px + 4.0 * self.letter_px), 1.8 * self.letter_px);
        let block_size = v(2.0 * column_px, 2.2 * self.letter_px * block.len() as f64);
        self.table(canvas, canvas.size - margin - block_size, column_px, block);
    }

    pub(super) fn scale_bar(self, canvas: &mut Canvas, start: Vec2, length_px: f64, label: &str) {
        canvas.line(&[start, start + v(length_px, 0.0)], self.thin_px);
        for tick in (0..=5).map(|tick| start + v(length_px * f64::from(tick) / 5.0, 0.0)) {
            canvas.line(&[tick - v(0.0, 0.5 * self.letter_px), tick + v(0.0, 0.5 * self.letter_px)], self.thin_px);
        }
        canvas.text("0", start - v(0.0, self.letter_px), self.letter_px);
        canvas.text(label, start + v(length_px, -self.letter_px), self.letter_px);
    }

    /// Arrows between a track and the one below it.
    pub(super) fn dimension(self, canvas: &mut Canvas, top: Vec2, spacing_px: f64, label: &str) {
        let bottom = top + v(0.0, spacing_px);
        canvas.line(&[top, bottom], 0.8 * self.thin_px);
        for (tip, way) in [(top, 0.7), (bottom, -0.7)] {
            canvas.triangle([tip, tip + v(0.2, way) * self.letter_px, tip + v(-0.2, way) * self.letter_px]);
        }
        canvas.text(label, top.lerp(bottom, 0.5) + v(2.6, 0.45) * self.letter_px, 0.9 * self.letter_px);
    }
}
