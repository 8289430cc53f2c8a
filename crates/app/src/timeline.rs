//! Bars and marks in named lanes under a clock axis. Times are minutes from the first day's midnight.

use egui::{
    Align2, Color32, CursorIcon, Id, Rangef, Rect, ScrollArea, Sense, Shape, Stroke, StrokeKind, Ui, pos2, vec2,
};
use polureis_report::{DAY_MIN, clock_time};

use crate::look::{self, Look};
use crate::widgets::{drag_of, named};

const NAMES_WIDTH: f32 = 150.0;
/// Leaves room for half of the last time on the axis, and for the scroll bar.
const RIGHT_MARGIN: f32 = 32.0;
const LABEL_MARGIN: f32 = 6.0;
const AXIS_HEIGHT: f32 = 20.0;
const LANE_HEIGHTS: Rangef = Rangef { min: 22.0, max: 40.0 };
const LEAST_TICK_SPACING: f32 = 64.0;
const TICK_STEPS_MIN: [f64; 10] = [1.0, 5.0, 10.0, 15.0, 30.0, 60.0, 120.0, 180.0, 360.0, 720.0];

#[derive(Default)]
pub(crate) struct Lane {
    pub name: String,
    /// Later ones lie on top.
    pub bars: Vec<Bar>,
    pub marks: Vec<Mark>,
}

#[derive(Default)]
pub(crate) struct Bar {
    pub from_min: f64,
    pub to_min: f64,
    pub colour: Color32,
    /// Drawn on the bar if it fits.
    pub label: String,
    /// Also the bar's name for screen readers.
    pub tip: String,
    pub is_thin: bool,
    pub is_draggable: bool,
    pub gauge: Option<Gauge>,
}

/// Makes a bar pale, with a strip that shows how full it is, and as wide as its label needs.
#[derive(Clone, Copy)]
pub(crate) struct Gauge {
    pub share: f32,
    pub is_chosen: bool,
}

pub(crate) struct Mark {
    pub at_min: f64,
    pub colour: Color32,
    pub tip: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gesture {
    Hover,
    Click,
    /// The bar was dragged this far along the axis and let go.
    Drop {
        by_min: f64,
    },
}

/// What the pointer does to a bar in this frame, with the indices of the lane and of the bar in it.
pub(crate) type Touch = (usize, usize, Gesture);

struct Axis {
    from_min: f64,
    to_min: f64,
    step_min: f64,
    screen: Rangef,
}

impl Axis {
    /// From tick to tick around all that the lanes hold.
    fn around(lanes: &[Lane], screen: Rangef) -> Option<Self> {
        let ends = lanes.iter().flat_map(|lane| &lane.bars).flat_map(|bar| [bar.from_min, bar.to_min]);
        let times = ends.chain(lanes.iter().flat_map(|lane| &lane.marks).map(|mark| mark.at_min));
        let times = times.filter(|at_min| at_min.is_finite());
        let (first_min, last_min) = (times.clone().reduce(f64::min)?, times.reduce(f64::max)?);
        let steps = f64::from(screen.span() / LEAST_TICK_SPACING - 1.0).max(1.0);
        let least_min = (last_min - first_min) / steps;
        let step_min = TICK_STEPS_MIN.into_iter().find(|&step_min| step_min >= least_min);
        let step_min = step_min.unwrap_or((least_min / DAY_MIN).ceil() * DAY_MIN);
        let from_min = (first_min / step_min).floor() * step_min;
        let to_min = ((last_min / step_min).ceil() * step_min).max(from_min + step_min);
        Some(Self { from_min, to_min, step_min, screen })
    }

    fn minutes_per_point(&self) -> f64 {
        (self.to_min - self.from_min) / f64::from(self.screen.span().max(1.0))
    }

    fn x(&self, at_min: f64) -> f32 {
        self.screen.min + ((at_min - self.from_min) / self.minutes_per_point()) as f32
    }

    fn ticks_min(&self) -> impl Iterator<Item = f64> {
        (0..).map(|index| self.from_min + f64::from(index) * self.step_min).take_while(|&at_min| at_min <= self.to_min)
    }
}

/// Fills `ui`, and scrolls if the lanes do not fit.
pub(crate) fn timeline(ui: &mut Ui, look: Look, lanes: &[Lane]) -> Option<Touch> {
    let (_, head) = ui.allocate_space(vec2(ui.available_width(), AXIS_HEIGHT));
    let axis = Axis::around(lanes, Rangef::new(head.left() + NAMES_WIDTH, head.right() - RIGHT_MARGIN))?;
    for at_min in axis.ticks_min() {
        // Only a midnight names its day, so that the times stay short.
        let text = clock_time(if at_min % DAY_MIN == 0.0 { at_min } else { at_min.rem_euclid(DAY_MIN) });
        let (place, font) = (pos2(axis.x(at_min), head.bottom()), look::regular(look::SMALL));
        ui.painter().text(place, Align2::CENTER_BOTTOM, text, font, look.palette.weak);
    }
    let height = LANE_HEIGHTS.clamp((ui.available_height() / lanes.len() as f32).floor());
    let scrolled = ScrollArea::vertical().id_salt("lanes").auto_shrink(false).show(ui, |ui| {
        let (id, body) = ui.allocate_space(vec2(ui.available_width(), height * lanes.len() as f32));
        let row =
            |index: usize| Rect::from_min_size(body.min + vec2(0.0, height * index as f32), vec2(body.width(), height));
        for index in (0..lanes.len()).step_by(2) {
            ui.painter().rect_filled(row(index), 0.0, look.palette.canvas);
        }
        for at_min in axis.ticks_min() {
            let colour = if at_min % DAY_MIN == 0.0 { look.palette.weak } else { look.palette.rule };
            ui.painter().vline(axis.x(at_min), body.y_range(), Stroke::new(1.0, colour));
        }
        let mut touch = None;
        for (index, lane) in lanes.iter().enumerate() {
            let (row, id) = (row(index), id.with(index));
            let name = row.with_max_x(axis.screen.min).shrink2(vec2(8.0, 0.0));
            look.paint_line(ui, name, lane.name.clone(), look::regular(look::BODY), look.palette.text);
            for (number, bar) in lane.bars.iter().enumerate() {
                touch =
                    bar.show(ui, look, id.with(number), &axis, row).map(|gesture| (index, number, gesture)).or(touch);
            }
            lane.label_narrow_bars(ui, look, &axis, row);
            for (number, mark) in lane.marks.iter().enumerate() {
                mark.show(ui, id.with(("mark", number)), axis.x(mark.at_min), row);
            }
        }
        touch
    });
    scrolled.inner
}

impl Lane {
    /// A bar that is to be dragged needs its name, so one that is too narrow has it at its right, if that is free.
    fn label_narrow_bars(&self, ui: &Ui, look: Look, axis: &Axis, row: Rect) {
        let along = |bar: &Bar| Rangef::new(axis.x(bar.from_min), axis.x(bar.to_min));
        for bar in self.bars.iter().filter(|bar| bar.is_draggable && bar.gauge.is_none()) {
            let label = ui.painter().layout_no_wrap(bar.label.clone(), look::regular(look::SMALL), look.palette.text);
            let place = Rangef::new(along(bar).max + 3.0, along(bar).max + 3.0 + label.size().x);
            let is_free = place.max < row.right() && self.bars.iter().all(|other| !along(other).intersects(place));
            if is_free && label.size().x + LABEL_MARGIN > along(bar).span() {
                ui.painter().galley(pos2(place.min, row.center().y - label.size().y / 2.0), label, look.palette.text);
            }
        }
    }
}

impl Bar {
    fn show(&self, ui: &Ui, look: Look, id: Id, axis: &Axis, row: Rect) -> Option<Gesture> {
        let (left, thickness) =
            (axis.x(self.from_min), if self.is_thin { 6.0 } else { (row.height() - 6.0).min(24.0) });
        let ink = if self.gauge.is_some() { look.palette.text } else { look.palette.on_accent };
        let label = ui.painter().layout_no_wrap(self.label.clone(), look::regular(look::SMALL), ink);
        let least_width = self.gauge.map_or(2.0, |_| label.size().x + 9.0);
        let along = Rangef::new(left, axis.x(self.to_min).max(left + least_width));
        let mut rect = Rect::from_x_y_ranges(along, Rangef::point(row.center().y).expand(thickness / 2.0));
        let sense = if self.is_draggable { Sense::click_and_drag() } else { Sense::click() };
        let response = named(ui.interact(rect, id, sense), &self.tip).on_hover_text(&self.tip);
        let moved = drag_of(&response);
        if let Some(moved) = moved.filter(|_| response.dragged()) {
            ui.painter().rect_filled(rect, 3.0, look.palette.tint(self.colour));
            rect = rect.translate(vec2(moved.x, 0.0));
        }
        match self.gauge {
            Some(gauge) => gauge.paint(ui, look, rect, self.colour),
            None => drop(ui.painter().rect_filled(rect, 3.0, self.colour)),
        }
        if label.size().x + LABEL_MARGIN <= rect.width() {
            ui.painter().galley(rect.center() - label.size() / 2.0, label, ink);
        }
        if response.drag_stopped() {
            return Some(Gesture::Drop { by_min: f64::from(moved?.x) * axis.minutes_per_point() });
        }
        if response.clicked() {
            return Some(Gesture::Click);
        }
        (response.hovered() || response.dragged()).then(|| {
            ui.painter().rect_stroke(rect, 3.0, Stroke::new(1.5, look.palette.text), StrokeKind::Outside);
            if self.is_draggable {
                ui.ctx().set_cursor_icon(if response.dragged() { CursorIcon::Grabbing } else { CursorIcon::Grab });
            }
            Gesture::Hover
        })
    }
}

impl Gauge {
    fn paint(self, ui: &Ui, look: Look, rect: Rect, colour: Color32) {
        let edge = if self.is_chosen { Stroke::new(2.0, look.palette.text) } else { Stroke::new(1.0, colour) };
        let strip = rect.with_min_y(rect.bottom() - 4.0).with_max_x(rect.left() + rect.width() * self.share.min(1.0));
        ui.painter().rect_filled(rect, 2.0, look.palette.panel.lerp_to_gamma(colour, 0.14));
        ui.painter().rect_filled(strip, 0.0, colour);
        ui.painter().rect_stroke(rect, 2.0, edge, StrokeKind::Outside);
    }
}

impl Mark {
    fn show(&self, ui: &Ui, id: Id, x: f32, row: Rect) {
        let top = row.top() + 1.0;
        ui.painter().vline(x, top..=row.bottom() - 1.0, Stroke::new(2.0, self.colour));
        let head = vec![pos2(x - 5.0, top), pos2(x + 5.0, top), pos2(x, top + 7.0)];
        ui.painter().add(Shape::convex_polygon(head, self.colour, Stroke::NONE));
        let rect = Rect::from_x_y_ranges(x - 5.0..=x + 5.0, row.y_range());
        named(ui.interact(rect, id, Sense::hover()), &self.tip).on_hover_text(&self.tip);
    }
}
