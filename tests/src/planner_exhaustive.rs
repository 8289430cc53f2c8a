//! The planner against searches that try everything and share nothing with it.

use std::collections::HashSet;
use std::sync::Arc;

use polureis_files::Document;
use polureis_planner::{Aim, Goal, Task, TaskError};
use polureis_routing::{Objective, Router};
use polureis_shunting::{Job, Move, PlanTrain, Step, YardState};
use polureis_yard::{Lead, StandingGroup, Wagon};
use proptest::prelude::{Rng, RngExt};

use crate::planner::{WAGON_M, labelled, plan, scene, task};
use crate::random_yards::{random_layout, seeded};
use crate::support::{consist, router_of};

/// Sidings off one lead. Each is a stack, listed from its switch.
struct Ladder {
    lead_m: usize,
    rooms: Vec<usize>,
    stacks: Vec<Vec<usize>>,
    /// A siding, its wagons from the switch, and whether the order matters.
    goals: Vec<(usize, Vec<usize>, bool)>,
}

impl Ladder {
    fn random(rng: &mut impl Rng, most_wagons: usize) -> Self {
        let rooms: Vec<usize> = (0..rng.random_range(2..=4)).map(|_| rng.random_range(2..=4)).collect();
        let count = rng.random_range(2..=most_wagons).min(rooms.iter().sum::<usize>() - 1);
        let mut deal = || {
            let mut stacks = vec![Vec::new(); rooms.len()];
            for wagon in 0..count {
                let open: Vec<usize> = (0..rooms.len()).filter(|&at| stacks[at].len() < rooms[at]).collect();
                let stack = &mut stacks[open[rng.random_range(0..open.len())]];
                stack.insert(rng.random_range(0..=stack.len()), wagon);
            }
            stacks
        };
        let (sizes, wanted, mut numbers) = (deal(), deal(), 0..);
        let stacks = sizes.iter().map(|stack| numbers.by_ref().take(stack.len()).collect()).collect();
        let goal = |(siding, wagons)| rng.random_bool(0.7).then(|| (siding, wagons, rng.random_bool(0.6)));
        let goals = wanted.into_iter().enumerate().filter_map(goal).collect();
        Self { lead_m: 22 + 10 * rng.random_range(1..=3), rooms, stacks, goals }
    }

    /// Switch `n` leads to siding `n`, and 45 m on to the next switch. The last has two sidings.
    fn document(&self) -> Document {
        let last = self.rooms.len() - 1;
        let mut yard = format!("c0 W 0 {}", self.lead_m);
        for (at, room) in self.rooms.iter().enumerate() {
            yard += &format!("; t{at} {} B{at} {}", at.min(last - 1), 37 + 10 * room);
            if at + 1 < last {
                yard += &format!("; {at} turnout c{at} / t{at} c{0}; c{0} {at} {0} 45", at + 1);
            } else if at < last {
                yard += &format!("; {at} turnout c{at} / t{at} t{last}");
            }
        }
        let names: Vec<String> = (0..=last).map(|at| format!("t{at}")).collect();
        let group = |at: usize| {
            let count = self.stacks[at].len();
            (count > 0).then(|| (names[at].as_str(), 37.0 + WAGON_M * (self.rooms[at] - count) as f64, count))
        };
        scene(&yard, "c0 1 18", &(0..=last).filter_map(group).collect::<Vec<_>>())
    }

    fn task(&self, aim: Aim) -> Task {
        let mut task = task(aim, &[]);
        task.goals = self.goals.iter().map(|goal| Goal::new(format!("t{}", goal.0), goal.1.clone(), goal.2)).collect();
        task
    }

    fn fewest_trips(&self) -> Option<usize> {
        let is_met = |stacks: &[Vec<usize>]| {
            self.goals.iter().all(|(at, wagons, in_order)| match wagons.len() {
                count if count > 1 && *in_order => stacks[*at].windows(count).any(|run| run == wagons),
                _ => wagons.iter().all(|wagon| stacks[*at].contains(wagon)),
            })
        };
        let (mut layer, mut seen) = (vec![(Vec::new(), self.stacks.clone(), usize::MAX)], HashSet::new());
        for trips in 0.. {
            if layer.iter().any(|(train, stacks, _)| train.is_empty() && is_met(stacks)) {
                return Some(trips);
            }
            let mut next = Vec::new();
            for (train, stacks, from) in &layer {
                let fits = |to: &usize| to != from && 22 + 10 * train.len() <= self.lead_m + 45 * to.min(from);
                for to in (0..stacks.len()).filter(fits) {
                    let line = [train.clone(), stacks[to].clone()].concat();
                    for keeps in line.len().saturating_sub(self.rooms[to])..=line.len() {
                        let mut state = (line[..keeps].to_vec(), stacks.clone(), to);
                        state.1[to] = line[keeps..].to_vec();
                        next.extend((keeps != train.len() && seen.insert(state.clone())).then_some(state));
                    }
                }
            }
            layer = Some(next).filter(|next| !next.is_empty())?;
        }
        None
    }
}

#[test]
fn the_fewest_trips_are_those_of_a_breadth_first_search() {
    let (mut refused, mut longest) = (0, 0);
    for seed in 0..120 {
        let ladder = Ladder::random(&mut seeded(seed), 5);
        let found = plan(&ladder.document(), &ladder.task(Aim::Trips), 20_000_000);
        let found = found.map(|(solution, _)| (solution.trips, solution.proved_best));
        let fewest = ladder.fewest_trips();
        assert_eq!(found, fewest.map(|trips| (trips, true)).ok_or(TaskError::Impossible), "seed {seed}");
        (refused, longest) = (refused + usize::from(fewest.is_none()), longest.max(fewest.unwrap_or(0)));
    }
    assert!(refused > 0 && longest >= 8, "{refused} {longest}");
}

/// Tries all the steps that a person could ask for, and adds each plan that does the task.
fn by_hand(document: &mut Document, router: &Router, now: &Arc<YardState>, left: usize, jobs: &mut Vec<Job>) {
    let is_home = |group: usize| {
        let track =
            router.yard().track_of(now.conditions.standing[group].0[0].edge).map(|id| &router.yard().track(id).name);
        now.groups[group].wagons.iter().all(|wagon| wagon.goal_track.is_none() || wagon.goal_track.as_ref() == track)
    };
    if now.consist.wagons.is_empty() && (0..now.groups.len()).all(is_home) {
        jobs.extend(Job::work_out(document, router).filter(|job| Task::is_done_by(job, router.yard())));
    }
    let mut choices: Vec<Vec<Step>> = Vec::new();
    for track in router.yard().tracks().iter().filter(|_| left > 0) {
        let (mut push, held) = (Move::to(&track.name), now.consist.wagons.len());
        push.lead = Some(Lead::Wagons);
        choices.extend((1..=held).map(|count| vec![Step::Go(push.clone()), Step::Uncouple { count }]));
        let standing = now.groups_on(router.yard(), track.id).map(|group| now.groups[group].wagons.len()).sum();
        let uncouple = |count| (count > 0).then_some(Step::Uncouple { count });
        let couple = |count| [Step::Couple(Move::to(&track.name))].into_iter().chain(uncouple(count)).collect();
        choices.extend((0..standing).map(couple));
    }
    for steps in choices {
        let after =
            steps.iter().try_fold(now.clone(), |now, step| now.apply(step, document, router).map(|made| made.after));
        if let Ok(after) = after {
            let count = document.plan.steps.len();
            document.plan.steps.extend(steps);
            by_hand(document, router, &after, left - 1, jobs);
            document.plan.steps.truncate(count);
        }
    }
}

fn plans_by_hand(document: &Document, task: &Task, most_trips: usize) -> Vec<Job> {
    let mut document = labelled(document, task);
    let (router, mut jobs) = (router_of(document.layout.clone()), Vec::new());
    document.plan.objective = if task.aim == Aim::Fuel { Objective::Fuel } else { Objective::Time };
    let start = Arc::new(YardState::start(&document, router.yard()).unwrap());
    by_hand(&mut document, &router, &start, most_trips, &mut jobs);
    jobs
}

#[test]
fn no_plan_made_by_hand_beats_a_proved_time_or_fuel() {
    let mut compared = 0;
    for seed in 0..16 {
        let (mut ladder, aim) = (Ladder::random(&mut seeded(seed), 3), [Aim::Time, Aim::Fuel][seed as usize % 2]);
        // A plain move needs room for the locomotive too.
        ladder.rooms.iter_mut().for_each(|room| *room += 3);
        let (document, task) = (ladder.document(), ladder.task(aim));
        let Ok((solution, job)) = plan(&document, &task, 1_500_000) else { continue };
        let cost = |job: &Job| if aim == Aim::Time { job.map.totals().time_s } else { job.map.totals().fuel_kg };
        if solution.proved_best && solution.trips > 0 {
            let least = plans_by_hand(&document, &task, 4).iter().map(cost).reduce(f64::min);
            assert!(least.is_none_or(|least| cost(&job) <= least + 1e-6), "seed {seed}: {} {least:?}", cost(&job));
            compared += usize::from(least.is_some());
        }
    }
    assert!(compared >= 8, "{compared}");
}

/// Two groups and a locomotive, each on a track of its own, and one wagon to be sent to another.
fn random_scene(rng: &mut impl Rng) -> Option<(Document, Task)> {
    let mut document = Document::new(random_layout(rng));
    let router = router_of(document.layout.clone());
    let (yard, train) = (router.yard(), consist(0, false));
    let mut tracks: Vec<_> = yard.tracks().iter().filter(|track| track.useful_length_m() >= 30.0).collect();
    let mut place = |length_m: f64| {
        let track = (!tracks.is_empty()).then(|| tracks.swap_remove(rng.random_range(0..tracks.len())))?;
        let at = (track.edges[0], rng.random_range(0.0..yard.length_m(track.edges[0])));
        Some((track.name.clone(), yard.stored(&yard.parking_place(track.id, at, length_m, &[]).ok()?)))
    };
    document.plan.train = Some(PlanTrain::new(train.clone(), place(train.length_m())?.1));
    let wagons = vec![Wagon::new(WAGON_M, 4, 23.0, 0.0); 2];
    document.situation.standing.push(StandingGroup::new(place(2.0 * WAGON_M)?.1, wagons.clone()));
    let (goal, at) = place(WAGON_M)?;
    if rng.random_bool(0.5) {
        document.situation.standing.push(StandingGroup::new(at, wagons[..1].to_vec()));
    }
    Some((document, task(Aim::Trips, &[(&goal, &[0], false)])))
}

#[test]
fn on_yards_wired_at_random_no_plan_made_by_hand_has_fewer_trips_than_a_proved_one() {
    let (mut compared, mut faults) = (0, Vec::new());
    for seed in 0..300 {
        let Some((document, task)) = random_scene(&mut seeded(seed)) else { continue };
        let found = plan(&document, &task, 500_000).map(|(solution, _)| (solution.trips, solution.proved_best));
        let router = router_of(document.layout.clone());
        let Some(fewest) = plans_by_hand(&document, &task, 3).iter().map(|job| job.trips(router.yard())).min() else {
            continue;
        };
        compared += 1;
        if found.as_ref().map_or(true, |&(trips, is_proved)| is_proved && trips > fewest) {
            faults.push((seed, fewest, found));
        }
    }
    assert!(compared >= 30 && faults.is_empty(), "{compared} {faults:?}");
}
