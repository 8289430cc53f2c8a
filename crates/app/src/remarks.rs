//! The lists at the foot of the side pane: closures, faults, and what an import guessed.

use egui::{CollapsingHeader, Label, RichText, Sense, Ui};
use polureis_report::say;
use polureis_yard::{EdgeId, Fault, Object};

use crate::canvas::Places;
use crate::look;
use crate::pane_context::PaneContext;

const MOST_FAULTS_LISTED: usize = 100;

fn section(
    ui: &mut Ui,
    cx: &mut PaneContext,
    (key, count): (&str, usize),
    open: bool,
    body: impl FnOnce(&mut Ui, &mut PaneContext),
) {
    if count > 0 {
        let title = format!("{} · {count}", cx.look.words.get(key));
        let title = RichText::new(title).font(look::bold(look::SMALL + 0.5)).color(cx.look.palette.weak);
        CollapsingHeader::new(title).id_salt((key, open)).default_open(open).show_unindented(ui, |ui| body(ui, cx));
    }
}

pub(crate) fn closures(ui: &mut Ui, cx: &mut PaneContext) {
    let (look, derived) = (cx.look, cx.derived.clone());
    let (yard, conditions) = (derived.yard(), &derived.conditions);
    let mut places: std::collections::BTreeMap<String, Vec<EdgeId>> = Default::default();
    for &edge in &conditions.closed_edges {
        places.entry(look.words.place(yard, edge)).or_default().push(edge);
    }
    // Returns true if the place is to be opened.
    let row = |ui: &mut Ui, cx: &mut PaneContext, name: &str, places: Places| {
        let row = ui.horizontal(|ui| {
            let label = Label::new(RichText::new(look.words.heading(name)).color(look.palette.red));
            cx.link(&ui.add(label.sense(Sense::click())), || places);
            ui.link(look.words.get("remarks-reopen")).clicked()
        });
        row.inner
    };
    section(ui, cx, ("remarks-closed", places.len() + conditions.closed_nodes.len()), true, |ui, cx| {
        for (name, edges) in &places {
            if row(ui, cx, name, Places::of_edges(yard, edges.iter().copied())) {
                cx.change_situation(|editor| editor.set_edges_closed(edges, false));
            }
        }
        for &node in &conditions.closed_nodes {
            if row(ui, cx, &look.words.node(yard.node(node)), Places::of_nodes([node])) {
                cx.change_situation(|editor| editor.set_node_closed(node, false));
            }
        }
    });
}

/// Returns the fault that was clicked.
pub(crate) fn faults(ui: &mut Ui, cx: &mut PaneContext, open: bool) -> Option<Fault> {
    let mut clicked = None;
    let (look, derived) = (cx.look, cx.derived.clone());
    section(ui, cx, ("remarks-faults", derived.faults.len()), open, |ui, cx| {
        for fault in derived.faults.iter().take(MOST_FAULTS_LISTED) {
            let (sign, colour) = if fault.is_error() { ("✕", look.palette.red) } else { ("⚠", look.palette.amber) };
            let card = look.message(ui, colour, format!("{sign} {}", look.words.fault(derived.yard(), fault)));
            let card = card.interact(Sense::click());
            cx.link(&card, || Places::of_fault(&derived, fault));
            clicked = card.clicked().then(|| fault.clone()).or(clicked.take());
            let is_rolling_stock = matches!(fault.object, Object::StandingGroup(_) | Object::Train);
            if is_rolling_stock && ui.link(look.words.get("remarks-take-off")).clicked() {
                take_off(cx, &fault.object);
            }
        }
        if let Some(more @ 1..) = derived.faults.len().checked_sub(MOST_FAULTS_LISTED) {
            ui.label(look.small(say!(look.words, "remarks-more", count = more)));
        }
    });
    clicked
}

/// Takes vehicles off the yard that have no sound place on it.
fn take_off(cx: &mut PaneContext, object: &Object) {
    let shown = &cx.derived.document.situation.standing;
    let Object::StandingGroup(index) = *object else { return cx.change_situation(|editor| editor.remove_train()) };
    // What is shown may be a revision behind.
    let present = cx.history.document().situation.standing.iter().position(|group| Some(group) == shown.get(index));
    if let Some(group) = present {
        cx.change_situation(|editor| editor.remove_group(group));
    }
}

pub(crate) fn notes(ui: &mut Ui, cx: &mut PaneContext) {
    let own = cx.notices.notes.iter().filter(|(opening, _)| *opening == cx.history.opening());
    let notes: Vec<String> = own.flat_map(|(_, notes)| notes).map(|note| cx.look.words.note(note)).collect();
    section(ui, cx, ("remarks-guessed", notes.len()), true, |ui, cx| {
        for note in notes {
            ui.label(cx.look.small(note));
        }
    });
}
