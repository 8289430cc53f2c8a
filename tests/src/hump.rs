//! The hump: a case worked by hand, the layout's part, and bad input.

use std::sync::{Arc, LazyLock};
use std::time::Duration;

use polureis_dispatch::hump::{Criterion, HumpError, Model, Plan, Task, Turn};
use polureis_editor::{Column, Editor, Register, edit};
use polureis_files::{Document, Sample, hump_model};
use polureis_routing::Router;
use polureis_yard::Yard;
use serde_json::{Value, json};

use crate::support::{english, open_bytes};

pub(crate) const AMPLE: Duration = Duration::from_secs(600);

fn router(document: &Document) -> Router {
    Router::new(Arc::new(Yard::new(document.layout.clone())))
}

static SAMPLE: LazyLock<(Document, Router)> = LazyLock::new(|| {
    let document = Sample::Hump.document().unwrap();
    (document.clone(), router(&document))
});

pub(crate) fn sample() -> Task {
    Task::clone(SAMPLE.0.hump.as_ref().unwrap())
}

pub(crate) fn model(task: &Task) -> Model {
    hump_model(task, &SAMPLE.0, &SAMPLE.1).unwrap()
}

pub(crate) fn useful_m(track: &str) -> f64 {
    let yard = SAMPLE.1.yard();
    yard.track(yard.find_track(track).unwrap()).useful_length_m()
}

/// Wagons are 15 m long, so at 0.9 km/h each takes a minute to hump. A complete train is ready to leave in 34 minutes.
fn three_trains() -> Value {
    let ten = |to: &str| json!({"count": 10, "type": "gondola", "length_m": 15, "destination": to, "load_t": 50, "cargo": to});
    let slot = |train, to, at| json!({"train": train, "destination": to, "departure_min": at, "least_wagons": 20, "most_length_m": 800, "most_mass_t": 5000});
    json!({
        "tracks": [{"name": 1, "role": "arrival"}, {"name": 4, "role": "arrival"}, {"name": "H1", "role": "hump"},
            {"name": 11, "role": "sorting", "destination": "A"}, {"name": 21, "role": "sorting", "destination": "B"},
            {"name": 31, "role": "departure"}],
        "locomotives": [{"name": "hump"}, {"name": "tail", "duty": "finishing"}],
        "trains": [{"number": 1, "arrival_min": 0, "wagons": [ten("B")]},
            {"number": 2, "arrival_min": 0, "wagons": [ten("A"), ten("B")]},
            {"number": 3, "arrival_min": 5, "wagons": [ten("A")]}],
        "slots": [slot(101, "A", 60), slot(102, "B", 120)],
        "shift_task": [{"name": "A", "wagons": 25}],
        "norms": {"inspection_min_per_wagon": 0.5, "run_in_min": 6, "pushing_min": 3, "humping_kmh": 0.9, "closing_up_min_per_wagon": 0.1},
    })
}

/// The task is put into the sample's file. The errors are worded.
fn read(task: Value) -> Result<Model, String> {
    let mut file: Value = serde_json::from_str(include_str!("../../sample_yards/hump-task.json")).unwrap();
    file["tasks"]["hump"] = task;
    let document = open_bytes("a.json", file.to_string()).map_err(|error| english().file_error(&error))?.document;
    let worded =
        |errors: Vec<HumpError>| errors.iter().map(|error| english().hump_error(SAMPLE.1.yard(), error)).collect();
    hump_model(document.hump.as_ref().unwrap(), &document, &SAMPLE.1).map_err(worded)
}

fn rounded<const N: usize>(minutes: [f64; N]) -> [f64; N] {
    minutes.map(|minutes| (minutes * 1e6).round() / 1e6)
}

fn humpings(plan: &Plan) -> Vec<(usize, [f64; 3])> {
    plan.humpings.iter().map(|at| (at.train + 1, rounded([at.start_min, at.end_min, at.closed_up_min]))).collect()
}

fn turns(order: &[&[&str]]) -> Vec<Turn> {
    order.iter().map(|trains| Turn::new(trains.iter().map(|&train| train.into()).collect(), Vec::new())).collect()
}

#[test]
fn three_trains_are_humped_as_worked_by_hand() {
    let model = read(three_trains()).unwrap();
    let departures = |plan: &Plan| rounded([0, 1].map(|index| plan.departures[index].departure_min));
    let score = |plan: &Plan| rounded([plan.score.penalty, plan.score.reception_delay_min, plan.score.humping_min]);
    // Each train takes 6 + 2 + 3 minutes to reach the crest. One cut is humped in 10 × 1/2, and two in 20 × 3/4.
    let plan = model.in_arrival_order().unwrap();
    assert_eq!(humpings(&plan), [(1, [11.0, 16.0, 17.0]), (2, [28.0, 43.0, 45.0]), (3, [56.0, 61.0, 62.0])]);
    // A leaves at 62 + 34. B follows it onto the one departure track: 96 + 6 + 20.
    assert_eq!(departures(&plan), [96.0, 122.0]);
    // 36 + 2 minutes late, and 5 wagons short at 2 each. Train 3 waits from 5 to 16 for a track.
    assert_eq!(score(&plan), [48.0, 11.0, 62.0]);

    // Train 2 first waits for its inspection until 10. A is then complete at 49.
    let solution = model.solve(AMPLE).unwrap();
    assert_eq!(humpings(&solution.best), [(2, [15.0, 30.0, 32.0]), (3, [43.0, 48.0, 49.0]), (1, [60.0, 65.0, 66.0])]);
    assert_eq!((departures(&solution.best), score(&solution.best)), ([83.0, 120.0], [33.0, 25.0, 66.0]));
    assert!(solution.proved_best);
    assert_eq!(model.follow(&turns(&[&["3"], &["2"], &["1"]])), Err(HumpError::NotReceived { train: "3".into() }));
    assert_eq!(model.follow(&turns(&[&["1"], &["2"], &["2"]])), Err(HumpError::OtherTrains));

    let mut task = model.task().clone();
    task.criterion = Criterion::ReceptionDelay;
    assert_eq!(score(&self::model(&task).solve(AMPLE).unwrap().best), [48.0, 11.0, 62.0]);
    // A wagon that must not be humped makes a second cut, and costs 6 minutes: 10 × 3/4 + 6.
    task.trains[0].wagons[9].no_kick = true;
    assert_eq!(humpings(&self::model(&task).in_arrival_order().unwrap())[0], (1, [11.0, 24.5, 25.5]));
}

#[test]
fn trains_go_in_parallel_only_where_their_ways_do_not_cross() {
    let in_parallel = |tracks: [u8; 2], partner: &str| {
        let mut task = three_trains();
        task["tracks"]
            .as_array_mut()
            .unwrap()
            .extend([json!({"name": "H2", "role": "hump"}), json!({"name": 2, "role": "arrival"})]);
        task["locomotives"].as_array_mut().unwrap().push(json!({"name": "second"}));
        (task["trains"][0]["track"], task["trains"][2]["track"]) = (tracks[0].into(), tracks[1].into());
        let last = if partner == "3" { "2" } else { "3" };
        read(task).unwrap().follow(&turns(&[&["1", partner], &[last]])).map(|plan| humpings(&plan)[..2].to_vec())
    };
    // Tracks 1, 2 and 11 lie on one side of the yard, and 4 and 21 on the other. Train 3 comes at 5.
    assert_eq!(in_parallel([4, 2], "3"), Ok(vec![(1, [16.0, 21.0, 22.0]), (3, [16.0, 21.0, 22.0])]));
    for (tracks, partner) in [([2, 4], "3"), ([1, 2], "3"), ([4, 2], "2")] {
        assert!(matches!(in_parallel(tracks, partner), Err(HumpError::NotParallel { .. })), "{tracks:?} {partner}");
    }
}

#[test]
fn run_in_and_pushing_follow_the_layout_and_the_train() {
    let times = |document: &Document, task: &Task| {
        let plan = hump_model(task, document, &router(document)).unwrap().in_arrival_order().unwrap();
        let first = &plan.humpings[0];
        (first.run_in_min[1] - first.run_in_min[0], first.start_min - first.pushing_min)
    };
    let (mut document, mut task) = (SAMPLE.0.clone(), sample());
    let (run_in_min, pushing_min) = times(&document, &task);
    task.series = "TEM2".into();
    assert!(times(&document, &task).1 > pushing_min + 0.1);
    // The running track is 1,060 m long, which is 6.36 minutes at 10 km/h and 1.59 at 40.
    let running = Arc::make_mut(&mut document.layout).edges.iter_mut().find(|edge| edge.id == "t7").unwrap();
    running.speed_limit_kmh = Some(10.0);
    let (slowed_min, same_min) = times(&document, &sample());
    assert!((4.5..5.5).contains(&(slowed_min - run_in_min)) && same_min == pushing_min, "{slowed_min} {run_in_min}");
}

#[test]
fn impossible_input_is_named() {
    let cases = [
        ("/trains/0/wagons/0/destination", json!("Z"), "Train 1: wagon 1 is bound for “Z”"),
        ("/trains/0/wagons/0/count", json!(70), "Train 1 is 1"),
        ("/trains/0/wagons/0/count", json!(201), "tasks.hump.trains[0]"),
        ("/trains/0/number", json!(2), "Train “2” is given twice"),
        ("/trains/0/wagons", json!([]), "Train 1 has no wagons"),
        ("/slots/1/destination", json!("Q"), "Slot 102 is for “Q”"),
        ("/slots/1/most_mass_t", json!(-1), "tasks.hump.slots[1]"),
        ("/tracks/3/name", json!("99"), "no track “99”"),
        ("/tracks/3/name", json!("2"), "cannot roll from track H1 straight onto track 2"),
        ("/tracks/5/role", json!("sorting"), "Add a track with the role “departure”"),
        ("/tracks/5/role", json!("bowl"), "arrival, hump, sorting, departure"),
    ];
    for (place, value, expected) in cases {
        let mut task = three_trains();
        *task.pointer_mut(place).unwrap() = value;
        let error = read(task).unwrap_err();
        assert!(error.contains(expected), "{place}: {error}");
    }
    let mut task = three_trains();
    (task["formation_plan"], task["tracks"][4]["destination"]) = (json!([{"name": "B"}]), json!(""));
    assert_eq!(read(task).unwrap_err(), "Destination “B” has no sorting track, and no track is sliding.");
    let mut task = three_trains();
    (task["slots"], task["tracks"][3]["wagons"]) = (json!([]), json!([{"type": "gondola", "count": 60}]));
    assert!(
        matches!(read(task).unwrap().solve(AMPLE), Err(HumpError::NoRoom { destination, .. }) if destination == "A")
    );
}

#[test]
fn with_no_time_the_search_gives_arrival_order_and_claims_nothing() {
    let model = model(&sample());
    let solution = model.solve(Duration::ZERO).unwrap();
    assert_eq!((solution.best, solution.proved_best), (model.in_arrival_order().unwrap(), false));
}

#[test]
fn the_task_follows_a_track_that_is_renamed_on_the_layout() {
    let rename = |editor: &mut Editor| editor.set_cell(Register::Tracks, "5", Column::Number, "5а");
    let document = edit(&SAMPLE.0, rename).unwrap().0;
    let task = document.hump.as_deref().unwrap();
    assert_eq!(task.trains[0].track, "5а");
    let plan = hump_model(task, &document, &router(&document)).unwrap().in_arrival_order();
    assert_eq!(plan, model(&sample()).in_arrival_order());
}
