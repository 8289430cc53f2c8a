//! The site's own norms. Only the rows that differ from the defaults are stored.

use polureis_shunting::{Norm, Norms};
use serde::{Deserialize, Serialize};

use super::words::{Name, PerformerWord, WorkWord};

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct NormsFile {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub conflict_coefficient: Option<f64>,
    pub own: Vec<NormFile>,
}

/// What is absent is as in the default.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct NormFile {
    pub work: WorkWord,
    pub code: Option<Name>,
    #[serde(default)]
    pub name: String,
    pub fixed_min: Option<f64>,
    pub each_min: Option<f64>,
    pub performer: Option<PerformerWord>,
    #[serde(default)]
    pub source: String,
    pub successors: Option<Vec<WorkWord>>,
}

impl From<&Norms> for NormsFile {
    fn from(norms: &Norms) -> Self {
        let row = |norm: &Norm| NormFile {
            work: WorkWord(norm.work),
            code: Some((&norm.code).into()),
            name: norm.name.clone(),
            fixed_min: Some(norm.fixed_min),
            each_min: Some(norm.each_min),
            performer: Some(PerformerWord(norm.performer)),
            source: norm.source.clone(),
            successors: Some(norm.successors.iter().copied().map(WorkWord).collect()),
        };
        let conflict_coefficient = Some(norms.conflict_coefficient).filter(|&coefficient| coefficient != 1.0);
        Self { conflict_coefficient, own: norms.own().map(row).collect() }
    }
}

impl From<NormsFile> for Norms {
    fn from(file: NormsFile) -> Self {
        let mut norms = Self::default();
        norms.conflict_coefficient = file.conflict_coefficient.unwrap_or(1.0);
        for row in file.own {
            let mut norm = Norm::default_for(row.work.0);
            norm.code = row.code.map_or(norm.code, String::from);
            (norm.name, norm.source) = (row.name, row.source);
            norm.fixed_min = row.fixed_min.unwrap_or(norm.fixed_min);
            norm.each_min = row.each_min.unwrap_or(norm.each_min);
            norm.performer = row.performer.map_or(norm.performer, |word| word.0);
            norm.successors = row.successors.map_or(norm.successors, |words| words.iter().map(|word| word.0).collect());
            norms.set(norm);
        }
        norms
    }
}
