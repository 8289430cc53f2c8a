//! A beam search: after each trip it keeps only the most promising states.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use rustc_hash::FxHashMap;

use crate::Aim;
use crate::budget::{Budget, Stopped};
use crate::estimate::RowGuess;
use crate::model::{Trip, row_of, runs};
use crate::trips::{Ground, Line};

/// So many times the width are kept until those that lead to the same state have been weeded out.
const SURPLUS: usize = 6;
/// Among plans with as many trips, a second weighs this much of a trip.
const TIE_BREAK_PER_S: f32 = 1e-5;

#[derive(Clone, Copy, Default)]
pub(crate) struct Node {
    /// The root is its own parent, and is first.
    pub parent: u32,
    pub trip: Trip,
    pub cost: f32,
}

/// Stands for a state. Two of a search's states share one about once in a million searches.
pub(crate) fn key(state: &[u8]) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(state)
}

/// The trips up to a node that is not the root.
pub(crate) fn trace(nodes: &[Node], last: Node) -> Vec<Trip> {
    let chain = std::iter::successors(Some(last), |node| (node.parent != 0).then(|| nodes[node.parent as usize]));
    let mut trips: Vec<Trip> = chain.map(|node| node.trip).collect();
    trips.reverse();
    trips
}

#[derive(Clone, Copy)]
pub(crate) struct Beam {
    pub width: usize,
    /// Otherwise wagons that belong together stay together, as far as the room allows.
    pub every_split: bool,
    /// What a trip still to be made is taken to cost, beside its coupling.
    pub trip_cost: f32,
    /// Nothing is kept that is reckoned at this or more.
    pub bound: f32,
}

pub(crate) struct Harvest {
    /// The cheapest first.
    pub plans: Vec<Vec<Trip>>,
    /// No state was dropped for want of width, so a wider beam would find no more.
    pub was_wide_enough: bool,
}

struct Child {
    score: f32,
    node: Node,
    /// Its parent's place in the layer.
    place: usize,
}

/// Keeps the best, and returns the score that any other must beat.
fn thin(children: &mut Vec<Child>, count: usize) -> f32 {
    let worst = children.select_nth_unstable_by(count, |one, other| one.score.total_cmp(&other.score)).1.score;
    children.truncate(count);
    worst
}

impl Beam {
    /// Offers each trip from a state with its cost, the trips that are guessed to remain, and the cost of their couplings.
    fn expand(&self, ground: &mut Ground, state: &[u8], mut offer: impl FnMut(Trip, f32, f32, f32)) {
        let (model, mut run) = (ground.model, Vec::new());
        let guess = |(row, run)| model.guess_row(&ground.reach, row, run);
        let mut rows: Vec<RowGuess> = runs(state).skip(1).enumerate().map(guess).collect();
        let all_trips: f32 = rows.iter().map(|row| row.trips).sum();
        let couplings: f32 = rows.iter().map(|row| row.coupling).sum();
        ground.visits(state, &mut Line::default(), |reach, line, leg, splits| {
            let (row, before) = (row_of(line.track_end), rows[row_of(line.track_end)]);
            let is_natural = |keeps: usize| {
                let (last, next) = (line.wagons[keeps - 1], line.wagons[keeps]);
                let most_m = model.home(last).map_or(f64::INFINITY, |home| reach.in_m[home]);
                !model.belong_together(last, next)
                    || (line.lengths_m[keeps]..line.lengths_m[keeps + 1]).contains(&most_m)
            };
            let is_tried = |&keeps: &usize| {
                keeps != line.had
                    && (self.every_split || keeps == splits.start || keeps + 1 == splits.end || is_natural(keeps))
            };
            for keeps in splits.clone().filter(is_tried) {
                run.clear();
                line.add_row(keeps, &mut run);
                rows[row] = model.guess_row(reach, row, &run);
                let train_trips = model.guess_train(reach, line.track_end, &line.wagons[..keeps], &rows);
                let time_s = model.time_s(leg, line, keeps);
                let tie_break = if model.task.aim == Aim::Trips { TIE_BREAK_PER_S * time_s as f32 } else { 0.0 };
                let remaining = all_trips - before.trips + rows[row].trips + train_trips;
                offer(
                    line.trip(keeps),
                    model.cost(leg, time_s) + tie_break,
                    remaining,
                    couplings - before.coupling + rows[row].coupling,
                );
            }
            rows[row] = before;
        });
    }

    /// Finds up to `wanted` plans.
    pub(crate) fn search(
        mut self,
        ground: &mut Ground,
        wanted: usize,
        budget: &mut Budget,
    ) -> Result<Harvest, Stopped> {
        let (model, kept) = (ground.model, SURPLUS * self.width);
        let (mut nodes, mut layer) = (vec![Node::default()], vec![(0, model.first_state.clone())]);
        let (mut finished, mut seen, mut was_wide_enough) = (Vec::<Node>::new(), FxHashMap::default(), true);
        let mut layers_left = 30 + 4 * model.wagons().len();
        while !layer.is_empty() && layers_left > 0 {
            let (mut children, mut worst) = (Vec::new(), f32::INFINITY);
            for (place, (parent, state)) in layer.iter().enumerate() {
                let (before, mut count) = (nodes[*parent as usize].cost, 1);
                self.expand(ground, state, |trip, cost, remaining, couplings| {
                    let node = Node { parent: *parent, trip, cost: before + cost };
                    let score = node.cost + couplings + remaining * self.trip_cost;
                    count += 1;
                    if node.cost + couplings >= self.bound {
                        return;
                    }
                    if trip.keeps == 0 && remaining < 0.5 && model.least_trips(&model.after(state, trip)) == 0 {
                        finished.push(node);
                    } else if score < worst {
                        children.push(Child { score, node, place });
                    }
                });
                if children.len() > 2 * kept {
                    (worst, was_wide_enough) = (thin(&mut children, kept), false);
                }
                budget.spend(count)?;
            }
            finished.sort_by(|one, other| one.cost.total_cmp(&other.cost));
            finished.truncate(wanted);
            if let (Some(best), Some(last)) = (finished.first(), finished.last()) {
                self.bound = self.bound.min(if finished.len() == wanted { last.cost } else { 1.1 * best.cost });
            }
            children.sort_by(|one, other| one.score.total_cmp(&other.score));
            let fresh = children.into_iter().filter_map(|Child { node, place, .. }| {
                let state = model.after(&layer[place].1, node.trip);
                let least = seen.entry(key(&state)).or_insert(f32::INFINITY);
                (node.cost < *least).then(|| {
                    *least = node.cost;
                    nodes.push(node);
                    (nodes.len() as u32 - 1, state)
                })
            });
            let next: Vec<_> = fresh.take(self.width).collect();
            was_wide_enough &= next.len() < self.width;
            (layer, layers_left) = (next, layers_left - 1);
        }
        Ok(Harvest { plans: finished.into_iter().map(|last| trace(&nodes, last)).collect(), was_wide_enough })
    }
}
