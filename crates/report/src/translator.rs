use std::sync::LazyLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};

use crate::locale::Locale;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    English,
    Russian,
}

impl Language {
    /// Russian on a system set to Russian, and otherwise English.
    pub fn of_system() -> Self {
        sys_locale::get_locale().and_then(|tag| Self::from_tag(&tag)).unwrap_or(Self::English)
    }

    /// Reads a tag such as `ru`, `ru-RU` or `en_GB.UTF-8`.
    pub fn from_tag(tag: &str) -> Option<Self> {
        let language = tag.split(['-', '_', '.']).next()?;
        [Self::English, Self::Russian].into_iter().find(|known| known.tag().eq_ignore_ascii_case(language))
    }

    pub fn tag(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Russian => "ru",
        }
    }
}

/// What fills a gap in a sentence. A count also chooses the plural form.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Argument {
    Text(String),
    Count(usize),
}

impl From<String> for Argument {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl<T: AsRef<str> + ?Sized> From<&T> for Argument {
    fn from(text: &T) -> Self {
        Self::Text(text.as_ref().to_owned())
    }
}

impl From<usize> for Argument {
    fn from(count: usize) -> Self {
        Self::Count(count)
    }
}

/// A sentence with its gaps filled: `say!(words, "key", name = value)`.
#[macro_export]
macro_rules! say {
    ($words:expr, $key:expr $(, $name:ident = $value:expr)* $(,)?) => {
        $words.sentence($key, &[$((stringify!($name), $crate::Argument::from($value))),*])
    };
}

/// The key for a variant that another crate may add. Clippy refuses the build as soon as one really does.
pub(crate) const UNWORDED: &str = "?";

/// All the sentences of one language.
pub struct Translator {
    language: Language,
    bundle: FluentBundle<FluentResource>,
}

macro_rules! sources {
    ($tag:literal) => {
        [
            include_str!(concat!("../../../assets/i18n/", $tag, "/railway.ftl")),
            include_str!(concat!("../../../assets/i18n/", $tag, "/files.ftl")),
            include_str!(concat!("../../../assets/i18n/", $tag, "/wagons.ftl")),
            include_str!(concat!("../../../assets/i18n/", $tag, "/round.ftl")),
            include_str!(concat!("../../../assets/i18n/", $tag, "/hump.ftl")),
            include_str!(concat!("../../../assets/i18n/", $tag, "/records.ftl")),
            include_str!(concat!("../../../assets/i18n/", $tag, "/local-work.ftl")),
            include_str!(concat!("../../../assets/i18n/", $tag, "/window.ftl")),
            include_str!(concat!("../../../assets/i18n/", $tag, "/editor.ftl")),
            include_str!(concat!("../../../assets/i18n/", $tag, "/plans.ftl")),
            include_str!(concat!("../../../assets/i18n/", $tag, "/tasks.ftl")),
            include_str!(concat!("../../../assets/i18n/", $tag, "/planner.ftl")),
            include_str!(concat!("../../../assets/i18n/", $tag, "/journal.ftl")),
            include_str!(concat!("../../../assets/i18n/", $tag, "/board.ftl")),
            include_str!(concat!("../../../assets/i18n/", $tag, "/crew.ftl")),
            include_str!(concat!("../../../assets/i18n/", $tag, "/shift.ftl")),
        ]
    };
}

impl Translator {
    pub fn of(language: Language) -> &'static Self {
        static ENGLISH: LazyLock<Translator> = LazyLock::new(|| Translator::load(Language::English, &sources!("en")));
        static RUSSIAN: LazyLock<Translator> = LazyLock::new(|| Translator::load(Language::Russian, &sources!("ru")));
        match language {
            Language::English => &ENGLISH,
            Language::Russian => &RUSSIAN,
        }
    }

    fn load(language: Language, sources: &[&str]) -> Self {
        let locale: unic_langid::LanguageIdentifier = language.tag().parse().unwrap_or_default();
        let mut bundle = FluentBundle::new_concurrent(vec![locale]);
        // The marks that isolate right-to-left text would be drawn as empty boxes.
        bundle.set_use_isolating(false);
        for &source in sources {
            bundle.add_resource_overriding(FluentResource::try_new(source.to_owned()).unwrap_or_else(|(read, _)| read));
        }
        Self { language, bundle }
    }

    pub fn language(&self) -> Language {
        self.language
    }

    pub(crate) fn locale(&self) -> &'static Locale {
        Locale::of(self.language)
    }

    /// A sentence with no gaps.
    pub fn get(&self, key: &str) -> String {
        self.sentence(key, &[])
    }

    /// `None` if there is no such sentence, for keys that are made from data.
    pub fn find(&self, key: &str) -> Option<String> {
        self.bundle.has_message(key).then(|| self.get(key))
    }

    /// An unknown key comes back as it is. See [`say!`].
    pub fn sentence(&self, key: &str, arguments: &[(&str, Argument)]) -> String {
        let Some(pattern) = self.bundle.get_message(key).and_then(|message| message.value()) else {
            return key.to_owned();
        };
        let mut filled = FluentArgs::new();
        for (name, argument) in arguments {
            match argument {
                Argument::Text(text) => filled.set(*name, text.as_str()),
                Argument::Count(count) => filled.set(*name, *count),
            }
        }
        self.bundle.format_pattern(pattern, Some(&filled), &mut Vec::new()).into_owned()
    }
}

pub(crate) fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
