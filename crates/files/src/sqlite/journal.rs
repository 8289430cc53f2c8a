//! The journal's pages. Each is packed once, so saving a year's journal copies bytes and little else.

use std::io::Read;
use std::sync::Arc;

use flate2::Compression;
use flate2::read::{GzDecoder, GzEncoder};
use polureis_shunting::{Journal, Page};
use rusqlite::params;
use rusqlite::types::Null;

use super::{Db, damaged};
use crate::Counted;
use crate::error::{Located, Within, each};
use crate::format::EntryFile;

/// Unpacked. A page in which every entry lists a thousand new wagons is within it.
const LARGEST_PAGE_BYTES: u64 = 256 << 20;

fn packed(page: &Page) -> std::io::Result<Arc<[u8]>> {
    if let Some(bytes) = page.stored().get() {
        return Ok(bytes.clone());
    }
    let json = serde_json::to_vec(&page.entries().map(EntryFile::from).collect::<Vec<_>>())?;
    let mut bytes = Vec::new();
    GzEncoder::new(json.as_slice(), Compression::fast()).read_to_end(&mut bytes)?;
    Ok(page.stored().get_or_init(|| bytes.into()).clone())
}

fn unpacked(bytes: &[u8]) -> std::io::Result<Vec<EntryFile>> {
    let mut json = Vec::new();
    GzDecoder::new(bytes).take(LARGEST_PAGE_BYTES).read_to_end(&mut json)?;
    Ok(serde_json::from_slice(&json)?)
}

impl Db<'_> {
    pub(super) fn write_journal(&self, journal: &Journal) -> rusqlite::Result<()> {
        for page in journal.pages() {
            let bytes = packed(page).map_err(|error| rusqlite::Error::ToSqlConversionFailure(error.into()))?;
            self.insert("journal", params![Null, &bytes[..]])?;
        }
        Ok(())
    }

    pub(super) fn read_journal(&self) -> Result<Journal, Located> {
        let pages = self.rows("SELECT entries FROM journal ORDER BY page", [], |row| row.get::<_, Vec<u8>>(0));
        let mut journal = Journal::default();
        let mut records = 0;
        for bytes in pages.map_err(damaged)? {
            let entries = self.or_default(unpacked(&bytes)).map_err(damaged).within("journal")?;
            records += entries.iter().map(EntryFile::records).sum::<usize>();
            Counted::Journal.check(records)?;
            let (count, pages_before) = (entries.len(), journal.pages().count());
            self.or_default(each("journal", entries, |entry| entry.add_to(&mut journal)))?;
            let is_as_stored = |page: &&Page| !self.is_lenient && page.entries().count() == count;
            if let Some(page) = journal.pages().nth(pages_before).filter(is_as_stored) {
                page.stored().get_or_init(|| bytes.into());
            }
        }
        Ok(journal)
    }
}
