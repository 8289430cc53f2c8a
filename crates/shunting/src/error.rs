use polureis_routing::Refusal;
use polureis_traction::TractionError;
use polureis_yard::{Ban, NoRoom};

use crate::Work;

/// Why a step cannot be made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum StepError {
    #[error("there is no track {track}")]
    UnknownTrack { track: String },
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error(transparent)]
    Traction(#[from] TractionError),
    #[error("track {track} has {useful_m} m of useful length, and no place at {along_m} m")]
    OffTrack { track: String, along_m: f64, useful_m: f64 },
    #[error("no wagons stand on track {track}")]
    NothingToCouple { track: String },
    #[error("the wagons on track {track} have a locomotive of their own")]
    OtherLocomotive { track: String },
    #[error("{wanted} wagons are asked for, and the train has {present}")]
    TooFewWagons { wanted: usize, present: usize },
    #[error("the wagons would be left outside a useful length")]
    LeftFoul,
    #[error("dangerous goods would have too little cover from the locomotive")]
    NeedsCover,
    #[error("track {track} has no cargo front")]
    NoFront { track: String },
    #[error("the front takes {capacity} wagons, not {wanted}")]
    FrontTooSmall { wanted: usize, capacity: usize },
    #[error("track {track}: {room}")]
    NoRoom { track: String, room: NoRoom },
    #[error("marked wagons may not be kicked, nor others against them")]
    KickForbidden,
    #[error("the wagons on track {track} are under cargo work")]
    KickOntoCargoWork { track: String },
    #[error("the site's rules for track {track} forbid it: {ban:?}")]
    Banned { track: String, ban: Ban },
    #[error("the front takes {capacity} wagons; {present} stand there, and {wanted} more do not fit")]
    FrontTaken { wanted: usize, present: usize, capacity: usize },
    #[error("a kick needs a straight run, wagons first")]
    KickNeedsStraightRun,
    #[error("no push brings the cut safely to its place")]
    KickUnsafe,
    #[error("the norms do not permit {next:?} after {after:?}")]
    NotPermitted { after: Work, next: Work },
}
