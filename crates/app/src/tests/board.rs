use egui::{Event, Key, Modifiers};
use egui_kittest::kittest::Queryable;
use polureis_yard::WagonState;

use super::Window;

pub(super) const YARD_LIST: &str = "Наличие вагонов на 08:00 24.12.2026
Путь;№ п/п;№ вагона;Род вагона;Вес груза, т;Получатель;Собственник;Дата и время прибытия
3;2;61106845;ПВ;69;coal store;ПГК;23.12.2026 22:10
3;1;63416721;ПВ;69;coal store;ПГК;23.12.2026 22:10
6;1;20514501;КР;60;shop 2;завод;22.12.2026 05:00
77;1;52345675;ПВ;0;;;
";

impl Window {
    pub(super) fn with_the_yard_list() -> Self {
        let mut window = Self::new();
        window.harness.event(Event::Paste(YARD_LIST.to_owned()));
        window.settle();
        for text in ["Came: 1", "Went: 28", "no track “77”"] {
            window.assert_shows(text);
        }
        window.click("Update the yard");
        window
    }

    pub(super) fn drag_onto(&mut self, from: &str, onto: &str) {
        let way = [self.widget(from).rect().center(), self.widget(onto).rect().center()];
        self.drag_through(&way);
    }
}

#[test]
fn a_list_fills_the_board_and_a_wagon_with_no_place_is_dragged_to_one() {
    let mut window = Window::with_the_yard_list();
    assert!(window.widget("63416721").rect().left() < window.widget("61106845").rect().left());
    assert_eq!(window.track_of("52345675"), "77");
    window.assert_shows("The plan does not allow for them");
    window.drag_onto("52345675", "track 4");
    assert_eq!(window.track_of("52345675"), "4");
    assert_eq!(window.derived().goals, []);
}

#[test]
fn several_wagons_are_edited_at_once_and_undone_at_once() {
    let mut window = Window::with_the_yard_list();
    window.click("track 3");
    window.fill("Owner", "ФГК");
    window.click("State");
    window.click("ready to leave");
    let of_track_3 = |window: &mut Window| -> Vec<_> {
        let stays = window.derived().stays.clone().into_iter().filter(|stay| stay.place.track() == "3");
        stays.map(|stay| (stay.wagon.owner.unwrap(), stay.state)).collect()
    };
    assert_eq!(of_track_3(&mut window), vec![("ФГК".to_owned(), WagonState::ReadyToLeave); 2]);
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(of_track_3(&mut window), vec![("ФГК".to_owned(), WagonState::AwaitingDelivery); 2]);
}

#[test]
fn the_search_goes_to_a_wagon_and_to_a_switch() {
    let mut window = Window::with_the_yard_list();
    let find = |window: &mut Window, text: &str| {
        window.press(Modifiers::COMMAND, Key::F);
        window.harness.event(Event::Text(text.to_owned()));
        window.settle();
        window.press(Modifiers::NONE, Key::Enter);
    };
    find(&mut window, "4501");
    window.assert_shows("On track 6");
    find(&mut window, "switch 15");
    let derived = window.derived();
    let at = derived.yard().node(derived.yard().find_node("15").unwrap()).at;
    assert!(!window.app().panes.planning.board.is_shown);
    let miss = window.at(at.x, at.y) - window.app().camera.screen.center();
    assert!(miss.length() < 40.0, "{miss}");
}

#[derive(Debug)]
struct Dropped(std::path::PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &std::path::Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

#[test]
fn a_list_of_the_yard_is_one_drop_and_one_confirmation() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::new());
    let path = folder.path().join("yard.csv");
    std::fs::write(&path, YARD_LIST).unwrap();
    window.press(Modifiers::COMMAND, Key::Num5);
    window.harness.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(path)));
    window.settle();
    window.click("Update the yard");
    assert_eq!((window.derived().stays.len(), window.track_of("20514501")), (4, "6".to_owned()));
}

#[test]
fn a_standing_locomotive_is_given_its_number() {
    let mut window = Window::new();
    window.right_click_at(950.0, -200.0);
    window.click("Put another locomotive here");
    window.click("TGM4");
    window.right_click_at(950.0, -200.0);
    window.click("Give it a number");
    window.harness.query_all_by_label("The locomotive's number").last().unwrap().focus();
    window.settle();
    window.harness.event(Event::Text("318".to_owned()));
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.derived().document.locomotive_called("318").unwrap().label(), "TGM4-318");
}

#[test]
fn a_locomotive_that_is_put_among_real_wagons_brings_none_of_its_own() {
    let mut window = Window::with_the_yard_list();
    window.app_mut().history.edit(|document| document.plan = Default::default());
    window.press(Modifiers::COMMAND, Key::B);
    window.click_at(950.0, -200.0);
    assert!(window.derived().train.is_some());
    assert_eq!(window.derived().stays.len(), 4);
}
