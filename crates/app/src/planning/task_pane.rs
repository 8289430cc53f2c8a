//! The task: its goals, and the planner's controls.

use std::sync::Arc;
use std::time::Duration;

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Align, Button, Layout, PopupCloseBehavior, ProgressBar, RichText, Ui};
use polureis_planner::{Aim, Task};
use polureis_report::say;

use super::Planning;
use super::goals::goal_list;
use super::variants::Variants;
use crate::look;
use crate::pane_context::PaneContext;
use crate::widgets::named;
use crate::work::History;

const AIMS: [(Aim, &str); 3] =
    [(Aim::Time, "task-aim-time"), (Aim::Fuel, "task-aim-fuel"), (Aim::Trips, "task-aim-trips")];

impl Planning {
    pub(super) fn task(&mut self, ui: &mut Ui, cx: &mut PaneContext) {
        let (look, derived) = (cx.look, cx.derived.clone());
        ui.horizontal(|ui| {
            ui.label(look.caption("task-title"));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let button = Button::new(RichText::new(look.words.get("task-ready")).size(look::SMALL));
                let config = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
                MenuButton::from_button(button).config(config).ui(ui, |ui| self.ready_tasks(ui, cx));
            });
        });
        if derived.goals.is_empty() {
            ui.add_space(-4.0);
            ui.label(look.small(look.words.get("task-none")));
            return;
        }
        let mut task = Task::default();
        task.goals.clone_from(&derived.goals);
        goal_list(ui, cx, &mut task.goals);
        if task.goals != derived.goals {
            self.set_task(ui.ctx(), cx, &task);
        }
        self.terms(ui, cx);
        self.controls(ui, cx);
        self.verdict(ui, cx);
    }

    /// The steps that a search keeps: up to the chosen one, or all that are the person's own and possible.
    fn kept_steps(&self, cx: &PaneContext) -> usize {
        let own = self.planner.own_steps_among(&cx.history.document().plan.steps).filter(|_| self.steps_done.is_none());
        own.unwrap_or(usize::MAX).min(self.insertion(cx.derived))
    }

    /// Wagons that were only moved aside in these first steps get their own tracks as goals, so that they come back.
    pub(super) fn with_ways_back(&self, cx: &PaneContext, steps_done: usize) -> Task {
        let (document, router) = (cx.history.document(), &cx.derived.world.router);
        let mut task = Task::of(document);
        if document.planner.others_stay && !task.goals.is_empty() {
            match self.planner.own_steps_among(&document.plan.steps) {
                Some(own_steps) => task.send_back(document, router, own_steps..steps_done),
                None => task.send_back_unsettled(document, router, steps_done),
            }
        }
        task
    }

    fn plan(&mut self, context: &egui::Context, cx: &mut PaneContext, mut amends: bool) {
        if self.planner.is_training {
            return;
        }
        let kept_steps = self.kept_steps(cx);
        let task = self.with_ways_back(cx, kept_steps);
        if task != Task::of(cx.history.document()) {
            cx.history.edit_or_amend(amends, |document| task.store(document));
            amends = true;
        }
        self.planner.start(context, cx.history, kept_steps, amends);
        self.steps_done = None;
    }

    /// For a task that was put into the document elsewhere, with a plan of no steps.
    pub(crate) fn solve_afresh(&mut self, context: &egui::Context, history: &History) {
        (self.steps_done, self.placing, self.wagons_in_hand) = (None, false, None);
        if !self.planner.is_training {
            self.planner.start(context, history, 0, true);
        }
    }

    pub(super) fn set_task(&mut self, context: &egui::Context, cx: &mut PaneContext, task: &Task) {
        let (before, kept_steps) = (cx.history.document().clone(), self.kept_steps(cx));
        cx.notices.clear_error();
        cx.history.edit(|document| {
            // The title was that of the steps which the first task replaces.
            if cx.derived.goals.is_empty()
                && kept_steps == 0
                && !document.plan.steps.is_empty()
                && document.plan.done.is_empty()
            {
                document.plan.title.clear();
            }
            task.store(document);
            if task.goals.is_empty() && self.planner.own_steps_among(&document.plan.steps).is_some() {
                document.plan.steps.truncate(kept_steps);
            }
        });
        if Arc::ptr_eq(&before, cx.history.document()) {
            cx.notices.error(|words| words.get("task-nothing-new"));
        } else if !task.goals.is_empty() {
            self.plan(context, cx, true);
        }
    }

    fn terms(&mut self, ui: &mut Ui, cx: &mut PaneContext) {
        let (look, words) = (cx.look, cx.look.words);
        let mut before = cx.history.document().planner;
        before.aim = cx.history.document().aim();
        let (mut terms, is_training) = (before, &mut self.planner.is_training);
        ui.horizontal_wrapped(|ui| {
            terms.aim = look.segments(ui, terms.aim, &AIMS).unwrap_or(terms.aim);
            let field =
                look.number_field(&mut terms.allowed_s, 1.0..=600.0, 0).speed(0.1).suffix(words.get("task-seconds"));
            named(ui.add(field), words.get("task-time-allowed")).on_hover_text(words.get("task-time-allowed"));
        });
        ui.add_space(-4.0);
        ui.horizontal_wrapped(|ui| {
            let stay = ui.checkbox(&mut terms.others_stay, look.small(words.get("task-others-stay")));
            stay.on_hover_text(words.get("task-others-stay-explained"));
            let kicks = ui.checkbox(&mut terms.kicks, look.small(words.get("task-kicks")));
            kicks.on_hover_text(words.get("task-kicks-explained"));
            let estimator = ui.checkbox(&mut terms.uses_estimator, look.small(words.get("task-estimator")));
            estimator.on_hover_text(words.get("task-estimator-explained"));
            let training = ui.checkbox(is_training, look.small(words.get("task-training")));
            if training.on_hover_text(words.get("task-training-explained")).changed() && *is_training {
                cx.history.edit(|document| document.plan.steps.clear());
                self.variants = None;
            }
        });
        if terms == before {
            return;
        }
        cx.history.edit_as(ui.ctx().dragged_id(), |document| {
            document.planner = terms;
            if terms.aim != before.aim {
                document.set_aim(terms.aim);
            }
        });
        if terms.allowed_s == before.allowed_s {
            self.plan(ui.ctx(), cx, true);
        }
    }

    fn controls(&mut self, ui: &mut Ui, cx: &mut PaneContext) {
        let (look, words) = (cx.look, cx.look.words);
        ui.horizontal(|ui| {
            if let Some(search) = &self.planner.search {
                if ui.button(words.get("task-stop")).clicked() {
                    search.stop();
                }
                ui.add(ProgressBar::new(search.share_done()).desired_height(8.0).fill(look.palette.accent));
                ui.ctx().request_repaint_after(Duration::from_millis(100));
                return;
            }
            let compare = if self.planner.is_training {
                ui.add(look.primary_button("task-check"))
            } else {
                let kept_steps = self.kept_steps(cx);
                let key = if kept_steps == 0 { "task-plan" } else { "task-plan-the-rest" };
                if ui
                    .add(look.primary_button(key))
                    .on_hover_text(say!(words, "task-keeps", count = kept_steps))
                    .clicked()
                {
                    self.plan(ui.ctx(), cx, false);
                }
                ui.button(words.get("task-variants"))
            };
            if compare.clicked() {
                self.variants = Some(Variants::new(cx.derived.clone()));
            }
        });
    }

    fn verdict(&self, ui: &mut Ui, cx: &PaneContext) {
        let (look, words, derived) = (cx.look, cx.look.words, cx.derived);
        let (text, colour) = match self.planner.outcome(cx) {
            Some(Err(error)) => {
                let reason = words.task_error(&derived.document, derived.yard(), error);
                look.message(ui, look.palette.red, say!(words, "task-refused", reason = reason));
                return;
            }
            Some(Ok(found)) if !found.left_out.is_empty() => {
                (say!(words, "task-part", count = found.trips), look.palette.amber)
            }
            // A proof says nothing of the steps that were kept.
            Some(Ok(found)) if found.steps.len() == self.planner.kept_steps => {
                (words.get("task-is-done"), look.palette.green)
            }
            Some(Ok(found)) if found.proved_best && self.planner.kept_steps > 0 => {
                (say!(words, "task-rest-proved", count = self.planner.kept_steps), look.palette.green)
            }
            Some(Ok(found)) if found.proved_best => {
                (say!(words, "task-proved", count = found.trips), look.palette.green)
            }
            Some(Ok(found)) => (say!(words, "task-found", count = found.trips), look.palette.green),
            None if self.planner.is_searching() => (words.get("task-searching"), look.palette.weak),
            None if derived.are_goals_met => (words.get("task-is-done"), look.palette.green),
            None if derived
                .open_job()
                .is_some_and(|job| !job.steps.is_empty() && !job.end().consist.wagons.is_empty()) =>
            {
                (words.get("task-still-coupled"), look.palette.amber)
            }
            None => (words.get("task-is-not-done"), look.palette.amber),
        };
        ui.label(look.small(text).color(colour));
        if let Some(Ok(found)) = self.planner.outcome(cx) {
            for removal in words.removals(&derived.document, found) {
                ui.label(look.small(removal));
            }
            for left_out in words.left_out(&derived.document, derived.yard(), found) {
                look.message(ui, look.palette.amber, left_out);
            }
        }
    }
}
