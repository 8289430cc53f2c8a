//! Decides what each vertex is, from the angles of its tracks and from its tags.

use polureis_yard::{Bearing, NodeKind, NodeShape};

use super::mesh::{Mesh, Segment, Vertex};
use crate::Guess;

/// A track's direction is taken at least this far out, past any jitter at the node.
const SIGHT_M: f64 = 2.0;
/// The length of the track put between the two nodes that a five-way node becomes.
const LINK_M: f64 = 0.5;
/// The tracks beyond this many at one vertex just end there.
const MOST_LEGS: usize = 12;

#[derive(Clone, Copy)]
struct Leg {
    segment: usize,
    bearing: Bearing,
}

fn straightness(one: Leg, other: Leg) -> f64 {
    one.bearing.straightness(other.bearing)
}

/// The two legs with the highest score.
fn best_pair(legs: &[Leg], score: impl Fn(Leg, Leg) -> f64) -> (usize, usize) {
    let pairs = (0..legs.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
    pairs
        .max_by(|one, other| score(legs[one.0], legs[one.1]).total_cmp(&score(legs[other.0], legs[other.1])))
        .unwrap_or((0, 1))
}

fn take_pair(legs: &mut Vec<Leg>, (first, second): (usize, usize)) -> [Leg; 2] {
    let second = legs.remove(second);
    [legs.remove(first), second]
}

pub(super) fn resolve(mesh: &mut Mesh) {
    // Directions are all taken first, because resolving a vertex may cut the track through it.
    let legs_of =
        |vertex: usize| mesh.vertices[vertex].segments.iter().map(|&segment| leg(mesh, vertex, segment)).collect();
    let all_legs: Vec<Vec<Leg>> = (0..mesh.vertices.len()).map(legs_of).collect();
    for (vertex, legs) in all_legs.into_iter().enumerate() {
        Resolver { mesh, vertex }.resolve(legs);
    }
}

fn leg(mesh: &Mesh, vertex: usize, segment: usize) -> Leg {
    let from = mesh.vertices[vertex].at;
    let mut to = from;
    for (_, next) in mesh.walk(vertex, segment) {
        to = mesh.vertices[next].at;
        if from.distance_to(to) >= SIGHT_M {
            break;
        }
    }
    Leg { segment, bearing: Bearing::between(from, to) }
}

struct Resolver<'a> {
    mesh: &'a mut Mesh,
    vertex: usize,
}

impl Resolver<'_> {
    fn this(&mut self) -> &mut Vertex {
        &mut self.mesh.vertices[self.vertex]
    }

    fn guess(&mut self, guess: Guess) {
        if !self.this().guesses.contains(&guess) {
            self.this().guesses.push(guess);
        }
    }

    fn resolve(&mut self, mut legs: Vec<Leg>) {
        let buffer_stop = self.this().tags.is("railway", "buffer_stop");
        if buffer_stop && legs.len() == 2 {
            self.guess(Guess::BufferStopsMidway);
            self.split_off(NodeKind::BufferStop, &legs.split_off(1));
        }
        while legs.len() > 4 {
            self.guess(Guess::ManyWayNodes);
            self.shed(&mut legs);
        }
        let (kind, sides) = loop {
            if let Some(shape) = self.shape(&legs) {
                break shape;
            }
            // The leg that runs through worst to any other ends here.
            let best = |leg: Leg| legs.iter().map(|&other| straightness(leg, other)).fold(-1.0, f64::max);
            let stray = (0..legs.len()).min_by(|&one, &other| best(legs[one]).total_cmp(&best(legs[other])));
            self.guess(Guess::SharpAngles);
            self.split_off(NodeKind::BufferStop, &[legs.remove(stray.unwrap_or(0))]);
        };
        let tags = &self.this().tags;
        let tagged_junction = tags.is("railway", "switch") || tags.is("railway", "railway_crossing");
        let tagged_slip = tags.word("railway:switch").is_some_and(|word| word.ends_with("slip"));
        let misfit =
            if kind.is_junction() { buffer_stop || (tagged_slip && sides.len() != 4) } else { tagged_junction };
        if misfit && !sides.is_empty() {
            self.guess(Guess::TagsIgnored);
        }
        self.this().kind = kind;
        self.this().segments = sides.iter().map(|leg| leg.segment).collect();
    }

    fn shape(&mut self, legs: &[Leg]) -> Option<(NodeKind, Vec<Leg>)> {
        if legs.is_empty() {
            return Some((NodeKind::Joint, Vec::new()));
        }
        let shape = NodeShape::infer(&legs.iter().map(|leg| leg.bearing).collect::<Vec<_>>())
            .filter(|shape| shape.is_passable)?;
        let kind = match shape.kind {
            NodeKind::BufferStop => self.end_kind(),
            NodeKind::Crossing => self.crossing_kind(),
            NodeKind::Joint => NodeKind::Joint,
            switch => {
                self.guess(Guess::TurnoutsInferred);
                switch
            }
        };
        Some((kind, shape.order.into_iter().map(|leg| legs[leg]).collect()))
    }

    fn end_kind(&mut self) -> NodeKind {
        if self.this().tags.is("railway", "buffer_stop") {
            NodeKind::BufferStop
        } else if self.this().cut_off {
            NodeKind::Boundary
        } else {
            self.guess(Guess::EndsAssumed);
            NodeKind::BufferStop
        }
    }

    fn crossing_kind(&mut self) -> NodeKind {
        let tags = &self.this().tags;
        if tags.is("railway:switch", "double_slip") {
            NodeKind::DoubleSlip
        } else if tags.is("railway:switch", "single_slip") {
            self.guess(Guess::SlipSideUnknown);
            NodeKind::SingleSlip
        } else {
            if !tags.is("railway", "railway_crossing") {
                self.guess(Guess::CrossingsAssumed);
            }
            NodeKind::Crossing
        }
    }

    /// Takes one or two legs off a vertex that has too many.
    fn shed(&mut self, legs: &mut Vec<Leg>) {
        if legs.len() > MOST_LEGS {
            legs.split_off(MOST_LEGS).into_iter().for_each(|leg| self.split_off(NodeKind::BufferStop, &[leg]));
            return;
        }
        let (through, closest) =
            (best_pair(legs, straightness), best_pair(legs, |one, other| -straightness(one, other)));
        let reached = |toe: &Leg| legs.iter().filter(|leg| toe.bearing.runs_through_to(leg.bearing)).count();
        let fans_out = legs.iter().any(|toe| reached(toe) == legs.len() - 1);
        if legs.len() > 5 && !fans_out && legs[through.0].bearing.runs_through_to(legs[through.1].bearing) {
            self.split_off(NodeKind::Joint, &take_pair(legs, through));
        } else if legs[closest.0].bearing.runs_beside(legs[closest.1].bearing) {
            let pair = take_pair(legs, closest);
            legs.push(self.join_in_a_turnout(pair));
        } else {
            self.split_off(NodeKind::BufferStop, &legs.split_off(legs.len() - 1));
        }
    }

    /// Moves legs to a vertex of their own at the same place.
    fn split_off(&mut self, kind: NodeKind, legs: &[Leg]) {
        let (old, new) = (self.vertex, self.mesh.vertices.len());
        for leg in legs {
            self.mesh.segments[leg.segment].ends.iter_mut().filter(|end| **end == old).for_each(|end| *end = new);
        }
        let vertex = Vertex::new(self.this().at);
        self.mesh.vertices.push(Vertex { kind, segments: legs.iter().map(|leg| leg.segment).collect(), ..vertex });
    }

    /// Joins two legs in a turnout just off the vertex, and returns the leg that leads to its toe.
    fn join_in_a_turnout(&mut self, pair: [Leg; 2]) -> Leg {
        self.split_off(NodeKind::Turnout, &pair);
        let (turnout, link) = (self.mesh.vertices.len() - 1, self.mesh.segments.len());
        let [one, other] = pair.map(|leg| leg.bearing.step(self.mesh.vertices[turnout].at, LINK_M));
        let bearing = Bearing::between(self.mesh.vertices[turnout].at, one.towards(other, 0.5));
        let line = self.mesh.segments[pair[0].segment].line;
        self.mesh.segments.push(Segment { ends: [self.vertex, turnout], length_m: LINK_M, line });
        let Vertex { at, segments, .. } = &mut self.mesh.vertices[turnout];
        *at = bearing.step(*at, LINK_M);
        segments.insert(0, link);
        Leg { segment: link, bearing }
    }
}
