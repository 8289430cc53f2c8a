//! The yard's own wagon types, above those of the catalogue.

use egui::Ui;
use polureis_files::Catalogue;
use polureis_report::say;
use polureis_yard::WagonType;

use crate::fields::{Shown, number};
use crate::pane_context::PaneContext;
use crate::table::{Cell, Table, row};

const SHARES: [f32; 6] = [2.5, 1.0, 1.0, 1.0, 1.6, 1.6];
const KEYS: [&str; 5] = ["field-name", "stock-axles", "field-length", "stock-tare", "stock-capacity"];

fn texts(cx: &PaneContext, kind: &WagonType) -> [String; 5] {
    let [length, tare, capacity] =
        [kind.length_m, kind.tare_t, kind.capacity_t].map(|value| cx.look.words.short_number(value, 2));
    [cx.look.words.wagon_type(&kind.name), kind.axles.to_string(), length, tare, capacity]
}

pub(super) fn show(ui: &mut Ui, cx: &mut PaneContext) {
    let (look, words, document) = (cx.look, cx.look.words, cx.history.document().clone());
    let own = &document.stock.wagon_types;
    ui.label(look.small(words.get("stock-wagons-explained")));
    let standard = Catalogue::standard().wagon_types();
    Table::new(look, &SHARES, &KEYS).show(ui, own.len() + standard.len(), |ui, index| {
        if let Some(kind) = own.get(index) {
            ui.push_id(index, |ui| row(ui, &SHARES, |ui, column| own_cell(ui, cx, (index, kind), column)));
        } else {
            let entry = &standard[index - own.len()];
            let (texts, mut copy) = (texts(cx, &entry.kind), None);
            let fields = ["name", "axles", "length_m", "tare_t", "capacity_t"];
            let cell = |ui: &mut Ui, column: usize| match texts.get(column) {
                Some(text) if entry.unconfirmed.iter().any(|field| field == fields[column]) => {
                    drop(Cell::Fixed(format!("{text} *")).show(ui, look, "", false))
                }
                Some(text) => drop(Cell::Fixed(text.clone()).show(ui, look, "", false)),
                None => copy = ui.link(words.get("stock-copy-type")).clicked().then(|| entry.kind.clone()),
            };
            ui.push_id(&entry.kind.name, |ui| row(ui, &SHARES, cell));
            if let Some(mut copy) = copy {
                let mut names =
                    (1..).map(|number: usize| say!(words, "stock-own-type", name = &texts[0], number = number));
                copy.name = names.find(|name| own.iter().all(|other| other.name != *name)).unwrap_or_default();
                cx.apply(|editor| editor.put_wagon_type(own.len(), copy));
            }
        }
    });
}

fn own_cell(ui: &mut Ui, cx: &mut PaneContext, (index, kind): (usize, &WagonType), column: usize) {
    let look = cx.look;
    let Some(text) = texts(cx, kind).get(column).cloned() else {
        if look.sign_button(ui, "✕", "stock-remove-type").clicked() {
            cx.history.edit(|document| document.stock.wagon_types.retain(|other| other != kind));
        }
        return;
    };
    let name = format!("{} {}", look.words.get(KEYS[column]), index + 1);
    let Some(text) = Cell::Text(Shown::text(text)).show(ui, look, &name, true).1 else { return };
    cx.apply(|editor| {
        let mut kind = kind.clone();
        match column {
            0 => kind.name = text.trim().to_owned(),
            1 => kind.axles = number(&text)?.round() as u32,
            2 => kind.length_m = number(&text)?,
            3 => kind.tare_t = number(&text)?,
            _ => kind.capacity_t = number(&text)?,
        }
        editor.put_wagon_type(index, kind)
    });
}
