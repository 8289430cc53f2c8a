//! The tables whose rows are JSON.

use rusqlite::types::{Assign, FromSql, FromSqlError, FromSqlResult, Null, ToSql, ValueRef};
use rusqlite::{Error, Result, Row, params};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::Db;
use crate::format::TasksFile;

fn unwritable(error: serde_json::Error) -> Error {
    Error::ToSqlConversionFailure(error.into())
}

fn unreadable(error: serde_json::Error) -> Error {
    FromSqlError::Other(error.into()).into()
}

/// A column of JSON.
pub(super) struct Json<T>(pub T);

impl<T: Serialize> ToSql for Json<T> {
    fn to_sql(&self, assign: Assign) -> Result<()> {
        serde_json::to_string(&self.0).map_err(unwritable)?.to_sql(assign)
    }
}

impl<T: DeserializeOwned> FromSql for Json<T> {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        serde_json::from_str(value.as_str()?).map(Self).map_err(|error| FromSqlError::Other(error.into()))
    }
}

fn json<T: DeserializeOwned>(row: &Row) -> Result<T> {
    Ok(row.get::<_, Json<T>>("json")?.0)
}

impl Db<'_> {
    pub(super) fn write_json_rows(&self, table: &str, rows: &[impl Serialize]) -> Result<()> {
        for row in rows {
            self.insert(table, params![Null, Json(row)])?;
        }
        Ok(())
    }

    pub(super) fn read_json_rows<T: DeserializeOwned>(&self, table: &str) -> Result<Vec<T>> {
        self.rows(&format!("SELECT json FROM {table} ORDER BY ordinal"), [], json)
    }

    /// A row for each kind.
    pub(super) fn write_tasks(&self, tasks: &TasksFile) -> Result<()> {
        let kinds = serde_json::to_value(tasks).map_err(unwritable)?;
        for (kind, task) in kinds.as_object().into_iter().flatten() {
            self.insert("tasks", params![kind, task.to_string()])?;
        }
        Ok(())
    }

    pub(super) fn read_tasks(&self) -> Result<TasksFile> {
        let kinds = self.rows("SELECT kind, json FROM tasks", [], |row| Ok((row.get(0)?, json(row)?)))?;
        serde_json::from_value(Value::Object(Map::from_iter(kinds))).map_err(unreadable)
    }
}
