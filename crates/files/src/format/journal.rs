//! The journal's entries. Each says only where its wagons went, since the earlier ones say where they were.

use std::sync::Arc;

use polureis_shunting::{Actual, Change, Entry, EntryId, Event, Journal, Place, Sighting, StepReport};
use polureis_yard::{Stock, WagonId};
use serde::{Deserialize, Serialize};

use super::moment::MomentFile;
use super::words::{CargoWord, Name, WorkWord};
use super::{StepFile, WagonFile, is_default};
use crate::Trouble;
use crate::error::{Located, each};

#[derive(Serialize, Deserialize)]
pub(crate) struct EntryFile {
    id: u32,
    at: MomentFile,
    #[serde(default, skip_serializing_if = "is_default")]
    estimated: bool,
    /// Left out if it is `at`.
    #[serde(skip_serializing_if = "Option::is_none")]
    entered_at: Option<MomentFile>,
    event: EventFile,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    wagons: Vec<ChangeFile>,
    #[serde(default, skip_serializing_if = "is_default")]
    note: String,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum EventFile {
    Opening,
    Edit,
    List {
        source: String,
    },
    Arrival {
        train: String,
    },
    Departure {
        train: String,
    },
    Cargo(CargoWord),
    Step(Box<StepReportFile>),
    Haul {
        track: String,
    },
    Durations {
        job: String,
        actuals: Vec<ActualFile>,
    },
    TrackRenamed {
        old: String,
        new: String,
    },
    Correction {
        entry: u32,
        at: MomentFile,
    },
    Cancellation {
        entry: u32,
    },
    /// It cannot be written, so an event that the format does not know is refused and not saved as another.
    #[serde(skip)]
    Unknown,
}

#[derive(Serialize, Deserialize)]
struct StepReportFile {
    #[serde(default, skip_serializing_if = "is_default")]
    job: String,
    number: u32,
    step: StepFile,
    locomotive: String,
    half_trips: u32,
    length_m: f64,
    time_s: f64,
    fuel_kg: f64,
}

#[derive(Serialize, Deserialize)]
struct ActualFile {
    work: WorkWord,
    quantity: f64,
    planned_s: Option<f64>,
    time_s: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    cause: String,
}

#[derive(Serialize, Deserialize)]
struct ChangeFile {
    id: u32,
    /// Left out if the wagon has gone.
    #[serde(skip_serializing_if = "Option::is_none")]
    track: Option<Name>,
    #[serde(default, skip_serializing_if = "is_default")]
    unplaced: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    position: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    coupled: bool,
    /// Left out if it is as it was.
    #[serde(skip_serializing_if = "Option::is_none")]
    wagon: Option<Box<WagonFile>>,
}

impl From<&Event> for EventFile {
    fn from(event: &Event) -> Self {
        let actual = |it: Actual| ActualFile {
            work: WorkWord(it.work),
            quantity: it.quantity,
            planned_s: it.planned_s,
            time_s: it.time_s,
            cause: it.cause,
        };
        match event.clone() {
            Event::Opening => Self::Opening,
            Event::Edit => Self::Edit,
            Event::List { source } => Self::List { source },
            Event::Arrival { train } => Self::Arrival { train },
            Event::Departure { train } => Self::Departure { train },
            Event::Haul { track } => Self::Haul { track },
            Event::Cargo(work) => Self::Cargo(CargoWord(work)),
            Event::Step(report) => {
                let StepReport { job, number, step, locomotive, half_trips, length_m, time_s, fuel_kg, .. } = *report;
                let step = (&step).into();
                Self::Step(Box::new(StepReportFile {
                    job,
                    number,
                    step,
                    locomotive,
                    half_trips,
                    length_m,
                    time_s,
                    fuel_kg,
                }))
            }
            Event::Durations { job, actuals } => {
                Self::Durations { job, actuals: actuals.into_iter().map(actual).collect() }
            }
            Event::TrackRenamed { old, new } => Self::TrackRenamed { old, new },
            Event::Correction { entry, at } => Self::Correction { entry: entry.0, at: MomentFile(at) },
            Event::Cancellation { entry } => Self::Cancellation { entry: entry.0 },
            _ => Self::Unknown,
        }
    }
}

impl EventFile {
    fn into_event(self) -> Result<Event, Located> {
        let actual = |it: ActualFile| Actual::new(it.work.0, it.quantity, it.planned_s, it.time_s, it.cause);
        Ok(match self {
            Self::Opening => Event::Opening,
            Self::Edit => Event::Edit,
            Self::List { source } => Event::List { source },
            Self::Arrival { train } => Event::Arrival { train },
            Self::Departure { train } => Event::Departure { train },
            Self::Haul { track } => Event::Haul { track },
            Self::Cargo(work) => Event::Cargo(work.0),
            Self::Step(file) => {
                let mut report = StepReport::new(file.job, file.number, file.step.into_step()?, file.locomotive);
                (report.half_trips, report.length_m) = (file.half_trips, file.length_m);
                (report.time_s, report.fuel_kg) = (file.time_s, file.fuel_kg);
                Event::Step(Box::new(report))
            }
            Self::Durations { job, actuals } => {
                Event::Durations { job, actuals: actuals.into_iter().map(actual).collect() }
            }
            Self::TrackRenamed { old, new } => Event::TrackRenamed { old, new },
            Self::Correction { entry, at } => Event::Correction { entry: EntryId(entry), at: at.0 },
            Self::Cancellation { entry } => Event::Cancellation { entry: EntryId(entry) },
            Self::Unknown => return Err(Trouble::Missing { field: "event".to_owned() }.into()),
        })
    }
}

impl From<&Change> for ChangeFile {
    fn from(change: &Change) -> Self {
        let after = change.after.as_ref();
        let is_new = |seen: &&Sighting| change.before.as_ref().is_none_or(|before| before.wagon != seen.wagon);
        Self {
            id: change.wagon.0,
            track: after.map(|seen| Name(seen.place.track().to_owned())),
            unplaced: after.is_some_and(|seen| matches!(seen.place, Place::Unplaced(_))),
            position: after.map_or(0, |seen| seen.position),
            coupled: after.is_some_and(|seen| seen.is_coupled),
            wagon: after.filter(is_new).map(|seen| Box::new(WagonFile { id: None, ..WagonFile::of(&seen.wagon) })),
        }
    }
}

impl ChangeFile {
    /// None if nothing is known of the wagon, which happens when earlier entries are lost.
    fn into_change(self, journal: &Journal) -> Result<Option<Change>, Located> {
        let id = WagonId(self.id);
        let before = journal.roll().find(id);
        let mut given = self.wagon.map(|file| file.into_wagon(&Stock::default())).transpose()?;
        if let Some(wagon) = &mut given {
            wagon.id = id;
        }
        let Some(wagon) = given.map(Arc::new).or(before.as_ref().map(|seen| seen.wagon.clone())) else {
            return Ok(None);
        };
        let after = self.track.map(|Name(track)| {
            let place = if self.unplaced { Place::Unplaced(track.into()) } else { Place::Track(track.into()) };
            Sighting { wagon, place, position: self.position, is_coupled: self.coupled }
        });
        Ok(Some(Change { wagon: id, before, after }))
    }
}

impl From<&Entry> for EntryFile {
    fn from(entry: &Entry) -> Self {
        Self {
            id: entry.id.0,
            at: MomentFile(entry.at),
            estimated: entry.is_estimated,
            entered_at: (entry.entered_at != entry.at).then_some(MomentFile(entry.entered_at)),
            event: (&entry.event).into(),
            wagons: entry.changes.iter().map(ChangeFile::from).collect(),
            note: entry.note.clone(),
        }
    }
}

impl EntryFile {
    /// It and its wagons.
    pub(crate) fn records(&self) -> usize {
        1 + self.wagons.len()
    }

    pub(crate) fn add_to(self, journal: &mut Journal) -> Result<(), Located> {
        let entered_at = self.entered_at.unwrap_or(self.at);
        let mut entry = Entry::new(EntryId(self.id), self.at.0, entered_at.0, self.event.into_event()?);
        (entry.is_estimated, entry.note) = (self.estimated, self.note);
        entry.changes = each("wagons", self.wagons, |file| file.into_change(journal))?.into_iter().flatten().collect();
        journal.push(entry);
        Ok(())
    }
}
