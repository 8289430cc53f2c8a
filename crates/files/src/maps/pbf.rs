use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use osmpbf::{Element, ElementReader};
use rustc_hash::FxHashSet;

use super::MapOptions;
use super::raw::{Degrees, Line, RawMap};
use super::tags::Tags;
use crate::{Counted, Trouble};

/// Reads the ways first and then only their nodes, so that memory follows the railway and not the whole map.
pub(crate) fn read_pbf(path: &Path, options: &MapOptions) -> Result<RawMap, Trouble> {
    let mut map = RawMap { from_openstreetmap: true, ..RawMap::default() };
    let mut points = 0;
    for_each(path, |element| {
        if let Element::Way(way) = element {
            let tags: Tags = way.tags().collect();
            if Counted::Points.check(points).is_ok() && map.wants(&tags, options) {
                points += way.raw_refs().len().max(1);
                map.lines.push(Line { id: way.id().to_string(), nodes: way.refs().collect(), tags });
            }
        }
    })?;
    Counted::Points.check(points)?;
    let wanted: FxHashSet<i64> = map.lines.iter().flat_map(|line| &line.nodes).copied().collect();
    let mut outcome = Ok(());
    for_each(path, |element| {
        let (id, place, tags) = match element {
            Element::Node(node) if wanted.contains(&node.id()) => {
                (node.id(), Degrees::new(node.lon(), node.lat()), node.tags().collect())
            }
            Element::DenseNode(node) if wanted.contains(&node.id()) => {
                (node.id(), Degrees::new(node.lon(), node.lat()), node.tags().collect())
            }
            _ => return,
        };
        match place {
            Ok(place) => map.add_node(id, place, tags),
            Err(trouble) => outcome = Err(trouble),
        }
    })?;
    outcome.map(|()| map)
}

fn for_each(path: &Path, visit: impl for<'a> FnMut(Element<'a>)) -> Result<(), Trouble> {
    // The decoder indexes and adds without checks, so a damaged block can make it panic.
    match catch_unwind(AssertUnwindSafe(|| ElementReader::from_path(path)?.for_each(visit))) {
        Ok(read) => read.map_err(|error| Trouble::Damaged { detail: error.to_string() }),
        Err(_) => Err(Trouble::Damaged { detail: "PBF".to_owned() }),
    }
}
