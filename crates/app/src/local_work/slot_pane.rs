//! The chosen slot: its figures, and the wagons that it may take.

use std::sync::Arc;

use egui::{Align, Layout, RichText, ScrollArea, Ui};
use polureis_dispatch::forecast::{Action, SlotForecast, StepForecast};
use polureis_report::{clock_time, say};

use super::{LocalWorkspace, Worked, lanes};
use crate::command::Command;
use crate::look::{self, Look};
use crate::pane_context::PaneContext;
use crate::widgets::named;

/// The unlikeliest wagons of a longer list are only counted.
const MOST_LISTED: usize = 150;

impl LocalWorkspace {
    pub(super) fn slot_pane(
        &mut self,
        ui: &mut Ui,
        cx: &mut PaneContext,
        (worked, slot): (&Arc<Worked>, usize),
        commands: &mut Vec<Command>,
    ) {
        let (look, words, given) = (cx.look, cx.look.words, &worked.day.slots[slot]);
        ui.take_available_space();
        ui.spacing_mut().item_spacing.y = 5.0;
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.add(
                egui::Label::new(
                    RichText::new(format!("{} · {}", given.id, words.local_action(given.action))).heading(),
                )
                .truncate(),
            );
            figures(ui, look, worked, slot);
            self.trial_form(ui, cx, (worked, slot));
            if worked.forecast().slots[slot].chances.is_empty() {
                let is_open = !worked.forecast().slots[slot].timing.is_closed;
                return drop(is_open.then(|| ui.label(look.small(words.get("local-no-wagons")))));
            }
            ui.separator();
            ui.horizontal_wrapped(|ui| {
                let (is_ready, wagons) = (worked.is_current(cx), self.ticked(worked, slot));
                ui.add_enabled_ui(!wagons.is_empty(), |ui| {
                    let explained = |button: egui::Response, key| {
                        button.on_hover_text(words.get(key)).on_disabled_hover_text(words.get("local-tick-some"))
                    };
                    if given.action == Action::Deliver
                        && explained(ui.add(look.primary_button("local-make-task")), "local-make-task-tip").clicked()
                        && is_ready
                    {
                        commands.extend(cx.plan_delivery((worked, slot), &wagons));
                    }
                    if explained(ui.button(words.get("local-mark-done")), "local-mark-done-tip").clicked() && is_ready {
                        cx.record_slot(worked, slot, &wagons);
                    }
                });
            });
            self.wagon_list(ui, look, worked, slot);
        });
    }

    /// The wagons and their steps. Until the person ticks others, they are as many of the core as the slot takes.
    fn ticked(&self, worked: &Worked, slot: usize) -> Vec<(usize, usize)> {
        let most =
            lanes::limit(worked, slot).filter(|_| self.ticked.is_none()).map_or(usize::MAX, |most| most as usize);
        let is_ticked = |&(wagon, _, chance): &(usize, usize, f64)| {
            self.ticked.as_ref().map_or(chance > 0.5, |ticked| ticked.contains(&worked.day.wagons[wagon].number))
        };
        let chances = by_chance(&worked.forecast().slots[slot]).into_iter();
        chances.filter(is_ticked).take(most).map(|(wagon, step, _)| (wagon, step)).collect()
    }

    fn wagon_list(&mut self, ui: &mut Ui, look: Look, worked: &Worked, slot: usize) {
        let (words, figures, ticked) = (look.words, &worked.forecast().slots[slot], self.ticked(worked, slot));
        let (core, likeliest) = (figures.core.len(), figures.likeliest.len());
        ui.label(look.small(say!(words, "local-sets", core = core, likeliest = likeliest)))
            .on_hover_text(words.get("local-sets-tip"));
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().button_padding.y = 1.0;
        ui.spacing_mut().interact_size.y = 21.0;
        for (wagon, step, chance) in by_chance(figures).into_iter().take(MOST_LISTED) {
            let given = &worked.day.wagons[wagon];
            ui.horizontal(|ui| {
                let mut is_on = ticked.contains(&(wagon, step));
                if named(ui.checkbox(&mut is_on, ""), say!(words, "local-take", wagon = &given.number)).changed() {
                    let others = ticked.iter().map(|other| other.0).filter(|&other| other != wagon);
                    let numbers =
                        others.chain(is_on.then_some(wagon)).map(|wagon| worked.day.wagons[wagon].number.clone());
                    self.ticked = Some(numbers.collect());
                }
                if ui.selectable_label(given.number == self.wagon, &given.number).clicked() {
                    self.choose_wagon(worked, wagon);
                }
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    ui.add_space(10.0);
                    ui.label(words.chance(chance));
                    let key = if chance > 0.5 {
                        Some("local-core-mark")
                    } else {
                        figures.likeliest.contains(&wagon).then_some("local-likeliest-mark")
                    };
                    ui.add(egui::Label::new(look.small(key.map(|key| words.get(key)).unwrap_or_default())).truncate());
                });
            });
        }
        if let Some(more @ 1..) = figures.chances.len().checked_sub(MOST_LISTED) {
            ui.label(look.small(say!(words, "remarks-more", count = more)));
        }
    }
}

/// Each wagon once, at its likeliest step, the likeliest wagon first.
fn by_chance(figures: &SlotForecast) -> Vec<(usize, usize, f64)> {
    let mut chances = figures.chances.clone();
    chances.sort_by(|one, other| one.0.cmp(&other.0).then(other.2.total_cmp(&one.2)));
    chances.dedup_by_key(|chance| chance.0);
    chances.sort_by(|one, other| other.2.total_cmp(&one.2));
    chances
}

/// The numbers of the wagons whose operation is recorded within a slot's own minutes.
fn wagons_gone(worked: &Worked, slot: usize) -> Vec<&str> {
    let (given, timing) = (&worked.day.slots[slot], worked.forecast().slots[slot].timing);
    let is_its = |step: &StepForecast| {
        (step.action, &step.place) == (given.action, &given.place)
            && step.actual_min.is_some_and(|at_min| (timing.start_min - 0.5..=timing.end_min + 0.5).contains(&at_min))
    };
    let wagons = worked.day.wagons.iter().zip(&worked.forecast().wagons);
    wagons.filter(|wagon| wagon.1.steps.iter().any(is_its)).map(|wagon| wagon.0.number.as_str()).collect()
}

fn figures(ui: &mut Ui, look: Look, worked: &Worked, slot: usize) {
    let (words, given, figures) = (look.words, &worked.day.slots[slot], &worked.forecast().slots[slot]);
    let (timing, overflow, sampling) = (figures.timing, figures.overflow, worked.forecast().sampling);
    let times = [clock_time(timing.start_min), clock_time(timing.end_min)];
    let times = if timing.end_min > timing.start_min { times.join("–") } else { clock_time(timing.start_min) };
    ui.label(if given.place.is_empty() { times } else { format!("{} · {times}", given.place) });
    if given.action != Action::Depart && given.minutes.is_none() && timing.end_min > timing.start_min {
        let time = words.minutes(60.0 * (timing.end_min - timing.start_min));
        ui.label(look.small(say!(words, "local-timed", time = time))).on_hover_text(words.get("local-timed-note"));
    }
    if timing.start_min >= given.at_min + 0.5 {
        let delay = words.minutes(60.0 * (timing.start_min - given.at_min));
        look.message(ui, look.palette.amber, say!(words, "local-locomotive-busy", delay = delay));
    }
    if let Some(error) = &worked.work.troubles[slot] {
        look.message(ui, look.palette.amber, words.haul_error(worked.derived.yard(), error, timing.most_wagons));
    }
    if timing.is_closed {
        let gone = wagons_gone(worked, slot);
        look.message(ui, look.palette.weak, words.get("local-is-closed"));
        return drop((!gone.is_empty()).then(|| ui.label(say!(words, "local-gone", wagons = gone.join(", ")))));
    }
    let of = lanes::limit(worked, slot).map(|most| format!(" / {most}")).unwrap_or_default();
    let cards = [
        (
            "local-expected",
            words.number(figures.expected, 1) + &of,
            look.palette.text,
            words.number(figures.expected_error, 2),
        ),
        (
            "local-risk",
            words.chance(overflow.any),
            lanes::risk_colour(look, overflow.any),
            say!(
                words,
                "local-percent",
                value = words.number(sampling.map_or(0.0, |it| 100.0 * it.error_of(overflow.any)), 2)
            ),
        ),
    ];
    ui.columns(2, |columns| {
        for (ui, (key, figure, colour, error)) in columns.iter_mut().zip(cards) {
            look.card(look.palette.card).show(ui, |ui| {
                ui.set_width(ui.available_width());
                ui.spacing_mut().item_spacing.y = 0.0;
                ui.add(egui::Label::new(look.small(words.get(key))).truncate());
                ui.label(RichText::new(figure).font(look::bold(look::FIGURE)).color(colour));
                ui.label(look.small(if sampling.is_some() {
                    format!("± {error}")
                } else {
                    words.get("local-exactly")
                }));
            });
        }
    });
    let [count, length, mass] = [overflow.count, overflow.length, overflow.mass].map(|chance| words.chance(chance));
    ui.label(look.small(say!(words, "local-risks", count = count, length = length, mass = mass)));
}
