use crate::{OutOfRange, StockError, StretchError};

/// Something wrong with a layout or with what stands on it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fault {
    pub object: Object,
    pub problem: Problem,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Object {
    Yard,
    Node(String),
    Edge(String),
    Track(String),
    /// An index into [`crate::Layout::markers`].
    Marker(usize),
    /// An index into [`crate::Situation::standing`].
    StandingGroup(usize),
    /// The train of the plan.
    Train,
}

impl Object {
    /// The edge's track, which is what people know it by, or else the edge itself.
    pub(crate) fn of_edge(edge: &crate::Edge) -> Self {
        edge.track.clone().map_or_else(|| Self::Edge(edge.id.clone()), Self::Track)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// No route is planned until it is mended.
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Problem {
    #[error("its id is used more than once")]
    RepeatedId,
    #[error(transparent)]
    Number(#[from] OutOfRange),
    #[error("there is no node {node}")]
    UnknownNode { node: String },
    #[error("there is no edge {edge}")]
    UnknownEdge { edge: String },
    #[error("there is no track {track}")]
    UnknownTrack { track: String },
    #[error("both its ends are node {node}")]
    EndsAtOneNode { node: String },
    #[error("its sides have {found:?} edges, where its kind has {wanted:?}")]
    SideSizes { found: (usize, usize), wanted: (usize, usize) },
    #[error("it lists edge {edge} more than once")]
    EdgeListedTwice { edge: String },
    #[error("it lists edge {edge}, which does not end there")]
    EdgeElsewhere { edge: String },
    #[error("edge {edge} ends there, but is on neither side")]
    EdgeNotListed { edge: String },
    #[error("it has no such position")]
    ImpossiblePosition,
    #[error("each shoe more must hold more axles")]
    AxlesDoNotRise,
    #[error(transparent)]
    Stretch(#[from] StretchError),
    #[error(transparent)]
    Stock(#[from] StockError),
    #[error("its vehicles are {vehicles_m} m long, its stretch {stretch_m} m")]
    LongerThanStretch { vehicles_m: f64, stretch_m: f64 },
    #[error("it stands on the same track as group {group}")]
    OverlapsGroup { group: usize },
    #[error("it has no track")]
    NoTrack,
    #[error("it has no fouling distance; {assumed_m} m is assumed")]
    FoulingAssumed { assumed_m: f64 },
    #[error("the side of its slip is unknown")]
    SlipSideUnknown,
    #[error("it lies in {parts} separate parts")]
    TrackInParts { parts: usize },
    #[error("it and {length_m} m of track are cut off from the rest")]
    CutOff { length_m: f64 },
    #[error("it meets the rest of the yard only at crossings")]
    BehindCrossings,
    #[error("it nearly touches edge {edge}")]
    NearlyTouches { edge: String },
    #[error("a passage through it is drawn at {angle_deg:.0}°")]
    ImpossibleAngle { angle_deg: f64 },
    #[error("its useful length is typed as {typed_m} m and drawn as {derived_m} m; {used_m} m is used")]
    UsefulLengthDiffers { typed_m: f64, derived_m: f64, used_m: f64 },
    #[error("lengths are taken from a drawing that has no scale")]
    NoScale,
    #[error("it is drawn across a schematic sheet, so its {length_m} m may be too little")]
    DrawnAcross { length_m: f64 },
    #[error("its length is typed as {typed_m} m and drawn as {drawn_m} m")]
    LengthDiffers { typed_m: f64, drawn_m: f64 },
    #[error("it is drawn over edge {edge}")]
    DrawnOver { edge: String },
}

impl Fault {
    pub fn new(object: Object, problem: impl Into<Problem>) -> Self {
        Self { object, problem: problem.into() }
    }

    pub fn severity(&self) -> Severity {
        match self.problem {
            Problem::NoTrack
            | Problem::UnknownTrack { .. }
            | Problem::FoulingAssumed { .. }
            | Problem::SlipSideUnknown
            | Problem::TrackInParts { .. }
            | Problem::BehindCrossings
            | Problem::NearlyTouches { .. }
            | Problem::ImpossibleAngle { .. }
            | Problem::UsefulLengthDiffers { .. }
            | Problem::NoScale
            | Problem::DrawnAcross { .. }
            | Problem::LengthDiffers { .. }
            | Problem::DrawnOver { .. }
            | Problem::CutOff { .. } => Severity::Warning,
            _ => Severity::Error,
        }
    }

    pub fn is_error(&self) -> bool {
        self.severity() == Severity::Error
    }
}
