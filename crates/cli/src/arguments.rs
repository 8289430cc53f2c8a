use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use polureis_files::MapOptions;
use polureis_report::{Language, Printout};

/// Plans and times shunting on industrial sidings and stations.
#[derive(Parser)]
#[command(name = "polureis-cli", version)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print tables for people instead of JSON
    #[arg(long, global = true)]
    pub text: bool,
    /// The language of reasons and tables: en or ru [default: the system's]
    #[arg(long, global = true, value_parser = |tag: &str| Language::from_tag(tag).ok_or("expected en or ru"))]
    pub lang: Option<Language>,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Convert a yard, or import a map
    Convert {
        /// A .yard, .json, .osm, .osm.pbf or .geojson file
        input: PathBuf,
        /// A .yard or .json file; it is replaced only on success
        output: PathBuf,
        #[command(flatten)]
        map: MapArguments,
    },
    /// List a yard's faults; the exit status is 1 if any is an error
    Check { yard: PathBuf },
    /// Read a wagon list
    Wagons {
        /// CSV, text, XLSX, XLS, ODS, or message 02, 902 or 904; - for standard input
        file: PathBuf,
    },
    /// Find trains' ways to tracks
    Route {
        yard: PathBuf,
        /// JSON requests, one object or one a line; - for standard input
        requests: PathBuf,
        /// Also obey the standing wagons, closures and switch positions saved in the yard
        #[arg(long)]
        situation: bool,
    },
    /// Plan rearrangements of wagons
    Plan {
        yard: PathBuf,
        /// JSON tasks, one object or one a line; - for standard input [default: the goals saved in the yard]
        tasks: Option<PathBuf>,
        /// The time allowed for each task [default: the yard's setting, which is 5 at first]
        #[arg(long, value_parser = clap::value_parser!(u64).range(1..=3600))]
        seconds: Option<u64>,
        /// Look at so many states instead, which gives the same plan on every run
        #[arg(long, conflicts_with = "seconds")]
        states: Option<u64>,
    },
    /// Plan a whole shift of several locomotives
    Shift(crate::shift::ShiftArguments),
    /// Forecast local work
    Forecast(crate::forecast::ForecastArguments),
    /// Find the order in which one locomotive should serve several places
    Order {
        /// A JSON task; - for standard input
        task: PathBuf,
    },
    /// Find the order of humping that gives the best departure plan
    Hump {
        /// A yard file with a hump task
        yard: PathBuf,
        /// Also write the five documents into this folder, as PDF and XLSX
        #[arg(long, value_name = "FOLDER")]
        documents: Option<PathBuf>,
    },
    /// Check a saved plan on a yard and its norms, and write its technological map
    Map {
        yard: PathBuf,
        /// An answer of `plan`, or a yard file with a plan and its situation, which may be the same file
        plan: PathBuf,
        /// A .pdf, .xlsx, .svg or .csv file
        output: PathBuf,
        /// What to write: map, switch-list or comparison
        #[arg(long, default_value = "map", value_parser = printout)]
        document: Printout,
    },
    /// Write the journal, one wagon's history, or the wagons on the tracks
    Journal(crate::journal::JournalArguments),
    /// Save what can be read of a damaged .yard file as a new file
    Rescue { damaged: PathBuf, output: PathBuf },
    /// Calculate half-trips
    Run {
        /// JSON requests, one object or one a line; - for standard input
        requests: PathBuf,
    },
}

fn printout(name: &str) -> Result<Printout, &'static str> {
    match name {
        "map" => Ok(Printout::Map),
        "switch-list" => Ok(Printout::SwitchList),
        "comparison" => Ok(Printout::PlanAndFact),
        _ => Err("expected map, switch-list or comparison"),
    }
}

#[derive(Args)]
pub(crate) struct MapArguments {
    /// The values of the railway tag to take from a map
    #[arg(long, value_delimiter = ',', default_value = "rail")]
    railway: Vec<String>,
    /// Take only the map's largest connected part
    #[arg(long)]
    largest_part: bool,
}

impl MapArguments {
    pub(crate) fn options(&self) -> MapOptions {
        let mut options = MapOptions::default();
        options.railways.clone_from(&self.railway);
        options.largest_part_only = self.largest_part;
        options
    }
}
