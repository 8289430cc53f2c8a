//! The shift's documents: on the screen, and in files.

use std::sync::Arc;

use egui::Ui;
use polureis_paper::{Paper, PaperError};
use polureis_report::{Format, Printout, ShiftDocument};

use super::worked::{ANSWERS, Worked};
use super::{ShiftWorkspace, View};
use crate::command::Command;
use crate::pane_context::PaneContext;
use crate::paper_view::paper_view;

fn with_format(name: &str, format: Format) -> String {
    format!("{name} · {}", format.extension().to_uppercase())
}

impl ShiftWorkspace {
    pub(super) fn answers(&mut self, ui: &mut Ui, cx: &PaneContext, worked: &Worked) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for answer in ANSWERS {
                ui.selectable_value(&mut self.answer, answer, cx.look.words.get(answer.key()));
            }
        });
        if let Some(place) = ANSWERS.iter().position(|&answer| answer == self.answer) {
            paper_view(ui, cx.look, &worked.answers[place]);
        }
    }

    fn export(
        &mut self,
        ui: &Ui,
        title: String,
        format: Format,
        make: impl FnOnce() -> Result<Vec<u8>, PaperError> + Send + 'static,
    ) {
        self.exporting
            .start(ui.ctx(), move || Ok(Command::export(title, format, make().map_err(|error| error.to_string())?)));
    }

    fn export_paper(&mut self, ui: &Ui, cx: &PaneContext, paper: Paper, format: Format) {
        let words = cx.look.words;
        self.export(ui, paper.title.clone(), format, move || words.render(&paper, format));
    }

    /// Crews work from it, so a plan that does not hold is not printed.
    fn is_fit_to_print(&self, cx: &mut PaneContext, worked: &Worked) -> bool {
        let is_fit = worked.timetable.is_whole() && !self.planner.is_stale;
        if !is_fit {
            cx.notices.error(|words| words.get("shift-not-planned"));
        }
        is_fit
    }

    /// The search ends, so that the paper stays the plan.
    pub(super) fn print(
        &mut self,
        ui: &Ui,
        cx: &mut PaneContext,
        worked: &Arc<Worked>,
        document: ShiftDocument,
        format: Format,
    ) {
        if !self.is_fit_to_print(cx, worked) {
            return;
        }
        self.planner.keep(cx, worked);
        let (words, worked) = (cx.look.words, worked.clone());
        self.export(ui, words.get(document.key()), format, move || {
            words.print_shift(&worked.timetable, &worked.drawn, document, format)
        });
    }

    pub(super) fn print_job(
        &mut self,
        ui: &Ui,
        cx: &mut PaneContext,
        worked: &Worked,
        item: usize,
        printout: Printout,
    ) {
        if let Some(paper) =
            cx.look.words.job_paper(&worked.timetable, item, printout).filter(|_| self.is_fit_to_print(cx, worked))
        {
            self.planner.keep(cx, worked);
            self.export_paper(ui, cx, paper, Format::Pdf);
        }
    }

    fn print_round(&mut self, ui: &Ui, cx: &mut PaneContext, format: Format) {
        match self.round.paper(cx.look.words) {
            Some(paper) => self.export_paper(ui, cx, paper, format),
            None => cx.notices.error(|words| words.get("shift-round-empty")),
        }
    }

    /// Ctrl+P prints what is in view.
    pub(super) fn print_on_shortcut(
        &mut self,
        ui: &Ui,
        cx: &mut PaneContext,
        worked: Option<&Arc<Worked>>,
        commands: &mut Vec<Command>,
    ) {
        if commands.extract_if(.., |command| *command == Command::Print(Printout::Map, Format::Pdf)).count() == 0 {
            return;
        }
        match (
            self.view,
            worked,
            worked.and_then(|worked| self.chosen_item(worked)).filter(|_| self.open_job.is_some()),
        ) {
            (View::Round, ..) => self.print_round(ui, cx, Format::Pdf),
            (_, None, _) => cx.notices.error(|words| words.get("shift-not-planned")),
            (View::Answers, Some(worked), _) => self.print(ui, cx, worked, self.answer, Format::Pdf),
            (_, Some(worked), Some(item)) => self.print_job(ui, cx, worked, item, Printout::SwitchList),
            (_, Some(worked), None) => self.print(ui, cx, worked, ShiftDocument::Graph, Format::Pdf),
        }
    }

    pub(super) fn print_menu(
        &mut self,
        ui: &mut Ui,
        cx: &mut PaneContext,
        worked: Option<&Arc<Worked>>,
        commands: &mut Vec<Command>,
    ) {
        let words = cx.look.words;
        if self.view == View::Round {
            ui.menu_button(words.get("menu-print"), |ui| {
                for format in [Format::Pdf, Format::Xlsx] {
                    if ui.button(with_format(&words.get("round-title"), format)).clicked() {
                        self.print_round(ui, cx, format);
                    }
                }
            });
        } else if let Some(worked) = worked {
            ui.menu_button(words.get("menu-print"), |ui| {
                for document in ShiftDocument::ALL {
                    for &format in document.formats() {
                        if ui.button(with_format(&words.get(document.key()), format)).clicked() {
                            self.print(ui, cx, worked, document, format);
                        }
                    }
                }
                ui.separator();
                commands.extend(Command::ForecastShift.menu_item(ui, words, None).then_some(Command::ForecastShift));
            });
        }
    }
}
