//! The yard's name, its scan and its scale.

use egui::Slider;
use polureis_editor::{EditError, Editor};
use polureis_yard::{OutOfRange, Scan};

use super::Editing;
use crate::command::{Command, EditCommand, Tool};
use crate::fields::{Form, Shown, number};
use crate::pane_context::PaneContext;
use crate::widgets::named;

fn change_scan(editor: &mut Editor, change: impl FnOnce(&mut Scan)) -> Result<(), EditError> {
    if let Some(scan) = &mut editor.layout_mut().scan {
        change(scan);
    }
    Ok(())
}

impl Editing {
    pub(super) fn sheet_form(&mut self, form: &mut Form, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        let (look, words, layout) = (cx.look, cx.look.words, cx.history.document().layout.clone());
        form.ui.heading(words.get("app-layout"));
        if let Some(name) = form.text("field-yard-name", Shown::text(&layout.name)) {
            cx.history.edit(|document| std::sync::Arc::make_mut(&mut document.layout).name = name.trim().to_owned());
        }
        form.ui.add_space(4.0);
        form.ui.label(look.caption("scan-title"));
        match &layout.scan {
            Some(scan) => scan_rows(form, cx, scan, commands),
            None => {
                form.ui.label(look.small(words.get("scan-none")));
                commands
                    .extend(form.ui.add(look.primary_button("command-add-scan")).clicked().then_some(Command::AddScan));
            }
        }
        form.ui.add_space(4.0);
        form.ui.label(look.caption("tool-scale"));
        if layout.scale_m.is_none() {
            form.ui.label(look.small(words.get("scale-none")));
        }
        // People know a scan by its pixels; the drawing's own unit means nothing to them.
        let unit = layout.scan.as_ref().map_or(1.0, |scan| scan.units_per_pixel);
        let keys = if layout.scan.is_some() {
            ["scale-pixel-along", "scale-pixel-across"]
        } else {
            ["scale-unit-along", "scale-unit-across"]
        };
        for (axis, key) in keys.into_iter().enumerate().filter(|_| layout.scale_m.is_some()) {
            let mut scale_m = layout.scale_m.unwrap_or([1.0; 2]);
            if let Some(text) = form.text(key, Shown::number(look, Some(scale_m[axis] * unit))) {
                cx.apply(|editor| {
                    scale_m[axis] = number(&text)? / unit;
                    editor.set_scale(scale_m)
                });
            }
        }
        commands.extend(form.button("scale-by-two-points").then_some(Command::Edit(EditCommand::Use(Tool::Scale))));
    }
}

fn scan_rows(form: &mut Form, cx: &mut PaneContext, scan: &Scan, commands: &mut Vec<Command>) {
    let (look, words, picture) = (cx.look, cx.look.words, cx.underlay.picture.clone());
    let size =
        picture.as_ref().map(|picture| picture.sheet.size()).map(|[width, height]| format!(" · {width} × {height}"));
    form.ui.add(egui::Label::new(look.small(format!("{}{}", scan.file_name, size.unwrap_or_default()))).truncate());
    let pages = picture.map_or(scan.page + 1, |picture| picture.pages);
    if pages > 1 {
        let choices: Vec<_> = (0..pages).map(|page| (page, format!("{} / {pages}", page + 1))).collect();
        if let Some(page) = form.choice("scan-page", Some(scan.page), &choices) {
            cx.apply(|editor| change_scan(editor, |scan| scan.page = page));
        }
    }
    let mut opacity = scan.opacity;
    let slider = form.row("scan-opacity", |ui, name| {
        ui.spacing_mut().slider_width = ui.available_width();
        named(
            ui.add(Slider::new(&mut opacity, 0.05..=1.0).clamping(egui::SliderClamping::Edits).show_value(false)),
            name,
        )
    });
    if slider.changed() {
        cx.apply_to(&cx.history.document().clone(), Some(slider.id), |editor| {
            change_scan(editor, |scan| scan.opacity = opacity)
        });
    }
    if let Some(hidden) = form.tick("scan-hide", Some(scan.hidden)) {
        cx.apply(|editor| change_scan(editor, |scan| scan.hidden = hidden));
    }
    if let Some(text) = form.text("scan-turn", Shown::number(look, Some(scan.turn_deg))) {
        cx.apply(|editor| editor.turn_sheet(number(&text)? - scan.turn_deg));
    }
    form.ui.horizontal_wrapped(|ui| {
        let skew_deg = cx.underlay.ink.as_ref().map(|ink| ink.skew_deg() + (scan.turn_deg / 90.0).round() * 90.0);
        let straighten = ui.add_enabled(skew_deg.is_some(), egui::Button::new(words.get("scan-straighten")));
        if let Some(skew_deg) =
            skew_deg.filter(|_| straighten.on_disabled_hover_text(words.get("tool-needs-scan")).clicked())
        {
            cx.apply(|editor| editor.turn_sheet((skew_deg * 100.0).round() / 100.0 - scan.turn_deg));
        }
        if look.sign_button(ui, "↺", "scan-quarter-turn").clicked() {
            cx.apply(|editor| editor.turn_sheet(90.0));
        }
        commands.extend(ui.button(words.get("scan-replace")).clicked().then_some(Command::AddScan));
        if look.sign_button(ui, "✕", "scan-remove").clicked() {
            cx.history.edit(|document| std::sync::Arc::make_mut(&mut document.layout).scan = None);
        }
    });
    egui::CollapsingHeader::new(look.small(words.get("scan-place"))).id_salt("place").show_unindented(form.ui, |ui| {
        placement_rows(&mut Form { ui, look }, cx, scan);
    });
}

/// Moves the sheet under a drawing that was made without it.
fn placement_rows(form: &mut Form, cx: &mut PaneContext, scan: &Scan) {
    type Figure = fn(&mut Scan) -> &mut f64;
    let rows: [(&str, f64, Figure); 3] = [
        ("scan-x", -1e8, |scan| &mut scan.centre.x),
        ("scan-y", -1e8, |scan| &mut scan.centre.y),
        ("scan-units-per-pixel", 1e-4, |scan| &mut scan.units_per_pixel),
    ];
    for (key, least, figure) in rows {
        let (look, mut value) = (form.look, *figure(&mut scan.clone()));
        let speed = if least < 0.0 { scan.units_per_pixel } else { value / 1000.0 };
        let field =
            form.row(key, |ui, name| named(ui.add(look.number_field(&mut value, least..=1e6, 4).speed(speed)), name));
        if field.changed() {
            cx.apply_to(&cx.history.document().clone(), Some(field.id), |editor| {
                OutOfRange::check("scan", value, least..=1e8)?;
                change_scan(editor, |scan| *figure(scan) = value)
            });
        }
    }
}
