//! One turn of the hump: run-in, pushing up, humping and closing up.

use super::sorting::Assignment;
use super::state::State;
use super::ways::Push;
use super::{Cut, Humping, Model};

/// The train of a turn, and the one that is humped beside it.
pub(super) type Trains = (usize, Option<usize>);

/// Why a turn cannot be taken.
#[derive(Clone, Copy)]
pub(super) enum Stop {
    NotReceived(usize),
    NoRoom { train: usize, destination: usize },
    NotParallel([usize; 2]),
}

/// How one train comes to the crest.
#[derive(Clone, Copy)]
pub(super) struct Pass {
    pub train: usize,
    pub hump: usize,
    track: usize,
    locomotive: usize,
    run_in_min: [f64; 2],
    pushing_min: f64,
    /// The earliest time at which it can be there.
    at_crest_min: f64,
}

/// A turn whose time is settled, with the trains formed that cannot wait for it.
pub(super) struct Prepared {
    pub state: State,
    passes: Vec<Pass>,
    start_min: f64,
}

impl Model {
    fn push_of(&self, state: &State, train: usize, hump: usize) -> Option<&Push> {
        self.ways.pushes[train][state.visits[train].track?].get(hump)?.as_ref()
    }

    /// With the locomotive that is free first, leaving out `busy`.
    fn pass(&self, state: &State, train: usize, hump: usize, busy: Option<usize>) -> Option<Pass> {
        let (visit, push) = (state.visits[train], self.push_of(state, train, hump)?);
        let free = self.hump_locomotives.iter().copied().filter(|&locomotive| Some(locomotive) != busy);
        let locomotive = free.min_by(|&one, &other| state.locomotives[one].0.total_cmp(&state.locomotives[other].0))?;
        let ((free_min, from_hump), track) = (state.locomotives[locomotive], visit.track?);
        let sets_out_min = free_min.max(visit.received_min);
        let coupled_min = sets_out_min + self.ways.run_in_min[track][from_hump];
        let inspected_min = visit.received_min + self.trains[train].inspection_min;
        let mut moves_min = coupled_min.max(inspected_min) + self.task.norms.unsecuring_min;
        moves_min = moves_min.max(state.track_free_min[self.hump_tracks[hump]]);
        for (other_hump, last) in state.last_pushed.iter().enumerate() {
            let is_in_the_way = |&(other, gone_min): &(usize, f64)| {
                gone_min > moves_min && self.push_of(state, other, other_hump).is_some_and(|its| its.crosses(push))
            };
            moves_min = last.filter(is_in_the_way).map_or(moves_min, |(_, gone_min)| gone_min);
        }
        let (run_in_min, pushing_min) = ([sets_out_min, coupled_min], push.minutes);
        Some(Pass { train, hump, track, locomotive, run_in_min, pushing_min, at_crest_min: moves_min + pushing_min })
    }

    fn closed_up_min(&self, passes: &[Pass], start_min: f64) -> f64 {
        let trains = passes.iter().map(|pass| &self.trains[pass.train]);
        start_min + trains.map(|train| train.humping_min + train.closing_up_min).fold(0.0, f64::max)
    }

    fn settled(&self, state: &State, passes: Vec<Pass>) -> Prepared {
        let start_min = passes.iter().map(|pass| pass.at_crest_min).fold(state.hump_free_min, f64::max);
        let mut state = state.clone();
        self.form_due_trains(&mut state, self.closed_up_min(&passes, start_min));
        Prepared { state, passes, start_min }
    }

    /// Also returns where the cuts go if the longest free sliding track is always taken.
    pub(super) fn prepare(&self, state: &State, (train, beside): Trains) -> Result<(Prepared, Assignment), Stop> {
        if let Some(late) = [train].into_iter().chain(beside).find(|&train| state.visits[train].track.is_none()) {
            return Err(Stop::NotReceived(late));
        }
        match beside {
            Some(other) => self.prepare_pair(state, [train.min(other), train.max(other)]),
            None => self.prepare_one(state, train),
        }
    }

    /// The train waits while a formed train is taken away, if its cuts have no room.
    fn prepare_one(&self, state: &State, train: usize) -> Result<(Prepared, Assignment), Stop> {
        let passes = (0..self.hump_tracks.len()).filter_map(|hump| self.pass(state, train, hump, None));
        let first = passes.min_by(|one, other| one.at_crest_min.total_cmp(&other.at_crest_min));
        let mut turn = self.settled(state, vec![first.ok_or(Stop::NotReceived(train))?]);
        loop {
            let assignment = self.reassign(&turn, &[]);
            let Some(stop) = assignment.stop else { return Ok((turn, assignment)) };
            let cleared_min = turn.state.sidings.iter().map(|siding| siding.cleared_min);
            if let Some(next_min) = cleared_min.filter(|&at_min| at_min > turn.start_min).reduce(f64::min) {
                turn.start_min = next_min;
                self.form_due_trains(&mut turn.state, self.closed_up_min(&turn.passes, next_min));
            } else if !self.form_a_train_early(&mut turn.state) {
                return Err(stop);
            }
        }
    }

    fn prepare_pair(&self, state: &State, trains @ [one, other]: [usize; 2]) -> Result<(Prepared, Assignment), Stop> {
        let cuts = |train: usize| self.trains[train].cuts.iter().map(|cut| cut.destination);
        if cuts(one).any(|destination| cuts(other).any(|its| its == destination)) {
            return Err(Stop::NotParallel(trains));
        }
        let humps = 0..self.hump_tracks.len();
        let mut sides = humps.clone().flat_map(|first| humps.clone().map(move |second| (first, second)));
        let found = sides.find_map(|(first, second)| {
            if first == second || self.push_of(state, one, first)?.crosses(self.push_of(state, other, second)?) {
                return None;
            }
            let leading = self.pass(state, one, first, None)?;
            let turn = self.settled(state, vec![leading, self.pass(state, other, second, Some(leading.locomotive))?]);
            let assignment = self.reassign(&turn, &[]);
            assignment.stop.is_none().then_some((turn, assignment))
        });
        found.ok_or(Stop::NotParallel(trains))
    }

    pub(super) fn reassign(&self, turn: &Prepared, wishes: &[usize]) -> Assignment {
        self.assign(&turn.state.sidings, &turn.passes, turn.start_min, wishes)
    }

    /// The yard after the turn. The assignment must have no stop.
    pub(super) fn hump(&self, turn: &Prepared, assignment: &Assignment) -> State {
        let (mut state, start_min, mut tracks) = (turn.state.clone(), turn.start_min, assignment.tracks.as_slice());
        state.sidings.copy_from_slice(&assignment.sidings);
        for &Pass { train, hump, track, locomotive, run_in_min, pushing_min, .. } in &turn.passes {
            let (inbound, hump_track) = (&self.trains[train], self.hump_tracks[hump]);
            let end_min = start_min + inbound.humping_min;
            let closed_up_min = end_min + inbound.closing_up_min;
            let cuts = inbound.cuts.iter().zip(tracks.iter().copied());
            tracks = &tracks[inbound.cuts.len()..];
            cuts.clone().for_each(|(cut, track)| state.line_up(cut.destination, cut.cars.clone(), track));
            (state.track_free_min[track], state.track_free_min[hump_track]) = (end_min, closed_up_min);
            (state.locomotives[locomotive], state.last_pushed[hump]) = ((closed_up_min, hump), Some((train, end_min)));
            state.visits[train].sorted_min = closed_up_min;
            state.hump_free_min = state.hump_free_min.max(closed_up_min);
            state.humped |= 1 << train;
            if let Some(plan) = &mut state.record {
                let cut = |(run, track): (&super::model::Run, usize)| Cut {
                    track,
                    destination: run.destination,
                    wagons: self.wagons[run.cars.clone()].to_vec(),
                };
                plan.humpings.push(Humping {
                    train,
                    locomotive,
                    hump_track,
                    is_parallel: turn.passes.len() > 1,
                    run_in_min,
                    unsecuring_min: start_min - pushing_min - self.task.norms.unsecuring_min,
                    pushing_min: start_min - pushing_min,
                    start_min,
                    end_min,
                    closed_up_min,
                    cuts: cuts.map(cut).collect(),
                });
            }
        }
        state.score.humping_min = state.hump_free_min - self.task.start_min;
        self.receive(&mut state);
        state
    }
}
