//! The least that it costs to come to all the rows that still need a visit.

use rustc_hash::FxHashMap;

use crate::Aim;
use crate::legs::{Journey, Legs, Load, bits};
use crate::model::Model;
use crate::state::row_of;

/// Until it is measured, every tour is free.
#[derive(Default)]
pub(crate) struct Tours {
    /// Between each two rows, either way and by way of others.
    costs: Vec<Vec<f32>>,
    known: FxHashMap<u64, f32>,
}

impl Tours {
    /// The legs of one wagon are known already, so this asks the router nothing.
    pub(crate) fn measure(model: &Model, legs: &mut Legs) -> Self {
        let count = model.rows.len();
        let shortest = model.kinds.iter().map(|kind| kind.length_m).reduce(f64::min);
        let Some(length_m) = shortest.filter(|_| model.task.aim != Aim::Trips) else { return Self::default() };
        let mut costs = vec![vec![f32::INFINITY; count]; count];
        for from in model.track_ends() {
            for to in model.track_ends().filter(|&to| row_of(to) != row_of(from)) {
                let load = Load { length_m, is_kept_off: false };
                let cost = legs.guess(Journey { from, to, load }).map_or(f32::INFINITY, |leg| model.cost(leg, 0.0));
                let least = cost.min(costs[row_of(from)][row_of(to)]);
                (costs[row_of(from)][row_of(to)], costs[row_of(to)][row_of(from)]) = (least, least);
            }
        }
        for via in 0..count {
            for from in 0..count {
                for to in 0..count {
                    costs[from][to] = costs[from][to].min(costs[from][via] + costs[via][to]);
                }
            }
        }
        Self { costs, known: FxHashMap::default() }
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
