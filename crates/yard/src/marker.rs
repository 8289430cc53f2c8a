use crate::{DirectedEdge, OutOfRange, Stretch, Yard};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MarkerKind {
    Signal,
    LevelCrossing,
    Gate,
    CargoFront,
    StationLimit,
    Derailer,
    Scales,
    Tippler,
    /// Something of the site's own that a train stops for. The marker's name says what.
    Operation,
}

impl MarkerKind {
    /// No wagon may be left on it.
    pub fn must_stay_clear(self) -> bool {
        matches!(self, Self::LevelCrossing | Self::Gate | Self::Derailer)
    }

    /// A train may have to stop short of it for an operation.
    pub fn has_operation(self) -> bool {
        !matches!(self, Self::Signal | Self::CargoFront)
    }
}

/// A marker found on a stretch.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct MarkerOn<'a> {
    pub marker: &'a Marker,
    pub along_m: f64,
    /// The stretch runs the way that the marker governs.
    pub is_faced: bool,
}

impl Yard {
    /// The heading of the movements that a marker governs. A station limit governs those towards the line's end.
    pub fn governed_heading(&self, marker: &Marker) -> Option<DirectedEdge> {
        let given = DirectedEdge { edge: self.find_edge(&marker.edge)?, forward: marker.forward };
        let leaves = |heading| !self.node(self.landmark_ahead(heading)).kind.is_junction();
        let is_turned = marker.kind == MarkerKind::StationLimit && !leaves(given) && leaves(given.reversed());
        Some(if is_turned { given.reversed() } else { given })
    }

    /// In order along the stretch.
    pub fn markers_on(&self, stretch: &Stretch) -> Vec<MarkerOn<'_>> {
        let mut found = Vec::new();
        let is_near = |marker: &&Marker| stretch.0.iter().any(|piece| self.edge(piece.edge).id == marker.edge);
        for marker in self.layout().markers.iter().filter(is_near) {
            let Some(heading) = self.governed_heading(marker) else { continue };
            for (start_m, piece) in stretch.measured().filter(|(_, piece)| piece.edge == heading.edge) {
                let (low_m, high_m) = piece.span_m();
                if (low_m..=high_m).contains(&marker.at_m) {
                    let along_m = start_m + (marker.at_m - piece.from_m).abs();
                    found.push(MarkerOn { marker, along_m, is_faced: piece.direction() == heading });
                }
            }
        }
        found.sort_by(|one, other| one.along_m.total_cmp(&other.along_m));
        found
    }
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
    /// A cargo front's stretch, half of it on each side of `at_m`.
    pub length_m: Option<f64>,
    pub cargo_times: CargoTimes,
    /// The time of its operation, in place of the norm.
    pub operation_min: Option<f64>,
}

/// How fast a cargo front works. A time of 0 is not known.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CargoTimes {
    /// How many wagons are worked at once; with none given, all.
    pub points: Option<u32>,
    /// For one wagon at one point.
    pub unload_min: f64,
    pub load_min: f64,
    /// The standard deviation of those times.
    pub sd_percent: Option<f64>,
}

impl CargoTimes {
    /// To unload so many wagons, or to load them. None if the rate is not known.
    pub fn work_min(&self, wagons: usize, unloads: bool) -> Option<f64> {
        let each_min = if unloads { self.unload_min } else { self.load_min };
        let turns = self.points.map_or(1, |points| wagons.div_ceil(points.max(1) as usize));
        (each_min > 0.0).then_some(each_min * turns as f64)
    }

    pub(crate) fn check(&self) -> Result<(), OutOfRange> {
        OutOfRange::check_given("points", self.points.map(f64::from), 1.0..=100.0)?;
        OutOfRange::check("unload_min", self.unload_min, 0.0..=1e5)?;
        OutOfRange::check("load_min", self.load_min, 0.0..=1e5)?;
        OutOfRange::check_given("sd_percent", self.sd_percent, 0.0..=100.0)
    }
}

impl Marker {
    pub fn new(kind: MarkerKind, edge: impl Into<String>, at_m: f64) -> Self {
        Self {
            kind,
            name: String::new(),
            edge: edge.into(),
            at_m,
            forward: true,
            capacity_wagons: None,
            length_m: None,
            cargo_times: CargoTimes::default(),
            operation_min: None,
        }
    }
}
