use polureis_shunting::EntryId;
use polureis_yard::{Moment, NoRoom};

/// Why an edit of the situation, or a report, is refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SituationError {
    #[error("there is no track {track}")]
    UnknownTrack { track: String },
    #[error("track {track}: {room}")]
    NoRoom { track: String, room: NoRoom },
    #[error("the train does not stand on a track")]
    TrainOffTrack,
    #[error("no wagons are chosen")]
    NoWagons,
    #[error("wagon {number} is on the site already")]
    AlreadyHere { number: String },
    #[error("step {number} cannot be made")]
    ImpossibleStep { number: usize },
    #[error("{at} has not come yet")]
    InTheFuture { at: Moment },
    #[error("entry {} tells of these wagons at {at}, which is later", entry.0)]
    BeforeReport { entry: EntryId, at: Moment },
    #[error("entry {} tells of these wagons at {at}, which is earlier", entry.0)]
    AfterReport { entry: EntryId, at: Moment },
    #[error("entry {} builds on this one", entry.0)]
    HasSequel { entry: EntryId },
    #[error("this entry cannot be changed")]
    NotAmendable,
    #[error("the place that the vehicles had is taken")]
    PlaceTaken,
    #[error("it builds on a job or a train that has not been reported")]
    BuildsOnUnreported,
}

pub(super) type Result<T> = std::result::Result<T, SituationError>;
