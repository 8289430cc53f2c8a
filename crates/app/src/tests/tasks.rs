use egui::{Event, Key, Modifiers, PointerButton, Pos2};
use polureis_planner::Task;
use polureis_routing::Objective;

use super::Window;

impl Window {
    /// A wagon of a group at the start, counted from the group's own start.
    pub(super) fn wagon(&mut self, group: usize, wagon: usize) -> Pos2 {
        let derived = self.derived();
        let point =
            derived.world.drawing.point_on(&derived.conditions.standing[group], 14.3 * wagon as f64 + 7.0).unwrap();
        self.at(point.x, point.y)
    }

    pub(super) fn drag_through(&mut self, way: &[Pos2]) {
        self.hover(way[0]);
        self.button(way[0], PointerButton::Primary, true);
        self.settle();
        way[1..].iter().for_each(|&position| self.hover(position));
        self.button(way[way.len() - 1], PointerButton::Primary, false);
        self.settle();
    }

    pub(super) fn numbers_on(&mut self, track: &str) -> Vec<String> {
        let derived = self.derived();
        let (end, yard) = (derived.open_job().unwrap().end(), derived.yard());
        let wagons = end.groups_on(yard, yard.find_track(track).unwrap()).flat_map(|group| &end.groups[group].wagons);
        let mut numbers: Vec<String> =
            wagons.filter_map(|wagon| Some(wagon.number.as_ref()?[4..].to_owned())).collect();
        numbers.sort();
        numbers
    }

    /// The sample with a light locomotive, and the two flat wagons from the middle of track 3 sent to track 9.
    pub(super) fn with_a_task() -> Self {
        let mut window = Window::new();
        window.click("Clear");
        window.click("Remove these wagons");
        let way = [window.wagon(0, 5), window.wagon(0, 6), window.at(900.0, -200.0)];
        window.drag_through(&way);
        window
    }
}

#[test]
fn one_drag_plans_the_wagons_it_sweeps_and_one_undo_takes_it_back() {
    let mut window = Window::with_a_task();
    assert_eq!(window.numbers_on("9"), ["4181", "6830"]);
    assert_eq!(window.numbers_on("3").len(), 7);
    window.assert_shows("To track 9: 2 wagons");
    let derived = window.derived();
    let (end, yard) = (derived.job.as_ref().unwrap().end(), derived.yard());
    let spotted = &end.conditions.standing[end.groups_on(yard, yard.find_track("9").unwrap()).next().unwrap()].0[0];
    assert!((spotted.from_m.midpoint(spotted.to_m) - 200.0).abs() < 0.1, "the front's middle is at 200 m");
    window.press(Modifiers::COMMAND, Key::Z);
    let derived = window.derived();
    assert_eq!((derived.goals.len(), derived.document.plan.steps.len()), (0, 0));
}

#[test]
fn done_steps_become_the_situation_and_the_rest_is_planned_again() {
    let mut window = Window::with_a_task();
    window.fill("Time allowed for the search", "1");
    window.click("Report step 1 done");
    assert!(!window.derived().document.plan.train.as_ref().unwrap().consist.wagons.is_empty());
    window.click("Make the plan");
    assert_eq!((window.numbers_on("9").len(), window.numbers_on("3").len()), (2, 7));
    window.right_click_at(760.0, -200.0);
    window.click("Close");
    window.click("The situation at the start");
    window.click("Make the plan");
    window.assert_shows("Not delivered (2): 41956830, 42374181. Switch 15 is closed");
}

#[test]
fn a_learner_gets_no_plan_until_the_comparison() {
    let mut window = Window::with_a_task();
    window.fill("Time allowed for the search", "1");
    window.click("Training");
    window.click("Ready task");
    window.widget("Wagon numbers").focus();
    window.settle();
    window.harness.event(Event::Text("4181, 6830".to_owned()));
    window.click("Form a train in this order");
    window.click_at(900.0, -200.0);
    let goal = Task::of(&window.derived().document).goals.remove(0);
    assert_eq!((goal.wagons, goal.in_order, window.derived().document.plan.steps.len()), (vec![6, 5], true, 0));
    window.assert_shows("does not do the task yet");
    window.click("Least fuel");
    assert_eq!(window.derived().document.plan.objective, Objective::Fuel, "steps made by hand share the task's aim");
    window.press(Modifiers::COMMAND, Key::Z);
    window.click("Least fuel");
    assert_eq!(window.derived().document.plan.objective, Objective::Fuel, "undo has put the aim back too");
    window.click("Compare with the planner");
    window.click("Take");
    assert!(window.derived().are_goals_met);
}

#[test]
fn tab_asks_for_the_next_suggestion_and_enter_takes_it() {
    let mut window = Window::new();
    let suggested = |window: &Window| {
        window.labels().iter().find_map(|label| label.strip_prefix("Next? ").map(str::to_owned)).unwrap()
    };
    let first = suggested(&window);
    window.press(Modifiers::NONE, Key::Tab);
    let second = suggested(&window);
    assert_ne!(first, second);
    window.press(Modifiers::NONE, Key::Enter);
    let derived = window.derived();
    assert_eq!(
        polureis_report::Translator::of(polureis_report::Language::English).step(derived.yard(), &window.steps()[1]),
        second
    );

    ["Plan against fact", "Clear"].into_iter().for_each(|name| window.click(name));
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.derived().document.plan.steps.len(), 1, "no actual times are left to keep the key");
}

#[test]
fn the_reach_view_labels_tracks_with_minutes_or_as_out_of_reach() {
    let mut window = Window::new();
    window.press(Modifiers::NONE, Key::R);
    let texts = window.harness.output().shapes.iter().filter_map(|clipped| match &clipped.shape {
        egui::Shape::Text(text) => Some(text.galley.text().replace('\u{a0}', " ")),
        _ => None,
    });
    let texts: Vec<String> = texts.collect();
    // The train is on track 5; track 8 is closed, and the curve of 10 is too tight.
    for wanted in ["5 · 0.0 min", "8 · no way", "10 · no way"] {
        assert!(texts.iter().any(|text| text == wanted), "no {wanted} in {texts:?}");
    }
}

#[test]
fn steps_that_are_only_kept_are_not_called_proved() {
    let mut window = Window::with_a_task();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.yard");
    polureis_files::save(&window.derived().document, &path).unwrap();
    let surroundings = crate::app::Surroundings { file_to_open: Some(path), ..Default::default() };
    let mut reopened = Window::open(polureis_report::Language::English, surroundings);
    reopened.click("Plan the rest");
    reopened.assert_shows("The plan does the task");
    assert!(!reopened.shows("Proved"));
}

#[test]
fn a_task_does_not_widen_the_pane_in_russian() {
    let mut window = Window::open(polureis_report::Language::Russian, Default::default());
    let width = window.app().camera.screen.width();
    window.click("Очистить");
    window.click("Удалить эти вагоны из состава");
    let way = [window.wagon(0, 0), window.at(900.0, -200.0)];
    window.drag_through(&way);
    window.assert_shows("Меньше заездов");
    assert_eq!(window.app().camera.screen.width(), width);
}

#[test]
fn the_window_and_the_command_line_give_one_document_the_same_plan() {
    let mut window = Window::with_a_task();
    let folder = tempfile::tempdir().unwrap();
    let (yard, answer) = (folder.path().join("plant.yard"), folder.path().join("answer.json"));
    let free_s = window.derived().open_job().unwrap().fastest.time_s;
    let edges = window.derived().document.layout.edges.clone();
    window.app_mut().history.edit(|document| {
        document.plan.steps.clear();
        document.situation.weather.oily_rails = true;
        document.situation.speed_limits_kmh.extend(edges.into_iter().map(|edge| (edge.id, 5.0)));
        document.planner.allowed_s = 120.0;
        document.set_aim(polureis_planner::Aim::Trips);
    });
    window.settle();
    polureis_files::save(window.app().history.document(), &yard).unwrap();
    window.click("Make the plan");
    let arguments = ["polureis-cli".into(), "plan".into(), yard.into_os_string()];
    polureis_cli::run(arguments, Box::new(std::fs::File::create(&answer).unwrap()));

    let answer: serde_json::Value = serde_json::from_slice(&std::fs::read(answer).unwrap()).unwrap();
    let derived = window.derived();
    assert_eq!(answer["plan"], polureis_files::plan_json(&derived.document.plan));
    assert!(answer["time_s"].as_f64().unwrap() > free_s + 60.0, "the limits are obeyed");
}
