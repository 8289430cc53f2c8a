//! What is brought into a document from other files, and what is printed from it.

use std::path::Path;

use polureis_files::{MapOptions, WagonTable};
use polureis_report::{Format, Printout};

use polureis_shift::{Site, Timetable};

use super::App;
use crate::command::{Command, Import, Workspace};
use crate::work::DerivedState;

impl App {
    pub(crate) fn import(&mut self, kind: Import, path: &Path, derived: Option<&DerivedState>) {
        if self.workspace == Workspace::Hump && matches!(kind, Import::Wagons | Import::Table) {
            self.notices.clear_error();
            return self.panes.hump.import(kind, path);
        }
        if self.workspace == Workspace::Shift && self.panes.shift.takes(kind, self.history.document()) {
            self.notices.clear_error();
            return self.panes.shift.import(kind, path);
        }
        self.workspace = Workspace::Shunting;
        self.notices.clear_error();
        let planning = &mut self.panes.planning;
        let done = match kind {
            Import::Wagons => {
                return planning.preview_wagons(
                    WagonTable::read(path),
                    path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
                    &self.history,
                    &mut self.notices,
                );
            }
            Import::Plan => polureis_files::open(path, &MapOptions::default()).map(|opened| {
                self.history.edit(|document| planning.differences = Some(document.take_plan(opened.document)));
            }),
            // The round and the tables read their own files.
            Import::Job | Import::Table | Import::Day(_) => return,
            Import::Facts => {
                let Some(job) = derived.and_then(|derived| derived.job.as_ref()) else { return };
                polureis_files::read_facts(path, &job.map).map(|facts| {
                    self.history.edit(|document| {
                        for fact in facts {
                            job.set_fact(&mut document.plan, fact.row, Some((fact.time_s, fact.cause)));
                        }
                    });
                })
            }
        };
        done.unwrap_or_else(|error| self.notices.file_error(error));
    }

    pub(crate) fn forecast_shift(&mut self) {
        let (document, now) = (self.history.document().clone(), self.history.now);
        let site = Site::new(&document, self.history.router(), now).ok();
        let Some(timetable) = site.map(Timetable::work_out).filter(|plan| plan.is_whole() && !plan.items.is_empty())
        else {
            return self.notices.error(|words| words.get("shift-not-planned"));
        };
        self.history.edit(|edited| edited.day = Some(timetable.as_day(document.day.as_deref()).into()));
        self.workspace = Workspace::LocalWork;
    }

    /// Only a job whose every step is possible is printed, since a crew will work from it.
    pub(crate) fn printed(
        &mut self,
        printout: Printout,
        format: Format,
        derived: Option<&DerivedState>,
    ) -> Option<Command> {
        let Some((derived, job)) =
            derived.zip(derived.and_then(DerivedState::open_job).filter(|job| !job.map.rows.is_empty()))
        else {
            self.notices.error(|words| words.get("menu-nothing-to-print"));
            return None;
        };
        match self.preferences.words().print(&derived.document, derived.yard(), job, printout, format) {
            Ok(bytes) => Some(Command::export(self.preferences.words().printout(printout), format, bytes)),
            Err(error) => {
                self.notices.error(move |_| error.to_string());
                None
            }
        }
    }
}
