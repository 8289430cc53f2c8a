//! Moves the wagons that bar the way to the row in hand.

use super::Builder;
use super::hauling::{Source, fewer_than};
use crate::legs::{Journey, Load, bits};
use crate::state::{Space, TrackEnd, Trip, row_of};

/// The rows that some way would run on if all were empty, one bit each.
#[derive(Clone, Copy, Default)]
struct Way {
    rows: u64,
    /// Those whose wagons bar it now.
    barred: u64,
}

impl Way {
    fn and(self, other: Self) -> Self {
        Self { rows: self.rows | other.rows, barred: self.barred | other.barred }
    }
}

impl Builder<'_, '_> {
    /// The way if no wagons stood on the rows, but for some on the `held` ones, where they are or just inside.
    fn way(&mut self, journey: Journey, held: &[TrackEnd]) -> Option<Way> {
        if journey.from == journey.to {
            return Some(Way::default());
        }
        let actual = &self.now.state.spaces;
        let mut assumed = vec![Space::EMPTY; actual.len()];
        for row in held.iter().map(|&track_end| row_of(track_end)) {
            let spare_m = self.model.rows[row].room_m - 1.0;
            assumed[row] =
                if actual[row].is_empty() { Space::of_one_cut(0, spare_m / 2.0, spare_m) } else { actual[row] };
        }
        let known = self.ground.legs.route(journey, &assumed)?;
        Some(Way { rows: known.rows(), barred: known.conflicts(journey.load.length_m, actual) })
    }

    pub(super) fn find_thoroughfares(&mut self) -> u64 {
        let (model, mut rows) = (self.model, 0);
        for home in (0..model.rows.len()).filter(|&home| model.rows[home].due_m > 0.0) {
            for (source, wagon) in self.rows_with_wagons_for(home) {
                let (to, load) = (self.entries[home], self.one_wagon(wagon));
                let ways = model.ends_of(source).filter_map(|from| self.way(Journey { from, to, load }, &[from]));
                rows |= ways.map(|way| way.rows).min_by_key(|rows| rows.count_ones()).unwrap_or(0);
            }
        }
        rows
    }

    /// Each way to fetch a wagon for a row: straight, or with a run-round.
    fn ways_to_fetch(&mut self, row: usize, source: Source) -> Vec<Way> {
        let (model, from, load) = (self.model, source.track_end, self.one_wagon(source.wagon));
        let light = |from, to| Journey { from, to, load: Load::default() };
        let Some(there) = self.way(light(self.now.state.at(), from), &[from]) else { return Vec::new() };
        let mut ways = Vec::new();
        for to in self.delivery_ends(row) {
            ways.extend(self.way(Journey { from, to, load }, &[from]).map(|home| there.and(home)));
            for turn in model.track_ends().filter(|&turn| model.row(turn).is_open == [true; 2]) {
                if ![row, row_of(from)].contains(&row_of(turn))
                    && let Some(onto) = self.way(Journey { from, to: turn, load }, &[from])
                    && let Some(home) = self.way(Journey { from: turn ^ 1, to, load }, &[from])
                    && let Some(round) = self.way(light(turn, turn ^ 1), &[from, turn])
                {
                    let barred = u64::from(!self.now.state.row(row_of(turn)).is_empty()) << row_of(turn);
                    ways.push(there.and(onto).and(round).and(home).and(Way { rows: 0, barred }));
                }
            }
        }
        ways
    }

    /// Each way to come to a row, and to take a wagon from it to another.
    fn ways_to_empty(&mut self, from: TrackEnd) -> Vec<Way> {
        let model = self.model;
        let Some(&wagon) = self.wagons_from(from).first() else { return Vec::new() };
        let Some(there) = self.way(Journey { from: self.now.state.at(), to: from, load: Load::default() }, &[from])
        else {
            return Vec::new();
        };
        let others = model.track_ends().filter(|&to| row_of(to) != row_of(from));
        let load = self.one_wagon(wagon);
        others.filter_map(|to| self.way(Journey { from, to, load }, &[from])).map(|away| there.and(away)).collect()
    }

    /// False if nothing is in the way, or it cannot be moved.
    pub(super) fn clear_way(&mut self, row: usize) -> bool {
        let mut ways = Vec::new();
        if self.disorder(self.entries[row]).lifted > 0 {
            ways = self.ways_to_empty(self.entries[row]);
        } else {
            for source in self.sources(row) {
                ways.extend(self.ways_to_fetch(row, source));
            }
        }
        let mut weighed: Vec<(f64, Way)> = Vec::new();
        for way in ways.into_iter().filter(|way| way.barred != 0) {
            let wagons: usize = bits(way.barred).map(|barred| self.now.state.row(barred).len()).sum();
            weighed.push((60.0 * wagons as f64 + self.jitter_s(), way));
        }
        weighed.sort_by(|one, other| one.0.total_cmp(&other.0));
        weighed.dedup_by_key(|(_, way)| (way.rows, way.barred));
        for (_, way) in weighed {
            let kept_clear = self.kept_clear;
            self.kept_clear |= way.rows;
            if bits(way.barred).any(|barred| self.push_back(barred) || self.empty(barred, row)) {
                return true;
            }
            self.kept_clear = kept_clear;
        }
        false
    }

    /// Pushes a dead end's wagons up to its buffer stop, if that frees any of it.
    fn push_back(&mut self, row: usize) -> bool {
        const WORTH_M: f32 = 10.0;
        let (ends, space): (Vec<TrackEnd>, _) = (self.model.ends_of(row).collect(), self.now.state.spaces[row]);
        let [track_end] = ends[..] else { return false };
        let beyond_m = space.free_m[1 - crate::state::end_of(track_end)] + space.gaps_m;
        beyond_m > WORTH_M && self.make(Trip { track_end, keeps: 0, is_deep: true })
    }

    /// Takes a row's wagons elsewhere. False if none can be moved.
    fn empty(&mut self, row: usize, in_hand: usize) -> bool {
        let held = self.now.state.row(row).len();
        while !self.now.state.row(row).is_empty() && self.take_some_off(row, in_hand) {}
        self.now.state.row(row).len() < held
    }

    fn take_some_off(&mut self, row: usize, in_hand: usize) -> bool {
        let (start, held) = (self.now.clone(), self.now.state.row(row).len());
        let in_hand = Some(in_hand).filter(|&in_hand| in_hand != row);
        for count in [held].into_iter().chain(fewer_than(held)) {
            for track_end in self.model.ends_of(row) {
                if self.pull(track_end, count)
                    && self.drop_all(in_hand, 1 << row | in_hand.map_or(0, |in_hand| 1 << in_hand))
                {
                    return true;
                }
                self.now.clone_from(&start);
            }
        }
        false
    }
}
