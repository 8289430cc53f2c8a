//! Solves the sample hump task, and compares the search with arrival order on seeded tasks.

#[path = "../src/hump_tasks.rs"]
mod hump_tasks;

use std::error::Error;
use std::sync::Arc;
use std::time::{Duration, Instant};

use polureis_dispatch::hump::{Criterion, Task};
use polureis_files::{Sample, hump_model};
use polureis_routing::Router;
use polureis_yard::Yard;

use crate::hump_tasks::{Size, generated};

fn main() -> Result<(), Box<dyn Error>> {
    let document = Sample::Hump.document()?;
    let router = Router::new(Arc::new(Yard::new(document.layout.clone())));
    let sample = document.hump.as_deref().ok_or("the sample has no task")?;
    // The criterion in arrival order and at best, whether that is proved, and the seconds with the routes.
    let run = |task: &Task| -> Result<_, Box<dyn Error>> {
        let began = Instant::now();
        let model = hump_model(task, &document, &router).map_err(|errors| format!("{errors:?}"))?;
        let solution = model.solve(Duration::from_secs_f64(task.response_s));
        let (seconds, Ok(arrival)) = (began.elapsed().as_secs_f64(), model.in_arrival_order()) else {
            println!("left out: arrival order overfills the yard; the search finds a plan: {}", solution.is_ok());
            return Ok(None);
        };
        let solution = solution?;
        Ok(Some((
            [arrival.score, solution.best.score].map(|score| score.of(task.criterion)),
            solution.proved_best,
            seconds,
        )))
    };
    for criterion in [Criterion::DeparturePlan, Criterion::ReceptionDelay, Criterion::HumpingTime] {
        let mut task = sample.clone();
        task.criterion = criterion;
        let ([arrival, best], is_proved, seconds) = run(&task)?.ok_or("the sample has no plan")?;
        println!("sample, {criterion:?}: {arrival:.1} -> {best:.1}, proved {is_proved}, {seconds:.2} s");
    }
    for (count, trains) in [(50, 7), (10, 12)] {
        let size = Size { trains, arrival_tracks: 6, destinations: 14, sliding_tracks: 4 };
        let runs = (0..).filter_map(|seed| run(&generated(sample, seed, size)).transpose());
        let runs = runs.take(count).collect::<Result<Vec<_>, _>>()?;
        let gain = |[arrival, best]: [f64; 2]| if arrival > 0.0 { 100.0 * (1.0 - best / arrival) } else { 0.0 };
        let gains = runs.iter().map(|run| gain(run.0));
        let mean = |sum: f64| sum / count as f64;
        println!(
            "{count} tasks of {trains} trains: penalty {:.0} -> {:.0}, mean gain {:.1} %, least {:.1} %, {} proved, mean {:.2} s, slowest {:.2} s",
            mean(runs.iter().map(|run| run.0[0]).sum()),
            mean(runs.iter().map(|run| run.0[1]).sum()),
            mean(gains.clone().sum()),
            gains.fold(100.0, f64::min),
            runs.iter().filter(|run| run.1).count(),
            mean(runs.iter().map(|run| run.2).sum()),
            runs.iter().map(|run| run.2).fold(0.0, f64::max),
        );
    }
    Ok(())
}
