//! The parts of a yard that branch out to dead ends and hold no loop.
//!
//! A train that runs into a spur must reverse there to come out again, and could have done so sooner.

use polureis_yard::NodeId;

use crate::network::{Network, Way};

#[derive(Debug, Default)]
pub(crate) struct Spurs {
    /// For each way, whether all that lies beyond it is a spur.
    leads_in: Vec<bool>,
    /// For each node within a spur, the way that leads in to it.
    ways_in: Vec<Option<Way>>,
    throats: Vec<Way>,
}

impl Spurs {
    /// Prunes the dead ends one by one, until only the loops and the track between them are left.
    pub(crate) fn new(network: &Network, nodes: usize) -> Self {
        let throats = network.ways().filter(|&way| network.way(way).is_in_throat).collect();
        let mut spurs = Self { throats, leads_in: vec![false; network.ways().len()], ways_in: vec![None; nodes] };
        let mut arriving = vec![Vec::new(); nodes];
        network.ways().for_each(|way| arriving[network.way(way).end.index()].push(way));
        let mut ends: Vec<usize> = (0..nodes).collect();
        while let Some(node) = ends.pop() {
            if let [way] = arriving[node][..] {
                (spurs.leads_in[way.index()], spurs.ways_in[node]) = (true, Some(way));
                let before = network.start(way).index();
                arriving[node].clear();
                arriving[before].retain(|&other| other != way.reversed());
                ends.push(before);
            }
        }
        spurs
    }

    pub(crate) fn leads_in(&self, way: Way) -> bool {
        self.leads_in[way.index()]
    }

    /// For each way, whether it leads into a spur with none of `wanted` in it.
    pub(crate) fn without(&self, network: &Network, wanted: impl Iterator<Item = NodeId>) -> Vec<bool> {
        let mut is_idle = self.leads_in.clone();
        for mut node in wanted {
            while let Some(way) = self.ways_in[node.index()].filter(|way| is_idle[way.index()]) {
                is_idle[way.index()] = false;
                node = network.start(way);
            }
        }
        // A train must run through a throat to reverse behind its signal.
        for way in &self.throats {
            is_idle[way.index()] = false;
        }
        is_idle
    }
}
