//! Stores an edited hump task. The wagons that stand on its tracks go to the register.

use std::sync::Arc;

use polureis_dispatch::hump::{Role, Task};
use polureis_shunting::has_hump_on_left;
use polureis_yard::{Wagon, WagonId};

use super::error::Result;
use super::{Misplaced, SituationEditor, SituationError};

/// The track and the wagons of each row that stands when the work begins, and whether they count from the hump.
fn standing_rows(task: &mut Task) -> Vec<(String, &mut Vec<Wagon>, bool)> {
    let is_standing: Vec<bool> = task.trains.iter().map(|train| task.is_standing(train)).collect();
    let sorting = task.tracks.iter_mut().filter(|track| track.role == Role::Sorting);
    let trains = task.trains.iter_mut().zip(is_standing).filter(|train| train.1);
    let trains = trains.map(|(train, _)| (train.track.clone(), &mut train.wagons, true));
    sorting.map(|track| (track.name.clone(), &mut track.wagons, false)).chain(trains).collect()
}

impl SituationEditor<'_> {
    /// `task` is [`polureis_shunting::Document::hump_on_yard`] with a person's changes.
    pub fn set_hump(&mut self, mut task: Task) -> Result<()> {
        let mut shown = self.document.hump_on_yard(self.yard, self.now).unwrap_or_default();
        let shown_rows = standing_rows(&mut shown);
        let geometry = task.clone();
        let mut fresh = self.document.fresh_wagon_id().0..;
        let mut rows = Vec::new();
        for (name, wagons, counts_from_hump) in standing_rows(&mut task) {
            let Some(track) =
                self.yard.find_track(&name).filter(|track| rows.iter().all(|row: &(_, _)| row.0 != *track))
            else {
                continue;
            };
            // A track that has only now joined the task has yet to show its wagons.
            if wagons.is_empty() && shown_rows.iter().all(|row| row.0 != name) {
                continue;
            }
            let mut row = std::mem::take(wagons);
            if counts_from_hump != has_hump_on_left(&geometry, self.yard, track) {
                row.reverse();
            }
            rows.push((track, row));
        }
        let mut taken = std::collections::BTreeSet::new();
        for wagon in rows.iter_mut().flat_map(|row| &mut row.1) {
            let by_number = || self.document.wagons().find(|own| own.number.is_some() && own.number == wagon.number);
            let known =
                self.document.wagon(wagon.id).or_else(by_number).map(|own| own.id).filter(|&id| taken.insert(id));
            wagon.id = known.or_else(|| fresh.next().map(WagonId)).unwrap_or_default();
        }
        // A train that is no longer standing takes its wagons along, so that they are not on two tracks.
        let coming = task.trains.iter().flat_map(|train| &train.wagons).map(|wagon| wagon.id);
        self.take_out(&coming.filter(|id| !taken.contains(id)).collect::<Vec<_>>());
        for wagon in task.trains.iter_mut().flat_map(|train| &mut train.wagons) {
            wagon.id = WagonId::NONE;
        }
        if let Some(Misplaced { track, room: Some(room), .. }) = self.set_rows(rows).pop() {
            return Err(SituationError::NoRoom { track, room });
        }
        self.document.hump = Some(Arc::new(task));
        Ok(())
    }
}
