//! The journal and the wagons' states in words.

mod papers;
mod refusals;

use std::collections::{BTreeMap, BTreeSet};

use polureis_shunting::{Actual, CargoWork, Change, Document, Event, Line, Place, StepReport};
use polureis_yard::{WagonState, Yard};

use crate::{Translator, say};
pub use papers::{STAY_COLUMNS, Stay};

/// The keys of the headings, and the columns' shares of the width.
pub const JOURNAL_COLUMNS: [(&str, f32); 6] = [
    ("column-row", 0.6),
    ("journal-time", 2.1),
    ("journal-event", 5.2),
    ("column-wagon-numbers", 3.1),
    ("journal-where", 1.3),
    ("journal-note", 1.5),
];
pub const HISTORY_COLUMNS: [(&str, f32); 6] = [
    ("column-row", 0.6),
    ("journal-time", 1.7),
    ("journal-event", 5.0),
    ("journal-where", 1.9),
    ("journal-load", 2.0),
    ("journal-until-next", 1.4),
];

impl Translator {
    pub fn wagon_state(&self, state: WagonState) -> String {
        self.get(match state {
            WagonState::AwaitingDelivery => "state-awaiting",
            WagonState::UnderCargoWork => "state-cargo-work",
            WagonState::ReadyToLeave => "state-ready",
        })
    }

    pub fn cargo_work(&self, work: CargoWork) -> String {
        self.get(match work {
            CargoWork::Begun => "event-cargo-begun",
            CargoWork::Unloaded => "event-unloaded",
            CargoWork::Loaded => "event-loaded",
        })
    }

    pub fn event(&self, document: &Document, yard: &Yard, event: &Event) -> String {
        let with = |key: &str, detail: &str| match detail {
            "" => self.get(key),
            _ => format!("{}: {detail}", self.get(key)),
        };
        let train =
            |number: &str| if number.is_empty() { String::new() } else { say!(self, "event-train", number = number) };
        match event {
            Event::Opening => self.get("event-opening"),
            Event::Edit => self.get("event-edit"),
            Event::List { source } => with("event-list", source),
            Event::Arrival { train: number } => with("event-arrival", &train(number)),
            Event::Departure { train: number } => with("event-departure", &train(number)),
            Event::Cargo(work) => self.cargo_work(*work),
            Event::Step(report) => self.step_report(yard, report),
            Event::Haul { track } => say!(self, "event-haul", track = track),
            Event::Durations { job, actuals } => {
                let actuals: Vec<String> = actuals.iter().map(|actual| self.actual(document, actual)).collect();
                format!("{}. {}", with("event-durations", job), actuals.join("; "))
            }
            Event::TrackRenamed { old, new } => say!(self, "event-renamed", old = old, new = new),
            Event::Correction { entry, at } => {
                say!(self, "event-correction", entry = entry.0.to_string(), time = self.moment(*at))
            }
            Event::Cancellation { entry } => say!(self, "event-cancellation", entry = entry.0.to_string()),
            other => format!("{other:?}"),
        }
    }

    fn step_report(&self, yard: &Yard, report: &StepReport) -> String {
        let (series, number) =
            report.locomotive.split_at(report.locomotive.rfind('-').unwrap_or(report.locomotive.len()));
        let parts = [
            Some(format!("{}. {}", report.number, self.step(yard, &report.step))),
            Some(self.series(series) + number),
            (report.length_m > 0.0).then(|| self.metres(report.length_m)),
            Some(self.minutes(report.time_s)),
            Some(self.kilograms(report.fuel_kg)),
            Some(report.job.clone()).filter(|job| !job.is_empty()),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
    }

    fn actual(&self, document: &Document, actual: &Actual) -> String {
        let planned = actual.planned_s.map(|planned_s| say!(self, "event-planned", time = self.minutes(planned_s)));
        let remarks: Vec<String> =
            planned.into_iter().chain(Some(actual.cause.clone()).filter(|it| !it.is_empty())).collect();
        let remarks = if remarks.is_empty() { String::new() } else { format!(" ({})", remarks.join(", ")) };
        format!("{} {}{remarks}", self.work(&document.norms, actual.work), self.minutes(actual.time_s))
    }

    pub fn wagon_place(&self, place: &Place) -> String {
        match place {
            Place::Track(name) => name.to_string(),
            Place::Unplaced(name) if name.is_empty() => self.get("journal-no-place"),
            Place::Unplaced(name) => format!("{} ({name})", self.get("journal-no-place")),
        }
    }

    /// `3 → 5`, `→ 5` for wagons that came, and `3 →` for those that went.
    pub fn passage(&self, changes: &[&Change]) -> String {
        let places = |of: fn(&Change) -> Option<&Place>| {
            let places: BTreeSet<&Place> = changes.iter().filter_map(|change| of(change)).collect();
            let mut names: Vec<String> = places.into_iter().map(|place| self.wagon_place(place)).collect();
            names.sort_by_key(String::len);
            names.join(", ")
        };
        let from = places(|change| change.before.as_ref().map(|seen| &seen.place));
        let to = places(|change| change.after.as_ref().map(|seen| &seen.place));
        if changes.iter().any(|change| change.changes_place()) {
            format!("{from} → {to}").trim().to_owned()
        } else {
            to
        }
    }

    /// Each way that some of the wagons took, with those wagons.
    pub fn ways(&self, changes: &[&Change]) -> Vec<(String, String)> {
        let mut ways: BTreeMap<(usize, String), Vec<&Change>> = BTreeMap::new();
        for &change in changes {
            let way = self.passage(&[change]);
            ways.entry((way.len(), way)).or_default().push(change);
        }
        ways.into_iter().map(|((_, way), changes)| (way, self.changed_wagons(&changes))).collect()
    }

    pub fn changed_wagons(&self, changes: &[&Change]) -> String {
        self.wagon_names(changes.iter().filter_map(|change| change.latest()).map(|seen| seen.wagon.as_ref()))
    }

    fn line_time(&self, line: &Line) -> String {
        format!("{}{}", self.moment(line.at), if line.is_estimated { " *" } else { "" })
    }

    /// The cells under [`JOURNAL_COLUMNS`].
    pub fn journal_row(&self, document: &Document, yard: &Yard, line: &Line) -> [String; 6] {
        let changes: Vec<&Change> = line.entry.changes.iter().collect();
        let event = self.event(document, yard, &line.entry.event);
        [
            line.entry.id.0.to_string(),
            self.line_time(line),
            if line.is_cancelled { say!(self, "journal-cancelled", event = event) } else { event },
            self.changed_wagons(&changes),
            self.passage(&changes),
            line.note.to_owned(),
        ]
    }

    /// The rows under [`HISTORY_COLUMNS`].
    pub fn history_rows(&self, document: &Document, yard: &Yard, history: &[(Line, &Change)]) -> Vec<[String; 6]> {
        let mut rows = Vec::new();
        for (index, (line, change)) in history.iter().enumerate() {
            let Some(seen) = change.latest() else { continue };
            let mut place = self.passage(&[change]);
            if change.after.as_ref().is_some_and(|after| after.is_coupled) {
                place = say!(self, "journal-coupled", place = place);
            }
            let load = if seen.wagon.load_t > 0.0 {
                seen.wagon.cargo.iter().cloned().chain([self.tonnes(seen.wagon.load_t)]).collect::<Vec<_>>().join(", ")
            } else {
                self.get("wagon-empty")
            };
            let next = history[index + 1..].iter().find(|next| next.1.wagon == change.wagon);
            let until_next = next.map(|next| self.span(next.0.at.minutes_since(line.at))).unwrap_or_default();
            let event = [self.event(document, yard, &line.entry.event), line.note.to_owned()];
            let event = event.join(if line.note.is_empty() { "" } else { " · " });
            rows.push([line.entry.id.0.to_string(), self.line_time(line), event, place, load, until_next]);
        }
        rows
    }
}
