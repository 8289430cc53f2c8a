//! The shape of a yard file. JSON is these types as text; a `.yard` holds them in tables.

mod layout;
mod stock;
mod words;
mod work;

use polureis_yard::Layout;
use serde::{Deserialize, Serialize};

pub(crate) use self::layout::{EdgeFile, NodeFile, SettingsFile, TrackFile};
pub(crate) use self::stock::{LocomotiveFile, LocomotiveRef, NotchFile, WagonFile, wagons_from};
pub(crate) use self::words::{LeadWord, Name, ObjectiveWord, PositionWord, Whole};
pub(crate) use self::work::{GroupFile, MoveFile, PlanFile, SituationFile, StretchFile, TotalsFile, TrainFile};
use crate::error::{Located, Within};
use crate::{Document, Trouble};

pub(crate) const FORMAT: &str = "polureis-yard";
pub(crate) const VERSION: u64 = 1;

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

fn converted<A, B: From<A>>(items: impl IntoIterator<Item = A>) -> Vec<B> {
    items.into_iter().map(B::from).collect()
}

/// What tells a yard file from other JSON, read before the rest so that a newer file is refused as such.
#[derive(Deserialize)]
pub(crate) struct Header {
    pub format: Option<serde_json::Value>,
    pub version: Option<Whole>,
    /// Present in GeoJSON.
    #[serde(rename = "type")]
    pub geojson_type: Option<serde_json::Value>,
}

pub(crate) fn check_version(found: u64) -> Result<(), Trouble> {
    match found {
        0 => Err(Trouble::Foreign),
        1..=VERSION => Ok(()),
        _ => Err(Trouble::Newer { found, known: VERSION }),
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct YardFile {
    pub format: String,
    pub version: Whole,
    #[serde(default)]
    pub name: Name,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub credit: Option<String>,
    #[serde(default)]
    pub settings: SettingsFile,
    pub nodes: Vec<NodeFile>,
    pub edges: Vec<EdgeFile>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tracks: Vec<TrackFile>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub situation: SituationFile,
    #[serde(default, skip_serializing_if = "is_default")]
    pub plan: PlanFile,
}

impl From<&Document> for YardFile {
    fn from(document: &Document) -> Self {
        let layout = &document.layout;
        Self {
            format: FORMAT.to_owned(),
            version: Whole(VERSION as u32),
            name: (&layout.name).into(),
            credit: layout.credit.clone(),
            settings: (&layout.settings).into(),
            nodes: converted(&layout.nodes),
            edges: converted(&layout.edges),
            tracks: converted(&layout.tracks),
            situation: (&document.situation).into(),
            plan: (&document.plan).into(),
        }
    }
}

impl YardFile {
    pub(crate) fn into_document(self) -> Result<Document, Located> {
        let mut layout = Layout::default();
        layout.name = self.name.into();
        layout.credit = self.credit;
        layout.settings = self.settings.into();
        layout.nodes = converted(self.nodes);
        layout.edges = converted(self.edges);
        layout.tracks = converted(self.tracks);
        let situation = self.situation.into_situation().within("situation")?;
        Ok(Document { layout: layout.into(), situation, plan: self.plan.into_plan().within("plan")? })
    }
}
