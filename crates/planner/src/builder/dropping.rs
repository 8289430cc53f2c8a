//! Chooses where each cut of the train is left.

use super::{Builder, TRIP_S};
use crate::roles::Role;
use crate::state::{TrackEnd, Trip, end_of, row_of};
use crate::trips::Line;

/// What leaving a cut is taken to save or to cost later, in trips.
const DELIVERED: f64 = -50.0;
const RID_OF_FREE_WAGONS: f64 = -0.5;
const ON_A_CLEAN_ROW: f64 = 0.6;
const ON_LATER_WAGONS: f64 = 0.3;
const ON_SOONER_WAGONS: f64 = 1.5;
const ON_STRANGERS: f64 = 1.2;
const ON_A_ROW_TO_BE_FILLED: f64 = 2.0;
const IN_THE_WAY: f64 = 2.5;
const TO_BE_TURNED: f64 = 3.0;
const PARTED: f64 = 1.0;

impl Builder<'_, '_> {
    /// Leaves all the train's wagons. Only their own go to the rows that are `barred`.
    pub(super) fn drop_all(&mut self, in_hand: Option<usize>, barred: u64) -> bool {
        while !self.now.state.train().is_empty() {
            let ends = self.model.track_ends();
            let drops = ends.filter_map(|track_end| self.weigh_drop(track_end, in_hand, barred));
            let Some((_, trip)) = drops.min_by(|one, other| one.0.total_cmp(&other.0)) else { return false };
            self.make(trip);
        }
        true
    }

    /// Leaves the whole train on a loop from whose other end a wagon of it can be pushed home.
    pub(super) fn leave_to_be_turned(&mut self, wagon: u8, barred: u64) -> bool {
        let mut best = None::<(f64, Trip)>;
        let barred = barred | self.kept_clear;
        for track_end in self.model.track_ends().filter(|&end| barred >> row_of(end) & 1 == 0) {
            let trip = Trip { track_end, ..Trip::default() };
            if self.model.row(track_end).is_open == [true; 2]
                && self.now.state.row(row_of(track_end)).is_empty()
                && let Some(home_s) = self.way_home_s(track_end ^ 1, wagon)
                && let Some(there_s) = self.trip_s(&self.line(track_end), trip)
            {
                let weight_s =
                    there_s + home_s + self.model.running_s(2.0 * self.model.row(track_end).room_m) + self.jitter_s();
                best = best.filter(|best| best.0 <= weight_s).or(Some((weight_s, trip)));
            }
        }
        best.is_some_and(|(_, trip)| self.make(trip))
    }

    /// How many of the train's last wagons would be in their final places on a row.
    fn settling(&self, line: &Line) -> usize {
        let (row, mut run) = (row_of(line.track_end), Vec::new());
        if !self.delivery_ends(row).contains(&line.track_end) {
            return 0;
        }
        line.add_row(0, &mut run);
        line.had.saturating_sub(self.model.disorder(row, &run, end_of(line.track_end)).lifted)
    }

    fn weigh_drop(&mut self, track_end: TrackEnd, in_hand: Option<usize>, barred: u64) -> Option<(f64, Trip)> {
        let (model, row, line) = (self.model, row_of(track_end), self.line(track_end));
        let (train, is_in_hand) = (&line.wagons[..line.had], in_hand == Some(row));
        let (tip, settling) = (train[line.had - 1], self.settling(&line));
        let is_delivery = train[line.had - settling..].iter().any(|&wagon| model.home(wagon).is_some());
        let is_barred = barred >> row & 1 == 1 && (settling == 0 || !is_in_hand);
        if is_barred || self.kept_clear >> row & 1 == 1 && !is_in_hand {
            return None;
        }
        let cut = train.iter().rev().take_while(|&&wagon| model.kind(wagon).role == model.kind(tip).role).count();
        let wanted = line.had - if settling > 0 { settling } else { cut };
        let keeps = wanted.max(line.splits(model, f64::INFINITY).start);
        let is_in_way = self.thoroughfares >> row & 1 == 1;
        let is_dead_end = model.rows[row].is_open != [true; 2];
        let is_empty = line.wagons.len() == line.had;
        let is_deep = is_in_way && is_dead_end && is_empty && model.fronts_m[row].is_none();
        let trip = Trip { is_deep, ..line.trip(keeps) };
        let time_s = self.trip_s(&line, trip).filter(|_| keeps < line.had)?;
        let mut trips = match settling {
            0 => self.parking_trips(track_end, tip),
            _ if is_delivery && (is_in_hand || is_dead_end || !is_in_way) => DELIVERED,
            _ => RID_OF_FREE_WAGONS,
        };
        if is_in_way && !is_in_hand && is_empty {
            trips += IN_THE_WAY;
        }
        if keeps > wanted {
            trips += PARTED;
        }
        Some((time_s + TRIP_S * trips + self.jitter_s(), trip))
    }

    /// What it will take to get a wagon and those under it out again.
    fn parking_trips(&mut self, track_end: TrackEnd, wagon: u8) -> f64 {
        let (model, row) = (self.model, row_of(track_end));
        let role = model.kind(wagon).role;
        let turn = |role: Role| model.turn(role, end_of(self.entries[role.row()?]));
        let top = self.wagons_from(track_end).first().map(|&top| model.kind(top).role);
        let is_clean = self.disorder(track_end).lifted == 0;
        let mut trips = match top.filter(|_| !is_clean) {
            None if self.missing(row) > 0 => ON_A_CLEAN_ROW + ON_A_ROW_TO_BE_FILLED,
            None => ON_A_CLEAN_ROW,
            Some(top) if top == role => 0.0,
            Some(top) if top.row() != role.row() => ON_STRANGERS,
            Some(top) => match turn(top).zip(turn(role)) {
                Some((under, over)) if under > over => ON_LATER_WAGONS + 0.05 * (under - over) as f64,
                _ => ON_SOONER_WAGONS,
            },
        };
        if role.row().is_some_and(|home| home != row) && self.way_home_s(track_end, wagon).is_none() {
            let is_loop =
                model.rows[row].is_open == [true; 2] && top.is_none_or(|top| !is_clean && top.row() == role.row());
            if !(is_loop && self.way_home_s(track_end ^ 1, wagon).is_some()) {
                trips += TO_BE_TURNED;
            }
        }
        trips
    }
}
