//! The `journal` command.

use std::path::PathBuf;

use clap::Args;
use polureis_files::MapOptions;
use polureis_report::{Format, Stay, say};
use polureis_yard::{Moment, Yard};

use crate::{Console, Failure, yards};

#[derive(Args)]
pub(crate) struct JournalArguments {
    yard: PathBuf,
    /// A .pdf, .xlsx, .svg or .csv file
    output: PathBuf,
    /// The period's beginning, such as "24.12.2026 08:00" [default: the first entry]
    #[arg(long, value_parser = moment)]
    from: Option<Moment>,
    /// The period's end [default: the last entry]
    #[arg(long, value_parser = moment)]
    to: Option<Moment>,
    /// Write the history of the wagon with this number instead
    #[arg(long, conflicts_with_all = ["from", "to", "tracks"])]
    wagon: Option<String>,
    /// Write the wagons that are on the tracks instead
    #[arg(long, conflicts_with_all = ["from", "to"])]
    tracks: bool,
}

fn moment(text: &str) -> Result<Moment, &'static str> {
    Moment::read(text, Moment::now()).ok_or("expected a time such as 08:00 or \"24.12.2026 08:00\"")
}

pub(crate) fn write(console: &Console, arguments: &JournalArguments) -> Result<(), Failure> {
    let (words, output, now) = (console.words, &arguments.output, Moment::now());
    let refusal = |path: &PathBuf, reason: String| Failure::Plan(format!("{}: {reason}", path.display()));
    let format = Format::of(output).ok_or_else(|| refusal(output, words.get("paper-unknown-format")))?;
    let mut document = yards::open(console, &arguments.yard, &MapOptions::default())?;
    document.identify();
    let (yard, journal) = (Yard::new(document.layout.clone()), &document.journal);
    let paper = if let Some(number) = &arguments.wagon {
        let wagon = document.wagons().chain(journal.departed()).find(|wagon| wagon.number.as_ref() == Some(number));
        let wagon =
            wagon.ok_or_else(|| refusal(&arguments.yard, say!(words, "journal-no-such-wagon", number = number)))?;
        words.history_paper(&document, &yard, wagon, &journal.history_of(wagon), now)
    } else if arguments.tracks {
        words.stays_paper(&document, &Stay::all(&document, &yard), now)
    } else {
        let times = || journal.lines().map(|line| line.at);
        let from = arguments.from.or_else(|| times().min()).unwrap_or(now);
        words.journal_paper(&document, &yard, from..=arguments.to.or_else(|| times().max()).unwrap_or(now))
    };
    let bytes = words.render(&paper, format).map_err(|error| refusal(output, error.to_string()))?;
    Ok(polureis_files::save_bytes(&bytes, output)?)
}
