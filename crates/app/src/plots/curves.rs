//! Speed, notches and profile, one above another on one axis.

use egui::{Align, Align2, Layout, Ui, vec2};
use egui_plot::{Bar, BarChart, FilledArea, Line, LineStyle, Plot, PlotPoint, PlotTransform, PlotUi, VLine};
use polureis_shunting::Job;

use super::series::{Axis, Series};
use crate::look::{self, Look};
use crate::pane_context::PaneContext;
use crate::widgets::round_marks;

const NOTCH_HEIGHT: f32 = 30.0;
const PROFILE_HEIGHT: f32 = 62.0;
const CAPTION_HEIGHT: f32 = 16.0;
const CAPTION_GAP: f32 = 7.0;
const AXIS_WIDTH: f32 = 22.0;

/// Returns the axis, if another was chosen.
pub(super) fn show(ui: &mut Ui, cx: &mut PaneContext, job: &Job, series: &Series) -> Option<Axis> {
    let look = cx.look;
    ui.take_available_space();
    ui.spacing_mut().item_spacing.y = 1.0;
    let chosen = header(ui, cx, job, series.axis);
    let roomy = ui.available_height() > 215.0;
    let below = if roomy { NOTCH_HEIGHT + PROFILE_HEIGHT + 2.0 * (CAPTION_HEIGHT + CAPTION_GAP) + 4.0 } else { 0.0 };
    let lines = series.half_trips.iter();
    let top_kmh = lines.clone().flat_map(|lines| &lines.limit_kmh).map(|point| point.y).fold(1.0, f64::max);
    let speed = Strip {
        id: "speed",
        height: ui.available_height() - below,
        range: (0.0, top_kmh * 1.1),
        marks: 4.0,
        is_last: !roomy,
    };
    speed.show(ui, cx, series, |plot| {
        for (index, lines) in series.half_trips.iter().enumerate() {
            let limit = Line::new("", lines.limit_kmh.as_slice()).color(look.palette.red).width(1.0);
            plot.line(limit.style(LineStyle::Dashed { length: 4.0 }));
            plot.line(
                Line::new("", lines.speed_kmh.as_slice())
                    .color(look.palette.half_trip(index))
                    .width(2.0)
                    .allow_band(false),
            );
        }
    });
    if roomy {
        ui.add_space(CAPTION_GAP);
        ui.label(look.caption("plots-notch"));
        let top_notch =
            cx.derived.document.plan.train.as_ref().map_or(8, |train| train.consist.locomotive.notches.len());
        let notches = Strip {
            id: "notch",
            height: NOTCH_HEIGHT,
            range: (0.0, top_notch as f64 * 1.6),
            marks: 0.0,
            is_last: false,
        };
        let transform = notches.show(ui, cx, series, |plot| plot.bar_chart(notch_bars(look, series)));
        let spans = lines.flat_map(|lines| &lines.notches).filter(|span| span.2 > 0);
        write_on_spans(ui, look, &transform, spans.map(|&(from, to, notch)| (from, to, notch.to_string())));
        ui.add_space(CAPTION_GAP);
        ui.label(look.caption("plots-profile"));
        profile(ui, cx, series);
    }
    chosen
}

/// A narrower header names the axes by their units alone.
const FULL_HEADER_WIDTH: f32 = 345.0;

fn header(ui: &mut Ui, cx: &PaneContext, job: &Job, axis: Axis) -> Option<Axis> {
    let look = cx.look;
    let [by_distance, by_time] = if ui.available_width() < FULL_HEADER_WIDTH {
        ["table-metres", "table-minutes"]
    } else {
        ["plots-by-distance", "plots-by-time"]
    };
    let row = ui.horizontal(|ui| {
        ui.label(look.caption("plots-speed"));
        ui.style_mut().override_font_id = Some(look::regular(look::SMALL));
        ui.spacing_mut().interact_size.y = 18.0;
        ui.spacing_mut().button_padding = vec2(6.0, 1.0);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let chosen = look.segments(ui, axis, &[(Axis::Distance, by_distance), (Axis::Time, by_time)]);
            let time_s = cx.attention.shown.time_s.filter(|_| ui.available_width() > 26.0);
            if let Some(speed_kmh) = time_s.map(|time_s| speed_at_kmh(job, time_s)) {
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.add(egui::Label::new(look.words.number(speed_kmh, 1)).truncate())
                });
            }
            chosen
        })
    });
    row.inner.inner
}

fn speed_at_kmh(job: &Job, time_s: f64) -> f64 {
    let row = job.map.row_at(time_s);
    row.and_then(|row| Some(job.half_trip_of(row)?.run.speed_at_kmh(time_s - row.start_s))).unwrap_or(0.0)
}

fn notch_bars(look: Look, series: &Series) -> BarChart {
    let bars = series.half_trips.iter().enumerate().flat_map(|(index, lines)| {
        let colour = look.palette.half_trip(index).gamma_multiply(0.45);
        let bar = move |&(from, to, notch): &(f64, f64, usize)| {
            Bar::new(from.midpoint(to), notch as f64).width(to - from).fill(colour).stroke(egui::Stroke::NONE)
        };
        lines.notches.iter().filter(|span| span.2 > 0).map(bar)
    });
    BarChart::new("", bars.collect()).allow_hover(false)
}

fn profile(ui: &mut Ui, cx: &mut PaneContext, series: &Series) {
    let look = cx.look;
    let (xs, heights_m): (Vec<f64>, Vec<f64>) = series.heights_m.iter().map(|point| (point[0], point[1])).unzip();
    let (low_m, high_m) =
        heights_m.iter().fold((0.0_f64, 0.0_f64), |(low, high), &height| (low.min(height), high.max(height)));
    let span_m = (high_m - low_m).max(0.5);
    let range = (low_m - 0.3 * span_m, low_m + 1.7 * span_m);
    let strip = Strip { id: "profile", height: PROFILE_HEIGHT, range, marks: 0.0, is_last: true };
    let ground = FilledArea::new("", &xs, &vec![range.0; xs.len()], &heights_m).fill_color(look.palette.rule);
    let transform = strip.show(ui, cx, series, |plot| plot.add(ground));
    let spans = series.gradients.iter().map(|&(from, to, permille)| (from, to, look.words.gradient(permille)));
    write_on_spans(ui, look, &transform, spans);
}

/// Writes each span's text at the top of the plot, if the span has room for it.
fn write_on_spans(ui: &Ui, look: Look, transform: &PlotTransform, spans: impl Iterator<Item = (f64, f64, String)>) {
    for (from, to, text) in spans {
        let [left, right] = [from, to].map(|x| transform.position_from_point(&PlotPoint::new(x, 0.0)).x);
        if right - left > text.chars().count() as f32 * 7.0 + 2.0 {
            let top = egui::pos2(left.midpoint(right), transform.frame().top());
            ui.painter().text(top, Align2::CENTER_TOP, text, look::regular(look::SMALL - 1.0), look.palette.weak);
        }
    }
}

/// One of the stacked plots.
struct Strip {
    id: &'static str,
    height: f32,
    range: (f64, f64),
    /// The most marks on its own axis.
    marks: f64,
    /// It shows the shared axis.
    is_last: bool,
}

impl Strip {
    fn show<'a>(
        &self,
        ui: &mut Ui,
        cx: &mut PaneContext,
        series: &Series,
        add: impl FnOnce(&mut PlotUi<'a>) + 'a,
    ) -> PlotTransform {
        let (look, most_marks, range, end) = (cx.look, self.marks, self.range, series.end);
        let cursor = cx.attention.shown.time_s.map(|time_s| series.place_at(time_s));
        let most_x_marks = f64::from(ui.available_width() / 60.0).max(2.0);
        let plot = look
            .still_plot(Plot::new(self.id))
            .height(self.height.max(20.0))
            .show_axes([self.is_last, true])
            .show_grid([false, true])
            .y_axis_min_width(AXIS_WIDTH)
            .x_grid_spacer(move |input| round_marks(&input, most_x_marks))
            .y_grid_spacer(move |input| if most_marks > 0.0 { round_marks(&input, most_marks) } else { Vec::new() })
            .x_axis_formatter(move |mark, _| {
                if mark.value > end * 0.96 { String::new() } else { look.words.short_number(mark.value, 2) }
            });
        let shown = ui.scope(|ui| {
            ui.style_mut().text_styles.insert(egui::TextStyle::Body, look::regular(look::SMALL - 0.5));
            ui.visuals_mut().override_text_color = Some(look.palette.weak);
            plot.show(ui, move |plot| {
                plot.set_plot_bounds_x(0.0..=end * 1.005);
                plot.set_plot_bounds_y(range.0..=range.1);
                add(plot);
                cursor.into_iter().for_each(|x| plot.vline(VLine::new("", x).color(look.palette.accent).width(1.0)));
            })
        });
        if let Some(pointer) = shown.inner.response.hover_pos() {
            cx.point_at_time(series.time_at_s(shown.inner.transform.value_from_position(pointer).x));
        }
        shown.inner.transform
    }
}
