//! What is brought into a document from other files, and what is printed from it.

use std::path::Path;

use egui::Ui;
use polureis_files::{MapOptions, WagonTable};
use polureis_report::{Format, Printout, Translator};

use crate::app::App;
use crate::command::{Command, Import};
use crate::work::DerivedState;
use crate::workspaces::Workspace;

const PRINTOUTS: [(Printout, &[Format]); 3] = [
    (Printout::Map, &Format::ALL),
    (Printout::SwitchList, &[Format::Pdf]),
    (Printout::PlanAndFact, &[Format::Pdf, Format::Xlsx, Format::Csv]),
];

pub(crate) fn print_menu(ui: &mut Ui, words: &Translator, derived: Option<&DerivedState>, commands: &mut Vec<Command>) {
    let is_ready = derived.and_then(DerivedState::open_job).is_some_and(|job| !job.steps.is_empty());
    ui.menu_button(words.get("menu-print"), |ui| {
        for (printout, formats) in PRINTOUTS {
            let prints = formats.iter().map(|&format| Command::Print(printout, format));
            commands.extend(
                prints.filter(|command| command.menu_item(ui, words, (!is_ready).then_some("menu-nothing-to-print"))),
            );
        }
    });
}

impl App {
    pub(crate) fn import(&mut self, kind: Import, path: &Path, derived: Option<&DerivedState>) {
        if self.workspace == Workspace::Hump && matches!(kind, Import::Wagons | Import::Table) {
            self.notices.clear_error();
            return self.panes.hump.import(kind, path);
        }
        self.workspace = Workspace::Shunting;
        self.notices.clear_error();
        let planning = &mut self.panes.planning;
        let done = match kind {
            Import::Wagons => {
                return planning.preview_wagons(
                    WagonTable::read(path),
                    &self.history.document().stock,
                    &mut self.notices,
                );
            }
            Import::Plan => polureis_files::open(path, &MapOptions::default()).map(|opened| {
                self.history.edit(|document| planning.differences = Some(document.take_plan(opened.document)));
            }),
            // The round's dialog and the tables read their own files.
            Import::Job | Import::Table | Import::Day(_) => return,
            Import::Facts => {
                let Some(job) = derived.and_then(|derived| derived.job.as_ref()) else { return };
                polureis_files::read_facts(path, &job.map).map(|facts| {
                    self.history.edit(|document| {
                        document
                            .plan
                            .facts
                            .retain(|old| facts.iter().all(|new| (new.row, new.work) != (old.row, old.work)));
                        document.plan.facts.extend(facts);
                    });
                })
            }
        };
        done.unwrap_or_else(|error| self.notices.file_error(error));
    }

    /// Only a job whose every step is possible is printed, since a crew will work from it.
    pub(crate) fn printed(
        &mut self,
        printout: Printout,
        format: Format,
        derived: Option<&DerivedState>,
    ) -> Option<Command> {
        let Some((derived, job)) =
            derived.zip(derived.and_then(DerivedState::open_job).filter(|job| !job.steps.is_empty()))
        else {
            self.notices.error(|words| words.get("menu-nothing-to-print"));
            return None;
        };
        match self.preferences.words().print(&derived.document, derived.yard(), job, printout, format) {
            Ok(bytes) => {
                let extension = match format {
                    Format::Pdf => &["pdf"],
                    Format::Xlsx => &["xlsx"],
                    Format::Svg => &["svg"],
                    _ => &["csv"],
                };
                Some(Command::Export {
                    extension,
                    title: self.preferences.words().printout(printout),
                    bytes: bytes.into(),
                })
            }
            Err(error) => {
                self.notices.error(move |_| error.to_string());
                None
            }
        }
    }
}
