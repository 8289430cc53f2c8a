//! The one place where bytes become text.

use std::io::Read;
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, IBM866, KOI8_R, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251};

use crate::error::Located;
use crate::{FileError, Note, Trouble};

const LARGEST_MB: u64 = 256;

pub(crate) fn check_size(bytes: u64) -> Result<(), Trouble> {
    if bytes > LARGEST_MB << 20 { Err(Trouble::TooLarge { limit_mb: LARGEST_MB }) } else { Ok(()) }
}

/// A file's bytes as they are, within the size limit.
pub fn read_file(path: &Path) -> Result<Vec<u8>, FileError> {
    read_bytes(path).map_err(|trouble| Located::from(trouble).in_file(path))
}

/// Reads a file, or standard input for `-`.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, Trouble> {
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(std::io::stdin())
    } else {
        let file = std::fs::File::open(path)?;
        check_size(file.metadata()?.len())?;
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source.take((LARGEST_MB << 20) + 1).read_to_end(&mut bytes)?;
    check_size(bytes.len() as u64)?;
    Ok(bytes)
}

/// Decodes by the byte-order mark, then as UTF-8, then by an XML declaration, and only then by guessing.
pub(crate) fn decode(bytes: Vec<u8>, notes: &mut Vec<Note>) -> Result<String, Located> {
    decode_guessing(bytes, detected, notes)
}

/// For text that is Russian if it is not Unicode. It may have too few letters, or only capitals, for the detector.
pub(crate) fn decode_russian(bytes: Vec<u8>, notes: &mut Vec<Note>) -> Result<String, Located> {
    decode_guessing(bytes, most_russian, notes)
}

type Guesser = fn(&[u8]) -> &'static Encoding;

fn decode_guessing(bytes: Vec<u8>, guess: Guesser, notes: &mut Vec<Note>) -> Result<String, Located> {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(&bytes));
    let mut text = match marked {
        Some(encoding) => decode_as(encoding, &bytes)?,
        None => String::from_utf8(bytes).or_else(|error| {
            let bytes = error.into_bytes();
            decode_as(declared(&bytes).unwrap_or_else(|| guessed(&bytes, guess, notes)), &bytes)
        })?,
    };
    // Old DOS tools end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
    Ok(text)
}

fn decode_as(encoding: &'static Encoding, bytes: &[u8]) -> Result<String, Located> {
    let (text, _, had_errors) = encoding.decode(bytes);
    match text.find(char::REPLACEMENT_CHARACTER).filter(|_| had_errors) {
        Some(offset) => {
            Err(Located::from(Trouble::BadByte { encoding: encoding.name() }).on_line(line_at(&text, offset)))
        }
        None => Ok(text.into_owned()),
    }
}

/// Text that is UTF-8 but for a stray byte is damaged, not in another encoding.
fn guessed(bytes: &[u8], guess: Guesser, notes: &mut Vec<Note>) -> &'static Encoding {
    let sound: usize =
        bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|letter| !letter.is_ascii()).count()).sum();
    if sound > 2 * bytes.utf8_chunks().count() {
        return UTF_8;
    }
    let encoding = guess(bytes);
    notes.push(Note::EncodingGuessed { encoding: encoding.name() });
    encoding
}

fn detected(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(Some(b"ru"), Utf8Detection::Deny)
}

/// The code page that gives the commonest letters, and no capitals in the middle of words.
fn most_russian(bytes: &[u8]) -> &'static Encoding {
    const RAREST_FIRST: &str = "ъёфэщцюшжхйчбзгьыяупдмклврстниеао";
    let likeness = |encoding: &'static Encoding| {
        let text = encoding.decode_without_bom_handling(&bytes[..bytes.len().min(1 << 16)]).0;
        let pairs = " ".chars().chain(text.chars()).zip(text.chars()).filter(|(_, letter)| !letter.is_ascii());
        let worth = |(before, letter): (char, char)| match RAREST_FIRST
            .chars()
            .position(|known| letter.to_lowercase().eq([known]))
        {
            Some(_) if before.is_lowercase() && letter.is_uppercase() => -40,
            Some(rank) => rank as i64,
            None if "№«»–—\u{a0}─│".contains(letter) => 20,
            None => -20,
        };
        pairs.map(worth).sum::<i64>()
    };
    [KOI8_R, IBM866, WINDOWS_1251].into_iter().max_by_key(|&encoding| likeness(encoding)).unwrap_or(WINDOWS_1251)
}

fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    // The high byte is 0 in Latin and 4 in Cyrillic; 0x2116 is №.
    match bytes {
        [1..=255, 0 | 4, _, 0 | 4, ..] | [0x16, 0x21, _, 0 | 4, ..] => Some(UTF_16LE),
        [0 | 4, 1..=255, 0 | 4, _, ..] | [0x21, 0x16, 0 | 4, _, ..] => Some(UTF_16BE),
        _ => None,
    }
}

fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = start.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|&encoding| encoding.output_encoding() != UTF_8)
}

/// The line, from 1, on which the byte at `offset` lies.
pub(crate) fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}
