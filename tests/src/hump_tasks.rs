//! Seeded hump tasks on the sample's layout, for the tests and the benchmark.

use fastrand::Rng;
use polureis_dispatch::hump::{Destination, Load, Role, Slot, Target, Task, Train};
use polureis_yard::Wagon;

#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub trains: usize,
    pub arrival_tracks: usize,
    /// Up to 14. The last has no track of its own.
    pub destinations: usize,
    /// Up to 4.
    pub sliding_tracks: usize,
}

fn wagon(random: &mut Rng, destination: usize) -> Wagon {
    let mut wagon = Wagon::new(12.0 + 3.0 * random.f64(), 4, 24.0, if destination % 3 == 2 { 0.0 } else { 60.0 });
    (wagon.kind, wagon.destination) = (Some("gondola".into()), Some(destination.to_string()));
    wagon.cargo = Some(["coal", "ore"][destination % 2].into());
    (wagon.number, wagon.no_kick) = (Some(random.u64(..).to_string()), random.usize(..150) == 0);
    wagon
}

/// 50 to 60 wagons. Half of the trains keep to one side of the yard, where the even or the odd destinations lie.
fn train(random: &mut Rng, size: Size, number: usize, arrival_min: f64) -> Train {
    let (side, mut train) = (random.usize(..4), Train::default());
    let mut bound: Vec<usize> = (0..size.destinations).filter(|at| side > 1 || at % 2 == side).collect();
    random.shuffle(&mut bound);
    bound.truncate(5);
    (train.number, train.arrival_min) = (number.to_string(), arrival_min);
    while train.wagons.len() < 60 {
        let destination = bound[random.usize(..bound.len())];
        (0..random.usize(1..7)).for_each(|_| train.wagons.push(wagon(random, destination)));
    }
    train.wagons.truncate(random.usize(50..=60));
    train
}

/// There is a slot for each 48 wagons of a destination, in random order, from an hour after the start.
pub(crate) fn generated(sample: &Task, seed: u64, size: Size) -> Task {
    let (random, mut task) = (&mut Rng::with_seed(seed), sample.clone());
    let own = (0..size.destinations - 1).map(|at| (11 + at % 2 * 10 + at / 2, at.to_string()));
    let sliding = [29, 19, 28, 18].into_iter().take(size.sliding_tracks).map(|track| (track, String::new()));
    let arrival = &["1", "4", "2", "5", "3", "6"][..size.arrival_tracks];
    task.tracks.retain(|track| {
        track.role != Role::Sorting && (track.role != Role::Arrival || arrival.contains(&&*track.name))
    });
    for (index, (name, destination)) in own.chain(sliding).enumerate() {
        let mut track = polureis_dispatch::hump::Track::default();
        (track.name, track.role, track.is_sliding) = (name.to_string(), Role::Sorting, destination.is_empty());
        let accumulated = if track.is_sliding { 0 } else { random.usize(..40) };
        (track.destination, track.wagons) = (destination, (0..accumulated).map(|_| wagon(random, index)).collect());
        task.tracks.push(track);
    }
    task.formation_plan = vec![Destination::default()];
    task.formation_plan[0].name = (size.destinations - 1).to_string();
    let arrival_min = |index: usize, random: &mut Rng| sample.start_min - 40.0 + 14.0 * (index as f64 + random.f64());
    let arrivals_min: Vec<f64> = (0..size.trains).map(|index| arrival_min(index, random)).collect();
    task.trains =
        arrivals_min.into_iter().zip(1..).map(|(at_min, number)| train(random, size, number, at_min)).collect();
    let wagons = task.tracks.iter().flat_map(|at| &at.wagons).chain(task.trains.iter().flat_map(|at| &at.wagons));
    let count = |name: &String| wagons.clone().filter(|wagon| wagon.destination.as_ref() == Some(name)).count();
    let names = (0..size.destinations).map(|at| at.to_string());
    let mut bound: Vec<String> = names.flat_map(|name| vec![name.clone(); count(&name) / 48]).collect();
    random.shuffle(&mut bound);
    let headway_min = 18.0 * size.trains as f64 / bound.len().max(1) as f64;
    let slot = |(destination, index): (String, u32)| {
        let mut slot = Slot::default();
        (slot.train, slot.destination, slot.least_wagons) = (format!("S{index}"), destination, 45);
        (slot.departure_min, slot.priority) =
            (sample.start_min + 60.0 + headway_min * f64::from(index), random.u8(1..4).into());
        slot.crew_ready_min = (random.usize(..6) == 0).then_some(slot.departure_min + 5.0);
        (slot.most_length_m, slot.most_mass_t) = (700.0 + 100.0 * random.f64(), 4000.0 + 1000.0 * random.f64());
        slot
    };
    task.slots = bound.into_iter().zip(0..).map(slot).collect();
    let target = |(name, load): (&str, Load)| {
        let mut target = Target::default();
        (target.name, target.load, target.wagons) = (name.into(), load, 16 * task.slots.len() as u32);
        target
    };
    task.shift_task = [("coal", Load::Loaded), ("ore", Load::Loaded), ("gondola", Load::Empty)].map(target).into();
    task
}
