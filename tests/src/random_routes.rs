//! Properties of routes on seeded random yards.

use std::cell::Cell;

use polureis_routing::{Objective, Placement, Request, Router, TimedRoute, Timer};
use polureis_traction::Driving;
use polureis_yard::{Consist, Layout, Marker, MarkerKind, Node, NodeKind, Piece, Point, Stretch, Yard};
use proptest::prelude::{Rng, RngExt};

use crate::brute_force::least_distance_m;
use crate::every_route::Listing;
use crate::random_yards::{Case, random_case, random_layout, seeded};
use crate::replay::replay;
use crate::support::{assert_near, consist, english, router_of};

/// Calls `check` on a case for each seed that gives one, and returns how many it said were of interest.
fn for_cases(seeds: u64, check: impl Fn(u64, &Router, &Case) -> bool) -> usize {
    let of_interest = |&seed: &u64| {
        let mut rng = seeded(seed);
        let router = router_of(random_layout(&mut rng));
        (0..5).find_map(|_| random_case(&mut rng, router.yard())).is_some_and(|case| check(seed, &router, &case))
    };
    (0..seeds).filter(of_interest).count()
}

fn with_request<T>(case: &Case, ask: impl FnOnce(&Request) -> T) -> T {
    let train = Placement::new(case.body.clone());
    let mut request = Request::new(&train, &case.conditions, case.track);
    request.lead = case.lead;
    ask(&request)
}

fn train_for(case: &Case) -> Consist {
    consist(((case.body.length_m() - 17.0) / 14.0) as usize, true)
}

fn best(router: &Router, case: &Case, objective: Objective, reserve_s: f64) -> Option<TimedRoute> {
    let consist = train_for(case);
    let timer = Timer::new(router.yard(), &consist, &Driving::default()).unwrap();
    with_request(case, |request| router.best(request, &timer, objective, reserve_s).ok())
}

#[test]
fn the_shortest_route_can_be_driven_and_no_sequence_of_moves_beats_it() {
    let with_reversals = for_cases(4000, |seed, router, case| {
        let least_m = least_distance_m(router.yard(), case);
        with_request(case, |request| match router.shortest(request) {
            Ok(route) => {
                replay(router.yard(), request, &route.half_trips);
                let distance_m = route.distance_m();
                assert!(
                    distance_m <= least_m.unwrap_or(f64::INFINITY) + 1e-6,
                    "seed {seed}: {distance_m}, {least_m:?}"
                );
                route.reversals() > 1 && least_m.is_some()
            }
            Err(refusal) => {
                assert_eq!(least_m, None, "seed {seed}: {}", english().refusal(router.yard(), &refusal));
                false
            }
        })
    });
    assert!(with_reversals > 100, "only {with_reversals} cases have two reversals");
}

#[test]
fn every_candidate_can_be_driven_with_its_stops_and_the_best_comes_first() {
    let with_a_choice = for_cases(800, |_, router, case| {
        let consist = train_for(case);
        let timer = Timer::new(router.yard(), &consist, &Driving::default()).unwrap();
        with_request(case, |request| {
            let Ok(shortest) = router.shortest(request) else { return false };
            let candidates = router.candidates(request, &timer, Objective::Time).unwrap();
            for timed in &candidates {
                replay(router.yard(), request, &timed.route.half_trips);
                replay(router.yard(), request, timed.half_trips.iter().map(|timed| &timed.half_trip));
            }
            assert!(candidates.is_sorted_by_key(TimedRoute::time_s));
            assert!(candidates.iter().any(|timed| timed.route == shortest));
            candidates.len() > 1
        })
    });
    assert!(with_a_choice > 50, "only {with_a_choice} cases have a choice");
}

/// The same yard with a gate or a level crossing on some edges.
fn with_markers(router: &Router, rng: &mut impl Rng) -> Router {
    let mut layout = Layout::clone(router.yard().layout());
    for edge in &layout.edges {
        let kind = [MarkerKind::Gate, MarkerKind::LevelCrossing].get(rng.random_range(0..12));
        layout.markers.extend(kind.map(|&kind| Marker::new(kind, &edge.id, rng.random_range(0.0..edge.length_m))));
    }
    router_of(layout)
}

#[test]
fn no_route_beats_the_bound_and_the_fastest_is_mostly_proved() {
    let (proved, faster) = (Cell::new(0), Cell::new(0));
    let with_a_choice = for_cases(800, |seed, router, case| {
        let router = with_markers(router, &mut seeded(seed));
        let Some(fastest) = best(&router, case, Objective::Time, 0.0).filter(|timed| timed.time_s() > 0.0) else {
            return false;
        };
        let shortest_s = best(&router, case, Objective::Distance, 0.0).unwrap().time_s();
        let (time_s, bound_s) = (fastest.time_s(), fastest.time_bound_s.unwrap());
        assert!(bound_s <= time_s && time_s <= shortest_s, "seed {seed}: {bound_s}, {time_s}, {shortest_s}");
        let consist = train_for(case);
        let timer = Timer::new(router.yard(), &consist, &Driving::default()).unwrap();
        let every = Listing::of(router.yard(), case, &timer, &fastest.route, time_s);
        assert!(bound_s <= every.least_s + 1e-3, "seed {seed}: {bound_s} is above {}", every.least_s);
        assert!(time_s <= every.least_s + 1e-3 || !every.is_complete(), "seed {seed}: {time_s}, {}", every.least_s);
        let has_choice = every.is_complete() && every.routes > 1 && every.least_s < time_s + 1e-3;
        proved.set(proved.get() + usize::from(has_choice && fastest.time_gap_s() == Some(0.0)));
        faster.set(faster.get() + usize::from(time_s < shortest_s));
        has_choice
    });
    assert!(with_a_choice > 80 && faster.get() > 10, "{with_a_choice} have a choice, {faster:?} beat the shortest");
    assert!(proved.get() * 10 > with_a_choice * 8, "only {proved:?} of {with_a_choice} are proved");
}

#[test]
fn the_reach_has_a_time_for_just_the_tracks_that_have_candidates() {
    let (same, routed) = (Cell::new(0), Cell::new(0));
    let with_both = for_cases(300, |seed, router, case| {
        // Without the wagons' brakes, some routes fail the traction calculation.
        let consist = consist(train_for(case).wagons.len(), seed % 2 == 0);
        let timer = Timer::new(router.yard(), &consist, &Driving::default()).unwrap();
        let train = Placement::new(case.body.clone());
        let reach = router.reach(&train, &case.conditions, &timer);
        assert_eq!(reach.len(), router.yard().tracks().len());
        for (track, &time_s) in router.yard().tracks().iter().zip(&reach) {
            let found = router.candidates(&Request::new(&train, &case.conditions, track.id), &timer, Objective::Time);
            assert_eq!(time_s.is_some(), found.is_ok(), "seed {seed}, track {}", track.name);
            if let Some((time_s, found)) = time_s.zip(found.ok()) {
                routed.set(routed.get() + 1);
                same.set(same.get() + usize::from((time_s - found[0].time_s()).abs() < 1e-3));
            }
        }
        reach.contains(&None) && reach.iter().any(Option::is_some)
    });
    assert!(with_both > 50, "only {with_both} cases have tracks of both kinds");
    assert!(same.get() * 10 > routed.get() * 9, "only {same:?} of {routed:?} times are the best candidate's");
}

/// Cuts every edge in two at a joint, turning the second half round. Returns where each was cut.
fn split_every_edge(layout: &mut Layout, rng: &mut impl Rng) -> Vec<f64> {
    let edges = 0..layout.edges.len();
    let split = |index: usize| {
        let first = &mut layout.edges[index];
        let at_m = (first.length_m * rng.random_range(0.1..0.9) * 8.0).round() / 8.0;
        let mut joint = Node::new(format!("j{index}"), NodeKind::Joint, Point::default());
        let mut second = first.clone();
        (second.id, second.from, second.to) = (format!("{}'", first.id), first.to.clone(), joint.id.clone());
        (second.length_m, second.gradient_permille) = (first.length_m - at_m, first.gradient_permille.map(|up| -up));
        (first.to, first.length_m) = (joint.id.clone(), at_m);
        (joint.a, joint.b) = (vec![first.id.clone()], vec![second.id.clone()]);
        let Node { a, b, .. } = layout.nodes.iter_mut().find(|node| node.id == second.from).unwrap();
        a.iter_mut().chain(b).find(|id| **id == first.id).unwrap().clone_from(&second.id);
        layout.edges.push(second);
        layout.nodes.push(joint);
        at_m
    };
    edges.map(split).collect()
}

fn moved(case: &Case, old: &Yard, new: &Yard, cuts_m: &[f64]) -> Case {
    let halves = |edge| ["", "'"].map(|mark| new.find_edge(&format!("{}{mark}", old.edge(edge).id)).unwrap());
    let stretch = |stretch: &Stretch| {
        let pieces = stretch.0.iter().flat_map(|piece| {
            let ([first, second], at_m) = (halves(piece.edge), cuts_m[piece.edge.index()]);
            let whole = Stretch(vec![
                Piece { edge: first, from_m: 0.0, to_m: at_m },
                Piece { edge: second, from_m: old.length_m(piece.edge) - at_m, to_m: 0.0 },
            ]);
            let part = whole.cut(piece.span_m().0, piece.span_m().1);
            if piece.is_forward() { part.0 } else { part.reversed().0 }
        });
        Stretch(pieces.collect())
    };
    let mut conditions = case.conditions.clone();
    conditions.standing = case.conditions.standing.iter().map(stretch).collect();
    conditions.closed_edges = case.conditions.closed_edges.iter().flat_map(|&edge| halves(edge)).collect();
    let track = new.find_track(&old.track(case.track).name).unwrap();
    Case { body: stretch(&case.body), conditions, track, lead: case.lead }
}

#[test]
fn splitting_edges_at_joints_changes_no_answer() {
    let routed = for_cases(800, |seed, router, case| {
        let mut layout = Layout::clone(router.yard().layout());
        let cuts_m = split_every_edge(&mut layout, &mut seeded(seed));
        let split = router_of(layout);
        let split_case = moved(case, router.yard(), split.yard(), &cuts_m);
        let distance_m =
            |router: &Router, case| with_request(case, |ask| router.shortest(ask).map(|way| way.distance_m()).ok());
        assert_eq!(distance_m(router, case), distance_m(&split, &split_case), "seed {seed}");
        let timed = best(router, case, Objective::Time, 0.0).zip(best(&split, &split_case, Objective::Time, 0.0));
        timed.is_some_and(|(whole, split)| {
            assert!(
                (whole.time_s() - split.time_s()).abs() < 1e-3,
                "seed {seed}: {} {}",
                whole.time_s(),
                split.time_s()
            );
            assert_near(split.fuel_kg(), whole.fuel_kg(), 1e-5);
            true
        })
    });
    assert!(routed > 200, "only {routed} cases have a route");
}

#[test]
fn a_longer_reserve_never_burns_more_fuel_and_is_never_overrun() {
    let saving = for_cases(50, |seed, router, case| {
        [Objective::Time, Objective::Fuel].into_iter().all(|objective| {
            let Some(fastest) = best(router, case, objective, 0.0) else { return false };
            let mut fuel_kg = fastest.fuel_kg();
            for reserve_s in [1.0, 8.0, 30.0, 300.0] {
                let eased = best(router, case, objective, reserve_s).unwrap();
                assert!(eased.fuel_kg() <= fuel_kg + 1e-9, "seed {seed}, {reserve_s} s");
                assert!(objective == Objective::Fuel || eased.time_s() <= fastest.time_s() + reserve_s + 1e-6);
                fuel_kg = eased.fuel_kg();
            }
            fuel_kg < fastest.fuel_kg()
        })
    });
    assert!(saving > 10, "only {saving} cases save fuel");
}
