//! The planner under the rules of fronts, cover and restrictions, and on tasks that it can do only in part.

use polureis_files::Document;
use polureis_planner::{Aim, Effort, Solution, Task, TaskError, rule_of_thumb, solve};
use polureis_shunting::{Caution, Job, Step, StepError};
use polureis_yard::{Ban, Marker, MarkerKind, WagonState, Yard};

use crate::planner::{FORK, LOOP, groups, plan, scene, task};
use crate::plans::work_out;
use crate::rules::{add_front, push};
use crate::site_rules::restrict;
use crate::support::{router_of, stored};
use crate::wagon_work::couple;

const STATES: u64 = 300_000;
const LADDER: &str = "1 turnout w / a x; 2 turnout x / b y; 3 turnout y / c d
    w W 1 300; a 1 A 300; x 1 2 45; b 2 B 300; y 2 3 45; c 3 C 300; d 3 D 300";

fn as_in_the_window(mut task: Task) -> Task {
    (task.others_stay, task.to_fronts, task.allows_part) = (true, true, true);
    task
}

fn plan_part(document: &Document, task: Task) -> (Solution, Job) {
    let (router, mut planned) = (router_of(document.layout.clone()), document.clone());
    let solution = solve(document, &router, &as_in_the_window(task), Effort::States(STATES), |_| true).unwrap();
    planned.plan.steps.clone_from(&solution.steps);
    let job = Job::work_out(&planned, &router).filter(|job| job.failure.is_none()).unwrap();
    (solution, job)
}

fn numbers_at_fronts(document: &Document, job: &Job) -> Vec<String> {
    let yard = Yard::new(document.layout.clone());
    let at = |front| {
        let mut numbers: Vec<_> = job.end().wagons_at(front).filter_map(|wagon| wagon.number.clone()).collect();
        numbers.sort();
        numbers.concat()
    };
    yard.fronts().iter().map(at).collect()
}

#[test]
fn a_wagon_at_the_far_end_of_the_lead_is_in_nobody_s_way() {
    let document = scene(FORK, "w 200 217", &[("a", 50.0, 9), ("w", 3.0, 1)]);
    let mut moving = task(Aim::Time, &[("b", &[0, 1, 2, 3, 4, 5, 6, 7, 8], false)]);
    moving.others_stay = true;
    assert_eq!(plan(&document, &moving, STATES).unwrap().0.trips, 2);
}

#[test]
fn a_wagon_that_bars_the_lead_is_pushed_back_and_wagons_left_foul_are_moved() {
    let mut moving = task(Aim::Time, &[("b", &[0], false)]);
    moving.others_stay = true;
    let on_the_lead = scene(FORK, "a 50 67", &[("a", 100.0, 1), ("w", 272.0, 1)]);
    assert_eq!(groups(&on_the_lead, &plan(&on_the_lead, &moving, STATES).unwrap().1), ["b 0", "w 1"]);
    let foul = scene(FORK, "w 100 117", &[("a", 100.0, 1), ("c", 10.0, 2)]);
    assert_eq!(groups(&foul, &plan(&foul, &moving, STATES).unwrap().1), ["b 0", "c 12"]);
}

#[test]
fn wagons_are_run_round_in_parts_on_a_short_loop() {
    let yard = LOOP.replace("a 1 2 300; b 1 2 305", "a 1 2 100; b 1 2 101");
    let document = scene(&yard, "e 100 117", &[("w", 2.0, 5)]);
    let by_rule = rule_of_thumb(
        &document,
        &router_of(document.layout.clone()),
        &task(Aim::Time, &[("f", &[0, 1, 2, 3, 4], false)]),
    );
    // The loop holds two, so there are three lots of four trips.
    assert_eq!(by_rule.unwrap().trips, 12);
}

#[test]
fn any_order_will_do_within_a_block() {
    let document = scene(FORK, "w 100 117", &[("a", 100.0, 4)]);
    let mut forming = task(Aim::Trips, &[("b", &[1, 0, 3, 2], true)]);
    assert!(plan(&document, &forming, STATES).unwrap().0.trips > 2);
    forming.goals[0].blocks = vec![2, 2];
    assert_eq!(plan(&document, &forming, STATES).unwrap().0.trips, 2);
}

#[test]
fn finished_wagons_leave_a_front_what_fits_is_delivered_and_the_rest_waits_nearby() {
    let mut document = scene(LADDER, "w 100 117", &[("a", 100.0, 6), ("d", 185.0, 3)]);
    add_front(&mut document, "d", 200.0, 4);
    document.situation.standing[1].wagons[1..]
        .iter_mut()
        .for_each(|wagon| wagon.state = Some(WagonState::ReadyToLeave));
    let (solution, job) = plan_part(&document, task(Aim::Time, &[("d", &[0, 1, 2, 3, 4, 5], false)]));
    assert_eq!(numbers_at_fronts(&document, &job), ["0126"]);
    assert_eq!((solution.removals[0].track.as_str(), &solution.removals[0].wagons), ("a", &vec![7, 8]));
    let full = TaskError::FrontFull { front: "store d200".into(), capacity: 4, held_on: Some("c".into()) };
    assert_eq!((&solution.left_out[0].wagons, &solution.left_out[0].cause), (&vec![3, 4, 5], &full));
    assert!(!solution.proved_best && groups(&document, &job).contains(&"c 345".to_owned()));
}

#[test]
fn each_wagon_comes_to_its_own_front_of_a_track_and_one_short_of_it_is_pushed_up() {
    let mut document = scene(LADDER, "w 100 117", &[("a", 100.0, 4)]);
    add_front(&mut document, "d", 120.0, 2);
    add_front(&mut document, "d", 240.0, 2);
    for (index, wagon) in document.wagons_mut().enumerate() {
        wagon.destination = Some(["store d240", "store d120"][index % 2].to_owned());
    }
    let (solution, job) = plan_part(&document, task(Aim::Time, &[("d", &[0, 1, 2, 3], false)]));
    assert_eq!((numbers_at_fronts(&document, &job), solution.left_out), (vec!["13".into(), "02".into()], vec![]));

    let mut document = scene(LADDER, "w 100 117", &[("d", 40.0, 2)]);
    add_front(&mut document, "d", 240.0, 2);
    document.wagons_mut().for_each(|wagon| wagon.destination = Some("d".into()));
    assert_eq!(
        numbers_at_fronts(&document, &plan_part(&document, task(Aim::Time, &[("d", &[0, 1], false)])).1),
        ["01"]
    );
}

#[test]
fn only_finished_wagons_are_collected_from_the_fronts() {
    let mut document = scene(LADDER, "w 100 117", &[("d", 185.0, 3)]);
    add_front(&mut document, "d", 200.0, 4);
    document.situation.standing[0].wagons[1].state = Some(WagonState::ReadyToLeave);
    let (yard, mut task) = (Yard::new(document.layout.clone()), Task::default());
    task.collect_from_fronts(&document, &yard, yard.find_track("a").unwrap());
    assert_eq!(task.goals[0].wagons, [1]);
    assert_eq!(numbers_at_fronts(&document, &plan_part(&document, task).1), ["02"]);
}

#[test]
fn cover_is_fetched_and_put_back_and_its_lack_is_named() {
    let mut document = scene(LADDER, "w 100 117", &[("a", 100.0, 1), ("c", 100.0, 3)]);
    document.situation.standing[0].wagons[0].cover_wagons = Some(2);
    let (_, job) = plan_part(&document, task(Aim::Time, &[("b", &[0], false)]));
    assert_eq!(groups(&document, &job), ["b 0", "c 123"]);
    document.situation.standing[1].wagons[..2].iter_mut().for_each(|wagon| wagon.dangerous = true);
    assert_eq!(
        plan(&document, &task(Aim::Time, &[("b", &[0], false)]), STATES).unwrap_err(),
        TaskError::NoCover { wagon: 0 }
    );
}

#[test]
fn the_part_that_can_be_done_is_planned_and_the_rest_is_named_with_its_cause() {
    let mut document = scene(LADDER, "w 100 117", &[("a", 100.0, 3)]);
    document.situation.closed_edges.insert("d".into());
    restrict(&mut document, "c", |rules| rules.no_standing = true);
    let (solution, job) =
        plan_part(&document, task(Aim::Time, &[("b", &[0], false), ("c", &[1], false), ("d", &[2], false)]));
    assert_eq!(groups(&document, &job), ["a 12", "b 0"]);
    let [banned, closed] = &solution.left_out[..] else { panic!("{solution:?}") };
    assert_eq!(
        (&banned.wagons, &banned.cause),
        (&vec![1], &StepError::Banned { track: "c".into(), ban: Ban::Standing }.into())
    );
    assert!(closed.wagons == [2] && matches!(closed.cause, TaskError::Step(StepError::Refused(_))));
}

#[test]
fn nothing_is_parked_where_the_site_forbids_it() {
    let mut document = scene(&LADDER.replace("w W 1 300", "w W 1 38"), "w 18 1", &[("a", 50.0, 2)]);
    restrict(&mut document, "b", |rules| rules.only_bound_here = true);
    let (_, job) = plan_part(&document, task(Aim::Time, &[("d", &[1], false)]));
    assert_eq!(groups(&document, &job), ["a 0", "d 1"]);
}

#[test]
fn planning_again_with_little_work_keeps_the_better_plan() {
    let document = scene(LADDER, "w 100 117", &[("a", 50.0, 12)]);
    let mut forming = task(Aim::Time, &[("b", &[5, 0, 9, 3, 11, 7, 1, 10, 2, 8, 4, 6], true)]);
    let [good, hasty] = [STATES, 1].map(|states| plan(&document, &forming, states).unwrap().0);
    assert!(good.totals.time_s < hasty.totals.time_s);
    forming.known_steps.clone_from(&good.steps);
    assert_eq!(plan(&document, &forming, 1).unwrap().0.steps, good.steps);
    // Steps that no longer do the task are no plan at all.
    forming.goals[0].wagons.swap(0, 1);
    assert_ne!(plan(&document, &forming, 1).unwrap().0.steps, good.steps);
}

#[test]
fn cuts_are_kicked_only_where_the_task_allows_it_and_that_saves_time() {
    let document = scene(LADDER, "w 100 117", &[("a", 40.0, 6), ("b", 60.0, 1), ("c", 60.0, 1)]);
    let mut sorting = task(Aim::Time, &[("b", &[0, 2, 4], false), ("c", &[1, 3, 5], false)]);
    let kicks = |solution: &Solution| solution.steps.iter().filter(|step| matches!(step, Step::Kick { .. })).count();
    let pushed = plan(&document, &sorting, STATES).unwrap().0;
    sorting.kicks = true;
    let kicked = plan(&document, &sorting, STATES).unwrap().0;
    assert!(kicks(&pushed) == 0 && kicks(&kicked) > 2 && kicked.totals.time_s < pushed.totals.time_s, "{kicked:?}");
}

#[test]
fn wagons_are_never_left_in_a_gate_and_a_plan_by_hand_is_warned_of_it() {
    let mut document = scene(FORK, "w 100 117", &[("a", 100.0, 4)]);
    std::sync::Arc::make_mut(&mut document.layout).markers.push(Marker::new(MarkerKind::Gate, "b", 60.0));
    let (_, job) = plan_part(&document, task(Aim::Time, &[("b", &[0, 1, 2, 3], true)]));
    let yard = Yard::new(document.layout.clone());
    assert_eq!(yard.stored(&job.end().conditions.standing[0]), stored("b 106 66"));
    document.plan.steps = vec![couple("a"), push("b", 41.0), Step::Uncouple { count: 4 }];
    assert_eq!(Vec::from_iter(work_out(&document).0.steps[2].cautions()), [Caution::LeftAcross]);
}
