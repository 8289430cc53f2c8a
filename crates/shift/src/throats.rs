//! Finds a layout's throats: small groups of switches with no standing room between them.

use std::collections::VecDeque;

use polureis_shunting::shift::Throat;
use polureis_yard::{NodeId, Yard};

const MOST_SWITCHES: usize = 4;
/// Switches with less useful length than this between them are of one throat.
const STANDING_ROOM_M: f64 = 40.0;

/// From the left of the drawing. Each is named by its switches.
pub fn find_throats(yard: &Yard) -> Vec<Throat> {
    let mut neighbours: Vec<Vec<NodeId>> = vec![Vec::new(); yard.nodes().len()];
    for section in yard.sections() {
        let Some((first, last)) = section.0.first().zip(section.0.last()) else { continue };
        let [from, to] = [first.direction().reversed(), last.direction()].map(|heading| yard.node_ahead(heading));
        if section.length_m() - yard.zone_ahead_m(first.direction().reversed()) - yard.zone_ahead_m(last.direction())
            < 2.0 * STANDING_ROOM_M
        {
            neighbours[from.index()].push(to);
            neighbours[to.index()].push(from);
        }
    }
    let mut is_free: Vec<bool> = yard.nodes().map(|node| yard.node(node).kind.is_junction()).collect();
    let mut switches: Vec<NodeId> = yard.nodes().filter(|node| is_free[node.index()]).collect();
    switches.sort_by(|&one, &other| yard.node(one).at.x.total_cmp(&yard.node(other).at.x));
    let mut throats = Vec::new();
    for first in switches {
        let (mut throat, mut open) = (Throat::default(), VecDeque::from([first]));
        while let Some(node) = open.pop_front().filter(|_| throat.switches.len() < MOST_SWITCHES) {
            if std::mem::take(&mut is_free[node.index()]) {
                throat.switches.push(yard.node(node).id.clone());
                open.extend(&neighbours[node.index()]);
            }
        }
        throat.switches.sort_by_key(|name| (name.len(), name.clone()));
        throat.name = throat.switches.join(", ");
        throats.extend((!throat.switches.is_empty()).then_some(throat));
    }
    throats
}
