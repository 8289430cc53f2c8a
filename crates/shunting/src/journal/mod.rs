//! The record of what was done. It only grows: a correction is one more entry.

mod entry;
mod reading;
mod roll;

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use polureis_yard::{Moment, WagonId};

pub use entry::{Actual, CargoWork, Change, Entry, EntryId, Event, Place, Sighting, StepReport};
pub use reading::{Line, Since};
pub use roll::Roll;

/// Copies of a journal share its full pages, so a copy costs the same after a year as after a day.
const PAGE_ENTRIES: usize = 256;

/// A run of entries.
#[derive(Clone, Debug, Default)]
pub struct Page {
    entries: Vec<Arc<Entry>>,
    stored: OnceLock<Arc<[u8]>>,
}

/// What later entries have made of one.
#[derive(Clone, Debug)]
struct Amendment {
    at: Moment,
    is_estimated: bool,
    note: String,
    is_cancelled: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Journal {
    pages: Arc<Vec<Arc<Page>>>,
    amendments: Arc<BTreeMap<EntryId, Amendment>>,
    roll: Arc<Roll>,
    /// The entries that tell of each wagon that is on the site, so that the present is read without the whole past.
    trails: Arc<BTreeMap<WagonId, Arc<Vec<EntryId>>>>,
    last_wagon: WagonId,
}

impl PartialEq for Journal {
    fn eq(&self, other: &Self) -> bool {
        let is_same = |(one, other): (&Arc<Page>, &Arc<Page>)| Arc::ptr_eq(one, other) || one.entries == other.entries;
        self.pages.len() == other.pages.len() && self.pages.iter().zip(other.pages.iter()).rev().all(is_same)
    }
}

impl Page {
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = &Entry> {
        self.entries.iter().map(Arc::as_ref)
    }

    /// The page as a file holds it, kept so that a page is packed only once.
    pub fn stored(&self) -> &OnceLock<Arc<[u8]>> {
        &self.stored
    }
}

impl Journal {
    pub fn is_empty(&self) -> bool {
        self.pages.is_empty()
    }

    pub fn len(&self) -> usize {
        self.pages.last().map_or(0, |last| (self.pages.len() - 1) * PAGE_ENTRIES + last.entries.len())
    }

    pub fn pages(&self) -> impl DoubleEndedIterator<Item = &Page> {
        self.pages.iter().map(Arc::as_ref)
    }

    /// In the order of their entering.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = &Entry> {
        self.pages().flat_map(Page::entries)
    }

    pub fn entry(&self, id: EntryId) -> Option<&Entry> {
        let begins_by = |page: &Arc<Page>| page.entries.first().is_some_and(|first| first.id <= id);
        let page = self.pages[..self.pages.partition_point(begins_by)].last()?;
        let index = page.entries.binary_search_by_key(&id, |entry| entry.id).ok()?;
        Some(&page.entries[index])
    }

    pub fn next_id(&self) -> EntryId {
        EntryId(self.entries().next_back().map_or(0, |last| last.id.0).saturating_add(1))
    }

    /// Where the entries leave every wagon.
    pub fn roll(&self) -> &Roll {
        &self.roll
    }

    /// The highest id of a wagon in it.
    pub(crate) fn last_wagon(&self) -> WagonId {
        self.last_wagon
    }

    /// An entry whose id is too low gets the next one.
    pub fn push(&mut self, mut entry: Entry) -> EntryId {
        entry.id = entry.id.max(self.next_id());
        let id = entry.id;
        self.follow(&entry);
        let pages = Arc::make_mut(&mut self.pages);
        if pages.last().is_none_or(|last| last.entries.len() == PAGE_ENTRIES) {
            pages.push(Arc::default());
        }
        if let Some(page) = pages.last_mut().map(Arc::make_mut) {
            page.entries.push(Arc::new(entry));
            page.stored.take();
        }
        id
    }

    fn follow(&mut self, entry: &Entry) {
        if !entry.changes.is_empty() {
            Arc::make_mut(&mut self.roll).apply(&entry.changes);
            self.extend_trails(entry);
        }
        self.last_wagon = entry.changes.iter().map(|change| change.wagon).fold(self.last_wagon, WagonId::max);
        match &entry.event {
            Event::TrackRenamed { old, new } => Arc::make_mut(&mut self.roll).rename_track(old, new),
            Event::Cancellation { entry: struck } => self.amend(*struck, |it| it.is_cancelled = true),
            Event::Correction { entry: corrected, at } => {
                self.carry_estimates(*corrected, *at);
                self.amend(*corrected, |it| {
                    it.is_estimated &= it.at == *at;
                    (it.at, it.note) = (*at, entry.note.clone());
                });
            }
            _ => {}
        }
    }

    fn extend_trails(&mut self, entry: &Entry) {
        // Only a cancellation brings a wagon back under its old id.
        let is_back = |change: &&Change| change.before.is_none() && entry.event.amended().is_some();
        let mut old_trails = self.find_trails(entry.changes.iter().filter(is_back).map(|change| change.wagon));
        let trails = Arc::make_mut(&mut self.trails);
        for change in &entry.changes {
            if change.after.is_none() {
                trails.remove(&change.wagon);
                continue;
            }
            let trail = trails
                .entry(change.wagon)
                .or_insert_with(|| Arc::new(old_trails.remove(&change.wagon).unwrap_or_default()));
            Arc::make_mut(trail).push(entry.id);
        }
    }

    /// Reads the whole journal, unless no wagon is asked for.
    fn find_trails(&self, wagons: impl Iterator<Item = WagonId>) -> BTreeMap<WagonId, Vec<EntryId>> {
        let mut trails: BTreeMap<WagonId, Vec<EntryId>> = wagons.map(|wagon| (wagon, Vec::new())).collect();
        if trails.is_empty() {
            return trails;
        }
        for entry in self.entries() {
            for change in &entry.changes {
                if let Some(trail) = trails.get_mut(&change.wagon) {
                    trail.push(entry.id);
                }
            }
        }
        trails
    }

    /// Times that were counted back from an entry's move with it, though not past the entry before them.
    fn carry_estimates(&mut self, corrected: EntryId, at: Moment) {
        let Some(line) = self.line(corrected) else { return };
        let later_min = at.minutes_since(line.at);
        let mut earlier = (1..corrected.0).rev().filter_map(|id| self.line(EntryId(id))).peekable();
        let mut estimated = Vec::new();
        while let Some(line) = earlier.next_if(|line| line.is_estimated) {
            estimated.push((line.entry.id, line.at.after_min(later_min)));
        }
        let floor = earlier.next().filter(|line| line.entry.event.is_report()).map(|line| line.at.min(at));
        for (id, moved) in estimated {
            self.amend(id, |it| it.at = floor.map_or(moved, |floor| moved.max(floor)));
        }
    }

    fn amend(&mut self, id: EntryId, change: impl FnOnce(&mut Amendment)) {
        let Some(line) = self.line(id) else { return };
        let mut amendment = Amendment {
            at: line.at,
            is_estimated: line.is_estimated,
            note: line.note.to_owned(),
            is_cancelled: line.is_cancelled,
        };
        change(&mut amendment);
        Arc::make_mut(&mut self.amendments).insert(id, amendment);
    }
}
