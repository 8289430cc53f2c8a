//! The forecast for wagons that do not affect each other.

use std::collections::{BTreeMap, HashSet};

use super::convolution::{NEGLIGIBLE, chance_over, counts};
use super::errors::Time;
use super::model::{Model, Size};
use super::{Forecast, Overflow, Periods};

/// Beyond so many totals of length and mass, or so many ways through the chains, a simulation is quicker.
const BUDGET: usize = 2_000_000;
const MOST_WAYS: usize = 20_000_000;
/// A slot that overflows less often than this carries nothing over.
const NEVER: f64 = 1e-9;

/// One way in which a wagon may come to a step.
struct Way<'a> {
    chance: f64,
    ready: Time<'a>,
    first_turn: usize,
}

/// None if the wagons interact, or two uncertain times follow each other with no slot between them.
pub(super) fn forecast(model: &Model) -> Option<Forecast> {
    (model.day.runs.is_none() && !shares_anything(model)).then_some(())?;
    let (mut forecast, mut ways_left) = (Forecast::blank(model), MOST_WAYS);
    let mut comers = vec![Vec::new(); model.timings.len()];
    for wagon in 0..model.itineraries.len() {
        follow(model, wagon, &mut forecast, &mut comers, &mut ways_left)?;
    }
    let mut budget = BUDGET;
    for (index, (slot, comers)) in forecast.slots.iter_mut().zip(comers).enumerate() {
        slot.ready = counts(comers.iter().map(|comer: &(Size, f64)| comer.1));
        slot.overflow = overflow(&comers, &slot.ready, model.limits(index), &mut budget)?;
        (!model.day.carry_over || slot.overflow.any < NEVER).then_some(())?;
    }
    Some(forecast)
}

/// A train, a front's places or its working points; or one wagon may come to the same slot at two of its steps.
fn shares_anything(model: &Model) -> bool {
    let (mut trains, mut visits) = (HashSet::new(), vec![0_u32; model.day.fronts.len()]);
    for itinerary in &model.itineraries {
        let train = &itinerary.wagon.train;
        if !train.is_empty() && !model.ready(itinerary).is_sure() && !trains.insert(train) {
            return true;
        }
        let ahead = &itinerary.steps[itinerary.next..];
        let last_done = itinerary.steps[..itinerary.next].last();
        let fronts: HashSet<usize> = last_done.into_iter().chain(ahead).filter_map(|step| step.leaves_at()).collect();
        fronts.into_iter().for_each(|front| visits[front] += 1);
        let mut turns = HashSet::new();
        let slotted: Vec<_> = ahead.iter().filter(|step| step.action.needs_slot()).collect();
        if slotted.len() > 1
            && !slotted.iter().flat_map(|step| &model.choices[step.choice]).all(|slot| turns.insert(slot.0))
        {
            return true;
        }
    }
    let mut fronts = model.day.fronts.iter().zip(visits);
    fronts.any(|(front, visits)| front.points.into_iter().chain(front.capacity_wagons).any(|most| most < visits))
}

fn follow(
    model: &Model,
    wagon: usize,
    forecast: &mut Forecast,
    comers: &mut [Vec<(Size, f64)>],
    ways_left: &mut usize,
) -> Option<()> {
    let (itinerary, periods) = (&model.itineraries[wagon], &model.periods);
    let mut ways = vec![Way { chance: 1.0, ready: model.ready(itinerary), first_turn: 0 }];
    let arrival_min = match itinerary.ready_min {
        Some(_) => periods.clamp(itinerary.arrived_min.unwrap_or(periods.start_min)),
        None => {
            forecast.wagons[wagon].arrival_by_period = by_period(&ways, periods);
            mean_within_min(&ways, periods)
        }
    };
    for (index, step) in itinerary.steps.iter().enumerate().skip(itinerary.next) {
        let figures = forecast.step_mut(model, wagon, index);
        if step.action.needs_slot() {
            *ways_left = ways_left.checked_sub(ways.len() * model.choices[step.choice].len())?;
            let taken = slots_taken(&ways, &model.choices[step.choice]);
            ways.clear();
            for (turn, chance) in taken {
                let slot = model.order[turn];
                figures.slots.push((slot, chance));
                comers[slot].push((model.size(wagon, index), chance));
                let ready = Time::sure(model.after_slot_min(slot, itinerary, index));
                ways.push(Way { chance, ready, first_turn: turn + 1 });
            }
            figures.beyond = (1.0 - ways.iter().map(|way| way.chance).sum::<f64>()).max(0.0);
        } else {
            for way in &mut ways {
                way.ready = way.ready.plus(model.duration(step))?.at_least(model.now_min);
            }
            figures.by_period = by_period(&ways, periods);
            figures.beyond = (1.0 - figures.by_period.iter().sum::<f64>()).max(0.0);
        }
    }
    forecast.wagons[wagon].dwell_h = (mean_within_min(&ways, periods) - arrival_min).max(0.0) / 60.0;
    Some(())
}

/// The chance of each turn.
fn slots_taken(ways: &[Way], choice: &[(usize, f64)]) -> BTreeMap<usize, f64> {
    let mut taken = BTreeMap::new();
    for way in ways {
        let mut waiting = 1.0;
        for &(turn, start_min) in choice.iter().filter(|slot| slot.0 >= way.first_turn) {
            let later = way.ready.chance_after(start_min);
            let chance = way.chance * (std::mem::replace(&mut waiting, later) - later);
            if chance >= NEGLIGIBLE {
                *taken.entry(turn).or_default() += chance;
            }
            if waiting < NEGLIGIBLE {
                break;
            }
        }
    }
    taken
}

fn by_period(ways: &[Way], periods: &Periods) -> Vec<f64> {
    let done_by = |at_min: f64| ways.iter().map(|way| way.chance * (1.0 - way.ready.chance_after(at_min))).sum::<f64>();
    // Only the last period includes its end.
    let end_min = |period: usize| periods.span_min(period)[1] - if period + 1 < periods.count { 1e-9 } else { 0.0 };
    let done = (0..periods.count).map(|period| done_by(end_min(period)));
    done.scan(0.0, |before, done| Some(done - std::mem::replace(before, done))).collect()
}

/// The mean of the time when it is held within the horizon. A wagon that takes none of the ways stays to the end.
fn mean_within_min(ways: &[Way], periods: &Periods) -> f64 {
    let spare_min = |way: &Way| {
        let waited_min = way.ready.mean_excess_min(periods.start_min) - way.ready.mean_excess_min(periods.end_min);
        way.chance * (periods.end_min - periods.start_min - waited_min)
    };
    periods.end_min - ways.iter().map(spare_min).sum::<f64>()
}

fn overflow(comers: &[(Size, f64)], ready: &[f64], limits: Size, budget: &mut usize) -> Option<Overflow> {
    let too_many = (0_u64..).zip(ready).filter(|(count, _)| *count > limits[0]);
    let count = too_many.fold(0.0, |sum, (_, chance)| sum + chance).min(1.0);
    let length = chance_over(comers, [u64::MAX, limits[1], u64::MAX], budget)?;
    let mass = chance_over(comers, [u64::MAX, u64::MAX, limits[2]], budget)?;
    let any = match [count, length, mass].into_iter().filter(|&chance| chance > 0.0).count() {
        0 | 1 => count + length + mass,
        _ => chance_over(comers, limits, budget)?,
    };
    Some(Overflow { any, count, length, mass })
}
