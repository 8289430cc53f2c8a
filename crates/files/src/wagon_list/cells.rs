//! What one cell says: a wagon's number, a quantity, a mark or words.

/// On one line, with single spaces, and without the wrapping that keeps a spreadsheet from changing it.
pub(super) fn tidy(cell: &str) -> String {
    let visible = cell.replace(['\u{200b}', '\u{200e}', '\u{200f}', '\u{ad}', '\u{feff}'], "");
    let text = visible.split_whitespace().collect::<Vec<_>>().join(" ");
    let unwrapped = |open: &str, close: char| {
        text.strip_prefix(open)?.strip_suffix(close).filter(|inner| !inner.contains(close)).map(str::trim)
    };
    let forced_text = || text.strip_prefix('\'').filter(|rest| !rest.contains('\''));
    let inner = unwrapped("=\"", '"').or_else(|| unwrapped("\"", '"')).or_else(|| unwrapped("'", '\''));
    inner.or_else(forced_text).unwrap_or(&text).to_owned()
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Puts digits for the letters typed in their place, in a word that is otherwise digits.
pub(super) fn with_digits(word: &str) -> String {
    let digit = |letter| match letter {
        'O' | 'o' | 'О' | 'о' => '0',
        'З' => '3',
        other => other,
    };
    let digits: String = word.chars().map(digit).collect();
    if is_digits(&digits) { digits } else { word.to_owned() }
}

/// The eight digits of a network number, however they are grouped or stored.
pub(super) fn network_number(cell: &str) -> Option<String> {
    if !(8..=40).contains(&cell.len()) || is_date(cell) {
        return None;
    }
    let bare: String = cell.chars().filter(|letter| !letter.is_whitespace() && !"'’`№#".contains(*letter)).collect();
    let digits = with_digits(&bare.replace('-', ""));
    if digits.len() == 8 && is_digits(&digits) {
        // A leading letter is rather a plant's series.
        return (!bare.starts_with(char::is_alphabetic)).then_some(digits);
    }
    // 2,096E+07 has lost digits.
    let is_whole = bare.split(['e', 'E']).next()?.bytes().filter(u8::is_ascii_digit).count() >= 8;
    let value = decimal(&bare).filter(|value| is_whole && value.fract() == 0.0 && (1e7..1e8).contains(value))?;
    Some(format!("{value:.0}"))
}

pub(super) fn has_right_check_digit(digits: &str) -> bool {
    let products = digits.chars().filter_map(|digit| digit.to_digit(10)).zip([2, 1].into_iter().cycle());
    products.map(|(digit, weight)| digit * weight / 10 + digit * weight % 10).sum::<u32>().is_multiple_of(10)
}

pub(super) fn is_date(cell: &str) -> bool {
    let parts = cell.split(' ').next().unwrap_or_default().split(['.', '/', '-']);
    let widths: Vec<usize> = parts.map(|part| if is_digits(part) { part.len() } else { 0 }).collect();
    matches!(widths[..], [1 | 2, 1 | 2, 2 | 4] | [4, 2, 2])
}

/// A number with either decimal mark and any thousands separator. A lone comma or point is the decimal mark.
pub(super) fn decimal(text: &str) -> Option<f64> {
    let bare: String = text.chars().filter(|letter| !letter.is_whitespace() && !"'’".contains(*letter)).collect();
    let bare = bare.replace(['−', '–'], "-");
    let mark = bare.rfind([',', '.']).filter(|&at| bare.matches(&bare[at..=at]).count() == 1);
    let (whole, fraction) = mark.map_or((bare.as_str(), None), |at| (&bare[..at], Some(&bare[at + 1..])));
    if whole.split([',', '.']).skip(1).any(|group| group.len() != 3) {
        return None;
    }
    let plain = whole.replace([',', '.'], "") + &fraction.map(|digits| format!(".{digits}")).unwrap_or_default();
    plain.parse().ok().filter(|value: &f64| value.is_finite())
}

/// A number, and the unit that may follow it, in lower case.
pub(super) fn quantity(cell: &str) -> Option<(f64, String)> {
    let digits = cell.trim_end_matches(|letter: char| letter.is_alphabetic() || letter == '.');
    Some((decimal(digits)?, words(&cell[digits.len()..]).concat()))
}

/// `Some(true)` for kilograms, and `Some(false)` for tonnes.
pub(super) fn is_kilograms(word: &str) -> Option<bool> {
    if ["кг", "kg", "kgs"].contains(&word) || word.starts_with("килогр") || word.starts_with("kilogr") {
        return Some(true);
    }
    (["т", "тн", "t", "tn", "ton", "tons"].contains(&word) || word.starts_with("тонн") || word.starts_with("tonne"))
        .then_some(false)
}

/// Such as `1.234` or `68,500`, where the mark may part thousands.
pub(super) fn may_be_thousands(cell: &str) -> bool {
    let digits = cell.trim_end_matches(|letter: char| !letter.is_ascii_digit());
    digits.split_once([',', '.']).is_some_and(|(whole, rest)| {
        is_digits(whole) && whole.len() <= 3 && !whole.starts_with('0') && is_digits(rest) && rest.len() == 3
    })
}

/// Empty, or a sign that stands for nothing.
pub(super) fn is_blank(cell: &str) -> bool {
    cell.chars().all(|sign| "-–—".contains(sign))
}

pub(super) fn yes_or_no(cell: &str) -> Option<bool> {
    let cell = cell.to_lowercase();
    let is_no = ["нет", "н", "no", "n", "false", "ложь"].contains(&cell.as_str());
    if is_no || is_blank(&cell) || decimal(&cell) == Some(0.0) {
        return Some(false);
    }
    ["да", "д", "есть", "yes", "y", "true", "истина", "1", "+", "x", "х", "v", "✓"]
        .contains(&cell.as_str())
        .then_some(true)
}

/// The words in lower case, with Latin look-alikes in Cyrillic words put right. `№` is a word.
pub(super) fn words(cell: &str) -> Vec<String> {
    let mut spaced = String::new();
    for letter in cell.chars() {
        // As in `WagonNumber`.
        if letter.is_ascii_uppercase() && spaced.ends_with(|before: char| before.is_ascii_lowercase()) {
            spaced.push(' ');
        }
        spaced.push(letter);
    }
    let lower = spaced.to_lowercase().replace('ё', "е").replace(['№', '#'], " № ");
    let words = lower.split(|letter: char| !letter.is_alphanumeric() && letter != '№').filter(|word| !word.is_empty());
    words.map(|word| if word.is_ascii() { word.to_owned() } else { cyrillic(word) }).collect()
}

pub(super) fn cyrillic(lower: &str) -> String {
    let twin = |letter| "abcehkmoptxy".find(letter).and_then(|at| "авсенкмортху".chars().nth(at)).unwrap_or(letter);
    lower.chars().map(twin).collect()
}
