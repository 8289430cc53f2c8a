//! Message 02, the train list of the railways' own systems, and its kin 902 and 904.

use super::{ListWarning, Row, WagonField, WagonTable, cells};

const CODES: [u32; 3] = [2, 902, 904];
/// Of the opening line's fields, counting its code as 0.
const LISTING_SIDE: usize = 6;
const FROM_TAIL: &str = "2";

const FIELDS: [(usize, WagonField); 7] = [
    (1, WagonField::Number),
    (3, WagonField::Load),
    (4, WagonField::Destination),
    (5, WagonField::Cargo),
    (8, WagonField::Dangerous),
    (9, WagonField::NoKick),
    (13, WagonField::Tare),
];
/// The last column takes the rest of the line.
const NOTE: usize = 14;

/// `None` if the text holds no message.
pub(super) fn read(text: &str) -> Option<WagonTable> {
    let mut table = WagonTable { is_message: true, ..WagonTable::default() };
    let (mut line, mut openings) = (1, Vec::new());
    for (index, part) in text.split("(:").enumerate() {
        let (opening, body) = part.split_once('\n').unwrap_or((part, ""));
        let opening = fields(opening);
        if index > 0 && opening.first().and_then(|code| code.parse().ok()).is_some_and(|code| CODES.contains(&code)) {
            let mut rows = wagon_lines(body, line + 1, &mut table.warnings);
            if opening.get(LISTING_SIDE).is_some_and(|side| side.trim_start_matches('0') == FROM_TAIL) {
                rows.reverse();
                table.warnings.push(ListWarning::ListedFromTail { line });
            }
            table.rows.append(&mut rows);
            openings.push(line);
        }
        line += part.matches('\n').count();
    }
    match openings.len() {
        0 if lacks_only_opening(text) => table.rows = wagon_lines(text, 1, &mut table.warnings),
        0 => return None,
        1 => {}
        _ => table.warnings.insert(0, ListWarning::SeveralMessages { lines: openings }),
    }
    table.headings = vec![String::new(); NOTE + 1];
    table.mapping = vec![None; NOTE + 1];
    FIELDS.into_iter().for_each(|(column, field)| table.mapping[column] = Some(field));
    Some(table)
}

/// Wagon lines copied out of a message.
fn lacks_only_opening(text: &str) -> bool {
    let first = fields(text.trim_start().lines().next().unwrap_or_default());
    position(&first).is_some()
        && first.get(..10).is_some_and(|codes| codes.iter().all(|code| cells::is_digits(code)))
        && (first[1].len(), first[4].len()) == (8, 5)
}

fn fields(line: &str) -> Vec<String> {
    let words = line.split(|sign: char| sign.is_whitespace() || sign.is_control()).filter(|word| !word.is_empty());
    words.take(super::MOST_COLUMNS).map(cells::with_digits).collect()
}

/// The wagon's place in the train, if this is a wagon's line.
fn position(fields: &[String]) -> Option<u32> {
    let [position, number, rest @ ..] = fields else { return None };
    let has_codes = rest.len() >= 3 && rest[..3].iter().all(|code| cells::is_digits(code));
    let is_wagon = position.len() <= 3 && (has_codes || (number.len() == 8 && cells::is_digits(number)));
    position.parse().ok().filter(|_| is_wagon)
}

fn wagon_lines(body: &str, first_line: usize, warnings: &mut Vec<ListWarning>) -> Vec<Row> {
    let closed = body.split_once(":)").map(|(inside, _)| inside);
    let (mut rows, mut strays) = (Vec::<Row>::new(), Vec::new());
    let mut last_position = 0;
    for (line, content) in (first_line..).zip(closed.unwrap_or(body).lines()) {
        let mut fields = fields(content);
        // After other text, only a line that carries on the count belongs to the message and not to the next report.
        let carries_on = |&position: &u32| strays.is_empty() || (position > last_position && fields.len() > 4);
        if let Some(position) = position(&fields).filter(carries_on) {
            last_position = position;
            warnings.append(&mut strays);
            let note = fields.split_off(NOTE.min(fields.len())).join(" ");
            fields.resize(NOTE, String::new());
            fields.push(note);
            rows.push((line, fields));
        } else if !fields.is_empty() {
            strays.push(ListWarning::RowSkipped { line, text: cells::tidy(content) });
        }
    }
    match rows.last() {
        Some(&(line, _)) if closed.is_none() => warnings.push(ListWarning::MessageUnclosed { line }),
        _ => warnings.append(&mut strays),
    }
    rows
}
