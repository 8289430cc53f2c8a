//! The ways that one half-trip uses, and the rule that a train must not meet its own tail.

use polureis_yard::{EPSILON_M, NodeId, Piece, Stretch, Yard};

use crate::network::{Link, Network, Way};
use crate::obstacles::Obstacles;
use crate::weights::Weights;
use crate::{Barrier, Cause};

/// For each watched junction, how far the leading end must still go before it may pass there again.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cooldown(Vec<(NodeId, f64)>);

impl Cooldown {
    pub(crate) fn is_over(&self) -> bool {
        self.0.is_empty()
    }

    fn left_m(&self, node: NodeId) -> f64 {
        self.0.iter().filter(|entry| entry.0 == node).map(|entry| entry.1).fold(0.0, f64::max)
    }

    pub(crate) fn no_longer_than(&self, other: &Self) -> bool {
        self.0.iter().all(|&(node, left_m)| left_m <= other.left_m(node) + EPSILON_M)
    }

    pub(crate) fn barrier(&self, node: NodeId) -> Option<Barrier> {
        let short_m = self.left_m(node);
        (short_m > EPSILON_M).then_some(Barrier::OwnTail { node, short_m })
    }
}

/// Ways end to end, which hold the whole train. Distances count from the start of the first.
#[derive(Clone, Debug)]
pub(crate) struct Corridor {
    pub ways: Vec<Way>,
    /// Where the leading end starts.
    pub head_m: f64,
}

/// All that one search holds fixed.
pub(crate) struct Rules<'a> {
    pub yard: &'a Yard,
    pub network: &'a Network,
    pub obstacles: &'a Obstacles<'a>,
    pub weights: &'a Weights,
    pub train_m: f64,
    /// The ways of a track that one end must enter first. The train may run through it and set back.
    pub set_back: &'a [Way],
    /// The junctions at which an earlier search let the train meet its tail. Watching only these keeps it fast.
    pub watched: &'a [NodeId],
    /// Barriers may be broken at a price, to learn which ones stand in the way.
    pub lenient: bool,
}

impl Rules<'_> {
    pub(crate) fn margin_m(&self) -> f64 {
        self.yard.settings().switch_margin_m
    }

    /// How far the leading end must run from the start of a way, for the train to reverse on it.
    pub(crate) fn out_m(&self, way: Way) -> f64 {
        self.train_m + self.network.way(way).clear_m
    }

    /// Whether a train can gain anything by running clear of this passage and coming back.
    pub(crate) fn may_reverse(&self, from: Way, link: &Link) -> bool {
        link.reverses || self.set_back.contains(&from) && !self.network.way(link.onto).is_in_throat
    }

    /// Whether a train that has reversed beyond the end of a way may gain by going back the way that it came.
    pub(crate) fn may_return(&self, from: Way) -> bool {
        self.set_back.contains(&from) || self.network.way(from).is_in_throat
    }

    pub(crate) fn length_m(&self, ways: &[Way]) -> f64 {
        ways.iter().fold(0.0, |sum, &way| sum + self.network.way(way).length_m)
    }

    /// Each way with the distance to its start.
    pub(crate) fn measured<'w>(&'w self, ways: &'w [Way]) -> impl Iterator<Item = (f64, Way)> + 'w {
        ways.iter().scan(0.0, |at_m, &way| Some((std::mem::replace(at_m, *at_m + self.length_m(&[way])), way)))
    }

    /// The corridor of a stretch, with the leading end `head_m` along the stretch.
    pub(crate) fn corridor(&self, stretch: &Stretch, head_m: f64) -> Corridor {
        let places = stretch.0.iter().map(|piece| self.network.locate(piece)).enumerate();
        let ways = places.filter(|(index, (_, at_m))| *index == 0 || *at_m <= EPSILON_M).map(|(_, (way, _))| way);
        let start_m = stretch.0.first().map_or(0.0, |piece| self.network.locate(piece).1);
        Corridor { ways: ways.collect(), head_m: start_m + head_m }
    }

    /// The corridor back from a reversal at the node where `ways` start.
    pub(crate) fn corridor_back(&self, ways: &[Way]) -> Corridor {
        let back = ways.iter().rev().map(|way| way.reversed()).collect();
        let clear_m = ways.first().map_or(0.0, |&way| self.network.way(way).clear_m);
        Corridor { ways: back, head_m: self.length_m(ways) - clear_m }
    }

    pub(crate) fn stretch(&self, ways: &[Way], from_m: f64, to_m: f64) -> Stretch {
        let mut pieces = Vec::with_capacity(ways.len());
        let mut at_m = 0.0;
        for piece in ways.iter().flat_map(|&way| &self.network.way(way).stretch.0) {
            let (low_m, high_m) = ((from_m - at_m).max(0.0), (to_m - at_m).min(piece.length_m()));
            if high_m - low_m > EPSILON_M {
                pieces.push(Piece { from_m: piece.offset_m(low_m), to_m: piece.offset_m(high_m), ..*piece });
            } else if at_m > to_m {
                break;
            }
            at_m += piece.length_m();
        }
        Stretch(pieces)
    }

    /// The cost of the leading end's travel between two distances along `ways`.
    pub(crate) fn cost(&self, ways: &[Way], from_m: f64, to_m: f64) -> f64 {
        self.measured(ways).fold(0.0, |sum, (at_m, way)| {
            let metres = to_m.min(at_m + self.network.way(way).length_m) - from_m.max(at_m);
            sum + self.weights.per_m(way) * metres.max(0.0)
        })
    }

    /// The first barrier ahead of the leading end within its corridor, and where it is.
    pub(crate) fn barrier_ahead(&self, corridor: &Corridor) -> Option<(f64, Barrier)> {
        self.measured(&corridor.ways).enumerate().find_map(|(index, (at_m, way))| {
            let before = index.checked_sub(1).filter(|_| at_m > corridor.head_m - EPSILON_M).map(|i| corridor.ways[i]);
            let at_node = before.and_then(|from| self.obstacles.at_link(from, self.network.link(from, way)?));
            let on_way = || self.obstacles.on_way(way, (corridor.head_m - at_m).max(0.0));
            at_node.map(|barrier| (0.0, barrier)).or_else(on_way).map(|(along_m, barrier)| (at_m + along_m, barrier))
        })
    }

    /// What a train must travel between two passes of one node: it leaves one zone before it enters the other.
    fn lap_m(&self, node: NodeId) -> f64 {
        self.train_m + 2.0 * self.yard.fouling_m(node)
    }

    /// The nodes at which the ways start, and where; but not those that the tail is clear of already.
    fn marks<'w>(&'w self, corridor: &'w Corridor) -> impl Iterator<Item = (NodeId, f64)> + 'w {
        let tail_m = corridor.head_m - self.train_m;
        let marks = self.measured(&corridor.ways);
        let near =
            marks.filter(move |&(at_m, way)| at_m + self.network.way(way.reversed()).zone_m > tail_m + EPSILON_M);
        near.map(|(at_m, way)| (self.network.start(way), at_m))
    }

    /// The cooldown once the leading end has reached the corridor's end.
    pub(crate) fn cooldown_at_end(&self, corridor: &Corridor) -> Cooldown {
        if self.watched.is_empty() {
            return Cooldown::default();
        }
        let end_m = self.length_m(&corridor.ways);
        let watched = self.marks(corridor).filter(|(node, _)| self.watched.contains(node));
        let left = watched.map(|(node, at_m)| (node, self.lap_m(node) - (end_m - at_m)));
        Cooldown(left.filter(|entry| entry.1 > EPSILON_M).collect())
    }

    /// The cooldown at the end of a way, from the one at its start.
    #[inline]
    pub(crate) fn cooldown_after(&self, before: &Cooldown, way: Way) -> Cooldown {
        if self.watched.is_empty() { Cooldown::default() } else { self.cooled(before, way) }
    }

    fn cooled(&self, before: &Cooldown, way: Way) -> Cooldown {
        let node = self.network.start(way);
        let passed = self.watched.contains(&node).then(|| (node, self.lap_m(node)));
        let left = before.0.iter().copied().chain(passed).map(|(node, left_m)| (node, left_m - self.length_m(&[way])));
        Cooldown(left.filter(|entry| entry.1 > EPSILON_M).collect())
    }

    /// A quick look, which may take two nodes of a large yard for one.
    fn may_repeat_a_node(&self, ways: &[Way]) -> bool {
        let mut seen = [false; 1024];
        let ends = ways.iter().map(|&way| self.network.way(way).end);
        let mut nodes = ways.first().map(|&first| self.network.start(first)).into_iter().chain(ends);
        nodes.any(|node| std::mem::replace(&mut seen[node.index() % 1024], true))
    }

    /// Where the train meets its own tail if its leading end goes on to `stop_m`.
    pub(crate) fn meets_itself(&self, corridor: &Corridor, stop_m: f64) -> Option<(NodeId, Cause)> {
        if !self.may_repeat_a_node(&corridor.ways) {
            return None;
        }
        let mut marks: Vec<_> = self.marks(corridor).filter(|mark| mark.1 < stop_m - EPSILON_M).collect();
        let (at_m, way) = self.measured(&corridor.ways).take_while(|way| way.0 < stop_m - EPSILON_M).last()?;
        let last = self.network.way(way);
        if stop_m > at_m + last.length_m - last.zone_m + EPSILON_M {
            marks.push((last.end, at_m + last.length_m));
        }
        marks.sort_unstable_by_key(|mark| (mark.0, mark.1.to_bits()));
        marks.windows(2).find_map(|pair| {
            let [(node, first_m), (again, second_m)] = [pair[0], pair[1]];
            let short_m = (node == again).then(|| self.lap_m(node) - (second_m - first_m))?;
            let meets = short_m > EPSILON_M && second_m > corridor.head_m - EPSILON_M;
            meets.then_some((node, Cause::Blocked(Barrier::OwnTail { node, short_m })))
        })
    }
}
