//! The shift's workspace: the yard above the plan-graph, with the dispatcher's pane beside them.

mod bar;
mod dialogs;
mod graph_view;
mod handover;
mod input;
mod job_pane;
mod new_job;
mod pane;
mod papers;
mod plan_view;
mod round;
mod search;
mod trouble;
mod what_if;
mod wishes;
mod worked;
mod yard_view;

use std::path::Path;
use std::sync::Arc;

use egui::{CentralPanel, Panel, Ui, vec2};
use polureis_files::Document;
use polureis_report::ShiftDocument;

use self::dialogs::Dialog;
use self::graph_view::GraphView;
use self::job_pane::OpenJob;
use self::round::RoundView;
use self::search::Planner;
use self::what_if::WhatIfView;
use self::wishes::Wish;
use self::worked::{Handle, Worked, Working};
use self::yard_view::YardView;
use crate::canvas::Camera;
use crate::command::{Command, Import};
use crate::frames::{pane_frame, side_pane};
use crate::pane_context::PaneContext;
use crate::replay::Replay;
use crate::task_tables::TaskTables;
use crate::work::Task;

const REPLAY_SPEED: f64 = 60.0;

#[derive(Clone, Copy, Debug, PartialEq)]
enum View {
    Graph,
    Input,
    Answers,
    WhatIf,
    Round,
}

/// What the side pane tells of in place of the whole shift.
#[derive(Clone, Debug, PartialEq)]
enum Chosen {
    Item(Handle),
    /// Cargo work, by its first wagon and the place of the operation among that wagon's.
    Batch(String, usize),
}

pub(crate) struct ShiftWorkspace {
    pub is_in_view: bool,
    /// In place of the time that a search is given.
    pub fixed_trials: Option<u64>,
    pub round: RoundView,
    view: View,
    working: Working,
    planner: Planner,
    /// It waits until the timetable is that of the present revision.
    wish: Option<Wish>,
    /// Typed for the next report.
    report_at_min: Option<f64>,
    chosen: Option<Chosen>,
    open_job: Option<OpenJob>,
    dialog: Option<Dialog>,
    graph: GraphView,
    /// With the rows that trains only run over.
    shows_all_lanes: bool,
    yard: YardView,
    replay: Replay,
    tables: TaskTables,
    answer: ShiftDocument,
    what_if: WhatIfView,
    exporting: Task<Result<Command, String>>,
}

impl Default for ShiftWorkspace {
    fn default() -> Self {
        Self {
            is_in_view: false,
            fixed_trials: None,
            round: RoundView::default(),
            view: View::Graph,
            working: Working::default(),
            planner: Planner::default(),
            wish: None,
            report_at_min: None,
            chosen: None,
            open_job: None,
            dialog: None,
            graph: GraphView::default(),
            shows_all_lanes: false,
            yard: YardView::default(),
            replay: Replay::at_speed(REPLAY_SPEED),
            tables: TaskTables::default(),
            answer: ShiftDocument::Dwell,
            what_if: WhatIfView::default(),
            exporting: Task::default(),
        }
    }
}

impl ShiftWorkspace {
    pub(crate) fn is_busy(&self) -> bool {
        let is_round_busy = self.is_in_view && self.view == View::Round && self.round.is_busy();
        is_round_busy
            || self.working.is_busy()
            || self.planner.is_searching()
            || self.what_if.is_busy()
            || self.exporting.is_running()
    }

    pub(crate) fn has_dialog(&self) -> bool {
        self.is_in_view && (self.dialog.is_some() || self.tables.preview.is_some())
    }

    /// Whether such a file is for the shift's tables.
    pub(crate) fn takes(&self, kind: Import, document: &Document) -> bool {
        document.shift.is_some() && matches!(kind, Import::Wagons | Import::Table)
    }

    /// Takes a train's list, or rows for the table that is open.
    pub(crate) fn import(&mut self, kind: Import, path: &Path) {
        (self.view, self.tables.file) = (View::Input, Some((kind, path.to_owned())));
    }

    /// Takes the work that has ended, in whichever workspace the person is by then.
    pub(crate) fn collect(&mut self, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        self.working.collect();
        self.planner.collect(cx);
        self.what_if.collect(cx);
        cx.collect_export(&mut self.exporting, commands);
    }

    pub(crate) fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext, camera: &mut Camera, commands: &mut Vec<Command>) {
        self.working.update(ui.ctx(), cx, self.planner.is_searching());
        let worked = self.working.worked();
        if let Some(worked) = worked.as_ref().filter(|worked| worked.is_current(cx)) {
            self.fulfil_wish(cx, worked);
        }
        if let Some(worked) = worked.as_ref().filter(|worked| worked.is_current(cx) && self.view != View::Input) {
            self.planner.keep_up(ui.ctx(), cx, worked, self.fixed_trials);
        }
        self.follow_choice(cx, worked.as_ref());
        self.print_on_shortcut(ui, cx, worked.as_ref(), commands);
        let has_shift = cx.history.document().shift.is_some();
        if has_shift && self.view != View::Round {
            side_pane(ui, cx).show(ui, |ui| self.pane(ui, cx, worked.as_ref()));
        }
        let frame = pane_frame(cx).inner_margin(vec2(14.0, 6.0));
        Panel::top("shift").frame(frame).show(ui, |ui| self.bar(ui, cx, worked.as_ref(), commands));
        match (self.view, &worked) {
            (View::Graph, Some(worked)) => self.plan_view(ui, cx, worked, camera, commands),
            _ => drop(
                CentralPanel::no_frame().frame(frame).show(ui, |ui| self.other_view(ui, cx, worked.as_ref(), commands)),
            ),
        }
        self.show_dialog(ui, cx, worked.as_ref());
    }

    fn other_view(
        &mut self,
        ui: &mut Ui,
        cx: &mut PaneContext,
        worked: Option<&Arc<Worked>>,
        commands: &mut Vec<Command>,
    ) {
        match (self.view, cx.history.document().shift.clone(), worked) {
            (View::Round, ..) => self.round.show(ui, cx, commands),
            (_, None, _) => self.invitation(ui, cx),
            (View::Answers, _, Some(worked)) => self.answers(ui, cx, worked),
            (View::WhatIf, _, Some(worked)) => self.what_if.graphs(ui, cx, worked, &mut self.graph),
            (View::Input, Some(shift), _) => self.input(ui, cx, &shift, commands),
            // The rows that are at fault are mended there.
            _ if !self.working.faults().is_empty() => self.view = View::Input,
            _ => drop(ui.centered_and_justified(Ui::spinner)),
        }
    }
}
