//! A shift in words: its jobs, its waits and its faults.

mod graph;
mod notices;
mod papers;
pub mod tables;

use polureis_shift::{
    Cause, Change, ItemError, ShiftFault, ShiftProblem, ShiftTable, Site, Timetable, Unfinished, haul_symbol,
};
use polureis_shunting::Step;
use polureis_shunting::shift::{Haul, ShiftJob, Symbol, What, Window, WindowKind};
use polureis_yard::{DAY_MIN, Problem, Yard};

pub use self::papers::ShiftDocument;
use crate::translator::UNWORDED;
use crate::{Translator, clock_time, say};

/// The time of day, from seconds since a midnight.
pub fn time_of_day(at_s: f64) -> String {
    clock_time((at_s / 60.0).round().rem_euclid(DAY_MIN))
}

pub(crate) fn window_key(kind: WindowKind) -> &'static str {
    match kind {
        WindowKind::TrackClosed => "shift-track-closed",
        WindowKind::SwitchClosed => "shift-switch-closed",
        WindowKind::PassingTrain => "shift-passing-train",
        WindowKind::FrontHours => "shift-front-hours",
        WindowKind::LongCargoWork => "shift-long-cargo-work",
        WindowKind::CrewChange => "shift-crew-change",
        WindowKind::Fuelling => "shift-fuelling",
        WindowKind::LocomotiveOut => "shift-locomotive-out",
    }
}

impl Translator {
    pub fn shift_table(&self, table: ShiftTable) -> String {
        self.get(match table {
            ShiftTable::Arrivals => "shift-arrivals",
            ShiftTable::Departures => "shift-departures",
            ShiftTable::Work => "shift-work",
            ShiftTable::Locomotives => "shift-locomotives",
            ShiftTable::Windows => "shift-windows",
            ShiftTable::Rates => "shift-rates",
            ShiftTable::Throats => "shift-throats",
        })
    }

    pub fn shift_fault(&self, fault: &ShiftFault) -> String {
        let named = |key: &str, name: &String| say!(self, key, name = name);
        let problem = match &fault.problem {
            ShiftProblem::UnknownTrack(name) => named("shift-unknown-track", name),
            ShiftProblem::UnknownFront(name) => named("shift-unknown-front", name),
            ShiftProblem::UnknownSwitch(name) => named("shift-unknown-switch", name),
            ShiftProblem::UnknownLocomotive(name) => named("shift-unknown-locomotive", name),
            ShiftProblem::UnknownDistrict(name) => named("shift-unknown-district", name),
            ShiftProblem::TooLong { train_m, track_m } => {
                say!(self, "shift-too-long", train = self.exact_metres(*train_m), track = self.exact_metres(*track_m))
            }
            ShiftProblem::BarredTrack(name) => named("shift-barred-track", name),
            ShiftProblem::WagonTwice(name) => named("shift-wagon-twice", name),
            ShiftProblem::NoNumber(place) => named("shift-no-number", &place.to_string()),
            ShiftProblem::NoWagons => self.get("shift-no-wagons"),
            ShiftProblem::NoName => self.get("shift-no-name"),
            ShiftProblem::NameTwice(name) => named("shift-name-twice", name),
            ShiftProblem::BeforeStart => self.get("shift-before-start"),
            ShiftProblem::EndsTooSoon => self.get("shift-ends-too-soon"),
            ShiftProblem::NoLocomotive => self.get("shift-no-locomotive"),
            ShiftProblem::LocomotivesAlike(name) => named("shift-locomotives-alike", &self.series(name)),
            ShiftProblem::YardErrors => self.get("shift-yard-errors"),
            ShiftProblem::OutOfRange(error) => self.problem(&error.clone().into()),
            ShiftProblem::Stock(error) => self.problem(&Problem::Stock(error.clone())),
            _ => self.get(UNWORDED),
        };
        match fault.row {
            Some((table, row)) => say!(
                self,
                "shift-in-row",
                table = self.shift_table(table),
                row = (row + 1).to_string(),
                problem = problem
            ),
            None => self.heading(&problem),
        }
    }

    /// With its series, if it is on the site.
    pub fn engine(&self, site: &Site, name: &str) -> String {
        site.engine_called(name)
            .map_or_else(|| name.to_owned(), |engine| self.locomotive(site.engines[engine].locomotive()))
    }

    /// A track by its number, with its front or its purpose.
    pub(crate) fn track_label(&self, yard: &Yard, name: &str) -> String {
        let about = yard.find_track(name).and_then(|track| yard.purpose_of(track));
        about.map_or_else(|| name.to_owned(), |about| format!("{name} ({about})"))
    }

    /// What a job is for. Its deliveries come first.
    pub fn job_title(&self, yard: &Yard, job: &ShiftJob) -> String {
        let mut parts: Vec<(Symbol, &String, usize)> = Vec::new();
        for haul in &job.hauls {
            let (symbol, Haul { from, to, wagons }) = (haul_symbol(yard, haul), haul);
            let track = if symbol == Symbol::Removal { from } else { to };
            match parts.iter_mut().find(|part| (part.0, part.1) == (symbol, track)) {
                Some(part) => part.2 += wagons.len(),
                None => parts.push((symbol, track, wagons.len())),
            }
        }
        parts.sort_by_key(|part| (part.0 == Symbol::Transfer, part.0));
        let part = |&(symbol, track, count): &(Symbol, &String, usize)| {
            let key = if symbol == Symbol::Delivery {
                "shift-deliver"
            } else if symbol == Symbol::Removal {
                "shift-remove"
            } else {
                "shift-transfer"
            };
            say!(self, key, count = count.to_string(), track = self.track_label(yard, track))
        };
        let title = match (job.steps.as_slice(), parts.is_empty()) {
            (_, false) => parts.iter().map(part).collect::<Vec<_>>().join("; "),
            ([Step::Go(to)], _) => say!(self, "shift-make-way", track = self.track_label(yard, &to.track)),
            _ if job.pinned_min.is_some() => self.get("shift-fuelling"),
            ([], _) => self.get("shift-light"),
            _ => self.get("shift-leave-wagons"),
        };
        self.heading(&title)
    }

    pub fn item_title(&self, yard: &Yard, what: &What) -> String {
        match what {
            What::Job(job) => self.job_title(yard, job),
            What::Arrival { train, .. } => say!(self, "shift-arrival-of", train = train),
            What::Departure { train } => say!(self, "shift-departure-of", train = train),
            What::Passing { train } => say!(self, "shift-passing-of", train = train),
        }
    }

    pub fn window(&self, site: &Site, window: &Window) -> String {
        let subject =
            if window.kind.is_of_locomotive() { self.engine(site, &window.subject) } else { window.subject.clone() };
        format!("{}: {subject}", self.get(window_key(window.kind)))
    }

    pub fn wait_cause(&self, site: &Site, cause: Cause) -> String {
        match cause {
            Cause::Locomotive(engine) => {
                say!(self, "shift-waits-locomotive", name = self.locomotive(site.engines[engine].locomotive()))
            }
            Cause::Train(train) => say!(self, "shift-waits-train", name = &site.trains[train].name),
            Cause::Wagons => self.get("shift-waits-wagons"),
            Cause::Window(row) => say!(self, "shift-waits-window", name = self.window(site, &site.shift.windows[row])),
            Cause::CargoWork(front) => say!(self, "shift-waits-cargo", name = &site.yard().fronts()[front].name),
            Cause::RouteSetting => self.get("shift-waits-route"),
        }
    }

    pub fn item_error(&self, yard: &Yard, error: &ItemError) -> String {
        self.get(match error {
            ItemError::Step(error) => return self.step_error(yard, error),
            ItemError::Gone => "shift-item-gone",
            ItemError::WrongWagons => "shift-item-wrong-wagons",
            ItemError::Blocked => "shift-item-blocked",
            ItemError::NotFormed => "shift-item-not-formed",
            ItemError::TooLate => "shift-item-too-late",
            _ => UNWORDED,
        })
    }

    pub fn shift_change(&self, site: &Site, change: &Change) -> String {
        let title = |job: &ShiftJob| self.job_title(site.yard(), job);
        match change {
            Change::Added { job, start_s } => say!(self, "shift-added", time = time_of_day(*start_s), job = title(job)),
            Change::Dropped { job } => say!(self, "shift-dropped", job = title(job)),
            Change::Moved { job, start_s, was_s, was_by } => {
                let time = was_s.map(|was_s| format!("{} → {}", time_of_day(was_s), time_of_day(*start_s)));
                let engine = was_by
                    .as_ref()
                    .map(|was_by| format!("{} → {}", self.engine(site, was_by), self.engine(site, &job.locomotive)));
                format!("{}: {}", time.into_iter().chain(engine).collect::<Vec<_>>().join(", "), title(job))
            }
        }
    }

    pub fn unfinished(&self, site: &Site, cause: &Unfinished) -> String {
        let yard = site.yard();
        match cause {
            Unfinished::NotArrived => self.get("shift-left-not-arrived"),
            Unfinished::NoPlace => self.get("shift-left-no-place"),
            Unfinished::NoWay(track, refusal) => {
                say!(self, "shift-left-no-way", track = &yard.track(*track).name, reason = self.refusal(yard, refusal))
            }
            Unfinished::AwaitingDelivery(front) => {
                say!(self, "shift-left-awaiting", name = &yard.fronts()[*front].name)
            }
            Unfinished::UnderCargoWork(front) => {
                say!(self, "shift-left-under-work", name = &yard.fronts()[*front].name)
            }
            Unfinished::NoTrain => self.get("shift-left-no-train"),
            Unfinished::AwaitingDeparture => self.get("shift-left-ready"),
        }
    }

    /// `24.12.2026, 08:00–20:00`.
    pub fn shift_period(&self, timetable: &Timetable) -> String {
        let site = &timetable.site;
        format!(
            "{}, {}–{}",
            self.date(site.midnight.after_min(site.shift.start_min)),
            time_of_day(site.start_s),
            time_of_day(site.end_s)
        )
    }
}
