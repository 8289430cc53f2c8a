//! The dispatcher's tasks: one row of JSON for each kind.

use rusqlite::types::FromSqlError;
use rusqlite::{Error, Result, params};
use serde_json::{Map, Value};

use super::Db;
use crate::format::TasksFile;

impl Db<'_> {
    pub(super) fn write_tasks(&self, tasks: &TasksFile) -> Result<()> {
        let kinds = serde_json::to_value(tasks).map_err(|error| Error::ToSqlConversionFailure(error.into()))?;
        let mut kinds = kinds.as_object().into_iter().flatten();
        kinds.try_for_each(|(kind, task)| self.insert("tasks", params![kind, task.to_string()]).map(drop))
    }

    pub(super) fn read_tasks(&self) -> Result<TasksFile> {
        let unreadable = |error: serde_json::Error| Error::from(FromSqlError::Other(error.into()));
        let kinds = self.rows("SELECT kind, json FROM tasks", [], |row| {
            Ok((row.get(0)?, serde_json::from_str(&row.get::<_, String>(1)?).map_err(unreadable)?))
        })?;
        serde_json::from_value(Value::Object(Map::from_iter(kinds))).map_err(unreadable)
    }
}
