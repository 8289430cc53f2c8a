//! Finds free track beyond a switch for a train to reverse on.

use polureis_yard::EPSILON_M;
use rustc_hash::FxHashMap;

use crate::Barrier;
use crate::corridor::{Cooldown, Rules};
use crate::network::{Link, Way};

/// Bounds on the walk through a mesh of very short sections. No real yard comes near them.
const MOST_WAYS: usize = 1000;
const MOST_STEPS: usize = 200_000;
pub(crate) const MOST_ROOMS: usize = 32;

/// How far free track reaches, and what ends it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reach {
    pub length_m: f64,
    pub barrier: Barrier,
}

pub(crate) struct RoomFinder<'a> {
    rules: &'a Rules<'a>,
    /// The whole reach of each way that has been found too short.
    known: FxHashMap<Way, Reach>,
    path: Vec<Way>,
    rooms: Vec<Vec<Way>>,
    wants_all: bool,
    steps: usize,
    /// Counts the dead ends that hold only for the present path, so that they are not remembered.
    passing_dead_ends: usize,
}

impl<'a> RoomFinder<'a> {
    pub(crate) fn new(rules: &'a Rules<'a>) -> Self {
        Self {
            rules,
            known: FxHashMap::default(),
            path: Vec::new(),
            rooms: Vec::new(),
            wants_all: false,
            steps: 0,
            passing_dead_ends: 0,
        }
    }

    /// Finds all runs that give the room, up to [`MOST_ROOMS`].
    pub(crate) fn of_every_room(rules: &'a Rules<'a>) -> Self {
        Self { wants_all: true, ..Self::new(rules) }
    }

    /// Runs of ways that give `need_m` of free track from the end of `from`, by one of `links`; or the most there is.
    ///
    /// One run is enough unless junctions are watched, for then it matters where the train has stood.
    pub(crate) fn find(
        &mut self,
        from: Way,
        links: &[Link],
        need_m: f64,
        cooldown: &Cooldown,
    ) -> Result<Vec<Vec<Way>>, Reach> {
        self.steps = 0;
        let reach = self.branch(from, links, need_m, cooldown);
        if self.rooms.is_empty() { Err(reach) } else { Ok(std::mem::take(&mut self.rooms)) }
    }

    fn has_enough(&self) -> bool {
        let (network, watched) = (self.rules.network, self.rules.watched);
        let unwatched = |room: &Vec<Way>| room.iter().all(|&way| !watched.contains(&network.way(way).end));
        self.rooms.len() >= MOST_ROOMS || (!self.wants_all && self.rooms.last().is_some_and(unwatched))
    }

    fn branch(&mut self, from: Way, links: &[Link], need_m: f64, cooldown: &Cooldown) -> Reach {
        let rules = self.rules;
        let mut order = [0, 1, 2];
        let order = &mut order[..links.len().min(3)];
        let there_and_back = |index: usize| {
            let link = &links[index];
            let per_m = rules.weights.per_m(link.onto) + rules.weights.per_m(link.onto.reversed());
            per_m * need_m + rules.weights.throw(rules.network.way(from).end, link)
        };
        if !rules.weights.are_even() {
            order.sort_by(|&one, &other| there_and_back(one).total_cmp(&there_and_back(other)));
        }
        let mut longest: Option<Reach> = None;
        for &index in order.iter() {
            let reach = self.follow(from, &links[index], need_m, cooldown);
            longest = longest.filter(|longest| longest.length_m >= reach.length_m).or(Some(reach));
            if self.has_enough() {
                break;
            }
        }
        longest.unwrap_or(Reach { length_m: 0.0, barrier: Barrier::End { node: rules.network.way(from).end } })
    }

    fn follow(&mut self, from: Way, link: &Link, need_m: f64, cooldown: &Cooldown) -> Reach {
        let rules = self.rules;
        let (node, way) = (rules.network.way(from).end, link.onto);
        if let Some(barrier) = rules.obstacles.at_link(from, link) {
            return Reach { length_m: 0.0, barrier };
        }
        self.steps += 1;
        let exhausted = self.steps > MOST_STEPS || self.path.len() > MOST_WAYS;
        if let Some(barrier) = cooldown.barrier(node).or(exhausted.then_some(Barrier::End { node })) {
            self.passing_dead_ends += 1;
            return Reach { length_m: 0.0, barrier };
        }
        if let Some(&reach) = self.known.get(&way).filter(|reach| reach.length_m < need_m - EPSILON_M) {
            return reach;
        }
        let before = (self.rooms.len(), self.passing_dead_ends);
        self.path.push(way);
        let reach = self.run(way, need_m, &rules.cooldown_after(cooldown, way));
        self.path.pop();
        // A dead end is as quick to run as to look up.
        if before == (self.rooms.len(), self.passing_dead_ends) && !rules.network.way(way).links.is_empty() {
            self.known.insert(way, reach);
        }
        reach
    }

    fn run(&mut self, way: Way, need_m: f64, cooldown: &Cooldown) -> Reach {
        let data = self.rules.network.way(way);
        let mut stop = self.rules.obstacles.on_way(way, 0.0);
        if let Some(barrier) = cooldown.barrier(data.end) {
            let zone_start_m = (data.length_m - data.zone_m).max(0.0);
            stop = stop.filter(|stop| stop.0 <= zone_start_m).or(Some((zone_start_m, barrier)));
            self.passing_dead_ends += 1;
        }
        if need_m <= stop.map_or(data.length_m, |stop| stop.0) + EPSILON_M {
            self.rooms.push(self.path.clone());
            return Reach { length_m: need_m, barrier: Barrier::End { node: data.end } };
        }
        if let Some((length_m, barrier)) = stop {
            return Reach { length_m, barrier };
        }
        let beyond = self.branch(way, &data.links, need_m - data.length_m, cooldown);
        Reach { length_m: data.length_m + beyond.length_m, ..beyond }
    }
}
