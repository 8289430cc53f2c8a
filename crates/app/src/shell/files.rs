//! Opens and saves documents in the background.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::Context;
use polureis_files::{Document, FileError, FileKind, MapOptions, Opened, Rescued, Stamp};
use polureis_report::say;
use polureis_shunting::Totals;

use super::Preferences;
use super::chooser::{Answer, Chooser, Question};
use crate::command::{Command, Import};
use crate::look::Look;
use crate::notices::Notices;
use crate::work::{History, Leftover, Origin, Recovery, Task, Underlay};

enum Purpose {
    Open,
    Scan,
    Import(Import),
    Save(Option<Totals>),
    Export(Arc<[u8]>),
}

struct Saved {
    opening: usize,
    document: Arc<Document>,
    path: PathBuf,
    stamp: Option<Stamp>,
    /// Where the file that was there has been kept, since it had an older format.
    old_copy: Option<PathBuf>,
}

pub(crate) struct Files {
    pub recovery: Recovery,
    system_dialogs: bool,
    chooser: Option<(Purpose, Chooser)>,
    opening: Task<Result<(Option<Stamp>, Opened), FileError>>,
    /// For each opened document, its file as this window last read or wrote it.
    stamps: HashMap<usize, Stamp>,
    /// What is being opened: a person's file, or the copy of a leftover.
    source: Option<(PathBuf, Option<Leftover>)>,
    rescuing: Task<Result<Rescued, FileError>>,
    saving: Task<Result<Saved, FileError>>,
    /// Where the last export went.
    export_folder: Option<PathBuf>,
}

fn working_folder(history: &History, preferences: &Preferences) -> PathBuf {
    let own = if let Origin::File(path) = history.origin() { Some(path) } else { None };
    let folder =
        own.or(preferences.recent_files.first()).and_then(|path| path.parent()).filter(|folder| folder.is_dir());
    folder.map(Path::to_owned).or_else(std::env::home_dir).unwrap_or_default()
}

fn suggested_path(history: &History, preferences: &Preferences, ending: &str) -> PathBuf {
    let name = (history.name(preferences.words()) + ending).replace(|letter| r#"<>:"/\|?*"#.contains(letter), "_");
    working_folder(history, preferences).join(name)
}

impl Files {
    pub(crate) fn new(recovery_folder: Option<PathBuf>, system_dialogs: bool) -> Self {
        let (opening, saving) = (Task::default(), Task::default());
        Self {
            recovery: Recovery::new(recovery_folder),
            system_dialogs,
            chooser: None,
            opening,
            stamps: HashMap::new(),
            source: None,
            rescuing: Task::default(),
            saving,
            export_folder: None,
        }
    }

    pub(crate) fn is_choosing(&self) -> bool {
        self.chooser.is_some()
    }

    pub(crate) fn is_busy(&self) -> bool {
        self.opening.is_running() || self.rescuing.is_running() || self.saving.is_running()
    }

    pub(crate) fn choose_file_to_open(&mut self, context: &Context, history: &History, preferences: &Preferences) {
        let (extensions, start) = (&["yard", "json", "osm", "pbf", "geojson"], working_folder(history, preferences));
        let question = Question { title_key: "chooser-open-title", extensions, saving: false, start };
        self.ask(context, Purpose::Open, question, preferences);
    }

    pub(crate) fn choose_scan(&mut self, context: &Context, history: &History, preferences: &Preferences) {
        let (extensions, start) = (Underlay::EXTENSIONS, working_folder(history, preferences));
        self.ask(
            context,
            Purpose::Scan,
            Question { title_key: "chooser-scan-title", extensions, saving: false, start },
            preferences,
        );
    }

    pub(crate) fn choose_import(
        &mut self,
        context: &Context,
        history: &History,
        preferences: &Preferences,
        kind: Import,
    ) {
        let extensions = if matches!(kind, Import::Plan | Import::Job) {
            &["yard", "json"]
        } else {
            polureis_files::WAGON_LIST_EXTENSIONS
        };
        let question =
            Question { title_key: kind.key(), extensions, saving: false, start: working_folder(history, preferences) };
        self.ask(context, Purpose::Import(kind), question, preferences);
    }

    pub(crate) fn export(
        &mut self,
        context: &Context,
        history: &History,
        preferences: &Preferences,
        (extensions, title): (&'static [&str], &str),
        bytes: Arc<[u8]>,
    ) {
        let start = suggested_path(history, preferences, &format!(" - {title}.{}", extensions[0]));
        let again = self.export_folder.as_ref().zip(start.file_name()).map(|(folder, name)| folder.join(name));
        let start = again.unwrap_or(start);
        self.ask(
            context,
            Purpose::Export(bytes),
            Question { title_key: "chooser-export-title", extensions, saving: true, start },
            preferences,
        );
    }

    fn ask(&mut self, context: &Context, purpose: Purpose, question: Question, preferences: &Preferences) {
        if self.chooser.is_none() {
            self.chooser = Some((purpose, Chooser::new(context, question, preferences.words(), self.system_dialogs)));
        }
    }

    pub(crate) fn open(&mut self, context: &Context, path: PathBuf) {
        self.start_opening(context, std::path::absolute(&path).unwrap_or(path), None);
    }

    pub(crate) fn rescue(&mut self, context: &Context, path: PathBuf) {
        self.rescuing.start(context, move || polureis_files::rescue(&path));
    }

    pub(crate) fn restore(&mut self, context: &Context) {
        if let Some(leftover) = self.recovery.leftovers.pop() {
            self.start_opening(context, leftover.copy.clone(), Some(leftover));
        }
    }

    fn start_opening(&mut self, context: &Context, path: PathBuf, leftover: Option<Leftover>) {
        self.source = Some((path.clone(), leftover));
        self.opening
            .start(context, move || Ok((Stamp::of(&path), polureis_files::open(&path, &MapOptions::default())?)));
    }

    pub(crate) fn file_being_opened(&self) -> Option<&Path> {
        self.source.as_ref().map(|source| source.0.as_path())
    }

    pub(crate) fn cancel_opening(&mut self) {
        self.opening.cancel();
        self.recovery.leftovers.extend(self.source.take().and_then(|source| source.1));
    }

    /// Asks where if `elsewhere` is set, or this window has not read or written the document's file.
    pub(crate) fn save(
        &mut self,
        context: &Context,
        history: &mut History,
        preferences: &Preferences,
        totals: Option<Totals>,
        elsewhere: bool,
    ) {
        self.end_saving(history);
        let start = match (history.origin().clone(), self.stamps.get(&history.opening()).copied()) {
            (Origin::File(path), Some(stamp)) if !elsewhere => {
                return self.start_saving(context, history, (path, Some(stamp)), totals);
            }
            (Origin::File(path), _) => path,
            _ => suggested_path(history, preferences, ".yard"),
        };
        let question = Question { title_key: "chooser-save-title", extensions: &["yard", "json"], saving: true, start };
        self.ask(context, Purpose::Save(totals), question, preferences);
    }

    fn start_saving(
        &mut self,
        context: &Context,
        history: &History,
        (path, known): (PathBuf, Option<Stamp>),
        totals: Option<Totals>,
    ) {
        let (opening, document) = (history.opening(), history.document().clone());

        self.saving.start(context, move || {
            let mut stored = Document::clone(&document);
            stored.plan.saved_totals = totals;
            let old_copy = polureis_files::old_format_copy(&path);
            polureis_files::save_over(&stored, &path, known).map(|stamp| Saved {
                opening,
                document,
                path,
                stamp,
                old_copy,
            })
        });
    }

    /// Returns what is to be done with a scan or another file that the person has just chosen.
    pub(crate) fn update(
        &mut self,
        context: &Context,
        look: Look,
        history: &mut History,
        preferences: &mut Preferences,
        notices: &mut Notices,
    ) -> Option<Command> {
        if let Some((purpose, mut chooser)) = self.chooser.take() {
            match (chooser.show(context, look), purpose) {
                (Answer::Pending, purpose) => self.chooser = Some((purpose, chooser)),
                (Answer::Cancelled, _) => {}
                (Answer::Chosen(path), Purpose::Scan) => return Some(Command::AddScanPath(path)),
                (Answer::Chosen(path), Purpose::Import(kind)) => return Some(Command::ImportPath(kind, path)),
                (Answer::Chosen(path), Purpose::Export(bytes)) => match polureis_files::save_bytes(&bytes, &path) {
                    Ok(()) => {
                        self.export_folder = path.parent().map(Path::to_owned);
                        notices.clear_error();
                        notices.written = Some((path, Instant::now()));
                    }
                    Err(error) => notices.file_error(error),
                },
                (Answer::Chosen(path), Purpose::Open) => self.open(context, path),
                (Answer::Chosen(path), Purpose::Save(totals)) => {
                    self.start_saving(context, history, (path, None), totals)
                }
            }
        }
        match self.saving.poll() {
            Some(Ok(Ok(saved))) => {
                preferences.remember(&saved.path);
                if let Some(copy) = saved.old_copy.clone() {
                    notices.warn(move |words| say!(words, "file-old-kept", file = copy.display().to_string()));
                }
                self.mark_saved(saved, history);
                notices.clear_error();
            }
            Some(Ok(Err(error))) => {
                notices.error(move |words| say!(words, "app-not-saved", error = words.file_error(&error)));
            }
            Some(Err(_)) => notices.error(|words| words.get("app-file-failed")),
            None => {}
        }
        if let Some(outcome) = self.opening.poll() {
            match (outcome, self.source.take()) {
                (Ok(Ok((stamp, opened))), Some((path, leftover))) => {
                    let stamp = stamp.filter(|_| leftover.is_none());
                    self.take_up(opened, &path, leftover, history, preferences, notices);
                    self.stamps.extend(stamp.map(|stamp| (history.opening(), stamp)));
                }
                (Ok(Err(error)), _) => {
                    let damaged = error
                        .is_damage()
                        .then(|| error.path.clone())
                        .filter(|path| FileKind::of(path) == Some(FileKind::Yard));
                    notices.file_error(error);
                    notices.damaged = damaged;
                }
                _ => notices.error(|words| words.get("app-file-failed")),
            }
        }
        match self.rescuing.poll() {
            Some(Ok(Ok(Rescued { document, doubtful, .. }))) => {
                self.recovery.flush(history);
                // With no origin, it cannot be saved over the damaged file by mistake.
                history.open(document, Origin::Nowhere, false);
                notices.clear_error();
                notices.warn(move |words| words.rescued(&doubtful));
            }
            Some(Ok(Err(error))) => notices.file_error(error),
            Some(Err(_)) => notices.internal_error(),
            None => {}
        }
        self.recovery.update(context, history);
        None
    }

    fn take_up(
        &mut self,
        opened: Opened,
        path: &Path,
        leftover: Option<Leftover>,
        history: &mut History,
        preferences: &mut Preferences,
        notices: &mut Notices,
    ) {
        self.recovery.flush(history);
        if let Some(leftover) = leftover {
            history.open(opened.document, leftover.origin.clone(), false);
            self.recovery.adopt(leftover, history);
        } else {
            let is_own = opened.kind.is_writable() && FileKind::of(path) == Some(opened.kind);
            history.open(opened.document, if is_own { Origin::File(path.to_owned()) } else { Origin::Nowhere }, true);
            preferences.remember(path);
        }
        notices.clear_error();
        log::info!("Opened {}", path.display());
        notices.warning = None;
        notices.notes = Some((history.opening(), opened.notes));
    }

    fn mark_saved(&mut self, Saved { opening, document, path, stamp, .. }: Saved, history: &mut History) {
        log::info!("Saved {}", path.display());
        self.stamps.extend(stamp.map(|stamp| (opening, stamp)));
        history.mark_saved(opening, document, path);
    }

    /// An earlier save must not land after a later one.
    fn end_saving(&mut self, history: &mut History) {
        if let Some(Ok(Ok(saved))) = self.saving.wait(Duration::MAX) {
            self.mark_saved(saved, history);
        }
    }

    /// Lets a save in progress end, and leaves a copy of what is still unsaved.
    pub(crate) fn finish(&mut self, history: &mut History) {
        self.end_saving(history);
        self.recovery.flush(history);
    }
}
