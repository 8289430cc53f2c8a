//! The hump task in a yard file.

use polureis_dispatch::hump::{Destination, Norms, Slot, Target, Task, Track, Train, Turn, Weights, YardLocomotive};
use polureis_yard::Stock;
use serde::{Deserialize, Serialize};

use super::moment::MomentFile;
use super::words::{CriterionWord, DutyWord, LoadWord, RoleWord};
use super::{Name, WagonFile, Whole, converted, is_default, wagons_from};
use crate::error::{Located, each};

/// A file's mirror of a record. The `needed` fields must be given; each other is left out while it has its default.
macro_rules! mirror {
    ($file:ident: $model:ident { needed { $($needed:ident: $needed_as:ty),* } $($field:ident: $stored_as:ty),* }) => {
        #[derive(PartialEq, Serialize, Deserialize)]
        struct $file {
            $($needed: $needed_as,)*
            $(#[serde(skip_serializing_if = "Option::is_none")] $field: Option<$stored_as>,)*
        }

        impl From<&$model> for $file {
            fn from(model: &$model) -> Self {
                let usual = $model::default();
                Self {
                    $($needed: Stored::of(&model.$needed),)*
                    $($field: (model.$field != usual.$field).then(|| Stored::of(&model.$field)),)*
                }
            }
        }

        impl From<$file> for $model {
            fn from(file: $file) -> Self {
                let mut model = Self::default();
                $(model.$needed = file.$needed.value();)*
                $(if let Some(stored) = file.$field { model.$field = stored.value(); })*
                model
            }
        }
    };
}

/// How a file holds a value of the model.
trait Stored<T> {
    fn of(value: &T) -> Self;
    fn value(self) -> T;
}

macro_rules! stored {
    ($($stored:ty: $model:ty = $of:expr, $value:expr;)*) => {$(
        impl Stored<$model> for $stored {
            fn of(value: &$model) -> Self {
                $of(value.clone())
            }

            fn value(self) -> $model {
                $value(self)
            }
        }
    )*};
}

stored! {
    f64: f64 = f64::from, f64::from;
    f64: Option<f64> = Option::unwrap_or_default, Some;
    Whole: u32 = Whole, |whole: Whole| whole.0;
    Name: String = Name, String::from;
    Vec<Name>: Vec<String> = |names: Vec<String>| converted(&names), converted;
    DutyWord: polureis_dispatch::hump::Duty = DutyWord, |word: DutyWord| word.0;
    LoadWord: polureis_dispatch::hump::Load = LoadWord, |word: LoadWord| word.0;
}

mirror!(LocomotiveFile: YardLocomotive { needed { name: Name } duty: DutyWord, ready_min: f64 });
mirror!(DestinationFile: Destination { needed { name: Name } codes: Vec<Name> });
mirror!(TargetFile: Target { needed { name: Name, wagons: Whole } load: LoadWord, priority: f64 });
mirror!(TurnFile: Turn { needed { trains: Vec<Name> } tracks: Vec<Name> });
mirror!(WeightsFile: Weights { needed {} loaded_wagon: f64, empty_wagon: f64, late_minute: f64, most_late_min: f64 });
mirror!(SlotFile: Slot {
    needed { train: Name, destination: Name, departure_min: f64, most_length_m: f64, most_mass_t: f64 }
    least_wagons: Whole, locomotive: Name, locomotive_ready_min: f64, crew: Name, crew_ready_min: f64, priority: f64,
    traffic_class: Name, client_order: Name
});
mirror!(NormsFile: Norms {
    needed {}
    inspection_min_per_wagon: f64, run_in_min: f64, unsecuring_min: f64, pushing_min: f64, humping_kmh: f64,
    longest_cut_wagons: Whole, no_hump_min: f64, closing_up_min_per_wagon: f64, finishing_min: f64, joining_min: f64,
    transfer_min: f64, readying_min: f64
});

#[derive(PartialEq, Serialize, Deserialize)]
struct TrackFile {
    name: Name,
    role: RoleWord,
    #[serde(default, skip_serializing_if = "is_default")]
    destination: Name,
    #[serde(default, skip_serializing_if = "is_default")]
    sliding: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    wagons: Vec<WagonFile>,
}

#[derive(PartialEq, Serialize, Deserialize)]
struct TrainFile {
    number: Name,
    #[serde(default, skip_serializing_if = "is_default")]
    approach: Name,
    arrival_min: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    track: Name,
    wagons: Vec<WagonFile>,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct HumpFile {
    #[serde(skip_serializing_if = "Option::is_none")]
    date: Option<MomentFile>,
    start_min: f64,
    criterion: Option<CriterionWord>,
    response_s: Option<f64>,
    series: Option<Name>,
    tracks: Vec<TrackFile>,
    locomotives: Vec<LocomotiveFile>,
    trains: Vec<TrainFile>,
    formation_plan: Vec<DestinationFile>,
    slots: Vec<SlotFile>,
    shift_task: Vec<TargetFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weights: Option<WeightsFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    norms: Option<NormsFile>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    fixed: Vec<TurnFile>,
}

impl From<&Task> for HumpFile {
    fn from(task: &Task) -> Self {
        let track = |track: &Track| TrackFile {
            name: (&track.name).into(),
            role: RoleWord(track.role),
            destination: (&track.destination).into(),
            sliding: track.is_sliding,
            wagons: WagonFile::list(&track.wagons),
        };
        let train = |train: &Train| TrainFile {
            number: (&train.number).into(),
            approach: (&train.approach).into(),
            arrival_min: train.arrival_min,
            track: (&train.track).into(),
            wagons: WagonFile::list(&train.wagons),
        };
        Self {
            date: task.date.map(MomentFile),
            start_min: task.start_min,
            criterion: Some(CriterionWord(task.criterion)),
            response_s: Some(task.response_s),
            series: Some((&task.series).into()),
            tracks: task.tracks.iter().map(track).collect(),
            locomotives: converted(&task.locomotives),
            trains: task.trains.iter().map(train).collect(),
            formation_plan: converted(&task.formation_plan),
            slots: converted(&task.slots),
            shift_task: converted(&task.shift_task),
            weights: (!is_default(&task.weights)).then(|| (&task.weights).into()),
            norms: (!is_default(&task.norms)).then(|| (&task.norms).into()),
            fixed: converted(&task.fixed),
        }
    }
}

impl HumpFile {
    pub(super) fn into_task(self, own: &Stock) -> Result<Task, Located> {
        let mut task = Task::default();
        task.date = self.date.map(|date| date.0.midnight());
        task.start_min = self.start_min;
        task.criterion = self.criterion.map_or(task.criterion, |word| word.0);
        task.response_s = self.response_s.unwrap_or(task.response_s);
        task.series = self.series.map_or(task.series, String::from);
        // A count can stand for many wagons, so the lists are measured before they are unfolded.
        task.tracks.resize_with(self.tracks.len(), Track::default);
        task.trains.resize_with(self.trains.len(), Train::default);
        task.check()?;
        task.tracks = each("tracks", self.tracks, |file| -> Result<Track, Located> {
            let mut track = Track::default();
            (track.name, track.role, track.destination) = (file.name.into(), file.role.0, file.destination.into());
            (track.is_sliding, track.wagons) = (file.sliding, wagons_from(file.wagons, own)?);
            Ok(track.check().map(|()| track)?)
        })?;
        task.trains = each("trains", self.trains, |file| -> Result<Train, Located> {
            let mut train = Train::default();
            (train.number, train.approach, train.track) = (file.number.into(), file.approach.into(), file.track.into());
            (train.arrival_min, train.wagons) = (file.arrival_min, wagons_from(file.wagons, own)?);
            Ok(train.check().map(|()| train)?)
        })?;
        task.slots = each("slots", converted(self.slots), |slot: Slot| slot.check().map(|()| slot))?;
        task.shift_task = each("shift_task", converted(self.shift_task), |line: Target| line.check().map(|()| line))?;
        (task.locomotives, task.formation_plan) = (converted(self.locomotives), converted(self.formation_plan));
        task.weights = self.weights.map(Weights::from).unwrap_or_default();
        (task.norms, task.fixed) = (self.norms.map(Norms::from).unwrap_or_default(), converted(self.fixed));
        task.check()?;
        Ok(task)
    }
}
