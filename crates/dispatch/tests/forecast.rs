//! The forecast against sums over all combinations, an independent simulation and figures worked by hand.
#![cfg(test)]

use polureis_dispatch::forecast::{Action, Day, Event, Flaw, Forecast, Front, LocalWagon, Operation, Past, Slot};

use Action::{Arrive, Deliver, Depart, Load, Remove, Unload};

fn wagon(day: &mut Day, ready_min: f64, sd_min: f64) -> &mut LocalWagon {
    let mut wagon = LocalWagon::default();
    (wagon.number, wagon.ready_min, wagon.sd_min) = (day.wagons.len().to_string(), ready_min, Some(sd_min));
    wagon.chain = day.operations.first().map(|first| first.chain.clone()).unwrap_or_default();
    day.wagons.push_mut(wagon)
}

fn slot(day: &mut Day, action: Action, at_min: f64, max_wagons: Option<u32>) -> &mut Slot {
    let mut slot = Slot::default();
    (slot.id, slot.action, slot.at_min, slot.max_wagons) = (day.slots.len().to_string(), action, at_min, max_wagons);
    if action != Depart {
        (slot.place, slot.minutes) = ("F".into(), Some(10.0));
    }
    day.slots.push_mut(slot)
}

/// One front, where cargo work takes an hour, and one chain.
fn day_with(chain: &[Action]) -> Day {
    let (mut day, mut front) = (Day::default(), Front::default());
    (front.name, front.unload_min, front.load_min) = ("F".into(), 60.0, 60.0);
    day.fronts.push(front);
    for &action in chain {
        let operation = day.operations.push_mut(Operation::default());
        (operation.chain, operation.action) = ("C".into(), action);
        operation.place = if action == Deliver { "F" } else { "" }.into();
    }
    day
}

fn expected(day: &Day) -> Vec<f64> {
    day.forecast().unwrap().slots.iter().map(|slot| slot.expected).collect()
}

#[track_caller]
fn assert_near(found: f64, wanted: f64, within: f64) {
    assert!((found - wanted).abs() <= within, "{found} is not within {within} of {wanted}");
}

fn assert_chances_add_up(forecast: &Forecast) {
    for step in forecast.wagons.iter().flat_map(|wagon| &wagon.steps) {
        let by_slot: f64 = step.slots.iter().map(|slot| slot.1).sum();
        assert_near(
            if step.action.needs_slot() { by_slot } else { step.by_period.iter().sum() } + step.beyond,
            1.0,
            1e-9,
        );
    }
    forecast.slots.iter().for_each(|slot| assert_near(slot.ready.iter().sum(), 1.0, 1e-9));
}

#[test]
fn a_slots_figures_are_the_sums_over_all_combinations() {
    for seed in 0..20 {
        let (mut random, mut day) = (fastrand::Rng::with_seed(seed), Day::default());
        for _ in 0..11 {
            let wagon = wagon(&mut day, random.u32(0..250).into(), random.u32(10..90).into());
            (wagon.length_m, wagon.load_t) = (f64::from(random.u32(48..80)) / 4.0, random.u32(0..70).into());
        }
        for at_min in [100.0, 200.0] {
            let slot = slot(&mut day, Depart, at_min, Some(4));
            (slot.max_length_m, slot.max_mass_t) = (Some(66.0), Some(250.0));
        }
        let forecast = day.forecast().unwrap();
        assert_eq!(forecast.sampling, None);
        assert_chances_add_up(&forecast);
        for slot in &forecast.slots {
            let (mut over, mut ready) = ([0.0; 4], [0.0; 12]);
            for combination in 0..1_u32 << slot.chances.len() {
                let (mut chance, mut length_m, mut mass_t) = (1.0, 0.0, 0.0);
                for (bit, &(wagon, _, comes)) in slot.chances.iter().enumerate() {
                    let (is_in, wagon) = (f64::from(combination >> bit & 1), &day.wagons[wagon]);
                    chance *= is_in * comes + (1.0 - is_in) * (1.0 - comes);
                    (length_m, mass_t) = (length_m + is_in * wagon.length_m, mass_t + is_in * (24.0 + wagon.load_t));
                }
                let exceeds = [combination.count_ones() > 4, length_m > 66.0, mass_t > 250.0];
                let exceeds = exceeds.into_iter().chain([exceeds.contains(&true)]);
                over.iter_mut().zip(exceeds).for_each(|(sum, exceeds)| *sum += chance * f64::from(exceeds));
                ready[combination.count_ones() as usize] += chance;
            }
            let found = [slot.overflow.count, slot.overflow.length, slot.overflow.mass, slot.overflow.any];
            found
                .iter()
                .chain(&slot.ready)
                .zip(over.iter().chain(&ready))
                .for_each(|pair| assert_near(*pair.0, *pair.1, 1e-10));
        }
    }
}

#[test]
fn the_likeliest_set_is_wider_than_the_core() {
    let mut day = Day::default();
    [90.0, 110.0, 130.0].into_iter().for_each(|at_min| _ = slot(&mut day, Depart, at_min, None));
    // 30.9 %, 38.3 %, 24.2 % and 6.7 % beyond; then one that is sure, and one that will be too late.
    [(100.0, 20.0), (110.0, 0.0), (200.0, 30.0)].into_iter().for_each(|ready| _ = wagon(&mut day, ready.0, ready.1));
    let slots = day.forecast().unwrap().slots;
    assert_near(slots[1].expected, 1.3829 + 0.0012, 1e-4);
    assert_eq!((&slots[1].likeliest, &slots[1].core, &slots[2].likeliest), (&vec![0, 1], &vec![1], &vec![]));
}

const DELIVERIES_MIN: [f64; 3] = [60.0, 120.0, 180.0];
const REMOVALS_MIN: [f64; 3] = [135.0, 200.0, 270.0];
const ARRIVALS_MIN: [f64; 6] = [30.0, 50.0, 70.0, 100.0, 110.0, 170.0];

/// Plays the two-level day with none of the engine's code: each slot's expected wagons and risk, and the dwell.
fn played(interacts: bool) -> ([[f64; 2]; 6], f64) {
    const RUNS: u32 = 40_000;
    let mut random = fastrand::Rng::with_seed(99);
    let mut normal = || (-2.0 * (1.0 - random.f64()).ln()).sqrt() * (std::f64::consts::TAU * random.f64()).cos();
    let (mut slots, mut dwell_h, share) = ([[0.0; 2]; 6], 0.0, 1.0 / f64::from(RUNS));
    for _ in 0..RUNS {
        let mut waiting = ARRIVALS_MIN.map(|at_min| at_min + 30.0 * normal()).to_vec();
        let mut stay_min: f64 = waiting.iter().map(|at_min| 270.0 - at_min.clamp(0.0, 270.0)).sum();
        let (mut at_front, mut free_min) = (Vec::new(), 0.0_f64);
        for (index, at_min) in DELIVERIES_MIN.into_iter().chain(REMOVALS_MIN).enumerate() {
            let queue = if index < 3 { &mut waiting } else { &mut at_front };
            queue.sort_by(f64::total_cmp);
            let ready = queue.iter().filter(|&&ready_min| ready_min <= at_min).count();
            let taken = queue.drain(..if interacts { ready.min(2) } else { ready }).count();
            slots[index] = [slots[index][0] + share * taken as f64, slots[index][1] + share * f64::from(ready > 2)];
            for _ in 0..taken {
                if index < 3 {
                    free_min =
                        (at_min + 10.0).max(if interacts { free_min } else { 0.0 }) + (60.0 + 15.0 * normal()).max(0.0);
                    at_front.push(free_min);
                } else {
                    stay_min -= (270.0 - at_min - 10.0).max(0.0);
                }
            }
        }
        dwell_h += share * stay_min / 60.0;
    }
    (slots, dwell_h)
}

#[test]
fn a_two_level_chain_agrees_with_an_independent_simulation() {
    for interacts in [false, true] {
        let mut day = day_with(&[Deliver, Unload, Remove]);
        (day.carry_over, day.fronts[0].points, day.fronts[0].sd_percent) =
            (interacts, interacts.then_some(1), Some(25.0));
        ARRIVALS_MIN.into_iter().for_each(|at_min| _ = wagon(&mut day, at_min, 30.0));
        DELIVERIES_MIN.into_iter().for_each(|at_min| _ = slot(&mut day, Deliver, at_min, Some(2)));
        REMOVALS_MIN.into_iter().for_each(|at_min| _ = slot(&mut day, Remove, at_min, Some(2)));
        let (forecast, (slots, dwell_h)) = (day.forecast().unwrap(), played(interacts));
        assert_eq!((forecast.sampling.is_some(), &forecast), (interacts, &day.forecast().unwrap()));
        assert_chances_add_up(&forecast);
        assert_near(forecast.dwell_wagon_h, dwell_h, 0.06);
        for (slot, [expected, risk]) in forecast.slots.iter().zip(slots) {
            assert_near(slot.expected, expected, 0.02 + 3.0 * slot.expected_error);
            assert_near(slot.overflow.any, risk, 0.01 + forecast.sampling.map_or(0.0, |it| 3.0 * it.error_of(risk)));
        }
    }
}

#[test]
fn the_wagons_of_one_train_come_together() {
    let mut day = Day::default();
    (0..6).for_each(|_| _ = wagon(&mut day, 100.0, 20.0));
    slot(&mut day, Depart, 100.0, Some(5));
    assert_near(day.forecast().unwrap().slots[0].overflow.any, 1.0 / 64.0, 1e-12);
    day.wagons.iter_mut().for_each(|wagon| wagon.train = "3401".into());
    let slot = &day.forecast().unwrap().slots[0];
    assert_near(slot.overflow.any, 0.5, 0.02);
    assert_eq!(slot.ready[1..6], [0.0; 5]);
    day.events.push(Event::new(95.0, "3401", Arrive));
    assert_eq!((expected(&day), day.forecast().unwrap().sampling), (vec![6.0], None));
}

#[test]
fn a_full_front_holds_wagons_back_and_a_double_operation_makes_them_heavy() {
    let mut day = day_with(&[Deliver, Unload, Load, Remove]);
    (day.carry_over, day.fronts[0].capacity_wagons) = (true, Some(2));
    (0..3).for_each(|_| _ = wagon(&mut day, 0.0, 0.0));
    for (action, at_min) in [(Deliver, 0.0), (Deliver, 50.0), (Remove, 129.0), (Remove, 130.0), (Deliver, 150.0)] {
        slot(&mut day, action, at_min, None).max_mass_t = Some(167.0);
    }
    // Two are done at 10 + 60 + 60, and weigh 2 × 84 t.
    assert_eq!(expected(&day), [2.0, 0.0, 0.0, 1.0, 1.0]);
    assert_eq!(day.forecast().unwrap().slots[3].overflow.mass, 1.0);
}

#[test]
fn a_slot_takes_only_the_wagons_of_its_rule_and_waits_for_its_locomotive() {
    let mut day = Day::default();
    wagon(&mut day, 0.0, 0.0).kind = "tank".into();
    wagon(&mut day, 0.0, 0.0).owner = "plant".into();
    wagon(&mut day, 0.0, 0.0).load_t = 50.0;
    wagon(&mut day, 70.0, 0.0);
    slot(&mut day, Depart, 10.0, None).after = Some(Unload);
    slot(&mut day, Depart, 20.0, None).kinds = vec!["tank".into()];
    slot(&mut day, Depart, 30.0, None).owners = vec!["plant".into()];
    slot(&mut day, Depart, 40.0, None).loaded = Some(true);
    slot(&mut day, Depart, 50.0, None);
    assert_eq!(expected(&day), [0.0, 1.0, 1.0, 1.0, 0.0]);
    day.slots[3].minutes = Some(35.0);
    day.slots[3..].iter_mut().for_each(|slot| slot.locomotive = "TEM2".into());
    assert_eq!((expected(&day)[4], day.forecast().unwrap().slots[4].timing.start_min), (1.0, 75.0));
}

#[test]
fn history_gives_the_errors_and_a_wagon_that_has_not_come_is_later() {
    let mut day = Day::default();
    day.arrival_history = (0..10).map(|late| Past { forecast_min: 0.0, actual_min: f64::from(10 * late) }).collect();
    wagon(&mut day, 100.0, 0.0).sd_min = None;
    [125.0, 165.0, 300.0].into_iter().for_each(|at_min| _ = slot(&mut day, Depart, at_min, None));
    for (now_min, wanted, dwell_min) in [(None, [0.3, 0.4, 0.3], 48.5), (Some(145.0), [0.0, 0.4, 0.6], 76.0)] {
        for (runs, within) in [(None, 1e-12), (Some(20_000), 0.015)] {
            (day.now_min, day.runs) = (now_min, runs);
            expected(&day).into_iter().zip(wanted).for_each(|pair| assert_near(pair.0, pair.1, within));
            assert_near(day.forecast().unwrap().dwell_wagon_h, dwell_min / 60.0, 2.0 * within);
        }
    }
}

#[test]
fn rows_that_do_not_agree_are_named() {
    let mut day = day_with(&[Unload]);
    assert_eq!(day.forecast(), Err(Flaw::NotAtFront { chain: "C".into(), action: Unload }));
    day = day_with(&[Deliver]);
    wagon(&mut day, 0.0, 0.0);
    day.events.push(Event::new(5.0, "0", Load));
    assert_eq!(day.forecast(), Err(Flaw::NotAhead { subject: "0".into(), action: Load }));
    day.wagons[0].done = 2;
    assert_eq!(day.forecast(), Err(Flaw::TooManyDone { wagon: "0".into(), operations: 1 }));
}
