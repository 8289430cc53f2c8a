//! The yard's table of norms.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{ComboBox, PopupCloseBehavior, ScrollArea, Ui};
use polureis_shunting::{Norm, Norms, Performer, Work};

use crate::look::Look;
use crate::pane_context::PaneContext;
use crate::table::{Table, row, text_cell};
use crate::widgets::named;

const SHARES: [f32; 8] = [0.7, 3.7, 0.8, 1.5, 2.1, 2.7, 2.2, 0.4];
const KEYS: [&str; 7] =
    ["column-code", "norms-name", "norms-fixed", "norms-each", "column-performer", "norms-source", "norms-successors"];
const PERFORMERS: [Performer; 5] =
    [Performer::Shunter, Performer::Driver, Performer::DutyOfficer, Performer::Switchman, Performer::Crew];

pub(super) fn show(ui: &mut Ui, cx: &mut PaneContext) {
    let (look, words, document) = (cx.look, cx.look.words, cx.history.document().clone());
    let mut norms = document.norms.clone();
    ui.horizontal(|ui| {
        ui.label(words.get("norms-conflicts"));
        let field = look.number_field(&mut norms.conflict_coefficient, 1.0..=5.0, 2).speed(0.005);
        named(ui.add(field), words.get("norms-conflicts"));
        ui.label(look.small(words.get("norms-units")));
    });
    let works: Vec<Work> = Work::all().collect();
    Table::new(look, &SHARES, &KEYS).show(ui, works.len(), |ui, index| {
        let work = works[index];
        let mut norm = norms.of(work).clone();
        ui.push_id(work.name(), |ui| row(ui, &SHARES, |ui, column| cell(ui, look, &norms, &mut norm, column)));
        norms.set(norm);
    });
    if norms != document.norms {
        cx.history.edit_in_gesture(ui.scope_id(), |document| document.norms = norms);
    }
}

fn cell(ui: &mut Ui, look: Look, norms: &Norms, norm: &mut Norm, column: usize) {
    let (words, work) = (look.words, norm.work);
    let name =
        KEYS.get(column).map(|key| format!("{}: {}", words.work(norms, work), words.get(key))).unwrap_or_default();
    let mut text = |value: &mut String, hint: String| {
        if let Some(typed) = text_cell(ui, look, &name, value.clone(), hint) {
            typed.trim().clone_into(value);
        }
    };
    match column {
        0 => text(&mut norm.code, String::new()),
        1 => text(&mut norm.name, words.work(norms, work)),
        2 | 3 if work.has_formula() => {
            let minutes = if column == 2 { &mut norm.fixed_min } else { &mut norm.each_min };
            named(ui.add(look.number_field(minutes, 0.0..=1440.0, 4).speed(0.002)), name);
        }
        4 => {
            let list = ComboBox::from_id_salt("performer").selected_text(words.performer(norm.performer));
            let list = list.width(ui.available_width()).truncate().show_ui(ui, |ui| {
                for performer in PERFORMERS {
                    ui.selectable_value(&mut norm.performer, performer, words.performer(performer));
                }
            });
            named(list.response, name);
        }
        5 => text(&mut norm.source, words.source(norms, work)),
        6 if !matches!(work, Work::Order | Work::Report | Work::Conflicts) => successors(ui, look, norms, norm),
        7 if *norm != Norm::default_for(work) && look.sign_button(ui, "↺", "norms-reset").clicked() => {
            *norm = Norm::default_for(work);
        }
        _ => {}
    }
}

fn successors(ui: &mut Ui, look: Look, norms: &Norms, norm: &mut Norm) {
    let codes: Vec<&str> = norm.successors.iter().map(|&work| norms.of(work).code.as_str()).collect();
    let title = if codes.is_empty() { look.words.get("norms-any") } else { codes.join(", ") };
    let config = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    MenuButton::new(title).config(config).ui(ui, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        ScrollArea::vertical().max_height(360.0).show(ui, |ui| {
            for work in Work::all().filter(|work| !matches!(work, Work::Order | Work::Report | Work::Conflicts)) {
                let mut is_permitted = norm.successors.contains(&work);
                let label = format!("{} {}", norms.of(work).code, look.words.work(norms, work));
                if ui.checkbox(&mut is_permitted, label).changed() {
                    norm.successors.retain(|&other| other != work);
                    norm.successors.extend(is_permitted.then_some(work));
                }
            }
        });
    });
}
