//! The schema of each format version, and the way from an older file to the present one.

use rusqlite::types::Value;
use rusqlite::{Connection, Result, ToSql};

use super::{APPLICATION_ID, Db, MAGIC, quoted};
use crate::format::VERSION;

/// Each makes its version of the one before.
const MIGRATIONS: [&str; VERSION as usize] = [include_str!("version-1.sql"), include_str!("version-2.sql")];

/// From the first bytes of a file. None if it is not a yard's database.
pub(crate) fn version_in_header(start: &[u8]) -> Option<u64> {
    let number = |at: usize| Some(i32::from_be_bytes(start.get(at..at + 4)?.try_into().ok()?));
    let is_ours = start.starts_with(MAGIC) && number(68)? == APPLICATION_ID;
    u64::try_from(number(60)?).ok().filter(|_| is_ours)
}

impl Db<'_> {
    pub(super) fn upgrade(&self, from: u64, to: u64) -> Result<()> {
        let mut migrations = MIGRATIONS.iter().take(to as usize).skip(from as usize);
        migrations.try_for_each(|migration| self.connection.execute_batch(migration))
    }

    /// A copy in memory in the present version, so that the file is left as it is. With it, the tables that lost rows.
    pub(super) fn migrated(&self, version: u64) -> Result<(Connection, Vec<String>)> {
        let memory = Connection::open_in_memory()?;
        memory.pragma_update(None, "foreign_keys", false)?;
        let copy = Db::new(&memory);
        copy.upgrade(0, version)?;
        let mut incomplete = Vec::new();
        for table in copy.tables()? {
            self.or_default(self.copy_table(&table, &copy))?;
            if self.has_passed_over.take() {
                incomplete.push(table);
            }
        }
        copy.upgrade(version, VERSION)?;
        Ok((memory, incomplete))
    }

    fn copy_table(&self, table: &str, copy: &Db) -> Result<()> {
        let rows = self.rows(&format!("SELECT * FROM {}", quoted(table)), [], |row| {
            let columns = 0..row.as_ref().column_count();
            let values: Vec<Value> = columns.map(|column| row.get(column)).collect::<Result<_>>()?;
            copy.insert(table, &values.iter().map(|value| value as &dyn ToSql).collect::<Vec<_>>())
        });
        rows.map(drop)
    }
}
