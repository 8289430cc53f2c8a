//! The half-trip estimator and the published 7-2-1 network, on half-trips that neither was trained on.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use polureis_files::Catalogue;
use polureis_learn::{Network, Schedule};
use polureis_traction::{Driving, Estimator, HalfTrip, Profile, Train};
use polureis_yard::{Consist, Locomotive};

/// Length, tractive effort, wagon count, notch, mass, radius and gradient, each brought near to 1.
fn published_inputs(consist: &Consist, profile: &Profile) -> [f32; 7] {
    let notches = &consist.locomotive.notches;
    let effort_kn = notches.last().and_then(|notch| notch.effort_kn.first()).map_or(0.0, |point| point[1]);
    let radius_m = profile.ahead.iter().filter_map(|section| section.radius_m).fold(2000.0, f64::min);
    let rise: f64 = profile.ahead.iter().map(|section| section.gradient_permille * section.length_m).sum();
    let (length_m, wagons) = (profile.length_m(), consist.wagons.len() as f64);
    [
        length_m / 1e3,
        effort_kn / 400.0,
        wagons / 20.0,
        notches.len() as f64 / 8.0,
        consist.mass_t() / 2e3,
        radius_m / 2e3,
        rise / length_m / 5.0,
    ]
    .map(|input| input as f32)
}

/// The least of five passes, in microseconds for each.
fn micros<T>(cases: &[T], work: impl Fn(&T) -> Option<f64>) -> f64 {
    let pass = |_| {
        let began = Instant::now();
        black_box(cases.iter().filter_map(&work).sum::<f64>());
        began.elapsed().as_secs_f64() * 1e6 / cases.len() as f64
    };
    (0..5).map(pass).fold(f64::MAX, f64::min)
}

/// Pairs of the true and the estimated time. F is the variance of the times over that of the errors.
fn report(name: &str, pairs: &[(f64, f64)], weights: usize, micros: f64) {
    let (count, errors) =
        (pairs.len() as f64, Vec::from_iter(pairs.iter().map(|(real, guess)| (guess / real - 1.0).abs() * 100.0)));
    let mean_s = pairs.iter().map(|pair| pair.0).sum::<f64>() / count;
    let variance = pairs.iter().map(|pair| (pair.0 - mean_s).powi(2)).sum::<f64>() / (count - 1.0);
    let residual = pairs.iter().map(|pair| (pair.0 - pair.1).powi(2)).sum::<f64>() / (count - weights as f64);
    let (mean, worst) = (errors.iter().sum::<f64>() / count, errors.iter().copied().fold(0.0, f64::max));
    println!(
        "{name}: {count} half-trips, mean error {mean:.1} %, worst {worst:.0} %, F {:.0}, {micros:.2} µs",
        variance / residual
    );
}

fn main() -> Result<(), Box<dyn Error>> {
    let find = |name: &str| Catalogue::standard().locomotive(name).map(|entry| entry.locomotive.clone());
    let (locomotives, driving): (Vec<Locomotive>, _) =
        (["TEM2", "TGM4"].into_iter().filter_map(find).collect(), Driving::default());
    let began = Instant::now();
    let estimator = Estimator::train(&locomotives, &driving);
    println!("training: {:.1} s", began.elapsed().as_secs_f64());

    let mut cases = Vec::new();
    for (consist, profile, run) in Estimator::samples(&locomotives, &driving, 99, 5000) {
        cases.push((Train::new(&consist, &driving)?, consist, profile, run));
    }
    let all = cases.len();
    cases.retain(|case| estimator.estimate(&case.0, &case.2).is_some());
    println!("{} of {all} are outside the range of training, and are calculated", all - cases.len());
    let calculated = micros(&cases, |case| Some(HalfTrip::new(&case.0, &case.2).ok()?.fastest().ok()?.time_s));
    println!("the calculation: {calculated:.2} µs");

    let estimated =
        Vec::from_iter(cases.iter().filter_map(|case| Some((&case.3, estimator.estimate(&case.0, &case.2)?))));
    let pairs = Vec::from_iter(estimated.iter().map(|(real, guess)| (real.time_s, guess.time_s)));
    let weights = Network::new(&[14, 16, 16, 2], 0).weights().count();
    report("14-16-16-2", &pairs, weights, micros(&cases, |case| Some(estimator.estimate(&case.0, &case.2)?.time_s)));
    let fuel_error: f64 = estimated.iter().map(|(real, guess)| (guess.fuel_kg / real.fuel_kg - 1.0).abs()).sum();
    println!("its mean error in fuel: {:.1} %", 100.0 * fuel_error / estimated.len() as f64);

    let samples = Estimator::samples(&locomotives, &driving, 0, 12_000);
    let lessons = Vec::from_iter(
        samples
            .iter()
            .map(|(consist, profile, run)| (published_inputs(consist, profile), [(run.time_s / 100.0).ln() as f32])),
    );
    let mut published = Network::new(&[7, 2, 1], 0);
    published.fit_values(&lessons, Schedule::new(12_000, 0.02, 0.0));
    let guess =
        |consist, profile| 100.0 * f64::from(published.answer::<1>(&published_inputs(consist, profile))[0].exp());
    let pairs = Vec::from_iter(cases.iter().map(|case| (case.3.time_s, guess(&case.1, &case.2))));
    let references = Vec::from_iter(&cases);
    report("7-2-1", &pairs, published.weights().count(), micros(&references, |case| Some(guess(&case.1, &case.2))));
    Ok(())
}
