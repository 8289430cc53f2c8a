//! Questions put to a journal. The answers take its corrections into account.

use std::collections::{BTreeMap, BTreeSet};

use std::ops::RangeInclusive;
use std::sync::Arc;

use polureis_yard::{Moment, Wagon, WagonId};

use super::{Change, Entry, EntryId, Event, Journal};

/// An entry as its corrections leave it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line<'a> {
    pub entry: &'a Entry,
    pub at: Moment,
    pub is_estimated: bool,
    pub note: &'a str,
    pub is_cancelled: bool,
}

/// How long a wagon has been as it is. None where that was so before the journal began.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Since {
    pub on_track: Option<Moment>,
    /// In its state and with its load, on that track.
    pub in_state: Option<Moment>,
}

impl Line<'_> {
    /// It tells of the yard, and has not been struck out.
    pub fn counts(&self) -> bool {
        !self.is_cancelled && self.entry.event.amended().is_none()
    }

    fn is_timed_report(&self) -> bool {
        self.counts() && self.entry.event.is_report() && !self.is_estimated
    }
}

impl Journal {
    pub fn line(&self, id: EntryId) -> Option<Line<'_>> {
        self.entry(id).map(|entry| self.read(entry))
    }

    /// In the order of their entering.
    pub fn lines(&self) -> impl DoubleEndedIterator<Item = Line<'_>> {
        self.entries().map(|entry| self.read(entry))
    }

    fn read<'a>(&'a self, entry: &'a Entry) -> Line<'a> {
        match self.amendments.get(&entry.id) {
            Some(it) => {
                Line { entry, at: it.at, is_estimated: it.is_estimated, note: &it.note, is_cancelled: it.is_cancelled }
            }
            None => {
                Line { entry, at: entry.at, is_estimated: entry.is_estimated, note: &entry.note, is_cancelled: false }
            }
        }
    }

    /// In the order of their times.
    pub fn period(&self, period: &RangeInclusive<Moment>) -> Vec<Line<'_>> {
        let mut lines: Vec<Line> = self.lines().filter(|line| period.contains(&line.at)).collect();
        lines.sort_by_key(|line| line.at);
        lines
    }

    /// Of every stay of a wagon with this number; or of this stay, if it has none.
    pub fn history_of(&self, wagon: &Wagon) -> Vec<(Line<'_>, &Change)> {
        self.history(|other| other.id == wagon.id || wagon.number.is_some() && other.number == wagon.number)
    }

    /// Of these stays, the earliest first.
    pub fn history_of_all(&self, wagons: &BTreeSet<WagonId>) -> Vec<(Line<'_>, &Change)> {
        self.history(|wagon| wagons.contains(&wagon.id))
    }

    /// The wagons that have left, each as it was last seen, the latest first.
    pub fn departed(&self) -> impl Iterator<Item = &Wagon> {
        let gone = self.entries().rev().flat_map(|entry| &entry.changes).filter(|change| change.after.is_none());
        gone.filter_map(|change| change.before.as_ref()).map(|seen| seen.wagon.as_ref())
    }

    /// All that befell the wagons that `is_it` picks, the earliest first.
    fn history(&self, is_it: impl Fn(&Wagon) -> bool) -> Vec<(Line<'_>, &Change)> {
        let picks = |change: &&Change| change.latest().is_some_and(|seen| is_it(&seen.wagon));
        let picked = self.entries().flat_map(|entry| &entry.changes).filter(picks);
        let wagons: BTreeSet<WagonId> = picked.map(|change| change.wagon).collect();
        let mut history = Vec::new();
        for entry in self.entries() {
            let changes = entry.changes.iter().filter(|change| wagons.contains(&change.wagon));
            history.extend(changes.map(|change| (self.read(entry), change)));
        }
        history.retain(|(line, _)| line.counts());
        history
    }

    /// Those that count, the latest first.
    fn back_along<'a>(&'a self, trail: &[EntryId]) -> impl Iterator<Item = Line<'a>> {
        trail.iter().rev().filter_map(|&id| self.line(id)).filter(Line::counts)
    }

    /// For every wagon that is on the site.
    pub fn since(&self) -> BTreeMap<WagonId, Since> {
        self.trails.iter().map(|(&wagon, trail)| (wagon, self.since_of(wagon, trail))).collect()
    }

    fn since_of(&self, wagon: WagonId, trail: &[EntryId]) -> Since {
        let mut since = Since::default();
        for line in self.back_along(trail).filter(|line| line.entry.event != Event::Opening) {
            let Some(change) = line.entry.change_of(wagon) else { continue };
            if change.changes_place() || changes_state(change) || matches!(line.entry.event, Event::Cargo(_)) {
                since.in_state.get_or_insert(line.at);
            }
            if change.changes_place() {
                since.on_track = Some(line.at);
                break;
            }
        }
        since
    }

    /// The last report with a given time on any of these wagons, among the entries before one.
    pub fn report_before(&self, entry: EntryId, wagons: &[Change]) -> Option<Line<'_>> {
        let known = wagons.iter().filter(|change| change.before.is_some()).map(|change| change.wagon);
        let departed = self.find_trails(known.clone().filter(|wagon| !self.trails.contains_key(wagon)));
        let trails = known.filter_map(|wagon| self.trails.get(&wagon)).map(Arc::as_ref).chain(departed.values());
        let last_report =
            |trail: &Vec<EntryId>| self.back_along(trail).find(|line| line.entry.id < entry && line.is_timed_report());
        trails.filter_map(last_report).max_by_key(|line| line.at)
    }

    /// The entries after one that tell of any of its wagons.
    pub fn sequels<'a>(&'a self, entry: &'a Entry) -> impl Iterator<Item = Line<'a>> {
        let wagons: BTreeSet<WagonId> = entry.changes.iter().map(|change| change.wagon).collect();
        let later = self.entries().skip_while(|other| other.id <= entry.id);
        let number = |change: &'a Change| change.latest()?.wagon.number.as_ref();
        // A wagon that has come back has a new id.
        let numbers: BTreeSet<&String> = entry.changes.iter().filter_map(number).collect();
        let is_its = move |change: &'a Change| {
            wagons.contains(&change.wagon) || number(change).is_some_and(|it| numbers.contains(it))
        };
        let related = later.filter(move |other| other.changes.iter().any(&is_its));
        related.map(|other| self.read(other)).filter(Line::counts)
    }

    /// The earliest report with a given time on any of an entry's wagons, among the entries after it.
    pub fn report_after<'a>(&'a self, entry: &'a Entry) -> Option<Line<'a>> {
        self.sequels(entry).filter(Line::is_timed_report).min_by_key(|line| line.at)
    }
}

fn changes_state(change: &Change) -> bool {
    let (Some(before), Some(after)) = (&change.before, &change.after) else { return true };
    before.wagon.state != after.wagon.state || before.wagon.load_t != after.wagon.load_t
}
