//! The `wagons` command.

use std::io::Write;
use std::path::Path;

use polureis_files::{WagonField, WagonTable};
use polureis_report::{Translator, say};
use polureis_yard::{ListedWagon, Stock, Wagon};
use serde::Serialize;

use crate::tables::aligned;
use crate::{Console, Failure};

/// So many warnings follow the message that there are no wagons.
const MOST_CAUSES: usize = 5;

#[derive(Serialize)]
struct Answer<'a> {
    wagons: Vec<WagonAnswer<'a>>,
    warnings: &'a [String],
}

#[derive(Serialize)]
struct WagonAnswer<'a> {
    number: Option<&'a str>,
    #[serde(rename = "type")]
    kind: Option<&'a str>,
    load_t: f64,
    tare_t: f64,
    length_m: f64,
    axles: u32,
    destination: Option<&'a str>,
    cargo: Option<&'a str>,
    dangerous: bool,
    no_kick: bool,
    explosive: bool,
    cover_wagons: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    track: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    position: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    arrived_at: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    train: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    owner: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    consignee: Option<&'a str>,
}

impl<'a> From<&'a ListedWagon> for WagonAnswer<'a> {
    fn from(listed: &'a ListedWagon) -> Self {
        let wagon = &listed.wagon;
        Self {
            number: wagon.number.as_deref(),
            kind: wagon.kind.as_deref(),
            load_t: wagon.load_t,
            tare_t: wagon.tare_t,
            length_m: wagon.length_m,
            axles: wagon.axles,
            destination: wagon.destination.as_deref(),
            cargo: wagon.cargo.as_deref(),
            dangerous: wagon.dangerous,
            no_kick: wagon.no_kick,
            explosive: wagon.is_explosive(),
            cover_wagons: wagon.cover_wanted(),
            track: Some(listed.track.as_str()).filter(|track| !track.is_empty()),
            position: listed.position,
            arrived_at: wagon.arrived_at.map(|at| at.to_string()),
            train: wagon.train.as_deref(),
            owner: wagon.owner.as_deref(),
            consignee: wagon.consignee.as_deref(),
        }
    }
}

pub(crate) fn list(console: &mut Console, path: &Path) -> Result<(), Failure> {
    let (list, words) = (WagonTable::read(path)?.wagons(&Stock::default()), console.words);
    let warnings: Vec<_> = list.warnings.iter().map(|warning| words.list_warning(warning)).collect();
    if list.wagons.is_empty() {
        let file = if path == Path::new("-") { words.get("file-standard-input") } else { path.display().to_string() };
        let lines =
            [say!(words, "list-no-wagons", file = file)].into_iter().chain(warnings.into_iter().take(MOST_CAUSES));
        return Err(Failure::NoWagons(lines.collect::<Vec<_>>().join("\n")));
    }
    if console.as_text {
        let headings = WagonField::ALL.map(|field| words.wagon_field(field)).to_vec();
        let rows: Vec<_> = [headings].into_iter().chain(list.wagons.iter().map(|wagon| row(words, wagon))).collect();
        return Ok(write!(
            console.out,
            "{}",
            aligned(&rows, &[&[words.wagons(&list.wagons)], &warnings[..]].concat())
        )?);
    }
    let answer = Answer { wagons: list.listed.iter().map(WagonAnswer::from).collect(), warnings: &warnings };
    serde_json::to_writer(&mut console.out, &answer).map_err(std::io::Error::from)?;
    Ok(writeln!(console.out)?)
}

/// In the order of `WagonField::ALL`.
fn row(words: &Translator, wagon: &Wagon) -> Vec<String> {
    let mark = |is_set: bool| if is_set { words.get("list-yes") } else { String::new() };
    vec![
        wagon.number.clone().unwrap_or_default(),
        wagon.kind.as_deref().map(|kind| words.wagon_type(kind)).unwrap_or_default(),
        say!(words, "unit-t", value = words.number(wagon.load_t, 2)),
        say!(words, "unit-t", value = words.number(wagon.tare_t, 1)),
        say!(words, "unit-m", value = words.number(wagon.length_m, 2)),
        wagon.axles.to_string(),
        wagon.destination.clone().unwrap_or_default(),
        wagon.cargo.clone().unwrap_or_default(),
        mark(wagon.dangerous),
        mark(wagon.no_kick),
    ]
}
