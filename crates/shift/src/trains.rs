//! The trains of a shift, and their ways between their tracks and the yard's exits.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use polureis_shunting::shift::{Departure, Shift, WindowKind};
use polureis_yard::{Conditions, DirectedEdge, NodeId, NodeKind, Piece, Stretch, TrackId, Wagon, Yard};

/// What a train's run takes beyond its running at the limits: the route is set, and it starts or stops. It is assumed.
const RUN_ALLOWANCE_S: f64 = 60.0;
/// A way over another train's track is taken only if the others are this much longer.
const OVER_TRAIN_TRACK_M: f64 = 5000.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TrainKind {
    Arrival,
    Departure,
    Passing,
}

/// From an end of a track's useful length to an exit.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub way: Stretch,
    pub exit: NodeId,
    pub is_left: bool,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Train {
    pub name: String,
    pub kind: TrainKind,
    /// In its table.
    pub row: usize,
    pub track: TrackId,
    /// None for a handover.
    pub due_s: Option<f64>,
    /// By the journal, it has come or gone.
    pub is_done: bool,
    /// Those that it brings, by their places in [`crate::Site::wagons`].
    pub wagons: Vec<usize>,
    /// The shorter first.
    pub(crate) runs: Vec<Run>,
}

impl Train {
    /// Otherwise its own run is not reckoned with.
    pub fn has_way_out(&self) -> bool {
        !self.runs.is_empty()
    }

    /// The side that its blocks are counted from.
    pub(crate) fn heads_left(&self) -> bool {
        self.runs.first().is_none_or(|run| run.is_left)
    }

    /// The track beside its own that it is expected to need.
    pub(crate) fn usual_way(&self) -> Stretch {
        let used = if self.kind == TrainKind::Passing { 2 } else { 1 };
        Stretch(self.runs.iter().take(used).flat_map(|run| run.way.0.clone()).collect())
    }
}

/// Of a train that covers a way and its own length.
pub(crate) fn run_s(yard: &Yard, way: &Stretch, train_m: f64) -> f64 {
    let limit_ms =
        |piece: &Piece| yard.edge(piece.edge).speed_limit_kmh.unwrap_or(yard.settings().speed_limit_kmh) / 3.6;
    let Some(first) = way.0.first() else { return 0.0 };
    RUN_ALLOWANCE_S
        + train_m / limit_ms(first)
        + way.0.iter().map(|piece| piece.length_m() / limit_ms(piece)).sum::<f64>()
}

/// The longest useful part, from left to right.
pub(crate) fn main_part(yard: &Yard, track: TrackId) -> Stretch {
    let parts = yard.rightward_parts(track).into_iter();
    parts.max_by(|one, other| one.length_m().total_cmp(&other.length_m())).unwrap_or_default()
}

/// The place of a wagon's block from a train's head. None if the train does not take it.
pub(crate) fn block_of(departure: &Departure, bound_for: Option<&str>) -> Option<usize> {
    if departure.blocks.is_empty() {
        return Some(0);
    }
    departure.blocks.iter().position(|block| bound_for.is_some_and(|name| polureis_yard::is_same_name(block, name)))
}

pub(crate) fn is_within_limits<'a>(departure: &Departure, wagons: impl IntoIterator<Item = &'a Wagon>) -> bool {
    let (mut count, mut length_m, mut mass_t) = (0, 0.0, 0.0);
    for wagon in wagons {
        (count, length_m, mass_t) = (count + 1, length_m + wagon.length_m, mass_t + wagon.mass_t());
    }
    departure.max_wagons.is_none_or(|most| count <= most)
        && departure.max_length_m.is_none_or(|most_m| length_m <= most_m)
        && departure.max_mass_t.is_none_or(|most_t| mass_t <= most_t)
}

/// With no wagons, and none done. `conditions` has the vehicles that stay all through the shift.
pub(crate) fn trains_of(shift: &Shift, yard: &Yard, conditions: &Conditions) -> Vec<Train> {
    let mut trains = Vec::new();
    let mut add = |kind, row, name: &String, track: &str, due_min: Option<f64>| {
        let Some(track) = yard.find_track(track) else { return };
        let (name, due_s) = (name.clone(), due_min.map(|due_min| 60.0 * due_min));
        trains.push(Train { name, kind, row, track, due_s, is_done: false, wagons: Vec::new(), runs: Vec::new() });
    };
    for (row, train) in shift.arrivals.iter().enumerate() {
        add(TrainKind::Arrival, row, &train.train, &train.track, Some(train.at_min));
    }
    for (row, train) in shift.departures.iter().enumerate() {
        add(TrainKind::Departure, row, &train.train, &train.track, train.at_min);
    }
    for (row, window) in shift.windows.iter().enumerate().filter(|(_, window)| window.kind == WindowKind::PassingTrain)
    {
        add(TrainKind::Passing, row, &window.subject, &window.track, Some(window.from_min));
    }
    let finder = Finder::new(yard, conditions, trains.iter().map(|train| train.track).collect());
    let mut known: BTreeMap<TrackId, Vec<Run>> = BTreeMap::new();
    for train in &mut trains {
        train.runs.clone_from(known.entry(train.track).or_insert_with(|| finder.runs_from(train.track)));
    }
    trains
}

struct Finder<'a> {
    yard: &'a Yard,
    conditions: &'a Conditions,
    /// What no train can be sure of finding free.
    barred: Stretch,
    train_tracks: Vec<TrackId>,
}

impl<'a> Finder<'a> {
    fn new(yard: &'a Yard, conditions: &'a Conditions, train_tracks: Vec<TrackId>) -> Self {
        let fouled = conditions.standing.iter().flat_map(|at| yard.fouled_by(at)).map(|(_, piece)| piece);
        let taken = conditions.standing.iter().chain(yard.fronts().iter().map(|front| &front.at));
        let barred = Stretch(taken.flat_map(|at| at.0.clone()).chain(fouled).collect());
        Self { yard, conditions, barred, train_tracks }
    }

    fn runs_from(&self, track: TrackId) -> Vec<Run> {
        let part = main_part(self.yard, track);
        let ends = [(true, part.0.first().map(|first| first.reversed())), (false, part.0.last().copied())];
        let mut runs: Vec<(f64, Run)> = Vec::new();
        for (is_left, end) in ends {
            if let Some((cost_m, way, exit)) = end.and_then(|end| self.way_out(track, end)) {
                runs.push((cost_m, Run { way, exit, is_left }));
            }
        }
        runs.sort_by(|one, other| one.0.total_cmp(&other.0));
        runs.into_iter().map(|(_, run)| run).collect()
    }

    fn cost_m(&self, own: TrackId, piece: Piece) -> Option<f64> {
        let is_barred =
            self.conditions.closed_edges.contains(&piece.edge) || Stretch(vec![piece]).overlaps(&self.barred);
        let is_taken =
            self.yard.track_of(piece.edge).is_some_and(|track| track != own && self.train_tracks.contains(&track));
        (!is_barred).then_some(piece.length_m() + if is_taken { OVER_TRAIN_TRACK_M } else { 0.0 })
    }

    /// The shortest from the end of a piece, with no reversal.
    fn way_out(&self, own: TrackId, end: Piece) -> Option<(f64, Stretch, NodeId)> {
        let yard = self.yard;
        let first = Piece { from_m: end.to_m, ..yard.whole(end.direction()) };
        // Each heading that has been reached, with the place here of the one before it.
        let mut reached: Vec<(DirectedEdge, Option<usize>)> = vec![(end.direction(), None)];
        let mut is_settled = vec![[false; 2]; yard.edges().len()];
        let mut open = BinaryHeap::from([Reverse((self.cost_m(own, first)?.to_bits(), 0))]);
        while let Some(Reverse((bits, index))) = open.pop() {
            let heading: DirectedEdge = reached[index].0;
            let node = yard.node_ahead(heading);
            let is_known = std::mem::replace(&mut is_settled[heading.edge.index()][usize::from(heading.forward)], true);
            if is_known || self.conditions.closed_nodes.contains(&node) {
                continue;
            }
            if yard.node(node).kind == NodeKind::Boundary {
                let back =
                    std::iter::successors(Some(reached[index]), |(_, before)| before.map(|before| reached[before]));
                let mut pieces: Vec<Piece> =
                    back.map(|(heading, before)| before.map_or(first, |_| yard.whole(heading))).collect();
                pieces.reverse();
                return Some((f64::from_bits(bits), Stretch(pieces), node));
            }
            for passage in yard.onward(heading) {
                let is_locked_out = yard.node(node).fixed_position.is_some_and(|fixed| passage.position != Some(fixed));
                if let Some(cost_m) = self.cost_m(own, yard.whole(passage.onto)).filter(|_| !is_locked_out) {
                    open.push(Reverse(((f64::from_bits(bits) + cost_m).to_bits(), reached.len())));
                    reached.push((passage.onto, Some(index)));
                }
            }
        }
        None
    }
}
