//! The trips that can be made from a state, and what each is reckoned to cost.

use std::ops::Range;

use polureis_shunting::Work;
use polureis_yard::EPSILON_M;

use crate::Aim;
use crate::estimate::Outlook;
use crate::legs::{Journey, Leg, Legs, Load};
use crate::model::Model;
use crate::reach::Reach;
use crate::roles::Role;
use crate::rows::CLEARANCE_M;
use crate::state::{END, Space, State, TrackEnd, Trip, end_of, row_of, runs};

use crate::tour::Tours;

/// What the last metres up to standing wagons add, at a walking pace.
const CREEP_S: f64 = 14.0;
/// A start and a stop more.
const SHOVE_S: f64 = 25.0;
/// With more cuts than this, it pays to shove them all now and then.
const MOST_CUTS_PUT_DEEPER: u8 = 8;
/// A cut is left apart from its row's wagons if that saves so long a push.
const WORTH_PARTING_M: f64 = 60.0;

/// The train from the locomotive and then a row from its track end inwards: all that a trip splits anew.
#[derive(Default)]
pub(crate) struct Line {
    pub track_end: TrackEnd,
    pub wagons: Vec<u8>,
    /// How many of them the train has brought.
    pub had: usize,
    /// The length of the first 0, 1, 2… of them.
    pub lengths_m: Vec<f64>,
    /// Where the row is among the cells.
    row: Range<usize>,
}

impl Line {
    pub(crate) fn at(model: &Model, cells: &[u8], track_end: TrackEnd) -> Self {
        let mut line = Self::default();
        line.set(model, cells, track_end);
        line
    }

    pub(crate) fn set(&mut self, model: &Model, cells: &[u8], track_end: TrackEnd) {
        let mut lengths = runs(cells).map(<[u8]>::len);
        (self.track_end, self.had) = (track_end, lengths.next().unwrap_or(0));
        let start = lengths.by_ref().take(row_of(track_end)).fold(self.had + 1, |start, length| start + length + 1);
        self.row = start..start + lengths.next().unwrap_or(0);
        self.wagons.clear();
        self.wagons.extend(&cells[..self.had]);
        self.wagons.extend(&cells[self.row.clone()]);
        if end_of(track_end) == 1 {
            self.wagons[self.had..].reverse();
        }
        self.lengths_m.clear();
        self.lengths_m.push(0.0);
        self.lengths_m.extend(self.wagons.iter().scan(0.0, |sum_m, &wagon| {
            *sum_m += model.kind(wagon).length_m;
            Some(*sum_m)
        }));
    }

    /// The numbers of wagons that the train can keep: it is no longer than `most_m` and has its cover, and the rest
    /// fit the row and may stand there.
    pub(crate) fn splits(&self, model: &Model, most_m: f64) -> Range<usize> {
        if self.wagons.is_empty() {
            return 0..0;
        }
        let least_m = self.lengths_m[self.wagons.len()] - model.row(self.track_end).room_m - EPSILON_M;
        let up_to = |length_m: f64| self.lengths_m.partition_point(|&kept_m| kept_m <= length_m);
        let is_barred = |&wagon: &u8| model.kind(wagon).barred >> row_of(self.track_end) & 1 == 1;
        let must_keep = self.wagons[..self.had].iter().rposition(is_barred).map_or(0, |last| last + 1);
        let covered = model.first_uncovered(&self.wagons).unwrap_or(self.wagons.len());
        up_to(least_m).min(self.had).max(must_keep)..up_to(most_m).min(covered + 1)
    }

    /// Adds the row, from the left, as the trip leaves it.
    pub(crate) fn add_row(&self, keeps: usize, to: &mut Vec<u8>) {
        let left = self.wagons[keeps..].iter();
        if end_of(self.track_end) == 0 { to.extend(left) } else { to.extend(left.rev()) }
    }

    /// `cells` are those that the line was set from.
    pub(crate) fn split(&self, cells: &[u8], keeps: usize, next: &mut Vec<u8>) {
        next.clear();
        next.extend(&self.wagons[..keeps]);
        next.extend(&cells[self.had..self.row.start]);
        self.add_row(keeps, next);
        next.extend(&cells[self.row.end..cells.len() - 1]);
        next.push(self.track_end);
    }

    pub(crate) fn trip(&self, keeps: usize) -> Trip {
        Trip { track_end: self.track_end, keeps: keeps as u16, is_deep: false }
    }

    /// What is added to the row; negative if wagons are taken.
    fn added_m(&self, trip: Trip) -> f64 {
        self.lengths_m[self.had] - self.lengths_m[usize::from(trip.keeps)]
    }
}

impl Model<'_> {
    pub(crate) fn load(&self, train: &[u8]) -> Load {
        Load { length_m: self.length_m(train), is_kept_off: train.iter().any(|&wagon| self.kind(wagon).is_kept_off) }
    }

    pub(crate) fn journey(&self, state: &State, to: TrackEnd) -> Journey {
        Journey { from: state.at(), to, load: self.load(state.train()) }
    }

    /// Wagons that have come to stay need not be pushed up to others that stand far in.
    pub(crate) fn leaves_apart(&self, space: Space, line: &Line, trip: Trip) -> bool {
        let (index, row) = (row_of(trip.track_end), self.row(trip.track_end));
        let is_home = |&wagon: &u8| self.home(wagon) == Some(index);
        let is_drop = usize::from(trip.keeps) < line.had;
        if !(space.is_untouched && is_drop && row.ranks.is_empty() && self.fronts_m[index].is_none()) {
            return false;
        }
        let (cut, held) = line.wagons[usize::from(trip.keeps)..].split_at(line.had - usize::from(trip.keeps));
        let to_come_m =
            row.due_m - held.iter().filter(|wagon| is_home(wagon)).map(|&own| self.kind(own).length_m).sum::<f64>();
        let stay = held.iter().all(|&wagon| self.home(wagon).is_none_or(|home| home == index));
        stay && cut.iter().all(is_home) && f64::from(space.free_m[end_of(trip.track_end)]) > to_come_m + WORTH_PARTING_M
    }

    pub(crate) fn space_after(&self, space: Space, line: &Line, trip: Trip) -> Space {
        let (row, end) = (self.row(trip.track_end), end_of(trip.track_end));
        let left_m = line.lengths_m[line.wagons.len()] - line.lengths_m[usize::from(trip.keeps)];
        let spare_m = row.part.length_m() - left_m;
        if usize::from(trip.keeps) == line.wagons.len() {
            Space::EMPTY
        } else if trip.is_deep {
            Space { cuts: 0, ..Space::of_one_cut(end, row.room_m - left_m - CLEARANCE_M, spare_m) }
        } else if space.is_empty() {
            let front_m = self.fronts_m[row_of(trip.track_end)].map(|at_m| [at_m, row.part.length_m() - at_m][end]);
            Space::of_one_cut(end, front_m.map_or(0.0, |at_m| at_m - left_m / 2.0).max(CLEARANCE_M), spare_m)
        } else if self.leaves_apart(space, line, trip) {
            space.with_cut_apart(end, line.added_m(trip))
        } else {
            space.changed(end, line.added_m(trip))
        }
    }

    /// `line` is set from `state`.
    pub(crate) fn after_line(&self, state: &State, line: &Line, trip: Trip) -> State {
        let mut next = State { cells: Vec::with_capacity(state.cells.len()), spaces: state.spaces.clone() };
        line.split(&state.cells, usize::from(trip.keeps), &mut next.cells);
        if let Some(space) = next.spaces.get_mut(row_of(trip.track_end)) {
            *space = self.space_after(*space, line, trip);
        }
        next
    }

    pub(crate) fn after(&self, state: &State, trip: Trip) -> State {
        self.after_line(state, &Line::at(self, &state.cells, trip.track_end), trip)
    }

    /// The state before each trip, and after the last.
    pub(crate) fn states(&self, trips: &[Trip]) -> Vec<State> {
        let mut states = vec![self.first_state.clone()];
        for (index, &trip) in trips.iter().enumerate() {
            states.push(self.after(&states[index], trip));
        }
        states
    }

    pub(crate) fn running_s(&self, length_m: f64) -> f64 {
        length_m * 3.6 / self.yard.settings().speed_limit_kmh
    }

    /// Two neighbours that a good plan seldom parts.
    pub(crate) fn belong_together(&self, one: u8, other: u8) -> bool {
        match (self.kind(one).role, self.kind(other).role) {
            (Role::InOrder { row, rank }, Role::InOrder { row: other_row, rank: other_rank }) if row == other_row => {
                let has_no_blocks =
                    self.rows[row].ranks.last().is_some_and(|&last| last + 1 == self.rows[row].ranks.len());
                rank == other_rank || has_no_blocks && rank.abs_diff(other_rank) == 1
            }
            (one, other) => one == other,
        }
    }

    fn norm_s(&self, work: Work, quantity: f64) -> f64 {
        self.opening.document.norms.of(work).time_s(quantity)
    }

    /// To take on so many wagons, after which the train has `all`.
    pub(crate) fn coupling_s(&self, taken: usize, all: usize) -> f64 {
        let norms = &self.opening.document.norms;
        norms.coupling_s(self.start().consist.air_brakes, taken, all) + self.norm_s(Work::RemoveShoes, 1.0) + CREEP_S
    }

    /// What it adds to a drop to push so many standing wagons farther in, with a train of `all`.
    pub(crate) fn shove_s(&self, held: usize, all: usize, held_m: f64) -> f64 {
        self.coupling_s(held, all) + self.norm_s(Work::Walk, held_m) + SHOVE_S
    }

    /// The time of the run along the row, and of the work there by the norms.
    pub(crate) fn work_s(&self, space: Space, line: &Line, trip: Trip) -> f64 {
        let (all, keeps, end) = (line.wagons.len(), usize::from(trip.keeps), end_of(trip.track_end));
        let (free_m, added_m) = (f64::from(space.free_m[end]), line.added_m(trip));
        let norms = &self.opening.document.norms;
        let parting_s = norms.parting_s(self.start().consist.air_brakes) + self.norm_s(Work::LayShoes, 1.0);
        if keeps > line.had && !trip.is_deep {
            let rest_s = if keeps < all { parting_s } else { self.norm_s(Work::RemoveShoes, 1.0) };
            return self.running_s(2.0 * free_m - added_m) + self.coupling_s(keeps - line.had, keeps) + rest_s;
        }
        let out_m = f64::from(self.space_after(space, line, trip).free_m[end]);
        let left_m = line.lengths_m[all] - line.lengths_m[keeps];
        let dropping_s = self.running_s(2.0 * out_m + added_m) + self.norm_s(Work::Walk, added_m.max(0.0)) + parting_s;
        let shove_s = || self.shove_s(all - line.had, all, left_m - added_m);
        if space.is_empty() || self.leaves_apart(space, line, trip) {
            return dropping_s + self.norm_s(Work::LayShoes, 1.0);
        }
        let joining_s = CREEP_S + self.norm_s(Work::Join, 1.0) + self.norm_s(Work::RemoveShoes, 1.0);
        dropping_s
            + match added_m - free_m {
                _ if trip.is_deep => shove_s(),
                excess_m if excess_m <= EPSILON_M => joining_s,
                _ if space.cuts == 0 => shove_s(),
                excess_m => {
                    joining_s + self.running_s(2.0 * excess_m * f64::from(space.cuts.min(MOST_CUTS_PUT_DEEPER)))
                }
            }
    }

    /// In the aim's unit.
    pub(crate) fn cost(&self, leg: Leg, work_s: f64) -> f32 {
        /// Among plans with as many trips, a second weighs this much of a trip.
        const TIE_BREAK_PER_S: f64 = 1e-5;
        let idle_kg_s = self.start().consist.locomotive.idle_fuel_kg_h / 3600.0;
        let cost = match self.task.aim {
            Aim::Trips => 1.0 + TIE_BREAK_PER_S * (leg.time_s + work_s),
            Aim::Fuel => leg.fuel_kg + work_s * idle_kg_s,
            _ => leg.time_s + work_s,
        };
        cost as f32
    }
}

/// The model with what has been learnt of the ways between its track ends.
pub(crate) struct Ground<'a> {
    pub model: &'a Model<'a>,
    pub legs: Legs<'a>,
    pub reach: Reach,
    pub tours: Tours,
}

impl Ground<'_> {
    pub(crate) fn outlook(&self) -> Outlook<'_> {
        Outlook { reach: &self.reach, tours: &self.tours }
    }

    /// What the trips so far are reckoned to cost, from none of them to all. None if one cannot be made.
    pub(crate) fn reckon(&mut self, trips: &[Trip]) -> Option<Vec<f32>> {
        let model = self.model;
        let (mut state, mut costs) = (model.first_state.clone(), vec![0.0]);
        for &trip in trips {
            let line = Line::at(model, &state.cells, trip.track_end);
            let leg = self.legs.between(model.journey(&state, trip.track_end), &state.spaces)?;
            let work_s = model.work_s(state.spaces[row_of(trip.track_end)], &line, trip);
            costs.push(costs[costs.len() - 1] + model.cost(leg, work_s));
            state = model.after_line(&state, &line, trip);
        }
        Some(costs)
    }

    /// Offers each track end at which there is something to do, with the line there and its splits.
    pub(crate) fn visits(
        &mut self,
        state: &State,
        line: &mut Line,
        mut offer: impl FnMut(&mut Self, &Line, Journey, Range<usize>),
    ) {
        let (model, is_light) = (self.model, state.cells[0] == END);
        let load = model.load(state.train());
        for track_end in model.track_ends().filter(|&track_end| track_end != state.at()) {
            line.set(model, &state.cells, track_end);
            let splits = line.splits(model, self.reach.out_m(track_end));
            if splits.len() > usize::from(is_light) {
                offer(self, line, Journey { from: state.at(), to: track_end, load }, splits);
            }
        }
    }
}
