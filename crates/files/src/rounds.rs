//! The tasks of `order`.

use std::path::Path;

use polureis_dispatch::Round;
use serde_json::Value;

use crate::format::RoundFile;
use crate::requests::read_batch;
use crate::{Batch, FileError};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RoundRequest {
    pub id: Value,
    pub round: Round,
}

/// Reads `order` tasks from a file, or from standard input for `-`.
pub fn read_rounds(path: &Path) -> Result<Batch<RoundRequest>, FileError> {
    let convert = |mut file: RoundFile, _: &str| {
        let id = file.id.take().unwrap_or_default();
        file.into_round().map(|round| RoundRequest { id, round })
    };
    read_batch(path, convert).map_err(|located| located.in_file(path))
}
