//! From a table's cells to wagons.

use std::ops::RangeInclusive;

use polureis_yard::{Stock, Wagon, WagonType};
use rustc_hash::FxHashMap;

use super::{ListWarning, WagonField, WagonList, WagonTable, cells, headings, kinds, marks};

const LONGEST_NUMBER: usize = 24;
/// The largest transporters carry 500 t.
const LOAD_T: RangeInclusive<f64> = 0.0..=500.0;
const TARE_T: RangeInclusive<f64> = 1.0..=400.0;
const LENGTH_M: RangeInclusive<f64> = 2.0..=100.0;
const AXLES: RangeInclusive<f64> = 2.0..=32.0;
/// A type's capacity is a typical one, and its models differ by about this much.
const CAPACITY_MARGIN: f64 = 1.05;

impl WagonTable {
    /// The wagons by the present mapping. A type in `own` goes before the catalogue's.
    pub fn wagons(&self, own: &Stock) -> WagonList {
        let mut list = WagonList { warnings: self.warnings.clone(), ..WagonList::default() };
        list.warnings.retain(|warning| match *warning {
            ListWarning::ColumnGuessed { column, field } => self.column(field) == Some(column - 1),
            _ => true,
        });
        if self.column(WagonField::Number).is_none() {
            list.warnings.push(ListWarning::NoNumberColumn);
            return list;
        }
        list.warnings.extend(self.load_warning());
        let named_width = self.headings.iter().rposition(|heading| !heading.is_empty()).filter(|&last| last > 0);
        let (mut first_lines, mut untyped, mut blank) = (FxHashMap::default(), Vec::new(), Vec::new());
        for whole @ &(line, ref row) in &self.rows {
            let Some(number) = self.number_in(row).filter(|number| !self.sums_up(number, row, &list.wagons)) else {
                list.warnings.push(skipped(line, row));
                continue;
            };
            let mut reading = Reading { table: self, row, line, number: number.clone(), warnings: &mut list.warnings };
            let (wagon, is_typed) = reading.wagon(own);
            let track_above = list.listed.last().map_or("", |above| above.track.as_str());
            let listed = self.listed(wagon, whole, track_above, &mut list.warnings);
            list.wagons.push(listed.wagon.clone());
            list.listed.push(listed);
            if named_width.is_some_and(|last| row.iter().skip(last + 1).any(|cell| !cell.is_empty())) {
                list.warnings.push(ListWarning::ExtraCells { line, number: number.clone() });
            }
            if self.column(WagonField::Load).is_some() && self.cell(row, WagonField::Load).is_empty() {
                blank.push((line, number.clone()));
            }
            if !is_typed {
                untyped.push((line, number.clone()));
            }
            if let Some(&first_line) = first_lines.get(&number) {
                list.warnings.push(ListWarning::RepeatedNumber { line, number, first_line });
            } else {
                first_lines.insert(number, line);
            }
        }
        if !blank.is_empty() {
            list.warnings.push(ListWarning::LoadsBlank { wagons: blank });
        }
        if !untyped.is_empty() {
            list.warnings.push(ListWarning::TypeAssumed { wagons: untyped });
        }
        list
    }

    fn load_warning(&self) -> Option<ListWarning> {
        if self.column(WagonField::Load).is_none() {
            return Some(ListWarning::NoLoadColumn);
        }
        let stated = if self.is_message { Some(false) } else { headings::unit_in_kg(self.heading(WagonField::Load)) };
        let mut loads = self.rows.iter().filter_map(|(_, row)| cells::decimal(self.cell(row, WagonField::Load)));
        (stated != Some(self.load_in_kg) && loads.any(|load| load > 0.0))
            .then_some(ListWarning::UnitAssumed { in_kg: self.load_in_kg })
    }

    /// `None` for a row that is not a wagon. A plant's number may be of any form, so the rest of the row decides.
    pub(super) fn number_in(&self, row: &[String]) -> Option<String> {
        let cell = self.cell(row, WagonField::Number);
        if let Some(digits) = cells::network_number(cell) {
            return Some(digits);
        }
        if cells::is_blank(cell) || cell.chars().count() > LONGEST_NUMBER || cells::is_date(cell) || is_totals(row) {
            return None;
        }
        let has_load = cells::quantity(self.cell(row, WagonField::Load)).is_some();
        let has_company = row.iter().filter(|cell| !cell.is_empty()).count() > 1;
        let is_short = cell.split(' ').count() <= 1 + usize::from(has_company || self.mapping.len() == 1);
        let is_number = cell.contains(|sign: char| sign.is_ascii_digit()) && is_short && !cell.contains(':');
        let whole = cell.strip_suffix(".0").or_else(|| cell.strip_suffix(",0")).filter(|whole| cells::is_digits(whole));
        (has_load || is_number).then(|| whole.unwrap_or(cell).to_owned())
    }

    /// A totals row with no word in it: the count of the wagons above, and the sum of their loads.
    fn sums_up(&self, number: &str, row: &[String], above: &[Wagon]) -> bool {
        let load = cells::decimal(self.cell(row, WagonField::Load)).filter(|&load| load > 0.0);
        let load_t = load.map(|load| if self.load_in_kg { load / 1000.0 } else { load });
        above.len() > 1
            && number.parse() == Ok(above.len())
            && load_t.is_some_and(|load_t| (above.iter().map(|wagon| wagon.load_t).sum::<f64>() - load_t).abs() < 0.01)
    }
}

fn says_empty(cell: &str) -> bool {
    let word = cells::words(cell).concat();
    word.starts_with("порож") || ["пор", "нет", "empty"].contains(&word.as_str())
}

fn is_totals(row: &[String]) -> bool {
    let totals = ["итого", "итог", "всего", "сумма", "total", "totals", "subtotal", "sum"];
    row.iter().flat_map(|cell| cells::words(cell)).any(|word| totals.contains(&word.as_str()))
}

fn skipped(line: usize, row: &[String]) -> ListWarning {
    if is_totals(row) {
        return ListWarning::TotalsSkipped { line };
    }
    let filled: Vec<&str> = row.iter().map(String::as_str).filter(|cell| !cell.is_empty()).collect();
    ListWarning::RowSkipped { line, text: filled.join("; ") }
}

/// One wagon's row.
struct Reading<'a> {
    table: &'a WagonTable,
    row: &'a [String],
    line: usize,
    number: String,
    warnings: &'a mut Vec<ListWarning>,
}

impl<'a> Reading<'a> {
    fn cell(&self, field: WagonField) -> &'a str {
        self.table.cell(self.row, field)
    }

    fn text(&self, field: WagonField) -> Option<String> {
        Some(self.cell(field)).filter(|cell| !cells::is_blank(cell)).map(str::to_owned)
    }

    fn warn(&mut self, warning: impl FnOnce(usize, String) -> ListWarning) {
        self.warnings.push(warning(self.line, self.number.clone()));
    }

    /// The wagon, and `false` if nothing at all was said of its type.
    fn wagon(&mut self, own: &Stock) -> (Wagon, bool) {
        let digits = cells::network_number(&self.number);
        match &digits {
            Some(digits) if cells::has_right_check_digit(digits) => {}
            Some(_) => self.warn(|line, number| ListWarning::BadCheckDigit { line, number }),
            None => self.warn(|line, number| ListWarning::OwnNumber { line, number }),
        }
        let axles = self.figure(WagonField::Axles, AXLES, |axles| if axles.fract() == 0.0 { axles } else { 0.0 });
        let axles = axles.map(|axles| axles as u32);
        let name = self.text(WagonField::Type);
        let is_sound = |kind: &&WagonType| kind.wagon(0.0).check().is_ok();
        let named = name.as_deref().and_then(|name| kinds::named(name, own)).filter(is_sound);
        let told = named.or_else(|| kinds::of_number(digits.as_deref()?, own).filter(is_sound));
        let standard = || crate::Catalogue::standard().wagon_type(kinds::ASSUMED);
        let kind = told.or_else(|| kinds::exactly(kinds::ASSUMED, own).filter(is_sound)).or_else(standard);
        let kind = kind.map(|kind| Some(kinds::with_axles(kind, axles, own)).filter(is_sound).unwrap_or(kind));
        let kind = kind.cloned().unwrap_or_default();
        if let Some(value) = name.clone().filter(|_| named.is_none()) {
            self.warn(|line, number| ListWarning::UnknownType { line, number, value, kind: kind.name.clone() });
        }

        let mut wagon = kind.wagon(self.load_t());
        let (load_t, capacity_t) = (wagon.load_t, kind.capacity_t);
        if capacity_t > 0.0 && load_t > capacity_t * CAPACITY_MARGIN {
            self.warn(|line, number| ListWarning::Overloaded { line, number, load_t, capacity_t });
        }
        // Kilograms, a message's tenths of a tonne, and millimetres are told by their size.
        let is_message = self.table.is_message;
        let tare_t = self.figure(WagonField::Tare, TARE_T, |tare| match tare {
            150.0.. if is_message => tare / 10.0,
            1000.0.. => tare / 1000.0,
            _ => tare,
        });
        let length_m =
            self.figure(WagonField::Length, LENGTH_M, |size| if size > 1000.0 { size / 1000.0 } else { size });
        wagon.tare_t = tare_t.unwrap_or(kind.tare_t);
        wagon.length_m = length_m.unwrap_or(kind.length_m);
        wagon.axles = axles.unwrap_or(kind.axles);
        wagon.number = Some(self.number.clone());
        wagon.destination = self.text(WagonField::Destination);
        wagon.cargo = self
            .text(WagonField::Cargo)
            .filter(|cargo| wagon.load_t > 0.0 || cargo.contains(' ') || !says_empty(cargo));
        wagon.dangerous = marks::has_un_number(self.cell(WagonField::Cargo));
        self.mark(&mut wagon);
        (wagon, told.is_some() || name.is_some())
    }

    fn load_t(&mut self) -> f64 {
        let cell = self.cell(WagonField::Load);
        if cells::is_blank(cell) || says_empty(cell) {
            return 0.0;
        }
        let read = cells::quantity(cell).and_then(|(load, unit)| {
            Some((load, if unit.is_empty() { self.table.load_in_kg } else { cells::is_kilograms(&unit)? }))
        });
        let load_t = read.map(|(load, in_kg)| match in_kg {
            true if cells::may_be_thousands(cell) => {
                if !self.warnings.iter().any(|warning| matches!(warning, ListWarning::ThousandsAssumed { .. })) {
                    self.warn(|line, _| ListWarning::ThousandsAssumed { line, value: cell.to_owned(), load_t: load });
                }
                load
            }
            true => load / 1000.0,
            false => load,
        });
        load_t.filter(|load_t| LOAD_T.contains(load_t)).map(f64::abs).unwrap_or_else(|| {
            self.warn(|line, number| ListWarning::BadLoad { line, number, value: cell.to_owned() });
            0.0
        })
    }

    /// `None` where the type's figure holds. Lists put 0 for "not given".
    fn figure(&mut self, field: WagonField, range: RangeInclusive<f64>, scale: impl Fn(f64) -> f64) -> Option<f64> {
        let value = self.text(field)?;
        let read = cells::quantity(&value).map(|(figure, _)| figure);
        let figure = read.map(scale).filter(|figure| range.contains(figure));
        if figure.is_none() && read != Some(0.0) {
            self.warn(|line, number| ListWarning::BadFigure { line, number, field, value });
        }
        figure
    }

    /// A list may have several columns for one mark, such as "oversize" and "do not hump".
    fn mark(&mut self, wagon: &mut Wagon) {
        let table = self.table;
        for ((&field, heading), value) in table.mapping.iter().zip(&table.headings).zip(self.row) {
            let Some(field @ (WagonField::Dangerous | WagonField::NoKick)) = field else { continue };
            let marks = marks::read(field, heading, value.trim(), table.is_message);
            wagon.dangerous |= marks.dangerous;
            wagon.no_kick |= marks.no_kick;
            wagon.explosive = wagon.explosive.max(marks.explosive);
            wagon.cover_wagons = wagon.cover_wagons.max(marks.cover_wagons);
            if marks.is_assumed {
                self.warn(|line, number| ListWarning::MarkAssumed { line, number, field, value: value.clone() });
            }
        }
    }
}
