//! Lists of the yard, reports and their corrections.

use polureis_editor::{CargoReport, SituationError};
use polureis_files::{Sample, WagonTable};
use polureis_report::{Format, Language, Stay, Translator};
use polureis_shunting::{CargoWork, Event, Job, Move, Step};
use polureis_yard::WagonState;

use crate::support::{Site, at, english};

const HEADER: &str = "Путь;№ п/п;№ вагона;Род;Вес груза, т;Груз;Получатель;Дата прибытия;Время прибытия\n";

fn plant_with(rows: &str) -> Site {
    let mut site = Site::of(Sample::Plant);
    site.change(|document| document.plan.steps.clear());
    site.take_list(&format!("{HEADER}{rows}"), "08:00", false).unwrap();
    site
}

fn with_three_wagons() -> Site {
    plant_with(
        "Путь № 3;2;61106845;ПВ;69;Уголь;Склад угля;23.12.2026;22:10\n;1;63416721;ПВ;69\n13;1;79050720;ЦС;52;Бензин (ООН 1203)\n",
    )
}

#[test]
fn a_list_gives_each_wagon_its_track_its_place_and_its_arrival() {
    let site = with_three_wagons();
    assert_eq!(site.numbers_on("3"), ["63416721", "61106845"]);
    let coal = site.wagon("61106845");
    assert_eq!((coal.arrived_at, coal.consignee.as_deref()), ("23.12.2026 22:10".parse().ok(), Some("Склад угля")));
    assert!(site.wagon("79050720").dangerous);
    assert_eq!(site.document.wagons().count(), 3);
}

#[test]
fn a_later_list_tells_what_moved_came_and_went_and_keeps_what_it_is_silent_on() {
    let mut site = with_three_wagons();
    let tank = site.wagon("79050720").clone();
    let outcome = site.take_list("Путь;Вагон\n3;63416721\n4;79050720\n4;52345675", "09:00", false).unwrap();
    let told = outcome
        .changes
        .iter()
        .map(|change| format!("{} {}", english().changed_wagons(&[change]), english().passage(&[change])));
    assert_eq!(told.collect::<Vec<_>>(), ["79050720\u{a0}◆ 13 → 4", "52345675 → 4", "61106845 3 →"]);
    assert_eq!(site.wagon("79050720"), &tank);
    assert!(matches!(
        site.take_list("Путь;Вагон\n3;61106845", "08:30", false),
        Err(SituationError::BeforeReport { .. })
    ));
    site.take_list("Путь;Вагон\n3;61106845", "09:30", true).unwrap();
    assert_eq!((site.numbers_on("3"), site.numbers_on("4").len()), (vec!["61106845".to_owned()], 2));
}

#[test]
fn no_row_is_lost_on_an_overfull_or_unknown_track() {
    let mut site = Site::of(Sample::Plant);
    let rows: String = (0..60).map(|row| format!("6;З-{row}\n")).collect();
    let outcome = site.take_list(&format!("Путь;№ вагона\n{rows}99;З-60"), "08:00", false).unwrap();
    let fitting = site.numbers_on("6").len();
    let yard = site.router.yard();
    assert_eq!(fitting, (yard.track(yard.find_track("6").unwrap()).useful_length_m() / 13.92) as usize);
    let misplaced: Vec<_> =
        outcome.misplaced.iter().map(|it| (it.track.as_str(), it.wagons, it.room.is_some())).collect();
    assert_eq!(misplaced, [("6", 60 - fitting, true), ("99", 1, false)]);
    assert_eq!(site.document.wagons().count(), 61);
}

#[test]
fn the_exported_wagons_read_back_as_the_same_yard_in_either_language() {
    for words in [Language::English, Language::Russian].map(Translator::of) {
        let mut site = with_three_wagons();
        let stays = Stay::all(&site.document, site.router.yard());
        let csv = words.render(&words.stays_paper(&site.document, &stays, at("09:00")), Format::Csv).unwrap();
        let text = String::from_utf8(csv).unwrap();
        assert_eq!(WagonTable::from_text(&text).unwrap().wagons(&Default::default()).warnings, []);
        site.take_list(&text, "09:00", false).unwrap();
        let facts = |stay: &Stay| words.stay_row(stay);
        assert!(Stay::all(&site.document, site.router.yard()).iter().map(facts).eq(stays.iter().map(facts)), "{text}");
    }
}

fn with_a_delivery() -> Site {
    let mut site = with_three_wagons();
    let steps = vec![Step::Couple(Move::to("3")), Step::Spot { to: Move::to("5"), count: 2 }];
    site.change(|document| document.plan.steps = steps);
    site
}

#[test]
fn a_wagon_s_history_says_where_it_has_been_and_since_when() {
    let mut site = with_a_delivery();
    let spotting_min = Job::work_out(&site.document, &site.router).unwrap().steps[1].time_s() / 60.0;
    site.edit(|editor| editor.report_steps(2, at("10:00"))).unwrap();
    let id = site.wagon("61106845").id;
    let unloading = site
        .edit(|editor| editor.report_cargo_work(&[id], &CargoReport::new(CargoWork::Unloaded), at("11:15")))
        .unwrap();
    site.edit(|editor| editor.correct(unloading, at("11:20"), "radio")).unwrap();
    let history = site.document.journal.history_of(site.wagon("61106845"));
    let times: Vec<_> = history.iter().skip(1).map(|(line, _)| (line.at, line.is_estimated)).collect();
    let coupled = at("10:00").after_min(-spotting_min);
    assert_eq!(times, [(at("08:00"), false), (coupled, true), (at("10:00"), false), (at("11:20"), false)]);
    let stay = Stay::all(&site.document, site.router.yard()).into_iter().find(|stay| stay.wagon.id == id).unwrap();
    assert_eq!((stay.since.on_track, stay.since.in_state), (Some(at("10:00")), Some(at("11:20"))));
    assert_eq!((stay.place.track(), stay.state, stay.wagon.load_t), ("5", WagonState::ReadyToLeave, 0.0));
}

#[test]
fn a_report_may_not_be_in_the_future_or_before_the_last_on_its_wagons() {
    let mut site = with_a_delivery();
    assert!(matches!(site.edit(|editor| editor.report_steps(1, at("20:30"))), Err(SituationError::InTheFuture { .. })));
    assert!(matches!(
        site.edit(|editor| editor.report_steps(1, at("07:59"))),
        Err(SituationError::BeforeReport { .. })
    ));
    assert_eq!(
        site.edit(|editor| editor.report_steps(3, at("09:00"))),
        Err(SituationError::ImpossibleStep { number: 3 })
    );
}

#[test]
fn striking_steps_out_puts_every_vehicle_back_exactly() {
    let mut site = with_a_delivery();
    let grounds = |site: &Site| -> Vec<_> {
        site.document.cuts(site.router.yard()).into_iter().map(|cut| (cut.at, cut.wagons.len())).collect()
    };
    let (before, steps) = (grounds(&site), site.document.plan.steps.clone());
    site.edit(|editor| editor.report_steps(2, at("10:00"))).unwrap();
    let [first, second] = [0, 1].map(|step| site.document.plan.done[step].entry);
    assert_eq!(site.edit(|editor| editor.cancel(first)), Err(SituationError::HasSequel { entry: second }));
    site.edit(|editor| editor.cancel(second)).unwrap();
    site.edit(|editor| editor.cancel(first)).unwrap();
    assert_eq!((grounds(&site), &site.document.plan.steps), (before, &steps));
}

#[test]
fn the_map_and_the_switch_list_keep_their_numbers_as_steps_are_done_and_the_next_job_files_the_actual_times() {
    let mut site = with_a_delivery();
    let job = Job::work_out(&site.document, &site.router).unwrap();
    site.change(|document| job.set_fact(&mut document.plan, 3, Some((100.0, "radio".to_owned()))));
    site.edit(|editor| editor.report_steps(1, at("09:00"))).unwrap();
    let tank = site.wagon("79050720").id;
    site.edit(|editor| editor.report_departure(&[tank], "", at("09:10"))).unwrap();
    site.edit(|editor| editor.report_steps(1, at("09:30"))).unwrap();
    let done = Job::work_out(&site.document, &site.router).unwrap();
    assert_eq!((done.map.rounded_minutes(2), &done.operations), (job.map.rounded_minutes(2), &job.operations));
    assert_eq!(done.fact_of(&site.document.plan, 3).unwrap().time_s, 100.0);

    site.change(|document| document.plan.steps.push(Step::Go(Move::to("2"))));
    assert_eq!((site.document.plan.step_number(0), site.document.plan.facts.len()), (1, 0));
    let Event::Durations { actuals, .. } = &site.document.journal.entries().last().unwrap().event else { panic!() };
    assert_eq!((actuals[0].work, actuals[0].time_s, actuals[0].cause.as_str()), (job.map.rows[3].work, 100.0, "radio"));
}

#[test]
fn a_departure_that_is_struck_out_gives_the_wagon_its_past_back() {
    let mut site = with_three_wagons();
    let id = site.wagon("79050720").id;
    let departure = site.edit(|editor| editor.report_departure(&[id], "3402", at("09:00"))).unwrap();
    assert!(matches!(
        site.edit(|editor| editor.correct(departure, at("07:00"), "")),
        Err(SituationError::BeforeReport { .. })
    ));
    site.edit(|editor| editor.cancel(departure)).unwrap();
    assert_eq!((site.numbers_on("13"), site.wagon("79050720").id), (vec!["79050720".to_owned()], id));
    assert_eq!(site.document.journal.since()[&id].in_state, Some(at("08:00")));
}

#[test]
fn an_arrival_is_read_however_it_was_saved_or_else_is_named() {
    let arrival = |cell: &str| {
        let text = format!("Наличие на 08:00 24.12.2026\nПуть;Вагон;Прибытие\n3;63416721;{cell}");
        let list = WagonTable::from_text(&text).unwrap().wagons(&Default::default());
        (
            list.wagons[0].arrived_at,
            list.warnings.iter().any(|it| english().list_warning(it).contains("is not understood")),
        )
    };
    for cell in ["23.12.26 18:00", "23/12/2026 18:00", "12/23/2026 6:00 PM", "46379,75", "23.12 18:00", "18:00"] {
        assert_eq!(arrival(cell), ("23.12.2026 18:00".parse().ok(), false), "{cell}");
    }
    assert_eq!(arrival("01/02/2026 18:00"), (None, true));
}
