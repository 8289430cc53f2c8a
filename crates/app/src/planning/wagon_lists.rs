//! Each track's wagons, and the search for one by its number.

use std::collections::BTreeMap;

use egui::{CollapsingHeader, Grid, Label, Popup, PopupCloseBehavior, RichText, Sense, TextEdit, Ui};
use polureis_files::WagonField;
use polureis_yard::Wagon;

use super::Planning;
use super::errand::Errand;
use crate::command::{Command, Import};
use crate::desk::{Desk, Places};
use crate::look;
use crate::widgets::named;
use crate::work::WagonRun;

const MOST_FOUND: usize = 12;

struct Run<'a> {
    run: WagonRun<'a>,
    /// The group of the starting situation that this still is, whose wagons can then be edited.
    stored: Option<usize>,
}

impl Planning {
    pub(super) fn wagon_lists(&mut self, ui: &mut Ui, desk: &mut Desk, commands: &mut Vec<Command>) {
        let (look, words, outlook) = (desk.look, desk.look.words, desk.outlook.clone());
        let now = self.progress(&outlook);
        let header = CollapsingHeader::new(look.caption("situation-wagons")).id_salt("wagons").default_open(true);
        header.show_unindented(ui, |ui| {
            let mut tracks: BTreeMap<(usize, String), Vec<Run>> = BTreeMap::new();
            for run in outlook.runs(now.map(|now| &**now)).filter(|run| !run.wagons.is_empty()) {
                let Some(first) = run.at.0.first() else { continue };
                let name = words.heading(&words.place(outlook.yard(), first.edge));
                let key = if run.is_train { (0, words.get("situation-in-train")) } else { (name.len(), name) };
                let stored = outlook.stored_group(run.at, run.wagons.iter().map(|wagon| wagon.1));
                tracks.entry(key).or_default().push(Run { run, stored });
            }
            let import = Command::Import(Import::Wagons);
            commands.extend(ui.link(import.label(words)).clicked().then_some(import));
            let field = TextEdit::singleline(&mut self.sought_number).hint_text(words.get("situation-find"));
            named(ui.add(field.desired_width(f32::INFINITY)), words.get("situation-find"));
            legend(ui, desk);
            let mut dragged = Vec::new();
            match self.sought_number.replace(char::is_whitespace, "").as_str() {
                "" => tracks.iter().for_each(|((_, name), runs)| track_list(ui, desk, name, runs, &mut dragged)),
                sought => found(ui, desk, &tracks, sought, &mut dragged),
            }
            if !dragged.is_empty() {
                self.errand = Some(Errand::dragged(dragged));
            }
        });
    }
}

fn legend(ui: &mut Ui, desk: &Desk) {
    if desk.outlook.destinations.is_empty() {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().interact_size.y = 14.0;
        for (index, destination) in desk.outlook.destinations.iter().enumerate().take(MOST_FOUND) {
            let text = RichText::new(format!("■ {destination}")).size(look::SMALL);
            ui.add(Label::new(text.color(desk.look.palette.destination(index))).extend());
        }
    });
}

fn track_list(ui: &mut Ui, desk: &mut Desk, name: &str, runs: &[Run], dragged: &mut Vec<usize>) {
    let all = runs.iter().flat_map(|run| &run.run.wagons);
    let wagons: Vec<Wagon> = all.clone().map(|wagon| wagon.1.clone()).collect();
    let title = RichText::new(format!("{name}: {}", desk.look.words.wagons(&wagons))).size(look::SMALL + 0.5);
    ui.add_space(-6.0);
    let list = CollapsingHeader::new(title).id_salt(name).show(ui, |ui| {
        for (group, run) in runs.iter().enumerate() {
            for index in 0..run.run.wagons.len() {
                dragged.extend(ui.push_id((group, index), |ui| wagon_row(ui, desk, "", run, index)).inner);
            }
        }
    });
    if list.header_response.interact(Sense::drag()).drag_started() {
        dragged.extend(all.map(|wagon| wagon.0));
    }
}

fn found(
    ui: &mut Ui,
    desk: &mut Desk,
    tracks: &BTreeMap<(usize, String), Vec<Run>>,
    sought: &str,
    dragged: &mut Vec<usize>,
) {
    let runs = tracks.iter().flat_map(|((_, name), runs)| runs.iter().map(move |run| (name, run)));
    let rows = runs.flat_map(|(name, run)| (0..run.run.wagons.len()).map(move |index| (name, run, index)));
    let is_sought = |wagon: &Wagon| wagon.number.as_ref().is_some_and(|number| number.contains(sought));
    let rows: Vec<_> = rows.filter(|&(_, run, index)| is_sought(run.run.wagons[index].1)).take(MOST_FOUND).collect();
    if rows.is_empty() {
        ui.label(desk.look.small(desk.look.words.get("situation-not-found")));
    }
    for (row, &(name, run, index)) in rows.iter().enumerate() {
        if rows.len() == 1 {
            desk.attention.next.places.stretches = vec![run.run.part(index..index + 1)];
        }
        dragged.extend(ui.push_id(row, |ui| wagon_row(ui, desk, &format!("{name}: "), run, index)).inner);
    }
}

/// Returns the wagon if a drag of it begins.
fn wagon_row(ui: &mut Ui, desk: &mut Desk, prefix: &str, Run { run, stored }: &Run, index: usize) -> Option<usize> {
    let (place, wagon) = run.wagons[index];
    let colour = desk.look.palette.wagon_colour(&desk.outlook.destinations, wagon);
    let text = RichText::new(format!("{prefix}{}", desk.look.words.wagon(wagon))).size(look::SMALL).color(colour);
    let response = ui.add(Label::new(text).truncate().sense(Sense::click_and_drag()));
    desk.link(&response, || Places { stretches: vec![run.part(index..index + 1)], nodes: Vec::new() });
    if let Some(group) = *stored {
        let popup = Popup::context_menu(&response).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        popup.show(|ui| wagon_form(ui, desk, group, index));
    }
    response.drag_started().then_some(place)
}

fn wagon_form(ui: &mut Ui, desk: &mut Desk, group: usize, index: usize) {
    let (words, document) = (desk.look.words, desk.history.document().clone());
    let Some(before) = document.situation.standing.get(group).and_then(|group| group.wagons.get(index)) else { return };
    let mut wagon = before.clone();
    Grid::new("wagon").num_columns(2).show(ui, |ui| {
        let texts = [
            (WagonField::Number, &mut wagon.number),
            (WagonField::Destination, &mut wagon.destination),
            (WagonField::Cargo, &mut wagon.cargo),
        ];
        for (field, value) in texts {
            let mut text = value.clone().unwrap_or_default();
            ui.label(words.wagon_field(field));
            if named(ui.add_sized([160.0, 22.0], TextEdit::singleline(&mut text)), words.wagon_field(field)).changed() {
                *value = Some(text).filter(|text| !text.is_empty());
            }
            ui.end_row();
        }
        ui.label(words.wagon_field(WagonField::Load));
        named(ui.add(desk.look.number_field(&mut wagon.load_t, 0.0..=500.0, 1)), words.wagon_field(WagonField::Load));
    });
    ui.checkbox(&mut wagon.dangerous, words.wagon_field(WagonField::Dangerous));
    ui.checkbox(&mut wagon.no_kick, words.wagon_field(WagonField::NoKick));
    if wagon != *before {
        let change = |document: &mut polureis_files::Document| document.situation.standing[group].wagons[index] = wagon;
        desk.history.edit_in_gesture(ui.scope_id(), change);
    }
}
