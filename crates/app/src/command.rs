//! What the menus and shortcuts can ask for.

use std::path::PathBuf;

use egui::{Button, Context, Key, KeyboardShortcut, Modifiers, ThemePreference, Ui};
use polureis_files::Sample;
use polureis_report::{Language, Words};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Command {
    Open,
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
    Help,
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
const SHORTCUTS: [(Modifiers, Key, Command); 16] = [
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
    (Modifiers::NONE, Key::F1, Command::Help),
];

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
    pub(crate) fn label(&self, words: &Words) -> String {
        words.get(match self {
            Self::OpenPath(path) => return path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            Self::Open => "command-open",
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
            Self::Help => "command-help",
        })
    }

    /// A menu item with the command's label and shortcut.
    pub(crate) fn button(&self, ui: &Ui, words: &Words) -> Button<'static> {
        let shortcut = SHORTCUTS.into_iter().find(|shortcut| shortcut.2 == *self);
        let text = shortcut.map(|(modifiers, key, _)| ui.ctx().format_shortcut(&KeyboardShortcut::new(modifiers, key)));
        Button::new(self.label(words)).shortcut_text(text.unwrap_or_default())
    }

    /// The commands whose shortcuts were pressed. A text field keeps its plain keys and its own undo.
    pub(crate) fn pressed(context: &Context) -> Vec<Self> {
        let typing = context.text_edit_focused();
        let free = |(modifiers, _, command): &(Modifiers, Key, Self)| {
            !typing || (modifiers.command && !matches!(command, Self::Undo | Self::Redo))
        };
        let shortcuts = SHORTCUTS.into_iter().filter(free);
        let pressed =
            shortcuts.filter(|(modifiers, key, _)| context.input_mut(|input| input.consume_key(*modifiers, *key)));
        pressed.map(|(_, _, command)| command).collect()
    }
}
