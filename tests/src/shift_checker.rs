//! Checks a shift's timetable by who is where when. It shares no code with the timetable's own holds.

use std::collections::BTreeMap;

use polureis_shift::{Timed, TimedJob, Timetable, TrainKind};
use polureis_shunting::shift::WindowKind;
use polureis_shunting::{Document, Work};
use polureis_yard::{Piece, Stretch, Wagon, Yard};

const SLACK_S: f64 = 0.01;
const SLACK_M: f64 = 0.05;

/// A vehicle, or a train, on some track for a time.
struct Presence {
    owner: String,
    ground: Vec<Piece>,
    from_s: f64,
    to_s: f64,
    is_moving: bool,
}

fn shared_m(one: &Piece, other: &Piece) -> f64 {
    let ((low_m, high_m), (from_m, to_m)) = (one.span_m(), other.span_m());
    if one.edge == other.edge { high_m.min(to_m) - low_m.max(from_m) } else { -1.0 }
}

fn overlap(one: &[Piece], other: &[Piece]) -> bool {
    one.iter().any(|piece| other.iter().any(|other| shared_m(piece, other) > SLACK_M))
}

/// Each turnout whose fouling zone some ground reaches into, with the leg.
fn zones<'y>(yard: &'y Yard, ground: &[Piece]) -> Vec<(&'y str, &'y str)> {
    let mut zones = Vec::new();
    for piece in ground {
        let (edge, (low_m, high_m)) = (yard.edge(piece.edge), piece.span_m());
        for (node, away_m) in [(&edge.from, low_m), (&edge.to, edge.length_m - high_m)] {
            let node = yard.node(yard.find_node(node).unwrap());
            if node.b.len() == 2 && node.b.contains(&edge.id) && away_m < node.fouling_m.unwrap() - SLACK_M {
                zones.push((node.id.as_str(), edge.id.as_str()));
            }
        }
    }
    zones
}

/// What a wagon does, in order of time.
#[derive(Debug)]
enum Turn {
    Stands(Stretch),
    Taken,
    Leaves,
}

struct Checker<'a> {
    timetable: &'a Timetable,
    yard: &'a Yard,
    presences: Vec<Presence>,
    lives: BTreeMap<String, Vec<(f64, Turn)>>,
}

impl Checker<'_> {
    fn note(&mut self, wagon: &Wagon, at_s: f64, turn: Turn) {
        self.lives.entry(self.timetable.site.itinerary(wagon).key.clone()).or_default().push((at_s, turn));
    }

    /// Notes where each of `only` stands among the wagons of a stretch.
    fn put_down(&mut self, at: &Stretch, wagons: &[Wagon], only: &[Wagon], at_s: f64) {
        let mut from_m = 0.0;
        for wagon in wagons {
            if only.iter().any(|it| it.id == wagon.id) {
                self.note(wagon, at_s, Turn::Stands(at.cut(from_m, from_m + wagon.length_m)));
            }
            from_m += wagon.length_m;
        }
    }

    fn stand(&mut self, owner: &str, at: &Stretch, from_s: f64, to_s: f64) {
        self.presences.push(Presence { owner: owner.to_owned(), ground: at.0.clone(), from_s, to_s, is_moving: false });
    }

    /// `last` is where the locomotive stands, and since when.
    fn follow_job(&mut self, job: &TimedJob, last: &mut (Stretch, f64)) {
        let (owner, half_trips) = (self.timetable.site.engines[job.engine].name.clone(), job.half_trips());
        for (row, &start_s) in job.rows.iter().zip(&job.starts_s) {
            assert!(start_s > last.1 - SLACK_S, "{owner} does two things at once at {start_s}");
            assert!(overlap(&last.0.0, &row.scene.train.body.0), "{owner} jumps at {start_s}");
            let end_s = start_s + row.time_s;
            self.stand(&owner, &last.0, last.1, start_s);
            *last = (row.scene.train.body.clone(), end_s);
            if row.work == Work::HalfTrip {
                let half_trip = &half_trips[row.half_trip].half_trip;
                let swept = half_trip.body.followed_by(&half_trip.path);
                last.0 = swept.cut(half_trip.path.length_m(), f64::INFINITY);
                self.presences.push(Presence {
                    owner: owner.clone(),
                    ground: swept.0,
                    from_s: start_s,
                    to_s: end_s,
                    is_moving: true,
                });
                row.scene.consist.wagons.iter().for_each(|wagon| self.check_may_move(wagon, start_s));
                continue;
            }
            self.stand(&owner, &last.0, start_s, end_s);
            if row.work == Work::Couple {
                row.wagons.iter().for_each(|wagon| self.note(wagon, start_s, Turn::Taken));
            } else if row.work == Work::Uncouple {
                let mut groups = row.scene.groups.iter().zip(&row.scene.conditions.standing);
                let (group, at) =
                    groups.find(|(group, _)| group.wagons.iter().any(|it| it.id == row.wagons[0].id)).unwrap();
                self.put_down(at, &group.wagons, &row.wagons, end_s);
            }
        }
        last.0 = job.steps.last().unwrap().after.train.body.clone();
    }

    fn check_may_move(&self, wagon: &Wagon, at_s: f64) {
        let visits = &self.timetable.course(wagon.id.0 as usize - 1).visits;
        let is_worked = visits
            .iter()
            .any(|visit| !visit.is_reported && visit.begun_s < at_s - SLACK_S && visit.ended_s > at_s + SLACK_S);
        assert!(!is_worked, "{:?} is moved under cargo work at {at_s}", wagon.number);
    }

    fn follow_train(&mut self, timed: &Timed) {
        let (site, Some(run)) = (&self.timetable.site, timed.train()) else { return };
        let train = &site.trains[run.train];
        assert!(run.at_s > train.due_s.unwrap_or(0.0) - SLACK_S, "{} runs before its time", train.name);
        assert!(run.at.0.iter().all(|piece| self.yard.track_of(piece.edge) == Some(train.track)));
        if train.kind == TrainKind::Arrival {
            self.put_down(&run.at, &run.wagons, &run.wagons, run.at_s);
        } else {
            run.wagons.iter().for_each(|wagon| self.note(wagon, run.at_s, Turn::Leaves));
        }
        // Every way out ends on the track at its exit.
        let ends = run.exits.iter().map(|&exit| self.yard.find_edge(&self.yard.node(exit).a[0]).unwrap());
        let ends = ends.map(|edge| Piece { edge, from_m: 0.0, to_m: self.yard.length_m(edge) });
        let useful = self.yard.track(train.track).useful.iter().filter(|_| train.kind == TrainKind::Arrival);
        let ground = ends.chain(useful.chain([&run.at]).flat_map(|part| part.0.clone())).collect();
        let from_s =
            if train.kind == TrainKind::Arrival { timed.start_s.min(run.at_s - 3.0 * SLACK_S) } else { timed.start_s };
        self.presences.push(Presence { owner: train.name.clone(), ground, from_s, to_s: timed.end_s, is_moving: true });
    }

    /// Returns each wagon's time of leaving.
    fn check_lives(&mut self) -> BTreeMap<String, f64> {
        let mut left_s = BTreeMap::new();
        for (key, mut life) in std::mem::take(&mut self.lives) {
            life.sort_by(|one, other| one.0.total_cmp(&other.0));
            for (place, (at_s, turn)) in life.iter().enumerate() {
                let next = life.get(place + 1);
                match (turn, next.map(|next| &next.1)) {
                    (Turn::Stands(at), None | Some(Turn::Taken | Turn::Leaves)) => {
                        self.stand("", at, *at_s, next.map_or(f64::INFINITY, |next| next.0))
                    }
                    (Turn::Taken, None | Some(Turn::Stands(_))) => {}
                    (Turn::Leaves, None) => drop(left_s.insert(key.clone(), *at_s)),
                    _ => panic!("{key} cannot do this: {life:?}"),
                }
            }
            self.check_work(&key, &life);
        }
        left_s
    }

    /// Each operation is at its front, from its start to its end, and all are over when the wagon leaves.
    fn check_work(&self, key: &str, life: &[(f64, Turn)]) {
        let site = &self.timetable.site;
        let wagon = site.wagon_called(key).unwrap();
        let (operations, visits) = (&site.wagons[wagon].operations, &self.timetable.course(wagon).visits);
        for (operation, visit) in operations.iter().zip(visits).filter(|(_, visit)| !visit.is_reported) {
            let front = &self.yard.fronts()[operation.front];
            let usual_min = if operation.unloads { front.times.unload_min } else { front.times.load_min };
            assert!(
                visit.ended_s - visit.begun_s > 60.0 * operation.minutes.unwrap_or(usual_min) - SLACK_S,
                "{key} is worked too fast"
            );
            let then = life.iter().rfind(|turn| turn.0 < visit.ended_s - SLACK_S).unwrap();
            let is_there = matches!(&then.1, Turn::Stands(at) if overlap(&at.0, &front.at.0));
            assert!(
                is_there && then.0 < visit.begun_s + SLACK_S,
                "{key} is not at {} for its work: {life:?}",
                front.name
            );
        }
        if let Some((left_s, Turn::Leaves)) = life.last() {
            assert!(
                visits.len() == operations.len() && visits.iter().all(|visit| visit.ended_s < left_s + SLACK_S),
                "{key} leaves too soon"
            );
        }
    }

    fn check_conflicts(&self) {
        for moving in self.presences.iter().filter(|presence| presence.is_moving) {
            let own_zones = zones(self.yard, &moving.ground);
            let is_meanwhile = |from_s: f64, to_s: f64| to_s.min(moving.to_s) - from_s.max(moving.from_s) > SLACK_S;
            for other in self
                .presences
                .iter()
                .filter(|other| other.owner != moving.owner && is_meanwhile(other.from_s, other.to_s))
            {
                let is_foul = zones(self.yard, &other.ground)
                    .iter()
                    .any(|zone| own_zones.iter().any(|own| own.0 == zone.0 && own.1 != zone.1));
                assert!(
                    !is_foul && !overlap(&moving.ground, &other.ground),
                    "{} runs into “{}” at {}",
                    moving.owner,
                    other.owner,
                    moving.from_s
                );
            }
            for window in self
                .timetable
                .site
                .shift
                .windows
                .iter()
                .filter(|window| is_meanwhile(60.0 * window.from_min, 60.0 * window.to_min))
            {
                let is_on_it = |piece: &Piece| self.yard.edge(piece.edge).track.as_ref() == Some(&window.subject);
                let is_at_it = |piece: &Piece| {
                    let (edge, (low_m, high_m)) = (self.yard.edge(piece.edge), piece.span_m());
                    edge.from == window.subject && low_m < SLACK_M
                        || edge.to == window.subject && high_m > edge.length_m - SLACK_M
                };
                let is_barred = match window.kind {
                    WindowKind::SwitchClosed => moving.ground.iter().any(is_at_it),
                    WindowKind::TrackClosed => moving.ground.iter().any(is_on_it),
                    WindowKind::LocomotiveOut | WindowKind::CrewChange => moving.owner == window.subject,
                    _ => false,
                };
                assert!(!is_barred, "{} moves at {} in spite of {window:?}", moving.owner, moving.from_s);
            }
        }
    }
}

/// Panics at a conflict, at a wagon that is lost or leaves unworked, and at a plan that stops short. Returns how many leave.
pub(crate) fn check(document: &Document, timetable: &Timetable) -> usize {
    assert_eq!(timetable.failure, None);
    let (site, yard) = (&timetable.site, timetable.site.yard());
    let mut checker = Checker { timetable, yard, presences: Vec::new(), lives: BTreeMap::new() };
    let mut engines = vec![(Stretch::default(), f64::NEG_INFINITY); site.engines.len()];
    for cut in document.cuts(yard) {
        let own =
            |wagon: &&Wagon| site.wagons[site.wagon_called(&polureis_shift::wagon_key(wagon)).unwrap()].wagon.clone();
        let wagons: Vec<Wagon> = cut.wagons.iter().map(own).collect();
        match cut.locomotive {
            Some(locomotive) => engines[site.engine_called(locomotive.number.as_ref().unwrap()).unwrap()].0 = cut.at,
            None => checker.put_down(&cut.at, &wagons, &wagons, f64::NEG_INFINITY),
        }
    }
    for timed in &timetable.items {
        assert!(timed.start_s > site.now_s - SLACK_S || timed.item.began_min.is_some(), "an item starts in the past");
        match timed.job() {
            Some((_, job)) => checker.follow_job(job, &mut engines[job.engine]),
            None => checker.follow_train(timed),
        }
    }
    for (engine, (at, from_s)) in site.engines.iter().zip(&engines) {
        checker.stand(&engine.name, at, *from_s, f64::INFINITY);
    }
    let left_s = checker.check_lives();
    checker.check_conflicts();
    let staying: usize = timetable.carried_over().iter().map(|(_, wagons)| wagons.len()).sum();
    let ahead = site.wagons.iter().filter(|wagon| wagon.is_local && site.wagon_called(&wagon.key).is_some());
    assert_eq!(left_s.len() + staying, ahead.count(), "a wagon neither leaves nor is named as carried over");
    left_s.len()
}
