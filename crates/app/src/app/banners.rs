//! Messages under the menus.

use std::time::Duration;

use egui::{Align, Color32, Frame, Label, Layout, Panel, Ui};
use polureis_report::say;

use super::App;
use crate::look::Look;

const CONFIRMATION: Duration = Duration::from_secs(6);

fn banner(ui: &mut Ui, look: Look, (id, colour): (&str, Color32), text: String, buttons: impl FnOnce(&mut Ui)) {
    let frame = Frame::new().fill(look.palette.tint(colour)).inner_margin(egui::vec2(16.0, 5.0));
    Panel::top(id).frame(frame).show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                buttons(ui);
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(text).wrap()));
            });
        });
    });
}

pub(crate) fn banners(ui: &mut Ui, look: Look, app: &mut App) {
    let (words, palette) = (look.words, look.palette);
    if let Some(text) = app.notices.error.as_ref().map(|wording| wording(words)) {
        banner(ui, look, ("error", palette.red), text, |ui| {
            if look.sign_button(ui, "✕", "app-dismiss").clicked() {
                app.notices.clear_error();
            }
            if let Some(path) = app.notices.damaged.clone()
                && ui.add(look.primary_button("rescue-button")).clicked()
            {
                app.files.rescue(ui.ctx(), path);
            }
        });
    }
    if let Some(text) = app.notices.warning.as_ref().map(|wording| wording(words)) {
        banner(ui, look, ("warning", palette.amber), text, |ui| {
            if look.sign_button(ui, "✕", "app-dismiss").clicked() {
                app.notices.warning = None;
            }
        });
    }
    app.notices.remark.take_if(|remark| remark.0 != app.history.document().plan.title);
    if let Some(text) = app.notices.remark.as_ref().map(|remark| remark.1(words)) {
        banner(ui, look, ("remark", palette.accent), text, |ui| {
            if look.sign_button(ui, "✕", "app-dismiss").clicked() {
                app.notices.remark = None;
            }
        });
    }
    if let Some((path, _)) = app.notices.written.as_ref().filter(|written| written.1.elapsed() < CONFIRMATION) {
        banner(
            ui,
            look,
            ("written", palette.green),
            say!(words, "app-written", path = path.display().to_string()),
            |_| (),
        );
        ui.ctx().request_repaint_after(CONFIRMATION / 4);
    }
    if app.deriver.has_failed_on(app.history.document()) {
        banner(ui, look, ("failure", palette.red), words.get("app-calculation-failed"), |_| ());
    }
    if let Some(trouble) = &app.files.recovery.trouble {
        let text = say!(words, "recovery-failed", error = words.file_error(trouble));
        banner(ui, look, ("unprotected", palette.amber), text, |_| ());
    }
    if let Some(path) = app.files.file_being_opened().or(app.underlay.new_file.as_deref()) {
        banner(
            ui,
            look,
            ("opening", palette.accent),
            say!(words, "app-opening", file = path.display().to_string()),
            |ui| {
                if ui.button(words.get("app-cancel")).clicked() {
                    app.files.cancel_opening();
                    app.underlay.cancel_adding();
                }
            },
        );
    } else if let Some(name) = app.files.recovery.leftovers.last().map(|leftover| leftover.name.clone()) {
        let name = if name.is_empty() { words.get("app-untitled") } else { name };
        banner(ui, look, ("leftover", palette.amber), say!(words, "recovery-offer", name = name), |ui| {
            if look.sign_button(ui, "✕", "recovery-later").clicked() {
                app.files.recovery.leftovers.clear();
            }
            if ui.button(words.get("recovery-discard")).clicked() {
                app.files.recovery.leftovers.pop().into_iter().for_each(|leftover| leftover.discard());
            }
            if ui.add(look.primary_button("recovery-restore")).clicked() {
                app.files.restore(ui.ctx());
            }
        });
    }
}
