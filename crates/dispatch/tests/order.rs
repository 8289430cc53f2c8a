#![cfg(test)]

use polureis_dispatch::{Call, Round};

/// Sets out at 23:00, and A is due at midnight.
fn night_round() -> Round {
    let mut round = Round::default();
    round.calls = vec![Call::new("A", 30.0, 6), Call::new("B", 20.0, 30)];
    round.calls[0].deadline_min = Some(1440.0);
    round.travel_min = vec![vec![0.0, 10.0, 20.0], vec![0.0, 0.0, 15.0], vec![0.0, 20.0, 0.0]];
    round.start_min = 1380.0;
    round
}

fn random_round(seed: u64, count: usize) -> Round {
    let (mut random, mut round) = (fastrand::Rng::with_seed(seed), Round::default());
    (round.start_min, round.lateness_weight) = (random.f64() * 1440.0, random.f64() * 300.0);
    for _ in 0..count {
        let mut call = Call::new("", random.u32(0..60).into(), random.u32(0..40));
        call.deadline_min = random.bool().then(|| round.start_min + random.f64() * 50.0 * count as f64);
        round.add(call).unwrap();
    }
    round.travel_min.iter_mut().flatten().for_each(|minutes| *minutes = random.u32(0..50).into());
    round
}

/// The least cost of serving `left`, beginning with `next`, by trying every order.
fn brute_force(round: &Round, place: usize, now_min: f64, next: usize, left: &[usize]) -> f64 {
    let call = &round.calls[next];
    let end_min = now_min + round.travel_min[place][next + 1] + call.work_min;
    let late_min = (end_min - call.deadline_min.unwrap_or(f64::INFINITY)).max(0.0);
    let left: Vec<usize> = left.iter().copied().filter(|&call| call != next).collect();
    let rest = left.iter().map(|&then| brute_force(round, next + 1, end_min, then, &left)).reduce(f64::min);
    (f64::from(call.wagons) * (end_min - round.start_min) + round.lateness_weight * late_min) / 60.0
        + rest.unwrap_or(0.0)
}

#[test]
fn two_jobs_cost_what_is_worked_out_by_hand() {
    // A, B ends after 40 and 75 min: (6 × 40 + 30 × 75) / 60 = 41.5.
    // B, A ends after 40 and 90 min: (30 × 40 + 6 × 90) / 60 = 29, and half an hour late at 50 makes 54.
    let mut round = night_round();
    let ranking = round.rank().unwrap();
    let figures = ranking.orders.iter().map(|one| (one.order(), one.wagon_hours, one.late_min, one.cost));
    assert_eq!(figures.collect::<Vec<_>>(), [(vec![0, 1], 41.5, 0.0, 41.5), (vec![1, 0], 29.0, 30.0, 54.0)]);
    let last = ranking.as_listed.visits[1];
    assert_eq!([last.set_out_min, last.start_min, last.end_min], [1420.0, 1435.0, 1455.0]);
    round.lateness_weight = 10.0;
    assert_eq!(round.rank().unwrap().orders[0].order(), [1, 0]);
}

#[test]
fn the_best_order_from_each_first_job_is_that_of_brute_force() {
    for seed in 0..160 {
        let count = 1 + seed as usize % 7;
        let (round, all) = (random_round(seed, count), Vec::from_iter(0..count));
        let ranking = round.rank().unwrap();
        assert!(ranking.orders.is_sorted_by_key(|schedule| schedule.cost));
        assert_eq!(ranking.orders.len(), [1, 2, 6, 24, 5, 6, 7][count - 1]);
        for first in 0..count {
            let found = ranking.orders.iter().find(|schedule| schedule.visits[0].call == first).unwrap();
            assert!((found.cost - brute_force(&round, 0, round.start_min, first, &all)).abs() < 1e-6, "seed {seed}");
        }
    }
}

#[test]
fn twelve_jobs_are_proved_and_more_are_served_once_each_and_no_worse_than_as_listed() {
    for count in [0, 12, 13, 30] {
        let mut round = random_round(7, count);
        let ranking = round.rank().unwrap();
        assert_eq!(ranking.proved_best, count <= 12);
        let (best, mut served) = (&ranking.orders[0], ranking.orders[0].order());
        served.sort_unstable();
        assert_eq!(served, Vec::from_iter(0..count));
        round.rearrange(best.order());
        let again = round.rank().unwrap();
        assert_eq!(again.as_listed.cost, best.cost);
        assert!(again.orders[0].cost <= best.cost + 1e-9 && best.cost <= ranking.as_listed.cost);
    }
}

#[test]
fn a_round_past_the_limits_is_refused() {
    let refused = |change: fn(&mut Round)| {
        let mut round = night_round();
        change(&mut round);
        round.rank().unwrap_err().field
    };
    assert_eq!(refused(|round| round.travel_min[1].truncate(2)), "travel_min_size");
    assert_eq!(refused(|round| round.travel_min[1][2] = -1.0), "travel_min");
    assert_eq!(refused(|round| round.calls[1].work_min = f64::NAN), "work_min");
    let mut full = random_round(1, Round::MOST_CALLS);
    assert_eq!(full.add(Call::default()).unwrap_err().field, "jobs");
    assert_eq!(full.check(), Ok(()));
}
