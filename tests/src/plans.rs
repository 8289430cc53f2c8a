use polureis_files::{Document, Sample};
use polureis_shunting::{Job, Move, PlanTrain, Step};
use polureis_yard::{NodeKind, Yard};

use crate::support::{assert_near, consist, document, english, router_of, stored};

/// The job, and its map's rows in words.
pub(crate) fn work_out(document: &Document) -> (Job, Vec<String>) {
    let router = router_of(document.layout.clone());
    let job = Job::work_out(document, &router).unwrap();
    let name = |row| english().operation(router.yard(), &document.norms, row).replace('\u{a0}', " ");
    let rows = job.map.rows.iter().map(name).collect();
    (job, rows)
}

fn run_round(moves: &[&str]) -> Document {
    let mut document =
        document("1 turnout w / t1 t2; 2 turnout e / t1 t2; w W 1 150; e 2 E 150; t1 1 2 300; t2 1 2 305");
    document.plan.train = Some(PlanTrain::new(consist(0, false), stored("w 50 67")));
    document.plan.steps = moves.iter().map(|&track| Step::Go(Move::to(track))).collect();
    document
}

#[test]
fn the_samples_are_faultless_and_their_plans_can_be_driven() {
    for sample in [Sample::Plant, Sample::Station] {
        let document = sample.document().unwrap();
        assert_eq!(document.faults(&Yard::new(document.layout.clone())), []);
        let (job, _) = work_out(&document);
        assert_eq!((&job.failure, job.moves().next().unwrap().route.route.reversals()), (&None, 1));
    }
    let plant = Sample::Plant.document().unwrap().layout;
    assert_eq!(plant.nodes.iter().filter(|node| node.kind == NodeKind::Turnout).count(), 20);
}

#[test]
fn chained_moves_remember_the_direction_the_switches_and_the_margin() {
    let (job, rows) = work_out(&run_round(&["t2", "w", "t1"]));
    // On track w the train stands right at switch 1, so it must draw 5 m on before the switch can be thrown.
    let expected = [
        "Receive the order",
        "Throw switch 1",
        "Half-trip 1 · 137 m",
        "Change of direction",
        "Half-trip 2 · 54 m",
        "Half-trip 3 · 5 m",
        "Throw switch 1",
        "Change of direction",
        "Half-trip 4 · 59 m",
        "Report",
    ];
    assert_eq!(rows, expected);
    assert_near(
        job.map.totals().time_s,
        60.0 * (0.37 + 0.3) + job.moves().map(|made| made.route.time_s()).sum::<f64>(),
        1e-9,
    );
    assert_near(
        job.steps.iter().map(|made| made.fuel_kg()).sum(),
        job.moves().map(|made| made.route.fuel_kg()).sum(),
        1e-9,
    );
}

#[test]
fn a_chosen_route_is_kept_until_it_is_closed() {
    let mut document = run_round(&["e"]);
    let taken = |document: &Document| {
        work_out(document).0.moves().last().map(|made| (made.route.route.distance_m(), made.rerouted))
    };
    assert_eq!(taken(&document), Some((400.0, false)));
    document.plan.steps[0].target_mut().unwrap().via = ["w", "t2", "e"].map(String::from).to_vec();
    assert_eq!(taken(&document), Some((405.0, false)));
    document.situation.closed_edges.insert("t2".to_owned());
    assert_eq!(taken(&document), Some((400.0, true)));
    document.situation.closed_nodes.insert("2".to_owned());
    assert_eq!(taken(&document), None);
}

#[test]
fn a_job_stops_at_its_first_impossible_move() {
    let (job, _) = work_out(&run_round(&["t1", "gone", "e"]));
    assert_eq!((job.steps.len(), job.failure.unwrap().to_string().as_str()), (1, "there is no track gone"));
}

#[test]
fn the_reserve_is_for_the_whole_job() {
    let mut document = run_round(&["e", "w"]);
    document.plan.train = Some(PlanTrain::new(consist(6, true), stored("w 10 111")));
    document.plan.reserve_s = 40.0;
    let (job, _) = work_out(&document);
    let totals = job.map.totals();
    assert!((job.fastest.time_s + 30.0..=job.fastest.time_s + 40.0).contains(&totals.time_s), "{totals:?}");
    assert!(totals.fuel_kg < job.fastest.fuel_kg);

    // What is kept from an earlier job must not change the next one's figures.
    document.plan.train.as_mut().unwrap().consist.wagons[0].load_t = 0.0;
    let again = Job::rework(&document, &router_of(document.layout.clone()), Some(&job)).unwrap();
    assert_eq!(again.map.totals(), work_out(&document).0.map.totals());
}
