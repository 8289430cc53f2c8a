//! What every pane is handed for one frame.

use std::sync::Arc;

use polureis_editor::{Selection, SituationEditor, SituationError};
use polureis_planner::Suggester;
use polureis_routing::{Barrier, Cause};
use polureis_scan::Ink;
use polureis_shunting::{StepError, Work, YardState};
use polureis_yard::{Consist, DirectedEdge, EdgeId, Fault, NodeId, Object, Point, Scan, Stretch, Yard};

use crate::canvas::{Bounds, Places, Scene, Tiles};
use crate::command::Command;
use crate::look::Look;
use crate::notices::Notices;
use crate::work::{DerivedState, History, Task, Underlay};

pub(crate) struct PaneContext<'a> {
    pub look: Look,
    pub history: &'a mut History,
    /// What is shown. For a moment after an edit it is of the revision before.
    pub derived: &'a Arc<DerivedState>,
    pub attention: &'a mut Attention,
    pub notices: &'a mut Notices,
    pub underlay: &'a Underlay,
    pub suggester: &'a Arc<Suggester>,
    pub tiles: &'a mut Tiles,
    /// A text field had the focus in the last frame, so Enter and Escape are its own.
    pub was_typing: bool,
    /// A menu was open in the last frame. A click or a key that closes it must do nothing else.
    pub had_menu: bool,
    pub is_editing: bool,
}

/// The scan's ink, with what turns its pixels into points of the drawing.
pub(crate) struct InkedSheet {
    pub scan: Scan,
    pub size_px: [u32; 2],
    pub ink: Arc<Ink>,
}

impl InkedSheet {
    pub(crate) fn pixel_at(&self, point: Point) -> [f64; 2] {
        self.scan.pixel_at(point, self.size_px)
    }

    pub(crate) fn point_at(&self, pixel: [f64; 2]) -> Point {
        self.scan.point_at(pixel, self.size_px)
    }
}

impl Places {
    pub(crate) fn of_edges(yard: &Yard, edges: impl IntoIterator<Item = EdgeId>) -> Self {
        let whole = |edge| Stretch(vec![yard.whole(DirectedEdge { edge, forward: true })]);
        Self { stretches: edges.into_iter().map(whole).collect(), nodes: Vec::new() }
    }

    pub(crate) fn of_nodes(nodes: impl IntoIterator<Item = NodeId>) -> Self {
        Self { stretches: Vec::new(), nodes: nodes.into_iter().collect() }
    }

    pub(crate) fn of_selection(yard: &Yard, selection: &Selection) -> Self {
        let nodes = selection.nodes.iter().filter_map(|id| yard.find_node(id)).collect();
        Self { nodes, ..Self::of_edges(yard, selection.edges.iter().filter_map(|id| yard.find_edge(id))) }
    }

    pub(crate) fn of_plan(derived: &DerivedState) -> Self {
        let swept = derived.job.iter().flat_map(|job| job.half_trips()).skip(derived.half_trips_done());
        let swept = swept.map(|timed| timed.half_trip.swept());
        Self { stretches: swept.chain(derived.train.clone()).collect(), nodes: Vec::new() }
    }

    pub(crate) fn of_fault(derived: &DerivedState, fault: &Fault) -> Self {
        let yard = derived.yard();
        let stretch =
            |stretch: Option<&Stretch>| Self { stretches: Vec::from_iter(stretch.cloned()), nodes: Vec::new() };
        match &fault.object {
            Object::Node(id) => Self::of_nodes(yard.find_node(id)),
            Object::Edge(id) => Self::of_edges(yard, yard.find_edge(id)),
            Object::Track(name) => {
                Self::of_edges(yard, yard.find_track(name).into_iter().flat_map(|id| yard.track(id).edges.clone()))
            }
            Object::StandingGroup(index) => stretch(derived.conditions.standing.get(*index)),
            Object::Marker(index) => {
                Self::of_edges(yard, yard.layout().markers.get(*index).and_then(|marker| yard.find_edge(&marker.edge)))
            }
            Object::Train => stretch(derived.train.as_ref()),
            _ => Self::default(),
        }
    }

    /// What a refusal blames.
    pub(crate) fn of_error(derived: &DerivedState, now: &YardState, error: &StepError) -> Self {
        let StepError::Refused(refusal) = error else { return Self::default() };
        let yard = derived.yard();
        let (mut edges, mut nodes, mut groups) = (Vec::new(), Vec::new(), Vec::new());
        for cause in &refusal.causes {
            let barrier = match *cause {
                Cause::Blocked(barrier) | Cause::TrackTaken { barrier, .. } => barrier,
                Cause::NoRoomToReverse { switch, edge, barrier, .. } => {
                    nodes.push(switch);
                    edges.push(edge);
                    barrier
                }
                Cause::Overlap { group, edge } => Barrier::Standing { group, edge },
                Cause::Traction { edge, .. } => Barrier::ClosedEdge { edge },
                Cause::LongerThanTrack { track, .. } | Cause::CannotTurn { track, .. } => {
                    edges.extend(&yard.track(track).edges);
                    continue;
                }
                _ => continue,
            };
            match barrier {
                Barrier::Standing { group, .. } | Barrier::Fouled { group, .. } => groups.push(group),
                Barrier::ClosedEdge { edge } | Barrier::TightCurve { edge, .. } | Barrier::Restricted { edge, .. } => {
                    edges.push(edge)
                }
                Barrier::End { node }
                | Barrier::ClosedNode { node }
                | Barrier::LockedSwitch { node }
                | Barrier::TightTurnout { node, .. }
                | Barrier::OwnTail { node, .. } => nodes.push(node),
                _ => {}
            }
        }
        let mut places = Self { nodes, ..Self::of_edges(yard, edges) };
        places.stretches.extend(groups.into_iter().filter_map(|group| now.conditions.standing.get(group)).cloned());
        places
    }

    pub(crate) fn bounds(&self, derived: &DerivedState) -> Bounds {
        let lines = self.stretches.iter().flat_map(|stretch| derived.world.drawing.line(stretch));
        Bounds::of(lines.chain(self.nodes.iter().map(|&node| derived.yard().node(node).at)))
    }
}

/// What the pointer is on, in whichever pane.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Pointing {
    pub half_trip: Option<usize>,
    /// The time cursor, from the start of the job.
    pub time_s: Option<f64>,
    pub places: Places,
    /// Where the train would be put or sent by a click.
    pub ghost: Option<(Stretch, Arc<Consist>)>,
    /// The time cursor is the replay's, and not the pointer's.
    pub is_replay: bool,
}

/// Panes read what was pointed at in the last frame and say what is in this one, so their order does not matter.
#[derive(Default)]
pub(crate) struct Attention {
    pub shown: Pointing,
    pub next: Pointing,
    /// The layout view is asked to show this.
    pub reveal: Option<Bounds>,
    /// The same, but only if it is not all in view.
    pub glance: Option<Bounds>,
    /// The derived state whose nodes and edges are meant.
    derived: Option<Arc<DerivedState>>,
}

impl Attention {
    pub(crate) fn begin_frame(&mut self, derived: &Arc<DerivedState>) {
        self.shown = std::mem::take(&mut self.next);
        if !self.derived.replace(derived.clone()).is_some_and(|last| Arc::ptr_eq(&last, derived)) {
            self.shown = Pointing { is_replay: self.shown.is_replay, ..Pointing::default() };
        }
    }

    pub(crate) fn has_moved(&self) -> bool {
        self.next != self.shown
    }
}

impl PaneContext<'_> {
    /// The same frame, for the views of another document.
    pub(crate) fn showing<'o>(
        &'o mut self,
        history: &'o mut History,
        derived: &'o Arc<DerivedState>,
    ) -> PaneContext<'o> {
        PaneContext { history, derived, attention: self.attention, notices: self.notices, tiles: self.tiles, ..*self }
    }

    /// Makes an edit of the situation, or shows why it cannot be made.
    pub(crate) fn edit_situation<T>(
        &mut self,
        change: impl FnOnce(&mut SituationEditor) -> Result<T, SituationError>,
    ) -> Option<T> {
        self.edit_situation_as(None, change)
    }

    pub(crate) fn edit_situation_as<T>(
        &mut self,
        gesture: Option<egui::Id>,
        change: impl FnOnce(&mut SituationEditor) -> Result<T, SituationError>,
    ) -> Option<T> {
        self.notices.clear_error();
        let outcome = self.history.edit_situation(gesture, change);
        outcome.map_err(|error| self.notices.error(move |words| words.situation_error(&error))).ok()
    }

    /// For an edit that cannot be refused.
    pub(crate) fn change_situation(&mut self, change: impl FnOnce(&mut SituationEditor)) {
        self.edit_situation(|editor| {
            change(editor);
            Ok(())
        });
    }

    /// Takes a paper that has been made: the command that saves it, or the reason for having none.
    pub(crate) fn collect_export(&mut self, task: &mut Task<Result<Command, String>>, commands: &mut Vec<Command>) {
        match task.poll() {
            Some(Ok(Ok(export))) => commands.push(export),
            Some(Ok(Err(reason))) => self.notices.error(move |_| reason.clone()),
            Some(Err(_)) => self.notices.internal_error(),
            None => {}
        }
    }

    pub(crate) fn sheet(&self) -> Option<InkedSheet> {
        let (scan, size_px) =
            (self.history.document().layout.scan.clone()?, self.underlay.picture.as_ref()?.sheet.size());
        Some(InkedSheet { scan, size_px, ink: self.underlay.ink.clone()? })
    }

    /// `strength` scales the scan's own opacity.
    pub(crate) fn paint_scan(&mut self, scene: &Scene, strength: f32) {
        let scan = self.derived.document.layout.scan.as_ref().filter(|scan| !scan.hidden);
        if let Some(sheet) = scan.zip(self.underlay.picture.as_ref()) {
            let colour = self.look.palette.text.gamma_multiply(sheet.0.opacity as f32 * strength);
            self.tiles.paint(scene.painter, scene.camera, sheet, colour);
        }
    }

    pub(crate) fn point_at_time(&mut self, time_s: f64) {
        if self.attention.next.is_replay {
            return;
        }
        self.attention.next.time_s = Some(time_s);
        self.attention.next.half_trip = self
            .derived
            .job
            .as_ref()
            .and_then(|job| job.map.row_at(time_s))
            .filter(|row| row.work == Work::HalfTrip)
            .map(|row| row.half_trip);
    }

    /// Lights up the places while the row is hovered, and goes to them on a click.
    pub(crate) fn link(&mut self, row: &egui::Response, places: impl FnOnce() -> Places) {
        if row.hovered() {
            self.attention.next.places = places();
            if row.clicked() {
                self.attention.reveal = Some(self.attention.next.places.bounds(self.derived));
            }
        }
    }
}
