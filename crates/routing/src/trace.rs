//! Puts the steps of a search together into half-trips.

use polureis_yard::Lead;

use crate::corridor::{Corridor, Rules};
use crate::network::Way;
use crate::openings::{Leg, Opening};

pub(crate) struct Trace<'a> {
    rules: &'a Rules<'a>,
    done: Vec<Leg>,
    corridor: Corridor,
    lead: Lead,
}

impl<'a> Trace<'a> {
    pub(crate) fn new(rules: &'a Rules<'a>, opening: &Opening) -> Self {
        Self { rules, done: opening.done.clone(), corridor: opening.corridor.clone(), lead: opening.lead }
    }

    pub(crate) fn run(&mut self, way: Way) {
        // Most half-trips fit in this, and growing step by step shows in the profile.
        self.corridor.ways.reserve(32_usize.saturating_sub(self.corridor.ways.len()));
        self.corridor.ways.push(way);
    }

    /// Runs out along `room` until the tail is clear of the node ahead, and comes back to that node.
    pub(crate) fn reverse(&mut self, room: &[Way]) {
        let rules = self.rules;
        let stop_m = rules.length_m(&self.corridor.ways) + room.first().map_or(0.0, |&way| rules.out_m(way));
        let clears = room.first().map(|&way| rules.network.start(way));
        self.corridor.ways.extend(room);
        let corridor = std::mem::replace(&mut self.corridor, rules.corridor_back(room));
        self.done.push(Leg { corridor, stop_m, lead: self.lead, clears });
        self.lead = self.lead.opposite();
    }

    /// Ends with the leading end this far along the last way.
    pub(crate) fn stop(self, along_m: f64) -> Vec<Leg> {
        let Self { rules, mut done, corridor, lead } = self;
        let stop_m = rules.length_m(&corridor.ways[..corridor.ways.len() - 1]) + along_m;
        done.push(Leg { corridor, stop_m, lead, clears: None });
        done
    }
}
