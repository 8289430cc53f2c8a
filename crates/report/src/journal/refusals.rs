use polureis_editor::{Misplaced, SituationError};
use polureis_yard::Situation;

use crate::translator::capitalised;
use crate::{Translator, say};

impl Translator {
    pub fn situation_error(&self, error: &SituationError) -> String {
        use SituationError::*;
        match error {
            UnknownTrack { track } => capitalised(&say!(self, "problem-unknown-track", name = track)),
            NoRoom { track, room } => self.no_room(track, *room),
            TrainOffTrack => self.get("train-on-no-track"),
            NoWagons => self.get("report-no-wagons"),
            AlreadyHere { number } => say!(self, "report-already-here", number = number),
            ImpossibleStep { number } => say!(self, "report-impossible-step", number = *number),
            InTheFuture { at } => say!(self, "report-in-the-future", time = self.moment(*at)),
            BeforeReport { entry, at } => {
                say!(self, "report-too-early", entry = entry.0.to_string(), time = self.moment(*at))
            }
            AfterReport { entry, at } => {
                say!(self, "report-too-late", entry = entry.0.to_string(), time = self.moment(*at))
            }
            HasSequel { entry } => say!(self, "report-has-sequel", entry = entry.0.to_string()),
            NotAmendable => self.get("report-not-amendable"),
            PlaceTaken => self.get("report-place-taken"),
            BuildsOnUnreported => self.get("shift-builds-on-unreported"),
            other => other.to_string(),
        }
    }

    /// None if every wagon has its place.
    pub fn unplaced_caveat(&self, situation: &Situation) -> Option<String> {
        let count = situation.unplaced.len();
        (count > 0).then(|| say!(self, "caveat-unplaced", count = count))
    }

    pub fn misplaced(&self, misplaced: &Misplaced) -> String {
        let (track, count) = (&misplaced.track, misplaced.wagons);
        match misplaced.room {
            Some(room) => {
                let (length, free) = (self.metres(room.length_m), self.metres(room.free_m));
                say!(self, "report-overfull", track = track, count = count, length = length, free = free)
            }
            None if track.is_empty() => say!(self, "report-no-track", count = count),
            None => say!(self, "report-unknown-track", track = track, count = count),
        }
    }
}
