//! The yard as the search sees it: a few rows of wagons, and the train.

use std::collections::BTreeMap;
use std::sync::Arc;

use polureis_routing::Router;
use polureis_shunting::{Document, Job, StepError, YardState};
use polureis_yard::{EPSILON_M, Stretch, Wagon, Yard};

use crate::rows::{self, Choice, Row, Spares};
use crate::task::tag_of;
use crate::{Task, TaskError};

const MOST_ROWS: usize = 60;
const MOST_KINDS: usize = 250;

/// Ends the train and each row in a state.
pub(crate) const END: u8 = u8::MAX;

/// A row and the end at which it is entered: twice the row, plus 1 from the right.
pub(crate) type TrackEnd = u8;
/// Where the train is before its first trip.
pub(crate) const START: TrackEnd = u8::MAX;

pub(crate) fn track_end_of(row: usize, end: usize) -> TrackEnd {
    (2 * row + end) as TrackEnd
}

/// The train goes in at a track end, wagons first, and comes away with so many of its own wagons and the row's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Trip {
    pub track_end: TrackEnd,
    pub keeps: u16,
}

pub(crate) fn row_of(track_end: TrackEnd) -> usize {
    usize::from(track_end / 2)
}

pub(crate) fn end_of(track_end: TrackEnd) -> usize {
    usize::from(track_end % 2)
}

/// The train, and then each row.
pub(crate) fn runs(state: &[u8]) -> impl Iterator<Item = &[u8]> {
    state[..state.len() - 2].split(|&wagon| wagon == END)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Free,
    On {
        row: usize,
    },
    /// `place` counts from the left.
    InOrder {
        row: usize,
        place: usize,
    },
}

impl Role {
    pub(crate) fn row(self) -> Option<usize> {
        match self {
            Self::Free => None,
            Self::On { row } | Self::InOrder { row, .. } => Some(row),
        }
    }
}

/// Wagons that the search need not tell apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Kind {
    pub role: Role,
    pub length_m: f64,
    pub needs_cover: bool,
}

pub(crate) struct Model<'a> {
    /// Tagged.
    pub document: &'a Document,
    pub router: &'a Router,
    pub yard: &'a Yard,
    pub task: &'a Task,
    pub start: Arc<YardState>,
    pub rows: Vec<Row>,
    pub kinds: Vec<Kind>,
    /// The train from the locomotive, each row from the left, and last the track end that the train stands at.
    pub first_state: Vec<u8>,
    /// The groups on no row, which only stand in the way.
    pub fixed: Vec<Stretch>,
    /// For each track end, how far inside it the row's wagons are expected to end.
    pub far_m: Vec<f64>,
    pub mean_t_per_m: f64,
    pub most_t_per_m: f64,
    pub is_whole_yard: bool,
    pub skips_slopes: bool,
}

/// The role of each wagon that has one, by its tag. Adds up on each row what is due there.
fn roles(
    yard: &Yard,
    job: &Job,
    rows: &mut [Row],
    task: &Task,
    wagons: &BTreeMap<usize, (&Wagon, Option<usize>)>,
) -> Result<BTreeMap<usize, Role>, TaskError> {
    let mut roles = BTreeMap::new();
    let has_goal = |tag: &usize| task.goals.iter().any(|goal| goal.wagons.contains(tag));
    for (&tag, &(wagon, row)) in wagons.iter().filter(|(tag, _)| task.others_stay && !has_goal(tag)) {
        if let Some(row) = row.or_else(|| rows.iter().position(|row| row.holds(&job.start, tag))) {
            rows[row].due_m += wagon.length_m;
            roles.insert(tag, Role::On { row });
        }
    }
    for goal in &task.goals {
        let parts: Vec<usize> = (0..rows.len()).filter(|&row| yard.track(rows[row].track).name == goal.track).collect();
        let roomiest = |rows: &[Row]| {
            let spare_m = |row: &Row| if row.is_open == [false; 2] { f64::MIN } else { row.room_m - row.due_m };
            parts.iter().copied().max_by(|&one, &other| spare_m(&rows[one]).total_cmp(&spare_m(&rows[other])))
        };
        let Some(mut row) = roomiest(rows) else { continue };
        let in_order = goal.in_order && goal.wagons.len() > 1;
        if in_order && parts.iter().any(|&row| rows[row].in_order > 0) {
            return Err(TaskError::TwoOrders { track: goal.track.clone() });
        }
        if in_order {
            let known = || goal.wagons.iter().filter_map(|tag| wagons.get(tag));
            let fits = |&own: &usize| {
                rows[own].due_m + known().map(|known| known.0.length_m).sum::<f64>() <= rows[own].room_m + EPSILON_M
            };
            row = known().filter_map(|known| known.1).filter(|own| parts.contains(own)).find(fits).unwrap_or(row);
            rows[row].in_order = goal.wagons.len();
        }
        for (place, &tag) in goal.wagons.iter().enumerate() {
            let is_there = || job.end().groups.iter().flat_map(|group| &group.wagons).any(|own| tag_of(own) == tag);
            let (wagon, stands_on) = match wagons.get(&tag) {
                Some(&found) if !roles.contains_key(&tag) => found,
                None if is_there() => return Err(TaskError::OutOfReach { wagon: tag }),
                _ => return Err(TaskError::Contradiction { wagon: tag }),
            };
            // Wagons in no order spill over to the track's other parts, and stay on any that they are on.
            if !in_order && rows[row].due_m + wagon.length_m > rows[row].room_m + EPSILON_M {
                row = roomiest(rows).unwrap_or(row);
            }
            let row = stands_on.filter(|own| !in_order && parts.contains(own)).unwrap_or(row);
            rows[row].due_m += wagon.length_m;
            roles.insert(tag, if in_order { Role::InOrder { row, place } } else { Role::On { row } });
        }
    }
    Ok(roles)
}

fn far_m(row: &Row, end: usize, now: &YardState) -> f64 {
    let groups = row.groups(now).into_iter();
    groups.map(|group| row.span_m(end, &now.conditions.standing[group]).1).fold(row.due_m, f64::max)
}

impl<'a> Model<'a> {
    /// `job` is the document's own steps, worked out.
    pub(crate) fn new(
        document: &'a Document,
        router: &'a Router,
        job: &Job,
        task: &'a Task,
        spares: Spares,
    ) -> Result<Self, TaskError> {
        let (yard, start) = (&**router.yard(), job.end());
        let Choice { mut rows, is_whole_yard, skips_slopes } = rows::choose(router, [&job.start, start], task, spares)?;
        let train: Vec<&Wagon> = start.consist.wagons.iter().collect();
        let runs: Vec<Vec<&Wagon>> = std::iter::once(train).chain(rows.iter().map(|row| row.wagons(start))).collect();
        let wagons = runs.iter().enumerate();
        let wagons = wagons.flat_map(|(run, own)| own.iter().map(move |&own| (tag_of(own), (own, run.checked_sub(1)))));
        let roles = roles(yard, job, &mut rows, task, &wagons.collect())?;
        let (mut kinds, mut first_state) = (Vec::new(), Vec::new());
        for wagons in &runs {
            for wagon in wagons {
                let role = roles.get(&tag_of(wagon)).copied().unwrap_or(Role::Free);
                let kind = Kind { role, length_m: wagon.length_m, needs_cover: wagon.needs_cover() };
                let index = kinds.iter().position(|known| *known == kind).unwrap_or(kinds.len());
                kinds.extend((index == kinds.len()).then_some(kind));
                first_state.push(index as u8);
            }
            first_state.push(END);
        }
        first_state.push(START);
        if rows.len() > MOST_ROWS || kinds.len() > MOST_KINDS {
            return Err(TaskError::TooLarge { most_tracks: MOST_ROWS, most_kinds: MOST_KINDS });
        }
        let wagons = || runs.iter().flatten();
        let (mass_t, length_m) = wagons().fold((0.0, 0.0), |sum, own| (sum.0 + own.mass_t(), sum.1 + own.length_m));
        let model = Self {
            document,
            router,
            yard,
            task,
            start: start.clone(),
            kinds,
            first_state,
            fixed: rows::fixed(start, &rows),
            far_m: rows.iter().flat_map(|row| [0, 1].map(|end| far_m(row, end, start))).collect(),
            rows,
            mean_t_per_m: mass_t / length_m.max(EPSILON_M),
            most_t_per_m: wagons().map(|wagon| wagon.mass_t() / wagon.length_m).fold(0.0, f64::max),
            is_whole_yard,
            skips_slopes,
        };
        model.plain_cause().map_or(Ok(model), Err)
    }

    /// A cause of refusal that takes no search to see.
    fn plain_cause(&self) -> Option<TaskError> {
        let mut rows = self.rows.iter().zip(runs(&self.first_state).skip(1)).enumerate();
        rows.find_map(|(index, (row, run))| {
            if self.is_in_order(index, run) {
                None
            } else if row.due_m > row.room_m + EPSILON_M {
                let parts = || self.rows.iter().filter(|part| part.track == row.track);
                let (wagons_m, room_m) =
                    parts().fold((0.0, 0.0), |sum, part| (sum.0 + part.due_m, sum.1 + part.room_m));
                let (wagons_m, room_m) = if wagons_m > room_m { (wagons_m, room_m) } else { (row.due_m, row.room_m) };
                Some(TaskError::Overfull { track: self.yard.track(row.track).name.clone(), wagons_m, room_m })
            } else {
                row.refusal.clone().filter(|_| row.is_open == [false; 2]).map(|why| StepError::from(why).into())
            }
        })
    }

    /// It has every row of the yard, and no goal has had to be given one part of its track among several.
    pub(crate) fn allows_proof(&self) -> bool {
        let parts = |track: &str| self.rows.iter().filter(|row| self.yard.track(row.track).name == track).count();
        self.is_whole_yard && self.task.goals.iter().all(|goal| parts(&goal.track) == 1)
    }

    pub(crate) fn track_ends(&self) -> impl Iterator<Item = TrackEnd> + '_ {
        (0..self.rows.len()).flat_map(|row| self.ends_of(row))
    }

    pub(crate) fn ends_of(&self, row: usize) -> impl Iterator<Item = TrackEnd> + '_ {
        self.rows[row].open_ends().map(move |end| track_end_of(row, end))
    }

    pub(crate) fn row(&self, track_end: TrackEnd) -> &Row {
        &self.rows[row_of(track_end)]
    }

    pub(crate) fn inward(&self, track_end: TrackEnd) -> Stretch {
        self.row(track_end).inward(end_of(track_end))
    }

    pub(crate) fn kind(&self, wagon: u8) -> &Kind {
        &self.kinds[usize::from(wagon)]
    }

    /// The row on which a wagon must end.
    pub(crate) fn home(&self, wagon: u8) -> Option<usize> {
        self.kind(wagon).role.row()
    }

    pub(crate) fn length_m(&self, wagons: &[u8]) -> f64 {
        wagons.iter().fold(0.0, |sum, &wagon| sum + self.kind(wagon).length_m)
    }

    pub(crate) fn wagons(&self) -> Vec<u8> {
        runs(&self.first_state).flatten().copied().collect()
    }
}
