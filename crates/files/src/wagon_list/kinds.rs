//! A wagon's type, from its name in a list or from its number.

use polureis_yard::{Stock, WagonType};

use super::cells;
use crate::Catalogue;
use crate::catalogue::is_called;

pub(super) const ASSUMED: &str = "gondola";

/// The catalogue's name, the railways' abbreviations, and the beginnings of words. The narrower types come first.
const NAMES: [(&str, &str, &str); 11] = [
    ("container_flat", "фтг фит", "фитинг контейнер container"),
    ("grain_hopper", "зрв", "зерновоз grain"),
    ("cement_hopper", "цмв", "цементовоз cement"),
    ("hot_metal_ladle", "", "чугуновоз"),
    ("slag_ladle", "", "шлаковоз slag"),
    ("dump_car", "дм дмк", "думпкар самосвал dump"),
    ("hopper", "хп окт мвз", "хоппер окатышевоз минераловоз hopper"),
    ("gondola", "пв", "полуваг gondola"),
    ("covered", "кр", "крыт covered box"),
    ("flat", "пл", "платф flat"),
    ("tank", "цс", "цист tank"),
];

/// A yard's own type goes before the catalogue's.
pub(super) fn exactly<'a>(name: &str, own: &'a Stock) -> Option<&'a WagonType> {
    let in_yard = |name: &str| own.wagon_types.iter().find(|kind| is_called(name, &kind.name, &[]));
    in_yard(name).or_else(|| Catalogue::standard().wagon_type(name).map(|kind| in_yard(&kind.name).unwrap_or(kind)))
}

pub(crate) fn named<'a>(cell: &str, own: &'a Stock) -> Option<&'a WagonType> {
    exactly(cell, own).or_else(|| {
        let words = cells::words(cell);
        let (name, ..) = NAMES.iter().find(|(_, short, stems)| {
            words.iter().any(|word| {
                short.split(' ').any(|short| short == cells::cyrillic(word))
                    || stems.split(' ').any(|stem| word.starts_with(stem))
            })
        })?;
        // As in "ЦС-8" or "цистерна, 8 осей".
        let larger =
            words.iter().filter(|word| word.len() == 1).find_map(|axles| exactly(&format!("{name}_{axles}"), own));
        larger.or_else(|| exactly(name, own))
    })
}

pub(super) fn is_standard(cell: &str) -> bool {
    named(cell, &Stock::default()).is_some()
}

pub(super) fn of_number<'a>(digits: &str, own: &'a Stock) -> Option<&'a WagonType> {
    let name = match digits.chars().next()? {
        '2' => "covered",
        '4' => "flat",
        '6' => "gondola",
        '7' => "tank",
        // The catalogue has none, but a yard may.
        '8' => return exactly("refrigerated", own).or_else(|| exactly("рефрижератор", own)),
        _ => return None,
    };
    exactly(name, own)
}

/// The type's kin with so many axles, if there is one.
pub(super) fn with_axles<'a>(kind: &'a WagonType, axles: Option<u32>, own: &'a Stock) -> &'a WagonType {
    let other = axles.filter(|&axles| axles != kind.axles);
    other.and_then(|axles| exactly(&format!("{}_{axles}", kind.name), own)).unwrap_or(kind)
}
