//! Crowded yards with tasks that can be done, since a random shunter has just done them.

use polureis_files::Document;
use polureis_planner::{Effort, Goal, Task, solve};
use polureis_shunting::Job;
use proptest::prelude::{Rng, RngExt};

use crate::planner::{WAGON_M, scene};
use crate::random_yards::seeded;
use crate::replay::drive;
use crate::support::router_of;

const FOULING_M: usize = 37;

#[derive(Clone)]
struct Siding {
    /// It has a switch at its left end, and at its right.
    is_open: [bool; 2],
    room: usize,
    /// From the left.
    wagons: Vec<usize>,
}

/// Sidings between two ladders, each with a lead that takes so many wagons.
#[derive(Clone)]
struct Station {
    leads: [usize; 2],
    sidings: Vec<Siding>,
}

impl Station {
    fn random(rng: &mut impl Rng) -> Self {
        let loops = if rng.random_bool(0.6) { rng.random_range(2..=3) } else { 0 };
        let stubs = [rng.random_range(3..=5) - loops.min(2), if loops > 0 { rng.random_range(1..=2) } else { 0 }];
        let kinds = [([true; 2], loops), ([true, false], stubs[0]), ([false, true], stubs[1])];
        let kinds = kinds.into_iter().flat_map(|(is_open, count)| std::iter::repeat_n(is_open, count));
        let mut sidings: Vec<Siding> =
            kinds.map(|is_open| Siding { is_open, room: rng.random_range(4..=12), wagons: Vec::new() }).collect();
        let mut numbers = 0..;
        for (index, siding) in sidings.iter_mut().enumerate() {
            let count = if index == 0 && loops > 0 { 0 } else { rng.random_range(siding.room / 2..=siding.room) };
            siding.wagons = numbers.by_ref().take(count).collect();
        }
        Self { leads: [0, 1].map(|_| rng.random_range(2..=8)), sidings }
    }

    /// Trips at random, each with an empty train at the end of a round. Sides are changed light, through an empty loop.
    fn shuffled(&self, rng: &mut impl Rng) -> Self {
        let (mut now, mut side) = (self.clone(), 0);
        for _ in 0..rng.random_range(5..60) {
            if now.sidings.iter().any(|siding| siding.is_open == [true; 2] && siding.wagons.is_empty())
                && rng.random_bool(0.3)
            {
                side = 1 - side;
            }
            let mut next = now.clone();
            let mut train = Vec::new();
            for trip in 0..4 {
                let open: Vec<&mut Siding> = next.sidings.iter_mut().filter(|siding| siding.is_open[side]).collect();
                let place = rng.random_range(0..open.len());
                let siding = open.into_iter().nth(place).unwrap();
                siding.split(side, &mut train, |line, room| {
                    let least = line.saturating_sub(room);
                    if trip == 3 { least } else { rng.random_range(least..=line.min(self.leads[side]).max(least)) }
                });
            }
            if train.is_empty() {
                now = next;
            }
        }
        now
    }

    /// A wagon stands at the far end of the left lead, beyond the length that the random shunter uses.
    fn document(&self, rng: &mut impl Rng) -> Document {
        let mut lines = Vec::new();
        let mut ends: Vec<[String; 2]> =
            (0..self.sidings.len()).map(|at| [format!("L{at}"), format!("R{at}")]).collect();
        for (side, name) in ["a", "b"].into_iter().enumerate() {
            let own: Vec<usize> = (0..self.sidings.len()).filter(|&at| self.sidings[at].is_open[side]).collect();
            for (rung, &at) in own.iter().enumerate() {
                ends[at][side] = format!("{name}{}", rung.min(own.len() - 2));
                if rung + 2 < own.len() {
                    lines.push(format!("{name}{rung} turnout c{name}{rung} / t{at} c{name}{}", rung + 1));
                    lines.push(format!("c{name}{0} {name}{rung} {name}{0} 45", rung + 1));
                } else if rung + 2 == own.len() {
                    lines.push(format!("{name}{rung} turnout c{name}{rung} / t{at} t{}", own[rung + 1]));
                    lines.push(format!("c{name}0 E{name} {name}0 {}", 22 + 10 * self.leads[side] + 12 * (1 - side)));
                }
            }
        }
        let names: Vec<String> = (0..self.sidings.len()).map(|at| format!("t{at}")).collect();
        let mut groups = Vec::new();
        for (at, siding) in self.sidings.iter().enumerate() {
            let [left_m, right_m] = siding.is_open.map(|is_open| FOULING_M * usize::from(is_open));
            lines.push(format!("t{at} {} {} {}", ends[at][0], ends[at][1], left_m + 10 * siding.room + 2 + right_m));
            let from_m = (left_m + 1 + rng.random_range(0..=10 * (siding.room - siding.wagons.len()))) as f64;
            if !siding.wagons.is_empty() {
                groups.push((names[at].as_str(), from_m, siding.wagons.len()));
            }
        }
        groups.push(("ca0", 1.0, 1));
        scene(&lines.join(";"), "ca0 13 30", &groups)
    }

    /// Some of the sidings as they are, whole or in part, in blocks or in no order.
    fn goals(&self, rng: &mut impl Rng) -> Vec<Goal> {
        let mut goals = Vec::new();
        for (at, siding) in self.sidings.iter().enumerate().filter(|(_, siding)| !siding.wagons.is_empty()) {
            let mut goal = Goal::new(format!("t{at}"), siding.wagons.clone(), rng.random_bool(0.5));
            let keys: Vec<bool> = goal.wagons.iter().map(|_| rng.random_bool(0.5)).collect();
            if goal.in_order {
                goal.set_blocks(&keys);
            }
            goals.extend(rng.random_bool(0.75).then_some(goal));
        }
        goals
    }
}

impl Siding {
    /// The train keeps so many of its own wagons and the siding's, as `keeps` says from their number and the room.
    fn split(&mut self, side: usize, train: &mut Vec<usize>, keeps: impl FnOnce(usize, usize) -> usize) {
        if side == 1 {
            self.wagons.reverse();
        }
        train.append(&mut self.wagons);
        self.wagons = train.split_off(keeps(train.len(), self.room));
        if side == 1 {
            self.wagons.reverse();
        }
    }
}

/// Drives every move, and finds each goal by the metres at which its wagons end.
fn check(document: &Document, goals: &[Goal]) {
    let router = router_of(document.layout.clone());
    let (yard, job) = (router.yard(), Job::work_out(document, &router).unwrap());
    assert!(job.failure.is_none() && job.end().consist.wagons.is_empty());
    for (before, made) in job.steps_with_starts() {
        if let Some(travel) = &made.travel {
            drive(yard, &before.train.body, &before.conditions, &travel.route.route.half_trips);
        }
    }
    let mut places: Vec<(String, f64, usize)> = Vec::new();
    for (group, at) in job.end().groups.iter().zip(&job.end().conditions.standing) {
        let piece = yard.stored(at).0.remove(0);
        for (index, wagon) in group.wagons.iter().enumerate() {
            let number = wagon.number.as_ref().unwrap().parse().unwrap();
            places.push((piece.edge.clone(), piece.offset_m(WAGON_M * (index as f64 + 0.5)), number));
        }
    }
    places.sort_by(|one, other| one.1.total_cmp(&other.1));
    for goal in goals {
        let found: Vec<_> =
            places.iter().filter(|place| place.0 == goal.track && goal.wagons.contains(&place.2)).collect();
        assert_eq!(found.len(), goal.wagons.len());
        let sizes = if goal.blocks.is_empty() { vec![1; found.len()] } else { goal.blocks.clone() };
        let mut first = 0;
        for size in sizes.into_iter().filter(|_| goal.in_order) {
            assert!(found[first..first + size].iter().all(|place| goal.wagons[first..first + size].contains(&place.2)));
            first += size;
        }
        assert!(!goal.in_order || found.windows(2).all(|pair| (pair[1].1 - pair[0].1 - WAGON_M).abs() < 0.05));
    }
}

#[test]
fn every_task_that_a_random_shunter_has_done_gets_a_plan() {
    let (mut refused, mut most_trips) = (Vec::new(), 0);
    let seeds = std::env::var("POLUREIS_SEEDS").map_or(60, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let rng = &mut seeded(seed);
        let station = Station::random(rng);
        let (mut document, mut task) = (station.document(rng), Task::default());
        task.goals = station.shuffled(rng).goals(rng);
        let router = router_of(document.layout.clone());
        match solve(&document, &router, &task, Effort::States(30_000_000), |best| best.is_none()) {
            Ok(solution) => {
                most_trips = most_trips.max(solution.trips);
                document.plan.steps = solution.steps;
                check(&document, &task.goals);
            }
            Err(error) => refused.push((seed, error)),
        }
    }
    assert!(refused.is_empty() && most_trips > 40, "{refused:?} {most_trips}");
}
