use std::collections::BTreeMap;
use std::sync::Arc;

use polureis_shunting::{Aim, Document, Step, StepError, YardState};
use polureis_traction::Estimator;
use polureis_yard::{TrackId, Wagon, WagonId, Yard};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Goal {
    pub track: String,
    /// By their places in [`wagons_of`].
    pub wagons: Vec<usize>,
    /// They must stand buffer to buffer in this order, from the left of the drawing.
    pub in_order: bool,
    /// Parts that order into blocks of these sizes, within which any order will do. Empty if each wagon has its place.
    pub blocks: Vec<usize>,
    /// The blocks are for different fronts, and need not touch.
    pub(crate) may_part: bool,
}

/// Wagons that must end at a cargo front.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Spot {
    /// Its place in [`Yard::fronts`].
    pub front: usize,
    pub wagons: Vec<usize>,
}

impl Goal {
    pub fn new(track: impl Into<String>, wagons: Vec<usize>, in_order: bool) -> Self {
        Self { track: track.into(), wagons, in_order, blocks: Vec::new(), may_part: false }
    }

    /// The block of each wagon, from the left.
    pub fn ranks(&self) -> Vec<usize> {
        let given = self.blocks.iter().enumerate().flat_map(|(rank, &size)| std::iter::repeat_n(rank, size));
        given.chain(self.blocks.len()..).take(self.wagons.len()).collect()
    }

    /// Puts neighbours with equal keys into one block. There is a key for each wagon.
    pub fn set_blocks<K: PartialEq>(&mut self, keys: &[K]) {
        self.blocks = keys.chunk_by(|one, next| one == next).map(<[K]>::len).collect();
        if self.blocks.iter().all(|&size| size == 1) {
            self.blocks.clear();
        }
    }

    pub(crate) fn release(&mut self, wagons: &[usize]) {
        let ranked = self.wagons.iter().copied().zip(self.ranks());
        let (kept, ranks): (_, Vec<usize>) = ranked.filter(|(wagon, _)| !wagons.contains(wagon)).unzip();
        self.wagons = kept;
        self.set_blocks(&ranks);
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
    /// Wagons for a track with a cargo front are put at the front, as many as it takes once its finished wagons are gone.
    pub to_fronts: bool,
    /// Tracks that are too steep to leave wagons on unprotected are not parked on, unless there is no other plan.
    pub avoids_slopes: bool,
    /// It weighs the trips while searching. The steps that result are always calculated.
    pub estimator: Option<Arc<Estimator>>,
    /// Cuts are kicked where the rules allow it and it pays.
    pub kicks: bool,
    /// If not all can be done, the rest is planned. [`crate::Solution::left_out`] names what is not.
    pub allows_part: bool,
    /// The steps of an earlier plan, the document's own first. If they still do the task, no worse ones are given.
    pub known_steps: Vec<Step>,
    /// For a caller that keeps the other cores busy itself.
    pub keeps_to_one_thread: bool,
    pub(crate) spots: Vec<Spot>,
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
    #[error("wagon {wagon} is held by another locomotive, or stands foul where it cannot be reached")]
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
    #[error("the search has ended with no plan, but has not shown that there is none")]
    Unsolved,
    #[error("wagon {wagon} needs cover, and none can be had")]
    NoCover { wagon: usize },
    #[error("the locomotive has wagons at both ends, and can leave neither lot where it is")]
    WagonsAtBothEnds,
    #[error("front {front} takes only {capacity} wagons")]
    FrontFull { front: String, capacity: usize, held_on: Option<String> },
    #[error("the wagons are on the track of front {front}, and cannot be pushed up to it")]
    ShortOfFront { front: String },
}

/// Why a task cannot be done, and the wagons without which it perhaps can.
#[derive(Clone, Debug)]
pub(crate) struct Obstacle {
    pub cause: TaskError,
    pub wagons: Vec<usize>,
}

impl Obstacle {
    pub(crate) fn new(cause: impl Into<TaskError>, wagons: Vec<usize>) -> Self {
        Self { cause: cause.into(), wagons }
    }
}

impl From<TaskError> for Obstacle {
    fn from(cause: TaskError) -> Self {
        Self::new(cause, Vec::new())
    }
}

impl Task {
    pub(crate) fn goal_of(&self, wagon: usize) -> Option<&Goal> {
        self.goals.iter().find(|goal| goal.wagons.contains(&wagon))
    }

    /// Takes the wagons' goals away.
    pub(crate) fn release(&mut self, wagons: &[usize]) {
        for goal in &mut self.goals {
            goal.release(wagons);
        }
        self.goals.retain(|goal| !goal.wagons.is_empty());
    }
}

/// The track of each standing wagon of a working copy.
pub(crate) fn tracks_of_wagons(now: &YardState, yard: &Yard) -> BTreeMap<usize, TrackId> {
    let groups = now.groups.iter().zip(&now.conditions.standing);
    let groups = groups.filter_map(|(group, at)| Some((group, yard.track_under(at)?)));
    groups.flat_map(|(group, track)| group.wagons.iter().map(move |wagon| (tag_of(wagon), track))).collect()
}

/// The wagons of a working copy, standing or coupled, by their tags.
pub(crate) fn wagons_by_tag(now: &YardState) -> BTreeMap<usize, &Wagon> {
    let standing = now.groups.iter().flat_map(|group| &group.wagons);
    standing.chain(&now.consist.wagons).map(|wagon| (tag_of(wagon), wagon)).collect()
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
        if self.in_order && !self.may_part && !self.wagons.is_empty() {
            let ranks = self.ranks();
            let rank_of: BTreeMap<&usize, &usize> = self.wagons.iter().zip(&ranks).collect();
            let is_in_order = |run: &[usize]| run.iter().zip(&ranks).all(|(tag, rank)| rank_of.get(tag) == Some(&rank));
            groups.iter().any(|tags| tags.windows(self.wagons.len()).any(is_in_order))
        } else {
            self.wagons.iter().all(|wagon| groups.iter().any(|tags| tags.contains(wagon)))
        }
    }
}
