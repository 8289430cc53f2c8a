//! Places on a track, told so that they outlive a redrawing: in metres along its useful parts, from the left.

use crate::{DirectedEdge, EPSILON_M, EdgeId, NodeId, Piece, Stretch, TrackId, Yard};

impl Yard {
    pub(crate) fn useful_line(&self, track: TrackId) -> Stretch {
        Stretch(self.rightward_parts(track).into_iter().flat_map(|part| part.0).collect())
    }

    /// A track's useful parts from the left of the drawing, each running to the right.
    pub fn rightward_parts(&self, track: TrackId) -> Vec<Stretch> {
        let x_ahead = |piece: Piece| self.node(self.node_ahead(piece.direction())).at.x;
        let rightward = |part: &Stretch| {
            let (start_x, end_x) = (x_ahead(part.0[0].reversed()), x_ahead(part.0[part.0.len() - 1]));
            if start_x <= end_x { (start_x, part.clone()) } else { (end_x, part.reversed()) }
        };
        let parts = self.track(track).useful.iter().filter(|part| !part.0.is_empty());
        let mut parts: Vec<_> = parts.map(rightward).collect();
        parts.sort_by(|one, other| one.0.total_cmp(&other.0));
        parts.into_iter().map(|(_, part)| part).collect()
    }

    /// None on an edge with no useful length.
    pub fn is_rightward(&self, heading: DirectedEdge) -> Option<bool> {
        let line = self.useful_line(self.track_of(heading.edge)?);
        line.0.iter().find(|piece| piece.edge == heading.edge).map(|piece| piece.direction() == heading)
    }

    /// Whether a node lies beyond the right end of a track's useful length, or its left. None if it is not on the track.
    pub fn is_right_end(&self, track: TrackId, node: NodeId) -> Option<bool> {
        let (line, edges) = (self.useful_line(track), &self.track(track).edges);
        let reaches = |heading: DirectedEdge| {
            let on_track = |heading: &DirectedEdge| {
                self.onward(*heading).iter().map(|way| way.onto).find(|onto| edges.contains(&onto.edge))
            };
            std::iter::successors(Some(heading), on_track)
                .take(edges.len())
                .any(|heading| self.node_ahead(heading) == node)
        };
        let ends = [(true, line.0.last()?.direction()), (false, line.0.first()?.direction().reversed())];
        ends.into_iter().find(|end| reaches(end.1)).map(|end| end.0)
    }

    /// A place in a fouling zone counts as the useful place nearest to it on its edge.
    pub fn along_track_m(&self, edge: EdgeId, at_m: f64) -> Option<f64> {
        let line = self.useful_line(self.track_of(edge)?);
        let (low_m, high_m) = line.0.iter().find(|piece| piece.edge == edge)?.span_m();
        line.along_m(edge, at_m.clamp(low_m, high_m))
    }

    /// The edge, and the distance from its `from` node.
    pub fn track_place(&self, track: TrackId, along_m: f64) -> Option<(EdgeId, f64)> {
        self.useful_line(track).place(along_m).map(|(piece, at_m)| (piece.edge, at_m))
    }

    /// Whether all of a stretch lies within one useful part of a track.
    pub fn is_clear(&self, stretch: &Stretch) -> bool {
        let track = stretch.0.first().and_then(|piece| self.track_of(piece.edge));
        let covers = |clear: &Piece, piece: &Piece| {
            let ((low_m, high_m), (from_m, to_m)) = (clear.span_m(), piece.span_m());
            clear.edge == piece.edge && low_m <= from_m + EPSILON_M && to_m <= high_m + EPSILON_M
        };
        let holds = |part: &Stretch| stretch.0.iter().all(|piece| part.0.iter().any(|clear| covers(clear, piece)));
        track.is_some_and(|track| self.track(track).useful.iter().any(holds))
    }

    /// Whether `other` lies within `reach_m` beyond the end of `stretch`.
    pub fn is_ahead(&self, stretch: &Stretch, reach_m: f64, other: &Stretch) -> bool {
        stretch.0.last().is_some_and(|end| Stretch(self.beyond(end, reach_m)).overlaps(other))
    }

    /// The first junction, buffer stop or boundary this way. A crew names a side by it.
    pub fn landmark_ahead(&self, mut heading: DirectedEdge) -> NodeId {
        for _ in 0..self.edges().len() {
            match self.onward(heading).first() {
                Some(passage) if !self.node(self.node_ahead(heading)).kind.is_junction() => heading = passage.onto,
                _ => break,
            }
        }
        self.node_ahead(heading)
    }

    /// The track that has the most of a stretch within its useful length, or else under it at all.
    pub fn track_under(&self, stretch: &Stretch) -> Option<TrackId> {
        self.main_piece(stretch).and_then(|piece| self.track_of(piece.edge))
    }

    /// The piece by which a stretch is said to be on a track.
    pub fn main_piece(&self, stretch: &Stretch) -> Option<Piece> {
        let on_tracks = stretch.0.iter().filter(|piece| self.track_of(piece.edge).is_some());
        let is_useful = |edge| self.along_track_m(edge, 0.0).is_some();
        on_tracks.max_by_key(|piece| (is_useful(piece.edge), (piece.length_m() * 1e3) as u64)).copied()
    }

    /// Positive if the stretch climbs.
    pub fn mean_gradient_permille(&self, stretch: &Stretch) -> f64 {
        let rise = |piece: &Piece| self.edge(piece.edge).gradient_permille.unwrap_or(0.0) * (piece.to_m - piece.from_m);
        stretch.0.iter().map(rise).sum::<f64>() / stretch.length_m().max(EPSILON_M)
    }
}
