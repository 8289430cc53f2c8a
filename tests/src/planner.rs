//! The planner on tasks that each need one knack, and its refusals.

use polureis_files::{Document, Sample};
use polureis_planner::{Aim, Effort, Goal, Solution, Task, TaskError, rule_of_thumb, solve};
use polureis_shunting::{Job, Move, PlanTrain, Step};
use polureis_yard::{StandingGroup, Wagon};

use crate::support::{consist, document, english, router_of, stored};

pub(crate) const WAGON_M: f64 = 10.0;
pub(crate) const FORK: &str =
    "1 turnout w / a x; 2 turnout x / b c; w W 1 300; a 1 A 300; x 1 2 45; b 2 B 300; c 2 C 300";
pub(crate) const LOOP: &str = "1 turnout w / a b; 2 turnout m / a b; 3 turnout m / e f
    w W 1 120; a 1 2 300; b 1 2 305; m 2 3 120; e 3 E 200; f 3 F 200";

/// A 17 m locomotive, and groups of so many wagons from a place on an edge. Wagons are numbered from 0.
pub(crate) fn scene(yard: &str, locomotive_at: &str, groups: &[(&str, f64, usize)]) -> Document {
    let (mut document, mut train, mut numbers) = (document(yard), consist(0, false), 0..);
    train.locomotive.length_m = 17.0;
    document.plan.train = Some(PlanTrain::new(train, stored(locomotive_at)));
    for &(edge, from_m, count) in groups {
        let wagon = |number: usize| {
            let mut wagon = Wagon::new(WAGON_M, 4, 23.0, 60.0);
            wagon.number = Some(number.to_string());
            wagon
        };
        let at = stored(&format!("{edge} {from_m} {}", from_m + WAGON_M * count as f64));
        document.situation.standing.push(StandingGroup::new(at, numbers.by_ref().take(count).map(wagon).collect()));
    }
    document
}

pub(crate) fn task(aim: Aim, goals: &[(&str, &[usize], bool)]) -> Task {
    let mut task = Task::default();
    task.goals = goals.iter().map(|&(track, wagons, in_order)| Goal::new(track, wagons.to_vec(), in_order)).collect();
    task.aim = aim;
    task
}

/// A copy in which the wagons carry their goals, so that a job shows whether it does the task.
pub(crate) fn labelled(document: &Document, task: &Task) -> Document {
    let mut copy = document.clone();
    let standing = copy.situation.standing.iter_mut().flat_map(|group| &mut group.wagons);
    let wagons = standing.chain(copy.plan.train.iter_mut().flat_map(|train| &mut train.consist.wagons));
    for (index, wagon) in wagons.enumerate() {
        for goal in &task.goals {
            if let Some(place) = goal.wagons.iter().position(|&own| own == index) {
                (wagon.goal_track, wagon.goal_place) =
                    (Some(goal.track.clone()), goal.in_order.then(|| goal.ranks()[place] as u32));
            }
        }
    }
    copy
}

/// Any plan that comes back has been worked out afresh, and seen to do the task.
#[track_caller]
pub(crate) fn plan(document: &Document, task: &Task, states: u64) -> Result<(Solution, Job), TaskError> {
    let (router, mut planned) = (router_of(document.layout.clone()), labelled(document, task));
    let solution = solve(document, &router, task, Effort::States(states), |_| true)?;
    (planned.plan.steps, planned.plan.objective) = (solution.steps.clone(), solution.objective);
    let job = Job::work_out(&planned, &router).unwrap();
    assert!(Task::is_done_by(&job, router.yard()), "{solution:?}");
    assert_eq!(job.map.totals(), solution.totals);
    Ok((solution, job))
}

#[track_caller]
fn trips(document: &Document, goals: &[(&str, &[usize], bool)]) -> usize {
    plan(document, &task(Aim::Trips, goals), 500_000).unwrap().0.trips
}

/// Each group's edge and numbers, from the edge's start.
pub(crate) fn groups(document: &Document, job: &Job) -> Vec<String> {
    let (router, end) = (router_of(document.layout.clone()), job.end());
    let group = |(group, at): (&std::sync::Arc<polureis_shunting::Group>, _)| {
        let piece = router.yard().stored(at).0.remove(0);
        let mut numbers: Vec<_> = group.wagons.iter().filter_map(|wagon| wagon.number.clone()).collect();
        if !piece.is_forward() {
            numbers.reverse();
        }
        format!("{} {}", piece.edge, numbers.concat())
    };
    let mut groups: Vec<String> = end.groups.iter().zip(&end.conditions.standing).map(group).collect();
    groups.sort();
    groups
}

#[test]
fn wagons_from_the_middle_of_a_group_are_moved_and_the_others_put_back() {
    let (document, mut task) =
        (scene(FORK, "w 100 117", &[("a", 100.0, 7)]), task(Aim::Time, &[("c", &[2, 3], false)]));
    task.others_stay = true;
    let (solution, job) = plan(&document, &task, 2_000_000).unwrap();
    assert_eq!((solution.trips, solution.proved_best), (3, true));
    assert_eq!(groups(&document, &job), ["a 01456", "c 23"]);
}

#[test]
fn the_locomotive_runs_round_rather_than_be_trapped() {
    // The locomotive is shut in behind its wagons unless it gets to their other end, on track a or b.
    let mut document = scene(LOOP, "a 100 137", &[]);
    document.plan.train.as_mut().unwrap().consist.wagons = vec![Wagon::new(WAGON_M, 4, 23.0, 0.0); 2];
    let (solution, job) = plan(&document, &task(Aim::Time, &[("f", &[0, 1], false)]), 500_000).unwrap();
    assert!(solution.steps.iter().any(|step| matches!(step, Step::Couple(_))));
    let body = router_of(document.layout.clone()).yard().stored(&job.end().train.body);
    assert!(!body.0[0].is_forward(), "the wagons are beyond the locomotive");
}

#[test]
fn a_short_lead_is_worked_in_parts() {
    // 17 m of locomotive, 5 m of margin and three wagons fill the lead.
    let document = scene("1 turnout w / a b; w W 1 52; a 1 A 300; b 1 B 300", "w 1 18", &[("a", 100.0, 8)]);
    assert_eq!(trips(&document, &[("b", &[0, 1, 2, 3, 4, 5, 6, 7], false)]), 6);
}

#[test]
fn a_train_too_heavy_for_the_climb_is_taken_in_parts() {
    let yard = "1 turnout w / a x; 2 turnout x / y c; J joint y / b; w W 1 600; a 1 A 600; x 1 2 45; c 2 C 600
        y 2 J 500 gradient_permille=25 track=null; b J B 600";
    let mut document = scene(yard, "w 1 18", &[("a", 100.0, 24)]);
    document.plan.train.as_mut().unwrap().consist.air_brakes = true;
    // The first ones are heavier than the mean, by which the search reckons at first.
    document.situation.standing[0].wagons[16..].iter_mut().for_each(|wagon| wagon.load_t = 0.0);
    let all: Vec<usize> = (0..24).collect();
    let (solution, _) = plan(&document, &task(Aim::Time, &[("b", &all, false)]), 300_000).unwrap();
    assert!((4..=8).contains(&solution.trips), "{}", solution.trips);
}

#[test]
fn a_locomotive_between_two_groups_pushes_its_way_out() {
    let document = scene(LOOP, "a 140 157", &[("a", 60.0, 2), ("a", 200.0, 2)]);
    assert_eq!(trips(&document, &[("f", &[3], false)]), 2);
    plan(&document, &task(Aim::Time, &[("f", &[0], false)]), 300_000).unwrap();
}

#[test]
fn several_groups_on_a_track_are_gathered_and_closed_up() {
    let document = scene(FORK, "w 100 117", &[("a", 50.0, 1), ("a", 100.0, 2), ("a", 200.0, 1)]);
    assert_eq!(trips(&document, &[("b", &[3], false)]), 2);
    assert_eq!(trips(&document, &[("a", &[0, 1, 2, 3], true)]), 1);
    assert_eq!(trips(&document, &[("a", &[0, 1], false)]), 0);
}

#[test]
fn wagons_spill_over_to_another_part_of_their_track() {
    // Track b runs through switch 2, and has room for six wagons before it and four beyond.
    let yard =
        "1 turnout w / a b; 2 turnout b / b2 c; w W 1 300; a 1 A 300; b 1 2 100; b2 2 B 80 track=\"b\"; c 2 C 30";
    let document = scene(yard, "w 100 117", &[("a", 100.0, 9)]);
    let (_, job) = plan(&document, &task(Aim::Time, &[("b", &[0, 1, 2, 3, 4, 5, 6, 7, 8], false)]), 500_000).unwrap();
    assert_eq!(groups(&document, &job), ["b 012345", "b2 678"]);
    assert_eq!(trips(&scene(yard, "w 100 117", &[("b2", 50.0, 2)]), &[("b", &[0, 1], true)]), 0);
}

#[test]
fn a_safety_gap_does_not_part_wagons_that_must_stand_together() {
    let document = scene(&format!("safety_gap_m=3; {FORK}"), "w 100 117", &[("a", 100.0, 3), ("b", 45.0, 1)]);
    assert_eq!(trips(&document, &[("b", &[1, 0, 3], true), ("c", &[2], false)]), 5);
}

#[test]
fn kept_steps_are_carried_on_from_and_a_closed_switch_is_avoided() {
    let mut document = scene(FORK, "w 100 117", &[("a", 100.0, 3)]);
    document.plan.steps = vec![Step::Couple(Move::to("a"))];
    let mut moving = task(Aim::Time, &[("b", &[2], false)]);
    moving.others_stay = true;
    let (solution, job) = plan(&document, &moving, 500_000).unwrap();
    assert_eq!(solution.steps[0], document.plan.steps[0]);
    assert_eq!(groups(&document, &job), ["a 01", "b 2"]);

    let mut document = scene(LOOP, "e 100 117", &[("a", 100.0, 2)]);
    document.situation.closed_nodes.insert("1".into());
    assert_eq!(trips(&document, &[("b", &[1], false)]), 2);
}

#[test]
fn a_fixed_budget_gives_the_same_plan_and_never_a_worse_one_than_the_rule_of_thumb() {
    let document = scene(FORK, "w 100 117", &[("a", 100.0, 14)]);
    let task = task(Aim::Time, &[("b", &[0, 3, 4, 8, 11], false), ("c", &[1, 5, 7, 10, 13], false)]);
    let [first, second] = [0, 1].map(|_| plan(&document, &task, 200_000).unwrap().0);
    assert_eq!(first, second);
    let by_rule = rule_of_thumb(&document, &router_of(document.layout.clone()), &task).unwrap();
    assert!(first.totals.time_s <= by_rule.totals.time_s);
}

#[test]
fn the_watcher_stops_the_search_and_has_the_plan_that_it_saw() {
    let document = Sample::Plant.document().unwrap();
    let (router, task, mut seen) =
        (router_of(document.layout.clone()), task(Aim::Time, &[("9", &[1, 4], false)]), None);
    let stopped = solve(&document, &router, &task, Effort::States(u64::MAX), |best| {
        assert_eq!(std::mem::replace(&mut seen, best.cloned()), None, "it is not called after it has said stop");
        best.is_none()
    });
    assert_eq!(stopped.ok(), Some(seen.unwrap()));
    assert_eq!(solve(&document, &router, &task, Effort::default(), |_| false), Err(TaskError::NotFound));
}

#[test]
fn each_refusal_has_its_cause() {
    let refusal = |document: &Document, goals: &[(&str, &[usize], bool)]| {
        let error = plan(document, &task(Aim::Time, goals), 2_000_000).unwrap_err();
        english().task_error(document, router_of(document.layout.clone()).yard(), &error)
    };
    let says = |document: &Document, goals: &[(&str, &[usize], bool)], cause: &str| {
        let said = refusal(document, goals);
        assert!(said.contains(cause), "{said}");
    };
    let mut document = scene(FORK, "w 100 117", &[("a", 100.0, 4), ("c", 10.0, 1)]);
    says(&document, &[("z", &[0], false)], "track z");
    says(&document, &[("a", &[0], false), ("b", &[0], false)], "has two goals");
    says(&document, &[("a", &[9], false)], "has two goals, or is not there");
    says(&document, &[("a", &[0, 1], true), ("a", &[2, 3], true)], "two goals with an order");
    document.situation.standing[1].locomotive = Some(consist(0, false).locomotive);
    document.situation.standing[1].at = stored("c 10 37");
    says(&document, &[("a", &[4], false)], "another locomotive holds it");
    says(&document, &[("b", &[0], false)], "foul of switch 2");
    document.situation.standing.pop();
    says(&document, &[("x", &[0], false)], "has no useful length");
    document.situation.closed_nodes.insert("2".into());
    says(&document, &[("b", &[0], false)], "Switch 2 is closed");
    document.plan.steps = vec![Step::Couple(Move::to("b"))];
    says(&document, &[("a", &[0], false)], "o wagons");
    document.plan.train = None;
    says(&document, &[], "Put a locomotive");

    let fork = |lead_m: u32| {
        scene(&format!("1 turnout w / a b; w W 1 {lead_m}; a 1 A 67; b 1 B 57"), "w 1 18", &[("a", 37.0, 3)])
    };
    says(&fork(100), &[("b", &[0, 1, 2], false)], "is to hold 30");
    says(&fork(25), &[("b", &[0], false)], "too short for this train");
    // With one wagon at a time and two tracks, the order never changes.
    says(&fork(32), &[("a", &[1, 0, 2], true)], "No order of trips");
    assert_eq!(plan(&fork(32), &task(Aim::Time, &[("a", &[1, 0, 2], true)]), 1).unwrap_err(), TaskError::NotFound);

    let mut document = scene("1 turnout w / a b; w W 1 300; a 1 A 3000; b 1 B 3000", "w 1 18", &[("a", 40.0, 260)]);
    document.plan.train.as_mut().unwrap().consist.air_brakes = true;
    says(&document, &[("b", &(0..260).collect::<Vec<_>>(), true)], "more than 60 tracks or 250 kinds");
}

#[test]
fn destinations_name_tracks_whatever_their_case_and_spaces_and_the_unknown_are_listed() {
    let mut document = polureis_files::Sample::Plant.document().unwrap();
    let mut destinations = ["ЦЕХ №2", "Южная", "9"].into_iter();
    document.wagons_mut().for_each(|wagon| wagon.destination = destinations.next().map(str::to_owned));
    let mut task = Task::default();
    let unknown = task.deliver_by_destination(&document, &polureis_yard::Yard::new(document.layout.clone()));
    let goals = Vec::from_iter(task.goals.iter().map(|goal| (goal.track.as_str(), goal.wagons.clone())));
    assert_eq!((goals, Vec::from_iter(unknown)), (vec![("6", vec![0]), ("9", vec![2])], vec!["Южная".to_owned()]));
}

#[test]
fn wagons_are_parked_on_a_slope_only_if_there_is_no_other_way() {
    // Wagon 1 must come out from behind wagon 0, and the lead takes only one at a time.
    let yard = "1 turnout w / a x; 2 turnout x / b y; 3 turnout y / c d
        w W 1 38; a 1 A 300; x 1 2 45; b 2 B 300; y 2 3 45; c 3 C 300; d 3 D 300";
    let parks_on_slope = |slopes: &[&str], avoids_slopes| {
        let mut document = scene(yard, "w 18 1", &[("a", 50.0, 2)]);
        let edges = std::sync::Arc::make_mut(&mut document.layout).edges.iter_mut();
        edges.filter(|edge| slopes.contains(&edge.id.as_str())).for_each(|edge| edge.gradient_permille = Some(3.0));
        let mut task = task(Aim::Time, &[("d", &[1], false)]);
        (task.others_stay, task.avoids_slopes) = (true, avoids_slopes);
        let (_, job) = plan(&document, &task, 200_000).unwrap();
        job.steps.iter().any(|made| made.leaves_wagons_on_a_slope())
    };
    assert!(parks_on_slope(&["b"], false));
    assert!(!parks_on_slope(&["b"], true));
    assert!(parks_on_slope(&["b", "c", "d"], true));
}

#[test]
fn of_wagons_moved_by_hand_only_the_coupled_and_the_returning_are_sent_back() {
    let mut document = scene(FORK, "w 100 117", &[("a", 100.0, 4)]);
    let (couple, go, leave) =
        (|track| Step::Couple(Move::to(track)), |track| Step::Go(Move::to(track)), Step::Uncouple { count: 1 });
    // Wagon 3 is left on b for good and wagon 2 on c for a while; 0 and 1 are in the train after five steps.
    document.plan.steps = vec![couple("a"), go("b"), leave.clone(), go("c"), leave];
    let sent_back = |document: &Document| {
        let mut task = task(Aim::Time, &[("c", &[0], false)]);
        task.send_back_unsettled(document, &router_of(document.layout.clone()), 5);
        task.goals.split_off(1)
    };
    assert_eq!(sent_back(&document), [Goal::new("a", vec![1], false)]);
    document.plan.steps.extend([couple("c"), go("a"), Step::Uncouple { count: 3 }]);
    assert_eq!(sent_back(&document), [Goal::new("a", vec![1, 2], false)]);
}
