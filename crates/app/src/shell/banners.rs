//! Messages under the menus. They keep their facts and not their words, so they follow a change of language.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use egui::{Align, Color32, Frame, Label, Layout, Panel, Ui};
use polureis_files::{FileError, Note};
use polureis_report::{Translator, say};
use polureis_scan::ScanError;

use crate::app::App;
use crate::look::Look;
use crate::work::ScanTrouble;

const CONFIRMATION: Duration = Duration::from_secs(6);

type Wording = Box<dyn Fn(&Translator) -> String>;

#[derive(Default)]
pub(crate) struct Notices {
    /// What has just gone wrong, until it is dismissed or something else does.
    error: Option<Wording>,
    /// What a command did that the person may not expect, until it is dismissed or the plan is another.
    remark: Option<(String, Wording)>,
    /// The last export, and when it was written.
    pub written: Option<(PathBuf, Instant)>,
    /// What was guessed in reading a file, with the history's opening that it is about.
    pub notes: Option<(usize, Vec<Note>)>,
}

impl Notices {
    pub(crate) fn error(&mut self, wording: impl Fn(&Translator) -> String + 'static) {
        self.error = Some(Box::new(wording));
    }

    pub(crate) fn remark_on_plan(&mut self, title: String, wording: impl Fn(&Translator) -> String + 'static) {
        self.remark = Some((title, Box::new(wording)));
    }

    pub(crate) fn file_error(&mut self, error: FileError) {
        self.error(move |words| words.file_error(&error));
    }

    pub(crate) fn scan_error(&mut self, trouble: ScanTrouble) {
        self.error(move |words| match &trouble {
            ScanTrouble::File(error) => words.file_error(error),
            ScanTrouble::Picture(file, Some(error)) => format!("{file}: {}", scan_error(words, error)),
            ScanTrouble::Picture(file, None) => format!("{file}: {}", words.get("app-file-failed")),
        });
    }

    pub(crate) fn clear_error(&mut self) {
        self.error = None;
    }
}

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

/// Worded here, so that the command line need not be built with the picture decoders.
fn scan_error(words: &Translator, error: &ScanError) -> String {
    match error {
        ScanError::UnknownFormat => words.get("file-not-a-picture"),
        ScanError::Damaged { detail } => words.with_detail("file-damaged", detail),
        ScanError::TooLarge { width, height, most_megapixels } => {
            say!(
                words,
                "file-picture-too-large",
                size = format!("{width} × {height}"),
                limit = most_megapixels.to_string()
            )
        }
        ScanError::NoSuchPage { page, pages } => say!(words, "file-no-such-page", page = page + 1, pages = *pages),
        ScanError::Locked => words.get("file-locked"),
        other => other.to_string(),
    }
}
