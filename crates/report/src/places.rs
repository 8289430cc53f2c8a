//! The names of places and of rolling stock.

use polureis_yard::{EdgeId, Lead, Locomotive, Node, NodeKind, SwitchPosition, Track, Wagon, Yard};

use crate::translator::UNWORDED;
use crate::{Translator, say};

impl Translator {
    /// "track 7", or by its ends, "section 3–5", for an edge that is on no track.
    pub fn place(&self, yard: &Yard, edge: EdgeId) -> String {
        self.edge_phrase("place", yard, edge)
    }

    /// "on track 7", in the grammatical case that this takes.
    pub(crate) fn on_place(&self, yard: &Yard, edge: EdgeId) -> String {
        self.edge_phrase("place-on", yard, edge)
    }

    fn edge_phrase(&self, key: &str, yard: &Yard, edge: EdgeId) -> String {
        match &yard.edge(edge).track {
            Some(track) => say!(self, key, kind = "track", name = track),
            None => say!(self, key, kind = "section", name = section_name(yard, edge)),
        }
    }

    /// "track 5 · coal store".
    pub fn track(&self, track: &Track) -> String {
        let name = say!(self, "place", kind = "track", name = &track.name);
        track.purpose.as_ref().map_or_else(|| name.clone(), |purpose| format!("{name} · {purpose}"))
    }

    /// "switch 5", "buffer stop E2".
    pub fn node(&self, node: &Node) -> String {
        say!(self, "node", kind = node_word(node.kind), name = &node.id)
    }

    pub fn lead(&self, lead: Lead, light: bool) -> String {
        self.get(match (lead, light) {
            (Lead::Locomotive, false) => "lead-locomotive",
            (Lead::Wagons, false) => "lead-wagons",
            (Lead::Locomotive, true) => "lead-light-front",
            (Lead::Wagons, true) => "lead-light-rear",
        })
    }

    pub fn switch_position(&self, position: SwitchPosition) -> String {
        self.get(match position {
            SwitchPosition::Straight => "position-straight",
            SwitchPosition::Diverging => "position-diverging",
            SwitchPosition::SecondDiverging => "position-second-diverging",
            _ => UNWORDED,
        })
    }

    /// A series of the catalogue in this language's letters; any other locomotive as it was named. Its number follows.
    pub fn locomotive(&self, locomotive: &Locomotive) -> String {
        let mut named = Locomotive::default();
        named.name = self.series(&locomotive.name);
        named.with_number(locomotive.number.clone()).label()
    }

    pub(crate) fn series(&self, name: &str) -> String {
        self.find(&format!("series-{name}")).unwrap_or_else(|| name.to_owned())
    }

    pub fn wagon_type(&self, name: &str) -> String {
        self.find(&format!("wagon-type-{name}")).unwrap_or_else(|| name.to_owned())
    }

    /// "6 wagons · 558 t · 84 m".
    pub fn wagons(&self, wagons: &[Wagon]) -> String {
        let count = say!(self, "count-wagons", count = wagons.len());
        let mass = self.tonnes(wagons.iter().map(Wagon::mass_t).sum());
        format!("{count} · {mass} · {}", self.metres(Wagon::total_length_m(wagons)))
    }
}

/// An edge's own id is shown nowhere on the layout, and the nodes at the ends of its section are.
fn section_name(yard: &Yard, edge: EdgeId) -> String {
    let pieces = yard.section_of(edge).and_then(|section| section.0.first().zip(section.0.last()));
    pieces.map_or_else(
        || yard.edge(edge).id.clone(),
        |(first, last)| {
            let mut ends = [first.reversed(), *last].map(|piece| yard.node(yard.node_ahead(piece.direction())));
            ends.sort_by(|one, other| one.at.x.total_cmp(&other.at.x));
            format!("{}–{}", ends[0].id, ends[1].id)
        },
    )
}

/// What the translations select on.
pub(crate) fn node_word(kind: NodeKind) -> &'static str {
    match kind {
        NodeKind::BufferStop => "buffer",
        NodeKind::Boundary => "boundary",
        NodeKind::Joint => "joint",
        NodeKind::Crossing => "crossing",
        NodeKind::Turnout | NodeKind::ThreeWay | NodeKind::SingleSlip | NodeKind::DoubleSlip => "switch",
        _ => UNWORDED,
    }
}
