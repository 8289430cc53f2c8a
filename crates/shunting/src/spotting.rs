//! The step that puts wagons at a cargo front.

use polureis_yard::{EdgeId, Front, Lead, Stretch, TrackId, Wagon};

use crate::driving::far_ends;
use crate::state::Unmoved;
use crate::step_builder::StepBuilder;
use crate::{Caution, Move, StepError, YardState};

impl YardState {
    /// The standing wagons that are at a front.
    pub fn wagons_at<'a>(&'a self, front: &'a Front) -> impl Iterator<Item = &'a Wagon> {
        let groups = self.groups.iter().zip(&self.conditions.standing);
        groups.flat_map(|(group, at)| &group.wagons[front.wagons_at(at, &group.wagons)])
    }
}

impl StepBuilder<'_> {
    /// A free place for wagons, with its middle as near as it can be to a place.
    pub(crate) fn room_for(
        &self,
        wagons: &[Wagon],
        track: TrackId,
        place: (EdgeId, f64),
    ) -> Result<Stretch, StepError> {
        let room = self.yard.parking_place(track, place, Wagon::total_length_m(wagons), &self.now.conditions.standing);
        let track = self.yard.track(track).name.clone();
        room.map_err(|room| StepError::NoRoom { track, room })
    }

    fn check_capacity(&self, front: &Front, cut: &[Wagon]) -> Result<(), StepError> {
        let all: Vec<Wagon> = self.now.wagons_at(front).chain(cut).cloned().collect();
        let (wanted, capacity) = (cut.len(), front.room_for(&all));
        match all.len() - wanted {
            _ if capacity == all.len() => Ok(()),
            0 => Err(StepError::FrontTooSmall { wanted, capacity }),
            present => Err(StepError::FrontTaken { wanted, present, capacity }),
        }
    }

    pub(crate) fn spot(&mut self, to: &Move, count: usize) -> Result<(), StepError> {
        let (yard, track, cut) = (self.yard, self.track(&to.track)?, self.cut(count)?);
        let front = yard.front_near(track, to.along_m.unwrap_or(0.0));
        let front = front.ok_or_else(|| StepError::NoFront { track: to.track.clone() })?;
        self.check_capacity(front, &cut)?;
        let at = self.room_for(&cut, track, front.place)?;
        self.drive(track, Some(Lead::Wagons), &to.via, &far_ends(&at), true)?;
        self.uncouple(count, Unmoved::default())?;
        if front.is_sized() && !front.reaches(&at) {
            self.caution(Caution::ShortOfFront);
        }
        Ok(())
    }
}
