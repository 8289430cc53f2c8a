//! The traction calculation by itself.

use std::error::Error;

use criterion::Criterion;
use polureis_files::Catalogue;
use polureis_traction::{Driving, HalfTrip, Profile, Section, Train, least_fuel};
use polureis_yard::Consist;

fn main() -> Result<(), Box<dyn Error>> {
    let catalogue = Catalogue::standard();
    let (locomotive, gondola) = catalogue.locomotive("TEM2").zip(catalogue.wagon_type("gondola")).ok_or("no stock")?;
    let consist = Consist::new(locomotive.locomotive.clone(), vec![gondola.wagon(69.0); 10], true);
    let train = Train::new(&consist, &Driving::default())?;
    let profile =
        Profile::new(vec![Section::new(400.0, 15.0, 1.5, None), Section::new(200.0, 10.0, -1.0, Some(200.0))]);
    let mut criterion = Criterion::default().configure_from_args();
    for (name, reserve_s) in [("600 m in the least time", 0.0), ("600 m on the least fuel", 20.0)] {
        criterion.bench_function(name, |bencher| {
            bencher.iter(|| HalfTrip::new(&train, &profile).and_then(|half_trip| least_fuel(&[half_trip], reserve_s)));
        });
    }
    criterion.final_summary();
    Ok(())
}
