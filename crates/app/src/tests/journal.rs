use egui::{Key, Modifiers};
use polureis_report::Language;
use polureis_shunting::Event;

use super::{Window, at};
use crate::app::Surroundings;

impl Window {
    fn last_report(&mut self) -> (Event, polureis_yard::Moment) {
        let derived = self.derived();
        let line = derived.document.journal.lines().rfind(|line| line.counts()).unwrap();
        (line.entry.event.clone(), line.at)
    }
}

#[test]
fn a_job_is_dragged_reported_corrected_and_read_in_the_wagon_s_history() {
    let mut window = Window::with_the_yard_list();
    window.drag_onto("63416721", "track 5");
    let (steps, totals) =
        (window.derived().document.plan.steps.len(), window.derived().open_job().unwrap().map.totals());
    window.fill("Time when it was done", "08:52");
    window.click("Report step 1 done");
    assert_eq!(window.last_report().1, at("08:52"));
    window.assert_shows("Report step 2 done");
    assert_eq!(window.derived().open_job().unwrap().map.totals(), totals, "the reserve and the map are as printed");
    window.click("All done");
    assert_eq!((window.track_of("63416721"), window.last_report().1), ("5".to_owned(), at("10:42")));
    assert_eq!((window.derived().document.plan.done.len(), window.derived().goals.len()), (steps, 0));
    window.click(&format!("Step {steps} is done"));
    assert_eq!(window.derived().document.plan.steps.len(), 1);
    window.click("All done");

    window.click("63416721");
    window.click("Unloaded…");
    window.fill("Time", "11:30");
    window.assert_shows("11:30 has not come yet");
    window.click("Cancel");
    window.click("History");
    window.assert_shows("History of wagon 63416721");
    window.assert_shows("2026-12-24 08:52");

    window.click("Entries");
    let row = window.widget("2026-12-24 08:52").rect().center();
    window.click_with(row, egui::PointerButton::Primary);
    window.fill("The right time", "7:30");
    window.click("Correct");
    window.assert_shows("is later: 2026-12-24 08:00");
    window.fill("The right time", "9:05");
    window.click("Correct");
    window.assert_shows("corrected: 2026-12-24 09:05");
}

#[test]
fn an_arrival_and_a_departure_are_entered() {
    let mut window = Window::new();
    window.click("Arrival…");
    window.widget("The wagons that have arrived").focus();
    window.settle();
    window.harness.event(egui::Event::Text("52345675".to_owned()));
    window.click("Next");
    window.fill("Train number", "3403");
    window.click("Enter the arrival");
    assert_eq!(
        (window.track_of("52345675"), window.last_report().0),
        ("2".to_owned(), Event::Arrival { train: "3403".to_owned() })
    );
    window.press(Modifiers::COMMAND, Key::B);
    window.click("52345675");
    window.click("Departed…");
    window.click("Enter in the journal");
    assert!(!window.shows("52345675"));
    window.press(Modifiers::COMMAND, Key::F);
    window.harness.event(egui::Event::Text("5675".to_owned()));
    window.settle();
    window.click("has left the site");
    window.assert_shows("Arrival: train 3403");
}

#[test]
fn an_actual_time_stays_with_its_operation_and_a_time_of_day_is_not_one() {
    let mut window = Window::new();
    window.click("Plan against fact");
    window.fill("Actual, min 2", "08:52");
    window.assert_shows("may be a time of day");
    window.fill("Actual, min 2", "3");
    window
        .app_mut()
        .history
        .edit(|document| document.plan.steps.insert(0, polureis_shunting::Step::Wait { time_s: 60.0 }));
    window.settle();
    window.click("Report step 1 done");
    let derived = window.derived();
    let (job, plan) = (derived.open_job().unwrap(), &derived.document.plan);
    assert_eq!((job.fact_of(plan, 1), job.fact_of(plan, 2).map(|fact| fact.time_s)), (None, Some(180.0)));
    assert_eq!((plan.reserve_s, plan.step_number(0)), (30.0, 2));
}

#[test]
fn a_damaged_file_is_refused_and_rescued() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plant.yard");
    polureis_files::save(&polureis_files::Sample::Plant.document().unwrap(), &path).unwrap();
    let mut bytes = std::fs::read(&path).unwrap();
    let number = bytes.windows(8).position(|text| text == b"47234406").unwrap();
    bytes[number] ^= 1;
    std::fs::write(&path, bytes).unwrap();
    let mut window =
        Window::open(Language::English, Surroundings { file_to_open: Some(path), ..Surroundings::default() });
    window.assert_shows("do not agree with its checksum");
    window.click("Rescue what can be read");
    window.assert_shows("check them before you plan: wagons and closures.");
    assert_eq!(window.track_of("57234406"), "4");
}
