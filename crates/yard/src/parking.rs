//! Finds a place where vehicles can be left.

use crate::{EPSILON_M, EdgeId, Piece, Stretch, TrackId, Yard};

/// The vehicles do not fit.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("{length_m} m of vehicles do not fit into {free_m} m")]
#[non_exhaustive]
pub struct NoRoom {
    pub length_m: f64,
    /// The longest free part of the track's useful length.
    pub free_m: f64,
}

impl NoRoom {
    pub fn new(length_m: f64, free_m: f64) -> Self {
        Self { length_m, free_m }
    }
}

impl Yard {
    /// A free stretch of a track's useful length, with its middle as near as it can be to a place on an edge.
    ///
    /// It runs the way that edge does, and leaves a switch beside it free to be thrown.
    pub fn parking_place(
        &self,
        track: TrackId,
        (edge, at_m): (EdgeId, f64),
        length_m: f64,
        taken: &[Stretch],
    ) -> Result<Stretch, NoRoom> {
        let (mut best, mut free_m): (Option<(f64, Stretch)>, f64) = (None, 0.0);
        for part in &self.track(track).useful {
            let backward = part.0.iter().any(|piece| piece.edge == edge && !piece.is_forward());
            let part = if backward { part.reversed() } else { part.clone() };
            let wanted_m = part.along_m(edge, at_m);
            for (from_m, to_m) in self.free_spans_m(&part, taken) {
                free_m = free_m.max(to_m - from_m);
                if to_m - from_m < length_m - EPSILON_M {
                    continue;
                }
                let start_m =
                    (wanted_m.unwrap_or(from_m.midpoint(to_m)) - length_m / 2.0).min(to_m - length_m).max(from_m);
                let miss_m = wanted_m.map_or(f64::MAX, |wanted_m| (start_m + length_m / 2.0 - wanted_m).abs());
                if best.as_ref().is_none_or(|best| miss_m < best.0) {
                    best = Some((miss_m, part.cut(start_m, start_m + length_m)));
                }
            }
        }
        best.map(|(_, stretch)| stretch).ok_or(NoRoom { length_m, free_m })
    }

    /// The parts of a track's useful length on which vehicles can be left, from the left and running to the right.
    pub fn free_parts(&self, track: TrackId, taken: &[Stretch]) -> Vec<Stretch> {
        let mut free = Vec::new();
        for part in self.rightward_parts(track) {
            let spans_m = self.free_spans_m(&part, taken);
            free.extend(spans_m.into_iter().map(|(from_m, to_m)| part.cut(from_m, to_m)));
        }
        free.retain(|part| !part.0.is_empty());
        free
    }

    fn free_spans_m(&self, part: &Stretch, taken: &[Stretch]) -> Vec<(f64, f64)> {
        let keep_off_m = |end: Option<Piece>| {
            let at_switch = |end: &Piece| !self.node(self.node_ahead(end.direction())).kind.positions().is_empty();
            end.filter(at_switch).map_or(0.0, |end| (self.settings().switch_margin_m - self.gap_ahead_m(&end)).max(0.0))
        };
        let end_m = part.length_m() - keep_off_m(part.0.last().copied());
        let mut from_m = keep_off_m(part.0.first().map(|first| first.reversed()));
        let on_part = taken.iter().flat_map(|stretch| &stretch.0).filter_map(|piece| {
            let (one_m, other_m) = (part.along_m(piece.edge, piece.from_m)?, part.along_m(piece.edge, piece.to_m)?);
            Some((one_m.min(other_m), one_m.max(other_m)))
        });
        let mut taken_m: Vec<_> = on_part.chain([(end_m, end_m)]).collect();
        taken_m.sort_by(|one, other| one.0.total_cmp(&other.0));
        let mut spans_m = Vec::new();
        for (low_m, high_m) in taken_m {
            spans_m.extend((low_m.min(end_m) > from_m).then_some((from_m, low_m.min(end_m))));
            from_m = from_m.max(high_m);
        }
        spans_m
    }
}
