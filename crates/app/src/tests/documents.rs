use std::path::Path;
use std::sync::Arc;

use egui::{Key, Modifiers};
use polureis_files::Sample;
use polureis_report::Language;

use super::Window;
use crate::app::Surroundings;

fn opening(path: &Path) -> Window {
    Window::open(Language::English, Surroundings { file_to_open: Some(path.to_owned()), ..Surroundings::default() })
}

#[test]
fn a_plan_is_saved_without_a_system_dialog_and_opens_with_equal_totals() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::new();
    window.click_at(1700.0, -100.0);
    window.assert_shows("· changed");
    window.press(Modifiers::COMMAND, Key::S);
    window.fill("File name", folder.path().join("моя станция").to_str().unwrap());
    window.assert_shows("· saved");

    let mut second = opening(&folder.path().join("моя станция.yard"));
    let totals = |window: &mut Window| window.derived().job.as_ref().unwrap().map.totals();
    assert_eq!(totals(&mut second), totals(&mut window));
    assert_eq!(second.derived().document.plan.saved_totals, Some(totals(&mut window)));
}

#[test]
fn a_failed_save_is_shown_and_the_work_stays_unsaved() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::new();
    window.click_at(1700.0, -100.0);
    window.press(Modifiers::COMMAND, Key::S);
    window.fill("File name", folder.path().join("absent/a.yard").to_str().unwrap());
    window.assert_shows("a.yard: there is no such file or folder");
    window.assert_shows("· changed");
}

#[test]
fn a_map_opens_from_the_menu_with_its_guesses_and_the_opening_can_be_undone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("siding.geojson");
    std::fs::write(&path, r#"{"type": "LineString", "coordinates": [[30, 60], [30.01, 60]]}"#).unwrap();
    let mut window = Window::new();
    window.click("File");
    window.click("Open a yard or a map…");
    window.fill("File name", path.to_str().unwrap());
    window.assert_shows("Untagged track ends taken as buffer stops: 2");
    window.click_at(0.0, 0.0);
    assert!(window.derived().train.is_some());
    window.press(Modifiers::COMMAND, Key::Z);
    window.press(Modifiers::COMMAND, Key::Z);
    window.assert_shows("· sample");
}

#[test]
fn a_faulty_yard_opens_with_its_faults_and_no_plan() {
    let folder = tempfile::tempdir().unwrap();
    let (path, mut document) = (folder.path().join("faulty.json"), Sample::Plant.document().unwrap());
    let layout = Arc::make_mut(&mut document.layout);
    layout.edges[0].to = "nowhere".to_owned();
    layout.edges[6].length_m = -1.0;
    layout.nodes[3].at.x = 1e300;
    layout.nodes[4].b.clear();
    polureis_files::save(&document, &path).unwrap();
    let mut window = opening(&path);
    window.assert_shows("Section t7: there is no node nowhere");
    window.click("Section t2: length (length_m) is −1");
    assert!(window.derived().job.is_none());
}

#[test]
fn an_unreadable_file_is_named_and_the_open_work_is_kept() {
    let window = opening(Path::new("no-such-yard.yard"));
    window.assert_shows("no-such-yard.yard: there is no such file or folder");
    window.assert_shows("Spot 6 wagons");
}

#[test]
fn unsaved_work_is_offered_back_after_a_crash_but_not_to_a_second_window() {
    let folder = tempfile::tempdir().unwrap();
    let start = || {
        Window::open(
            Language::English,
            Surroundings { recovery_folder: Some(folder.path().into()), ..Surroundings::default() },
        )
    };
    let mut first = start();
    first.click_at(1700.0, -100.0);
    assert!(!start().shows("has work that was not saved"));
    let work = first.derived().document.clone();
    drop(first);

    let mut next = start();
    next.click("Restore");
    assert_eq!(next.derived().document, work);
    next.assert_shows("· changed");
}

#[test]
fn two_windows_on_one_file_do_not_overwrite_each_other() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.yard");
    polureis_files::save(&Sample::Plant.document().unwrap(), &path).unwrap();
    let (mut first, mut second) = (opening(&path), opening(&path));
    for title in ["once", "twice"] {
        first.fill("The plan's title", title);
        first.press(Modifiers::COMMAND, Key::S);
    }
    second.fill("The plan's title", "other");
    second.press(Modifiers::COMMAND, Key::S);
    second.assert_shows("has been changed in another window");
    second.assert_shows("· changed");
    assert_eq!(opening(&path).derived().document.plan.title, "twice");
}

#[test]
fn the_guide_opens_from_the_help_menu_in_each_language() {
    for (language, menu, item, text) in [
        (Language::English, "Help", "User's guide", "Ctrl+S saves"),
        (Language::Russian, "Справка", "Руководство", "Ctrl+S сохраняет"),
    ] {
        let mut window = Window::open(language, Surroundings::default());
        window.click(menu);
        window.click(item);
        window.assert_shows(text);
    }
}
