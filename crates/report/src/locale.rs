//! How a language writes numbers, dates and lists. A new language adds its row here, and no code asks which it is.

use crate::Language;

pub(crate) struct Locale {
    pub decimal_mark: char,
    /// What a spreadsheet program set to this language expects between the cells of a CSV file.
    pub csv_delimiter: u8,
    /// `strftime` patterns.
    pub date: &'static str,
    pub day_and_month: &'static str,
}

const ENGLISH: Locale = Locale { decimal_mark: '.', csv_delimiter: b',', date: "%Y-%m-%d", day_and_month: "%d.%m" };
const RUSSIAN: Locale = Locale { decimal_mark: ',', csv_delimiter: b';', date: "%d.%m.%Y", day_and_month: "%d.%m" };

impl Locale {
    pub(crate) fn of(language: Language) -> &'static Self {
        match language {
            Language::English => &ENGLISH,
            Language::Russian => &RUSSIAN,
        }
    }

    pub(crate) fn has_decimal_comma(&self) -> bool {
        self.decimal_mark == ','
    }
}
