//! What a forecast says.

use super::model::Model;
use super::{Action, Timing};

/// Periods are made longer if there would be more.
const MOST_PERIODS: f64 = 24.0;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Forecast {
    /// In the day's order, as are the wagons.
    pub slots: Vec<SlotForecast>,
    pub wagons: Vec<WagonForecast>,
    pub periods: Periods,
    /// Expected, between the start and the horizon.
    pub dwell_wagon_h: f64,
    /// Absent if the figures are exact.
    pub sampling: Option<Sampling>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sampling {
    pub runs: u32,
    /// A standard error.
    pub dwell_error_wagon_h: f64,
}

impl Sampling {
    /// The standard error of a probability. One that was never or always seen is not taken as certain.
    pub fn error_of(self, chance: f64) -> f64 {
        let runs = f64::from(self.runs);
        ((chance * (1.0 - chance)).max(1.0 / runs) / runs).sqrt()
    }
}

/// The chances that the ready wagons exceed a slot's limits.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Overflow {
    pub any: f64,
    /// For a delivery, the free places at the front are a limit too.
    pub count: f64,
    pub length: f64,
    pub mass: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SlotForecast {
    pub timing: Timing,
    pub expected: f64,
    /// The standard error of `expected`.
    pub expected_error: f64,
    /// The wagons that it may take: the wagon, its step and the chance.
    pub chances: Vec<(usize, usize, f64)>,
    pub likeliest: Vec<usize>,
    pub core: Vec<usize>,
    pub overflow: Overflow,
    /// The chance that exactly 0, 1, 2 … wagons are ready for it.
    pub ready: Vec<f64>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct WagonForecast {
    /// The chance that it arrives in each period; nothing for one that was on the site.
    pub arrival_by_period: Vec<f64>,
    pub has_arrived: bool,
    /// From the first operation that was not done at the start.
    pub steps: Vec<StepForecast>,
    pub dwell_h: f64,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StepForecast {
    pub action: Action,
    pub place: String,
    /// Before the step; for a loading, after it.
    pub load_t: f64,
    /// The rate of cargo work.
    pub minutes: f64,
    pub actual_min: Option<f64>,
    /// The slots that may take the wagon, as they start, each with its chance.
    pub slots: Vec<(usize, f64)>,
    /// The chance that it is not done within the horizon.
    pub beyond: f64,
    /// The chance that its slot starts, or its work ends, in each period.
    pub by_period: Vec<f64>,
}

/// The time from the start to the horizon, in parts. A moment on a border belongs to the later.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Periods {
    pub start_min: f64,
    pub end_min: f64,
    pub count: usize,
    length_min: f64,
}

impl Periods {
    pub(super) fn new(start_min: f64, end_min: f64, wanted_min: f64) -> Self {
        let span_min = (end_min - start_min).max(0.0);
        let length_min = wanted_min * (span_min / wanted_min / MOST_PERIODS).ceil().max(1.0);
        let count = ((span_min / length_min).ceil() as usize).max(1);
        Self { start_min, end_min: end_min.max(start_min), count, length_min }
    }

    pub fn span_min(&self, period: usize) -> [f64; 2] {
        [period, period + 1].map(|border| (self.start_min + border as f64 * self.length_min).min(self.end_min))
    }

    /// What comes before the start belongs to the first.
    pub fn of(&self, at_min: f64) -> Option<usize> {
        let period = ((at_min - self.start_min) / self.length_min) as usize;
        (at_min <= self.end_min).then_some(period.min(self.count - 1))
    }

    pub(super) fn clamp(&self, at_min: f64) -> f64 {
        at_min.clamp(self.start_min, self.end_min)
    }
}

impl Forecast {
    /// With the facts, and nothing forecast yet.
    pub(super) fn blank(model: &Model) -> Self {
        let periods = model.periods;
        let certain = |at_min: Option<f64>| -> Vec<f64> {
            let period = at_min.and_then(|at_min| periods.of(at_min));
            (0..periods.count).map(|index| f64::from(Some(index) == period)).collect()
        };
        let wagons = model.itineraries.iter().map(|itinerary| {
            let steps = itinerary.steps[itinerary.wagon.done as usize..].iter().map(|step| StepForecast {
                action: step.action,
                place: step.place.to_owned(),
                load_t: step.load_t,
                minutes: step.minutes,
                actual_min: step.actual_min,
                slots: Vec::new(),
                beyond: 0.0,
                by_period: certain(step.actual_min),
            });
            WagonForecast {
                arrival_by_period: certain(itinerary.arrived_min),
                has_arrived: itinerary.ready_min.is_some(),
                steps: steps.collect(),
                dwell_h: 0.0,
            }
        });
        let slots = model.timings.iter().map(|&timing| SlotForecast { timing, ..SlotForecast::default() });
        Self { slots: slots.collect(), wagons: wagons.collect(), periods, dwell_wagon_h: 0.0, sampling: None }
    }

    /// A step by its place in the whole chain.
    pub(super) fn step_mut(&mut self, model: &Model, wagon: usize, step: usize) -> &mut StepForecast {
        &mut self.wagons[wagon].steps[step - model.day.wagons[wagon].done as usize]
    }

    /// Works out all that follows from the wagons' chances.
    pub(super) fn summed_up(mut self) -> Self {
        for (number, wagon) in self.wagons.iter_mut().enumerate() {
            self.dwell_wagon_h += wagon.dwell_h;
            for (index, step) in wagon.steps.iter_mut().enumerate().filter(|(_, step)| step.actual_min.is_none()) {
                for &(slot, chance) in &step.slots {
                    let slot = &mut self.slots[slot];
                    slot.expected += chance;
                    slot.chances.push((number, index, chance));
                    slot.core.extend((chance > 0.5).then_some(number));
                    self.periods
                        .of(slot.timing.start_min)
                        .into_iter()
                        .for_each(|period| step.by_period[period] += chance);
                }
                let best = step.slots.iter().reduce(|best, next| if next.1 > best.1 { next } else { best });
                if let Some(&(slot, _)) = best.filter(|best| best.1 >= step.beyond) {
                    self.slots[slot].likeliest.push(number);
                }
            }
        }
        self
    }
}
