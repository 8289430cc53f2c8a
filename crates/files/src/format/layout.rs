use polureis_yard::{Edge, Marker, Node, Point, Settings, TrackRecord};
use serde::{Deserialize, Serialize};

use super::restrictions::RestrictionsFile;
use super::words::{DriveWord, KindWord, MarkWord, MarkerWord, Name, PositionWord, Whole};
use super::{converted, is_default};

#[derive(Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct SettingsFile {
    pub speed_limit_kmh: f64,
    pub switch_margin_m: f64,
    #[serde(skip_serializing_if = "is_default")]
    pub safety_gap_m: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub default_drive: Option<DriveWord>,
    #[serde(skip_serializing_if = "is_default")]
    pub switchman_ahead: bool,
}

impl Default for SettingsFile {
    fn default() -> Self {
        (&Settings::default()).into()
    }
}

impl From<&Settings> for SettingsFile {
    fn from(settings: &Settings) -> Self {
        Self {
            speed_limit_kmh: settings.speed_limit_kmh,
            switch_margin_m: settings.switch_margin_m,
            safety_gap_m: settings.safety_gap_m,
            default_drive: Some(settings.default_drive).filter(|drive| !is_default(drive)).map(DriveWord),
            switchman_ahead: settings.switchman_ahead,
        }
    }
}

impl From<SettingsFile> for Settings {
    fn from(file: SettingsFile) -> Self {
        let mut settings = Self::default();
        settings.speed_limit_kmh = file.speed_limit_kmh;
        settings.switch_margin_m = file.switch_margin_m;
        settings.safety_gap_m = file.safety_gap_m;
        settings.default_drive = file.default_drive.map(|word| word.0).unwrap_or_default();
        settings.switchman_ahead = file.switchman_ahead;
        settings
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct NodeFile {
    pub id: Name,
    pub kind: KindWord,
    pub x: f64,
    pub y: f64,
    #[serde(default)]
    pub a: Vec<Name>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub b: Vec<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fouling_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mark: Option<MarkWord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub radius_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub drive: Option<DriveWord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub normal_position: Option<PositionWord>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub slip_side_unknown: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub locked: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fixed_position: Option<PositionWord>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub provisional: bool,
}

impl From<&Node> for NodeFile {
    fn from(node: &Node) -> Self {
        Self {
            id: (&node.id).into(),
            kind: KindWord(node.kind),
            x: node.at.x,
            y: node.at.y,
            a: converted(&node.a),
            b: converted(&node.b),
            fouling_m: node.fouling_m,
            mark: node.mark.map(MarkWord),
            radius_m: node.radius_m,
            drive: node.drive.map(DriveWord),
            normal_position: node.normal_position.map(PositionWord),
            slip_side_unknown: node.slip_side_unknown,
            locked: node.locked,
            fixed_position: node.fixed_position.map(PositionWord),
            provisional: node.provisional,
        }
    }
}

impl From<NodeFile> for Node {
    fn from(file: NodeFile) -> Self {
        let mut node = Self::new(file.id, file.kind.0, Point { x: file.x, y: file.y });
        node.a = converted(file.a);
        node.b = converted(file.b);
        node.fouling_m = file.fouling_m;
        node.mark = file.mark.map(|word| word.0);
        node.radius_m = file.radius_m;
        node.drive = file.drive.map(|word| word.0);
        node.normal_position = file.normal_position.map(|word| word.0);
        node.slip_side_unknown = file.slip_side_unknown;
        node.locked = file.locked;
        node.fixed_position = file.fixed_position.map(|word| word.0);
        node.provisional = file.provisional;
        node
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct EdgeFile {
    pub id: Name,
    pub from: Name,
    pub to: Name,
    pub length_m: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub from_scale: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub track: Option<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gradient_permille: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub radius_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub speed_limit_kmh: Option<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub points: Vec<[f64; 2]>,
}

impl From<&Edge> for EdgeFile {
    fn from(edge: &Edge) -> Self {
        Self {
            id: (&edge.id).into(),
            from: (&edge.from).into(),
            to: (&edge.to).into(),
            length_m: edge.length_m,
            from_scale: edge.from_scale,
            track: edge.track.as_ref().map(Name::from),
            gradient_permille: edge.gradient_permille,
            radius_m: edge.radius_m,
            speed_limit_kmh: edge.speed_limit_kmh,
            points: edge.points.iter().map(|point| [point.x, point.y]).collect(),
        }
    }
}

impl From<EdgeFile> for Edge {
    fn from(file: EdgeFile) -> Self {
        let mut edge = Self::new(file.id, file.from, file.to, file.length_m);
        edge.from_scale = file.from_scale;
        edge.track = file.track.map(String::from);
        edge.gradient_permille = file.gradient_permille;
        edge.radius_m = file.radius_m;
        edge.speed_limit_kmh = file.speed_limit_kmh;
        edge.points = file.points.into_iter().map(|[x, y]| Point { x, y }).collect();
        edge
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct TrackFile {
    pub name: Name,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub purpose: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub district: Option<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub useful_length_m: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub restrictions: RestrictionsFile,
    #[serde(default, skip_serializing_if = "is_default")]
    pub provisional: bool,
}

impl From<&TrackRecord> for TrackFile {
    fn from(record: &TrackRecord) -> Self {
        Self {
            name: (&record.name).into(),
            purpose: record.purpose.clone(),
            district: record.district.as_ref().map(Name::from),
            useful_length_m: record.useful_length_m,
            restrictions: (&record.restrictions).into(),
            provisional: record.provisional,
        }
    }
}

impl From<TrackFile> for TrackRecord {
    fn from(file: TrackFile) -> Self {
        let mut record = Self::new(file.name);
        record.purpose = file.purpose;
        record.district = file.district.map(String::from);
        record.useful_length_m = file.useful_length_m;
        record.restrictions = file.restrictions.into();
        record.provisional = file.provisional;
        record
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct MarkerFile {
    pub kind: MarkerWord,
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: Name,
    pub edge: Name,
    pub at_m: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub backward: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub capacity_wagons: Option<Whole>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub length_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub points: Option<Whole>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub unload_min: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub load_min: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sd_percent: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub operation_min: Option<f64>,
}

impl From<&Marker> for MarkerFile {
    fn from(marker: &Marker) -> Self {
        Self {
            kind: MarkerWord(marker.kind),
            name: (&marker.name).into(),
            edge: (&marker.edge).into(),
            at_m: marker.at_m,
            backward: !marker.forward,
            capacity_wagons: marker.capacity_wagons.map(Whole),
            length_m: marker.length_m,
            points: marker.cargo_times.points.map(Whole),
            unload_min: marker.cargo_times.unload_min,
            load_min: marker.cargo_times.load_min,
            sd_percent: marker.cargo_times.sd_percent,
            operation_min: marker.operation_min,
        }
    }
}

impl From<MarkerFile> for Marker {
    fn from(file: MarkerFile) -> Self {
        let mut marker = Self::new(file.kind.0, file.edge, file.at_m);
        marker.name = file.name.into();
        marker.forward = !file.backward;
        marker.capacity_wagons = file.capacity_wagons.map(|whole| whole.0);
        marker.length_m = file.length_m;
        marker.operation_min = file.operation_min;
        let times = &mut marker.cargo_times;
        (times.points, times.sd_percent) = (file.points.map(|whole| whole.0), file.sd_percent);
        (times.unload_min, times.load_min) = (file.unload_min, file.load_min);
        marker
    }
}
