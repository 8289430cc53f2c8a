use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use crate::error::Located;
use crate::format::{EntryFile, Header, VERSION, YardFile};
use crate::{Document, FileError, FileKind, Trouble, json, sqlite, text};

/// What a file held at one moment, by which a later change is told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp(u64);

impl Stamp {
    /// None if the file cannot be read. Take it before the file is opened, so that no change can slip between.
    pub fn of(path: &Path) -> Option<Self> {
        let bytes = path.is_file().then(|| text::read_bytes(path).ok())??;
        Some(Self(BuildHasherDefault::<DefaultHasher>::default().hash_one(bytes)))
    }
}

/// Writes a `.yard` or a `.json`, by the name's ending. An old file is replaced only once the new one is whole.
pub fn save(document: &Document, path: &Path) -> Result<(), FileError> {
    save_over(document, path, None).map(drop)
}

/// As [`save`], but refuses if the file is there and is no longer as it was when `known` was taken.
pub fn save_over(document: &Document, path: &Path, known: Option<Stamp>) -> Result<Option<Stamp>, FileError> {
    let mut stamp = None;
    let written = replace(path, |new| {
        match FileKind::of(path) {
            Some(FileKind::Yard) => {
                sqlite::write(new.path(), document).map_err(|error| match error.sqlite_error_code() {
                    Some(rusqlite::ErrorCode::DiskFull) => std::io::Error::from(ErrorKind::StorageFull).into(),
                    _ => Trouble::NotWritten { detail: error.to_string() },
                })?
            }
            Some(FileKind::Json) => new.write_all(&as_json(document)?)?,
            _ => return Err(Trouble::UnwritableKind),
        }
        stamp = Stamp::of(new.path());
        new.as_file().sync_all()?;
        let has_changed = known.is_some_and(|known| Stamp::of(path).is_some_and(|now| now != known));
        if has_changed {
            return Err(Trouble::ChangedElsewhere);
        }
        match old_format_copy(path) {
            Some(copy) => replace(&copy, |new| Ok(new.write_all(&text::read_bytes(path)?)?)),
            None => Ok(()),
        }
    });
    written.map(|()| stamp).map_err(|trouble| Located::from(trouble).in_file(path))
}

fn as_json(document: &Document) -> Result<Vec<u8>, Trouble> {
    let file = YardFile { journal: document.journal.entries().map(EntryFile::from).collect(), ..document.into() };
    json::to_lines(&file).map_err(|error| Trouble::NotWritten { detail: error.to_string() })
}

/// Where saving over this file will keep it, since an older release could not open the new one: `plant.v1.yard`.
///
/// None unless it is a yard in an older format.
pub fn old_format_copy(path: &Path) -> Option<PathBuf> {
    let version = format_version(path).filter(|version| (1..VERSION).contains(version))?;
    let extension = path.extension()?.to_string_lossy();
    let named = |count: u32| match count {
        1 => path.with_extension(format!("v{version}.{extension}")),
        _ => path.with_extension(format!("v{version}-{count}.{extension}")),
    };
    (1..).map(named).find(|copy| !copy.exists())
}

fn format_version(path: &Path) -> Option<u64> {
    const HEADER_BYTES: u64 = 100;
    let mut start = Vec::new();
    let file = path.is_file().then(|| std::fs::File::open(path))?;
    file.ok()?.take(HEADER_BYTES).read_to_end(&mut start).ok()?;
    if sqlite::is_database(&start) {
        return sqlite::version_in_header(&start);
    }
    let text = text::decode(text::read_bytes(path).ok()?, &mut Vec::new()).ok()?;
    let header: Header = json::parse(&text, &mut Vec::new()).ok()?;
    header.format?;
    Some(header.version?.0.into())
}

/// Writes an export. An old file is replaced only once the new one is whole.
pub fn save_bytes(bytes: &[u8], path: &Path) -> Result<(), FileError> {
    replace(path, |new| Ok(new.write_all(bytes)?)).map_err(|trouble| Located::from(trouble).in_file(path))
}

fn replace(path: &Path, fill: impl FnOnce(&mut tempfile::NamedTempFile) -> Result<(), Trouble>) -> Result<(), Trouble> {
    // Through a link, the file that it points to is the one to replace.
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let old_permissions = path.metadata().ok().map(|old| old.permissions());
    if old_permissions.as_ref().is_some_and(std::fs::Permissions::readonly) {
        return Err(std::io::Error::from(ErrorKind::PermissionDenied).into());
    }
    // Made as an ordinary file, because a temporary one would be readable by its owner alone.
    let create = |path: &Path| std::fs::File::create_new(path);
    let mut new = tempfile::Builder::new().prefix(".polureis-").make_in(path.parent().unwrap_or(&path), create)?;
    fill(&mut new)?;
    if let Some(permissions) = old_permissions {
        new.as_file().set_permissions(permissions)?;
    }
    new.as_file().sync_all()?;
    new.persist(&path).map_err(|failed| failed.error)?;
    // The new name must outlast a power cut too. Not every system can open a folder, and the file is whole anyway.
    let _ = path.parent().map(|folder| std::fs::File::open(folder)?.sync_all());
    Ok(())
}
