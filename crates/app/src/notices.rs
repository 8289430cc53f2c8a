//! What the person is to be told. Notices keep their facts and not their words, so they follow a change of language.

use std::path::PathBuf;
use std::time::Instant;

use polureis_files::{FileError, Note};
use polureis_report::{Language, Translator, say};
use polureis_scan::ScanError;

use crate::work::ScanTrouble;

type Wording = Box<dyn Fn(&Translator) -> String>;

#[derive(Default)]
pub(crate) struct Notices {
    /// What has just gone wrong, until it is dismissed or something else does.
    pub error: Option<Wording>,
    /// What a command did that the person may not expect, until it is dismissed or the plan is another.
    pub remark: Option<(String, Wording)>,
    /// The file that the error is about, if a rescue may read some of it.
    pub damaged: Option<PathBuf>,
    /// What the person should keep in mind, until it is dismissed.
    pub warning: Option<Wording>,
    /// The last export, and when it was written.
    pub written: Option<(PathBuf, Instant)>,
    /// What was guessed in reading a file, with the history's opening that it is about.
    pub notes: Option<(usize, Vec<Note>)>,
}

impl Notices {
    pub(crate) fn error(&mut self, wording: impl Fn(&Translator) -> String + 'static) {
        log::warn!("{}", wording(Translator::of(Language::English)));
        self.error = Some(Box::new(wording));
        self.damaged = None;
    }

    pub(crate) fn warn(&mut self, wording: impl Fn(&Translator) -> String + 'static) {
        log::info!("{}", wording(Translator::of(Language::English)));
        self.warning = Some(Box::new(wording));
    }

    /// Some work panicked.
    pub(crate) fn internal_error(&mut self) {
        self.error(|words| match crate::log_file::path() {
            Some(path) => say!(words, "app-internal-error-logged", file = path.display().to_string()),
            None => words.get("app-internal-error"),
        });
    }

    pub(crate) fn remark_on_plan(&mut self, title: String, wording: impl Fn(&Translator) -> String + 'static) {
        self.remark = Some((title, Box::new(wording)));
    }

    pub(crate) fn file_error(&mut self, error: FileError) {
        self.error(move |words| words.file_error(&error));
    }

    pub(crate) fn scan_error(&mut self, trouble: ScanTrouble) {
        self.error(move |words| match &trouble {
            ScanTrouble::File(error) => words.file_error(error),
            ScanTrouble::Picture(file, Some(error)) => format!("{file}: {}", scan_error(words, error)),
            ScanTrouble::Picture(file, None) => format!("{file}: {}", words.get("app-file-failed")),
        });
    }

    pub(crate) fn clear_error(&mut self) {
        self.error = None;
    }
}

/// Worded here, so that the command line need not be built with the picture decoders.
fn scan_error(words: &Translator, error: &ScanError) -> String {
    match error {
        ScanError::UnknownFormat => words.get("file-not-a-picture"),
        ScanError::Damaged { detail } => words.with_detail("file-damaged", detail),
        ScanError::TooLarge { width, height, most_megapixels } => {
            say!(
                words,
                "file-picture-too-large",
                size = format!("{width} × {height}"),
                limit = most_megapixels.to_string()
            )
        }
        ScanError::NoSuchPage { page, pages } => say!(words, "file-no-such-page", page = page + 1, pages = *pages),
        ScanError::Locked => words.get("file-locked"),
        other => other.to_string(),
    }
}
