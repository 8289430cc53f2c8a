//! Generated shifts are planned, lived through with troubles at random moments, and checked.

use std::collections::BTreeSet;
use std::sync::Arc;

use fastrand::Rng;
use polureis_shift::{Timetable, Timing, pinned_job};
use polureis_shunting::shift::{Window, WindowKind};
use polureis_shunting::{Event, Work};

use crate::generated_plant::{START_MIN, Size, plant};
use crate::shift::Desk;
use crate::shift_checker::check;

/// `SHIFT_SEEDS=20..200` asks for others.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    let Ok(range) = std::env::var("SHIFT_SEEDS") else { return 0..usual };
    let (from, to) = range.split_once("..").unwrap();
    from.parse().unwrap()..to.parse().unwrap()
}

fn small_plant(rng: &mut Rng) -> (Desk, usize) {
    let districts = rng.usize(1..=2);
    let (trains, wagons_a_train) = (rng.usize(2..=3), rng.usize(4..=14));
    let size =
        Size { districts, locomotives: rng.usize(districts..=2 * districts), trains, wagons_a_train, hours: 20.0 };
    let mut file = plant(size, rng.u64(..));
    // With no exit, trains come and go in an instant.
    if rng.bool() {
        file["nodes"]
            .as_array_mut()
            .unwrap()
            .iter_mut()
            .filter(|node| node["id"] == "exit")
            .for_each(|node| node["kind"] = "buffer_stop".into());
    }
    (Desk::of(file), trains * wagons_a_train)
}

#[test]
fn every_wagon_leaves_with_no_conflict() {
    for seed in seeds(12) {
        println!("seed {seed}");
        let (mut desk, wagons) = small_plant(&mut Rng::with_seed(seed));
        let timetable = desk.plan(4);
        assert_eq!(check(&desk.document, &timetable), wagons);
    }
}

#[test]
#[should_panic(expected = "runs into")]
fn the_checker_sees_a_locomotive_that_does_not_wait() {
    let mut desk = Desk::of(plant(Size { districts: 1, locomotives: 2, trains: 2, wagons_a_train: 40, hours: 6.0 }, 1));
    let mut timetable = desk.plan(0);
    let firsts = [0, 1].map(|engine| {
        timetable.items.iter().position(|timed| timed.job().is_some_and(|(_, job)| job.engine == engine)).unwrap()
    });
    let start_s = timetable.items[firsts[0].min(firsts[1])].start_s;
    let Timing::Job(later) = &mut Arc::make_mut(&mut timetable.items[firsts[0].max(firsts[1])]).timing else { return };
    // Its first move is made with the other's.
    let first_move = later.rows.iter().position(|row| row.work == Work::HalfTrip).unwrap();
    let early_s = later.starts_s[0] - start_s;
    later.starts_s[..=first_move].iter_mut().for_each(|at_s| *at_s -= early_s);
    check(&desk.document, &timetable);
}

#[test]
fn a_fixed_effort_gives_one_plan() {
    let (desk, _) = small_plant(&mut Rng::with_seed(3));
    assert_eq!(desk.clone().plan(12).agenda(), desk.clone().plan(12).agenda());
}

/// Reports, at their planned times, all that ends by a time.
fn live_until(desk: &mut Desk, until_s: f64) {
    loop {
        let timetable = desk.timetable();
        let open = timetable.items.iter().enumerate().filter(|(_, timed)| timed.item.ended_min.is_none());
        let first = open.min_by(|one, other| one.1.reported_s().total_cmp(&other.1.reported_s()));
        let Some((item, timed)) = first.filter(|(_, timed)| timed.reported_s() <= until_s) else { return };
        let at = timetable.site.midnight.after_min(timed.reported_s() / 60.0);
        desk.edit(|editor| editor.report_item(&timetable, item, at));
    }
}

/// It begins after what is under way has ended, since a move that has been made cannot be taken back.
fn upset(desk: &mut Desk, timetable: &Timetable, now_min: f64, rng: &mut Rng) {
    let (site, under_way) = (&timetable.site, timetable.under_way(60.0 * now_min));
    let ends_min = timetable.items.iter().zip(under_way).filter(|it| it.1).map(|it| it.0.end_s / 60.0);
    let from_min = ends_min.fold(now_min, f64::max) + 1.0;
    let window = |kind, subject: &str, rng: &mut Rng| {
        Window::new(kind, subject, from_min, from_min + f64::from(rng.u32(20..120)))
    };
    let engine = &site.engines[rng.usize(..site.engines.len())].name;
    desk.change(|shift| {
        match rng.u8(..6) {
            0 => {
                shift.windows.push(window(WindowKind::SwitchClosed, ["AL1", "AR0", "AF1", "AR2"][rng.usize(..4)], rng))
            }
            1 => shift.windows.push(window(WindowKind::TrackClosed, ["A1", "A4", "A12"][rng.usize(..3)], rng)),
            2 => shift.windows.push(window(WindowKind::LocomotiveOut, engine, rng)),
            3 => shift.windows.push(Window::new(WindowKind::LongCargoWork, "front A11", now_min, from_min + 60.0)),
            4 => {
                let picture = timetable.picture(60.0 * from_min);
                let first = picture.standing.first().map(|(_, wagons)| site.itinerary(&wagons[0]).key.clone());
                shift.agenda.extend(first.map(|key| pinned_job(engine, vec![key], "A5", from_min)));
            }
            _ => shift
                .arrivals
                .iter_mut()
                .filter(|train| train.at_min > from_min + 10.0)
                .for_each(|train| train.at_min += 45.0),
        }
        timetable.advance(shift, now_min);
    });
}

#[test]
fn plans_made_again_at_random_moments_keep_what_is_under_way_and_lose_no_wagon() {
    // In 31 a job under way counts on a handover that has not been made.
    for seed in seeds(10).chain([31]) {
        println!("seed {seed}");
        let rng = &mut Rng::with_seed(100 + seed);
        let (mut desk, wagons) = small_plant(rng);
        let mut now_min = START_MIN;
        desk.plan(0);
        for _ in 0..4 {
            now_min += f64::from(rng.u32(15..170));
            live_until(&mut desk, 60.0 * now_min);
            let before = desk.timetable();
            upset(&mut desk, &before, now_min, rng);
            let begun = |items: &[polureis_shunting::shift::Item]| {
                Vec::from_iter(items.iter().filter(|item| item.began_min.is_some()).cloned())
            };
            let under_way = begun(&desk.shift().agenda);
            let after = desk.plan(2);
            check(&desk.document, &after);
            assert_eq!(begun(&after.agenda()), under_way);
        }
        let last = desk.timetable();
        desk.edit(|editor| editor.report_as_planned(&last));
        let departures =
            desk.document.journal.lines().filter(|line| matches!(line.entry.event, Event::Departure { .. }));
        let changes = departures.flat_map(|line| &line.entry.changes).filter(|change| change.after.is_none());
        let gone: Vec<_> = changes.map(|change| change.before.as_ref().unwrap().wagon.number.clone()).collect();
        assert_eq!((gone.len(), BTreeSet::from_iter(&gone).len(), desk.document.wagons().count()), (wagons, wagons, 0));
        let (fact, plan) = (desk.timetable().indicators().wagon_hours, last.indicators().wagon_hours);
        crate::support::assert_near(fact, plan, 0.02 * wagons as f64);
    }
}
