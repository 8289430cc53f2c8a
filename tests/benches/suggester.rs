//! The suggester beside a frequency table, on held-out maps that the planner has generated.
//!
//! With `WEIGHTS` set to a path, it writes the starting weights there instead, learned from the other maps.

use std::collections::HashMap;
use std::error::Error;
use std::mem::discriminant;
use std::sync::Arc;

use polureis_files::{Document, Sample};
use polureis_planner::{Effort, Lessons, Suggester, Task, solve};
use polureis_routing::Router;
use polureis_shunting::{Job, Step};
use polureis_yard::Yard;

const TRAINING_MAPS: u64 = 120;
const HELD_OUT_MAPS: u64 = 40;

struct Map {
    document: Document,
    job: Job,
    router: Arc<Router>,
}

/// Runs of a sample's wagons are sent to random tracks, and the rest stay.
fn generated(seed: u64, sample: &Document, router: &Arc<Router>) -> Option<Map> {
    let (mut random, mut document, yard) = (fastrand::Rng::with_seed(seed), sample.clone(), router.yard());
    let tracks: Vec<_> = yard.tracks().iter().filter(|track| track.useful_length_m() > 240.0).collect();
    let (count, mut task) = (document.wagons_mut().count(), Task::default());
    for _ in 0..random.usize(1..=4) {
        let first = random.usize(..count);
        task.send(&Vec::from_iter(first..count.min(first + random.usize(1..=5))), &random.choice(&tracks)?.name);
    }
    document.wagons_mut().for_each(|wagon| wagon.destination = None);
    document.plan.steps.clear();
    document.plan.reserve_s = 0.0;
    task.store(&mut document);
    task.others_stay = true;
    document.plan.steps = solve(&document, router, &task, Effort::States(2000), |_| true).ok()?.steps;
    Some(Map { job: Job::work_out(&document, router)?, document, router: router.clone() })
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut samples = Vec::new();
    for sample in [Sample::Plant, Sample::Station] {
        let document = sample.document()?;
        samples.push((Arc::new(Router::new(Arc::new(Yard::new(document.layout.clone())))), document));
    }
    let maps = |seeds: std::ops::Range<u64>| {
        Vec::from_iter(
            seeds.filter_map(|seed| generated(seed, &samples[seed as usize % 2].1, &samples[seed as usize % 2].0)),
        )
    };
    let training = maps(0..TRAINING_MAPS);
    if let Some(path) = std::env::var_os("WEIGHTS") {
        let lessons = training.iter().map(|map| Lessons::of(&map.document.plan.steps, &map.job, map.router.yard()));
        return Ok(std::fs::write(path, Suggester::starting_weights(&Vec::from_iter(lessons)))?);
    }
    // The table counts each kind of step, with its track, after each kind of step.
    let key = |before: Option<&Step>, step: &Step| {
        (before.map(discriminant), discriminant(step), step.target().map(|to| to.track.clone()))
    };
    let mut counts = HashMap::new();
    for steps in training.iter().map(|map| &map.document.plan.steps) {
        steps
            .iter()
            .enumerate()
            .for_each(|(index, step)| *counts.entry(key(steps[..index].last(), step)).or_insert(0) += 1);
    }
    let (suggester, held_out) = (Suggester::default(), maps(TRAINING_MAPS..TRAINING_MAPS + HELD_OUT_MAPS));
    let mut places: [Vec<Option<usize>>; 2] = Default::default();
    for Map { document, job, router } in &held_out {
        for (index, step) in document.plan.steps.iter().enumerate() {
            let (now, before) = (job.before(index), document.plan.steps[..index].last());
            let mut ranked = suggester.rank(router.yard(), now, before);
            ranked.retain(|step| now.apply(step, document, router).is_ok_and(|made| !made.rows.is_empty()));
            places[0].push(ranked.iter().position(|other| Suggester::are_alike(other, step)));
            ranked.sort_by_cached_key(|step| (-counts.get(&key(before, step)).unwrap_or(&0), format!("{step:?}")));
            places[1].push(ranked.iter().position(|other| Suggester::are_alike(other, step)));
        }
    }
    println!("{} maps for training; {} held out, with {} steps", training.len(), held_out.len(), places[0].len());
    for (name, places) in ["perceptron", "frequency table"].into_iter().zip(places) {
        let within =
            |most: usize| 100 * places.iter().flatten().filter(|&&place| place < most).count() / places.len().max(1);
        println!(
            "{name}: first choice {} %, top three {} %, offered at all {} %",
            within(1),
            within(3),
            within(usize::MAX)
        );
    }
    Ok(())
}
