//! The yard as the search sees it: flat arrays, with the joints taken out.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use polureis_yard::{DirectedEdge, EdgeId, NodeId, Passage, Piece, Stretch, TrackId, Yard};

use crate::ground::{Extremes, Ground};
use crate::signals::Signalling;
use crate::spurs::Spurs;
use crate::stops::stopping_markers;

/// A section between junctions, in one of its two directions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Way(u32);

impl Way {
    fn of(section: usize, backward: bool) -> Self {
        Self(section as u32 * 2 + u32::from(backward))
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A passage from one way to the next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub onto: Way,
    pub passage: Passage,
    /// A train that comes back has another leg to take.
    pub turns: bool,
    /// A train may reverse beyond it, and can gain by that.
    pub reverses: bool,
    /// The switch is locked the other way.
    pub is_locked_out: bool,
}

#[derive(Debug)]
pub(crate) struct WayData {
    pub stretch: Stretch,
    pub length_m: f64,
    pub end: NodeId,
    /// How far before `end` its fouling zone begins.
    pub zone_m: f64,
    pub links: Vec<Link>,
    /// How far along it the tail must be before the train may come back onto another leg.
    pub clear_m: f64,
    /// No signal lets a train back from it.
    pub is_in_throat: bool,
}

const LANDMARKS: usize = 8;

#[derive(Debug)]
pub(crate) struct Network {
    ways: Vec<WayData>,
    grounds: Vec<Ground>,
    pub spurs: Spurs,
    /// Of the whole yard.
    pub extremes: Extremes,
    pub highest_kmh: f64,
    /// The curved edges with their radii, the tightest first.
    pub curves: Vec<(EdgeId, f64)>,
    /// The tracks that some trains may not enter.
    pub restricted: Vec<TrackId>,
    /// For each edge: the way that runs it forwards, and how far along that way the edge starts.
    edge_places: Vec<(Way, f64)>,
    /// For each node, the track distance to each landmark of its part of the yard.
    landmark_m: Vec<[f64; LANDMARKS]>,
}

impl Network {
    pub(crate) fn new(yard: &Yard) -> Self {
        let mut network = Self {
            ways: Vec::with_capacity(yard.sections().len() * 2),
            grounds: Vec::new(),
            spurs: Spurs::default(),
            extremes: Extremes::NONE,
            highest_kmh: 0.0,
            curves: yard.edges().filter_map(|edge| Some((edge, yard.edge(edge).radius_m?))).collect(),
            restricted: yard
                .tracks()
                .iter()
                .filter(|track| track.restrictions.may_bar_trains())
                .map(|track| track.id)
                .collect(),
            edge_places: vec![(Way(0), 0.0); yard.edges().len()],
            landmark_m: Vec::new(),
        };
        let mut last_edges = Vec::new();
        for (section, forward) in yard.sections().iter().enumerate() {
            for (backward, stretch) in [(false, forward.clone()), (true, forward.reversed())] {
                for (at_m, piece) in stretch.measured().filter(|(_, piece)| piece.is_forward()) {
                    network.edge_places[piece.edge.index()] = (Way::of(section, backward), at_m);
                }
                let last = stretch.0[stretch.0.len() - 1].direction();
                let (end, zone_m) = (yard.node_ahead(last), yard.zone_ahead_m(last));
                network.ways.push(WayData {
                    length_m: stretch.length_m(),
                    stretch,
                    end,
                    zone_m,
                    links: Vec::new(),
                    clear_m: 0.0,
                    is_in_throat: false,
                });
                last_edges.push(last);
            }
        }
        for (way, last) in last_edges.into_iter().enumerate() {
            let fixed_position = yard.node(yard.node_ahead(last)).fixed_position;
            let link = |&passage: &Passage| Link {
                onto: network.locate(&yard.whole(passage.onto)).0,
                passage,
                turns: yard.onward(passage.onto.reversed()).len() > 1,
                reverses: false,
                is_locked_out: fixed_position.zip(passage.position).is_some_and(|(fixed, wanted)| fixed != wanted),
            };
            network.ways[way].links = yard.onward(last).iter().map(link).collect();
        }
        network.landmark_m = network.landmark_distances(yard);
        network.curves.sort_by(|one, other| one.1.total_cmp(&other.1));
        network.survey(yard);
        network.obey(&Signalling::new(yard, &network));
        network.spurs = Spurs::new(&network, yard.nodes().len());
        network
    }

    fn obey(&mut self, signalling: &Signalling) {
        for (index, way) in self.ways.iter_mut().enumerate() {
            way.clear_m = signalling.clear_m[index];
            way.is_in_throat = signalling.is_in_throat[index];
            for link in &mut way.links {
                link.reverses = (link.turns || way.is_in_throat) && !signalling.is_in_throat[link.onto.index()];
            }
        }
    }

    fn survey(&mut self, yard: &Yard) {
        self.grounds = self.ways.iter().map(|way| Ground::new(yard, &way.stretch)).collect();
        for (heading, marker) in stopping_markers(yard) {
            let (way, at_m) = self.place(heading, yard.layout().markers[marker].at_m);
            self.grounds[way.index()].markers.push((at_m, marker));
        }
        for ground in &mut self.grounds {
            ground.markers.sort_by(|one, other| one.0.total_cmp(&other.0));
            self.extremes = self.extremes.with(ground.extremes);
            self.highest_kmh = ground.sections.iter().map(|part| part.speed_limit_kmh).fold(self.highest_kmh, f64::max);
        }
    }

    pub(crate) fn ground(&self, way: Way) -> &Ground {
        &self.grounds[way.index()]
    }

    pub(crate) fn way(&self, way: Way) -> &WayData {
        &self.ways[way.index()]
    }

    pub(crate) fn ways(&self) -> impl ExactSizeIterator<Item = Way> + use<> {
        (0..self.ways.len() as u32).map(Way)
    }

    pub(crate) fn start(&self, way: Way) -> NodeId {
        self.way(way.reversed()).end
    }

    pub(crate) fn link(&self, from: Way, onto: Way) -> Option<&Link> {
        self.way(from).links.iter().find(|link| link.onto == onto)
    }

    /// The way that a piece runs along, and how far along that way it starts.
    pub(crate) fn locate(&self, piece: &Piece) -> (Way, f64) {
        self.place(piece.direction(), piece.from_m)
    }

    /// The way of a directed edge, and how far along that way lies the place `offset_m` from the edge's `from` node.
    pub(crate) fn place(&self, direction: DirectedEdge, offset_m: f64) -> (Way, f64) {
        let (way, edge_m) = self.edge_places[direction.edge.index()];
        let along_m = edge_m + offset_m;
        if direction.forward { (way, along_m) } else { (way.reversed(), self.way(way).length_m - along_m) }
    }

    /// No train gets from one node to the other in less than this.
    #[inline]
    pub(crate) fn least_distance_m(&self, one: NodeId, other: NodeId) -> f64 {
        let (one, other) = (&self.landmark_m[one.index()], &self.landmark_m[other.index()]);
        // In halves, and without `f64::max` and its care for NaN, this compiles to a few vector instructions.
        let larger = |one_m: f64, other_m: f64| if one_m > other_m { one_m } else { other_m };
        let apart_m = |landmark: usize| (one[landmark] - other[landmark]).abs();
        let halves: [f64; LANDMARKS / 2] = std::array::from_fn(|at| larger(apart_m(at), apart_m(at + LANDMARKS / 2)));
        halves.into_iter().fold(0.0, larger)
    }

    /// Each landmark is the node farthest from the earlier ones. Every part of the yard gets its own.
    fn landmark_distances(&self, yard: &Yard) -> Vec<[f64; LANDMARKS]> {
        let mut neighbours = vec![Vec::new(); yard.nodes().len()];
        for way in self.ways() {
            neighbours[self.start(way).index()].push((self.way(way).end.index(), self.way(way).length_m));
        }
        let mut distances_m = vec![[0.0; LANDMARKS]; neighbours.len()];
        let mut nearest_m = vec![f64::INFINITY; neighbours.len()];
        for _ in 0..LANDMARKS {
            let mut farthest: Vec<Option<usize>> = vec![None; neighbours.len()];
            for node in yard.nodes().filter(|node| !neighbours[node.index()].is_empty()) {
                let best = &mut farthest[yard.part(node)];
                if best.is_none_or(|best| nearest_m[node.index()] > nearest_m[best]) {
                    *best = Some(node.index());
                }
            }
            for (node, distance_m) in distances_from(farthest.into_iter().flatten(), &neighbours) {
                let known_m = &mut distances_m[node];
                known_m.rotate_left(1);
                known_m[LANDMARKS - 1] = distance_m;
                nearest_m[node] = nearest_m[node].min(distance_m);
            }
        }
        distances_m
    }
}

/// Each node that can be reached, with its distance from the nearest source.
fn distances_from(sources: impl Iterator<Item = usize>, neighbours: &[Vec<(usize, f64)>]) -> Vec<(usize, f64)> {
    // The bits of a float that is not negative sort as the float does.
    let mut open: BinaryHeap<_> = sources.map(|node| Reverse((0.0_f64.to_bits(), node))).collect();
    let (mut settled, mut distances) = (vec![false; neighbours.len()], Vec::new());
    while let Some(Reverse((bits, node))) = open.pop() {
        if !std::mem::replace(&mut settled[node], true) {
            let distance_m = f64::from_bits(bits);
            distances.push((node, distance_m));
            let onward = neighbours[node].iter().filter(|(next, _)| !settled[*next]);
            open.extend(onward.map(|&(next, length_m)| Reverse(((distance_m + length_m).to_bits(), next))));
        }
    }
    distances
}
