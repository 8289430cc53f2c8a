use egui::{Event, Key, Modifiers, PointerButton};
use polureis_shunting::{Step, Work};

use super::Window;

const LIST: &str =
    "No\tWagon number\tLoad, t\tDestination\n1\t61234563\t69\tcoal\n2\t62345674\t67\tcoal\n3\t24567893\t0\t\n";

impl Window {
    pub(super) fn steps(&self) -> Vec<Step> {
        self.app().history.document().plan.steps.clone()
    }

    pub(super) fn total_s(&mut self) -> f64 {
        self.derived().open_job().unwrap().map.totals().time_s
    }

    /// Clicks a wagon of the train as the plan leaves it, counted from the far end.
    fn click_on_train(&mut self, wagon: usize, button: PointerButton) {
        let derived = self.derived();
        let body = &derived.job.as_ref().unwrap().end().train.body;
        let point = derived.world.drawing.point_on(body, 14.0 * wagon as f64 + 7.0).unwrap();
        self.click_with(self.at(point.x, point.y), button);
    }
}

#[test]
fn a_pasted_list_is_placed_coupled_run_round_and_spotted() {
    let mut window = Window::new();
    window.click("Clear");
    window.click("Remove these wagons");
    window.harness.event(Event::Paste(LIST.to_owned()));
    window.settle();
    window.assert_shows("62345674");
    window.assert_shows("check digit");
    window.click("Put on a track");
    window.click_at(800.0, 50.0);
    window.click_at(800.0, 50.0);
    window.click_on_train(0, PointerButton::Secondary);
    window.click("Run round the wagons");
    window.click_on_train(0, PointerButton::Secondary);
    window.click("Run round the wagons");
    window.right_click_at(950.0, -100.0);
    window.click("Spot at the front");
    window.click("2 wagons, up to 62345674");
    assert!(matches!(
        window.steps()[..],
        [Step::Couple(_), Step::RunRound, Step::RunRound, Step::Spot { count: 2, .. }]
    ));

    window.click("All done");
    assert_eq!(window.steps(), []);
    assert_eq!(window.track_of("24567893"), "5");
}

#[test]
fn a_step_is_inserted_and_the_first_impossible_one_is_marked() {
    let mut window = Window::going_to_track_5();
    window.click_on_train(5, PointerButton::Primary);
    assert_eq!(window.steps()[1], Step::Uncouple { count: 6 });
    window.click("1. Push onto track 5");
    window.right_click_at(950.0, -100.0);
    window.click("Spot at the front");
    window.click("2 wagons");
    assert!(matches!(window.steps()[1], Step::Spot { count: 2, .. }));
    window.assert_shows("Wagons asked for: 6; in the train: 4");
    window.click("3. Uncouple 6 wagons");
    window.fill("Wagons in the cut", "4");
    assert!(window.derived().open_job().is_some());
}

#[test]
fn a_norm_and_the_coefficient_change_the_map_which_explains_itself() {
    let mut window = Window::new();
    let before_s = window.total_s();
    window.press(Modifiers::COMMAND, Key::Num1);
    window.click("Norms");
    window.fill("Receive the order: min", "1,37");
    assert!((window.total_s() - before_s - 60.0).abs() < 1e-6);
    window.fill("Conflict coefficient", "1.2");
    window.press(Modifiers::COMMAND, Key::Num2);
    window.assert_shows("Conflict coefficient 1.20. Operation times are partly the site's own");
    window.click("Receive the order");
    window.assert_shows("Time: 1.37 = 1.37~min.");
}

#[test]
fn the_replay_goes_through_the_operations_and_an_actual_time_shows_its_deviation() {
    let mut window = Window::new();
    window.click("The next operation");
    window.assert_shows("0:22 / ");
    window.press(Modifiers::NONE, Key::Space);
    assert!(!window.shows("0:22 / "));
    window.click("Pause");
    window.click("Back to planning");
    window.assert_shows("0:00 / ");

    window.click("Plan against fact");
    window.fill("Actual, min 1", "0,87");
    window.assert_shows("Deviation, min: +0.50");
    // Enter has gone on to the second row, which is planned at 0.05.
    window.harness.event(egui::Event::Text("1 min 3 s".to_owned()));
    window.press(Modifiers::NONE, Key::Enter);
    window.assert_shows("Deviation, min: +1.50");
    window.fill("Cause 1", "radio");
    window.harness.event(egui::Event::Text("123 s".to_owned()));
    window.press(Modifiers::NONE, Key::Enter);
    window.assert_shows("Deviation, min: +2.50");
    window.press(Modifiers::NONE, Key::Escape);
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.app().history.document().plan.steps.len(), 1, "a spare Enter takes no suggestion");
    assert_eq!(window.app().history.document().plan.fact_of(0, Work::Order).unwrap().cause, "radio");
}

#[test]
fn another_locomotive_takes_over_and_a_temporary_limit_slows_the_job() {
    let mut window = Window::new();
    let before_s = window.total_s();
    window.right_click_at(690.0, -100.0);
    window.click("Temporary speed limit");
    window.click("10\u{a0}km/h");
    window.right_click_at(690.0, -100.0);
    window.click("Temporary speed limit");
    window.click("3\u{a0}km/h");
    assert!(window.total_s() > before_s + 60.0);
    window.right_click_at(950.0, -200.0);
    window.click("Put another locomotive here");
    window.click("TGM4");
    window.right_click_at(950.0, -200.0);
    window.click("Work with this locomotive");
    let document = window.app().history.document();
    assert_eq!(document.plan.train.as_ref().unwrap().consist.locomotive.name, "TGM4");
    assert_eq!(document.situation.standing.last().unwrap().wagons.len(), 6);
}
