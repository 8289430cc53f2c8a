//! The side pane: what is searched for, the variants side by side, and the order of the one that is shown.

use egui::{Align, Button, Layout, RichText, Ui};
use polureis_dispatch::hump::{Criterion, Plan, Task, Turn};
use polureis_report::{clock_time, say};

use super::solver::{Plans, Variant};
use super::{Hump, draft};
use crate::clock_field::{Entered, clock_field};
use crate::fields::choice_box;
use crate::look::{self, Look};
use crate::pane_context::PaneContext;
use crate::table::row;
use crate::widgets::named;

const CRITERIA: [Criterion; 3] = [Criterion::DeparturePlan, Criterion::ReceptionDelay, Criterion::HumpingTime];
const VARIANTS: [(Variant, &str); 4] = [
    (Variant::Arrival, "hump-variant-arrival"),
    (Variant::Best, "hump-variant-best"),
    (Variant::Draft, "hump-variant-draft"),
    (Variant::Fixed, "hump-variant-fixed"),
];
const VARIANT_SHARES: [f32; 4] = [1.8, 0.8, 1.18, 1.22];
const MOST_ERRORS_SHOWN: usize = 12;

fn to_the_right(ui: &mut Ui, text: RichText) -> egui::Response {
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.label(text)).inner
}

/// Returns the one that was clicked.
fn variants(ui: &mut Ui, look: Look, plans: &Plans, shown: Variant) -> Option<Variant> {
    let (words, mut clicked) = (look.words, None);
    let headings =
        [["hump-penalty", "hump-penalty-tip"], ["hump-delay", "hump-delay-tip"], ["hump-busy", "hump-busy-tip"]];
    ui.spacing_mut().item_spacing.y = 0.0;
    row(ui, &VARIANT_SHARES, |ui, column| {
        if let Some([key, tip]) = column.checked_sub(1).map(|figure| headings[figure]) {
            to_the_right(ui, look.small(words.get(key))).on_hover_text(words.get(tip));
        }
    });
    for (variant, key) in VARIANTS.into_iter().filter(|(variant, _)| plans.get(*variant).is_some()) {
        let cell = |ui: &mut Ui, column: usize| match column.checked_sub(1).map(|figure| CRITERIA[figure]) {
            None => {
                ui.spacing_mut().button_padding.x = 6.0;
                clicked =
                    ui.selectable_label(variant == shown, words.get(key)).clicked().then_some(variant).or(clicked);
            }
            Some(criterion) => {
                let figure = plans.plan(variant).map_or("—".into(), |plan| words.number(plan.score.of(criterion), 1));
                let font = if criterion == plans.model.task().criterion { look::bold } else { look::regular };
                to_the_right(ui, RichText::new(figure).font(font(look::BODY)));
            }
        };
        ui.push_id(key, |ui| row(ui, &VARIANT_SHARES, cell));
    }
    clicked
}

fn gain(ui: &mut Ui, look: Look, plans: &Plans, plan: &Plan) {
    let Some(arrival) = plans.plan(Variant::Arrival) else { return };
    let [before, now] = [arrival, plan].map(|plan| plan.score.of(plans.model.task().criterion));
    let (words, is_penalty) = (look.words, plans.model.task().criterion == Criterion::DeparturePlan);
    let difference = (before - now).abs();
    let amount = if is_penalty {
        say!(words, "hump-points", amount = words.number(difference, 1))
    } else {
        words.minutes(60.0 * difference)
    };
    let (text, colour) = if before - now >= 0.05 {
        let share = words.number(100.0 * (before - now) / before, 0);
        (say!(words, "hump-gain", amount = amount, share = share), look.palette.green)
    } else if now - before >= 0.05 {
        (say!(words, "hump-loss", amount = amount), look.palette.red)
    } else {
        return;
    };
    ui.label(RichText::new(text).font(look::bold(look::BODY)).color(colour));
}

/// The trains in turn, with buttons for those who do not drag. Returns the order that a click asks for.
fn order(ui: &mut Ui, look: Look, task: &Task, plan: &Plan) -> Option<Vec<Turn>> {
    let (words, order, mut asked) = (look.words, &plan.order, None);
    ui.spacing_mut().item_spacing.y = 0.0;
    let trains =
        order.iter().enumerate().flat_map(|(place, turn)| turn.trains.iter().map(move |train| (place, turn, train)));
    for (place, turn, train) in trains {
        let humping = plan.humpings.iter().find(|humping| task.trains[humping.train].number == *train);
        let (is_paired, before) = (turn.trains.len() > 1, place.checked_sub(1));
        let can_pair = !is_paired && before.is_some_and(|before| order[before].trains.len() == 1);
        let cell = |ui: &mut Ui, column: usize| match column {
            0 => drop(ui.label(look.small(humping.map(|humping| clock_time(humping.start_min)).unwrap_or_default()))),
            1 => {
                ui.label(train);
                is_paired.then(|| ui.label(look.small(words.get("hump-in-parallel"))));
            }
            _ => {
                (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (0.0, 6.0);
                let mut is_clicked = |sign: &str, key, is_enabled| {
                    let (button, name) =
                        (Button::new(sign).frame_when_inactive(false), say!(words, key, train = train));
                    named(ui.add_enabled(is_enabled, button), &name).on_hover_text(name).clicked()
                };
                if is_clicked("↑", "hump-earlier", is_paired || place > 0) {
                    asked = Some(draft::moved(order, train, if is_paired { place } else { place.saturating_sub(1) }));
                }
                if is_clicked("↓", "hump-later", is_paired || place + 1 < order.len()) {
                    asked = Some(draft::moved(order, train, place + if is_paired { 1 } else { 2 }));
                }
                if is_paired && is_clicked("⇅", "hump-unpair", true) {
                    let is_first = turn.trains.first() == Some(train);
                    asked = Some(draft::moved(order, train, place + usize::from(!is_first)));
                } else if !is_paired && is_clicked("⇈", "hump-pair", can_pair) {
                    asked = before.map(|before| draft::paired(order, train, before));
                }
            }
        };
        ui.push_id(train, |ui| row(ui, &[1.0, 2.4, 1.3], cell));
    }
    asked
}

impl Hump {
    pub(super) fn pane(&mut self, ui: &mut Ui, cx: &PaneContext, task: &mut Task) {
        let (look, words) = (cx.look, cx.look.words);
        self.aim(ui, look, task);
        if self.solver.has_failed {
            look.message(ui, look.palette.red, words.get("hump-failed"));
        }
        if let Some((derived, errors)) = &self.solver.errors {
            ui.label(look.caption("hump-to-do"));
            for error in errors.iter().take(MOST_ERRORS_SHOWN) {
                look.message(ui, look.palette.amber, words.hump_error(derived.yard(), error));
            }
            if let Some(more @ 1..) = errors.len().checked_sub(MOST_ERRORS_SHOWN) {
                ui.label(look.small(say!(words, "remarks-more", count = more)));
            }
        }
        let (Some(plans), shown) = (&self.solver.plans, self.shown()) else { return };
        self.chosen = ui.scope(|ui| variants(ui, look, plans, shown)).inner.or(self.chosen);
        match &plans.best {
            Some(Ok(solution)) if plans.plan(shown).is_some_and(|plan| plan.order == solution.best.order) => {
                drop(ui.label(look.small(words.hump_proof(&plans.model, solution))))
            }
            None if self.solver.is_busy() => {
                drop(ui.horizontal(|ui| (ui.spinner(), ui.label(look.small(words.get("hump-searching"))))))
            }
            _ => {}
        }
        for (variant, key) in VARIANTS {
            if let Some(Err(error)) = plans.get(variant) {
                let reason = words.hump_error(cx.derived.yard(), error);
                look.message(ui, look.palette.amber, format!("{}: {reason}", words.get(key)));
            }
        }
        let plan = plans.plan(shown);
        plan.into_iter().for_each(|plan| gain(ui, look, plans, plan));
        ui.horizontal(|ui| {
            let is_new = |plan: &&Plan| plan.order != task.fixed && self.solver.is_current(cx.history.document());
            let fixable = plan.filter(is_new);
            if ui.add_enabled(fixable.is_some(), look.primary_button("hump-fix")).clicked() {
                (task.fixed, self.chosen) =
                    (fixable.map(|plan| plan.order.clone()).unwrap_or_default(), Some(Variant::Fixed));
            } else if !task.fixed.is_empty() && ui.button(words.get("hump-unfix")).clicked() {
                task.fixed.clear();
            }
        });
        let Some(plan) = plan else { return };
        ui.label(look.caption("hump-order"));
        let asked = ui.scope(|ui| order(ui, look, plans.model.task(), plan)).inner;
        for deviation in words.hump_deviations(plans.model.task(), plan) {
            ui.label(RichText::new(deviation).size(look::SMALL).color(look.palette.red));
        }
        ui.label(look.small(words.hump_caveat(task)));
        asked.into_iter().for_each(|order| self.try_order(cx, order));
    }

    fn aim(&mut self, ui: &mut Ui, look: Look, task: &mut Task) {
        let words = look.words;
        ui.horizontal(|ui| {
            let name = words.get("hump-start");
            ui.label(&name);
            match clock_field(ui, look, &name, Some(task.start_min), 0.0..=f64::MAX) {
                Some(Entered::Time(at_min)) => task.start_min = at_min,
                Some(Entered::Unreadable(text)) => self.error = Some(say!(words, "clock-unreadable", text = text)),
                _ => {}
            }
            let name = words.get("hump-response");
            ui.label(&name);
            let field = look.number_field(&mut task.response_s, Task::RESPONSE_S, 1);
            named(ui.add(field), name).on_hover_text(words.get("hump-response-tip"));
        });
        ui.horizontal(|ui| {
            let (name, choices) = (words.get("hump-criterion"), CRITERIA.map(|at| (at, words.criterion(at))));
            ui.label(&name);
            task.criterion = choice_box(ui, look, &name, Some(task.criterion), &choices).unwrap_or(task.criterion);
        });
    }
}
