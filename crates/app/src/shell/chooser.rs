//! Asks for a file: by the system's dialog where there is one, and otherwise by a plain one of our own.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use egui::{Context, Id, Key, Modal, ScrollArea, TextEdit, Ui};
use polureis_report::Translator;

use crate::look::Look;
use crate::widgets::named;
use crate::work::Task;

/// With no desktop portal the system's dialog answers "cancelled" at once; no person is this quick.
const QUICKEST_PERSON: Duration = Duration::from_millis(600);
const MOST_LISTED: usize = 2000;

#[derive(Clone)]
pub(crate) struct Question {
    pub title_key: &'static str,
    /// The first is added to a saved name that has none of them.
    pub extensions: &'static [&'static str],
    pub saving: bool,
    /// A folder, or when saving a file in it.
    pub start: PathBuf,
}

impl Question {
    fn admits(&self, path: &Path) -> bool {
        path.extension().is_some_and(|found| self.extensions.iter().any(|known| found.eq_ignore_ascii_case(known)))
    }

    fn completed(&self, mut path: PathBuf) -> PathBuf {
        if self.saving && !self.admits(&path) {
            path.add_extension(self.extensions[0]);
        }
        path
    }

    fn ask_system(&self, words: &Translator) -> Option<PathBuf> {
        let title = words.get(self.title_key);
        // On Linux a filter tells upper case from lower, and scanners write names such as SCAN.TIF.
        let either_case = Vec::from_iter(self.extensions.iter().flat_map(|end| [end.to_string(), end.to_uppercase()]));
        let dialog = rfd::FileDialog::new().set_title(&title).add_filter(self.extensions.join(", "), &either_case);
        match (self.start.parent(), self.start.file_name()) {
            (Some(folder), Some(name)) if self.saving => {
                dialog.set_directory(folder).set_file_name(name.to_string_lossy()).save_file()
            }
            _ => dialog.set_directory(&self.start).pick_file(),
        }
    }
}

pub(crate) enum Answer {
    Pending,
    Cancelled,
    Chosen(PathBuf),
}

pub(crate) struct Chooser {
    question: Question,
    system: Task<(Option<PathBuf>, Duration)>,
    typed: String,
    /// The folder last listed, with its folders and then its files.
    listing: (PathBuf, Vec<(bool, PathBuf)>),
    wants_focus: bool,
}

impl Chooser {
    pub(crate) fn new(context: &Context, question: Question, words: &'static Translator, use_system: bool) -> Self {
        let start = if question.saving { question.start.clone() } else { question.start.join("") };
        let mut system = Task::default();
        if use_system {
            let (question, asked) = (question.clone(), Instant::now());
            system.start(context, move || (question.ask_system(words), asked.elapsed()));
        }
        Self { question, system, typed: start.display().to_string(), listing: Default::default(), wants_focus: true }
    }

    pub(crate) fn show(&mut self, context: &Context, look: Look) -> Answer {
        match self.system.poll() {
            Some(Ok((Some(path), _))) => {
                // The system's dialog has not asked about replacing the file with the ending added.
                let completed = self.question.completed(path.clone());
                if completed == path || !completed.exists() {
                    return Answer::Chosen(completed);
                }
                self.typed = completed.display().to_string();
            }
            Some(Ok((None, took))) if took > QUICKEST_PERSON => return Answer::Cancelled,
            _ if self.system.is_running() => return Answer::Pending,
            _ => {}
        }
        let modal = Modal::new(Id::unique("chooser")).show(context, |ui| self.own_dialog(ui, look));
        if modal.should_close() { Answer::Cancelled } else { modal.inner }
    }

    fn own_dialog(&mut self, ui: &mut Ui, look: Look) -> Answer {
        let (words, room) = (look.words, ui.ctx().content_rect().size());
        ui.set_width(560.0_f32.min(room.x - 40.0));
        ui.heading(words.get(self.question.title_key));
        let field = named(
            ui.add(TextEdit::singleline(&mut self.typed).desired_width(f32::INFINITY)),
            words.get("chooser-path"),
        );
        let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if std::mem::take(&mut self.wants_focus) {
            crate::fields::take_focus(&field);
        } else if entered {
            field.request_focus();
        }
        let height = 260.0_f32.min(room.y - 190.0);
        let list = ScrollArea::vertical().min_scrolled_height(height).max_height(height).auto_shrink(false);
        let picked = list.show(ui, |ui| self.listing(ui)).inner;
        let typed = PathBuf::from(self.typed.trim().trim_matches('"'));
        let (is_folder, path) = (typed.is_dir(), self.question.completed(typed));
        let replaces = self.question.saving && !is_folder && path.exists();
        let verb = if replaces {
            "chooser-replace"
        } else if self.question.saving {
            "command-save"
        } else {
            "chooser-open"
        };
        let buttons = ui.horizontal(|ui| {
            let button = ui.add_enabled(!is_folder, look.primary_button(verb));
            let confirmed = button.on_disabled_hover_text(words.get("chooser-pick-a-file")).clicked();
            if ui.button(words.get("app-cancel")).clicked() {
                Answer::Cancelled
            } else if confirmed || (!is_folder && !replaces && (entered || picked)) {
                Answer::Chosen(path)
            } else {
                Answer::Pending
            }
        });
        buttons.inner
    }

    /// Returns true if a file was double-clicked.
    fn listing(&mut self, ui: &mut Ui) -> bool {
        let typed = PathBuf::from(self.typed.trim());
        let folder = if typed.is_dir() { typed.as_path() } else { typed.parent().unwrap_or(&typed) };
        if folder != self.listing.0 {
            let paths = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
            let shown = paths.filter(|path| !path.file_name().unwrap_or_default().to_string_lossy().starts_with('.'));
            let mut entries: Vec<_> = shown.map(|path| (path.is_file(), path)).take(MOST_LISTED).collect();
            entries.retain(|(is_file, path)| !is_file || self.question.admits(path));
            entries.sort();
            self.listing = (folder.to_owned(), entries);
        }
        let name_to_save = typed.file_name().filter(|_| self.question.saving && !typed.is_dir()).unwrap_or_default();
        let up = folder.parent().map(|parent| (false, parent, "..".into()));
        let entries =
            self.listing.1.iter().map(|(is_file, path)| {
                (*is_file, path.as_path(), path.file_name().unwrap_or_default().to_string_lossy())
            });
        let mut picked = false;
        for (is_file, path, name) in up.into_iter().chain(entries) {
            let row = ui.selectable_label(
                is_file && path == typed,
                if is_file { name.into_owned() } else { format!("▸ {name}") },
            );
            if row.clicked() {
                self.typed = if is_file { path.to_owned() } else { path.join(name_to_save) }.display().to_string();
            }
            picked |= is_file && row.double_clicked();
        }
        picked
    }
}
