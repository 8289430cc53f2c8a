//! What the search keeps of each step, and the way back from an arrival.

use polureis_yard::{Lead, TrackId};
use rustc_hash::FxHashMap;

use crate::Cause;
use crate::corridor::{Cooldown, Rules};
use crate::network::{Link, Way};
use crate::openings::{Leg, Opening};
use crate::trace::Trace;

#[derive(Clone, Debug)]
pub(crate) enum Advance<'a> {
    /// The train moves off from the opening with this index.
    Start(usize),
    Run,
    /// A reversal beyond this link, whose room has not been looked for. Most never come to be needed.
    Untried(&'a Link),
    /// The train has run out along these ways and come back.
    Reversal(Vec<Way>),
}

#[derive(Clone, Debug)]
pub(crate) struct Label<'a> {
    pub way: Way,
    pub lead: Lead,
    pub cost: f64,
    pub parent: usize,
    pub step: Advance<'a>,
    /// The train has arrived, with its leading end this far along its corridor's last way, or short of it.
    pub stop_m: Option<f64>,
    /// The track that it has arrived on.
    pub track: TrackId,
    pub cooldown: Cooldown,
}

pub(crate) struct Found {
    pub legs: Vec<Leg>,
    /// The barriers that a lenient search broke.
    pub causes: Vec<Cause>,
}

/// `broken` holds the barriers that each label broke.
pub(crate) fn trace_back(
    rules: &Rules,
    labels: &[Label],
    broken: &FxHashMap<usize, Vec<Cause>>,
    arrival: usize,
    openings: &[Opening],
) -> Found {
    let mut chain = Vec::with_capacity(64);
    let mut index = arrival;
    let opening = loop {
        chain.push(index);
        match labels[index].step {
            Advance::Start(opening) => break &openings[opening],
            _ => index = labels[index].parent,
        }
    };
    let (mut trace, mut causes) = (Trace::new(rules, opening), opening.causes.clone());
    for index in chain.into_iter().rev() {
        let label = &labels[index];
        causes.extend(broken.get(&index).into_iter().flatten().cloned());
        match &label.step {
            Advance::Start(_) | Advance::Untried(_) => {}
            Advance::Run => trace.run(label.way),
            Advance::Reversal(room) => trace.reverse(room),
        }
    }
    Found { legs: trace.stop(labels[arrival].stop_m.unwrap_or(0.0)), causes }
}
