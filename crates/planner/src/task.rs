use std::sync::Arc;

use polureis_shunting::{Aim, Document, StepError, YardState};
use polureis_traction::Estimator;
use polureis_yard::{Wagon, WagonId, Yard};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Goal {
    pub track: String,
    /// By their places in [`wagons_of`].
    pub wagons: Vec<usize>,
    /// They must stand buffer to buffer in this order, from the left of the drawing.
    pub in_order: bool,
}

impl Goal {
    pub fn new(track: impl Into<String>, wagons: Vec<usize>, in_order: bool) -> Self {
        Self { track: track.into(), wagons, in_order }
    }
}

/// Where wagons must be when the job ends. The locomotive ends alone.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Task {
    pub goals: Vec<Goal>,
    pub aim: Aim,
    /// Standing wagons with no goal must end on their own tracks. Otherwise they may end on any.
    pub others_stay: bool,
    /// Wagons brought to a goal that has a cargo front are pushed on to it, as far as those standing there allow.
    pub to_fronts: bool,
    /// Tracks that are too steep to leave wagons on unprotected are not parked on, unless there is no other plan.
    pub avoids_slopes: bool,
    /// It weighs the trips while searching. The steps that result are always calculated.
    pub estimator: Option<Arc<Estimator>>,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum TaskError {
    #[error("there is no locomotive to work with")]
    NoTrain,
    /// A step that is to be kept fails, or no way leads to a track that must be visited.
    #[error(transparent)]
    Step(#[from] StepError),
    #[error("wagon {wagon} has two goals, or is not there")]
    Contradiction { wagon: usize },
    #[error("track {track} has two goals with an order")]
    TwoOrders { track: String },
    #[error("wagon {wagon} stands foul, or on a track with another locomotive")]
    OutOfReach { wagon: usize },
    #[error("track {track} has no useful length free of locomotives and fouling wagons")]
    NoPlace { track: String },
    #[error("track {track} is to hold {wagons_m} m of wagons, and has {room_m} m")]
    Overfull { track: String, wagons_m: f64, room_m: f64 },
    #[error("the task has more than {most_tracks} tracks or {most_kinds} kinds of wagon")]
    TooLarge { most_tracks: usize, most_kinds: usize },
    #[error("every order of trips has been tried, and none does it")]
    Impossible,
    #[error("no plan was found in the time allowed")]
    NotFound,
}

/// All the wagons at the start of a plan: each standing group's in turn, and then the train's from the locomotive.
pub fn wagons_of(document: &Document) -> impl Iterator<Item = &Wagon> {
    let standing = document.situation.standing.iter().flat_map(|group| &group.wagons);
    standing.chain(document.plan.train.iter().flat_map(|train| &train.consist.wagons))
}

/// The search's own copy, with only the steps still to do. Its wagons' ids count along [`wagons_of`], as goals do.
pub(crate) fn working_copy(document: &Document) -> Document {
    let mut copy = document.clone();
    count_off(copy.wagons_mut());
    copy.plan.reserve_s = 0.0;
    copy.plan.done.clear();
    copy
}

pub(crate) fn count_off<'a>(wagons: impl Iterator<Item = &'a mut Wagon>) {
    for (id, wagon) in (1..).zip(wagons) {
        wagon.id = WagonId(id);
    }
}

/// The place in [`wagons_of`] of a wagon of a working copy.
pub(crate) fn tag_of(wagon: &Wagon) -> usize {
    (wagon.id.0 as usize).wrapping_sub(1)
}

impl Goal {
    /// `end` is of a working copy.
    pub(crate) fn is_met(&self, end: &YardState, yard: &Yard) -> bool {
        let Some(track) = yard.find_track(&self.track) else { return false };
        let rightward = |group: usize| {
            let mut tags: Vec<usize> = end.groups[group].wagons.iter().map(tag_of).collect();
            if end.conditions.standing[group].0.iter().any(|piece| yard.is_rightward(piece.direction()) == Some(false))
            {
                tags.reverse();
            }
            tags
        };
        let groups: Vec<Vec<usize>> = end.groups_on(yard, track).map(rightward).collect();
        if self.in_order && !self.wagons.is_empty() {
            groups.iter().any(|tags| tags.windows(self.wagons.len()).any(|run| run == self.wagons))
        } else {
            self.wagons.iter().all(|wagon| groups.iter().any(|tags| tags.contains(wagon)))
        }
    }
}
