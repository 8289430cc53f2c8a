//! The rows that make up a train from the yard's own rolling stock and the catalogue's.

use egui::{ComboBox, Ui};
use polureis_files::Catalogue;
use polureis_yard::{Consist, Locomotive, Stock, Wagon, WagonId, WagonType, given_text};

use crate::fields::{Shown, text_box};
use crate::look::Look;
use crate::widgets::named;

const MOST_WAGONS_IN_A_ROW: f64 = 120.0;

fn loaded(kind: &WagonType) -> Wagon {
    kind.wagon(kind.capacity_t.floor())
}

fn usual_wagon() -> Option<Wagon> {
    Catalogue::standard().wagon_types().first().map(|entry| loaded(&entry.kind))
}

/// What is offered before the person has made up a train.
pub(crate) fn usual_train() -> Consist {
    let locomotive = Catalogue::standard().locomotive("TEM2").map(|entry| entry.locomotive.clone());
    Consist::new(locomotive.unwrap_or_default(), std::iter::repeat_n(usual_wagon(), 4).flatten().collect(), true)
}

pub(crate) fn consist_rows(ui: &mut Ui, look: Look, own: &Stock, consist: &mut Consist) {
    locomotive_row(ui, look, own, consist);
    wagon_rows(ui, look, own, &mut consist.wagons);
    consist.wagons_ahead = consist.sides().0.len();
    let (mass, length) = (look.words.tonnes(consist.mass_t()), look.words.metres(consist.length_m()));
    ui.label(look.small(polureis_report::say!(look.words, "train-totals", mass = mass, length = length)));
}

/// Edits so many like wagons: their type, their count and the load of each.
pub(crate) fn wagon_row(ui: &mut Ui, look: Look, own: &Stock, mut wagon: Wagon, count: usize) -> (Wagon, usize) {
    let (words, catalogue) = (look.words, Catalogue::standard());
    let kind = catalogue.wagon_types_with(own).find(|kind| Some(&kind.name) == wagon.kind.as_ref());
    let name = wagon.kind.as_deref().map_or_else(|| words.get("train-own-wagon"), |kind| words.wagon_type(kind));
    let mut count = count as f64;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        let types = |ui: &mut Ui| {
            for kind in catalogue.wagon_types_with(own) {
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

/// Returns something when the person has typed another, or emptied the field.
pub(crate) fn locomotive_number(ui: &mut Ui, look: Look, locomotive: &Locomotive) -> Option<Option<String>> {
    let shown = Shown::text(locomotive.number.clone().unwrap_or_default()).or("№");
    let (_, typed) = text_box(ui, &look.words.get("train-number"), shown, |field| field.desired_width(52.0));
    typed.as_deref().map(given_text)
}

fn locomotive_row(ui: &mut Ui, look: Look, own: &Stock, consist: &mut Consist) {
    let words = look.words;
    ui.horizontal_wrapped(|ui| {
        let list = ComboBox::from_id_salt("locomotive")
            .selected_text(words.locomotive(&consist.locomotive.with_number(None)))
            .width(84.0);
        let list = list.show_ui(ui, |ui| {
            for known in Catalogue::standard().locomotives_with(own) {
                if ui
                    .selectable_label(*known == consist.locomotive.with_number(None), words.locomotive(known))
                    .clicked()
                {
                    consist.locomotive = known.with_number(consist.locomotive.number.clone());
                }
            }
        });
        named(list.response, words.get("train-locomotive"));
        if let Some(number) = locomotive_number(ui, look, &consist.locomotive) {
            consist.locomotive.number = number;
        }
        ui.checkbox(&mut consist.air_brakes, words.get("train-air-brakes"));
    });
}

fn wagon_rows(ui: &mut Ui, look: Look, own: &Stock, wagons: &mut Vec<Wagon>) {
    let mut edited = Vec::new();
    let unnumbered = |wagon: &Wagon| wagon.number.is_none();
    for (row, alike) in
        wagons.chunk_by(|one, next| one.is_like(next) || !unnumbered(one) && !unnumbered(next)).enumerate()
    {
        // Wagons with numbers are real ones, which steps couple and uncouple.
        if !unnumbered(&alike[0]) {
            ui.label(look.words.wagons(alike));
            edited.extend_from_slice(alike);
            continue;
        }
        ui.push_id(row, |ui| {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                let (wagon, count) = wagon_row(ui, look, own, alike[0].clone(), alike.len());
                if !look.sign_button(ui, "✕", "train-remove-wagons").clicked() {
                    let ids = alike.iter().map(|wagon| wagon.id).chain(std::iter::repeat(WagonId::NONE));
                    for id in ids.take(count) {
                        edited.push_mut(wagon.clone()).id = id;
                    }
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
        let next = usual.into_iter().find(|wagon| edited.last().is_none_or(|last| !last.is_like(wagon)));
        edited.extend(next);
    }
    *wagons = edited;
}
