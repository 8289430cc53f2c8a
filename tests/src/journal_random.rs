//! Over any run of lists, jobs and corrections no wagon is lost or doubled, and the journal replays to the present.

use std::collections::{BTreeMap, BTreeSet};

use polureis_editor::CargoReport;
use polureis_files::{Sample, save};
use polureis_shunting::{CargoWork, EntryId, Event, Job, Move, Step};
use polureis_yard::{Fault, Wagon, WagonId};
use proptest::prelude::*;

use crate::support::{Site, at, open_bytes};

const TRACKS: [&str; 8] = ["2", "3", "4", "5", "6", "9", "13", "99"];
const NUMBERS: u32 = 45;

/// The numbers that should be on the site, kept with no help from the code under test.
type Ledger = BTreeSet<String>;

fn some_wagons(site: &Site, dice: &mut fastrand::Rng) -> (Vec<WagonId>, Vec<String>) {
    let chosen = site.document.wagons().filter(|_| dice.u8(..5) == 0);
    chosen.map(|wagon| (wagon.id, wagon.number.clone().unwrap())).unzip()
}

fn take_list(site: &mut Site, ledger: &mut Ledger, dice: &mut fastrand::Rng, time: &str) {
    let tracks = &TRACKS[dice.usize(..TRACKS.len())..];
    let mut numbers: Vec<String> =
        (0..NUMBERS).filter(|_| dice.u8(..4) > 0).map(|number| format!("W{number}")).collect();
    if dice.bool() {
        dice.shuffle(&mut numbers);
    }
    let rows: String =
        numbers.iter().map(|number| format!("{};{number};ПВ\n", tracks[dice.usize(..tracks.len())])).collect();
    if site.take_list(&format!("Путь;№ вагона;Род\n{rows}"), time, false).is_ok() {
        *ledger = numbers.into_iter().collect();
    }
}

fn do_some_work(site: &mut Site, dice: &mut fastrand::Rng, time: &str) {
    for _ in 0..6 {
        let to = Move::to(TRACKS[dice.usize(..TRACKS.len() - 1)]);
        let step = [Step::Couple(to.clone()), Step::Go(to), Step::Uncouple { count: dice.usize(1..4) }]
            [dice.usize(..3)]
        .clone();
        let mut trial = site.clone();
        trial.change(|document| document.plan.steps.push(step));
        if Job::work_out(&trial.document, &site.router).unwrap().failure.is_none() {
            *site = trial;
        }
    }
    let count = dice.usize(..=site.document.plan.steps.len());
    site.edit(|editor| editor.report_steps(count, at(time))).ok();
    site.change(|document| document.plan.steps.clear());
}

fn strike_out(site: &mut Site, ledger: &mut Ledger, entry: EntryId) {
    let Some(changes) = site.document.journal.entry(entry).map(|entry| entry.changes.clone()) else { return };
    if site.edit(|editor| editor.cancel(entry)).is_err() {
        return;
    }
    for seen in changes.iter().flat_map(|change| &change.after) {
        ledger.remove(seen.wagon.number.as_ref().unwrap());
    }
    ledger.extend(changes.iter().flat_map(|change| &change.before).map(|seen| seen.wagon.number.clone().unwrap()));
}

fn act(site: &mut Site, ledger: &mut Ledger, (action, seed): (u8, u64), time: &str) {
    let dice = &mut fastrand::Rng::with_seed(seed);
    let (ids, numbers) = some_wagons(site, dice);
    let track = TRACKS[dice.usize(..TRACKS.len() - 1)];
    let recent = EntryId(site.document.journal.next_id().0.saturating_sub(dice.u32(1..4)));
    match action {
        0 => take_list(site, ledger, dice, time),
        1 | 2 => do_some_work(site, dice, time),
        3 => {
            let mut wagon = Wagon::new(14.0, 4, 24.0, 0.0);
            wagon.number = Some(format!("W{}", dice.u32(..2 * NUMBERS)));
            let arrived = site.edit(|editor| editor.report_arrival(vec![wagon.clone()], track, "1", at(time)));
            assert_eq!(arrived.is_ok(), ledger.insert(wagon.number.unwrap()));
        }
        4 if site.edit(|editor| editor.report_departure(&ids, "2", at(time))).is_ok() => {
            ledger.retain(|it| !numbers.contains(it))
        }
        5 => drop(site.edit(|editor| editor.report_cargo_work(&ids, &CargoReport::new(CargoWork::Unloaded), at(time)))),
        6 => {
            let track = site.router.yard().find_track(track).unwrap();
            site.edit(|editor| editor.place_wagons(&ids, track, dice.bool())).ok();
        }
        7 => drop(site.edit(|editor| editor.correct(recent, at(time).after_min(-dice.f64() * 60.0), "late"))),
        8 | 9 => strike_out(site, ledger, recent),
        _ => {}
    }
}

/// Each row's wagons from the left, by the entries alone.
fn replay(site: &Site) -> BTreeMap<String, Vec<Wagon>> {
    let mut rows: BTreeMap<String, Vec<Wagon>> = BTreeMap::new();
    for entry in site.document.journal.entries() {
        for row in rows.values_mut() {
            row.retain(|wagon| entry.changes.iter().all(|change| change.wagon != wagon.id));
        }
        let mut seen: Vec<_> = entry.changes.iter().flat_map(|change| &change.after).collect();
        seen.sort_by_key(|seen| seen.position);
        for seen in seen {
            rows.entry(format!("{:?}", seen.place))
                .or_default()
                .insert(seen.position as usize, Wagon::clone(&seen.wagon));
        }
    }
    rows.retain(|_, row| !row.is_empty());
    rows
}

fn check(site: &Site, ledger: &Ledger) {
    let yard = site.router.yard();
    let mut numbers: Vec<String> = site.document.wagons().map(|wagon| wagon.number.clone().unwrap()).collect();
    numbers.sort();
    assert_eq!(numbers, Vec::from_iter(ledger.clone()));
    assert_eq!(site.document.wagons().map(|wagon| wagon.id).collect::<BTreeSet<_>>().len(), ledger.len());
    assert_eq!(site.document.faults(yard).into_iter().filter(Fault::is_error).collect::<Vec<_>>(), []);
    let cuts = site.document.cuts(yard);
    assert!(cuts.iter().enumerate().all(|(index, cut)| cuts[..index].iter().all(|other| !other.at.overlaps(&cut.at))));
    let mut present: BTreeMap<String, Vec<Wagon>> = BTreeMap::new();
    for seen in site.document.roll(yard).sightings() {
        present.entry(format!("{:?}", seen.place)).or_default().push(Wagon::clone(&seen.wagon));
    }
    assert_eq!(replay(site), present);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40,
 max_shrink_iters: 50,
        rng_seed: proptest::test_runner::RngSeed::Fixed(13),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_wagon_is_lost_or_doubled_and_the_journal_replays(actions in prop::collection::vec((0..10_u8, any::<u64>()), 1..22)) {
        let (mut site, mut ledger) = (Site::of(Sample::Plant), Ledger::new());
        site.document.situation.standing.clear();
        site.document.plan.steps.clear();
        site.document.plan.reserve_s = 0.0;
        site.edit(|editor| editor.take_list(&polureis_editor::YardList::new(Vec::new(), at("00:00")))).unwrap();
        site.document.journal = Default::default();
        for (index, action) in [(0, 1)].into_iter().chain(actions).enumerate() {
            let length = site.document.journal.len();
            act(&mut site, &mut ledger, action, &format!("{}:{:02}", 1 + index / 2, index % 2 * 30));
            check(&site, &ledger);
            let has_edits = site.document.journal.entries().skip(length).any(|entry| entry.event == Event::Edit);
            prop_assert!(!has_edits || action.0 == 6, "a report's own entry holds all that it changed");
        }
        let folder = tempfile::tempdir().unwrap();
        for name in ["site.yard", "site.json"] {
            save(&site.document, &folder.path().join(name)).unwrap();
            let opened = open_bytes(name, std::fs::read(folder.path().join(name)).unwrap()).unwrap();
            prop_assert!(opened.document == site.document, "{name}");
        }
    }
}
