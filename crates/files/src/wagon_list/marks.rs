//! Dangerous goods and bans on kicking, from a yes or no or from a train list's codes.

use std::ops::RangeInclusive;

use super::{WagonField, cells};

/// Cover codes of dangerous and easily burning goods.
const DANGEROUS_COVER: RangeInclusive<u32> = 3..=9;
/// Cover codes of people, escorts, explosives, poisons and gases.
const NO_KICK_COVER: RangeInclusive<u32> = 1..=5;
const EXPLOSIVE_COVER: [u32; 2] = [3, 9];
/// An oversize load, and "do not hump".
const NO_KICK_MARKS: [u32; 2] = [3, 7];

#[derive(Default)]
pub(super) struct Marks {
    pub dangerous: bool,
    pub no_kick: bool,
    pub explosive: Option<bool>,
    pub cover_wagons: Option<u32>,
    /// The cell is neither a yes nor a no, and is taken the safer way.
    pub is_assumed: bool,
}

/// `field` is `Dangerous` or `NoKick`.
pub(super) fn read(field: WagonField, heading: &str, cell: &str, is_message: bool) -> Marks {
    if cell.is_empty() {
        return Marks::default();
    }
    let heading = cells::words(heading);
    let has = |stems: &[&str]| heading.iter().any(|word| stems.iter().any(|stem| word.starts_with(stem)));
    let code = cell.parse::<u32>().ok().filter(|&code| code <= 9 && (is_message || has(&["прикрыт", "живност"])));
    if let Some(cover_wagons) = stamp(cell).filter(|_| field == WagonField::Dangerous) {
        return Marks { dangerous: true, cover_wagons: Some(cover_wagons), ..Marks::default() };
    }
    let answer = cells::yes_or_no(cell);
    let (dangerous, no_kick) = match (field, code) {
        (WagonField::Dangerous, Some(code)) => (DANGEROUS_COVER.contains(&code), NO_KICK_COVER.contains(&code)),
        // ВМ stands for explosives.
        (WagonField::Dangerous, None) => (answer != Some(false), cells::words(cell).iter().any(|word| word == "вм")),
        (_, Some(code)) => (false, NO_KICK_MARKS.contains(&code)),
        (_, None) => {
            // Under "Kicking allowed", it is a no that forbids.
            let permits =
                has(&["разреш", "можно", "allow"]) && !heading.iter().any(|word| word == "не" || word == "not");
            (false, answer != Some(permits))
        }
    };
    let explosive = match code {
        Some(code) if dangerous => Some(EXPLOSIVE_COVER.contains(&code)),
        _ => (dangerous && no_kick).then_some(true),
    };
    let no_kick = no_kick || explosive == Some(true);
    Marks { dangerous, no_kick, explosive, cover_wagons: None, is_assumed: code.is_none() && answer.is_none() }
}

/// The wagons wanted from a diesel by a stamp such as `3-1-1` or `3/0-0-1-0`.
fn stamp(cell: &str) -> Option<u32> {
    let from_digits = cell.trim_start_matches(|sign: char| !sign.is_ascii_digit());
    let figures: Vec<&str> = from_digits.split(['-', '–', '—']).map(str::trim).collect();
    let is_figure = |figure: &&str| {
        figure.split('/').all(|part| part.trim().trim_end_matches('*').parse::<u8>().is_ok_and(|count| count <= 20))
    };
    let is_stamp = (3..=5).contains(&figures.len()) && figures.iter().all(is_figure);
    figures[0].rsplit('/').next().filter(|_| is_stamp)?.trim().trim_end_matches('*').parse().ok()
}

/// `Кислота серная, ООН 1830`: only dangerous goods have one.
pub(super) fn has_un_number(cargo: &str) -> bool {
    let text: String = cargo.to_lowercase().replace(['№', '.', '-'], " ");
    let is_number = |rest: &str| rest.trim_start().chars().take_while(char::is_ascii_digit).count() == 4;
    let is_word = |at: usize| !text[..at].ends_with(char::is_alphabetic);
    ["оон", "un"]
        .iter()
        .any(|mark| text.match_indices(mark).any(|(at, _)| is_word(at) && is_number(&text[at + mark.len()..])))
}
