use egui::{Key, Modifiers, vec2};
use polureis_dispatch::Round;
use polureis_files::Sample;
use polureis_report::Language;
use polureis_shunting::{Move, Step};

use super::Window;
use crate::app::Surroundings;

impl Window {
    fn round(&self) -> Round {
        self.app().history.document().round.clone()
    }

    fn open_round(&mut self) {
        self.click("Shift");
        self.click("Order of service");
    }
}

#[test]
fn typed_jobs_are_ordered_past_midnight_and_a_dragged_bar_makes_ones_own_order() {
    let mut window = Window::new();
    window.open_round();
    window.click("Add a job");
    window.click("Add a job");
    let fields = [
        ("Start at", "23"),
        ("Job 1", "Mill"),
        ("Wagons 1", "6"),
        ("Deadline 1", "0:00"),
        ("Work, min 2", "20"),
        ("Wagons 2", "30"),
        ("Locomotive → 1. Mill", "10"),
        ("Locomotive → 2. District 2", "20"),
        ("1. Mill → 2. District 2", "15"),
    ];
    fields.into_iter().for_each(|(name, text)| window.fill(name, text));
    // Mill first: (6 × 40 + 30 × 75) / 60. Mill last: (30 × 40 + 6 × 85 + 50 × 25) / 60.
    window.assert_shows("Proved best");
    window.assert_shows("1→2 · 41.5 · 0 · 41.5 · best");
    window.click("2→1 · 28.5 · 25 · 49.3 · +7.8");
    window.assert_shows("Mill: late 00:00 +1–00:25 +1");

    window.click("1→2");
    let (before, bar) = (window.round(), window.widget("District 2: work 23:55–00:15 +1").rect().center());
    window.drag(bar, bar - vec2(400.0, 0.0));
    window.assert_shows("Your order, as listed · 28.5 · 25 · 49.3");
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.round(), before);

    window.fill("Deadline 1", "25:70");
    window.assert_shows("“25:70” is not a time");
    assert_eq!(window.round(), before);
    window.click("Remove the job");
    assert_eq!(window.round().travel_min, [[0.0, 10.0], [10.0, 0.0]]);
}

#[test]
fn a_plan_gives_its_minutes_and_counts_each_wagon_once() {
    let (folder, mut document) = (tempfile::tempdir().unwrap(), Sample::Plant.document().unwrap());
    let (path, wagons) = (folder.path().join("north.yard"), document.plan.train.as_ref().unwrap().consist.wagons.len());
    document.plan.title.clear();
    document.plan.steps =
        vec![Step::Spot { to: Move::to("5"), count: 3 }, Step::Go(Move::to("2")), Step::Couple(Move::to("5"))];
    polureis_files::save(&document, &path).unwrap();
    let mut window = Window::open(
        Language::English,
        Surroundings { file_to_open: Some(path.clone()), shift_trials: Some(0), ..Surroundings::default() },
    );
    let minutes = window.derived().open_job().unwrap().map.totals().time_s / 60.0;
    window.open_round();
    window.click("Add the present plan");
    let mut add_file = |path: &std::path::Path| {
        window.click("Add a saved plan…");
        let field = window.app().preferences.words().get("chooser-path");
        window.fill(&field, path.to_str().unwrap());
    };
    add_file(&path);
    document.plan.steps.push(Step::Go(Move::to("no such track")));
    polureis_files::save(&document, &folder.path().join("south.json")).unwrap();
    add_file(&folder.path().join("south.json"));
    window.assert_shows("“south” has no plan whose every step is possible");
    let calls = window.round().calls;
    assert_eq!((calls.len(), calls[1].name.as_str()), (2, "north"));
    assert!(
        calls.iter().all(|call| (call.work_min - minutes).abs() <= 0.05 && call.wagons as usize == wagons),
        "{calls:?}"
    );
}
