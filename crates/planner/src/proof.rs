//! Branch and bound on the real steps, which proves that no other trips take less time or fuel.

use polureis_yard::{NodeId, Piece};

use crate::Aim;
use crate::budget::{Budget, Stopped};
use crate::draft::PlanDraft;
use crate::judge::{Judge, STATES_PER_TRIP};
use crate::model::Model;
use crate::placing::Placing;
use crate::state::{END, START, TrackEnd, row_of, runs};
use crate::trips::Line;

/// A plan must be better by this share to count as better.
const TOLERANCE: f64 = 1e-6;

/// What the rest of a job must take at the very least.
struct Floor<'a> {
    model: &'a Model<'a>,
    /// From row to row at the highest speed allowed anywhere, with no reversal and no time spent on any row.
    run_s: Vec<Vec<f64>>,
    /// The aim's units in a second.
    rate: f64,
}

impl<'a> Floor<'a> {
    fn new(model: &'a Model) -> Self {
        let (yard, locomotive, count) = (model.yard, &model.start().consist.locomotive, model.rows.len());
        let limits_kmh = yard.edges().filter_map(|edge| yard.edge(edge).speed_limit_kmh);
        let top_m_s = limits_kmh.fold(yard.settings().speed_limit_kmh, f64::max) / 3.6;
        let exits: Vec<Vec<_>> = model.rows.iter().map(|row| [0, 1].map(|end| row.exit(yard, end)).to_vec()).collect();
        let pieces: Vec<&Piece> = model.rows.iter().flat_map(|row| &row.part.0).collect();
        let on_rows_m =
            |edge| pieces.iter().filter(|piece| piece.edge == edge).map(|piece| piece.length_m()).sum::<f64>();
        let from_row = |row: usize| {
            let known = yard.distances_m(exits[row].iter().copied(), |edge| yard.length_m(edge) - on_rows_m(edge));
            let gap_m = |exits: &Vec<(NodeId, f64)>| {
                exits.iter().map(|(node, gap_m)| known[node.index()] + gap_m).fold(f64::INFINITY, f64::min)
            };
            // A light locomotive may couple with the end that was in front.
            let mut run_s: Vec<f64> =
                exits.iter().map(|exits| (gap_m(exits) - locomotive.length_m).max(0.0) / top_m_s).collect();
            run_s[row] = 0.0;
            run_s
        };
        let mut run_s: Vec<Vec<f64>> = (0..count).map(from_row).collect();
        for (via, from, to) in (0..count.pow(3)).map(|at| (at / count / count, at / count % count, at % count)) {
            run_s[from][to] = run_s[from][to].min(run_s[from][via] + run_s[via][to]);
        }
        let least_kg_h =
            locomotive.notches.iter().map(|notch| notch.fuel_kg_h).fold(locomotive.idle_fuel_kg_h, f64::min);
        Self { model, run_s, rate: if model.task.aim == Aim::Fuel { least_kg_h / 3600.0 } else { 1.0 } }
    }

    /// To take on so many wagons, in one coupling or in several.
    fn coupling_s(&self, wagons: usize) -> f64 {
        self.model.opening.document.norms.coupling_s(self.model.start().consist.air_brakes, wagons, wagons)
    }

    fn parting_s(&self) -> f64 {
        self.model.opening.document.norms.parting_s(self.model.start().consist.air_brakes)
    }

    fn run_s(&self, from: TrackEnd, row: usize) -> f64 {
        if from == START { 0.0 } else { self.run_s[row_of(from)][row] }
    }

    /// Each row with strangers needs a coupling, each that lacks wagons a parting, and each stranger a ride home.
    fn remaining(&self, state: &[u8]) -> f64 {
        let (model, track_end) = (self.model, state[state.len() - 1]);
        let (mut work_s, mut longest_s, mut homes) = (0.0, 0.0_f64, 0_u64);
        for (index, run) in runs(state).enumerate() {
            let (row, mut strangers) = (index.checked_sub(1), 0);
            for home in run.iter().filter_map(|&wagon| model.home(wagon)).filter(|&home| Some(home) != row) {
                let ride_s =
                    row.map_or(self.run_s(track_end, home), |row| self.run_s(track_end, row) + self.run_s[row][home]);
                (longest_s, homes, strangers) = (longest_s.max(ride_s), homes | 1 << home, strangers + 1);
            }
            work_s += if row.is_some() && strangers > 0 { self.coupling_s(strangers) } else { 0.0 };
        }
        let partings = homes.count_ones().max(u32::from(state[0] != END));
        self.rate * (work_s + longest_s + f64::from(partings) * self.parting_s())
    }

    fn trip(&self, state: &[u8], line: &Line, keeps: usize) -> f64 {
        let work_s = if keeps > line.had { self.coupling_s(keeps - line.had) } else { self.parting_s() };
        self.rate * (self.run_s(state[state.len() - 1], row_of(line.track_end)) + work_s)
    }
}

impl<'a> Judge<'a> {
    /// Tries every sequence of trips that might be better than the best plan, and keeps any that is.
    pub(crate) fn prove(&mut self, budget: &mut Budget) -> Result<(), Stopped> {
        let model = self.ground.model;
        self.branch(&Floor::new(model), &model.opening, &mut vec![model.first_state.cells.clone()], budget)
    }

    /// `path` has the cells of the states so far. No plan comes back to one of them.
    fn branch(
        &mut self,
        floor: &Floor,
        draft: &PlanDraft<'a>,
        path: &mut Vec<Vec<u8>>,
        budget: &mut Budget,
    ) -> Result<(), Stopped> {
        let (model, cells) = (self.ground.model, path[path.len() - 1].clone());
        if model.least_trips(&cells) == 0
            && let Some(done) = model.finish(draft.clone())
        {
            self.keep(&done, budget);
            return Ok(());
        }
        let spent = self.cost_of(draft);
        for track_end in model.track_ends().filter(|&track_end| track_end != cells[cells.len() - 1]) {
            let line = Line::at(model, &cells, track_end);
            // All the trips that take wagons at a track end have the same run, so the first bounds the rest.
            let mut least_taking = None::<f64>;
            for keeps in line.splits(model, f64::INFINITY).filter(|&keeps| keeps != line.had) {
                let (mut next, takes) = (Vec::new(), keeps > line.had);
                line.split(&cells, keeps, &mut next);
                let remaining = floor.remaining(&next);
                let to_beat = |judge: &Self| judge.least_cost * (1.0 - TOLERANCE) - remaining;
                if spent + floor.trip(&cells, &line, keeps) >= to_beat(self) || path.contains(&next) {
                    continue;
                }
                if takes
                    && *least_taking.get_or_insert_with(|| self.cost_of_coupling(draft, track_end)) >= to_beat(self)
                {
                    continue;
                }
                let may_part = !takes && line.wagons.len() > line.had && !model.task.others_stay;
                let mut tried = None;
                for apart in [false, true].into_iter().filter(|&apart| may_part || !apart) {
                    budget.spend(STATES_PER_TRIP / 2)?;
                    let Ok(after) = model.make_trip(draft, line.trip(keeps), Placing { apart, ..Placing::default() })
                    else {
                        continue;
                    };
                    let cost = self.cost_of(&after);
                    if cost < to_beat(self) && tried.replace(cost) != Some(cost) {
                        path.push(next.clone());
                        self.branch(floor, &after, path, budget)?;
                        path.pop();
                    }
                }
            }
        }
        Ok(())
    }

    /// Of the plan so far, and of coupling at a track end to take one wagon.
    fn cost_of_coupling(&self, draft: &PlanDraft, track_end: TrackEnd) -> f64 {
        let mut coupled = draft.clone();
        let outcome = self.ground.model.couple(&mut coupled, track_end, draft.now().consist.wagons.len() + 1);
        outcome.map_or(f64::INFINITY, |()| self.cost_of(&coupled))
    }
}
