//! Lays out the panes of the workspace in use.

use egui::{Align, CentralPanel, Frame, Layout, Panel, Ui, UiBuilder, vec2};

use crate::canvas::{Camera, Places};
use crate::command::{Command, ViewCommand};
use crate::editing::Editing;
use crate::hump::Hump;
use crate::journal::JournalWorkspace;
use crate::local_work::LocalWorkspace;
use crate::look::{self, Look};
use crate::pane_context::PaneContext;
use crate::planning::Planning;
use crate::plots::Plots;
use crate::round::RoundDialog;
use crate::work::Deriver;

/// What each workspace remembers of one opened document.
#[derive(Default)]
pub(crate) struct Panes {
    pub round: RoundDialog,
    pub hump: Hump,
    pub journal: JournalWorkspace,
    pub editing: Editing,
    pub planning: Planning,
    pub local_work: LocalWorkspace,
    pub plots: Plots,
}

fn pane_frame(cx: &PaneContext) -> Frame {
    Frame::new().fill(cx.look.palette.panel).inner_margin(look::PANE_MARGIN)
}

fn side_pane(ui: &Ui, cx: &PaneContext) -> Panel {
    let widest = (ui.available_width() / 2.0).max(290.0);
    Panel::right("side").frame(pane_frame(cx)).default_size(350.0).size_range(290.0..=widest)
}

fn bottom_pane(ui: &Ui, cx: &PaneContext, id: &str) -> Panel {
    let (frame, tallest) = (pane_frame(cx).inner_margin(vec2(14.0, 8.0)), (ui.available_height() * 0.55).max(90.0));
    Panel::bottom(id).frame(frame).resizable(true).default_size(310.0).size_range(90.0..=tallest)
}

fn layout_pane(
    ui: &mut Ui,
    cx: &mut PaneContext,
    camera: &mut Camera,
    view: impl FnOnce(&mut Ui, &mut PaneContext, &mut Camera),
) {
    CentralPanel::no_frame().frame(Frame::new().fill(cx.look.palette.canvas)).show(ui, |ui| {
        camera.stretches = cx.derived.document.layout.scan.as_ref().is_none_or(|scan| scan.hidden) || !cx.is_editing;
        camera.resize(ui.max_rect());
        let out_of_view = cx.attention.glance.take().filter(|&bounds| !camera.shows(bounds));
        cx.attention.reveal.take().or(out_of_view).into_iter().for_each(|bounds| camera.fit(bounds));
        view(ui, cx, camera);
    });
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

/// The buttons in the top right corner of the layout view.
fn view_buttons(ui: &mut Ui, look: Look, commands: &mut Vec<Command>) {
    use ViewCommand::{Fit, Flatter, Taller, ZoomIn, ZoomOut};
    let corner = UiBuilder::new().max_rect(ui.max_rect().shrink(6.0)).layout(Layout::right_to_left(Align::Min));
    ui.scope_builder(corner, |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        look.card(look.palette.canvas).inner_margin(0.0).show(ui, |ui| {
            for (sign, command) in [("▣", Fit), ("⇳", Taller), ("≍", Flatter), ("+", ZoomIn), ("−", ZoomOut)] {
                commands.extend(look.sign_button(ui, sign, command.key()).clicked().then_some(Command::View(command)));
            }
        });
    });
}
