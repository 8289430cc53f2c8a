//! Keeps a copy of unsaved work, so that a crash or a hasty exit loses nothing.
//!
//! Each copy has a note beside it with the path that the work belongs to. The window that writes a copy holds a lock
//! on its note, which tells a live window's copy from a leftover.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant, SystemTime};

use polureis_files::{Document, FileError};

use super::{History, Origin, Task};

/// The least time between two copies. With the time to write one, it bounds what a crash can lose.
const INTERVAL: Duration = Duration::from_secs(2);
const NOTE_EXTENSION: &str = "txt";

/// Unsaved work that no window has open.
pub(crate) struct Leftover {
    pub copy: PathBuf,
    pub name: String,
    pub origin: Origin,
    _note: File,
}

impl Leftover {
    fn claim(note_path: &Path) -> Option<Self> {
        let mut note = File::open(note_path).ok().filter(|note| note.try_lock().is_ok())?;
        let mut text = String::new();
        note.read_to_string(&mut text).ok()?;
        let (path, name) = text.split_once('\n')?;
        let origin = if path.is_empty() { Origin::Nowhere } else { Origin::File(path.into()) };
        let copy = Some(note_path.with_extension("yard")).filter(|copy| copy.exists())?;
        Some(Self { copy, name: name.to_owned(), origin, _note: note })
    }

    pub(crate) fn discard(self) {
        // A copy that cannot be removed is only offered once more.
        let _ = std::fs::remove_file(&self.copy)
            .and_then(|()| std::fs::remove_file(self.copy.with_extension(NOTE_EXTENSION)));
    }
}

struct Kept {
    files: Leftover,
    /// The revision that the copy holds, or is being given.
    document: Option<Arc<Document>>,
}

pub(crate) struct Recovery {
    folder: Option<PathBuf>,
    /// By the history's opening.
    kept: HashMap<usize, Kept>,
    writing: Task<Result<(), FileError>>,
    last_started: Option<Instant>,
    /// The newest last.
    pub leftovers: Vec<Leftover>,
    /// Why the last copy could not be made.
    pub trouble: Option<FileError>,
}

impl Recovery {
    pub(crate) fn new(folder: Option<PathBuf>) -> Self {
        let entries = folder.iter().filter_map(|folder| std::fs::read_dir(folder).ok()).flatten().flatten();
        let mut notes: Vec<_> = entries.map(|entry| entry.path()).collect();
        notes.retain(|path| path.extension().is_some_and(|extension| extension == NOTE_EXTENSION));
        notes.sort();
        let leftovers = notes.iter().filter_map(|note| Leftover::claim(note)).collect();
        Self { folder, kept: HashMap::new(), writing: Task::default(), last_started: None, leftovers, trouble: None }
    }

    pub(crate) fn update(&mut self, context: &egui::Context, history: &History) {
        if let Some(Ok(written)) = self.writing.poll() {
            self.trouble = written.err();
        }
        if self.writing.is_running() || self.is_in_step(history) {
            return;
        }
        match self.last_started.and_then(|started| INTERVAL.checked_sub(started.elapsed())) {
            Some(left) => context.request_repaint_after(left),
            None => {
                self.last_started = Some(Instant::now());
                if let Some(write) = self.next_write(history) {
                    self.writing.start(context, write);
                }
            }
        }
    }

    /// Brings the copy up to date at once, before the work leaves the window.
    pub(crate) fn flush(&mut self, history: &History) {
        self.writing.wait(Duration::MAX);
        if !self.is_in_step(history)
            && let Some(write) = self.next_write(history)
        {
            self.trouble = write().err();
        }
    }

    /// Takes over a leftover whose work is now the history's present.
    pub(crate) fn adopt(&mut self, files: Leftover, history: &History) {
        self.kept.insert(history.opening(), Kept { files, document: Some(history.document().clone()) });
    }

    #[cfg(test)]
    pub(crate) fn is_busy(&self) -> bool {
        self.writing.is_running()
    }

    /// Removes the copy of work that has been saved, and says whether there is nothing to write.
    fn is_in_step(&mut self, history: &History) -> bool {
        if !history.has_unsaved_work() {
            self.kept.remove(&history.opening()).into_iter().for_each(|kept| kept.files.discard());
            return true;
        }
        let copied = self.kept.get(&history.opening()).and_then(|kept| kept.document.as_ref());
        self.folder.is_none() || copied.is_some_and(|copied| Arc::ptr_eq(copied, history.document()))
    }

    fn next_write(&mut self, history: &History) -> Option<impl FnOnce() -> Result<(), FileError> + use<>> {
        let folder = self.folder.clone()?;
        let kept = match self.kept.entry(history.opening()) {
            Entry::Occupied(kept) => kept.into_mut(),
            Entry::Vacant(none) => {
                let files =
                    start_copy(&folder, history).map_err(|error| self.trouble = Some(FileError::io(&folder, error)));
                none.insert(Kept { files: files.ok()?, document: None })
            }
        };
        let document = history.document().clone();
        kept.document = Some(document.clone());
        let copy = kept.files.copy.clone();
        Some(move || polureis_files::save(&document, &copy))
    }
}

fn start_copy(folder: &Path, history: &History) -> std::io::Result<Leftover> {
    std::fs::create_dir_all(folder)?;
    let now_ns = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
    let copy = folder.join(format!("{now_ns}-{}.yard", std::process::id()));
    let mut note = File::create_new(copy.with_extension(NOTE_EXTENSION))?;
    // Where the file system has no locks, a second window may offer this work too, which loses nothing.
    let _ = note.try_lock();
    let (name, origin) = (history.document().layout.name.clone(), history.origin().clone());
    let path = if let Origin::File(path) = &origin { path.to_str().unwrap_or_default() } else { "" };
    write!(note, "{path}\n{name}")?;
    Ok(Leftover { copy, name, origin, _note: note })
}
