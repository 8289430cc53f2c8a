//! Whether a train can get from one track end to another, and what that takes. The router is asked only when needed,
//! and each answer is kept.

use polureis_routing::{Cause, Objective, Refusal, TimedRoute, Timer};
use polureis_shunting::StepError;
use polureis_yard::{CONVENTIONAL_WAGON_M, Consist, EPSILON_M, EdgeId, Lead, Stretch, Wagon};
use rustc_hash::FxHashMap;

use crate::Aim;
use crate::model::Model;
use crate::scout::{INSET_M, Scout, inside_m, train_at};
use crate::state::{START, Space, TrackEnd, end_of, row_of, track_end_of};

/// Trains are first tried at the next multiple of this, so that most lengths share an answer.
const LENGTH_CLASS_M: f64 = 84.0;
/// Free lengths are kept with less precision than routes.
const SLACK_M: f64 = 0.01;

/// A run from track end to track end.
#[derive(Clone, Copy, Default)]
pub(crate) struct Leg {
    pub time_s: f64,
    pub fuel_kg: f64,
}

/// The train's wagons.
#[derive(Clone, Copy, Default)]
pub(crate) struct Load {
    pub length_m: f64,
    /// Some track is closed to them.
    pub is_kept_off: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Journey {
    pub from: TrackEnd,
    pub to: TrackEnd,
    pub load: Load,
}

/// A route that has been found.
pub(crate) struct Known {
    wagons_m: f64,
    /// The rows whose wagons the router was told of, one bit each.
    blocked: u64,
    leg: Leg,
    /// What a metre more of wagons adds.
    s_per_m: f64,
    /// The rows that it runs right through. They must be empty.
    through: u64,
    /// The ends that it runs into to reverse, and how far.
    depths_m: Vec<(TrackEnd, f64)>,
}

struct Refused {
    wagons_m: f64,
    blocked: u64,
    spaces: Vec<Space>,
}

/// What is known of the way between two track ends. Where a train cannot go, no longer one can.
#[derive(Default)]
struct Way {
    known: Vec<Known>,
    refused: Vec<Refused>,
    /// From this length of wagons on, the rules have refused a leg that seemed possible.
    /// By whether wagons are left behind at its start.
    banned_m: [Option<f64>; 2],
}

pub(crate) struct Legs<'a> {
    model: &'a Model<'a>,
    scout: Scout<'a>,
    ways: Vec<Way>,
    rows_on: FxHashMap<EdgeId, Vec<usize>>,
    t_per_m: f64,
    /// A train was refused for a mass that it may not have had, so no search is complete.
    pub is_rough: bool,
    /// How often the router has been asked.
    pub questions: usize,
}

pub(crate) fn is_too_heavy(error: &StepError) -> bool {
    matches!(error, StepError::Refused(why) if matches!(why.causes[..], [Cause::Traction { .. }]))
}

pub(crate) fn bits(mask: u64) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(mask), |&rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

impl Known {
    fn leg_for(&self, wagons_m: f64) -> Leg {
        let time_s = (self.leg.time_s + self.s_per_m * (wagons_m - self.wagons_m)).max(0.3 * self.leg.time_s);
        Leg { time_s, fuel_kg: self.leg.fuel_kg * time_s / self.leg.time_s.max(1e-9) }
    }

    /// The rows that it runs on.
    pub(crate) fn rows(&self) -> u64 {
        self.depths_m.iter().fold(self.through, |rows, &(track_end, _)| rows | 1 << row_of(track_end))
    }

    /// The rows whose wagons are in its way.
    pub(crate) fn conflicts(&self, wagons_m: f64, spaces: &[Space]) -> u64 {
        if spaces.is_empty() {
            return 0;
        }
        let mut rows = bits(self.through).filter(|&row| !spaces[row].is_empty()).map(|row| 1 << row).sum();
        for &(track_end, depth_m) in &self.depths_m {
            let free_m = f64::from(spaces[row_of(track_end)].free_m[end_of(track_end)]);
            if depth_m - (self.wagons_m - wagons_m) > free_m.max(INSET_M) + SLACK_M {
                rows |= 1 << row_of(track_end);
            }
        }
        rows
    }
}

impl Refused {
    /// The train is no shorter and has no more room.
    fn holds_for(&self, wagons_m: f64, blocked: u64, spaces: &[Space]) -> bool {
        let has_no_more = |row: usize| (0..2).all(|end| spaces[row].free_m[end] <= self.spaces[row].free_m[end]);
        wagons_m >= self.wagons_m - EPSILON_M && self.blocked & !blocked == 0 && bits(self.blocked).all(has_no_more)
    }
}

impl<'a> Legs<'a> {
    pub(crate) fn new(model: &'a Model<'a>) -> Self {
        let mut rows_on: FxHashMap<EdgeId, Vec<usize>> = FxHashMap::default();
        for (index, row) in model.rows.iter().enumerate() {
            for piece in &row.part.0 {
                rows_on.entry(piece.edge).or_default().push(index);
            }
        }
        let ends = 2 * model.rows.len();
        Self {
            model,
            scout: Scout::new(model.router, model.start(), model.fixed.clone()),
            ways: std::iter::repeat_with(Way::default).take(2 * ends * (ends + 1)).collect(),
            rows_on,
            t_per_m: model.mean_t_per_m,
            is_rough: false,
            questions: 0,
        }
    }

    fn index(&self, journey: Journey) -> usize {
        let ends = 2 * self.model.rows.len();
        let from = usize::from(journey.from).min(ends);
        2 * (from * ends + usize::from(journey.to)) + usize::from(journey.load.is_kept_off)
    }

    fn ban_slot(journey: Journey, spaces: &[Space]) -> usize {
        usize::from(spaces.get(row_of(journey.from)).is_some_and(|space| !space.is_empty()))
    }

    pub(crate) fn ban(&mut self, journey: Journey, spaces: &[Space]) {
        let index = self.index(journey);
        let banned_m = &mut self.ways[index].banned_m[Self::ban_slot(journey, spaces)];
        *banned_m = Some(banned_m.unwrap_or(f64::INFINITY).min(journey.load.length_m - EPSILON_M));
    }

    /// Reckons with the heaviest wagons from now on. False if it does so already.
    pub(crate) fn load_fully(&mut self) -> bool {
        let is_lighter = self.t_per_m < 0.999 * self.model.most_t_per_m;
        if is_lighter {
            (self.t_per_m, self.is_rough) = (self.model.most_t_per_m, true);
            for way in &mut self.ways {
                way.known.clear();
            }
        }
        is_lighter
    }

    pub(crate) fn between(&mut self, journey: Journey, spaces: &[Space]) -> Option<Leg> {
        self.route(journey, spaces).map(|known| known.leg_for(journey.load.length_m))
    }

    /// About what a leg takes, from any known route that would serve a train of this length.
    pub(crate) fn guess(&mut self, journey: Journey, spaces: &[Space]) -> Option<Leg> {
        let (way, wagons_m) = (&self.ways[self.index(journey)], journey.load.length_m);
        let is_refused = |refused: &Refused| refused.holds_for(wagons_m, refused.blocked, spaces);
        if way.refused.iter().filter(|refused| refused.blocked == 0 || !spaces.is_empty()).any(is_refused) {
            return self.between(journey, spaces);
        }
        let serves =
            |known: &&Known| (known.wagons_m > 0.0) == (wagons_m > 0.0) && known.conflicts(wagons_m, spaces) == 0;
        let longer = way.known.iter().filter(|known| known.wagons_m >= wagons_m).filter(serves);
        let nearest = longer.min_by(|one, other| one.wagons_m.total_cmp(&other.wagons_m));
        let known = nearest
            .or_else(|| way.known.iter().filter(serves).max_by(|one, other| one.wagons_m.total_cmp(&other.wagons_m)));
        let is_near = |known: &&Known| {
            (0.4 * known.wagons_m..=2.5 * known.wagons_m).contains(&wagons_m.max(LENGTH_CLASS_M)) || wagons_m == 0.0
        };
        known.filter(is_near).map(|known| known.leg_for(wagons_m)).or_else(|| self.between(journey, spaces))
    }

    /// Only the rows that are in the way are blocked, so an answer serves many states.
    pub(crate) fn route(&mut self, journey: Journey, spaces: &[Space]) -> Option<&Known> {
        let (index, wagons_m) = (self.index(journey), journey.load.length_m);
        let banned_m = self.ways[index].banned_m[Self::ban_slot(journey, spaces)];
        if !spaces.is_empty() && banned_m.is_some_and(|banned_m| wagons_m >= banned_m) {
            return None;
        }
        let mut blocked = 0;
        loop {
            let place = self.avoiding(journey, blocked, spaces)?;
            match self.ways[index].known[place].conflicts(wagons_m, spaces) {
                0 => return Some(&self.ways[index].known[place]),
                conflicts if conflicts & !blocked == 0 => return None,
                conflicts => blocked |= conflicts,
            }
        }
    }

    /// The place among the known routes of one that keeps clear of the blocked rows.
    fn avoiding(&mut self, journey: Journey, blocked: u64, spaces: &[Space]) -> Option<usize> {
        let (index, wagons_m) = (self.index(journey), journey.load.length_m);
        let class_m =
            if journey.from == START { wagons_m } else { (wagons_m / LENGTH_CLASS_M).ceil() * LENGTH_CLASS_M };
        let serves = |known: &Known| {
            let is_its_length = (wagons_m - EPSILON_M..=class_m + EPSILON_M).contains(&known.wagons_m);
            known.blocked == blocked && is_its_length && known.conflicts(wagons_m, spaces) & blocked == 0
        };
        if let Some(place) = self.ways[index].known.iter().position(serves) {
            return Some(place);
        }
        for length_m in [class_m, wagons_m] {
            if self.ways[index].refused.iter().any(|refused| refused.holds_for(length_m, blocked, spaces)) {
                continue;
            }
            match self.find(Journey { load: Load { length_m, ..journey.load }, ..journey }, blocked, spaces) {
                Ok(known) if serves(&known) => {
                    self.ways[index].known.push(known);
                    return Some(self.ways[index].known.len() - 1);
                }
                refusal => {
                    let is_mixed = self.model.mean_t_per_m < 0.999 * self.model.most_t_per_m;
                    self.is_rough |= is_mixed && refusal.is_err_and(|error| is_too_heavy(&error));
                    let spaces = if blocked == 0 { Vec::new() } else { spaces.to_vec() };
                    self.ways[index].refused.push(Refused { wagons_m: length_m, blocked, spaces });
                }
            }
        }
        None
    }

    /// Why a train cannot go, even with the rows empty.
    pub(crate) fn refusal(&mut self, journey: Journey) -> Option<StepError> {
        self.scout.explains = true;
        let refusal = self.find(journey, 0, &[]).err();
        self.scout.explains = false;
        refusal
    }

    fn stand_in(&self, load: Load) -> Consist {
        let (start, count) = (&self.model.start().consist, (load.length_m / CONVENTIONAL_WAGON_M).ceil());
        let mut wagon = Wagon::new(load.length_m / count, 4, (self.t_per_m * load.length_m / count).max(0.1), 0.0);
        wagon.dangerous = load.is_kept_off;
        Consist::new(start.locomotive.clone(), vec![wagon; count as usize], start.air_brakes)
    }

    /// Where a row's wagons stand. On the row that a train starts from, they are beyond its last wagon.
    fn wall(&self, row: usize, space: Space, from: TrackEnd, train_m: f64) -> Stretch {
        let (part, end) = (&self.model.rows[row], if row == row_of(from) { end_of(from) } else { 0 });
        let length_m = part.part.length_m();
        let near_m = if row == row_of(from) { inside_m(part, train_m) + INSET_M } else { f64::from(space.free_m[0]) };
        let near_m = near_m.clamp(INSET_M, length_m - 2.0 * INSET_M);
        let far_m = length_m - f64::from(space.free_m[1 - end]).max(INSET_M);
        part.inward(end).cut(near_m, far_m.max(near_m + INSET_M))
    }

    fn find(&mut self, journey: Journey, blocked: u64, spaces: &[Space]) -> Result<Known, StepError> {
        let (model, Journey { from, to, load }) = (self.model, journey);
        let start = model.start();
        self.questions += 1;
        if from == START && model.row(to).part.overlaps(&start.train.body) {
            let leg = model.first_leg_on_own_row(to)?;
            return Ok(Known { wagons_m: load.length_m, blocked, leg, s_per_m: 0.0, through: 0, depths_m: Vec::new() });
        }
        let consist = if from == START { Consist::clone(&start.consist) } else { self.stand_in(load) };
        let train = match from {
            START => Some(start.train.clone()),
            _ => train_at(model.yard, (model.row(from), end_of(from)), consist.length_m()),
        };
        let train = train.ok_or(Refusal::from(Cause::NoPassage { track: model.row(to).track }))?;
        self.scout.conditions.standing.truncate(model.fixed.len());
        for row in bits(blocked) {
            let wall = self.wall(row, spaces[row], from, consist.length_m());
            self.scout.conditions.standing.push(wall);
        }
        let document = model.opening.document;
        let timer = Timer::new(model.yard, &consist, &document.driving)?.with_times(document.norms.operation_times());
        let timer = timer.with_estimator(model.task.estimator.as_deref()).with_shunter_at(0.0);
        let timer = timer.with_rough_times(model.task.aim != Aim::Fuel);
        let timed = self.scout.ask(&train, (model.row(to), end_of(to)), load.length_m > 0.0, |request| {
            model.router.best(request, &timer, Objective::Distance, 0.0)
        })?;
        Ok(self.describe(journey, blocked, consist.length_m(), &timed))
    }

    fn describe(&self, journey: Journey, blocked: u64, train_m: f64, timed: &TimedRoute) -> Known {
        let (model, half_trips) = (self.model, &timed.route.half_trips);
        // A trip's price has the run out to the track end, from wherever the train really is.
        let backs_out = journey.from != START && half_trips.first().is_some_and(|first| first.lead == Lead::Locomotive);
        let inside_s = if backs_out { model.running_s(inside_m(model.row(journey.from), train_m)) } else { 0.0 };
        let share = (1.0 - inside_s / timed.time_s().max(1.0)).max(0.1);
        let far_reversals =
            half_trips.iter().filter(|half_trip| half_trip.lead == Lead::Wagons && half_trip.clears.is_some());
        let mut known = Known {
            wagons_m: journey.load.length_m,
            blocked,
            leg: Leg { time_s: share * timed.time_s(), fuel_kg: (0.5 + 0.5 * share) * timed.fuel_kg() },
            s_per_m: model.running_s(2.0 * far_reversals.count() as f64),
            through: 0,
            depths_m: Vec::new(),
        };
        for (index, half_trip) in half_trips.iter().enumerate() {
            let mut rows = 0_u64;
            for &row in half_trip.path.0.iter().filter_map(|piece| self.rows_on.get(&piece.edge)).flatten() {
                rows |= u64::from(half_trip.path.overlaps(&model.rows[row].part)) << row;
            }
            for row in bits(rows) {
                let (near_m, far_m) = model.rows[row].span_m(0, &half_trip.path);
                let length_m = model.rows[row].part.length_m();
                let gap_m = model.yard.settings().safety_gap_m;
                match [near_m <= SLACK_M, far_m >= length_m - SLACK_M] {
                    _ if index == 0 && row == row_of(journey.from) => known.through |= 1 << row,
                    [true, true] => known.through |= 1 << row,
                    [true, false] => known.depths_m.push((track_end_of(row, 0), far_m + gap_m)),
                    [false, true] => known.depths_m.push((track_end_of(row, 1), length_m - near_m + gap_m)),
                    [false, false] => {}
                }
            }
        }
        known
    }
}
