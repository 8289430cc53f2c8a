//! Opens the yard or map that `YARD` names, or else the plant sample, and times random requests one by one.
//!
//! Criterion reports means, and a dispatcher feels the slowest requests, so this keeps its own clock.

use std::error::Error;
use std::hint::black_box;
use std::sync::Arc;
use std::time::{Duration, Instant};

use polureis_files::{Catalogue, MapOptions, Sample};
use polureis_routing::{Objective, Placement, Request, Router, Timer};
use polureis_traction::{Driving, Estimator};
use polureis_yard::{Conditions, Consist, Lead, Track, Yard};
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

const REQUESTS: usize = 1000;

fn report(name: &str, mut times: Vec<(Duration, bool)>) {
    times.sort();
    let (mean, routed) =
        (times.iter().map(|time| time.0).sum::<Duration>() / times.len() as u32, times.iter().filter(|time| time.1));
    let [median, p99, worst] = [50, 99, 100].map(|percent| times[(times.len() - 1) * percent / 100].0);
    println!(
        "{name}: mean {mean:.1?}, median {median:.1?}, 99 % {p99:.1?}, worst {worst:.1?}; {} routed",
        routed.count()
    );
}

/// Each gap is a share of its route's time.
fn report_gaps(gaps: &[f64]) {
    let percent = |sum: f64| 100.0 * sum / gaps.len() as f64;
    let (proved, mean) = (percent(gaps.iter().filter(|&&gap| gap == 0.0).count() as f64), percent(gaps.iter().sum()));
    let worst = 100.0 * gaps.iter().copied().fold(0.0, f64::max);
    println!("proved fastest: {proved:.0} %; gap to the bound: mean {mean:.2} %, worst {worst:.1} %");
}

fn timed(ask: impl FnOnce() -> bool) -> (Duration, bool) {
    let began = Instant::now();
    let routed = black_box(ask());
    (began.elapsed(), routed)
}

fn main() -> Result<(), Box<dyn Error>> {
    let began = Instant::now();
    let document = match std::env::var_os("YARD") {
        Some(path) => polureis_files::open(path.as_ref(), &MapOptions::default())?.document,
        None => Sample::Plant.document()?,
    };
    let read = began.elapsed();
    let router = Router::new(Arc::new(Yard::new(document.layout)));
    let yard = router.yard();
    println!("{}: read in {read:.1?}, ready in {:.1?}; {REQUESTS} requests", yard.layout().name, began.elapsed());

    let catalogue = Catalogue::standard();
    let (locomotive, gondola) = catalogue.locomotive("TEM2").zip(catalogue.wagon_type("gondola")).ok_or("no stock")?;
    // With `ESTIMATOR` set, the candidates are ordered by their estimated times.
    let estimator = std::env::var_os("ESTIMATOR")
        .map(|_| Estimator::train(std::slice::from_ref(&locomotive.locomotive), &Driving::default()));
    let mut rng = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let (mut shortest, mut fastest, mut reach) = (Vec::new(), Vec::new(), Vec::new());
    let (mut candidates, mut gaps) = (Vec::new(), Vec::new());
    for index in 0..REQUESTS {
        let consist =
            Consist::new(locomotive.locomotive.clone(), vec![gondola.wagon(69.0); [0, 4, 10, 15][index % 4]], true);
        let tracks: Vec<&Track> =
            yard.tracks().iter().filter(|track| track.useful_length_m() > consist.length_m() + 10.0).collect();
        let mut place = |length_m: f64, taken: &[_]| {
            let track = tracks.get(rng.random_range(0..tracks.len().max(1)))?;
            let at_m = rng.random_range(0.0..yard.length_m(track.edges[0]));
            Some((track.id, yard.parking_place(track.id, (track.edges[0], at_m), length_m, taken).ok()?))
        };
        let ((_, body), (target, _)) =
            place(consist.length_m(), &[]).zip(place(1.0, &[])).ok_or("the tracks are too short")?;
        let mut conditions = Conditions::default();
        conditions
            .standing
            .extend((0..index % 7).filter_map(|_| place(28.0, std::slice::from_ref(&body))).map(|found| found.1));
        let train = Placement::new(if index % 8 < 4 { body } else { body.reversed() });
        let mut request = Request::new(&train, &conditions, target);
        request.lead = [None, Some(Lead::Locomotive), Some(Lead::Wagons)][index % 3];
        shortest.push(timed(|| router.shortest(&request).is_ok()));
        let timer =
            || Timer::new(yard, &consist, &Driving::default()).map(|timer| timer.with_estimator(estimator.as_ref()));
        fastest.push(timed(|| {
            let best = timer().ok().and_then(|timer| router.best(&request, &timer, Objective::Time, 0.0).ok());
            gaps.extend(best.as_ref().and_then(|best| Some(best.time_gap_s()? / best.time_s().max(1.0))));
            best.is_some()
        }));
        candidates
            .push(timed(|| timer().is_ok_and(|timer| router.candidates(&request, &timer, Objective::Time).is_ok())));
        if index % 41 == 0 {
            let timer = timer()?;
            reach.push(timed(|| router.reach(&train, &conditions, &timer).iter().flatten().count() > 1));
        }
    }
    report("shortest", shortest);
    report("fastest", fastest);
    report_gaps(&gaps);
    report("candidates", candidates);
    report("reach", reach);
    Ok(())
}
