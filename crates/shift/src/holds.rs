//! Who holds which track when, and how the switches lie meanwhile.

use std::sync::Arc;

use polureis_yard::{EPSILON_M, EdgeId, NodeId, Piece, Stretch, SwitchPosition, Yard};

/// Times this near are the same.
pub(crate) const SLACK_S: f64 = 1e-6;

/// What is waited for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    /// By its place among the site's engines.
    Locomotive(usize),
    /// By its place among the site's trains.
    Train(usize),
    /// They have yet to be brought, or taken away.
    Wagons,
    /// A closure or a break, by its row.
    Window(usize),
    /// At this front.
    CargoWork(usize),
    /// Switches that another movement has thrown are put right.
    RouteSetting,
}

/// A time for which some track cannot be had.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Busy {
    pub from_s: f64,
    pub to_s: f64,
    pub cause: Cause,
    pub edge: EdgeId,
}

/// The earliest start from `from_s` on for something that takes `time_s`, and what last stood in its way.
///
/// `busy` is in the order of its starts.
pub(crate) fn first_gap(busy: &[Busy], from_s: f64, time_s: f64) -> (f64, Option<Busy>) {
    let (mut start_s, mut blame) = (from_s, None);
    for taken in busy {
        if taken.from_s >= start_s + time_s - SLACK_S {
            break;
        }
        if taken.to_s > start_s + SLACK_S {
            (start_s, blame) = (taken.to_s, Some(*taken));
        }
    }
    (start_s, blame)
}

#[derive(Clone, Copy, Debug)]
struct Hold {
    span_m: (f64, f64),
    from_s: f64,
    to_s: f64,
    cause: Cause,
}

/// Only holds with an end are here. Vehicles that still stand are known to the router, and no route touches them.
#[derive(Clone, Debug)]
pub(crate) struct Holds {
    /// Shared, since a search copies its timetable often.
    by_edge: Vec<Arc<Vec<Hold>>>,
    /// For each node, when a movement has left it and how it then lies, in order of time.
    passages: Vec<Arc<Vec<(f64, SwitchPosition)>>>,
}

impl Holds {
    pub(crate) fn new(yard: &Yard) -> Self {
        let (no_holds, no_passages) = (Arc::new(Vec::new()), Arc::new(Vec::new()));
        Self {
            by_edge: yard.edges().map(|_| no_holds.clone()).collect(),
            passages: yard.nodes().map(|_| no_passages.clone()).collect(),
        }
    }

    pub(crate) fn add(&mut self, ground: &Stretch, from_s: f64, to_s: f64, cause: Cause) {
        for piece in ground.0.iter().filter(|_| to_s > from_s) {
            let hold = Hold { span_m: piece.span_m(), from_s, to_s, cause };
            Arc::make_mut(&mut self.by_edge[piece.edge.index()]).push(hold);
        }
    }

    /// The holds on some track that end after a time, in no order.
    pub(crate) fn on(&self, ground: &Stretch, after_s: f64) -> Vec<Busy> {
        let mut busy = Vec::new();
        for piece in &ground.0 {
            let (low_m, high_m) = piece.span_m();
            for hold in self.by_edge[piece.edge.index()].iter().filter(|hold| hold.to_s > after_s) {
                if high_m.min(hold.span_m.1) - low_m.max(hold.span_m.0) > EPSILON_M {
                    busy.push(Busy { from_s: hold.from_s, to_s: hold.to_s, cause: hold.cause, edge: piece.edge });
                }
            }
        }
        busy
    }

    /// When the last movement so far leaves a switch.
    pub(crate) fn last_passage_s(&self, switch: NodeId) -> f64 {
        self.passages[switch.index()].last().map_or(f64::NEG_INFINITY, |last| last.0)
    }

    /// None before the first movement.
    pub(crate) fn position_at(&self, switch: NodeId, at_s: f64) -> Option<SwitchPosition> {
        self.passages[switch.index()].iter().rfind(|passage| passage.0 <= at_s + SLACK_S).map(|passage| passage.1)
    }

    /// A movement that comes before another leaves the switch as it found it.
    pub(crate) fn pass(&mut self, switch: NodeId, position: SwitchPosition, left_s: f64) {
        if left_s >= self.last_passage_s(switch) {
            Arc::make_mut(&mut self.passages[switch.index()]).push((left_s, position));
        }
    }
}

/// With the zones of the neighbouring legs, where nothing else may be meanwhile.
pub(crate) fn with_fouled(yard: &Yard, ground: &Stretch) -> Stretch {
    let fouled = yard.fouled_by(ground).into_iter().map(|(_, piece): (NodeId, Piece)| piece);
    Stretch(ground.0.iter().copied().chain(fouled).collect())
}
