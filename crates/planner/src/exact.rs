//! The fewest trips of all, by a search from both ends.
//!
//! The search back from the goal ignores the ways between the track ends. That makes every trip reversible, and its
//! distances lower bounds for the search forward, which obeys them.

use rustc_hash::FxHashMap;

use crate::beam::{Node, key, trace};
use crate::budget::{Budget, Stopped};
use crate::model::{END, Model, Role, START, TrackEnd, Trip, row_of};
use crate::trips::{Ground, Line};

/// Each of the two searches gives up when it holds about this much.
const MOST_BYTES: usize = 110 << 20;
const BYTES_BESIDE_STATE: usize = 40;
const FIRST_ROUND_STATES: usize = 2000;
const MOST_TRIES_FOR_GOALS: usize = 200_000;

/// Stands for where the wagons are, whichever track end the train is at.
fn layout_key(state: &[u8]) -> u64 {
    key(&state[..state.len() - 1])
}

/// Adds every state that meets the task and begins with `state`, whose last row starts at `row_start`.
/// None if there are too many.
fn add_goals(
    (model, rooms_m): (&Model, &[f64]),
    (state, unplaced): (&mut Vec<u8>, &mut [usize]),
    (row, row_start): (usize, usize),
    (goals, tries): (&mut Vec<u8>, &mut usize),
) -> Option<()> {
    *tries = tries.checked_sub(1)?;
    let Some(room_m) = rooms_m.get(row) else {
        if unplaced.iter().all(|&count| count == 0) {
            goals.extend(state.iter().chain([&START]));
        }
        return Some(());
    };
    let run = &state[row_start..];
    let placed = run.iter().filter(|&&wagon| matches!(model.kind(wagon).role, Role::InOrder { .. })).count();
    let spare_m = room_m - model.length_m(run) + 0.01;
    if model.is_in_order(row, run) {
        state.push(END);
        let next = (row + 1, state.len());
        add_goals((model, rooms_m), (state, unplaced), next, (goals, tries))?;
        state.pop();
    }
    for (index, kind) in model.kinds.iter().enumerate() {
        let may_follow = match kind.role {
            Role::InOrder { row: home, place } => home == row && place == placed,
            role => role.row().is_none_or(|home| home == row) && (placed == 0 || placed == model.rows[row].in_order),
        };
        if may_follow && unplaced[index] > 0 && kind.length_m <= spare_m {
            unplaced[index] -= 1;
            state.push(index as u8);
            add_goals((model, rooms_m), (state, unplaced), (row, row_start), (goals, tries))?;
            state.pop();
            unplaced[index] += 1;
        }
    }
    Some(())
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
        let rooms_m: Vec<f64> = (0..model.rows.len()).map(room_m).collect();
        let (mut unplaced, mut goals, mut tries) = (vec![0; model.kinds.len()], Vec::new(), MOST_TRIES_FOR_GOALS);
        model.wagons().into_iter().for_each(|wagon| unplaced[usize::from(wagon)] += 1);
        let are_few = model.first_state.len() < 256
            && add_goals((model, &rooms_m), (&mut vec![END], &mut unplaced), (0, 1), (&mut goals, &mut tries))
                .is_some();
        let queue = if are_few { goals } else { Vec::new() };
        let trips = queue.chunks(model.first_state.len()).map(|goal| (layout_key(goal), 0)).collect();
        Self { trips, queue, next: 0, beyond: usize::from(are_few) }
    }

    fn grow(&mut self, ground: &Ground, size: usize, budget: &mut Budget) -> Result<(), Stopped> {
        let (model, stride) = (ground.model, ground.model.first_state.len());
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

/// A* over no more than `size` states.
fn forward(
    ground: &mut Ground,
    near: &Surroundings,
    (fewer_than, size): (usize, usize),
    budget: &mut Budget,
) -> Result<Outcome, Stopped> {
    let (model, stride) = (ground.model, ground.model.first_state.len());
    let (mut nodes, mut states, mut least) = (vec![Node::default()], model.first_state.clone(), FxHashMap::default());
    // By the least trips of a plan through them. The latest go first, which leads straight to the goal.
    let mut open: Vec<Vec<u32>> = vec![vec![0]];
    let (mut line, mut state, mut next) = (Line::default(), Vec::new(), Vec::new());
    while let Some(parent) = open.iter_mut().find_map(Vec::pop) {
        let (before, mut count) = (nodes[parent as usize], 1);
        states[parent as usize * stride..][..stride].clone_into(&mut state);
        if parent > 0 && state[0] == END && model.least_trips(&state) == 0 {
            return Ok(Outcome::Found(trace(&nodes, before)));
        } else if nodes.len() > size {
            return Ok(Outcome::TooManyStates);
        }
        let trips = before.cost as usize + 1;
        ground.visits(&state, &mut line, |_, line, _, splits| {
            for keeps in splits.filter(|&keeps| keeps != line.had) {
                line.split(&state, keeps, &mut next);
                count += 1;
                let at_least = trips + near.least_trips(model, &next);
                if at_least < fewer_than && least.get(&key(&next)).is_none_or(|&known| trips < usize::from(known)) {
                    least.insert(key(&next), trips as u8);
                    open.resize(open.len().max(at_least + 1), Vec::new());
                    open[at_least].push(nodes.len() as u32);
                    nodes.push(Node { parent, trip: line.trip(keeps), cost: trips as f32 });
                    states.extend(&next);
                }
            }
        });
        budget.spend(count)?;
    }
    Ok(Outcome::NoneShorter)
}

/// The fewest trips that do the task, or none if no plan has fewer than so many. The task is not yet done.
pub(crate) fn fewest_trips(
    ground: &mut Ground,
    fewer_than: usize,
    budget: &mut Budget,
) -> Result<Option<Vec<Trip>>, Stopped> {
    let most = MOST_BYTES / (ground.model.first_state.len() + BYTES_BESIDE_STATE);
    let (mut near, mut size) = (Surroundings::new(ground), FIRST_ROUND_STATES);
    loop {
        near.grow(ground, size, budget)?;
        match forward(ground, &near, (fewer_than.min(usize::from(u8::MAX)), size), budget)? {
            Outcome::Found(trips) => return Ok(Some(trips)),
            Outcome::NoneShorter => return Ok(None),
            Outcome::TooManyStates if size >= most => return Err(Stopped),
            Outcome::TooManyStates => size = most.min(3 * size),
        }
    }
}
