//! The dispatcher's pane: the figures, what is going on now, what needs attention, and what comes next.

use std::sync::Arc;

use egui::{
    Align, Button, Color32, Frame, Label, Layout, Panel, ProgressBar, RichText, ScrollArea, Sense, Stroke, Ui, vec2,
};
use polureis_report::{say, time_of_day};
use polureis_shift::{ShiftFault, Timed};

use super::dialogs::Dialog;
use super::search::Manner;
use super::trouble::TroubleForm;
use super::wishes::Wish;
use super::worked::Worked;
use super::{Chosen, ShiftWorkspace, View};
use crate::clock_field::bare_time_field;
use crate::look::{self, Look};
use crate::pane_context::PaneContext;
use crate::widgets::named;

const MOST_FAULTS_SHOWN: usize = 20;
const MOST_CHANGES_SHOWN: usize = 6;

pub(super) fn item_colour(look: Look, timed: &Timed) -> Color32 {
    timed.job().map_or(look.palette.text, |(_, job)| look.palette.half_trip(job.engine))
}

/// A job's start, or a train's own time.
fn told_s(timed: &Timed) -> f64 {
    timed.train().map_or(timed.start_s, |run| run.at_s)
}

/// The items that are not reported, in order of time.
fn open_items(worked: &Worked) -> Vec<usize> {
    let items = &worked.timetable.items;
    let mut open: Vec<usize> = (0..items.len()).filter(|&item| items[item].item.ended_min.is_none()).collect();
    open.sort_by(|&one, &other| told_s(&items[one]).total_cmp(&told_s(&items[other])));
    open
}

/// Each locomotive's next job, and the trains that are due before one of those ends. The soonest to end comes first.
fn present_items(worked: &Worked, open: &[usize], now_s: f64) -> Vec<usize> {
    let items = &worked.timetable.items;
    let first_of =
        |engine| open.iter().copied().find(|&item| items[item].job().is_some_and(|(_, job)| job.engine == engine));
    let mut present: Vec<usize> = (0..worked.site().engines.len()).filter_map(first_of).collect();
    let first_end_s = open.iter().map(|&item| items[item].reported_s()).fold(f64::INFINITY, f64::min);
    present
        .extend(open.iter().filter(|&&item| items[item].train().is_some_and(|run| run.at_s <= first_end_s.max(now_s))));
    present.sort_by(|&one, &other| items[one].reported_s().total_cmp(&items[other].reported_s()));
    present
}

fn figures(ui: &mut Ui, look: Look, worked: &Worked) {
    let (words, figures) = (look.words, &worked.figures);
    let last = match worked.site().shift.rates.as_slice() {
        [] => (words.number(figures.wagon_hours, 0), "shift-card-wagon-hours"),
        _ => (words.number(figures.charge, 0), "shift-card-charge"),
    };
    let left = format!("{}/{}", figures.left, figures.local_wagons);
    let cards = [(words.number(figures.dwell_h, 1), "shift-card-dwell"), (left, "shift-card-leave"), last];
    ui.columns(cards.len(), |columns| {
        for (ui, (value, key)) in columns.iter_mut().zip(cards) {
            look.card(look.palette.card).inner_margin(vec2(8.0, 6.0)).show(ui, |ui| {
                ui.set_width(ui.available_width());
                ui.spacing_mut().item_spacing.y = 0.0;
                let size = if value.chars().count() > 6 { look::BODY } else { look::TITLE + 2.0 };
                ui.add(Label::new(RichText::new(value).font(look::bold(size)).line_height(Some(22.0))).truncate());
                ui.add(Label::new(look.small(words.get(key))).truncate());
            });
        }
    });
}

impl ShiftWorkspace {
    pub(super) fn pane(&mut self, ui: &mut Ui, cx: &mut PaneContext, worked: Option<&Arc<Worked>>) {
        ui.take_available_space();
        let Some(worked) = worked else { return self.faults(ui, cx.look) };
        if self.view == View::WhatIf {
            return self.what_if.pane(ui, cx, worked, self.fixed_trials);
        }
        let foot = Frame::new().inner_margin(egui::Margin { top: 8, ..Default::default() });
        Panel::bottom("actions").frame(foot).show(ui, |ui| self.actions(ui, cx, worked));
        ScrollArea::vertical().id_salt(self.chosen.is_some()).auto_shrink(false).show(ui, |ui| {
            if self.view != View::Graph || !self.chosen_pane(ui, cx, worked) {
                self.overview(ui, cx, worked);
            }
        });
    }

    fn faults(&mut self, ui: &mut Ui, look: Look) {
        let faults: Vec<ShiftFault> = self.working.faults().to_vec();
        if faults.is_empty() {
            return;
        }
        ui.heading(look.words.get("shift-cannot-plan"));
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for fault in faults.iter().take(MOST_FAULTS_SHOWN) {
                let card = look.message(ui, look.palette.red, look.words.shift_fault(fault)).interact(Sense::click());
                if let Some((table, _)) = fault.row.filter(|_| card.clicked()) {
                    self.tables.open_tab(table as usize);
                }
            }
            if let Some(more @ 1..) = faults.len().checked_sub(MOST_FAULTS_SHOWN) {
                ui.label(look.small(say!(look.words, "remarks-more", count = more)));
            }
        });
    }

    fn actions(&mut self, ui: &mut Ui, cx: &mut PaneContext, worked: &Worked) {
        let (look, words) = (cx.look, cx.look.words);
        if let Some(share) = self.planner.share_done() {
            ui.request_repaint_after_secs(0.1);
            ui.horizontal(|ui| {
                if ui.button(words.get("task-stop")).clicked() {
                    self.planner.stop();
                }
                ui.add(ProgressBar::new(share).text(look.small(words.get("shift-planning")).color(look.palette.text)));
            });
            return;
        }
        let (is_planned, mut manner) = (!worked.site().shift.agenda.is_empty(), None);
        ui.horizontal_wrapped(|ui| {
            let key = if is_planned { "shift-replan" } else { "shift-plan" };
            if ui.add(look.primary_button(key)).on_hover_text(words.get("shift-replan-tip")).clicked() {
                manner = Some(if is_planned { Manner::Closely } else { Manner::Afresh });
            }
            if is_planned && look.sign_button(ui, "↻", "shift-afresh").clicked() {
                manner = Some(Manner::Afresh);
            }
            if ui.button(words.get("shift-hand-over")).clicked() {
                self.dialog = Some(Dialog::Handover);
            }
        });
        if let Some(manner) = manner.filter(|_| worked.is_current(cx)) {
            self.view = View::Graph;
            self.planner.start(ui.ctx(), cx, worked, manner, self.fixed_trials);
        }
    }

    fn overview(&mut self, ui: &mut Ui, cx: &mut PaneContext, worked: &Arc<Worked>) {
        let (look, words, site) = (cx.look, cx.look.words, worked.site());
        ui.horizontal(|ui| {
            ui.heading(format!(
                "{} {}–{}",
                words.get("shift-workspace"),
                time_of_day(site.start_s),
                time_of_day(site.end_s)
            ));
            ui.label(look.small(words.day_and_month(site.midnight.after_min(site.shift.start_min))));
        });
        let has_plan = !site.shift.agenda.is_empty() || !site.shift.done.is_empty();
        if has_plan {
            figures(ui, look, worked);
        }
        if let Some(error) = worked.timetable.failure.as_ref().filter(|_| !self.planner.is_searching()) {
            look.message(
                ui,
                look.palette.red,
                say!(words, "shift-broken", reason = words.item_error(site.yard(), error)),
            );
        } else if self.planner.is_stale && self.view == View::Input && has_plan {
            look.message(ui, look.palette.amber, words.get("shift-stale"));
        }
        self.changes(ui, look, worked);
        let open = open_items(worked);
        let present = present_items(worked, &open, worked.present_s(cx));
        ui.horizontal(|ui| {
            ui.label(look.caption("shift-now"));
            self.report_time_field(ui, cx, worked);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if ui.button(words.get("shift-trouble")).clicked() {
                    self.dialog = Some(Dialog::Trouble(TroubleForm::at(worked.present_s(cx) / 60.0)));
                }
            });
        });
        present.iter().for_each(|&item| self.card(ui, cx, worked, item));
        // A plan that is yet to be made leaves every train waiting.
        let is_awaited = self.planner.is_stale || self.planner.is_searching() && !has_plan;
        if !worked.troubles.is_empty() && !is_awaited {
            ui.label(look.caption("shift-attention"));
            worked.troubles.iter().for_each(|trouble| drop(look.message(ui, look.palette.amber, trouble)));
        }
        if open.len() > present.len() {
            ui.label(look.caption("shift-next"));
        }
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            open.into_iter()
                .filter(|item| !present.contains(item))
                .for_each(|item| self.next_row(ui, look, worked, item));
        });
        worked.caveats.iter().for_each(|caveat| drop(ui.label(look.small(caveat))));
    }

    pub(super) fn report_time_field(&mut self, ui: &mut Ui, cx: &mut PaneContext, worked: &Worked) {
        let (look, shift) = (cx.look, &worked.site().shift);
        let span_min = shift.earliest_min()..=shift.end_min + polureis_yard::SHIFT_MIN;
        let typed = bare_time_field(ui, cx, &look.words.get("shift-report-time"), self.report_at_min, span_min);
        self.report_at_min = typed.unwrap_or(self.report_at_min);
        let key =
            if shift.live_min(cx.history.now).is_some() { "shift-report-time-live" } else { "shift-report-time-past" };
        ui.label(look.small("?")).on_hover_text(look.words.get(key));
    }

    fn changes(&mut self, ui: &mut Ui, look: Look, worked: &Worked) {
        let (words, Some(changes)) = (look.words, self.planner.changes.clone()) else { return };
        look.card(look.palette.tint(look.palette.accent)).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.label(
                    RichText::new(say!(words, "shift-changed", count = changes.len())).font(look::bold(look::SMALL)),
                );
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    self.planner.changes.take_if(|_| look.sign_button(ui, "✕", "app-dismiss").clicked());
                });
            });
            let height = MOST_CHANGES_SHOWN as f32 * 17.0;
            ScrollArea::vertical().id_salt("changes").max_height(height).min_scrolled_height(height).show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 3.0;
                for change in &changes {
                    ui.add(
                        Label::new(RichText::new(words.shift_change(worked.site(), change)).size(look::SMALL))
                            .truncate(),
                    );
                }
            });
        });
    }

    fn card(&mut self, ui: &mut Ui, cx: &PaneContext, worked: &Arc<Worked>, item: usize) {
        let (look, words, site, timed) = (cx.look, cx.look.words, worked.site(), &worked.timetable.items[item]);
        let (title, colour, now_s) =
            (words.item_title(site.yard(), &timed.item.what), item_colour(look, timed), worked.present_s(cx));
        let who = timed.item.job().map_or_else(|| words.get("hump-train"), |job| words.engine(site, &job.locomotive));
        let late_min = (now_s - timed.reported_s()) / 60.0;
        let times = match timed.train() {
            Some(run) => time_of_day(run.at_s),
            None => format!("{}–{}", time_of_day(timed.start_s), time_of_day(timed.end_s)),
        };
        let frame = look.card(look.palette.panel).stroke(Stroke::new(1.0, look.palette.rule));
        let card = frame.inner_margin(egui::Margin { left: 13, right: 6, top: 5, bottom: 6 }).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            ui.horizontal(|ui| {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    if named(ui.button(words.get("shift-done")), format!("{}: {title}", words.get("shift-done")))
                        .clicked()
                    {
                        self.wish(Wish::Report(worked.handle(item)));
                    }
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                        ui.add(Label::new(RichText::new(&who).font(look::bold(look::BODY)).color(colour)).truncate());
                        ui.add(Label::new(look.small(times)).truncate());
                    });
                });
            });
            if ui
                .add(Label::new(&title).sense(Sense::click()))
                .on_hover_cursor(egui::CursorIcon::PointingHand)
                .clicked()
            {
                self.choose(worked, item);
            }
            if late_min >= 1.0 {
                ui.label(
                    look.small(say!(words, "shift-overdue", time = words.span(late_min))).color(look.palette.amber),
                );
            }
        });
        let rect = card.response.rect;
        ui.painter().vline(rect.left() + 3.0, rect.y_range().shrink(6.0), Stroke::new(3.0, colour));
    }

    fn choose(&mut self, worked: &Worked, item: usize) {
        (self.view, self.chosen) = (View::Graph, Some(Chosen::Item(worked.handle(item))));
        self.graph.reveal(worked.timetable.items[item].start_s / 60.0);
    }

    fn next_row(&mut self, ui: &mut Ui, look: Look, worked: &Arc<Worked>, item: usize) {
        const ROW_HEIGHT: f32 = 24.0;
        if !ui.clip_rect().y_range().expand(ROW_HEIGHT).contains(ui.cursor().top()) {
            return ui.add_space(ROW_HEIGHT);
        }
        let timed = &worked.timetable.items[item];
        let time = time_of_day(told_s(timed));
        let title = look.words.item_title(worked.site().yard(), &timed.item.what);
        let button = Button::new("").frame_when_inactive(false).min_size(vec2(ui.available_width(), ROW_HEIGHT));
        let response = named(ui.add(button), format!("{time} {title}")).on_hover_text(&title);
        let (rect, is_at_risk) = (response.rect, self.working.risk(worked, item).is_some());
        look.paint_line(
            ui,
            rect,
            time,
            look::regular(look::BODY - 0.5),
            if is_at_risk { look.palette.amber } else { look.palette.weak },
        );
        ui.painter().circle_filled(rect.left_center() + vec2(47.0, 0.0), 4.5, item_colour(look, timed));
        look.paint_line(
            ui,
            rect.with_min_x(rect.left() + 58.0),
            title,
            look::regular(look::BODY - 0.5),
            look.palette.text,
        );
        if response.clicked() {
            self.choose(worked, item);
        }
    }
}
