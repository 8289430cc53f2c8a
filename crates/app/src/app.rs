//! Puts the panes together, and carries out commands.

use std::path::PathBuf;
use std::sync::Arc;

use egui::{CentralPanel, Context, Frame, Panel, Ui, ViewportCommand};
use polureis_files::Sample;
use polureis_report::say;

use crate::canvas::Camera;
use crate::command::{Command, ViewCommand};
use crate::desk::{Attention, Desk, Places};
use crate::look::{self, Look};
use crate::planning::Planning;
use crate::plots::Plots;
use crate::shell::{self, Files, Notices, Preferences};
use crate::work::{Derived, History, Origin, Outlook};

/// What the program finds around it. Tests give it none of the real ones.
#[derive(Default)]
pub(crate) struct Surroundings {
    pub file_to_open: Option<PathBuf>,
    pub recovery_folder: Option<PathBuf>,
    pub system_dialogs: bool,
}

pub(crate) struct App {
    pub preferences: Preferences,
    pub history: History,
    pub derived: Derived,
    pub files: Files,
    pub notices: Notices,
    pub camera: Camera,
    /// The opened document that the camera was last fitted to.
    fitted_to: Option<usize>,
    attention: Attention,
    planning: Planning,
    plots: Plots,
    shows_help: bool,
    title: String,
}

impl App {
    pub(crate) fn new(context: &Context, preferences: Preferences, surroundings: Surroundings) -> Self {
        look::install(context);
        let sample = shell::sample(Sample::Plant, preferences.words()).unwrap_or_default();
        let mut files = Files::new(surroundings.recovery_folder, surroundings.system_dialogs);
        if let Some(path) = surroundings.file_to_open {
            files.open(context, path);
        }
        Self {
            preferences,
            history: History::new(sample, Origin::Sample(Sample::Plant)),
            derived: Derived::default(),
            files,
            notices: Notices::default(),
            camera: Camera::default(),
            fitted_to: None,
            attention: Attention::default(),
            planning: Planning::default(),
            plots: Plots::default(),
            shows_help: false,
            title: String::new(),
        }
    }

    pub(crate) fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        let look = Look::new(&context, self.preferences.words());
        let mut commands = Command::pressed(&context);
        commands.extend(
            context.input(|input| input.raw.dropped_files.first().map(|file| Command::OpenPath(file.path().into()))),
        );
        self.files.update(&context, look, &mut self.history, &mut self.preferences, &mut self.notices);
        let outlook = self.derived.update(&context, self.history.document());
        let revision = self.history.document().clone();

        let bar = Frame::new().fill(look.palette.panel).inner_margin(egui::vec2(8.0, 6.0));
        Panel::top("menus").frame(bar).show(ui, |ui| shell::menu_bar(ui, look, self, &mut commands));
        shell::banners(ui, look, self);
        match &outlook {
            Some(outlook) => self.workspace(ui, look, outlook, &mut commands),
            None => drop(CentralPanel::default().show(ui, |ui| ui.centered_and_justified(Ui::spinner))),
        }
        self.shows_help &= !shell::help(&context, look, self.shows_help);

        for command in commands {
            self.obey(&context, command, outlook.as_deref());
        }
        if !context.input(|input| input.pointer.any_down()) && !context.text_edit_focused() {
            self.history.end_gesture();
        }
        if self.attention.has_moved() || !Arc::ptr_eq(&revision, self.history.document()) {
            context.request_repaint();
        }
        self.retitle(&context, look);
    }

    fn workspace(&mut self, ui: &mut Ui, look: Look, outlook: &Arc<Outlook>, commands: &mut Vec<Command>) {
        self.attention.begin_frame(outlook);
        let is_current = Arc::ptr_eq(&outlook.document, self.history.document());
        if is_current && self.fitted_to.replace(self.history.opening()) != Some(self.history.opening()) {
            self.attention.reveal = Some(outlook.world.drawing.bounds);
            self.planning = Planning::default();
        }
        let Self { history, attention, notices, planning, plots, camera, derived, .. } = self;
        let desk = &mut Desk { look, history, outlook, attention, notices };
        let pane = Frame::new().fill(look.palette.panel).inner_margin(look::PANE_MARGIN);
        let size = ui.available_size();
        let side =
            Panel::right("planning").frame(pane).default_size(350.0).size_range(290.0..=(size.x / 2.0).max(290.0));
        side.show(ui, |ui| planning.pane(ui, desk, commands));
        if !outlook.has_errors() && !outlook.document.plan.moves.is_empty() {
            let bottom = Panel::bottom("plots").frame(pane.inner_margin(egui::vec2(14.0, 8.0))).resizable(true);
            bottom.default_size(290.0).size_range(90.0..=(size.y * 0.55).max(90.0)).show(ui, |ui| plots.pane(ui, desk));
        }
        CentralPanel::no_frame().frame(Frame::new().fill(look.palette.canvas)).show(ui, |ui| {
            let shrank = ui.max_rect().height() < camera.screen.height() - 80.0;
            camera.resize(ui.max_rect());
            // The plot pane opens with the first move, and must not hide it.
            if shrank && !camera.shows(Places::of_plan(outlook).bounds(outlook)) {
                camera.fit(Places::of_plan(outlook).bounds(outlook));
            }
            desk.attention.reveal.take().into_iter().for_each(|bounds| camera.fit(bounds));
            planning.layout_view(ui, desk, camera, derived);
            shell::view_buttons(ui, look, commands);
        });
    }

    fn obey(&mut self, context: &Context, command: Command, outlook: Option<&Outlook>) {
        context.request_repaint();
        match command {
            Command::Open => self.files.choose_file_to_open(context, &self.history, &self.preferences),
            Command::OpenPath(path) => self.files.open(context, path),
            Command::OpenSample(sample) => self.open_sample(sample),
            Command::Save | Command::SaveAs => {
                let totals = outlook.filter(|outlook| Arc::ptr_eq(&outlook.document, self.history.document()));
                let totals = totals.and_then(Outlook::open_job).map(|job| job.map.totals());
                self.files.save(context, &self.history, &self.preferences, totals, command == Command::SaveAs);
            }
            Command::Quit => context.send_viewport_cmd(ViewportCommand::Close),
            Command::Undo => self.history.undo(),
            Command::Redo => self.history.redo(),
            Command::View(command) => self.move_camera(command, outlook),
            Command::Language(language) => {
                self.preferences.set_language(language);
                if let (&Origin::Sample(sample), false) = (self.history.origin(), self.history.has_unsaved_work()) {
                    self.open_sample(sample);
                }
            }
            Command::Theme(theme) => context.set_theme(theme),
            Command::Help => self.shows_help = !self.shows_help,
        }
    }

    fn open_sample(&mut self, sample: Sample) {
        match shell::sample(sample, self.preferences.words()) {
            Ok(document) => {
                self.files.recovery.flush(&self.history);
                self.history.open(document, Origin::Sample(sample), true);
            }
            Err(error) => self.notices.file_error(error),
        }
    }

    fn move_camera(&mut self, command: ViewCommand, outlook: Option<&Outlook>) {
        let Some(outlook) = outlook else { return };
        self.camera.obey(command, outlook.world.drawing.bounds, Places::of_plan(outlook).bounds(outlook));
    }

    fn retitle(&mut self, context: &Context, look: Look) {
        let title = say!(look.words, "app-title", name = shell::document_name(&self.history, look.words));
        if title != self.title {
            self.title.clone_from(&title);
            context.send_viewport_cmd(ViewportCommand::Title(title));
        }
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.show(ui);
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, eframe::APP_KEY, &self.preferences);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.files.finish(&mut self.history);
    }
}
