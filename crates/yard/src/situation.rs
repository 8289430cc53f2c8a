//! What stands where, what is closed, and how the switches lie.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::{
    EdgeId, Fault, Locomotive, NodeId, Object, OutOfRange, Piece, Problem, Stretch, SwitchPosition, Wagon, Yard,
};

/// Wagons that stand buffer to buffer, in the order of their stretch.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StandingGroup {
    pub at: Stretch<String>,
    pub wagons: Vec<Wagon>,
    /// A locomotive that is not at work in the plan. It stands at the stretch's end.
    pub locomotive: Option<Locomotive>,
}

impl StandingGroup {
    pub fn new(at: Stretch<String>, wagons: Vec<Wagon>) -> Self {
        Self { at, wagons, locomotive: None }
    }

    pub fn length_m(&self) -> f64 {
        Wagon::total_length_m(&self.wagons) + self.locomotive.as_ref().map_or(0.0, |locomotive| locomotive.length_m)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wind {
    #[default]
    Light,
    /// Above 15 m/s.
    Strong,
    Storm,
}

/// What calls for more brake shoes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Weather {
    pub oily_rails: bool,
    pub wind: Wind,
}

/// The state of a yard as it is stored, by the ids of nodes and edges.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Situation {
    pub standing: Vec<StandingGroup>,
    pub closed_edges: BTreeSet<String>,
    pub closed_nodes: BTreeSet<String>,
    /// A switch that is not named here lies in its normal position.
    pub switch_positions: BTreeMap<String, SwitchPosition>,
    /// Temporary limits, by edge.
    pub speed_limits_kmh: BTreeMap<String, f64>,
    pub weather: Weather,
    pub unplaced: Vec<Unplaced>,
}

/// A wagon that is on the site, but whose track is unknown or has no room for it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Unplaced {
    pub wagon: Wagon,
    /// As its list gave it.
    pub track: String,
}

impl Unplaced {
    pub fn new(wagon: Wagon, track: impl Into<String>) -> Self {
        Self { wagon, track: track.into() }
    }
}

/// A situation found on one [`Yard`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Conditions {
    pub standing: Vec<Stretch>,
    pub closed_edges: Vec<EdgeId>,
    pub closed_nodes: Vec<NodeId>,
    pub switch_positions: BTreeMap<NodeId, SwitchPosition>,
    pub speed_limits_kmh: Vec<(EdgeId, f64)>,
    pub weather: Weather,
}

impl Conditions {
    pub fn position(&self, yard: &Yard, switch: NodeId) -> SwitchPosition {
        let (node, reported) = (yard.node(switch), self.switch_positions.get(&switch).copied());
        node.fixed_position.or(reported).or(node.normal_position).unwrap_or_default()
    }
}

impl Situation {
    /// Finds everything on the yard. A group that cannot be found gets an empty stretch, so indices agree.
    pub fn locate(&self, yard: &Yard) -> (Conditions, Vec<Fault>) {
        let (mut conditions, mut faults) = (Conditions::default(), Vec::new());
        let mut occupied: FxHashMap<EdgeId, Vec<(usize, Piece)>> = FxHashMap::default();
        for (index, group) in self.standing.iter().enumerate() {
            let (stretch, mut problems) = yard.locate_vehicles(&group.at, group.length_m());
            problems
                .extend(group.locomotive.as_ref().and_then(|locomotive| locomotive.check().err()).map(Problem::Stock));
            problems.extend(group.wagons.iter().find_map(|wagon| wagon.check().err()).map(Problem::Stock));
            let mut other_group = None;
            for &piece in &stretch.0 {
                let others = occupied.entry(piece.edge).or_default();
                other_group = other_group.or(others.iter().find(|other| other.1.overlaps(&piece)).map(|other| other.0));
                others.push((index, piece));
            }
            problems.extend(other_group.map(|group| Problem::OverlapsGroup { group }));
            faults.extend(problems.into_iter().map(|problem| Fault::new(Object::StandingGroup(index), problem)));
            conditions.standing.push(stretch);
        }
        for edge in &self.closed_edges {
            match yard.find_edge(edge) {
                Some(edge) => conditions.closed_edges.push(edge),
                None => faults.push(Fault::new(Object::Yard, Problem::UnknownEdge { edge: edge.clone() })),
            }
        }
        conditions.weather = self.weather;
        for (id, &limit_kmh) in &self.speed_limits_kmh {
            match (yard.find_edge(id), OutOfRange::check("speed_limit_kmh", limit_kmh, 0.5..=1000.0)) {
                (Some(edge), Ok(())) => conditions.speed_limits_kmh.push((edge, limit_kmh)),
                (Some(_), Err(error)) => faults.push(Fault::new(Object::Edge(id.clone()), error)),
                (None, _) => faults.push(Fault::new(Object::Yard, Problem::UnknownEdge { edge: id.clone() })),
            }
        }
        let unknown_node = |node: &String| Fault::new(Object::Yard, Problem::UnknownNode { node: node.clone() });
        for node in &self.closed_nodes {
            match yard.find_node(node) {
                Some(node) => conditions.closed_nodes.push(node),
                None => faults.push(unknown_node(node)),
            }
        }
        for (id, &position) in &self.switch_positions {
            match yard.find_node(id) {
                Some(node) if yard.node(node).kind.positions().contains(&position) => {
                    conditions.switch_positions.insert(node, position);
                }
                Some(_) => faults.push(Fault::new(Object::Node(id.clone()), Problem::ImpossiblePosition)),
                None => faults.push(unknown_node(id)),
            }
        }
        (conditions, faults)
    }
}

impl Yard {
    /// Finds the stretch under `vehicles_m` of vehicles, and says what is wrong with it. It is empty if not found.
    pub fn locate_vehicles(&self, at: &Stretch<String>, vehicles_m: f64) -> (Stretch, Vec<Problem>) {
        // People round lengths: a 13.92 m wagon is given 14 m of track, a 14.73 m one sometimes less than it needs.
        const ROUNDING_M: f64 = 0.5;
        match self.locate(at) {
            Ok(stretch) => {
                let stretch_m = stretch.length_m();
                let too_long = vehicles_m > stretch_m + ROUNDING_M;
                (stretch, Vec::from_iter(too_long.then_some(Problem::LongerThanStretch { vehicles_m, stretch_m })))
            }
            Err(error) => (Stretch::default(), vec![error.into()]),
        }
    }
}
