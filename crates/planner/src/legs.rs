//! Whether a train can get from one track end to another, and what that takes. The router is asked only once for each.

use polureis_routing::{Cause, Objective, Placement, Refusal, Request, Timer};
use polureis_shunting::StepError;
use polureis_yard::{Consist, EPSILON_M, Lead, Stretch, Wagon};
use rustc_hash::FxHashMap;

use crate::model::{Model, START, TrackEnd, row_of};
use crate::realise::PlanDraft;

/// Trains are first tried at the next multiple of this, so that most lengths share an answer.
const LENGTH_CLASS_M: f64 = 56.0;
/// An occupied row is blocked from this far inside its ends, so that a train can still come up to it.
const INSET_M: f64 = 0.1;
const STAND_IN_WAGON_M: f64 = 14.0;

/// A run from track end to track end.
#[derive(Clone, Copy, Default)]
pub(crate) struct Leg {
    pub time_s: f64,
    pub fuel_kg: f64,
    /// The rows that it runs on, one bit each. They must be empty.
    uses: u64,
}

/// What is known of the way between two track ends. Where a train cannot go, no longer one can.
#[derive(Default)]
struct Way {
    by_class: Vec<Option<Leg>>,
    /// The longest train that is known to pass, in the class that does not pass whole.
    longest: Option<(f64, Leg)>,
    refused_m: Option<f64>,
}

pub(crate) struct Legs {
    /// By the two track ends and the blocked rows.
    ways: FxHashMap<(TrackEnd, TrackEnd, u64), Way>,
    /// From this length of wagons on, the rules have refused a leg that seemed possible.
    /// By the two track ends, and whether wagons are left behind at the first.
    banned_m: FxHashMap<(TrackEnd, TrackEnd, bool), f64>,
    t_per_m: f64,
    /// A train was refused for a mass that it may not have had, so no search is complete.
    pub is_rough: bool,
    /// Wagons on the rows are taken to be in nobody's way, so that no leg which can be driven is missed.
    pub is_hopeful: bool,
}

pub(crate) fn is_too_heavy(error: &StepError) -> bool {
    matches!(error, StepError::Refused(why) if matches!(why.causes[..], [Cause::Traction { .. }]))
}

fn ban_key(from: TrackEnd, to: TrackEnd, occupied: u64) -> (TrackEnd, TrackEnd, bool) {
    (from, to, from != START && occupied >> row_of(from) & 1 == 1)
}

impl Legs {
    pub(crate) fn new(t_per_m: f64) -> Self {
        Self { ways: FxHashMap::default(), banned_m: FxHashMap::default(), t_per_m, is_rough: false, is_hopeful: false }
    }

    pub(crate) fn ban(&mut self, from: TrackEnd, to: TrackEnd, wagons_m: f64, occupied: u64) {
        let banned_m = self.banned_m.entry(ban_key(from, to, occupied)).or_insert(f64::INFINITY);
        *banned_m = banned_m.min(wagons_m - EPSILON_M);
    }

    /// Reckons with the heaviest wagons from now on. False if it does so already.
    pub(crate) fn load_fully(&mut self, model: &Model) -> bool {
        let is_lighter = self.t_per_m < 0.999 * model.most_t_per_m;
        if is_lighter {
            (self.t_per_m, self.is_rough) = (model.most_t_per_m, true);
            self.ways.clear();
        }
        is_lighter
    }

    /// `occupied` has a bit for each row with wagons. Only those in the way are blocked, so an answer serves many states.
    pub(crate) fn between(
        &mut self,
        model: &Model,
        from: TrackEnd,
        to: TrackEnd,
        wagons_m: f64,
        occupied: u64,
    ) -> Option<Leg> {
        let occupied = if self.is_hopeful { 0 } else { occupied };
        let banned_m = if self.is_hopeful { None } else { self.banned_m.get(&ban_key(from, to, occupied)) };
        if banned_m.is_some_and(|&banned_m| wagons_m >= banned_m) {
            return None;
        }
        let mut blocked = 0;
        loop {
            let leg = self.avoiding(model, (from, to, blocked), if from == START { 0.0 } else { wagons_m })?;
            if leg.uses & occupied & !blocked == 0 {
                return Some(leg);
            }
            blocked |= leg.uses & occupied;
        }
    }

    fn avoiding(&mut self, model: &Model, key: (TrackEnd, TrackEnd, u64), wagons_m: f64) -> Option<Leg> {
        let (way, class) = (self.ways.entry(key).or_default(), (wagons_m / LENGTH_CLASS_M).ceil() as usize);
        if let Some(&Some(leg)) = way.by_class.get(class) {
            return Some(leg);
        }
        let mut ask = |wagons_m: f64| {
            way.refused_m.is_none_or(|refused_m| wagons_m < refused_m - EPSILON_M).then_some(())?;
            let answer = find(model, key, wagons_m, self.t_per_m).map_err(|error| {
                way.refused_m = Some(wagons_m);
                self.is_rough |= is_too_heavy(&error) && model.mean_t_per_m < 0.999 * model.most_t_per_m;
            });
            answer.ok()
        };
        if let Some(leg) = ask(class as f64 * LENGTH_CLASS_M) {
            way.by_class.resize(way.by_class.len().max(class + 1), None);
            way.by_class[class] = Some(leg);
            return Some(leg);
        }
        if way.longest.is_none_or(|(longest_m, _)| longest_m < wagons_m - EPSILON_M) {
            way.longest = Some((wagons_m, ask(wagons_m)?));
        }
        way.longest.map(|(_, leg)| leg)
    }
}

/// A train that stands just inside a track end, from its last wagon to its locomotive.
fn body_at(model: &Model, track_end: TrackEnd, train_m: f64) -> Option<Stretch> {
    let row = model.inward(track_end);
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

/// The leg of a train of like wagons, with the rows in `blocked` full.
pub(crate) fn find(
    model: &Model,
    (from, to, blocked): (TrackEnd, TrackEnd, u64),
    wagons_m: f64,
    t_per_m: f64,
) -> Result<Leg, StepError> {
    if from == START {
        let draft = PlanDraft::new(model).approach(to)?;
        return Ok(Leg { time_s: draft.running.time_s, fuel_kg: draft.running.fuel_kg, uses: 0 });
    }
    let (start, count, track) = (&model.start, (wagons_m / STAND_IN_WAGON_M).ceil(), model.row(to).track);
    let wagon = Wagon::new(wagons_m / count, 4, (t_per_m * wagons_m / count).max(0.1), 0.0);
    let consist = Consist::new(start.consist.locomotive.clone(), vec![wagon; count as usize], start.consist.air_brakes);
    let body = body_at(model, from, consist.length_m()).ok_or(Refusal::from(Cause::NoPassage { track }))?;
    let mut train = Placement::new(body);
    train.last_lead = Some(Lead::Wagons);
    let taken_m = consist.length_m().min(model.row(from).part.length_m() - 3.0 * INSET_M);
    let inside = |row: usize| {
        let (part, taken_m) =
            if row == row_of(from) { (model.inward(from), taken_m) } else { (model.rows[row].part.clone(), 0.0) };
        part.cut(taken_m + INSET_M, part.length_m() - INSET_M)
    };
    let insides: Vec<Stretch> = (0..model.rows.len()).map(inside).collect();
    let mut conditions = start.conditions.clone();
    let walls = insides.iter().enumerate().filter(|(row, _)| blocked >> row & 1 == 1).map(|(_, inside)| inside);
    conditions.standing = model.fixed.iter().chain(walls).cloned().collect();

    let entry = model.inward(to).0[0];
    let stops = [(entry.direction(), entry.from_m)];
    let mut request = Request::new(&train, &conditions, track);
    (request.lead, request.stops, request.closes_up) = ((count > 0.0).then_some(Lead::Wagons), &stops, true);
    let timer = Timer::new(model.yard, &consist, &model.document.driving)?;
    let timer =
        timer.with_times(model.document.norms.operation_times()).with_estimator(model.task.estimator.as_deref());
    let timed = model.router.best(&request, &timer, Objective::Distance, 0.0)?;
    let half_trips = &timed.route.half_trips;
    let is_used = |inside: &Stretch| half_trips.iter().any(|half_trip| half_trip.path.overlaps(inside));
    let uses = insides.iter().enumerate().filter(|(_, inside)| is_used(inside)).map(|(row, _)| 1 << row).sum();
    // A trip's price has the run out to the track end, from wherever the train really is.
    let backs_out = half_trips.first().is_some_and(|first| first.lead == Lead::Locomotive);
    let inside_s = if backs_out { model.running_s(taken_m) } else { 0.0 };
    let share = (1.0 - inside_s / timed.time_s().max(1.0)).max(0.1);
    Ok(Leg { time_s: share * timed.time_s(), fuel_kg: (0.5 + 0.5 * share) * timed.fuel_kg(), uses })
}
