//! The track register and the switch register, linked to the drawing.

use egui::{Event, Ui, ViewportCommand};
use polureis_editor::{Column, Cursor, Pasted, Register, Selection};
use polureis_report::say;
use polureis_yard::Yard;

use super::cells::{self};
use crate::canvas::Places;
use crate::look::Look;
use crate::order::natural_order;
use crate::pane_context::PaneContext;
use crate::table::{Cell, Table, highlight_next_row, row};

/// A row's cells are made only while it is in view.
struct Entry<'a> {
    name: &'a str,
    objects: Box<dyn Fn() -> Selection + 'a>,
    cell: Box<dyn Fn(Column) -> Cell + 'a>,
}

#[derive(Default)]
pub(super) struct Registers {
    /// The row and column that had the focus in the last frame.
    focus: Option<(usize, Column)>,
    /// The Paste button has asked for the clipboard.
    awaits_paste: bool,
    pasted: Option<Pasted>,
    /// The selection that the table has been scrolled to.
    followed: Selection,
}

fn entries(look: Look, yard: &Yard, register: Register) -> Vec<Entry<'_>> {
    let tracks = yard.tracks().iter().map(|track| Entry {
        name: &track.name,
        objects: Box::new(|| Selection::of_edges(track.edges.iter().map(|&edge| yard.edge(edge).id.clone()))),
        cell: Box::new(move |column| cells::of_track(look, yard, track, column)),
    });
    let switches = yard.nodes().filter(|&node| yard.node(node).kind.is_junction()).map(|node| Entry {
        name: &yard.node(node).id,
        objects: Box::new(move || Selection::of_nodes([yard.node(node).id.clone()])),
        cell: Box::new(move |column| cells::of_switch(look, yard, node, column)),
    });
    let mut entries: Vec<_> = if register == Register::Tracks { tracks.collect() } else { switches.collect() };
    entries.sort_by_key(|entry| natural_order(entry.name));
    entries
}

impl Registers {
    pub(super) fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext, register: Register, selection: &mut Selection) {
        let (look, derived) = (cx.look, cx.derived.clone());
        let (entries, columns) = (entries(look, derived.yard(), register), register.columns());
        self.take_paste(ui, cx, register, &entries);
        self.buttons(ui, look, register, &entries);
        let shares: &[f32] = if register == Register::Tracks {
            &[0.8, 2.2, 0.9, 0.9, 0.9, 1.15, 1.35, 1.4, 1.6, 1.0]
        } else {
            &[0.7, 0.8, 1.3, 1.6, 0.7, 2.0, 1.4]
        };
        let keys: Vec<&str> = columns.iter().map(|&column| cells::heading_key(column)).collect();
        let is_selected = |entry: &Entry, selection: &Selection| {
            let objects = (entry.objects)();
            !objects.nodes.is_disjoint(&selection.nodes) || !objects.edges.is_disjoint(&selection.edges)
        };
        let mut top_row = None;
        if std::mem::replace(&mut self.followed, selection.clone()) != *selection
            && let Some(index) = entries.iter().position(|entry| is_selected(entry, selection))
        {
            top_row = Some(index.saturating_sub(1));
        }
        self.focus = None;
        Table::new(look, shares, &keys).scrolled_to(top_row).show(ui, entries.len(), |ui, index| {
            let entry = &entries[index];
            if is_selected(entry, selection) {
                highlight_next_row(ui, look);
            }
            let mut is_taken_up = false;
            let response = ui.push_id((register, entry.name), |ui| {
                row(ui, shares, |ui, at| {
                    let name = format!("{} {}", look.words.get(keys[at]), entry.name);
                    let (field, typed) = (entry.cell)(columns[at]).show(ui, look, &name, false);
                    self.focus =
                        field.as_ref().filter(|field| field.has_focus()).map(|_| (index, columns[at])).or(self.focus);
                    is_taken_up |= field.is_some_and(|field| field.gained_focus());
                    typed.map(|text| cx.apply(|editor| editor.set_cell(register, entry.name, columns[at], &text)));
                })
            });
            if response.inner.contains_pointer() {
                cx.attention.next.places = Places::of_selection(derived.yard(), &(entry.objects)());
            }
            if is_taken_up || response.inner.clicked() {
                (*selection, self.followed) = ((entry.objects)(), (entry.objects)());
                cx.attention.glance = Some(Places::of_selection(derived.yard(), selection).bounds(&derived));
            }
        });
    }

    /// Several cells on the clipboard go to the table, and not into the field that has the focus.
    fn take_paste(&mut self, ui: &Ui, cx: &mut PaneContext, register: Register, entries: &[Entry]) {
        let is_for_table = self.awaits_paste || self.focus.is_some() || !cx.was_typing;
        let is_table = |text: &str| self.awaits_paste || text.trim_end().contains(['\t', '\n']);
        let text = ui.input_mut(|input| {
            let at = input
                .events
                .iter()
                .position(|event| matches!(event, Event::Paste(text) if is_for_table && is_table(text)))?;
            if let Event::Paste(text) = input.events.remove(at) { Some(text) } else { None }
        });
        let Some(text) = text else { return };
        self.awaits_paste = false;
        let below: Vec<String> =
            entries.iter().skip(self.focus.map_or(0, |focus| focus.0)).map(|entry| entry.name.to_owned()).collect();
        let cursor = self.focus.map(|(_, column)| Cursor { rows: &below, column });
        self.pasted = cx.apply(|editor| editor.paste_table(register, &text, cursor));
    }

    fn buttons(&mut self, ui: &mut Ui, look: Look, register: Register, entries: &[Entry]) {
        let words = look.words;
        ui.horizontal(|ui| {
            if ui.button(words.get("table-paste")).on_hover_text(words.get("table-paste-explained")).clicked() {
                self.awaits_paste = true;
                ui.ctx().send_viewport_cmd(ViewportCommand::RequestPaste);
            }
            if ui.button(words.get("table-copy")).clicked() {
                let columns = || register.columns().iter().copied();
                let headings = columns().map(|column| words.get(cells::heading_key(column))).collect();
                let rows =
                    entries.iter().map(|entry| columns().map(|column| (entry.cell)(column).into_text()).collect());
                ui.ctx().copy_text(polureis_report::spreadsheet_text(std::iter::once(headings).chain(rows), b'\t'));
            }
            let Some(pasted) = &self.pasted else {
                ui.add(egui::Label::new(look.small(words.get("table-grey-is-derived"))).truncate());
                return;
            };
            let refused = pasted.refused.iter().map(|(line, error)| {
                say!(words, "table-line-refused", line = line.to_string(), reason = words.edit_error(error))
            });
            let lines: Vec<String> =
                std::iter::once(say!(words, "table-pasted", rows = pasted.rows, refused = pasted.refused.len()))
                    .chain(refused)
                    .collect();
            let colour = if pasted.refused.is_empty() { look.palette.green } else { look.palette.amber };
            ui.add(egui::Label::new(look.small(lines.join(" ")).color(colour)).truncate());
        });
    }
}
