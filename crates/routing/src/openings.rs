//! The first moves of a train that starts across switches.
//!
//! Elsewhere a train reverses only at a switch that it has just run through, and chooses its track beyond. At the
//! start it may also reverse at a switch under it, where the track beyond is the one it lies on; and then again at
//! another. These zigzags are few, so they are all listed before the search begins.

use polureis_yard::{EPSILON_M, Lead, NodeId};
use rustc_hash::FxHashMap;

use crate::corridor::{Corridor, Rules};
use crate::network::Way;
use crate::room::{Reach, RoomFinder};
use crate::{Barrier, Cause, Placement};

/// A half-trip within its corridor.
#[derive(Clone, Debug)]
pub(crate) struct Leg {
    pub corridor: Corridor,
    pub stop_m: f64,
    pub lead: Lead,
    pub clears: Option<NodeId>,
}

/// A train about to move off along a corridor.
#[derive(Clone, Debug)]
pub(crate) struct Opening {
    pub done: Vec<Leg>,
    pub corridor: Corridor,
    pub lead: Lead,
    pub cost: f64,
    /// The barriers broken so far by a lenient search.
    pub causes: Vec<Cause>,
    /// The corridor's ways before this one were chosen freely, so no reversal among them gains anything.
    first_forced: usize,
}

/// The price that a lenient search pays for a broken barrier. A lasting fault of the layout costs more than what
/// stands or is closed today, and a small shortfall less than a large one.
pub(crate) fn price(cause: &Cause) -> f64 {
    const PASSING: f64 = 1e7;
    match *cause {
        Cause::NoRoomToReverse { short_m, barrier: Barrier::End { .. }, .. }
        | Cause::Blocked(Barrier::OwnTail { short_m, .. }) => 2.5 * PASSING + short_m * 1e3,
        Cause::NoRoomToReverse { short_m, .. } => 1.2 * PASSING + short_m * 1e3,
        _ => PASSING,
    }
}

/// The cause when `reach` is all the room there is beyond the node at which `first` starts.
pub(crate) fn no_room(rules: &Rules, first: Way, reach: Reach) -> Cause {
    match reach.barrier {
        Barrier::End { .. } | Barrier::Standing { .. } | Barrier::Fouled { .. } => Cause::NoRoomToReverse {
            switch: rules.network.start(first),
            edge: rules.network.way(first).stretch.0[0].edge,
            train_m: rules.train_m,
            short_m: rules.out_m(first) - reach.length_m,
            barrier: reach.barrier,
        },
        barrier => Cause::Blocked(barrier),
    }
}

pub(crate) fn openings(rules: &Rules, finder: &mut RoomFinder, train: &Placement) -> Vec<Opening> {
    let start = |lead: Lead| {
        let (held, head_m) = train.held(lead);
        let cost = if train.last_lead == Some(lead.opposite()) { rules.weights.change_of_direction } else { 0.0 };
        let corridor = rules.corridor(&held, head_m);
        Opening { done: Vec::new(), corridor, lead, cost, causes: Vec::new(), first_forced: 0 }
    };
    let mut openings = vec![start(Lead::Locomotive), start(Lead::Wagons)];
    let mut least_costs: FxHashMap<(Vec<Way>, Lead), f64> = FxHashMap::default();
    let mut next = 0;
    while let Some(opening) = openings.get(next) {
        let pivots = opening.first_forced + 1..opening.corridor.ways.len();
        let turned: Vec<_> = pivots.flat_map(|pivot| reverse_at(rules, finder, opening, pivot)).collect();
        for opening in turned {
            let least = least_costs.entry((opening.corridor.ways.clone(), opening.lead)).or_insert(f64::INFINITY);
            if opening.cost < *least {
                *least = opening.cost;
                openings.push(opening);
            }
        }
        next += 1;
    }
    openings
}

/// Runs the tail clear of the node at which the corridor's way `pivot` starts, and turns round.
fn reverse_at(rules: &Rules, finder: &mut RoomFinder, opening: &Opening, pivot: usize) -> Vec<Opening> {
    let Corridor { ways, head_m } = &opening.corridor;
    let pivot_m = rules.length_m(&ways[..pivot]);
    let (stop_m, end_m) = (pivot_m + rules.out_m(ways[pivot]), rules.length_m(ways));
    let turns =
        rules.network.link(ways[pivot - 1], ways[pivot]).is_some_and(|link| rules.may_reverse(ways[pivot - 1], link));
    if !turns || stop_m <= head_m + EPSILON_M {
        return Vec::new();
    }
    let last = ways[ways.len() - 1];
    let rooms = match rules.barrier_ahead(&opening.corridor) {
        Some((at_m, barrier)) if at_m < stop_m - EPSILON_M => Err(Reach { length_m: at_m - end_m, barrier }),
        _ if stop_m <= end_m + EPSILON_M => Ok(vec![Vec::new()]),
        _ => {
            finder.find(last, &rules.network.way(last).links, stop_m - end_m, &rules.cooldown_at_end(&opening.corridor))
        }
    };
    let (rooms, cause) = match rooms {
        Ok(rooms) => (rooms, None),
        Err(reach) if rules.lenient => {
            let reach = Reach { length_m: end_m - pivot_m + reach.length_m, ..reach };
            (vec![Vec::new()], Some(no_room(rules, ways[pivot], reach)))
        }
        Err(_) => return Vec::new(),
    };
    let turn = |room: Vec<Way>| {
        let out = Corridor { ways: [ways.as_slice(), &room].concat(), head_m: *head_m };
        let cost = rules.cost(&out.ways, *head_m, stop_m) + rules.weights.reversal + cause.as_ref().map_or(0.0, price);
        let corridor = rules.corridor_back(&out.ways[pivot..]);
        let leg = Leg { corridor: out, stop_m, lead: opening.lead, clears: Some(rules.network.start(ways[pivot])) };
        Opening {
            done: opening.done.iter().cloned().chain([leg]).collect(),
            corridor,
            lead: opening.lead.opposite(),
            cost: opening.cost + cost,
            causes: opening.causes.iter().chain(&cause).cloned().collect(),
            first_forced: room.len(),
        }
    };
    rooms.into_iter().map(turn).collect()
}
