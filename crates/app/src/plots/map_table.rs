//! The technological map as a table with bars.

use egui::{Align2, Popup, Rangef, Rect, ScrollArea, Sense, Stroke, Ui, pos2, vec2};
use polureis_report::normative_time_s;
use polureis_shunting::{Detail, Job, Row, Work};

use crate::canvas::Places;
use crate::look::{self, Look};
use crate::pane_context::PaneContext;

const ROW_HEIGHT: f32 = 22.0;
const FIGURE_WIDTH: f32 = 48.0;
const NAME_WIDTHS: Rangef = Rangef { min: 180.0, max: 330.0 };
const LEAST_BARS_WIDTH: f32 = 60.0;

/// The columns, across the pane.
struct Columns {
    name: Rangef,
    /// The right edges of the normative time, the time and the fuel. A narrow pane drops the first, and then the last.
    figures: [Option<f32>; 3],
    bars: Rangef,
    total_s: f64,
}

impl Columns {
    fn new(across: Rangef, total_s: f64) -> Self {
        let widest_name = across.span() - FIGURE_WIDTH - LEAST_BARS_WIDTH;
        let name = Rangef::new(across.min, across.min + NAME_WIDTHS.clamp(across.span() * 0.42).min(widest_name));
        let has_room = |figures: f32| name.max + figures * FIGURE_WIDTH + LEAST_BARS_WIDTH <= across.max;
        let mut right = name.max - 6.0;
        let figures = [has_room(3.0), true, has_room(2.0)].map(|is_shown| {
            right += if is_shown { FIGURE_WIDTH } else { 0.0 };
            is_shown.then_some(right)
        });
        Self { name, figures, bars: Rangef::new(right + 12.0, across.max - 12.0), total_s: total_s.max(1.0) }
    }

    fn x(&self, time_s: f64) -> f32 {
        egui::lerp(self.bars, (time_s / self.total_s) as f32)
    }

    fn write(
        &self,
        ui: &Ui,
        look: Look,
        rect: Rect,
        [name, figures @ ..]: [String; 4],
        (font, colour): (egui::FontId, egui::Color32),
    ) {
        look.paint_line(
            ui,
            Rect::from_x_y_ranges(self.name.min..=self.name.max - 8.0, rect.y_range()),
            name,
            font.clone(),
            colour,
        );
        for (right, text) in self.figures.into_iter().zip(figures).filter_map(|(right, text)| Some((right?, text))) {
            ui.painter().text(pos2(right, rect.center().y), Align2::RIGHT_CENTER, text, font.clone(), colour);
        }
    }
}

pub(super) fn show(ui: &mut Ui, cx: &mut PaneContext, job: &Job) {
    let (look, words, totals) = (cx.look, cx.look.words, job.map.totals());
    let columns = Columns::new(ui.available_rect_before_wrap().x_range(), totals.time_s);
    ui.spacing_mut().item_spacing.y = 0.0;
    let head = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT)).1;
    let titles = ["plots-map", "plots-normative", "table-minutes", "table-kilograms"].map(|key| words.get(key));
    columns.write(ui, look, head, titles, (look::bold(look::SMALL + 0.5), look.palette.weak));
    minute_scale(ui, look, &columns, head);

    let (minutes, fuel_kg) = (job.map.rounded_minutes(2), job.map.rounded_fuel_kg(2));
    let caveat = words.norms_caveat(job, &cx.derived.document.norms);
    let caveat = ui.painter().layout(caveat, look::regular(look::SMALL - 1.0), look.palette.weak, ui.available_width());
    let rows_height = ui.available_height() - ROW_HEIGHT - caveat.size().y - 3.0;
    let rows = ScrollArea::vertical().max_height(rows_height).min_scrolled_height(ROW_HEIGHT);
    let replayed_s = cx.attention.shown.time_s.filter(|_| cx.attention.shown.is_replay);
    let replayed = replayed_s.map(|time_s| job.map.rows.partition_point(|row| row.start_s <= time_s));
    // The list follows the replay from row to row, and between rows can be scrolled by hand.
    let memory = ui.scope_id().with("replayed row");
    let followed = replayed.filter(|&index| ui.data(|data| data.get_temp(memory)) != Some(index));
    ui.data_mut(|data| data.insert_temp(memory, replayed.unwrap_or(0)));
    let rows = match followed {
        Some(index) => rows.vertical_scroll_offset(index.saturating_sub(4) as f32 * ROW_HEIGHT),
        None => rows,
    };
    let rows = rows.auto_shrink([false, true]).show_rows(ui, ROW_HEIGHT, minutes.len(), |ui, visible| {
        visible.for_each(|index| {
            drop(ui.push_id(index, |ui| {
                row(ui, cx, &columns, (job, &job.map.rows[index]), [minutes[index], fuel_kg[index]])
            }))
        });
    });
    if let Some(time_s) = cx.attention.shown.time_s {
        ui.painter().vline(columns.x(time_s), rows.inner_rect.y_range(), Stroke::new(1.0, look.palette.accent));
    }
    let (foot, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::hover());
    let cells = [
        words.get("map-total"),
        String::new(),
        words.number(minutes.iter().sum(), 2),
        words.number(fuel_kg.iter().sum(), 2),
    ];
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Row, true, cells.join(" ").replace("  ", " ")));
    columns.write(ui, look, foot, cells, (look::bold(look::BODY), look.palette.text));
    let (rect, response) = ui.allocate_exact_size(caveat.size(), Sense::hover());
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Label, true, caveat.text()));
    ui.painter().galley(rect.min, caveat, look.palette.weak);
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

fn row(ui: &mut Ui, cx: &mut PaneContext, columns: &Columns, (job, row): (&Job, &Row), [minutes, fuel_kg]: [f64; 2]) {
    let (look, words) = (cx.look, cx.look.words);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
    let name = words.operation(cx.derived.yard(), &cx.derived.document.norms, row);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Row, true, &name));
    let is_half_trip = row.work == Work::HalfTrip;
    let colour = if is_half_trip { look.palette.half_trip(row.half_trip) } else { look.palette.weak };
    let is_now =
        cx.attention.shown.time_s.is_some_and(|time_s| (row.start_s..row.start_s + row.time_s).contains(&time_s));
    if response.hovered() || is_now || (is_half_trip && cx.attention.shown.half_trip == Some(row.half_trip)) {
        ui.painter().rect_filled(rect, 0.0, look.palette.tint(colour));
    }
    if let (Detail::Throws(throws), true) = (&row.detail, response.hovered()) {
        cx.attention.next.places = Places::of_nodes(throws.iter().map(|throw| throw.switch));
    }
    Popup::menu(&response).show(|ui| {
        ui.set_max_width(440.0);
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Wrap);
        ui.label(egui::RichText::new(&name).font(look::bold(look::BODY)));
        words.explanation(job, &cx.derived.document.norms, row).into_iter().for_each(|line| drop(ui.label(line)));
    });
    match response.hover_pos() {
        Some(pointer) if pointer.x >= columns.bars.min => {
            cx.point_at_time(
                f64::from(((pointer.x - columns.bars.min) / columns.bars.span()).min(1.0)) * columns.total_s,
            );
        }
        Some(_) => cx.point_at_time(row.start_s + row.time_s / 2.0),
        None => {}
    }
    let normative = normative_time_s(job, row).map(|time_s| words.number(time_s / 60.0, 2)).unwrap_or_default();
    let cells = [name, normative, words.number(minutes, 2), words.number(fuel_kg, 2)];
    columns.write(ui, look, rect, cells, (look::regular(look::BODY - 0.5), look.palette.text));
    let (left, right) = (columns.x(row.start_s), columns.x(row.start_s + row.time_s));
    ui.painter().rect_filled(
        Rect::from_x_y_ranges(left..=right.max(left + 2.0), rect.y_range().shrink(6.0)),
        3.0,
        colour,
    );
    ui.painter().hline(rect.x_range(), rect.bottom(), Stroke::new(1.0, look.palette.card));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_never_overlap_and_the_minutes_always_stay() {
        for width in (200_u16..1200).step_by(7) {
            let Columns { name, figures, bars, .. } = Columns::new(Rangef::new(0.0, width.into()), 60.0);
            let edges: Vec<f32> = std::iter::once(name.max).chain(figures.into_iter().flatten()).collect();
            assert!(edges.windows(2).all(|pair| pair[1] - pair[0] > 40.0), "{width}");
            assert!(figures[1].is_some() && edges[edges.len() - 1] < bars.min && bars.span() > 30.0, "{width}");
        }
    }
}
