//! Wagons, or a ready task, on their way to a track: by a drag, or by a choice and a click.

use std::ops::Range;

use egui::{CursorIcon, PointerButton, Pos2, Response, Stroke};
use polureis_planner::Task;
use polureis_report::say;
use polureis_yard::{Stretch, TrackId};

use super::Planning;
use super::step_menu::wagon_at;
use super::tip::Tip;
use crate::canvas::{Camera, Scene, Spot};
use crate::pane_context::PaneContext;
use crate::work::{DerivedState, WagonRun};

/// Wagons are named by their places in [`DerivedState::runs`], as the yard is shown.
pub(super) enum Wish {
    Send(Vec<usize>),
    FormTrain(Vec<usize>),
    Collect,
    Sort,
}

pub(super) struct Errand {
    wish: Wish,
    /// It ends when the button is let go, and not with a click.
    pub is_dragged: bool,
    /// The run and the wagon at which the drag began. Until it leaves that run, it takes the wagons that it sweeps.
    anchor: Option<(usize, usize)>,
}

impl Errand {
    pub(super) fn chosen(wish: Wish) -> Self {
        Self { wish, is_dragged: false, anchor: None }
    }

    pub(super) fn dragged(wagons: Vec<usize>) -> Self {
        Self { wish: Wish::Send(wagons), is_dragged: true, anchor: None }
    }

    fn wagons(&self) -> &[usize] {
        match &self.wish {
            Wish::Send(wagons) | Wish::FormTrain(wagons) => wagons,
            Wish::Collect | Wish::Sort => &[],
        }
    }
}

fn wagon_under(run: &WagonRun, spot: Option<Spot>) -> Option<usize> {
    let Some(Spot::Edge(edge, at_m)) = spot else { return None };
    wagon_at(run.at, run.wagons.iter().map(|wagon| wagon.1), (edge, at_m))
}

fn places(run: &WagonRun, wagons: Range<usize>) -> Vec<usize> {
    run.wagons.get(wagons).unwrap_or_default().iter().map(|wagon| wagon.0).collect()
}

impl Planning {
    fn shown_runs<'o>(&self, derived: &'o DerivedState) -> impl Iterator<Item = WagonRun<'o>> + use<'o> {
        derived.runs(self.progress(derived).map(|now| &**now))
    }

    /// A drag that begins on a wagon takes it; with Shift, all of its group.
    pub(super) fn pick_up_wagons(&mut self, response: &Response, cx: &PaneContext, camera: &Camera) {
        let is_free = self.errand.is_none() && cx.derived.job.is_some() && !cx.attention.shown.is_replay;
        if !is_free || !response.drag_started_by(PointerButton::Primary) {
            return;
        }
        let (origin, takes_all) = response.ctx.input(|input| (input.pointer.press_origin(), input.modifiers.shift));
        let spot =
            origin.and_then(|origin| cx.derived.world.drawing.pick(cx.derived.yard(), camera, origin, |_| false));
        self.errand = self.shown_runs(cx.derived).enumerate().find_map(|(index, run)| {
            let wagon = wagon_under(&run, spot)?;
            let wagons = places(&run, if takes_all { 0..run.wagons.len() } else { wagon..wagon + 1 });
            Some(Errand { anchor: (!takes_all).then_some((index, wagon)), ..Errand::dragged(wagons) })
        });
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
        let (runs, mut errand) = (Vec::from_iter(self.shown_runs(&derived)), self.errand.take()?);
        let mut track = match spot {
            Some(Spot::Edge(edge, _)) => scene.yard.track_of(edge),
            _ => None,
        };
        if let Some((run, first)) = errand.anchor.and_then(|(run, first)| Some((runs.get(run)?, first))) {
            if let Some(last) = wagon_under(run, spot) {
                (errand.wish, track) = (Wish::Send(places(run, first.min(last)..first.max(last) + 1)), None);
            } else if track
                .is_some_and(|track| run.at.0.iter().all(|piece| scene.yard.track_of(piece.edge) != Some(track)))
            {
                errand.anchor = None;
            }
        }
        let taken = runs.iter().flat_map(|run| {
            let indices = (0..run.wagons.len()).filter(|&index| errand.wagons().contains(&run.wagons[index].0));
            indices.map(|index| run.part(index..index + 1))
        });
        let taken: Vec<Stretch> = taken.collect();
        for at in &taken {
            scene.painter.line(scene.line(at), Stroke::new(scene.vehicle_width() + 8.0, accent));
        }
        if let Some((from, to)) = taken.get(taken.len() / 2).and_then(|at| scene.position_on(at, 0.0)).zip(pointer) {
            scene.dashed(&[from, to], Stroke::new(1.5, accent));
        }
        track.iter().flat_map(|&track| &scene.yard.track(track).useful).for_each(|part| scene.glow(part, accent));
        response.ctx.set_cursor_icon(if errand.is_dragged { CursorIcon::Grabbing } else { CursorIcon::PointingHand });

        let what = match &errand.wish {
            Wish::Send(wagons) | Wish::FormTrain(wagons) => say!(words, "count-wagons", count = wagons.len()),
            Wish::Collect => words.get("task-collect"),
            Wish::Sort => words.get("task-sort"),
        };
        let tip = match track {
            Some(track) => Tip::new(format!("{what} → {}", words.track(scene.yard.track(track))), String::new()),
            None => Tip::new(what, words.get(if errand.anchor.is_some() { "task-sweep" } else { "task-to-a-track" })),
        };
        let is_let_go = errand.is_dragged && !response.ctx.input(|input| input.pointer.primary_down());
        match track {
            Some(track) if is_let_go || response.clicked() => self.give_goals(&response.ctx, cx, errand.wish, track),
            _ if is_let_go => {}
            _ => self.errand = Some(errand),
        }
        Some(tip)
    }

    fn give_goals(&mut self, context: &egui::Context, cx: &mut PaneContext, wish: Wish, track: TrackId) {
        let derived = cx.derived.clone();
        let (document, yard, mut task) = (&derived.document, derived.yard(), Task::of(&derived.document));
        let at_start = |shown: Vec<usize>| {
            let starts = Task::wagons_after(document, &derived.world.router, self.insertion(&derived));
            shown.into_iter().filter_map(|wagon| starts.get(wagon).copied()).collect::<Vec<_>>()
        };
        match wish {
            Wish::Send(wagons) => task.send(&at_start(wagons), &yard.track(track).name),
            Wish::FormTrain(wagons) => task.form_train(&at_start(wagons), &yard.track(track).name),
            Wish::Collect => task.collect_from_fronts(document, yard, track),
            Wish::Sort => task.sort_track(document, yard, track),
        }
        self.set_task(context, cx, &task);
    }
}
