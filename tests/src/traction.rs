use polureis_traction::{Driving, HalfTrip, Mode, Profile, Run, Section, TractionError, Train, least_fuel};
use polureis_yard::{Consist, Lead, Notch};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::support::{assert_near, consist};

const G_MS2: f64 = 9.80665;

fn profile(sections: &[(f64, f64, f64)]) -> Profile {
    Profile::new(
        sections.iter().map(|&(length_m, kmh, permille)| Section::new(length_m, kmh, permille, None)).collect(),
    )
}

fn run(consist: &Consist, driving: &Driving, profile: &Profile, reserve_s: f64) -> Result<Run, TractionError> {
    let train = Train::new(consist, driving)?;
    Ok(least_fuel(&[HalfTrip::new(&train, profile)?], reserve_s)?.remove(0))
}

fn fastest(consist: &Consist, sections: &[(f64, f64, f64)]) -> Result<Run, TractionError> {
    run(consist, &Driving::default(), &profile(sections), 0.0)
}

fn phases(run: &Run) -> Vec<Mode> {
    let mut modes: Vec<_> = run.curve.iter().map(|point| point.mode).collect();
    modes.dedup();
    modes
}

/// 100 t with no resistance and one notch of 50 kN: 0.5 m/s² either way.
fn ideal(brake_delay_s: f64) -> (Consist, Driving) {
    let mut light = consist(0, false);
    light.locomotive.mass_t = 100.0;
    light.locomotive.resistance = Some([0.0; 3]);
    light.locomotive.notches = vec![Notch::new(vec![[0.0, 50.0]], 96.0)];
    let mut driving = Driving::default();
    driving.rotating_mass_factor = 1.0;
    driving.service_brake_share = 1.0;
    driving.max_deceleration_ms2 = Some(0.5);
    driving.brake_delay_s = Some(brake_delay_s);
    (light, driving)
}

#[test]
fn steady_forces_give_the_textbook_time_and_fuel() {
    let (light, driving) = ideal(0.0);
    let run = run(&light, &driving, &profile(&[(550.0, 18.0, 0.0)]), 0.0).unwrap();
    // 10 s and 25 m up to 5 m/s, 500 m in 100 s, and 10 s down.
    assert_near(run.time_s, 120.0, 1e-6);
    assert_near(run.fuel_kg, (10.0 * 96.0 + 110.0 * 6.0) / 3600.0, 1e-9);
}

#[test]
fn power_goes_off_for_the_brakes_preparation() {
    let (light, driving) = ideal(4.0);
    // 8 s and 16 m up to 4 m/s, 4 s and 16 m of coasting, 8 s and 16 m down.
    let run = run(&light, &driving, &profile(&[(48.0, 40.0, 0.0)]), 0.0).unwrap();
    assert_near(run.time_s, 20.0, 0.01);
    assert_eq!(phases(&run), [Mode::Power, Mode::Coast, Mode::Brake]);
}

#[test]
fn holding_on_a_climb_burns_by_the_force_in_use() {
    let (light, driving) = ideal(0.0);
    let run = run(&light, &driving, &profile(&[(1000.0, 18.0, 10.0)]), 0.0).unwrap();
    let held: Vec<_> = run.curve.iter().filter(|point| point.mode == Mode::Hold).collect();
    let (first, last) = (held[0], held[held.len() - 1]);
    let rate_kg_h = (last.fuel_kg - first.fuel_kg) / (last.time_s - first.time_s) * 3600.0;
    assert_near(rate_kg_h, 6.0 + 90.0 * G_MS2 / 50.0, 1e-6);
}

/// The formulas for a TEM2 with ten loaded gondolas and no air brakes, stepped by the millisecond.
#[test]
fn a_short_half_trip_agrees_with_a_fine_integration() {
    let train = consist(10, false);
    let (locomotive_t, mass_t) = (122.4, 122.4 + 930.0);
    let resistance = |kmh: f64, [a, b, c]: [f64; 3]| {
        let v = kmh.max(10.0);
        (locomotive_t * (a + b * v + c * v * v) + 930.0 * (0.7 + (3.0 + 0.1 * v + 0.0025 * v * v) / 23.25)) / mass_t
    };
    let effort_kn = |notch: usize, kmh: f64| {
        let pair = train.locomotive.notches[notch].effort_kn.windows(2).find(|pair| pair[1][0] > kmh).unwrap();
        let table_kn = pair[0][1] + (pair[1][1] - pair[0][1]) * (kmh - pair[0][0]) / (pair[1][0] - pair[0][0]);
        table_kn.min((0.118 + 5.0 / (27.5 + kmh)) * locomotive_t * G_MS2)
    };
    let (mut time_s, mut at_m, mut speed_ms, step_s) = (0.0, 0.0, 0.0, 1e-3);
    while time_s < 20.0 || speed_ms > 0.0 {
        let kmh: f64 = speed_ms * 3.6;
        let force_permille = if time_s < 20.0 {
            1000.0 * effort_kn((time_s / 3.0) as usize, kmh) / (mass_t * G_MS2) - resistance(kmh, [1.9, 0.01, 0.0003])
        } else {
            let braking =
                if time_s < 24.0 { 0.0 } else { 500.0 * 60.0 / mass_t * 0.27 * (kmh + 100.0) / (5.0 * kmh + 100.0) };
            -braking - resistance(kmh, [2.4, 0.011, 0.00035])
        };
        let change_ms = G_MS2 * force_permille / 1000.0 / 1.06 * step_s;
        (time_s, at_m, speed_ms) =
            (time_s + step_s, at_m + (speed_ms + change_ms / 2.0) * step_s, speed_ms + change_ms);
    }
    assert_near(fastest(&train, &[(at_m, 40.0, 0.0)]).unwrap().time_s, time_s, 0.05);
}

#[test]
fn a_limit_holds_from_the_head_s_entry_until_the_tail_has_left() {
    let train = consist(10, true);
    let run = fastest(&train, &[(300.0, 25.0, 0.0), (30.0, 5.0, 0.0), (700.0, 25.0, 0.0)]).unwrap();
    let slow: Vec<_> = run.curve.iter().filter(|point| (point.speed_kmh - 5.0).abs() < 1e-6).collect();
    assert_near(slow[0].distance_m, 300.0, 1e-6);
    assert_near(slow[slow.len() - 1].distance_m, 330.0 + train.length_m(), 1e-6);
}

#[test]
fn a_train_that_cannot_go_gets_an_error_and_no_time() {
    let heavy = consist(40, true);
    assert!(matches!(fastest(&heavy, &[(500.0, 15.0, 12.0)]), Err(TractionError::CannotStart { .. })));
    let stall = fastest(&heavy, &[(300.0, 15.0, 0.0), (900.0, 15.0, 16.0)]).unwrap_err();
    assert!(matches!(stall, TractionError::Stalls { at_m: 600.0..900.0, .. }), "{stall:?}");
    // The locomotive's brakes give 2.1 N/kN, and running resistance 0.93: held until 3.04 ‰ lies under the train.
    let runaway = fastest(&consist(40, false), &[(300.0, 15.0, 0.0), (900.0, 15.0, -6.0)]).unwrap_err();
    assert!(matches!(runaway, TractionError::RunsAway { at_m: 580.0..605.0, .. }), "{runaway:?}");
}

#[test]
fn a_curve_lessens_adhesion_only_under_the_locomotive() {
    let mut profile = profile(&[(20.0, 15.0, 8.0), (400.0, 15.0, 8.0)]);
    profile.under_train = vec![Section::new(30.0, 15.0, 8.0, Some(100.0)), Section::new(460.0, 15.0, 8.0, None)];
    let train = consist(34, true);
    assert!(run(&train, &Driving::default(), &profile, 0.0).is_ok());
    profile.lead = Lead::Wagons;
    assert!(matches!(run(&train, &Driving::default(), &profile, 0.0), Err(TractionError::CannotStart { .. })));
}

#[test]
fn a_tenth_more_time_saves_a_fifth_of_the_fuel_by_coasting() {
    let (train, level) = (consist(9, true), profile(&[(600.0, 15.0, 0.0)]));
    let flat_out = run(&train, &Driving::default(), &level, 0.0).unwrap();
    assert_eq!(phases(&flat_out), [Mode::Power, Mode::Hold, Mode::Coast, Mode::Brake]);
    let eased = run(&train, &Driving::default(), &level, flat_out.time_s / 10.0).unwrap();
    assert!(eased.fuel_kg < 0.8 * flat_out.fuel_kg, "{} of {}", eased.fuel_kg, flat_out.fuel_kg);
}

#[test]
fn a_shared_reserve_does_no_worse_than_an_even_split() {
    let train = Train::new(&consist(12, true), &Driving::default()).unwrap();
    let trips =
        [profile(&[(80.0, 15.0, 0.0)]), profile(&[(900.0, 25.0, 1.0)])].map(|way| HalfTrip::new(&train, &way).unwrap());
    let fuel_kg = |trips: &[HalfTrip], reserve_s| {
        least_fuel(trips, reserve_s).unwrap().iter().map(|run| run.fuel_kg).sum::<f64>()
    };
    assert!(fuel_kg(&trips, 40.0) < fuel_kg(&trips[..1], 20.0) + fuel_kg(&trips[1..], 20.0));
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn sections() -> impl Strategy<Value = Vec<(f64, f64, f64)>> {
    prop::collection::vec((prop_oneof![0.01..5.0, 5.0..400.0], 3.0..40.0, -15.0..15.0), 1..6)
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_curve_goes_from_rest_to_rest_within_its_limits(sections in sections(), wagons in 0..30_usize, air_brakes: bool) {
        let train = consist(wagons, air_brakes);
        let run = match fastest(&train, &sections) {
            Ok(run) => run,
            Err(TractionError::Stalls { needed_kn, available_kn, .. }) => {
                prop_assert!(needed_kn > 0.98 * available_kn);
                return Ok(());
            }
            Err(_) => return Ok(()),
        };
        prop_assert!(run.curve.is_sorted_by_key(|point| point.time_s) && run.time_s.is_finite());
        prop_assert!((run.curve[run.curve.len() - 1].distance_m - profile(&sections).length_m()).abs() < 1e-3);
        let mut from_m = 0.0;
        for (length_m, limit_kmh, _) in sections {
            let span_m = from_m..from_m + length_m + train.length_m();
            let mut under = run.curve.iter().filter(|point| span_m.contains(&point.distance_m));
            prop_assert!(under.all(|point| point.speed_kmh <= limit_kmh + 1e-3));
            from_m += length_m;
        }
        // No service brake gives 1.5 m/s².
        for pair in run.curve.windows(2) {
            prop_assert!((pair[0].speed_kmh - pair[1].speed_kmh) / 3.6 <= 1.5 * (pair[1].time_s - pair[0].time_s) + 1e-3);
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_longer_reserve_never_burns_more(sections in sections(), wagons in 0..15_usize, reserve_s in 0.0..60.0, more_s in 0.0..20.0) {
        let ask = |reserve_s| run(&consist(wagons, true), &Driving::default(), &profile(&sections), reserve_s).unwrap();
        let (flat_out, eased, easier) = (ask(0.0), ask(reserve_s), ask(reserve_s + more_s));
        prop_assert!(easier.fuel_kg <= eased.fuel_kg + 1e-9 && eased.fuel_kg <= flat_out.fuel_kg + 1e-9);
        prop_assert!(eased.time_s <= flat_out.time_s + reserve_s + 1e-6);
    }
}
