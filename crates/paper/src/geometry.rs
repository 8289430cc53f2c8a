//! Points, rectangles and polylines on a page, where y points down.

pub(crate) type Point = [f64; 2];

pub(crate) fn is_finite(point: Point) -> bool {
    point[0].is_finite() && point[1].is_finite()
}

pub(crate) fn distance(a: Point, b: Point) -> f64 {
    (b[0] - a[0]).hypot(b[1] - a[1])
}

pub(crate) fn moved(point: Point, direction: Point, by: f64) -> Point {
    [point[0] + direction[0] * by, point[1] + direction[1] * by]
}

pub(crate) fn direction(from: Point, to: Point) -> Point {
    let length = distance(from, to).max(1e-9);
    [(to[0] - from[0]) / length, (to[1] - from[1]) / length]
}

pub(crate) fn right_of(direction: Point) -> Point {
    [-direction[1], direction[0]]
}

/// Evenly spaced points along a line, each with the direction there.
pub(crate) fn walk(line: &[Point], step: f64) -> Vec<(Point, Point)> {
    let (mut points, mut along) = (Vec::new(), 0.0);
    for pair in line.windows(2) {
        let (length, heading) = (distance(pair[0], pair[1]), direction(pair[0], pair[1]));
        while along < length {
            points.push((moved(pair[0], heading, along), heading));
            along += step;
        }
        along -= length;
    }
    points
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rect {
    pub(crate) low: Point,
    pub(crate) high: Point,
}

impl Rect {
    pub(crate) fn around(centre: Point, half: Point) -> Self {
        Self { low: moved(centre, half, -1.0), high: moved(centre, half, 1.0) }
    }

    /// The bounds of the finite points, if there are any.
    pub(crate) fn bounding(points: impl Iterator<Item = Point>) -> Option<Self> {
        points.filter(|&point| is_finite(point)).map(|point| Self { low: point, high: point }).reduce(|a, b| Self {
            low: [0, 1].map(|axis| a.low[axis].min(b.low[axis])),
            high: [0, 1].map(|axis| a.high[axis].max(b.high[axis])),
        })
    }

    pub(crate) fn size(self) -> Point {
        moved(self.high, self.low, -1.0)
    }

    pub(crate) fn contains(self, point: Point) -> bool {
        (0..2).all(|axis| (self.low[axis]..=self.high[axis]).contains(&point[axis]))
    }

    /// The parts of a line that lie inside. A point that is not finite makes a gap.
    pub(crate) fn clip(self, line: &[Point]) -> Vec<Vec<Point>> {
        let mut parts: Vec<Vec<Point>> = Vec::new();
        for [from, to] in line.windows(2).filter_map(|pair| self.clip_segment(pair[0], pair[1])) {
            match parts.last_mut() {
                Some(part) if part.last().is_some_and(|&end| distance(end, from) < 1e-6) => part.push(to),
                _ => parts.push(vec![from, to]),
            }
        }
        parts
    }

    /// Liang–Barsky.
    fn clip_segment(self, from: Point, to: Point) -> Option<[Point; 2]> {
        let span = moved(to, from, -1.0);
        if !is_finite(span) {
            return None;
        }
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for axis in 0..2 {
            if span[axis] != 0.0 {
                let [a, b] = [self.low, self.high].map(|corner| (corner[axis] - from[axis]) / span[axis]);
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            } else if !(self.low[axis]..=self.high[axis]).contains(&from[axis]) {
                return None;
            }
        }
        // Rounding can throw the cut of a very long segment outside.
        let inside = |point: Point| [0, 1].map(|axis| point[axis].max(self.low[axis]).min(self.high[axis]));
        (enter < leave).then(|| [enter, leave].map(|part| inside(moved(from, span, part))))
    }
}
