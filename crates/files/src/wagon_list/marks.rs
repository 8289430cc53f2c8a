//! Dangerous goods and bans on kicking, from a yes or no or from a train list's codes.

use std::ops::RangeInclusive;

use super::{WagonField, cells};

/// Cover codes of dangerous and easily burning goods.
const DANGEROUS_COVER: RangeInclusive<u32> = 3..=9;
/// Cover codes of people, escorts, explosives, poisons and gases.
const NO_KICK_COVER: RangeInclusive<u32> = 1..=5;
/// An oversize load, and "do not hump".
const NO_KICK_MARKS: [u32; 2] = [3, 7];

#[derive(Default)]
pub(super) struct Marks {
    pub dangerous: bool,
    pub no_kick: bool,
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
    Marks { dangerous, no_kick, is_assumed: code.is_none() && answer.is_none() }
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
