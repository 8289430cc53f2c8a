//! What the search minimises. Time and fuel are not sums over edges, so their weights only find candidates.

use polureis_traction::Section;
use polureis_yard::{Conditions, DirectedEdge, EdgeId, Lead, NodeId, SwitchPosition};
use rustc_hash::FxHashMap;

use crate::Timer;
use crate::ground::Ground;
use crate::network::{Link, Network, Way};

/// What a stop and a start add to the running time, roughly.
const STOP_S: f64 = 35.0;
/// A train can rush a short climb that it could not keep going on, so no climb counts as slower than this.
const SLOWEST_KMH: f64 = 1.5;

#[derive(Clone, Debug)]
pub(crate) struct Weights {
    /// For each way; empty where every metre costs 1.
    per_m: Vec<f64>,
    pub least_per_m: f64,
    /// For each node: how it lies, and the cost of throwing it. Empty where throws are free.
    throws: Vec<(SwitchPosition, f64)>,
    pub reversal: f64,
    /// The cost of setting off the other way from how the train came.
    pub change_of_direction: f64,
}

impl Weights {
    pub(crate) fn distance() -> Self {
        // Of two routes of one length, the one with fewer reversals wins.
        Self { per_m: Vec::new(), least_per_m: 1.0, throws: Vec::new(), reversal: 1e-6, change_of_direction: 0.0 }
    }

    /// In seconds.
    pub(crate) fn time(network: &Network, timer: &Timer, conditions: &Conditions) -> Self {
        let (yard, train_m) = (timer.yard(), timer.consist().length_m());
        let top_kmh = timer.rule_limit_kmh(Lead::Locomotive);
        let usual_kmh = yard.settings().speed_limit_kmh.min(top_kmh);
        let mut steady_kmh: FxHashMap<i32, f64> = FxHashMap::default();
        let per_m = Self::by_way(network, |ground, length_m| {
            let sections = &ground.sections;
            let climb = sections.iter().map(|part| (part.gradient_permille + part.curve_permille()) * part.length_m);
            let felt_permille = (climb.sum::<f64>() / length_m.max(train_m)).max(0.0).round();
            let climbing_kmh = *steady_kmh
                .entry(felt_permille as i32)
                .or_insert_with(|| timer.train().steady_speed_kmh(felt_permille, top_kmh).max(SLOWEST_KMH));
            let running_s = sections.iter().map(|part| part.length_m * 3.6 / part.speed_limit_kmh.min(climbing_kmh));
            // A low limit holds until the tail has left it.
            let lowest_kmh = ground.extremes.lowest_kmh.min(usual_kmh);
            let markers_s: f64 =
                ground.markers.iter().filter_map(|marker| Some(timer.marker_s(marker.1)? + STOP_S)).sum();
            running_s.sum::<f64>() + markers_s + train_m * 3.6 * (lowest_kmh.recip() - usual_kmh.recip())
        });
        let times = timer.times();
        let throw = |node: NodeId| {
            let cost = timer.throw_s(node) + if timer.is_thrown_on_foot(node) { STOP_S } else { 0.0 };
            (conditions.position(yard, node), cost)
        };
        Self {
            least_per_m: least(&per_m),
            per_m,
            throws: yard.nodes().map(throw).collect(),
            reversal: STOP_S + times.change_of_direction_s,
            change_of_direction: times.change_of_direction_s,
        }
    }

    /// In metres of level, straight track that take as much work.
    pub(crate) fn fuel(network: &Network, timer: &Timer) -> Self {
        /// The share of a level metre's fuel that the engine burns even downhill.
        const IDLE_SHARE: f64 = 0.4;
        let speed_kmh = timer.yard().settings().speed_limit_kmh.min(timer.rule_limit_kmh(Lead::Locomotive));
        let level_permille = timer.train().resistance_permille(speed_kmh).max(0.1);
        let per_m = Self::by_way(network, |Ground { sections, .. }, _| {
            let effort = |part: &Section| 1.0 + (part.gradient_permille + part.curve_permille()) / level_permille;
            sections.iter().map(|part| part.length_m * effort(part).max(IDLE_SHARE)).sum()
        });
        let speed_as_height_m = (speed_kmh / 3.6).powi(2) / (2.0 * 9.81);
        let reversal = speed_as_height_m * 1000.0 / level_permille;
        Self { least_per_m: least(&per_m), per_m, reversal, ..Self::distance() }
    }

    /// Draws the search onto these edges.
    pub(crate) fn along(network: &Network, edges: &[EdgeId]) -> Self {
        const ELSEWHERE: f64 = 1e3;
        let mut per_m = vec![ELSEWHERE; network.ways().len()];
        for &edge in edges {
            for forward in [true, false] {
                per_m[network.place(DirectedEdge { edge, forward }, 0.0).0.index()] = 1.0;
            }
        }
        Self { per_m, ..Self::distance() }
    }

    fn by_way(network: &Network, mut cost: impl FnMut(&Ground, f64) -> f64) -> Vec<f64> {
        let per_m = |way: Way| cost(network.ground(way), network.way(way).length_m) / network.way(way).length_m;
        network.ways().map(per_m).collect()
    }

    /// Every metre costs the same, and throws nothing.
    pub(crate) fn are_even(&self) -> bool {
        self.per_m.is_empty() && self.throws.is_empty()
    }

    pub(crate) fn per_m(&self, way: Way) -> f64 {
        self.per_m.get(way.index()).copied().unwrap_or(1.0)
    }

    pub(crate) fn throw(&self, node: NodeId, link: &Link) -> f64 {
        match (self.throws.get(node.index()), link.passage.position) {
            (Some(&(lies, cost)), Some(wanted)) if lies != wanted => cost,
            _ => 0.0,
        }
    }

    /// Makes a way `factor` times as dear, so that the next search looks elsewhere.
    pub(crate) fn shun(&mut self, network: &Network, way: Way, factor: f64) {
        self.per_m.resize(network.ways().len(), 1.0);
        self.per_m[way.index()] *= factor;
    }
}

fn least(costs: &[f64]) -> f64 {
    costs.iter().copied().fold(f64::INFINITY, f64::min)
}
