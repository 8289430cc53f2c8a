//! What the menus and shortcuts can ask for.

use std::path::PathBuf;
use std::sync::Arc;

use egui::{Button, Context, Key, KeyboardShortcut, Modifiers, ThemePreference, Ui};
use polureis_files::Sample;
use polureis_report::{DaySheet, Format, Language, Printout, Translator};
use polureis_yard::WagonId;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Workspace {
    Layout,
    #[default]
    Shunting,
    Shift,
    Journal,
    Hump,
    LocalWork,
}

impl Workspace {
    pub(crate) const ALL: [(Self, &str); 6] = [
        (Self::Layout, "app-layout"),
        (Self::Shunting, "app-shunting"),
        (Self::Shift, "shift-workspace"),
        (Self::Journal, "journal-workspace"),
        (Self::Hump, "hump-workspace"),
        (Self::LocalWork, "local-workspace"),
    ];
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Tool {
    #[default]
    Select,
    Draw,
    /// Draws along the scan's ink between two clicks.
    Follow,
    /// Proposes all the track in a part of the scan.
    Find,
    Split,
    Scale,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum EditCommand {
    Use(Tool),
    Copy,
    Paste,
    Delete,
    SelectAll,
    Rename,
}

impl EditCommand {
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Use(Tool::Select) => "tool-select",
            Self::Use(Tool::Draw) => "tool-draw",
            Self::Use(Tool::Follow) => "tool-follow",
            Self::Use(Tool::Find) => "tool-find",
            Self::Use(Tool::Split) => "tool-split",
            Self::Use(Tool::Scale) => "tool-scale",
            Self::Copy => "command-copy",
            Self::Paste => "command-paste",
            Self::Delete => "command-delete",
            Self::SelectAll => "command-select-all",
            Self::Rename => "command-rename",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Command {
    New,
    Open,
    AddScan,
    AddScanPath(PathBuf),
    /// Asks for a file of this kind.
    Import(Import),
    ImportPath(Import, PathBuf),
    Print(Printout, Format),
    /// Asks where to save these bytes.
    Export {
        extension: &'static [&'static str; 1],
        /// The document's name, for the file's.
        title: String,
        bytes: Arc<[u8]>,
    },
    Edit(EditCommand),
    Workspace(Workspace),
    OpenPath(PathBuf),
    OpenSample(Sample),
    Save,
    SaveAs,
    Quit,
    Undo,
    Redo,
    View(ViewCommand),
    Language(Language),
    Theme(ThemePreference),
    /// Gives the forecast the slots and times of the shift's plan.
    ForecastShift,
    Reach,
    Find,
    /// Shows the track board in place of the layout, or the layout again.
    Board,
    History(WagonId),
    /// Starts the planner on a task that has just been put into the document.
    Solve,
    Guide,
    Help,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Import {
    Wagons,
    Plan,
    Facts,
    /// A saved plan, as a job of the round.
    Job,
    /// Rows for the table of records that is open.
    Table,
    /// A table of the day of local work.
    Day(DaySheet),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ViewCommand {
    Fit,
    FitPlan,
    ZoomIn,
    ZoomOut,
    Taller,
    Flatter,
    TrueScale,
}

const SHIFTED: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// A shortcut with Shift stands before the one without, which would match it too. A command's first is shown.
const SHORTCUTS: [(Modifiers, Key, Command); 40] = [
    (Modifiers::COMMAND, Key::P, Command::Print(Printout::Map, Format::Pdf)),
    (Modifiers::COMMAND, Key::L, Command::Import(Import::Wagons)),
    (Modifiers::COMMAND, Key::N, Command::New),
    (Modifiers::COMMAND, Key::Num1, Command::Workspace(Workspace::Layout)),
    (Modifiers::COMMAND, Key::Num2, Command::Workspace(Workspace::Shunting)),
    (Modifiers::COMMAND, Key::Num3, Command::Workspace(Workspace::Hump)),
    (Modifiers::COMMAND, Key::Num4, Command::Workspace(Workspace::LocalWork)),
    (Modifiers::COMMAND, Key::Num5, Command::Workspace(Workspace::Journal)),
    (Modifiers::COMMAND, Key::Num6, Command::Workspace(Workspace::Shift)),
    (Modifiers::COMMAND, Key::F, Command::Find),
    (Modifiers::COMMAND, Key::B, Command::Board),
    (Modifiers::COMMAND, Key::C, Command::Edit(EditCommand::Copy)),
    (Modifiers::COMMAND, Key::V, Command::Edit(EditCommand::Paste)),
    (Modifiers::COMMAND, Key::A, Command::Edit(EditCommand::SelectAll)),
    (Modifiers::NONE, Key::Delete, Command::Edit(EditCommand::Delete)),
    (Modifiers::NONE, Key::Backspace, Command::Edit(EditCommand::Delete)),
    (Modifiers::NONE, Key::F2, Command::Edit(EditCommand::Rename)),
    (Modifiers::NONE, Key::V, Command::Edit(EditCommand::Use(Tool::Select))),
    (Modifiers::NONE, Key::D, Command::Edit(EditCommand::Use(Tool::Draw))),
    (Modifiers::NONE, Key::F, Command::Edit(EditCommand::Use(Tool::Follow))),
    (Modifiers::NONE, Key::A, Command::Edit(EditCommand::Use(Tool::Find))),
    (Modifiers::NONE, Key::S, Command::Edit(EditCommand::Use(Tool::Split))),
    (Modifiers::NONE, Key::M, Command::Edit(EditCommand::Use(Tool::Scale))),
    (Modifiers::COMMAND, Key::O, Command::Open),
    (SHIFTED, Key::S, Command::SaveAs),
    (Modifiers::COMMAND, Key::S, Command::Save),
    (Modifiers::COMMAND, Key::Q, Command::Quit),
    (Modifiers::COMMAND, Key::Y, Command::Redo),
    (SHIFTED, Key::Z, Command::Redo),
    (Modifiers::COMMAND, Key::Z, Command::Undo),
    (Modifiers::NONE, Key::Home, Command::View(ViewCommand::Fit)),
    (Modifiers::NONE, Key::End, Command::View(ViewCommand::FitPlan)),
    (Modifiers::NONE, Key::Plus, Command::View(ViewCommand::ZoomIn)),
    (Modifiers::NONE, Key::Equals, Command::View(ViewCommand::ZoomIn)),
    (Modifiers::NONE, Key::Minus, Command::View(ViewCommand::ZoomOut)),
    (Modifiers::NONE, Key::PageUp, Command::View(ViewCommand::Taller)),
    (Modifiers::NONE, Key::PageDown, Command::View(ViewCommand::Flatter)),
    (Modifiers::NONE, Key::Num0, Command::View(ViewCommand::TrueScale)),
    (Modifiers::NONE, Key::R, Command::Reach),
    (Modifiers::NONE, Key::F1, Command::Help),
];

impl Import {
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Wagons => "command-import-wagons",
            Self::Plan => "command-import-plan",
            Self::Facts => "command-import-facts",
            Self::Job => "round-add-file",
            Self::Table => "records-import",
            Self::Day(sheet) => sheet.key(),
        }
    }
}

impl ViewCommand {
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Fit => "command-fit",
            Self::FitPlan => "command-fit-plan",
            Self::ZoomIn => "command-zoom-in",
            Self::ZoomOut => "command-zoom-out",
            Self::Taller => "command-taller",
            Self::Flatter => "command-flatter",
            Self::TrueScale => "command-true-scale",
        }
    }
}

impl Command {
    pub(crate) fn export(title: String, format: Format, bytes: Vec<u8>) -> Self {
        let extension = match format {
            Format::Pdf => &["pdf"],
            Format::Xlsx => &["xlsx"],
            Format::Svg => &["svg"],
            _ => &["csv"],
        };
        Self::Export { extension, title, bytes: bytes.into() }
    }

    pub(crate) fn label(&self, words: &Translator) -> String {
        words.get(match self {
            Self::OpenPath(path) => return path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            Self::Print(printout, format) => {
                return format!("{} · {}", words.printout(*printout), format.extension().to_uppercase());
            }
            Self::Import(kind) | Self::ImportPath(kind, _) => kind.key(),
            Self::New => "command-new",
            Self::Open => "command-open",
            Self::AddScan | Self::AddScanPath(_) => "command-add-scan",
            Self::Export { .. } => "chooser-export-title",
            Self::Edit(command) => command.key(),
            Self::Workspace(Workspace::Layout) => "app-layout",
            Self::Workspace(Workspace::Shunting) => "app-shunting",
            Self::Workspace(Workspace::Hump) => "hump-workspace",
            Self::OpenSample(Sample::Hump) => "hump-sample",
            Self::Workspace(Workspace::LocalWork) => "local-workspace",
            Self::OpenSample(Sample::Plant) => "command-sample-plant",
            Self::OpenSample(_) => "command-sample-station",
            Self::Save => "command-save",
            Self::SaveAs => "command-save-as",
            Self::Quit => "command-quit",
            Self::Undo => "command-undo",
            Self::Redo => "command-redo",
            Self::View(command) => command.key(),
            Self::Language(Language::Russian) => "command-russian",
            Self::Language(_) => "command-english",
            Self::Theme(ThemePreference::Light) => "command-theme-light",
            Self::Theme(ThemePreference::Dark) => "command-theme-dark",
            Self::Theme(ThemePreference::System) => "command-theme-system",
            Self::Workspace(Workspace::Journal) => "journal-workspace",
            Self::Find => "find-command",
            Self::Board => "board-command",
            Self::History(_) => "chosen-history",
            Self::Solve => "task-plan",
            Self::Workspace(Workspace::Shift) => "shift-workspace",
            Self::ForecastShift => "shift-to-forecast",
            Self::Reach => "reach-title",
            Self::Guide => "command-guide",
            Self::Help => "command-help",
        })
    }

    pub(crate) fn shortcut_text(&self, context: &Context) -> String {
        let shortcut = SHORTCUTS.into_iter().find(|shortcut| shortcut.2 == *self);
        shortcut
            .map(|(modifiers, key, _)| match key {
                Key::Plus | Key::Minus => key.symbol_or_name().to_owned(),
                _ => context.format_shortcut(&KeyboardShortcut::new(modifiers, key)),
            })
            .unwrap_or_default()
    }

    /// A menu item with the command's label and shortcut.
    pub(crate) fn button(&self, ui: &Ui, words: &Translator) -> Button<'static> {
        Button::new(self.label(words)).shortcut_text(self.shortcut_text(ui.ctx()))
    }

    /// Returns true if it was clicked. `why_not` is the key of the reason for which it is disabled.
    pub(crate) fn menu_item(&self, ui: &mut Ui, words: &Translator, why_not: Option<&str>) -> bool {
        let response = ui.add_enabled(why_not.is_none(), self.button(ui, words));
        response.on_disabled_hover_text(why_not.map(|key| words.get(key)).unwrap_or_default()).clicked()
    }

    /// The commands whose shortcuts were pressed. A text field keeps its plain keys, its clipboard and its own undo.
    pub(crate) fn pressed(context: &Context, typing: bool, workspace: Workspace) -> Vec<Self> {
        let is_free = |modifiers: Modifiers, command: &Self| match command {
            Self::Edit(_) => !typing && workspace == Workspace::Layout,
            Self::Reach => !typing && workspace == Workspace::Shunting,
            Self::Undo | Self::Redo => !typing,
            _ => !typing || modifiers.command,
        };
        // The system turns the clipboard's shortcuts into events of their own. A pasted table is for the registers.
        let is_its_event = |event: &egui::Event, command: &Self| match (event, command) {
            (egui::Event::Copy, Self::Edit(EditCommand::Copy)) => true,
            (egui::Event::Paste(text), Self::Edit(EditCommand::Paste)) => !text.trim_end().contains(['\t', '\n']),
            _ => false,
        };
        let shortcuts = SHORTCUTS.into_iter().filter(|(modifiers, _, command)| is_free(*modifiers, command));
        let pressed = shortcuts.filter(|(modifiers, key, command)| {
            context.input_mut(|input| {
                input.consume_key(*modifiers, *key) || input.events.iter().any(|event| is_its_event(event, command))
            })
        });
        pressed.map(|(_, _, command)| command).collect()
    }
}
