use polureis_yard::Moment;
use rusqlite::ToSql;
use rusqlite::types::{Assign, FromSql, FromSqlError, FromSqlResult, ValueRef};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// `2026-12-24T10:42`, by the site's wall clock.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct MomentFile(pub Moment);

impl Serialize for MomentFile {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for MomentFile {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map(Self).map_err(de::Error::custom)
    }
}

impl ToSql for MomentFile {
    fn to_sql(&self, assign: Assign) -> rusqlite::Result<()> {
        self.0.to_string().to_sql(assign)
    }
}

impl FromSql for MomentFile {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        value.as_str()?.parse().map(Self).map_err(|error| FromSqlError::Other(Box::new(error)))
    }
}
