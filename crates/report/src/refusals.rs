//! Why a train cannot go somewhere.

use polureis_routing::{Barrier, Cause, Refusal};
use polureis_traction::TractionError;
use polureis_yard::{NoRoom, NodeId, Yard};

use crate::places::node_word;
use crate::translator::capitalised;
use crate::{Translator, say};

/// More causes than this would bury the first.
const MOST_CAUSES: usize = 3;

impl Translator {
    pub fn refusal(&self, yard: &Yard, refusal: &Refusal) -> String {
        let mut sentences: Vec<String> = Vec::new();
        for cause in &refusal.causes {
            let sentence = capitalised(&self.cause(yard, cause));
            if !sentences.contains(&sentence) {
                sentences.push(sentence);
            }
        }
        if sentences.len() > MOST_CAUSES {
            let more = sentences.split_off(MOST_CAUSES).len();
            sentences.push(say!(self, "refusal-more", count = more));
        }
        sentences.join(". ")
    }

    pub fn no_room(&self, track: &str, no_room: NoRoom) -> String {
        let (length, free) = (self.exact_metres(no_room.length_m), self.exact_metres(no_room.free_m));
        capitalised(&say!(self, "refusal-no-parking", track = track, length = length, free = free))
    }

    /// For a half-trip that is on no yard, and so has only metres for its places.
    pub fn traction_error(&self, error: &TractionError) -> String {
        capitalised(&self.traction(error, &say!(self, "place-at-metres", metres = self.metres(error.at_m()))))
    }

    fn traction(&self, error: &TractionError, place: &str) -> String {
        let pulling = |key: &str, gradient_permille: f64, needed_kn: f64, available_kn: f64| {
            let (needed, available) = (self.number(needed_kn, 0), self.number(available_kn, 0));
            let gradient = self.gradient(gradient_permille);
            say!(self, key, place = place, gradient = gradient, needed = needed, available = available)
        };
        match *error {
            TractionError::CannotStart { gradient_permille, needed_kn, available_kn } => {
                pulling("traction-cannot-start", gradient_permille, needed_kn, available_kn)
            }
            TractionError::Stalls { gradient_permille, needed_kn, available_kn, .. } => {
                pulling("traction-stalls", gradient_permille, needed_kn, available_kn)
            }
            TractionError::RunsAway { gradient_permille, .. } => {
                say!(self, "traction-runs-away", place = place, gradient = self.gradient(gradient_permille))
            }
            TractionError::Invalid(ref error) => self.stock_error(error),
            ref other => other.to_string(),
        }
    }

    fn cause(&self, yard: &Yard, cause: &Cause) -> String {
        let name = |track| &yard.track(track).name;
        match *cause {
            Cause::Overlap { edge, .. } => say!(self, "refusal-overlap", place = self.on_place(yard, edge)),
            Cause::LongerThanTrack { track, useful_m, .. } if useful_m <= 0.0 => {
                say!(self, "refusal-no-useful-length", track = name(track))
            }
            Cause::LongerThanTrack { track, train_m, useful_m } => say!(
                self,
                "refusal-longer-than-track",
                track = name(track),
                train = self.exact_metres(train_m),
                useful = self.exact_metres(useful_m),
                short = self.exact_metres(train_m - useful_m),
            ),
            Cause::TrackTaken { track, train_m, free_m, barrier } => say!(
                self,
                "refusal-track-taken",
                track = name(track),
                train = self.exact_metres(train_m),
                free = self.exact_metres(free_m),
                barrier = self.barrier(yard, barrier),
            ),
            Cause::Blocked(barrier) => self.barrier(yard, barrier),
            Cause::NoRoomToReverse { switch, edge, train_m, short_m, barrier } => say!(
                self,
                "refusal-no-room",
                place = self.place(yard, edge),
                switch = &yard.node(switch).id,
                short = self.exact_metres(short_m),
                train = self.exact_metres(train_m),
                margin = self.exact_metres(yard.settings().switch_margin_m),
                barrier = self.barrier(yard, barrier),
            ),
            Cause::CannotTurn { track, lead } => {
                say!(self, "refusal-cannot-turn", track = name(track), lead = self.lead(lead.opposite(), false))
            }
            Cause::NotConnected { track } => say!(self, "refusal-not-connected", track = name(track)),
            Cause::NoPassage { track } => say!(self, "refusal-no-passage", track = name(track)),
            Cause::Traction { ref error, edge } => self.traction(error, &self.on_place(yard, edge)),
            ref other => format!("{other:?}"),
        }
    }

    fn barrier(&self, yard: &Yard, barrier: Barrier) -> String {
        let at_node = |key: &str, node: NodeId| {
            say!(self, key, kind = node_word(yard.node(node).kind), name = &yard.node(node).id)
        };
        match barrier {
            Barrier::End { node } => at_node("barrier-end", node),
            Barrier::Standing { edge, .. } => say!(self, "barrier-standing", place = self.on_place(yard, edge)),
            Barrier::Fouled { node, .. } => at_node("barrier-fouled", node),
            Barrier::ClosedEdge { edge } => say!(self, "barrier-closed-edge", place = self.place(yard, edge)),
            Barrier::ClosedNode { node } => at_node("barrier-closed-node", node),
            Barrier::TightCurve { edge, radius_m, least_m } => say!(
                self,
                "barrier-tight-curve",
                place = self.on_place(yard, edge),
                radius = self.exact_metres(radius_m),
                least = self.exact_metres(least_m),
            ),
            Barrier::TightTurnout { node, radius_m, least_m } => say!(
                self,
                "barrier-tight-turnout",
                name = &yard.node(node).id,
                radius = self.exact_metres(radius_m),
                least = self.exact_metres(least_m)
            ),
            Barrier::Restricted { edge, ban } => self.ban(yard.edge(edge).track.as_deref().unwrap_or_default(), ban),
            Barrier::LockedSwitch { node } => say!(self, "barrier-locked-switch", name = &yard.node(node).id),
            Barrier::OwnTail { node, short_m } => {
                say!(self, "barrier-own-tail", node = self.node(yard.node(node)), short = self.exact_metres(short_m))
            }
            other => format!("{other:?}"),
        }
    }
}
