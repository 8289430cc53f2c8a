//! Parts of groups, brakes, both ends of the locomotive, fronts, cover, and the crew's list.

use std::sync::Arc;

use polureis_files::Document;
use polureis_report::{Format, Printout};
use polureis_shunting::{Caution, Job, Move, Step, StepError, Work};
use polureis_yard::{Cover, Lead, Marker, MarkerKind, StandingGroup, Wagon, WagonState, Yard};

use crate::plans::work_out;
use crate::support::{assert_near, english, stored};
use crate::wagon_work::{couple, failure, fork, go, numbered, numbers};

pub(crate) fn quantities(job: &Job, work: Work) -> Vec<f64> {
    job.map.rows.iter().filter(|row| row.work == work).map(|row| row.quantity).collect()
}

pub(crate) fn push(track: &str, along_m: f64) -> Step {
    let mut to = Move::to(track);
    (to.along_m, to.lead) = (Some(along_m), Some(Lead::Wagons));
    Step::Go(to)
}

pub(crate) fn add_front(document: &mut Document, edge: &str, at_m: f64, capacity: u32) {
    let mut front = Marker::new(MarkerKind::CargoFront, edge, at_m);
    (front.name, front.capacity_wagons) = (format!("store {edge}{at_m}"), Some(capacity));
    Arc::make_mut(&mut document.layout).markers.push(front);
}

pub(crate) fn printed(document: &Document, printout: Printout, format: Format) -> String {
    let (job, yard) = (work_out(document).0, Yard::new(document.layout.clone()));
    String::from_utf8(english().print(document, &yard, &job, printout, format).unwrap()).unwrap()
}

fn cautions(document: &Document) -> Vec<Caution> {
    work_out(document).0.steps.iter().flat_map(|made| made.cautions()).collect()
}

#[test]
fn taking_three_of_fifteen_sees_to_three() {
    let mut document = fork(vec![couple("a"), Step::Uncouple { count: 12 }]);
    document.situation.standing = vec![StandingGroup::new(stored("a 50 260"), numbered(15))];
    let job = work_out(&document).0;
    assert_eq!([Work::Inspect, Work::BrakeTest].map(|work| quantities(&job, work)), [[3.0], [3.0]]);
    // The near shoe moves to the cut, and the far one stays. Nobody walks but to the coupling.
    assert_eq!(
        [Work::RemoveShoes, Work::LayShoes, Work::Walk].map(|work| quantities(&job, work)),
        [[1.0], [1.0], [17.0]]
    );
    assert_eq!(job.end().groups[0].shoes, [1, 1]);
    // 0.17 + 0.1 + 0.13 + 0.14 + 3.42 + 0.12 + 0.48, and then 0.12 + 0.14 + 0.12 + 0.08.
    let running_s: f64 = job.half_trips().map(|timed| timed.run.time_s).sum();
    assert_near(job.steps.iter().map(|made| made.time_s()).sum::<f64>() - running_s, 60.0 * 5.02, 1e-6);
    let list = printed(&document, Printout::SwitchList, Format::Csv);
    assert!(
        list.contains("Run onto track a, couple 3 wagons, up to 3")
            && list.contains("Uncouple behind wagon 3; leave 12 wagons on track a"),
        "{list}"
    );
}

#[test]
fn wagons_pushed_up_to_a_secured_group_are_coupled_to_it_and_its_far_shoe_stays_in_the_list() {
    let steps = vec![couple("a"), Step::Uncouple { count: 2 }, go("w"), push("a", 91.0), Step::Uncouple { count: 2 }];
    let document = fork(steps);
    let job = work_out(&document).0;
    assert_eq!((quantities(&job, Work::Join), numbers(&job.end().groups[0].wagons)), (vec![1.0], "4321".into()));
    let list = printed(&document, Printout::SwitchList, Format::Csv);
    assert!(list.contains("Push onto track a up to the wagons"), "{list}");
    assert!(
        list.contains(
            "Now under the group: 1 on the side of the buffer stop, under 4; 1 on the side of switch 1, under 1."
        ),
        "{list}"
    );
}

#[test]
fn brakes_that_are_out_on_a_slope_are_warned_of_until_they_are_cut_in() {
    let mut document = fork(vec![couple("a"), push("b", 200.0)]);
    Arc::make_mut(&mut document.layout).edges[2].gradient_permille = Some(-6.0);
    document.plan.train.as_mut().unwrap().consist.air_brakes = false;
    let [Caution::BrakesOutOnSlope { gradient_permille }] = cautions(&document)[..] else { panic!() };
    assert_near(gradient_permille, 6.0, 1e-9);
    assert!(printed(&document, Printout::Map, Format::Csv).contains("brakes out"));
    document.plan.steps.insert(1, Step::Brakes { cut_in: true });
    document.plan.steps.push(Step::Brakes { cut_in: false });
    let job = work_out(&document).0;
    assert_eq!([Work::BrakeTest, Work::ReleaseBrakes].map(|work| quantities(&job, work)), [[4.0], [4.0]]);
    assert!(cautions(&document).is_empty() && !job.end().consist.air_brakes);
    // Uphill the locomotive is below its wagons.
    document.plan.steps.remove(1);
    Arc::make_mut(&mut document.layout).edges[2].gradient_permille = Some(6.0);
    assert_eq!(cautions(&document), []);
}

#[test]
fn a_locomotive_takes_wagons_at_both_ends_and_leaves_them_at_each() {
    let mut document = fork(vec![couple("a"), Step::OtherEnd, couple("w")]);
    let mut spare = numbered(6).split_off(4);
    spare.reverse();
    document.situation.standing.push(StandingGroup::new(stored("w 100 128"), spare));
    let (job, yard) = (work_out(&document).0, Yard::new(document.layout.clone()));
    let (end, consist) = (job.end(), &job.end().consist);
    assert_eq!((numbers(&consist.wagons), consist.wagons_ahead), ("432156".into(), 4));
    let [_, locomotive, _] = consist.parts_of(&yard.stored(&end.train.body));
    assert_eq!(locomotive, stored("w 128 145"));
    document.plan.steps.extend([Step::Uncouple { count: 2 }, push("b", 100.0), Step::Uncouple { count: 4 }]);
    let job = work_out(&document).0;
    assert_eq!(Vec::from_iter(job.end().groups.iter().map(|group| numbers(&group.wagons))), ["65", "4321"]);
    document.plan.steps[3] = Step::Uncouple { count: 3 };
    assert_eq!(failure(&document), Some(StepError::TooFewWagons { wanted: 3, present: 2 }));
}

#[test]
fn a_front_counts_the_wagons_that_stand_there_and_takes_no_kicks_while_they_are_worked() {
    let mut document = fork(vec![couple("a"), Step::Spot { to: Move::to("b"), count: 2 }]);
    add_front(&mut document, "b", 200.0, 3);
    document.situation.standing.push(StandingGroup::new(stored("b 193 221"), numbered(6).split_off(4)));
    assert_eq!(failure(&document), Some(StepError::FrontTaken { wanted: 2, present: 2, capacity: 3 }));
    document.plan.steps[1] = Step::Spot { to: Move::to("b"), count: 1 };
    assert_eq!((failure(&document), cautions(&document)), (None, vec![]));
    document.plan.steps[1] = Step::Kick { to: Move::to("b"), count: 1 };
    assert_eq!(failure(&document), Some(StepError::KickOntoCargoWork { track: "b".into() }));
    document.plan.steps = vec![couple("b")];
    assert_eq!(cautions(&document), [Caution::CargoWork]);
    document.situation.standing[1].wagons.iter_mut().for_each(|wagon| wagon.state = Some(WagonState::ReadyToLeave));
    assert_eq!(cautions(&document), []);
}

#[test]
fn like_wagons_at_a_front_are_secured_as_if_they_were_mixed() {
    let shoes = |has_front: bool| {
        let mut document = fork(vec![couple("a"), push("b", 262.0), Step::Uncouple { count: 17 }]);
        document.situation.standing = vec![StandingGroup::new(stored("a 50 288"), numbered(17))];
        if has_front {
            add_front(&mut document, "b", 180.0, 17);
        }
        quantities(&work_out(&document).0, Work::LayShoes)
    };
    // 68 axles on 2 ‰: 68 × 4 / 200 = 1.36, and 68 × 9 / 200 = 3.06.
    assert_eq!([false, true].map(shoes), [[2.0], [4.0]]);
}

#[test]
fn cover_is_counted_by_the_stamp_and_only_harmless_wagons_give_it() {
    let wagon = |kind: &str, dangerous: bool, explosive: Option<bool>, cover_wagons: Option<u32>| {
        let mut wagon = Wagon::new(14.0, 4, 23.0, 30.0);
        (wagon.kind, wagon.dangerous, wagon.explosive, wagon.cover_wagons) =
            (Some(kind.into()), dangerous, explosive, cover_wagons);
        wagon.no_kick = explosive.is_some() || cover_wagons.is_some();
        Cover::of(&wagon)
    };
    let [coal, flat, petrol] =
        [("gondola", false), ("flat", false), ("tank", true)].map(|(kind, mark)| wagon(kind, mark, None, None));
    let (gas, chlorine, powder) = (
        wagon("tank", true, None, Some(0)),
        wagon("tank", true, None, Some(2)),
        wagon("covered", true, Some(true), None),
    );
    for (train, lacking) in [
        (vec![gas], None),
        (vec![powder], Some(0)),
        (vec![coal, powder], None),
        (vec![petrol, powder], Some(1)),
        (vec![flat, powder], Some(1)),
        (vec![coal, chlorine], Some(1)),
        (vec![flat, petrol, coal, chlorine], None),
    ] {
        assert_eq!(Cover::first_lacking(train.clone()), lacking, "{train:?}");
    }
}

#[test]
fn dangerous_wagons_are_marked_on_every_printout() {
    let mut document = fork(vec![couple("a")]);
    let tank = &mut document.situation.standing[0].wagons[2];
    (tank.cover_wagons, tank.cargo) = (Some(2), Some("chlorine".into()));
    for printout in [Printout::Map, Printout::SwitchList, Printout::PlanAndFact] {
        assert!(printed(&document, printout, Format::Csv).contains('◆'));
        assert!(printed(&document, printout, Format::Svg).contains("(chlorine, dangerous, cover 2)"));
    }
}

#[test]
fn the_crew_s_list_names_places_by_switches_and_gates_and_gives_speeds() {
    let mut document = fork(vec![couple("a"), push("b", 154.0)]);
    let mut gate = Marker::new(MarkerKind::Gate, "b", 150.0);
    gate.name = "North".into();
    Arc::make_mut(&mut document.layout).markers.push(gate);
    let list = printed(&document, Printout::SwitchList, Format::Csv);
    for words in [
        "Push onto track b 11 wagon lengths past the fouling post of switch 1",
        "2. Track a → beyond switch 1, locomotive first, 15 km/h.",
        "3. Track w → up to the gate “North”, wagons first, 15 km/h. First the switches: 1\u{a0}diverging.",
        "4. Along track b 11 wagon lengths",
        "15/3 km/h. See to the gate “North”.",
    ] {
        assert!(list.contains(words), "{words}: {list}");
    }
}
