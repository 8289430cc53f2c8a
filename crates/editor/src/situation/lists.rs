//! Brings the yard into line with a list of its wagons.

use std::collections::{BTreeMap, VecDeque};

use polureis_shunting::{Change, Event};
use polureis_yard::{ListedWagon, Moment, TrackId, Wagon, WagonId, Yard};

use super::error::Result;
use super::{Misplaced, SituationEditor, SituationError};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct YardList {
    pub wagons: Vec<ListedWagon>,
    /// When the wagons stood so.
    pub at: Moment,
    /// The file's name.
    pub source: String,
    /// It is of some tracks only, so wagons on the others stay though it does not have them.
    pub is_partial: bool,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ListOutcome {
    pub changes: Vec<Change>,
    pub misplaced: Vec<Misplaced>,
}

impl YardList {
    pub fn new(wagons: Vec<ListedWagon>, at: Moment) -> Self {
        Self { wagons, at, source: String::new(), is_partial: false }
    }
}

/// Lists write track 5 as `05`, `Путь № 5` or `5-й`, or give its purpose.
fn track_in_list(yard: &Yard, name: &str) -> Option<TrackId> {
    const WORDS: [&str; 6] = ["путь", "п", "й", "track", "no", "n"];
    let lower = name.to_lowercase();
    let words =
        lower.split(|sign: char| !sign.is_alphanumeric()).filter(|word| !word.is_empty() && !WORDS.contains(word));
    let bare = match words.collect::<Vec<_>>()[..] {
        [word] | [word, "0"] => word.to_owned(),
        [number, letter] if letter.chars().all(char::is_alphabetic) => [number, letter].concat(),
        _ => String::new(),
    };
    let mut alike = yard.tracks().iter().filter(|track| track.name.to_lowercase() == bare.trim_start_matches('0'));
    let only = alike.next().filter(|_| alike.next().is_none()).map(|track| track.id);
    yard.find_track(name.trim()).or(only).or_else(|| yard.track_called(name))
}

impl SituationEditor<'_> {
    /// Wagons are known by their numbers. Those that the list does not have are taken to have left.
    pub fn take_list(&mut self, list: &YardList) -> Result<ListOutcome> {
        self.begin_report(list.at)?;
        let last = self.document.journal.lines().rev().find(|line| line.counts() && line.entry.event.is_report());
        if let Some(last) = last.filter(|last| !list.is_partial && last.at > list.at) {
            return Err(SituationError::BeforeReport { entry: last.entry.id, at: last.at });
        }
        let mut rows: BTreeMap<TrackId, Vec<Wagon>> = BTreeMap::new();
        let mut homeless: BTreeMap<&str, Vec<Wagon>> = BTreeMap::new();
        let mut listed: Vec<_> = list.wagons.iter().zip(self.recognise(&list.wagons)).collect();
        listed.sort_by_key(|(listed, _)| listed.position.unwrap_or(u32::MAX));
        for (listed, wagon) in listed {
            match track_in_list(self.yard, &listed.track) {
                Some(track) => rows.entry(track).or_default().push(wagon),
                None => homeless.entry(listed.track.trim()).or_default().push(wagon),
            }
        }
        self.take_out(&self.displaced(&rows, list.is_partial));
        self.take_out(&homeless.values().flatten().map(|wagon| wagon.id).collect::<Vec<_>>());
        let mut misplaced = self.set_rows(rows.into_iter().collect());
        for (track, wagons) in homeless {
            misplaced.extend(self.leave_unplaced(track, &wagons, None));
        }
        let entry = self.draft(Event::List { source: list.source.clone() }, list.at);
        let changes = entry.changes.clone();
        self.enter(entry)?;
        Ok(ListOutcome { changes, misplaced })
    }

    /// Each listed wagon with its id: the one that it has here, or a new one.
    fn recognise(&self, listed: &[ListedWagon]) -> Vec<Wagon> {
        let mut known: BTreeMap<&String, VecDeque<&Wagon>> = BTreeMap::new();
        for wagon in self.document.wagons() {
            if let Some(number) = &wagon.number {
                known.entry(number).or_default().push_back(wagon);
            }
        }
        let mut fresh = self.document.fresh_wagon_id().0..;
        let recognised = |listed: &ListedWagon| {
            if let Some(known) = listed.wagon.number.as_ref().and_then(|number| known.get_mut(number)?.pop_front()) {
                return listed.update(known);
            }
            let mut wagon = listed.wagon.clone();
            wagon.id = fresh.next().map(WagonId).unwrap_or_default();
            wagon
        };
        listed.iter().map(recognised).collect()
    }

    /// The wagons that lose their places though no row of the list takes them over.
    fn displaced(&self, rows: &BTreeMap<TrackId, Vec<Wagon>>, is_partial: bool) -> Vec<WagonId> {
        let is_named = |track: Option<TrackId>| track.is_some_and(|track| rows.contains_key(&track));
        let cuts = self.document.cuts(self.yard).into_iter().filter(|cut| !is_partial && !is_named(cut.track));
        let unplaced = self.document.situation.unplaced.iter();
        let unplaced = unplaced.filter(|it| !is_partial || is_named(track_in_list(self.yard, &it.track)));
        cuts.flat_map(|cut| cut.wagons).chain(unplaced.map(|it| &it.wagon)).map(|wagon| wagon.id).collect()
    }
}
