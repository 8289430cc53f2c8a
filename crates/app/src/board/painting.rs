//! Lays a row of the board out, and paints it.

use egui::{Align2, Color32, Rect, Shape, Stroke, StrokeKind, Ui, Vec2, pos2, vec2};

use super::rows::{BoardRow, Chip, Vehicle};
use crate::look::{self, Look};
use crate::widgets::text_width;

const CHIP: Vec2 = vec2(36.0, 18.0);
const CHIP_GAP: f32 = 2.0;
const CUT_GAP: f32 = 10.0;
const LINE_HEIGHT: f32 = 23.0;
const ROW_PADDING: f32 = 5.0;
const PURPOSE_WIDTH: f32 = 112.0;
const STATE_WIDTH: f32 = 180.0;
const FREE_WIDTH: f32 = 112.0;
/// In a narrower board the purposes and the states give their room to the wagons.
const FULL_WIDTH: f32 = 700.0;

/// The widths of the columns.
#[derive(Clone, Copy)]
pub(crate) struct Columns {
    name: f32,
    purpose: f32,
    chips: f32,
    state: f32,
}

impl Columns {
    pub(crate) fn new(width: f32, rows: &[BoardRow]) -> Self {
        let longest_name = rows.iter().map(|row| row.name.chars().count()).max().unwrap_or(0);
        let name = (9.0 * longest_name as f32 + 10.0).clamp(28.0, 110.0);
        let state = if width < FULL_WIDTH { 0.0 } else { STATE_WIDTH };
        let purpose =
            if width < FULL_WIDTH || rows.iter().all(|row| row.purpose.is_empty()) { 0.0 } else { PURPOSE_WIDTH };
        Self { name, purpose, state, chips: (width - name - purpose - state - FREE_WIDTH).max(3.0 * CHIP.x) }
    }

    pub(crate) fn heading_width(self) -> f32 {
        self.name + self.purpose
    }

    /// From the row's top left corner, and the row's height. A long train goes on in the next line.
    pub(crate) fn lay_out(self, ui: &Ui, row: &BoardRow) -> (Vec<Rect>, f32) {
        let mut at = Vec2::ZERO;
        let mut rects = Vec::new();
        for (index, chip) in row.chips.iter().enumerate() {
            let width = match chip.vehicle {
                Vehicle::Locomotive { .. } => text_width(ui, chip.text.clone(), look::regular(look::SMALL)) + 16.0,
                _ => CHIP.x,
            };
            if index > 0 {
                at.x += if row.chips[index - 1].cut == chip.cut { CHIP_GAP } else { CUT_GAP };
            }
            if at.x + width > self.chips && index > 0 {
                at = vec2(0.0, at.y + LINE_HEIGHT);
            }
            rects.push(Rect::from_min_size(pos2(self.heading_width(), ROW_PADDING) + at, vec2(width, CHIP.y)));
            at.x += width;
        }
        (rects, at.y + CHIP.y + 2.0 * ROW_PADDING)
    }

    pub(crate) fn paint_texts(self, ui: &Ui, look: Look, row: &BoardRow, rect: Rect) {
        let (palette, painter) = (look.palette, ui.painter());
        let line = |left: f32, width: f32| Rect::from_min_size(rect.min + vec2(left, ROW_PADDING), vec2(width, CHIP.y));
        let small = || look::regular(look::SMALL);
        let weak = if row.needs_attention { palette.amber } else { palette.weak };
        look.paint_line(ui, line(4.0, self.name - 6.0), row.name.clone(), look::bold(look::BODY - 0.5), palette.text);
        if self.purpose > 0.0 {
            look.paint_line(ui, line(self.name, self.purpose - 4.0), row.purpose.clone(), small(), palette.weak);
        }
        if self.state > 0.0 {
            let state = line(self.heading_width() + self.chips, self.state);
            painter.with_clip_rect(state.intersect(ui.clip_rect())).text(
                state.right_center(),
                Align2::RIGHT_CENTER,
                &row.state,
                small(),
                weak,
            );
        }
        painter.text(
            line(0.0, rect.width() - 10.0).right_center(),
            Align2::RIGHT_CENTER,
            &row.free,
            small(),
            palette.weak,
        );
        painter.hline(rect.x_range(), rect.bottom(), Stroke::new(1.0, palette.rule));
    }
}

/// A loaded wagon is filled and an empty one hollow, as on the layout.
pub(crate) fn paint_chip(ui: &Ui, look: Look, destinations: &[String], chip: &Chip, rect: Rect, is_chosen: bool) {
    let (palette, painter) = (look.palette, ui.painter());
    let (fill, outline, ink) = match &chip.vehicle {
        Vehicle::Locomotive { is_working: true, .. } => (palette.text, palette.text, palette.panel),
        Vehicle::Locomotive { .. } => (palette.weak, palette.weak, palette.panel),
        Vehicle::Expected(_) => (Color32::TRANSPARENT, Color32::TRANSPARENT, palette.accent),
        Vehicle::Wagon(wagon) => {
            let colour = palette.wagon_colour(destinations, wagon);
            if wagon.load_t > 0.0 { (colour, colour, palette.panel) } else { (palette.panel, colour, palette.text) }
        }
    };
    if is_chosen {
        painter.rect(rect.expand(1.0), 5.0, palette.panel, Stroke::new(2.0, palette.text), StrokeKind::Outside);
    }
    painter.rect(rect, 4.0, fill, Stroke::new(1.5, outline), StrokeKind::Inside);
    painter.text(rect.center(), Align2::CENTER_CENTER, &chip.text, look::regular(look::SMALL - 0.5), ink);
    if let Vehicle::Expected(_) = chip.vehicle {
        let corners = [rect.left_top(), rect.right_top(), rect.right_bottom(), rect.left_bottom(), rect.left_top()];
        painter.extend(Shape::dashed_line(&corners, Stroke::new(1.0, palette.accent), 3.0, 2.0));
    }
    let Some(wagon) = chip.wagon() else { return };
    if wagon.goal_track.is_some() {
        painter.hline(rect.x_range().shrink(3.0), rect.bottom() + 2.5, Stroke::new(2.0, palette.accent));
    }
    if wagon.is_hazardous() {
        look::paint_danger_sign(painter, palette, rect.right_top() + vec2(-2.0, 0.0), 5.0);
    }
}
