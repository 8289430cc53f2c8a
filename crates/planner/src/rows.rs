//! The parts of tracks on which the search may take and leave wagons.

use polureis_shunting::{Securing, YardState};
use polureis_yard::{Front, NodeId, Piece, Stretch, TrackId, Wagon, Yard};

use crate::task::tag_of;

/// Wagons are left this far inside the fouling post, and no nearer to others that they are not to touch.
pub(crate) const CLEARANCE_M: f64 = 1.0;
const CLEAR_OF_MARKER_M: f64 = 5.0;
/// Wagons are parked within about this much of a row's end.
const PARKING_DEPTH_M: f64 = 100.0;

/// One useful part of a track, or what is free of it beside vehicles that stay where they are.
#[derive(Clone)]
pub(crate) struct Row {
    pub track: TrackId,
    /// From left to right.
    pub part: Stretch,
    pub room_m: f64,
    /// It can be entered from the left, and from the right.
    pub is_open: [bool; 2],
    /// The ends that have a junction beyond them, but that the locomotive cannot come to.
    pub is_cut_off: [bool; 2],
    /// A gate, a level crossing or vehicles that stay where they are bound it.
    pub is_piece: bool,
    /// It is a slope or has a cargo front, and takes only the wagons that must end on it.
    pub is_shunned: bool,
    /// The block of each wagon that must end here in order, from the left.
    pub ranks: Vec<usize>,
    /// The length of all the wagons that must end here.
    pub due_m: f64,
}

impl Row {
    fn new(yard: &Yard, track: TrackId, part: Stretch) -> Self {
        let outward = [part.0[0].direction().reversed(), part.0[part.0.len() - 1].direction()];
        let is_open = outward.map(|heading| yard.leads_out(track, heading));
        let room_m = part.length_m() - if is_open == [true; 2] { 0.0 } else { yard.settings().safety_gap_m };
        Self {
            track,
            part,
            room_m,
            is_open,
            is_cut_off: [false; 2],
            is_piece: false,
            is_shunned: false,
            ranks: Vec::new(),
            due_m: 0.0,
        }
    }

    pub(crate) fn all(yard: &Yard, now: &YardState) -> Vec<Self> {
        let parts = |track| yard.rightward_parts(track).into_iter().map(move |part| Self::new(yard, track, part));
        yard.tracks()
            .iter()
            .flat_map(|track| parts(track.id))
            .flat_map(|row| row.parted_at_markers(yard, now))
            .collect()
    }

    /// The rows on each side of the level crossings and gates on it, but for those that wagons stand on already.
    fn parted_at_markers(self, yard: &Yard, now: &YardState) -> Vec<Self> {
        let around = |at_m: f64| self.part.cut(at_m - CLEAR_OF_MARKER_M, at_m + CLEAR_OF_MARKER_M);
        let is_free = |&at_m: &f64| !now.conditions.standing.iter().any(|at| at.overlaps(&around(at_m)));
        let markers = yard.markers_on(&self.part).into_iter().filter(|found| found.marker.kind.must_stay_clear());
        let markers_m: Vec<f64> = markers.map(|found| found.along_m).filter(is_free).collect();
        let spans_m = markers_m.iter().map(|at_m| (at_m - CLEAR_OF_MARKER_M, at_m + CLEAR_OF_MARKER_M));
        self.around(spans_m.collect(), true)
    }

    /// What is left of it beside and between some spans, from the left. A train can run over those that are `passable`.
    fn around(self, spans_m: Vec<(f64, f64)>, passable: bool) -> Vec<Self> {
        if spans_m.is_empty() {
            return vec![self];
        }
        let length_m = self.part.length_m();
        let starts_m = [0.0].into_iter().chain(spans_m.iter().map(|span| span.1));
        let ends_m = spans_m.iter().map(|span| span.0).chain([length_m]);
        let piece = |(from_m, to_m): (f64, f64)| Self {
            part: self.part.cut(from_m, to_m),
            room_m: to_m - from_m - if to_m == length_m || from_m == 0.0 { length_m - self.room_m } else { 0.0 },
            is_open: [
                self.is_open[0] && (passable || from_m == 0.0),
                self.is_open[1] && (passable || to_m == length_m),
            ],
            is_piece: true,
            ..self.clone()
        };
        starts_m.zip(ends_m).map(piece).filter(|piece| !piece.part.0.is_empty()).collect()
    }

    /// Wagons are at that front wherever on the row they stand.
    pub(crate) fn is_all_of(&self, front: &Front) -> bool {
        front.at.shared_m(&self.part) >= self.part.length_m() - CLEARANCE_M
    }

    pub(crate) fn open_ends(&self) -> impl Iterator<Item = usize> + '_ {
        (0..2).filter(|&end| self.is_open[end])
    }

    pub(crate) fn is_slope(&self, yard: &Yard) -> bool {
        let gradient_permille = |end| yard.mean_gradient_permille(&self.inward(end).cut(0.0, PARKING_DEPTH_M));
        self.open_ends().map(gradient_permille).any(Securing::needs_protection)
    }

    /// From an end inwards.
    pub(crate) fn inward(&self, end: usize) -> Stretch {
        if end == 0 { self.part.clone() } else { self.part.reversed() }
    }

    /// How far inside an end a stretch on this row begins and ends.
    pub(crate) fn span_m(&self, end: usize, at: &Stretch) -> (f64, f64) {
        let ends =
            at.0.iter().flat_map(|piece| [piece.from_m, piece.to_m].map(|at_m| self.part.along_m(piece.edge, at_m)));
        let depths_m = ends.flatten().map(|along_m| if end == 0 { along_m } else { self.part.length_m() - along_m });
        depths_m.fold((f64::MAX, f64::MIN), |span, depth_m| (span.0.min(depth_m), span.1.max(depth_m)))
    }

    /// The groups on it, from the left.
    pub(crate) fn groups(&self, now: &YardState) -> Vec<usize> {
        let standing = &now.conditions.standing;
        let mut groups: Vec<usize> =
            (0..standing.len()).filter(|&group| standing[group].overlaps(&self.part)).collect();
        let from_left_m = |group: usize| self.span_m(0, &standing[group]).0;
        groups.sort_by(|&one, &other| from_left_m(one).total_cmp(&from_left_m(other)));
        groups
    }

    /// From the left.
    pub(crate) fn wagons<'p>(&self, now: &'p YardState) -> Vec<&'p Wagon> {
        let rightward = |group: usize| {
            let mut wagons: Vec<&Wagon> = now.groups[group].wagons.iter().collect();
            let mut pieces = now.conditions.standing[group].0.iter();
            if !pieces.any(|piece| self.part.0.iter().any(|own| own.direction() == piece.direction())) {
                wagons.reverse();
            }
            wagons
        };
        self.groups(now).into_iter().flat_map(rightward).collect()
    }

    pub(crate) fn holds(&self, now: &YardState, tag: usize) -> bool {
        self.wagons(now).into_iter().any(|wagon| tag_of(wagon) == tag)
    }

    /// The node beyond an end, and how far off it is.
    pub(crate) fn exit(&self, yard: &Yard, end: usize) -> (NodeId, f64) {
        let outward = self.entry(end).reversed();
        (yard.node_ahead(outward.direction()), yard.gap_ahead_m(&outward))
    }

    /// Its first piece from an end.
    pub(crate) fn entry(&self, end: usize) -> Piece {
        if end == 0 { self.part.0[0] } else { self.part.0[self.part.0.len() - 1].reversed() }
    }

    /// What is left of it beside and between the groups that `stay`.
    pub(crate) fn split(self, yard: &Yard, now: &YardState, stays: impl Fn(usize) -> bool) -> Vec<Self> {
        let apart_m = CLEARANCE_M + yard.settings().safety_gap_m;
        let staying = self.groups(now).into_iter().filter(|&group| stays(group));
        let spans_m = staying.map(|group| self.span_m(0, &now.conditions.standing[group]));
        let spans_m = spans_m.map(|(from_m, to_m)| (from_m - apart_m, to_m + apart_m)).collect();
        self.around(spans_m, false)
    }
}

/// The groups on none of the rows, which only stand in the way.
pub(crate) fn fixed(now: &YardState, rows: &[Row]) -> Vec<Stretch> {
    now.conditions.standing.iter().filter(|at| !rows.iter().any(|row| at.overlaps(&row.part))).cloned().collect()
}
