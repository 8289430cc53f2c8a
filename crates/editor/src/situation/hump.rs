//! Stores an edited hump task. The wagons that stand on its tracks go to the register.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use polureis_dispatch::hump::{Role, Task};
use polureis_shunting::has_hump_on_left;
use polureis_yard::{TrackId, Wagon, WagonId};

use super::error::Result;
use super::{Misplaced, SituationEditor, SituationError};

/// Wagons that stand on a track when the work begins.
struct StandingRow<'a> {
    track: String,
    wagons: &'a mut Vec<Wagon>,
    /// A train's wagons count from the hump, and a sorting track's towards it.
    is_train: bool,
}

fn standing_rows(task: &mut Task) -> Vec<StandingRow<'_>> {
    let is_standing: Vec<bool> = task.trains.iter().map(|train| task.is_standing(train)).collect();
    let mut rows = Vec::new();
    for track in task.tracks.iter_mut().filter(|track| track.role == Role::Sorting) {
        rows.push(StandingRow { track: track.name.clone(), wagons: &mut track.wagons, is_train: false });
    }
    for (train, _) in task.trains.iter_mut().zip(is_standing).filter(|train| train.1) {
        rows.push(StandingRow { track: train.track.clone(), wagons: &mut train.wagons, is_train: true });
    }
    rows
}

impl SituationEditor<'_> {
    /// `task` is [`polureis_shunting::Document::hump_on_yard`] with a person's changes.
    pub fn set_hump(&mut self, task: Task) -> Result<()> {
        self.store_hump(task, false)
    }

    /// Moves the standing wagons that the task lists itself, as a version 1 file does, onto the tracks.
    pub fn register_hump_wagons(&mut self) -> Result<()> {
        self.document.hump_on_yard(self.yard, self.now).map_or(Ok(()), |task| self.store_hump(task, true))
    }

    fn store_hump(&mut self, mut task: Task, moves_all: bool) -> Result<()> {
        let mut stored = self.document.hump.as_deref().cloned().unwrap_or_default();
        let mut shown = self.document.hump_on_yard(self.yard, self.now).unwrap_or_default();
        let mut found_trains = shown.trains[stored.trains.len()..].to_vec();
        found_trains.retain(|train| task.trains.contains(train));
        let (stored_rows, shown_rows, roles) = (standing_rows(&mut stored), standing_rows(&mut shown), task.clone());
        let mut rows: BTreeMap<TrackId, Vec<Wagon>> = BTreeMap::new();
        let mut named = BTreeSet::new();
        for row in standing_rows(&mut task) {
            let Some(track) = self.yard.find_track(&row.track).filter(|&track| named.insert(track)) else { continue };
            let was_shown = shown_rows.iter().find(|it| it.track == row.track);
            let is_changed = was_shown.map_or(!row.wagons.is_empty(), |it| it.wagons != row.wagons);
            let is_listed = stored_rows.iter().any(|it| it.track == row.track && !it.wagons.is_empty());
            if is_listed && !is_changed && !moves_all {
                continue;
            }
            let mut wagons = std::mem::take(row.wagons);
            if row.is_train != has_hump_on_left(&roles, self.yard, track) {
                wagons.reverse();
            }
            if is_changed || is_listed {
                rows.insert(track, wagons);
            }
        }
        // A train that is deleted, or is yet to come, takes its wagons along.
        for row in shown_rows.iter().filter(|row| row.is_train) {
            rows.extend(
                self.yard
                    .find_track(&row.track)
                    .filter(|track| !named.contains(track))
                    .map(|track| (track, Vec::new())),
            );
        }
        self.give_ids(rows.values_mut().flatten());
        if let Some(Misplaced { track, room: Some(room), .. }) = self.set_rows(rows.into_iter().collect()).pop() {
            return Err(SituationError::NoRoom { track, room });
        }
        task.trains.retain(|train| found_trains.iter().all(|found| found.number != train.number));
        for wagon in task.trains.iter_mut().flat_map(|train| &mut train.wagons) {
            wagon.id = WagonId::NONE;
        }
        self.document.hump = Some(Arc::new(task));
        Ok(())
    }

    /// A wagon that is on the site keeps its own, whether it is known by that or by its number.
    fn give_ids<'w>(&self, wagons: impl Iterator<Item = &'w mut Wagon>) {
        let mut fresh = self.document.fresh_wagon_id().0..;
        let mut taken = BTreeSet::new();
        for wagon in wagons {
            let by_number = || self.document.wagon_numbered(wagon.number.as_ref()?);
            let known = self.document.wagon(wagon.id).or_else(by_number).map(|own| own.id);
            wagon.id = known.filter(|&id| taken.insert(id)).or_else(|| fresh.next().map(WagonId)).unwrap_or_default();
        }
    }
}
