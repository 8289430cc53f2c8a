//! The dispatcher's tasks. Each has one shape, in a task file and in a yard file.

use polureis_dispatch::{Call, Round};
use serde::{Deserialize, Serialize};

use super::hump::HumpFile;
use super::moment::MomentFile;
use super::{DayFile, Name, ShiftFile, Whole};
use crate::Document;
use crate::error::{Located, Within, each};

/// Each field is a row of the `tasks` table, so a new kind of task needs nothing new in SQLite.
#[derive(Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct TasksFile {
    #[serde(skip_serializing_if = "Option::is_none")]
    order: Option<RoundFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hump: Option<HumpFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    forecast: Option<DayFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shift: Option<ShiftFile>,
}

impl TasksFile {
    pub(super) fn of(document: &Document) -> Self {
        Self {
            order: (document.round != Round::default()).then(|| (&document.round).into()),
            hump: document.hump.as_deref().map(HumpFile::from),
            forecast: document.day.as_deref().map(DayFile::from),
            shift: document.shift.as_deref().map(ShiftFile::from),
        }
    }

    pub(super) fn put_into(self, document: &mut Document) -> Result<(), Located> {
        document.round = self.order.map(RoundFile::into_round).transpose().within("order")?.unwrap_or_default();
        let hump = self.hump.map(|file| file.into_task(&document.stock));
        document.hump = hump.transpose().within("hump")?.map(Into::into);
        let day = self.forecast.map(|file| file.into_day(&document.stock));
        document.day = day.transpose().within("forecast")?.map(Into::into);
        if let Some(file) = self.shift {
            file.put_into(document).within("shift")?;
        }
        Ok(())
    }
}

#[derive(PartialEq, Serialize, Deserialize)]
struct CallFile {
    name: Name,
    work_min: f64,
    wagons: Whole,
    #[serde(skip_serializing_if = "Option::is_none")]
    deadline_min: Option<f64>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct RoundFile {
    #[serde(skip_serializing)]
    pub id: Option<serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    date: Option<MomentFile>,
    #[serde(default)]
    start_min: f64,
    lateness_weight: Option<f64>,
    jobs: Vec<CallFile>,
    travel_min: Vec<Vec<f64>>,
}

impl From<&Round> for RoundFile {
    fn from(round: &Round) -> Self {
        let job = |call: &Call| CallFile {
            name: (&call.name).into(),
            work_min: call.work_min,
            wagons: Whole(call.wagons),
            deadline_min: call.deadline_min,
        };
        Self {
            id: None,
            date: round.date.map(MomentFile),
            start_min: round.start_min,
            lateness_weight: Some(round.lateness_weight),
            jobs: round.calls.iter().map(job).collect(),
            travel_min: round.travel_min.clone(),
        }
    }
}

impl RoundFile {
    pub(crate) fn into_round(self) -> Result<Round, Located> {
        let mut round = Round::default();
        round.calls = each("jobs", self.jobs, |job| {
            let mut call = Call::new(job.name, job.work_min, job.wagons.0);
            call.deadline_min = job.deadline_min;
            call.check().map(|()| call)
        })?;
        (round.travel_min, round.start_min) = (self.travel_min, self.start_min);
        round.date = self.date.map(|date| date.0.midnight());
        round.lateness_weight = self.lateness_weight.unwrap_or(round.lateness_weight);
        round.check()?;
        Ok(round)
    }
}
