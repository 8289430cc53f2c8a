//! The cost of each order, and the chosen one on a timeline.

use egui::{Align2, Rect, Response, RichText, ScrollArea, Sense, Ui, vec2};
use polureis_dispatch::{Call, Ranking, Round, Schedule, Visit};
use polureis_report::{DAY_MIN, clock_time, say};

use super::RoundView;
use crate::look::{self, Look};
use crate::timeline::{Bar, Gesture, Lane, Mark, timeline};

const ROW_HEIGHT: f32 = 22.0;
/// Of the wagon-hours, the lateness, the cost and its excess over the best.
const FIGURE_WIDTHS: [f32; 4] = [98.0, 118.0, 66.0, 76.0];

/// The order that the timeline shows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Choice {
    Ranked(usize),
    Own,
}

impl Default for Choice {
    fn default() -> Self {
        Self::Ranked(0)
    }
}

fn row(ui: &mut Ui, look: Look, cells: [String; 5], is_chosen: Option<bool>) -> Response {
    let sense = if is_chosen.is_some() { Sense::click() } else { Sense::hover() };
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), sense);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, true, cells.join(" · ")));
    if is_chosen.is_some_and(|is_chosen| is_chosen || response.hovered() || response.has_focus()) {
        let fill = if is_chosen == Some(true) { ui.visuals().selection.bg_fill } else { look.palette.card };
        ui.painter().rect_filled(rect, 3.0, fill);
    }
    let (font, colour) = match is_chosen {
        Some(_) => (look::regular(look::BODY), look.palette.text),
        None => (look::bold(look::SMALL), look.palette.weak),
    };
    let ([name, figures @ ..], mut left): (_, Rect) = (cells, rect.shrink2(vec2(10.0, 0.0)));
    for (figure, width) in figures.into_iter().zip(FIGURE_WIDTHS).rev() {
        ui.painter().text(left.right_center(), Align2::RIGHT_CENTER, figure, font.clone(), colour);
        left.max.x -= width;
    }
    look.paint_line(ui, left, name, font, colour);
    response
}

fn lane(look: Look, call: &Call, visit: &Visit, horizon_min: f64) -> Lane {
    let (words, palette) = (look.words, look.palette);
    let bar = |from_min: f64, to_min: f64, colour, key| {
        let [from, to] = [from_min, to_min].map(clock_time);
        let minutes = words.short_number(to_min - from_min, 1);
        let tip =
            say!(words, "round-bar", name = &call.name, what = words.get(key), from = from, to = to, minutes = minutes);
        Bar { from_min, to_min, colour, tip, is_thin: true, ..Bar::default() }
    };
    let mut lane = Lane { name: format!("{}. {}", visit.call + 1, call.name), ..Lane::default() };
    let is_late = visit.late_min > 0.0;
    if is_late {
        lane.bars.push(bar(visit.end_min - visit.late_min, visit.end_min, palette.red, "round-bar-late"));
    }
    if visit.start_min > visit.set_out_min {
        lane.bars.push(bar(visit.set_out_min, visit.start_min, palette.weak, "round-bar-travel"));
    }
    let work =
        bar(visit.start_min, visit.end_min, if is_late { palette.red } else { palette.accent }, "round-bar-work");
    lane.bars.push(Bar { label: clock_time(visit.end_min % DAY_MIN), is_thin: false, is_draggable: true, ..work });
    lane.marks.extend(call.deadline_min.filter(|&at_min| at_min <= horizon_min).map(|at_min| {
        let tip = format!("{}: {}", words.get("round-deadline"), clock_time(at_min));
        Mark { at_min, colour: palette.amber, tip }
    }));
    lane
}

/// The order in which the middles of the bars lie, after one has been dragged.
fn order_after_drag(schedule: &Schedule, dragged: usize, by_min: f64) -> Vec<usize> {
    let middle_min =
        |visit: &Visit| visit.start_min.midpoint(visit.end_min) + if visit.call == dragged { by_min } else { 0.0 };
    let mut visits = schedule.visits.clone();
    visits.sort_by(|one, other| middle_min(one).total_cmp(&middle_min(other)));
    visits.iter().map(|visit| visit.call).collect()
}

impl Choice {
    pub(super) fn of(self, ranking: &Ranking) -> &Schedule {
        match self {
            Self::Ranked(place) => ranking.orders.get(place).or(ranking.orders.first()).unwrap_or(&ranking.as_listed),
            Self::Own => &ranking.as_listed,
        }
    }
}

impl RoundView {
    pub(super) fn orders(&mut self, ui: &mut Ui, look: Look) {
        let ranked = self.ranking.newest().cloned();
        let (words, Some((round, ranking))) = (look.words, ranked.as_deref()) else { return };
        let Some(ranking) = ranking else { return drop(look.message(ui, look.palette.red, words.get("round-failed"))) };
        if matches!(self.choice, Choice::Ranked(place) if place >= ranking.orders.len()) {
            self.choice = Choice::default();
        }
        look.message(
            ui,
            if ranking.proved_best { look.palette.green } else { look.palette.amber },
            words.ranking_proof(ranking),
        );
        ui.spacing_mut().item_spacing.y = 0.0;
        let [order, wagon_hours, late, cost] = words.schedule_headings();
        row(ui, look, [order, wagon_hours, late, cost, words.get("round-excess")], None)
            .on_hover_text(words.get("round-orders-tip"));
        let least = Choice::default().of(ranking).cost;
        ScrollArea::vertical().id_salt("rows").auto_shrink(false).show(ui, |ui| {
            for choice in
                [Choice::Ranked(0), Choice::Own].into_iter().chain((1..ranking.orders.len()).map(Choice::Ranked))
            {
                let schedule = choice.of(ranking);
                let [names, wagon_hours, late, cost] = words.schedule_row(round, schedule);
                let numbers: Vec<_> = schedule.visits.iter().map(|visit| (visit.call + 1).to_string()).collect();
                let excess = format!("+{}", words.number((schedule.cost - least).max(0.0), 1));
                let (order, excess) = match choice {
                    Choice::Ranked(0) => (numbers.join("→"), words.get("round-best")),
                    Choice::Ranked(_) => (numbers.join("→"), excess),
                    Choice::Own => (words.get("round-own"), excess),
                };
                let response = row(ui, look, [order, wagon_hours, late, cost, excess], Some(choice == self.choice));
                if response.on_hover_text(names).clicked() {
                    self.choice = choice;
                }
            }
        });
    }

    pub(super) fn timeline(&mut self, ui: &mut Ui, look: Look, present: &mut Round) {
        let ranked = self.ranking.newest().cloned();
        let (words, palette, Some((round, Some(ranking)))) = (look.words, look.palette, ranked.as_deref()) else {
            return;
        };
        let (schedule, mut own_order) = (self.choice.of(ranking), None);
        ui.horizontal_wrapped(|ui| {
            let legend = [
                ("━", palette.weak, "round-bar-travel"),
                ("■", palette.accent, "round-legend-work"),
                ("▼", palette.amber, "round-legend-deadline"),
                ("■", palette.red, "round-bar-late"),
            ];
            for (sign, colour, key) in legend {
                ui.label(RichText::new(format!("{sign}\u{a0}{}", words.get(key))).size(look::SMALL).color(colour));
            }
            ui.label(look.small(words.get("round-drag-hint")));
            let button = egui::Button::new(words.get("round-adopt")).wrap_mode(egui::TextWrapMode::Extend);
            own_order = ui.add_enabled(*schedule != ranking.as_listed, button).clicked().then(|| schedule.order());
        });
        // A deadline far beyond the work would squeeze the bars to nothing.
        let ends = schedule.visits.first().zip(schedule.visits.last());
        let horizon_min = ends.map_or(0.0, |(first, last)| last.end_min + (last.end_min - first.set_out_min).max(60.0));
        let lanes: Vec<Lane> =
            schedule.visits.iter().map(|visit| lane(look, &round.calls[visit.call], visit, horizon_min)).collect();
        let touch = timeline(ui, look, &lanes).map(|(lane, _, gesture)| (schedule.visits[lane].call, gesture));
        if std::mem::replace(&mut self.pointed, touch.map(|(call, _)| call)) != self.pointed {
            ui.ctx().request_repaint();
        }
        if let Some((call, Gesture::Drop { by_min })) = touch {
            own_order = Some(order_after_drag(schedule, call, by_min)).filter(|order| *order != schedule.order());
        }
        // An order of an earlier revision may name other jobs.
        if let Some(order) = own_order.filter(|_| round.calls == present.calls) {
            present.rearrange(order);
            self.choice = Choice::Own;
        }
    }
}
