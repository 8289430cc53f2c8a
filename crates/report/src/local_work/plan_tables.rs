//! The table of each plan.

use std::collections::BTreeMap;

use polureis_dispatch::forecast::{Action, Day, Forecast, LocalWagon, Periods, StepForecast};
use polureis_paper::{Cell, Column, Paper, Row};

use super::DayPlan;
use crate::{DAY_MIN, Translator, clock_time, say};

/// Figures by period, under the two texts that begin their row. The number puts the rows in order.
#[derive(Default)]
struct Tally(BTreeMap<(usize, String, String), Vec<f64>>);

impl Tally {
    fn add(&mut self, key: (usize, String, String), by_period: &[f64], weight: f64) {
        let sums = self.0.entry(key).or_insert_with(|| vec![0.0; by_period.len()]);
        sums.iter_mut().zip(by_period).for_each(|(sum, value)| *sum += weight * value);
    }
}

fn number(value: f64, decimals: u8) -> Cell {
    Cell::Number { value, decimals }
}

fn period_name(periods: &Periods, period: usize) -> String {
    periods.span_min(period).map(|at_min| clock_time(at_min.rem_euclid(DAY_MIN))).join("–")
}

pub(super) struct Tabulator<'a> {
    pub words: &'a Translator,
    pub day: &'a Day,
    pub forecast: &'a Forecast,
    pub paper: Paper,
}

impl<'a> Tabulator<'a> {
    fn steps(&self) -> impl Iterator<Item = (&'a LocalWagon, &'a StepForecast)> + use<'a> {
        let wagons = self.day.wagons.iter().zip(&self.forecast.wagons);
        wagons.flat_map(|(wagon, forecast)| forecast.steps.iter().map(move |step| (wagon, step)))
    }

    fn by_period(&mut self, headings: [&str; 2], tally: Tally, decimals: u8) {
        let periods = self.forecast.periods;
        let names =
            (0..periods.count).map(|period| period_name(&periods, period)).chain([self.words.get("local-total")]);
        let headings = headings.map(|key| Column::new(self.words.get(key), 2.4));
        self.paper.columns = headings.into_iter().chain(names.map(|name| Column::new(name, 1.0))).collect();
        for ((_, first, second), values) in tally.0 {
            let numbers = values.iter().copied().chain([values.iter().sum()]).map(|value| number(value, decimals));
            self.paper.rows.push(Row::new(
                [first, second].map(Cell::Text).into_iter().chain(numbers).collect(),
                None,
                false,
            ));
        }
    }

    /// A last row that sums these columns.
    fn total(&mut self, summed: std::ops::Range<usize>) {
        let cell = |column| match column {
            0 => Cell::Text(self.words.get("local-total")),
            _ if summed.contains(&column) => Cell::Sum { decimals: 1 },
            _ => Cell::Empty,
        };
        self.paper.rows.push(Row::new((0..self.paper.columns.len()).map(cell).collect(), None, true));
    }

    pub(super) fn arrivals(&mut self) {
        let mut tally = Tally::default();
        for (wagon, forecast) in self.day.wagons.iter().zip(&self.forecast.wagons).filter(|it| !it.0.is_on_site) {
            tally.add((0, wagon.train.clone(), wagon.chain.clone()), &forecast.arrival_by_period, 1.0);
        }
        self.by_period(["local-train", "local-chain"], tally, 1);
        self.total(2..usize::MAX);
    }

    pub(super) fn cargo(&mut self, action: Action) {
        let (mut tally, mut tonnes) = (Tally::default(), vec![0.0; self.forecast.periods.count]);
        for (wagon, step) in self.steps().filter(|(_, step)| step.action == action) {
            tally.add((0, step.place.clone(), self.words.wagon_type(&wagon.kind)), &step.by_period, 1.0);
            tonnes.iter_mut().zip(&step.by_period).for_each(|(sum, chance)| *sum += chance * step.load_t);
        }
        self.by_period(["local-front", "local-type"], tally, 1);
        self.total(2..usize::MAX);
        let numbers = tonnes.iter().copied().chain([tonnes.iter().sum()]).map(|value| number(value, 0));
        let cells = [Cell::Text(self.words.get("local-load-t")), Cell::Empty].into_iter().chain(numbers);
        self.paper.rows.push(Row::new(cells.collect(), None, false));
    }

    pub(super) fn slots(&mut self, are_trains: bool) {
        let (words, forecast) = (self.words, self.forecast);
        let keys = [
            "local-period",
            "local-time",
            "local-ends",
            "local-slot",
            "local-operation",
            "local-place",
            "local-locomotive",
            "local-most-wagons",
            "local-of-them-empty",
            "local-core",
            "local-limit",
            "local-length",
            "local-mass",
            "local-risk-percent",
        ];
        let share = |key| match key {
            "local-place" => 2.2,
            "local-period" | "local-operation" => 1.5,
            "local-locomotive" | "local-of-them-empty" => 1.2,
            _ => 1.0,
        };
        self.paper.columns = keys.map(|key| Column::new(words.get(key), share(key))).into();
        let slots = self.day.slots.iter().zip(&forecast.slots);
        let slots = slots.filter(|it| (it.0.action == Action::Depart) == are_trains);
        let (past, mut slots): (Vec<_>, Vec<_>) = slots.partition(|it| it.1.timing.is_closed);
        if !past.is_empty() {
            let names: Vec<&str> = past.iter().map(|it| it.0.id.as_str()).collect();
            self.paper.notes.push(say!(words, "local-past-slots", slots = names.join(", ")));
        }
        slots.sort_by(|one, other| one.1.timing.start_min.total_cmp(&other.1.timing.start_min));
        for (slot, figures) in slots {
            let expected = |measure: fn(&LocalWagon, f64) -> f64| {
                let each = figures.chances.iter().filter_map(|&(wagon, step, chance)| {
                    Some(
                        chance
                            * measure(self.day.wagons.get(wagon)?, forecast.wagons.get(wagon)?.steps.get(step)?.load_t),
                    )
                });
                each.sum::<f64>()
            };
            let timing = figures.timing;
            let texts = [
                forecast
                    .periods
                    .of(timing.start_min)
                    .map(|period| period_name(&forecast.periods, period))
                    .unwrap_or_default(),
                clock_time(timing.start_min),
                if timing.end_min > timing.start_min { clock_time(timing.end_min) } else { String::new() },
                slot.id.clone(),
                words.local_action(slot.action),
                slot.place.clone(),
                words.slot_locomotive(&slot.locomotive),
            ];
            let numbers = [
                number(figures.expected, 1),
                number(expected(|_, load_t| f64::from(load_t == 0.0)), 1),
                number(figures.core.len() as f64, 0),
                timing.most_wagons.map_or(Cell::Empty, |most| number(most.into(), 0)),
                number(expected(|wagon, _| wagon.length_m), 0),
                number(expected(|wagon, load_t| wagon.tare_t + load_t), 0),
                number(100.0 * figures.overflow.any, 0),
            ];
            let cells = texts.map(Cell::Text).into_iter().chain(numbers).collect();
            self.paper.rows.push(Row::new(cells, None, figures.overflow.any >= DayPlan::RESERVE_RISK));
        }
        self.total(7..9);
        self.paper.notes.push(say!(words, "local-bold-note", risk = words.chance(DayPlan::RESERVE_RISK)));
    }

    pub(super) fn regulation(&mut self) {
        let (words, mut tally) = (self.words, Tally::default());
        let mut present = vec![0.0; self.forecast.periods.count];
        for (wagon, forecast) in self.day.wagons.iter().zip(&self.forecast.wagons) {
            let mut add = |order: usize, key, by_period: &[f64]| {
                tally.add((order, words.get(key), words.wagon_type(&wagon.kind)), by_period, 1.0);
            };
            match (wagon.is_on_site, wagon.load_t > 0.0) {
                (false, false) => add(0, "local-empties-arrive", &forecast.arrival_by_period),
                (false, true) => add(4, "local-loaded-arrive", &forecast.arrival_by_period),
                _ => {}
            }
            for (step, is_last) in forecast.steps.iter().zip((0..forecast.steps.len()).rev().map(|left| left == 0)) {
                match step.action {
                    Action::Unload => add(1, "local-empties-released", &step.by_period),
                    Action::Load => add(2, "local-empties-loaded", &step.by_period),
                    Action::Depart if is_last && step.load_t == 0.0 => add(3, "local-empties-leave", &step.by_period),
                    Action::Depart if is_last => add(5, "local-loaded-leave", &step.by_period),
                    Action::Arrive | Action::Deliver | Action::Remove | Action::Depart | Action::Process => {}
                    _ => {}
                }
            }
            let (Some(last), mut here) = (forecast.steps.last(), f64::from(wagon.is_on_site)) else { continue };
            for ((sum, comes), goes) in present.iter_mut().zip(&forecast.arrival_by_period).zip(&last.by_period) {
                here += comes - goes;
                *sum += here;
            }
        }
        self.by_period(["local-figure", "local-type"], tally, 1);
        let cells = [Cell::Text(words.get("local-present")), Cell::Empty].into_iter();
        self.paper.rows.push(Row::new(
            cells.chain(present.into_iter().map(|wagons| number(wagons, 1))).collect(),
            None,
            true,
        ));
    }

    pub(super) fn resources(&mut self) {
        let (words, periods, mut tally) = (self.words, self.forecast.periods, Tally::default());
        for (slot, figures) in self.day.slots.iter().zip(&self.forecast.slots).filter(|it| !it.1.timing.is_closed) {
            let busy_min = (0..periods.count).map(|period| {
                let [from_min, to_min] = periods.span_min(period);
                (figures.timing.free_min.min(to_min) - figures.timing.start_min.max(from_min)).max(0.0)
            });
            if figures.timing.free_min > figures.timing.start_min {
                let key = (0, words.get("local-locomotive-minutes"), words.slot_locomotive(&slot.locomotive));
                tally.add(key, &busy_min.collect::<Vec<_>>(), 1.0);
            }
            if figures.overflow.any >= DayPlan::RESERVE_RISK {
                let (time, risk) = (clock_time(figures.timing.start_min), words.chance(figures.overflow.any));
                self.paper.notes.push(say!(words, "local-reserve", slot = &slot.id, time = time, risk = risk));
            }
        }
        for (_, step) in self.steps().filter(|(_, step)| step.action.is_cargo()) {
            tally.add((1, words.get("local-front-minutes"), step.place.clone()), &step.by_period, step.minutes);
        }
        self.by_period(["local-figure", "local-resource"], tally, 0);
    }
}
