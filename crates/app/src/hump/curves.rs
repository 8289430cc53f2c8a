//! The accumulation curves: a small plot for each destination, all on the same scales.

use egui::{RichText, ScrollArea, Ui};
use egui_plot::{GridInput, GridMark, Line, LineStyle, Plot, Points};
use polureis_dispatch::hump::{Curve, Model, Plan};
use polureis_report::{DAY_MIN, clock_time, say};

use crate::look::{self, Look};
use crate::widgets::round_marks;

const PLOT_SIZE: egui::Vec2 = egui::vec2(230.0, 122.0);

fn stairs(curve: &Curve, end_min: f64) -> Vec<[f64; 2]> {
    let ends_min = curve.steps.iter().skip(1).map(|step| step.0).chain([end_min]);
    let treads = curve.steps.iter().zip(ends_min);
    treads.flat_map(|(&(from_min, count), to_min)| [[from_min, count as f64], [to_min, count as f64]]).collect()
}

fn whole_hours(input: GridInput) -> Vec<GridMark> {
    let (from_min, to_min) = input.bounds;
    let step_min = 60.0 * ((to_min - from_min) / 240.0).ceil().max(1.0);
    let mark = |index: i64| GridMark { value: index as f64 * step_min, step_size: (to_min - from_min) * 10.0 };
    ((from_min / step_min).ceil() as i64..=(to_min / step_min).floor() as i64).map(mark).collect()
}

/// `arrival` is the plan in arrival order, to compare with.
pub(super) fn show(ui: &mut Ui, look: Look, model: &Model, plan: &Plan, arrival: Option<&Plan>) {
    let (task, words, palette) = (model.task(), look.words, look.palette);
    ui.label(look.small(words.get("hump-curves-hint")));
    let steps = || [plan].into_iter().chain(arrival).flat_map(|plan| &plan.curves).flat_map(|curve| &curve.steps);
    let times_min = steps().map(|step| step.0).chain(task.slots.iter().map(|slot| slot.departure_min));
    let end_min = times_min.fold(task.start_min + 50.0, f64::max) + 10.0;
    let counts = steps().map(|step| step.1 as f64).chain(task.slots.iter().map(|slot| slot.least_wagons.into()));
    let most = counts.fold(1.0, f64::max) * 1.1;
    let plot = |ui: &mut Ui, curve: &Curve| {
        let (name, left) = (&model.destinations()[curve.destination], curve.steps.last().map_or(0, |step| step.1));
        let title = RichText::new(say!(words, "hump-curve-title", name = name, count = left));
        ui.add(egui::Label::new(title.font(look::bold(look::SMALL))).truncate());
        let plot = look.still_plot(Plot::new(("accumulation", curve.destination))).height(PLOT_SIZE.y);
        let plot = plot.x_grid_spacer(whole_hours).x_axis_formatter(|mark, _| clock_time(mark.value % DAY_MIN));
        plot.y_grid_spacer(|input| round_marks(&input, 4.0)).show(ui, |plot| {
            plot.set_plot_bounds(egui_plot::PlotBounds::from_min_max([task.start_min, -0.03 * most], [end_min, most]));
            for other in arrival.iter().filter_map(|plan| plan.curves.get(curve.destination)) {
                let line = Line::new("", stairs(other, end_min)).color(palette.weak).width(1.0);
                plot.line(line.style(LineStyle::Dashed { length: 4.0 }));
            }
            // The plot would take the upright of a step for a band.
            plot.line(Line::new("", stairs(curve, end_min)).color(palette.accent).width(2.0).allow_band(false));
            let needs = model
                .slots_for(curve.destination)
                .map(|slot| [slot.departure_min - task.norms.dispatch_min(), f64::from(slot.least_wagons)]);
            plot.points(Points::new("", needs.collect::<Vec<_>>()).color(palette.amber).radius(3.5));
        });
    };
    let shown: Vec<&Curve> = plan.curves.iter().filter(|curve| curve.steps.iter().any(|step| step.1 > 0)).collect();
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let across = ((ui.available_width() / PLOT_SIZE.x) as usize).max(1);
        for curves in shown.chunks(across) {
            ui.columns(across, |columns| columns.iter_mut().zip(curves).for_each(|(ui, curve)| plot(ui, curve)));
        }
    });
}
