//! Whether a train can get from one door to another, and what that takes. The router is asked only once for each.

use polureis_routing::{Objective, Placement, Request, Timer};
use polureis_yard::{Conditions, Consist, Lead, Stretch, Wagon};
use rustc_hash::FxHashMap;

use crate::model::{Door, Model, START};

/// Trains are first tried at the next multiple of this, so that most lengths share an answer.
const LENGTH_CLASS_M: f64 = 56.0;
/// An occupied row is blocked from this far inside its ends, so that a train can still come up to it.
const INSET_M: f64 = 0.1;

#[derive(Clone, Copy)]
pub(crate) struct Leg {
    pub time_s: f64,
    pub fuel_kg: f64,
    /// The rows that it runs on, one bit each. They must be empty.
    uses: u64,
}

#[derive(Default)]
pub(crate) struct Legs {
    /// By the two doors, the wagons' length in centimetres and the blocked rows.
    known: FxHashMap<(Door, Door, u32, u64), Option<Leg>>,
    /// From this length of wagons on, the rules have refused a leg that seemed possible.
    banned_m: FxHashMap<(Door, Door), f64>,
    carried_m: FxHashMap<Door, f64>,
}

/// A row from a door inwards.
pub(crate) fn inward(model: &Model, door: Door) -> Stretch {
    let part = &model.row(door).part;
    if door.is_multiple_of(2) { part.clone() } else { part.reversed() }
}

impl Legs {
    pub(crate) fn ban(&mut self, from: Door, to: Door, wagons_m: f64) {
        self.banned_m.insert((from, to), wagons_m - 0.01);
    }

    pub(crate) fn has_bans(&self) -> bool {
        !self.banned_m.is_empty()
    }

    /// `occupied` has a bit for each row with wagons.
    pub(crate) fn between(&mut self, model: &Model, from: Door, to: Door, wagons_m: f64, occupied: u64) -> Option<Leg> {
        if self.has_bans() && self.banned_m.get(&(from, to)).is_some_and(|&banned_m| wagons_m >= banned_m) {
            return None;
        }
        let class_m = (wagons_m / LENGTH_CLASS_M).ceil() * LENGTH_CLASS_M;
        self.exactly(model, from, to, class_m, occupied).or_else(|| self.exactly(model, from, to, wagons_m, occupied))
    }

    /// Blocks only the rows that get in the way, so that an answer serves many states.
    fn exactly(&mut self, model: &Model, from: Door, to: Door, wagons_m: f64, occupied: u64) -> Option<Leg> {
        let mut blocked = 0;
        loop {
            let key = (from, to, if from == START { 0 } else { (wagons_m * 100.0).round() as u32 }, blocked);
            let leg = (*self.known.entry(key).or_insert_with(|| find(model, from, to, wagons_m, blocked)))?;
            if leg.uses & occupied & !blocked == 0 {
                return Some(leg);
            }
            blocked |= leg.uses & occupied;
        }
    }

    /// The longest train of wagons that can leave a door for any other row, to a metre; no less than any that can.
    pub(crate) fn carried_m(&mut self, model: &Model, from: Door) -> f64 {
        if let Some(&known_m) = self.carried_m.get(&from) {
            return known_m;
        }
        let all_m: f64 = crate::model::runs(&model.first_state).map(|run| model.length_m(run)).sum();
        let mut goes = |wagons_m| {
            let mut doors = model.doors().filter(|to| to / 2 != from / 2);
            doors.any(|to| self.exactly(model, from, to, wagons_m, 1 << (from / 2)).is_some())
        };
        let (mut short_m, mut long_m) = (if goes(all_m) { all_m } else { 0.0 }, all_m + 0.5);
        while long_m - short_m > 1.0 {
            let middle_m = short_m.midpoint(long_m);
            *(if goes(middle_m) { &mut short_m } else { &mut long_m }) = middle_m;
        }
        self.carried_m.insert(from, long_m);
        long_m
    }
}

/// A train that stands as far out as it can at a door, from its last wagon to its locomotive.
fn body_at(model: &Model, door: Door, train_m: f64) -> Option<Stretch> {
    let row = inward(model, door);
    let mut body = row.cut(0.0, train_m.min(row.length_m() - 3.0 * INSET_M)).reversed();
    while body.length_m() < train_m - 0.002 {
        let last = *body.0.last()?;
        let mut next = model.yard.whole(last.direction());
        next.from_m = last.to_m;
        if next.length_m() < 0.002 {
            next = model.yard.whole(model.yard.onward(last.direction()).first()?.onto);
        }
        body.push(next);
    }
    Some(body.cut(0.0, train_m))
}

fn find(model: &Model, from: Door, to: Door, wagons_m: f64, blocked: u64) -> Option<Leg> {
    if from == START {
        let made = crate::realise::approach(model, to).ok()?;
        let (time_s, fuel_kg) =
            made.travel.map_or((0.0, 0.0), |travel| (travel.route.time_s(), travel.route.fuel_kg()));
        return Some(Leg { time_s, fuel_kg, uses: 0 });
    }
    let (start, count) = (&model.start, (wagons_m / 14.0).ceil());
    let wagon = Wagon::new(wagons_m / count, 4, (model.tonnes_per_m * wagons_m / count).max(0.1), 0.0);
    let consist = Consist::new(start.consist.locomotive.clone(), vec![wagon; count as usize], start.consist.air_brakes);
    let mut train = Placement::new(body_at(model, from, consist.length_m())?);
    train.last_lead = Some(Lead::Wagons);
    let inside = |row: usize| {
        let is_own = row == usize::from(from / 2);
        let part = if is_own { inward(model, from) } else { model.rows[row].part.clone() };
        let taken_m = if is_own { consist.length_m().min(part.length_m() - 3.0 * INSET_M) } else { 0.0 };
        part.cut(taken_m + INSET_M, part.length_m() - INSET_M)
    };
    let insides: Vec<Stretch> = (0..model.rows.len()).map(inside).collect();
    let mut conditions: Conditions = start.conditions.clone();
    let walls = insides.iter().enumerate().filter(|(row, _)| blocked >> row & 1 == 1).map(|(_, inside)| inside);
    conditions.standing = model.fixed.iter().chain(walls).cloned().collect();

    let entry = inward(model, to).0[0];
    let stops = [(entry.direction(), entry.from_m)];
    let mut request = Request::new(&train, &conditions, model.row(to).track);
    (request.lead, request.stops, request.closes_up) = ((count > 0.0).then_some(Lead::Wagons), &stops, true);
    let timer = Timer::new(model.yard, &consist, &model.document.driving).ok()?;
    let timer = timer.with_times(model.document.norms.operation_times());
    let timed = model.router.best(&request, &timer, Objective::Distance, 0.0).ok()?;
    let is_used = |inside: &Stretch| timed.route.half_trips.iter().any(|half_trip| half_trip.path.overlaps(inside));
    let uses = insides.iter().enumerate().filter(|(_, inside)| is_used(inside)).map(|(row, _)| 1 << row).sum();
    Some(Leg { time_s: timed.time_s(), fuel_kg: timed.fuel_kg(), uses })
}
