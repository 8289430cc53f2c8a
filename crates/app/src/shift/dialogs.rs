//! What the workspace's dialogs have in common.

use std::sync::Arc;

use egui::{Id, Modal, Ui};
use polureis_report::Translator;
use polureis_shift::Site;

use super::ShiftWorkspace;
use super::new_job::NewJob;
use super::trouble::TroubleForm;
use super::wishes::Wish;
use super::worked::Worked;
use crate::look::Look;
use crate::pane_context::PaneContext;

const WIDTH: f32 = 460.0;

pub(super) enum Dialog {
    Trouble(TroubleForm),
    NewJob(NewJob),
    Handover,
}

/// Each locomotive's name in the rows, and as people know it.
pub(super) fn engines(words: &Translator, site: &Site) -> Vec<(String, String)> {
    site.engines.iter().map(|engine| (engine.name.clone(), words.locomotive(engine.locomotive()))).collect()
}

pub(super) fn fronts(words: &Translator, site: &Site) -> Vec<(String, String)> {
    site.yard().fronts().iter().map(|front| (front.name.clone(), words.heading(&front.name))).collect()
}

pub(super) fn tracks(words: &Translator, site: &Site) -> Vec<(String, String)> {
    let tracks = crate::order::tracks_in_order(site.yard()).into_iter().filter(|track| !track.useful.is_empty());
    tracks.map(|track| (track.name.clone(), words.track(track))).collect()
}

/// The trains that have yet to come, by their rows.
pub(super) fn arrivals(site: &Site) -> Vec<(String, String)> {
    let due = site.trains.iter().filter(|train| train.kind == polureis_shift::TrainKind::Arrival && !train.is_done);
    due.map(|train| {
        (
            train.row.to_string(),
            format!("{} · {}", train.name, polureis_report::time_of_day(train.due_s.unwrap_or(0.0))),
        )
    })
    .collect()
}

/// The main button, which is enabled once there is a `wish`, and Cancel. Returns the wish if that button is clicked.
pub(super) fn buttons(ui: &mut Ui, look: Look, key: &str, wish: Option<Wish>) -> Option<Wish> {
    ui.add_space(4.0);
    let row = ui.horizontal(|ui| {
        let is_taken = ui.add_enabled(wish.is_some(), look.primary_button(key)).clicked();
        if ui.button(look.words.get("import-cancel")).clicked() || is_taken {
            ui.close();
        }
        wish.filter(|_| is_taken)
    });
    row.inner
}

impl ShiftWorkspace {
    pub(super) fn show_dialog(&mut self, ui: &Ui, cx: &mut PaneContext, worked: Option<&Arc<Worked>>) {
        let Some((mut dialog, worked)) = self.dialog.take().zip(worked) else { return };
        let modal = Modal::new(Id::unique("shift dialog")).show(ui.ctx(), |ui| {
            ui.set_width(WIDTH);
            match &mut dialog {
                Dialog::Trouble(form) => form.show(ui, cx, worked),
                Dialog::NewJob(form) => form.show(ui, cx, worked),
                Dialog::Handover => self.handover(ui, cx, worked),
            }
        });
        if !modal.should_close() {
            self.dialog = Some(dialog);
        }
        modal.inner.into_iter().for_each(|wish| self.wish(wish));
    }
}
