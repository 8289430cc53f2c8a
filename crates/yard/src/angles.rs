//! What the angles at which tracks leave a node say of its kind.

use crate::{NodeKind, Point};

/// Two tracks are a through way if the angle between them is within 130° to 230°; this is the cosine of 50°.
const THROUGH: f64 = 0.6427;

/// The way that a track leaves a node.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bearing(Point);

impl Bearing {
    pub fn between(from: Point, to: Point) -> Self {
        let length = from.distance_to(to).max(1e-12);
        Self(Point { x: (to.x - from.x) / length, y: (to.y - from.y) / length })
    }

    /// The point so far from `from` this way.
    pub fn step(self, from: Point, length: f64) -> Point {
        Point { x: from.x + self.0.x * length, y: from.y + self.0.y * length }
    }

    /// 1 if the two run straight on into each other, −1 if they leave the same way.
    pub fn straightness(self, other: Self) -> f64 {
        -(self.0.x * other.0.x + self.0.y * other.0.y)
    }

    pub fn runs_through_to(self, other: Self) -> bool {
        self.straightness(other) >= THROUGH
    }

    /// The two leave nearly enough the same way to be legs of one turnout.
    pub fn runs_beside(self, other: Self) -> bool {
        -self.straightness(other) >= THROUGH
    }

    pub fn is_left_of(self, other: Self) -> bool {
        other.0.x * self.0.y - other.0.y * self.0.x > 0.0
    }
}

/// The likeliest node for some tracks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NodeShape {
    pub kind: NodeKind,
    /// Indices of the tracks: side `a`, then side `b` with the straightest leg first.
    pub order: Vec<usize>,
    /// Every passage is a through way.
    pub is_passable: bool,
}

impl NodeShape {
    /// `None` for no tracks, or for more than four. Two through ways are taken for a crossing.
    pub fn infer(legs: &[Bearing]) -> Option<Self> {
        let kind = *[NodeKind::BufferStop, NodeKind::Joint, NodeKind::Turnout, NodeKind::ThreeWay]
            .get(legs.len().checked_sub(1)?)?;
        let fan = Self::fan(legs, kind)?;
        Some(Self::crossing(legs).filter(|crossing| crossing.is_passable || !fan.is_passable).unwrap_or(fan))
    }

    /// A turnout or a three-way, with the likeliest toe.
    pub fn fan(legs: &[Bearing], kind: NodeKind) -> Option<Self> {
        let others = |toe: usize| (0..legs.len()).filter(move |&leg| leg != toe);
        let worst = |toe: usize| others(toe).map(|leg| legs[toe].straightness(legs[leg])).fold(1.0, f64::min);
        let toe = (0..legs.len()).max_by(|&one, &other| worst(one).total_cmp(&worst(other)))?;
        Some(Self::with_toe(legs, kind, toe))
    }

    /// A turnout or a three-way whose toe is known.
    pub fn with_toe(legs: &[Bearing], kind: NodeKind, toe: usize) -> Self {
        let mut order: Vec<usize> = (0..legs.len()).filter(|&leg| leg != toe).collect();
        order.sort_by(|&one, &other| legs[toe].straightness(legs[other]).total_cmp(&legs[toe].straightness(legs[one])));
        let is_passable = order.iter().all(|&leg| legs[toe].runs_through_to(legs[leg]));
        order.insert(0, toe);
        Self { kind, order, is_passable }
    }

    /// The four tracks as a crossing, however they lie.
    pub fn crossing(legs: &[Bearing]) -> Option<Self> {
        let straightness = |one: usize, other: usize| legs[one].straightness(legs[other]);
        let sum = |ways: &[usize; 4]| straightness(ways[0], ways[1]) + straightness(ways[2], ways[3]);
        let pairings = [[0, 1, 2, 3], [0, 2, 1, 3], [0, 3, 1, 2]].into_iter().filter(|_| legs.len() == 4);
        let [a0, b0, one, other] = pairings.max_by(|one, other| sum(one).total_cmp(&sum(other)))?;
        let (a1, b1) = if straightness(a0, one) < straightness(a0, other) { (one, other) } else { (other, one) };
        let is_passable = legs[a0].runs_through_to(legs[b0]) && legs[a1].runs_through_to(legs[b1]);
        Some(Self { kind: NodeKind::Crossing, order: vec![a0, a1, b0, b1], is_passable })
    }
}
