//! A wagon list on its way in: as the whole yard, as a train that has arrived, or as wagons to put down.

use std::collections::BTreeSet;
use std::sync::Arc;

use egui::{ComboBox, Context, Event, ScrollArea, TextEdit, Ui};
use polureis_editor::{ListOutcome, YardList, edit_situation};
use polureis_files::{Document, FileError, WagonList, WagonTable};
use polureis_report::say;
use polureis_shunting::Change;

use super::Planning;
use crate::clock_field::PastTime;
use crate::list_dialog::ListDialog;
use crate::look::Look;
use crate::notices::Notices;
use crate::order::tracks_in_order;
use crate::pane_context::PaneContext;
use crate::widgets::named;
use crate::work::History;

/// What a list of the yard would do, or why it is refused.
struct Trial {
    document: Arc<Document>,
    list: YardList,
    outcome: Result<ListOutcome, String>,
}

#[derive(Default)]
struct Terms {
    source: String,
    time: PastTime,
    is_partial: bool,
    /// Where a train has arrived. With none, its wagons are put down by a click.
    track: String,
    train: String,
    trial: Option<Trial>,
}

pub(super) struct WagonImport {
    dialog: ListDialog,
    terms: Terms,
}

impl Planning {
    pub(crate) fn preview_wagons(
        &mut self,
        table: Result<WagonTable, FileError>,
        source: String,
        history: &History,
        notices: &mut Notices,
    ) {
        let dialog = match table {
            Ok(table) => ListDialog::new(table, &history.document().stock),
            Err(error) => return notices.file_error(error),
        };
        let mut terms = Terms { source, ..Terms::default() };
        if let Some(as_of) = dialog.table.as_of.filter(|&as_of| as_of <= history.now) {
            terms.time.text = as_of.format("%d.%m.%Y %H:%M");
        }
        // A list of one track can hardly mean that all the others are empty.
        terms.is_partial = dialog.list.listed.windows(2).all(|pair| pair[0].track == pair[1].track);
        terms.train = dialog.list.wagons.first().and_then(|first| first.train.clone()).unwrap_or_default();
        self.import = Some(WagonImport { dialog, terms });
    }

    /// Wagons whose numbers were typed in.
    pub(super) fn preview_arrival(&mut self, cx: &mut PaneContext, numbers: &str) {
        self.preview_wagons(WagonTable::from_text(numbers), String::new(), cx.history, cx.notices);
        let track =
            cx.history.document().day.as_ref().map(|day| day.arrival_track.clone()).filter(|track| !track.is_empty());
        let first = || tracks_in_order(cx.derived.yard()).first().map(|track| track.name.clone());
        if let Some(import) = &mut self.import {
            import.terms.track = track.or_else(first).unwrap_or_default();
        }
    }

    pub(super) fn import_dialog(&mut self, context: &Context, cx: &mut PaneContext) {
        let (look, document) = (cx.look, cx.history.document().clone());
        let pasted = |event: &Event| if let Event::Paste(text) = event { Some(text.clone()) } else { None };
        if let Some(text) = context.input(|input| input.events.iter().find_map(pasted)).filter(|_| !cx.was_typing) {
            self.preview_wagons(WagonTable::from_text(&text), String::new(), cx.history, cx.notices);
        }
        let Some(WagonImport { mut dialog, mut terms }) = self.import.take() else { return };
        let is_of_yard = dialog.table.has_tracks();
        let answer = dialog.show(context, look, &document.stock, |ui, list| {
            ui.separator();
            if is_of_yard { terms.of_yard(ui, cx, list) } else { terms.of_train(ui, cx, list) }
        });
        match answer {
            None => self.import = Some(WagonImport { dialog, terms }),
            Some(false) => {}
            Some(true) if is_of_yard => self.take_list(cx, terms),
            Some(true) if terms.track.is_empty() => {
                (self.wagons_in_hand, self.board.is_shown) = (Some(dialog.list.wagons), false)
            }
            Some(true) => {
                let Ok(at) = terms.time.read(look, cx.history.now) else { return };
                let misplaced = cx
                    .edit_situation(|editor| editor.report_arrival(dialog.list.wagons, &terms.track, &terms.train, at));
                if let Some(Some(misplaced)) = misplaced {
                    cx.notices.warn(move |words| words.misplaced(&misplaced));
                }
            }
        }
    }

    fn take_list(&mut self, cx: &mut PaneContext, terms: Terms) {
        let Some(trial) = terms.trial else { return };
        if cx.edit_situation(|editor| editor.take_list(&trial.list)).is_none() {
            return;
        }
        // The plan that is there was made for other wagons, so a drag should not build on it.
        (self.board.is_shown, self.steps_done) =
            (true, Some(0).filter(|_| !cx.history.document().plan.steps.is_empty()));
    }
}

impl Terms {
    fn of_yard(&mut self, ui: &mut Ui, cx: &PaneContext, list: &WagonList) -> (&'static str, bool) {
        const KEY: &str = "import-take-yard";
        let (look, words, history) = (cx.look, cx.look.words, &cx.history);
        ui.horizontal(|ui| {
            ui.label(words.get("import-as-of"));
            self.time.show(ui, look, "import-as-of", history.now);
            ui.add_space(12.0);
            ui.checkbox(&mut self.is_partial, words.get("import-partial"));
        });
        let named: BTreeSet<&str> = list.wagons.iter().filter_map(|wagon| wagon.destination.as_deref()).collect();
        let outside: Vec<&str> =
            named.into_iter().filter(|name| cx.derived.yard().track_called(name).is_none()).collect();
        if !outside.is_empty() {
            let text = look.small(say!(words, "import-outside", names = outside.join(", ")));
            ui.add(egui::Label::new(text.color(look.palette.amber)).truncate());
        }
        let mut list = match self.time.read(look, history.now) {
            Ok(at) => YardList::new(list.listed.clone(), at),
            Err(reason) => {
                look.message(ui, look.palette.red, reason);
                return (KEY, false);
            }
        };
        (list.source, list.is_partial) = (self.source.clone(), self.is_partial);
        self.trial.take_if(|trial| trial.list != list || !Arc::ptr_eq(&trial.document, history.document()));
        let trial = self.trial.get_or_insert_with(|| {
            let edited =
                edit_situation(history.document(), &history.router(), history.now, |editor| editor.take_list(&list));
            let outcome = edited.map(|edited| edited.1).map_err(|error| words.situation_error(&error));
            Trial { document: history.document().clone(), list, outcome }
        });
        match &trial.outcome {
            Ok(outcome) => show_outcome(ui, look, outcome),
            Err(reason) => drop(look.message(ui, look.palette.red, reason)),
        }
        (KEY, trial.outcome.is_ok())
    }

    fn of_train(&mut self, ui: &mut Ui, cx: &PaneContext, list: &WagonList) -> (&'static str, bool) {
        let (look, words, history) = (cx.look, cx.look.words, &cx.history);
        ui.horizontal(|ui| {
            ui.label(words.get("import-arrived-on"));
            let name = |track: &str| if track.is_empty() { words.get("import-by-a-click") } else { track.to_owned() };
            let tracks = ComboBox::from_id_salt("track").selected_text(name(&self.track)).show_ui(ui, |ui| {
                ui.selectable_value(&mut self.track, String::new(), name(""));
                for track in tracks_in_order(cx.derived.yard()) {
                    ui.selectable_value(&mut self.track, track.name.clone(), words.track(track));
                }
            });
            named(tracks.response, words.get("import-arrived-on"));
            if !self.track.is_empty() {
                ui.label(words.get("list-field-train"));
                named(ui.add(TextEdit::singleline(&mut self.train).desired_width(70.0)), words.get("report-train"));
                self.time.show(ui, look, "journal-time", history.now);
                ui.label(look.small(words.get("import-from-the-left")));
            }
        });
        if self.track.is_empty() {
            return ("import-place", true);
        }
        let refusal = self.time.read(look, history.now).and_then(|at| {
            let arrive = |editor: &mut polureis_editor::SituationEditor| {
                editor.report_arrival(list.wagons.clone(), &self.track, &self.train, at)
            };
            edit_situation(history.document(), &history.router(), history.now, arrive)
                .map_err(|error| words.situation_error(&error))
        });
        match &refusal {
            Ok((_, Some(misplaced))) => drop(look.message(ui, look.palette.amber, words.misplaced(misplaced))),
            Ok(_) => {}
            Err(reason) => drop(look.message(ui, look.palette.red, reason)),
        }
        ("import-take-arrival", refusal.is_ok())
    }
}

fn show_outcome(ui: &mut Ui, look: Look, outcome: &ListOutcome) {
    let key_of = |change: &Change| match (&change.before, &change.after) {
        (None, _) => "import-came",
        (_, None) => "import-went",
        _ if change.changes_place() => "import-moved",
        _ => "import-changed",
    };
    ScrollArea::vertical().id_salt("misplaced").max_height(64.0).auto_shrink([false, true]).show(ui, |ui| {
        for misplaced in &outcome.misplaced {
            look.message(ui, look.palette.amber, look.words.misplaced(misplaced));
        }
    });
    let area = ScrollArea::vertical().id_salt("outcome").max_height(ui.ctx().content_rect().height() * 0.18);
    area.auto_shrink([false, true]).min_scrolled_height(120.0).show(ui, |ui| {
        ui.columns(4, |columns| {
            for (ui, key) in columns.iter_mut().zip(["import-moved", "import-came", "import-went", "import-changed"]) {
                let changes: Vec<&Change> = outcome.changes.iter().filter(|change| key_of(change) == key).collect();
                ui.spacing_mut().item_spacing.y = 2.0;
                ui.label(
                    egui::RichText::new(say!(look.words, key, count = changes.len()))
                        .font(crate::look::bold(crate::look::BODY)),
                );
                for (way, wagons) in look.words.ways(&changes) {
                    let line = format!("{way}   {wagons}");
                    ui.with_layout(egui::Layout::top_down(egui::Align::Min), |ui| ui.label(look.small(line)));
                }
            }
        });
    });
}
