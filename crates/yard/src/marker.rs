#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MarkerKind {
    Signal,
    LevelCrossing,
    Gate,
    CargoFront,
    StationLimit,
}

/// Something at a place on the track.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Marker {
    pub kind: MarkerKind,
    pub name: String,
    pub edge: String,
    /// From the edge's `from` node; the middle of a cargo front.
    pub at_m: f64,
    /// A signal governs movements from the edge's `from` node towards its `to` node.
    pub forward: bool,
    /// How many wagons a cargo front takes at once.
    pub capacity_wagons: Option<u32>,
}

impl Marker {
    pub fn new(kind: MarkerKind, edge: impl Into<String>, at_m: f64) -> Self {
        Self { kind, name: String::new(), edge: edge.into(), at_m, forward: true, capacity_wagons: None }
    }
}
