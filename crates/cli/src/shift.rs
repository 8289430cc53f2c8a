//! The `shift` command.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use clap::Args;
use polureis_files::{Document, FileError};
use polureis_report::{ShiftDocument, Translator, say, time_of_day};
use polureis_routing::Router;
use polureis_shift::{Effort, ShiftFault, ShiftTable, Site, Timed, Timetable, Timing, TrainKind, Watch, plan_shift};
use polureis_shunting::shift::ShiftJob;
use polureis_yard::{Moment, Yard};
use serde::Serialize;
use serde_json::{Value, json};

use crate::planning::{numbers, open_sound, operation, stretch};
use crate::requests::answer;
use crate::tables::{Table, aligned};
use crate::{Console, Failure};

#[derive(Args)]
pub(crate) struct ShiftArguments {
    yard: PathBuf,
    /// JSON tasks, one object or one a line; - for standard input [default: the shift saved in the yard]
    tasks: Option<PathBuf>,
    /// The time allowed for each task
    #[arg(long, default_value_t = 20, value_parser = clap::value_parser!(u64).range(1..=3600))]
    seconds: u64,
    /// Make so many trials after the first plan instead, which gives the same plan on every run
    #[arg(long, conflicts_with = "seconds")]
    trials: Option<u64>,
    /// Also write the plan-graph, the tables and the crews' lists into this folder
    #[arg(long, value_name = "FOLDER")]
    documents: Option<PathBuf>,
}

#[derive(Serialize)]
struct ShiftAnswer {
    wagon_hours: f64,
    dwell_h: f64,
    charge: f64,
    fuel_kg: f64,
    jobs: Vec<Value>,
    carried_over: Vec<Value>,
    warnings: Vec<String>,
    events: Vec<Value>,
    #[serde(skip)]
    rows: Vec<Vec<String>>,
}

impl Table for ShiftAnswer {
    fn table(&self, _: &Translator) -> String {
        aligned(&self.rows, &self.warnings)
    }
}

fn events_of(words: &Translator, site: &Site, timed: &Timed) -> Vec<(f64, Value)> {
    let yard = site.yard();
    match &timed.timing {
        Timing::Job(job) => {
            let half_trips = job.half_trips();
            let rows = job.rows.iter().map(|row| operation(yard, row, half_trips.get(row.half_trip).copied()));
            let waits = job.waits.iter().map(|wait| (wait.from_s, json!({"op": "wait", "time_s": wait.to_s - wait.from_s, "cause": words.wait_cause(site, wait.cause)})));
            let mut events: Vec<(f64, Value)> = job.starts_s.iter().copied().zip(rows).chain(waits).collect();
            events.iter_mut().for_each(|(_, event)| event["locomotive"] = json!(site.engines[job.engine].name));
            events
        }
        Timing::Train(run) => {
            let train = &site.trains[run.train];
            let event = match train.kind {
                TrainKind::Arrival => json!({"op": "arrive", "train": train.name, "at": stretch(yard, &run.at)}),
                TrainKind::Departure => json!({"op": "depart", "train": train.name, "wagons": numbers(&run.wagons)}),
                TrainKind::Passing => json!({"op": "pass", "train": train.name, "time_s": timed.end_s - timed.start_s}),
            };
            vec![(run.at_s, event)]
        }
    }
}

/// Of events at one time, those that are first in the agenda come first.
fn events(words: &Translator, timetable: &Timetable) -> Vec<Value> {
    let mut events: Vec<(f64, Value)> =
        timetable.items.iter().flat_map(|timed| events_of(words, &timetable.site, timed)).collect();
    events.sort_by_key(|(start_s, _)| (start_s * 1000.0).round() as i64);
    let dated = |(start_s, mut event): (f64, Value)| {
        event["start_s"] = json!((start_s * 1000.0).round() / 1000.0);
        event
    };
    events.into_iter().map(dated).collect()
}

fn answer_of(words: &Translator, timetable: &Timetable) -> ShiftAnswer {
    let (site, figures) = (&timetable.site, timetable.indicators());
    let job = |(timed, job, _): (&Timed, &ShiftJob, _)| {
        let title = words.job_title(site.yard(), job);
        json!({"locomotive": job.locomotive, "start_s": timed.start_s, "end_s": timed.end_s, "title": title})
    };
    let carried = timetable.carried_over().into_iter().map(|(cause, wagons)| {
        let numbers: Vec<_> = wagons.iter().map(|&wagon| &site.wagons[wagon].wagon.number).collect();
        json!({"wagons": numbers, "reason": words.unfinished(site, &cause)})
    });
    let mut items: Vec<&Timed> = timetable.items.iter().map(AsRef::as_ref).collect();
    items.sort_by(|one, other| one.start_s.total_cmp(&other.start_s));
    let line = |timed: &Timed| {
        let engine = timed.item.job().map(|job| words.engine(site, &job.locomotive) + ": ").unwrap_or_default();
        vec![
            engine + &words.item_title(site.yard(), &timed.item.what),
            time_of_day(timed.start_s),
            time_of_day(timed.end_s),
        ]
    };
    let totals = words.shift_figures(timetable, &figures).into_iter().map(|(name, value)| vec![name, value]);
    ShiftAnswer {
        wagon_hours: figures.wagon_hours,
        dwell_h: figures.dwell_h,
        charge: figures.charge,
        fuel_kg: figures.fuel_kg,
        jobs: timetable.jobs().map(job).collect(),
        carried_over: carried.collect(),
        warnings: [words.shift_troubles(timetable, site.now_s), words.shift_caveats(timetable)].concat(),
        events: events(words, timetable),
        rows: items.into_iter().map(line).chain(totals).collect(),
    }
}

fn site_of(console: &Console, source: &str, document: &Document, router: &Arc<Router>) -> Result<Arc<Site>, Failure> {
    let is_same_yard = Arc::ptr_eq(&document.layout, router.yard().layout());
    let router =
        if is_same_yard { router.clone() } else { Arc::new(Router::new(Arc::new(Yard::new(document.layout.clone())))) };
    let (words, yard) = (console.words, router.yard().clone());
    Site::new(document, router, Moment::now()).map_err(|faults| {
        // In a task the rows of work stand with their wagons, so a row's number alone would not find it.
        let worded = |fault: &ShiftFault| match fault.row.zip(document.shift.as_ref()) {
            Some(((ShiftTable::Work, row), shift)) => {
                format!("{} ({})", words.shift_fault(fault), shift.work[row].subject)
            }
            _ => words.shift_fault(fault),
        };
        let of_yard =
            document.faults(&yard).into_iter().filter(|fault| fault.is_error()).map(|fault| words.fault(&yard, &fault));
        let lines = faults.iter().map(worded).chain(of_yard).map(|line| format!("{source}: {line}"));
        Failure::Plan(lines.collect::<Vec<_>>().join("\n"))
    })
}

fn write_documents(words: &Translator, timetable: &Timetable, folder: &Path) -> Result<(), Failure> {
    std::fs::create_dir_all(folder).map_err(|error| FileError::io(folder, error))?;
    let drawn = timetable.marks();
    for document in ShiftDocument::ALL {
        for &format in document.formats() {
            let bytes = words
                .print_shift(timetable, &drawn, document, format)
                .map_err(|error| Failure::Plan(error.to_string()))?;
            polureis_files::save_bytes(&bytes, &folder.join(document.file_name()).with_extension(format.extension()))?;
        }
    }
    Ok(())
}

pub(crate) fn shift(console: &mut Console, arguments: &ShiftArguments) -> Result<(), Failure> {
    let (document, router) = open_sound(console, &arguments.yard)?;
    let (router, source) = (Arc::new(router), arguments.tasks.as_ref().unwrap_or(&arguments.yard));
    let requests: Vec<(Value, Document)> = match &arguments.tasks {
        Some(tasks) => {
            let batch = polureis_files::read_shift_requests(tasks, router.yard(), &document)?;
            console.tell_notes(&batch.notes);
            batch.requests.into_iter().map(|request| (request.id, request.document)).collect()
        }
        None if document.shift.is_some() => vec![(document.layout.name.clone().into(), document)],
        None => return Err(Failure::Plan(format!("{}: {}", source.display(), console.words.get("shift-none-saved")))),
    };
    let place = |number: usize| {
        let task = if requests.len() > 1 {
            say!(console.words, "table-request", id = number.to_string())
        } else {
            String::new()
        };
        format!("{} {task}", source.display()).trim_end().to_owned()
    };
    let sites = (1..).zip(&requests).map(|(number, (_, document))| site_of(console, &place(number), document, &router));
    let sites = sites.collect::<Result<Vec<_>, _>>()?;
    let effort = arguments.trials.map_or(Effort::Time(Duration::from_secs(arguments.seconds)), Effort::Trials);
    for (index, ((id, _), site)) in requests.iter().zip(sites).enumerate() {
        let timetable = plan_shift(site, effort, true, Watch { is_stopped: &|| false, show: &mut |_| {} });
        if let Some((timetable, folder)) = timetable.as_ref().zip(arguments.documents.as_ref()) {
            let folder = if requests.len() > 1 { folder.join((index + 1).to_string()) } else { folder.clone() };
            write_documents(console.words, timetable, &folder)?;
        }
        let outcome = timetable.as_ref().map(|timetable| answer_of(console.words, timetable));
        answer(console, id, outcome.ok_or_else(|| console.words.get("shift-stopped")))?;
    }
    Ok(())
}
