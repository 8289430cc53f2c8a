//! Carries out commands.

use std::sync::Arc;

use egui::{Context, ViewportCommand};
use polureis_files::{Document, Sample};

use super::App;
use crate::canvas::{Bounds, Camera, Places};
use crate::command::{Command, Import, ViewCommand, Workspace};
use crate::shell;
use crate::work::{DerivedState, Origin, Underlay};
use crate::workspaces::Panes;

impl App {
    pub(super) fn obey(&mut self, context: &Context, command: Command, derived: Option<&DerivedState>) {
        context.request_repaint();
        match command {
            Command::New => self.open_blank(),
            Command::Open => self.files.choose_file_to_open(context, &self.history, &self.preferences),
            Command::OpenPath(path) if Underlay::is_scan_file(&path) => {
                // A drawing dropped on the untouched sample is the start of a new yard.
                if matches!(self.history.origin(), Origin::Sample(_)) && !self.history.has_unsaved_work() {
                    self.open_blank();
                }
                self.underlay.add(context, path);
            }
            Command::OpenPath(path) if polureis_files::is_wagon_list_file(&path) => {
                let is_for_day = self.workspace == Workspace::LocalWork && self.history.document().day.is_some();
                let kind = if is_for_day { Import::Day(self.panes.local_work.open_sheet()) } else { Import::Wagons };
                self.obey(context, Command::ImportPath(kind, path), derived)
            }
            Command::AddScanPath(path) => self.underlay.add(context, path),
            Command::Import(kind) => self.files.choose_import(context, &self.history, &self.preferences, kind),
            Command::ImportPath(Import::Job, path) => {
                self.panes.shift.round.add_plan_file(context, self.preferences.words(), path)
            }
            Command::ImportPath(Import::Day(sheet), path) => self.panes.local_work.import(
                sheet,
                &path,
                self.preferences.words(),
                &mut self.history,
                &mut self.notices,
            ),
            Command::ImportPath(kind, path) => self.import(kind, &path, derived),
            Command::Print(printout, format) => {
                self.printed(printout, format, derived)
                    .into_iter()
                    .for_each(|export| self.obey(context, export, derived));
            }
            Command::OpenPath(path) => self.files.open(context, path),
            Command::OpenSample(sample) => self.open_sample(sample),
            Command::AddScan => self.files.choose_scan(context, &self.history, &self.preferences),
            Command::Save | Command::SaveAs => {
                let current = derived.filter(|derived| Arc::ptr_eq(&derived.document, self.history.document()));
                current.into_iter().for_each(|derived| self.habits.learn(&mut self.preferences.saved_maps, derived));
                let totals = current.and_then(DerivedState::open_job).map(|job| job.map.totals());
                self.files.save(context, &mut self.history, &self.preferences, totals, command == Command::SaveAs);
            }
            Command::Export { extension, title, bytes } => {
                self.files.export(context, &self.history, &self.preferences, (extension, &title), bytes)
            }
            Command::Quit => context.send_viewport_cmd(ViewportCommand::Close),
            Command::Undo | Command::Redo => {
                if command == Command::Undo {
                    self.history.undo()
                } else {
                    self.history.redo()
                }
                // Both were said of another revision.
                self.panes.planning.differences = None;
                self.notices.clear_error();
            }
            // The editor has taken its own commands already.
            Command::Edit(_) => {}
            Command::Workspace(workspace) => self.workspace = workspace,
            Command::View(command) => self.move_camera(command, derived),
            Command::Language(language) => {
                self.preferences.set_language(language);
                if let (&Origin::Sample(sample), false) = (self.history.origin(), self.history.has_unsaved_work()) {
                    self.open_sample(sample);
                }
            }
            Command::Theme(theme) => context.set_theme(theme),
            Command::ForecastShift => self.forecast_shift(),
            Command::Reach => {
                self.workspace = Workspace::Shunting;
                self.panes.planning.reach.is_on ^= true;
            }
            Command::Find => {
                self.workspace = Workspace::Shunting;
                self.panes.planning.finder.wants_focus = true;
            }
            Command::Board => {
                let board = &mut self.panes.planning.board;
                board.is_shown = !board.is_shown || self.workspace != Workspace::Shunting;
                self.workspace = Workspace::Shunting;
            }
            Command::History(wagon) => {
                self.workspace = Workspace::Journal;
                self.panes.journal.show_history(wagon);
            }
            Command::Solve => {
                self.workspace = Workspace::Shunting;
                self.panes.planning.solve_afresh(context, &self.history);
            }
            Command::Guide => self.shows_guide = true,
            Command::Help => self.shows_help = !self.shows_help,
        }
    }

    fn open_blank(&mut self) {
        self.files.recovery.flush(&self.history);
        self.notices.warning = None;
        self.history.open(Document::default(), Origin::Nowhere, true);
        (self.workspace, self.camera, self.panes) = (Workspace::Layout, Camera::default(), Panes::default());
        self.shown_opening = Some(self.history.opening());
    }

    fn open_sample(&mut self, sample: Sample) {
        match shell::sample(sample, self.preferences.words(), self.history.now) {
            Ok(document) => {
                self.files.recovery.flush(&self.history);
                self.notices.warning = None;
                self.history.open(document, Origin::Sample(sample), true);
            }
            Err(error) => self.notices.file_error(error),
        }
    }

    /// The drawing; or the sheet, while nothing has been drawn on it.
    pub(super) fn whole_view(&self, derived: &DerivedState) -> Bounds {
        let sheet = derived.document.layout.scan.as_ref().zip(self.underlay.picture.as_ref());
        let sheet = sheet.filter(|_| derived.document.layout.edges.is_empty());
        sheet.map_or(derived.world.drawing.bounds, |(scan, picture)| Bounds::of_sheet(scan, picture.sheet.size()))
    }

    fn move_camera(&mut self, command: ViewCommand, derived: Option<&DerivedState>) {
        let Some(derived) = derived else { return };
        self.camera.obey(command, self.whole_view(derived), Places::of_plan(derived).bounds(derived));
    }
}
