//! The list of steps. The chosen one shows its half-trips and can be changed.

use egui::{Align, Button, Label, Layout, RichText, Sense, Ui};
use polureis_shunting::{Job, MadeStep, Step};

use super::Planning;
use super::half_trips::{half_trip_row, lead_choice, route_choice};
use crate::canvas::Places;
use crate::look;
use crate::pane_context::PaneContext;
use crate::widgets::named;

impl Planning {
    pub(super) fn steps(&mut self, ui: &mut Ui, cx: &mut PaneContext, job: &Job) {
        let (look, words, derived) = (cx.look, cx.look.words, cx.derived.clone());
        let steps = &derived.document.plan.steps;
        ui.horizontal(|ui| {
            ui.label(look.caption("steps-title"));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let clear = Button::new(look.small(words.get("steps-clear"))).frame_when_inactive(false);
                if !steps.is_empty() && ui.add(clear).clicked() {
                    cx.history.edit(|document| document.plan.steps.clear());
                }
            });
        });
        self.done_steps(ui, cx);
        if steps.is_empty() {
            ui.label(look.small(words.get(if derived.document.plan.is_finished() {
                "steps-all-done"
            } else {
                "steps-none"
            })));
            return;
        }
        self.report_row(ui, cx, job);
        let chosen = self.steps_done.unwrap_or(job.steps.len() + 1).min(steps.len());
        ui.add_space(-4.0);
        if ui.add(Button::selectable(chosen == 0, RichText::new(words.get("steps-start")).size(look::SMALL))).clicked()
        {
            self.steps_done = Some(0);
        }
        self.shown_failure.take_if(|_| job.failure.is_none());
        let mut first_number = derived.half_trips_done();
        for (index, step) in steps.iter().enumerate() {
            let (made, is_chosen) = (job.steps.get(index), chosen == index + 1);
            ui.add_space(-5.0);
            match ui.push_id(index, |ui| heading(ui, cx, (index, step), made, is_chosen)).inner {
                Some(Click::Step) => self.steps_done = Some(index + 1).filter(|&done| done < steps.len()),
                Some(Click::Tick) => self.report_steps(cx, index + 1),
                None => {}
            }
            if let Some(error) = job.failure.as_ref().filter(|_| index == job.steps.len()) {
                let card = look.message(ui, look.palette.red, words.step_error(derived.yard(), error));
                if self.shown_failure.replace(index) != Some(index) {
                    card.scroll_to_me(Some(Align::Center));
                }
                cx.link(&card.interact(Sense::click()), || Places::of_error(&derived, job.end(), error));
            }
            let travel = made.and_then(|made| made.travel.as_ref());
            if travel.is_some_and(|travel| travel.rerouted) {
                look.message(ui, look.palette.amber, words.get("steps-rerouted"));
            }
            for caution in words.cautions(made) {
                look.message(ui, look.palette.amber, caution);
            }
            if is_chosen {
                ui.push_id(("chosen", index), |ui| details(ui, cx, index, made, first_number));
            }
            first_number += travel.map_or(0, |travel| travel.route.half_trips.len());
        }
    }
}

enum Click {
    Step,
    Tick,
}

fn heading(
    ui: &mut Ui,
    cx: &mut PaneContext,
    (index, step): (usize, &Step),
    made: Option<&MadeStep>,
    is_chosen: bool,
) -> Option<Click> {
    let (look, derived) = (cx.look, cx.derived.clone());
    let number = derived.document.plan.step_number(index);
    let mut is_ticked = false;
    let row = ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            if look.sign_button(ui, "✕", "steps-remove").clicked() {
                cx.history.edit(|document| document.plan.remove_step(index));
            }
            if let Some(made) = made {
                ui.label(look.small(look.words.minutes(made.time_s())));
                ui.add_space(6.0);
            }
            let order = match derived.job.as_ref().zip(made) {
                Some((job, made)) => look.words.order(derived.yard(), step, job.before(index), made),
                None => look.words.step(derived.yard(), step),
            };
            let text = RichText::new(format!("{number}. {order}"));
            let text = match (is_chosen, made) {
                (true, _) => text.font(look::bold(look::BODY - 0.5)).color(look.palette.accent),
                (false, Some(_)) => text,
                (false, None) => text.color(look.palette.weak),
            };
            let label = Label::new(text).wrap().sense(Sense::click());
            let name = polureis_report::say!(look.words, "steps-tick", number = number);
            ui.with_layout(Layout::left_to_right(Align::Min), |ui| {
                let tick = ui.add_enabled(made.is_some(), egui::Checkbox::without_text(&mut is_ticked));
                named(tick, &name).on_hover_text(&name);
                ui.with_layout(Layout::top_down(Align::Min), |ui| {
                    ui.add_space(4.0);
                    ui.add(label)
                })
                .inner
            })
            .inner
        })
    });
    let label = row.inner.inner;
    if label.hovered() {
        let half_trips = made.iter().flat_map(|made| &made.travel).flat_map(|travel| &travel.route.half_trips);
        cx.attention.next.places.stretches = half_trips.map(|timed| timed.half_trip.path.clone()).collect();
    }
    if is_ticked { Some(Click::Tick) } else { label.clicked().then_some(Click::Step) }
}

fn details(ui: &mut Ui, cx: &mut PaneContext, index: usize, made: Option<&MadeStep>, first_number: usize) {
    let travel = made.and_then(|made| made.travel.as_ref());
    if let Some(travel) = travel {
        let mut from_switch = None;
        for (number, timed) in (first_number..).zip(&travel.route.half_trips) {
            half_trip_row(ui, cx, number, timed, from_switch, &travel.consist);
            from_switch = timed.half_trip.clears.or(timed.stops_at);
        }
    }
    let Some(before) = cx.history.document().plan.steps.get(index).cloned() else { return };
    let mut step = before.clone();
    let number = |ui: &mut Ui, key: &str, mut value: f64, range, decimals| {
        ui.horizontal(|ui| {
            ui.label(cx.look.small(cx.look.words.get(key)));
            named(ui.add(cx.look.number_field(&mut value, range, decimals).speed(0.1)), cx.look.words.get(key));
        });
        value
    };
    match &mut step {
        Step::Uncouple { count } | Step::Kick { count, .. } | Step::Spot { count, .. } => {
            *count = number(ui, "steps-count", *count as f64, 1.0..=200.0, 0).round() as usize;
        }
        Step::Wait { time_s } => {
            let minutes = number(ui, "steps-minutes", *time_s / 60.0, 0.0..=1440.0, 1);
            *time_s = if minutes == *time_s / 60.0 { *time_s } else { 60.0 * minutes };
        }
        Step::Go(to) => {
            to.along_m = to.along_m.map(|along_m| number(ui, "steps-point", along_m, 0.0..=1e5, 0));
            lead_choice(ui, cx, to);
        }
        _ => {}
    }
    if let Some((to, travel)) = step.target_mut().zip(travel) {
        route_choice(ui, cx, to, travel);
    }
    if step != before {
        cx.history.edit_in_gesture(ui.scope_id(), |document| document.plan.steps[index] = step);
    }
}
