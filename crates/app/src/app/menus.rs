use egui::{Align, Layout, MenuBar, ThemePreference, Ui};
use polureis_files::Sample;
use polureis_report::{Language, Translator};

use super::App;
use crate::command::{Command, EditCommand, Import, ViewCommand, Workspace};
use crate::look::Look;
use crate::work::Origin;

const SWITCHER_WIDTH: f32 = 550.0;

struct Menus<'a> {
    words: &'static Translator,
    commands: &'a mut Vec<Command>,
}

impl Menus<'_> {
    fn item(&mut self, ui: &mut Ui, command: Command) {
        self.choice(ui, command, false);
    }

    fn choice(&mut self, ui: &mut Ui, command: Command, chosen: bool) {
        let response = ui.add(command.button(ui, self.words).selected(chosen));
        let response = match &command {
            Command::OpenPath(path) => response.on_hover_text(path.display().to_string()),
            _ => response,
        };
        self.commands.extend(response.clicked().then_some(command));
    }

    fn item_unless(&mut self, ui: &mut Ui, command: Command, why_not: Option<&str>) {
        self.commands.extend(command.menu_item(ui, self.words, why_not).then_some(command));
    }

    fn edit(&mut self, ui: &mut Ui, app: &App) {
        for (command, has_step, why_not) in [
            (Command::Undo, app.history.can_undo(), "menu-nothing-to-undo"),
            (Command::Redo, app.history.can_redo(), "menu-nothing-to-redo"),
        ] {
            let is_possible = has_step || app.panes.hump.can_obey(&command);
            self.item_unless(ui, command, (!is_possible).then_some(why_not));
        }
        ui.separator();
        self.item(ui, Command::Find);
        if app.workspace == Workspace::Layout {
            use EditCommand::{Copy, Delete, Paste, Rename, SelectAll};
            ui.separator();
            for command in [Copy, Paste, Delete, Rename, SelectAll] {
                self.item_unless(ui, Command::Edit(command), app.panes.editing.why_not(command));
            }
        }
    }

    fn file(&mut self, ui: &mut Ui, app: &App) {
        self.item(ui, Command::New);
        self.item(ui, Command::Open);
        if !app.preferences.recent_files.is_empty() {
            ui.menu_button(self.words.get("menu-recent"), |ui| {
                app.preferences.recent_files.iter().for_each(|path| self.item(ui, Command::OpenPath(path.clone())));
            });
        }
        self.item(ui, Command::OpenSample(Sample::Plant));
        self.item(ui, Command::OpenSample(Sample::Station));
        self.item(ui, Command::OpenSample(Sample::Hump));
        ui.separator();
        self.item(ui, Command::AddScan);
        self.item(ui, Command::Import(Import::Wagons));
        self.item(ui, Command::Import(Import::Plan));
        ui.separator();
        self.item(ui, Command::Save);
        self.item(ui, Command::SaveAs);
        crate::print_menu::print_menu(ui, self.words, app.deriver.derived(), self.commands);
        ui.separator();
        self.item(ui, Command::Quit);
    }

    fn view(&mut self, ui: &mut Ui, app: &App) {
        use ViewCommand::{Fit, FitPlan, Flatter, Taller, TrueScale, ZoomIn, ZoomOut};
        for command in [Fit, FitPlan, ZoomIn, ZoomOut, Taller, Flatter, TrueScale] {
            self.item(ui, Command::View(command));
        }
        ui.separator();
        self.choice(ui, Command::Board, app.panes.planning.board.is_shown);
        self.choice(ui, Command::Reach, app.panes.planning.reach.is_on);
        ui.separator();
        for theme in [ThemePreference::Light, ThemePreference::Dark, ThemePreference::System] {
            self.choice(ui, Command::Theme(theme), ui.ctx().options(|options| options.theme_preference) == theme);
        }
        ui.separator();
        for language in [Language::Russian, Language::English] {
            self.choice(ui, Command::Language(language), self.words.language() == language);
        }
    }
}

pub(crate) fn menu_bar(ui: &mut Ui, look: Look, app: &App, commands: &mut Vec<Command>) {
    let (words, history) = (look.words, &app.history);
    let mut menus = Menus { words, commands };
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 8.0;
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.menu_button(words.get("menu-file"), |ui| menus.file(ui, app));
        ui.menu_button(words.get("menu-edit"), |ui| menus.edit(ui, app));
        ui.menu_button(words.get("menu-view"), |ui| menus.view(ui, app));

        ui.menu_button(words.get("menu-help"), |ui| {
            [Command::Guide, Command::Help].map(|command| menus.item(ui, command))
        });
        ui.add_space((ui.max_rect().center().x - SWITCHER_WIDTH / 2.0 - ui.cursor().left()).max(8.0));
        ui.scope(|ui| {
            ui.spacing_mut().button_padding.x = 16.0;
            menus.commands.extend(look.segments(ui, app.workspace, &Workspace::ALL).map(Command::Workspace));
        });
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let state = words.get(match history.origin() {
                _ if history.has_unsaved_work() => "app-state-changed",
                Origin::File(_) => "app-state-saved",
                Origin::Sample(_) => "app-state-sample",
                Origin::Nowhere => "app-state-not-saved",
            });
            ui.add_space(6.0);
            let now = history.now;
            ui.label(format!("{} · {}", words.day_and_month(now), now.format("%H:%M")))
                .on_hover_text(words.get("app-clock"));
            ui.add_space(12.0);
            ui.label(look.small(format!("· {state}")));
            ui.add_space(2.0);
            ui.add(egui::Label::new(look.small(history.name(words))).truncate());
            if app.is_busy() {
                ui.add(egui::Spinner::new().size(14.0));
            }
        });
    });
}
