//! The shape of a yard file. JSON is these types as text; a `.yard` holds them in tables.
#![warn(clippy::wildcard_enum_match_arm)]

mod dispatch;
mod forecast;
mod forecast_rows;
mod hump;
mod journal;
mod layout;
mod moment;
mod norms;
mod plan;
mod restrictions;
mod scan;
mod shift;
mod shift_agenda;
mod situation;
mod steps;
mod stock;
mod wagons;
mod words;

use polureis_yard::Layout;
use serde::{Deserialize, Serialize};

pub(crate) use self::dispatch::{RoundFile, TasksFile};
pub(crate) use self::forecast::DayFile;
pub(crate) use self::journal::EntryFile;
pub(crate) use self::layout::{EdgeFile, MarkerFile, NodeFile, SettingsFile, TrackFile};
pub(crate) use self::norms::{NormFile, NormsFile};
pub(crate) use self::plan::{PlanFile, PlannerFile, TotalsFile, TrainFile};
pub(crate) use self::scan::ScanFile;
pub(crate) use self::shift::{ShiftFile, take_work};
pub(crate) use self::situation::{GroupFile, SituationFile, StretchFile};
pub(crate) use self::steps::{FactFile, StepFile};
pub(crate) use self::stock::{DrivingFile, LocomotiveFile, LocomotiveRef, NotchFile, WagonTypeFile};
pub(crate) use self::wagons::{WagonFile, wagons_from};
pub(crate) use self::words::{AimWord, LeadWord, Name, ObjectiveWord, PositionWord, Whole};
use crate::error::{Located, Within, each};
use crate::{Document, Trouble};

pub(crate) const FORMAT: &str = "polureis-yard";
pub(crate) const VERSION: u64 = 2;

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
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub markers: Vec<MarkerFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scale_m: Option<[f64; 2]>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub locomotives: Vec<LocomotiveFile>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub wagon_types: Vec<WagonTypeFile>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub driving: DrivingFile,
    #[serde(default, skip_serializing_if = "is_default")]
    pub norms: NormsFile,
    #[serde(default, skip_serializing_if = "is_default")]
    pub situation: SituationFile,
    #[serde(default, skip_serializing_if = "is_default")]
    pub plan: PlanFile,
    #[serde(default, skip_serializing_if = "is_default")]
    pub planner: PlannerFile,
    #[serde(default, skip_serializing_if = "is_default")]
    pub tasks: TasksFile,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scan: Option<ScanFile>,
    /// Last, since it has a limit of its own. Only JSON has it here.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub journal: Vec<EntryFile>,
}

/// With no journal.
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
            markers: converted(&layout.markers),
            scale_m: layout.scale_m,
            scan: layout.scan.as_ref().map(ScanFile::from),
            locomotives: converted(&document.stock.locomotives),
            wagon_types: converted(&document.stock.wagon_types),
            driving: DrivingFile::changes(&document.driving),
            norms: (&document.norms).into(),
            situation: SituationFile::of(&document.situation, &document.stock),
            plan: PlanFile::of(&document.plan, &document.stock),
            planner: document.planner.into(),
            journal: Vec::new(),
            tasks: TasksFile::of(document),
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
        layout.markers = converted(self.markers);
        layout.scale_m = self.scale_m;
        layout.scan = self.scan.map(ScanFile::into_scan).transpose().within("scan")?;
        let mut document = Document::new(layout);
        document.stock.locomotives = converted(self.locomotives);
        document.stock.wagon_types = converted(self.wagon_types);
        document.driving = self.driving.applied_to(document.driving);
        document.norms = self.norms.into();
        document.situation = self.situation.into_situation(&document.stock).within("situation")?;
        document.plan = self.plan.into_plan(&document.stock).within("plan")?;
        document.planner = self.planner.into_settings().within("planner")?;
        each("journal", self.journal, |entry| entry.add_to(&mut document.journal))?;
        self.tasks.put_into(&mut document).within("tasks")?;
        Ok(document)
    }
}
