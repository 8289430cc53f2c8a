//! Signals, station limits, markers with operations, and a site's restrictions.

use std::sync::Arc;

use polureis_files::{Document, Sample};
use polureis_routing::{Barrier, Cause, Objective, Placement, Request, Timer};
use polureis_shunting::{Job, Move, Norm, PlanTrain, Step, StepError, Work, YardState};
use polureis_yard::{Ban, Drive, Marker, MarkerKind, Restrictions, SwitchPosition, TrackRecord};

use crate::planner::{FORK, scene};
use crate::plans::work_out;
use crate::rules::{push, quantities};
use crate::support::{assert_near, consist, router_of, stored};
use crate::wagon_work::{couple, failure, fork, go};

fn add_marker(document: &mut Document, kind: MarkerKind, edge: &str, at_m: f64) {
    Arc::make_mut(&mut document.layout).markers.push(Marker::new(kind, edge, at_m));
}

pub(crate) fn restrict(document: &mut Document, track: &str, change: impl FnOnce(&mut Restrictions)) {
    let mut record = TrackRecord::new(track);
    change(&mut record.restrictions);
    Arc::make_mut(&mut document.layout).tracks.push(record);
}

fn barrier(document: &Document) -> Option<Barrier> {
    let Some(StepError::Refused(refusal)) = failure(document) else { return None };
    let Cause::Blocked(barrier) = refusal.causes[0] else { return None };
    Some(barrier)
}

#[test]
fn a_reversal_clears_the_signal_that_lets_it_back_where_switches_are_interlocked() {
    let lengths_m = |signal: Option<(&str, f64, bool)>, drive: Drive| {
        let mut document = scene(FORK, "b 100 117", &[]);
        document.plan.steps = vec![go("c")];
        Arc::make_mut(&mut document.layout).settings.default_drive = drive;
        Arc::make_mut(&mut document.layout).settings.switchman_ahead = true;
        if let Some((edge, at_m, forward)) = signal {
            add_marker(&mut document, MarkerKind::Signal, edge, at_m);
            Arc::make_mut(&mut document.layout).markers[0].forward = forward;
        }
        work_out(&document).0.half_trips().map(|timed| timed.half_trip.path.length_m().round()).collect::<Vec<_>>()
    };
    // The tail is 117 m from switch 2, and the train is on track c 54 m beyond it.
    assert_eq!(lengths_m(None, Drive::Powered), [122.0, 59.0]);
    assert_eq!(lengths_m(Some(("x", 25.0, true)), Drive::Powered), [138.0, 75.0], "20 m off, and 1 m past it");
    assert_eq!(
        lengths_m(Some(("w", 270.0, true)), Drive::Powered),
        [193.0, 130.0],
        "30 m beyond switch 1, which is 45 m on"
    );
    assert_eq!(lengths_m(Some(("w", 270.0, false)), Drive::Powered), [122.0, 59.0], "it faces away");
    assert_eq!(lengths_m(Some(("w", 270.0, true)), Drive::Hand), [122.0, 59.0]);
}

#[test]
fn a_train_that_has_stopped_short_of_the_signal_still_goes_behind_it() {
    let mut document = scene(FORK, "a 100 117", &[]);
    add_marker(&mut document, MarkerKind::Signal, "w", 250.0);
    let mut short = Move::to("w");
    short.along_m = Some(263.0);
    document.plan.steps = vec![Step::Go(short), go("b")];
    let job = work_out(&document).0;
    // The tail stands 20 m past the switch, and the signal 50 m.
    assert_near(job.steps[1].travel.as_ref().unwrap().route.half_trips[0].half_trip.path.length_m(), 31.0, 1e-6);
}

#[test]
fn the_station_limit_is_passed_outwards_only_with_permission() {
    let mut document = fork(vec![couple("a"), go("b")]);
    add_marker(&mut document, MarkerKind::StationLimit, "w", 240.0);
    let job = work_out(&document).0;
    let permissions: Vec<_> = job.map.rows.iter().filter(|row| row.work == Work::Permission).collect();
    assert_eq!((permissions.len(), permissions[0].time_s, permissions[0].half_trip), (1, 120.0, 2));
}

#[test]
fn each_marker_has_its_operation_and_a_light_locomotive_is_not_weighed() {
    let minutes = |kind, own_min, is_light: bool| {
        let mut document = fork(if is_light { vec![push("b", 200.0)] } else { vec![couple("a"), push("b", 200.0)] });
        add_marker(&mut document, kind, "b", 150.0);
        Arc::make_mut(&mut document.layout).markers[0].operation_min = own_min;
        work_out(&document)
            .0
            .map
            .rows
            .iter()
            .filter(|row| row.work == Work::at(kind))
            .map(|row| row.time_s / 60.0)
            .sum::<f64>()
    };
    assert_eq!([minutes(MarkerKind::Scales, None, false), minutes(MarkerKind::Scales, None, true)], [1.5, 0.0]);
    assert_eq!([minutes(MarkerKind::Tippler, None, false), minutes(MarkerKind::Derailer, None, true)], [2.0, 0.5]);
    assert_eq!(minutes(MarkerKind::Operation, Some(7.0), true), 7.0);
}

#[test]
fn each_restriction_refuses_what_it_forbids() {
    let with = |change: fn(&mut Restrictions), last: Step| {
        let mut document = fork(vec![couple("a"), push("b", 100.0), last]);
        document.situation.standing[0].wagons[3].destination = Some("b".into());
        restrict(&mut document, "b", change);
        document
    };
    let (banned, leave) = (|ban| Some(StepError::Banned { track: "b".into(), ban }), |count| Step::Uncouple { count });
    assert_eq!(failure(&with(|rules| rules.no_standing = true, leave(1))), banned(Ban::Standing));
    assert_eq!(failure(&with(|rules| rules.only_bound_here = true, leave(1))), None);
    assert_eq!(failure(&with(|rules| rules.only_bound_here = true, leave(2))), banned(Ban::NotBoundHere));
    assert_eq!(
        failure(&with(|rules| rules.no_kicks = true, Step::Kick { to: Move::to("b"), count: 1 })),
        banned(Ban::Kicks)
    );
    assert_eq!(failure(&with(|rules| rules.locomotives = vec!["tem2".into()], leave(1))), None);
    let other_series = with(|rules| rules.locomotives = vec!["TGM4".into()], leave(1));
    assert!(matches!(barrier(&other_series), Some(Barrier::Restricted { ban: Ban::Locomotive, .. })));
    let mut with_a_tank = with(|rules| rules.no_dangerous_goods = true, leave(1));
    assert_eq!(failure(&with_a_tank), None);
    with_a_tank.situation.standing[0].wagons[0].dangerous = true;
    assert!(matches!(barrier(&with_a_tank), Some(Barrier::Restricted { ban: Ban::DangerousGoods, .. })));
    // 16 axles are beyond the table, where two shoes hold 10.
    let own_shoes = |count| {
        quantities(&work_out(&with(|rules| rules.axles_by_shoes = vec![4, 10], leave(count))).0, Work::LayShoes)
    };
    assert_eq!([1, 2, 4].map(own_shoes), [[1.0], [2.0], [4.0]]);
}

#[test]
fn no_route_throws_a_switch_that_is_locked_in_one_position() {
    let mut document = fork(vec![couple("a"), go("b")]);
    Arc::make_mut(&mut document.layout).nodes[0].fixed_position = Some(SwitchPosition::Straight);
    assert_eq!(work_out(&document).0.steps.len(), 1);
    assert!(matches!(barrier(&document), Some(Barrier::LockedSwitch { .. })));
}

#[test]
fn a_move_has_the_same_time_as_a_route_and_in_a_map() {
    let mut document = Sample::Plant.document().unwrap();
    document.situation.standing.clear();
    for work in [Work::Walk, Work::HandThrow] {
        let mut norm = Norm::default_for(work);
        norm.fixed_min = 0.2;
        document.norms.set(norm);
    }
    document.plan.train = Some(PlanTrain::new(consist(3, false), stored("t9 80 138.73")));
    let router = router_of(document.layout.clone());
    let (yard, mut compared) = (router.yard(), 0);
    let start = Arc::new(YardState::start(&document, yard).unwrap());
    let timer =
        Timer::new(yard, &start.consist, &document.driving).unwrap().with_times(document.norms.operation_times());
    for track in yard.tracks() {
        let train = Placement::new(start.train.body.clone());
        if let Ok(route) = router.best(&Request::new(&train, &start.conditions, track.id), &timer, Objective::Time, 0.0)
        {
            assert_near(start.apply(&go(&track.name), &document, &router).unwrap().time_s(), route.time_s(), 1e-6);
            compared += 1;
        }
    }
    assert!(compared > 12, "{compared}");
}

#[test]
fn a_longer_reserve_never_burns_more_under_a_conflict_coefficient() {
    let mut document = Sample::Station.document().unwrap();
    document.norms.conflict_coefficient = 2.0;
    let (router, mut earlier) = (router_of(document.layout.clone()), None::<Job>);
    let mut fuel_kg = Vec::new();
    for reserve_s in [0.0, 20.0, 60.0, 120.0, 300.0, 900.0] {
        document.plan.reserve_s = reserve_s;
        earlier = Job::rework(&document, &router, earlier.as_ref());
        fuel_kg.push(earlier.as_ref().unwrap().map.totals().fuel_kg);
    }
    assert!(fuel_kg.is_sorted_by(|one, next| next <= one) && fuel_kg[5] < fuel_kg[0], "{fuel_kg:?}");
}
