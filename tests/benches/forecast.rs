//! Forecasts seeded days of 2,000 wagons and 100 slots.

use std::error::Error;

use criterion::Criterion;
use polureis_dispatch::forecast::{Action, Day, Front, LocalWagon, Operation, Slot};

const WAGONS: usize = 2000;
const SLOTS: usize = 100;
const FRONTS: usize = 5;

/// Each wagon waits for one local train. The slots are a day long, and on average just full.
fn one_level() -> Day {
    let (mut random, mut day) = (fastrand::Rng::with_seed(1), Day::default());
    for number in 0..WAGONS {
        let mut wagon = LocalWagon::default();
        (wagon.number, wagon.ready_min, wagon.sd_min) =
            (number.to_string(), random.f64() * 1440.0, Some(random.u32(10..60).into()));
        (wagon.length_m, wagon.load_t) = ([12.02, 13.92, 14.73][number % 3], random.u32(40..70).into());
        day.wagons.push(wagon);
    }
    for number in 0..SLOTS {
        let mut slot = Slot::default();
        (slot.id, slot.at_min, slot.max_wagons) = (number.to_string(), 14.4 * (number + 1) as f64, Some(22));
        day.slots.push(slot);
    }
    day
}

fn with_limits() -> Day {
    let mut day = one_level();
    day.slots.iter_mut().for_each(|slot| (slot.max_length_m, slot.max_mass_t) = (Some(300.0), Some(1700.0)));
    day
}

/// The slots take a quarter of the wagons, and the rest are carried over from each to the next.
fn backlog() -> Day {
    let mut day = one_level();
    day.carry_over = true;
    day.slots.iter_mut().for_each(|slot| slot.max_wagons = Some(5));
    day
}

/// Trains of 40 wagons, which are delivered, unloaded, loaded, removed and sent away, with queues and carry-over.
fn chains() -> Day {
    let mut day = one_level();
    day.carry_over = true;
    for name in (0..FRONTS).map(|front| front.to_string()) {
        for action in [Action::Deliver, Action::Unload, Action::Load, Action::Remove, Action::Depart] {
            let mut operation = Operation::default();
            (operation.chain, operation.action) = (name.clone(), action);
            operation.place = if action == Action::Deliver { name.clone() } else { String::new() };
            day.operations.push(operation);
        }
        let mut front = Front::default();
        (front.name, front.capacity_wagons, front.points) = (name, Some(120), Some(10));
        (front.unload_min, front.load_min, front.sd_percent) = (15.0, 15.0, Some(20.0));
        day.fronts.push(front);
    }
    for (number, wagon) in day.wagons.iter_mut().enumerate() {
        (wagon.chain, wagon.train) = ((number % FRONTS).to_string(), format!("t{}", number / 40));
        (wagon.ready_min, wagon.sd_min) = (26.0 * (number / 40) as f64, Some(30.0));
    }
    for (number, slot) in day.slots.iter_mut().enumerate() {
        (slot.max_wagons, slot.max_mass_t, slot.minutes) = (Some(220), Some(18_000.0), Some(20.0));
        if number % 11 < 2 * FRONTS {
            slot.action = if number % 11 < FRONTS { Action::Deliver } else { Action::Remove };
            (slot.place, slot.max_wagons) = ((number % 11 % FRONTS).to_string(), Some(50));
        }
    }
    day
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    for (name, day) in
        [("count", one_level()), ("length and mass", with_limits()), ("chains", chains()), ("backlog", backlog())]
    {
        let sampling = day.forecast()?.sampling;
        let method = sampling.map_or("exact".to_owned(), |sampling| format!("{} runs", sampling.runs));
        criterion.bench_function(&format!("{name}, {method}"), |bencher| bencher.iter(|| day.forecast()));
    }
    criterion.final_summary();
    Ok(())
}
