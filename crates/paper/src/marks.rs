//! The simple things that a page is made of.

use crate::font::Font;
use crate::geometry::{Point, Rect};

/// As `0xRRGGBB`.
pub(crate) type Colour = u32;

pub(crate) const INK: Colour = 0x1c2430;
pub(crate) const MUTED: Colour = 0x566170;
pub(crate) const GREY: Colour = 0x9aa3ae;
pub(crate) const RULE: Colour = 0xc9cfd7;
pub(crate) const GRID: Colour = 0xe0e4e9;
pub(crate) const TINT: Colour = 0xf0f3f7;
pub(crate) const WHITE: Colour = 0xffffff;
pub(crate) const RED: Colour = 0xcf222e;

pub(crate) const DASH_PT: [f32; 2] = [3.0, 2.5];
pub(crate) const DISC_RADIUS_PT: f64 = 5.5;

pub(crate) fn palette(index: usize) -> Colour {
    const COLOURS: [Colour; 6] = [0x1565d8, 0xd97400, 0x8250df, 0x2d8a3e, 0xbf3989, 0x0a8ea8];
    COLOURS[index % COLOURS.len()]
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

impl Anchor {
    /// How much of the text's width lies before the anchor.
    pub(crate) fn fraction(self) -> f64 {
        match self {
            Anchor::Start => 0.0,
            Anchor::Middle => 0.5,
            Anchor::End => 1.0,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Mark {
    Lines {
        lines: Vec<Vec<Point>>,
        colour: Colour,
        width_pt: f64,
        dashed: bool,
    },
    Polygon {
        corners: Vec<Point>,
        colour: Colour,
    },
    Circle {
        centre: Point,
        radius_pt: f64,
        colour: Colour,
    },
    /// `at` is on the baseline, and the text is printable in its font.
    Text {
        text: String,
        at: Point,
        anchor: Anchor,
        font: Font,
        colour: Colour,
    },
}

impl Mark {
    pub(crate) fn lines(lines: Vec<Vec<Point>>, colour: Colour, width_pt: f64) -> Self {
        Mark::Lines { lines, colour, width_pt, dashed: false }
    }

    pub(crate) fn line(from: Point, to: Point, colour: Colour, width_pt: f64) -> Self {
        Mark::lines(vec![vec![from, to]], colour, width_pt)
    }

    pub(crate) fn rect(Rect { low, high }: Rect, colour: Colour) -> Self {
        Mark::Polygon { corners: vec![low, [high[0], low[1]], high, [low[0], high[1]]], colour }
    }

    /// Text whose capitals are centred on the height of `at`.
    pub(crate) fn text(text: &str, at: Point, anchor: Anchor, font: Font, colour: Colour) -> Self {
        Mark::Text { text: text.to_owned(), at: [at[0], at[1] + 0.36 * font.size_pt], anchor, font, colour }
    }

    /// The number tells routes apart where a printer has no colour.
    pub(crate) fn numbered_disc(index: usize, centre: Point, radius_pt: f64) -> [Self; 2] {
        let number = index.saturating_add(1).to_string();
        let size_pt = radius_pt * (1.6 / Font::bold(1.0).width_pt(&number)).min(1.3);
        [
            Mark::Circle { centre, radius_pt, colour: palette(index) },
            Mark::text(&number, centre, Anchor::Middle, Font::bold(size_pt), WHITE),
        ]
    }

    pub(crate) fn shifted(mut self, by: Point) -> Self {
        let shift = |point: &mut Point| *point = [point[0] + by[0], point[1] + by[1]];
        match &mut self {
            Mark::Lines { lines, .. } => lines.iter_mut().flatten().for_each(shift),
            Mark::Polygon { corners, .. } => corners.iter_mut().for_each(shift),
            Mark::Circle { centre: point, .. } | Mark::Text { at: point, .. } => shift(point),
        }
        self
    }
}

/// A strip across the page that is never split, with marks measured from its top left corner.
#[derive(Clone, Default)]
pub(crate) struct Strip {
    pub(crate) height_pt: f64,
    pub(crate) marks: Vec<Mark>,
}

impl Strip {
    pub(crate) fn gap(height_pt: f64) -> Self {
        Self { height_pt, marks: Vec::new() }
    }
}

/// Strips that stay on one page unless they are taller than a page.
pub(crate) type Group = Vec<Strip>;

pub(crate) fn height_pt(strips: &[Strip]) -> f64 {
    strips.iter().map(|strip| strip.height_pt).sum()
}

pub(crate) struct Page {
    pub(crate) size_pt: Point,
    /// Everything in `marks` is drawn this many times larger.
    pub(crate) zoom: f64,
    pub(crate) marks: Vec<Mark>,
}
