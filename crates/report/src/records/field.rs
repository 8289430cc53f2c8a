//! One value of a record, to and from text.

use polureis_files::Catalogue;
use polureis_yard::{Stock, Wagon, parse_number};

use super::times::{read_time, time_text};
use crate::{Language, Translator, say};

/// What a table shows. Each is changed by its text; a flag by `1` and `0`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cell {
    Text(String),
    Flag(bool),
    /// The present word, and all that it can hold.
    Choice(String, Vec<String>),
    /// A summary of the record's wagons, which have a table of their own.
    Wagons(String),
    /// It does not apply to this record.
    Absent,
}

impl Cell {
    pub(super) fn into_text(self, words: &Translator) -> String {
        match self {
            Self::Text(text) | Self::Choice(text, _) => text,
            Self::Flag(flag) => words.get(if flag { "field-yes" } else { "field-no" }),
            Self::Wagons(_) | Self::Absent => String::new(),
        }
    }
}

pub(crate) enum Field<'a> {
    Text(&'a mut String),
    MaybeText(&'a mut Option<String>),
    Names(&'a mut Vec<String>),
    /// Like names, but a space parts them too.
    Codes(&'a mut Vec<String>),
    /// Any name. A known type brings its length and tare.
    Kind {
        name: &'a mut String,
        length_m: &'a mut f64,
        tare_t: &'a mut f64,
    },
    Kinds(&'a mut Vec<String>),
    /// One of the known types, which gives the wagon its figures.
    WagonType(&'a mut Wagon),
    /// Any name, such as a series with a number.
    Locomotive(&'a mut String),
    /// One of the known types of locomotive.
    Series(&'a mut String),
    Number(&'a mut f64),
    /// A number that is often above a thousand.
    Limit(&'a mut f64),
    MaybeNumber(&'a mut Option<f64>),
    Count(&'a mut u32),
    MaybeCount(&'a mut Option<u32>),
    /// With the earliest time that a text with no day can mean.
    Time(&'a mut f64, f64),
    MaybeTime(&'a mut Option<f64>, f64),
    Flag(&'a mut bool),
    /// The keys of the present word and of all, and what takes the place of the chosen one.
    Choice(&'static str, Vec<&'static str>, Box<dyn FnMut(usize) + 'a>),
    Wagons(&'a [Wagon]),
    Absent,
}

pub(super) const LANGUAGES: [Language; 2] = [Language::English, Language::Russian];

/// Without case, spaces or signs.
pub(super) fn bare(text: &str) -> String {
    text.to_lowercase().replace('ё', "е").replace(|sign: char| !sign.is_alphanumeric() && sign != '№', "")
}

fn word(words: &Translator, key: &str) -> String {
    if key.is_empty() { String::new() } else { words.get(key) }
}

/// The place of the key that has this word in either language, or that ends in it, as the JSON format's words do.
fn meant(text: &str, keys: &[&str]) -> Option<usize> {
    let text = bare(text);
    let is_worded = |key: &&str| LANGUAGES.iter().any(|&language| bare(&word(Translator::of(language), key)) == text);
    keys.iter().position(is_worded).or_else(|| keys.iter().position(|key| key.rsplit('-').next() == Some(&text)))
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

impl<'a> Field<'a> {
    /// One of a few values. An empty key stands for an empty cell.
    pub(crate) fn choice<T: Copy>(value: &'a mut T, all: &[T], key: fn(T) -> &'static str) -> Self {
        let (all, keys) = (all.to_vec(), all.iter().copied().map(key).collect());
        Self::Choice(key(*value), keys, Box::new(move |place| *value = all.get(place).copied().unwrap_or(*value)))
    }

    pub(super) fn cell(&self, words: &Translator, own: &Stock) -> Cell {
        Cell::Text(match self {
            Self::Text(text) => (*text).clone(),
            Self::MaybeText(text) => (*text).clone().unwrap_or_default(),
            Self::Names(names) | Self::Codes(names) => names.join(", "),
            Self::Kind { name, .. } => words.wagon_type(name),
            Self::Kinds(kinds) => {
                kinds.iter().map(|kind| words.wagon_type(kind).replace(',', "")).collect::<Vec<_>>().join(", ")
            }
            Self::Locomotive(name) => words.slot_locomotive(name),
            Self::Number(value) => words.short_number(**value, 3),
            Self::Limit(value) => words.short_number(**value, 2),
            Self::MaybeNumber(value) => value.map(|value| words.short_number(value, 2)).unwrap_or_default(),
            Self::Count(count) => count.to_string(),
            Self::MaybeCount(count) => count.map(|count| count.to_string()).unwrap_or_default(),
            Self::Time(at_min, from_min) => time_text(**at_min, *from_min),
            Self::MaybeTime(at_min, from_min) => at_min.map(|at_min| time_text(at_min, *from_min)).unwrap_or_default(),
            Self::WagonType(wagon) => {
                let all = Catalogue::standard().wagon_types_with(own).map(|kind| words.wagon_type(&kind.name));
                return Cell::Choice(words.wagon_type(wagon.kind.as_deref().unwrap_or_default()), all.collect());
            }
            Self::Series(name) => {
                let all = || Catalogue::standard().locomotives_with(own);
                let shown = all().find(|known| known.name == **name).map(|known| words.locomotive(known));
                let all = all().map(|known| words.locomotive(known)).collect();
                return Cell::Choice(shown.unwrap_or_else(|| (*name).clone()), all);
            }
            Self::Choice(key, keys, _) => {
                return Cell::Choice(word(words, key), keys.iter().map(|key| word(words, key)).collect());
            }
            Self::Flag(flag) => return Cell::Flag(**flag),
            Self::Wagons([]) => return Cell::Wagons(words.get("records-no-wagons")),
            Self::Wagons(wagons) => return Cell::Wagons(words.wagons(wagons)),
            Self::Absent => return Cell::Absent,
        })
    }

    /// Takes typed or imported text. A dash empties the cell.
    pub(super) fn set(mut self, words: &Translator, own: &Stock, text: &str) -> Result<(), String> {
        let text = text.trim();
        if matches!(self, Self::Limit(_) | Self::MaybeNumber(_) | Self::MaybeCount(_)) && may_be_thousands(text) {
            return Err(say!(words, "records-thousands", text = text));
        }
        let none_of = |mut choices: Vec<String>| {
            choices.retain(|choice| !choice.is_empty());
            say!(words, "records-not-choice", text = text, choices = choices.join(", "))
        };
        let read = self.read(words, own, if text.chars().all(|sign| "-–—".contains(sign)) { "" } else { text });
        read.ok_or_else(|| match (self.cell(words, own), self) {
            (Cell::Choice(_, choices), _) => none_of(choices),
            (Cell::Flag(_), _) => none_of([false, true].map(|flag| Cell::Flag(flag).into_text(words)).into()),
            (_, Self::Time(..) | Self::MaybeTime(..)) => say!(words, "records-not-time", text = text),
            (_, Self::Count(_) | Self::MaybeCount(_)) => say!(words, "records-not-count", text = text),
            _ => say!(words, "records-not-number", text = text),
        })
    }

    fn read(&mut self, words: &Translator, own: &Stock, text: &str) -> Option<()> {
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
            Self::MaybeText(old) => **old = maybe(text, |text| Some(text.to_owned()))?,
            Self::Codes(old) => **old = names(text).flat_map(str::split_whitespace).map(str::to_owned).collect(),
            Self::WagonType(wagon) => {
                let kind =
                    Catalogue::standard().wagon_types_with(own).find(|kind| words.wagon_type(&kind.name) == text)?;
                (wagon.kind, wagon.length_m, wagon.axles, wagon.tare_t) =
                    (Some(kind.name.clone()), kind.length_m, kind.axles, kind.tare_t);
            }
            Self::Series(old) => {
                let mut all = Catalogue::standard().locomotives_with(own);
                old.clone_from(&all.find(|known| words.locomotive(known) == text)?.name);
            }
            Self::Number(old) | Self::Limit(old) => **old = maybe(text, parse_number)?.unwrap_or(0.0),
            Self::MaybeNumber(old) => **old = maybe(text, parse_number)?,
            Self::Count(old) => **old = maybe(text, count)?.unwrap_or(0),
            Self::MaybeCount(old) => **old = maybe(text, count)?,
            Self::Time(old, earliest_min) => **old = read_time(text, *earliest_min)?,
            Self::MaybeTime(old, earliest_min) => **old = maybe(text, |text| read_time(text, *earliest_min))?,
            Self::Flag(old) => {
                **old = match text.to_lowercase().as_str() {
                    "" | "0" | "false" | "ложь" | "n" => false,
                    "1" | "+" | "true" | "истина" | "y" => true,
                    _ => meant(text, &["field-no", "field-yes"])? == 1,
                }
            }
            Self::Choice(_, keys, choose) => choose(meant(text, keys)?),
            Self::Wagons(_) | Self::Absent => {}
        }
        Some(())
    }
}
