//! Where the leading end of one train may not go.

use polureis_yard::{DirectedEdge, EPSILON_M, NodeId, NodeKind, Piece, Stretch, Yard};

use crate::network::{Link, Network, Way};
use crate::{Barrier, Request};

#[derive(Clone, Copy, Debug)]
struct Block {
    way: Way,
    from_m: f64,
    to_m: f64,
    barrier: Barrier,
}

pub(crate) struct Obstacles<'a> {
    network: &'a Network,
    /// In order of way, and along each way.
    blocks: Vec<Block>,
    has_blocks: Vec<bool>,
    closed_nodes: &'a [NodeId],
    min_radius_m: f64,
}

impl<'a> Obstacles<'a> {
    pub(crate) fn new(yard: &Yard, network: &'a Network, request: &Request<'a>) -> Self {
        let conditions = request.conditions;
        let mut obstacles = Self {
            network,
            blocks: Vec::new(),
            has_blocks: vec![false; network.ways().len()],
            closed_nodes: &conditions.closed_nodes,
            min_radius_m: request.min_radius_m.unwrap_or(0.0),
        };
        let forward = |edge| yard.whole(DirectedEdge { edge, forward: true });
        for &edge in &conditions.closed_edges {
            obstacles.block(&forward(edge), Barrier::ClosedEdge { edge });
        }
        for &node in conditions.closed_nodes.iter().filter(|&&node| yard.node(node).kind == NodeKind::Joint) {
            if let Some(leaving) = yard.node(node).a.first().and_then(|edge| yard.leaving(node, edge)) {
                obstacles.block_span(leaving, yard.whole(leaving).from_m, 0.0, Barrier::ClosedNode { node });
            }
        }
        if let Some(least_m) = request.min_radius_m {
            for &(edge, radius_m) in network.curves.iter().take_while(|curve| curve.1 < least_m) {
                obstacles.block(&forward(edge), Barrier::TightCurve { edge, radius_m, least_m });
            }
        }
        for track in network.restricted.iter().map(|&track| yard.track(track)) {
            // A train that is there already must be able to leave.
            let is_under_train = request.train.body.0.iter().any(|piece| track.edges.contains(&piece.edge));
            let ban = request.consist.and_then(|consist| track.restrictions.entry_ban(consist));
            if let Some(ban) = ban.filter(|_| !is_under_train) {
                for &edge in &track.edges {
                    obstacles.block(&forward(edge), Barrier::Restricted { edge, ban });
                }
            }
        }
        for (group, stretch) in conditions.standing.iter().enumerate() {
            stretch.0.iter().for_each(|piece| obstacles.block(piece, Barrier::Standing { group, edge: piece.edge }));
            for (node, piece) in yard.fouled_by(stretch) {
                obstacles.block(&piece, Barrier::Fouled { group, node });
            }
        }
        obstacles.keep_safety_gaps(yard, request);
        obstacles
            .blocks
            .sort_by(|one, other| one.way.index().cmp(&other.way.index()).then(one.from_m.total_cmp(&other.from_m)));
        obstacles
    }

    fn keep_safety_gaps(&mut self, yard: &Yard, request: &Request) {
        let gap_m = yard.settings().safety_gap_m;
        if gap_m <= 0.0 {
            return;
        }
        let is_met = |stretch: &Stretch| {
            request.closes_up && stretch.0.iter().any(|piece| yard.track_of(piece.edge) == Some(request.track))
        };
        for (group, stretch) in request.conditions.standing.iter().enumerate().filter(|(_, stretch)| !is_met(stretch)) {
            for end in
                [stretch.0.first().map(|first| first.reversed()), stretch.0.last().copied()].into_iter().flatten()
            {
                for piece in yard.beyond(&end, gap_m) {
                    self.block(&piece, Barrier::Standing { group, edge: end.edge });
                }
            }
        }
        for way in self.network.ways().filter(|&way| self.network.way(way).links.is_empty()) {
            let data = self.network.way(way);
            // Only on the way in: a train that was put nearer than the gap can still leave.
            let (from_m, barrier) = ((data.length_m - gap_m).max(0.0), Barrier::End { node: data.end });
            self.blocks.push(Block { way, from_m, to_m: data.length_m, barrier });
            self.has_blocks[way.index()] = true;
        }
    }

    fn block(&mut self, piece: &Piece, barrier: Barrier) {
        self.block_span(piece.direction(), piece.from_m, piece.length_m(), barrier);
    }

    fn block_span(&mut self, direction: DirectedEdge, offset_m: f64, length_m: f64, barrier: Barrier) {
        let (way, from_m) = self.network.place(direction, offset_m);
        let back_m = self.network.way(way).length_m - from_m - length_m;
        for (way, from_m) in [(way, from_m), (way.reversed(), back_m)] {
            self.blocks.push(Block { way, from_m, to_m: from_m + length_m, barrier });
            self.has_blocks[way.index()] = true;
        }
    }

    /// The first barrier on a way from `from_m` on, and how far along the way the leading end can get.
    #[inline]
    pub(crate) fn on_way(&self, way: Way, from_m: f64) -> Option<(f64, Barrier)> {
        if !self.has_blocks[way.index()] {
            return None;
        }
        let first = self.blocks.partition_point(|block| block.way.index() < way.index());
        let ahead = |block: &&Block| block.to_m > from_m + EPSILON_M || block.from_m >= from_m - EPSILON_M;
        let block = self.blocks[first..].iter().take_while(|block| block.way == way).find(ahead)?;
        Some((block.from_m.max(from_m), block.barrier))
    }

    /// What bars the passage from the end of a way.
    #[inline]
    pub(crate) fn at_link(&self, from: Way, link: &Link) -> Option<Barrier> {
        let node = self.network.way(from).end;
        if self.closed_nodes.contains(&node) {
            return Some(Barrier::ClosedNode { node });
        } else if link.is_locked_out {
            return Some(Barrier::LockedSwitch { node });
        }
        let curve = link.passage.curve.filter(|curve| curve.radius_m < self.min_radius_m)?;
        Some(Barrier::TightTurnout { node, radius_m: curve.radius_m, least_m: self.min_radius_m })
    }
}
