//! The window, driven as a person drives it.

mod board;
mod documents;
mod editing;
mod hump;
mod journal;
mod local_work;
mod planning;
mod random_edits;
mod round;
mod rules;
mod shift;
mod tasks;
mod wagon_work;

use std::sync::Arc;

use egui::{Event, Key, Modifiers, PointerButton, Pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};
use polureis_report::Language;

use crate::app::{App, Surroundings};
use crate::shell::Preferences;
use crate::work::DerivedState;
use polureis_yard::Moment;

/// On the day on which the tests' clock stands.
fn at(time: &str) -> Moment {
    format!("24.12.2026 {time}").parse().unwrap()
}

struct Window {
    harness: Harness<'static, Option<App>>,
}

impl Window {
    fn new() -> Self {
        Self::open(
            Language::English,
            Surroundings { stopped_clock: Some(at("10:42")), shift_trials: Some(0), ..Surroundings::default() },
        )
    }

    /// The sample with one plain move for its plan, which leaves the wagons coupled.
    fn going_to_track_5() -> Self {
        let mut window = Self::new();
        let go = polureis_shunting::Step::Go(polureis_shunting::Move::to("5"));
        window.app_mut().history.edit(|document| document.plan.steps = vec![go]);
        window.settle();
        window
    }

    fn open(language: Language, surroundings: Surroundings) -> Self {
        let mut preferences = Preferences::default();
        preferences.set_language(language);
        let mut start = Some((preferences, surroundings));
        // The fonts that the first frame installs can be used from the second.
        let frame = move |ui: &mut egui::Ui, app: &mut Option<App>| match start.take() {
            Some((preferences, surroundings)) => *app = Some(App::new(ui.ctx(), preferences, surroundings)),
            None => app.as_mut().unwrap().show(ui),
        };
        let mut window = Self { harness: Harness::builder().with_size([1366.0, 768.0]).build_ui_state(frame, None) };
        window.settle();
        window
    }

    fn app(&self) -> &App {
        self.harness.state().as_ref().unwrap()
    }

    fn app_mut(&mut self) -> &mut App {
        self.harness.state_mut().as_mut().unwrap()
    }

    /// Where a wagon is now.
    #[track_caller]
    fn track_of(&mut self, number: &str) -> String {
        let derived = self.derived();
        let stay = derived.stays.iter().find(|stay| stay.wagon.number.as_deref() == Some(number));
        stay.unwrap().place.track().to_owned()
    }

    /// Runs frames until no work is left in the background.
    fn settle(&mut self) {
        let mut quiet_frames = 0;
        while quiet_frames < 3 {
            self.harness.step();
            let app = self.app();
            let busy = app.is_busy() || app.files.recovery.is_busy();
            quiet_frames = if busy { 0 } else { quiet_frames + 1 };
        }
    }

    fn derived(&mut self) -> Arc<DerivedState> {
        let context = self.harness.ctx.clone();
        let app = self.harness.state_mut().as_mut().unwrap();
        app.deriver.update(&context, app.history.document()).unwrap()
    }

    /// The screen position of a point of the drawing.
    fn at(&self, x: f64, y: f64) -> Pos2 {
        self.app().camera.screen_from(polureis_yard::Point { x, y })
    }

    fn hover(&mut self, position: Pos2) {
        self.harness.hover_at(position);
        self.settle();
    }

    fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        self.harness.event(Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE });
    }

    fn click_with(&mut self, position: Pos2, button: PointerButton) {
        self.hover(position);
        self.button(position, button, true);
        self.button(position, button, false);
        self.settle();
    }

    fn click_at(&mut self, x: f64, y: f64) {
        self.click_with(self.at(x, y), PointerButton::Primary);
    }

    fn right_click_at(&mut self, x: f64, y: f64) {
        self.click_with(self.at(x, y), PointerButton::Secondary);
    }

    fn pick(&mut self, list: &str, choice: &str) {
        self.click(list);
        self.click(choice);
    }

    fn drag(&mut self, from: Pos2, to: Pos2) {
        self.hover(from);
        self.button(from, PointerButton::Primary, true);
        self.hover(from.lerp(to, 0.5));
        self.hover(to);
        self.button(to, PointerButton::Primary, false);
        self.settle();
    }

    /// The last widget whose label has this text, as a menu's item comes after the pane's; a control before a caption.
    #[track_caller]
    fn widget<'w>(&'w self, text: &'w str) -> egui_kittest::Node<'w> {
        let found = self.harness.query_all_by_label_contains(text);
        let is_exact = |node: &egui_kittest::Node| node.accesskit_node().label().as_deref() == Some(text);
        let best = found.max_by_key(|node| (node.accesskit_node().role() != egui::Role::Label, is_exact(node)));
        best.unwrap_or_else(|| panic!("no “{text}” in {:?}", self.labels()))
    }

    #[track_caller]
    fn click(&mut self, text: &str) {
        self.widget(text).scroll_to_me();
        self.settle();
        self.widget(text).click();
        self.settle();
    }

    /// Replaces the contents of a named field, and presses Enter.
    #[track_caller]
    fn fill(&mut self, name: &str, text: &str) {
        self.widget(name).focus();
        self.settle();
        self.press(Modifiers::COMMAND, Key::A);
        self.harness.event(Event::Text(text.to_owned()));
        self.press(Modifiers::NONE, Key::Enter);
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    fn labels(&self) -> Vec<String> {
        let nodes = self.harness.query_all_by_label_contains("").map(|node| node.accesskit_node());
        nodes.filter_map(|node| node.label().or(node.value())).collect()
    }

    fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(&text.replace('~', "\u{a0}")).next().is_some()
    }

    #[track_caller]
    fn assert_shows(&self, text: &str) {
        assert!(self.shows(text), "no “{text}” in {:?}", self.labels());
    }
}

#[test]
fn a_failure_to_start_is_told_without_source_paths_or_dumps() {
    assert_eq!(crate::plain_cause("os error at /src/linux/mod.rs:765: DISPLAY is not set."), "DISPLAY is not set.");
    assert_eq!(crate::plain_cause("No configs match: Template { red: 8 }. Error: not found"), "No configs match");
    assert_eq!(crate::plain_cause("WGPU error: no surface: {}"), "WGPU error: no surface");
}
