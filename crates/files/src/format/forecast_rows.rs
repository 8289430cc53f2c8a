//! The rows of a day of local work.

use polureis_dispatch::forecast::{Action, Front, LocalWagon, Operation, Slot};
use polureis_yard::Stock;
use serde::{Deserialize, Serialize};

use super::words::LocalActionWord;
use super::{Name, Whole, converted, is_default};
use crate::{Catalogue, Trouble};

#[derive(PartialEq, Serialize, Deserialize)]
struct ReadyFile {
    mean_min: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    sd_min: Option<f64>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(super) struct LocalWagonFile {
    number: Name,
    ready: ReadyFile,
    #[serde(rename = "type", default, skip_serializing_if = "is_default")]
    kind: Name,
    #[serde(default, skip_serializing_if = "is_default")]
    owner: Name,
    #[serde(default, skip_serializing_if = "is_default")]
    chain: Name,
    #[serde(default, skip_serializing_if = "is_default")]
    train: Name,
    #[serde(default, skip_serializing_if = "is_default")]
    on_site: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    done: Option<Whole>,
    length_m: Option<f64>,
    tare_t: Option<f64>,
    #[serde(default)]
    load_t: f64,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(super) struct FrontFile {
    name: Name,
    #[serde(default, skip_serializing_if = "is_default")]
    track: Name,
    #[serde(skip_serializing_if = "Option::is_none")]
    capacity_wagons: Option<Whole>,
    #[serde(skip_serializing_if = "Option::is_none")]
    points: Option<Whole>,
    #[serde(default)]
    unload_min: f64,
    #[serde(default)]
    load_min: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    sd_percent: Option<f64>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(super) struct OperationFile {
    chain: Name,
    action: LocalActionWord,
    #[serde(default, skip_serializing_if = "is_default")]
    place: Name,
    #[serde(skip_serializing_if = "Option::is_none")]
    minutes: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    load_t: Option<f64>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(super) struct SlotFile {
    id: Name,
    at_min: f64,
    action: Option<LocalActionWord>,
    #[serde(default, skip_serializing_if = "is_default")]
    place: Name,
    #[serde(default, skip_serializing_if = "is_default")]
    locomotive: Name,
    #[serde(skip_serializing_if = "Option::is_none")]
    minutes: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_wagons: Option<Whole>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_length_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_mass_t: Option<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    types: Vec<Name>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    owners: Vec<Name>,
    #[serde(skip_serializing_if = "Option::is_none")]
    loaded: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    after: Option<LocalActionWord>,
    #[serde(default, skip_serializing_if = "is_default")]
    closed: bool,
}

pub(super) fn count(whole: Option<Whole>) -> Option<u32> {
    whole.map(|whole| whole.0)
}

impl From<&LocalWagon> for LocalWagonFile {
    fn from(wagon: &LocalWagon) -> Self {
        Self {
            number: (&wagon.number).into(),
            ready: ReadyFile { mean_min: wagon.ready_min, sd_min: wagon.sd_min },
            kind: (&wagon.kind).into(),
            owner: (&wagon.owner).into(),
            chain: (&wagon.chain).into(),
            train: (&wagon.train).into(),
            on_site: wagon.is_on_site,
            done: (wagon.done > 0).then_some(Whole(wagon.done)),
            length_m: Some(wagon.length_m),
            tare_t: Some(wagon.tare_t),
            load_t: wagon.load_t,
        }
    }
}

impl LocalWagonFile {
    pub(super) fn into_wagon(self, own: &Stock) -> Result<LocalWagon, Trouble> {
        let (mut wagon, known) = (LocalWagon::default(), Catalogue::wagon_type_called(&self.kind.0, own));
        wagon.length_m = self.length_m.or(known.map(|kind| kind.length_m)).unwrap_or(wagon.length_m);
        wagon.tare_t = self.tare_t.or(known.map(|kind| kind.tare_t)).unwrap_or(wagon.tare_t);
        wagon.kind = known.map_or(self.kind.0, |kind| kind.name.clone());
        (wagon.number, wagon.owner, wagon.chain, wagon.train) =
            (self.number.0, self.owner.0, self.chain.0, self.train.0);
        (wagon.ready_min, wagon.sd_min, wagon.load_t) = (self.ready.mean_min, self.ready.sd_min, self.load_t);
        (wagon.is_on_site, wagon.done) = (self.on_site, count(self.done).unwrap_or(0));
        wagon.check()?;
        Ok(wagon)
    }
}

impl From<&Front> for FrontFile {
    fn from(front: &Front) -> Self {
        Self {
            name: (&front.name).into(),
            track: (&front.track).into(),
            capacity_wagons: front.capacity_wagons.map(Whole),
            points: front.points.map(Whole),
            unload_min: front.unload_min,
            load_min: front.load_min,
            sd_percent: front.sd_percent,
        }
    }
}

impl FrontFile {
    pub(super) fn into_front(self) -> Result<Front, Trouble> {
        let mut front = Front::default();
        (front.name, front.track) = (self.name.0, self.track.0);
        (front.capacity_wagons, front.points) = (count(self.capacity_wagons), count(self.points));
        (front.unload_min, front.load_min, front.sd_percent) = (self.unload_min, self.load_min, self.sd_percent);
        front.check()?;
        Ok(front)
    }
}

impl From<&Operation> for OperationFile {
    fn from(operation: &Operation) -> Self {
        Self {
            chain: (&operation.chain).into(),
            action: LocalActionWord(operation.action),
            place: (&operation.place).into(),
            minutes: operation.minutes,
            load_t: operation.load_t,
        }
    }
}

impl OperationFile {
    pub(super) fn into_operation(self) -> Result<Operation, Trouble> {
        let mut operation = Operation::default();
        (operation.chain, operation.action, operation.place) = (self.chain.0, self.action.0, self.place.0);
        (operation.minutes, operation.load_t) = (self.minutes, self.load_t);
        operation.check()?;
        Ok(operation)
    }
}

impl From<&Slot> for SlotFile {
    fn from(slot: &Slot) -> Self {
        Self {
            id: (&slot.id).into(),
            at_min: slot.at_min,
            action: Some(LocalActionWord(slot.action)),
            place: (&slot.place).into(),
            locomotive: (&slot.locomotive).into(),
            minutes: slot.minutes,
            max_wagons: slot.max_wagons.map(Whole),
            max_length_m: slot.max_length_m,
            max_mass_t: slot.max_mass_t,
            types: converted(&slot.kinds),
            owners: converted(&slot.owners),
            loaded: slot.loaded,
            after: slot.after.map(LocalActionWord),
            closed: slot.is_closed,
        }
    }
}

impl SlotFile {
    pub(super) fn into_slot(self, own: &Stock) -> Result<Slot, Trouble> {
        let mut slot = Slot::default();
        let kind = |Name(name)| Catalogue::wagon_type_called(&name, own).map_or(name, |kind| kind.name.clone());
        (slot.id, slot.place, slot.locomotive) = (self.id.0, self.place.0, self.locomotive.0);
        (slot.action, slot.after) = (self.action.map_or(Action::Depart, |word| word.0), self.after.map(|word| word.0));
        (slot.at_min, slot.minutes, slot.is_closed) = (self.at_min, self.minutes, self.closed);
        (slot.max_wagons, slot.max_length_m, slot.max_mass_t) =
            (count(self.max_wagons), self.max_length_m, self.max_mass_t);
        (slot.kinds, slot.owners) = (self.types.into_iter().map(kind).collect(), converted(self.owners));
        slot.loaded = self.loaded;
        slot.check()?;
        Ok(slot)
    }
}
