//! Coupling, securing, kicks and norms.

use std::sync::Arc;

use polureis_files::{Document, Sample};
use polureis_report::{Format, Printout};
use polureis_shunting::{Difference, Job, Move, Norm, PlanTrain, Step, StepError, Work, YardState};
use polureis_yard::{Lead, Marker, MarkerKind, StandingGroup, Wagon, Yard};
use proptest::prelude::*;

use crate::plans::work_out;
use crate::support::{assert_near, consist, document, english, router_of, stored};

pub(crate) fn numbered(count: usize) -> Vec<Wagon> {
    let wagon = |number: usize| {
        let mut wagon = Wagon::new(14.0, 4, 23.0, 60.0);
        wagon.number = Some(number.to_string());
        wagon
    };
    (1..=count).map(wagon).collect()
}

/// A light locomotive on a lead, four wagons on the level track a, and track b, which falls away at 2 ‰.
pub(crate) fn fork(steps: Vec<Step>) -> Document {
    let mut document =
        document("1 turnout w / a b drive=\"hand\"; w W 1 300; a 1 A 300; b 1 B 300 gradient_permille=-2");
    let mut train = consist(0, true);
    train.locomotive.length_m = 17.0;
    document.plan.train = Some(PlanTrain::new(train, stored("w 217 200")));
    document.situation.standing.push(StandingGroup::new(stored("a 100 156"), numbered(4)));
    document.plan.steps = steps;
    document
}

pub(crate) fn couple(track: &str) -> Step {
    Step::Couple(Move::to(track))
}

pub(crate) fn go(track: &str) -> Step {
    Step::Go(Move::to(track))
}

pub(crate) fn failure(document: &Document) -> Option<StepError> {
    work_out(document).0.failure
}

pub(crate) fn numbers(wagons: &[Wagon]) -> String {
    wagons.iter().filter_map(|wagon| wagon.number.clone()).collect()
}

#[test]
fn a_whole_map_agrees_with_the_one_worked_by_hand() {
    let mut document = fork(vec![couple("a"), go("b"), Step::Uncouple { count: 3 }]);
    document.norms.conflict_coefficient = 1.1;
    let (job, names) = work_out(&document);
    // Running times come from the traction calculation. Each must lie between its metres at their limits, and that
    // plus the half minute that starting and stopping can cost here.
    let run = |fast_m: f64, creep_m: f64| (0.004 * fast_m + 0.02 * creep_m, 0.5);
    let by_hand = [
        ("Receive the order", (0.37, 0.0)),
        // 83 m to the switch and 100 m beyond it, the last 15 m at 3 km/h.
        ("Half-trip 1 · 183 m", run(168.0, 15.0)),
        ("Walk · 17 m", (0.17, 0.0)),
        ("Couple · at wagon 1", (0.1, 0.0)),
        ("Join the hoses", (0.13, 0.0)),
        ("Turn two end cocks", (0.14, 0.0)),
        ("Charge and test the brakes · 4 wagons", (3.0 + 4.0 * 0.14, 0.0)),
        ("Remove shoes · 1 on the side of switch 1, under 1", (0.12, 0.0)),
        ("Inspect · 4 wagons", (4.0 * 0.16, 0.0)),
        ("Remove shoes · 1 on the side of the buffer stop, under 4", (0.12, 0.0)),
        ("Change of direction", (0.15, 0.0)),
        // The last wagon, at 156 m, comes 5 m past the switch. The shunter rides on it.
        ("Half-trip 2 · 161 m", run(161.0, 0.0)),
        ("Walk · 5 m", (0.05, 0.0)),
        ("Throw switch 1", (0.05, 0.0)),
        ("Walk · 5 m", (0.05, 0.0)),
        ("Change of direction", (0.15, 0.0)),
        // 5 m, the fouling zone's 37 m, and the train's 73 m.
        ("Half-trip 3 · 115 m", run(115.0, 0.0)),
        // 12 axles × (1.5 × 2 + 1) / 200 = 0.24: one shoe at the downhill end, where the shunter is.
        ("Lay shoes · 1 on the side of the buffer stop, under 4", (0.12, 0.0)),
        ("Walk · 42 m", (0.42, 0.0)),
        ("Turn two end cocks", (0.14, 0.0)),
        ("Part the hoses", (0.12, 0.0)),
        ("Uncouple · at wagon 2", (0.08, 0.0)),
        ("Report", (0.3, 0.0)),
    ];
    assert_eq!(names[..names.len() - 1], by_hand.map(|row| row.0));
    for (row, (name, (minutes, slack))) in job.map.rows.iter().zip(by_hand) {
        assert!((minutes - 1e-9..=minutes + slack + 1e-9).contains(&(row.time_s / 60.0)), "{name}: {}", row.time_s);
    }
    let running_s: f64 = job.half_trips().map(|timed| timed.run.time_s).sum();
    assert_near(job.map.totals().time_s, 1.1 * (60.0 * 6.98 + running_s), 1e-6);
    assert_eq!((numbers(&job.end().consist.wagons), numbers(&job.end().groups[0].wagons)), ("1".into(), "432".into()));
}

#[test]
fn a_run_round_turns_the_order_of_the_wagons() {
    let mut document =
        document("1 turnout w / t1 t2; 2 turnout e / t1 t2; w W 1 150; e 2 E 150; t1 1 2 300; t2 1 2 305");
    document.plan.train = Some(PlanTrain::new(consist(0, false), stored("w 50 67")));
    document.situation.standing.push(StandingGroup::new(stored("t1 100 142"), numbered(3)));
    document.plan.steps = vec![couple("t1"), Step::RunRound];
    let (job, _) = work_out(&document);
    assert_eq!([1, 2].map(|step| numbers(&job.before(step).consist.wagons)), ["123", "321"]);
    let yard = Yard::new(document.layout.clone());
    document.carry_out(job.end(), &yard);
    assert_eq!(document.plan.train.as_ref().unwrap().at, stored("t1 100 159"));
    assert!(document.situation.standing.is_empty() && document.faults(&yard).iter().all(|fault| !fault.is_error()));
}

#[test]
fn the_rules_refuse_what_they_must() {
    let mut at_the_switch = Move::to("b");
    at_the_switch.along_m = Some(10.0);
    let foul = fork(vec![couple("a"), Step::Go(at_the_switch), Step::Uncouple { count: 1 }]);
    assert_eq!(failure(&foul), Some(StepError::LeftFoul));
    assert_eq!(failure(&fork(vec![Step::RunRound])), Some(StepError::TooFewWagons { wanted: 1, present: 0 }));

    let mut marked = fork(vec![couple("a"), go("w"), Step::Kick { to: Move::to("a"), count: 1 }]);
    marked.situation.standing[0].wagons[3].no_kick = true;
    assert_eq!(failure(&marked), Some(StepError::KickForbidden));
    let first = &mut marked.situation.standing[0].wagons[0];
    (first.no_kick, first.dangerous) = (true, true);
    assert_eq!(failure(&marked), Some(StepError::NeedsCover));

    let mut strict = fork(vec![couple("a")]);
    let mut norm = Norm::default_for(Work::Couple);
    norm.successors = vec![Work::Inspect];
    strict.norms.set(norm);
    assert_eq!(failure(&strict), Some(StepError::NotPermitted { after: Work::Couple, next: Work::JoinHoses }));
}

#[test]
fn a_kicked_cut_joins_the_wagons_that_it_meets() {
    let kick = || Step::Kick { to: Move::to("a"), count: 1 };
    let (job, _) = work_out(&fork(vec![couple("a"), go("w"), kick(), go("w"), kick()]));
    assert_eq!(job.failure, None);
    let end = job.end();
    assert_eq!((end.groups.len(), numbers(&end.groups[0].wagons), end.groups[0].shoes), (1, "43".into(), [1, 1]));
}

#[test]
fn wagons_are_spotted_at_a_front_through_a_gate_and_under_a_limit() {
    let mut document = fork(vec![couple("a"), Step::Spot { to: Move::to("b"), count: 2 }]);
    let mut front = Marker::new(MarkerKind::CargoFront, "b", 250.0);
    front.capacity_wagons = Some(2);
    Arc::make_mut(&mut document.layout).markers = vec![front, Marker::new(MarkerKind::Gate, "b", 120.0)];
    document.situation.speed_limits_kmh.insert("b".to_owned(), 5.0);
    let (job, names) = work_out(&document);
    assert_eq!(Yard::new(document.layout.clone()).stored(&job.end().conditions.standing[0]), stored("b 264 236"));
    assert!(names.contains(&"See to the gate".to_owned()));
    // The train stops 5 m short of the gate, and all its 73 m pass it at 3 km/h.
    let last = job.half_trips().last().unwrap();
    assert_near(last.half_trip.path.length_m(), 264.0 - 115.0, 1e-6);
    assert!(last.run.curve.iter().all(|point| !(5.0..78.0).contains(&point.distance_m) || point.speed_kmh <= 3.001));
    assert_near(last.run.top_speed_kmh(), 5.0, 0.01);
    document.plan.steps[1] = Step::Spot { to: Move::to("b"), count: 3 };
    assert_eq!(failure(&document), Some(StepError::FrontTooSmall { wanted: 3, capacity: 2 }));
}

#[test]
fn a_plan_on_another_yard_names_the_differences() {
    let (mut here, there) = (fork(Vec::new()), fork(vec![couple("a")]));
    Arc::make_mut(&mut here.layout).edges[1].length_m = 280.0;
    let mut norm = Norm::default_for(Work::Walk);
    norm.each_min = 0.02;
    here.norms.set(norm);
    let differences = here.take_plan(there);
    assert_eq!(differences, [Difference::Norm(Work::Walk), Difference::Edge("a".into())]);
    let told = english().differences_on(&Yard::new(here.layout.clone()), &here.norms, &differences);
    assert!(told.ends_with("track a."), "{told}");
    assert_near(work_out(&here).0.map.rows[2].time_s, 17.0 * 1.2, 1e-9);
}

#[test]
fn a_place_beyond_the_end_of_a_track_is_refused() {
    let failure = |along_m| {
        let mut to = Move::to("b");
        to.along_m = Some(along_m);
        work_out(&fork(vec![Step::Go(to)])).0.failure
    };
    assert_eq!(failure(250.0), None);
    assert_eq!(failure(280.0), Some(StepError::OffTrack { track: "b".into(), along_m: 280.0, useful_m: 263.0 }));
}

#[test]
fn actual_times_go_out_in_the_comparison_and_come_back() {
    let mut document = fork(vec![couple("a")]);
    document.plan.facts = vec![polureis_shunting::Fact::new(3, Work::Couple, 90.0, "frozen; twice".into())];
    let (job, yard, folder) = (work_out(&document).0, Yard::new(document.layout.clone()), tempfile::tempdir().unwrap());
    let path = folder.path().join("facts");
    for format in [Format::Csv, Format::Xlsx] {
        std::fs::write(&path, english().print(&document, &yard, &job, Printout::PlanAndFact, format).unwrap()).unwrap();
        assert_eq!(polureis_files::read_facts(&path, &job.map).unwrap(), document.plan.facts);
    }
    std::fs::write(&path, "Смена 2\n№;Факт, мин\n1;0,5\n99;2\n").unwrap();
    let error = english().file_error(&polureis_files::read_facts(&path, &job.map).unwrap_err());
    assert!(error.contains("line 4") && error.contains("no row “99”"), "{error}");
}

#[test]
fn a_long_job_is_drawn_in_parts_of_a_few_half_trips_each() {
    let captions = |moves: usize| {
        let mut document = fork((0..moves).map(|index| go(["b", "w"][index % 2])).collect());
        let nodes = &mut Arc::make_mut(&mut document.layout).nodes;
        (0..).zip(nodes).for_each(|(index, node)| node.at.x = f64::from(index) * 100.0);
        let (job, yard) = (work_out(&document).0, Yard::new(document.layout.clone()));
        let svg =
            String::from_utf8(english().print(&document, &yard, &job, Printout::Map, Format::Svg).unwrap()).unwrap();
        svg.split("Half-trips ").skip(1).map(|rest| rest.split('<').next().unwrap().to_owned()).collect::<Vec<_>>()
    };
    // The locomotive first backs out of the fouling zone, so there is one half-trip more than moves.
    assert_eq!(captions(5), [""; 0]);
    assert_eq!(captions(13), ["1–4", "5–9", "10–14"]);
}

fn any_step() -> impl Strategy<Value = Step> {
    let tracks = proptest::sample::select(&["I", "2", "3", "4", "5", "6", "7", "9", "15"][..]);
    let leads = proptest::sample::select(&[None, Some(Lead::Wagons), Some(Lead::Locomotive)][..]);
    (0..11, tracks, proptest::option::of(0.0..400.0), leads, 1..5_usize).prop_map(
        |(kind, track, along_m, lead, count)| {
            let mut to = Move::to(track);
            (to.along_m, to.lead) = (along_m, lead);
            match kind {
                0 | 1 => Step::Go(to),
                2 | 3 => Step::Couple(to),
                4 => Step::Uncouple { count },
                5 => Step::RunRound,
                6 => Step::Spot { to, count },
                7 => Step::OtherEnd,
                8 => Step::Brakes { cut_in: count > 2 },
                _ => Step::Kick { to, count },
            }
        },
    )
}

fn all_wagons(now: &YardState) -> Vec<String> {
    let wagons = now.groups.iter().flat_map(|group| &group.wagons).chain(&now.consist.wagons);
    let mut wagons: Vec<_> = wagons.map(|wagon| format!("{wagon:?}")).collect();
    wagons.sort();
    wagons
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: proptest::test_runner::RngSeed::Fixed(4), ..Default::default() })]

    #[test]
    fn no_permitted_steps_lose_double_overlap_or_leave_unsecured_a_wagon(steps in proptest::collection::vec(any_step(), 40)) {
        let mut document = Sample::Plant.document().unwrap();
        let router = router_of(document.layout.clone());
        let (yard, mut now) = (router.yard(), Arc::new(YardState::start(&document, router.yard()).unwrap()));
        let at_first = all_wagons(&now);
        document.plan.steps.clear();
        document.plan.reserve_s = 0.0;
        for step in steps {
            let Ok(made) = now.apply(&step, &document, &router) else { continue };
            for row in made.rows.iter().filter(|row| row.work == Work::HalfTrip) {
                let swept = made.travel.as_ref().unwrap().route.half_trips[row.half_trip].half_trip.swept();
                prop_assert!(yard.locate(&yard.stored(&row.scene.train.body)).is_ok());
                prop_assert!(row.scene.conditions.standing.iter().all(|at| !at.overlaps(&swept)));
            }
            now = made.after;
            document.plan.steps.push(step);
            prop_assert_eq!(&all_wagons(&now), &at_first);
            assert_near(now.train.body.length_m(), now.consist.length_m(), 0.1);
            for (group, at) in now.groups.iter().zip(&now.conditions.standing) {
                let locomotive_m = group.locomotive.as_ref().map_or(0.0, |locomotive| locomotive.length_m);
                assert_near(at.length_m(), Wagon::total_length_m(&group.wagons) + locomotive_m, 0.1);
                prop_assert!(yard.is_clear(at) && !at.overlaps(&now.train.body));
                let rise = yard.mean_gradient_permille(at);
                let (axles, downhill) = (4.0 * group.wagons.len() as f64, usize::from(rise < 0.0));
                prop_assert!(f64::from(group.shoes[downhill]) >= (axles * (1.5 * rise.abs() + 1.0) / 200.0).max(1.0) || rise.abs() <= 0.5);
                prop_assert!(group.wagons.is_empty() || rise.abs() > 1.0 || group.shoes.iter().all(|&shoes| shoes > 0));
            }
        }
        // A coupling that knows of the parting after it leaves the shunter and the spare shoes elsewhere.
        let end = Job::work_out(&document, &router).unwrap().end().clone();
        prop_assert_eq!((&end.train, &end.consist, &end.conditions), (&now.train, &now.consist, &now.conditions));
        document.carry_out(&now, yard);
        prop_assert_eq!(document.faults(yard), []);
    }
}
