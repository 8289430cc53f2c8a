//! A time graph: rows of marks over a clock. The screen draws its shapes from the same figures.

use crate::font::Font;
use crate::geometry::{Point, Rect};
use crate::marks::{Anchor, Colour, GREY, GRID, INK, MUTED, Mark, Page, RED, RULE, TINT, WHITE, palette};
use crate::{PaperError, pdf, svg};

const A3_PT: Point = [1190.55, 841.89];
const MARGIN_PT: f64 = 32.0;
const NAMES_PT: f64 = 150.0;
const HEAD_PT: f64 = 46.0;
const FOOT_PT: f64 = 58.0;
const LANE_PT: std::ops::RangeInclusive<f64> = 19.0..=34.0;
/// A sheet is made wider than A3 rather than have less than this to a minute.
const LEAST_PT_PER_MIN: f64 = 1.3;
const LABEL: Font = Font::regular(6.0);
const TEXT: Font = Font::regular(8.0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    RisingTriangle,
    FallingTriangle,
    Solid,
    Diagonals,
    RisingArrow,
    FallingArrow,
    Dot,
    UpperHalf,
    BowTie,
    FallingWedge,
    RisingWedge,
    Wave,
    Hatched,
}

/// In a box whose top left corner is the origin.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Figure {
    /// It has an outline, and hides what is under it.
    pub is_boxed: bool,
    pub lines: Vec<Vec<Point>>,
    /// Each is convex.
    pub fills: Vec<Vec<Point>>,
}

impl Shape {
    pub fn figure(self, [width, height]: Point) -> Figure {
        let ([top_left, top_right], [foot_left, foot_right]) =
            ([[0.0, 0.0], [width, 0.0]], [[0.0, height], [width, height]]);
        let (centre, head) = ([width / 2.0, height / 2.0], (height / 3.5).min(width / 2.0));
        let arrow = |from: Point, to: Point| {
            let angle = (to[1] - from[1]).atan2(to[0] - from[0]);
            let barb = |turn: f64| [to[0] - head * (angle + turn).cos(), to[1] - head * (angle + turn).sin()];
            vec![vec![from, to], vec![barb(0.5), to, barb(-0.5)]]
        };
        let (left, right, top, foot) = (head / 2.0, width - head / 2.0, height * 0.18, height * 0.82);
        let (lines, fills) = match self {
            Self::RisingTriangle | Self::RisingWedge => (Vec::new(), vec![vec![foot_left, top_right, foot_right]]),
            Self::FallingTriangle | Self::FallingWedge => (Vec::new(), vec![vec![top_left, foot_right, foot_left]]),
            Self::Solid => (Vec::new(), vec![vec![top_left, top_right, foot_right, foot_left]]),
            Self::Diagonals => (vec![vec![top_left, foot_right], vec![foot_left, top_right]], Vec::new()),
            Self::RisingArrow => (arrow([left, foot], [right, top]), Vec::new()),
            Self::FallingArrow => (arrow([left, top], [right, foot]), Vec::new()),
            Self::Dot => {
                let on_rim = |step: u8| (f64::from(step) * std::f64::consts::FRAC_PI_4).sin_cos();
                let rim =
                    (0..8).map(on_rim).map(|(sin, cos)| [centre[0] + 0.55 * head * cos, centre[1] + 0.55 * head * sin]);
                (Vec::new(), vec![rim.collect()])
            }
            Self::UpperHalf => (Vec::new(), vec![vec![top_left, top_right, [width, centre[1]], [0.0, centre[1]]]]),
            Self::BowTie => (Vec::new(), vec![vec![top_left, centre, foot_left], vec![top_right, foot_right, centre]]),
            Self::Wave => {
                let steps = (width / (height / 9.0)).ceil().clamp(2.0, 4000.0);
                let point = |step: u16| {
                    [width * f64::from(step) / steps, centre[1] + height * 0.14 * (f64::from(step) * 1.35).sin()]
                };
                (vec![(0..=steps as u16).map(point).collect()], Vec::new())
            }
            Self::Hatched => {
                let count = (width / (height / 2.5)).ceil().clamp(1.0, 2000.0);
                let stroke = |step: u16| {
                    vec![[width * f64::from(step) / count, height], [width * f64::from(step + 1) / count, 0.0]]
                };
                ((0..count as u16).map(stroke).collect(), Vec::new())
            }
        };
        Figure { is_boxed: self != Self::Wave, lines, fills }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Ink,
    Grey,
    Red,
    Amber,
    /// For cargo.
    Green,
    /// An index into the repeating palette.
    Own(usize),
}

impl Tone {
    fn colour(self) -> Colour {
        match self {
            Self::Ink => INK,
            Self::Grey => GREY,
            Self::Red => RED,
            Self::Amber => 0x9a6700,
            Self::Green => 0x00897b,
            Self::Own(index) => palette(index),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct GraphMark {
    pub shape: Shape,
    pub tone: Tone,
    pub from_min: f64,
    pub to_min: f64,
    /// Above it, if there is room.
    pub label: String,
    /// For whoever made the graph to know it by.
    pub key: usize,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct GraphLane {
    pub name: String,
    pub is_strong: bool,
    pub is_tinted: bool,
    /// The lowest first.
    pub marks: Vec<GraphMark>,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Graph {
    pub title: String,
    pub subtitle: String,
    /// Minutes from a midnight.
    pub span_min: [f64; 2],
    pub now_min: Option<f64>,
    pub lanes: Vec<GraphLane>,
    pub legend: Vec<(Shape, Tone, String)>,
    pub note: String,
}

fn draw(marks: &mut Vec<Mark>, shape: Shape, tone: Tone, corner: Point, size: Point) {
    let (figure, colour, [width, height]) = (shape.figure(size), tone.colour(), size);
    let mut own = Vec::new();
    if figure.is_boxed {
        own.push(Mark::rect(Rect { low: [0.0, 0.0], high: size }, WHITE));
        own.push(Mark::lines(vec![vec![[0.0, 0.0], [width, 0.0], size, [0.0, height], [0.0, 0.0]]], colour, 0.5));
    }
    own.extend(figure.fills.into_iter().map(|corners| Mark::Polygon { corners, colour }));
    own.push(Mark::lines(figure.lines, colour, 0.5));
    marks.extend(own.into_iter().map(|mark| mark.shifted(corner)));
}

fn line_of(text: &str, font: Font, width_pt: f64) -> String {
    let lines = font.wrap(text, width_pt - font.size_pt);
    lines.first().map(|first| if lines.len() > 1 { format!("{first}…") } else { first.clone() }).unwrap_or_default()
}

impl Graph {
    /// A3 sheets, or wider ones of that height.
    pub fn to_pdf(&self) -> Result<Vec<u8>, PaperError> {
        let room_pt = A3_PT[1] - 2.0 * MARGIN_PT - HEAD_PT - FOOT_PT;
        let sheets = (self.lanes.len() as f64 * LANE_PT.start() / room_pt).ceil().max(1.0) as usize;
        let each = self.lanes.len().div_ceil(sheets).max(1);
        let lane_pt = (room_pt / each as f64).min(*LANE_PT.end());
        let lanes = |sheet: usize| self.lanes.chunks(each).nth(sheet).unwrap_or_default();
        let pages =
            (0..sheets).map(|sheet| self.page(lanes(sheet), lane_pt, A3_PT[1], &format!("{} / {sheets}", sheet + 1)));
        pdf::write(&self.title, &pages.collect::<Vec<_>>())
    }

    /// On one tall page.
    pub fn to_svg(&self) -> String {
        let lane_pt = LANE_PT.start().midpoint(*LANE_PT.end());
        svg::write(&self.page(
            &self.lanes,
            lane_pt,
            2.0 * MARGIN_PT + HEAD_PT + FOOT_PT + lane_pt * self.lanes.len() as f64,
            "",
        ))
    }

    fn page(&self, lanes: &[GraphLane], lane_pt: f64, height_pt: f64, number: &str) -> Page {
        let [from_min, to_min] = self.span_min;
        let width_pt = A3_PT[0].max(2.0 * MARGIN_PT + NAMES_PT + LEAST_PT_PER_MIN * (to_min - from_min));
        let (left, right, top) = (MARGIN_PT + NAMES_PT, width_pt - MARGIN_PT, MARGIN_PT + HEAD_PT);
        let foot = top + lane_pt * lanes.len() as f64;
        let x = |at_min: f64| left + (right - left) * ((at_min - from_min) / (to_min - from_min)).clamp(0.0, 1.0);
        let text = |text: &str, at: Point, font: Font, colour| {
            Mark::text(&line_of(text, font, right - at[0]), at, Anchor::Start, font, colour)
        };
        let mut marks = vec![
            text(&self.title, [MARGIN_PT, MARGIN_PT + 5.0], Font::bold(14.0), INK),
            text(&self.subtitle, [MARGIN_PT, MARGIN_PT + 22.0], TEXT, MUTED),
            Mark::text(number, [right, MARGIN_PT + 5.0], Anchor::End, TEXT, MUTED),
        ];
        let lane_top = |index: usize| top + lane_pt * index as f64;
        for (index, lane) in lanes.iter().enumerate() {
            let (y, font) = (lane_top(index), if lane.is_strong { Font::bold(8.0) } else { TEXT });
            marks.extend(
                lane.is_tinted.then(|| Mark::rect(Rect { low: [MARGIN_PT, y], high: [right, y + lane_pt] }, TINT)),
            );
            marks.push(Mark::text(
                &line_of(&lane.name, font, NAMES_PT),
                [MARGIN_PT + 3.0, y + lane_pt / 2.0],
                Anchor::Start,
                font,
                INK,
            ));
        }
        marks.extend(
            (0..=lanes.len())
                .map(|index| Mark::line([MARGIN_PT, lane_top(index)], [right, lane_top(index)], RULE, 0.4)),
        );
        for tick in (from_min / 10.0).ceil() as i64..=(to_min / 10.0).floor() as i64 {
            let at = x(10.0 * tick as f64);
            let (colour, width_pt) = [(MUTED, 0.6), (GRID, 0.3), (GRID, 0.3), (GREY, 0.4), (GRID, 0.3), (GRID, 0.3)]
                [tick.rem_euclid(6) as usize];
            marks.push(Mark::Lines {
                lines: vec![vec![[at, top], [at, foot]]],
                colour,
                width_pt,
                dashed: tick.rem_euclid(6) == 3,
            });
            let hour = (tick / 6).rem_euclid(24).to_string();
            marks.extend(
                (tick % 6 == 0).then(|| Mark::text(&hour, [at, top - 7.0], Anchor::Middle, Font::bold(8.0), INK)),
            );
        }
        for (index, lane) in lanes.iter().enumerate() {
            let (y, mut labelled) = (lane_top(index) + LABEL.size_pt + 1.5, Vec::<[f64; 2]>::new());
            for mark in &lane.marks {
                let size = [(x(mark.to_min) - x(mark.from_min)).max(1.5), lane_pt - LABEL.size_pt - 3.5];
                draw(&mut marks, mark.shape, mark.tone, [x(mark.from_min), y], size);
            }
            for mark in lane.marks.iter().rev().filter(|mark| !mark.label.is_empty()) {
                let label = LABEL.printable(&mark.label);
                let room = [x(mark.from_min), x(mark.from_min) + LABEL.width_pt(&label) + 1.5];
                if labelled.iter().all(|taken| taken[1] <= room[0] || taken[0] >= room[1]) {
                    marks.push(Mark::text(&label, [room[0], y - 3.4], Anchor::Start, LABEL, MUTED));
                    labelled.push(room);
                }
            }
        }
        marks.extend(
            self.now_min.map(|now_min| Mark::line([x(now_min), top - 2.0], [x(now_min), foot], palette(0), 1.2)),
        );
        let mut at = [MARGIN_PT, foot + 9.0];
        for (shape, tone, name) in &self.legend {
            let entry_pt = 34.0 + TEXT.width_pt(name);
            if at[0] + entry_pt > right {
                at = [MARGIN_PT, at[1] + 14.0];
            }
            draw(&mut marks, *shape, *tone, at, [18.0, 9.0]);
            marks.push(text(name, [at[0] + 22.0, at[1] + 4.5], TEXT, INK));
            at[0] += entry_pt;
        }
        for (line, note) in (1..).zip(Font::regular(7.0).wrap(&self.note, right - MARGIN_PT - 8.0).iter().take(4)) {
            marks.push(text(note, [MARGIN_PT, at[1] + 10.0 + 9.0 * f64::from(line)], Font::regular(7.0), MUTED));
        }
        Page { size_pt: [width_pt, height_pt], zoom: 1.0, marks }
    }
}
