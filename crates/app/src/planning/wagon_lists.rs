//! Each track's wagons, and the search for one by its number.

use std::collections::BTreeMap;
use std::sync::Arc;

use egui::{CollapsingHeader, Grid, Label, Popup, PopupCloseBehavior, RichText, Sense, TextEdit, Ui};
use polureis_files::WagonField;
use polureis_report::{Language, Translator};
use polureis_yard::Wagon;

use super::Planning;
use super::errand::Errand;
use crate::command::{Command, Import};
use crate::look;
use crate::pane_context::{PaneContext, Places};
use crate::widgets::named;
use crate::work::{DerivedState, WagonRun};

const MOST_FOUND: usize = 12;

/// In a list longer than this, rows out of view are not laid out.
const SHORT_LIST: usize = 30;

#[derive(Clone, Copy)]
struct Run<'a> {
    run: &'a WagonRun<'a>,
    /// The group of the starting situation that this still is, whose wagons can then be edited.
    stored: Option<usize>,
}

/// One track's wagons.
struct List {
    name: String,
    title: String,
    /// Each run's place in [`DerivedState::runs`], and its stored group.
    runs: Vec<(usize, Option<usize>)>,
}

/// They are worded once, as a city has hundreds.
#[derive(Default)]
pub(super) struct Lists {
    /// The derived state, the steps done and the language that they are for.
    source: Option<(Arc<DerivedState>, usize, Language)>,
    all: Vec<List>,
}

impl List {
    fn of_each_track(derived: &DerivedState, runs: &[WagonRun], words: &Translator) -> Vec<Self> {
        let mut tracks: BTreeMap<(usize, String), Vec<usize>> = BTreeMap::new();
        for (index, run) in runs.iter().enumerate().filter(|(_, run)| !run.wagons.is_empty()) {
            let Some(first) = run.at.0.first() else { continue };
            let name = words.heading(&words.place(derived.yard(), first.edge));
            let key = if run.is_train { (0, words.get("situation-in-train")) } else { (name.len(), name) };
            tracks.entry(key).or_default().push(index);
        }
        let wagons = |run: usize| runs[run].wagons.iter().map(|wagon| wagon.1);
        let list = |((_, name), own): ((usize, String), Vec<usize>)| {
            let all: Vec<Wagon> = own.iter().flat_map(|&run| wagons(run)).cloned().collect();
            let runs = own.into_iter().map(|run| (run, derived.stored_group(runs[run].at, wagons(run)))).collect();
            Self { title: format!("{name}: {}", words.wagons(&all)), name, runs }
        };
        tracks.into_iter().map(list).collect()
    }

    fn runs<'a>(&'a self, all: &'a [WagonRun]) -> impl Iterator<Item = Run<'a>> {
        self.runs.iter().map(|&(index, stored)| Run { run: &all[index], stored })
    }
}

impl Planning {
    pub(super) fn wagon_lists(&mut self, ui: &mut Ui, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        let (look, words, derived) = (cx.look, cx.look.words, cx.derived.clone());
        let (now, done) = (self.progress(&derived), self.insertion(&derived));
        let header = CollapsingHeader::new(look.caption("situation-wagons")).id_salt("wagons").default_open(true);
        header.show_unindented(ui, |ui| {
            let runs: Vec<WagonRun> = derived.runs(now.map(|now| &**now)).collect();
            let before = self.lists.source.replace((derived.clone(), done, words.language()));
            if !before.is_some_and(|before| {
                Arc::ptr_eq(&before.0, &derived) && (before.1, before.2) == (done, words.language())
            }) {
                self.lists.all = List::of_each_track(&derived, &runs, words);
            }
            let lists = &self.lists.all;
            let import = Command::Import(Import::Wagons);
            commands.extend(ui.link(import.label(words)).clicked().then_some(import));
            let field = TextEdit::singleline(&mut self.sought_number).hint_text(words.get("situation-find"));
            named(ui.add(field.desired_width(f32::INFINITY)), words.get("situation-find"));
            legend(ui, cx);
            let mut dragged = Vec::new();
            match self.sought_number.replace(char::is_whitespace, "").as_str() {
                "" => lists
                    .iter()
                    .for_each(|list| dragged.extend(track_list(ui, cx, list, &runs, lists.len() > SHORT_LIST))),
                sought => dragged.extend(found(ui, cx, lists, &runs, sought)),
            }
            if !dragged.is_empty() {
                self.errand = Some(Errand::dragged(dragged));
            }
        });
    }
}

fn legend(ui: &mut Ui, cx: &PaneContext) {
    if cx.derived.destinations.is_empty() {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().interact_size.y = 14.0;
        ui.label(cx.look.small(cx.look.words.get("situation-bound-for")));
        for (index, destination) in cx.derived.destinations.iter().enumerate().take(MOST_FOUND) {
            let text = RichText::new(format!("■ {destination}")).size(look::SMALL);
            ui.add(Label::new(text.color(cx.look.palette.destination(index))).extend());
        }
    });
}

/// Returns the wagons whose drag begins.
fn track_list(ui: &mut Ui, cx: &mut PaneContext, list: &List, runs: &[WagonRun], may_skip: bool) -> Vec<usize> {
    let (mut dragged, id) = (Vec::new(), ui.scope_id().with(("is open", &list.name)));
    ui.add_space(-6.0);
    let row = egui::Rect::from_min_size(ui.cursor().min, egui::vec2(1.0, ui.spacing().interact_size.y));
    if may_skip && !ui.is_rect_visible(row) && ui.data(|data| data.get_temp(id)) != Some(true) {
        ui.allocate_space(row.size());
        return dragged;
    }
    let shown =
        CollapsingHeader::new(RichText::new(&list.title).size(look::SMALL + 0.5)).id_salt(&list.name).show(ui, |ui| {
            for (group, run) in list.runs(runs).enumerate() {
                for index in 0..run.run.wagons.len() {
                    dragged.extend(ui.push_id((group, index), |ui| wagon_row(ui, cx, "", &run, index)).inner);
                }
            }
        });
    ui.data_mut(|data| data.insert_temp(id, shown.openness > 0.0));
    if shown.header_response.interact(Sense::drag()).drag_started() {
        dragged.extend(list.runs(runs).flat_map(|run| &run.run.wagons).map(|wagon| wagon.0));
    }
    dragged
}

/// Returns the wagon whose drag begins.
fn found(ui: &mut Ui, cx: &mut PaneContext, lists: &[List], runs: &[WagonRun], sought: &str) -> Option<usize> {
    let runs = lists.iter().flat_map(|list| list.runs(runs).map(|run| (&list.name, run)));
    let rows = runs.flat_map(|(name, run)| (0..run.run.wagons.len()).map(move |index| (name, run, index)));
    let is_sought = |wagon: &Wagon| wagon.number.as_ref().is_some_and(|number| number.contains(sought));
    let rows: Vec<_> = rows.filter(|&(_, run, index)| is_sought(run.run.wagons[index].1)).take(MOST_FOUND).collect();
    match rows[..] {
        [] => drop(ui.label(cx.look.small(cx.look.words.get("situation-not-found")))),
        [(_, run, index)] => cx.attention.next.places.stretches = vec![run.run.part(index..index + 1)],
        _ => {}
    }
    let rows = rows.iter().enumerate();
    rows.fold(None, |dragged, (row, (name, run, index))| {
        ui.push_id(row, |ui| wagon_row(ui, cx, &format!("{name}: "), run, *index)).inner.or(dragged)
    })
}

/// Returns the wagon if a drag of it begins.
fn wagon_row(
    ui: &mut Ui,
    cx: &mut PaneContext,
    prefix: &str,
    Run { run, stored }: &Run,
    index: usize,
) -> Option<usize> {
    let (place, wagon) = run.wagons[index];
    let colour = cx.look.palette.wagon_colour(&cx.derived.destinations, wagon);
    let text = RichText::new(format!("{prefix}{}", cx.look.words.wagon(wagon))).size(look::SMALL).color(colour);
    let response = ui.add(Label::new(text).truncate().sense(Sense::click_and_drag()));
    cx.link(&response, || Places { stretches: vec![run.part(index..index + 1)], nodes: Vec::new() });
    if let Some(group) = *stored {
        let popup = Popup::context_menu(&response).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        popup.show(|ui| wagon_form(ui, cx, group, index));
    }
    response.drag_started().then_some(place)
}

fn wagon_form(ui: &mut Ui, cx: &mut PaneContext, group: usize, index: usize) {
    let (words, document) = (cx.look.words, cx.history.document().clone());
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
        named(ui.add(cx.look.number_field(&mut wagon.load_t, 0.0..=500.0, 1)), words.wagon_field(WagonField::Load));
    });
    ui.checkbox(&mut wagon.dangerous, words.wagon_field(WagonField::Dangerous));
    ui.checkbox(&mut wagon.no_kick, words.wagon_field(WagonField::NoKick));
    if wagon != *before {
        let change = |document: &mut polureis_files::Document| document.situation.standing[group].wagons[index] = wagon;
        cx.history.edit_in_gesture(ui.scope_id(), change);
    }
}
