//! A 200-step plan on the sample siding, worked out again after a change to its first step.

use std::error::Error;
use std::sync::Arc;

use criterion::Criterion;
use polureis_files::Sample;
use polureis_routing::Router;
use polureis_shunting::{Job, Move, Step};
use polureis_yard::Yard;

fn main() -> Result<(), Box<dyn Error>> {
    let mut document = Sample::Plant.document()?;
    let router = Router::new(Arc::new(Yard::new(document.layout.clone())));
    let deliver = |track| [Step::Spot { to: Move::to(track), count: 3 }, Step::Go(Move::to("2"))];
    let fetch = |track| [Step::Couple(Move::to(track)), Step::Wait { time_s: 60.0 }];
    let round = [
        deliver("5"),
        fetch("5"),
        [Step::Go(Move::to("2")), Step::RunRound],
        [Step::RunRound, Step::Go(Move::to("7"))],
    ];
    document.plan.steps = round.concat().into_iter().cycle().take(200).collect();
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    for (name, reserve_s) in [("200 steps", 0.0), ("200 steps with a reserve", 600.0)] {
        document.plan.reserve_s = reserve_s;
        let job = Job::work_out(&document, &router).ok_or("no train")?;
        job.failure.clone().map_or(Ok(()), Err)?;
        let mut changed = document.clone();
        changed.plan.steps[0] = Step::Spot { to: Move::to("5"), count: 2 };
        criterion.bench_function(name, |bencher| bencher.iter(|| Job::rework(&changed, &router, Some(&job))));
    }
    criterion.final_summary();
    Ok(())
}
