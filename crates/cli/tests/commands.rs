//! The commands' contract: their JSON, their exit statuses and their messages.
#![cfg(test)]

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const PLANT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../sample_yards/plant.json");

/// The exit status, standard output and standard error.
fn cli(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_polureis-cli"));
    command.args(arguments).args(if arguments.contains(&"--lang") { &[][..] } else { &["--lang", "en"] });
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // A command that fails early may have closed its input.
    child.stdin.take().unwrap().write_all(input.as_bytes()).ok();
    let done = child.wait_with_output().unwrap();
    (done.status.code().unwrap(), String::from_utf8(done.stdout).unwrap(), String::from_utf8(done.stderr).unwrap())
}

fn answers(arguments: &[&str], requests: &[Value]) -> Vec<Value> {
    let (status, out, errors) =
        cli(arguments, &requests.iter().map(|request| format!("{request}\n")).collect::<String>());
    assert_eq!((status, errors.as_str()), (0, ""));
    out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn to_track(track: &str) -> Value {
    json!({"id": track, "objective": "distance", "train": [["tI", 200, 100]], "to": {"track": track}})
}

#[test]
fn route_answers_each_request_in_order_and_a_refusal_is_an_answer() {
    let mut closed = to_track("7");
    closed["closed_nodes"] = json!(["3"]);
    let answers = answers(&["route", PLANT, "-"], &[to_track("7"), closed]);
    let path = json!([["tI", 100.0, 0.0], ["3-5", 50.0, 0.0], ["1-3", 50.0, 0.0], ["t7", 300.0, 163.0]]);
    let half_trip = json!({"path": path, "lead": "locomotive", "distance_m": 337.0});
    assert_eq!(
        answers[0],
        json!({"id": "7", "ok": true, "distance_m": 337.0, "reversals": 0, "half_trips": [half_trip]})
    );
    assert_eq!(answers[1], json!({"id": "7", "ok": false, "reason": "Switch 3 is closed"}));
}

#[test]
fn order_ranks_the_orders_and_prints_a_timetable() {
    let task = json!({"id": 4, "start_min": 1380, "travel_min": [[0, 10, 20], [0, 0, 15], [0, 20, 0]], "jobs": [
        {"name": "B", "work_min": 30, "wagons": 6, "deadline_min": 1440}, {"name": 7, "work_min": 20, "wagons": 30}]});
    let answer = &answers(&["order", "-"], std::slice::from_ref(&task))[0];
    assert_eq!([&answer["id"], &answer["ok"], &answer["proved_best"]], [&json!(4), &json!(true), &json!(true)]);
    assert_eq!(
        [&answer["orders"][0]["cost"], &answer["orders"][1]["cost"], &answer["as_listed"]["cost"]],
        [41.5, 54.0, 41.5]
    );
    assert_eq!(
        answer["orders"][1]["visits"][1],
        json!({"name": "B", "start_min": 1440.0, "end_min": 1470.0, "late_min": 30.0})
    );
    let (_, text, _) = cli(&["order", "-", "--text"], &task.to_string());
    assert!(text.contains("23:55  00:15 +1") && text.contains("7 → B"), "{text}");
    let sample = answers(&["order", &PLANT.replace("plant.json", "order-task.json")], &[]);
    assert_eq!(sample[0]["orders"].as_array().unwrap().len(), 5);
}

#[test]
fn order_names_the_place_of_bad_input() {
    let job = |work_min: i32, wagons: f64| json!([{"name": "A", "work_min": work_min, "wagons": wagons}]);
    let cases = [
        (json!({"jobs": job(-5, 1.0), "travel_min": [[0, 1], [1, 0]]}), "jobs[0]"),
        (json!({"jobs": job(5, 1.5), "travel_min": [[0, 1], [1, 0]]}), "jobs[0].wagons"),
        (json!({"jobs": job(5, 1.0), "travel_min": [[0]]}), "one more than of jobs"),
        (json!({"jobs": job(5, 1.0)}), "travel_min"),
    ];
    for (task, place) in cases {
        let (status, out, errors) = cli(&["order", "-"], &task.to_string());
        assert!(status == 2 && out.is_empty() && errors.contains(place), "{errors}");
    }
}

#[test]
fn a_route_with_a_locomotive_has_figures_that_add_up() {
    let mut request = to_track("2");
    request["locomotive"] = json!("тэм2");
    request["wagons"] = json!([{"type": "gondola", "count": 5.0, "load_t": 69}]);
    let mut too_long = request.clone();
    too_long["wagons"][0]["count"] = json!(9);
    let answers = answers(&["route", PLANT, "-"], &[request, too_long]);
    for figure in ["time_s", "fuel_kg"] {
        let parts = answers[0]["half_trips"]
            .as_array()
            .unwrap()
            .iter()
            .flat_map(|trip| [&trip[figure], &trip["before"][figure]]);
        let sum: f64 = parts.map(|part| part.as_f64().unwrap()).sum();
        assert!(sum > 0.0 && (sum - answers[0][figure].as_f64().unwrap()).abs() < 0.01);
    }
    assert!(answers[0]["warnings"][0].as_str().unwrap().contains("modelled"));
    assert!(answers[1]["reason"].as_str().unwrap().contains("longer than the stretch"));
}

#[test]
fn the_saved_situation_counts_only_when_asked_for() {
    assert_eq!(answers(&["route", PLANT, "-"], &[to_track("8")])[0]["ok"], true);
    assert_eq!(answers(&["route", PLANT, "-", "--situation"], &[to_track("8")])[0]["reason"], "Track 8 is closed");
}

#[test]
fn run_gives_its_curve_on_request_and_a_table_for_people() {
    let request =
        json!({"id": 1, "locomotive": "TGM4", "profile": [{"length_m": 300, "speed_limit_kmh": 15}], "curve": true});
    let answer = &answers(&["run", "-"], std::slice::from_ref(&request))[0];
    let end = answer["curve"].as_array().unwrap().last().unwrap();
    assert_eq!(
        (&end["distance_m"], &end["speed_kmh"], &end["time_s"]),
        (&json!(300.0), &json!(0.0), &answer["time_s"])
    );
    let (_, table, _) = cli(&["run", "-", "--text", "--lang", "ru"], &serde_json::to_string_pretty(&request).unwrap());
    assert!(table.contains("Торможение") && table.contains("Итого: 1,"), "{table}");
}

#[test]
fn an_invalid_request_stops_everything_with_its_line_and_field() {
    let input = format!("{}\n\n{}\n", to_track("7"), to_track("99"));
    let expected = "standard input, line 3, to.track: there is no track 99\n";
    assert_eq!(cli(&["route", PLANT, "-"], &input), (2, String::new(), expected.to_owned()));
    let (status, _, errors) =
        cli(&["run", "-"], r#"{"locomotive": "TEM2", "profile": [{"length_m": -3, "speed_limit_kmh": 5}]}"#);
    assert!(
        status == 2 && errors.starts_with("standard input, line 1, profile[0]: length (length_m) is −3"),
        "{errors}"
    );
}

#[test]
fn check_and_route_fail_on_a_yard_with_an_error_and_convert_keeps_its_output_on_failure() {
    let folder = tempfile::tempdir().unwrap();
    let [faulty, out] = ["faulty.json", "out.yard"].map(|name| folder.path().join(name).to_str().unwrap().to_owned());
    let mut yard: Value = serde_json::from_str(&std::fs::read_to_string(PLANT).unwrap()).unwrap();
    yard["edges"][1]["length_m"] = json!(0);
    std::fs::write(&faulty, yard.to_string()).unwrap();
    assert_eq!(cli(&["convert", &faulty, &out], "").0, 0);
    assert_eq!(cli(&["convert", "absent.osm", &out], "").0, 2);
    let (status, listed, _) = cli(&["check", &out], "");
    assert!(status == 1 && listed.contains("error: Section 1-3: length (length_m) is 0"), "{listed}");
    assert_eq!((cli(&["route", &out, "-"], "").0, cli(&["check", PLANT], "").0), (1, 0));
}

#[test]
fn map_writes_rows_that_add_up_and_refuses_an_impossible_plan() {
    let folder = tempfile::tempdir().unwrap();
    let [plan, csv] = ["plan.json", "map.csv"].map(|name| folder.path().join(name).to_str().unwrap().to_owned());
    let mut yard: Value = serde_json::from_slice(&std::fs::read(PLANT).unwrap()).unwrap();
    yard["plan"]["steps"] = json!([{"action": "spot", "track": "5", "count": 2}, {"action": "uncouple", "count": 5}]);
    yard["norms"] = json!({"conflict_coefficient": 1.3});
    std::fs::write(&plan, yard.to_string()).unwrap();
    let (status, _, errors) = cli(&["map", PLANT, &plan, &csv], "");
    assert!(errors.contains("the conflict coefficient") && errors.contains("step 2 is impossible"), "{errors}");
    assert_eq!((status, std::fs::exists(&csv).unwrap()), (2, false));

    yard["plan"]["steps"][1]["count"] = json!(4);
    std::fs::write(&plan, yard.to_string()).unwrap();
    let total_s = answers(&["map", &plan, &plan, &csv], &[])[0]["time_s"].as_f64().unwrap();
    let text = std::fs::read_to_string(&csv).unwrap();
    let hundredths = |line: &str| line.rsplit(',').nth(1).unwrap().replace('.', "").parse::<u32>().unwrap();
    let mut rows: Vec<u32> = text.lines().skip(1).map(hundredths).collect();
    let printed = rows.pop().unwrap();
    assert_eq!([printed; 2], [rows.iter().sum(), (total_s / 0.6).round() as u32]);
}

#[test]
fn map_prints_an_answer_of_plan_and_refuses_one_that_was_tampered_with() {
    let wagons = ["a", "b", "c"].map(|number| json!({"number": number, "length_m": 14, "axles": 4, "tare_t": 23}));
    let task = |track: &str| {
        json!({"id": track, "locomotive": "TEM2", "locomotive_at": [["t7", 100, 116.97]], "objective": "trips",
            "groups": [{"at": [["t6", 100, 142]], "wagons": wagons}], "goals": [{"track": track, "wagons": ["b"]}]})
    };
    let answer = answers(&["plan", PLANT, "-", "--states", "300000"], &[task("I")]).remove(0);
    assert_eq!((&answer["trips"], &answer["proved_best"]), (&json!(2), &json!(true)), "{answer}");
    let steps = answer["steps"].as_array().unwrap();
    let coupling = steps.iter().position(|step| step["op"] == "couple").unwrap();
    assert_eq!(steps[coupling]["wagons"], json!(["a", "b", "c"]));

    let folder = tempfile::tempdir().unwrap();
    let map = |answer: &Value, name: &str| {
        let [plan, output] = ["answer.json", name].map(|name| folder.path().join(name));
        std::fs::write(&plan, answer.to_string()).unwrap();
        (cli(&["map", PLANT, plan.to_str().unwrap(), output.to_str().unwrap()], ""), output.exists())
    };
    let ((status, out, errors), is_written) = map(&answer, "map.csv");
    assert_eq!((status, is_written), (0, true), "{errors}");
    assert_eq!(serde_json::from_str::<Value>(&out).unwrap()["time_s"], answer["time_s"]);

    let mut tampered = answer.clone();
    tampered["steps"][coupling]["wagons"] = json!(["a"]);
    let ((status, _, errors), is_written) = map(&tampered, "tampered.csv");
    assert_eq!((status, is_written), (2, false));
    assert!(errors.contains(&format!("step {} of the answer", coupling + 1)), "{errors}");

    let (status, _, errors) = cli(&["plan", PLANT, "-"], &task("99").to_string());
    assert!(status == 2 && errors.contains("goals[0].track"), "{errors}");
}

#[test]
fn too_many_requests_are_refused_before_any_is_read() {
    let (status, _, errors) = cli(&["run", "-"], &"1 ".repeat(100_001));
    assert_eq!((status, errors.trim()), (2, "standard input: the file has more than 100000 requests or groups"));
}

#[test]
fn hump_plans_the_sample_and_writes_its_documents() {
    let (folder, task) = (tempfile::tempdir().unwrap(), PLANT.replace("plant.json", "hump-task.json"));
    let answer = &answers(&["hump", &task, "--documents", folder.path().to_str().unwrap()], &[])[0];
    let wagons = |rows: &Value| rows.as_array().unwrap().iter().map(|row| row["wagons"].as_u64().unwrap()).sum::<u64>();
    let in_cuts: u64 = answer["cut_lists"].as_array().unwrap().iter().map(|list| wagons(&list["cuts"])).sum();
    assert_eq!([wagons(&answer["reception"]), wagons(&answer["humping"])], [in_cuts; 2]);
    assert!(wagons(&answer["accumulation"]) > wagons(&answer["departure"]) && answer["proved_best"].is_boolean());
    assert!(answer["penalty"].as_f64().unwrap() < answer["arrival_order_penalty"].as_f64().unwrap());
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 10);
    let (status, _, errors) = cli(&["hump", PLANT], "");
    assert!(status == 2 && errors.contains("plant.json: the yard has no hump task"), "{errors}");
}

#[test]
fn forecast_answers_a_request_refuses_a_flaw_and_prints_a_yards_plans() {
    let wagon = |number| json!({"number": number, "ready": {"mean_min": 60, "sd_min": 10}});
    let request = |numbers: [u32; 2]| json!({"id": "a", "slots": [{"id": 1, "at_min": 60, "max_wagons": 1}], "wagons": numbers.map(wagon)});
    let answer = &answers(&["forecast", "-"], &[request([1, 2])])[0];
    assert_eq!([&answer["slots"][0]["expected"], &answer["slots"][0]["overflow_probability"]], [1.0, 0.25]);
    assert_eq!(answer["wagons"][1]["levels"], json!([{"slots": {"1": 0.5}, "beyond": 0.5}]));
    let (status, _, errors) = cli(&["forecast", "-"], &request([1, 1]).to_string());
    assert_eq!((status, errors.trim()), (2, "-: \"a\": “1” is there twice"));

    let folder = tempfile::tempdir().unwrap();
    for (name, start) in [("plans.pdf", "%PDF"), ("plans.xlsx", "PK")] {
        let path = folder.path().join(name);
        let (status, out, _) = cli(&["forecast", "--yard", PLANT, "--plans", path.to_str().unwrap(), "--text"], "");
        assert!(
            status == 0 && out.contains("Expected dwell") && std::fs::read(path).unwrap().starts_with(start.as_bytes())
        );
    }
}

#[test]
fn an_empty_file_of_requests_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let (status, _, errors) = cli(&["order", file.path().to_str().unwrap()], "");
    assert_eq!((status, errors.trim().rsplit(": ").next()), (2, Some("the file is empty")));
}

#[test]
fn a_shift_is_answered_in_events_with_its_documents_and_a_bad_one_by_its_row() {
    let wagon = json!({"number": "1", "type": "gondola", "load_t": 60, "work": [{"front": "Mill", "minutes": 30}]});
    let mut task = json!({"id": 1, "start_min": 480, "end_min": 1200,
        "locomotives": [{"name": "L", "locomotive": "TEM2", "at": [["t7", 100, 116.97]]}],
        "fronts": [{"name": "Mill", "track": "6", "max_wagons": 4}],
        "arrivals": [{"train": "7", "at_min": 500, "track": "2", "wagons": [wagon]}],
        "departures": [{"train": "8", "at_min": 740, "track": "4"}]});
    let folder = tempfile::tempdir().unwrap();
    let arguments = ["shift", PLANT, "-", "--trials", "2", "--documents", folder.path().to_str().unwrap()];
    let answer = answers(&arguments, &[task.clone()]).remove(0);
    assert_eq!(answer["wagon_hours"], 4.0);
    let departure = answer["events"].as_array().unwrap().iter().find(|event| event["op"] == "depart").unwrap();
    assert_eq!((&departure["start_s"], &departure["wagons"]), (&json!(44_400.0), &json!(["1"])));
    assert!(
        ["graph.pdf", "graph.svg", "graph.xlsx", "handover.pdf"].iter().all(|name| folder.path().join(name).exists())
    );

    task["arrivals"][0]["at_min"] = json!(100);
    let (status, _, errors) = cli(&arguments, &task.to_string());
    assert!(status != 0 && errors.contains("Arrivals, row 1"), "{errors}");
}
