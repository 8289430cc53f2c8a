//! A small shift worked by hand, and what a dispatcher does to it.

use std::sync::Arc;

use polureis_editor::{SituationEditor, SituationError, edit_situation, follow_edit};
use polureis_files::{Document, Sample};
use polureis_report::{ShiftDocument, time_of_day};
use polureis_routing::Router;
use polureis_shift::{Effort, Site, Timetable, Unfinished, Watch, WhatIf, pinned_job, plan_shift};
use polureis_shunting::shift::{Rate, Shift, Window, WindowKind};
use serde_json::{Value, json};

use crate::generated_plant::{Size, plant};
use crate::shift_checker::check;
use crate::support::{assert_near, at, english, open_bytes, router_of};

/// A shift as the window keeps it, on the day after.
#[derive(Clone)]
pub(crate) struct Desk {
    pub document: Document,
    router: Arc<Router>,
}

impl Desk {
    pub(crate) fn of(file: Value) -> Self {
        Self::new(open_bytes("plant.json", file.to_string()).unwrap().document)
    }

    fn new(mut document: Document) -> Self {
        document.identify();
        Self { router: Arc::new(router_of(document.layout.clone())), document }
    }

    pub(crate) fn shift(&self) -> &Shift {
        self.document.shift.as_ref().unwrap()
    }

    fn site(&self) -> Arc<Site> {
        Site::new(&self.document, self.router.clone(), at("20:00")).unwrap()
    }

    pub(crate) fn timetable(&self) -> Timetable {
        Timetable::work_out(self.site())
    }

    pub(crate) fn change(&mut self, change: impl FnOnce(&mut Shift)) {
        change(Arc::make_mut(self.document.shift.as_mut().unwrap()));
    }

    #[track_caller]
    pub(crate) fn edit(&mut self, change: impl FnOnce(&mut SituationEditor) -> Result<(), SituationError>) {
        let (mut edited, ()) = edit_situation(&self.document, &self.router, at("20:00"), change).unwrap();
        follow_edit(&self.document, &mut edited, at("20:00"), || self.router.clone());
        self.document = edited;
    }

    /// Returns the timetable as it is worked out again from the stored agenda.
    pub(crate) fn plan(&mut self, trials: u64) -> Timetable {
        let found = planned(self.site(), trials);
        self.change(|shift| shift.agenda = found.agenda());
        let stored = self.timetable();
        assert_eq!(stored.indicators(), found.indicators());
        stored
    }
}

fn planned(site: Arc<Site>, trials: u64) -> Timetable {
    plan_shift(site, Effort::Trials(trials), true, Watch { is_stopped: &|| false, show: &mut |_| {} }).unwrap()
}

/// One district with so many locomotives. Three wagons come at 09:00 to be unloaded for 90 minutes, and a train leaves at 14:00.
fn small_file(locomotives: usize) -> Value {
    let mut file = plant(Size { districts: 1, locomotives, trains: 0, wagons_a_train: 0, hours: 12.0 }, 1);
    let wagon = |number: &str, owner: &str| json!({"number": number, "type": "gondola", "load_t": 60, "owner": owner, "work": [{"front": "front A11", "minutes": 90}]});
    let shift = &mut file["tasks"]["shift"];
    shift["arrivals"] = json!([{"train": "1", "at_min": 540, "track": "A2", "wagons": [wagon("a", "Ore"), wagon("b", "Ore"), wagon("c", "Own")]}]);
    shift["departures"] = json!([{"train": "2", "at_min": 840, "track": "A3"}]);
    file
}

fn small() -> Desk {
    Desk::of(small_file(1))
}

#[test]
fn dwell_and_charge_are_those_worked_by_hand() {
    let mut desk = small();
    desk.change(|shift| {
        for (from_h, price) in [(2.0, 100.0), (4.0, 250.0)] {
            let rate = shift.rates.push_mut(Rate::default());
            (rate.owner, rate.from_h, rate.price, rate.whole_from_min) = ("Ore".into(), from_h, price, 15.0);
        }
    });
    let timetable = desk.plan(0);
    assert_eq!(check(&desk.document, &timetable), 3);
    // Each stays from 09:00 to 14:00. Two are charged: 2 h free, 2 h at 100 and 1 h at 250.
    let figures = timetable.indicators();
    assert_eq!((figures.wagon_hours, figures.dwell_h, figures.charge), (15.0, 5.0, 900.0));
    assert_eq!((figures.double_operations, figures.working_fleet), (1.0, 1.25));

    // The train comes at 09:00, the wagons are placed at 09:40 and taken away at 12:00, and they leave at 14:20.
    // The locomotive clears the train's way at 12:05.
    for time_min in [540.0, 580.0, 720.0, 725.0, 860.0] {
        let timetable = desk.timetable();
        desk.edit(|editor| editor.report_item(&timetable, 0, timetable.site.midnight.after_min(time_min)));
    }
    let fact = desk.timetable();
    assert_eq!(fact.agenda(), []);
    let [before_h, cargo_h, after_h] = fact.indicators().elements_h;
    // 40 min, then 90 min, then 11:10 to 14:20. The 20 minutes count as a sixth hour, at 250.
    assert_eq!([before_h, cargo_h, after_h].map(|hours| (60.0 * hours).round()), [40.0, 90.0, 190.0]);
    assert_eq!(fact.indicators().charge, 1400.0);

    // The departure is corrected to 14:10, and the part hour is no longer charged.
    let departure = desk.document.journal.lines().next_back().unwrap().entry.id;
    desk.edit(|editor| editor.correct(departure, fact.site.midnight.after_min(850.0), "").map(drop));
    assert_eq!(desk.timetable().indicators().charge, 900.0);
}

#[test]
fn a_front_works_only_in_its_hours_and_what_is_not_done_is_named() {
    let mut desk = small();
    desk.change(|shift| shift.windows.push(Window::new(WindowKind::FrontHours, "front A11", 780.0, 1020.0)));
    let timetable = desk.plan(0);
    // 90 minutes from 13:00 miss the train of 14:00.
    assert_eq!(time_of_day(timetable.batches()[0].ended_s), "14:30");
    assert_eq!(timetable.carried_over(), [(Unfinished::NoTrain, vec![0, 1, 2])]);
    assert!(english().shift_troubles(&timetable, 0.0)[0].contains("Train 2"));
    assert_eq!(timetable.indicators().wagon_hours, 33.0);

    desk.change(|shift| shift.departures[0].most_late_min = 90.0);
    assert_eq!(check(&desk.document.clone(), &desk.plan(0)), 3);
}

#[test]
fn a_train_keeps_to_its_limits_and_to_the_order_of_its_blocks() {
    let mut file = small_file(1);
    for (wagon, bound_for) in ["South", "North", "South"].into_iter().enumerate() {
        file["tasks"]["shift"]["arrivals"][0]["wagons"][wagon]["work"][0]["bound_for"] = json!(bound_for);
    }
    let mut desk = Desk::of(file);
    let leaving = |desk: &mut Desk| {
        let timetable = desk.plan(0);
        check(&desk.document, &timetable);
        let run = timetable.items.iter().rev().find_map(|timed| timed.train()).unwrap();
        let mut bound: Vec<String> = run.wagons.iter().flat_map(|wagon| wagon.destination.clone()).collect();
        // The exit is at the left.
        if !run.at.0[0].is_forward() {
            bound.reverse();
        }
        bound.join(" ")
    };
    desk.change(|shift| shift.departures[0].blocks = vec!["North".into(), "South".into()]);
    assert_eq!(leaving(&mut desk), "North South South");
    desk.change(|shift| shift.departures[0].blocks.reverse());
    assert_eq!(leaving(&mut desk), "South South North");
    desk.change(|shift| shift.departures[0].max_length_m = Some(30.0));
    assert_eq!(leaving(&mut desk).split(' ').count(), 2);
}

#[test]
fn a_pinned_job_keeps_its_time_and_its_locomotive_and_a_passing_train_its_way() {
    let mut desk = Desk::of(small_file(2));
    desk.change(|shift| {
        shift.agenda.push(pinned_job("2", vec!["a".into(), "b".into(), "c".into()], "A11", 600.0));
        shift.windows.push_mut(Window::new(WindowKind::PassingTrain, "77", 590.0, 615.0)).track = "A1".into();
        shift.windows.push_mut(Window::new(WindowKind::Fuelling, "1", 1000.0, 1030.0)).track = "A6".into();
    });
    let timetable = desk.plan(4);
    assert_eq!(check(&desk.document, &timetable), 3);
    let (timed, job, _) = timetable.jobs().find(|(_, job, _)| job.pinned_min == Some(600.0)).unwrap();
    assert!(job.locomotive == "2" && (36_000.0..37_000.0).contains(&timed.start_s), "{}", timed.start_s);
    assert!(timetable.jobs().any(|(_, job, _)| job.locomotive == "1" && job.pinned_min == Some(1000.0)));
    assert_eq!((timetable.lost_trains().count(), timetable.indicators().late_min), (0, 0.0));
}

#[test]
fn what_if_changes_its_own_plan_alone() {
    let mut desk = small();
    desk.change(|shift| shift.departures[0].at_min = None);
    let (present, before) = (desk.plan(0).indicators(), desk.document.clone());
    let other =
        |question: WhatIf| planned(question.site(&desk.document, &desk.site(), at("20:00")).unwrap(), 0).indicators();
    // A third less of 90 minutes, for each of 3 wagons.
    let faster = other(WhatIf::FasterFront { front: "front A11".into(), percent: 100.0 / 3.0 });
    assert_near(present.wagon_hours - faster.wagon_hours, 1.5, 0.01);
    assert_eq!(other(WhatIf::ExtraTrain { like: 0, at_min: 700.0 }).left, 6);
    assert_eq!(other(WhatIf::ExtraLocomotive("1".into())).left, 3);
    assert_eq!(other(WhatIf::WithoutLocomotive("1".into())).wagon_hours, 33.0);
    assert_eq!(other(WhatIf::TrackClosed("A11".into())).left, 0);
    assert_eq!(desk.document, before);
}

#[test]
fn the_next_shift_starts_from_this_one_s_end() {
    let mut desk = small();
    desk.change(|shift| (shift.end_min, shift.departures[0].at_min) = (620.0, Some(740.0)));
    let first = desk.plan(0);
    let ended_s = first.batches()[0].ended_s;
    desk.edit(|editor| editor.report_as_planned(&first));
    let next = desk.timetable().next_shift();
    desk.change(|shift| *shift = next);
    let second = desk.plan(0);
    assert_eq!((second.site.start_s, second.site.end_s, desk.shift().arrivals.len()), (37_200.0, 45_600.0, 0));
    // The journal keeps whole minutes.
    assert_near(second.batches()[0].ended_s, ended_s, 60.0);
    // From 09:00 to 12:20.
    assert_near(second.indicators().dwell_h, 10.0 / 3.0, 1e-3);
}

#[test]
fn bad_rows_are_named() {
    let faults = |spoil: fn(&mut Shift)| {
        let mut desk = small();
        desk.change(spoil);
        let faults = Site::new(&desk.document, desk.router.clone(), at("20:00")).unwrap_err();
        faults.iter().map(|fault| english().shift_fault(fault).replace('\u{a0}', " ")).collect::<Vec<_>>().join("\n")
    };
    type Spoil = fn(&mut Shift);
    let cases: [(Spoil, &str); 4] = [
        (|shift| shift.work[1].front = "Mill".into(), "row 2: there is no front “Mill”"),
        (|shift| shift.arrivals[0].wagons[2].number = Some("a".into()), "row 1: wagon a"),
        (|shift| shift.departures[0].at_min = Some(100.0), "Departures, row 1: its time is before"),
        (|shift| shift.arrivals = vec![shift.arrivals[0].clone(); 201], "200"),
    ];
    let on_a_stub = faults(|shift| {
        shift.arrivals[0].wagons.iter_mut().for_each(|wagon| wagon.length_m = 60.0);
        shift.arrivals[0].track = "spare".into();
    });
    assert!(on_a_stub.contains("Arrivals, row 1: the train is 180 m"), "{on_a_stub}");
    for (spoil, wanted) in cases {
        assert!(faults(spoil).contains(wanted), "{}", faults(spoil));
    }
}

#[test]
fn the_sample_s_shift_is_sound_and_is_stored_and_printed_half_done() {
    let mut desk = Desk::new(Sample::Plant.document().unwrap());
    desk.change(|shift| shift.date = Some(at("00:00")));
    check(&desk.document.clone(), &desk.plan(0));
    for _ in 0..6 {
        let timetable = desk.timetable();
        let at = timetable.site.midnight.after_min(timetable.items[0].reported_s() / 60.0);
        desk.edit(|editor| editor.report_item(&timetable, 0, at));
    }
    let (folder, timetable) = (tempfile::tempdir().unwrap(), desk.plan(0));
    check(&desk.document, &timetable);
    for name in ["a.yard", "a.json"] {
        polureis_files::save(&desk.document, &folder.path().join(name)).unwrap();
        let opened = polureis_files::open(&folder.path().join(name), &Default::default()).unwrap().document;
        assert_eq!(opened.shift, desk.document.shift);
    }
    let drawn = timetable.marks();
    let svg = english().plan_graph(&timetable, &drawn, true).to_svg();
    assert!(["TEM2-5512", "TGM6-231", "3403", "Throat"].iter().all(|text| svg.contains(text)));
    for document in ShiftDocument::ALL {
        for &format in document.formats() {
            assert!(english().print_shift(&timetable, &drawn, document, format).unwrap().len() > 1000);
        }
    }
}

#[test]
fn a_failed_switch_holds_up_only_the_jobs_that_need_it() {
    let mut desk = Desk::new(Sample::Plant.document().unwrap());
    desk.change(|shift| shift.date = Some(at("00:00")));
    desk.plan(0);
    // It leads to tracks 2 and 3. The work at the fronts and the way from them to track 4 do not need it.
    desk.change(|shift| shift.windows.push(Window::new(WindowKind::SwitchClosed, "7", 520.0, 720.0)));
    let timetable = desk.plan(0);
    check(&desk.document, &timetable);
    let removals = timetable.batches().into_iter().filter_map(|batch| batch.removed_s);
    assert!(removals.filter(|removed_s| (31_200.0..43_200.0).contains(removed_s)).count() >= 3);
}

#[test]
fn a_locomotive_keeps_to_its_district_and_passes_wagons_on_outside_it() {
    let mut file = small_file(2);
    let in_district = |name: &str, district: &str| json!({"name": name, "district": district});
    file["tracks"] = json!([in_district("A2", "park"), in_district("A3", "park"), in_district("A11", "works")]);
    file["tasks"]["shift"]["locomotives"] =
        json!([{"name": "1", "districts": ["park"]}, {"name": "2", "districts": ["works"]}]);
    let mut desk = Desk::of(file);
    let timetable = desk.plan(0);
    assert_eq!(check(&desk.document, &timetable), 3);
    for (_, job, timed) in timetable.jobs() {
        let barred: &[&str] = if job.locomotive == "1" { &["A11"] } else { &["A2", "A3"] };
        let mut pieces = timed.half_trips().into_iter().flat_map(|timed| &timed.half_trip.path.0);
        assert!(pieces.all(|piece| !barred.contains(&timetable.site.yard().edge(piece.edge).id.as_str())), "{job:?}");
    }
}
