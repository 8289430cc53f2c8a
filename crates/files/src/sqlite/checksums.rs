//! SQLite checks the structure of its pages but not their contents, so each table has a checksum.

use crc32fast::Hasher;
use rusqlite::types::ValueRef;
use rusqlite::{Result, params};

use super::{Db, damaged, quoted};
use crate::Trouble;
use crate::format::VERSION;

const TABLE: &str = "checksums";
const VERSION_ROW: &str = "version";

fn add(crc: &mut Hasher, kind: u8, bytes: &[u8]) {
    crc.update(&[kind]);
    crc.update(&(bytes.len() as u64).to_le_bytes());
    crc.update(bytes);
}

impl Db<'_> {
    fn checksum(&self, table: &str) -> Result<u32> {
        let mut crc = Hasher::new();
        let mut statement = self.connection.prepare(&format!("SELECT * FROM {}", quoted(table)))?;
        let width = statement.column_count();
        let mut rows = statement.query([])?;
        while let Some(row) = rows.next()? {
            for column in 0..width {
                match row.get_ref(column)? {
                    ValueRef::Null => add(&mut crc, b'n', &[]),
                    ValueRef::Integer(whole) => add(&mut crc, b'i', &whole.to_le_bytes()),
                    ValueRef::Real(number) => add(&mut crc, b'r', &number.to_le_bytes()),
                    ValueRef::Text(text) => add(&mut crc, b't', text),
                    ValueRef::Blob(bytes) => add(&mut crc, b'b', bytes),
                }
            }
        }
        Ok(crc.finalize())
    }

    fn checked_tables(&self) -> Result<Vec<String>> {
        let mut tables = self.tables()?;
        tables.retain(|table| table != TABLE);
        Ok(tables)
    }

    fn stored(&self, name: &str) -> Option<u32> {
        self.row("SELECT crc FROM checksums WHERE name = ?", [name], |row| row.get(0)).ok()
    }

    pub(super) fn repeated_version(&self) -> Option<u64> {
        self.stored(VERSION_ROW).map(u64::from)
    }

    pub(super) fn write_checksums(&self) -> Result<()> {
        for table in self.checked_tables()? {
            self.insert(TABLE, params![table, self.checksum(&table)?])?;
        }
        self.insert(TABLE, params![VERSION_ROW, VERSION as u32]).map(drop)
    }

    /// Those that are not as they were written.
    pub(super) fn changed_tables(&self) -> Result<Vec<String>> {
        let mut tables = self.checked_tables()?;
        tables.retain(|table| self.stored(table).is_none_or(|stored| self.checksum(table) != Ok(stored)));
        Ok(tables)
    }

    pub(super) fn verify(&self) -> std::result::Result<(), Trouble> {
        if self.changed_tables().map_err(damaged)?.is_empty() { Ok(()) } else { Err(Trouble::Checksum) }
    }
}
