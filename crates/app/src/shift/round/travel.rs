//! The table of travel times.

use egui::{Align2, Rect, ScrollArea, Ui, Vec2, pos2, vec2};
use polureis_dispatch::Round;
use polureis_report::say;

use super::{RoundView, part};
use crate::look::{self, Look};
use crate::widgets::named;

const NAMES_WIDTH: f32 = 150.0;
/// Up to this, even the cells out of sight are laid out, for the Tab key to reach. More would slow each frame.
const MOST_PLACES_ALL_LAID_OUT: usize = 16;
const CELL: Vec2 = vec2(48.0, 26.0);

impl RoundView {
    pub(super) fn travel(&mut self, ui: &mut Ui, look: Look, round: &mut Round) {
        let words = look.words;
        ui.horizontal(|ui| {
            ui.label(look.caption("round-travel"));
            let mut is_both_ways = !self.is_one_way;
            ui.checkbox(&mut is_both_ways, words.get("round-both-ways"));
            self.is_one_way = !is_both_ways;
        });
        let calls = round.calls.iter().enumerate().map(|(index, call)| format!("{}. {}", index + 1, call.name));
        let places: Vec<String> = [words.get("round-locomotive")].into_iter().chain(calls).collect();
        ScrollArea::both().id_salt("cells").auto_shrink(false).show(ui, |ui| {
            let count = places.len() as f32;
            let (_, table) = ui.allocate_space(vec2(NAMES_WIDTH + CELL.x * (count - 1.0), CELL.y * (count + 1.0)));
            // The locomotive does not come back, so its place has no column.
            let cell = |row: usize, to: usize| {
                let corner = table.min + vec2(NAMES_WIDTH + CELL.x * (to as f32 - 1.0), CELL.y * row as f32);
                Rect::from_min_size(corner, CELL).shrink(1.0)
            };
            for (from, place) in places.iter().enumerate() {
                for to in (1..places.len()).filter(|&to| to != from) {
                    let rect = cell(from + 1, to);

                    if ui.clip_rect().expand2(CELL * 2.0).intersects(rect) || places.len() <= MOST_PLACES_ALL_LAID_OUT {
                        let name = say!(words, "round-travel-cell", from = place, to = &places[to]);
                        part(ui, &name, rect, |ui| self.travel_cell(ui, look, round, [from, to], &name));
                    }
                }
            }
            // The headings stay in view while the cells scroll under them.
            let (view, fill) = (ui.clip_rect(), look.palette.panel);
            let corner = table.min.max(view.min);
            let first_cell = corner + vec2(NAMES_WIDTH, CELL.y);
            ui.painter().rect_filled(view.with_max_x(first_cell.x), 0.0, fill);
            for (from, place) in places.iter().enumerate() {
                let name = cell(from + 1, 0).with_min_x(corner.x).with_max_x(first_cell.x);
                look.paint_line(ui, name, place.clone(), look::regular(look::BODY), look.palette.text);
            }
            ui.painter().rect_filled(view.with_max_y(first_cell.y), 0.0, fill);
            for to in (1..places.len()).filter(|&to| cell(0, to).center().x > first_cell.x) {
                let (place, font) = (pos2(cell(0, to).center().x, corner.y + CELL.y / 2.0), look::bold(look::SMALL));
                ui.painter().text(place, Align2::CENTER_CENTER, format!("→ {to}"), font, look.palette.weak);
            }
        });
    }

    fn travel_cell(&self, ui: &mut Ui, look: Look, round: &mut Round, [from, to]: [usize; 2], name: &str) {
        ui.spacing_mut().button_padding.x = 2.0;
        let mut minutes = round.travel_min[from][to];
        let field = look.number_field(&mut minutes, 0.0..=Round::MOST_MINUTES, 1);
        let response = named(ui.add_sized(ui.available_size(), field), name).on_hover_text(name);
        if response.gained_focus() {
            ui.scroll_to_rect(
                Rect::from_min_max(response.rect.min - vec2(NAMES_WIDTH, CELL.y), response.rect.max),
                None,
            );
        }
        if response.changed() {
            round.travel_min[from][to] = minutes;
            if !self.is_one_way {
                round.travel_min[to][from] = minutes;
            }
        }
    }
}
