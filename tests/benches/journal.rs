//! What the window waits for, with a day's journal and with a year's.
//!
//! With a path as its argument, it also leaves the year's yard there.

use std::error::Error;
use std::hint::black_box;
use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use polureis_editor::{CargoReport, edit_situation, follow_edit};
use polureis_files::{Document, MapOptions, Sample};
use polureis_report::Stay;
use polureis_routing::Router;
use polureis_shunting::{CargoWork, Change, Entry, Event, Move, Place, Sighting, Step, StepReport};
use polureis_yard::{DAY_MIN, Moment, Wagon, WagonId, Yard};

const YEAR_ENTRIES: u32 = 200_000;
const CUT_WAGONS: u32 = 5;
/// An arrival, eight steps and a departure.
const STAY_ENTRIES: u32 = 10;
const RUNS: usize = 9;

fn wagon(id: u32) -> Arc<Wagon> {
    let mut wagon = Wagon::new(13.92, 4, 24.0, 69.0);
    (wagon.id, wagon.number) = (WagonId(id), Some((50_000_000 + id).to_string()));
    (wagon.cargo, wagon.destination) = (Some("Уголь".to_owned()), Some("Склад угля".to_owned()));
    Arc::new(wagon)
}

/// The plant, where cuts have come, been moved about and gone. Its own wagons have stood there all the while.
fn plant(entries: u32, yard: &Yard, now: Moment) -> Result<Document, Box<dyn Error>> {
    let mut document = Sample::Plant.document()?;
    let time = |index: u32| now.after_min(-f64::from(entries - index) * 365.0 * DAY_MIN / f64::from(YEAR_ENTRIES));
    document.catch_up_journal(yard, time(0), time(0));
    let journal = &mut document.journal;
    for index in 0..entries {
        let (stay, stage) = (index / STAY_ENTRIES, index % STAY_ENTRIES);
        let track = ["9", "10", "14", "15"][stage as usize % 4];
        let event = match stage {
            0 => Event::Arrival { train: "3403".to_owned() },
            9 => Event::Departure { train: "3402".to_owned() },
            _ => Event::Step(Box::new(StepReport::new(
                "Подача".to_owned(),
                stage,
                Step::Go(Move::to(track)),
                "TEM2".to_owned(),
            ))),
        };
        let mut entry = Entry::new(journal.next_id(), time(index), time(index), event);
        for position in 0..CUT_WAGONS {
            let id = 1000 + stay * CUT_WAGONS + position;
            let before = journal.roll().find(WagonId(id));
            let wagon = before.as_ref().map_or_else(|| wagon(id), |seen| seen.wagon.clone());
            let after = Sighting { wagon, place: Place::Track(track.into()), position, is_coupled: false };
            entry.changes.push(Change { wagon: WagonId(id), before, after: (stage < 9).then_some(after) });
        }
        journal.push(entry);
    }
    Ok(document)
}

fn median_ms<T>(mut work: impl FnMut() -> T) -> f64 {
    let mut times_ms: Vec<f64> = (0..RUNS)
        .map(|_| {
            let began = Instant::now();
            let result = black_box(work());
            let time_ms = began.elapsed().as_secs_f64() * 1e3;
            drop(result);
            time_ms
        })
        .collect();
    times_ms.sort_by(f64::total_cmp);
    times_ms[RUNS / 2]
}

fn measure(document: &Document, router: &Arc<Router>, path: &Path, now: Moment) -> Result<(), Box<dyn Error>> {
    let wagon = document.wagons().next().ok_or("no wagons")?;
    let report = || {
        edit_situation(document, router, now, |editor| {
            editor.report_cargo_work(&[wagon.id], &CargoReport::new(CargoWork::Begun), now)
        })
    };
    let reported = report()?.0;
    polureis_files::save(document, path)?;
    let edit = || {
        let mut edited = document.clone();
        edited.situation.standing[0].wagons[0].load_t = 1.0;
        follow_edit(document, &mut edited, now, || router.clone());
        edited == *document
    };
    let rows = [
        ("an edit with its undo snapshot", median_ms(edit)),
        ("a report", median_ms(report)),
        ("the board's figures (background)", median_ms(|| Stay::all(document, router.yard()))),
        ("the forecast's day", median_ms(|| document.day_on_yard(router.yard(), now))),
        ("one wagon's history (background)", median_ms(|| document.journal.history_of(wagon).len())),
        ("saving (background)", median_ms(|| polureis_files::save(&reported, path))),
        ("opening (background)", median_ms(|| polureis_files::open(path, &MapOptions::default()))),
    ];
    println!("{} entries, {:.1} MB", document.journal.len(), path.metadata()?.len() as f64 / 1e6);
    for (what, time_ms) in rows {
        println!("  {what}: {time_ms:.2} ms");
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let (now, folder) = (Moment::now(), tempfile::tempdir()?);
    let router = Arc::new(Router::new(Arc::new(Yard::new(Sample::Plant.document()?.layout))));
    let kept = std::env::args().skip(1).find(|argument| argument.ends_with(".yard"));
    let path = kept.map_or_else(|| folder.path().join("plant.yard"), Into::into);
    for entries in [550, YEAR_ENTRIES] {
        measure(&plant(entries, router.yard(), now)?, &router, &path, now)?;
    }
    Ok(())
}
