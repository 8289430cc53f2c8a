use crate::{DirectedEdge, EdgeId};

/// Places nearer to each other than this are one place.
pub const EPSILON_M: f64 = 0.001;

/// A part of one edge. Both distances count from the edge's `from` node, so their order gives the direction.
///
/// `E` is an [`EdgeId`] in calculations, and the edge's id as text in what is stored.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Piece<E = EdgeId> {
    pub edge: E,
    pub from_m: f64,
    pub to_m: f64,
}

impl<E> Piece<E> {
    pub fn length_m(&self) -> f64 {
        (self.to_m - self.from_m).abs()
    }

    pub fn is_forward(&self) -> bool {
        self.to_m > self.from_m
    }

    pub fn reversed(self) -> Self {
        Self { edge: self.edge, from_m: self.to_m, to_m: self.from_m }
    }

    /// The two distances, the lesser first.
    pub fn span_m(&self) -> (f64, f64) {
        (self.from_m.min(self.to_m), self.from_m.max(self.to_m))
    }

    /// The distance from the edge's `from` node of the place `along_m` into the piece.
    pub fn offset_m(&self, along_m: f64) -> f64 {
        if self.is_forward() { self.from_m + along_m } else { self.from_m - along_m }
    }
}

impl Piece {
    pub fn direction(&self) -> DirectedEdge {
        DirectedEdge { edge: self.edge, forward: self.is_forward() }
    }

    fn shared_m(&self, other: &Self) -> f64 {
        if self.edge != other.edge {
            return 0.0;
        }
        let ((low_m, high_m), (other_low_m, other_high_m)) = (self.span_m(), other.span_m());
        (high_m.min(other_high_m) - low_m.max(other_low_m)).max(0.0)
    }

    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        self.shared_m(other) > EPSILON_M
    }
}

/// Pieces in order along the ground.
#[derive(Clone, Debug, PartialEq)]
pub struct Stretch<E = EdgeId>(pub Vec<Piece<E>>);

impl<E> Default for Stretch<E> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<E: Clone> Stretch<E> {
    pub fn length_m(&self) -> f64 {
        self.0.iter().fold(0.0, |sum, piece| sum + piece.length_m())
    }

    pub fn reversed(&self) -> Self {
        Self(self.0.iter().rev().cloned().map(Piece::reversed).collect())
    }

    /// Each piece with the distance from the stretch's start to its own.
    pub fn measured(&self) -> impl Iterator<Item = (f64, &Piece<E>)> {
        self.0.iter().scan(0.0, |at_m, piece| Some((std::mem::replace(at_m, *at_m + piece.length_m()), piece)))
    }

    /// The part between two distances from the start.
    pub fn cut(&self, begin_m: f64, end_m: f64) -> Self {
        let parts = self.measured().filter_map(|(at_m, piece)| {
            let (low_m, high_m) = ((begin_m - at_m).max(0.0), (end_m - at_m).min(piece.length_m()));
            (high_m - low_m > EPSILON_M).then(|| Piece {
                edge: piece.edge.clone(),
                from_m: piece.offset_m(low_m),
                to_m: piece.offset_m(high_m),
            })
        });
        Self(parts.collect())
    }

    /// The piece at a distance from the start, and that place's distance from the edge's `from` node.
    pub fn place(&self, along_m: f64) -> Option<(&Piece<E>, f64)> {
        let (at_m, piece) = self.measured().take_while(|(at_m, _)| *at_m <= along_m.max(0.0)).last()?;
        Some((piece, piece.offset_m((along_m - at_m).clamp(0.0, piece.length_m()))))
    }
}

impl Stretch {
    /// This stretch and then `next`, with the two parts of a shared edge made one piece.
    pub fn followed_by(&self, next: &Self) -> Self {
        let mut joined = self.clone();
        next.0.iter().for_each(|&piece| joined.push(piece));
        joined
    }

    /// Adds a piece at the end, or lengthens the last one if this carries it on.
    pub fn push(&mut self, piece: Piece) {
        match self.0.last_mut() {
            Some(last) if last.direction() == piece.direction() && (last.to_m - piece.from_m).abs() <= JOIN_M => {
                last.to_m = piece.to_m;
            }
            _ => self.0.push(piece),
        }
    }

    /// How far along the stretch lies a place on one of its edges; outside it if the place is off its piece there.
    pub fn along_m(&self, edge: EdgeId, at_m: f64) -> Option<f64> {
        let (start_m, piece) = self.measured().find(|(_, piece)| piece.edge == edge)?;
        Some(start_m + if piece.is_forward() { at_m - piece.from_m } else { piece.from_m - at_m })
    }

    /// The length of the track that both are on.
    pub fn shared_m(&self, other: &Self) -> f64 {
        self.0.iter().flat_map(|piece| other.0.iter().map(|another| piece.shared_m(another))).sum()
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.0.iter().any(|piece| other.0.iter().any(|another| piece.overlaps(another)))
    }
}

/// The gap between pieces that rounding in a file may leave.
pub(crate) const JOIN_M: f64 = 0.02;

/// Why nothing could stand on a stretch.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum StretchError {
    #[error("the stretch has no length")]
    Empty,
    #[error("there is no edge {edge}")]
    UnknownEdge { edge: String },
    #[error("{at_m} m is off edge {edge}, which is {length_m} m long")]
    OffEdge { edge: String, at_m: f64, length_m: f64 },
    #[error("no vehicle can pass from the piece on {from} to the piece on {to}")]
    Broken { from: String, to: String },
    #[error("the stretch covers part of edge {edge} twice")]
    Doubled { edge: String },
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stretch(pieces: &[(&'static str, f64, f64)]) -> Stretch<&'static str> {
        Stretch(pieces.iter().map(|&(edge, from_m, to_m)| Piece { edge, from_m, to_m }).collect())
    }

    #[test]
    fn a_cut_keeps_each_piece_s_direction() {
        let whole = stretch(&[("a", 30.0, 0.0), ("b", 0.0, 50.0), ("c", 80.0, 60.0)]);
        assert_eq!(whole.cut(20.0, 85.0), stretch(&[("a", 10.0, 0.0), ("b", 0.0, 50.0), ("c", 80.0, 75.0)]));
        assert_eq!(whole.cut(30.0, 80.0), stretch(&[("b", 0.0, 50.0)]));
    }

    #[test]
    fn a_place_past_either_end_is_that_end() {
        let whole = stretch(&[("a", 30.0, 0.0), ("b", 0.0, 50.0)]);
        let place = |along_m| whole.place(along_m).map(|(piece, at_m)| (piece.edge, at_m));
        assert_eq!([place(-1.0), place(40.0), place(99.0)], [("a", 30.0), ("b", 10.0), ("b", 50.0)].map(Some));
    }
}
