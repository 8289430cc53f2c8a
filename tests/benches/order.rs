//! Orders seeded rounds of the largest size that is solved exactly, and of the largest that is taken.

use std::error::Error;

use criterion::Criterion;
use polureis_dispatch::{Call, Round};

fn main() -> Result<(), Box<dyn Error>> {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    for count in [12, Round::MOST_CALLS] {
        let (mut random, mut round) = (fastrand::Rng::with_seed(1), Round::default());
        for _ in 0..count {
            let mut call = Call::new("", random.u32(10..60).into(), random.u32(1..40));
            call.deadline_min = Some(random.f64() * 50.0 * count as f64);
            round.add(call)?;
        }
        round.travel_min.iter_mut().flatten().for_each(|minutes| *minutes = random.u32(5..50).into());
        criterion.bench_function(&format!("{count} jobs"), |bencher| bencher.iter(|| round.rank()));
    }
    criterion.final_summary();
    Ok(())
}
