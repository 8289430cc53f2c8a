//! The `.yard` file: one SQLite database.

mod checksums;
mod journal;
mod json_rows;
mod read;
mod rescue;
mod versions;
mod write;

use std::cell::Cell;
use std::path::Path;

use rusqlite::config::DbConfig;
use rusqlite::{Connection, OpenFlags, Params, Row};

use crate::error::Located;
use crate::format::{VERSION, YardFile, check_version};
use crate::{Counted, Document, Trouble};
pub use rescue::{Part, Rescued, rescue};
pub(crate) use versions::version_in_header;

/// "Plrs" in ASCII.
const APPLICATION_ID: i32 = 0x506C_7273;
/// The fewest, so that a yard that opens as JSON opens as a database too.
const VALUES_IN_A_ROW: usize = 2;
const MAGIC: &[u8] = b"SQLite format 3\0";

/// Its first bytes may be among the damaged ones.
pub(crate) fn is_database(start: &[u8]) -> bool {
    MAGIC.iter().zip(start).filter(|(expected, found)| expected == found).count() + 2 >= MAGIC.len()
}

fn damaged(error: impl ToString) -> Trouble {
    Trouble::Damaged { detail: error.to_string() }
}

fn open_to_read(path: &Path) -> rusqlite::Result<Connection> {
    let connection = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_ONLY)?;
    // A file from elsewhere could hide endless queries in views.
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW, false)?;
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_TRUSTED_SCHEMA, false)?;
    connection.pragma_update(None, "cell_size_check", true)?;
    Ok(connection)
}

pub(crate) fn read(path: &Path) -> Result<Document, Located> {
    let mut connection = open_to_read(path).map_err(damaged)?;
    let transaction = connection.transaction().map_err(damaged)?;
    let db = Db::new(&transaction);
    let version = db.version()?;
    let verdict: String = db.pragma("integrity_check").map_err(damaged)?;
    if verdict != "ok" {
        return Err(damaged(verdict).into());
    }
    db.check_size()?;
    if version > 1 {
        db.verify()?;
    }
    if version == VERSION {
        return db.read_document();
    }
    let (migrated, _) = db.migrated(version).map_err(damaged)?;
    Db::new(&migrated).read_document()
}

/// Fills a new, empty file in one transaction.
pub(crate) fn write(path: &Path, document: &Document) -> rusqlite::Result<()> {
    let mut connection = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_WRITE)?;
    // The file replaces the old one only when it is whole, so it needs no journal beside it.
    connection.pragma_update(None, "journal_mode", "MEMORY")?;
    let transaction = connection.transaction()?;
    transaction.pragma_update(None, "application_id", APPLICATION_ID)?;
    transaction.pragma_update(None, "user_version", VERSION as i64)?;
    let db = Db::new(&transaction);
    db.upgrade(0, VERSION)?;
    db.write_yard(&YardFile::from(document))?;
    db.write_journal(&document.journal)?;
    db.write_checksums()?;
    transaction.commit()?;
    connection.close().map_err(|(_, error)| error)
}

struct Db<'a> {
    connection: &'a Connection,
    /// What cannot be read is passed over.
    is_lenient: bool,
    has_passed_over: Cell<bool>,
}

impl<'a> Db<'a> {
    fn new(connection: &'a Connection) -> Self {
        Self { connection, is_lenient: false, has_passed_over: Cell::new(false) }
    }

    fn pragma<T: rusqlite::types::FromSql>(&self, name: &str) -> rusqlite::Result<T> {
        self.connection.pragma_query_value(None, name, |row| row.get(0))
    }

    fn version(&self) -> Result<u64, Trouble> {
        let wrong_bits = (self.pragma::<i32>("application_id").map_err(damaged)? ^ APPLICATION_ID).count_ones();
        let version = u64::try_from(self.pragma::<i32>("user_version").map_err(damaged)?).unwrap_or(0);
        if self.repeated_version().is_some_and(|repeated| wrong_bits == 1 || version < repeated) {
            return Err(Trouble::Checksum);
        }
        if wrong_bits > 0 {
            return Err(Trouble::Foreign);
        }
        check_version(version)?;
        Ok(version)
    }

    fn tables(&self) -> rusqlite::Result<Vec<String>> {
        self.rows("SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name", [], |row| row.get(0))
    }

    fn check_size(&self) -> Result<(), Trouble> {
        let count = |table: &String| {
            self.row(&format!("SELECT count(*) FROM {}", quoted(table)), [], |row| row.get::<_, u32>(0))
        };
        let rows: rusqlite::Result<u32> = self.tables().map_err(damaged)?.iter().map(count).sum();
        Counted::Values.check(rows.map_err(damaged)? as usize * VALUES_IN_A_ROW)
    }

    fn read_document(&self) -> Result<Document, Located> {
        let mut document = self.read_yard().map_err(damaged)?.into_document()?;
        document.journal = self.read_journal()?;
        Ok(document)
    }

    /// Adds a row with a value for each column, and returns its key.
    fn insert(&self, table: &str, values: &[&dyn rusqlite::ToSql]) -> rusqlite::Result<i64> {
        let sql = format!("INSERT INTO {table} VALUES ({})", vec!["?"; values.len()].join(","));
        self.connection.prepare_cached(&sql)?.execute(values)?;
        Ok(self.connection.last_insert_rowid())
    }

    fn row<T>(
        &self,
        sql: &str,
        parameters: impl Params,
        convert: impl FnOnce(&Row) -> rusqlite::Result<T>,
    ) -> rusqlite::Result<T> {
        self.connection.query_row(sql, parameters, convert)
    }

    fn rows<T>(
        &self,
        sql: &str,
        parameters: impl Params,
        convert: impl FnMut(&Row) -> rusqlite::Result<T>,
    ) -> rusqlite::Result<Vec<T>> {
        let mut statement = self.connection.prepare_cached(sql)?;
        let rows = statement.query_map(parameters, convert)?;
        rows.filter_map(|row| self.or_default(row.map(Some)).transpose()).collect()
    }

    /// The default stands in only if this is lenient.
    fn or_default<T: Default, E>(&self, read: Result<T, E>) -> Result<T, E> {
        if read.is_err() && self.is_lenient {
            self.has_passed_over.set(true);
            return Ok(T::default());
        }
        read
    }
}

fn quoted(table: &str) -> String {
    format!("\"{}\"", table.replace('"', "\"\""))
}
