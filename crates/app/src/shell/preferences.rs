use std::path::{Path, PathBuf};

use polureis_report::{Language, Translator};
use serde::{Deserialize, Serialize};

use crate::work::SavedMap;

const MOST_RECENT_FILES: usize = 8;

/// What the program remembers of a person between starts.
#[derive(Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Preferences {
    /// A language tag; absent until the person chooses one.
    language: Option<String>,
    pub recent_files: Vec<PathBuf>,
    /// The newest first.
    pub saved_maps: Vec<SavedMap>,
    #[serde(skip, default = "Language::of_system")]
    system_language: Language,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            language: None,
            recent_files: Vec::new(),
            saved_maps: Vec::new(),
            system_language: Language::of_system(),
        }
    }
}

impl Preferences {
    pub(crate) fn words(&self) -> &'static Translator {
        Translator::of(self.language.as_deref().and_then(Language::from_tag).unwrap_or(self.system_language))
    }

    pub(crate) fn set_language(&mut self, language: Language) {
        self.language = Some(language.tag().to_owned());
    }

    pub(crate) fn remember(&mut self, path: &Path) {
        self.recent_files.retain(|known| known != path);
        self.recent_files.insert(0, path.to_owned());
        self.recent_files.truncate(MOST_RECENT_FILES);
    }
}
