//! A beam search: after each trip it keeps only the most promising states.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use rustc_hash::FxHashMap;

use crate::budget::{Budget, Stopped};
use crate::estimate::{Outlook, RowGuess};
use crate::legs::Journey;
use crate::state::{State, Trip, row_of};
use crate::trips::{Ground, Line};

/// So many times the width are kept until those that cannot be made, or lead to the same state, have been weeded out.
const SURPLUS: usize = 4;
const LEAST_KEPT: usize = 32;
/// A question to the router counts as looking at so many states.
pub(crate) const STATES_PER_QUESTION: usize = 200;
/// A search gives up after so many trips that bring it no nearer to the goal.
const MOST_IDLE_LAYERS: usize = 24;

#[derive(Clone, Copy, Default)]
pub(crate) struct Node {
    /// The root is its own parent, and is first.
    pub parent: u32,
    pub trip: Trip,
    pub cost: f32,
}

/// Stands for a state's cells. Two of a search's states share one about once in a million searches.
pub(crate) fn key(cells: &[u8]) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(cells)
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
    /// How much the way to all the rows that still need a visit counts.
    pub tour_weight: f32,
    /// Nothing is kept that is reckoned at this or more.
    pub bound: f32,
    /// How many plans are wanted.
    pub plans: usize,
    /// Scores are upset by up to this much of a trip, so that searches with different seeds differ.
    pub noise: f32,
    pub seed: u64,
}

pub(crate) struct Harvest {
    /// The cheapest first.
    pub plans: Vec<Vec<Trip>>,
    /// No state was dropped for want of width, so a wider beam would find no more.
    pub was_wide_enough: bool,
}

/// A trip that might be made. Its leg is only guessed until it is good enough to be kept.
#[derive(Clone, Copy)]
struct Child {
    score: f32,
    node: Node,
    /// Its parent's place in the layer.
    place: usize,
    journey: Journey,
    work_s: f64,
    trips_left: f32,
    couplings: f32,
    is_checked: bool,
}

impl PartialEq for Child {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Child {}

impl PartialOrd for Child {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Child {
    fn cmp(&self, other: &Self) -> Ordering {
        self.score.total_cmp(&other.score)
    }
}

struct Search<'g, 'a> {
    beam: Beam,
    ground: &'g mut Ground<'a>,
    rng: fastrand::Rng,
    nodes: Vec<Node>,
    /// The best children of this layer, the worst on top.
    kept: BinaryHeap<Child>,
    finished: Vec<Node>,
    least_costs: FxHashMap<u64, f32>,
    was_wide_enough: bool,
    line: Line,
}

impl Beam {
    pub(crate) fn search(self, ground: &mut Ground, from: &State, budget: &mut Budget) -> Result<Harvest, Stopped> {
        let mut search = Search {
            beam: self,
            ground,
            rng: fastrand::Rng::with_seed(self.seed),
            nodes: vec![Node::default()],
            kept: BinaryHeap::new(),
            finished: Vec::new(),
            least_costs: FxHashMap::default(),
            was_wide_enough: true,
            line: Line::default(),
        };
        let (mut layer, mut questions) = (vec![(0, from.clone())], search.ground.legs.questions);
        let (mut least_left, mut idle_layers) = (f32::INFINITY, 0);
        while !layer.is_empty() && idle_layers < MOST_IDLE_LAYERS {
            for (place, (parent, state)) in layer.iter().enumerate() {
                let children = search.expand(state, *parent, place);
                let count = children.len() + 1;
                children.into_iter().for_each(|child| search.admit(state, child));
                let asked =
                    search.ground.legs.questions - std::mem::replace(&mut questions, search.ground.legs.questions);
                budget.spend(count + STATES_PER_QUESTION * asked)?;
            }
            let left = search.kept.iter().map(|child| child.trips_left).fold(f32::INFINITY, f32::min);
            idle_layers = if left < least_left { 0 } else { idle_layers + 1 };
            least_left = least_left.min(left);
            search.tighten_bound();
            layer = search.next_layer(&layer);
        }
        let plans = search.finished.iter().map(|&last| trace(&search.nodes, last)).collect();
        Ok(Harvest { plans, was_wide_enough: search.was_wide_enough })
    }
}

impl Search<'_, '_> {
    fn expand(&mut self, state: &State, parent: u32, place: usize) -> Vec<Child> {
        let Self { beam, ground, rng, nodes, line, .. } = self;
        let (model, so_far) = (ground.model, nodes[parent as usize].cost);
        let mut rows: Vec<RowGuess> =
            state.rows().map(|(row, run)| model.guess_row(ground.outlook(), row, run, state.spaces[row])).collect();
        let all_trips: f32 = rows.iter().map(|row| row.trips).sum();
        let all_couplings: f32 = rows.iter().map(|row| row.coupling).sum();
        let (mut children, mut run) = (Vec::new(), Vec::new());
        ground.visits(state, line, |ground, line, journey, splits| {
            let Some(leg) = ground.legs.guess(journey, &state.spaces) else { return };
            let (row, Ground { reach, tours, .. }) = (row_of(line.track_end), ground);
            let others = rows.iter().enumerate().filter(|(other, _)| *other != row);
            let visits = others.fold(1 << row, |visits, (_, guess)| visits | guess.visits);
            let before = rows[row];
            let is_natural = |keeps: usize| {
                let (last, next) = (line.wagons[keeps - 1], line.wagons[keeps]);
                let most_m = model.home(last).map_or(f64::INFINITY, |home| reach.in_m(home));
                let may_be_cover = model.needs_cover && line.had == 0 && keeps <= 3;
                !model.belong_together(last, next)
                    || may_be_cover
                    || (line.lengths_m[keeps]..line.lengths_m[keeps + 1]).contains(&most_m)
            };
            let is_tried = |&keeps: &usize| {
                keeps != line.had
                    && (beam.every_split || keeps == splits.start || keeps + 1 == splits.end || is_natural(keeps))
            };
            for keeps in splits.clone().filter(is_tried) {
                run.clear();
                line.add_row(keeps, &mut run);
                rows[row] = model.guess_row(
                    Outlook { reach, tours },
                    row,
                    &run,
                    model.space_after(state.spaces[row], line, line.trip(keeps)),
                );
                let train_trips =
                    model.guess_train(Outlook { reach, tours }, line.track_end, &line.wagons[..keeps], &rows);
                let (trip, trips_left) = (line.trip(keeps), all_trips - before.trips + rows[row].trips + train_trips);
                let work_s = model.work_s(state.spaces[row], line, trip);
                let node = Node { parent, trip, cost: so_far + model.cost(leg, work_s) };
                let couplings = all_couplings - before.coupling + rows[row].coupling;
                let tour = tours.cost(visits | rows[row].visits | model.homes(&line.wagons[..keeps]));
                let score = node.cost
                    + couplings
                    + beam.tour_weight * tour
                    + (trips_left + beam.noise * rng.f32()) * beam.trip_cost;
                children.push(Child { score, node, place, journey, work_s, trips_left, couplings, is_checked: false });
            }
            rows[row] = before;
        });
        children
    }

    /// Puts a child's real leg in place of the guessed one. None if it cannot be made, or costs too much.
    fn checked(&mut self, mut child: Child, parent: &State) -> Option<Child> {
        let leg = self.ground.legs.between(child.journey, &parent.spaces)?;
        let cost = self.nodes[child.node.parent as usize].cost + self.ground.model.cost(leg, child.work_s);
        child.score += cost - child.node.cost;
        (child.node.cost, child.is_checked) = (cost, true);
        (cost + child.couplings < self.beam.bound).then_some(child)
    }

    fn admit(&mut self, state: &State, child: Child) {
        let model = self.ground.model;
        if child.node.cost + child.couplings >= self.beam.bound {
            return;
        }
        let may_finish = child.node.trip.keeps == 0 && child.trips_left < 0.5;
        if may_finish && model.least_trips(&model.after(state, child.node.trip).cells) == 0 {
            let finished = self.checked(child, state);
            self.finished.extend(finished.map(|child| child.node));
        } else if self.kept.len() < SURPLUS * self.beam.width + LEAST_KEPT {
            self.kept.push(child);
        } else if let Some(mut worst) = self.kept.peek_mut() {
            self.was_wide_enough = false;
            if child < *worst {
                *worst = child;
            }
        }
    }

    fn tighten_bound(&mut self) {
        self.finished.sort_by(|one, other| one.cost.total_cmp(&other.cost));
        self.finished.truncate(self.beam.plans);
        if let (Some(best), Some(last)) = (self.finished.first(), self.finished.last()) {
            let has_enough = self.finished.len() == self.beam.plans;
            self.beam.bound = self.beam.bound.min(if has_enough { last.cost } else { 1.1 * best.cost });
        }
    }

    fn next_layer(&mut self, layer: &[(u32, State)]) -> Vec<(u32, State)> {
        let mut open: BinaryHeap<Reverse<Child>> = self.kept.drain().map(Reverse).collect();
        let mut next = Vec::new();
        while next.len() < self.beam.width
            && let Some(Reverse(child)) = open.pop()
        {
            let parent = &layer[child.place].1;
            if !child.is_checked {
                open.extend(self.checked(child, parent).map(Reverse));
                continue;
            }
            let state = self.ground.model.after(parent, child.node.trip);
            let least = self.least_costs.entry(key(&state.cells)).or_insert(f32::INFINITY);
            if child.node.cost < *least {
                *least = child.node.cost;
                next.push((self.nodes.len() as u32, state));
                self.nodes.push(child.node);
            }
        }
        self.was_wide_enough &= open.is_empty();
        next
    }
}
