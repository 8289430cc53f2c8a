//! The forecast for wagons that affect each other: the day is played many times.

use std::collections::HashMap;

use super::errors::Time;
use super::model::{Model, Size, fits, sum};
use super::{Action, Forecast, Sampling};

const MOST_RUNS: u32 = 10_000;
const LEAST_RUNS: u32 = 200;
/// Runs go on until so many wagons have been handled. It is a count, so the answer is the same on every machine.
const WORK: usize = 8_000_000;

/// A step of one wagon. All lie in one list, each wagon's together and in order.
struct Leg<'a> {
    wagon: usize,
    step: usize,
    action: Action,
    size: Size,
    duration: Time<'a>,
    front: Option<usize>,
    stands_at: Option<usize>,
    choice: &'a [(usize, f64)],
    is_last: bool,
    /// How often it was done by each slot of its choice, or in each period.
    hits: Vec<u32>,
}

/// A wagon that is ready for a slot.
#[derive(Clone, Copy)]
struct Waiting {
    since_min: f64,
    leg: usize,
    /// The slot's place in the leg's choice.
    place: usize,
}

struct Start<'a> {
    wagon: usize,
    ready: Time<'a>,
    first_leg: Option<usize>,
    /// Wagons of one train have the same.
    luck: usize,
}

struct Simulation<'a> {
    model: &'a Model<'a>,
    legs: Vec<Leg<'a>>,
    /// Counts at first, which become chances at the end.
    forecast: Forecast,
    /// For each slot, the sums of the wagons taken and of their squares.
    taken: Vec<[f64; 2]>,
    work: usize,
    /// Each leg's draw and then each arrival's. They are made before a run, so a changed slot meets the same luck.
    luck: Vec<f64>,
    queues: Vec<Vec<Waiting>>,
    standing: Vec<u64>,
    points_free_min: Vec<Vec<f64>>,
    left_min: Vec<f64>,
}

pub(super) fn forecast(model: &Model) -> Forecast {
    let (legs, starts) = lay_out(model);
    let mut simulation = Simulation {
        model,
        forecast: Forecast::blank(model),
        taken: vec![[0.0; 2]; model.timings.len()],
        work: 0,
        luck: vec![0.0; legs.len() + starts.len()],
        queues: vec![Vec::new(); model.order.len()],
        standing: vec![0; model.day.fronts.len()],
        points_free_min: model.day.fronts.iter().map(|front| vec![0.0; front.points.unwrap_or(0) as usize]).collect(),
        left_min: vec![0.0; starts.len()],
        legs,
    };
    let (mut random, mut runs, mut dwell_h) = (fastrand::Rng::with_seed(model.day.seed.into()), 0, [0.0; 2]);
    let is_enough = |runs: u32, work: usize| {
        runs >= MOST_RUNS || (work > WORK && runs.is_multiple_of(LEAST_RUNS / 2) && runs >= LEAST_RUNS)
    };
    while !model.day.runs.map_or(is_enough(runs, simulation.work), |wanted| runs >= wanted) {
        simulation.luck.fill_with(|| (f64::from(random.u32(..)) + 0.5) / 2_f64.powi(32));
        add_sample(&mut dwell_h, simulation.run(&starts));
        runs += 1;
    }
    simulation.into_forecast(Sampling { runs, dwell_error_wagon_h: standard_error(dwell_h, runs) })
}

fn add_sample(sums: &mut [f64; 2], value: f64) {
    *sums = [sums[0] + value, sums[1] + value * value];
}

fn standard_error([sum, squares]: [f64; 2], runs: u32) -> f64 {
    let runs = f64::from(runs);
    ((squares - sum * sum / runs).max(0.0) / (runs - 1.0) / runs).sqrt()
}

fn lay_out<'a>(model: &'a Model) -> (Vec<Leg<'a>>, Vec<Start<'a>>) {
    let (mut legs, mut starts, mut trains) = (Vec::new(), Vec::new(), HashMap::new());
    for (wagon, itinerary) in model.itineraries.iter().enumerate() {
        let train = &itinerary.wagon.train;
        starts.push(Start {
            wagon,
            ready: model.ready(itinerary),
            first_leg: (itinerary.next < itinerary.steps.len()).then_some(legs.len()),
            luck: if train.is_empty() { wagon } else { *trains.entry(train).or_insert(wagon) },
        });
        legs.extend(itinerary.steps.iter().enumerate().skip(itinerary.next).map(|(index, step)| {
            let choice = if step.action.needs_slot() { model.choices[step.choice].as_slice() } else { &[] };
            Leg {
                wagon,
                step: index,
                action: step.action,
                size: model.size(wagon, index),
                duration: model.duration(step),
                front: step.front,
                stands_at: step.stands_at,
                choice,
                is_last: index + 1 == itinerary.steps.len(),
                hits: vec![0; if step.action.needs_slot() { choice.len() } else { model.periods.count }],
            }
        }));
    }
    // A front works its wagons in the order in which they came.
    let since_min = |start: &Start| model.itineraries[start.wagon].ready_min.unwrap_or(f64::INFINITY);
    starts.sort_by(|one, other| since_min(one).total_cmp(&since_min(other)));
    (legs, starts)
}

impl Simulation<'_> {
    /// Plays the day once. Returns the dwell in wagon-hours.
    fn run(&mut self, starts: &[Start]) -> f64 {
        let (model, periods, mut dwell_h) = (self.model, self.model.periods, 0.0);
        self.standing.fill(0);
        self.points_free_min.iter_mut().for_each(|points| points.fill(f64::NEG_INFINITY));
        self.left_min.fill(periods.end_min);
        let mut arrivals_min = vec![0.0; starts.len()];
        for start in starts {
            let itinerary = &model.itineraries[start.wagon];
            let ready_min = start.ready.drawn_min(self.luck[self.legs.len() + start.luck]);
            arrivals_min[start.wagon] = itinerary.arrived_min.unwrap_or(periods.start_min);
            if itinerary.ready_min.is_none() {
                arrivals_min[start.wagon] = ready_min;
                let by_period = &mut self.forecast.wagons[start.wagon].arrival_by_period;
                periods.of(ready_min).into_iter().for_each(|period| by_period[period] += 1.0);
            }
            match start.first_leg {
                Some(leg) => {
                    self.legs[leg].stands_at.into_iter().for_each(|front| self.standing[front] += 1);
                    self.go_on(leg, ready_min, 0);
                }
                None => self.left_min[start.wagon] = ready_min,
            }
        }
        (0..model.order.len()).for_each(|turn| self.serve(turn));
        for ((wagon, arrival_min), &left_min) in self.forecast.wagons.iter_mut().zip(arrivals_min).zip(&self.left_min) {
            let stay_h = (periods.clamp(left_min) - periods.clamp(arrival_min)).max(0.0) / 60.0;
            wagon.dwell_h += stay_h;
            dwell_h += stay_h;
        }
        self.work += starts.len() + model.order.len();
        dwell_h
    }

    /// Takes a wagon through all that needs no slot, and puts it in the queue of the first slot that it can make.
    fn go_on(&mut self, first_leg: usize, mut ready_min: f64, first_turn: usize) {
        for (index, leg) in self.legs.iter_mut().enumerate().skip(first_leg) {
            self.work += 1;
            if leg.action.needs_slot() {
                let place = leg.choice.partition_point(|&(turn, start_min)| start_min < ready_min || turn < first_turn);
                if let Some(&(turn, _)) = leg.choice.get(place) {
                    self.queues[turn].push(Waiting { since_min: ready_min, leg: index, place });
                }
                return;
            }
            let points = leg.front.map(|front| self.points_free_min[front].iter_mut());
            let point = points.and_then(|points| points.min_by(|one, other| one.total_cmp(other)));
            let start_min = point.as_deref().map_or(ready_min, |&free_min| ready_min.max(free_min));
            ready_min = (start_min + leg.duration.drawn_min(self.luck[index])).max(self.model.now_min);
            point.into_iter().for_each(|free_min| *free_min = ready_min);
            self.model.periods.of(ready_min).into_iter().for_each(|period| leg.hits[period] += 1);
            if leg.is_last {
                self.left_min[leg.wagon] = ready_min;
                return;
            }
        }
    }

    /// The slot takes those that have waited longest, passing over any that would break a limit.
    fn serve(&mut self, turn: usize) {
        let (model, mut queue) = (self.model, std::mem::take(&mut self.queues[turn]));
        let (slot, mut limits) = (model.order[turn], model.limits(model.order[turn]));
        let filled = model.fronts[slot].filter(|_| model.day.slots[slot].action == Action::Deliver);
        if let Some((front, places)) = filled.and_then(|front| Some((front, model.day.fronts[front].capacity_wagons?)))
        {
            limits[0] = limits[0].min(u64::from(places).saturating_sub(self.standing[front]));
        }
        self.count_ready(slot, queue.iter().map(|waiting| self.legs[waiting.leg].size).fold([0; 3], sum), limits);
        queue.sort_by(|one, other| one.since_min.total_cmp(&other.since_min));
        let mut train = [0; 3];
        self.work += queue.len();
        for waiting in queue.drain(..) {
            let leg = &mut self.legs[waiting.leg];
            if model.day.carry_over && !fits(sum(train, leg.size), limits) {
                if let Some(&(next, _)) = leg.choice.get(waiting.place + 1) {
                    self.queues[next].push(Waiting { place: waiting.place + 1, ..waiting });
                }
                continue;
            }
            train = sum(train, leg.size);
            leg.hits[waiting.place] += 1;
            leg.stands_at.into_iter().for_each(|front| self.standing[front] -= 1);
            filled.into_iter().for_each(|front| self.standing[front] += 1);
            if leg.is_last {
                self.left_min[leg.wagon] = model.after_slot_min(slot, &model.itineraries[leg.wagon], leg.step);
            } else {
                self.go_on(waiting.leg + 1, model.timings[slot].end_min, turn + 1);
            }
        }
        add_sample(&mut self.taken[slot], train[0] as f64);
        self.queues[turn] = queue;
    }

    fn count_ready(&mut self, slot: usize, ready: Size, limits: Size) {
        let figures = &mut self.forecast.slots[slot];
        figures.ready.resize(figures.ready.len().max(ready[0] as usize + 1), 0.0);
        figures.ready[ready[0] as usize] += 1.0;
        figures.overflow.any += f64::from(!fits(ready, limits));
        figures.overflow.count += f64::from(ready[0] > limits[0]);
        figures.overflow.length += f64::from(ready[1] > limits[1]);
        figures.overflow.mass += f64::from(ready[2] > limits[2]);
    }

    fn into_forecast(self, sampling: Sampling) -> Forecast {
        let (model, mut forecast, runs) = (self.model, self.forecast, f64::from(sampling.runs));
        for leg in self.legs {
            let (step, chances) = (forecast.step_mut(model, leg.wagon, leg.step), leg.hits.iter());
            let chances = chances.map(|&hits| f64::from(hits) / runs);
            step.beyond = 1.0 - f64::from(leg.hits.iter().sum::<u32>()) / runs;
            if leg.action.needs_slot() {
                let slots = leg.choice.iter().map(|&(turn, _)| model.order[turn]);
                step.slots = slots.zip(chances).filter(|slot| slot.1 > 0.0).collect();
            } else {
                step.by_period = chances.collect();
            }
        }
        for wagon in &mut forecast.wagons {
            let arrivals = wagon.arrival_by_period.iter_mut().filter(|_| !wagon.has_arrived);
            arrivals.chain([&mut wagon.dwell_h]).for_each(|sum| *sum /= runs);
        }
        for (slot, taken) in forecast.slots.iter_mut().zip(self.taken) {
            let over = &mut slot.overflow;
            let counts =
                slot.ready.iter_mut().chain([&mut over.any, &mut over.count, &mut over.length, &mut over.mass]);
            counts.for_each(|count| *count /= runs);
            slot.expected_error = standard_error(taken, sampling.runs);
        }
        Forecast { sampling: Some(sampling), ..forecast }
    }
}
