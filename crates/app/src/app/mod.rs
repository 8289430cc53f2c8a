//! Runs one frame.

mod banners;
mod commands;
mod exchange;
mod menus;

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use egui::{CentralPanel, Context, Frame, Panel, Ui, ViewportCommand};
use polureis_files::Sample;
use polureis_report::say;
use polureis_yard::{Moment, Scan};

use crate::canvas::{Bounds, Camera, Tiles};
use crate::command::{Command, Tool, Workspace};
use crate::look::{self, Look};
use crate::notices::Notices;
use crate::pane_context::{Attention, PaneContext};
use crate::shell::{self, Files, Preferences};
use crate::work::{DerivedState, Deriver, Habits, History, Origin, Underlay};
use crate::workspaces::Panes;

const CLOCK_TICK: std::time::Duration = std::time::Duration::from_secs(10);

/// What the program finds around it. Tests give it none of the real ones.
#[derive(Default)]
pub(crate) struct Surroundings {
    pub file_to_open: Option<PathBuf>,
    pub recovery_folder: Option<PathBuf>,
    pub system_dialogs: bool,
    /// In place of the computer's clock.
    pub stopped_clock: Option<Moment>,
    /// In place of the time that a shift's search is given.
    pub shift_trials: Option<u64>,
}

pub(crate) struct App {
    pub preferences: Preferences,
    pub history: History,
    pub deriver: Deriver,
    pub underlay: Underlay,
    pub files: Files,
    pub notices: Notices,
    pub camera: Camera,
    pub workspace: Workspace,
    pub panes: Panes,
    /// The opened document that the camera and the panes are for.
    shown_opening: Option<usize>,
    attention: Attention,
    tiles: Tiles,
    habits: Habits,
    /// A text field had the focus when the last frame ended, so this frame's keys are its own.
    was_typing: bool,
    /// A menu or a dialog was open then, so this frame's click or key may be only closing it.
    had_menu: bool,
    shows_help: bool,
    shows_guide: bool,
    title: String,
    shift_trials: Option<u64>,
    pub stopped_clock: Option<Moment>,
}

impl App {
    pub(crate) fn new(context: &Context, preferences: Preferences, surroundings: Surroundings) -> Self {
        look::install(context);
        let now = surroundings.stopped_clock.unwrap_or_else(Moment::now);
        let sample = shell::sample(Sample::Plant, preferences.words(), now).unwrap_or_default();
        let mut app = Self {
            preferences,
            history: History::new(sample, Origin::Sample(Sample::Plant), now),
            stopped_clock: surroundings.stopped_clock,
            deriver: Deriver::default(),
            underlay: Underlay::default(),
            files: Files::new(surroundings.recovery_folder, surroundings.system_dialogs),
            notices: Notices::default(),
            camera: Camera::default(),
            workspace: Workspace::default(),
            panes: Panes::default(),
            shown_opening: None,
            attention: Attention::default(),
            tiles: Tiles::default(),
            habits: Habits::default(),
            was_typing: false,
            had_menu: false,
            shows_help: false,
            shows_guide: false,
            title: String::new(),
            shift_trials: surroundings.shift_trials,
        };
        surroundings.file_to_open.into_iter().for_each(|path| app.obey(context, Command::OpenPath(path), None));
        app
    }

    pub(crate) fn is_busy(&self) -> bool {
        self.deriver.is_busy()
            || self.habits.is_busy()
            || self.files.is_busy()
            || self.panes.shift.is_busy()
            || self.panes.hump.is_busy()
            || self.panes.journal.is_busy()
            || self.panes.local_work.is_busy()
            || self.underlay.is_busy()
            || self.panes.editing.is_busy()
            || self.panes.planning.is_busy()
    }

    pub(crate) fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        self.history.now = self.stopped_clock.unwrap_or_else(Moment::now);
        context.request_repaint_after(CLOCK_TICK);
        if crate::log_file::take_panic() {
            self.notices.internal_error();
        }
        shell::fit_to_window(&context);
        let look = Look::new(&context, self.preferences.words());
        let mut commands = Command::pressed(&context, self.was_typing || self.files.is_choosing(), self.workspace);
        commands.extend(
            context.input(|input| input.raw.dropped_files.first().map(|file| Command::OpenPath(file.path().into()))),
        );
        commands.extend(self.files.update(&context, look, &mut self.history, &mut self.preferences, &mut self.notices));
        self.update_underlay(&context);
        self.habits.update(&context, &self.preferences.saved_maps, &self.history.document().layout.name);
        // A spare Enter among the actual times must not add a step.
        let had_facts = std::mem::take(&mut self.panes.plots.were_facts_on_screen);
        let are_keys_free = !self.was_typing && !self.had_menu && !had_facts;
        self.panes.planning.take_suggestion_keys(&context, are_keys_free);
        let derived = self.deriver.update(&context, self.history.document());
        let revision = self.history.document().clone();

        let bar = Frame::new().fill(look.palette.panel).inner_margin(egui::vec2(8.0, 5.0));
        Panel::top("menus").frame(bar).show(ui, |ui| menus::menu_bar(ui, look, self, &mut commands));
        banners::banners(ui, look, self);
        match &derived {
            Some(derived) => self.show_workspace(ui, look, derived, &mut commands),
            None => drop(CentralPanel::default().show(ui, |ui| ui.centered_and_justified(Ui::spinner))),
        }
        shell::guide(&context, look, &mut self.shows_guide);
        self.shows_help &= !shell::help(&context, look, self.shows_help.then_some(self.workspace));

        commands.into_iter().for_each(|command| self.obey(&context, command, derived.as_deref()));
        self.was_typing = context.text_edit_focused();
        self.had_menu = egui::Popup::is_any_open(&context)
            || self.files.is_choosing()
            || self.panes.shift.has_dialog()
            || self.panes.hump.has_dialog()
            || self.shows_help
            || self.panes.planning.has_dialog();
        if !context.input(|input| input.pointer.any_down()) && !self.was_typing {
            self.history.end_gesture();
        }
        if self.attention.has_moved() || !Arc::ptr_eq(&revision, self.history.document()) {
            context.request_repaint();
        }
        self.retitle(&context, look);
    }

    fn show_workspace(&mut self, ui: &mut Ui, look: Look, derived: &Arc<DerivedState>, commands: &mut Vec<Command>) {
        self.attention.begin_frame(derived);
        self.history.offer_router(&derived.world.router);
        let is_current = Arc::ptr_eq(&derived.document, self.history.document());
        if is_current && self.shown_opening != Some(self.history.opening()) {
            self.attention.reveal = Some(self.whole_view(derived));
            // The first panes may hold a list that the program was started with.
            if self.shown_opening.replace(self.history.opening()).is_some() {
                self.panes = Panes::default();
            }
            if derived.document.hump.is_some() && derived.document.plan.train.is_none() {
                self.workspace = Workspace::Hump;
            } else if derived.document.shift.as_ref().is_some_and(|shift| !shift.agenda.is_empty()) {
                self.workspace = Workspace::Shift;
            }
        }
        let Self { history, attention, notices, underlay, tiles, panes, camera, deriver, habits, .. } = self;
        let suggester = &habits.suggester;
        let (was_typing, had_menu, is_editing) = (self.was_typing, self.had_menu, self.workspace == Workspace::Layout);
        let cx = &mut PaneContext {
            look,
            history,
            derived,
            attention,
            notices,
            underlay,
            suggester,
            tiles,
            was_typing,
            had_menu,
            is_editing,
        };
        panes.shift.is_in_view = self.workspace == Workspace::Shift;
        panes.shift.fixed_trials = self.shift_trials;
        panes.shift.collect(cx, commands);
        panes.local_work.collect();
        panes.planning.finder.collect();
        panes.journal.collect(cx, commands);
        panes.hump.is_in_view = self.workspace == Workspace::Hump;
        if panes.hump.is_in_view {
            panes.hump.show(ui, cx, commands)
        } else if is_editing {
            panes.layout(ui, cx, camera, commands)
        } else if panes.shift.is_in_view {
            panes.shift.show(ui, cx, camera, commands)
        } else if self.workspace == Workspace::LocalWork {
            panes.local_work.show(ui, cx, commands)
        } else if self.workspace == Workspace::Journal {
            panes.journal.show(ui, cx, commands)
        } else {
            panes.shunting(ui, cx, camera, deriver, commands)
        }
    }

    fn update_underlay(&mut self, context: &Context) {
        match self.underlay.take_added() {
            Some(Ok((scan, size_px))) => self.lay_under(scan, size_px),
            Some(Err(trouble)) => self.notices.scan_error(trouble),
            None => {}
        }
        let scan = self.history.document().layout.scan.as_ref();
        if let Err(trouble) = self.underlay.update(context, scan, self.workspace == Workspace::Layout) {
            self.notices.scan_error(trouble);
        }
    }

    /// A new scan takes the old one's place, or is laid to cover what has been drawn.
    fn lay_under(&mut self, mut scan: Scan, size_px: [u32; 2]) {
        let layout = self.history.document().layout.clone();
        let drawn = Bounds::of(layout.nodes.iter().map(|node| node.at)).centre_and_size();
        match (&layout.scan, drawn) {
            (Some(old), _) => (scan.centre, scan.units_per_pixel) = (old.centre, old.units_per_pixel),
            (None, Some((centre, size))) => {
                (scan.centre, scan.units_per_pixel) = (centre, (1.1 * size[0] / f64::from(size_px[0])).clamp(1e-4, 1e5))
            }
            (None, None) => {}
        }
        self.attention.reveal = Some(Bounds::of_sheet(&scan, size_px));
        self.history.edit(|document| Arc::make_mut(&mut document.layout).scan = Some(scan));
        self.notices.clear_error();
        self.workspace = Workspace::Layout;
        self.panes.editing.use_tool(if drawn.is_none() { Tool::Scale } else { Tool::Select });
    }

    fn retitle(&mut self, context: &Context, look: Look) {
        let title = say!(look.words, "app-title", name = self.history.name(look.words));
        if title != self.title {
            self.title.clone_from(&title);
            context.send_viewport_cmd(ViewportCommand::Title(title));
        }
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let began = std::time::Instant::now();
        self.show(ui);
        if std::env::var_os("POLUREIS_FRAME_TIMES").is_some() {
            // A closed standard error only loses the figure.
            let _ = writeln!(std::io::stderr(), "{:.2} ms", began.elapsed().as_secs_f64() * 1e3);
        }
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, eframe::APP_KEY, &self.preferences);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.files.finish(&mut self.history);
    }
}
