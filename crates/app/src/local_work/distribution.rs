//! How many wagons will be ready for a slot.

use egui::{Align2, Rect, Sense, Stroke, Ui, pos2, vec2};
use polureis_report::say;

use super::{Worked, lanes};
use crate::look::{self, Look};
use crate::widgets::named;

/// The counts at either end that are less likely than this are left out.
const LEAST_SHOWN: f64 = 5e-4;
const TEXT_HEIGHT: f32 = 16.0;
const TEXT_WIDTH: f32 = 24.0;
const WIDEST_BAR: f32 = 46.0;

pub(super) fn show(ui: &mut Ui, look: Look, worked: &Worked, slot: usize) {
    let (words, palette, ready) = (look.words, look.palette, &worked.forecast().slots[slot].ready);
    let title = say!(words, "local-ready-title", slot = &worked.day.slots[slot].id);
    ui.add(egui::Label::new(egui::RichText::new(title).font(look::bold(look::BODY))).truncate());
    let is_shown = |chance: &f64| *chance >= LEAST_SHOWN;
    let Some((first, last)) = ready.iter().position(is_shown).zip(ready.iter().rposition(is_shown)) else { return };
    let (first, last) = (first.saturating_sub(1), last + 1);
    let (id, area) = ui.allocate_space((ui.available_size() - vec2(20.0, 0.0)).max(vec2(40.0, 40.0)));
    let (floor, width) = (area.bottom() - TEXT_HEIGHT, (area.width() / (last - first + 1) as f32).min(WIDEST_BAR));
    let scale = (area.height() - 2.0 * TEXT_HEIGHT) / ready.iter().copied().fold(LEAST_SHOWN, f64::max) as f32;
    let (limit, labelled_each) =
        (lanes::limit(worked, slot).map(|most| most as usize), (TEXT_WIDTH / width).ceil() as usize);
    let (painter, font) = (ui.painter(), look::regular(look::SMALL));
    for count in first..=last {
        let (left, chance) = (area.left() + width * (count - first) as f32, ready.get(count).copied().unwrap_or(0.0));
        let column = Rect::from_x_y_ranges(left..=left + width, area.top()..=floor);
        let bar = column.with_min_y(floor - chance as f32 * scale).shrink2(vec2((width / 10.0).min(2.0), 0.0));
        painter.rect_filled(
            bar,
            1.0,
            if limit.is_some_and(|most| count > most) { palette.red } else { palette.accent },
        );
        if count % labelled_each == 0 {
            painter.text(column.center_bottom(), Align2::CENTER_TOP, count, font.clone(), palette.text);
        }
        if labelled_each == 1 && chance >= 0.005 {
            painter.text(
                bar.center_top(),
                Align2::CENTER_BOTTOM,
                words.number(100.0 * chance, 0),
                font.clone(),
                palette.weak,
            );
        }
        if limit == Some(count) {
            let line = [pos2(column.right(), floor), column.right_top()];
            painter.extend(egui::Shape::dashed_line(&line, Stroke::new(1.5, palette.red), 5.0, 3.0));
        }
        let tip = format!("{}: {}", say!(words, "count-wagons", count = count), words.chance(chance));
        named(ui.interact(column, id.with(count), Sense::hover()), &tip).on_hover_text(tip);
    }
    painter.hline(area.left()..=area.left() + width * (last - first + 1) as f32, floor, (1.0, palette.rule));
}
