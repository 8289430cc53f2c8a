//! A plan-graph on the screen. The locomotives' rows stay in sight while the others scroll.

use egui::{
    Align2, Color32, CursorIcon, Painter, Pos2, Rangef, Rect, ScrollArea, Sense, Shape, Stroke, StrokeKind, Ui,
    UiBuilder, pos2, vec2,
};
use polureis_paper::{Graph, GraphLane, GraphMark, Tone};
use polureis_report::time_of_day;

use crate::look::{self, Look};
use crate::widgets::{drag_of, named};

const NAMES_WIDTH: f32 = 168.0;
const AXIS_HEIGHT: f32 = 22.0;
const SCROLL_BAR_HEIGHT: f32 = 9.0;
const LANE_HEIGHTS: Rangef = Rangef { min: 27.0, max: 39.0 };
const LABEL_SIZE: f32 = 9.5;
const LEAST_MARK_WIDTH: f32 = 3.0;
const USUAL_POINTS_PER_MIN: f32 = 2.0;
const MOST_POINTS_PER_MIN: f32 = 40.0;
const FADED: f32 = 0.3;

/// What lies over a graph, and what its marks are. They are known by their keys.
pub(super) struct Legend<'a> {
    pub now_min: Option<f64>,
    pub cursor_min: Option<f64>,
    /// None while no mark is singled out.
    pub is_lit: Option<&'a dyn Fn(usize) -> bool>,
    pub can_drag: &'a dyn Fn(usize) -> bool,
    pub is_at_risk: &'a dyn Fn(usize) -> bool,
    pub name: &'a dyn Fn(usize) -> String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Touch {
    Hover(usize),
    Click(Option<usize>),
    /// A mark is held, or let go, so much later and over this one of the strong lanes.
    Drag {
        key: usize,
        by_min: f64,
        lane: usize,
        is_dropped: bool,
    },
    Cursor(f64),
}

#[derive(Clone, Copy)]
pub(super) struct GraphView {
    /// At the left edge. None until it has been shown.
    from_min: Option<f64>,
    /// Of the graph that was last shown.
    first_min: f64,
    points_per_min: f32,
    /// Across the screen, as it was last shown.
    screen: Rangef,
}

impl Default for GraphView {
    fn default() -> Self {
        Self { from_min: None, first_min: 0.0, points_per_min: USUAL_POINTS_PER_MIN, screen: Rangef::new(0.0, 1.0) }
    }
}

pub(super) fn colour(look: Look, tone: Tone) -> Color32 {
    let palette = look.palette;
    match tone {
        Tone::Ink => palette.text,
        Tone::Grey => palette.weak,
        Tone::Red => palette.red,
        Tone::Amber => palette.amber,
        Tone::Green => palette.wagon,
        Tone::Own(index) => palette.half_trip(index),
    }
}

pub(super) fn paint_symbol(painter: &Painter, look: Look, shape: polureis_paper::Shape, rect: Rect, colour: Color32) {
    let figure = shape.figure([rect.width().into(), rect.height().into()]);
    let placed = |points: Vec<[f64; 2]>| {
        points.into_iter().map(|[x, y]| rect.min + vec2(x as f32, y as f32)).collect::<Vec<Pos2>>()
    };
    if figure.is_boxed {
        painter.rect(rect, 0.0, look.palette.panel, Stroke::new(1.0, colour), StrokeKind::Middle);
    }
    // A polygon's own feathered edge would shoot out of a sharp corner.
    for corners in figure.fills.into_iter().map(placed) {
        let mut mesh = egui::Mesh::default();
        corners.iter().for_each(|&corner| mesh.colored_vertex(corner, colour));
        (2..corners.len() as u32).for_each(|last| mesh.add_triangle(0, last - 1, last));
        painter.add(mesh);
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            painter.line_segment([from, to], Stroke::new(1.0, colour));
        }
    }
    painter.extend(figure.lines.into_iter().map(|line| Shape::line(placed(line), Stroke::new(1.0, colour))));
}

impl GraphView {
    fn x(&self, at_min: f64) -> f32 {
        self.screen.min + (at_min - self.from_min.unwrap_or(0.0)) as f32 * self.points_per_min
    }

    fn minutes(&self, points: f32) -> f64 {
        f64::from(points / self.points_per_min)
    }

    fn at_min(&self, x: f32) -> f64 {
        self.from_min.unwrap_or(0.0) + self.minutes(x - self.screen.min)
    }

    fn pan(&mut self, points: f32) {
        self.from_min = Some(self.at_min(self.screen.min - points));
    }

    /// About the middle, if no place is given.
    pub(super) fn zoom(&mut self, factor: f32, about_x: Option<f32>) {
        let about_x = about_x.unwrap_or(self.screen.center());
        let about_min = self.at_min(about_x);
        self.points_per_min = (self.points_per_min * factor).min(MOST_POINTS_PER_MIN);
        self.pan(about_x - self.x(about_min));
    }

    /// Scrolls to a time that is out of sight.
    pub(super) fn reveal(&mut self, at_min: f64) {
        if self.from_min.is_some() && !self.screen.shrink(8.0).contains(self.x(at_min)) {
            self.from_min = Some(at_min - self.minutes(self.screen.span() / 4.0));
        }
    }

    fn fit(&mut self, screen: Rangef, [first_min, last_min]: [f64; 2], now_min: Option<f64>) {
        self.screen = screen;
        if std::mem::replace(&mut self.first_min, first_min) != first_min {
            self.from_min = None;
        }
        self.points_per_min = self.points_per_min.max(screen.span() / (last_min - first_min) as f32);
        let shown_min = self.minutes(screen.span());
        let from_min = self.from_min.unwrap_or(now_min.unwrap_or(first_min) - shown_min / 3.0);
        self.from_min = Some(from_min.min(last_min - shown_min).max(first_min));
    }

    /// Fills `ui`.
    pub(super) fn show(&mut self, ui: &mut Ui, look: Look, graph: &Graph, legend: &Legend) -> Option<Touch> {
        let (id, whole) = ui.allocate_space(ui.available_size());
        let screen =
            Rangef::new(whole.left() + NAMES_WIDTH, (whole.right() - 14.0).max(whole.left() + NAMES_WIDTH + 1.0));
        if let Some(pointer) = ui.pointer_latest_pos().filter(|_| ui.rect_contains_pointer(whole)) {
            let (factor, sideways) = ui.input(|input| (input.zoom_delta(), input.smooth_scroll_delta.x));
            self.zoom(factor, Some(pointer.x));
            self.pan(sideways);
        }
        self.fit(screen, graph.span_min, legend.now_min);
        let (head, rest) = whole.split_top_bottom_at_y(whole.top() + AXIS_HEIGHT);
        let (body, foot) = rest.split_top_bottom_at_y((rest.bottom() - SCROLL_BAR_HEIGHT).max(rest.top()));
        let height = LANE_HEIGHTS.clamp((body.height() / graph.lanes.len() as f32).floor());
        let (ground, engines) = graph.lanes.split_at(graph.lanes.iter().take_while(|lane| !lane.is_strong).count());
        let ground_height = (height * ground.len() as f32)
            .min((body.height() - height * engines.len() as f32).max(body.height() / 2.0));
        let (upper, lower) = body.split_top_bottom_at_y(body.top() + ground_height);
        let mut touch = self.axis(ui, look, head, legend);
        for (name, rect, lanes) in [("ground", upper, ground), ("engines", lower, engines)] {
            let mut part = ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect));
            part.set_clip_rect(rect.intersect(ui.clip_rect()));
            let area = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0);
            touch = area.show(&mut part, |ui| self.lanes(ui, look, lanes, height, legend)).inner.or(touch);
        }
        self.scroll_bar(ui, look, id, foot, graph.span_min);
        touch
    }

    fn scroll_bar(&mut self, ui: &Ui, look: Look, id: egui::Id, foot: Rect, [first_min, last_min]: [f64; 2]) {
        let share = |at_min: f64| ((at_min - first_min) / (last_min - first_min)) as f32;
        let [from, to] = [self.screen.min, self.screen.max].map(|x| share(self.at_min(x)));
        if to - from > 0.999 {
            return;
        }
        let handle = Rect::from_x_y_ranges(egui::lerp(self.screen, from)..=egui::lerp(self.screen, to), foot.y_range());
        let response = ui.interact(handle, id.with("scroll"), Sense::drag());
        let fill = if response.hovered() || response.dragged() { look.palette.weak } else { look.palette.rule };
        ui.painter().rect_filled(handle.shrink(1.5), 3.0, fill);
        self.pan(-response.drag_delta().x / (to - from));
    }

    /// Every so many minutes that are in sight.
    fn ticks_min(&self, step_min: f64) -> impl Iterator<Item = f64> {
        let [first, last] = [self.screen.min - 0.5, self.screen.max + 0.5].map(|x| self.at_min(x) / step_min);
        (first.ceil() as i64..=last.floor() as i64).map(move |tick| tick as f64 * step_min)
    }

    fn clocks(&self, look: Look, legend: &Legend) -> Vec<(f64, Color32)> {
        let clocks = [legend.now_min.zip(Some(look.palette.accent)), legend.cursor_min.zip(Some(look.palette.text))];
        clocks.into_iter().flatten().filter(|clock| self.screen.expand(0.5).contains(self.x(clock.0))).collect()
    }

    fn axis(&self, ui: &Ui, look: Look, head: Rect, legend: &Legend) -> Option<Touch> {
        const PILL_WIDTH: f32 = 44.0;
        let (painter, font, clocks) = (ui.painter(), look::regular(look::SMALL), self.clocks(look, legend));
        let steps_min = [10.0, 30.0, 60.0, 120.0, 240.0];
        let step_min = steps_min.into_iter().find(|&step_min| step_min >= self.minutes(64.0)).unwrap_or(720.0);
        for at_min in self.ticks_min(step_min) {
            if clocks.iter().all(|clock| (self.x(clock.0) - self.x(at_min)).abs() > PILL_WIDTH) {
                let place = pos2(self.x(at_min).min(head.right() - 18.0), head.center().y);
                painter.text(place, Align2::CENTER_CENTER, time_of_day(60.0 * at_min), font.clone(), look.palette.weak);
            }
        }
        for (at_min, fill) in clocks {
            let centre = pos2(self.x(at_min).min(head.right() - PILL_WIDTH / 2.0), head.center().y);
            painter.rect_filled(Rect::from_center_size(centre, vec2(PILL_WIDTH, 17.0)), 4.0, fill);
            painter.text(centre, Align2::CENTER_CENTER, time_of_day(60.0 * at_min), font.clone(), look.palette.panel);
        }
        let response =
            ui.interact(head.with_min_x(self.screen.min), ui.scope_id().with("axis"), Sense::click_and_drag());
        let response = named(response, look.words.get("shift-time-axis")).on_hover_cursor(CursorIcon::ResizeHorizontal);
        response.interact_pointer_pos().map(|pointer| Touch::Cursor(self.at_min(pointer.x)))
    }

    fn paint_grid(&self, painter: &Painter, look: Look, rows: Rangef, now_min: Option<f64>) {
        let rule = look.palette.rule;
        if let Some(now_min) = now_min {
            let past = Rect::from_x_y_ranges(self.screen.min..=self.x(now_min), rows);
            painter.rect_filled(past, 0.0, look.palette.weak.gamma_multiply(0.06));
        }
        let step_min = [10.0, 30.0].into_iter().find(|&step_min| step_min >= self.minutes(8.0)).unwrap_or(60.0);
        for at_min in self.ticks_min(step_min) {
            let ends = [pos2(self.x(at_min), rows.min), pos2(self.x(at_min), rows.max)];
            match at_min as i64 % 60 {
                0 => drop(painter.line_segment(ends, Stroke::new(1.0, rule.lerp_to_gamma(look.palette.weak, 0.4)))),
                30 => painter.extend(Shape::dashed_line(&ends, Stroke::new(1.0, rule), 4.0, 3.0)),
                _ => drop(painter.line_segment(ends, Stroke::new(1.0, rule.gamma_multiply(0.45)))),
            }
        }
    }

    fn mark_rect(&self, mark: &GraphMark, row: Rect) -> Rect {
        let left = self.x(mark.from_min);
        Rect::from_x_y_ranges(
            left..=self.x(mark.to_min).max(left + LEAST_MARK_WIDTH),
            row.top() + LABEL_SIZE + 2.0..=row.bottom() - 3.0,
        )
    }

    fn lanes(&mut self, ui: &mut Ui, look: Look, lanes: &[GraphLane], height: f32, legend: &Legend) -> Option<Touch> {
        let (id, body) = ui.allocate_space(vec2(ui.available_width(), height * lanes.len() as f32));
        let ground = ui.interact(body, id, Sense::click_and_drag());
        let row_of =
            |lane: usize| Rect::from_min_size(body.min + vec2(0.0, height * lane as f32), vec2(body.width(), height));
        let seen: Vec<usize> = (0..lanes.len()).filter(|&lane| ui.is_rect_visible(row_of(lane))).collect();
        for &index in &seen {
            let (lane, row, palette) = (&lanes[index], row_of(index), look.palette);
            if lane.is_tinted {
                ui.painter().rect_filled(
                    row,
                    0.0,
                    palette.panel.lerp_to_gamma(if lane.is_strong { palette.accent } else { palette.amber }, 0.07),
                );
            }
            ui.painter().hline(row.x_range(), row.top(), Stroke::new(1.0, palette.rule));
            let font = if lane.is_strong { look::bold(look::SMALL) } else { look::regular(look::SMALL) };
            look.paint_line(
                ui,
                row.with_max_x(self.screen.min + 10.0).shrink2(vec2(14.0, 0.0)),
                lane.name.clone(),
                font,
                palette.text,
            );
        }
        let painter = ui.painter_at(Rect::from_x_y_ranges(self.screen.expand(1.0), body.y_range()));
        self.paint_grid(&painter, look, body.y_range().intersection(ui.clip_rect().y_range()), legend.now_min);
        let mut touch = ground.clicked().then_some(Touch::Click(None));
        for &index in &seen {
            let row = row_of(index);
            let placed = lanes[index].marks.iter().map(|mark| (mark, self.mark_rect(mark, row)));
            let placed: Vec<(&GraphMark, Rect)> =
                placed.filter(|(_, rect)| self.screen.intersects(rect.x_range())).collect();
            paint_marks(&painter, look, &placed, legend, lanes[index].is_strong);
            let pointer = ground.hover_pos().filter(|pointer| self.screen.contains(pointer.x) && !ground.dragged());
            if let Some((mark, _)) =
                placed.iter().rfind(|(_, rect)| pointer.is_some_and(|pointer| rect.expand(1.0).contains(pointer)))
            {
                touch = Some(if ground.clicked() { Touch::Click(Some(mark.key)) } else { Touch::Hover(mark.key) });
            }
            for &(mark, rect) in placed.iter().filter(|(mark, _)| lanes[index].is_strong && (legend.can_drag)(mark.key))
            {
                let response =
                    ui.interact(rect.intersect(painter.clip_rect()), id.with(mark.key), Sense::click_and_drag());
                let response = named(response, (legend.name)(mark.key)).on_hover_cursor(CursorIcon::Grab);
                if response.clicked() {
                    touch = Some(Touch::Click(Some(mark.key)));
                } else if let Some(by) = drag_of(&response) {
                    let lane =
                        ((row.center().y + by.y - body.top()) / height).clamp(0.0, lanes.len() as f32 - 1.0) as usize;
                    let ghost = self.mark_rect(mark, row_of(lane)).translate(vec2(by.x, 0.0));
                    paint_symbol(&ui.painter().with_clip_rect(body), look, mark.shape, ghost, look.palette.text);
                    touch = Some(Touch::Drag {
                        key: mark.key,
                        by_min: self.minutes(by.x),
                        lane,
                        is_dropped: response.drag_stopped(),
                    });
                } else if response.hovered() {
                    touch = Some(Touch::Hover(mark.key));
                }
            }
        }
        for (at_min, colour) in self.clocks(look, legend) {
            painter.vline(self.x(at_min), body.y_range(), Stroke::new(1.5, colour));
        }
        self.pan(ground.drag_delta().x);
        touch
    }
}

/// The labels of the marks on top are put first, and each other one only if its place is free.
fn paint_marks(painter: &Painter, look: Look, marks: &[(&GraphMark, Rect)], legend: &Legend, shows_risks: bool) {
    let ink = |mark: &GraphMark| {
        let is_faded = legend.is_lit.is_some_and(|is_lit| !is_lit(mark.key));
        look.palette.panel.lerp_to_gamma(colour(look, mark.tone), if is_faded { FADED } else { 1.0 })
    };
    for &(mark, rect) in marks {
        paint_symbol(painter, look, mark.shape, rect, ink(mark));
        if shows_risks && (legend.is_at_risk)(mark.key) {
            painter.hline(rect.x_range(), rect.bottom() + 2.0, Stroke::new(2.5, look.palette.amber));
        }
    }
    let mut taken: Vec<Rangef> = Vec::new();
    for &(mark, rect) in marks.iter().rev().filter(|(mark, _)| !mark.label.is_empty()) {
        let label = painter.layout_no_wrap(mark.label.clone(), look::regular(LABEL_SIZE), ink(mark));
        let left = rect.left().max(painter.clip_rect().left() + 2.0);
        let place = Rangef::new(left, left + label.size().x + 2.0);
        if taken.iter().all(|other| !other.intersects(place)) {
            painter.galley(pos2(left, rect.top() - label.size().y), label, ink(mark));
            taken.push(place);
        }
    }
}
