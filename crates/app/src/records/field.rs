//! One value of a record, as text and on the screen.

use egui::Ui;
use polureis_files::Catalogue;
use polureis_report::{Words, clock_time, parse_clock_time, say};
use polureis_yard::{Wagon, parse_number};

use super::Sheet;
use crate::editing::{choice_box, text_cell};
use crate::widgets::named;

/// An enum whose values a person chooses from.
pub(crate) trait Keyed: Copy + PartialEq + 'static {
    /// Each with the key of its name.
    const ALL: &[(Self, &str)];
}

pub(crate) trait Choice {
    fn keys(&self) -> Vec<&'static str>;
    fn key(&self) -> &'static str;
    fn choose(&mut self, key: &str);
}

impl<T: Keyed> Choice for T {
    fn keys(&self) -> Vec<&'static str> {
        T::ALL.iter().map(|choice| choice.1).collect()
    }

    fn key(&self) -> &'static str {
        T::ALL.iter().find(|choice| choice.0 == *self).map_or("", |choice| choice.1)
    }

    fn choose(&mut self, key: &str) {
        *self = T::ALL.iter().find(|choice| choice.1 == key).map_or(*self, |choice| choice.0);
    }
}

pub(crate) enum Field<'a> {
    Text(&'a mut String),
    MaybeText(&'a mut Option<String>),
    /// Typed with commas or spaces between them.
    Words(&'a mut Vec<String>),
    Number(&'a mut f64),
    MaybeNumber(&'a mut Option<f64>),
    Count(&'a mut u32),
    Clock(&'a mut f64),
    MaybeClock(&'a mut Option<f64>),
    Flag(&'a mut bool),
    Choice(&'a mut dyn Choice),
    /// Choosing a type gives the wagon its figures.
    WagonType(&'a mut Wagon),
    /// The name of a locomotive type.
    Series(&'a mut String),
    /// A button that opens the record's wagons.
    Wagons(&'a [Wagon]),
    /// It does not apply to this record.
    Absent,
}

/// What a person did to a field, besides changing it.
pub(super) enum Deed {
    Opened,
    Mistyped(String),
}

impl Field<'_> {
    pub(super) fn text(&self, words: &Words) -> String {
        match self {
            Self::Text(text) | Self::Series(text) => (*text).clone(),
            Self::MaybeText(text) => (*text).clone().unwrap_or_default(),
            Self::Words(list) => list.join(", "),
            Self::Number(number) => words.short_number(**number, 3),
            Self::MaybeNumber(number) => number.map(|number| words.short_number(number, 3)).unwrap_or_default(),
            Self::Count(count) => count.to_string(),
            Self::Clock(at_min) => clock_time(**at_min),
            Self::MaybeClock(at_min) => at_min.map(clock_time).unwrap_or_default(),
            Self::Flag(is_set) => words.get(if **is_set { "field-yes" } else { "field-no" }),
            Self::Choice(choice) => words.get(choice.key()),
            Self::WagonType(wagon) => words.wagon_type(wagon.kind.as_deref().unwrap_or_default()),
            Self::Wagons(_) | Self::Absent => String::new(),
        }
    }

    /// Takes typed or imported text. The error is worded.
    pub(super) fn set(self, sheet: &Sheet, text: &str) -> Result<(), String> {
        let (words, text) = (sheet.look.words, text.trim());
        let given = Some(text).filter(|text| !text.is_empty());
        let number = |text| parse_number(text).ok_or_else(|| say!(words, "records-not-number", text = text));
        let clock = |text: &str| {
            // Spreadsheets add seconds.
            let short = text.strip_suffix(":00").filter(|short| short.contains(':')).unwrap_or(text);
            parse_clock_time(short, sheet.earliest_min).ok_or_else(|| say!(words, "clock-unreadable", text = text))
        };
        let one_of = |keys: &[&'static str]| {
            let names = || keys.iter().map(|key| words.get(key)).collect::<Vec<_>>().join(", ");
            let found = keys.iter().copied().find(|key| super::is_name_of(text, key));
            found.ok_or_else(|| say!(words, "records-not-choice", text = text, choices = names()))
        };
        match self {
            Self::Text(value) | Self::Series(value) => *value = text.to_owned(),
            Self::MaybeText(value) => *value = given.map(str::to_owned),
            Self::Words(value) => {
                *value = text.split([',', ';', ' ']).filter(|word| !word.is_empty()).map(str::to_owned).collect();
            }
            Self::Number(value) => *value = number(text)?,
            Self::MaybeNumber(value) => *value = given.map(number).transpose()?,
            Self::Count(value) => {
                let whole = Some(number(text)?).filter(|&number| f64::from(number as u32) == number);
                *value = whole.ok_or_else(|| say!(words, "records-not-count", text = text))? as u32;
            }
            Self::Clock(value) => *value = clock(text)?,
            Self::MaybeClock(value) => *value = given.map(clock).transpose()?,
            Self::Flag(value) if ["", "0", "1"].contains(&text) => *value = text == "1",
            Self::Flag(value) => *value = one_of(&["field-yes", "field-no"])? == "field-yes",
            Self::Choice(value) => value.choose(one_of(&value.keys())?),
            Self::WagonType(_) | Self::Wagons(_) | Self::Absent => {}
        }
        Ok(())
    }

    /// `name` must be unique in `ui`.
    pub(super) fn show(self, ui: &mut Ui, sheet: &Sheet, name: &str, is_open: bool) -> Option<Deed> {
        let (look, words, catalogue) = (sheet.look, sheet.look.words, Catalogue::standard());
        match self {
            Self::Flag(value) => drop(named(ui.checkbox(value, ""), name)),
            Self::Choice(value) => {
                let choices: Vec<_> = value.keys().into_iter().map(|key| (key, words.get(key))).collect();
                value.choose(choice_box(ui, look, name, Some(value.key()), &choices)?);
            }
            Self::WagonType(wagon) => {
                let kinds = || catalogue.wagon_types_with(sheet.stock);
                let choices: Vec<_> = kinds().map(|kind| (kind.name.clone(), words.wagon_type(&kind.name))).collect();
                let chosen = choice_box(ui, look, name, wagon.kind.clone(), &choices)?;
                let kind = kinds().find(|kind| kind.name == chosen)?;
                (wagon.kind, wagon.length_m, wagon.axles, wagon.tare_t) =
                    (Some(chosen), kind.length_m, kind.axles, kind.tare_t);
            }
            Self::Series(value) => {
                let known = catalogue.locomotives_with(sheet.stock);
                let choices: Vec<_> = known.map(|known| (known.name.clone(), words.locomotive(known))).collect();
                *value = choice_box(ui, look, name, Some(value.clone()), &choices)?;
            }
            Self::Wagons(wagons) => {
                let text = if wagons.is_empty() { words.get("records-no-wagons") } else { words.wagons(wagons) };
                let button = egui::Button::new(format!("{text} ▸")).selected(is_open);
                return named(ui.add(button), name).clicked().then_some(Deed::Opened);
            }
            Self::Absent => {}
            _ => {
                let text = self.text(words);
                let hint = if text.is_empty() { "—" } else { "" };
                return self.set(sheet, &text_cell(ui, look, name, text, hint.into())?).err().map(Deed::Mistyped);
            }
        }
        None
    }
}
