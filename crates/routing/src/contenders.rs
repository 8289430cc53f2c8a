//! Lists routes in the order of a lower bound on their time, until none is left that could be the fastest.
//!
//! Unlike the search, this never merges two routes that reach the same way: how each has left the switches matters.

use polureis_yard::{EPSILON_M, Lead};

use crate::corridor::{Cooldown, Rules};
use crate::network::{Link, Way};
use crate::openings::{Leg, Opening, openings};
use crate::queue::Queue;
use crate::remainder::Remainder;
use crate::room::{MOST_ROOMS, RoomFinder};
use crate::tally::{Tally, Teller};
use crate::targets::{Stop, stops_of};
use crate::trace::Trace;
use crate::{Request, Timer};

/// The effort after which the bound is left where it has got to.
const MOST_BRANCHES: usize = 5000;

enum BranchKind {
    /// The train moves off from the opening with this index.
    Start(usize),
    Run,
    /// A reversal beyond this link, whose rooms have not been looked for.
    Untried(Link),
    Reversal(Vec<Way>),
}

/// A route up to the end of a way, or up to `stop_m` along it.
struct Branch {
    way: Way,
    parent: usize,
    step: BranchKind,
    tally: Tally,
    stop_m: Option<f64>,
}

pub(crate) struct Contenders<'a> {
    rules: &'a Rules<'a>,
    request: &'a Request<'a>,
    stops: Vec<Stop>,
    openings: Vec<Opening>,
    finder: RoomFinder<'a>,
    teller: Teller<'a>,
    remainder: Remainder,
    branches: Vec<Branch>,
    open: Queue,
    /// Routes that cannot beat this are dropped.
    best_s: f64,
    /// The least bound of the routes that are not listed one by one.
    unlisted_s: f64,
}

impl<'a> Contenders<'a> {
    /// `rules` must weigh by distance and watch no junction, so some routes may meet their own tail.
    pub(crate) fn new(rules: &'a Rules<'a>, request: &'a Request<'a>, timer: &'a Timer<'a>, best_s: f64) -> Self {
        let stops = stops_of(rules, request);
        let teller = Teller::new(rules, timer, request);
        let mut contenders = Self {
            rules,
            request,
            remainder: Remainder::new(rules, request, timer, &stops, teller.restart_s, best_s),
            stops,
            openings: Vec::new(),
            finder: RoomFinder::of_every_room(rules),
            teller,
            branches: Vec::new(),
            open: Queue::default(),
            best_s,
            unlisted_s: f64::INFINITY,
        };
        let openings = openings(rules, &mut RoomFinder::new(rules), request.train);
        for (index, opening) in openings.iter().enumerate() {
            match opening.done[..] {
                [] => contenders.start(index, opening),
                _ => contenders.allow_for_zigzag(opening, timer),
            }
        }
        Self { openings, ..contenders }
    }

    /// No route that has not been listed takes less than this.
    pub(crate) fn least_s(&self) -> f64 {
        self.open.least().min(self.unlisted_s).min(self.best_s)
    }

    /// The next route that might take less than `best_s`.
    pub(crate) fn next(&mut self, best_s: f64) -> Option<Vec<Leg>> {
        self.best_s = best_s;
        while self.branches.len() < MOST_BRANCHES {
            let (least_s, index) = self.open.pop().filter(|next| next.0 < best_s)?;
            match self.branches[index] {
                Branch { stop_m: Some(stop_m), .. } => return Some(self.trace_back(index, stop_m)),
                Branch { step: BranchKind::Untried(link), parent, .. } => self.reverse(parent, &link, least_s),
                _ => self.expand(index),
            }
        }
        None
    }

    fn stops_on(&self, way: Way, lead: Lead) -> Vec<f64> {
        let wanted = self.request.lead.is_none_or(|wanted| wanted == lead);
        self.stops.iter().filter(|stop| wanted && stop.way == way).map(|stop| stop.head_m).collect()
    }

    fn offer(&mut self, branch: Branch) {
        let least_s = match (branch.stop_m, &branch.step) {
            (Some(_), _) => self.teller.stopped_s(branch.tally),
            (_, BranchKind::Untried(_)) => {
                self.teller.so_far_s(&branch.tally) + self.remainder.left_s(branch.way, branch.tally.lead.opposite())
            }
            _ => self.teller.so_far_s(&branch.tally) + self.remainder.left_s(branch.way, branch.tally.lead),
        };
        if least_s < self.best_s {
            self.open.push(least_s, self.branches.len());
            self.branches.push(branch);
        }
    }

    /// Each distance along an opening's corridor that the train can run to, and whether it has arrived there.
    fn ends(&self, opening: &Opening) -> Vec<(f64, bool)> {
        let (rules, corridor) = (self.rules, &opening.corridor);
        let free_m = rules.barrier_ahead(corridor).map(|(at_m, _)| at_m);
        let stops_m = rules
            .measured(&corridor.ways)
            .flat_map(|(at_m, way)| self.stops_on(way, opening.lead).into_iter().map(move |along_m| at_m + along_m));
        let reached = corridor.head_m + EPSILON_M..=free_m.unwrap_or(f64::INFINITY) + EPSILON_M;
        let onward = free_m.is_none().then(|| (rules.length_m(&corridor.ways), false));
        stops_m.filter(|stop_m| reached.contains(stop_m)).map(|stop_m| (stop_m, true)).chain(onward).collect()
    }

    fn start(&mut self, index: usize, opening: &Opening) {
        let (corridor, lead) = (&opening.corridor, opening.lead);
        let Some((last_m, way)) = self.rules.measured(&corridor.ways).last() else { return };
        let turns = self.request.train.last_lead == Some(lead.opposite());
        for (to_m, arrives) in self.ends(opening) {
            let mut tally = self.teller.set_off(None, corridor, lead, turns);
            self.teller.run(&mut tally, None, &corridor.ways, corridor.head_m, to_m);
            self.offer(Branch {
                way,
                parent: 0,
                step: BranchKind::Start(index),
                tally,
                stop_m: arrives.then_some(to_m - last_m),
            });
        }
    }

    /// An opening that begins with reversals under the train stands for many, and none of them is shorter.
    fn allow_for_zigzag(&mut self, opening: &Opening, timer: &Timer) {
        let Some(&way) = opening.corridor.ways.last() else { return };
        let s_per_m = 3.6 / self.rules.network.highest_kmh.min(timer.top_kmh(Lead::Locomotive));
        // The wagons go first at some time, and the shunter rides on the leading one.
        let mut shunter_m = timer.shunter_m(self.rules.train_m);
        let walk_m = timer.walk_to_leading_end(&mut shunter_m, Lead::Wagons, self.rules.train_m);
        let walk_s = if timer.consist().is_pushed(Lead::Wagons) { walk_m * timer.times().walk_s_per_m } else { 0.0 };
        for (to_m, arrives) in self.ends(opening) {
            let running_s = (opening.cost + to_m - opening.corridor.head_m) * s_per_m;
            let left_s = if arrives { 0.0 } else { self.remainder.left_s(way, opening.lead) };
            self.unlisted_s = self.unlisted_s.min(running_s + walk_s + timer.times().change_of_direction_s + left_s);
        }
    }

    fn expand(&mut self, parent: usize) {
        let rules = self.rules;
        let Branch { way: from, tally: before, ref step, parent: earlier, .. } = self.branches[parent];
        // A reversal is made to change legs, there or deeper in a throat, or to set back into the track.
        let came_by = matches!(step, BranchKind::Reversal(_)).then(|| self.branches[earlier].way);
        let same_leg = came_by.filter(|&way| !rules.may_return(way)).map(Way::reversed);
        for link in &rules.network.way(from).links {
            let way = link.onto;
            if Some(way) == same_leg || rules.obstacles.at_link(from, link).is_some() {
                continue;
            }
            let free_m = rules.obstacles.on_way(way, 0.0).map(|(at_m, _)| at_m);
            let stops_m = self.stops_on(way, before.lead).into_iter();
            let stops_m = stops_m.filter(|&stop_m| free_m.is_none_or(|free_m| free_m >= stop_m - EPSILON_M));
            let goes_on = free_m.is_none() && self.remainder.left_s(way, before.lead) < self.best_s;
            for stop_m in stops_m.map(Some).chain(goes_on.then_some(None)) {
                let mut tally = before;
                self.teller.run(&mut tally, Some(from), &[way], 0.0, stop_m.unwrap_or(f64::INFINITY));
                self.offer(Branch { way, parent, step: BranchKind::Run, tally, stop_m });
            }
            if rules.may_reverse(from, link) {
                let tally = self.teller.with_least_reversal(before);
                self.offer(Branch {
                    way: way.reversed(),
                    parent,
                    step: BranchKind::Untried(*link),
                    tally,
                    stop_m: None,
                });
            }
        }
    }

    fn reverse(&mut self, parent: usize, link: &Link, least_s: f64) {
        let rules = self.rules;
        let Branch { way: from, tally: before, .. } = self.branches[parent];
        let out_m = rules.out_m(link.onto);
        let rooms = self.finder.find(from, std::slice::from_ref(link), out_m, &Cooldown::default()).unwrap_or_default();
        if rooms.len() >= MOST_ROOMS {
            self.unlisted_s = self.unlisted_s.min(least_s);
        }
        for room in rooms {
            let mut out = before;
            self.teller.run(&mut out, Some(from), &room, 0.0, out_m);
            let back = rules.corridor_back(&room);
            let mut tally = self.teller.set_off(Some(out), &back, before.lead.opposite(), true);
            self.teller.run(&mut tally, None, &back.ways, back.head_m, f64::INFINITY);
            self.offer(Branch {
                way: link.onto.reversed(),
                parent,
                step: BranchKind::Reversal(room),
                tally,
                stop_m: None,
            });
        }
    }

    fn trace_back(&self, arrival: usize, stop_m: f64) -> Vec<Leg> {
        let (mut chain, mut branch) = (Vec::new(), &self.branches[arrival]);
        let mut trace = loop {
            if let BranchKind::Start(opening) = branch.step {
                break Trace::new(self.rules, &self.openings[opening]);
            }
            chain.push(branch);
            branch = &self.branches[branch.parent];
        };
        for branch in chain.into_iter().rev() {
            match &branch.step {
                BranchKind::Reversal(room) => trace.reverse(room),
                _ => trace.run(branch.way),
            }
        }
        trace.stop(stop_m)
    }
}
