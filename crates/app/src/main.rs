//! The Polureis window.
#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

mod app;
mod board;
mod canvas;
mod clock_field;
mod command;
mod editing;
mod fields;
mod frames;
mod hump;
mod journal;
mod list_dialog;
mod local_work;
mod log_file;
mod look;
mod notices;
mod order;
mod overlay;
mod pane_context;
mod paper_view;
mod planning;
mod plots;
mod print_menu;
mod records;
mod remarks;
mod replay;
mod shell;
mod shift;
mod table;
mod task_tables;
#[cfg(test)]
mod tests;
mod timeline;
mod tip;
mod train_rows;
mod widgets;
mod work;
mod workspaces;

use std::io::Write;
use std::process::ExitCode;

use eframe::Renderer;
use polureis_report::{Language, Translator, say};

use crate::app::{App, Surroundings};

const APP_ID: &str = "polureis";

/// Tried in turn. A remote desktop often has no OpenGL, but Windows can draw Direct3D without a graphics card.
const RENDERERS: &[Renderer] = &[
    Renderer::Glow,
    #[cfg(any(windows, feature = "wgpu"))]
    Renderer::Wgpu,
];

fn run(renderer: Renderer) -> eframe::Result {
    let viewport = egui::ViewportBuilder::default()
        .with_app_id(APP_ID)
        .with_icon(look::icon())
        .with_inner_size([1366.0, 768.0])
        .with_min_inner_size([640.0, 360.0]);
    let surroundings = Surroundings {
        file_to_open: std::env::args_os().nth(1).map(Into::into),
        recovery_folder: eframe::storage_dir(APP_ID).map(|folder| folder.join("recovery")),
        system_dialogs: true,
        stopped_clock: None,
        shift_trials: None,
    };
    let create = |creation: &eframe::CreationContext| -> Result<Box<dyn eframe::App>, _> {
        let preferences = creation.storage.and_then(|storage| eframe::get_value(storage, eframe::APP_KEY));
        Ok(Box::new(App::new(&creation.egui_ctx, preferences.unwrap_or_default(), surroundings)))
    };
    eframe::run_native(APP_ID, eframe::NativeOptions { viewport, renderer, ..Default::default() }, Box::new(create))
}

/// The libraries may begin with a place in their own source, and end with a dump of their settings.
fn plain_cause(error: &str) -> &str {
    let error = error.split_once(".rs:").and_then(|place| place.1.split_once(": ")).map_or(error, |place| place.1);
    error.split_once('{').and_then(|dump| dump.0.rsplit_once(": ")).map_or(error, |dump| dump.0)
}

fn main() -> ExitCode {
    if let Some(folder) = eframe::storage_dir(APP_ID) {
        log_file::begin(&folder);
    }
    let mut errors = Vec::new();
    for &renderer in RENDERERS {
        match run(renderer) {
            Ok(()) => return ExitCode::SUCCESS,
            Err(error) => errors.push(plain_cause(&error.to_string()).to_owned()),
        }
    }
    let message = say!(Translator::of(Language::of_system()), "app-no-window", detail = errors.join("; "));
    log::error!("{message}");
    // With no window and no standard error, there is nobody to tell.
    let _ = writeln!(std::io::stderr(), "{message}");
    if cfg!(windows) {
        // There the program has no console to write to.
        rfd::MessageDialog::new()
            .set_level(rfd::MessageLevel::Error)
            .set_title("Polureis")
            .set_description(message)
            .show();
    }
    ExitCode::FAILURE
}
