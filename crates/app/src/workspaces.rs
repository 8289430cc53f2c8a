//! Lays out the panes of the workspace in use.

use egui::{CentralPanel, Frame, Panel, Ui, vec2};

use crate::canvas::{Camera, Places};
use crate::command::Command;
use crate::editing::Editing;
use crate::frames::{bottom_pane, layout_pane, pane_frame, side_pane, view_buttons};
use crate::hump::Hump;
use crate::journal::JournalWorkspace;
use crate::local_work::LocalWorkspace;
use crate::pane_context::PaneContext;
use crate::planning::Planning;
use crate::plots::Plots;
use crate::shift::ShiftWorkspace;
use crate::work::Deriver;

/// What each workspace remembers of one opened document.
#[derive(Default)]
pub(crate) struct Panes {
    pub shift: ShiftWorkspace,
    pub hump: Hump,
    pub journal: JournalWorkspace,
    pub editing: Editing,
    pub planning: Planning,
    pub local_work: LocalWorkspace,
    pub plots: Plots,
}

impl Panes {
    pub(crate) fn shunting(
        &mut self,
        ui: &mut Ui,
        cx: &mut PaneContext,
        camera: &mut Camera,
        deriver: &mut Deriver,
        commands: &mut Vec<Command>,
    ) {
        let derived = cx.derived.clone();
        self.editing.plan_before = derived.open_job().map(|job| job.map.totals());
        side_pane(ui, cx).show(ui, |ui| self.planning.pane(ui, cx, commands));
        let plan = &derived.document.plan;
        let has_steps = !plan.steps.is_empty() || !plan.done.is_empty();
        let shows_board = self.planning.board.is_shown;
        // The board needs the height, and the job's map is one click away.
        if !derived.has_errors() && has_steps && !shows_board {
            bottom_pane(ui, cx, "plots").show(ui, |ui| self.plots.pane(ui, cx, commands));
            // The plot pane opens with the first move, and must not hide it.
            if ui.available_height() < camera.screen.height() - 80.0 {
                cx.attention.glance = Some(Places::of_plan(&derived).bounds(&derived));
            }
        }
        let bar = Frame::new().fill(cx.look.palette.canvas).inner_margin(vec2(12.0, 6.0));
        Panel::top("views")
            .frame(bar)
            .show_separator_line(false)
            .show(ui, |ui| self.planning.view_bar(ui, cx, commands));
        if shows_board {
            CentralPanel::no_frame().frame(bar).show(ui, |ui| self.planning.track_board(ui, cx));
            return;
        }
        layout_pane(ui, cx, camera, |ui, cx, camera| {
            self.planning.layout_view(ui, cx, camera, deriver);
            view_buttons(ui, cx.look, commands);
        });
    }

    pub(crate) fn layout(
        &mut self,
        ui: &mut Ui,
        cx: &mut PaneContext,
        camera: &mut Camera,
        commands: &mut Vec<Command>,
    ) {
        let (editing, bar) = (&mut self.editing, pane_frame(cx).inner_margin(vec2(10.0, 4.0)));
        side_pane(ui, cx).show(ui, |ui| editing.pane(ui, cx, commands));
        Panel::top("tools").frame(bar).show(ui, |ui| editing.tool_bar(ui, cx, commands));
        Panel::bottom("tabs").frame(bar).show(ui, |ui| editing.tabs(ui, cx));
        if editing.shows_a_table() {
            bottom_pane(ui, cx, "table").show(ui, |ui| editing.table(ui, cx, commands));
        }
        layout_pane(ui, cx, camera, |ui, cx, camera| {
            editing.layout_view(ui, cx, camera);
            view_buttons(ui, cx.look, commands);
        });
        for command in commands.extract_if(.., |command| matches!(command, Command::Edit(_))) {
            if let Command::Edit(command) = command {
                editing.obey(command, ui.ctx(), cx);
                ui.ctx().request_repaint();
            }
        }
    }
}
