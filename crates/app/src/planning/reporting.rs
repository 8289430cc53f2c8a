//! Reports steps done, and lists those that are.

use egui::{Align, Checkbox, Label, Layout, RichText, Ui};
use polureis_editor::edit_situation;
use polureis_files::Document;
use polureis_report::say;
use polureis_shunting::Job;

use super::Planning;
use crate::pane_context::PaneContext;
use crate::widgets::named;

impl Planning {
    /// Unticking the last one strikes its report out.
    pub(super) fn done_steps(&mut self, ui: &mut Ui, cx: &mut PaneContext) {
        let (look, words, derived) = (cx.look, cx.look.words, cx.derived.clone());
        let (done, journal) = (&derived.document.plan.done, &derived.document.journal);
        for (index, step) in done.iter().enumerate() {
            let mut is_done = true;
            ui.add_space(-5.0);
            let row = |ui: &mut Ui| {
                if let Some(line) = journal.line(step.entry) {
                    let sign = if line.is_estimated { "≈" } else { "" };
                    ui.label(
                        look.small(format!("{sign}{}", words.moment_near(line.at, cx.history.now)))
                            .color(look.palette.green),
                    );
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.spacing_mut().item_spacing.x = 2.0;
                    let name = say!(words, "steps-untick", number = index + 1);
                    let tick = ui.add_enabled(index + 1 == done.len(), Checkbox::without_text(&mut is_done));
                    named(tick, &name).on_hover_text(&name);
                    let text = format!("{}. {}", index + 1, words.step(derived.yard(), &step.step));
                    ui.add(Label::new(RichText::new(text).color(look.palette.weak)).truncate());
                });
            };
            ui.push_id(("done", index), |ui| {
                ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), row))
            });
            if !is_done {
                cx.edit_situation(|editor| editor.cancel(step.entry));
                self.steps_done = None;
            }
        }
    }

    pub(super) fn report_row(&mut self, ui: &mut Ui, cx: &mut PaneContext, job: &Job) {
        let look = cx.look;
        ui.horizontal(|ui| {
            let button = ui.add_enabled(job.failure.is_none(), look.primary_button("steps-report-all"));
            self.done_at.show(ui, look, "steps-done-at", cx.history.now);
            if button.on_hover_text(look.words.get("steps-report-all-explained")).clicked() {
                self.report_steps(cx, job.steps.len());
            }
        });
    }

    /// The first `count` of the steps that are shown.
    pub(super) fn report_steps(&mut self, cx: &mut PaneContext, count: usize) {
        let (document, shown) = (cx.history.document().clone(), &cx.derived.document);
        if document.plan.steps != shown.plan.steps || document.plan.done.len() != shown.plan.done.len() {
            return cx.notices.error(|words| words.get("steps-have-changed"));
        }
        let at = match self.done_at.read(cx.look, cx.history.now) {
            Ok(at) => at,
            Err(reason) => return cx.notices.error(move |_| reason.clone()),
        };
        let mut next = Document::clone(&document);
        if count < document.plan.steps.len() || !cx.derived.are_goals_met {
            self.with_ways_back(cx, count).store(&mut next);
        }
        match edit_situation(&next, &cx.history.router(), cx.history.now, |editor| editor.report_steps(count, at)) {
            Ok((reported, ())) => {
                self.planner.may_replace(&reported.plan.steps);
                cx.history.edit(|document| *document = reported);
                cx.notices.clear_error();
                self.done_at.text.clear();
                self.steps_done = None;
            }
            Err(error) => cx.notices.error(move |words| words.situation_error(&error)),
        }
    }
}
