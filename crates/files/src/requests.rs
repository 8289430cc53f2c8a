//! The JSON requests of the command line.

use std::path::Path;

use polureis_routing::Objective;
use polureis_traction::{Driving, Profile, Section};
use polureis_yard::{Conditions, Consist, Lead, OutOfRange, Problem, Stock, Stretch, TrackId, Yard};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use serde_json::value::RawValue;

use crate::error::{Located, Within, each};
use crate::format::{
    DrivingFile, LeadWord, LocomotiveRef, Name, ObjectiveWord, PositionWord, StretchFile, WagonFile, wagons_from,
};
use crate::limits::WagonTally;
use crate::{Counted, Document, FileError, Note, Trouble, json, text};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Batch<R> {
    pub requests: Vec<R>,
    pub notes: Vec<Note>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RouteRequest {
    pub id: Value,
    /// From the last wagon to the locomotive.
    pub train: Stretch,
    pub track: TrackId,
    pub lead: Option<Lead>,
    pub conditions: Conditions,
    pub objective: Objective,
    /// Present unless the objective is distance.
    pub consist: Option<Consist>,
    pub driving: Driving,
    pub reserve_s: f64,
    /// Some wagons have no load given, and are taken as empty.
    pub loads_assumed: bool,
    /// The answer is to include the speed curves.
    pub curve: bool,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RunRequest {
    pub id: Value,
    pub consist: Consist,
    pub profile: Profile,
    pub driving: Driving,
    pub reserve_s: f64,
    /// Some wagons have no load given, and are taken as empty.
    pub loads_assumed: bool,
    /// The answer is to include the speed curve.
    pub curve: bool,
}

/// Reads `route` requests from a file, or from standard input for `-`, and finds all that they name on the yard.
/// The document supplies its own rolling stock and its way of driving.
pub fn read_route_requests(path: &Path, yard: &Yard, document: &Document) -> Result<Batch<RouteRequest>, FileError> {
    let tally = WagonTally::default();
    let convert = |file: RouteFile, _: &str| {
        let request = file.into_request(yard, document)?;
        tally.add(request.consist.as_ref().map_or(0, |consist| consist.wagons.len()))?;
        Ok(request)
    };
    read_batch(path, convert).map_err(|located| located.in_file(path))
}

/// Reads `run` requests from a file, or from standard input for `-`.
pub fn read_run_requests(path: &Path) -> Result<Batch<RunRequest>, FileError> {
    let tally = WagonTally::default();
    let convert = |file: RunFile, _: &str| {
        let request = file.into_request()?;
        tally.add(request.consist.wagons.len())?;
        Ok(request)
    };
    read_batch(path, convert).map_err(|located| located.in_file(path))
}

/// `convert` is given each object as parsed and as text.
pub(crate) fn read_batch<F: DeserializeOwned, R>(
    path: &Path,
    convert: impl Fn(F, &str) -> Result<R, Located>,
) -> Result<Batch<R>, Located> {
    let (mut notes, mut ignored) = (Vec::new(), Vec::new());
    let text = text::decode(text::read_bytes(path)?, &mut notes)?;
    // A pipe may have nothing to ask, but an empty file is a failed export.
    if text.trim().is_empty() && path != Path::new("-") {
        return Err(Trouble::Empty.into());
    }
    crate::limits::check_json(&text)?;
    let objects: Result<Vec<&RawValue>, _> = if text.trim_start().starts_with('[') {
        serde_json::from_str(&text)
    } else {
        serde_json::Deserializer::from_str(&text).into_iter().take(Counted::Entries.most() + 1).collect()
    };
    let objects = objects.map_err(|error| json::locate(&error))?;
    Counted::Entries.check(objects.len())?;
    let requests = objects.into_iter().map(|object| {
        json::parse(object.get(), &mut ignored).and_then(|file| convert(file, object.get())).map_err(|mut located| {
            let first_line = text::line_at(&text, object.get().as_ptr().addr() - text.as_ptr().addr());
            located.place.line = Some(first_line + located.place.line.map_or(0, |line| line - 1));
            located
        })
    });
    let requests = requests.collect::<Result<_, _>>()?;
    json::note_ignored(ignored, &mut notes);
    Ok(Batch { requests, notes })
}

fn consist(
    locomotive: LocomotiveRef,
    wagons: Option<Vec<WagonFile>>,
    air_brakes: Option<bool>,
    own: &Stock,
) -> Result<Consist, Located> {
    let locomotive = locomotive.into_locomotive(own).within("locomotive")?;
    locomotive.check().within("locomotive")?;
    let wagons = wagons_from(wagons.unwrap_or_default(), own)?;
    wagons.iter().try_for_each(|wagon| wagon.check()).within("wagons")?;
    Ok(Consist::new(locomotive, wagons, air_brakes.unwrap_or(false)))
}

fn lacks_loads(wagons: Option<&[WagonFile]>) -> bool {
    wagons.unwrap_or_default().iter().any(|wagon| wagon.load_t.is_none())
}

fn reserve_s(given_s: Option<f64>) -> Result<f64, OutOfRange> {
    OutOfRange::check_given("reserve_s", given_s, 0.0..=1e9).map(|()| given_s.unwrap_or(0.0))
}

fn driving(file: Option<DrivingFile>, usual: Driving) -> Result<Driving, Located> {
    let driving = file.unwrap_or_default().applied_to(usual);
    driving.check().within("driving").map(|()| driving)
}

#[derive(Deserialize)]
struct SectionFile {
    length_m: f64,
    speed_limit_kmh: f64,
    gradient_permille: Option<f64>,
    radius_m: Option<f64>,
}

#[derive(Deserialize)]
struct RunFile {
    #[serde(default)]
    id: Value,
    locomotive: LocomotiveRef,
    wagons: Option<Vec<WagonFile>>,
    air_brakes: Option<bool>,
    profile: Vec<SectionFile>,
    lead: Option<LeadWord>,
    driving: Option<DrivingFile>,
    reserve_s: Option<f64>,
    #[serde(default)]
    curve: bool,
}

impl RunFile {
    fn into_request(self) -> Result<RunRequest, Located> {
        let mut profile = Profile::new(each("profile", self.profile, |file| {
            let gradient_permille = file.gradient_permille.unwrap_or(0.0);
            let section = Section::new(file.length_m, file.speed_limit_kmh, gradient_permille, file.radius_m);
            section.check().map(|()| section)
        })?);
        profile.check().within("profile")?;
        profile.lead = self.lead.map_or(Lead::Locomotive, |word| word.0);
        Ok(RunRequest {
            id: self.id,
            loads_assumed: lacks_loads(self.wagons.as_deref()),
            consist: consist(self.locomotive, self.wagons, self.air_brakes, &Stock::default())?,
            profile,
            driving: driving(self.driving, Driving::default())?,
            reserve_s: reserve_s(self.reserve_s)?,
            curve: self.curve,
        })
    }
}

#[derive(Deserialize)]
struct TargetFile {
    track: Name,
    lead: Option<LeadWord>,
}

#[derive(Deserialize)]
struct RouteFile {
    #[serde(default)]
    id: Value,
    train: StretchFile,
    to: TargetFile,
    standing: Option<Vec<StretchFile>>,
    closed_edges: Option<Vec<Name>>,
    closed_nodes: Option<Vec<Name>>,
    switch_positions: Option<std::collections::BTreeMap<String, PositionWord>>,
    objective: Option<ObjectiveWord>,
    locomotive: Option<LocomotiveRef>,
    wagons: Option<Vec<WagonFile>>,
    air_brakes: Option<bool>,
    driving: Option<DrivingFile>,
    reserve_s: Option<f64>,
    #[serde(default)]
    curve: bool,
}

impl RouteFile {
    fn into_request(self, yard: &Yard, document: &Document) -> Result<RouteRequest, Located> {
        let find_node = |node: String| yard.find_node(&node).ok_or(Problem::UnknownNode { node });
        let mut conditions = Conditions::default();
        conditions.standing = each("standing", self.standing.unwrap_or_default(), |at| yard.locate(&at.into()))?;
        conditions.closed_edges = each("closed_edges", self.closed_edges.unwrap_or_default(), |Name(edge)| {
            yard.find_edge(&edge).ok_or(Problem::UnknownEdge { edge })
        })?;
        conditions.closed_nodes =
            each("closed_nodes", self.closed_nodes.unwrap_or_default(), |node| find_node(node.0))?;
        for (node, PositionWord(position)) in self.switch_positions.unwrap_or_default() {
            let field = format!("switch_positions.{node}");
            let node = find_node(node).within(&field)?;
            if !yard.node(node).kind.positions().contains(&position) {
                return Err(Problem::ImpossiblePosition).within(&field);
            }
            conditions.switch_positions.insert(node, position);
        }
        let loads_assumed = lacks_loads(self.wagons.as_deref());
        let consist = self
            .locomotive
            .map(|locomotive| consist(locomotive, self.wagons, self.air_brakes, &document.stock))
            .transpose()?;
        let usual = if consist.is_some() { Objective::Time } else { Objective::Distance };
        let objective = self.objective.map_or(usual, |word| word.0);
        if consist.is_none() && objective != Objective::Distance {
            return Err(Trouble::Missing { field: "locomotive".to_owned() }.into());
        }
        let Name(track) = self.to.track;
        Ok(RouteRequest {
            id: self.id,
            train: yard.locate(&self.train.into()).within("train")?,
            track: yard.find_track(&track).ok_or(Problem::UnknownTrack { track }).within("to.track")?,
            lead: self.to.lead.map(|word| word.0),
            conditions,
            objective,
            consist,
            loads_assumed,
            driving: driving(self.driving, document.driving.clone())?,
            reserve_s: reserve_s(self.reserve_s)?,
            curve: self.curve,
        })
    }
}
