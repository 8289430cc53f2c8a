//! The steps that can be made at a place on the layout.

use std::sync::Arc;

use egui::{Button, Popup, ScrollArea, Ui};
use polureis_report::say;
use polureis_shunting::{Move, Step, StepError, YardState};
use polureis_yard::{EdgeId, Lead, Stretch, Wagon, Yard};

use super::on_track::OnTrack;
use crate::pane_context::PaneContext;
use crate::work::DerivedState;

const USUAL_WAIT_S: f64 = 300.0;

/// The place in their order of the wagon at a place, for wagons that stand from the start of a stretch.
fn wagon_at<'w>(
    at: &Stretch,
    mut wagons: impl Iterator<Item = &'w Wagon>,
    (edge, at_m): (EdgeId, f64),
) -> Option<usize> {
    let mut left_m = at.along_m(edge, at_m).filter(|_| covers(at, (edge, at_m)))?;
    wagons.position(|wagon| {
        left_m -= wagon.length_m;
        left_m <= 0.0
    })
}

pub(super) fn covers(at: &Stretch, (edge, at_m): (EdgeId, f64)) -> bool {
    at.0.iter().any(|piece| piece.edge == edge && (piece.span_m().0..=piece.span_m().1).contains(&at_m))
}

fn move_to(yard: &Yard, on: OnTrack, place: Option<(EdgeId, f64)>, lead: Option<Lead>) -> Move {
    let mut to = Move::to(&yard.track(on.track).name);
    to.along_m = place.and_then(|(edge, at_m)| yard.along_track_m(edge, at_m)).map(f64::round);
    to.lead = lead;
    to
}

/// What a click does: uncouples at a wagon of the train, couples to standing wagons, or goes to the track.
pub(super) fn plain_step(yard: &Yard, now: &YardState, on: OnTrack) -> Step {
    if let Some(wagon) = wagon_at(&now.train.body, now.consist.sides().1.iter().rev(), on.place) {
        return Step::Uncouple { count: wagon + 1 };
    }
    match now.conditions.standing.iter().find(|at| covers(at, on.place)) {
        Some(at) => {
            let middle = at.place(at.length_m() / 2.0).map(|(piece, at_m)| (piece.edge, at_m));
            Step::Couple(move_to(yard, on, middle, None))
        }
        None => Step::Go(move_to(yard, on, None, None)),
    }
}

fn time_s(start: &Arc<YardState>, steps: &[Step], derived: &DerivedState) -> Result<f64, StepError> {
    let (mut now, mut time_s) = (start.clone(), 0.0);
    for (index, step) in steps.iter().enumerate() {
        let made = now.try_before(step, steps.get(index + 1), &derived.document, &derived.world.router)?;
        time_s += made.time_s();
        now = made.after;
    }
    Ok(time_s)
}

/// Each step is tried once while the menu is open.
pub(super) struct StepMenu {
    now: Arc<YardState>,
    tried: Vec<(Vec<Step>, Result<f64, StepError>)>,
    beyond: Option<Option<usize>>,
    chosen: Vec<Step>,
}

impl StepMenu {
    pub(super) fn new(now: Arc<YardState>) -> Self {
        Self { now, tried: Vec::new(), beyond: None, chosen: Vec::new() }
    }

    /// An item with the step's minutes, or greyed with the reason against it.
    fn offer(&mut self, ui: &mut Ui, cx: &PaneContext, label: String, step: Step) {
        self.offer_all(ui, cx, label, vec![step]);
    }

    fn offer_all(&mut self, ui: &mut Ui, cx: &PaneContext, label: String, steps: Vec<Step>) {
        let (derived, words) = (cx.derived, cx.look.words);
        let index = self.tried.iter().position(|tried| tried.0 == steps).unwrap_or_else(|| {
            self.tried.push((steps.clone(), time_s(&self.now, &steps, derived)));
            self.tried.len() - 1
        });
        match &self.tried[index].1 {
            Ok(time_s) => {
                if ui.add(Button::new(label).shortcut_text(words.minutes(*time_s))).clicked() {
                    self.chosen = steps;
                    Popup::close_all(ui.ctx());
                }
            }
            Err(error) => {
                ui.add_enabled(false, Button::new(label))
                    .on_disabled_hover_text(words.step_error(derived.yard(), error));
            }
        }
    }

    /// How many wagons lie beyond the one that is pointed at, once the train has coupled to its group.
    fn beyond(&mut self, derived: &DerivedState, coupling: &Step, on: OnTrack) -> Option<usize> {
        *self.beyond.get_or_insert_with(|| {
            let coupled = self.now.try_before(coupling, None, &derived.document, &derived.world.router).ok()?.after;
            wagon_at(&coupled.train.body, coupled.consist.sides().1.iter().rev(), on.place)
        })
    }

    /// A submenu with each cut that the train could leave.
    fn cuts(&mut self, ui: &mut Ui, cx: &PaneContext, key: &str, step: impl Fn(usize) -> Step) {
        let (words, consist) = (cx.look.words, self.now.consist.clone());
        ui.menu_button(words.get(key), |ui| {
            ScrollArea::vertical().max_height(400.0).show(ui, |ui| {
                for (count, wagon) in (1..).zip(consist.sides().1.iter().rev()) {
                    let wagons = say!(words, "count-wagons", count = count);
                    let label = match &wagon.number {
                        Some(number) => say!(words, "action-cut", wagons = wagons, name = number),
                        None => wagons,
                    };
                    self.offer(ui, cx, label, step(count));
                }
            });
        });
    }

    /// Returns the steps that were chosen.
    pub(super) fn show(&mut self, ui: &mut Ui, cx: &PaneContext, on: OnTrack) -> Vec<Step> {
        let (yard, words, now) = (cx.derived.yard(), cx.look.words, self.now.clone());
        let (is_light, here) = (now.consist.wagons.is_empty(), |lead| move_to(yard, on, Some(on.place), lead));
        match plain_step(yard, &now, on) {
            step @ Step::Uncouple { .. } => self.offer(ui, cx, words.get("action-uncouple-here"), step),
            step @ Step::Couple(_) => {
                self.offer(ui, cx, words.get("action-couple"), step.clone());
                if let Some(count) = self.beyond(cx.derived, &step, on).filter(|&count| count > 0) {
                    self.offer_all(
                        ui,
                        cx,
                        words.get("action-take-up-to"),
                        vec![step.clone(), Step::Uncouple { count }],
                    );
                }
                if !is_light {
                    self.offer_all(ui, cx, words.get("action-couple-other-end"), vec![Step::OtherEnd, step]);
                }
            }
            _ => {}
        }
        if covers(&now.train.body, on.place) {
            if !is_light {
                self.offer(ui, cx, words.get("step-run-round"), Step::RunRound);
                self.offer(ui, cx, words.get("step-inspect"), Step::Inspect);
            }
            let other_end = (now.consist.wagons_ahead > 0).then_some(Step::OtherEnd);
            for step in other_end.into_iter().chain([Step::Brakes { cut_in: !now.consist.air_brakes }]) {
                self.offer(ui, cx, words.step(yard, &step), step);
            }
            self.offer(ui, cx, words.get("action-wait"), Step::Wait { time_s: USUAL_WAIT_S });
            return std::mem::take(&mut self.chosen);
        }
        for lead in [Lead::Locomotive, Lead::Wagons] {
            let label = say!(words, "action-send", lead = words.lead(lead, is_light));
            self.offer(ui, cx, label, Step::Go(move_to(yard, on, None, Some(lead))));
        }
        self.offer(ui, cx, words.get("action-go-to-point"), Step::Go(here(None)));
        if !is_light {
            self.offer(ui, cx, words.get("action-push"), Step::Go(here(Some(Lead::Wagons))));
            if yard.fronts_on(on.track).next().is_some() {
                self.cuts(ui, cx, "action-spot", |count| Step::Spot { to: here(None), count });
            }
            self.cuts(ui, cx, "action-kick", |count| Step::Kick { to: here(None), count });
        }
        std::mem::take(&mut self.chosen)
    }
}
