//! Makes up the train.

use egui::{CollapsingHeader, ComboBox, Ui};
use polureis_files::{Catalogue, WagonType};
use polureis_report::say;
use polureis_yard::{Consist, Wagon};

use super::Planning;
use crate::desk::Desk;
use crate::look::Look;
use crate::widgets::named;

const MOST_WAGONS_IN_A_ROW: f64 = 120.0;

fn loaded(kind: &WagonType) -> Wagon {
    kind.wagon(kind.capacity_t.floor())
}

pub(super) fn usual_wagon() -> Option<Wagon> {
    Catalogue::standard().wagon_types().first().map(loaded)
}

/// Edits so many like wagons: their type, their count and the load of each.
pub(super) fn wagon_row(ui: &mut Ui, look: Look, mut wagon: Wagon, count: usize) -> (Wagon, usize) {
    let (words, catalogue) = (look.words, Catalogue::standard());
    let kind = wagon.kind.as_deref().and_then(|kind| catalogue.wagon_type(kind));
    let name = wagon.kind.as_deref().map_or_else(|| words.get("train-own-wagon"), |kind| words.wagon_type(kind));
    let mut count = count as f64;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        let types = |ui: &mut Ui| {
            for kind in catalogue.wagon_types() {
                if ui.selectable_label(wagon.kind.as_ref() == Some(&kind.name), words.wagon_type(&kind.name)).clicked()
                {
                    wagon = if wagon.load_t > 0.0 { loaded(kind) } else { kind.wagon(0.0) };
                    ui.close_kind(egui::UiKind::Popup);
                }
            }
        };
        // A list that opens inside a menu must be a submenu, or it would close its parent.
        if egui::containers::menu::is_in_menu(ui) {
            ui.menu_button(name, types);
        } else {
            named(
                ComboBox::from_id_salt("type").selected_text(name).width(128.0).truncate().show_ui(ui, types).response,
                words.get("train-wagon-type"),
            );
        }
        let field = look.number_field(&mut count, 1.0..=MOST_WAGONS_IN_A_ROW, 0).speed(0.1).prefix("× ");
        named(ui.add(field), words.get("train-wagon-count")).on_hover_text(words.get("train-wagon-count"));
        let most_t = kind.map_or(500.0, |kind| kind.capacity_t);
        let field =
            look.number_field(&mut wagon.load_t, 0.0..=most_t, 1).speed(0.5).suffix(words.get("train-tonnes-of-load"));
        named(ui.add(field), words.get("train-wagon-load")).on_hover_text(words.get("train-wagon-load"));
    });
    (wagon, count.round() as usize)
}

impl Planning {
    pub(super) fn train_form(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let (look, words) = (desk.look, desk.look.words);
        let (before, is_placed) = (self.consist(desk), desk.history.document().plan.train.is_some());
        let mut consist = before.clone();
        CollapsingHeader::new(look.caption("train-title")).id_salt("train").default_open(true).show_unindented(
            ui,
            |ui| {
                locomotive_row(ui, look, &mut consist);
                wagon_rows(ui, look, &mut consist.wagons);
                let (mass, length) = (words.tonnes(consist.mass_t()), words.metres(consist.length_m()));
                ui.label(look.small(say!(words, "train-totals", mass = mass, length = length)));
                if is_placed {
                    ui.horizontal_wrapped(|ui| {
                        self.placing ^= ui
                            .add(egui::Button::new(words.get("train-put-elsewhere")).selected(self.placing))
                            .clicked();
                        if ui
                            .button(words.get("train-turn-round"))
                            .on_hover_text(words.get("train-turn-round-explained"))
                            .clicked()
                        {
                            desk.turn_train_round();
                        }
                    });
                } else {
                    look.message(ui, look.palette.accent, words.get("hint-place"));
                }
                caveats(ui, look, &consist);
            },
        );
        if !is_placed {
            self.draft = consist;
        } else if consist != before {
            desk.change_train(consist, ui.scope_id().with("train"));
        }
    }
}

fn locomotive_row(ui: &mut Ui, look: Look, consist: &mut Consist) {
    let words = look.words;
    ui.horizontal_wrapped(|ui| {
        let list =
            ComboBox::from_id_salt("locomotive").selected_text(words.locomotive(&consist.locomotive)).width(84.0);
        let list = list.show_ui(ui, |ui| {
            for entry in Catalogue::standard().locomotives() {
                if ui
                    .selectable_label(entry.locomotive == consist.locomotive, words.locomotive(&entry.locomotive))
                    .clicked()
                {
                    consist.locomotive = entry.locomotive.clone();
                }
            }
        });
        named(list.response, words.get("train-locomotive"));
        ui.checkbox(&mut consist.air_brakes, words.get("train-air-brakes"));
    });
}

fn wagon_rows(ui: &mut Ui, look: Look, wagons: &mut Vec<Wagon>) {
    let mut edited = Vec::new();
    for (row, alike) in wagons.chunk_by(|one, next| one == next).enumerate() {
        ui.push_id(row, |ui| {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                let (wagon, count) = wagon_row(ui, look, alike[0].clone(), alike.len());
                if !look.sign_button(ui, "✕", "train-remove-wagons").clicked() {
                    edited.extend(std::iter::repeat_n(wagon, count));
                }
            });
        });
    }
    if ui.link(look.words.get("train-add-wagons")).clicked() {
        // A wagon like the last would only join its row, so the new one differs by its load.
        let usual = usual_wagon().into_iter().flat_map(|wagon| {
            let mut empty = wagon.clone();
            empty.load_t = 0.0;
            [wagon, empty]
        });
        let next = usual.into_iter().find(|wagon| edited.last() != Some(wagon));
        edited.extend(next);
    }
    *wagons = edited;
}

/// Says which of the train's figures are modelled or unconfirmed.
fn caveats(ui: &mut Ui, look: Look, consist: &Consist) {
    let (words, catalogue) = (look.words, Catalogue::standard());
    let series = catalogue.locomotive(&consist.locomotive.name).filter(|entry| entry.locomotive == consist.locomotive);
    let series = series.map(|entry| (words.locomotive(&entry.locomotive), &entry.unconfirmed));
    let used = catalogue
        .wagon_types()
        .iter()
        .filter(|kind| consist.wagons.iter().any(|wagon| wagon.kind.as_ref() == Some(&kind.name)));
    let entries = series.into_iter().chain(used.map(|kind| (words.wagon_type(&kind.name), &kind.unconfirmed)));
    let unconfirmed = entries.filter(|(_, figures)| !figures.is_empty()).map(|(name, figures)| {
        let figures: Vec<String> = figures.iter().map(|figure| words.get(&format!("figure-{figure}"))).collect();
        say!(words, "train-unconfirmed", name = name, figures = figures.join(", "))
    });
    let modelled = consist.locomotive.modelled.then(|| words.get("caveat-modelled-curves"));
    ui.label(look.small(modelled.into_iter().chain(unconfirmed).collect::<Vec<_>>().join(" ")));
}
