//! The two perceptrons.

use polureis_files::{Document, Sample};
use polureis_planner::{Lessons, Suggester};
use polureis_shunting::{Job, Move, Step};
use polureis_traction::{Driving, Estimator, Profile, Section, Train};

use crate::support::{consist, router_of};

#[test]
fn the_estimator_is_near_the_calculation_and_keeps_quiet_outside_its_range() {
    let (locomotives, driving) = ([consist(0, true).locomotive], Driving::default());
    let estimator = Estimator::train(&locomotives, &driving);
    let errors =
        Estimator::samples(&locomotives, &driving, 7, 500).into_iter().filter_map(|(consist, profile, run)| {
            Some(
                (estimator.estimate(&Train::new(&consist, &driving).unwrap(), &profile)?.time_s / run.time_s - 1.0)
                    .abs(),
            )
        });
    let errors: Vec<f64> = errors.collect();
    assert!(errors.len() > 400 && errors.iter().sum::<f64>() < 0.025 * errors.len() as f64, "{errors:?}");
    let train = Train::new(&consist(20, true), &driving).unwrap();
    let answers = |length_m, gradient| {
        estimator.estimate(&train, &Profile::new(vec![Section::new(length_m, 15.0, gradient, None)])).is_some()
    };
    assert_eq!([answers(600.0, 1.0), answers(50_000.0, 1.0), answers(600.0, 25.0)], [true, false, false]);
}

/// The plant sample with a light locomotive.
fn plan(steps: &[Step]) -> Document {
    let mut document = Sample::Plant.document().unwrap();
    let train = document.plan.train.as_mut().unwrap();
    train.consist.wagons.clear();
    train.at = crate::support::stored("t2 136.97 120");
    (document.plan.steps, document.plan.reserve_s) = (steps.to_vec(), 0.0);
    document
}

#[test]
fn a_handful_of_maps_teach_an_inspection_after_coupling_at_one_front() {
    let router = router_of(plan(&[]).layout);
    let job = |steps: &[Step]| Job::work_out(&plan(steps), &router).filter(|job| job.failure.is_none()).unwrap();
    let fetch = |from: &str, count: usize, to: &str| {
        let inspection = (from == "6").then_some(Step::Inspect);
        let rest = [Step::Go(Move::to(to)), Step::Uncouple { count }];
        let steps: Vec<Step> = [Step::Couple(Move::to(from))].into_iter().chain(inspection).chain(rest).collect();
        Lessons::of(&steps, &job(&steps), router.yard())
    };
    let maps = [fetch("6", 4, "2"), fetch("13", 5, "I"), fetch("6", 4, "I"), fetch("3", 9, "5"), fetch("6", 4, "9")];
    let inspects = |suggester: &Suggester, at: &str| {
        let step = [Step::Couple(Move::to(at))];
        suggester.rank(router.yard(), job(&step).end(), step.last())[0] == Step::Inspect
    };
    assert!(!inspects(&Suggester::default(), "6"));
    let taught = Suggester::with_habits(&maps);
    assert_eq!(["6", "13", "3", "4"].map(|at| inspects(&taught, at)), [true, false, false, false]);
}

#[test]
fn the_starting_suggester_leaves_wagons_where_they_are_bound() {
    let steps = [Step::Couple(Move::to("3")), Step::Go(Move::to("5"))];
    let (document, router) = (plan(&steps), router_of(plan(&[]).layout));
    let job = Job::work_out(&document, &router).unwrap();
    assert_eq!(Suggester::default().rank(router.yard(), job.end(), steps.last())[0], Step::Uncouple { count: 2 });
}
