//! Which rows are the header, and what each heading means.

use super::WagonField::{self, *};
use super::{Row, cells};

/// The header is looked for in this many rows that are not empty.
const DEEPEST_HEADER: usize = 60;
const LONGEST_HEADING_WORDS: usize = 10;

/// How surely a heading names its field: `№` and `Получатель` give way to `№ вагона` and `Назначение`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Match {
    Loose,
    Plain,
}

pub(super) fn meaning(heading: &str) -> Option<(WagonField, Match)> {
    let words = cells::words(heading);
    if words.is_empty() || words.len() > LONGEST_HEADING_WORDS {
        return None;
    }
    let has = |stems: &str| stems.split(' ').any(|stem| words.iter().any(|word| word.starts_with(stem)));
    let is = |whole: &str| whole.split(' ').any(|known| words.iter().any(|word| word == known));
    let only = |whole: &str| words.iter().all(|word| whole.split(' ').any(|known| word == known));
    let plain = |field| Some((field, Match::Plain));
    let loose = |field| Some((field, Match::Loose));
    let names_wagon = has("ваг wagon railcar цистерн полувагон") || is("car");
    let names_number = is("№ n no nr num number номер номера ном id");
    let names_mass = has("масс нетто weight mass netto тоннаж tonnage") || is("вес net");
    let names_train = has("поезд train") && !has("индекс");
    let names_time = has("дата date время time");
    match () {
        () if names_train && !names_time && !names_wagon && !names_mass && words.len() <= 3 => plain(Train),
        () if has("прибы поступ arriv") && !has("станц station пут track") => plain(ArrivedAt),
        () if has("брутто gross brutto грузоподъ грузопод capacity услов отправ origin дата date время") => {
            None
        }
        () if is("путь пути track") && !has("назнач подач destination goal длин следов") => {
            plain(Track)
        }
        () if has("позиц position порядков") || is("пп pos") || (only("№ n п номер no") && is("п")) => {
            plain(Position)
        }
        () if has("собственн владел owner") => plain(Owner),
        () if only("состояние статус вагона state status wagon") && has("состоян статус stat") => {
            plain(State)
        }
        () if has("опасн прикрыт danger hazard hazmat") || is("ог оон") => plain(Dangerous),
        () if has("толч горк роспуск негабарит kick nokick hump oversize") => plain(NoKick),
        () if is("тара тары tare") => plain(Tare),
        () if has("длин length") => plain(Length),
        () if is("оси осей осность axles axle") => plain(Axles),
        () if has("назнач destination") || is("назн dest куда") => plain(Destination),
        () if has("получател грузополучател consignee фронт выгрузк") || only("станция station цех адрес to") => {
            loose(Destination)
        }
        () if names_mass && names_wagon && !has("груз нетто load net") => None,
        () if names_mass && has("груз нетто load cargo net") => plain(Load),
        () if names_mass => loose(Load),
        () if is("load payload загрузка") => plain(Load),
        () if is("груз груза cargo количество погружено") && unit_in_kg(heading).is_some() => {
            plain(Load)
        }
        () if only("т тн тонн тонны кг t tons tonnes kg") => loose(Load),
        () if is("код code етснг") && has("груз cargo етснг") => loose(Cargo),
        () if is("груз груза cargo goods commodity freight") => plain(Cargo),
        () if is("тип род type kind") || (names_wagon && is("вид")) => plain(Type),
        () if names_wagon && names_number && !is("п пп порядковый") && words.len() <= 4 => plain(Number),
        () if only("вагон вагоны ваг wagon wagons car railcar wagonnumber wagonno номервагона") => {
            plain(Number)
        }
        () if has("инв") && names_number => plain(Number),
        () if only("№ n no nr num number номер id") => loose(Number),
        () => None,
    }
}

pub(super) fn names_consignee(heading: &str) -> bool {
    let stems = ["получател", "грузополучател", "consignee"];
    cells::words(heading).iter().any(|word| stems.iter().any(|stem| word.starts_with(stem)))
}

/// Whether the heading names kilograms or tonnes, if either.
pub(super) fn unit_in_kg(heading: &str) -> Option<bool> {
    cells::words(heading).iter().find_map(|word| cells::is_kilograms(word))
}

pub(super) fn has_network_number(row: &[String]) -> bool {
    row.iter().any(|cell| cells::network_number(cell).is_some())
}

pub(super) struct Header {
    pub headings: Vec<String>,
    /// The index of its first row.
    pub start: usize,
    /// The index of the first row below it.
    pub end: usize,
    /// How many different fields it names.
    pub fields: usize,
}

/// The row or pair of rows above the wagons that names the most fields.
pub(super) fn find(rows: &[Row]) -> Option<Header> {
    let is_wagon = |row: &[String]| {
        row.iter().filter_map(|cell| cells::network_number(cell)).any(|number| cells::has_right_check_digit(&number))
    };
    let above = &rows[..rows.iter().take(DEEPEST_HEADER).take_while(|(_, row)| !is_wagon(row)).count()];
    let is_words = |row: &[String]| !row.iter().any(|cell| cells::decimal(cell).is_some());
    let mut best: Option<Header> = None;
    for (start, (_, top)) in above.iter().enumerate() {
        let is_title =
            top.iter().filter(|cell| !cell.is_empty()).count() < 2 || top.iter().any(|cell| cell.ends_with(':'));
        let lower = above.get(start + 1).map(|(_, row)| row).filter(|row| !is_title && is_words(row) && continues(row));
        let pair = lower.map(|lower| (stacked(top, lower), start + 2));
        for (headings, end) in [Some((top.clone(), start + 1)), pair].into_iter().flatten() {
            let named: Vec<_> = headings.iter().filter_map(|heading| meaning(heading)).map(|found| found.0).collect();
            let fields = WagonField::ALL.iter().filter(|field| named.contains(field)).count();
            let is_better = best.as_ref().is_none_or(|best| (fields, end) > (best.fields, best.end));
            if fields > usize::from(!is_words(top)) && is_better {
                best = Some(Header { headings, start, end, fields });
            }
        }
    }
    best
}

/// The row could be the lower half of a header.
fn continues(row: &[String]) -> bool {
    row.iter().any(|cell| meaning(cell).is_some() || ["вагона", "м"].contains(&cell.to_lowercase().as_str()))
}

/// A merged cell of the top row leaves the cells to its right empty, and heads those columns too.
fn stacked(top: &[String], lower: &[String]) -> Vec<String> {
    let mut spanning = "";
    let heading = |column: usize| {
        let [upper, under] = [top, lower].map(|row| row.get(column).map_or("", String::as_str));
        if !upper.is_empty() || under.is_empty() {
            spanning = if under.is_empty() { "" } else { upper };
        }
        format!("{} {under}", if upper.is_empty() { spanning } else { upper }).trim().to_owned()
    };
    (0..top.len().max(lower.len())).map(heading).collect()
}
