//! The technological map as a table with bars.

use egui::{Align2, Rangef, Rect, ScrollArea, Sense, Stroke, Ui, pos2, vec2};
use polureis_shunting::{Job, Operation, Row};

use crate::desk::{Desk, Places};
use crate::look::{self, Look};

const ROW_HEIGHT: f32 = 24.0;
const FIGURE_WIDTH: f32 = 50.0;

/// The columns, across the pane.
struct Columns {
    name: Rangef,
    minutes_right: f32,
    fuel_right: f32,
    bars: Rangef,
    total_s: f64,
}

impl Columns {
    fn new(across: Rangef, total_s: f64) -> Self {
        let name = Rangef::new(across.min, across.min + (across.span() * 0.47).min(330.0));
        let (minutes_right, fuel_right) = (name.max + FIGURE_WIDTH - 6.0, name.max + 2.0 * FIGURE_WIDTH - 6.0);
        Self { name, minutes_right, fuel_right, bars: Rangef::new(fuel_right + 12.0, across.max - 12.0), total_s }
    }

    fn x(&self, time_s: f64) -> f32 {
        egui::lerp(self.bars, (time_s / self.total_s) as f32)
    }

    fn write(
        &self,
        ui: &Ui,
        look: Look,
        rect: Rect,
        [name, minutes, fuel]: [String; 3],
        (font, colour): (egui::FontId, egui::Color32),
    ) {
        look.paint_line(ui, Rect::from_x_y_ranges(self.name, rect.y_range()), name, font.clone(), colour);
        for (right, text) in [(self.minutes_right, minutes), (self.fuel_right, fuel)] {
            ui.painter().text(pos2(right, rect.center().y), Align2::RIGHT_CENTER, text, font.clone(), colour);
        }
    }
}

pub(super) fn show(ui: &mut Ui, desk: &mut Desk, job: &Job) {
    let (look, words, totals) = (desk.look, desk.look.words, job.map.totals());
    let columns = Columns::new(ui.available_rect_before_wrap().x_range(), totals.time_s);
    ui.spacing_mut().item_spacing.y = 0.0;
    let head = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT)).1;
    let titles = ["plots-map", "table-minutes", "table-kilograms"].map(|key| words.get(key));
    columns.write(ui, look, head, titles, (look::bold(look::SMALL + 0.5), look.palette.weak));
    minute_scale(ui, look, &columns, head);

    let (minutes, fuel_kg) = (job.map.rounded_minutes(2), job.map.rounded_fuel_kg(2));
    let rows =
        ScrollArea::vertical().max_height(ui.available_height() - ROW_HEIGHT - 16.0).min_scrolled_height(ROW_HEIGHT);
    let rows = rows.auto_shrink([false, true]).show_rows(ui, ROW_HEIGHT, minutes.len(), |ui, visible| {
        visible.for_each(|index| row(ui, desk, &columns, &job.map.rows[index], [minutes[index], fuel_kg[index]]));
    });
    if let Some(time_s) = desk.attention.shown.time_s {
        ui.painter().vline(columns.x(time_s), rows.inner_rect.y_range(), Stroke::new(1.0, look.palette.accent));
    }
    let (foot, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::hover());
    let cells = [words.get("map-total"), words.number(minutes.iter().sum(), 2), words.number(fuel_kg.iter().sum(), 2)];
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Row, true, cells.join(" ")));
    columns.write(ui, look, foot, cells, (look::bold(look::BODY), look.palette.text));
    ui.add(egui::Label::new(look.small(words.get("caveat-default-times")).size(look::SMALL - 1.0)).truncate());
}

fn minute_scale(ui: &Ui, look: Look, columns: &Columns, head: Rect) {
    let wide_enough = |minutes: &u32| columns.x(f64::from(*minutes) * 60.0) - columns.bars.min >= 26.0;
    let Some(step) = [1, 2, 5, 10, 20, 30, 60, 120, 600].into_iter().find(wide_enough) else { return };
    for minute in (0..=(columns.total_s / 60.0) as u32).step_by(step as usize) {
        let foot = pos2(columns.x(f64::from(minute) * 60.0), head.bottom());
        ui.painter().line_segment([foot, foot - vec2(0.0, 4.0)], Stroke::new(1.0, look.palette.weak));
        ui.painter().text(
            foot - vec2(0.0, 5.0),
            Align2::CENTER_BOTTOM,
            minute,
            look::regular(look::SMALL - 1.5),
            look.palette.weak,
        );
    }
}

fn row(ui: &mut Ui, desk: &mut Desk, columns: &Columns, row: &Row, [minutes, fuel_kg]: [f64; 2]) {
    let (look, words) = (desk.look, desk.look.words);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
    let name = words.operation(desk.outlook.yard(), row);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Row, true, &name));
    let is_half_trip = matches!(row.operation, Operation::HalfTrip { .. });
    let colour = if is_half_trip { look.palette.half_trip(row.half_trip) } else { look.palette.weak };
    if response.hovered() || (is_half_trip && desk.attention.shown.half_trip == Some(row.half_trip)) {
        ui.painter().rect_filled(rect, 0.0, look.palette.tint(colour));
    }
    if let Operation::Throw { throws, .. } = &row.operation {
        desk.link(&response, || Places::of_nodes(throws.iter().map(|throw| throw.switch)));
    }
    match response.hover_pos() {
        Some(pointer) if pointer.x >= columns.bars.min => {
            desk.point_at_time(
                f64::from(((pointer.x - columns.bars.min) / columns.bars.span()).min(1.0)) * columns.total_s,
            );
        }
        Some(_) => {
            desk.point_at_time(row.start_s + row.time_s / 2.0);
            response.on_hover_text(&name);
        }
        None => {}
    }
    let cells = [name, words.number(minutes, 2), words.number(fuel_kg, 2)];
    columns.write(ui, look, rect, cells, (look::regular(look::BODY - 0.5), look.palette.text));
    let (left, right) = (columns.x(row.start_s), columns.x(row.start_s + row.time_s));
    ui.painter().rect_filled(
        Rect::from_x_y_ranges(left..=right.max(left + 2.0), rect.y_range().shrink(6.0)),
        3.0,
        colour,
    );
    ui.painter().hline(rect.x_range(), rect.bottom(), Stroke::new(1.0, look.palette.card));
}
