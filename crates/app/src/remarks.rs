//! The lists at the foot of the side pane: closures, faults, and what an import guessed.

use egui::{CollapsingHeader, Label, RichText, Sense, Ui};
use polureis_report::say;
use polureis_yard::{EdgeId, Fault, Object};

use crate::desk::{Desk, Places};
use crate::look;

const MOST_FAULTS_LISTED: usize = 100;

fn section(
    ui: &mut Ui,
    desk: &mut Desk,
    (key, count): (&str, usize),
    open: bool,
    body: impl FnOnce(&mut Ui, &mut Desk),
) {
    if count > 0 {
        let title = format!("{} · {count}", desk.look.words.get(key));
        let title = RichText::new(title).font(look::bold(look::SMALL + 0.5)).color(desk.look.palette.weak);
        CollapsingHeader::new(title).id_salt((key, open)).default_open(open).show_unindented(ui, |ui| body(ui, desk));
    }
}

pub(crate) fn closures(ui: &mut Ui, desk: &mut Desk) {
    let (look, outlook) = (desk.look, desk.outlook.clone());
    let (yard, conditions) = (outlook.yard(), &outlook.conditions);
    let mut places: std::collections::BTreeMap<String, Vec<EdgeId>> = Default::default();
    for &edge in &conditions.closed_edges {
        places.entry(look.words.place(yard, edge)).or_default().push(edge);
    }
    // Returns true if the place is to be opened.
    let row = |ui: &mut Ui, desk: &mut Desk, name: &str, places: Places| {
        let row = ui.horizontal(|ui| {
            let label = Label::new(RichText::new(look.words.heading(name)).color(look.palette.red));
            desk.link(&ui.add(label.sense(Sense::click())), || places);
            ui.link(look.words.get("remarks-reopen")).clicked()
        });
        row.inner
    };
    section(ui, desk, ("remarks-closed", places.len() + conditions.closed_nodes.len()), true, |ui, desk| {
        for (name, edges) in &places {
            if row(ui, desk, name, Places::of_edges(yard, edges.iter().copied())) {
                desk.set_edges_closed(edges, false);
            }
        }
        for &node in &conditions.closed_nodes {
            if row(ui, desk, &look.words.node(yard.node(node)), Places::of_nodes([node])) {
                desk.set_node_closed(node, false);
            }
        }
    });
}

/// Returns the fault that was clicked.
pub(crate) fn faults(ui: &mut Ui, desk: &mut Desk, open: bool) -> Option<Fault> {
    let mut clicked = None;
    let (look, outlook) = (desk.look, desk.outlook.clone());
    section(ui, desk, ("remarks-faults", outlook.faults.len()), open, |ui, desk| {
        for fault in outlook.faults.iter().take(MOST_FAULTS_LISTED) {
            let (sign, colour) = if fault.is_error() { ("✕", look.palette.red) } else { ("⚠", look.palette.amber) };
            let card = look.message(ui, colour, format!("{sign} {}", look.words.fault(outlook.yard(), fault)));
            let card = card.interact(Sense::click());
            desk.link(&card, || Places::of_fault(&outlook, fault));
            clicked = card.clicked().then(|| fault.clone()).or(clicked.take());
            let is_rolling_stock = matches!(fault.object, Object::StandingGroup(_) | Object::Train);
            if is_rolling_stock && ui.link(look.words.get("remarks-take-off")).clicked() {
                take_off(desk, &fault.object);
            }
        }
        if let Some(more @ 1..) = outlook.faults.len().checked_sub(MOST_FAULTS_LISTED) {
            ui.label(look.small(say!(look.words, "remarks-more", count = more)));
        }
    });
    clicked
}

/// Takes vehicles off the yard that have no sound place on it.
fn take_off(desk: &mut Desk, object: &Object) {
    let shown = desk.outlook.document.clone();
    desk.history.edit(|document| match *object {
        Object::StandingGroup(index) => {
            document.situation.standing.retain(|group| Some(group) != shown.situation.standing.get(index))
        }
        _ => document.plan.train = None,
    });
}

pub(crate) fn notes(ui: &mut Ui, desk: &mut Desk) {
    let own = desk.notices.notes.iter().filter(|(opening, _)| *opening == desk.history.opening());
    let notes: Vec<String> = own.flat_map(|(_, notes)| notes).map(|note| desk.look.words.note(note)).collect();
    section(ui, desk, ("remarks-guessed", notes.len()), true, |ui, desk| {
        for note in notes {
            ui.label(desk.look.small(note));
        }
    });
}
