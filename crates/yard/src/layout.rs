use crate::{Drive, Mark, Marker, Restrictions, Scan, SwitchPosition};

/// A yard as a person entered it. It may have faults; [`crate::Yard::faults`] lists them.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Layout {
    pub name: String,
    /// Whose data the layout was made from, where its licence asks for that to be shown.
    pub credit: Option<String>,
    pub settings: Settings,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub tracks: Vec<TrackRecord>,
    pub markers: Vec<Marker>,
    /// Metres to a unit of the drawing, along x and along y. Until it is set, a unit is taken for a metre.
    pub scale_m: Option<[f64; 2]>,
    pub scan: Option<Scan>,
}

impl Layout {
    /// The length of a straight line of the drawing, by the scale.
    pub fn scaled_length_m(&self, from: Point, to: Point) -> f64 {
        let [along, across] = self.scale_m.unwrap_or([1.0; 2]);
        ((to.x - from.x) * along).hypot((to.y - from.y) * across)
    }

    /// For each point of an edge's drawn line, how many metres from the edge's start it stands for.
    pub fn metres_along(&self, edge: &Edge, line: &[Point]) -> Vec<f64> {
        let measure = |from: Point, to: Point| {
            if edge.from_scale { self.scaled_length_m(from, to) } else { from.distance_to(to) }
        };
        let mut sums = vec![0.0];
        line.windows(2).for_each(|ends| sums.push(sums[sums.len() - 1] + measure(ends[0], ends[1])));
        let total = sums[sums.len() - 1].max(1e-9);
        sums.into_iter().map(|sum| sum / total * edge.length_m).collect()
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    pub speed_limit_kmh: f64,
    /// How far past a switch the last vehicle must be before the train takes another leg.
    pub switch_margin_m: f64,
    /// How far short of a buffer stop, a boundary or a standing wagon a train stops.
    pub safety_gap_m: f64,
    /// The drive of the switches that name none.
    pub default_drive: Drive,
    /// Someone sets the hand switches ahead of the train, so it need not stop for them.
    pub switchman_ahead: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            speed_limit_kmh: 15.0,
            switch_margin_m: 5.0,
            safety_gap_m: 0.0,
            default_drive: Drive::Powered,
            switchman_ahead: false,
        }
    }
}

/// A place on the drawing, with y up. It says nothing of lengths.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn distance_to(self, other: Self) -> f64 {
        (other.x - self.x).hypot(other.y - self.y)
    }

    /// The point turned anticlockwise about another.
    pub fn turned(self, about: Self, angle_deg: f64) -> Self {
        let ((sin, cos), x, y) = (angle_deg.to_radians().sin_cos(), self.x - about.x, self.y - about.y);
        Self { x: about.x + x * cos - y * sin, y: about.y + x * sin + y * cos }
    }

    /// The point `share` of the way to `other`.
    pub fn towards(self, other: Self, share: f64) -> Self {
        Self { x: self.x + (other.x - self.x) * share, y: self.y + (other.y - self.y) * share }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NodeKind {
    BufferStop,
    Boundary,
    Joint,
    Turnout,
    ThreeWay,
    Crossing,
    SingleSlip,
    DoubleSlip,
}

/// An index into side `a`, an index into side `b`, and how the switch must lie to join them.
pub(crate) type Join = (usize, usize, Option<SwitchPosition>);

impl NodeKind {
    /// How many edges sides `a` and `b` have.
    pub fn side_sizes(self) -> (usize, usize) {
        match self {
            Self::BufferStop | Self::Boundary => (1, 0),
            Self::Joint => (1, 1),
            Self::Turnout => (1, 2),
            Self::ThreeWay => (1, 3),
            Self::Crossing | Self::SingleSlip | Self::DoubleSlip => (2, 2),
        }
    }

    /// The positions that it can be thrown to; none if it is not a switch.
    pub fn positions(self) -> &'static [SwitchPosition] {
        use SwitchPosition::{Diverging, SecondDiverging, Straight};
        match self {
            Self::BufferStop | Self::Boundary | Self::Joint | Self::Crossing => &[],
            Self::Turnout | Self::SingleSlip | Self::DoubleSlip => &[Straight, Diverging],
            Self::ThreeWay => &[Straight, Diverging, SecondDiverging],
        }
    }

    /// A switch or a crossing.
    pub fn is_junction(self) -> bool {
        self.side_sizes().1 > 1
    }

    pub(crate) fn joins(self) -> &'static [Join] {
        const STRAIGHT: Option<SwitchPosition> = Some(SwitchPosition::Straight);
        const DIVERGING: Option<SwitchPosition> = Some(SwitchPosition::Diverging);
        match self {
            Self::BufferStop | Self::Boundary => &[],
            Self::Joint => &[(0, 0, None)],
            Self::Turnout => &[(0, 0, STRAIGHT), (0, 1, DIVERGING)],
            Self::ThreeWay => &[(0, 0, STRAIGHT), (0, 1, DIVERGING), (0, 2, Some(SwitchPosition::SecondDiverging))],
            Self::Crossing => &[(0, 0, None), (1, 1, None)],
            Self::SingleSlip => &[(0, 0, STRAIGHT), (1, 1, STRAIGHT), (0, 1, DIVERGING)],
            Self::DoubleSlip => &[(0, 0, STRAIGHT), (1, 1, STRAIGHT), (0, 1, DIVERGING), (1, 0, DIVERGING)],
        }
    }
}

/// A vehicle always passes a node from one of its two sides to the other.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Node {
    pub id: String,
    pub kind: NodeKind,
    pub at: Point,
    /// Edge ids. A turnout's toe.
    pub a: Vec<String>,
    /// Edge ids. A turnout's legs, the straight one first.
    pub b: Vec<String>,
    pub fouling_m: Option<f64>,
    pub mark: Option<Mark>,
    /// The diverging leg's radius, in place of the mark's.
    pub radius_m: Option<f64>,
    pub drive: Option<Drive>,
    pub normal_position: Option<SwitchPosition>,
    /// Nobody has confirmed on which side this single slip's curve lies, so no route takes the curve.
    pub slip_side_unknown: bool,
    /// The switch is kept under lock and key.
    pub locked: bool,
    /// The switch is locked in this position, and no route throws it.
    pub fixed_position: Option<SwitchPosition>,
    /// The id is a number that the editor made up, and gives way to one that a person types.
    pub provisional: bool,
}

impl Node {
    pub fn new(id: impl Into<String>, kind: NodeKind, at: Point) -> Self {
        Self {
            id: id.into(),
            kind,
            at,
            a: Vec::new(),
            b: Vec::new(),
            fouling_m: None,
            mark: None,
            radius_m: None,
            drive: None,
            normal_position: None,
            slip_side_unknown: false,
            locked: false,
            fixed_position: None,
            provisional: false,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edge {
    pub id: String,
    pub from: String,
    pub to: String,
    pub length_m: f64,
    /// The length follows the drawing and its scale. Otherwise it was typed, and stays.
    pub from_scale: bool,
    pub track: Option<String>,
    /// Positive uphill from `from` to `to`. Level where it is not known.
    pub gradient_permille: Option<f64>,
    pub radius_m: Option<f64>,
    /// In place of the yard's limit.
    pub speed_limit_kmh: Option<f64>,
    /// The bends of the drawn line between the two nodes.
    pub points: Vec<Point>,
}

impl Edge {
    pub fn new(id: impl Into<String>, from: impl Into<String>, to: impl Into<String>, length_m: f64) -> Self {
        Self {
            id: id.into(),
            from: from.into(),
            to: to.into(),
            length_m,
            from_scale: false,
            track: None,
            gradient_permille: None,
            radius_m: None,
            speed_limit_kmh: None,
            points: Vec::new(),
        }
    }
}

/// What the track register says of a track, beyond what its edges tell.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TrackRecord {
    pub name: String,
    pub purpose: Option<String>,
    /// The shunting district that the track belongs to.
    pub district: Option<String>,
    /// From the TRA, in place of the derived one.
    pub useful_length_m: Option<f64>,
    pub restrictions: Restrictions,
    /// The name is a number that the editor made up, and gives way to one that a person types.
    pub provisional: bool,
}

impl TrackRecord {
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            purpose: None,
            district: None,
            useful_length_m: None,
            restrictions: Restrictions::default(),
            provisional: false,
        }
    }
}
