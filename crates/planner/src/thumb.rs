//! The rule of thumb: pull the nearest row, and drop each cut where it belongs. It knows nothing of order.

use crate::budget::{Budget, Stopped};
use crate::legs::Leg;
use crate::model::{END, TrackEnd, Trip, end_of, row_of, runs};
use crate::trips::{Ground, Line};

const SHORTEST_PULL_M: f64 = 5.0;

/// A trip, whether it leads to a run-round, and its time.
type Choice = (Trip, bool, f64);

impl Ground<'_> {
    fn choice(&mut self, state: &[u8], line: &Line, keeps: usize, is_awkward: bool) -> Option<Choice> {
        line.splits(self.model, self.reach.out_m(line.track_end)).contains(&keeps).then_some(())?;
        let leg = if line.track_end == state[state.len() - 1] { Leg::default() } else { self.leg(state, line)? };
        Some((line.trip(keeps), is_awkward, self.model.time_s(leg, line, keeps)))
    }

    /// Takes as many as can be delivered, up to a wagon that belongs elsewhere.
    fn pull(&mut self, state: &[u8], track_end: TrackEnd, longest_m: f64) -> Option<Choice> {
        let (model, line) = (self.model, Line::at(self.model, state, track_end));
        let lifted =
            model.disorder(row_of(track_end), runs(state).nth(row_of(track_end) + 1)?, end_of(track_end)).lifted;
        let (mut most_m, mut homes, mut taken) = (self.reach.out_m(track_end).min(longest_m), 0_u64, None);
        for keeps in 1..=lifted {
            if let Some(home) = model.home(line.wagons[keeps - 1]).filter(|&home| home != row_of(track_end)) {
                (most_m, homes) = (most_m.min(self.reach.in_m[home]), homes | 1 << home);
                if line.lengths_m[keeps] <= most_m || taken.is_none() {
                    taken = Some((keeps, homes & !self.reach.direct(track_end) != 0));
                }
            }
        }
        let (keeps, is_awkward) = taken?;
        self.choice(state, &line, keeps, is_awkward)
    }

    /// Leaves the last cut on its row. Wagons with no goal go back to the row that was `pulled`.
    fn drop_cut(&mut self, state: &[u8], track_end: TrackEnd, pulled: Option<usize>) -> Option<Choice> {
        let (model, line) = (self.model, Line::at(self.model, state, track_end));
        let belongs = |wagon: &&u8| model.home(**wagon).or(pulled).is_none_or(|home| home == row_of(track_end));
        let cut = line.wagons[..line.had].iter().rev().take_while(belongs).count();
        (cut > 0).then(|| self.choice(state, &line, line.had - cut, false))?
    }

    /// Leaves the whole train on an empty row with two ends, to take it from the other.
    fn run_round(&mut self, state: &[u8], track_end: TrackEnd) -> Option<Choice> {
        let (model, line) = (self.model, Line::at(self.model, state, track_end));
        let is_loop = line.wagons.len() == line.had && model.row(track_end).is_open == [true; 2];
        let home = model.home(*line.wagons.last()?)?;
        let helps = self.reach.direct(track_end ^ 1) >> home & 1 == 1 && track_end != state[state.len() - 1];
        (is_loop && helps).then(|| self.choice(state, &line, 0, false))?
    }

    fn best_end(&mut self, mut choice: impl FnMut(&mut Self, TrackEnd) -> Option<Choice>) -> Option<Trip> {
        let choices = self.model.track_ends().filter_map(|track_end| choice(self, track_end));
        choices.min_by(|one, other| one.1.cmp(&other.1).then(one.2.total_cmp(&other.2))).map(|choice| choice.0)
    }

    /// If a train gets stuck between two rows, it starts again with shorter pulls.
    pub(crate) fn by_rule_of_thumb(&mut self, budget: &mut Budget) -> Result<Option<Vec<Trip>>, Stopped> {
        let mut longest_m = self.model.length_m(&self.model.wagons());
        while longest_m > SHORTEST_PULL_M {
            if let Some(trips) = self.with_pulls_up_to(longest_m, budget)? {
                return Ok(Some(trips));
            }
            longest_m *= 0.8;
        }
        Ok(None)
    }

    fn with_pulls_up_to(&mut self, longest_m: f64, budget: &mut Budget) -> Result<Option<Vec<Trip>>, Stopped> {
        let model = self.model;
        let (mut state, mut trips, mut pulled) = (model.first_state.clone(), Vec::<Trip>::new(), None);
        for _ in 0..4 * state.len() {
            budget.spend(0)?;
            if model.least_trips(&state) == 0 {
                return Ok(Some(trips));
            }
            let trip = if state[0] == END {
                let trip = self.best_end(|ground, track_end| ground.pull(&state, track_end, longest_m));
                pulled = trip.map(|trip| row_of(trip.track_end));
                trip
            } else {
                self.best_end(|ground, track_end| ground.drop_cut(&state, track_end, pulled))
                    .or_else(|| self.best_end(|ground, track_end| ground.run_round(&state, track_end)))
            };
            let Some(trip) = trip else { break };
            state = model.after(&state, trip);
            // To leave a cut and then pull the same row is one trip.
            trips.pop_if(|last| last.track_end == trip.track_end);
            trips.push(trip);
        }
        Ok(None)
    }
}
