//! The planning pane, and the totals at its top.

use egui::{Align, Frame, Layout, RichText, ScrollArea, Slider, TextEdit, Ui};
use polureis_report::say;
use polureis_routing::Objective;
use polureis_shunting::Job;

use super::Planning;
use crate::command::Command;
use crate::look;
use crate::pane_context::PaneContext;
use crate::remarks;
use crate::widgets::named;
use crate::work::Origin;

/// The slider reaches this share of the job's least time, and at least a minute.
const MOST_RESERVE_SHARE: f64 = 0.5;

impl Planning {
    pub(crate) fn pane(&mut self, ui: &mut Ui, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        let derived = cx.derived.clone();
        self.import_dialog(&ui.ctx().clone(), cx);
        self.report_dialog(&ui.ctx().clone(), cx);
        self.planner.collect(cx);
        self.chosen.retain(|&wagon| cx.history.document().wagon(wagon).is_some());
        self.variants_window(&ui.ctx().clone(), cx);
        if matches!(cx.history.origin(), Origin::Sample(_)) && !cx.history.has_unsaved_work() {
            let foot = Frame::NONE.inner_margin(egui::Margin { top: 6, ..egui::Margin::ZERO });
            egui::Panel::bottom("own yard").frame(foot).show_separator_line(false).show(ui, |ui| {
                ui.horizontal_wrapped(|ui| {
                    commands.extend(ui.add(cx.look.primary_button("plan-trace-own")).clicked().then_some(Command::New));
                    commands.extend(ui.button(cx.look.words.get("plan-open-own")).clicked().then_some(Command::Open));
                });
            });
        }
        ui.spacing_mut().scroll.bar_outer_margin = -11.0;
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            if !self.chosen.is_empty() {
                self.chosen_pane(ui, cx, commands);
            }
            title(ui, cx);
            if derived.has_errors() {
                remarks::faults(ui, cx, true);
            }
            if let Some(caveat) = cx.look.words.unplaced_caveat(&derived.document.situation) {
                cx.look.message(ui, cx.look.palette.amber, caveat);
            }
            if let Some(differences) = &self.differences {
                let text = cx.look.words.differences_on(derived.yard(), &derived.document.norms, differences);
                if cx.look.message(ui, cx.look.palette.amber, text).interact(egui::Sense::click()).clicked() {
                    self.differences = None;
                }
            }
            if let Some(job) = &derived.job {
                totals(ui, cx, job);
                aims(ui, cx, job);
                ui.add_space(4.0);
                self.task(ui, cx);
                self.steps(ui, cx, job);
                self.suggestion(ui, cx);
            }
            self.train_form(ui, cx);
            self.wagon_pane(ui, cx, commands);
            super::situation::weather_and_limits(ui, cx);
            remarks::closures(ui, cx);
            if !derived.has_errors() {
                remarks::faults(ui, cx, false);
            }
            remarks::notes(ui, cx);
            if matches!(cx.history.origin(), Origin::Sample(_)) {
                ui.label(cx.look.small(cx.look.words.get("plan-this-is-a-sample")));
            }
        });
    }
}

fn title(ui: &mut Ui, cx: &mut PaneContext) {
    let (mut title, words) = (cx.history.document().plan.title.clone(), cx.look.words);
    let hint = RichText::new(words.get("plan-untitled")).font(look::bold(look::TITLE));
    let field = TextEdit::singleline(&mut title).font(look::bold(look::TITLE)).hint_text(hint).frame(Frame::NONE);
    let response = named(ui.add(field.desired_width(f32::INFINITY)), words.get("plan-title"));
    if response.changed() {
        cx.history.edit_in_gesture(response.id, |document| document.plan.title = title);
    }
}

fn totals(ui: &mut Ui, cx: &PaneContext, job: &Job) {
    let (look, totals, half_trips) = (cx.look, job.map.totals(), job.half_trips().count());
    let words = look.words;
    let tiles = [
        (words.number(totals.time_s / 60.0, 1), words.get("plan-minutes")),
        (words.number(totals.fuel_kg, if totals.fuel_kg < 1.0 { 2 } else { 1 }), words.get("plan-fuel")),
        (half_trips.to_string(), say!(words, "plan-half-trips", count = half_trips)),
    ];
    ui.columns(tiles.len(), |columns| {
        for (ui, (figure, unit)) in columns.iter_mut().zip(tiles) {
            look.card(look.palette.card).show(ui, |ui| {
                ui.set_width(ui.available_width());
                ui.spacing_mut().item_spacing.y = 0.0;
                ui.add(egui::Label::new(RichText::new(figure).font(look::bold(look::FIGURE))).extend());
                ui.add(egui::Label::new(look.small(unit)).extend());
            });
        }
    });
    let saved = cx.derived.document.plan.saved_totals;
    if let Some(saved) = saved.filter(|saved| saved.differs_from(totals)) {
        let text = say!(
            words,
            "plan-differs-from-saved",
            time = words.minutes(saved.time_s),
            fuel = words.kilograms(saved.fuel_kg)
        );
        look.message(ui, look.palette.amber, text);
    }
}

fn aims(ui: &mut Ui, cx: &mut PaneContext, job: &Job) {
    let (look, words, plan) = (cx.look, cx.look.words, &cx.history.document().plan);
    let (objective, mut reserve_s) = (plan.objective, plan.reserve_s);
    let choices = [
        (Objective::Time, "plan-fastest"),
        (Objective::Fuel, "plan-thriftiest"),
        (Objective::Distance, "plan-shortest"),
    ];
    // A task has an aim of its own, which chooses the routes too, but never the shortest.
    if (cx.derived.goals.is_empty() || objective == Objective::Distance)
        && let Some(objective) = ui.horizontal(|ui| look.segments(ui, objective, &choices)).inner
    {
        cx.history.edit(|document| document.plan.objective = objective);
    }
    ui.horizontal(|ui| {
        ui.label(words.get("plan-reserve")).on_hover_text(words.get("plan-reserve-explained"));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let saving = 1.0 - job.map.totals().fuel_kg / job.fastest.fuel_kg;
            ui.label(if reserve_s > 0.0 && saving > 0.0 {
                let text = say!(
                    words,
                    "plan-saving",
                    time = words.minutes(reserve_s),
                    percent = words.number(saving * 100.0, 0)
                );
                look.small(text).color(look.palette.green)
            } else {
                look.small(words.minutes(reserve_s))
            });
        });
    });
    ui.add_space(-8.0);
    ui.spacing_mut().slider_width = ui.available_width();
    ui.spacing_mut().interact_size.y = 18.0;
    let most_s = (job.fastest.time_s * MOST_RESERVE_SHARE / 60.0).ceil().max(1.0) * 60.0;
    let slider =
        Slider::new(&mut reserve_s, 0.0..=most_s).step_by(6.0).clamping(egui::SliderClamping::Edits).show_value(false);
    let response = ui.scope(|ui| {
        ui.visuals_mut().selection.bg_fill = look.palette.accent;
        ui.visuals_mut().widgets.inactive.bg_fill = look.palette.rule;
        named(ui.add(slider), words.get("plan-reserve"))
    });
    ui.spacing_mut().interact_size.y = 24.0;
    if response.inner.changed() {
        cx.history.edit_in_gesture(response.inner.id, |document| document.plan.reserve_s = reserve_s);
    }
}
