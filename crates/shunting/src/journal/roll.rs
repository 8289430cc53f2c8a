//! Every wagon in its row, and the changes that make one such picture of another.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use polureis_yard::{Wagon, WagonId};

use super::entry::{Change, Place, Sighting};

#[derive(Clone, Debug, PartialEq)]
struct Seat {
    wagon: Arc<Wagon>,
    is_coupled: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Roll {
    /// From the left. No row is empty.
    rows: BTreeMap<Place, Vec<Seat>>,
    places: BTreeMap<WagonId, Place>,
}

impl Roll {
    /// Adds a wagon at the right of a row.
    pub(crate) fn seat(&mut self, place: Place, wagon: &Wagon, is_coupled: bool) {
        let mut wagon = wagon.clone();
        wagon.forget_goal();
        self.insert(&Sighting { wagon: Arc::new(wagon), place, position: u32::MAX, is_coupled });
    }

    pub fn find(&self, wagon: WagonId) -> Option<Sighting> {
        let place = self.places.get(&wagon)?;
        let row = self.rows.get(place)?;
        let position = row.iter().position(|seat| seat.wagon.id == wagon)?;
        Some(sighting(place, position, &row[position]))
    }

    /// Row by row, from the left.
    pub fn sightings(&self) -> impl Iterator<Item = Sighting> {
        let rows = self.rows.iter();
        rows.flat_map(|(place, row)| row.iter().enumerate().map(|(position, seat)| sighting(place, position, seat)))
    }

    /// The fewest changes that make `next` of this.
    pub fn changes_to(&self, next: &Self) -> Vec<Change> {
        let known: BTreeMap<WagonId, Sighting> = self.sightings().map(|seen| (seen.wagon.id, seen)).collect();
        let mut changes = Vec::new();
        for (place, row) in &next.rows {
            let unmoved = unmoved(place, row, &known);
            for (position, seat) in row.iter().enumerate() {
                let wagon = seat.wagon.id;
                if unmoved.contains(&wagon) {
                    continue;
                }
                let before = known.get(&wagon).cloned();
                let mut after = sighting(place, position, seat);
                // A year's entries then share one copy of each wagon.
                if let Some(same) = before.as_ref().filter(|before| before.wagon == after.wagon) {
                    after.wagon = same.wagon.clone();
                }
                changes.push(Change { wagon, before, after: Some(after) });
            }
        }
        let gone = self.sightings().filter(|seen| !next.places.contains_key(&seen.wagon.id));
        changes.extend(gone.map(|seen| Change { wagon: seen.wagon.id, before: Some(seen), after: None }));
        changes
    }

    pub fn apply(&mut self, changes: &[Change]) {
        for change in changes {
            self.remove(change.wagon);
        }
        let mut arrivals: Vec<&Sighting> = changes.iter().flat_map(|change| &change.after).collect();
        arrivals.sort_by_key(|seen| seen.position);
        for seen in arrivals {
            self.insert(seen);
        }
    }

    pub(super) fn rename_track(&mut self, old: &str, new: &str) {
        let row = self.rows.remove(&Place::Track(old.into())).unwrap_or_default();
        let place = Place::Track(new.into());
        for seat in row {
            self.places.insert(seat.wagon.id, place.clone());
            self.rows.entry(place.clone()).or_default().push(seat);
        }
    }

    fn insert(&mut self, seen: &Sighting) {
        self.remove(seen.wagon.id);
        self.places.insert(seen.wagon.id, seen.place.clone());
        let row = self.rows.entry(seen.place.clone()).or_default();
        let position = row.len().min(seen.position as usize);
        row.insert(position, Seat { wagon: seen.wagon.clone(), is_coupled: seen.is_coupled });
    }

    fn remove(&mut self, wagon: WagonId) {
        let Some(place) = self.places.remove(&wagon) else { return };
        let Some(row) = self.rows.get_mut(&place) else { return };
        row.retain(|seat| seat.wagon.id != wagon);
        if row.is_empty() {
            self.rows.remove(&place);
        }
    }
}

fn sighting(place: &Place, position: usize, seat: &Seat) -> Sighting {
    Sighting { wagon: seat.wagon.clone(), place: place.clone(), position: position as u32, is_coupled: seat.is_coupled }
}

/// The most wagons of a row that are unchanged and in the order that they had.
fn unmoved(place: &Place, row: &[Seat], known: &BTreeMap<WagonId, Sighting>) -> BTreeSet<WagonId> {
    let unchanged = |seat: &Seat| {
        let seen = known.get(&seat.wagon.id)?;
        let is_same = seen.place == *place && seen.is_coupled == seat.is_coupled && seen.wagon == seat.wagon;
        is_same.then_some(seen)
    };
    let stayed: Vec<&Sighting> = row.iter().filter_map(unchanged).collect();
    // The longest rising run: `ends[n]` ends the best run of n + 1 wagons.
    let mut ends: Vec<usize> = Vec::new();
    let mut previous = Vec::new();
    for (index, seen) in stayed.iter().enumerate() {
        let length = ends.partition_point(|&end| stayed[end].position < seen.position);
        previous.push(ends[..length].last().copied());
        match ends.get_mut(length) {
            Some(end) => *end = index,
            None => ends.push(index),
        }
    }
    let run = std::iter::successors(ends.last().copied(), |&index| previous[index]);
    run.map(|index| stayed[index].wagon.id).collect()
}
