//! Reads JSON, and turns the parser's errors into ones that can be worded in any language.

use serde::de::DeserializeOwned;
use serde_json::error::Category;

use crate::error::Located;
use crate::{Expected, Note, Place, Trouble};

/// A longer one, from deep nesting, would bury the cause.
const LONGEST_PATH: usize = 200;

/// Fields that `T` does not know are added to `ignored`.
pub(crate) fn parse<T: DeserializeOwned>(text: &str, ignored: &mut Vec<String>) -> Result<T, Located> {
    crate::limits::check_json(text)?;
    let mut reader = serde_json::Deserializer::from_str(text);
    let parsed = serde_ignored::deserialize(&mut reader, |path| {
        let path = path.to_string();
        let names: Vec<_> = path.split('.').filter(|part| *part != "?" && part.parse::<usize>().is_err()).collect();
        let field = names.join(".");
        if ignored.len() < 100 && !ignored.contains(&field) {
            ignored.push(field);
        }
    });
    parsed.and_then(|value| reader.end().map(|()| value)).map_err(|error| {
        // Tracking the path is slow, so it is done only to report an error.
        let tracked = serde_path_to_error::deserialize::<_, T>(&mut serde_json::Deserializer::from_str(text));
        let field = tracked.err().map(|tracked| tracked.path().to_string());
        let mut located = locate(&error);
        located.place.field =
            field.filter(|field| field != "." && field.len() <= LONGEST_PATH && !field.ends_with('?'));
        located
    })
}

pub(crate) fn note_ignored(fields: Vec<String>, notes: &mut Vec<Note>) {
    if !fields.is_empty() {
        notes.push(Note::FieldsIgnored { fields });
    }
}

pub(crate) fn locate(error: &serde_json::Error) -> Located {
    let message = error.to_string();
    let detail = message.rsplit_once(" at line ").map_or(message.as_str(), |(detail, _)| detail);
    let trouble = match error.classify() {
        Category::Eof => Trouble::CutShort,
        Category::Data => data_trouble(detail),
        Category::Syntax | Category::Io => Trouble::Syntax { detail: detail.to_owned() },
    };
    let known = |number: usize| Some(number).filter(|&number| number > 0);
    let place = Place { line: known(error.line()), column: known(error.column()), field: None };
    Located { place, trouble: Box::new(trouble) }
}

fn data_trouble(detail: &str) -> Trouble {
    let quoted = || detail.split('`').nth(1).unwrap_or_default().to_owned();
    let wanted = detail.rsplit_once("expected ").map_or("", |(_, wanted)| wanted);
    let expected = match wanted {
        _ if detail.starts_with("missing field") => return Trouble::Missing { field: quoted() },
        _ if detail.starts_with("duplicate field") => return Trouble::Repeated { field: quoted() },
        _ if detail.starts_with("unknown variant") => {
            let allowed: Vec<_> = wanted.split('`').skip(1).step_by(2).collect();
            return Trouble::UnknownWord { value: quoted(), allowed: allowed.join(", ") };
        }
        _ if detail.starts_with("invalid length") => Expected::OtherLength,
        "f64" => Expected::Number,
        "u32" | "u64" | "usize" => Expected::WholeNumber,
        "a string" => Expected::Text,
        "a boolean" => Expected::YesOrNo,
        _ if ["a sequence", "a tuple", "an array"].iter().any(|list| wanted.starts_with(list)) => Expected::List,
        _ if wanted.starts_with("struct") || wanted == "a map" => Expected::Object,
        _ => return Trouble::Syntax { detail: detail.to_owned() },
    };
    Trouble::WrongType { expected }
}

/// Writes a value with one line for each item of its long lists, which reads and compares well.
pub(crate) fn to_lines(value: &impl serde::Serialize) -> serde_json::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    value.serialize(&mut serde_json::Serializer::with_formatter(&mut bytes, Lines { depth: 0 }))?;
    bytes.push(b'\n');
    Ok(bytes)
}

struct Lines {
    depth: usize,
}

impl Lines {
    fn separate<W: ?Sized + std::io::Write>(
        writer: &mut W,
        first: bool,
        new_line: Option<&str>,
    ) -> std::io::Result<()> {
        let comma = if first { "" } else { "," };
        write!(writer, "{comma}{}", new_line.unwrap_or(if first { "" } else { " " }))
    }
}

impl serde_json::ser::Formatter for Lines {
    fn begin_array<W: ?Sized + std::io::Write>(&mut self, writer: &mut W) -> std::io::Result<()> {
        self.depth += 1;
        writer.write_all(b"[")
    }

    fn end_array<W: ?Sized + std::io::Write>(&mut self, writer: &mut W) -> std::io::Result<()> {
        self.depth -= 1;
        writer.write_all(b"]")
    }

    fn begin_object<W: ?Sized + std::io::Write>(&mut self, writer: &mut W) -> std::io::Result<()> {
        self.depth += 1;
        writer.write_all(b"{")
    }

    fn end_object<W: ?Sized + std::io::Write>(&mut self, writer: &mut W) -> std::io::Result<()> {
        self.depth -= 1;
        writer.write_all(b"}")
    }

    fn begin_array_value<W: ?Sized + std::io::Write>(&mut self, writer: &mut W, first: bool) -> std::io::Result<()> {
        Self::separate(writer, first, (self.depth == 2).then_some("\n  "))
    }

    fn begin_object_key<W: ?Sized + std::io::Write>(&mut self, writer: &mut W, first: bool) -> std::io::Result<()> {
        Self::separate(writer, first, (self.depth == 1 && !first).then_some("\n "))
    }

    fn begin_object_value<W: ?Sized + std::io::Write>(&mut self, writer: &mut W) -> std::io::Result<()> {
        writer.write_all(b": ")
    }
}
