//! The plot pane: the replay above the curves and the technological map, or above plan against fact.

mod curves;
mod facts;
mod map_table;
mod series;

use std::sync::Arc;

use egui::{Align, Frame, Layout, Margin, Panel, Ui};

use self::series::{Axis, Series};
use crate::command::Command;
use crate::pane_context::PaneContext;
use crate::replay::{Reel, Replay};
use crate::widgets::at_least_wide;
use crate::work::DerivedState;
use polureis_shunting::Job;

const LEAST_CURVES_WIDTH: f32 = 210.0;
const LEAST_MAP_WIDTH: f32 = 352.0;
const LEAST_FACTS_WIDTH: f32 = 900.0;
/// In a narrower pane the replay's controls get a line of their own.
const ONE_BAR_WIDTH: f32 = 560.0;

#[derive(Default)]
pub(crate) struct Plots {
    axis: Axis,
    replay: Replay,
    /// Such a job is printed and reported from the shift's own pane.
    pub is_of_shift: bool,
    shows_facts: bool,
    pub were_facts_on_screen: bool,
    /// With what it was made from.
    series: Option<(Arc<DerivedState>, Axis, Series)>,
}

impl Plots {
    fn replay(&mut self, ui: &mut Ui, cx: &mut PaneContext, job: &Job) {
        let stops_s: Vec<f64> = job.map.rows.iter().map(|row| row.start_s).collect();
        let clock = &|time_s: f64| format!("{}:{:02}", time_s as u64 / 60, time_s as u64 % 60);
        self.replay.controls(ui, cx, &Reel { span_s: [0.0, job.map.totals().time_s], stops_s: &stops_s, clock });
        if let Some(time_s) = self.replay.time_s {
            cx.point_at_time(time_s);
            cx.attention.next.is_replay = true;
        }
    }

    pub(crate) fn pane(&mut self, ui: &mut Ui, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        ui.take_available_space();
        let derived = cx.derived.clone();
        let Some(job) = derived.job.as_ref().filter(|job| !job.map.rows.is_empty()) else {
            ui.centered_and_justified(|ui| ui.label(cx.look.small(cx.look.words.get("plots-nothing-yet"))));
            return;
        };
        let is_narrow = ui.available_width() < ONE_BAR_WIDTH;
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if !self.is_of_shift {
                    crate::print_menu::print_menu(ui, cx.look.words, Some(&derived), commands);
                }
                let tabs = [(false, "plots-tab-map"), (true, "paper-plan-and-fact")];
                ui.spacing_mut().interact_size.y = 20.0;
                ui.spacing_mut().button_padding.y = 2.0;
                if !self.is_of_shift {
                    self.shows_facts = cx.look.segments(ui, self.shows_facts, &tabs).unwrap_or(self.shows_facts);
                }
                if !is_narrow {
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| self.replay(ui, cx, job));
                }
            });
        });
        if is_narrow {
            ui.horizontal(|ui| self.replay(ui, cx, job));
        }
        ui.add_space(-4.0);
        if self.shows_facts {
            self.were_facts_on_screen = true;
            return at_least_wide(ui, LEAST_FACTS_WIDTH, |ui| facts::show(ui, cx, job, commands));
        }
        self.series.take_if(|(source, axis, _)| !Arc::ptr_eq(source, &derived) || *axis != self.axis);
        let (.., series) = self.series.get_or_insert_with(|| (derived.clone(), self.axis, Series::of(job, self.axis)));
        let (width, frame) = (ui.available_width(), Frame::new().inner_margin(Margin { right: 12, ..Margin::ZERO }));
        let widths = LEAST_CURVES_WIDTH..=(width - LEAST_MAP_WIDTH).max(LEAST_CURVES_WIDTH);
        let left = Panel::left("curves").frame(frame).default_size(width * 0.38).size_range(widths);
        let chosen = left.show(ui, |ui| curves::show(ui, cx, job, series)).inner;
        self.axis = chosen.unwrap_or(self.axis);
        Frame::new().inner_margin(Margin { left: 12, ..Margin::ZERO }).show(ui, |ui| map_table::show(ui, cx, job));
    }
}
