use std::io::{ErrorKind, Write};
use std::path::Path;

use crate::error::Located;
use crate::format::YardFile;
use crate::{Document, FileError, FileKind, Trouble, json, sqlite};

/// Writes a `.yard` or a `.json`, by the name's ending. An old file is replaced only once the new one is whole.
pub fn save(document: &Document, path: &Path) -> Result<(), FileError> {
    let file = YardFile::from(document);
    let not_written = |error: &dyn std::error::Error| Trouble::NotWritten { detail: error.to_string() };
    let written = match FileKind::of(path) {
        Some(FileKind::Yard) => {
            replace(path, |new| sqlite::write(new.path(), &file).map_err(|error| not_written(&error)))
        }
        Some(FileKind::Json) => {
            replace(path, |new| Ok(new.write_all(&json::to_lines(&file).map_err(|error| not_written(&error))?)?))
        }
        _ => Err(Trouble::UnwritableKind),
    };
    written.map_err(|trouble| Located::from(trouble).in_file(path))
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
    Ok(())
}
