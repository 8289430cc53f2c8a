//! The least distance by trying every move of one cell, in either direction, from every position.

use std::collections::{HashSet, VecDeque};

use polureis_yard::{DirectedEdge, Lead, NodeId, Piece, Stretch, Yard};

use crate::random_yards::{CELL_M, Case};

/// The cell `index` cells along a directed edge.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Cell {
    direction: DirectedEdge,
    index: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    /// From the trailing end.
    body: Vec<Cell>,
    /// The cells just left, and those that must be run over again before a switch can be thrown.
    behind: Vec<Cell>,
    ahead: Vec<Cell>,
    lead: Lead,
    /// This half-trip is the first, or has brought the leading end in through a node from a margin away.
    entering: bool,
    /// The cells travelled in this half-trip, counted up to the margin.
    travelled: usize,
    /// The nodes passed, with the cells to go before each may be passed again.
    passed: Vec<(NodeId, usize)>,
}

struct Board<'a> {
    yard: &'a Yard,
    case: &'a Case,
    taken: Stretch,
}

fn count(metres: f64) -> usize {
    (metres / CELL_M).round() as usize
}

pub(crate) fn least_distance_m(yard: &Yard, case: &Case) -> Option<f64> {
    let standing = case.conditions.standing.iter();
    let taken = standing.flat_map(|group| yard.fouled_by(group).into_iter().map(|zone| zone.1).chain(group.0.clone()));
    let board = Board { yard, case, taken: Stretch(taken.collect()) };
    let cells = case.body.0.iter().flat_map(|piece| {
        let first = count(yard.gap_ahead_m(&piece.reversed()));
        (first..first + count(piece.length_m())).map(|index| Cell { direction: piece.direction(), index })
    });
    let start = State {
        body: cells.collect(),
        behind: vec![],
        ahead: vec![],
        lead: Lead::Locomotive,
        entering: false,
        travelled: 0,
        passed: vec![],
    };
    if case.lead.is_none() && board.is_there(&start) {
        return Some(0.0);
    }
    let entering = !board.is_there(&start);
    let starts = [board.turned(&start), board.turned(&board.turned(&start))];
    let mut open = VecDeque::from(starts.map(|state| (State { entering, ..state }, 0.0)));
    let mut seen = HashSet::new();
    while let Some((state, distance_m)) = open.pop_front() {
        for from in [board.turned(&state), state] {
            for next in board.moves(&from) {
                if board.is_there(&next) && case.lead.is_none_or(|lead| next.entering && lead == next.lead) {
                    return Some(distance_m + CELL_M);
                } else if seen.insert(next.clone()) {
                    open.push_back((next, distance_m + CELL_M));
                }
            }
        }
    }
    None
}

impl Board<'_> {
    fn cells_left(&self, cell: Cell) -> usize {
        count(self.yard.length_m(cell.direction.edge)) - 1 - cell.index
    }

    fn piece(&self, cell: Cell) -> Stretch {
        let at_m = cell.index as f64 * CELL_M;
        Stretch(vec![self.yard.whole(cell.direction)]).cut(at_m, at_m + CELL_M)
    }

    fn is_there(&self, state: &State) -> bool {
        let useful = &self.yard.track(self.case.track).useful;
        state.body.iter().all(|&cell| useful.iter().any(|part| part.overlaps(&self.piece(cell))))
    }

    fn lap(&self, node: NodeId, state: &State) -> usize {
        state.body.len() + 2 * count(self.yard.fouling_m(node))
    }

    fn turned(&self, state: &State) -> State {
        let back = |cells: &[Cell]| -> Vec<Cell> {
            let turn = |&cell: &Cell| Cell { direction: cell.direction.reversed(), index: self.cells_left(cell) };
            cells.iter().rev().map(turn).collect()
        };
        let (body, behind, ahead) = (back(&state.body), back(&state.ahead), back(&state.behind));
        let starts = body.iter().enumerate().filter(|(place, cell)| *place == 0 || cell.index == 0);
        let passed = starts.map(|(place, cell)| {
            let node = self.yard.node_ahead(cell.direction.reversed());
            (node, self.lap(node, state).saturating_sub(body.len() - place + cell.index))
        });
        State {
            passed: passed.filter(|entry| entry.1 > 0).collect(),
            body,
            behind,
            ahead,
            lead: state.lead.opposite(),
            entering: false,
            travelled: 0,
        }
    }

    fn moves(&self, state: &State) -> Vec<State> {
        let head = state.body[state.body.len() - 1];
        let node = self.yard.node_ahead(head.direction);
        let mut passed = state.passed.clone();
        let onward: Vec<Cell> = if self.cells_left(head) > 0 {
            vec![Cell { index: head.index + 1, ..head }]
        } else if self.case.conditions.closed_nodes.contains(&node) || passed.iter().any(|entry| entry.0 == node) {
            Vec::new()
        } else {
            passed.push((node, self.lap(node, state)));
            self.yard.onward(head.direction).iter().map(|passage| Cell { direction: passage.onto, index: 0 }).collect()
        };
        passed.iter_mut().for_each(|entry| entry.1 -= 1);
        passed.retain(|entry| entry.1 > 0);
        let allowed = |&cell: &Cell| {
            let (next_node, left) = (self.yard.node_ahead(cell.direction), self.cells_left(cell));
            let in_own_zone = left < count(self.yard.fouling_m(next_node))
                && passed.iter().any(|&(node, to_go)| node == next_node && to_go > left);
            let Piece { edge, .. } = self.piece(cell).0[0];
            state.ahead.first().is_none_or(|&held| held == cell)
                && !in_own_zone
                && !self.case.conditions.closed_edges.contains(&edge)
                && !self.taken.overlaps(&self.piece(cell))
        };
        let margin = count(self.yard.settings().switch_margin_m);
        let step = |cell: Cell| {
            let behind = [state.behind.as_slice(), &state.body[..1]].concat();
            State {
                body: [&state.body[1..], &[cell]].concat(),
                behind: behind[behind.len().saturating_sub(margin)..].to_vec(),
                ahead: state.ahead.iter().skip(1).copied().collect(),
                lead: state.lead,
                entering: state.entering || (cell.index == 0 && state.travelled == margin),
                travelled: margin.min(state.travelled + 1),
                passed: passed.clone(),
            }
        };
        onward.into_iter().filter(allowed).map(step).collect()
    }
}
