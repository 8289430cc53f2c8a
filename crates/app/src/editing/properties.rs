//! The properties of what is selected. With several objects, a field shows what they share and sets them all.

use polureis_editor::{Column, Editor, Register, Selection};
use polureis_report::say;
use polureis_yard::{Edge, EdgeId, Marker, MarkerKind, NodeId, NodeKind, OutOfRange, Track, Yard};

use super::Editing;
use super::context_menu::MARKER_KINDS;
use super::marker_figures::{FRONT_FIGURES, MarkerFigure, OPERATION_FIGURE};
use super::restrictions::{fixed_position_row, restriction_rows};
use super::tables::cells::{self};
use crate::fields::{Form, Shown, common, optional_number};
use crate::pane_context::PaneContext;
use crate::table::Cell;

const NODE_KINDS: [NodeKind; 8] = [
    NodeKind::BufferStop,
    NodeKind::Boundary,
    NodeKind::Joint,
    NodeKind::Turnout,
    NodeKind::ThreeWay,
    NodeKind::Crossing,
    NodeKind::SingleSlip,
    NodeKind::DoubleSlip,
];

impl Editing {
    pub(super) fn properties(&mut self, form: &mut Form, cx: &mut PaneContext) {
        let derived = cx.derived.clone();
        let yard = derived.yard();
        let edges: Vec<EdgeId> = self.selection.edges.iter().filter_map(|id| yard.find_edge(id)).collect();
        let mut nodes: Vec<NodeId> = self.selection.nodes.iter().filter_map(|id| yard.find_node(id)).collect();
        if nodes.len() + edges.len() > 1 && nodes.iter().any(|&node| yard.node(node).kind.is_junction()) {
            nodes.retain(|&node| yard.node(node).kind.is_junction());
        }
        let markers: Vec<&Marker> =
            self.selection.markers.iter().filter_map(|&index| yard.layout().markers.get(index)).collect();
        // The groups have fields of the same names, so each has a scope of its own.
        let look = form.look;
        if !edges.is_empty() {
            let mut tracks: Vec<&Track> =
                edges.iter().filter_map(|&edge| yard.track_of(edge)).map(|track| yard.track(track)).collect();
            tracks.sort_by_key(|track| track.id.index());
            tracks.dedup_by_key(|track| track.id);
            self.track_rows(form, cx, yard, &edges, &tracks);
            edge_rows(form, cx, yard, &edges);
            if !tracks.is_empty() {
                restriction_rows(form, cx, &tracks);
            }
        }
        if !nodes.is_empty() {
            form.ui.push_id("nodes", |ui| self.node_rows(&mut Form { ui, look }, cx, yard, &nodes));
        }
        if !markers.is_empty() {
            form.ui.push_id("markers", |ui| self.marker_rows(&mut Form { ui, look }, cx, &markers));
        }
    }

    fn track_rows(&mut self, form: &mut Form, cx: &mut PaneContext, yard: &Yard, edges: &[EdgeId], tracks: &[&Track]) {
        let (look, words) = (cx.look, cx.look.words);
        form.ui.heading(match tracks[..] {
            [] => words.get("field-connection"),
            [track] => words.heading(&words.track(track)),
            _ => say!(words, "field-tracks", count = tracks.len()),
        });
        let name = |&edge: &EdgeId| {
            yard.track_of(edge).map(|track| cells::track_name(yard, yard.track(track))).unwrap_or_default()
        };
        if let Some(text) =
            form.name("column-number", Shown::common(look, edges.iter().map(name)), &mut self.wants_name)
        {
            // A number is for all the track from one junction to the next.
            let sections =
                yard.sections().iter().filter(|section| section.0.iter().any(|piece| edges.contains(&piece.edge)));
            let same = |edge: &&Edge| edges.iter().any(|&chosen| yard.edge(chosen).track == edge.track);
            let ids: Vec<String> = sections
                .flat_map(|section| &section.0)
                .map(|piece| yard.edge(piece.edge))
                .filter(same)
                .map(|edge| edge.id.clone())
                .collect();
            cx.apply(|editor| editor.name_track(&ids, &text));
        }
        let names: Vec<&str> = tracks.iter().map(|track| track.name.as_str()).collect();
        for column in
            [Column::Purpose, Column::District, Column::UsefulLength].into_iter().filter(|_| !tracks.is_empty())
        {
            cell_row(
                form,
                cx,
                (Register::Tracks, &names),
                column,
                tracks.iter().map(|track| cells::of_track(look, yard, track, column)),
            );
        }
    }

    fn node_rows(&mut self, form: &mut Form, cx: &mut PaneContext, yard: &Yard, nodes: &[NodeId]) {
        let (look, words, first) = (cx.look, cx.look.words, yard.node(nodes[0]));
        let ids: Vec<&str> = nodes.iter().map(|&node| yard.node(node).id.as_str()).collect();
        form.ui.heading(if nodes.len() == 1 {
            words.heading(&words.node(first))
        } else {
            say!(words, "field-nodes", count = nodes.len())
        });
        if nodes.len() == 1
            && let Some(text) =
                form.name("column-number", Shown::name(&first.id, first.provisional), &mut self.wants_name)
            && cx.apply(|editor| editor.rename_node(&first.id, &text)).is_some()
            && self.selection.nodes.contains(&first.id)
        {
            self.selection = Selection::of_nodes([text.trim().to_owned()]);
        }
        let legs = common(nodes.iter().map(|&node| yard.node(node).a.len() + yard.node(node).b.len()));
        let kinds = NODE_KINDS.into_iter().filter(|kind| Some(kind.side_sizes().0 + kind.side_sizes().1) == legs);
        let kinds: Vec<_> = kinds.map(|kind| (kind, words.node_kind(kind))).collect();
        if kinds.len() > 1
            && let Some(kind) =
                form.choice("field-kind", common(nodes.iter().map(|&node| yard.node(node).kind)), &kinds)
            && let Some(new_ids) =
                cx.apply(|editor| ids.iter().map(|id| editor.set_kind(id, kind)).collect::<Result<Vec<_>, _>>())
        {
            self.selection.nodes = new_ids.into_iter().collect();
        }
        for &column in &Register::Switches.columns()[1..] {
            let cells: Vec<Cell> = nodes.iter().map(|&node| cells::of_switch(look, yard, node, column)).collect();
            if cells.iter().all(|cell| !matches!(cell, Cell::Fixed(_))) {
                cell_row(form, cx, (Register::Switches, &ids), column, cells);
            }
        }
        if let [node] = nodes {
            fixed_position_row(form, cx, first);
            self.shape_rows(form, cx, yard, *node);
        }
    }

    fn shape_rows(&mut self, form: &mut Form, cx: &mut PaneContext, yard: &Yard, id: NodeId) {
        let (words, node) = (cx.look.words, yard.node(id));
        if node.kind.is_junction() && node.a.len() == 1 {
            let leg = |edge: &String| Some((edge.clone(), cells::leg_name(words, yard, yard.leaving(id, edge)?)));
            let legs: Vec<_> = node.a.iter().chain(&node.b).filter_map(leg).collect();
            if let Some(toe) = form.choice("field-toe", node.a.first().cloned(), &legs) {
                cx.apply(|editor| editor.set_toe(&node.id, &toe));
            }
        }
        if let (NodeKind::SingleSlip, [from, _], [_, to]) = (node.kind, &node.a[..], &node.b[..]) {
            let [from, to] = [from, to]
                .map(|edge| yard.leaving(id, edge).map(|leg| cells::leg_name(words, yard, leg)).unwrap_or_default());
            form.ui.label(cx.look.small(say!(words, "field-slip-joins", from = from, to = to)));
            for (key, flips) in [("field-slip-confirm", false), ("field-slip-flip", true)] {
                if (flips || node.slip_side_unknown) && form.button(key) {
                    cx.apply(|editor| editor.confirm_slip(&node.id, flips));
                }
            }
        }
        if node.kind == NodeKind::Joint && form.button("edit-join") {
            cx.apply(|editor| editor.join(&node.id));
        }
        let is_faulty =
            cx.derived.faults.iter().any(|fault| fault.object == polureis_yard::Object::Node(node.id.clone()));
        if (node.kind.is_junction() || is_faulty)
            && form.button("field-infer")
            && let Some(id) = cx.apply(|editor| editor.infer_node(&node.id))
        {
            self.selection = Selection::of_nodes(id);
        }
    }

    fn marker_rows(&mut self, form: &mut Form, cx: &mut PaneContext, markers: &[&Marker]) {
        let (look, words, indices) = (cx.look, cx.look.words, self.selection.markers.clone());
        let change = |cx: &mut PaneContext, change: &dyn Fn(&mut Marker)| {
            cx.history.edit(|document| {
                let markers = std::sync::Arc::make_mut(&mut document.layout).markers.iter_mut().enumerate();
                markers.filter(|found| indices.contains(&found.0)).for_each(|found| change(found.1));
            });
        };
        let kind = common(markers.iter().map(|marker| marker.kind));
        form.ui
            .heading(kind.map_or_else(|| words.get("field-markers"), |kind| words.heading(&words.marker_kind(kind))));
        let names = Shown::common(look, markers.iter().map(|marker| Shown::text(&marker.name)));
        if let Some(name) = form.name("field-name", names, &mut self.wants_name) {
            change(cx, &|marker| name.trim().clone_into(&mut marker.name));
        }
        if let Some(kind) = form.choice("field-kind", kind, &MARKER_KINDS.map(|kind| (kind, words.marker_kind(kind)))) {
            change(cx, &|marker| marker.kind = kind);
        }
        let of_front = FRONT_FIGURES.into_iter().filter(|_| kind == Some(MarkerKind::CargoFront));
        let of_operation = kind.is_some_and(MarkerKind::has_operation).then_some(OPERATION_FIGURE);
        for MarkerFigure { key, field, range, get, set } in of_front.chain(of_operation) {
            let each = markers.iter().map(|marker| Shown::number(look, get(marker)));
            let Some(text) = form.text(key, Shown::common(look, each)) else { continue };
            let checked = |figure| Ok(OutOfRange::check_given(field, figure, range).map(|()| figure)?);
            if let Some(figure) = cx.apply(|_| optional_number(&text).and_then(checked)) {
                change(cx, &|marker| set(marker, figure));
            }
        }
        if matches!(kind, Some(MarkerKind::Signal | MarkerKind::StationLimit)) && form.button("field-turn-signal") {
            change(cx, &|marker| marker.forward = !marker.forward);
        }
    }
}

/// One column of a register, for several of its rows at once.
fn cell_row(
    form: &mut Form,
    cx: &mut PaneContext,
    (register, rows): (Register, &[&str]),
    column: Column,
    cells: impl IntoIterator<Item = Cell>,
) {
    let look = cx.look;
    if let Some(text) =
        form.row(cells::heading_key(column), |ui, name| Cell::common(look, cells).show(ui, look, name, true).1)
    {
        cx.apply(|editor| rows.iter().try_for_each(|row| editor.set_cell(register, row, column, &text)));
    }
}

fn edge_rows(form: &mut Form, cx: &mut PaneContext, yard: &Yard, edges: &[EdgeId]) {
    let (look, words) = (cx.look, cx.look.words);
    let each = || edges.iter().map(|&edge| yard.edge(edge));
    let ids: Vec<String> = each().map(|edge| edge.id.clone()).collect();
    form.ui.add_space(4.0);
    form.ui.label(look.caption(if edges.len() == 1 { "field-this-section" } else { "field-these-sections" }));
    if let Some(text) =
        form.text(if edges.len() == 1 { "field-length" } else { "field-total-length" }, cells::length(look, each()))
    {
        cx.apply(|editor| editor.set_total_length(&ids, optional_number(&text)?));
    }
    // People read a gradient from left to right, whichever way the edge was drawn.
    let sign = |edge: &Edge| {
        let [from, to] = [&edge.from, &edge.to].map(|node| yard.find_node(node).map(|node| yard.node(node).at.x));
        if from > to { -1.0 } else { 1.0 }
    };
    type Figure = fn(&mut Edge) -> &mut Option<f64>;
    let yard_limit = words.short_number(yard.settings().speed_limit_kmh, 1);
    let rows: [(&str, String, Figure); 3] = [
        ("field-gradient", words.get("field-level"), |edge| &mut edge.gradient_permille),
        ("field-radius", words.get("field-straight"), |edge| &mut edge.radius_m),
        ("field-speed", yard_limit, |edge| &mut edge.speed_limit_kmh),
    ];
    for (row, (key, hint, figure)) in rows.into_iter().enumerate() {
        let signed = |edge: &Edge, value: Option<f64>| {
            value.map(|value| if row == 0 { value * sign(edge) + 0.0 } else { value })
        };
        let shown = each().map(|edge| Shown::number(look, signed(edge, *figure(&mut edge.clone()))).or(&hint));
        if let Some(text) = form.text(key, Shown::common(look, shown)) {
            let set = |editor: &mut Editor, edge: &Edge| {
                let value = signed(edge, optional_number(&text)?);
                editor.edge_mut(&edge.id).map(|edge| *figure(edge) = value)
            };
            cx.apply(|editor| each().try_for_each(|edge| set(editor, edge)));
        }
    }
}
