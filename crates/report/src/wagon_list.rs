//! What was guessed, doubted or left out in a wagon list.

use polureis_files::{ListWarning, Note, WagonField};

use crate::files::listed;
use crate::{Translator, say};

/// A cell or a row is quoted up to this many letters.
const LONGEST_QUOTE: usize = 60;

impl Translator {
    pub fn wagon_field(&self, field: WagonField) -> String {
        self.get(match field {
            WagonField::Number => "list-field-number",
            WagonField::Type => "list-field-type",
            WagonField::Load => "list-field-load",
            WagonField::Tare => "list-field-tare",
            WagonField::Length => "list-field-length",
            WagonField::Axles => "list-field-axles",
            WagonField::Destination => "list-field-destination",
            WagonField::Cargo => "list-field-cargo",
            WagonField::Dangerous => "list-field-dangerous",
            WagonField::NoKick => "list-field-no-kick",
            WagonField::Track => "list-field-track",
            WagonField::Position => "list-field-position",
            WagonField::ArrivedAt => "list-field-arrived",
            WagonField::Train => "list-field-train",
            WagonField::Owner => "list-field-owner",
            WagonField::Consignee => "list-field-consignee",
            WagonField::State => "list-field-state",
            other => return format!("{other:?}"),
        })
    }

    pub fn list_warning(&self, warning: &ListWarning) -> String {
        use ListWarning::*;
        let on = |line: &usize, text: String| say!(self, "list-on-line", line = line.to_string(), text = text);
        let of = |line: &usize, number: &String, text: String| {
            say!(self, "list-of-wagon", line = line.to_string(), number = number, text = text)
        };
        let about = |key: &str, wagons: &[(usize, String)]| {
            let numbers: Vec<_> = wagons.iter().map(|(_, number)| number.clone()).collect();
            say!(self, key, count = numbers.len(), numbers = listed(&numbers))
        };
        let tonnes = |mass_t: &f64| say!(self, "unit-t", value = self.short_number(*mass_t, 3));
        match warning {
            EncodingGuessed { encoding } => self.note(&Note::EncodingGuessed { encoding }),
            OtherSheets { taken, others } => say!(self, "list-other-sheets", taken = taken, others = listed(others)),
            SeveralMessages { lines } => {
                let lines: Vec<_> = lines.iter().map(usize::to_string).collect();
                say!(self, "list-several-messages", lines = listed(&lines))
            }
            ListedFromTail { line } => on(line, self.get("list-from-tail")),
            MessageUnclosed { line } => on(line, self.get("list-unclosed")),
            ColumnGuessed { column, field } => {
                say!(self, "list-column-guessed", column = *column, field = self.wagon_field(*field))
            }
            NoNumberColumn => self.get("list-no-number-column"),
            NoLoadColumn => self.get("list-no-load-column"),
            UnitAssumed { in_kg } => self.get(if *in_kg { "list-kilograms-assumed" } else { "list-tonnes-assumed" }),
            ThousandsAssumed { line, value, load_t } => {
                on(line, say!(self, "list-thousands", value = quoted(value), load = tonnes(load_t)))
            }
            TotalsSkipped { line } => on(line, self.get("list-totals")),
            RowSkipped { line, text } => on(line, say!(self, "list-skipped", text = quoted(text))),
            ExtraCells { line, number } => of(line, number, self.get("list-extra-cells")),
            BadCheckDigit { line, number } => of(line, number, self.get("list-check-digit")),
            OwnNumber { line, number } => of(line, number, self.get("list-own-number")),
            RepeatedNumber { line, number, first_line } => {
                of(line, number, say!(self, "list-repeated", first = first_line.to_string()))
            }
            UnknownType { line, number, value, kind } => {
                of(line, number, say!(self, "list-unknown-type", value = quoted(value), kind = self.wagon_type(kind)))
            }
            TypeAssumed { wagons } => about("list-type-assumed", wagons),
            LoadsBlank { wagons } => about("list-loads-blank", wagons),
            BadLoad { line, number, value } => of(line, number, say!(self, "list-bad-load", value = quoted(value))),
            BadFigure { line, number, field, value } => {
                of(line, number, say!(self, "list-bad-figure", field = self.wagon_field(*field), value = quoted(value)))
            }
            NotUnderstood { line, number, field, value } => of(
                line,
                number,
                say!(self, "list-not-understood", field = self.wagon_field(*field), value = quoted(value)),
            ),
            MarkAssumed { line, number, field, value } => {
                of(line, number, say!(self, "list-mark", field = self.wagon_field(*field), value = quoted(value)))
            }
            Overloaded { line, number, load_t, capacity_t } => {
                of(line, number, say!(self, "list-overloaded", load = tonnes(load_t), capacity = tonnes(capacity_t)))
            }
            other => format!("{other:?}"),
        }
    }
}

fn quoted(text: &str) -> String {
    text.char_indices().nth(LONGEST_QUOTE).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
