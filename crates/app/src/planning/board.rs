//! The track board: a row for each track, with its wagons as they stand now.

use std::sync::Arc;

use egui::{Align, Panel, PointerButton, Pos2, Rect, Response, ScrollArea, Sense, Ui, WidgetInfo, vec2};
use polureis_report::Language;
use polureis_yard::{Moment, TrackId, Wagon, WagonId};

use super::Planning;
use super::chosen::wagon_tip;
use super::errand::Wish;
use crate::board::{BoardRow, Chip, Columns, Vehicle, paint_chip, rows};
use crate::pane_context::PaneContext;
use crate::tip::Tip;
use crate::work::DerivedState;

/// A drag this near to the top or the bottom scrolls the board.
const SCROLLING_EDGE: f32 = 24.0;
const SCROLLING_STEP: f32 = 8.0;

#[derive(Default)]
pub(crate) struct Board {
    pub is_shown: bool,
    pub(super) hides_empty: bool,
    /// What the rows were worded for. They are worded once, as a city has thousands.
    source: Option<(Arc<DerivedState>, Language, Moment)>,
    rows: Arc<Vec<BoardRow>>,
    /// The row that was searched for, and whether it has yet to be scrolled to.
    sought: Option<(Option<TrackId>, bool)>,
}

/// What the pointer is on.
struct Pointed<'a> {
    row: &'a BoardRow,
    chip: Option<&'a Chip>,
    /// It is before the middle of the row's wagons.
    is_left: bool,
}

impl Board {
    pub(super) fn go_to(&mut self, track: Option<TrackId>) {
        self.sought = Some((track, true));
    }

    fn current_rows(&mut self, cx: &PaneContext) -> Arc<Vec<BoardRow>> {
        let (language, now) = (cx.look.words.language(), cx.history.now);
        if !self.source.as_ref().is_some_and(|it| Arc::ptr_eq(&it.0, cx.derived) && (it.1, it.2) == (language, now)) {
            self.rows = Arc::new(rows(cx.look.words, cx.derived, cx.history.now));
            self.source = Some((cx.derived.clone(), language, now));
        }
        self.rows.clone()
    }
}

impl Planning {
    pub(crate) fn track_board(&mut self, ui: &mut Ui, cx: &mut PaneContext) {
        self.let_go_on_escape(ui, cx);
        let rows = self.board.current_rows(cx);
        Panel::bottom("board foot").frame(egui::Frame::NONE).show_separator_line(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            ui.add_space(4.0);
            super::wagon_pane::legend(ui, cx);
            ui.label(cx.look.small(cx.look.words.get(if self.errand.is_some() {
                "hint-errand"
            } else {
                "board-hint"
            })));
        });
        let view = ui.available_rect_before_wrap();
        let pointer = ui
            .input(|input| input.pointer.latest_pos())
            .filter(|_| ui.rect_contains_pointer(view) || self.errand.is_some());
        let pointer = pointer.filter(|&pointer| view.contains(pointer));
        let area = ScrollArea::vertical().id_salt("board").auto_shrink(false);
        let pointed = area.show(ui, |ui| self.board_rows(ui, cx, &rows, pointer)).inner;
        let is_clicked = ui.input(|input| input.pointer.primary_clicked()) && pointer.is_some() && !cx.had_menu;
        if is_clicked {
            self.board.sought.take_if(|sought| !sought.1);
        }
        let tip = match &pointed {
            _ if self.errand.is_some() => self.carry_over_board(ui, cx, pointed.as_ref(), is_clicked),
            Some(Pointed { chip: Some(chip), .. }) => Some(match &chip.vehicle {
                Vehicle::Wagon(wagon) | Vehicle::Expected(wagon) => wagon_tip(cx, wagon.id),
                Vehicle::Locomotive { name, is_working } => Tip::new(
                    name.clone(),
                    cx.look.words.get(if *is_working { "board-working" } else { "board-standing" }),
                ),
            }),
            _ => None,
        };
        if let Some((tip, pointer)) = tip.zip(pointer) {
            tip.show(ui, cx, pointer);
        }
    }

    fn board_rows<'a>(
        &mut self,
        ui: &mut Ui,
        cx: &mut PaneContext,
        rows: &'a [BoardRow],
        pointer: Option<Pos2>,
    ) -> Option<Pointed<'a>> {
        let look = cx.look;
        let columns = Columns::new(ui.available_width(), rows);
        let mut pointed = None;
        ui.spacing_mut().item_spacing.y = 0.0;
        for (index, row) in rows.iter().enumerate() {
            let is_sought = self.board.sought.is_some_and(|sought| sought.0 == row.track);
            if self.board.hides_empty && row.chips.is_empty() && !is_sought {
                continue;
            }
            let (chips, height) = columns.lay_out(ui, row);
            let (_, rect) = ui.allocate_space(vec2(ui.available_width(), height));
            if is_sought && self.board.sought.replace((row.track, false)).is_some_and(|sought| sought.1) {
                ui.scroll_to_rect(rect, Some(Align::Center));
            }
            if !ui.is_rect_visible(rect) {
                continue;
            }
            let chips: Vec<Rect> = chips.iter().map(|chip| chip.translate(rect.min.to_vec2())).collect();
            let here = pointer.filter(|&pointer| rect.contains(pointer));
            if is_sought || here.is_some() && self.errand.as_ref().is_some_and(|errand| errand.anchor.is_none()) {
                ui.painter().rect_filled(rect, 0.0, look.palette.tint(look.palette.accent));
            }
            columns.paint_texts(ui, look, row, rect);
            let heading = ui.interact(
                rect.with_max_x(rect.left() + columns.heading_width()),
                ui.scope_id().with(("track", index)),
                Sense::click_and_drag(),
            );
            let name =
                row.track.map_or_else(|| row.purpose.clone(), |track| look.words.track(cx.derived.yard().track(track)));
            heading.widget_info(|| WidgetInfo::labeled(egui::Role::Button, true, &name));
            self.obey_heading(&heading, row);
            for (chip, &place) in row.chips.iter().zip(&chips) {
                let taken = self.errand.as_ref().map_or(&self.chosen[..], |errand| errand.wagons());
                paint_chip(
                    ui,
                    look,
                    &cx.derived.destinations,
                    chip,
                    place,
                    chip.wagon().is_some_and(|wagon| taken.contains(&wagon.id)),
                );
                let Some(wagon) = chip.wagon() else { continue };
                let response = ui.interact(place, ui.scope_id().with(("wagon", wagon.id)), Sense::click_and_drag());
                response.widget_info(|| WidgetInfo::labeled(egui::Role::Button, true, look.words.wagon_name(wagon)));
                self.obey_chip(&response, row, (wagon.id, chip.cut));
            }
            if let Some(here) = here {
                let chip = row.chips.iter().zip(&chips).find(|(_, place)| place.expand2(vec2(1.0, 2.0)).contains(here));
                let is_left = chips
                    .get(chips.len() / 2)
                    .is_some_and(|middle| here.x < middle.left() && here.y < middle.bottom() + 2.0);
                pointed = Some(Pointed { row, chip: chip.map(|chip| chip.0), is_left });
            }
        }
        if let Some(pointer) =
            pointer.filter(|_| self.errand.as_ref().is_some_and(|errand| errand.is_dragged && errand.anchor.is_none()))
        {
            scroll_at_the_edges(ui, pointer);
        }
        pointed
    }

    /// A track's name stands for all its wagons.
    fn obey_heading(&mut self, heading: &Response, row: &BoardRow) {
        let all = || row.wagons().map(|wagon| wagon.id).collect::<Vec<_>>();
        let Some(first) = row.wagons().next().filter(|_| self.errand.is_none()) else { return };
        if heading.clicked() {
            self.chosen = all();
        } else if heading.drag_started_by(PointerButton::Primary) {
            self.pick_up(first.id, all(), true);
        }
    }

    fn obey_chip(&mut self, chip: &Response, row: &BoardRow, (wagon, cut): (WagonId, usize)) {
        let modifiers = chip.ctx.input(|input| input.modifiers);
        if self.errand.is_some() {
            return;
        }
        if chip.clicked() {
            self.choose(wagon, &row.wagons().collect::<Vec<&Wagon>>(), modifiers);
        } else if chip.drag_started_by(PointerButton::Primary) {
            let group = row.chips.iter().filter(|chip| chip.cut == cut).filter_map(Chip::wagon);
            self.pick_up(wagon, group.map(|wagon| wagon.id).collect(), modifiers.shift);
        }
    }

    fn carry_over_board(
        &mut self,
        ui: &Ui,
        cx: &mut PaneContext,
        pointed: Option<&Pointed>,
        is_clicked: bool,
    ) -> Option<Tip> {
        let mut errand = self.errand.take()?;
        let mut target = pointed.and_then(|pointed| Some((pointed.row.track?, pointed.is_left)));
        match pointed {
            Some(pointed) if pointed.row.wagons().any(|wagon| Some(wagon.id) == errand.anchor) => {
                if let Some(last) = pointed.chip.and_then(Chip::wagon) {
                    errand.sweep(pointed.row.wagons(), last.id);
                }
                target = None;
            }
            Some(_) => errand.anchor = None,
            None => {}
        }
        // No locomotive can fetch a wagon that has no place, so it is simply put there.
        let is_unplaced = |id: &WagonId| {
            self.board.rows.iter().filter(|row| row.track.is_none()).flat_map(BoardRow::wagons).any(|it| it.id == *id)
        };
        if errand.anchor.is_none() && !errand.wagons().is_empty() && errand.wagons().iter().all(is_unplaced) {
            errand.wish = Wish::Place(errand.wagons().to_vec());
        }
        let tip =
            errand.tip(cx.look.words, target.map(|(track, _)| cx.look.words.track(cx.derived.yard().track(track))));
        self.deliver(ui.ctx(), cx, errand, target, is_clicked);
        Some(tip)
    }
}

fn scroll_at_the_edges(ui: &Ui, pointer: Pos2) {
    let view = ui.clip_rect();
    let up = f32::from(pointer.y < view.top() + SCROLLING_EDGE) - f32::from(pointer.y > view.bottom() - SCROLLING_EDGE);
    if up != 0.0 {
        ui.scroll_with_delta_animation(vec2(0.0, up * SCROLLING_STEP), egui::style::ScrollAnimation::none());
        ui.ctx().request_repaint();
    }
}
