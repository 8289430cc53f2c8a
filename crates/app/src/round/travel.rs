//! The table of travel times.

use egui::{Align2, Rect, ScrollArea, Ui, Vec2, vec2};
use polureis_dispatch::Round;
use polureis_report::say;

use super::{RoundDialog, part};
use crate::look::{self, Look};
use crate::widgets::named;

const NAMES_WIDTH: f32 = 150.0;
const CELL: Vec2 = vec2(48.0, 26.0);

impl RoundDialog {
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
            for to in 1..places.len() {
                let (place, font) = (cell(0, to).center(), look::bold(look::SMALL));
                ui.painter().text(place, Align2::CENTER_CENTER, format!("→ {to}"), font, look.palette.weak);
            }
            for (from, place) in places.iter().enumerate() {
                let name = cell(from + 1, 0).with_min_x(table.left());
                look.paint_line(ui, name, place.clone(), look::regular(look::BODY), look.palette.text);
                for to in (1..places.len()).filter(|&to| to != from) {
                    let rect = cell(from + 1, to);
                    // Cells just out of sight are there for the Tab key to reach.
                    if ui.clip_rect().expand2(CELL * 2.0).intersects(rect) || places.len() <= 16 {
                        let name = say!(words, "round-travel-cell", from = place, to = &places[to]);
                        part(ui, &name, rect, |ui| self.travel_cell(ui, look, round, [from, to], &name));
                    }
                }
            }
        });
    }

    fn travel_cell(&self, ui: &mut Ui, look: Look, round: &mut Round, [from, to]: [usize; 2], name: &str) {
        ui.spacing_mut().button_padding.x = 2.0;
        let mut minutes = round.travel_min[from][to];
        let field = look.number_field(&mut minutes, 0.0..=Round::MOST_MINUTES, 1);
        let response = named(ui.add_sized(ui.available_size(), field), name).on_hover_text(name);
        if response.gained_focus() {
            response.scroll_to_me(None);
        }
        if response.changed() {
            round.travel_min[from][to] = minutes;
            if !self.is_one_way {
                round.travel_min[to][from] = minutes;
            }
        }
    }
}
