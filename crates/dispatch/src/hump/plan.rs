//! What follows from an order. Indices are places in the task's lists, or in [`Model::destinations`].

use std::collections::BTreeMap;

use polureis_yard::Wagon;

use super::humping::{Stop, Trains};
use super::state::State;
use super::{Criterion, HumpError, Load, Model, Turn};

/// The three criteria.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Score {
    /// The weighted sum of the deviations from the shift task.
    pub penalty: f64,
    /// How long all the trains wait for an arrival track.
    pub reception_delay_min: f64,
    /// From the start until the last train has been closed up.
    pub humping_min: f64,
}

impl Score {
    pub fn of(self, criterion: Criterion) -> f64 {
        self.in_order(criterion)[0]
    }

    fn in_order(self, criterion: Criterion) -> [f64; 3] {
        match criterion {
            Criterion::DeparturePlan => [self.penalty, self.reception_delay_min, self.humping_min],
            Criterion::ReceptionDelay => [self.reception_delay_min, self.penalty, self.humping_min],
            Criterion::HumpingTime => [self.humping_min, self.penalty, self.reception_delay_min],
        }
    }

    /// The less the better. It is in millionths, so that the order of a sum breaks no tie.
    pub fn rank(self, criterion: Criterion) -> [i64; 3] {
        self.in_order(criterion).map(|figure| (figure * 1e6).round() as i64)
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reception {
    pub train: usize,
    /// It is taken until the train has been humped.
    pub track: usize,
    pub received_min: f64,
    pub inspected_min: f64,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cut {
    pub track: usize,
    pub destination: usize,
    pub wagons: Vec<Wagon>,
}

/// Each time is that at which its operation begins, but for the last two.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Humping {
    pub train: usize,
    pub locomotive: usize,
    pub hump_track: usize,
    pub is_parallel: bool,
    /// From and to.
    pub run_in_min: [f64; 2],
    pub unsecuring_min: f64,
    pub pushing_min: f64,
    pub start_min: f64,
    pub end_min: f64,
    pub closed_up_min: f64,
    pub cuts: Vec<Cut>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Departure {
    pub slot: usize,
    pub destination: usize,
    pub wagons: Vec<Wagon>,
    pub sorting_tracks: Vec<usize>,
    /// The one that finishes it.
    pub locomotive: usize,
    pub track: usize,
    /// When its last wagon has accumulated.
    pub complete_min: f64,
    pub finishing_min: f64,
    pub transfer_min: f64,
    /// When it stands on the departure track, and has left the sorting tracks.
    pub placed_min: f64,
    pub departure_min: f64,
    pub late_min: f64,
}

impl Departure {
    /// Its loaded wagons by cargo, or its empty ones by type. The name is empty where a wagon has none.
    pub fn counts(&self, load: Load) -> BTreeMap<&str, usize> {
        let mut counts = BTreeMap::new();
        for (_, name) in self.wagons.iter().map(Load::of).filter(|(its, _)| *its == load) {
            *counts.entry(name).or_default() += 1;
        }
        counts
    }
}

/// What is still on a sorting track at the end.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Remainder {
    pub track: usize,
    pub destination: usize,
    pub wagons: Vec<Wagon>,
}

/// A destination's wagons on the sorting tracks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    pub destination: usize,
    /// The count from each time on.
    pub steps: Vec<(f64, usize)>,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// Following it gives this plan again.
    pub order: Vec<Turn>,
    pub score: Score,
    pub receptions: Vec<Reception>,
    pub humpings: Vec<Humping>,
    /// The earliest first.
    pub departures: Vec<Departure>,
    pub lost_slots: Vec<usize>,
    pub remainders: Vec<Remainder>,
    pub curves: Vec<Curve>,
    /// The wagons sent, by line of the shift task.
    pub sent: Vec<u32>,
}

/// A turn by indices, with its wishes for sliding tracks.
pub(super) type Move = (Trains, Vec<usize>);

impl Model {
    /// Simulates an order, which must name each train once.
    pub fn follow(&self, order: &[Turn]) -> Result<Plan, HumpError> {
        let task = &self.task;
        let train = |number: &String| task.trains.iter().position(|train| train.number == *number);
        let sliding = |name: &String| self.sliding_tracks.iter().position(|&track| task.tracks[track].name == *name);
        let resolve = |turn: &Turn| {
            let trains = match turn.trains.as_slice() {
                [one] => (train(one)?, None),
                [one, other] => (train(one)?, Some(train(other)?)),
                _ => return None,
            };
            Some((trains, turn.tracks.iter().filter_map(sliding).collect()))
        };
        let moves: Vec<Move> = order.iter().map(resolve).collect::<Option<_>>().ok_or(HumpError::OtherTrains)?;
        let mut named: Vec<usize> =
            moves.iter().flat_map(|&((one, other), _)| other.into_iter().chain([one])).collect();
        named.sort_unstable();
        if named.into_iter().eq(0..task.trains.len()) { self.record(&moves) } else { Err(HumpError::OtherTrains) }
    }

    /// One train at a time as they come, with the longest free sliding track wherever one is needed.
    pub fn in_arrival_order(&self) -> Result<Plan, HumpError> {
        self.record(&self.arrival_moves())
    }

    pub(super) fn arrival_moves(&self) -> Vec<Move> {
        self.arrival_order.iter().map(|&train| ((train, None), Vec::new())).collect()
    }

    /// The yard after a move, and the sliding tracks that were taken.
    pub(super) fn make(&self, state: &State, (trains, wishes): &Move) -> Result<(State, Vec<usize>), Stop> {
        let (turn, usual) = self.prepare(state, *trains)?;
        let wished = (!wishes.is_empty()).then(|| self.reassign(&turn, wishes));
        let assignment = wished.filter(|wished| wished.stop.is_none()).unwrap_or(usual);
        Ok((self.hump(&turn, &assignment), assignment.choices.iter().map(|choice| choice.taken).collect()))
    }

    pub(super) fn record(&self, moves: &[Move]) -> Result<Plan, HumpError> {
        let (mut state, mut order) = (self.start(Some(Box::default())), Vec::new());
        for next @ ((one, other), _) in moves {
            let taken;
            (state, taken) = self.make(&state, next).map_err(|stop| self.explain(stop))?;
            let trains = [*one].into_iter().chain(*other).map(|train| self.task.trains[train].number.clone());
            let tracks = taken.into_iter().map(|place| self.task.tracks[self.sliding_tracks[place]].name.clone());
            order.push(Turn::new(trains.collect(), tracks.collect()));
        }
        self.finish(&mut state);
        let mut plan = *state.record.take().unwrap_or_default();
        plan.departures.sort_by(|one, other| one.departure_min.total_cmp(&other.departure_min));
        plan.remainders = self.sorting_tracks.iter().filter_map(|&track| self.remainder(&state, track)).collect();
        plan.curves = (0..self.destinations.len()).map(|destination| self.curve(&plan, destination)).collect();
        Ok(Plan { order, score: state.score, sent: state.sent, ..plan })
    }

    fn explain(&self, stop: Stop) -> HumpError {
        let number = |train: usize| self.task.trains[train].number.clone();
        match stop {
            Stop::NotReceived(train) => HumpError::NotReceived { train: number(train) },
            Stop::NotParallel(trains) => HumpError::NotParallel { trains: trains.map(number) },
            Stop::NoRoom { train, destination } => {
                HumpError::NoRoom { train: number(train), destination: self.destinations[destination].clone() }
            }
        }
    }

    fn remainder(&self, state: &State, track: usize) -> Option<Remainder> {
        let spots = state.waiting.iter().flat_map(|line| &state.spots[line.clone()]);
        let cars: Vec<usize> =
            spots.filter(|spot| usize::from(spot.track) == track).map(|spot| spot.car.into()).collect();
        let wagons = cars.iter().map(|&car| self.wagons[car].clone()).collect();
        Some(Remainder { track, destination: self.cars[*cars.first()?].destination, wagons })
    }

    fn curve(&self, plan: &Plan, destination: usize) -> Curve {
        let came = plan.humpings.iter().map(|humping| {
            let cuts = humping.cuts.iter().filter(|cut| cut.destination == destination);
            (humping.end_min, cuts.map(|cut| cut.wagons.len() as isize).sum())
        });
        let left = plan.departures.iter().filter(|departure| departure.destination == destination);
        let left = left.map(|departure| (departure.placed_min, -(departure.wagons.len() as isize)));
        let mut changes: Vec<(f64, isize)> = came.chain(left).filter(|change| change.1 != 0).collect();
        changes.sort_by(|one, other| one.0.total_cmp(&other.0));
        let mut count = self.cars.iter().filter(|car| car.destination == destination && car.train.is_none()).count();
        let mut steps = vec![(self.task.start_min, count)];
        for (at_min, change) in changes {
            count = count.saturating_add_signed(change);
            steps.push((at_min, count));
        }
        Curve { destination, steps }
    }
}
