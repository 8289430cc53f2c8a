//! Wagons, or a ready task, on their way to a track: by a drag, or by a choice and a click.

use egui::{CursorIcon, PointerButton, Pos2, Response, Stroke};
use polureis_planner::{Task, wagons_of};
use polureis_report::{Translator, say};
use polureis_yard::{TrackId, Wagon, WagonId};

use super::Planning;
use super::step_menu::covers;
use crate::canvas::{Camera, Scene, Spot};
use crate::pane_context::PaneContext;
use crate::tip::Tip;
use crate::work::{DerivedState, WagonRun};

pub(super) enum Wish {
    Send(Vec<WagonId>),
    FormTrain(Vec<WagonId>),
    /// With a block for each destination, as they first come among the wagons.
    FormInBlocks(Vec<WagonId>),
    /// They are there already, so nothing is planned.
    Place(Vec<WagonId>),
    Collect,
    Sort,
}

pub(super) struct Errand {
    pub wish: Wish,
    /// It ends when the button is let go, and not with a click.
    pub is_dragged: bool,
    /// The wagon at which the drag began. Until it leaves that wagon's track, it takes the wagons that it sweeps.
    pub anchor: Option<WagonId>,
}

impl Errand {
    pub(super) fn chosen(wish: Wish) -> Self {
        Self { wish, is_dragged: false, anchor: None }
    }

    pub(super) fn wagons(&self) -> &[WagonId] {
        match &self.wish {
            Wish::Send(wagons) | Wish::FormTrain(wagons) | Wish::FormInBlocks(wagons) | Wish::Place(wagons) => wagons,
            Wish::Collect | Wish::Sort => &[],
        }
    }

    /// Takes the wagons of a row from the anchor to this one. False if the row does not have them both.
    pub(super) fn sweep<'a>(&mut self, row: impl IntoIterator<Item = &'a Wagon>, last: WagonId) -> bool {
        let swept = self.anchor.and_then(|first| span(row, first, last));
        swept.map(|wagons| self.wish = Wish::Send(wagons)).is_some()
    }

    pub(super) fn tip(&self, words: &Translator, track: Option<String>) -> Tip {
        let what = match &self.wish {
            Wish::Collect => words.get("task-collect"),
            Wish::Sort => words.get("task-sort"),
            _ => say!(words, "count-wagons", count = self.wagons().len()),
        };
        let detail = if matches!(self.wish, Wish::Place(_)) { words.get("chosen-place-tip") } else { String::new() };
        match track {
            Some(track) => Tip::new(format!("{what} → {track}"), detail),
            None => Tip::new(what, words.get(if self.anchor.is_some() { "task-sweep" } else { "task-to-a-track" })),
        }
    }
}

/// The wagons of a row from one to another, if it has them both.
pub(super) fn span<'a>(row: impl IntoIterator<Item = &'a Wagon>, one: WagonId, other: WagonId) -> Option<Vec<WagonId>> {
    let ids: Vec<WagonId> = row.into_iter().map(|wagon| wagon.id).collect();
    let one = ids.iter().position(|&id| id == one)?;
    let other = ids.iter().position(|&id| id == other)?;
    Some(ids[one.min(other)..=one.max(other)].to_vec())
}

fn wagon_under(run: &WagonRun, spot: Option<Spot>) -> Option<WagonId> {
    let Some(Spot::Edge(edge, at_m)) = spot else { return None };
    let mut places = (0..run.wagons.len()).take_while(|_| covers(run.at, (edge, at_m)));
    places.find(|&place| covers(&run.part(place..place + 1), (edge, at_m))).map(|place| run.wagons[place].id)
}

impl Planning {
    fn shown_runs<'o>(&self, derived: &'o DerivedState) -> impl Iterator<Item = WagonRun<'o>> + use<'o> {
        derived.runs(self.progress(derived).map(|now| &**now))
    }

    /// The wagon at a spot of the layout, with its group.
    pub(super) fn shown_wagon<'o>(
        &self,
        derived: &'o DerivedState,
        spot: Option<Spot>,
    ) -> Option<(WagonId, Vec<&'o Wagon>)> {
        self.shown_runs(derived).find_map(|run| Some((wagon_under(&run, spot)?, run.wagons)))
    }

    /// A drag that begins on a wagon takes it; on a chosen one, all the chosen; and with Shift, all of its group.
    pub(super) fn pick_up(&mut self, wagon: WagonId, group: Vec<WagonId>, takes_group: bool) {
        let (wagons, anchor) = if takes_group {
            (group, None)
        } else if self.chosen.len() > 1 && self.chosen.contains(&wagon) {
            (self.chosen.clone(), None)
        } else {
            (vec![wagon], Some(wagon))
        };
        self.errand = Some(Errand { wish: Wish::Send(wagons), is_dragged: true, anchor });
    }

    pub(super) fn pick_up_wagons(&mut self, response: &Response, cx: &PaneContext, camera: &Camera) {
        let is_free = self.errand.is_none() && cx.derived.job.is_some() && !cx.attention.shown.is_replay;
        if !is_free || !response.drag_started_by(PointerButton::Primary) {
            return;
        }
        let (origin, takes_group) = response.ctx.input(|input| (input.pointer.press_origin(), input.modifiers.shift));
        let spot =
            origin.and_then(|origin| cx.derived.world.drawing.pick(cx.derived.yard(), camera, origin, |_| false));
        if let Some((wagon, group)) = self.shown_wagon(cx.derived, spot) {
            self.pick_up(wagon, group.iter().map(|wagon| wagon.id).collect(), takes_group);
        }
    }

    /// Returns where the middle one is.
    pub(super) fn light_up_wagons(&self, scene: &Scene, derived: &DerivedState, wagons: &[WagonId]) -> Option<Pos2> {
        let mut parts = Vec::new();
        for run in self.shown_runs(derived).filter(|_| !wagons.is_empty()) {
            let indices = (0..run.wagons.len()).filter(|&index| wagons.contains(&run.wagons[index].id));
            parts.extend(indices.map(|index| run.part(index..index + 1)));
        }
        for at in &parts {
            scene.painter.line(scene.line(at), Stroke::new(scene.vehicle_width() + 8.0, scene.look.palette.accent));
        }
        scene.position_on(parts.get(parts.len() / 2)?, 0.0)
    }

    pub(super) fn carry_errand(
        &mut self,
        scene: &Scene,
        cx: &mut PaneContext,
        response: &Response,
        pointer: Option<Pos2>,
        spot: Option<Spot>,
    ) -> Option<Tip> {
        let (derived, words, accent) = (cx.derived.clone(), cx.look.words, cx.look.palette.accent);
        let mut errand = self.errand.take()?;
        let (mut track, along_m) = match spot {
            Some(Spot::Edge(edge, at_m)) => (scene.yard.track_of(edge), scene.yard.along_track_m(edge, at_m)),
            _ => (None, None),
        };
        let is_its_run = |run: &WagonRun| run.wagons.iter().any(|wagon| Some(wagon.id) == errand.anchor);
        if let Some(run) = self.shown_runs(&derived).find(is_its_run) {
            if let Some(last) = wagon_under(&run, spot) {
                errand.sweep(run.wagons.iter().copied(), last);
                track = None;
            } else if track
                .is_some_and(|track| run.at.0.iter().all(|piece| scene.yard.track_of(piece.edge) != Some(track)))
            {
                errand.anchor = None;
            }
        }
        if let Some((from, to)) = self.light_up_wagons(scene, &derived, errand.wagons()).zip(pointer) {
            scene.dashed(&[from, to], Stroke::new(1.5, accent));
        }
        for part in track.iter().flat_map(|&track| &scene.yard.track(track).useful) {
            scene.glow(part, accent);
        }
        let tip = errand.tip(words, track.map(|track| words.track(scene.yard.track(track))));
        let is_left = |track| along_m.is_some_and(|along_m| along_m < scene.yard.track(track).useful_length_m() / 2.0);
        self.deliver(&response.ctx, cx, errand, track.map(|track| (track, is_left(track))), response.clicked());
        Some(tip)
    }

    /// Ends the errand if the button is let go or a track is clicked. `target` says whether the track's left half is meant.
    pub(super) fn deliver(
        &mut self,
        context: &egui::Context,
        cx: &mut PaneContext,
        errand: Errand,
        target: Option<(TrackId, bool)>,
        is_clicked: bool,
    ) {
        context.set_cursor_icon(if errand.is_dragged { CursorIcon::Grabbing } else { CursorIcon::PointingHand });
        let is_let_go = errand.is_dragged && !context.input(|input| input.pointer.primary_down());
        match (target, errand.wish) {
            (Some((track, on_left)), Wish::Place(wagons)) if is_let_go || is_clicked => {
                cx.edit_situation(|editor| editor.place_wagons(&wagons, track, on_left));
            }
            (Some((track, _)), wish) if is_let_go || is_clicked => self.give_goals(context, cx, wish, track),
            // A sweep that ends on its own track has chosen its wagons.
            (None, Wish::Send(wagons)) if is_let_go && errand.anchor.is_some() => self.chosen = wagons,
            _ if is_let_go => {}
            (_, wish) => self.errand = Some(Errand { wish, ..errand }),
        }
    }

    fn give_goals(&mut self, context: &egui::Context, cx: &mut PaneContext, wish: Wish, track: TrackId) {
        let derived = cx.derived.clone();
        let (document, yard, mut task) = (&derived.document, derived.yard(), Task::of(&derived.document));
        if document.plan.train.is_none() {
            return cx.notices.error(|words| words.get("board-no-locomotive"));
        }
        let places = |wagons: Vec<WagonId>| -> Vec<usize> {
            wagons.into_iter().filter_map(|id| wagons_of(document).position(|wagon| wagon.id == id)).collect()
        };
        match wish {
            Wish::Send(wagons) | Wish::Place(wagons) => task.send(&places(wagons), &yard.track(track).name),
            Wish::FormTrain(wagons) => task.form_train(&places(wagons), &yard.track(track).name),
            Wish::FormInBlocks(wagons) => task.form_in_blocks(document, &places(wagons), &yard.track(track).name),
            Wish::Collect => {
                let mut finished = Task::default();
                finished.collect_from_fronts(document, yard, track);
                let Some(goal) = finished.goals.first() else {
                    return cx.notices.error(|words| words.get("task-nothing-finished"));
                };
                task.send(&goal.wagons, &goal.track);
            }
            Wish::Sort => task.sort_track(document, yard, track),
        }
        self.chosen.clear();
        self.set_task(context, cx, &task);
    }
}
