//! The trips that can be made from a state, and what each is reckoned to cost.

use polureis_shunting::Work;
use polureis_yard::EPSILON_M;

use crate::Aim;
use crate::legs::{Leg, Legs};
use crate::model::{Door, END, Model, Role, runs};

/// The train goes in at a door, wagons first, and comes away with so many of its own wagons and the row's.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Trip {
    pub door: Door,
    pub keeps: u16,
}

#[derive(Clone, Copy)]
pub(crate) struct Price {
    /// In the aim's unit.
    pub cost: f32,
    pub time_s: f32,
}

/// The train from the locomotive and then a row from its door inwards: all that a trip splits anew.
fn line_up(state: &[u8], door: Door, line: &mut Vec<u8>) {
    let mut runs = runs(state);
    line.clear();
    line.extend(runs.next().unwrap_or_default());
    let row = runs.nth(usize::from(door / 2)).unwrap_or_default().iter();
    if door.is_multiple_of(2) { line.extend(row) } else { line.extend(row.rev()) }
}

fn split(state: &[u8], trip: Trip, line: &[u8], next: &mut Vec<u8>) {
    let (train, left) = line.split_at(usize::from(trip.keeps));
    next.clear();
    for (index, run) in runs(state).enumerate() {
        match index.checked_sub(1) {
            None => next.extend(train),
            Some(row) if row != usize::from(trip.door / 2) => next.extend(run),
            Some(_) if trip.door.is_multiple_of(2) => next.extend(left),
            Some(_) => next.extend(left.iter().rev()),
        }
        next.push(END);
    }
    next.push(trip.door);
}

pub(crate) fn after(state: &[u8], trip: Trip) -> Vec<u8> {
    let (mut line, mut next) = (Vec::new(), Vec::new());
    line_up(state, trip.door, &mut line);
    split(state, trip, &line, &mut next);
    next
}

impl Model<'_> {
    /// Two neighbours that a good plan seldom parts.
    fn belong_together(&self, one: u8, other: u8) -> bool {
        match (self.kind(one).role, self.kind(other).role) {
            (Role::InOrder { row, place }, Role::InOrder { row: other_row, place: other_place }) => {
                row == other_row && place.abs_diff(other_place) == 1
            }
            (one, other) => one == other,
        }
    }

    /// The leg, and the work at the row by the norms.
    fn price(&self, leg: Leg, had: usize, line: &[u8], keeps: usize, moved_m: f64) -> Price {
        let (norms, consist) = (&self.document.norms, &self.start.consist);
        let time_s = |work, quantity: usize| norms.of(work).time_s(quantity as f64);
        let mut work_s = 0.0;
        if keeps > had {
            work_s += time_s(Work::Couple, 1) + time_s(Work::Inspect, line.len() - had) + time_s(Work::RemoveShoes, 2);
            work_s +=
                if consist.air_brakes { time_s(Work::BrakeTest, line.len()) + time_s(Work::JoinHoses, 1) } else { 0.0 };
        }
        if keeps < line.len() {
            let left_m = self.length_m(&line[keeps..if keeps > had { line.len() } else { had }]);
            work_s += time_s(Work::Uncouple, 1) + time_s(Work::LayShoes, 2) + time_s(Work::Walk, left_m as usize);
        }
        // The wagons that change hands pass the door once more than the leg allows for.
        work_s += moved_m * 3.6 / self.yard.settings().speed_limit_kmh;
        let cost = match self.aim {
            Aim::Trips => 1.0,
            Aim::Time => leg.time_s + work_s,
            Aim::Fuel => leg.fuel_kg + work_s * consist.locomotive.idle_fuel_kg_h / 3600.0,
        };
        Price { cost: cost as f32, time_s: (leg.time_s + work_s) as f32 }
    }

    /// Offers each trip with the state after it. Unless `every_split`, wagons that belong together stay together
    /// as far as the room allows.
    pub(crate) fn trips(
        &self,
        legs: &mut Legs,
        state: &[u8],
        every_split: bool,
        mut offer: impl FnMut(Trip, Price, &[u8]),
    ) {
        let (from, train) = (state[state.len() - 1], runs(state).next().unwrap_or_default());
        let occupied =
            runs(state).skip(1).enumerate().filter(|(_, run)| !run.is_empty()).map(|(row, _)| 1 << row).sum();
        let (train_m, mut line, mut next) = (self.length_m(train), Vec::new(), Vec::new());
        for door in self.doors().filter(|&door| door != from) {
            line_up(state, door, &mut line);
            if line.first().is_none_or(|&first| self.kind(first).needs_cover) {
                continue;
            }
            let Some(leg) = legs.between(self, from, door, train_m, occupied) else { continue };
            let (least_m, most_m) =
                (self.length_m(&line) - self.row(door).room_m - EPSILON_M, legs.carried_m(self, door));
            let (mut kept_m, mut is_first) = (0.0, true);
            for keeps in 0..=line.len() {
                let longer_m = line.get(keeps).map_or(f64::INFINITY, |&wagon| kept_m + self.kind(wagon).length_m);
                if (least_m..=most_m).contains(&kept_m) {
                    let is_bound = std::mem::take(&mut is_first) || longer_m > most_m;
                    if keeps != train.len()
                        && (every_split || is_bound || !self.belong_together(line[keeps - 1], line[keeps]))
                    {
                        let trip = Trip { door, keeps: keeps as u16 };
                        split(state, trip, &line, &mut next);
                        offer(trip, self.price(leg, train.len(), &line, keeps, (kept_m - train_m).abs()), &next);
                    }
                }
                kept_m = longer_m;
            }
        }
    }
}
