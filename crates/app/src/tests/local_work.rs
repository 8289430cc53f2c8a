use egui::{Event, Key, Modifiers, PointerButton, vec2};
use polureis_dispatch::forecast::Day;
use polureis_report::{DayPlan, DaySheet, Language, Translator};

use super::Window;
use crate::app::Surroundings;
use crate::command::Workspace;

impl Window {
    fn day(&self) -> Day {
        Day::clone(&self.app().history.day().unwrap())
    }

    fn at_local_work(language: Language) -> Self {
        let mut window =
            Self::open(language, Surroundings { stopped_clock: Some(super::at("10:42")), ..Surroundings::default() });
        window.press(Modifiers::COMMAND, Key::Num4);
        window
    }

    fn paste_rows(&mut self, text: &str) {
        self.harness.event(Event::Paste(text.to_owned()));
        self.settle();
    }
}

#[test]
fn a_night_is_entered_from_nothing_and_an_event_settles_its_risk() {
    let mut window = Window::at_local_work(Language::English);
    window.app_mut().history.edit(|document| document.situation.standing.clear());
    ["Tables", "Delete the day", "Start a day"].into_iter().for_each(|name| window.click(name));
    window.fill("Shift from", "20:00");
    window.fill("Front 1", "Coal");
    window.click("Wagons · 0");
    window.paste_rows("Wagon\tChain\tTime\tLoad\n1\tCoal store: unloading\t0:30\t69\n");
    window.click("Add a row");
    window.click("Slots · 0");
    window.click("Add a row");
    window.fill("Time 1", "0:30");
    window.fill("Wagons 1", "many");
    window.assert_shows("“many” is not a whole number");
    window.fill("Wagons 1", "1");
    window.click("Timeline");
    // Each of two wagons is as likely to make it as not.
    window.assert_shows("Delivery · 00:30 +1");
    window.assert_shows("slots at risk: 1");
    window.fill("Wagon", "2");
    window.fill("Actual", "0:45");
    window.click("Record for the wagon");
    window.assert_shows("1 · Delivery · 00:30 +1: 0.5/1 wagons, risk 0%");
    assert!(!window.shows("slots at risk"));
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.day().events, []);
}

#[test]
fn wagons_are_taken_from_the_layout_at_the_stage_that_they_have_reached() {
    let mut window = Window::at_local_work(Language::English);
    ["Tables", "Delete the day", "Start a day"].into_iter().for_each(|name| window.click(name));
    let done = |number| window.day().wagons.iter().find(|wagon| wagon.number == number).map(|wagon| wagon.done);
    // Bound for a front, loaded at one, empty at one, and bound for none.
    assert_eq!(["63416721", "20514501", "22469258", "47234406"].map(done), [Some(0), Some(1), Some(2), Some(0)]);
    assert_eq!(window.app().history.document().day.as_ref().unwrap().wagons, [], "the register alone has them");
}

#[test]
fn a_slot_is_tried_at_another_time_and_with_another_locomotive_and_put_back() {
    let mut window = Window::at_local_work(Language::English);
    let (before, bar) = (window.day(), window.widget("103 · Delivery").rect().center());
    window.hover(bar);
    window.button(bar, PointerButton::Primary, true);
    window.hover(bar - vec2(20.0, 0.0));
    window.hover(bar - vec2(40.0, 0.0));
    window.button(bar - vec2(40.0, 0.0), PointerButton::Primary, false);
    window.settle();
    assert!(window.day().slots[3].at_min < before.slots[3].at_min - 20.0);
    window.assert_shows("Risk of 103: ");
    window.fill("Time", "10:25");
    window.click("Locomotive");
    window.click("TGM6");
    window.assert_shows("as its locomotive is busy");
    window.click("Put back");
    assert_eq!(window.day(), before);
}

#[test]
fn one_click_plans_a_delivery_with_no_new_wagons_and_one_undo_takes_it_back() {
    let mut window = Window::at_local_work(Language::English);
    let before = window.app().history.document().clone();
    window.click("103 · Delivery");
    window.click("Plan the delivery");
    window.assert_shows("these wagons are not on the tracks");
    window.click("101 · Delivery");
    window.click("Plan the delivery");
    let derived = window.derived();
    assert_eq!(derived.document.wagons().count(), before.wagons().count());
    assert_eq!((window.app().workspace, derived.are_goals_met), (Workspace::Shunting, true));
    assert_eq!(
        derived.goals.iter().map(|goal| (goal.track.as_str(), goal.wagons.len())).collect::<Vec<_>>(),
        [("5", 4)]
    );
    let (end, front) = (derived.open_job().unwrap().end(), derived.yard().find_track("5").unwrap());
    assert_eq!(end.groups_on(derived.yard(), front).map(|group| end.groups[group].wagons.len()).sum::<usize>(), 4);
    window.assert_shows("This plan replaces the one before");
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!((window.app().history.document(), window.shows("This plan replaces")), (&before, false));
}

#[test]
fn a_slot_is_recorded_as_done_and_every_table_and_plan_is_shown_in_russian() {
    let (mut window, words) = (Window::at_local_work(Language::Russian), Translator::of(Language::Russian));
    window.click("101 · Подача");
    window.click("Отметить выполнение");
    assert_eq!((window.day().events.len(), window.day().slots[0].is_closed), (4, true));
    let numbers: Vec<String> = window.day().events.iter().map(|event| event.subject.clone()).collect();
    let listed = window.labels().into_iter().find(|label| label.starts_with("Отмечены вагоны")).unwrap();
    assert!(numbers.iter().all(|number| listed.contains(number)) && listed.split(',').count() == 4, "{listed}");
    for number in &numbers {
        assert_eq!(window.track_of(number), "5");
    }
    window.click("Данные");
    for sheet in DaySheet::ALL {
        window.click(&format!("{} · {}", words.get(sheet.key()), sheet.table().rows(&window.day())));
        window.assert_shows(&words.get(sheet.table().headings()[0].0));
    }
    window.click("Планы");
    DayPlan::ALL.into_iter().for_each(|plan| window.click(&words.get(plan.key())));
    window.assert_shows("Занятость локомотива, мин");
}
