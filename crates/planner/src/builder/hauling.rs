//! Chooses what to pull next for the row in hand.

use super::{Builder, Progress, TRIP_S};
use crate::estimate::Disorder;
use crate::legs::Load;
use crate::roles::Role;
use crate::state::{TrackEnd, Trip, end_of, row_of, track_end_of};

/// So many hauls that work are compared.
const HAULS_COMPARED: usize = 4;
/// What digging past one wagon is taken to cost.
const DIGGING_S: f64 = 15.0;

/// How far a row is from its goal. The fields count in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Distance {
    missing: usize,
    lifted: usize,
    /// Of the best placed wagon that it needs next; with none in reach, the greatest.
    needs_turning: bool,
    depth: usize,
}

/// A track end behind which stands a wagon that a row needs next.
#[derive(Clone, Copy)]
pub(super) struct Source {
    pub track_end: TrackEnd,
    pub wagon: u8,
    /// How many wagons stand before it.
    pub depth: usize,
}

/// From so many wagons down to one, in steps that are finer towards the end.
pub(super) fn fewer_than(count: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(count), |&count| Some((count * 4 / 5).min(count.checked_sub(1)?)))
        .skip(1)
        .take_while(|&count| count > 0)
}

impl Builder<'_, '_> {
    pub(super) fn disorder(&self, track_end: TrackEnd) -> Disorder {
        let row = row_of(track_end);
        self.model.disorder(row, self.now.state.row(row), end_of(track_end))
    }

    /// A row's wagons from a track end inwards.
    pub(super) fn wagons_from(&self, track_end: TrackEnd) -> Vec<u8> {
        let mut wagons = self.now.state.row(row_of(track_end)).to_vec();
        if end_of(track_end) == 1 {
            wagons.reverse();
        }
        wagons
    }

    /// How many of the wagons that must end on a row are not yet in their places.
    pub(super) fn missing(&self, row: usize) -> usize {
        let model = self.model;
        if model.is_in_order(row, self.now.state.row(row)) {
            return 0;
        }
        let own = |wagons: &[u8]| wagons.iter().filter(|&&wagon| model.home(wagon) == Some(row)).count();
        let due: usize = crate::state::runs(&self.now.state.cells).map(own).sum();
        due - own(&self.wagons_from(self.entries[row])[self.disorder(self.entries[row]).lifted..])
    }

    /// The end with the least to lift, to which the row's wagons can be pushed the soonest.
    pub(super) fn entry_for(&mut self, row: usize) -> TrackEnd {
        let model = self.model;
        let mut best = (f64::INFINITY, track_end_of(row, 0));
        if model.rows[row].is_open != [true; 2] || model.rows[row].due_m == 0.0 {
            return model.ends_of(row).next().unwrap_or(best.1);
        }
        for entry in model.ends_of(row) {
            let mut weight_s = 2.0 * DIGGING_S * self.disorder(entry).lifted as f64 + 2.0 * self.jitter_s();
            if self.leg(self.now.state.at(), entry, Load::default()).is_none() {
                weight_s += 4.0 * TRIP_S;
            }
            for (other, wagon) in self.rows_with_wagons_for(row) {
                let legs = model.ends_of(other).filter_map(|from| self.leg(from, entry, self.one_wagon(wagon)));
                weight_s += legs.map(|leg| leg.time_s).reduce(f64::min).unwrap_or(10.0 * TRIP_S);
            }
            if weight_s < best.0 {
                best = (weight_s, entry);
            }
        }
        best.1
    }

    /// Each other row that holds wagons for a row, with one of them.
    pub(super) fn rows_with_wagons_for(&self, home: usize) -> Vec<(usize, u8)> {
        let own = |run: &[u8]| run.iter().copied().find(|&wagon| self.model.home(wagon) == Some(home));
        self.now.state.rows().filter(|(row, _)| *row != home).filter_map(|(row, run)| Some((row, own(run)?))).collect()
    }

    /// The ends at which a row takes its wagons.
    pub(super) fn delivery_ends(&self, row: usize) -> Vec<TrackEnd> {
        let is_free = self.model.rows[row].ranks.is_empty();
        self.model.ends_of(row).filter(|&end| is_free || end == self.entries[row]).collect()
    }

    /// Tells the wagons that a row can take next, once it is clean.
    fn wanted_by(&self, row: usize) -> impl Fn(&u8) -> bool + use<'_> {
        let (model, end) = (self.model, end_of(self.entries[row]));
        let placed = self.disorder(self.entries[row]).placed;
        let next_turn = model.next_turn(row, placed, end);
        move |&wagon| match model.kind(wagon).role {
            role if role.row() != Some(row) => false,
            Role::On { .. } => placed == 0 || next_turn.is_none(),
            role => model.turn(role, end) == next_turn,
        }
    }

    pub(super) fn sources(&self, row: usize) -> Vec<Source> {
        let is_wanted = self.wanted_by(row);
        let source = |track_end: TrackEnd| {
            let wagons = self.wagons_from(track_end);
            let depth = wagons.iter().position(&is_wanted)?;
            Some(Source { track_end, wagon: wagons[depth], depth })
        };
        self.model.track_ends().filter(|&track_end| row_of(track_end) != row).filter_map(source).collect()
    }

    /// The time to push a wagon from a track end to its own row, with no run-round.
    pub(super) fn way_home_s(&mut self, from: TrackEnd, wagon: u8) -> Option<f64> {
        let ends = self.delivery_ends(self.model.home(wagon)?);
        ends.into_iter()
            .filter_map(|to| self.leg(from, to, self.one_wagon(wagon)))
            .map(|leg| leg.time_s)
            .reduce(f64::min)
    }

    /// The sources that the locomotive can come to: whether each needs turning, and its weight.
    fn sources_in_reach(&mut self, row: usize) -> Vec<(bool, f64, Source)> {
        let mut found = Vec::new();
        for source in self.sources(row) {
            if let Some(there) = self.leg(self.now.state.at(), source.track_end, Load::default()) {
                let home_s = self.way_home_s(source.track_end, source.wagon);
                let weight_s = there.time_s + home_s.unwrap_or(0.0) + DIGGING_S * source.depth as f64;
                found.push((home_s.is_none(), weight_s, source));
            }
        }
        found
    }

    fn distance(&mut self, row: usize) -> Distance {
        let (missing, lifted) = (self.missing(row), self.disorder(self.entries[row]).lifted);
        let sources = if missing == 0 || lifted > 0 { Vec::new() } else { self.sources_in_reach(row) };
        let best = sources.iter().map(|(needs_turning, _, source)| (*needs_turning, source.depth)).min();
        let (needs_turning, depth) = best.unwrap_or((true, usize::MAX));
        Distance { missing, lifted, needs_turning, depth }
    }

    /// The numbers of wagons worth pulling from a source, the most first.
    fn counts(&mut self, row: usize, source: Source) -> Vec<usize> {
        let (wagons, is_wanted) = (self.wagons_from(source.track_end), self.wanted_by(row));
        let first_cut = source.depth + wagons[source.depth..].iter().take_while(|wagon| is_wanted(wagon)).count();
        let all_wanted = wagons.iter().rposition(&is_wanted).map_or(first_cut, |last| last + 1);
        drop(is_wanted);
        let mut counts =
            vec![self.disorder(source.track_end).lifted.max(all_wanted), all_wanted, first_cut, source.depth + 1];
        counts.extend(fewer_than(counts[0]));
        counts.sort_unstable_by(|one, other| other.cmp(one));
        counts.dedup();
        if self.noise > 0.0 && self.rng.bool() {
            let skipped = self.rng.usize(..counts.len());
            counts.rotate_left(skipped);
        }
        counts
    }

    /// Makes one haul that brings a row nearer to its goal. False if there is none.
    pub(super) fn advance(&mut self, row: usize) -> bool {
        let (before, entry) = (self.distance(row), self.entries[row]);
        if before.lifted > 0 {
            let counts: Vec<usize> = [before.lifted].into_iter().chain(fewer_than(before.lifted)).collect();
            return self.best_haul(row, before, Source { track_end: entry, wagon: 0, depth: 0 }, &counts);
        }
        let mut sources = self.sources_in_reach(row);
        for source in &mut sources {
            source.1 += self.jitter_s();
        }
        sources.sort_by(|one, other| one.0.cmp(&other.0).then(one.1.total_cmp(&other.1)));
        sources.into_iter().any(|(_, _, source)| {
            let counts = self.counts(row, source);
            self.best_haul(row, before, source, &counts)
        })
    }

    /// Of the hauls that bring the row nearer, makes the one that does most for its time.
    fn best_haul(&mut self, row: usize, before: Distance, source: Source, counts: &[usize]) -> bool {
        let (start, missing) = (self.now.clone(), self.all_missing());
        let mut hauls: Vec<(f64, Progress)> = Vec::new();
        for &count in counts {
            // Wagons that were only in the way must not go back on top of the one that is wanted.
            let barred = 1 << row | u64::from(count <= source.depth) << row_of(source.track_end);
            for turns_all in
                [false, true].into_iter().filter(|&turns_all| !turns_all || before.lifted == 0 && before.needs_turning)
            {
                let is_made = self.pull(source.track_end, count)
                    && if turns_all {
                        self.leave_to_be_turned(source.wagon, barred)
                    } else {
                        self.drop_all(Some(row), barred)
                    };
                if is_made && self.distance(row) < before {
                    let gain = missing.saturating_sub(self.all_missing()) as f64 + 0.3 * count as f64;
                    let weight_s = (self.now.time_s - start.time_s + self.jitter_s()) / gain;
                    hauls.push((weight_s, self.now.clone()));
                }
                self.now.clone_from(&start);
            }
            if hauls.len() >= HAULS_COMPARED {
                break;
            }
        }
        let Some((_, best)) = hauls.into_iter().min_by(|one, other| one.0.total_cmp(&other.0)) else { return false };
        self.now = best;
        true
    }

    fn all_missing(&self) -> usize {
        (0..self.model.rows.len()).filter(|&row| self.model.rows[row].due_m > 0.0).map(|row| self.missing(row)).sum()
    }

    /// Takes so many wagons at a track end, with cover fetched first if they need it. The train is empty before.
    pub(super) fn pull(&mut self, track_end: TrackEnd, count: usize) -> bool {
        let (model, wanted) = (self.model, self.wagons_from(track_end));
        let take = |track_end, keeps: usize| Trip { track_end, keeps: keeps as u16, is_deep: false };
        if model.first_uncovered(&wanted[..count]).is_none() {
            return self.make(take(track_end, count));
        }
        let mut covers: Vec<(f64, Trip)> = Vec::new();
        for other in model.track_ends().filter(|&other| row_of(other) != row_of(track_end)) {
            let wagons = self.wagons_from(other);
            let is_enough =
                |&taken: &usize| model.first_uncovered(&[&wagons[..taken], &wanted[..count]].concat()).is_none();
            let Some(trip) = (1..=wagons.len()).find(is_enough).map(|taken| take(other, taken)) else { continue };
            if let Some(time_s) = self.trip_s(&self.line(other), trip) {
                covers.push((time_s + self.jitter_s(), trip));
            }
        }
        covers.sort_by(|one, other| one.0.total_cmp(&other.0));
        let start = self.now.clone();
        covers.into_iter().any(|(_, cover)| {
            self.now.clone_from(&start);
            self.make(cover) && self.make(take(track_end, usize::from(cover.keeps) + count))
        })
    }
}
