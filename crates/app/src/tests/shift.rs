use std::sync::Arc;

use egui::{Event, Key, Modifiers, vec2};
use polureis_shunting::shift::{Item, Shift, ShiftJob, WindowKind};

use super::Window;

impl Window {
    /// The sample's, which is planned as it is opened.
    fn at_shift() -> Self {
        let mut window = Self::new();
        window.click("Shift");
        window
    }

    fn shift(&self) -> Arc<Shift> {
        self.app().history.document().shift.clone().unwrap()
    }

    fn pinned(&self) -> Vec<ShiftJob> {
        self.shift().agenda.iter().filter_map(Item::job).filter(|job| job.pinned_min.is_some()).cloned().collect()
    }

    /// The label of the first widget that has this text.
    #[track_caller]
    fn first(&self, text: &str) -> String {
        self.labels().into_iter().find(|label| label.contains(text)).unwrap()
    }

    fn report_next(&mut self) {
        self.click(&self.first("Done: "));
    }
}

#[test]
fn a_shift_is_lived_through_a_late_train_and_a_failed_switch_to_its_handover() {
    let mut window = Window::at_shift();
    window.assert_shows("Shift 08:00–20:00");
    (0..3).for_each(|_| window.report_next());
    assert_eq!(window.shift().done.len(), 3);
    assert!(window.app().history.document().journal.lines().count() > 3);

    let before = window.shift();
    window.click("Trouble…");
    window.fill("Expected at", "10:40");
    window.click("Re-plan");
    window.assert_shows("Jobs changed");
    window.assert_shows("10:40 Arrival of 3401");
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.shift(), before);

    window.click("Trouble…");
    window.click("A switch has failed");
    window.pick("Which", "Switch 13");
    window.fill("To", "11:00");
    window.click("Re-plan");
    assert!(window.shift().windows.iter().any(|it| it.kind == WindowKind::SwitchClosed && it.to_min == 660.0));
    assert_ne!(window.shift().agenda, before.agenda);
    assert_eq!(window.shift().done, before.done);

    window.click("Hand over…");
    window.click("They were done as planned");
    let staying = window.app().history.document().wagons().count();
    assert!(window.app().history.document().wagon_numbered("79050720").is_none());
    window.click("Begin the next shift");
    window.assert_shows("Shift 20:00–08:00");
    assert_eq!((window.shift().arrivals.len(), window.app().history.document().wagons().count()), (0, staying));
}

#[test]
fn a_job_is_dragged_to_another_locomotive_opened_and_added_by_hand() {
    let mut window = Window::at_shift();
    let label = window.first(": Remove 5 from 13");
    let (mark, is_upper) = (window.widget(&label).rect().center(), label.contains("TGM6"));
    window.drag(mark, mark + vec2(60.0, if is_upper { 30.0 } else { -30.0 }));
    let pinned = window.pinned();
    assert_eq!((pinned.len(), pinned[0].locomotive.as_str()), (1, if is_upper { "5512" } else { "231" }));
    assert!(!pinned[0].steps.is_empty());

    window.click("Close");
    window.click(&window.first(": Remove 5 from 13"));
    window.assert_shows("1. ");
    window.click("Curves and map");
    window.assert_shows("Half-trip 1");
    window.click("Pinned");
    assert_eq!(window.pinned(), []);
    window.click("Back to the shift");

    window.click("Add a job…");
    window.pick("From track", "track 3");
    window.pick("To track", "track 10");
    ["63416721", "61106845", "41956830", "42374181", "64049489", "63669469"]
        .into_iter()
        .for_each(|number| window.click(number));
    window.click("Add");
    let added = window.pinned();
    assert_eq!((added[0].hauls[0].to.as_str(), added[0].hauls[0].wagons.len()), ("10", 3));
    assert!(!added[0].steps.is_empty());
}

#[test]
fn pasted_trains_are_checked_row_by_row_and_then_planned() {
    let mut window = Window::at_shift();
    window.click("Task");
    window.harness.event(Event::Paste("Train\tTime\tTrack\n3407\t16:30\t2\n".into()));
    window.settle();
    window.assert_shows("Arrivals, row 4: the train has no wagons");
    window.click("Wagon list 4");
    window.harness.event(Event::Paste("Вагон\tВес\tПолучатель\n60000015\t69\tcoal store\n".into()));
    window.settle();
    window.click("Take this list");
    window.click("Plan-graph");
    let has_it =
        |job: &ShiftJob| job.hauls.iter().any(|haul| haul.to == "5" && haul.wagons.contains(&"60000015".into()));
    assert!(window.shift().agenda.iter().filter_map(Item::job).any(has_it));
}

#[test]
fn what_if_leaves_the_plan_alone_and_the_forecast_takes_its_slots() {
    let mut window = Window::at_shift();
    let before = window.app().history.document().clone();
    window.click("What if");
    window.click("A locomotive fewer");
    window.click("Compare");
    window.assert_shows("Wagon-hours");
    assert!(Arc::ptr_eq(&before, window.app().history.document()));

    window.click("Reports");
    window.assert_shows("63416721");
    window.click("Print and export");
    window.click("Open in the forecast");
    let day = window.app().history.document().day.clone().unwrap();
    assert_eq!((day.date, day.wagons.len()), (window.shift().date, 43));
    assert_ne!(day.slots, before.day.as_ref().unwrap().slots);
    assert!(!window.shows("no forecast"));
}

#[test]
fn hump_work_is_on_the_graph_with_a_word_that_it_is_not_checked() {
    let mut window = Window::new();
    window.click("File");
    window.click(&window.app().preferences.words().get("hump-sample"));
    window.click("Shift");
    window.click("Begin a shift");
    window.click("Plan-graph");
    window.assert_shows("Hump work is drawn from its own plan");
}
