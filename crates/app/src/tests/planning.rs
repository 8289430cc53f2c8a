use egui::{Event, Key, Modifiers, MouseWheelUnit};
use egui_kittest::kittest::Queryable;

use super::Window;

impl Window {
    fn minutes(&mut self) -> f64 {
        self.derived().job.as_ref().unwrap().map.totals().time_s / 60.0
    }

    fn reversals(&mut self) -> Vec<usize> {
        self.derived().job.as_ref().unwrap().moves().map(|made| made.route.route.reversals()).collect()
    }
}

#[test]
fn the_first_start_shows_a_plan_and_its_map() {
    let window = Window::new();
    for text in ["Spot 6 wagons", "Track 2 → beyond signal М1", "Throw switches", "Lay shoes"] {
        window.assert_shows(text);
    }
}

#[test]
fn a_move_with_two_reversals_is_planned_by_mouse() {
    let mut window = Window::new();
    window.click("Clear");
    window.click("Put it elsewhere");
    window.click_at(850.0, -150.0);
    window.hover(window.at(650.0, 150.0));
    window.assert_shows("To track 15 · shop 1: ");
    window.assert_shows("2 reversals");
    assert_eq!(window.reversals(), [0; 0]);
    window.click_at(650.0, 150.0);
    assert_eq!(window.reversals(), [2]);
    window.assert_shows("Change of direction");
    let total = format!("Total {:.2}", window.minutes());
    window.assert_shows(&total);

    window.click_at(1700.0, -100.0);
    assert_eq!(window.reversals(), [2, 0]);
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.reversals(), [2]);
}

#[test]
fn a_refused_track_says_why_and_is_not_added() {
    let mut window = Window::new();
    window.click_at(950.0, -250.0);
    window.assert_shows("The curve on track 10 has a radius of 70~m, and the locomotive needs 80~m");
    assert_eq!(window.reversals(), [1]);
    window.click("Locomotive");
    window.click("TGM6");
    window.click_at(950.0, -250.0);
    assert_eq!(window.reversals(), [1, 1]);
}

#[test]
fn closing_a_track_reroutes_the_plan_and_closing_a_switch_marks_the_move() {
    let mut window = Window::new();
    window.right_click_at(150.0, 0.0);
    window.click("Close to traffic");
    let derived = window.derived();
    let edges = derived.job.as_ref().unwrap().moves().next().unwrap().route.route.edges();
    assert!(!edges.contains(&derived.yard().find_edge("t7").unwrap()));
    window.right_click_at(580.0, -100.0);
    window.click("Close to traffic");
    window.assert_shows("Switch 11 is closed");
    window.click("reopen");
    assert_eq!(window.reversals(), [1]);
}

#[test]
fn standing_wagons_are_put_down_and_taken_away() {
    let mut window = Window::going_to_track_5();
    window.right_click_at(690.0, -100.0);
    window.click("Put wagons here");
    window.click("Put down 4 wagons");
    window.assert_shows("of track 5 is free for this train");
    window.right_click_at(690.0, -100.0);
    window.click("Take these wagons away");
    assert_eq!(window.reversals(), [1]);
}

#[test]
fn an_alternative_and_a_leading_end_can_be_chosen() {
    let mut window = Window::going_to_track_5();
    let best_minutes = window.minutes();
    window.click("1 reversal");
    assert!(window.minutes() > best_minutes);
    window.harness.get_by_label("locomotive").click();
    window.settle();
    let derived = window.derived();
    assert_eq!(derived.job.as_ref().unwrap().end().train.last_lead, Some(polureis_yard::Lead::Locomotive));
}

#[test]
fn the_reserve_trades_minutes_for_fuel() {
    let mut window = Window::new();
    let slider = window.harness.get_by_role_and_label(egui::Role::Slider, "Time reserve").rect();
    let mut totals_at = |x: f32| {
        window.click_with(egui::pos2(x, slider.center().y), egui::PointerButton::Primary);
        window.derived().job.as_ref().unwrap().map.totals()
    };
    let (none, much) = (totals_at(slider.left() + 1.0), totals_at(slider.center().x));
    assert!(much.time_s > none.time_s + 30.0 && much.fuel_kg < 0.8 * none.fuel_kg, "{none:?} {much:?}");
}

#[test]
fn the_train_is_made_up_in_the_pane_and_must_fit_its_track() {
    let mut window = Window::new();
    window.fill("Load of each wagon, t", "2,5");
    window.fill("Number of wagons", "10");
    let mass_t = |window: &mut Window| window.derived().document.plan.train.as_ref().unwrap().consist.mass_t();
    assert_eq!(mass_t(&mut window), 122.4 + 10.0 * 26.5);
    window.fill("Number of wagons", "40");
    window.assert_shows("do not fit on track 2, where 416~m is free");
    assert_eq!(mass_t(&mut window), 122.4 + 10.0 * 26.5);
}

#[test]
fn each_axis_zooms_by_itself_about_the_pointer() {
    let mut window = Window::new();
    let pointer = window.at(700.0, 20.0);
    window.hover(pointer);
    let mut growth = |modifiers| {
        let before = window.app().camera.scale();
        let (unit, delta, phase) = (MouseWheelUnit::Line, egui::Vec2::Y, egui::TouchPhase::Move);
        window.harness.event(Event::MouseWheel {
            unit,
            delta,
            modifiers,
            phase,
            source: egui::MouseWheelSource::Unknown,
        });
        window.settle();
        assert!(window.at(700.0, 20.0).distance(pointer) < 0.1);
        [0, 1].map(|axis| (window.app().camera.scale()[axis] / before[axis] * 100.0).round())
    };
    let expected = [[125.0, 125.0], [125.0, 100.0], [100.0, 125.0]];
    assert_eq!([Modifiers::NONE, Modifiers::SHIFT, Modifiers::COMMAND].map(&mut growth), expected);
}

#[test]
fn the_language_changes_everything_at_once() {
    let mut window = Window::new();
    window.click("View");
    window.click("Русский");
    for text in ["Файл", "Подать на фронт «склад угля», путь 5, 6 вагонов", "Перевод стрелок", "Итого "]
    {
        window.assert_shows(text);
    }
}
