//! What went wrong with a file, and what was guessed in reading it.

use std::io::ErrorKind;

use polureis_files::{Counted, Expected, FileError, Guess, Note, Part, Trouble};

use crate::translator::UNWORDED;
use crate::{Language, Translator, say};

/// A note names this many of its objects.
const MOST_NAMED: usize = 12;

/// The slips of those who edit JSON or XML by hand, by what the parsers say of them.
const SYNTAX_ERRORS: [(&str, &str); 15] = [
    ("expected `,` or", "file-syntax-comma"),
    ("expected `:`", "file-syntax-colon"),
    ("trailing comma", "file-syntax-extra-comma"),
    ("trailing characters", "file-syntax-extra-text"),
    ("key must be a string", "file-syntax-name"),
    ("expected value", "file-syntax-value"),
    ("expected ident", "file-syntax-value"),
    ("invalid number", "file-syntax-number"),
    ("number out of range", "file-syntax-number"),
    ("invalid escape", "file-syntax-escape"),
    ("control character", "file-syntax-quote"),
    ("Cannot find ';' after '&'", "file-syntax-ampersand"),
    ("unrecognized entity", "file-syntax-ampersand"),
    ("position must contain two", "file-syntax-position"),
    ("ill-formed document", "file-syntax-tags"),
];

impl Translator {
    /// The file, the place in it, and the cause.
    pub fn file_error(&self, error: &FileError) -> String {
        let file = if error.path.as_os_str() == "-" {
            self.get("file-standard-input")
        } else if error.path.as_os_str().is_empty() {
            self.get("file-pasted-text")
        } else {
            error.path.display().to_string()
        };
        let line = error.place.line.map(|line| say!(self, "file-line", number = line.to_string()));
        let column = error.place.column.map(|column| say!(self, "file-column", number = column.to_string()));
        let place: Vec<String> = [Some(file), line, column, error.place.field.clone()].into_iter().flatten().collect();
        format!("{}: {}", place.join(", "), self.trouble(&error.trouble))
    }

    /// What a rescue could not vouch for.
    pub fn rescued(&self, doubtful: &[Part]) -> String {
        let name = |part: &Part| match part {
            Part::Layout => self.get("rescue-layout"),
            Part::Scan => self.get("rescue-scan"),
            Part::Stock => self.get("rescue-stock"),
            Part::Norms => self.get("rescue-norms"),
            Part::Situation => self.get("rescue-situation"),
            Part::Plan => self.get("rescue-plan"),
            Part::Tasks => self.get("rescue-tasks"),
            Part::Journal => self.get("rescue-journal"),
            other => format!("{other:?}"),
        };
        match doubtful {
            [] => self.get("rescue-whole"),
            _ => say!(self, "rescue-doubtful", parts = doubtful.iter().map(name).collect::<Vec<_>>().join(", ")),
        }
    }

    /// A sentence and what a library has to add. Libraries speak English, so other languages go without.
    pub fn with_detail(&self, key: &str, detail: &str) -> String {
        if self.language() == Language::English { self.with_cause(key, detail) } else { self.get(key) }
    }

    /// For a sentence that gives no cause itself: one in English is better than none.
    fn with_cause(&self, key: &str, cause: &str) -> String {
        format!("{} ({cause})", self.get(key))
    }

    fn trouble(&self, trouble: &Trouble) -> String {
        match trouble {
            #[expect(clippy::wildcard_enum_match_arm, reason = "the system words its other errors itself")]
            Trouble::Io(error) => match error.kind() {
                ErrorKind::NotFound => self.get("file-not-found"),
                ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => self.get("file-denied"),
                ErrorKind::StorageFull | ErrorKind::QuotaExceeded => self.get("file-disk-full"),
                ErrorKind::IsADirectory => self.get("file-is-folder"),
                _ => say!(self, "file-system-error", detail = error.to_string()),
            },
            Trouble::Empty => self.get("file-empty"),
            Trouble::TooLarge { limit_mb } => say!(self, "file-too-large", limit = limit_mb.to_string()),
            Trouble::UnreadableKind => self.get("file-unreadable-kind"),
            Trouble::UnwritableKind => self.get("file-unwritable-kind"),
            Trouble::Foreign => self.get("file-foreign"),
            Trouble::Newer { found, known } => {
                say!(self, "file-newer", found = found.to_string(), known = known.to_string())
            }
            Trouble::Damaged { detail } => self.with_detail("file-damaged", detail),
            Trouble::Checksum => self.get("file-checksum"),
            Trouble::NotWritten { detail } => self.with_cause("file-not-written", detail),
            Trouble::BadByte { encoding } => say!(self, "file-bad-byte", encoding = *encoding),
            Trouble::ChangedElsewhere => self.get("file-changed-elsewhere"),
            Trouble::TooMany(counted) => {
                let key = match counted {
                    Counted::Wagons => "file-too-many-wagons",
                    Counted::Points => "file-too-many-points",
                    Counted::Letters => "file-too-many-letters",
                    Counted::Cells => "file-too-many-cells",
                    Counted::Journal => "file-too-many-journal",
                    Counted::Levels => "file-too-many-levels",
                    Counted::Entries => "file-too-many-entries",
                    Counted::Records => "file-too-many-records",
                    Counted::Values => "file-too-many-values",
                    _ => UNWORDED,
                };
                say!(self, key, limit = counted.most().to_string())
            }
            Trouble::CutShort => self.get("file-cut-short"),
            Trouble::Syntax { detail } => match SYNTAX_ERRORS.iter().find(|known| detail.contains(known.0)) {
                Some((_, key)) => format!("{}: {}", self.get("file-syntax"), self.get(key)),
                None => self.with_cause("file-syntax", detail),
            },
            Trouble::Missing { field } => say!(self, "file-missing", field = field),
            Trouble::Repeated { field } => say!(self, "file-repeated", field = field),
            Trouble::WrongType { expected } => self.get(match expected {
                Expected::Number => "file-expected-number",
                Expected::WholeNumber => "file-expected-whole-number",
                Expected::Text => "file-expected-text",
                Expected::YesOrNo => "file-expected-yes-or-no",
                Expected::List => "file-expected-list",
                Expected::Object => "file-expected-object",
                Expected::OtherLength => "file-expected-other-length",
                _ => UNWORDED,
            }),
            Trouble::UnknownWord { value, allowed } => {
                say!(self, "file-unknown-word", value = value, allowed = allowed)
            }
            Trouble::Invalid(problem) => self.problem(problem),
            Trouble::NotDegrees { value } => say!(self, "file-not-degrees", value = value),
            Trouble::NoRailway { wanted } => say!(self, "file-no-railway", wanted = wanted),
            Trouble::NoOneWagon { number } => say!(self, "task-no-one-wagon", number = number),
            Trouble::NotAnEnd { node, track } => say!(self, "task-not-an-end", node = node, track = track),
            Trouble::NoActualTimes => self.get("facts-no-columns"),
            Trouble::NotMinutes { text } => say!(self, "facts-not-minutes", text = text),
            Trouble::NoSuchRow { text } => say!(self, "facts-no-such-row", text = text),
            Trouble::NotWagonList => self.get("file-not-wagon-list"),
            Trouble::ListTooLarge { most_rows, most_columns } => {
                say!(self, "file-list-too-large", rows = most_rows.to_string(), columns = most_columns.to_string())
            }
            Trouble::Locked => self.get("file-locked"),
            other => other.to_string(),
        }
    }

    pub fn note(&self, note: &Note) -> String {
        match note {
            Note::EncodingGuessed { encoding } => say!(self, "note-encoding", encoding = *encoding),
            Note::FieldsIgnored { fields } => say!(self, "note-fields-ignored", fields = listed(fields)),
            Note::Map { guess, count, objects } => {
                let sentence = format!("{}: {count}", self.get(guess_key(*guess)));
                if objects.is_empty() { sentence } else { format!("{sentence} ({})", listed(objects)) }
            }
            other => format!("{other:?}"),
        }
    }
}

pub(crate) fn listed(names: &[String]) -> String {
    let more = if names.len() > MOST_NAMED { ", …" } else { "" };
    format!("{}{more}", names[..names.len().min(MOST_NAMED)].join(", "))
}

fn guess_key(guess: Guess) -> &'static str {
    match guess {
        Guess::OtherRailways => "guess-other-railways",
        Guess::AllLinesTaken => "guess-all-lines-taken",
        Guess::MissingNodes => "guess-missing-nodes",
        Guess::DoubledSegments => "guess-doubled-segments",
        Guess::SmallerParts => "guess-smaller-parts",
        Guess::TurnoutsInferred => "guess-turnouts-inferred",
        Guess::CrossingsAssumed => "guess-crossings-assumed",
        Guess::SlipSideUnknown => "guess-slip-side-unknown",
        Guess::ManyWayNodes => "guess-many-way-nodes",
        Guess::SharpAngles => "guess-sharp-angles",
        Guess::BufferStopsMidway => "guess-buffer-stops-midway",
        Guess::TagsIgnored => "guess-tags-ignored",
        Guess::EndsAssumed => "guess-ends-assumed",
        Guess::ValuesUnread => "guess-values-unread",
        Guess::TightCurves => "guess-tight-curves",
        Guess::LevelAssumed => "guess-level-assumed",
        _ => "guess-other",
    }
}
