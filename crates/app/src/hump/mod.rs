//! The hump workspace: the task, the search for the order of humping, the dispatcher's draft, and the documents.

mod curves;
mod draft;
mod draft_history;
mod input;
mod lanes;
mod pane;
mod solver;

use std::path::Path;
use std::sync::Arc;

use egui::{CentralPanel, Frame, Panel, ScrollArea, Ui};
use polureis_dispatch::hump::{Task, Turn};
use polureis_files::Sample;
use polureis_paper::Paper;
use polureis_report::{Format, HumpDocument, Printout, say};

use self::draft_history::DraftHistory;
use self::solver::{Solver, Variant};
use crate::command::{Command, Import};
use crate::look::PANE_MARGIN;
use crate::pane_context::PaneContext;
use crate::paper_view::paper_view;
use crate::task_tables::TaskTables;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum View {
    Task,
    #[default]
    Timeline,
    Accumulation,
    Documents,
}

const VIEWS: [(View, &str); 4] = [
    (View::Task, "hump-view-task"),
    (View::Timeline, "hump-view-timeline"),
    (View::Accumulation, "hump-view-accumulation"),
    (View::Documents, "hump-view-documents"),
];

#[derive(Default)]
pub(crate) struct Hump {
    view: View,
    input: TaskTables,
    solver: Solver,
    /// The variant that the person last asked for.
    chosen: Option<Variant>,
    drafts: DraftHistory,
    document: HumpDocument,
    /// Why the last change was refused.
    error: Option<String>,
    /// The solver is polled only then.
    pub is_in_view: bool,
}

/// A version 1 file keeps its standing wagons in the task alone.
fn unregistered_wagons(ui: &mut Ui, cx: &mut PaneContext) {
    let Some(count @ 1..) = cx.history.document().hump.as_deref().map(Task::standing_wagons) else { return };
    cx.look.message(ui, cx.look.palette.amber, say!(cx.look.words, "hump-unregistered", count = count));
    if ui.button(cx.look.words.get("hump-register")).clicked() {
        cx.edit_situation(|editor| editor.register_hump_wagons());
    }
}

impl Hump {
    pub(crate) fn is_busy(&self) -> bool {
        self.is_in_view && self.solver.is_busy()
    }

    pub(crate) fn has_dialog(&self) -> bool {
        self.is_in_view && self.input.preview.is_some()
    }

    /// Whether there is a draft for this undo or redo.
    pub(crate) fn can_obey(&self, command: &Command) -> bool {
        self.is_in_view && self.drafts.can_obey(command)
    }

    /// Takes a wagon list, or rows for the table that is open.
    pub(crate) fn import(&mut self, kind: Import, path: &Path) {
        (self.view, self.input.file) = (View::Task, Some((kind, path.to_owned())));
    }

    pub(crate) fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        let (look, frame) = (cx.look, Frame::new().fill(cx.look.palette.panel).inner_margin(PANE_MARGIN));
        let Some(stored) = cx.history.hump() else {
            self.is_in_view = false;
            CentralPanel::no_frame().frame(frame).show(ui, |ui| self.invitation(ui, cx, commands));
            return;
        };
        let mut task = Task::clone(&stored);
        self.solver.update(ui.ctx(), cx.derived, cx.history.now);
        for _ in commands
            .extract_if(.., |command| *command == Command::Print(Printout::Map, Format::Pdf))
            .collect::<Vec<_>>()
        {
            self.view = View::Documents;
            commands.extend(self.export(cx, Format::Pdf));
        }
        self.drafts.keep_only_for(&stored);
        if let Some(plans) = &mut self.solver.plans {
            commands.retain(|command| !self.drafts.obey(command, plans));
        }
        let side = Panel::right("hump side").frame(frame).default_size(350.0);
        side.size_range(330.0..=(ui.available_width() / 2.0).max(330.0)).show(ui, |ui| {
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                self.pane(ui, cx, &mut task);
                unregistered_wagons(ui, cx);
            });
        });
        CentralPanel::no_frame().frame(frame).show(ui, |ui| {
            ui.horizontal(|ui| {
                self.view = look.segments(ui, self.view, &VIEWS).unwrap_or(self.view);
                task.date = crate::clock_field::date_field(ui, cx, task.date).or(task.date);
                if let Some(error) = &self.error {
                    let text = egui::RichText::new(error).size(crate::look::SMALL).color(look.palette.red);
                    ui.add(egui::Label::new(text).wrap());
                }
            });
            if self.view == View::Task {
                self.error = self.input.show(ui, cx, &mut task, commands).or(self.error.take());
            } else {
                self.results(ui, cx, commands);
            }
        });
        if task != *stored {
            self.error = task.check().err().map(|error| look.words.problem(&error.into()));
            if self.error.is_none() {
                let outcome = cx.history.edit_situation(ui.ctx().dragged_id(), |editor| editor.set_hump(task));
                self.error = outcome.err().map(|error| look.words.situation_error(&error));
            }
        }
    }

    fn invitation(&mut self, ui: &mut Ui, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        let look = cx.look;
        ui.add_space(ui.available_height() * 0.22);
        ui.vertical_centered(|ui| {
            ui.set_max_width(520.0);
            ui.spacing_mut().item_spacing.y = 12.0;
            ui.heading(look.words.get("hump-title"));
            ui.label(look.words.get("hump-invitation"));
            if ui.add(look.primary_button("hump-begin")).clicked() || self.input.file.is_some() {
                let mut task = Task::default();
                task.date = Some(cx.history.now.midnight());
                cx.history.edit(|document| document.hump = Some(Arc::new(task)));
                self.view = View::Task;
            }
            let sample = ui.button(look.words.get("hump-open-sample"));
            commands.extend(sample.clicked().then_some(Command::OpenSample(Sample::Hump)));
        });
    }

    /// The variant that was asked for; or else the fixed plan, the best, or arrival order while the search runs.
    fn shown(&self) -> Variant {
        let has_plan =
            |variant: &Variant| self.solver.plans.as_ref().is_some_and(|plans| plans.plan(*variant).is_some());
        self.chosen.into_iter().chain([Variant::Fixed, Variant::Best]).find(has_plan).unwrap_or(Variant::Arrival)
    }

    /// An order that cannot be followed is refused, and the plan that is shown stays.
    fn try_order(&mut self, cx: &PaneContext, order: Vec<Turn>) {
        let Some(plans) = &mut self.solver.plans else { return };
        match plans.model.follow(&order) {
            Ok(plan) => {
                self.drafts.record(plans.draft.replace((order, Ok(plan))).map(|draft| draft.0));
                (self.chosen, self.error) = (Some(Variant::Draft), None);
            }
            Err(error) => self.error = Some(cx.look.words.hump_error(cx.derived.yard(), &error)),
        }
    }

    fn results(&mut self, ui: &mut Ui, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        let (look, shown) = (cx.look, self.shown());
        let Some((plans, plan)) = self.solver.plans.as_ref().and_then(|plans| Some((plans, plans.plan(shown)?))) else {
            if self.solver.is_busy() {
                ui.spinner();
            } else {
                look.message(ui, look.palette.accent, look.words.get("hump-no-plan"));
            }
            return;
        };
        match self.view {
            View::Timeline => {
                let dropped = lanes::show(ui, look, &plans.model, plan);
                let order = dropped.and_then(|(train, by_min)| draft::dragged(plans.model.task(), plan, train, by_min));
                order.into_iter().for_each(|order| self.try_order(cx, order));
            }
            View::Accumulation => curves::show(ui, look, &plans.model, plan, plans.plan(Variant::Arrival)),
            _ => self.documents(ui, cx, commands),
        }
    }

    fn paper(&self, cx: &PaneContext) -> Option<Paper> {
        let (plans, site) = (self.solver.plans.as_ref()?, &cx.history.document().layout.name);
        let plan = plans.plan(self.shown())?;
        Some(cx.look.words.hump_paper(site, &plans.model, plan, self.document, plans.is_fixed(plan)))
    }

    fn documents(&mut self, ui: &mut Ui, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        let look = cx.look;
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for (document, key) in HumpDocument::ALL {
                ui.selectable_value(&mut self.document, document, look.words.get(key));
            }
            ui.add_space(12.0);
            for format in [Format::Pdf, Format::Xlsx] {
                if ui
                    .button(format.extension().to_uppercase())
                    .on_hover_text(look.words.get("hump-export-tip"))
                    .clicked()
                {
                    commands.extend(self.export(cx, format));
                }
            }
        });
        self.paper(cx).into_iter().for_each(|paper| paper_view(ui, look, &paper));
    }

    fn export(&mut self, cx: &PaneContext, format: Format) -> Option<Command> {
        let paper = self.paper(cx).filter(|_| self.solver.is_current(cx.history.document()))?;
        let bytes = cx.look.words.render(&paper, format).map_err(|error| self.error = Some(error.to_string())).ok()?;
        Some(Command::export(paper.title.clone(), format, bytes))
    }
}
