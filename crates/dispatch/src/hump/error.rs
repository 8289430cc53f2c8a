use polureis_routing::Refusal;
use polureis_traction::TractionError;
use polureis_yard::OutOfRange;

use super::{Duty, Role};

/// One of a task's lists of named things.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Listed {
    Track,
    Locomotive,
    Train,
    Destination,
    Slot,
    Crew,
    Target,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Movement {
    /// Of a locomotive from the crest to the far end of a train, with every other track of the task full.
    RunIn,
    /// Of this train, or of any.
    Pushing(Option<String>),
    /// Of a cut from the crest.
    Rolling,
}

/// Why a task cannot be planned, or an order cannot be followed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum HumpError {
    #[error(transparent)]
    Number(#[from] OutOfRange),
    #[error("the layout has errors")]
    FaultyLayout,
    #[error("{list:?} {row} has no name")]
    Unnamed { list: Listed, row: usize },
    #[error("{list:?} {name} is given twice")]
    Repeated { list: Listed, name: String },
    #[error("the layout has no track {track} with a useful length")]
    UnknownTrack { track: String },
    #[error("there is no {0:?} track")]
    NoTrack(Role),
    #[error("there is no {0:?} locomotive")]
    NoLocomotive(Duty),
    #[error("there is no train")]
    NoTrain,
    #[error("there is no locomotive type {series}")]
    UnknownSeries { series: String },
    #[error(transparent)]
    Traction(TractionError),
    #[error("train {train} has no wagons")]
    NoWagons { train: String },
    #[error("train {train} is on {track}, which is no arrival track")]
    NotArrivalTrack { train: String, track: String },
    #[error("trains {trains:?} both stand on track {track}")]
    SharedTrack { trains: [String; 2], track: String },
    #[error("train {train} is {train_m} m long, and the longest track for it {track_m} m")]
    TrainTooLong { train: String, train_m: f64, track_m: f64 },
    /// `place` counts from 1, and `destination` is empty if the wagon has none.
    #[error("wagon {place} of {list:?} {name} is bound for {destination}, which is not in the formation plan")]
    UnknownDestination { list: Listed, name: String, place: usize, destination: String },
    #[error("slot {train} is for {destination}, which is not in the formation plan")]
    SlotDestination { train: String, destination: String },
    #[error("destination {destination} has no track")]
    NoTrackFor { destination: String },
    #[error("track {track} has wagons, and is no sorting track")]
    NotSortingTrack { track: String },
    #[error("track {track} holds wagons for several destinations")]
    MixedTrack { track: String },
    #[error("track {track} holds {wagons_m} m of wagons on {track_m} m")]
    Overfilled { track: String, wagons_m: f64, track_m: f64 },
    /// With no refusal there is a way, but not one that this movement can take.
    #[error("there is no way for {movement:?} from {from} to {to}")]
    NoWay { movement: Movement, from: String, to: String, refusal: Option<Refusal> },
    #[error("train {train} has no arrival track yet when its turn comes")]
    NotReceived { train: String },
    #[error("no track has room for the wagons of train {train} for {destination}")]
    NoRoom { train: String, destination: String },
    #[error("trains {trains:?} cannot be humped in parallel")]
    NotParallel { trains: [String; 2] },
    #[error("the order does not name each train of the task once")]
    OtherTrains,
}
