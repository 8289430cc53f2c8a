use std::sync::Arc;

use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::stretch::JOIN_M;
use crate::tracks::Tracks;
use crate::zones::Zones;
use crate::{
    Drive, EPSILON_M, Edge, Fault, Front, Layout, Node, NodeKind, Object, Piece, Point, Settings, Stretch,
    StretchError, SwitchPosition, Track, TrackId, TurnoutCurve, checks,
};

/// A node of one [`Yard`]; it means nothing in another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(NodeIndex);

/// An edge of one [`Yard`]; it means nothing in another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct EdgeId(EdgeIndex);

impl NodeId {
    /// The node's place in [`Yard::nodes`].
    pub fn index(self) -> usize {
        self.0.index()
    }
}

impl EdgeId {
    /// The edge's place in [`Yard::edges`].
    pub fn index(self) -> usize {
        self.0.index()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DirectedEdge {
    pub edge: EdgeId,
    /// From the edge's `from` node towards its `to` node.
    pub forward: bool,
}

impl DirectedEdge {
    pub fn reversed(self) -> Self {
        Self { forward: !self.forward, ..self }
    }
}

/// A way on through a node.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Passage {
    pub onto: DirectedEdge,
    /// How the node must lie, if it is a switch.
    pub position: Option<SwitchPosition>,
    pub curve: Option<TurnoutCurve>,
}

#[derive(Debug)]
struct EdgeData {
    layout_index: usize,
    length_m: f64,
    /// The passages after running the edge backwards, and forwards.
    onward: [Vec<Passage>; 2],
}

/// A layout with all that follows from it. No passage leads through a faulty node or onto a faulty edge.
#[derive(Debug)]
pub struct Yard {
    layout: Arc<Layout>,
    /// Nodes are in the layout's order. An edge with an unknown end is left out.
    graph: DiGraph<(), EdgeData>,
    node_ids: FxHashMap<String, NodeId>,
    edge_ids: FxHashMap<String, EdgeId>,
    parts: Vec<usize>,
    sections: Vec<Stretch>,
    zones: Zones,
    tracks: Tracks,
    fronts: Vec<Front>,
    faults: Vec<Fault>,
}

impl Yard {
    pub fn new(layout: impl Into<Arc<Layout>>) -> Self {
        let layout = layout.into();
        let mut yard = Self {
            graph: DiGraph::with_capacity(layout.nodes.len(), layout.edges.len()),
            node_ids: FxHashMap::default(),
            edge_ids: FxHashMap::default(),
            parts: Vec::new(),
            sections: Vec::new(),
            zones: Zones::default(),
            tracks: Tracks::default(),
            fronts: Vec::new(),
            faults: checks::object_faults(&layout),
            layout,
        };
        yard.build_graph();
        yard.add_passages();
        yard.sections = crate::tracks::sections(&yard);
        yard.zones = Zones::of(&yard);
        yard.tracks = Tracks::of(&yard);
        let typed = yard.tracks.all().iter().filter(|track| track.typed_useful_length_m.is_some());
        typed.flat_map(|track| &track.useful).flat_map(|part| &part.0).for_each(|piece| yard.zones.release(piece));
        yard.fronts = crate::fronts::find_fronts(&yard);
        let network_faults = checks::network_faults(&yard);
        yard.faults.extend(network_faults);
        yard.faults.sort_by_key(Fault::severity);
        yard
    }

    fn build_graph(&mut self) {
        for node in &self.layout.nodes {
            let id = NodeId(self.graph.add_node(()));
            self.node_ids.entry(node.id.clone()).or_insert(id);
        }
        let mut parts = UnionFind::new(self.layout.nodes.len());
        for (layout_index, edge) in self.layout.edges.iter().enumerate() {
            let (Some(from), Some(to)) = (self.find_node(&edge.from), self.find_node(&edge.to)) else { continue };
            // A faulty edge is still drawn and pointed at, which takes some length.
            let length_m = if checks::LENGTH_M.contains(&edge.length_m) { edge.length_m } else { 1.0 };
            let id = self.graph.add_edge(from.0, to.0, EdgeData { layout_index, length_m, onward: Default::default() });
            self.edge_ids.entry(edge.id.clone()).or_insert(EdgeId(id));
            parts.union(from.index(), to.index());
        }
        self.parts = parts.into_labeling();
    }

    fn add_passages(&mut self) {
        let (mut faulty_nodes, mut faulty_edges) = (FxHashSet::default(), FxHashSet::default());
        for fault in self.faults.iter().filter(|fault| fault.is_error()) {
            match &fault.object {
                Object::Node(id) => faulty_nodes.insert(id.as_str()),
                Object::Edge(id) => faulty_edges.insert(id.as_str()),
                _ => continue,
            };
        }
        let mut passages = Vec::new();
        for id in self.nodes().filter(|&id| !faulty_nodes.contains(self.node(id).id.as_str())) {
            let node = self.node(id);
            let leg = |edge: &String| self.leaving(id, edge).filter(|_| !faulty_edges.contains(edge.as_str()));
            for &(a, b, position) in node.kind.joins() {
                let unconfirmed = node.kind == NodeKind::SingleSlip && node.slip_side_unknown && a != b;
                let (Some(a), Some(b), false) = (leg(&node.a[a]), leg(&node.b[b]), unconfirmed) else { continue };
                let curve = position.and_then(|position| TurnoutCurve::of(node.mark, node.radius_m, position));
                passages.push((a.reversed(), Passage { onto: b, position, curve }));
                passages.push((b.reversed(), Passage { onto: a, position, curve }));
            }
        }
        for (from, passage) in passages {
            self.graph[from.edge.0].onward[usize::from(from.forward)].push(passage);
        }
    }

    pub fn layout(&self) -> &Arc<Layout> {
        &self.layout
    }

    pub fn settings(&self) -> &Settings {
        &self.layout.settings
    }

    /// Errors first, then warnings.
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    pub fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + use<> {
        self.graph.node_indices().map(NodeId)
    }

    pub fn edges(&self) -> impl ExactSizeIterator<Item = EdgeId> + use<> {
        self.graph.edge_indices().map(EdgeId)
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.layout.nodes[id.index()]
    }

    pub fn edge(&self, id: EdgeId) -> &Edge {
        &self.layout.edges[self.graph[id.0].layout_index]
    }

    pub fn find_node(&self, id: &str) -> Option<NodeId> {
        self.node_ids.get(id).copied()
    }

    pub fn find_edge(&self, id: &str) -> Option<EdgeId> {
        self.edge_ids.get(id).copied()
    }

    pub fn length_m(&self, edge: EdgeId) -> f64 {
        self.graph[edge.0].length_m
    }

    /// The edge's `from` and `to` nodes.
    pub fn ends(&self, edge: EdgeId) -> [NodeId; 2] {
        let edge = &self.graph.raw_edges()[edge.index()];
        [NodeId(edge.source()), NodeId(edge.target())]
    }

    pub fn node_ahead(&self, direction: DirectedEdge) -> NodeId {
        self.ends(direction.edge)[usize::from(direction.forward)]
    }

    /// The edge with this id, directed away from a node at which it ends.
    pub fn leaving(&self, node: NodeId, edge_id: &str) -> Option<DirectedEdge> {
        let edge = self.find_edge(edge_id)?;
        let end = self.ends(edge).iter().position(|&end| end == node)?;
        Some(DirectedEdge { edge, forward: end == 0 })
    }

    /// Where a vehicle can go on to from the node ahead.
    pub fn onward(&self, direction: DirectedEdge) -> &[Passage] {
        &self.graph[direction.edge.0].onward[usize::from(direction.forward)]
    }

    pub fn passage(&self, from: DirectedEdge, onto: DirectedEdge) -> Option<&Passage> {
        self.onward(from).iter().find(|passage| passage.onto == onto)
    }

    pub fn whole(&self, direction: DirectedEdge) -> Piece {
        let piece = Piece { edge: direction.edge, from_m: 0.0, to_m: self.length_m(direction.edge) };
        if direction.forward { piece } else { piece.reversed() }
    }

    /// How far the piece's end is from the node ahead of it.
    pub fn gap_ahead_m(&self, piece: &Piece) -> f64 {
        (self.whole(piece.direction()).to_m - piece.to_m).abs()
    }

    /// Nodes with the same number are connected by track.
    pub fn part(&self, node: NodeId) -> usize {
        self.parts[node.index()]
    }

    /// The track cut at every node but the joints. Each edge is whole in one section.
    pub fn sections(&self) -> &[Stretch] {
        &self.sections
    }

    /// The section that an edge is in.
    pub fn section_of(&self, edge: EdgeId) -> Option<&Stretch> {
        self.sections.iter().find(|section| section.0.iter().any(|piece| piece.edge == edge))
    }

    pub fn drive(&self, node: NodeId) -> Drive {
        self.node(node).drive.unwrap_or(self.settings().default_drive)
    }

    /// The drawn line of an edge, from its `from` node.
    pub fn line(&self, edge: EdgeId) -> impl Iterator<Item = Point> {
        let [from, to] = self.ends(edge).map(|node| self.node(node).at);
        std::iter::once(from).chain(self.edge(edge).points.iter().copied()).chain([to])
    }

    /// How far the node's fouling zones reach; 0 if it has none.
    pub fn fouling_m(&self, node: NodeId) -> f64 {
        crate::zones::fouling_m(self.node(node))
    }

    /// How far before the node ahead its fouling zone begins; 0 on the way to a toe.
    pub fn zone_ahead_m(&self, direction: DirectedEdge) -> f64 {
        let id = self.node_ahead(direction);
        let node = self.node(id);
        let at_toe = node.a.len() == 1 && node.a[0] == self.edge(direction.edge).id;
        if at_toe { 0.0 } else { self.fouling_m(id) }
    }

    /// The track that vehicles standing on `standing` close, each piece with the junction that they foul.
    pub fn fouled_by(&self, standing: &Stretch) -> Vec<(NodeId, Piece)> {
        self.zones.closed_by(standing)
    }

    /// All track within `reach_m` beyond the end of a piece, by every way on.
    pub fn beyond(&self, piece: &Piece, reach_m: f64) -> Vec<Piece> {
        crate::zones::spread(self, piece.direction(), self.gap_ahead_m(piece), reach_m)
    }

    pub(crate) fn zones(&self) -> &Zones {
        &self.zones
    }

    pub fn tracks(&self) -> &[Track] {
        self.tracks.all()
    }

    pub fn track(&self, id: TrackId) -> &Track {
        &self.tracks.all()[id.index()]
    }

    pub fn fronts(&self) -> &[Front] {
        &self.fronts
    }

    pub fn find_track(&self, name: &str) -> Option<TrackId> {
        self.tracks.find(name)
    }

    pub fn track_of(&self, edge: EdgeId) -> Option<TrackId> {
        self.find_track(self.edge(edge).track.as_deref()?)
    }

    /// Finds a stored stretch on the yard, and checks that vehicles could stand on it.
    pub fn locate(&self, stored: &Stretch<String>) -> Result<Stretch, StretchError> {
        let mut stretch = Stretch::default();
        for piece in &stored.0 {
            let piece = self.locate_piece(piece)?;
            if piece.length_m() <= EPSILON_M {
                continue;
            }
            let id = |piece: &Piece| self.edge(piece.edge).id.clone();
            if let Some(last) = stretch.0.last().filter(|last| !self.follows(last, &piece)) {
                return Err(StretchError::Broken { from: id(last), to: id(&piece) });
            }
            let earlier = &stretch.0[..stretch.0.len().saturating_sub(1)];
            if earlier.iter().any(|other| other.overlaps(&piece)) {
                return Err(StretchError::Doubled { edge: id(&piece) });
            }
            stretch.push(piece);
        }
        if stretch.0.is_empty() { Err(StretchError::Empty) } else { Ok(stretch) }
    }

    fn locate_piece(&self, piece: &Piece<String>) -> Result<Piece, StretchError> {
        let edge = self.find_edge(&piece.edge).ok_or_else(|| StretchError::UnknownEdge { edge: piece.edge.clone() })?;
        let length_m = self.length_m(edge);
        let on_edge = |at_m: f64| {
            if (-JOIN_M..=length_m + JOIN_M).contains(&at_m) {
                Ok(at_m.clamp(0.0, length_m))
            } else {
                Err(StretchError::OffEdge { edge: piece.edge.clone(), at_m, length_m })
            }
        };
        Ok(Piece { edge, from_m: on_edge(piece.from_m)?, to_m: on_edge(piece.to_m)? })
    }

    fn follows(&self, first: &Piece, second: &Piece) -> bool {
        if first.edge == second.edge {
            return first.direction() == second.direction() && (first.to_m - second.from_m).abs() <= JOIN_M;
        }
        self.gap_ahead_m(first).max(self.gap_ahead_m(&second.reversed())) <= JOIN_M
            && self.passage(first.direction(), second.direction()).is_some()
    }

    /// The stretch by its edges' ids, to the millimetre.
    pub fn stored(&self, stretch: &Stretch) -> Stretch<String> {
        let rounded = |metres: f64| (metres * 1e3).round() / 1e3 + 0.0;
        let pieces = stretch.0.iter().map(|piece| Piece {
            edge: self.edge(piece.edge).id.clone(),
            from_m: rounded(piece.from_m),
            to_m: rounded(piece.to_m),
        });
        Stretch(pieces.collect())
    }
}
