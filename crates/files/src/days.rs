//! The requests of `forecast`, and what their names stand for.

use std::path::Path;

use polureis_dispatch::forecast::Day;
use polureis_yard::{Locomotive, Stock, WagonType};
use serde_json::Value;

use crate::catalogue::is_called;
use crate::format::DayFile;
use crate::requests::read_batch;
use crate::{Batch, Catalogue, Document, FileError, wagon_list};

/// It times a slot that names no locomotive, on a yard whose plan has none.
const USUAL_LOCOMOTIVE: &str = "TEM2";

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DayRequest {
    pub id: Value,
    pub day: Day,
}

/// Reads `forecast` requests from a file, or from standard input for `-`.
pub fn read_days(path: &Path, own: &Stock) -> Result<Batch<DayRequest>, FileError> {
    let convert = |mut file: DayFile, _: &str| {
        let id = file.id.take().unwrap_or_default();
        file.into_day(own).map(|day| DayRequest { id, day })
    };
    read_batch(path, convert).map_err(|located| located.in_file(path))
}

impl Catalogue {
    /// By any name that a wagon list may give it. A yard's own type goes first.
    pub fn wagon_type_called<'a>(name: &str, own: &'a Stock) -> Option<&'a WagonType> {
        Some(name).filter(|name| !name.is_empty()).and_then(|name| wagon_list::kind_named(name, own))
    }

    /// A slot's locomotive: one on the yard, a series, or a series and a number such as `TEM2-5412`. With no name, the plan's.
    pub fn slot_locomotive(name: &str, document: &Document) -> Option<Locomotive> {
        let of_series = |series: &str| {
            let own = document.stock.locomotives.iter().find(|own| is_called(series, &own.name, &[]));
            own.or_else(|| Self::standard().locomotive(series).map(|entry| &entry.locomotive)).cloned()
        };
        if name.is_empty() {
            let planned = document.plan.train.as_ref().map(|train| train.consist.locomotive.clone());
            return planned.or_else(|| of_series(USUAL_LOCOMOTIVE));
        }
        let on_yard = document.locomotive_called(name).cloned();
        on_yard.or_else(|| of_series(name)).or_else(|| of_series(name.rsplit_once(['-', ' '])?.0.trim()))
    }
}
