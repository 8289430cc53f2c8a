//! The yard's settings, and the way of driving that its calculations assume.

use std::sync::Arc;

use egui::{ScrollArea, Ui};
use polureis_editor::EditError;
use polureis_files::Document;
use polureis_traction::Driving;
use polureis_yard::{Drive, Settings};

use crate::fields::{Form, Shown, number, optional_number};
use crate::pane_context::PaneContext;

const TWO_COLUMNS_WIDTH: f32 = 940.0;

fn settings(document: &mut Document) -> &mut Settings {
    &mut Arc::make_mut(&mut document.layout).settings
}

/// A value out of range is taken, and the list of faults then names it.
fn put<T>(cx: &mut PaneContext, value: Result<T, EditError>, set: impl FnOnce(&mut Document, T)) {
    match value {
        Ok(value) => cx.history.edit(|document| set(document, value)),
        Err(error) => cx.notices.error(move |words| words.edit_error(&error)),
    }
}

pub(super) fn show(ui: &mut Ui, cx: &mut PaneContext) {
    let look = cx.look;
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        if ui.available_width() < TWO_COLUMNS_WIDTH {
            yard_rows(&mut Form { ui, look }, cx);
            return driving_rows(&mut Form { ui, look }, cx);
        }
        ui.spacing_mut().item_spacing.x = 24.0;
        // A column would justify the lines of a wrapped caption.
        ui.columns_const(|[left, right]| {
            left.vertical(|ui| yard_rows(&mut Form { ui, look }, cx));
            right.vertical(|ui| driving_rows(&mut Form { ui, look }, cx));
        });
    });
}

fn yard_rows(form: &mut Form, cx: &mut PaneContext) {
    let (look, mut now) = (cx.look, cx.history.document().layout.settings.clone());
    type Figure = fn(&mut Settings) -> &mut f64;
    let rows: [(&str, Figure); 3] = [
        ("settings-speed", |settings| &mut settings.speed_limit_kmh),
        ("settings-margin", |settings| &mut settings.switch_margin_m),
        ("settings-gap", |settings| &mut settings.safety_gap_m),
    ];
    form.ui.spacing_mut().item_spacing.x = 8.0;
    form.ui.label(look.caption("settings-yard"));
    for (key, figure) in rows {
        if let Some(text) = form.text(key, Shown::number(look, Some(*figure(&mut now)))) {
            put(cx, number(&text), |document, value| *figure(settings(document)) = value);
        }
    }
    let drives = [Drive::Hand, Drive::Powered].map(|drive| (drive, look.words.drive(drive)));
    if let Some(drive) = form.choice("settings-drive", Some(now.default_drive), &drives) {
        cx.history.edit(|document| settings(document).default_drive = drive);
    }
    if let Some(is_ahead) = form.tick("settings-switchman", Some(now.switchman_ahead)) {
        cx.history.edit(|document| settings(document).switchman_ahead = is_ahead);
    }
}

fn driving_rows(form: &mut Form, cx: &mut PaneContext) {
    let (look, mut now) = (cx.look, cx.history.document().driving.clone());
    type Figure<T> = fn(&mut Driving) -> &mut T;
    let figures: [(&str, Figure<f64>); 3] = [
        ("settings-notch-step", |driving| &mut driving.notch_step_s),
        ("settings-brake-share", |driving| &mut driving.service_brake_share),
        ("settings-rotating-mass", |driving| &mut driving.rotating_mass_factor),
    ];
    let optional: [(&str, &str, Figure<Option<f64>>); 2] = [
        ("settings-brake-delay", "settings-by-formula", |driving| &mut driving.brake_delay_s),
        ("settings-deceleration", "settings-no-limit", |driving| &mut driving.max_deceleration_ms2),
    ];
    form.ui.spacing_mut().item_spacing.x = 8.0;
    form.ui.label(look.caption("settings-driving"));
    for (key, figure) in figures {
        if let Some(text) = form.text(key, Shown::number(look, Some(*figure(&mut now)))) {
            put(cx, number(&text), |document, value| *figure(&mut document.driving) = value);
        }
    }
    for (key, hint, figure) in optional {
        if let Some(text) = form.text(key, Shown::number(look, *figure(&mut now)).or(look.words.get(hint))) {
            put(cx, optional_number(&text), |document, value| *figure(&mut document.driving) = value);
        }
    }
}
