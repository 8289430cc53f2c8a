//! The fewest trips of all, by a search from both ends.
//!
//! The search back from the goal ignores the ways between the track ends. That makes every trip reversible, and its
//! distances lower bounds for the search forward, which obeys them.

use rustc_hash::FxHashMap;

use crate::beam::{Node, key, trace};
use crate::budget::{Budget, Stopped};
use crate::model::Model;
use crate::roles::Role;
use crate::state::{END, START, State, TrackEnd, Trip, row_of};
use crate::trips::{Ground, Line};

/// Each of the two searches gives up when it holds about this much.
const MOST_BYTES: usize = 80 << 20;
const BYTES_BESIDE_STATE: usize = 40;
const FIRST_ROUND_STATES: usize = 2000;
const MOST_TRIES_FOR_GOALS: usize = 200_000;

/// Stands for where the wagons are, whichever track end the train is at.
fn layout_key(state: &[u8]) -> u64 {
    key(&state[..state.len() - 1])
}

/// Lists every layout that meets the task.
struct Goals<'a> {
    model: &'a Model<'a>,
    rooms_m: Vec<f64>,
    /// By kind.
    unplaced: Vec<usize>,
    /// The layout so far.
    cells: Vec<u8>,
    /// Those that are whole, one after another.
    found: Vec<u8>,
    tries_left: usize,
}

impl Goals<'_> {
    /// Goes on filling a row that begins at `start` among the cells. None if there are too many layouts.
    fn fill(&mut self, row: usize, start: usize) -> Option<()> {
        self.tries_left = self.tries_left.checked_sub(1)?;
        let model = self.model;
        let Some(room_m) = self.rooms_m.get(row) else {
            if self.unplaced.iter().all(|&count| count == 0) {
                self.found.extend(self.cells.iter().chain([&START]));
            }
            return Some(());
        };
        let (run, ranks) = (&self.cells[start..], &model.rows[row].ranks);
        let placed = run.iter().filter(|&&wagon| matches!(model.kind(wagon).role, Role::InOrder { .. })).count();
        let spare_m = room_m - model.length_m(run) + 0.01;
        if model.is_in_order(row, run) {
            self.cells.push(END);
            self.fill(row + 1, self.cells.len())?;
            self.cells.pop();
        }
        for (index, kind) in model.kinds.iter().enumerate() {
            let may_follow = match kind.role {
                Role::InOrder { row: home, rank } => home == row && ranks.get(placed) == Some(&rank),
                role => role.row().is_none_or(|home| home == row) && (placed == 0 || placed == ranks.len()),
            };
            if may_follow && self.unplaced[index] > 0 && kind.length_m <= spare_m {
                self.unplaced[index] -= 1;
                self.cells.push(index as u8);
                self.fill(row, start)?;
                self.cells.pop();
                self.unplaced[index] += 1;
            }
        }
        Some(())
    }
}

/// The layouts nearest to the goal.
struct Surroundings {
    trips: FxHashMap<u64, u8>,
    /// Those whose neighbours are yet to be added, from `next` on, one after another.
    queue: Vec<u8>,
    next: usize,
    /// Any layout that is not known takes at least so many trips.
    beyond: usize,
}

impl Surroundings {
    fn new(Ground { model, reach, .. }: &Ground) -> Self {
        let room_m = |row: usize| if reach.is_usable(model, row) { model.rows[row].room_m } else { 0.0 };
        let mut goals = Goals {
            model,
            rooms_m: (0..model.rows.len()).map(room_m).collect(),
            unplaced: vec![0; model.kinds.len()],
            cells: vec![END],
            found: Vec::new(),
            tries_left: MOST_TRIES_FOR_GOALS,
        };
        for wagon in model.wagons() {
            goals.unplaced[usize::from(wagon)] += 1;
        }
        // A wagon may be taken from where it may not be left, so such trips cannot be made backwards.
        let is_reversible = model.kinds.iter().all(|kind| kind.barred == 0);
        let stride = model.first_state.cells.len();
        let are_few = is_reversible && stride < 256 && goals.fill(0, 1).is_some();
        let queue = if are_few { goals.found } else { Vec::new() };
        let trips = queue.chunks(stride).map(|goal| (layout_key(goal), 0)).collect();
        Self { trips, queue, next: 0, beyond: usize::from(are_few) }
    }

    fn grow(&mut self, ground: &Ground, size: usize, budget: &mut Budget) -> Result<(), Stopped> {
        let (model, stride) = (ground.model, ground.model.first_state.cells.len());
        let track_ends: Vec<TrackEnd> =
            model.track_ends().filter(|&track_end| ground.reach.is_usable(model, row_of(track_end))).collect();
        let most_m = track_ends.iter().map(|&track_end| ground.reach.out_m(track_end)).fold(0.0, f64::max);
        let (mut line, mut state, mut next) = (Line::default(), Vec::new(), Vec::new());
        while self.beyond > 0 && self.trips.len() < size {
            let Some(queued) = self.queue.get(self.next..self.next + stride) else {
                self.beyond = usize::from(u16::MAX);
                break;
            };
            queued.clone_into(&mut state);
            let (trips, mut count) =
                (self.trips.get(&layout_key(&state)).map_or(0, |trips| trips.saturating_add(1)), 0);
            (self.next, self.beyond) = (self.next + stride, usize::from(trips));
            // The track end that led here leads to nothing new.
            for &track_end in track_ends.iter().filter(|&&track_end| track_end != state[stride - 1]) {
                line.set(model, &state, track_end);
                for keeps in line.splits(model, most_m).filter(|&keeps| keeps != line.had) {
                    line.split(&state, keeps, &mut next);
                    self.trips.entry(layout_key(&next)).or_insert_with(|| {
                        self.queue.extend(&next);
                        trips
                    });
                    count += 1;
                }
            }
            budget.spend(count)?;
        }
        Ok(())
    }

    fn least_trips(&self, model: &Model, state: &[u8]) -> usize {
        let known = self.trips.get(&layout_key(state));
        known.map_or_else(|| self.beyond.max(model.least_trips(state)), |&trips| usize::from(trips))
    }
}

enum Outcome {
    Found(Vec<Trip>),
    NoneShorter,
    TooManyStates,
}

/// What is asked of the search.
#[derive(Clone, Copy)]
pub(crate) struct Exact {
    pub fewer_than: usize,
    /// Wagons on the rows are taken to be in nobody's way, so that no plan which can be driven is missed.
    pub is_hopeful: bool,
}

impl Exact {
    fn first_state(self, model: &Model) -> State {
        let spaces = if self.is_hopeful { Vec::new() } else { model.first_state.spaces.clone() };
        State { cells: model.first_state.cells.clone(), spaces }
    }

    /// A* over no more than `size` states.
    fn forward(
        self,
        ground: &mut Ground,
        near: &Surroundings,
        size: usize,
        budget: &mut Budget,
    ) -> Result<Outcome, Stopped> {
        let (model, fewer_than) = (ground.model, self.fewer_than.min(usize::from(u8::MAX)));
        let mut state = self.first_state(model);
        let (stride, rows) = (state.cells.len(), state.spaces.len());
        // All the states, one after another.
        let mut stored = state.clone();
        let (mut nodes, mut least) = (vec![Node::default()], FxHashMap::default());
        // By the least trips of a plan through them. The latest go first, which leads straight to the goal.
        let mut open: Vec<Vec<u32>> = vec![vec![0]];
        let (mut line, mut next) = (Line::default(), Vec::new());
        while let Some(parent) = open.iter_mut().find_map(Vec::pop) {
            let (before, mut count) = (nodes[parent as usize], 1);
            stored.cells[parent as usize * stride..][..stride].clone_into(&mut state.cells);
            stored.spaces[parent as usize * rows..][..rows].clone_into(&mut state.spaces);
            if parent > 0 && state.cells[0] == END && model.least_trips(&state.cells) == 0 {
                return Ok(Outcome::Found(trace(&nodes, before)));
            } else if nodes.len() > size {
                return Ok(Outcome::TooManyStates);
            }
            let trips = before.cost as usize + 1;
            ground.visits(&state, &mut line, |ground, line, journey, splits| {
                if ground.legs.route(journey, &state.spaces).is_none() {
                    return;
                }
                for keeps in splits.filter(|&keeps| keeps != line.had) {
                    line.split(&state.cells, keeps, &mut next);
                    count += 1;
                    let at_least = trips + near.least_trips(model, &next);
                    if at_least >= fewer_than
                        || least.get(&key(&next)).is_some_and(|&known| trips >= usize::from(known))
                    {
                        continue;
                    }
                    least.insert(key(&next), trips as u8);
                    open.resize(open.len().max(at_least + 1), Vec::new());
                    open[at_least].push(nodes.len() as u32);
                    nodes.push(Node { parent, trip: line.trip(keeps), cost: trips as f32 });
                    stored.cells.extend(&next);
                    if !self.is_hopeful {
                        stored.spaces.extend(model.after_line(&state, line, line.trip(keeps)).spaces);
                    }
                }
            });
            budget.spend(count)?;
        }
        Ok(Outcome::NoneShorter)
    }

    /// The fewest trips that do the task, or none if no plan has fewer than so many. The task is not yet done.
    pub(crate) fn fewest_trips(self, ground: &mut Ground, budget: &mut Budget) -> Result<Option<Vec<Trip>>, Stopped> {
        let first = self.first_state(ground.model);
        let most = MOST_BYTES / (first.cells.len() + size_of_val(first.spaces.as_slice()) + BYTES_BESIDE_STATE);
        let (mut near, mut size) = (Surroundings::new(ground), FIRST_ROUND_STATES);
        loop {
            near.grow(ground, size, budget)?;
            match self.forward(ground, &near, size, budget)? {
                Outcome::Found(trips) => return Ok(Some(trips)),
                Outcome::NoneShorter => return Ok(None),
                Outcome::TooManyStates if size >= most => return Err(Stopped),
                Outcome::TooManyStates => size = most.min(3 * size),
            }
        }
    }
}
