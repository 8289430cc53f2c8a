//! A day of local work: a request of `forecast`, and a task in a yard file.

use polureis_dispatch::forecast::{Day, Event, Past};
use polureis_yard::Stock;
use serde::{Deserialize, Serialize};

use super::forecast_rows::{FrontFile, LocalWagonFile, OperationFile, SlotFile, count};
use super::moment::MomentFile;
use super::words::LocalActionWord;
use super::{Name, Whole, converted, is_default};
use crate::error::{Located, each};

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct DayFile {
    #[serde(skip_serializing)]
    pub id: Option<serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    date: Option<MomentFile>,
    #[serde(default)]
    start_min: f64,
    #[serde(default)]
    end_min: f64,
    period_min: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    now_min: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    arrival_track: Name,
    #[serde(default)]
    carry_over: bool,
    arrival_sd_min: Option<f64>,
    seed: Option<Whole>,
    #[serde(skip_serializing_if = "Option::is_none")]
    runs: Option<Whole>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    fronts: Vec<FrontFile>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    operations: Vec<OperationFile>,
    slots: Vec<SlotFile>,
    wagons: Vec<LocalWagonFile>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    events: Vec<EventFile>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    arrival_history: Vec<[f64; 2]>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    cargo_history: Vec<[f64; 2]>,
}

#[derive(PartialEq, Serialize, Deserialize)]
struct EventFile {
    at_min: f64,
    subject: Name,
    action: LocalActionWord,
}

impl From<&Day> for DayFile {
    fn from(day: &Day) -> Self {
        let pairs = |history: &[Past]| history.iter().map(|past| [past.forecast_min, past.actual_min]).collect();
        let event = |event: &Event| EventFile {
            at_min: event.at_min,
            subject: (&event.subject).into(),
            action: LocalActionWord(event.action),
        };
        Self {
            id: None,
            date: day.date.map(MomentFile),
            start_min: day.start_min,
            end_min: day.end_min,
            period_min: Some(day.period_min),
            now_min: day.now_min,
            arrival_track: (&day.arrival_track).into(),
            carry_over: day.carry_over,
            arrival_sd_min: Some(day.arrival_sd_min),
            seed: Some(Whole(day.seed)),
            runs: day.runs.map(Whole),
            fronts: converted(&day.fronts),
            operations: converted(&day.operations),
            slots: converted(&day.slots),
            wagons: converted(&day.wagons),
            events: day.events.iter().map(event).collect(),
            arrival_history: pairs(&day.arrival_history),
            cargo_history: pairs(&day.cargo_history),
        }
    }
}

impl DayFile {
    pub(crate) fn into_day(self, own: &Stock) -> Result<Day, Located> {
        let mut day = Day::default();
        day.date = self.date.map(|date| date.0.midnight());
        (day.start_min, day.end_min, day.now_min) = (self.start_min, self.end_min, self.now_min);
        (day.arrival_track, day.carry_over) = (self.arrival_track.0, self.carry_over);
        day.period_min = self.period_min.unwrap_or(day.period_min);
        day.arrival_sd_min = self.arrival_sd_min.unwrap_or(day.arrival_sd_min);
        (day.seed, day.runs) = (count(self.seed).unwrap_or(day.seed), count(self.runs));
        day.fronts = each("fronts", self.fronts, FrontFile::into_front)?;
        day.operations = each("operations", self.operations, OperationFile::into_operation)?;
        day.slots = each("slots", self.slots, |slot| slot.into_slot(own))?;
        day.wagons = each("wagons", self.wagons, |wagon| wagon.into_wagon(own))?;
        day.events = each("events", self.events, |file| {
            let event = Event::new(file.at_min, file.subject, file.action.0);
            event.check().map(|()| event)
        })?;
        let past = |[forecast_min, actual_min]: [f64; 2]| Past { forecast_min, actual_min };
        let [arrivals, cargo] = [self.arrival_history, self.cargo_history].map(|pairs| pairs.into_iter().map(past));
        day.arrival_history = each("arrival_history", arrivals, |past| past.check_arrival().map(|()| past))?;
        day.cargo_history = each("cargo_history", cargo, |past| past.check_cargo().map(|()| past))?;
        day.check()?;
        Ok(day)
    }
}
