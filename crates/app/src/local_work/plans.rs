//! The seven plans on screen, and their way to paper.

use std::sync::Arc;

use egui::Ui;
use polureis_paper::Paper;
use polureis_report::{DayPlan, Format, Language};

use super::{LocalWorkspace, Worked};
use crate::command::Command;
use crate::pane_context::PaneContext;
use crate::paper_view::paper_view;
use crate::widgets::named;

/// A plan as it was last laid out, with what it was made from.
pub(super) struct ShownPlan {
    source: (Arc<Worked>, DayPlan, Language),
    paper: Paper,
}

impl LocalWorkspace {
    pub(super) fn plans(
        &mut self,
        ui: &mut Ui,
        cx: &mut PaneContext,
        worked: &Arc<Worked>,
        commands: &mut Vec<Command>,
    ) {
        let (look, words) = (cx.look, cx.look.words);
        ui.horizontal_wrapped(|ui| {
            for plan in DayPlan::ALL {
                ui.selectable_value(&mut self.plan, plan, words.get(plan.key()));
            }
        });
        ui.horizontal_wrapped(|ui| plan_buttons(ui, cx, worked, commands));
        self.shown_plan.take_if(|shown| {
            !Arc::ptr_eq(&shown.source.0, worked) || (shown.source.1, shown.source.2) != (self.plan, words.language())
        });
        let shown = self.shown_plan.get_or_insert_with(|| {
            let paper = words.day_plan(self.plan, worked.derived.yard(), &worked.day, &worked.work);
            ShownPlan { source: (worked.clone(), self.plan, words.language()), paper }
        });
        paper_view(ui, look, &shown.paper);
    }
}

fn plan_buttons(ui: &mut Ui, cx: &mut PaneContext, worked: &Worked, commands: &mut Vec<Command>) {
    let (look, words) = (cx.look, cx.look.words);
    for (key, format, extension) in
        [("local-save-pdf", Format::Pdf, &["pdf"]), ("local-save-xlsx", Format::Xlsx, &["xlsx"])]
    {
        if ui.add_enabled(worked.is_current(cx), egui::Button::new(words.get(key))).clicked() {
            match words.print_day(worked.derived.yard(), &worked.day, &worked.work, format) {
                Ok(bytes) => commands.push(Command::Export {
                    extension,
                    title: words.get("local-workspace"),
                    bytes: bytes.into(),
                }),
                Err(error) => cx.notices.error(move |_| error.to_string()),
            }
        }
    }
    let name = words.get("local-period-hours");
    ui.label(look.small(&name));
    let mut hours = cx.history.document().day.as_ref().map_or(0.0, |day| day.period_min / 60.0);
    let field = named(ui.add(look.number_field(&mut hours, 0.5..=24.0, 1).speed(0.1)), name);
    if field.changed() {
        cx.change_day_as(Some(field.id), |day| day.period_min = (hours * 2.0).round() * 30.0);
    }
}
