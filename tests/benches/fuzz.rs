//! Feeds damaged copies of sample files to a reader: `fuzz READER SECONDS SAMPLE…`.
//!
//! A reader may refuse anything, but must not panic or hang. Each input that makes it is kept in the working folder.

use std::error::Error;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use fastrand::Rng;
use polureis_files::{Document, FileError, MapOptions, Sample, WagonTable};
use polureis_report::{Language, Translator};
use polureis_routing::Router;
use polureis_shunting::Job;
use polureis_yard::Yard;

const SLOWEST: Duration = Duration::from_secs(5);
const MOST_KEPT: usize = 20;
const NUMBERS: [&str; 12] =
    ["0", "-1", "1e308", "1e-320", "0.0001", "4294967296", "99999", "NaN", "2,5", "null", "1", "-0.0"];
const TOKENS: [&str; 12] = ["\"", "\n", ";", "\t", "(:", ":)", "[]", "{}", "я", "\u{feff}", "<", "\0"];

/// A run of bytes of one class around a random place: a number, or a word.
fn run_at(bytes: &[u8], random: &mut Rng, is_in: impl Fn(&u8) -> bool) -> Option<std::ops::Range<usize>> {
    let from = random.usize(..=bytes.len());
    let inside = from + bytes[from..].iter().position(&is_in)?;
    let start = bytes[..inside].iter().rposition(|byte| !is_in(byte)).map_or(0, |before| before + 1);
    Some(start..inside + bytes[inside..].iter().take_while(|byte| is_in(byte)).count())
}

fn mutate(bytes: &mut Vec<u8>, random: &mut Rng) -> Option<()> {
    let (is_digit, is_letter) =
        (|byte: &u8| byte.is_ascii_digit() || *byte == b'.', |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_');
    let at = random.usize(..=bytes.len());
    let (place, new) = match random.u8(..10) {
        0..3 => (run_at(bytes, random, is_digit)?, random.choice(NUMBERS)?.as_bytes().to_vec()),
        3..5 => (run_at(bytes, random, is_digit)?, bytes[run_at(bytes, random, is_digit)?].to_vec()),
        5 => (run_at(bytes, random, is_letter)?, bytes[run_at(bytes, random, is_letter)?].to_vec()),
        6 => (
            run_at(bytes, random, |byte| *byte != b'\n')?,
            bytes[run_at(bytes, random, |byte| *byte != b'\n')?].to_vec(),
        ),
        7 => (at..bytes.len().min(at + random.usize(..8)), random.choice(TOKENS)?.as_bytes().to_vec()),
        8 if random.u8(..8) == 0 => (at..bytes.len(), Vec::new()),
        _ => (at..bytes.len().min(at + 1), vec![random.u8(..)]),
    };
    bytes.splice(place, new);
    Some(())
}

/// What the window does with a document as soon as it is open.
fn work_out(document: &Document) {
    let router = Router::new(Arc::new(Yard::new(document.layout.clone())));
    let faults = document.faults(router.yard());
    faults.iter().for_each(|fault| drop(Translator::of(Language::Russian).fault(router.yard(), fault)));
    if !faults.iter().any(|fault| fault.is_error()) {
        Job::work_out(document, &router);
    }
}

fn read(reader: &str, path: &Path, plant: &(Document, Yard)) -> Result<(), FileError> {
    match reader {
        "lists" => WagonTable::read(path).map(|table| drop(table.wagons(&plant.0.stock))),
        "scans" => polureis_files::read_file(path).map(|bytes| drop(polureis_scan::Sheet::decode(&bytes, 0))),
        "requests" => {
            let runs = polureis_files::read_run_requests(path).map(drop);
            let tasks = polureis_files::read_plan_requests(path, &plant.1, &plant.0).map(drop);
            runs.or(tasks).or(polureis_files::read_rounds(path).map(drop))
        }
        _ => polureis_files::open(path, &MapOptions::default()).map(|opened| work_out(&opened.document)),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let [reader, seconds, samples @ ..] = &arguments[..] else {
        println!("usage: fuzz yards|lists|scans|requests SECONDS SAMPLE…");
        return Ok(());
    };
    let samples = samples
        .iter()
        .map(|path| Ok((PathBuf::from(path), std::fs::read(path)?)))
        .collect::<std::io::Result<Vec<_>>>()?;
    let (plant, folder, mut random) = (Sample::Plant.document()?, tempfile::tempdir()?, Rng::new());
    let plant = (plant.clone(), Yard::new(plant.layout));
    let (end, mut tried, mut accepted, mut kept) = (Instant::now() + Duration::from_secs(seconds.parse()?), 0, 0, 0);
    while Instant::now() < end && kept < MOST_KEPT {
        let (name, mut bytes) = random.choice(&samples).ok_or("no samples")?.clone();
        for _ in 0..random.usize(1..=4) {
            mutate(&mut bytes, &mut random);
        }
        let (path, began) = (folder.path().join(name.file_name().unwrap_or_default()), Instant::now());
        std::fs::write(&path, &bytes)?;
        let worded =
            || read(reader, &path, &plant).map_err(|error| Translator::of(Language::Russian).file_error(&error));
        let outcome = catch_unwind(AssertUnwindSafe(worded));
        if outcome.is_err() || began.elapsed() > SLOWEST {
            kept += 1;
            std::fs::write(
                format!("finding-{reader}-{kept}-{}", name.file_name().unwrap_or_default().display()),
                bytes,
            )?;
        }
        (tried, accepted) = (tried + 1, accepted + usize::from(matches!(outcome, Ok(Ok(())))));
    }
    println!("{reader}: {tried} inputs, {accepted} read, {kept} findings");
    Ok(())
}
