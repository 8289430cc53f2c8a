use std::path::Path;

use crate::format::YardFile;
use crate::{Document, FileError, json};

/// The invented yards that come with the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sample {
    Plant,
    Station,
    /// With a hump task.
    Hump,
}

impl Sample {
    pub fn document(self) -> Result<Document, FileError> {
        let (name, text) = match self {
            Self::Plant => ("plant.json", include_str!("../../../sample_yards/plant.json")),
            Self::Station => ("station.json", include_str!("../../../sample_yards/station.json")),
            Self::Hump => ("hump-task.json", include_str!("../../../sample_yards/hump-task.json")),
        };
        let document = json::parse(text, &mut Vec::new()).and_then(YardFile::into_document);
        document.map_err(|located| located.in_file(Path::new(name)))
    }
}
