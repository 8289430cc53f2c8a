use egui::{Event, Key, Modifiers, PointerButton, Pos2};
use polureis_files::{Document, Sample};
use polureis_routing::{Placement, Request, Router};
use polureis_yard::{Conditions, MarkerKind, NodeKind, Point, Yard};

use super::Window;

const PLANT_SCAN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../sample_yards/plant-scan.png");

impl Window {
    pub(super) fn editing_the_sample() -> Self {
        let mut window = Self::new();
        window.press(Modifiers::COMMAND, Key::Num1);
        window
    }

    /// A new yard over the sample's scan, with its two scales set.
    fn with_a_calibrated_scan() -> Self {
        let mut window = Self::new();
        window.click("Trace my yard");
        window.click("Add a scan…");
        window.fill("File name", PLANT_SCAN);
        for (ends, distance) in [([(300.0, 0.0), (800.0, 0.0)], "500"), ([(750.0, 0.0), (750.0, 50.0)], "5,3")] {
            ends.into_iter().for_each(|(x, y)| window.click_with(window.on_sheet(x, y), PointerButton::Primary));
            window.type_in(distance);
        }
        window
    }

    /// Where a point of the sample's drawing lies in a yard that is being traced over the sample's scan.
    fn on_sheet(&self, x: f64, y: f64) -> Pos2 {
        self.at((x - 890.0) * 2.0, y * 2.0)
    }

    fn type_in(&mut self, text: &str) {
        self.harness.event(Event::Text(text.to_owned()));
        self.press(Modifiers::NONE, Key::Enter);
    }

    fn document(&self) -> Document {
        Document::clone(self.app().history.document())
    }

    fn count(&self, kind: NodeKind) -> usize {
        self.document().layout.nodes.iter().filter(|node| node.kind == kind).count()
    }
}

/// The distance and the reversals from the middle of track 2 to each track.
fn routes_from_track_2(document: &Document, tracks: &[String]) -> Vec<(f64, usize)> {
    // Signals are not traced.
    let mut layout = polureis_yard::Layout::clone(&document.layout);
    layout.markers.clear();
    let router = Router::new(Yard::new(layout).into());
    let (yard, conditions) = (router.yard(), Conditions::default());
    let part = yard.track(yard.find_track("2").unwrap()).longest_part().unwrap();
    let train = Placement::new(part.cut(part.length_m() / 2.0 - 30.0, part.length_m() / 2.0 + 30.0));
    let route =
        |track: &String| router.shortest(&Request::new(&train, &conditions, yard.find_track(track).unwrap())).unwrap();
    tracks.iter().map(route).map(|route| (route.distance_m(), route.reversals())).collect()
}

#[test]
fn the_sample_is_traced_from_its_scan_and_its_routes_match() {
    let mut window = Window::with_a_calibrated_scan();
    window.click("Find tracks");
    window.click("Search the whole sheet");
    window.assert_shows("junctions: 20");
    window.click("Accept");
    window.assert_shows("drawn across a sheet with two scales");

    let sample = Sample::Plant.document().unwrap();
    let yard = Yard::new(sample.layout.clone());
    for track in yard.tracks() {
        let line: Vec<Point> = yard.line(track.edges[0]).collect();
        let place = line[line.len() / 2 - 1].towards(line[line.len() / 2], 0.6);
        window.click_with(window.on_sheet(place.x, place.y), PointerButton::Primary);
        window.press(Modifiers::NONE, Key::F2);
        window.type_in(&track.name);
        // The wye is the one part that the sheet does not draw to scale.
        if ["12", "19", "20"].contains(&track.name.as_str()) {
            window.fill("Length, m", &track.full_length_m.to_string());
        }
    }
    window.assert_shows("No faults found");
    for node in sample.layout.nodes.iter().filter(|node| node.fouling_m.is_some_and(|metres| metres != 37.0)) {
        window.click_with(window.on_sheet(node.at.x, node.at.y), PointerButton::Primary);
        window.pick("Mark", node.mark.unwrap().label());
    }
    let tracks: Vec<String> = yard.tracks().iter().map(|track| track.name.clone()).collect();
    let pairs = routes_from_track_2(&window.document(), &tracks).into_iter().zip(routes_from_track_2(&sample, &tracks));
    for (track, (traced, true_route)) in tracks.iter().zip(pairs) {
        assert!(
            traced.1 == true_route.1 && (traced.0 - true_route.0).abs() < 5.0,
            "{track}: {traced:?} {true_route:?}"
        );
    }
}

#[test]
fn a_track_follows_the_ink_between_two_clicks_and_a_wrong_proposal_is_dropped() {
    let mut window = Window::with_a_calibrated_scan();
    window.click("Follow the ink");
    for (x, y) in [(30.0, 0.0), (1700.0, 0.0), (1700.0, 0.0), (300.0, 0.0), (30.0, -100.0)] {
        window.click_with(window.on_sheet(x, y), PointerButton::Primary);
    }
    let spur = window.document().layout.edges.last().unwrap().clone();
    assert_eq!((window.count(NodeKind::Turnout), spur.points.len(), spur.length_m.round()), (1, 3, 271.0));

    window.click("Find tracks");
    window.drag(window.on_sheet(1420.0, 30.0), window.on_sheet(1810.0, -120.0));
    window.click_with(window.on_sheet(1700.0, -100.0), PointerButton::Primary);
    window.click("Accept");
    assert_eq!(window.count(NodeKind::Turnout), 2);
}

#[test]
fn a_yard_is_drawn_by_clicks_and_mended_by_dragging() {
    let mut window = Window::new();
    window.press(Modifiers::COMMAND, Key::N);
    window.press(Modifiers::NONE, Key::D);
    for line in [&[(-400.0, 0.0), (400.0, 3.0)][..], &[(-250.0, 2.0), (-200.0, 50.0), (200.0, 52.0), (240.0, 12.0)]] {
        line.iter().for_each(|&(x, y)| window.click_at(x, y));
        window.press(Modifiers::NONE, Key::Enter);
    }
    assert_eq!(window.document().layout.nodes[0].at.y, window.document().layout.nodes[1].at.y);
    window.assert_shows("this end nearly touches track");

    window.press(Modifiers::NONE, Key::V);
    window.drag(window.at(240.0, 11.0), window.at(250.0, 1.0));
    assert_eq!(window.count(NodeKind::Turnout), 2);
    window.assert_shows("No faults found");
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.count(NodeKind::Turnout), 1);
}

#[test]
fn a_box_selects_several_objects_to_edit_copy_and_delete() {
    let mut window = Window::editing_the_sample();
    window.drag(window.at(480.0, 275.0), window.at(780.0, 180.0));
    window.assert_shows("Tracks: 2");
    window.fill("Speed limit, km/h", "7,5");
    let slow = |window: &Window| {
        window.document().layout.edges.iter().filter(|edge| edge.speed_limit_kmh == Some(7.5)).count()
    };
    assert_eq!(slow(&window), 2);
    window.harness.event(Event::Copy);
    window.hover(window.at(1600.0, 200.0));
    window.harness.event(Event::Paste("Layout".to_owned()));
    window.settle();
    assert!(window.document().layout.nodes.iter().any(|node| node.at.x > 1450.0 && node.at.y > 150.0));
    window.press(Modifiers::NONE, Key::Delete);
    assert_eq!((slow(&window), window.count(NodeKind::Turnout)), (2, 20));
}

#[test]
fn what_is_typed_is_kept_when_the_next_click_goes_elsewhere() {
    let mut window = Window::editing_the_sample();
    window.click_at(600.0, 0.0);
    window.widget("District").focus();
    window.settle();
    window.harness.event(Event::Text("West".to_owned()));
    window.click_at(600.0, -50.0);
    let districts: Vec<_> = window
        .document()
        .layout
        .tracks
        .iter()
        .filter(|record| record.district.is_some())
        .map(|record| record.name.clone())
        .collect();
    assert_eq!(districts, ["I"]);
}

#[test]
fn an_edit_that_changes_or_breaks_the_plan_says_so() {
    let mut window = Window::editing_the_sample();
    let took = format!("The plan took {:.1}~min before these edits", window.total_s() / 60.0);
    window.click_at(375.0, 0.0);
    window.fill("Length, m", "250");
    window.assert_shows(&took);
    window.press(Modifiers::NONE, Key::Delete);
    window.assert_shows(&took);
    window.click_at(520.0, -80.0);
    window.press(Modifiers::NONE, Key::Delete);
    window.assert_shows("The plan can no longer be driven");
}

#[test]
fn a_register_is_edited_pasted_into_and_linked_to_the_drawing() {
    let mut window = Window::editing_the_sample();
    window.click("Track register");
    window.fill("Useful, m 3", "300");
    window.assert_shows("Track 3: the useful length is typed as 300~m but drawn as 416~m");
    assert!(window.app().panes.editing.selection.edges.contains("t3"));
    window.harness.event(Event::Paste("Номер\tНазначение\n2\t=1+1\n77\tнет\n".to_owned()));
    window.settle();
    window.assert_shows("Rows taken: 1. Refused: 1. Line 3: The layout has no “77”.");
    window.click("Switch register");
    window.pick("Drive 1", "hand-thrown");
    assert_eq!(window.document().layout.nodes[0].drive, Some(polureis_yard::Drive::Hand));
}

#[test]
fn a_profile_and_a_cargo_front_are_added_to_a_track() {
    let mut window = Window::editing_the_sample();
    window.right_click_at(700.0, 0.0);
    window.click("Add here");
    window.click("Cargo front");
    window.fill("Capacity, wagons", "9");
    let front = window.document().layout.markers.last().unwrap().clone();
    assert_eq!((front.kind, front.edge.as_str(), front.capacity_wagons), (MarkerKind::CargoFront, "tI", Some(9)));
    window.click_at(500.0, 0.0);
    window.click("Profile");
    window.fill("Length, m 1", "200");
    window.fill("Gradient, ‰ 2", "-2,5");
    let layout = window.document().layout;
    let edges = layout.edges.iter().filter(|edge| edge.track.as_deref() == Some("I"));
    assert_eq!(
        edges.map(|edge| (edge.length_m, edge.gradient_permille.unwrap())).collect::<Vec<_>>(),
        [(200.0, 1.1), (410.0, -2.5)]
    );
}

#[test]
fn the_route_table_is_worked_out_and_exported() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::editing_the_sample();
    window.click("Routes");
    window.click("Work out");
    window.click("Save as CSV…");
    window.fill("File name", folder.path().join("routes").to_str().unwrap());
    let csv = std::fs::read_to_string(folder.path().join("routes.csv")).unwrap();
    // From the middle of track I: 255 m to switch 5, 100 m on to switch 1, 37 m of zone, and the train's 100 m.
    assert!(csv.contains("\r\nI,7,492,0,"), "{csv}");
    // The TEM2 cannot take the curve into track 10.
    assert_eq!((csv.lines().count(), csv.contains(",10,")), (1 + 20 * 19, false));
}

#[test]
fn an_own_locomotive_with_passport_curves_changes_the_plan() {
    let mut window = Window::editing_the_sample();
    window.click("Locomotives");
    window.click("Add one from a series");
    window.click("TGM4");
    window.fill("Mass, t", "-5");
    window.assert_shows("Mass (mass_t) is −5");
    window.click("The curves are from its passport");
    window.fill("Fuel, kg/h", "11,5");
    window.click("Wagon types");
    window.click("copy as own");
    window.click("Settings");
    window.fill("Speed limit, km/h", "10");
    window.click("Shunting");
    window.pick("Locomotive", "TGM4-001");
    let (document, derived) = (window.document(), window.derived());
    let locomotive = &document.plan.train.as_ref().unwrap().consist.locomotive;
    assert_eq!((locomotive.mass_t, locomotive.notches[0].fuel_kg_h, document.stock.wagon_types.len()), (80.0, 11.5, 1));
    assert!(!window.shows("curves are modelled"));
    assert!(derived.job.as_ref().unwrap().half_trips().all(|timed| timed.run.top_speed_kmh() < 10.001));
}

#[test]
fn a_file_that_is_no_picture_is_refused_and_leaves_the_scan() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("note.png"), "not a picture").unwrap();
    let mut window = Window::editing_the_sample();
    window.click("Replace…");
    window.fill("File name", folder.path().join("note.png").to_str().unwrap());
    window.assert_shows("note.png: this is not a PNG, JPEG, TIFF, BMP or PDF file");
    assert!(!window.app().history.has_unsaved_work());
}
