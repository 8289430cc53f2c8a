//! What already stands on each square point of a picture, so that text can keep clear of it.

use crate::geometry::{Point, Rect, walk};

pub(crate) const TRACK: u8 = 1;
pub(crate) const ROUTE: u8 = 2;
/// A node or an arrowhead.
pub(crate) const SYMBOL: u8 = 4;
/// A label or a numbered disc.
pub(crate) const TEXT: u8 = 8;

pub(crate) struct Occupancy {
    frame: Rect,
    columns: usize,
    cells: Vec<u8>,
}

impl Occupancy {
    pub(crate) fn new(size_pt: Point) -> Self {
        let [columns, rows] = size_pt.map(|length_pt| length_pt as usize + 1);
        Self { frame: Rect { low: [0.0; 2], high: size_pt }, columns, cells: vec![0; columns * rows] }
    }

    fn rows_of(&self, rect: Rect) -> impl Iterator<Item = std::ops::RangeInclusive<usize>> + use<> {
        let cell = |point: Point| [0, 1].map(|axis| point[axis].min(self.frame.high[axis]) as usize);
        let ([left, top], [right, bottom], columns) = (cell(rect.low), cell(rect.high), self.columns);
        (top..=bottom).map(move |row| row * columns + left..=row * columns + right)
    }

    pub(crate) fn take(&mut self, rect: Rect, kind: u8) {
        for row in self.rows_of(rect) {
            self.cells[row].iter_mut().for_each(|cell| *cell |= kind);
        }
    }

    pub(crate) fn take_line(&mut self, line: &[Point], width_pt: f64, kind: u8) {
        for (point, _) in walk(line, 2.0) {
            self.take(Rect::around(point, [width_pt / 2.0; 2]), kind);
        }
    }

    /// Whether the rectangle is inside the picture and has none of these kinds on it.
    pub(crate) fn is_clear(&self, rect: Rect, kinds: u8) -> bool {
        self.frame.contains(rect.low)
            && self.frame.contains(rect.high)
            && self.rows_of(rect).all(|row| self.cells[row].iter().all(|cell| cell & kinds == 0))
    }
}
