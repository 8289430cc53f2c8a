//! The day of local work on the sample plant: its times, its tables and its plans.

use std::sync::Arc;

use polureis_dispatch::forecast::Day;
use polureis_files::{Catalogue, Document, Sample, pasted_cells};
use polureis_report::{DayPlan, DaySheet, Language, Translator};
use polureis_routing::Router;
use polureis_shunting::{HaulError, LocalWork};
use polureis_yard::{Stock, Yard};

use crate::support::english;

fn plant() -> (Document, Day, Router) {
    let document = Sample::Plant.document().unwrap();
    let mut day = document.day.as_deref().unwrap().clone();
    day.runs = Some(200);
    let router = Router::new(Arc::new(Yard::new(document.layout.clone())));
    (document, day, router)
}

fn worked(document: &Document, day: &Day, router: &Router) -> LocalWork {
    document.forecast(day, router, |name| Catalogue::slot_locomotive(name, document)).unwrap()
}

fn import(day: &mut Day, sheet: DaySheet, text: &str) -> Result<String, String> {
    english().import_day_sheet(day, &Stock::default(), sheet, &pasted_cells(text).unwrap())
}

#[test]
fn a_delivery_is_timed_on_the_yard_and_a_closed_track_stops_it() {
    let (mut document, mut day, router) = plant();
    day.slots.truncate(1);
    let minutes = |work: &LocalWork| work.forecast.slots[0].timing.end_min - work.forecast.slots[0].timing.start_min;
    let usual = worked(&document, &day, &router);
    assert_eq!((usual.forecast.slots[0].expected, &usual.troubles[0]), (4.0, &None));
    document.norms.conflict_coefficient = 1.5;
    assert!((minutes(&worked(&document, &day, &router)) / minutes(&usual) - 1.5).abs() < 1e-9);
    document.situation.speed_limits_kmh.insert("t5a".into(), 1.0);
    assert!(minutes(&worked(&document, &day, &router)) > 1.5 * minutes(&usual) + 8.0);
    document.situation.closed_edges.insert("t5a".into());
    let closed = worked(&document, &day, &router);
    assert!(matches!(closed.troubles[0], Some(HaulError::Step(_))));
    assert_eq!((closed.forecast.slots[0].expected, closed.forecast.slots[0].overflow.any), (0.0, 1.0));
}

#[test]
fn the_plans_agree_with_each_other() {
    let (document, day, router) = plant();
    let work = worked(&document, &day, &router);
    assert_eq!(work.troubles.iter().flatten().next(), None);
    let table = |plan| english().day_plan(plan, router.yard(), &day, &work).table_text();
    let total = |plan, name: &str| -> f64 {
        table(plan).iter().filter(|row| row[0] == name).map(|row| row[6].parse::<f64>().unwrap()).sum()
    };
    let regulation = |name| total(DayPlan::Regulation, name);
    let left = regulation("Empties sent away") + regulation("Loaded sent away");
    let present: f64 = table(DayPlan::Regulation).last().unwrap()[5].parse().unwrap();
    let departed: f64 = table(DayPlan::Departures).last().unwrap()[7].parse().unwrap();
    let pairs = [
        (total(DayPlan::Arrivals, "Total"), 26.0),
        (total(DayPlan::Unloading, "Total"), regulation("Emptied by unloading")),
        (total(DayPlan::Loading, "Total"), regulation("Empties loaded")),
        (left, departed),
        (present, day.wagons.len() as f64 - left),
    ];
    assert!(pairs.iter().all(|(one, other)| *one > 1.0 && (one - other).abs() < 0.35), "{pairs:?}");
}

#[test]
fn every_table_is_read_back_as_it_is_shown_in_either_language() {
    let every_field = include_str!("../fixtures/version-1.json");
    let night = crate::support::open_bytes("a.json", every_field).unwrap().document.day.unwrap();
    for (day, language) in [(&plant().1, Language::English), (&night, Language::Russian), (&night, Language::English)] {
        let (words, mut copy) = (Translator::of(language), day.clone());
        for sheet in DaySheet::ALL.into_iter().filter(|sheet| sheet.table().rows(day) > 0) {
            sheet.table().rearrange(&mut copy, Vec::new());
            import(&mut copy, sheet, &sheet.table().copied(words, &Stock::default(), day)).unwrap();
        }
        assert_eq!(&copy, day);
    }
}

#[test]
fn a_spreadsheet_updates_wagons_by_number_and_a_bad_cell_changes_nothing() {
    let mut day = Day::default();
    (day.start_min, day.end_min) = (1200.0, 1920.0);
    let list = "Подход\n№ вагона;Род вагона;Прибытие;Примечание\n1;ЦС;31.12.2026 23:30;\n2;ПВ;01.01.2027 00:20;\n3;ПВ;02.01.2027 00:20;\nИтого;3";
    assert_eq!(import(&mut day, DaySheet::Wagons, list).unwrap(), "Rows taken: 3. Columns left out: Примечание.");
    import(&mut day, DaySheet::Wagons, "ETA,Wagon\n1:05,1").unwrap();
    let found: Vec<_> = day.wagons.iter().map(|wagon| (wagon.ready_min, wagon.length_m)).collect();
    assert_eq!(found, [(1505.0, 12.02), (1460.0, 13.92), (2900.0, 13.92)]);
    let before = day.clone();
    let refusal = import(&mut day, DaySheet::Wagons, "Wagon;Time\n1;2:00\n2;soon").unwrap_err();
    assert!(refusal.starts_with("line 3: Time: “soon” is not a time") && day == before, "{refusal}");
    let refusal = import(&mut day, DaySheet::Slots, "Slot;Operation;Time;Mass\n1;Departure;2:00;1,050").unwrap_err();
    assert!(refusal.contains("thousands"), "{refusal}");
    day.wagons.iter_mut().for_each(|wagon| (wagon.train, wagon.ready_min) = ("3401".into(), 1300.0));
    DaySheet::Wagons.table().set(english(), &Stock::default(), &mut day, (1, 7), "2:00").unwrap();
    assert!(day.wagons.iter().all(|wagon| wagon.ready_min == 1560.0));
    import(&mut day, DaySheet::ArrivalHistory, "23:50\t0:15\n0:10\t23:55").unwrap();
    assert_eq!(
        day.arrival_history.iter().map(|past| past.actual_min - past.forecast_min).collect::<Vec<_>>(),
        [25.0, -15.0]
    );
}
