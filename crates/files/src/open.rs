use std::io::Read;
use std::path::Path;

use crate::error::Located;
use crate::format::{FORMAT, Header, YardFile, check_version};
use crate::{Document, FileError, MapOptions, Note, Trouble, json, maps, sqlite, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileKind {
    Yard,
    Json,
    OsmXml,
    OsmPbf,
    GeoJson,
}

impl FileKind {
    /// The kind that a file's name stands for.
    pub fn of(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "yard" => Self::Yard,
            "json" => Self::Json,
            "osm" | "xml" => Self::OsmXml,
            "pbf" => Self::OsmPbf,
            "geojson" => Self::GeoJson,
            _ => return None,
        })
    }

    /// A document can be saved as this kind. The others are maps.
    pub fn is_writable(self) -> bool {
        matches!(self, Self::Yard | Self::Json)
    }
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Opened {
    pub document: Document,
    /// What the file turned out to be, whatever its name says.
    pub kind: FileKind,
    pub notes: Vec<Note>,
}

/// Reads a yard or imports a map, telling them apart by what the file holds. A faulty yard opens too.
pub fn open(path: &Path, options: &MapOptions) -> Result<Opened, FileError> {
    let mut notes = Vec::new();
    let (document, kind) = read(path, options, &mut notes).map_err(|located| located.in_file(path))?;
    Ok(Opened { document, kind, notes })
}

fn read(path: &Path, options: &MapOptions, notes: &mut Vec<Note>) -> Result<(Document, FileKind), Located> {
    let file = std::fs::File::open(path)?;
    text::check_size(file.metadata()?.len())?;
    let mut start = Vec::new();
    file.take(32).read_to_end(&mut start)?;
    if sqlite::is_database(&start) {
        return Ok((sqlite::read(path)?, FileKind::Yard));
    }
    let (map, kind) = if start.get(6..15) == Some(b"OSMHeader") {
        (maps::read_pbf(path, options)?, FileKind::OsmPbf)
    } else {
        let text = text::decode(text::read_bytes(path)?, notes)?;
        match text.trim_start().chars().next() {
            None => return Err(Trouble::Empty.into()),
            Some('<') => (maps::read_xml(&text, options)?, FileKind::OsmXml),
            Some('{') => match json::parse(&text, &mut Vec::new())? {
                Header { format: None, geojson_type: Some(_), .. } => {
                    (maps::read_geojson(&text, options)?, FileKind::GeoJson)
                }
                header => return Ok((from_json(&text, &header, notes)?, FileKind::Json)),
            },
            Some(_) if FileKind::of(path).is_some() => return Err(Trouble::Foreign.into()),
            Some(_) => return Err(Trouble::UnreadableKind.into()),
        }
    };
    let mut layout = maps::layout(map, options, notes)?;
    let file_name = path.file_stem().unwrap_or_default().to_string_lossy();
    layout.name = file_name.strip_suffix(".osm").unwrap_or(&file_name).to_owned();
    Ok((Document::new(layout), kind))
}

fn from_json(text: &str, header: &Header, notes: &mut Vec<Note>) -> Result<Document, Located> {
    if header.format.as_ref().and_then(|format| format.as_str()) != Some(FORMAT) {
        return Err(Trouble::Foreign.into());
    }
    check_version(header.version.ok_or_else(|| Trouble::Missing { field: "version".to_owned() })?.0.into())?;
    let mut ignored = Vec::new();
    let file: YardFile = json::parse(text, &mut ignored)?;
    json::note_ignored(ignored, notes);
    file.into_document()
}
