//! The rows of the plan-graph: which of them some ground lies on, and their order.

use std::collections::BTreeMap;

use polureis_shunting::shift::{Lane, LaneKind};
use polureis_yard::{NodeId, Stretch, TrackId, Yard};

use crate::marks::Drawn;
use crate::throats::find_throats;
use crate::timetable::Timetable;

/// Finds the rows that some ground lies on.
pub(crate) struct Ground<'a> {
    yard: &'a Yard,
    pub throats: BTreeMap<NodeId, String>,
}

impl Ground<'_> {
    pub(crate) fn lanes(&self, ground: &Stretch) -> Vec<Lane> {
        let (yard, mut lanes) = (self.yard, Vec::new());
        for piece in &ground.0 {
            let track = yard.track_of(piece.edge).map(|track| yard.track(track));
            let track = track.filter(|track| track.useful.iter().any(|part| part.overlaps(&Stretch(vec![*piece]))));
            lanes.extend(track.map(|track| Lane { kind: LaneKind::Track, name: track.name.clone() }));
            if yard.gap_ahead_m(piece) < polureis_yard::EPSILON_M {
                let throat = self.throats.get(&yard.node_ahead(piece.direction()));
                lanes.extend(throat.map(|name| Lane { kind: LaneKind::Throat, name: name.clone() }));
            }
        }
        lanes.sort();
        lanes.dedup();
        lanes
    }
}

impl Timetable {
    pub(crate) fn ground(&self) -> Ground<'_> {
        let (yard, own) = (self.site.yard(), &self.site.shift.throats);
        let throats = if own.is_empty() { find_throats(yard) } else { own.clone() };
        let named = throats.iter().flat_map(|throat| {
            throat.switches.iter().filter_map(|switch| Some((yard.find_node(switch)?, throat.name.clone())))
        });
        Ground { yard, throats: named.collect() }
    }

    /// The rows that have marks, and every locomotive's: by district, and within one from the top of the drawing.
    pub fn lanes(&self, drawn: &[Drawn]) -> Vec<Lane> {
        let (yard, ground) = (self.site.yard(), self.ground());
        let engines =
            self.site.engines.iter().map(|engine| Lane { kind: LaneKind::Locomotive, name: engine.name.clone() });
        let mut lanes: Vec<Lane> = drawn.iter().map(|drawn| drawn.mark.lane.clone()).chain(engines).collect();
        lanes.sort();
        lanes.dedup();
        let of_track = |track: TrackId| {
            let track = yard.track(track);
            let heights: Vec<f64> = track.edges.iter().flat_map(|&edge| yard.line(edge)).map(|point| point.y).collect();
            (track.district.clone(), heights.iter().sum::<f64>() / heights.len().max(1) as f64)
        };
        let of_throat = |name: &str| {
            let switch = *ground.throats.iter().find(|(_, throat)| *throat == name)?.0;
            let edges = yard.node(switch).b.iter().filter_map(|edge| yard.track_of(yard.find_edge(edge)?));
            Some((edges.filter_map(|track| yard.track(track).district.clone()).next(), yard.node(switch).at.y))
        };
        lanes.sort_by_cached_key(|lane| {
            let place = match lane.kind {
                LaneKind::Track => yard.find_track(&lane.name).map(of_track),
                LaneKind::Front => yard.front_called(&lane.name).map(|front| of_track(front.track)),
                LaneKind::Throat => of_throat(&lane.name),
                LaneKind::Approach | LaneKind::Locomotive => None,
            };
            let (district, height) = place.unwrap_or_default();
            (
                lane.kind != LaneKind::Approach,
                lane.kind == LaneKind::Locomotive,
                district,
                (-height * 100.0) as i64,
                lane.kind,
            )
        });
        lanes
    }
}
