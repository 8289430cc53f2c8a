//! The tabs above the workspace.

use std::sync::Arc;

use egui::{Align, Layout, Ui};

use super::worked::Worked;
use super::{ShiftWorkspace, View};
use crate::command::Command;
use crate::pane_context::PaneContext;

const VIEWS: [(View, &str); 5] = [
    (View::Graph, "shift-graph"),
    (View::Input, "shift-input"),
    (View::Answers, "shift-answers"),
    (View::WhatIf, "shift-what-if"),
    (View::Round, "shift-round"),
];

impl ShiftWorkspace {
    pub(super) fn bar(
        &mut self,
        ui: &mut Ui,
        cx: &mut PaneContext,
        worked: Option<&Arc<Worked>>,
        commands: &mut Vec<Command>,
    ) {
        let look = cx.look;
        ui.horizontal(|ui| {
            self.view = look.segments(ui, self.view, &VIEWS).unwrap_or(self.view);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                self.print_menu(ui, cx, worked, commands);
                let shows_job = self.open_job.as_ref().is_some_and(|job| job.shows_map);
                if let Some(worked) = worked.filter(|_| self.view == View::Graph && !shows_job) {
                    let views = [(true, "board-map"), (false, "board-tracks")];
                    if let Some(shows_map) = look.segments(ui, self.yard.shows_map, &views) {
                        self.yard.shows_map = shows_map;
                        cx.attention.reveal =
                            (shows_map && worked.is_drawn(cx)).then(|| worked.places().bounds(cx.derived));
                    }
                }
            });
        });
    }
}
