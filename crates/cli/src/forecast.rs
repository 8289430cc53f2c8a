//! The `forecast` command.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;
use polureis_dispatch::forecast::{Day, Forecast};
use polureis_files::{Catalogue, Document, MapOptions};
use polureis_report::{DaySheet, Format, Translator, clock_time};
use polureis_routing::Router;
use polureis_yard::{Moment, Yard};
use serde::Serialize;
use serde_json::{Value, json};

use crate::requests::answer;
use crate::tables::{Table, aligned};
use crate::{Console, Failure, yards};

#[derive(Args)]
pub(crate) struct ForecastArguments {
    /// JSON requests, one object or one a line; - for standard input [default: the day saved in the yard]
    #[arg(required_unless_present = "yard")]
    requests: Option<PathBuf>,
    /// The yard whose routes time the deliveries and removals
    #[arg(long)]
    yard: Option<PathBuf>,
    /// Write the seven plans of one day to this .pdf or .xlsx file
    #[arg(long, value_name = "FILE")]
    plans: Option<PathBuf>,
    /// Bring a spreadsheet into the day. TABLE is wagons, fronts, chains, slots, events, arrival-history or cargo-history
    #[arg(long, value_name = "TABLE=FILE", value_parser = table)]
    table: Vec<(DaySheet, PathBuf)>,
}

fn table(argument: &str) -> Result<(DaySheet, PathBuf), &'static str> {
    let (name, path) = argument.split_once('=').ok_or("expected TABLE=FILE")?;
    let sheet = DaySheet::ALL.into_iter().find(|sheet| sheet.key().split_once('-').is_some_and(|key| key.1 == name));
    Ok((sheet.ok_or("no table has this name; see --help")?, path.into()))
}

#[derive(Serialize)]
struct ForecastAnswer<'a> {
    exact: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    runs: Option<u32>,
    dwell_wagon_h: f64,
    dwell_error_wagon_h: f64,
    slots: Vec<Value>,
    wagons: Vec<Value>,
    warnings: Vec<String>,
    #[serde(skip)]
    source: (&'a Day, &'a Forecast),
}

impl<'a> ForecastAnswer<'a> {
    fn new(day: &'a Day, forecast: &'a Forecast, warnings: Vec<String>) -> Self {
        let numbers =
            |wagons: &[usize]| -> Vec<&String> { wagons.iter().map(|&wagon| &day.wagons[wagon].number).collect() };
        let slots = day.slots.iter().zip(&forecast.slots).map(|(slot, figures)| {
            let (timing, over) = (figures.timing, figures.overflow);
            json!({
                "id": slot.id, "start_min": timing.start_min, "end_min": timing.end_min, "closed": timing.is_closed,
                "expected": figures.expected, "expected_error": figures.expected_error,
                "likeliest": numbers(&figures.likeliest), "core": numbers(&figures.core), "ready": figures.ready,
                "overflow_probability": over.any,
                "overflow_error": forecast.sampling.map_or(0.0, |sampling| sampling.error_of(over.any)),
                "overflow_by": {"count": over.count, "length": over.length, "mass": over.mass},
            })
        });
        let wagons = day.wagons.iter().zip(&forecast.wagons).map(|(wagon, figures)| {
            let steps =
                figures.steps.iter().filter(|step| step.action.needs_slot() && step.actual_min.is_none()).map(|step| {
                    let slots: Value =
                        step.slots.iter().map(|&(slot, chance)| (day.slots[slot].id.clone(), chance)).collect();
                    json!({"slots": slots, "beyond": step.beyond})
                });
            json!({"number": wagon.number, "dwell_h": figures.dwell_h, "levels": steps.collect::<Value>()})
        });
        Self {
            exact: forecast.sampling.is_none(),
            runs: forecast.sampling.map(|sampling| sampling.runs),
            dwell_wagon_h: forecast.dwell_wagon_h,
            dwell_error_wagon_h: forecast.sampling.map_or(0.0, |sampling| sampling.dwell_error_wagon_h),
            slots: slots.collect(),
            wagons: wagons.collect(),
            warnings,
            source: (day, forecast),
        }
    }
}

impl Table for ForecastAnswer<'_> {
    fn table(&self, words: &Translator) -> String {
        let (day, forecast) = self.source;
        let headings = [
            "local-slot",
            "local-operation",
            "local-place",
            "local-time",
            "local-ends",
            "local-expected",
            "local-core",
            "local-limit",
            "local-risk",
        ];
        let rows = day.slots.iter().zip(&forecast.slots).map(|(slot, figures)| {
            vec![
                slot.id.clone(),
                words.local_action(slot.action),
                slot.place.clone(),
                clock_time(figures.timing.start_min),
                clock_time(figures.timing.end_min),
                words.number(figures.expected, 1),
                figures.core.len().to_string(),
                figures.timing.most_wagons.map(|most| most.to_string()).unwrap_or_default(),
                words.chance(figures.overflow.any),
            ]
        });
        let rows: Vec<_> = [headings.map(|key| words.get(key)).to_vec()].into_iter().chain(rows).collect();
        let notes = [
            format!("{}: {}", words.get("local-dwell"), words.dwell(forecast)),
            words.forecast_method(forecast.sampling),
        ];
        aligned(&rows, &[&notes[..], &self.warnings].concat())
    }
}

fn refusal(path: &Path, reason: String) -> Failure {
    Failure::Plan(format!("{}: {reason}", path.display()))
}

/// Each day with its id, and with the spreadsheets brought in.
fn days(
    console: &Console,
    arguments: &ForecastArguments,
    (document, yard): (&Document, &Yard),
    source: &Path,
) -> Result<Vec<(Value, Day)>, Failure> {
    let mut days: Vec<_> = match (&arguments.requests, document.day_on_yard(yard, Moment::now())) {
        (Some(path), _) => {
            let batch = polureis_files::read_days(path, &document.stock)?;
            console.tell_notes(&batch.notes);
            batch.requests.into_iter().map(|request| (request.id, request.day)).collect()
        }
        (None, Some(day)) => vec![(document.layout.name.clone().into(), day)],
        (None, None) => return Err(refusal(source, console.words.get("local-no-day"))),
    };
    for (sheet, path) in &arguments.table {
        let cells = polureis_files::read_cells(path)?;
        for (_, day) in &mut days {
            let news = console.words.import_day_sheet(day, &document.stock, *sheet, &cells);
            console.warn(&news.map_err(|reason| refusal(path, reason))?);
        }
    }
    Ok(days)
}

pub(crate) fn forecast(console: &mut Console, arguments: &ForecastArguments) -> Result<(), Failure> {
    let (words, source) =
        (console.words, arguments.requests.as_ref().or(arguments.yard.as_ref()).cloned().unwrap_or_default());
    let document = arguments.yard.as_ref().map(|path| yards::open(console, path, &MapOptions::default()));
    let document = document.transpose()?.unwrap_or_default();
    let (router, mut worked) = (Router::new(Arc::new(Yard::new(document.layout.clone()))), Vec::new());
    for (id, mut day) in days(console, arguments, (&document, router.yard()), &source)? {
        if arguments.yard.is_none() {
            day.arrival_track.clear();
        }
        let work = document.forecast(&day, &router, |name| Catalogue::slot_locomotive(name, &document));
        let which = if id.is_null() { String::new() } else { format!("{id}: ") };
        worked.push((id, work.map_err(|flaw| refusal(&source, which + &words.flaw(&flaw)))?, day));
    }
    if let Some(path) = &arguments.plans {
        let is_named =
            |format: &Format| path.extension().is_some_and(|found| found.eq_ignore_ascii_case(format.extension()));
        let ([(_, work, day)], Some(format)) = (&worked[..], [Format::Pdf, Format::Xlsx].into_iter().find(is_named))
        else {
            return Err(refusal(path, words.get("local-plans-refused")));
        };
        let bytes =
            words.print_day(router.yard(), day, work, format).map_err(|error| refusal(path, error.to_string()))?;
        polureis_files::save_bytes(&bytes, path)?;
    }
    worked.iter().try_for_each(|(id, work, day)| {
        answer(console, id, Ok(ForecastAnswer::new(day, &work.forecast, words.haul_notes(router.yard(), day, work))))
    })
}
