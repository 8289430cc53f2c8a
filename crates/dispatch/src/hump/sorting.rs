//! Which sorting track takes each cut.

use super::Model;
use super::humping::{Pass, Stop};
use super::model::Run;

/// A sorting track. It holds one destination at a time.
#[derive(Clone, Copy, Default)]
pub(super) struct Siding {
    destination: usize,
    wagons: usize,
    waiting_m: f64,
    /// Wagons of formed trains, which take up room until `cleared_min`.
    leaving_m: f64,
    pub cleared_min: f64,
}

impl Siding {
    fn is_empty(&self, at_min: f64) -> bool {
        self.wagons == 0 && self.cleared_min <= at_min
    }

    fn taken_m(&self, at_min: f64) -> f64 {
        self.waiting_m + if self.cleared_min > at_min { self.leaving_m } else { 0.0 }
    }

    pub(super) fn take(&mut self, destination: usize, wagons: usize, length_m: f64) {
        (self.destination, self.wagons, self.waiting_m) =
            (destination, self.wagons + wagons, self.waiting_m + length_m);
    }

    /// One wagon will leave at `cleared_min`. No cut will come before `now_min`.
    pub(super) fn give(&mut self, length_m: f64, cleared_min: f64, now_min: f64) {
        self.leaving_m = length_m + if self.cleared_min > now_min { self.leaving_m } else { 0.0 };
        self.wagons -= 1;
        self.waiting_m = if self.wagons == 0 { 0.0 } else { self.waiting_m - length_m };
        self.cleared_min = cleared_min;
    }
}

/// A sliding track was taken. Tracks go by their place in [`Model::sliding_tracks`].
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub taken: usize,
    free: u128,
}

/// The wishes that lead to the next assignment after this one, as an odometer counts.
pub(super) fn next_wishes(choices: &[Choice]) -> Option<Vec<usize>> {
    let later = |choice: &Choice| choice.free >> (choice.taken + 1) << (choice.taken + 1);
    let last = choices.iter().rposition(|choice| later(choice) != 0)?;
    let kept = choices[..last].iter().map(|choice| choice.taken);
    Some(kept.chain([later(&choices[last]).trailing_zeros() as usize]).collect())
}

/// Where the cuts of one turn go.
#[derive(Clone, Default)]
pub(super) struct Assignment {
    /// For each cut of each train in turn.
    pub tracks: Vec<usize>,
    pub sidings: Vec<Siding>,
    pub choices: Vec<Choice>,
    /// If there is one, the other fields tell how far it got.
    pub stop: Option<Stop>,
}

impl Model {
    pub(super) fn assign(&self, sidings: &[Siding], passes: &[Pass], at_min: f64, wishes: &[usize]) -> Assignment {
        let mut made =
            Assignment { sidings: sidings.to_vec(), tracks: Vec::with_capacity(64), ..Assignment::default() };
        // The first of a pair keeps off the ways to the second's own tracks, and the second off those that the first took.
        let mut barred = 0;
        if let [first, second] = passes {
            let own = self.trains[second.train].cuts.iter().flat_map(|cut| &self.own_tracks[cut.destination]);
            barred = own.fold(0, |set, &track| set | self.ways.barred[second.hump][track][first.hump]);
        }
        for (index, pass) in passes.iter().enumerate() {
            for cut in &self.trains[pass.train].cuts {
                let Some(track) = self.track_for(cut, &mut made, barred, at_min, wishes) else {
                    made.stop = Some(Stop::NoRoom { train: pass.train, destination: cut.destination });
                    return made;
                };
                made.sidings[track].take(cut.destination, cut.cars.len(), cut.length_m);
                made.tracks.push(track);
            }
            if let Some(next) = passes.get(index + 1) {
                barred = made.tracks.iter().fold(0, |set, &track| set | self.ways.barred[pass.hump][track][next.hump]);
            }
        }
        made
    }

    /// The destination's own track; or else another that it has already; or else an empty sliding one.
    fn track_for(
        &self,
        cut: &Run,
        made: &mut Assignment,
        barred: u128,
        at_min: f64,
        wishes: &[usize],
    ) -> Option<usize> {
        let has_room = |track: usize| {
            barred >> track & 1 == 0 && made.sidings[track].taken_m(at_min) + cut.length_m <= self.useful_m[track]
        };
        let is_empty = |track: usize| made.sidings[track].is_empty(at_min);
        let holds = |track: usize| !is_empty(track) && made.sidings[track].destination == cut.destination;
        let own = self.own_tracks[cut.destination].iter().filter(|&&track| holds(track) || is_empty(track));
        let held = self.sorting_tracks.iter().filter(|&&track| holds(track));
        if let Some(&track) = own.chain(held).find(|&&track| has_room(track)) {
            return Some(track);
        }
        let free = self.sliding_tracks.iter().enumerate().filter(|&(_, &track)| is_empty(track) && has_room(track));
        let free = free.fold(0_u128, |set, (place, _)| set | 1 << place);
        let wish = wishes.get(made.choices.len()).copied().filter(|&wish| free >> wish & 1 == 1);
        let taken = wish.unwrap_or(free.trailing_zeros() as usize);
        let track = *self.sliding_tracks.get(taken)?;
        made.choices.push(Choice { taken, free });
        Some(track)
    }
}
