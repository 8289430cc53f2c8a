//! How long the ways between tracks take, and where vehicles are in nobody's way.

use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};

use polureis_routing::{Placement, Request, Route};
use polureis_shunting::Securing;
use polureis_yard::{Conditions, Lead, Stretch, Track, TrackId};
use rustc_hash::FxHashMap;

use crate::site::Site;
use crate::trains::{TrainKind, main_part};

/// The ways are measured for a locomotive with some wagons, and kept free for one with a train.
const CUT_M: f64 = 90.0;
const TRAIN_M: f64 = 200.0;
const SHORTEST_SIDING_M: f64 = 30.0;
const SIDINGS_TRIED: usize = 24;
const REVERSAL_S: f64 = 50.0;
const RUN_ROUND_S: f64 = 500.0;
/// Of the yard's limit, with starts and stops.
const USUAL_SPEED_SHARE: f64 = 0.85;
/// A siding on one of the shift's ways counts as so much farther off.
const IN_THE_WAY_S: f64 = 3000.0;

const LOCOMOTIVE_M: f64 = 17.0;
/// Wagons are pushed into their track, or else run round first.
const HAULS: [(Option<Lead>, f64); 2] = [(Some(Lead::Wagons), 0.0), (None, RUN_ROUND_S)];

/// Answers that are worked out once. They depend on nothing but the site, so the threads may share them.
struct Memo<K, V>(Mutex<FxHashMap<K, V>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Eq + Hash, V: Clone> Memo<K, V> {
    fn get(&self, key: K, work_out: impl FnOnce() -> V) -> V {
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let found = known().get(&key).cloned();
        found.unwrap_or_else(|| {
            let value = work_out();
            known().insert(key, value.clone());
            value
        })
    }
}

pub(crate) struct Geography {
    site: Arc<Site>,
    /// With the wagons that stay all through the shift.
    lasting: Conditions,
    /// For each track: trains or fronts need it.
    is_reserved: Vec<bool>,
    is_way: Vec<bool>,
    hauls_s: Memo<(TrackId, TrackId), Option<f64>>,
    lights_s: Memo<(TrackId, TrackId), f64>,
    reaches: Memo<(usize, TrackId), bool>,
    sidings: Memo<TrackId, Arc<[(TrackId, f64)]>>,
}

impl Geography {
    pub(crate) fn new(site: Arc<Site>) -> Self {
        let (yard, count) = (site.yard(), site.yard().tracks().len());
        let mut lasting = site.conditions.clone();
        let staying =
            site.standing.iter().filter(|(_, group)| group.wagons.iter().all(|wagon| !site.itinerary(wagon).is_local));
        lasting.standing = staying.map(|(at, _)| at.clone()).collect();
        let mut is_reserved = vec![false; count];
        for track in yard.fronts().iter().map(|front| front.track).chain(site.trains.iter().map(|train| train.track)) {
            is_reserved[track.index()] = true;
        }
        for way in site.trains.iter().map(|train| train.usual_way()) {
            way.0
                .iter()
                .filter_map(|piece| yard.track_of(piece.edge))
                .for_each(|track| is_reserved[track.index()] = true);
        }
        let (hauls_s, lights_s, reaches, sidings) = Default::default();
        let mut geography =
            Self { site, lasting, is_reserved, is_way: vec![false; count], hauls_s, lights_s, reaches, sidings };
        geography.find_ways();
        geography
    }

    /// Between the trains' tracks and the fronts that have work.
    fn find_ways(&mut self) {
        let (site, mut pairs) = (self.site.clone(), std::collections::BTreeSet::new());
        let yard = site.yard();
        let fronts = site
            .wagons
            .iter()
            .flat_map(|wagon| &wagon.operations)
            .map(|operation| yard.fronts()[operation.front].track);
        for front in std::collections::BTreeSet::from_iter(fronts) {
            for train in site.trains.iter().filter(|train| train.kind != TrainKind::Passing) {
                pairs.insert(if train.kind == TrainKind::Arrival {
                    (train.track, front)
                } else {
                    (front, train.track)
                });
            }
        }
        for (from, to) in pairs {
            for (route, _) in [CUT_M, TRAIN_M]
                .into_iter()
                .filter_map(|train_m| self.route(from, to, train_m, &HAULS))
                .collect::<Vec<_>>()
            {
                for path in route.half_trips.iter().map(|half_trip| &half_trip.path) {
                    for track in path.0.iter().filter_map(|piece| yard.track_of(piece.edge)) {
                        self.is_way[track.index()] |= yard.track(track).useful.iter().any(|part| part.overlaps(path));
                    }
                }
            }
        }
    }

    /// Whether a locomotive can come to the left end of a track, and to the right one.
    pub(crate) fn open_ends(&self, track: TrackId) -> [bool; 2] {
        let (yard, part) = (self.site.yard(), main_part(self.site.yard(), track));
        let ends = [part.0.first().map(|first| first.reversed()), part.0.last().copied()];
        ends.map(|end| end.is_some_and(|end| yard.leads_out(track, end.direction())))
    }

    fn running_s(&self, route: &Route) -> f64 {
        let speed_ms = USUAL_SPEED_SHARE * self.site.yard().settings().speed_limit_kmh / 3.6;
        route.distance_m() / speed_ms + REVERSAL_S * route.reversals() as f64
    }

    /// The quickest from one track to another, with its time. Each of the `leads` has the time that it adds.
    fn route(&self, from: TrackId, to: TrackId, train_m: f64, leads: &[(Option<Lead>, f64)]) -> Option<(Route, f64)> {
        let (yard, part) = (self.site.yard(), main_part(self.site.yard(), from));
        let mut conditions = self.lasting.clone();
        conditions.standing.retain(|at| ![Some(from), Some(to)].contains(&yard.track_under(at)));
        let mut found = Vec::new();
        for (is_open, outward) in self.open_ends(from).into_iter().zip([part.reversed(), part.clone()]) {
            let body: Stretch = outward.cut(outward.length_m() - train_m, f64::INFINITY);
            if !is_open || body.0.is_empty() {
                continue;
            }
            let train = Placement::new(body);
            for &(lead, extra_s) in leads {
                let mut request = Request::new(&train, &conditions, to);
                (request.lead, request.is_curt) = (lead, true);
                if let Ok(route) = self.site.router.shortest(&request) {
                    found.push((self.running_s(&route) + extra_s, route));
                }
            }
        }
        found.into_iter().min_by(|one, other| one.0.total_cmp(&other.0)).map(|(time_s, route)| (route, time_s))
    }

    /// None if no way is known. The planner may still find one, by moving wagons that stand in it.
    fn known_haul_s(&self, from: TrackId, to: TrackId) -> Option<f64> {
        let by_any_cut =
            || [CUT_M, SHORTEST_SIDING_M].into_iter().find_map(|train_m| self.route(from, to, train_m, &HAULS));
        if from == to { Some(0.0) } else { self.hauls_s.get((from, to), || by_any_cut().map(|(_, time_s)| time_s)) }
    }

    pub(crate) fn haul_s(&self, from: TrackId, to: TrackId) -> f64 {
        self.known_haul_s(from, to).unwrap_or(3.0 * RUN_ROUND_S)
    }

    pub(crate) fn light_s(&self, from: TrackId, to: TrackId) -> f64 {
        let (from, to) = (from.min(to), from.max(to));
        let alone =
            || self.route(from, to, LOCOMOTIVE_M, &[(None, 0.0)]).map_or(3.0 * RUN_ROUND_S, |(_, time_s)| time_s);
        if from == to { 0.0 } else { self.lights_s.get((from, to), alone) }
    }

    /// On the empty yard.
    pub(crate) fn reaches(&self, engine: usize, track: TrackId) -> bool {
        self.reaches.get((engine, track), || self.site.refusal(engine, track, true).is_none())
    }

    pub(crate) fn is_siding(&self, track: &Track) -> bool {
        let (yard, rules) = (self.site.yard(), &track.restrictions);
        let is_steep = |part: &Stretch| Securing::needs_protection(yard.mean_gradient_permille(part));
        let is_cut = |part: &Stretch| yard.markers_on(part).iter().any(|found| found.marker.kind.must_stay_clear());
        !self.is_reserved[track.id.index()]
            && !rules.no_standing
            && track.useful_length_m() >= SHORTEST_SIDING_M
            && !track.longest_part().is_some_and(|part| is_steep(part) || is_cut(part))
    }

    /// The tracks near one on which vehicles can wait, the best first, each with the time from there.
    pub(crate) fn sidings(&self, near: TrackId) -> Arc<[(TrackId, f64)]> {
        self.sidings.get(near, || {
            let yard = self.site.yard();
            let ends = |track: &Track| track.edges.iter().flat_map(|&edge| yard.ends(edge)).collect::<Vec<_>>();
            let known_m = yard
                .distances_m(ends(yard.track(near)).into_iter().map(|node| (node, 0.0)), |edge| yard.length_m(edge));
            let distance_m =
                |track: &Track| ends(track).iter().map(|node| known_m[node.index()]).fold(f64::INFINITY, f64::min);
            let mut tracks: Vec<&Track> =
                yard.tracks().iter().filter(|track| self.is_siding(track) && distance_m(track).is_finite()).collect();
            tracks.sort_by_cached_key(|track| (self.is_way[track.id.index()], distance_m(track).to_bits()));
            let weigh = |track: &Track| {
                let in_the_way_s = if self.is_way[track.id.index()] { IN_THE_WAY_S } else { 0.0 };
                Some((track.id, self.known_haul_s(track.id, near)? + in_the_way_s))
            };
            let mut weighed: Vec<(TrackId, f64)> =
                tracks.into_iter().take(4 * SIDINGS_TRIED).filter_map(weigh).take(SIDINGS_TRIED).collect();
            weighed.sort_by(|one, other| one.1.total_cmp(&other.1));
            weighed.into()
        })
    }
}
