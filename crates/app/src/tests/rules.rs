//! The rules and the planner's answers, as people reach them.

use egui::PointerButton;
use polureis_shunting::Step;
use polureis_yard::SwitchPosition;

use super::Window;

impl Window {
    fn with_a_light_locomotive() -> Self {
        let mut window = Self::new();
        window.click("Clear");
        window.click("Remove these wagons");
        window
    }
}

#[test]
fn the_opening_plan_leaves_the_wagons_at_the_coal_front() {
    let derived = Window::new().derived();
    let (end, front) = (derived.open_job().unwrap().end(), derived.yard().front_called("coal store").unwrap());
    assert_eq!((end.wagons_at(front).count(), end.consist.wagons.len()), (6, 0));
}

#[test]
fn a_part_of_a_group_and_wagons_at_the_other_end_are_taken_from_the_menu() {
    let mut window = Window::with_a_light_locomotive();
    let third = window.wagon(0, 2);
    window.click_with(third, PointerButton::Secondary);
    window.click("Couple up to this wagon");
    assert!(matches!(window.steps()[..], [Step::Couple(_), Step::Uncouple { count: 6 }]));
    window.assert_shows("couple 3 wagons, up to 20388542");
    let on_track_4 = window.wagon(1, 0);
    window.click_with(on_track_4, PointerButton::Secondary);
    window.click("Couple at the locomotive's other end");
    let derived = window.derived();
    let consist = &derived.open_job().unwrap().end().consist;
    assert_eq!((consist.wagons.len(), consist.wagons_ahead), (10, 3));
}

#[test]
fn a_train_is_formed_by_ticking_destinations() {
    let mut window = Window::with_a_light_locomotive();
    window.click("Ready task");
    for name in ["9 · 2 wagons", "5 · 4 wagons", "Form a train by destination"] {
        window.click(name);
    }
    window.click_at(700.0, 0.0);
    let derived = window.derived();
    assert_eq!((derived.goals[0].track.as_str(), &derived.goals[0].blocks), ("I", &vec![2, 4]));
    assert!(derived.are_goals_met);
}

#[test]
fn a_front_that_is_too_small_gets_what_fits_and_the_rest_is_named() {
    let mut window = Window::with_a_light_locomotive();
    let way = [window.wagon(1, 0), window.wagon(1, 6), window.at(900.0, -150.0)];
    window.drag_through(&way);
    window.assert_shows("The plan does a part of the task");
    window.assert_shows("takes only 6");
    assert_eq!(window.numbers_on("6").len(), 6);
}

#[test]
fn a_restriction_and_a_locked_switch_are_set_in_the_editor() {
    let mut window = Window::editing_the_sample();
    window.click_at(900.0, -100.0);
    window.click("No standing");
    window.assert_shows("The plan can no longer be driven");
    window.fill("Axles by shoes", "80, 40");
    window.assert_shows("must hold more axles");
    window.fill("Axles by shoes", "40, 80");
    window.fill("Only these locomotives", "ТЭМ2");
    let derived = window.derived();
    let (yard, switch) = (derived.yard(), derived.yard().find_node("9").unwrap());
    let rules = &yard.track(yard.find_track("5").unwrap()).restrictions;
    assert_eq!((&rules.locomotives, &rules.axles_by_shoes), (&vec!["TEM2".to_owned()], &vec![40, 80]));
    window.click_at(yard.node(switch).at.x, yard.node(switch).at.y);
    window.pick("Locked in position", "straight");
    assert_eq!(window.derived().yard().node(switch).fixed_position, Some(SwitchPosition::Straight));
}
