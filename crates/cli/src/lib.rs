//! Polureis on the command line. It is a library only so that tests can hold it against the window.

mod answers;
mod arguments;
mod forecast;
mod hump;
mod journal;
mod map;
mod order;
mod planning;
mod requests;
mod shift;
mod tables;
mod wagons;
mod yards;

use std::ffi::OsString;
use std::io::{BufWriter, ErrorKind, Write};
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use polureis_files::{FileError, FileKind, Note};
use polureis_planner::{Effort, Planner};
use polureis_report::{Language, Translator, say};

use crate::arguments::{Arguments, Command};

/// Why a command exits with a status other than 0.
enum Failure {
    /// The yard has errors, and they have been listed.
    Faults,
    File(FileError),
    /// Why no map can be written, or no forecast made.
    Plan(String),
    /// A list holds no wagons; the text names the file and the cause.
    NoWagons(String),
    Output(std::io::Error),
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        Self::File(error)
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        Self::Output(error)
    }
}

/// Where a command's answers go, and in what form.
struct Console {
    out: BufWriter<Box<dyn Write>>,
    words: &'static Translator,
    as_text: bool,
}

impl Console {
    fn warn(&self, message: &str) {
        // If standard error is closed too, there is nobody left to tell.
        let _ = writeln!(std::io::stderr(), "{message}");
    }

    fn tell_notes(&self, notes: &[Note]) {
        notes.iter().for_each(|note| self.warn(&self.words.note(note)));
    }
}

/// `arguments` begin with the program's name.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>, out: Box<dyn Write>) -> ExitCode {
    let arguments = Arguments::parse_from(arguments);
    let words = Translator::of(arguments.lang.unwrap_or_else(Language::of_system));
    // The size of a pipe: a large batch of answers then wakes its reader seldom.
    let out = BufWriter::with_capacity(1 << 16, out);
    let mut console = Console { out, words, as_text: arguments.text };
    let done = match &arguments.command {
        Command::Convert { input, output, map } => yards::convert(&mut console, input, output, &map.options()),
        Command::Check { yard } => yards::check(&mut console, yard),
        Command::Wagons { file } => wagons::list(&mut console, file),
        Command::Route { yard, requests, situation } => requests::route(&mut console, yard, requests, *situation),
        Command::Map { yard, plan, output, document } => map::map(&mut console, [yard, plan, output], *document),
        Command::Plan { yard, tasks, seconds, states } => {
            let effort = states.map(Effort::States).or(seconds.map(Duration::from_secs).map(Effort::Time));
            planning::plan(&mut console, yard, tasks.as_deref(), &effort.map(Planner::with_effort).unwrap_or_default())
        }
        Command::Shift(arguments) => shift::shift(&mut console, arguments),
        Command::Hump { yard, documents } => hump::hump(&mut console, yard, documents.as_deref()),
        Command::Forecast(arguments) => forecast::forecast(&mut console, arguments),
        Command::Journal(arguments) => journal::write(&console, arguments),
        Command::Rescue { damaged, output } => yards::rescue(&mut console, damaged, output),
        Command::Order { task } => order::order(&mut console, task),
        Command::Run { requests } => requests::run(&mut console, requests),
    };
    let flushed = console.out.flush();
    match done.and(flushed.map_err(Failure::from)) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Faults) => return ExitCode::FAILURE,
        // Whoever reads the output, such as `head`, has had enough.
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Err(Failure::Plan(reason)) => console.warn(&reason),
        Err(Failure::Output(error)) => console.warn(&error.to_string()),
        Err(Failure::NoWagons(message)) => console.warn(&message),
        Err(Failure::File(error)) => {
            console.warn(&words.file_error(&error));
            if error.is_damage()
                && FileKind::of(&error.path) == Some(FileKind::Yard)
                && !matches!(arguments.command, Command::Rescue { .. })
            {
                console.warn(&say!(words, "rescue-hint", file = error.path.display().to_string()));
            }
        }
    }
    ExitCode::from(2)
}
