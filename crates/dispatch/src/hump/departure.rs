//! The forming of trains for their slots, and the penalty.

use super::state::State;
use super::{Departure, Load, Model, Slot};

/// The first wagons of a destination, as many as a slot takes.
#[derive(Default)]
struct Offer {
    wagons: usize,
    length_m: f64,
    /// The next wagon would be too long or too heavy.
    is_full: bool,
    complete_min: f64,
    /// The set of sorting tracks on which they stand.
    tracks: u128,
}

impl Slot {
    fn earliest_min(&self) -> f64 {
        [self.locomotive_ready_min, self.crew_ready_min].into_iter().flatten().fold(self.departure_min, f64::max)
    }

    fn accepts(&self, offer: &Offer) -> bool {
        offer.wagons >= if offer.is_full { 1 } else { self.least_wagons as usize }
    }
}

impl Model {
    fn offer(&self, state: &State, slot: &Slot, destination: usize) -> Offer {
        let longest_m = self.departure_tracks.iter().map(|&track| self.useful_m[track]).fold(0.0, f64::max);
        let most_m = slot.most_length_m.min(longest_m - self.locomotive_m);
        let (mut offer, mut mass_t) = (Offer { complete_min: self.task.start_min, ..Offer::default() }, 0.0);
        for spot in &state.spots[state.waiting[destination].clone()] {
            let car = &self.cars[usize::from(spot.car)];
            offer.is_full = offer.length_m + car.length_m > most_m || mass_t + car.mass_t > slot.most_mass_t;
            if offer.is_full {
                break;
            }
            (offer.wagons, offer.length_m, mass_t) =
                (offer.wagons + 1, offer.length_m + car.length_m, mass_t + car.mass_t);
            offer.complete_min = offer.complete_min.max(car.train.map_or(0.0, |train| state.visits[train].sorted_min));
            offer.tracks |= 1 << spot.track;
        }
        offer
    }

    /// An open slot that waits for no earlier one of its destination.
    fn is_next(&self, state: &State, place: usize) -> bool {
        let is_open = |place: usize| state.open_slots >> place & 1 == 1;
        is_open(place) && !(0..place).any(|earlier| is_open(earlier) && self.slots[earlier].1 == self.slots[place].1)
    }

    /// Deals with the slots that cannot wait for wagons that will be there at `next_min`, or need not.
    pub(super) fn form_due_trains(&self, state: &mut State, next_min: f64) {
        let ready_min = next_min + self.task.norms.dispatch_min();
        for (place, &(index, destination)) in self.slots.iter().enumerate() {
            let (slot, is_first) = (&self.task.slots[index], state.open_slots.trailing_zeros() as usize == place);
            let is_due = ready_min > slot.earliest_min();
            if !(is_due || is_first) || !self.is_next(state, place) {
                continue;
            }
            let offer = self.offer(state, slot, destination);
            if slot.accepts(&offer) && (is_due || offer.is_full) {
                self.send(state, place, &offer);
            } else if ready_min > slot.departure_min + self.task.weights.most_late_min {
                self.lose(state, place);
            }
        }
    }

    /// Forms the earliest train that has enough wagons, to make room. Returns false if there is none.
    pub(super) fn form_a_train_early(&self, state: &mut State) -> bool {
        let found = (0..self.slots.len()).filter(|&place| self.is_next(state, place)).find_map(|place| {
            let slot = &self.task.slots[self.slots[place].0];
            Some((place, self.offer(state, slot, self.slots[place].1))).filter(|(_, offer)| slot.accepts(offer))
        });
        found.map(|(place, offer)| self.send(state, place, &offer)).is_some()
    }

    fn close(&self, state: &mut State, place: usize, late_min: f64) {
        state.open_slots &= !(1 << place);
        state.score.penalty += late_min * self.task.weights.late_minute * self.task.slots[self.slots[place].0].priority;
    }

    fn lose(&self, state: &mut State, place: usize) {
        self.close(state, place, self.task.weights.most_late_min);
        state.record.iter_mut().for_each(|plan| plan.lost_slots.push(self.slots[place].0));
    }

    fn send(&self, state: &mut State, place: usize, offer: &Offer) {
        let ((index, destination), norms) = (self.slots[place], &self.task.norms);
        let slot = &self.task.slots[index];
        let long_enough = |track: &usize| offer.length_m <= self.useful_m[*track] - self.locomotive_m;
        let tracks = self.departure_tracks.iter().copied().filter(long_enough);
        let track = tracks.min_by(|&one, &other| state.track_free_min[one].total_cmp(&state.track_free_min[other]));
        let locomotives = self.finishing_locomotives.iter().copied();
        let locomotive =
            locomotives.min_by(|&one, &other| state.locomotives[one].0.total_cmp(&state.locomotives[other].0));
        let (Some(track), Some(locomotive)) = (track, locomotive) else { return self.lose(state, place) };
        let sources = self.sorting_tracks.iter().copied().filter(|&track| offer.tracks >> track & 1 == 1);
        let work_min = norms.finishing_min + norms.joining_min * f64::from(offer.tracks.count_ones() - 1);
        let waits_min = [offer.complete_min, state.locomotives[locomotive].0, state.track_free_min[track] - work_min];
        let finishing_min =
            sources.clone().map(|track| state.sidings[track].cleared_min).chain(waits_min).fold(0.0, f64::max);
        let placed_min = finishing_min + work_min + norms.transfer_min;
        let departure_min = slot.earliest_min().max(placed_min + norms.readying_min);
        let late_min = departure_min - slot.departure_min;
        if late_min > self.task.weights.most_late_min {
            return self.lose(state, place);
        }
        self.close(state, place, late_min);
        (state.locomotives[locomotive].0, state.track_free_min[track]) = (placed_min, departure_min);
        let first = state.waiting[destination].start;
        state.waiting[destination].start += offer.wagons;
        let spots = &state.spots[first..first + offer.wagons];
        for spot in spots {
            let car = &self.cars[usize::from(spot.car)];
            state.sidings[usize::from(spot.track)].give(car.length_m, placed_min, state.hump_free_min);
            car.target.into_iter().for_each(|target| state.sent[target] += 1);
        }
        if let Some(plan) = &mut state.record {
            plan.departures.push(Departure {
                slot: index,
                destination,
                wagons: spots.iter().map(|spot| self.wagons[usize::from(spot.car)].clone()).collect(),
                sorting_tracks: sources.collect(),
                locomotive,
                track,
                complete_min: offer.complete_min,
                finishing_min,
                transfer_min: finishing_min + work_min,
                placed_min,
                departure_min,
                late_min,
            });
        }
    }

    /// After the last train: sends what can be sent, and counts what the shift task lacks.
    pub(super) fn finish(&self, state: &mut State) {
        self.form_due_trains(state, f64::INFINITY);
        let weights = &self.task.weights;
        for (target, &sent) in self.task.shift_task.iter().zip(&state.sent) {
            let weight = if target.load == Load::Loaded { weights.loaded_wagon } else { weights.empty_wagon };
            state.score.penalty += weight * target.priority * f64::from(target.wagons.saturating_sub(sent));
        }
    }
}
