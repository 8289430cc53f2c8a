//! A perceptron that guesses the least time of a half-trip, and its fuel, far sooner than they can be calculated.

use fastrand::Rng;
use polureis_learn::{Network, Schedule};
use polureis_yard::{Consist, Lead, Locomotive, Wagon};

use crate::{Driving, HalfTrip, KMH_PER_MS, Profile, Run, Section, Train};

const INPUTS: usize = 14;
const SAMPLES: usize = 12_000;
const LIMITS_KMH: [f64; 10] = [5.0, 10.0, 10.0, 15.0, 15.0, 15.0, 15.0, 25.0, 25.0, 40.0];
/// The gradients within this of the start and of the end decide how the train sets off and stops.
const END_M: f64 = 80.0;
/// A train with less than this share of its force to spare may stall, and only the calculation can tell.
const SPARE_FORCE: f64 = 0.3;

/// Trained on the traction calculation, for certain locomotives and one way of driving.
#[derive(Clone, Debug, PartialEq)]
pub struct Estimator {
    network: Network,
    /// The least and the most of each input in training.
    ranges: [[f32; 2]; INPUTS],
}

/// What the network is told of a half-trip, and the rough figures that it corrects.
struct Sketch {
    inputs: [f32; INPUTS],
    time_s: f64,
    fuel_kg: f64,
}

/// None where the train might stall or run away.
fn sketch(train: &Train, profile: &Profile) -> Option<Sketch> {
    let length_m = profile.length_m();
    let speed_of = |section: &Section| section.speed_limit_kmh.min(train.max_speed_kmh) / KMH_PER_MS;
    let mut climbs = [0.0; 3];
    let (mut steepest_up, mut steepest_down) = (0.0_f64, 0.0_f64);
    let (mut at_m, mut cruising_s, mut held_ms, mut held_to_m) = (-under_m(profile), 0.0, f64::MAX, f64::MIN);
    let (mut first_ms, mut last_ms, mut gains_ms, mut losses_ms) = (0.0, 0.0, 0.0, 0.0);
    for section in profile.under_train.iter().chain(&profile.ahead) {
        let (from_m, to_m, climb) =
            (at_m, at_m + section.length_m, section.gradient_permille + section.curve_permille());
        let within = |low_m: f64, high_m: f64| (to_m.min(high_m) - from_m.max(low_m)).max(0.0);
        let spans_m = [[-train.length_m, END_M], [0.0, length_m], [length_m - END_M - train.length_m / 2.0, length_m]];
        climbs
            .iter_mut()
            .zip(spans_m)
            .for_each(|(sum, [low_m, high_m])| *sum += climb * within(low_m, high_m) / (high_m - low_m));
        (steepest_up, steepest_down) = (steepest_up.max(climb), steepest_down.min(section.gradient_permille));
        // A low limit holds until the tail has left it.
        let own_ms = speed_of(section);
        let held_m = if own_ms > held_ms { within(0.0, held_to_m) } else { 0.0 };
        for (part_m, speed_ms) in [(held_m, held_ms), (within(0.0, length_m) - held_m, own_ms)] {
            if part_m > 1e-6 {
                cruising_s += part_m / speed_ms;
                first_ms = if last_ms == 0.0 { speed_ms } else { first_ms };
                let change_ms = (speed_ms - last_ms) * (speed_ms - last_ms) / speed_ms.max(last_ms);
                *(if speed_ms > last_ms { &mut gains_ms } else { &mut losses_ms }) += change_ms;
                last_ms = speed_ms;
            }
        }
        if own_ms <= held_ms || to_m >= held_to_m {
            (held_ms, held_to_m) = (own_ms, to_m + train.length_m);
        }
        at_m = to_m;
    }
    let (mean_ms, top) = (length_m / cruising_s, train.notch_count());
    let [start_kn, running_kn] = [0.0, mean_ms].map(|speed_ms| train.effort_kn(top, speed_ms, 1.0));
    let is_safe = (1.0 - SPARE_FORCE) * start_kn > train.starting_force_kn(steepest_up)
        && train.braking_ms2(mean_ms, steepest_down) > 0.02;
    let gaining_ms2 = train.powered_ms2(train.effort_kn(top, mean_ms / 2.0, 1.0), mean_ms / 2.0, climbs[0]).max(0.01);
    let braking_ms2 = train.braking_ms2(last_ms / 2.0, climbs[2]).max(0.01);
    let (gaining_s, braking_s) = (gains_ms / 2.0 / gaining_ms2, (losses_ms + last_ms) / 2.0 / braking_ms2);
    let needed_kn = train.force_for_kn(0.0, mean_ms, climbs[1]);
    let lag_s = gaining_s + braking_s;
    // A short half-trip brakes before it has reached its limit.
    let time_s = if lag_s < cruising_s { cruising_s + lag_s } else { 2.0 * (cruising_s * lag_s).sqrt() };
    let share = |seconds: f64| seconds / (seconds + cruising_s);
    let inputs = [
        f64::from((length_m as f32).ln()) / 2.0 - 2.7,
        mean_ms / 4.0 - 1.0,
        first_ms / mean_ms - 1.0,
        last_ms / mean_ms - 1.0,
        3.0 * share(gaining_s),
        3.0 * share(braking_s),
        3.0 * share(train.brake_delay_s(last_ms, climbs[2])),
        3.0 * share(train.notch_step_s * top as f64 / 2.0),
        needed_kn / running_kn,
        train.force_for_kn(0.0, mean_ms, steepest_up) / running_kn / 2.0,
        running_kn / start_kn,
        gaining_ms2 * 2.0,
        climbs[0] / 8.0,
        climbs[1] / 8.0,
    ];
    let work_kj = train.force_for_kn(1.0, 0.0, 0.0) * gains_ms * mean_ms.min(length_m / time_s * 2.0) / 2.0
        + needed_kn.max(0.0) * length_m;
    /// About what a diesel burns for a kilojoule at the wheels. The network puts it right.
    const KG_PER_KJ: f64 = 8e-5;
    let fuel_kg = train.idle_fuel_kg_h * time_s / 3600.0 + work_kj * KG_PER_KJ;
    is_safe.then(|| Sketch { inputs: inputs.map(|input| input as f32), time_s, fuel_kg })
}

fn under_m(profile: &Profile) -> f64 {
    profile.under_train.iter().map(|section| section.length_m).sum()
}

/// A train of 0 to 40 wagons on 10 to 3,000 m of track, with curves, gradients and changes of limit.
fn random_half_trip(random: &mut Rng, locomotives: &[Locomotive]) -> Option<(Consist, Profile)> {
    let (count, load_t) = ((41.0 * random.f64().powi(2)) as usize, 70.0 * random.f64());
    let wagons = vec![Wagon::new(14.0, 4, 24.0, load_t); count];
    let consist = Consist::new(random.choice(locomotives)?.clone(), wagons, random.bool());
    let (usual_kmh, hilliness, length_m) =
        (random.choice(LIMITS_KMH)?, 8.0 * random.f64().powi(2), 10.0 * 300_f64.powf(random.f64().powf(0.7)));
    let mut sections = |length_m: f64, count: usize| -> Vec<Section> {
        let section = |_| {
            let limit_kmh = random.choice(LIMITS_KMH).filter(|_| random.f64() < 0.12).unwrap_or(usual_kmh);
            let radius_m = (random.f64() < 0.25).then(|| 120.0 + 600.0 * random.f64());
            Section::new(length_m / count as f64, limit_kmh, hilliness * (2.0 * random.f64() - 1.0), radius_m)
        };
        (0..count).map(section).collect()
    };
    let mut profile = Profile::new(sections(length_m, 1 + (length_m.sqrt() / 3.0) as usize));
    profile.under_train = sections(consist.length_m(), 2);
    profile.lead = if random.bool() { Lead::Wagons } else { Lead::Locomotive };
    if random.f64() < 0.3 {
        profile.ahead.push(Section::new(5.0 + 10.0 * random.f64(), 3.0, 0.0, None));
    }
    Some((consist, profile))
}

impl Estimator {
    /// Seeded half-trips like those of training, with their calculated runs. Those that cannot be driven are left out.
    pub fn samples(
        locomotives: &[Locomotive],
        driving: &Driving,
        seed: u64,
        tries: usize,
    ) -> Vec<(Consist, Profile, Run)> {
        let mut random = Rng::with_seed(seed);
        let sample = |_| {
            let (consist, profile) = random_half_trip(&mut random, locomotives)?;
            let run = HalfTrip::new(&Train::new(&consist, driving).ok()?, &profile).ok()?.fastest().ok()?;
            Some((consist, profile, Run { curve: Vec::new(), ..run }))
        };
        (0..tries).filter_map(sample).collect()
    }

    /// Takes a second or two, and gives the same estimator each time.
    pub fn train(locomotives: &[Locomotive], driving: &Driving) -> Self {
        let lesson = |(consist, profile, run): (Consist, Profile, Run)| {
            let sketch = sketch(&Train::new(&consist, driving).ok()?, &profile)?;
            // Time counts for more than fuel in the squared error.
            Some((
                sketch.inputs,
                [4.0 * (run.time_s / sketch.time_s).ln() as f32, (run.fuel_kg.max(1e-6) / sketch.fuel_kg).ln() as f32],
            ))
        };
        let lessons: Vec<_> = Self::samples(locomotives, driving, 0, SAMPLES).into_iter().filter_map(lesson).collect();
        let range = |input: usize| {
            lessons
                .iter()
                .fold([f32::MAX, f32::MIN], |[low, high], lesson| [low.min(lesson.0[input]), high.max(lesson.0[input])])
        };
        let mut network = Network::new(&[INPUTS, 16, 16, 2], 0);
        network.fit_values(&lessons, Schedule::new(12_000, 0.01, 0.0));
        Self { network, ranges: std::array::from_fn(range) }
    }

    /// A run with no curve. None outside the range of training, where the calculation must be used.
    pub fn estimate(&self, train: &Train, profile: &Profile) -> Option<Run> {
        let is_known = |sketch: &Sketch| {
            sketch.inputs.iter().zip(&self.ranges).all(|(input, [low, high])| (low..=high).contains(&input))
        };
        let sketch = sketch(train, profile).filter(is_known)?;
        let [time, fuel] = self.network.answer(&sketch.inputs);
        Some(Run {
            time_s: sketch.time_s * f64::from((time / 4.0).exp()),
            fuel_kg: sketch.fuel_kg * f64::from(fuel.exp()),
            curve: Vec::new(),
        })
    }
}
