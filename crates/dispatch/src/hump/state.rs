//! The yard between two turns of the hump, and the reception of trains.

use std::ops::Range;

use super::sorting::Siding;
use super::{Model, Plan, Reception, Score, Task};

/// A car on a sorting track. The limits of a task keep both within 16 bits, and a small state is quick to copy.
#[derive(Clone, Copy, Default)]
pub(super) struct Spot {
    pub car: u16,
    pub track: u16,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Visit {
    /// None until it is received.
    pub track: Option<usize>,
    pub received_min: f64,
    /// When its wagons have been closed up.
    pub sorted_min: f64,
}

#[derive(Clone)]
pub(super) struct State {
    /// By track. An arrival track is never free while its train's turn is unknown.
    pub track_free_min: Vec<f64>,
    pub sidings: Vec<Siding>,
    /// When each locomotive is free, and the hump at which it then is.
    pub locomotives: Vec<(f64, usize)>,
    /// By hump: the last train, and when it had all gone over.
    pub last_pushed: [Option<(usize, f64)>; Task::MOST_HUMP_TRACKS],
    pub hump_free_min: f64,
    pub visits: Vec<Visit>,
    /// How many trains have a track, in arrival order.
    received: usize,
    /// The set of trains that have been humped.
    pub humped: u64,
    /// Each destination has a region, which is filled in the order of accumulation.
    pub spots: Vec<Spot>,
    /// By destination: the spots that have not left.
    pub waiting: Vec<Range<usize>>,
    /// The set of places in [`Model::slots`] that are neither sent nor lost.
    pub open_slots: u128,
    /// By line of the shift task.
    pub sent: Vec<u32>,
    /// Each figure only grows, so it bounds that of any plan that goes on from here.
    pub score: Score,
    /// Kept only for a plan that will be shown.
    pub record: Option<Box<Plan>>,
}

impl Model {
    pub(super) fn start(&self, record: Option<Box<Plan>>) -> State {
        let (task, mut filled) = (&self.task, 0);
        let region = |destination| {
            let first = filled;
            filled += self.cars.iter().filter(|car| car.destination == destination).count();
            first..first
        };
        let ready_min = task.locomotives.iter().map(|at| at.ready_min.unwrap_or(0.0).max(task.start_min));
        let mut state = State {
            track_free_min: vec![f64::NEG_INFINITY; task.tracks.len()],
            sidings: vec![Siding::default(); task.tracks.len()],
            locomotives: ready_min.zip((0..self.hump_tracks.len()).cycle()).collect(),
            last_pushed: Default::default(),
            hump_free_min: task.start_min,
            visits: vec![Visit::default(); task.trains.len()],
            received: 0,
            humped: 0,
            spots: vec![Spot::default(); self.cars.len()],
            waiting: (0..self.destinations.len()).map(region).collect(),
            open_slots: (1 << self.slots.len()) - 1,
            sent: vec![0; task.shift_task.len()],
            score: Score::default(),
            record,
        };
        for (track, cars) in self.accumulated.iter().enumerate() {
            for (index, car) in cars.clone().zip(&self.cars[cars.clone()]) {
                state.sidings[track].take(car.destination, 1, car.length_m);
                state.line_up(car.destination, index..index + 1, track);
            }
        }
        self.receive(&mut state);
        state
    }

    /// Gives tracks to trains in arrival order, each the one that is free first. Of several, it is the shortest that
    /// no later train names.
    pub(super) fn receive(&self, state: &mut State) {
        while let Some(&train) = self.arrival_order.get(state.received) {
            let arrival_min = self.task.trains[train].arrival_min;
            let before = self.arrival_order[..state.received].last().map(|&before| state.visits[before].received_min);
            // Those that stand already keep nobody waiting.
            let earliest_min =
                before.filter(|&at| at > self.task.start_min).map_or(arrival_min, |at| at.max(arrival_min));
            let usable = self.arrival_tracks.iter().filter(|&&track| !self.ways.pushes[train][track].is_empty());
            let offers = usable.map(|&track| (state.track_free_min[track].max(earliest_min), track));
            let later = &self.arrival_order[state.received + 1..];
            let is_promised =
                |track: usize| later.iter().any(|&other| self.task.trains[other].track == self.task.tracks[track].name);
            let best = offers.min_by(|one, other| {
                let by_promise = || is_promised(one.1).cmp(&is_promised(other.1));
                one.0
                    .total_cmp(&other.0)
                    .then_with(by_promise)
                    .then(self.useful_m[one.1].total_cmp(&self.useful_m[other.1]))
            });
            let Some((received_min, track)) = best.filter(|offer| offer.0.is_finite()) else { return };
            state.track_free_min[track] = f64::INFINITY;
            state.visits[train] = Visit { track: Some(track), received_min, sorted_min: 0.0 };
            state.score.reception_delay_min += received_min - arrival_min;
            state.received += 1;
            if let Some(plan) = &mut state.record {
                let inspected_min = received_min + self.trains[train].inspection_min;
                plan.receptions.push(Reception { train, track, received_min, inspected_min });
            }
        }
    }
}

impl State {
    pub(super) fn line_up(&mut self, destination: usize, cars: Range<usize>, track: usize) {
        let line = &mut self.waiting[destination];
        for car in cars {
            self.spots[line.end] = Spot { car: car as u16, track: track as u16 };
            line.end += 1;
        }
    }
}
