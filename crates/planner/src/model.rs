//! The yard as the search sees it: a few rows of wagons, and the train.

use polureis_routing::Router;
use polureis_shunting::YardState;
use polureis_yard::{Cover, EPSILON_M, Stretch, Wagon, Yard};

use crate::choice::{Choice, Spares, choose};
use crate::draft::PlanDraft;
use crate::estimate::Label;
use crate::roles::{Role, roles};
use crate::rows::{Row, fixed};
use crate::state::{END, START, Space, State, TrackEnd, end_of, row_of, runs, track_end_of};
use crate::task::{Obstacle, tag_of};
use crate::{Task, TaskError};

const MOST_ROWS: usize = 60;
const MOST_KINDS: usize = 250;

/// Wagons that the search need not tell apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Kind {
    pub role: Role,
    pub length_m: f64,
    /// The default, unless some wagon needs cover.
    pub cover: Cover,
    /// A bit for each row on which it may not be left.
    pub barred: u64,
    /// It carries dangerous goods, and some track bars those.
    pub is_kept_off: bool,
}

pub(crate) struct Model<'a> {
    pub router: &'a Router,
    pub yard: &'a Yard,
    pub task: &'a Task,
    /// The steps that the search goes on from.
    pub opening: PlanDraft<'a>,
    pub rows: Vec<Row>,
    pub kinds: Vec<Kind>,
    /// For each kind.
    pub labels: Vec<Label>,
    pub first_state: State,
    /// The tags of the first state's wagons, in the order of its cells.
    pub tags: Vec<usize>,
    /// The groups on no row, which only stand in the way.
    pub fixed: Vec<Stretch>,
    /// For each row with a cargo front, how far its middle is from the row's left end.
    pub fronts_m: Vec<Option<f64>>,
    pub needs_cover: bool,
    pub mean_t_per_m: f64,
    pub most_t_per_m: f64,
    pub is_whole_yard: bool,
}

fn space_of(row: &Row, now: &YardState) -> Space {
    let groups = row.groups(now);
    let standing = || groups.iter().map(|&group| &now.conditions.standing[group]);
    let free_m = [0, 1].map(|end| standing().map(|at| row.span_m(end, at).0.max(0.0)).fold(f64::INFINITY, f64::min));
    let taken_m: f64 = standing().map(Stretch::length_m).sum();
    let gaps_m = (row.part.length_m() - free_m[0] - free_m[1] - taken_m).max(0.0) as f32;
    Space { free_m: free_m.map(|metres| metres as f32), gaps_m, cuts: 0, is_untouched: !groups.is_empty() }
}

impl<'a> Model<'a> {
    pub(crate) fn new(opening: PlanDraft<'a>, task: &'a Task, spares: Spares) -> Result<Self, Obstacle> {
        let (router, first, start) = (opening.router, opening.origin.clone(), opening.now().clone());
        let yard = &**router.yard();
        let Choice { mut rows, is_whole_yard } = choose(router, [&first, &start], task, spares)?;
        let too_large = || TaskError::TooLarge { most_tracks: MOST_ROWS, most_kinds: MOST_KINDS };
        if rows.len() > MOST_ROWS {
            return Err(too_large().into());
        }
        let roles = roles(yard, [&first, &start], &mut rows, task)?;
        let train: Vec<&Wagon> = start.consist.wagons.iter().collect();
        let runs: Vec<Vec<&Wagon>> = std::iter::once(train).chain(rows.iter().map(|row| row.wagons(&start))).collect();
        let wagons = || runs.iter().flatten().copied();
        let needs_cover = wagons().any(Wagon::needs_cover);
        let bars_dangerous = yard.tracks().iter().any(|track| track.restrictions.no_dangerous_goods);
        let kind_of = |wagon: &Wagon| {
            let role = roles.get(&tag_of(wagon)).copied().unwrap_or(Role::Free);
            let is_barred = |&(index, row): &(usize, &Row)| {
                row.is_shunned && role.row() != Some(index) || yard.standing_ban(row.track, wagon).is_some()
            };
            Kind {
                role,
                length_m: wagon.length_m,
                cover: if needs_cover { Cover::of(wagon) } else { Cover::default() },
                barred: rows.iter().enumerate().filter(is_barred).map(|(index, _)| 1 << index).sum(),
                is_kept_off: bars_dangerous && wagon.is_hazardous(),
            }
        };
        let (mut kinds, mut cells) = (Vec::new(), Vec::new());
        for run in &runs {
            for kind in run.iter().map(|wagon| kind_of(wagon)) {
                let index = kinds.iter().position(|known| *known == kind).unwrap_or(kinds.len());
                if index == kinds.len() {
                    kinds.push(kind);
                }
                cells.push(index as u8);
            }
            cells.push(END);
        }
        cells.push(START);
        if kinds.len() > MOST_KINDS {
            return Err(too_large().into());
        }
        let front_m = |row: &Row| {
            let mut fronts = task
                .spots
                .iter()
                .map(|spot| &yard.fronts()[spot.front])
                .filter(|front| front.at.overlaps(&row.part) && !row.is_all_of(front));
            fronts.find_map(|front| row.part.along_m(front.place.0, front.place.1))
        };
        let all_m: f64 = wagons().map(|wagon| wagon.length_m).sum();
        Ok(Self {
            router,
            yard,
            task,
            opening,
            labels: Label::of_all(&kinds, &rows),
            kinds,
            first_state: State { cells, spaces: rows.iter().map(|row| space_of(row, &start)).collect() },
            tags: wagons().map(tag_of).collect(),
            fixed: fixed(&start, &rows),
            fronts_m: rows.iter().map(front_m).collect(),
            needs_cover,
            mean_t_per_m: wagons().map(Wagon::mass_t).sum::<f64>() / all_m.max(EPSILON_M),
            most_t_per_m: wagons().map(|wagon| wagon.mass_t() / wagon.length_m).fold(0.0, f64::max),
            rows,
            is_whole_yard,
        })
    }

    pub(crate) fn start(&self) -> &YardState {
        self.opening.now()
    }

    /// It has every row of the yard, and no goal has had to be given one part of its track among several.
    pub(crate) fn allows_proof(&self) -> bool {
        let parts = |track: &str| self.rows.iter().filter(|row| self.yard.track(row.track).name == track).count();
        self.is_whole_yard && !self.task.kicks && self.task.goals.iter().all(|goal| parts(&goal.track) == 1)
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
        runs(&self.first_state.cells).flatten().copied().collect()
    }

    /// The place of the first of these wagons that has too little cover from the locomotive.
    pub(crate) fn first_uncovered(&self, wagons: &[u8]) -> Option<usize> {
        if !self.needs_cover {
            return None;
        }
        Cover::first_lacking(wagons.iter().map(|&wagon| self.kind(wagon).cover))
    }
}
