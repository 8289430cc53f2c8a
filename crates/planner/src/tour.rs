//! The least that it costs to come to all the rows that still need a visit.

use polureis_yard::CONVENTIONAL_WAGON_M;
use rustc_hash::FxHashMap;

use crate::Aim;
use crate::legs::{Journey, Legs, Load, bits};
use crate::model::Model;
use crate::state::{Space, TrackEnd, row_of};

/// Until it is measured, every tour is free.
#[derive(Default)]
pub(crate) struct Tours {
    /// Between each two rows, either way and by way of others.
    costs: Vec<Vec<f32>>,
    /// By track end.
    handy: Vec<u64>,
    known: FxHashMap<u64, f32>,
}

/// The rows' spaces, but for those that a plan is likely to empty.
fn lasting_spaces(model: &Model) -> Vec<Space> {
    let first = &model.first_state;
    let stays = |row: usize, run: &[u8]| {
        model.rows[row].open_ends().all(|end| model.disorder(row, run, end).lifted < run.len())
    };
    first.rows().map(|(row, run)| if stays(row, run) { first.spaces[row] } else { Space::EMPTY }).collect()
}

impl Tours {
    /// A push counts as handy unless it takes `run_round_s` more than one from the row's other end.
    pub(crate) fn measure(model: &Model, legs: &mut Legs, run_round_s: f32) -> Self {
        let (count, lasting) = (model.rows.len(), lasting_spaces(model));
        let load = Load {
            length_m: model.kinds.iter().map(|kind| kind.length_m).fold(CONVENTIONAL_WAGON_M, f64::min),
            is_kept_off: false,
        };
        let mut pushes_s = vec![vec![f32::INFINITY; count]; 2 * count];
        let mut costs = vec![vec![f32::INFINITY; count]; count];
        for from in model.track_ends() {
            for to in model.track_ends().filter(|&to| row_of(to) != row_of(from)) {
                let Some(leg) = legs.between(Journey { from, to, load }, &lasting) else { continue };
                let push_s = &mut pushes_s[usize::from(from)][row_of(to)];
                *push_s = push_s.min(leg.time_s as f32);
                let least = model.cost(leg, 0.0).min(costs[row_of(from)][row_of(to)]);
                (costs[row_of(from)][row_of(to)], costs[row_of(to)][row_of(from)]) = (least, least);
            }
        }
        let handy = |from: usize| {
            let is_handy = |&to: &usize| {
                let (own_s, other_s) = (pushes_s[from][to], pushes_s[from ^ 1][to]);
                to == from / 2 || own_s.is_finite() && (model.task.aim == Aim::Trips || own_s <= other_s + run_round_s)
            };
            (0..count).filter(is_handy).map(|to| 1 << to).sum()
        };
        let handy = (0..2 * count).map(handy).collect();
        for via in 0..count {
            for from in 0..count {
                for to in 0..count {
                    costs[from][to] = costs[from][to].min(costs[from][via] + costs[via][to]);
                }
            }
        }
        if model.task.aim == Aim::Trips {
            costs.clear();
        }
        Self { costs, handy, known: FxHashMap::default() }
    }

    /// The rows onto which wagons from a track end are better pushed than run round first, one bit each.
    pub(crate) fn handy(&self, track_end: TrackEnd) -> u64 {
        self.handy.get(usize::from(track_end)).copied().unwrap_or(u64::MAX)
    }

    /// The cheapest tree that joins some rows, one bit each. Rows that nothing joins add nothing.
    pub(crate) fn cost(&mut self, rows: u64) -> f32 {
        if self.costs.is_empty() || rows == 0 {
            return 0.0;
        }
        *self.known.entry(rows).or_insert_with(|| {
            let mut left: Vec<(usize, f32)> = bits(rows).map(|row| (row, f32::INFINITY)).collect();
            let mut sum = 0.0;
            while let Some(nearest) = (0..left.len()).min_by(|&one, &other| left[one].1.total_cmp(&left[other].1)) {
                let (joined, cost) = left.swap_remove(nearest);
                sum += if cost.is_finite() { cost } else { 0.0 };
                for (row, cost) in &mut left {
                    *cost = cost.min(self.costs[joined][*row]);
                }
            }
            sum
        })
    }
}
