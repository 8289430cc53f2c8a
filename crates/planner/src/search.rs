//! Three ways to find a sequence of trips: a rule of thumb, a beam, and an exact search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use rustc_hash::FxHashMap;

use crate::Aim;
use crate::legs::Legs;
use crate::model::{Door, Model, runs};
use crate::trips::{Trip, after};

/// The exact search gives up at this many states, which take about 250 MB.
const MOST_STATES: usize = 3_000_000;

/// Trips, and what they are reckoned to cost.
pub(crate) type Found = (Vec<Trip>, f32);

/// The work allowed has run out.
pub(crate) struct Stopped;

/// Is told how many states have just been looked at, and says whether to go on.
pub(crate) type Spend<'a> = &'a mut dyn FnMut(usize) -> Result<(), Stopped>;

#[derive(Clone, Copy, Default)]
struct Node {
    parent: u32,
    trip: Trip,
    cost: f32,
    time_s: f32,
}

/// Stands for a state. Two of a search's states share one about once in a million searches.
fn key(state: &[u8]) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(state)
}

fn trace(nodes: &[Node], last: Node) -> Found {
    let chain = std::iter::successors(Some(last), |node| (node.parent != 0).then(|| nodes[node.parent as usize]));
    let mut trips: Vec<Trip> = chain.map(|node| node.trip).collect();
    trips.reverse();
    (trips, last.cost)
}

/// Pulls a row, and drops each cut where it belongs. Wagons with no goal go back. It knows nothing of order.
pub(crate) fn by_rule_of_thumb(model: &Model, legs: &mut Legs) -> Option<Found> {
    let (mut state, mut trips, mut cost, mut pulled) = (model.first_state.clone(), Vec::new(), 0.0, 0);
    while model.least_trips(&state) > 0 {
        let all: Vec<&[u8]> = runs(&state).collect();
        let home = |wagon: &u8| model.kind(*wagon).role.row().unwrap_or(pulled);
        let misses = |trip: Trip| {
            let (row, keeps) = (usize::from(trip.door / 2), usize::from(trip.keeps));
            let Some(tip) = all[0].last() else {
                let disorder = model.disorder(row, all[row + 1]);
                return disorder.lifted.checked_sub(keeps).filter(|_| usize::from(trip.door % 2) == disorder.end);
            };
            let cut = all[0].iter().rev().take_while(|wagon| home(wagon) == home(tip)).count();
            (row == home(tip) && keeps == all[0].len() - cut).then_some(0)
        };
        let mut options = Vec::new();
        model.trips(legs, &state, true, |trip, price, _| {
            options.extend(misses(trip).map(|misses| (misses, trip, price)))
        });
        let (_, trip, price) = options
            .into_iter()
            .min_by(|one, other| one.0.cmp(&other.0).then(one.2.time_s.total_cmp(&other.2.time_s)))?;
        pulled = if all[0].is_empty() { usize::from(trip.door / 2) } else { pulled };
        (state, cost) = (after(&state, trip), cost + price.cost);
        trips.push(trip);
        (trips.len() <= 4 * state.len()).then_some(())?;
    }
    Some((trips, cost))
}

/// Keeps the `width` most promising states after each trip. Finds nothing that is reckoned at `bound` or more.
pub(crate) fn beam(
    model: &Model,
    legs: &mut Legs,
    width: usize,
    mut bound: f32,
    spend: Spend,
) -> Result<Option<Found>, Stopped> {
    let (mut nodes, mut layer) = (vec![Node::default()], vec![(0, model.first_state.clone())]);
    let (mut best, mut seen) = (None, FxHashMap::<u64, f32>::default());
    let (mut offered_cost, mut offers) = (0.0, 0.0);
    for _ in 0..40 + 4 * model.guess(&model.first_state) as usize {
        let mut children: Vec<(f32, Node, usize)> = Vec::new();
        for (place, (parent, state)) in layer.iter().enumerate() {
            let (before, count) = (nodes[*parent as usize], children.len());
            model.trips(legs, state, false, |trip, price, next| {
                let node = Node {
                    parent: *parent,
                    trip,
                    cost: before.cost + price.cost,
                    time_s: before.time_s + price.time_s,
                };
                (offered_cost, offers) = (offered_cost + f64::from(price.cost), offers + 1.0);
                let guess = model.guess(next);
                if node.cost < bound && guess <= 2.0 && model.least_trips(next) == 0 {
                    (bound, best) = (node.cost, Some(node));
                } else if node.cost < bound {
                    children.push((guess, node, place));
                }
            });
            spend(1 + children.len() - count)?;
        }
        let trip_cost = (offered_cost / offers) as f32;
        let tie_break = if model.aim == Aim::Trips { 1e-5 } else { 0.0 };
        children.iter_mut().for_each(|child| child.0 = child.1.cost + child.0 * trip_cost + child.1.time_s * tie_break);
        if children.len() > 16 * width {
            children.select_nth_unstable_by(16 * width, |one, other| one.0.total_cmp(&other.0));
            children.truncate(16 * width);
        }
        children.sort_by(|one, other| one.0.total_cmp(&other.0));
        let fresh = children.into_iter().filter_map(|(_, node, place)| {
            let state = after(&layer[place].1, node.trip);
            let least = seen.entry(key(&state)).or_insert(f32::INFINITY);
            (node.cost < *least).then(|| {
                *least = node.cost;
                nodes.push(node);
                (nodes.len() as u32 - 1, state)
            })
        });
        layer = fresh.take(width).collect();
        if layer.is_empty() {
            break;
        }
    }
    Ok(best.map(|last| trace(&nodes, last)))
}

/// The cheapest trips of all, or none if nothing is reckoned below `bound`.
pub(crate) fn exact(model: &Model, legs: &mut Legs, bound: f32, spend: Spend) -> Result<Option<Found>, Stopped> {
    let (stride, per_trip) = (model.first_state.len(), f32::from(model.aim == Aim::Trips));
    let (mut nodes, mut states) = (vec![Node::default()], model.first_state.clone());
    let mut least = FxHashMap::<u64, f32>::default();
    // The bits of a float that is not negative sort as the float does.
    let mut open = BinaryHeap::from([Reverse((0_u32, 0_u32))]);
    while let Some(Reverse((_, parent))) = open.pop() {
        let (before, count) = (nodes[parent as usize], nodes.len());
        let state = states[parent as usize * stride..][..stride].to_vec();
        if model.least_trips(&state) == 0 {
            return Ok(Some(trace(&nodes, before)));
        } else if least.get(&key(&state)).is_some_and(|&cost| cost < before.cost) {
            continue;
        }
        model.trips(legs, &state, true, |trip, price, next| {
            let cost = before.cost + price.cost;
            let known = least.entry(key(next)).or_insert(f32::INFINITY);
            if cost < *known {
                *known = cost;
                let at_least = cost + per_trip * model.least_trips(next) as f32;
                if at_least < bound {
                    open.push(Reverse((at_least.to_bits(), nodes.len() as u32)));
                    nodes.push(Node { parent, trip, cost, time_s: 0.0 });
                    states.extend(next);
                }
            }
        });
        spend(1 + nodes.len() - count)?;
        (least.len() < MOST_STATES).then_some(()).ok_or(Stopped)?;
    }
    Ok(None)
}

/// The door that the train is at after these trips, and the length of its wagons.
pub(crate) fn departure(model: &Model, trips: &[Trip]) -> (Door, f64) {
    let state = trips.iter().fold(model.first_state.clone(), |state, &trip| after(&state, trip));
    (state[state.len() - 1], model.length_m(runs(&state).next().unwrap_or_default()))
}
