//! Where a train must stop on a half-trip, and what is done there.

use polureis_yard::{Conditions, DirectedEdge, Drive, EPSILON_M, MarkerKind, NodeId, Stretch, Yard};

use crate::profile::{Crossed, crossed};
use crate::{HalfTrip, Pause, Throw, Timer};

/// The shunter walks on to a hand switch or a gate whose own stop would be this near. Farther, a new stop is quicker.
pub(crate) const WALK_ON_M: f64 = 50.0;
pub(crate) const SHORT_OF_MARKER_M: f64 = 5.0;

#[derive(Default)]
pub(crate) struct Stop {
    /// How far the train has come.
    pub at_m: f64,
    pub switch: Option<NodeId>,
    pub pause: Pause,
}

/// A marker on a stretch at which this train stops.
#[derive(Clone, Copy)]
pub(crate) struct Passed {
    pub marker: usize,
    pub kind: MarkerKind,
    pub at_m: f64,
    time_s: f64,
}

/// Each heading in which a marker has an operation, with the marker's place in the layout; in order of edge.
pub(crate) fn stopping_markers(yard: &Yard) -> Vec<(DirectedEdge, usize)> {
    let mut found = Vec::new();
    for (index, marker) in yard.layout().markers.iter().enumerate().filter(|(_, marker)| marker.kind.has_operation()) {
        let Some(heading) = yard.governed_heading(marker) else { continue };
        found.push((heading, index));
        if marker.kind != MarkerKind::StationLimit {
            found.push((heading.reversed(), index));
        }
    }
    found.sort_by_key(|(heading, _)| heading.edge);
    found
}

impl Timer<'_> {
    pub(crate) fn is_thrown_on_foot(&self, switch: NodeId) -> bool {
        self.yard().drive(switch) == Drive::Hand && !self.yard().settings().switchman_ahead
    }

    /// Without the walk.
    pub(crate) fn throw_s(&self, switch: NodeId) -> f64 {
        let (yard, times) = (self.yard(), self.times());
        let throw_s = if yard.drive(switch) == Drive::Hand { times.hand_throw_s } else { times.powered_throw_s };
        throw_s + if yard.node(switch).locked { times.unlock_s } else { 0.0 }
    }

    /// None if this train does not stop there.
    pub(crate) fn marker_s(&self, marker: usize) -> Option<f64> {
        let (marker, times) = (&self.yard().layout().markers[marker], self.times());
        let wagons = self.consist().wagons.len() as f64;
        let by_norm_s = match marker.kind {
            MarkerKind::Scales | MarkerKind::Tippler if wagons == 0.0 => return None,
            MarkerKind::Scales => times.weighing_s + times.weighing_s_per_wagon * wagons,
            MarkerKind::Tippler => times.tippler_s,
            MarkerKind::Gate => times.gate_s,
            MarkerKind::LevelCrossing => times.level_crossing_s,
            MarkerKind::StationLimit => times.permission_s,
            MarkerKind::Derailer => times.derailer_s,
            _ => times.local_operation_s,
        };
        Some(marker.operation_min.map_or(by_norm_s, |minutes| 60.0 * minutes))
    }

    /// In order along the stretch.
    pub(crate) fn markers_to_stop_at(&self, stretch: &Stretch) -> Vec<Passed> {
        let markers = self.stopping_markers();
        let mut passed = Vec::new();
        for (start_m, piece) in stretch.measured() {
            let first = markers.partition_point(|marker| marker.0.edge < piece.edge);
            for &(heading, index) in markers[first..].iter().take_while(|marker| marker.0.edge == piece.edge) {
                let marker = &self.yard().layout().markers[index];
                let is_passed =
                    heading == piece.direction() && (piece.span_m().0..=piece.span_m().1).contains(&marker.at_m);
                if let Some(time_s) = self.marker_s(index).filter(|_| is_passed) {
                    let at_m = start_m + (marker.at_m - piece.from_m).abs();
                    passed.push(Passed { marker: index, kind: marker.kind, at_m, time_s });
                }
            }
        }
        passed.sort_by(|one, other| one.at_m.total_cmp(&other.at_m));
        passed
    }

    /// Adds the shunter's way along the train: to walk on ahead of it, or to ride on a wagon that goes first.
    pub(crate) fn walk_along(&self, pause: &mut Pause, half_trip: &HalfTrip, rides: bool, shunter_m: &mut f64) {
        let (times, goes_ahead) = (self.times(), pause.walk_m > 0.0);
        if goes_ahead || rides {
            pause.along_train_m = self.walk_to_leading_end(shunter_m, half_trip.lead, half_trip.body.length_m());
        }
        let walks = if goes_ahead { 2.0 } else { f64::from(pause.along_train_m > 0.0) };
        pause.throwing_s += pause.along_train_m * times.walk_s_per_m + walks * times.walk_s;
    }

    /// The start of a half-trip and each stop on it. Unless it `may_stop`, all is done on foot before the start.
    pub(crate) fn stops(&self, half_trip: &HalfTrip, switches: &mut Conditions, may_stop: bool) -> Vec<Stop> {
        let (yard, train_m, swept) = (self.yard(), half_trip.body.length_m(), half_trip.swept());
        let nodes: Vec<Crossed> = crossed(yard, &swept).collect();
        let mut markers = self.markers_to_stop_at(&half_trip.path).into_iter().peekable();
        let mut stops = vec![Stop::default()];
        for (index, node) in nodes.iter().enumerate() {
            while let Some(passed) = markers.next_if(|passed| passed.at_m <= node.at_m - train_m) {
                self.see_to(passed, &mut stops);
            }
            let Some(to) = node.passage.position else { continue };
            let lies_wrong = switches.position(yard, node.node) != to;
            switches.switch_positions.insert(node.node, to);
            // A switch under the train can only lie the way the train does.
            if !lies_wrong || node.at_m < train_m - EPSILON_M {
                continue;
            }
            let drive = yard.drive(node.node);
            let on_foot = self.is_thrown_on_foot(node.node);
            let stop_m = node.at_m - train_m - node.zone_before_m.max(yard.settings().switch_margin_m);
            let stood_m = stops[stops.len() - 1].at_m;
            let under_own_tail = |earlier: &Crossed| earlier.node == node.node && earlier.at_m >= stood_m;
            let must_go_on = nodes[..index].iter().any(under_own_tail) && stop_m > stood_m + EPSILON_M;
            if may_stop && on_foot && (stop_m > stood_m + WALK_ON_M || must_go_on) {
                stops.push(Stop { at_m: stop_m, switch: Some(node.node), pause: Pause::default() });
            }
            let last = stops.len() - 1;
            let Stop { at_m, pause, .. } = &mut stops[last];
            let ahead_m = node.at_m - train_m - *at_m;
            pause.throws.push(Throw { switch: node.node, to, drive, ahead_m });
            pause.throwing_s += self.throw_s(node.node);
            if on_foot {
                self.walk_to(ahead_m, pause);
            }
        }
        markers.for_each(|passed| self.see_to(passed, &mut stops));
        stops
    }

    fn see_to(&self, passed: Passed, stops: &mut Vec<Stop>) {
        let stop_m = passed.at_m - SHORT_OF_MARKER_M;
        if stop_m > stops[stops.len() - 1].at_m + WALK_ON_M {
            stops.push(Stop { at_m: stop_m, ..Stop::default() });
        }
        let last = stops.len() - 1;
        let Stop { at_m, pause, .. } = &mut stops[last];
        pause.markers.push(passed.marker);
        pause.markers_s += passed.time_s;
        self.walk_to(passed.at_m - *at_m, pause);
    }

    /// Lengthens the walk there and back so that it reaches a place.
    fn walk_to(&self, ahead_m: f64, pause: &mut Pause) {
        let more_m = (2.0 * ahead_m - pause.walk_m).max(0.0);
        pause.throwing_s += more_m * self.times().walk_s_per_m;
        pause.walk_m += more_m;
    }
}
