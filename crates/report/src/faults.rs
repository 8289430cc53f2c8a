use polureis_yard::{Fault, Object, OutOfRange, Problem, StockError, StretchError, Yard};

use crate::translator::{UNWORDED, capitalised};
use crate::{Translator, say};

/// The sentence and the edge, for a problem that is best told with the track of another edge.
fn other_edge(problem: &Problem) -> Option<(&'static str, &String)> {
    if let Problem::NearlyTouches { edge } = problem {
        return Some(("problem-ends-beside", edge));
    }
    let Problem::DrawnOver { edge } = problem else { return None };
    Some(("problem-drawn-over", edge))
}

impl Translator {
    /// The object, then what is wrong with it.
    pub fn fault(&self, yard: &Yard, fault: &Fault) -> String {
        let object = match &fault.object {
            Object::Node(id) => yard.find_node(id).map_or_else(|| id.clone(), |node| self.node(yard.node(node))),
            Object::Edge(id) => say!(self, "place", kind = "section", name = id),
            Object::Track(name) => say!(self, "place", kind = "track", name = name),
            Object::StandingGroup(index) => say!(self, "object-group", number = index + 1),
            Object::Marker(index) => yard
                .layout()
                .markers
                .get(*index)
                .map(|marker| format!("{} {}", self.marker_kind(marker.kind), marker.name).trim().to_owned())
                .unwrap_or_default(),
            Object::Train => self.get("object-train"),
            Object::Yard => self.get("object-yard"),
            _ => self.get(UNWORDED),
        };
        let by_track = other_edge(&fault.problem)
            .and_then(|(key, edge)| Some(say!(self, key, place = self.place(yard, yard.find_edge(edge)?))));
        format!("{}: {}", capitalised(&object), by_track.unwrap_or_else(|| self.problem(&fault.problem)))
    }

    pub fn problem(&self, problem: &Problem) -> String {
        if let Some((key, edge)) = other_edge(problem) {
            return say!(self, key, place = say!(self, "place", kind = "section", name = edge));
        }
        match problem {
            Problem::RepeatedId => self.get("problem-repeated-id"),
            Problem::Number(error) => self.out_of_range(error),
            Problem::UnknownNode { node } => say!(self, "problem-unknown-node", name = node),
            Problem::UnknownEdge { edge } => say!(self, "problem-unknown-edge", name = edge),
            Problem::UnknownTrack { track } => say!(self, "problem-unknown-track", name = track),
            Problem::EndsAtOneNode { node } => say!(self, "problem-ends-at-one-node", name = node),
            Problem::SideSizes { found, wanted } => {
                say!(self, "problem-side-sizes", a = found.0, b = found.1, wanted_a = wanted.0, wanted_b = wanted.1)
            }
            Problem::EdgeListedTwice { edge } => say!(self, "problem-edge-listed-twice", name = edge),
            Problem::EdgeElsewhere { edge } => say!(self, "problem-edge-elsewhere", name = edge),
            Problem::EdgeNotListed { edge } => say!(self, "problem-edge-not-listed", name = edge),
            Problem::ImpossiblePosition => self.get("problem-impossible-position"),
            Problem::AxlesDoNotRise => self.get("problem-axles-do-not-rise"),
            Problem::Stretch(error) => self.stretch_error(error),
            Problem::Stock(error) => self.stock_error(error),
            Problem::LongerThanStretch { vehicles_m, stretch_m } => {
                let (vehicles, stretch) = (self.exact_metres(*vehicles_m), self.exact_metres(*stretch_m));
                say!(self, "problem-longer-than-stretch", vehicles = vehicles, stretch = stretch)
            }
            Problem::OverlapsGroup { group } => say!(self, "problem-overlaps-group", number = group + 1),
            Problem::BehindCrossings => self.get("problem-behind-crossings"),
            Problem::LengthDiffers { typed_m, drawn_m } => {
                say!(self, "problem-length-differs", typed = self.metres(*typed_m), drawn = self.metres(*drawn_m))
            }
            Problem::ImpossibleAngle { angle_deg } => {
                say!(self, "problem-impossible-angle", angle = self.number(*angle_deg, 0))
            }
            Problem::UsefulLengthDiffers { typed_m, derived_m, used_m } => {
                let [typed, derived, used] = [*typed_m, *derived_m, *used_m].map(|metres| self.metres(metres));
                say!(self, "problem-useful-length-differs", typed = typed, derived = derived, used = used)
            }
            Problem::NoScale => self.get("problem-no-scale"),
            Problem::DrawnAcross { length_m } => say!(self, "problem-drawn-across", metres = self.metres(*length_m)),
            Problem::NoTrack => self.get("problem-no-track"),
            Problem::FoulingAssumed { assumed_m } => {
                say!(self, "problem-fouling-assumed", metres = self.metres(*assumed_m))
            }
            Problem::SlipSideUnknown => self.get("problem-slip-side-unknown"),
            Problem::TrackInParts { parts } => say!(self, "problem-track-in-parts", count = *parts),
            Problem::CutOff { length_m } => say!(self, "problem-cut-off", metres = self.metres(*length_m)),
            Problem::NearlyTouches { .. } | Problem::DrawnOver { .. } => problem.to_string(),
            other => other.to_string(),
        }
    }

    fn out_of_range(&self, error: &OutOfRange) -> String {
        let [value, least, most] = [error.value, error.least, error.most].map(|number| self.short_number(number, 3));
        say!(
            self,
            "problem-out-of-range",
            field = self
                .find(&format!("figure-{}", error.field))
                .map_or(error.field.to_owned(), |name| format!("{name} ({})", error.field)),
            value = value,
            least = least,
            most = most
        )
    }

    pub(crate) fn stock_error(&self, error: &StockError) -> String {
        match error {
            StockError::Number(error) => self.out_of_range(error),
            StockError::EffortTable { notch } => say!(self, "problem-effort-table", number = *notch),
            other => other.to_string(),
        }
    }

    fn stretch_error(&self, error: &StretchError) -> String {
        match error {
            StretchError::Empty => self.get("problem-stretch-empty"),
            StretchError::UnknownEdge { edge } => say!(self, "problem-unknown-edge", name = edge),
            StretchError::OffEdge { edge, at_m, length_m } => {
                let (at, length) = (self.exact_metres(*at_m), self.exact_metres(*length_m));
                say!(self, "problem-off-edge", name = edge, at = at, length = length)
            }
            StretchError::Broken { from, to } => say!(self, "problem-stretch-broken", from = from, to = to),
            StretchError::Doubled { edge } => say!(self, "problem-stretch-doubled", name = edge),
            other => other.to_string(),
        }
    }
}
