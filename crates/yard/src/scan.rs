use std::sync::Arc;

use crate::Point;

/// A picture file, kept as it came, and where it lies under the drawing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scan {
    pub file_name: String,
    pub bytes: Arc<[u8]>,
    /// From 0.
    pub page: usize,
    /// The point of the drawing at the sheet's centre.
    pub centre: Point,
    pub units_per_pixel: f64,
    /// How far the sheet is turned anticlockwise to lie straight.
    pub turn_deg: f64,
    pub opacity: f64,
    pub hidden: bool,
}

impl Scan {
    pub fn new(file_name: impl Into<String>, bytes: Arc<[u8]>) -> Self {
        let (file_name, centre) = (file_name.into(), Point::default());
        Self { file_name, bytes, page: 0, centre, units_per_pixel: 1.0, turn_deg: 0.0, opacity: 0.5, hidden: false }
    }

    /// The point of the drawing at a pixel of a sheet of this size. Pixels count down from the top.
    pub fn point_at(&self, [x_px, y_px]: [f64; 2], size_px: [u32; 2]) -> Point {
        let x = self.centre.x + (x_px - f64::from(size_px[0]) / 2.0) * self.units_per_pixel;
        let y = self.centre.y - (y_px - f64::from(size_px[1]) / 2.0) * self.units_per_pixel;
        Point { x, y }.turned(self.centre, self.turn_deg)
    }

    pub fn pixel_at(&self, point: Point, size_px: [u32; 2]) -> [f64; 2] {
        let Point { x, y } = point.turned(self.centre, -self.turn_deg);
        let offset_px = [(x - self.centre.x) / self.units_per_pixel, (self.centre.y - y) / self.units_per_pixel];
        [0, 1].map(|axis| offset_px[axis] + f64::from(size_px[axis]) / 2.0)
    }
}
