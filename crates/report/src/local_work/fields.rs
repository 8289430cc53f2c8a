//! One cell of the day's tables, to and from text.

use polureis_dispatch::forecast::Action;
use polureis_files::Catalogue;
use polureis_yard::{Stock, parse_number};

use super::times::{read_time, time_text};
use crate::{Language, Words, say};

pub(super) enum Field<'a> {
    Text(&'a mut String),
    Names(&'a mut Vec<String>),
    /// A known type brings its length and tare.
    Kind {
        name: &'a mut String,
        length_m: &'a mut f64,
        tare_t: &'a mut f64,
    },
    Kinds(&'a mut Vec<String>),
    Locomotive(&'a mut String),
    Number(&'a mut f64),
    MaybeNumber(&'a mut Option<f64>),
    Count(&'a mut u32),
    MaybeCount(&'a mut Option<u32>),
    /// With the earliest time that a text with no day can mean.
    Time(&'a mut f64, f64),
    Flag(&'a mut bool),
    Loaded(&'a mut Option<bool>),
    Action(&'a mut Action, &'static [Action]),
    After(&'a mut Option<Action>),
}

pub(super) const LANGUAGES: [Language; 2] = [Language::English, Language::Russian];

/// Without case, spaces or signs.
pub(super) fn bare(text: &str) -> String {
    text.to_lowercase().replace('ё', "е").replace(|sign: char| !sign.is_alphanumeric() && sign != '№', "")
}

/// The value that has this word in either language.
fn meant<T: Copy>(text: &str, values: &[T], word: impl Fn(&Words, T) -> String) -> Option<T> {
    let is_called =
        |value: &T| LANGUAGES.iter().any(|&language| bare(&word(Words::of(language), *value)) == bare(text));
    values.iter().copied().find(is_called)
}

fn flag_word(words: &Words, flag: bool) -> String {
    words.get(if flag { "field-yes" } else { "field-no" })
}

fn load_word(words: &Words, loaded: bool) -> String {
    words.get(if loaded { "local-loaded" } else { "local-empty" })
}

fn action(text: &str, allowed: &[Action]) -> Option<Action> {
    // The words of the JSON format are the variants' names.
    meant(text, allowed, Words::local_action).or_else(|| meant(text, allowed, |_, action| format!("{action:?}")))
}

fn count(text: &str) -> Option<u32> {
    parse_number(text).and_then(|number| Some(number as u32).filter(|&whole| f64::from(whole) == number))
}

/// As in `1,050`. A limit is never given to three decimals, but is often above a thousand.
fn may_be_thousands(text: &str) -> bool {
    let parts = text.split_once([',', '.']).filter(|parts| (1..=3).contains(&parts.0.len()) && parts.1.len() == 3);
    parts.is_some() && !text.starts_with('0') && parse_number(text).is_some()
}

fn names(text: &str) -> impl Iterator<Item = &str> {
    text.split([';', ',']).map(str::trim).filter(|name| !name.is_empty())
}

fn kind_name(text: &str, own: &Stock) -> String {
    Catalogue::wagon_type_called(text, own).map_or(text, |kind| &kind.name).to_owned()
}

impl Field<'_> {
    pub(super) fn text(&self, words: &Words) -> String {
        let number = |value: f64| words.short_number(value, 3);
        match self {
            Self::Text(text) => (*text).clone(),
            Self::Names(names) => names.join(", "),
            Self::Kind { name, .. } => words.wagon_type(name),
            Self::Kinds(kinds) => {
                kinds.iter().map(|kind| words.wagon_type(kind).replace(',', "")).collect::<Vec<_>>().join(", ")
            }
            Self::Locomotive(name) => words.slot_locomotive(name),
            Self::Number(value) => number(**value),
            Self::MaybeNumber(value) => value.map(|value| words.short_number(value, 2)).unwrap_or_default(),
            Self::Count(count) => count.to_string(),
            Self::MaybeCount(count) => count.map(|count| count.to_string()).unwrap_or_default(),
            Self::Time(at_min, earliest_min) => time_text(**at_min, *earliest_min),
            Self::Flag(flag) => flag_word(words, **flag),
            Self::Loaded(loaded) => loaded.map(|loaded| load_word(words, loaded)).unwrap_or_default(),
            Self::Action(action, _) => words.local_action(**action),
            Self::After(action) => action.map(|action| words.local_action(action)).unwrap_or_default(),
        }
    }

    /// All that it can hold, if that is a few words.
    pub(super) fn choices(&self, words: &Words) -> Option<Vec<String>> {
        let actions = |actions: &[Action]| actions.iter().map(|&action| words.local_action(action)).collect::<Vec<_>>();
        Some(match self {
            Self::Flag(_) => vec![flag_word(words, false), flag_word(words, true)],
            Self::Loaded(_) => vec![String::new(), load_word(words, true), load_word(words, false)],
            Self::Action(_, allowed) => actions(allowed),
            Self::After(_) => [vec![String::new()], actions(&Action::OF_CHAINS)].concat(),
            _ => return None,
        })
    }

    pub(super) fn set(mut self, text: &str, own: &Stock, words: &Words) -> Result<(), String> {
        let text = text.trim();
        if matches!(self, Self::MaybeNumber(_) | Self::MaybeCount(_)) && may_be_thousands(text) {
            return Err(say!(words, "local-thousands", text = text));
        }
        self.read(if text.chars().all(|sign| "-–—".contains(sign)) { "" } else { text }, own).ok_or_else(|| {
            match (self.choices(words), self) {
                (Some(mut choices), _) => {
                    choices.retain(|choice| !choice.is_empty());
                    say!(words, "local-not-a-choice", text = text, choices = choices.join(", "))
                }
                (_, Self::Time(..)) => say!(words, "local-not-a-time", text = text),
                (_, Self::Count(_) | Self::MaybeCount(_)) => say!(words, "local-not-a-count", text = text),
                _ => say!(words, "local-not-a-number", text = text),
            }
        })
    }

    fn read(&mut self, text: &str, own: &Stock) -> Option<()> {
        fn maybe<T>(text: &str, read: impl Fn(&str) -> Option<T>) -> Option<Option<T>> {
            if text.is_empty() { Some(None) } else { read(text).map(Some) }
        }
        match self {
            Self::Text(old) => text.clone_into(old),
            Self::Names(old) => **old = names(text).map(str::to_owned).collect(),
            Self::Kind { name, length_m, tare_t } => {
                if let Some(kind) = Catalogue::wagon_type_called(text, own) {
                    (**length_m, **tare_t) = (kind.length_m, kind.tare_t);
                }
                **name = kind_name(text, own);
            }
            Self::Kinds(old) => **old = names(text).map(|name| kind_name(name, own)).collect(),
            Self::Locomotive(old) => {
                let (series, number) = text.split_at(text.rfind('-').unwrap_or(text.len()));
                let known = |name| Catalogue::standard().locomotive(name).map(|entry| entry.locomotive.name.clone());
                **old = known(text).or_else(|| Some(known(series)? + number)).unwrap_or_else(|| text.to_owned());
            }
            Self::Number(old) => **old = maybe(text, parse_number)?.unwrap_or(0.0),
            Self::MaybeNumber(old) => **old = maybe(text, parse_number)?,
            Self::Count(old) => **old = maybe(text, count)?.unwrap_or(0),
            Self::MaybeCount(old) => **old = maybe(text, count)?,
            Self::Time(old, earliest_min) => **old = read_time(text, *earliest_min)?,
            Self::Flag(old) => {
                **old = match text.to_lowercase().as_str() {
                    "" | "0" | "false" | "ложь" | "n" => false,
                    "1" | "+" | "true" | "истина" | "y" => true,
                    _ => meant(text, &[false, true], flag_word)?,
                }
            }
            Self::Loaded(old) => **old = maybe(text, |text| meant(text, &[false, true], load_word))?,
            Self::Action(old, allowed) => **old = action(text, allowed)?,
            Self::After(old) => **old = maybe(text, |text| action(text, &Action::OF_CHAINS))?,
        }
        Some(())
    }
}
