//! What the registers' cells show. The properties pane shows the same cells.

use polureis_editor::{Column, Hand};
use polureis_report::{Translator, say};
use polureis_yard::{DirectedEdge, Drive, Edge, Mark, NodeId, NodeKind, Track, Yard};

use crate::fields::Shown;
use crate::look::Look;
use crate::table::Cell;

pub(crate) fn heading_key(column: Column) -> &'static str {
    match column {
        Column::Purpose => "column-purpose",
        Column::From => "column-from",
        Column::Through => "column-through",
        Column::To => "column-to",
        Column::FullLength => "column-full-length",
        Column::UsefulLength => "column-useful-length",
        Column::Capacity => "column-capacity",
        Column::Speed => "column-speed",
        Column::District => "column-district",
        Column::Mark => "column-mark",
        Column::Hand => "column-hand",
        Column::Drive => "column-drive",
        Column::Lock => "column-lock",
        Column::NormalPosition => "column-normal-position",
        Column::Fouling => "column-fouling",
        _ => "column-number",
    }
}

pub(crate) fn track_name(yard: &Yard, track: &Track) -> Shown {
    Shown::name(&track.name, yard.layout().tracks.iter().any(|record| record.provisional && record.name == track.name))
}

/// A typed length is text, and one from the scale is only a hint.
pub(crate) fn length<'a>(look: Look, edges: impl Iterator<Item = &'a Edge>) -> Shown {
    let (length_m, is_typed) =
        edges.fold((0.0, true), |(sum_m, is_typed), edge| (sum_m + edge.length_m, is_typed && !edge.from_scale));
    Shown::name(&look.words.short_number(length_m, 1), !is_typed)
}

/// What a leg of a junction leads to.
pub(crate) fn leg_name(words: &Translator, yard: &Yard, leg: DirectedEdge) -> String {
    match yard.edge(leg.edge).track {
        Some(_) => words.place(yard, leg.edge),
        None => say!(words, "field-towards", node = words.node(yard.node(yard.node_ahead(leg)))),
    }
}

/// The track's ends and the junctions within it, from left to right.
fn nodes_along(yard: &Yard, track: &Track) -> Vec<NodeId> {
    let mut ends: Vec<NodeId> = track.edges.iter().flat_map(|&edge| yard.ends(edge)).collect();
    ends.sort();
    let runs = ends.chunk_by(|one, next| one == next);
    let (outer, inner): (Vec<_>, Vec<_>) =
        runs.filter(|run| run.len() == 1 || yard.node(run[0]).kind.is_junction()).partition(|run| run.len() == 1);
    let [mut outer, inner] = [outer, inner].map(|runs| {
        let mut nodes: Vec<NodeId> = runs.into_iter().map(|run| run[0]).collect();
        nodes.sort_by(|&one, &other| yard.node(one).at.x.total_cmp(&yard.node(other).at.x));
        nodes
    });
    let middle = outer.len().min(1);
    outer.splice(middle..middle, inner);
    outer
}

pub(crate) fn of_track(look: Look, yard: &Yard, track: &Track, column: Column) -> Cell {
    let (words, edges) = (look.words, || track.edges.iter().map(|&edge| yard.edge(edge)));
    let named = |nodes: &[NodeId]| {
        let names = nodes.iter().map(|&node| yard.node(node));
        let names =
            names.map(|node| if node.kind.is_junction() { node.id.clone() } else { words.node_kind(node.kind) });
        Cell::Fixed(names.collect::<Vec<_>>().join(", "))
    };
    let optional = |text: &Option<String>| Cell::Text(Shown::text(text.as_deref().unwrap_or_default()));
    match column {
        Column::Number => Cell::Text(track_name(yard, track)),
        Column::Purpose => optional(&track.purpose),
        Column::District => optional(&track.district),
        Column::From | Column::Through | Column::To => match (column, &nodes_along(yard, track)[..]) {
            (Column::From, [first, ..]) => named(&[*first]),
            (Column::Through, [_, inner @ .., _]) => named(inner),
            (Column::To, [_, .., last]) => named(&[*last]),
            _ => named(&[]),
        },
        Column::FullLength => Cell::Text(length(look, edges())),
        Column::UsefulLength => Cell::Text(
            Shown::number(look, track.typed_useful_length_m).or(words.number(track.derived_useful_length_m, 0)),
        ),
        Column::Capacity => Cell::Fixed(track.capacity_wagons().to_string()),
        _ => {
            let lowest_kmh = edges()
                .map(|edge| edge.speed_limit_kmh.unwrap_or(yard.settings().speed_limit_kmh))
                .fold(f64::MAX, f64::min);
            let is_own = edges().all(|edge| edge.speed_limit_kmh == Some(lowest_kmh));
            Cell::Text(Shown::name(&words.short_number(lowest_kmh, 1), !is_own))
        }
    }
}

fn choice<T: Copy>(current: Option<T>, all: &[T], word: impl Fn(T) -> String) -> Cell {
    Cell::Choice(current.map(&word), all.iter().copied().map(word).collect())
}

pub(crate) fn of_switch(look: Look, yard: &Yard, id: NodeId, column: Column) -> Cell {
    let (words, node) = (look.words, yard.node(id));
    let is_switch = !node.kind.positions().is_empty();
    match column {
        Column::Number => Cell::Text(Shown::name(&node.id, node.provisional)),
        Column::Mark if node.kind.is_junction() => choice(node.mark, &Mark::ALL, |mark| mark.label().to_owned()),
        Column::Fouling if node.kind.is_junction() => {
            Cell::Text(Shown::number(look, node.fouling_m).or(words.number(yard.fouling_m(id), 0)))
        }
        Column::Hand if node.kind == NodeKind::Turnout => {
            choice(Hand::of(yard, id), &[Hand::Left, Hand::Right, Hand::Symmetric], |hand| words.hand(hand))
        }
        Column::Drive if is_switch => {
            choice(Some(yard.drive(id)), &[Drive::Hand, Drive::Powered], |drive| words.drive(drive))
        }
        Column::Lock if is_switch => {
            choice(Some(node.locked), &[false, true], |locked| words.get(if locked { "field-yes" } else { "field-no" }))
        }
        Column::NormalPosition if is_switch => {
            choice(Some(node.normal_position.unwrap_or_default()), node.kind.positions(), |position| {
                words.switch_position(position)
            })
        }
        _ => Cell::Fixed(String::new()),
    }
}
