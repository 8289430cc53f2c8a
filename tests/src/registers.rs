//! The forecast and the hump work on the register's wagons, fronts and locomotives.

use std::sync::Arc;

use polureis_dispatch::forecast::{Action, Day, Event};
use polureis_dispatch::{Round, hump};
use polureis_editor::CargoReport;
use polureis_files::{Catalogue, Sample, hump_model};
use polureis_shunting::{CargoWork, Move, Step};
use polureis_yard::{Marker, MarkerKind, Moment, TypedTime};

use crate::support::{Site, at, router_of};

impl Site {
    fn day(&self) -> Day {
        self.document.day_on_yard(self.router.yard(), at("20:00")).unwrap()
    }

    fn record(&mut self, at_min: f64, subject: &str, action: Action) {
        let mut day = self.day();
        day.events.push(Event::new(at_min, subject, action));
        self.edit(|editor| editor.set_day(day)).unwrap();
    }
}

#[test]
fn a_recorded_delivery_moves_the_wagon_once_and_keeps_its_danger_mark() {
    let mut site = Site::of(Sample::Plant);
    let (id, count) = (site.wagon("63416721").id, site.document.wagons().count());
    site.edit(|editor| editor.change_wagons(&[id], |wagon| wagon.dangerous = true)).unwrap();
    site.record(540.0, "63416721", Action::Deliver);
    assert_eq!((site.numbers_on("5"), site.document.wagons().count()), (vec!["63416721".to_owned()], count));
    assert!(site.wagon("63416721").dangerous);
    assert_eq!(site.document.journal.since()[&id].on_track, Some(at("09:00")));
    assert_eq!(site.day().events, [Event::new(540.0, "63416721", Action::Deliver)]);
}

#[test]
fn steps_and_cargo_work_in_the_journal_are_the_day_s_events() {
    let mut site = Site::of(Sample::Plant);
    site.take_list("Путь;Вагон\n3;63416721", "07:30", false).unwrap();
    site.change(|document| {
        document.plan.steps = vec![Step::Couple(Move::to("3")), Step::Spot { to: Move::to("5"), count: 1 }]
    });
    site.edit(|editor| editor.report_steps(2, at("09:00"))).unwrap();
    let id = site.wagon("63416721").id;
    site.edit(|editor| editor.report_cargo_work(&[id], &CargoReport::new(CargoWork::Unloaded), at("10:00"))).unwrap();
    let day = site.day();
    assert_eq!(
        day.events,
        [Event::new(540.0, "63416721", Action::Deliver), Event::new(600.0, "63416721", Action::Unload)]
    );
    assert!(day.wagons.iter().all(|row| row.number != "61106845"), "it has left, by the list");
    site.edit(|editor| editor.set_day(day.clone())).unwrap();
    assert_eq!((site.document.day.as_ref().unwrap().events.len(), site.day().events), (0, day.events));
}

#[test]
fn a_front_has_one_set_of_figures_and_a_slot_uses_the_front_that_it_names() {
    let mut site = Site::of(Sample::Plant);
    let mut day = site.day();
    day.fronts[0].unload_min = 44.0;
    site.edit(|editor| editor.set_day(day)).unwrap();
    assert_eq!(site.document.layout.markers[0].cargo_times.unload_min, 44.0);

    let mut near = Marker::new(MarkerKind::CargoFront, "t5b", 30.0);
    (near.name, near.capacity_wagons) = ("Ramp".to_owned(), Some(2));
    Arc::make_mut(&mut site.document.layout).markers.push(near);
    site.router = Arc::new(router_of(site.document.layout.clone()));
    let day = site.day();
    assert_eq!(day.fronts.iter().find(|front| front.name == "Ramp").map(|front| front.track.as_str()), Some("5"));
    let work =
        site.document.forecast(&day, &site.router, |name| Catalogue::slot_locomotive(name, &site.document)).unwrap();
    assert_eq!(work.troubles[0], None, "four wagons fit the coal store, though not the ramp before it");
}

#[test]
fn a_slot_finds_a_locomotive_on_the_yard_by_its_number() {
    let mut site = Site::of(Sample::Plant);
    site.document.plan.train.as_mut().unwrap().consist.locomotive.number = Some("5512".to_owned());
    assert_eq!(Catalogue::slot_locomotive("5512", &site.document).unwrap().label(), "TEM2-5512");
}

#[test]
fn the_hump_plans_the_same_once_its_wagons_are_on_the_tracks_and_follows_them_there() {
    let mut site = Site::of(Sample::Hump);
    let plan = |site: &Site| {
        let task = site.document.hump_on_yard(site.router.yard(), at("20:00")).unwrap();
        let plan = hump_model(&task, &site.document, &site.router).unwrap().in_arrival_order().unwrap();
        (plan.order, plan.score)
    };
    let (before, standing) = (plan(&site), site.document.hump.as_ref().unwrap().standing_wagons());
    site.edit(|editor| editor.register_hump_wagons()).unwrap();
    assert_eq!((site.document.wagons().count(), site.document.hump.as_ref().unwrap().standing_wagons()), (standing, 0));
    assert_eq!(plan(&site), before);

    let first = site.wagon("72792674").id;
    assert_eq!(site.numbers_on("5").last().unwrap(), "72792674", "the first to be humped stands nearest to the hump");
    site.edit(|editor| editor.report_departure(&[first], "", at("07:50"))).unwrap();
    let task = site.document.hump_on_yard(site.router.yard(), at("20:00")).unwrap();
    assert_eq!(task.trains[0].wagons[0].number.as_deref(), Some("77565893"));
}

#[test]
fn a_train_that_the_hump_expects_is_not_doubled_when_it_arrives() {
    let mut site = Site::of(Sample::Hump);
    let expected = site.document.hump.as_ref().unwrap().trains.last().unwrap().clone();
    site.edit(|editor| editor.report_arrival(expected.wagons.clone(), "1", &expected.number, at("07:55"))).unwrap();
    let task = site.document.hump_on_yard(site.router.yard(), at("20:00")).unwrap();
    let arrived = task.trains.last().unwrap();
    assert_eq!(
        (&arrived.number, arrived.track.as_str(), arrived.wagons.len()),
        (&expected.number, "1", expected.wagons.len())
    );
}

#[test]
fn a_time_with_no_date_falls_on_the_same_day_in_every_workspace() {
    let (mut day, mut hump, mut round) = (Day::default(), hump::Task::default(), Round::default());
    (day.start_min, day.end_min, hump.start_min, round.start_min) = (1200.0, 1920.0, 1200.0, 1200.0);
    let shift_s_end = at("20:00").after_min(720.0);
    for (text, expected_min) in [("14:00", 840.0), ("19:30", 1170.0), ("7:30", 1890.0), ("13:59", 2279.0)] {
        for earliest_min in [day.earliest_min(), hump.earliest_min(), round.earliest_min()] {
            assert_eq!(TypedTime::read(text).unwrap().minutes_from(earliest_min), Some(expected_min), "{text}");
        }
        assert_eq!(Moment::read_reported(text, shift_s_end), Some(at("00:00").after_min(expected_min)), "{text}");
    }
}
