//! The `.yard` file: one SQLite database.

mod read;
mod tasks;
mod write;

use std::path::Path;

use rusqlite::config::DbConfig;
use rusqlite::{Connection, OpenFlags, Params, Row};

use crate::format::{VERSION, YardFile, check_version};
use crate::{Counted, Trouble};

/// "Plrs" in ASCII.
const APPLICATION_ID: i32 = 0x506C_7273;
/// The fewest, so that a yard that opens as JSON opens as a database too.
const VALUES_IN_A_ROW: usize = 2;
pub(crate) const MAGIC: &[u8] = b"SQLite format 3\0";

pub(crate) fn read(path: &Path) -> Result<YardFile, Trouble> {
    let damaged = |error: rusqlite::Error| Trouble::Damaged { detail: error.to_string() };
    let mut connection = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_ONLY).map_err(damaged)?;
    // A file from elsewhere could hide endless queries in views.
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW, false).map_err(damaged)?;
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_TRUSTED_SCHEMA, false).map_err(damaged)?;
    connection.pragma_update(None, "cell_size_check", true).map_err(damaged)?;
    let transaction = connection.transaction().map_err(damaged)?;
    let db = Db(&transaction);
    let number = |pragma| db.0.pragma_query_value(None, pragma, |row| row.get::<_, i32>(0)).map_err(damaged);
    if number("application_id")? != APPLICATION_ID {
        return Err(Trouble::Foreign);
    }
    check_version(u64::try_from(number("user_version")?).unwrap_or(0))?;
    let verdict = db.0.pragma_query_value(None, "quick_check", |row| row.get::<_, String>(0)).map_err(damaged)?;
    if verdict != "ok" {
        return Err(Trouble::Damaged { detail: verdict });
    }
    let tables: Vec<String> =
        db.rows("SELECT name FROM sqlite_schema WHERE type = 'table'", [], |row| row.get(0)).map_err(damaged)?;
    let count = |table: &String| {
        db.0.query_row(&format!("SELECT count(*) FROM \"{}\"", table.replace('"', "\"\"")), [], |row| {
            row.get::<_, u32>(0)
        })
    };
    let rows: rusqlite::Result<u32> = tables.iter().map(count).sum();
    Counted::Values.check(rows.map_err(damaged)? as usize * VALUES_IN_A_ROW)?;
    db.read_yard().map_err(damaged)
}

/// Fills a new, empty file in one transaction.
pub(crate) fn write(path: &Path, file: &YardFile) -> rusqlite::Result<()> {
    let mut connection = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_WRITE)?;
    // The file replaces the old one only when it is whole, so it needs no journal beside it.
    connection.pragma_update(None, "journal_mode", "MEMORY")?;
    let transaction = connection.transaction()?;
    transaction.pragma_update(None, "application_id", APPLICATION_ID)?;
    transaction.pragma_update(None, "user_version", VERSION as i64)?;
    transaction.execute_batch(include_str!("schema.sql"))?;
    Db(&transaction).write_yard(file)?;
    transaction.commit()?;
    connection.close().map_err(|(_, error)| error)
}

struct Db<'a>(&'a Connection);

impl Db<'_> {
    /// Adds a row with a value for each column, and returns its key.
    fn insert(&self, table: &str, values: &[&dyn rusqlite::ToSql]) -> rusqlite::Result<i64> {
        let sql = format!("INSERT INTO {table} VALUES ({})", vec!["?"; values.len()].join(","));
        self.0.prepare_cached(&sql)?.execute(values)?;
        Ok(self.0.last_insert_rowid())
    }

    fn rows<T>(
        &self,
        sql: &str,
        parameters: impl Params,
        convert: impl FnMut(&Row) -> rusqlite::Result<T>,
    ) -> rusqlite::Result<Vec<T>> {
        self.0.prepare_cached(sql)?.query_map(parameters, convert)?.collect()
    }
}
