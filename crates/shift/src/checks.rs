//! What is wrong with a shift's input, row by row.

use std::collections::BTreeSet;

use polureis_shunting::Document;
use polureis_shunting::shift::{Arrival, Departure, Duty, Rate, Shift, Window, WindowKind, WorkRule};
use polureis_yard::{DAY_MIN, Front, OutOfRange, StockError, TrackId, Wagon, Yard, is_same_name};

const LONGEST_SHIFT_MIN: f64 = 3.0 * DAY_MIN;
const LATEST_MIN: f64 = 30.0 * DAY_MIN;
const MOST_TRAINS: usize = 200;
const MOST_WAGONS: usize = 5000;
const MOST_LOCOMOTIVES: usize = 30;
const MOST_ROWS: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShiftTable {
    Arrivals,
    Departures,
    Work,
    Locomotives,
    Windows,
    Rates,
    Throats,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ShiftProblem {
    #[error("there is no track {0} with a useful length")]
    UnknownTrack(String),
    #[error("there is no front {0}")]
    UnknownFront(String),
    #[error("there is no switch {0}")]
    UnknownSwitch(String),
    #[error("there is no locomotive {0}")]
    UnknownLocomotive(String),
    #[error("no track is in district {0}")]
    UnknownDistrict(String),
    #[error("the train is {train_m} m long, and its track {track_m} m")]
    TooLong { train_m: f64, track_m: f64 },
    #[error("the track has a cargo front, or the site's rules keep the wagons off it")]
    BarredTrack(String),
    #[error("wagon {0} is there twice")]
    WagonTwice(String),
    #[error("the wagon in place {0} has no number")]
    NoNumber(usize),
    #[error("the train has no wagons")]
    NoWagons,
    #[error("it has no name")]
    NoName,
    #[error("{0} is named twice")]
    NameTwice(String),
    #[error("its time is before the start")]
    BeforeStart,
    #[error("it does not end after it begins")]
    EndsTooSoon,
    #[error("no locomotive is on the yard")]
    NoLocomotive,
    #[error("two locomotives are called {0}")]
    LocomotivesAlike(String),
    #[error("the yard or its situation has errors")]
    YardErrors,
    #[error(transparent)]
    OutOfRange(#[from] OutOfRange),
    #[error(transparent)]
    Stock(#[from] StockError),
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ShiftFault {
    /// From 0. None for the shift as a whole.
    pub row: Option<(ShiftTable, usize)>,
    pub problem: ShiftProblem,
}

type Checked = Result<(), ShiftProblem>;

/// By its own name, or else the first on the track that is so called.
pub(crate) fn front_named(yard: &Yard, name: &str) -> Option<usize> {
    let front: &Front = yard.front_called(name).or_else(|| yard.fronts_on(yard.track_called(name)?).next())?;
    yard.fronts().iter().position(|other| other.marker == front.marker)
}

struct Checker<'a> {
    document: &'a Document,
    shift: &'a Shift,
    yard: &'a Yard,
    faults: Vec<ShiftFault>,
}

/// The arrivals that `has_come` are on the yard already, or have left it.
pub(crate) fn faults(
    document: &Document,
    shift: &Shift,
    yard: &Yard,
    has_come: impl Fn(&Arrival) -> bool,
) -> Vec<ShiftFault> {
    let mut checker = Checker { document, shift, yard, faults: Vec::new() };
    let mut numbers = BTreeSet::new();
    if let Err(problem) = checker.whole().and_then(|()| note_numbers(document.wagons(), &mut numbers)) {
        return vec![ShiftFault { row: None, problem }];
    }
    let mut names = BTreeSet::new();
    checker.each(ShiftTable::Arrivals, &shift.arrivals, |checker, train| {
        note_name(&train.train, &mut names)?;
        if has_come(train) {
            return checker.track(&train.track).map(drop);
        }
        checker.arrival(train)?;
        note_numbers(&train.wagons, &mut numbers)
    });
    names.clear();
    checker.each(ShiftTable::Departures, &shift.departures, |checker, train| {
        note_name(&train.train, &mut names)?;
        checker.departure(train)
    });
    names.clear();
    checker.each(ShiftTable::Windows, &shift.windows, |checker, window| {
        if window.kind == WindowKind::PassingTrain {
            note_name(&window.subject, &mut names)?;
        }
        checker.window(window)
    });
    checker.each(ShiftTable::Work, &shift.work, Checker::work);
    checker.each(ShiftTable::Locomotives, &shift.duties, Checker::duty);
    checker.each(ShiftTable::Rates, &shift.rates, |_, rate| check_rate(rate));
    checker.each(ShiftTable::Throats, &shift.throats, |checker, throat| {
        throat.switches.iter().try_for_each(|switch| checker.switch(switch))
    });
    checker.faults
}

fn note_name<'a>(name: &'a str, known: &mut BTreeSet<&'a str>) -> Checked {
    match name.trim() {
        "" => Err(ShiftProblem::NoName),
        name if known.insert(name) => Ok(()),
        name => Err(ShiftProblem::NameTwice(name.to_owned())),
    }
}

fn note_numbers<'a>(wagons: impl IntoIterator<Item = &'a Wagon>, known: &mut BTreeSet<&'a String>) -> Checked {
    let repeated = wagons.into_iter().flat_map(|wagon| &wagon.number).find(|number| !known.insert(number));
    repeated.map_or(Ok(()), |number| Err(ShiftProblem::WagonTwice(number.clone())))
}

fn check_count(field: &'static str, count: usize, most: usize) -> Checked {
    Ok(OutOfRange::check(field, count as f64, 0.0..=most as f64)?)
}

fn check_rate(rate: &Rate) -> Checked {
    OutOfRange::check("from_h", rate.from_h, 0.0..=10_000.0)?;
    OutOfRange::check("price", rate.price, 0.0..=1e9)?;
    Ok(OutOfRange::check("whole_from_min", rate.whole_from_min, 0.0..=60.0)?)
}

impl<'a> Checker<'a> {
    fn each<T>(&mut self, table: ShiftTable, rows: &'a [T], mut check: impl FnMut(&Self, &'a T) -> Checked) {
        for (row, record) in rows.iter().enumerate() {
            if let Err(problem) = check(self, record) {
                self.faults.push(ShiftFault { row: Some((table, row)), problem });
            }
        }
    }

    fn whole(&self) -> Checked {
        let Self { document, shift, yard, .. } = *self;
        OutOfRange::check("start_min", shift.start_min, 0.0..=LATEST_MIN)?;
        if shift.end_min <= shift.start_min {
            return Err(ShiftProblem::EndsTooSoon);
        }
        OutOfRange::check("end_min", shift.end_min, shift.start_min..=shift.start_min + LONGEST_SHIFT_MIN)?;
        OutOfRange::check("lateness_weight", shift.lateness_weight, 0.0..=1e6)?;
        check_count("arrivals", shift.arrivals.len(), MOST_TRAINS)?;
        check_count("departures", shift.departures.len(), MOST_TRAINS)?;
        check_count("windows", shift.windows.len(), 2 * MOST_TRAINS)?;
        check_count("work", shift.work.len(), MOST_ROWS)?;
        check_count("locomotives", document.locomotives().count(), MOST_LOCOMOTIVES)?;
        check_count("wagons", shift.arrivals.iter().map(|train| train.wagons.len()).sum(), MOST_WAGONS)?;
        check_count("wagons", document.wagons().count(), MOST_WAGONS)?;
        let standing_faults = document.situation.locate(yard).1;
        let is_train_lost = document.plan.train.as_ref().is_some_and(|train| train.locate(yard).is_err());
        if is_train_lost || yard.faults().iter().chain(&standing_faults).any(|fault| fault.is_error()) {
            return Err(ShiftProblem::YardErrors);
        }
        let mut names = BTreeSet::new();
        match document.locomotives().map(Shift::name_of).find(|name| !names.insert(*name)) {
            Some(name) => Err(ShiftProblem::LocomotivesAlike(name.to_owned())),
            // A hump's work is drawn even where nothing else is done.
            None if names.is_empty() && document.hump.is_none() => Err(ShiftProblem::NoLocomotive),
            None => Ok(()),
        }
    }

    fn track(&self, name: &str) -> Result<TrackId, ShiftProblem> {
        let track = self.yard.find_track(name).filter(|&track| !self.yard.track(track).useful.is_empty());
        track.ok_or_else(|| ShiftProblem::UnknownTrack(name.to_owned()))
    }

    fn front(&self, name: &str) -> Checked {
        front_named(self.yard, name).map(drop).ok_or_else(|| ShiftProblem::UnknownFront(name.to_owned()))
    }

    fn switch(&self, name: &str) -> Checked {
        let node = self.yard.find_node(name).filter(|&node| self.yard.node(node).kind.is_junction());
        node.map(drop).ok_or_else(|| ShiftProblem::UnknownSwitch(name.to_owned()))
    }

    fn locomotive(&self, name: &str) -> Checked {
        let is_known = self.document.locomotives().any(|locomotive| Shift::name_of(locomotive) == name);
        if is_known { Ok(()) } else { Err(ShiftProblem::UnknownLocomotive(name.to_owned())) }
    }

    fn time(&self, at_min: f64) -> Checked {
        if at_min < self.shift.start_min {
            return Err(ShiftProblem::BeforeStart);
        }
        Ok(OutOfRange::check("at_min", at_min, 0.0..=LATEST_MIN)?)
    }

    fn arrival(&self, train: &Arrival) -> Checked {
        self.time(train.at_min)?;
        let track = self.yard.track(self.track(&train.track)?);
        if train.wagons.is_empty() {
            return Err(ShiftProblem::NoWagons);
        }
        train.wagons.iter().try_for_each(Wagon::check)?;
        if let Some(place) = train.wagons.iter().position(|wagon| wagon.number.is_none()) {
            return Err(ShiftProblem::NoNumber(place + 1));
        }
        if train.wagons.iter().any(|wagon| self.yard.standing_ban(track.id, wagon).is_some()) {
            return Err(ShiftProblem::BarredTrack(train.track.clone()));
        }
        let (train_m, track_m) = (Wagon::total_length_m(&train.wagons), track.useful_length_m());
        if train_m > track_m { Err(ShiftProblem::TooLong { train_m, track_m }) } else { Ok(()) }
    }

    fn departure(&self, train: &Departure) -> Checked {
        train.at_min.map_or(Ok(()), |at_min| self.time(at_min))?;
        let track = self.track(&train.track)?;
        if self.yard.track(track).restrictions.no_standing || self.yard.fronts_on(track).next().is_some() {
            return Err(ShiftProblem::BarredTrack(train.track.clone()));
        }
        OutOfRange::check("most_late_min", train.most_late_min, 0.0..=DAY_MIN)?;
        OutOfRange::check_given("max_wagons", train.max_wagons.map(f64::from), 1.0..=2000.0)?;
        OutOfRange::check_given("max_length_m", train.max_length_m, 1.0..=1e5)?;
        Ok(OutOfRange::check_given("max_mass_t", train.max_mass_t, 1.0..=1e6)?)
    }

    fn work(&self, rule: &WorkRule) -> Checked {
        if rule.subject.trim().is_empty() {
            return Err(ShiftProblem::NoName);
        }
        OutOfRange::check_given("minutes", rule.minutes, 0.0..=LATEST_MIN)?;
        OutOfRange::check_given("load_t", rule.load_t, 0.0..=2000.0)?;
        if rule.front.is_empty() { Ok(()) } else { self.front(&rule.front) }
    }

    fn duty(&self, duty: &Duty) -> Checked {
        self.locomotive(&duty.locomotive)?;
        let districts = || self.yard.tracks().iter().flat_map(|track| &track.district);
        let unknown = duty.districts.iter().find(|name| !districts().any(|district| is_same_name(district, name)));
        unknown.map_or(Ok(()), |name| Err(ShiftProblem::UnknownDistrict(name.clone())))
    }

    fn window(&self, window: &Window) -> Checked {
        OutOfRange::check("from_min", window.from_min, -DAY_MIN..=LATEST_MIN)?;
        OutOfRange::check("to_min", window.to_min, -DAY_MIN..=LATEST_MIN)?;
        // A front's hours may run through midnight.
        if window.to_min <= window.from_min && window.kind != WindowKind::FrontHours {
            return Err(ShiftProblem::EndsTooSoon);
        }
        if window.kind == WindowKind::PassingTrain || window.kind.has_track() && !window.track.is_empty() {
            self.track(&window.track)?;
        }
        match window.kind {
            WindowKind::TrackClosed => {
                let track = self.yard.find_track(&window.subject);
                track.map(drop).ok_or_else(|| ShiftProblem::UnknownTrack(window.subject.clone()))
            }
            WindowKind::SwitchClosed => self.switch(&window.subject),
            WindowKind::PassingTrain => self.time(window.from_min),
            kind if kind.is_of_front() => self.front(&window.subject),
            _ => self.locomotive(&window.subject),
        }
    }
}
