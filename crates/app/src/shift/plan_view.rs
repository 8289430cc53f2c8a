//! The yard above the plan-graph, or above the curves and the map of the job that is open.

use std::sync::Arc;

use egui::{Align, CentralPanel, Frame, Layout, Panel, Rect, Ui, vec2};
use polureis_paper::Graph;
use polureis_report::{say, time_of_day};
use polureis_shift::Source;

use super::dialogs::Dialog;
use super::graph_view::{Legend, Touch, colour, paint_symbol};
use super::new_job::NewJob;
use super::wishes::Wish;
use super::worked::Worked;
use super::{Chosen, ShiftWorkspace};
use crate::canvas::Camera;
use crate::command::Command;
use crate::look::Look;
use crate::pane_context::PaneContext;
use crate::replay::Reel;
use crate::tip::Tip;

const ZOOM_STEP: f32 = 1.5;

fn item_of(worked: &Worked, key: usize) -> Option<usize> {
    match worked.drawn[key].source {
        Source::Item(item) | Source::Wait(item, _) => Some(item),
        _ => None,
    }
}

pub(super) fn mark_tip(look: Look, worked: &Worked, key: usize) -> (String, String) {
    let (words, drawn) = (look.words, &worked.drawn[key]);
    let minutes = words.span(drawn.mark.to_min - drawn.mark.from_min + 0.5);
    (words.mark_title(&worked.timetable, drawn), format!("{} · {minutes}", words.mark_times(drawn)))
}

fn symbols(ui: &mut Ui, look: Look, graph: &Graph) {
    for (shape, tone, name) in &graph.legend {
        ui.horizontal(|ui| {
            let (_, rect) = ui.allocate_space(vec2(30.0, 15.0));
            paint_symbol(ui.painter(), look, *shape, rect, colour(look, *tone));
            ui.label(name);
        });
    }
    ui.label(look.small(look.words.get("shift-symbols-note")));
}

impl ShiftWorkspace {
    pub(super) fn plan_view(
        &mut self,
        ui: &mut Ui,
        cx: &mut PaneContext,
        worked: &Arc<Worked>,
        camera: &mut Camera,
        commands: &mut Vec<Command>,
    ) {
        if let Some(job) = self.open_job.as_mut().filter(|job| job.shows_map) {
            return job.view(ui, cx, camera, commands);
        }
        let (height, frame) = (ui.available_height(), Frame::new().fill(cx.look.palette.panel));
        let below = Panel::bottom("graph").frame(frame).resizable(true).default_size(height * 0.66);
        below.size_range(160.0..=(height - 40.0).max(160.0)).show(ui, |ui| {
            ui.take_available_space();
            let bar = frame.inner_margin(vec2(12.0, 4.0));
            Panel::top("graph bar").frame(bar).show_separator_line(false).show(ui, |ui| self.graph_bar(ui, cx, worked));
            CentralPanel::no_frame().show(ui, |ui| self.plan_graph(ui, cx, worked));
        });
        if self.yard.shows_map {
            let way = self.open_job.as_ref().filter(|_| self.replay.time_s.is_none());
            self.yard.map(ui, cx, (worked, self.replay.time_s), way, camera, commands);
        } else {
            self.yard.board(ui, cx, (worked, self.replay.time_s));
        }
    }

    fn graph_bar(&mut self, ui: &mut Ui, cx: &PaneContext, worked: &Worked) {
        let (look, words, site) = (cx.look, cx.look.words, worked.site());
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if ui.button(words.get("shift-add-job")).clicked() {
                    self.dialog =
                        Some(Dialog::NewJob(NewJob::at(self.replay.time_s.unwrap_or(worked.present_s(cx)) / 60.0)));
                }
                ui.menu_button(words.get("shift-symbols"), |ui| symbols(ui, look, &worked.graphs[1]));
                if worked.graphs[0].lanes.len() < worked.graphs[1].lanes.len() {
                    ui.checkbox(&mut self.shows_all_lanes, words.get("shift-all-lanes"));
                }
                for (sign, key, factor) in
                    [("+", "command-zoom-in", ZOOM_STEP), ("−", "command-zoom-out", 1.0 / ZOOM_STEP)]
                {
                    if look.sign_button(ui, sign, key).clicked() {
                        self.graph.zoom(factor, None);
                    }
                }
                let stops_s: Vec<f64> =
                    worked.timetable.items.iter().flat_map(|timed| [timed.start_s, timed.end_s]).collect();
                // What has been reported is on the yard already, and cannot be played.
                let first_s = stops_s.iter().copied().fold(site.now_s, f64::min).max(site.start_s);
                let reel = Reel { span_s: [first_s, site.end_s], stops_s: &stops_s, clock: &time_of_day };
                let before_s = self.replay.time_s;
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| self.replay.controls(ui, cx, &reel));
                if let Some(time_s) = self.replay.time_s.filter(|&time_s| Some(time_s) != before_s && time_s > first_s)
                {
                    self.graph.reveal(time_s / 60.0);
                }
            });
        });
    }

    fn plan_graph(&mut self, ui: &mut Ui, cx: &mut PaneContext, worked: &Arc<Worked>) {
        let (look, timetable, view) = (cx.look, &worked.timetable, ui.max_rect());
        let chosen = self.chosen_item(worked);
        let is_lit = |key: usize| item_of(worked, key) == chosen;
        let can_drag = |key: usize| match worked.drawn[key].source {
            Source::Item(item) => timetable.items[item].item.job().is_some_and(|job| !job.hauls.is_empty()),
            _ => false,
        };
        let risk = |key: usize| match worked.drawn[key].source {
            Source::Item(item) => self.working.risk(worked, item),
            _ => None,
        };
        let legend = Legend {
            now_min: Some(worked.present_s(cx) / 60.0),
            cursor_min: self.replay.time_s.map(|time_s| time_s / 60.0),
            is_lit: chosen.map(|_| &is_lit as _),
            can_drag: &can_drag,
            is_at_risk: &|key| risk(key).is_some(),
            name: &|key| {
                format!(
                    "{} {}",
                    look.words.mark_times(&worked.drawn[key]),
                    look.words.mark_title(timetable, &worked.drawn[key])
                )
            },
        };
        match self.graph.show(ui, look, &worked.graphs[usize::from(self.shows_all_lanes)], &legend) {
            Some(Touch::Hover(key)) => {
                let (title, mut detail) = mark_tip(look, worked, key);
                detail.extend(risk(key).map(|risk| format!("\n{}", look.words.shift_risk(risk))));
                show_tip(ui, cx, view, Tip::new(title, detail));
            }
            Some(Touch::Click(key)) if !cx.had_menu => self.chosen = key.and_then(|key| choice_of(worked, key)),
            Some(Touch::Cursor(at_min)) => self.replay.pause_at(60.0 * at_min),
            Some(Touch::Drag { key, by_min, lane, is_dropped }) => {
                let Some((item, locomotive)) = item_of(worked, key).zip(worked.engine_lanes.get(lane)) else { return };
                let at_min =
                    (worked.drawn[key].mark.from_min + by_min).round().max((worked.present_s(cx) / 60.0).ceil());
                let detail = say!(look.words, "shift-pin-at", time = time_of_day(60.0 * at_min));
                show_tip(ui, cx, view, Tip::new(look.words.engine(worked.site(), locomotive), detail));
                if is_dropped && worked.site().engine_called(locomotive).is_some() {
                    self.wish(Wish::Pin {
                        job: worked.handle(item),
                        locomotive: locomotive.clone(),
                        at_min: Some(at_min),
                    });
                }
            }
            Some(Touch::Click(_)) | None => {}
        }
    }
}

pub(super) fn show_tip(ui: &Ui, cx: &PaneContext, view: Rect, tip: Tip) {
    if let Some(pointer) = ui.pointer_latest_pos().filter(|&pointer| view.contains(pointer)) {
        tip.show(ui, cx, pointer);
    }
}

fn choice_of(worked: &Worked, key: usize) -> Option<Chosen> {
    match worked.drawn[key].source {
        Source::Batch(batch) => {
            let &(wagon, place) = worked.batches[batch].wagons.first()?;
            Some(Chosen::Batch(worked.site().wagons[wagon].key.clone(), place))
        }
        _ => item_of(worked, key).map(|item| Chosen::Item(worked.handle(item))),
    }
}
