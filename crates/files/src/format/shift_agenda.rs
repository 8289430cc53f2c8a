//! A shift's agenda, and what is kept of the items that are done.

use polureis_shunting::EntryId;
use polureis_shunting::shift::{DoneJob, Haul, Item, Lane, Mark, ShiftJob, What};
use polureis_yard::OutOfRange;
use serde::{Deserialize, Serialize};

use super::words::{LaneWord, SymbolWord};
use super::{Name, StepFile, Whole, converted};
use crate::error::{Located, each};

const FARTHEST_MIN: f64 = 1e6;

#[derive(PartialEq, Serialize, Deserialize)]
struct HaulFile {
    from: Name,
    to: Name,
    wagons: Vec<Name>,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum WhatFile {
    Job {
        locomotive: Name,
        hauls: Vec<HaulFile>,
        steps: Vec<StepFile>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pinned_min: Option<f64>,
    },
    Arrival {
        train: Name,
        at_left: bool,
    },
    Departure {
        train: Name,
    },
    Passing {
        train: Name,
    },
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(super) struct ItemFile {
    what: WhatFile,
    #[serde(skip_serializing_if = "Option::is_none")]
    began_min: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ended_min: Option<f64>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub(super) struct DoneFile {
    what: WhatFile,
    #[serde(skip_serializing_if = "Option::is_none")]
    entry: Option<Whole>,
    marks: Vec<(LaneWord, Name, SymbolWord, f64, f64, Whole)>,
}

fn check_time(field: &'static str, at_min: Option<f64>) -> Result<(), OutOfRange> {
    OutOfRange::check_given(field, at_min, -FARTHEST_MIN..=FARTHEST_MIN)
}

impl From<&What> for WhatFile {
    fn from(what: &What) -> Self {
        let haul = |haul: &Haul| HaulFile {
            from: (&haul.from).into(),
            to: (&haul.to).into(),
            wagons: converted(&haul.wagons),
        };
        match what {
            What::Job(job) => Self::Job {
                locomotive: (&job.locomotive).into(),
                hauls: job.hauls.iter().map(haul).collect(),
                steps: converted(&job.steps),
                pinned_min: job.pinned_min,
            },
            What::Arrival { train, at_left } => Self::Arrival { train: train.into(), at_left: *at_left },
            What::Departure { train } => Self::Departure { train: train.into() },
            What::Passing { train } => Self::Passing { train: train.into() },
        }
    }
}

impl WhatFile {
    fn into_what(self) -> Result<What, Located> {
        Ok(match self {
            Self::Job { locomotive, hauls, steps, pinned_min } => {
                check_time("pinned_min", pinned_min)?;
                let hauls = hauls.into_iter().map(|haul| Haul {
                    from: haul.from.0,
                    to: haul.to.0,
                    wagons: converted(haul.wagons),
                });
                let mut job = ShiftJob::new(locomotive, hauls.collect(), each("steps", steps, StepFile::into_step)?);
                job.pinned_min = pinned_min;
                What::Job(job)
            }
            Self::Arrival { train, at_left } => What::Arrival { train: train.0, at_left },
            Self::Departure { train } => What::Departure { train: train.0 },
            Self::Passing { train } => What::Passing { train: train.0 },
        })
    }
}

impl From<&Item> for ItemFile {
    fn from(item: &Item) -> Self {
        Self { what: (&item.what).into(), began_min: item.began_min, ended_min: item.ended_min }
    }
}

impl ItemFile {
    pub(super) fn into_item(self) -> Result<Item, Located> {
        check_time("began_min", self.began_min)?;
        check_time("ended_min", self.ended_min)?;
        let mut item = Item::new(self.what.into_what()?);
        (item.began_min, item.ended_min) = (self.began_min, self.ended_min);
        Ok(item)
    }
}

impl From<&DoneJob> for DoneFile {
    fn from(done: &DoneJob) -> Self {
        let mark = |mark: &Mark| {
            let (kind, name) = (LaneWord(mark.lane.kind), Name::from(&mark.lane.name));
            (kind, name, SymbolWord(mark.symbol), mark.from_min, mark.to_min, Whole(mark.wagons as u32))
        };
        Self {
            what: (&done.what).into(),
            entry: done.entry.map(|entry| Whole(entry.0)),
            marks: done.marks.iter().map(mark).collect(),
        }
    }
}

impl DoneFile {
    pub(super) fn into_done(self) -> Result<DoneJob, Located> {
        let marks = each("marks", self.marks, |(kind, name, symbol, from_min, to_min, wagons)| {
            check_time("from_min", Some(from_min)).and(check_time("to_min", Some(to_min)))?;
            let lane = Lane { kind: kind.0, name: name.0 };
            Ok::<_, OutOfRange>(Mark { lane, symbol: symbol.0, from_min, to_min, wagons: wagons.0 as usize })
        })?;
        Ok(DoneJob::new(self.what.into_what()?, self.entry.map(|entry| EntryId(entry.0)), marks))
    }
}
