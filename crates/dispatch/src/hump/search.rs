//! Branch and bound over the order, the pairs and the sliding tracks, in a window that rolls along the queue.

use std::time::{Duration, Instant};

use super::humping::Trains;
use super::plan::Move;
use super::sorting::next_wishes;
use super::state::State;
use super::{HumpError, Model, Plan};

/// The turns that are settled before the window rolls on.
const TURNS_PER_WINDOW: usize = 2;
const NO_PLAN: [i64; 3] = [i64::MAX; 3];

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    pub best: Plan,
    /// No order, pairing and choice of sliding tracks is better under the simulation's rules for everything else.
    pub proved_best: bool,
}

struct Search<'a> {
    model: &'a Model,
    goes_on: &'a dyn Fn() -> bool,
    deadline: Instant,
    is_cut_short: bool,
    /// The trains that are being arranged, and those that follow in arrival order.
    window: Vec<usize>,
    tail: Vec<Move>,
    /// The moves from the start to the state in hand.
    path: Vec<Move>,
    best: Vec<Move>,
    best_rank: [i64; 3],
}

impl Model {
    /// The most trains that are arranged at a time.
    pub const WINDOW: usize = 7;

    /// The best plan that is found in the time allowed. If there is none, says what stops the order that
    /// gets furthest.
    pub fn solve(&self, allowed: Duration) -> Result<Solution, HumpError> {
        self.solve_while(allowed, &|| true)
    }

    /// As [`Self::solve`], but it ends with what it has once `goes_on` returns false.
    pub fn solve_while(&self, allowed: Duration, goes_on: &dyn Fn() -> bool) -> Result<Solution, HumpError> {
        let (began, mut state) = (Instant::now(), self.start(None));
        let mut search = Search {
            model: self,
            goes_on,
            deadline: began,
            is_cut_short: false,
            window: Vec::new(),
            tail: Vec::new(),
            path: Vec::new(),
            best: self.arrival_moves(),
            best_rank: NO_PLAN,
        };
        search.judge(&state, &self.arrival_moves());
        loop {
            let mut left = self.arrival_moves();
            left.retain(|((train, _), _)| state.humped >> train & 1 == 0);
            search.tail = left.split_off(left.len().min(Self::WINDOW));
            search.window = left.iter().map(|((train, _), _)| *train).collect();
            let windows_left = 1 + search.tail.len().div_ceil(TURNS_PER_WINDOW) as u32;
            let share = allowed.saturating_sub(began.elapsed()) / windows_left;
            (search.deadline, search.is_cut_short) = (Instant::now() + share.min(Duration::from_secs(86_400)), false);
            search.improve(&state, left);
            search.descend(&state);
            if search.tail.is_empty() {
                let proved_best = !search.is_cut_short && self.trains.len() <= Self::WINDOW;
                return Ok(Solution { best: self.record(&search.best)?, proved_best });
            }
            for next in search.best.iter().skip(search.path.len()).take(TURNS_PER_WINDOW) {
                let Ok((after, _)) = self.make(&state, next) else {
                    return self.record(&search.best).map(|best| Solution { best, proved_best: false });
                };
                state = after;
                search.path.push(next.clone());
            }
        }
    }
}

impl Search<'_> {
    fn is_out_of_time(&mut self) -> bool {
        self.is_cut_short = self.is_cut_short || Instant::now() >= self.deadline || !(self.goes_on)();
        self.is_cut_short
    }

    /// Plays the remaining moves, and keeps the plan if it is the best so far.
    fn judge(&mut self, state: &State, moves: &[Move]) -> [i64; 3] {
        let mut end = state.clone();
        let is_whole = moves.iter().all(|next| self.model.make(&end, next).map(|(after, _)| end = after).is_ok());
        if is_whole {
            self.model.finish(&mut end);
        }
        let mut rank = end.score.rank(self.model.task.criterion);
        if !is_whole {
            // Behind every whole plan, but ahead of those that stop sooner: a later window may get further from here.
            rank = [i64::MAX - i64::from(end.humped.count_ones()), rank[0], rank[1]];
        }
        if rank < self.best_rank {
            (self.best, self.best_rank) = ([&self.path, moves].concat(), rank);
        }
        rank
    }

    /// Moves one train at a time while that helps: a good plan comes early, and bounds the rest of the search.
    fn improve(&mut self, state: &State, window: Vec<Move>) {
        let (count, mut order) = (window.len(), [window, self.tail.clone()].concat());
        let (mut rank, mut has_improved) = (self.judge(state, &order), true);
        while std::mem::take(&mut has_improved) {
            for (from, to) in (0..count).flat_map(|from| (0..count).map(move |to| (from, to))) {
                if from == to || self.is_out_of_time() {
                    continue;
                }
                let mut tried = order.clone();
                let moved = tried.remove(from);
                tried.insert(to, moved);
                let tried_rank = self.judge(state, &tried);
                if tried_rank < rank {
                    (order, rank, has_improved) = (tried, tried_rank, true);
                }
            }
        }
    }

    fn descend(&mut self, state: &State) {
        let left: Vec<usize> = self.window.iter().copied().filter(|train| state.humped >> train & 1 == 0).collect();
        if left.is_empty() {
            self.judge(state, &self.tail.clone());
        }
        for (index, &train) in left.iter().enumerate() {
            for beside in left[index + 1..].iter().copied().map(Some).chain([None]) {
                self.branch(state, (train, beside));
            }
        }
    }

    /// Tries a turn with each choice of sliding tracks.
    fn branch(&mut self, state: &State, trains: Trains) {
        let (model, criterion) = (self.model, self.model.task.criterion);
        let Ok((turn, mut assignment)) = model.prepare(state, trains) else { return };
        while turn.state.score.rank(criterion) < self.best_rank && !self.is_out_of_time() {
            if assignment.stop.is_none() {
                let after = model.hump(&turn, &assignment);
                if after.score.rank(criterion) < self.best_rank {
                    self.path.push((trains, assignment.choices.iter().map(|choice| choice.taken).collect()));
                    self.descend(&after);
                    self.path.pop();
                }
            }
            let Some(wishes) = next_wishes(&assignment.choices) else { return };
            assignment = model.reassign(&turn, &wishes);
        }
    }
}
