//! Reads what is left of a damaged file.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::Path;

use super::{Db, MAGIC, damaged, open_to_read};
use crate::error::Located;
use crate::format::VERSION;
use crate::{Document, FileError, text};

/// A part of a yard file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Part {
    Layout,
    Scan,
    Stock,
    Norms,
    Situation,
    Plan,
    Tasks,
    Journal,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rescued {
    pub document: Document,
    /// These may be incomplete or hold wrong figures. The others agree with their checksums.
    pub doubtful: Vec<Part>,
}

impl Part {
    const ALL: [Self; 8] =
        [Self::Layout, Self::Scan, Self::Stock, Self::Norms, Self::Situation, Self::Plan, Self::Tasks, Self::Journal];

    /// By the name of a table, or of a field of the JSON.
    fn holding(name: &str) -> Option<Self> {
        Some(match name {
            "checksums" => return None,
            "yard" | "nodes" | "node_sides" | "edges" | "edge_points" | "tracks" | "markers" => Self::Layout,
            "scan" => Self::Scan,
            "driving" | "wagon_types" | "own_locomotives" | "locomotives" | "notches" | "notch_efforts" => Self::Stock,
            "norms" | "norm_successors" | "conflicts" => Self::Norms,
            "plan" | "planner" | "steps" | "step_edges" | "done_steps" | "facts" => Self::Plan,
            "tasks" => Self::Tasks,
            "journal" => Self::Journal,
            _ => Self::Situation,
        })
    }
}

/// For a `.yard` that is refused as damaged. The file is left as it is.
pub fn rescue(path: &Path) -> Result<Rescued, FileError> {
    read_copy(path).map_err(|located| located.in_file(path))
}

fn read_copy(path: &Path) -> Result<Rescued, Located> {
    let mut copy = tempfile::NamedTempFile::new()?;
    copy.write_all(&with_sound_header(text::read_bytes(path)?))?;
    let connection = open_to_read(copy.path()).map_err(damaged)?;
    // SQLite then bears with a file that is cut short, and with a table whose definition is spoilt.
    connection.pragma_update(None, "writable_schema", true).map_err(damaged)?;
    let file = Db { is_lenient: true, ..Db::new(&connection) };
    let tables = file.tables().map_err(damaged)?;
    let is_checked = tables.iter().any(|table| table == "checksums" || table == "journal");
    file.has_passed_over.set(false);
    let (sound, mut tables) = file.migrated(if is_checked { VERSION } else { 1 }).map_err(damaged)?;
    let db = Db { is_lenient: true, ..Db::new(&sound) };
    tables.extend(db.changed_tables().map_err(damaged)?);
    let mut doubtful: BTreeSet<Part> = tables.iter().filter_map(|table| Part::holding(table)).collect();
    if !is_checked {
        doubtful.extend(Part::ALL);
    }
    let mut document = db.read_usable_parts(&mut doubtful)?;
    if document.layout.edges.is_empty() {
        return Err(damaged("no track can be read").into());
    }
    document.journal = db.read_journal()?;
    Ok(Rescued { document, doubtful: doubtful.into_iter().collect() })
}

/// The bytes of the header that are the same in every yard file, by their offsets.
fn with_sound_header(mut bytes: Vec<u8>) -> Vec<u8> {
    const PAGE_LAYOUT: &[u8] = &[0x10, 0, 1, 1, 0, 64, 32, 32];
    const SCHEMA_FORMAT: &[u8] = &[0, 0, 0, 4];
    const UTF_8: &[u8] = &[0, 0, 0, 1];
    for (at, sound) in [(0, MAGIC), (16, PAGE_LAYOUT), (44, SCHEMA_FORMAT), (56, UTF_8)] {
        if let Some(part) = bytes.get_mut(at..at + sound.len()) {
            part.copy_from_slice(sound);
        }
    }
    bytes
}

impl Db<'_> {
    /// A part whose figures make no sense is left out.
    fn read_usable_parts(&self, doubtful: &mut BTreeSet<Part>) -> Result<Document, Located> {
        let mut dropped = BTreeSet::new();
        loop {
            let mut file = self.read_yard().map_err(damaged)?;
            for part in &dropped {
                match part {
                    Part::Scan => file.scan = None,
                    Part::Situation => file.situation = Default::default(),
                    Part::Plan => (file.plan, file.planner) = Default::default(),
                    Part::Tasks => file.tasks = Default::default(),
                    Part::Layout | Part::Stock | Part::Norms | Part::Journal => {}
                }
            }
            let error = match file.into_document() {
                Ok(document) => return Ok(document),
                Err(error) => error,
            };
            match error.place.field.as_deref().and_then(|field| Part::holding(field.split(['.', '[']).next()?)) {
                Some(part) if dropped.insert(part) => doubtful.insert(part),
                _ => return Err(error),
            };
        }
    }
}
