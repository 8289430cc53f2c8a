//! A bound on the time that is left from the end of each way, by a search backwards from the track.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use polureis_yard::{EPSILON_M, Lead};

use crate::corridor::{Cooldown, Rules};
use crate::ground::Pace;
use crate::network::{Link, Network, Way};
use crate::room::RoomFinder;
use crate::targets::Stop;
use crate::{Request, Timer};

const ROOM_DEPTH: usize = 4;

pub(crate) struct Remainder {
    lead: Option<Lead>,
    /// For each way: with the end leading that must, or either if none must; and with the other.
    left_s: Vec<[f64; 2]>,
}

/// The ways and links that lead onto a way and are not barred.
fn leading_onto<'a>(rules: &'a Rules, way: Way) -> impl Iterator<Item = (Way, &'a Link)> {
    rules.network.way(way.reversed()).links.iter().filter_map(move |back| {
        let from = back.onto.reversed();
        Some((from, rules.network.link(from, way).filter(|link| rules.obstacles.at_link(from, link).is_none())?))
    })
}

/// The least time to run `need_m` from the start of a way, by any way on. Past `depth` more ways, it is at top speed.
fn clearing_s(network: &Network, way: Way, need_m: f64, mut pace: Pace, depth: usize, fastest_s_per_m: f64) -> f64 {
    let running_s = network.ground(way).running_s(0.0, need_m, &mut pace);
    let left_m = need_m - network.way(way).length_m;
    if left_m <= EPSILON_M || depth == 0 {
        return running_s + left_m.max(0.0) * fastest_s_per_m;
    }
    let beyond_s = |link: &Link| clearing_s(network, link.onto, left_m, pace, depth - 1, fastest_s_per_m);
    running_s + network.way(way).links.iter().map(beyond_s).fold(f64::INFINITY, f64::min)
}

impl Remainder {
    /// It counts the running at the limits, the markers' operations, and `restart_s` for the half-trip after each
    /// reversal. Times above `most_s` are only known to be so.
    pub(crate) fn new(
        rules: &Rules,
        request: &Request,
        timer: &Timer,
        stops: &[Stop],
        restart_s: f64,
        most_s: f64,
    ) -> Self {
        let network = rules.network;
        let pace = Pace::new(timer.top_kmh(Lead::Locomotive), timer.consist().length_m());
        let running_s = |from: Way, way: Way, to_m: f64| {
            let ground = network.ground(way);
            let markers = ground.markers.iter().filter(|marker| marker.0 < to_m);
            let running_s = ground.running_s(0.0, to_m, &mut pace.leaving(network.ground(from)));
            markers.fold(running_s, |sum, marker| sum + timer.marker_s(marker.1).unwrap_or(0.0))
        };
        let fastest_s_per_m = 3.6 / network.highest_kmh.min(timer.top_kmh(Lead::Locomotive));
        let stand_s = timer.times().change_of_direction_s + restart_s + rules.margin_m() * fastest_s_per_m;
        let mut finder = RoomFinder::new(rules);
        let mut left_s = vec![[f64::INFINITY; 2]; network.ways().len()];
        let mut open = BinaryHeap::new();
        let mut offers = Vec::new();
        for stop in stops {
            if rules.obstacles.on_way(stop.way, 0.0).is_none_or(|(at_m, _)| at_m >= stop.head_m - EPSILON_M) {
                offers.extend(
                    leading_onto(rules, stop.way).map(|(from, _)| (from, 0, running_s(from, stop.way, stop.head_m))),
                );
            }
        }
        loop {
            for (way, side, time_s) in offers.drain(..) {
                let known_s: &mut f64 = &mut left_s[way.index()][side];
                if time_s < *known_s {
                    *known_s = time_s;
                    // The bits of a float that is not negative sort as the float does.
                    open.extend((time_s < most_s).then_some(Reverse((time_s.to_bits(), way, side))));
                }
            }
            let Some(Reverse((bits, way, side))) = open.pop() else { break };
            let time_s = f64::from_bits(bits);
            if time_s > left_s[way.index()][side] {
                continue;
            }
            if rules.obstacles.on_way(way, 0.0).is_none() {
                let before = |(from, _)| (from, side, time_s + running_s(from, way, f64::INFINITY));
                offers.extend(leading_onto(rules, way).map(before));
            }
            let (out, other_side) = (way.reversed(), if request.lead.is_some() { 1 - side } else { side });
            for (from, link) in leading_onto(rules, out).filter(|(from, link)| rules.may_reverse(*from, link)) {
                let out_m = rules.out_m(out);
                let out_s =
                    clearing_s(network, out, out_m, pace.leaving(network.ground(from)), ROOM_DEPTH, fastest_s_per_m);
                let changes_legs = !rules.may_return(from);
                let throw_s = if changes_legs { timer.throw_s(network.start(out)) } else { 0.0 };
                let before_s = time_s + out_s + stand_s + throw_s;
                if before_s < left_s[from.index()][other_side]
                    && finder.find(from, std::slice::from_ref(link), out_m, &Cooldown::default()).is_ok()
                {
                    offers.push((from, other_side, before_s));
                }
            }
        }
        Self { lead: request.lead, left_s }
    }

    pub(crate) fn left_s(&self, way: Way, lead: Lead) -> f64 {
        self.left_s[way.index()][usize::from(self.lead == Some(lead.opposite()))]
    }
}
