//! The hump on seeded tasks: the search against brute force, and what must hold in every plan.

use std::collections::BTreeMap;
use std::time::Duration;

use polureis_dispatch::hump::{Criterion, Model, Plan, Role, Task, Turn};
use polureis_yard::Wagon;

use crate::hump::{AMPLE, model, sample, useful_m};
use crate::hump_tasks::{Size, generated};

const SLACK: f64 = 1e-6;

/// Follows every order and pairing, with each wish for the two sliding tracks in each turn.
fn every_plan(model: &Model, order: &mut Vec<Turn>, visit: &mut impl FnMut(Plan)) {
    let numbers = model.task().trains.iter().map(|train| train.number.clone());
    let left: Vec<_> = numbers.filter(|number| order.iter().all(|turn| !turn.trains.contains(number))).collect();
    if left.is_empty() {
        model.follow(order).into_iter().for_each(&mut *visit);
    }
    for (index, one) in left.iter().enumerate() {
        let pairs = left[index + 1..].iter().map(|other| vec![one.clone(), other.clone()]);
        for trains in pairs.chain([vec![one.clone()]]) {
            for wishes in [["19", "29"], ["29", "19"]] {
                order.push(Turn::new(trains.clone(), wishes.map(String::from).into()));
                every_plan(model, order, visit);
                order.pop();
            }
        }
    }
}

#[test]
fn the_search_equals_brute_force() {
    let (mut parallel, mut sliding, mut better) = (0, 0, 0);
    for seed in 0..36 {
        let size = Size { trains: 3 + seed % 2, arrival_tracks: 2 + seed % 5 / 2, destinations: 6, sliding_tracks: 2 };
        let mut task = generated(&sample(), seed as u64, size);
        task.criterion = [Criterion::DeparturePlan, Criterion::ReceptionDelay, Criterion::HumpingTime][seed % 3];
        let (model, mut ranks) = (model(&task), Vec::new());
        every_plan(&model, &mut Vec::new(), &mut |plan| ranks.push(plan.score.rank(task.criterion)));
        let found = model.solve(AMPLE).ok();
        assert_eq!(
            found.as_ref().map(|found| found.best.score.rank(task.criterion)),
            ranks.into_iter().min(),
            "{seed}"
        );
        let Some(found) = found else { continue };
        assert!(found.proved_best);
        parallel += usize::from(found.best.humpings.iter().any(|humping| humping.is_parallel));
        sliding += usize::from(found.best.order.iter().any(|turn| !turn.tracks.is_empty()));
        better += usize::from(model.in_arrival_order().is_ok_and(|plan| plan.score != found.best.score));
    }
    assert!(parallel > 0 && sliding > 10 && better > 10, "{parallel} {sliding} {better}");
}

fn numbers<'a>(lists: impl Iterator<Item = &'a Vec<Wagon>>) -> Vec<&'a Option<String>> {
    let mut numbers: Vec<_> = lists.flatten().map(|wagon| &wagon.number).collect();
    numbers.sort();
    numbers
}

fn each_wagon_is_there_once(task: &Task, plan: &Plan) {
    let (came, stood) = (task.trains.iter().map(|at| &at.wagons), task.tracks.iter().map(|at| &at.wagons));
    let ended = plan.departures.iter().map(|at| &at.wagons).chain(plan.remainders.iter().map(|at| &at.wagons));
    assert_eq!(numbers(came.clone().chain(stood)), numbers(ended));
    assert_eq!(numbers(came), numbers(plan.humpings.iter().flat_map(|at| &at.cuts).map(|cut| &cut.wagons)));
    assert_eq!(plan.departures.len() + plan.lost_slots.len(), task.slots.len());
}

/// Follows each wagon from when its train starts over the crest until it stands on a departure track.
fn no_track_is_overfilled_or_mixed(task: &Task, plan: &Plan) {
    let stood = task.tracks.iter().enumerate().map(|(track, at)| (track, [task.start_min; 2], &at.wagons));
    let came = plan
        .humpings
        .iter()
        .flat_map(|at| at.cuts.iter().map(|cut| (cut.track, [at.start_min, at.closed_up_min], &cut.wagons)));
    let mut stays = Vec::new();
    for (track, [from_min, sorted_min], wagons) in stood.chain(came) {
        for wagon in wagons {
            let departure = plan.departures.iter().find(|at| at.wagons.iter().any(|its| its.number == wagon.number));
            assert!(departure.is_none_or(|at| at.finishing_min >= sorted_min && at.sorting_tracks.contains(&track)));
            stays.push((track, from_min..departure.map_or(f64::MAX, |at| at.placed_min), wagon));
        }
    }
    for at_min in plan.humpings.iter().map(|humping| humping.start_min) {
        for (track, named) in task.tracks.iter().enumerate().filter(|(_, track)| track.role == Role::Sorting) {
            let there: Vec<_> = stays.iter().filter(|stay| stay.0 == track && stay.1.contains(&at_min)).collect();
            assert!(there.iter().map(|stay| stay.2.length_m).sum::<f64>() <= useful_m(&named.name) + SLACK);
            assert!(there.iter().all(|stay| stay.2.destination == there[0].2.destination));
            assert!(
                named.is_sliding || there.iter().all(|stay| stay.2.destination.as_ref() == Some(&named.destination))
            );
        }
    }
    for departure in &plan.departures {
        let (slot, length_m) = (&task.slots[departure.slot], Wagon::total_length_m(&departure.wagons));
        assert!(length_m <= slot.most_length_m.min(useful_m(&task.tracks[departure.track].name)));
        assert!(departure.wagons.iter().map(Wagon::mass_t).sum::<f64>() <= slot.most_mass_t);
        assert!(departure.wagons.iter().all(|wagon| wagon.destination.as_ref() == Some(&slot.destination)));
        assert!(departure.departure_min >= slot.departure_min.max(slot.crew_ready_min.unwrap_or(0.0)));
    }
}

fn nothing_is_used_twice_at_a_time(task: &Task, plan: &Plan) {
    let mut uses: BTreeMap<(&str, usize), Vec<[f64; 2]>> = BTreeMap::new();
    let mut take = |kind, index, span_min| uses.entry((kind, index)).or_default().push(span_min);
    for at in &plan.humpings {
        let reception = plan.receptions.iter().find(|reception| reception.train == at.train).unwrap();
        let steps = [
            task.trains[at.train].arrival_min,
            reception.received_min,
            at.run_in_min[0],
            at.run_in_min[1],
            at.unsecuring_min + SLACK,
        ];
        assert!(steps.is_sorted() && reception.inspected_min <= at.unsecuring_min + SLACK);
        take("track", reception.track, [reception.received_min, at.end_min]);
        take("track", at.hump_track, [at.pushing_min, at.closed_up_min]);
        take("locomotive", at.locomotive, [at.run_in_min[0], at.closed_up_min]);
        let mut tracks: Vec<_> = at.cuts.iter().map(|cut| cut.track).collect();
        tracks.sort_unstable();
        tracks.dedup();
        tracks.into_iter().for_each(|track| take("track", track, [at.start_min, at.closed_up_min]));
        let beside = plan
            .humpings
            .iter()
            .filter(|other| other.start_min < at.closed_up_min && at.start_min < other.closed_up_min);
        assert_eq!(beside.count(), 1 + usize::from(at.is_parallel));
    }
    for at in &plan.departures {
        take("track", at.track, [at.transfer_min, at.departure_min]);
        take("locomotive", at.locomotive, [at.finishing_min, at.placed_min]);
        at.sorting_tracks.iter().for_each(|&track| take("tail", track, [at.finishing_min, at.placed_min]));
    }
    for (resource, mut spans_min) in uses {
        spans_min.sort_by(|one, other| one[0].total_cmp(&other[0]));
        assert!(spans_min.windows(2).all(|pair| pair[0][1] <= pair[1][0] + SLACK), "{resource:?} {spans_min:?}");
    }
}

#[test]
fn every_plan_keeps_its_wagons_tracks_and_locomotives_in_order() {
    let mut checked = 0;
    for seed in 0..40 {
        let size = Size {
            trains: 3 + seed % 10,
            arrival_tracks: 2 + seed % 5,
            destinations: 4 + seed % 11,
            sliding_tracks: 1 + seed % 4,
        };
        let task = generated(&sample(), seed as u64, size);
        let model = model(&task);
        let (arrival, found) = (model.in_arrival_order().ok(), model.solve(Duration::from_millis(20)).ok());
        if let Some(arrival) = &arrival {
            let found = found.as_ref().unwrap();
            assert!(found.best.score.penalty <= arrival.score.penalty + SLACK);
            assert!(size.trains <= Model::WINDOW || !found.proved_best);
        }
        for plan in arrival.into_iter().chain(found.map(|found| found.best)) {
            each_wagon_is_there_once(&task, &plan);
            no_track_is_overfilled_or_mixed(&task, &plan);
            nothing_is_used_twice_at_a_time(&task, &plan);
            assert_eq!(model.follow(&plan.order), Ok(plan));
            checked += 1;
        }
    }
    assert!(checked > 50, "{checked}");
}
