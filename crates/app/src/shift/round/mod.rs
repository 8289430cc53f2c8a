//! The view in which one locomotive's jobs at several stations or districts are put in order.

mod jobs;
mod orders;
mod plans;
mod travel;

use egui::{Align, Layout, Rect, ScrollArea, Ui, UiBuilder, Vec2, vec2};
use polureis_dispatch::{Call, Ranking, Round};
use polureis_paper::Paper;
use polureis_report::{DAY_MIN, Translator, say};

use self::orders::Choice;
use crate::clock_field::{Entered, clock_field, date_field};
use crate::command::Command;
use crate::pane_context::PaneContext;
use crate::widgets::named;
use crate::work::{Latest, Task};

/// In a smaller window the view scrolls.
const LEAST_SIZE: Vec2 = vec2(900.0, 480.0);
const LEFT_WIDTH: f32 = 560.0;
const GAP: f32 = 20.0;

/// A round with its orders, which it lacks if the calculation failed.
type Ranked = (Round, Option<Ranking>);

#[derive(Default)]
pub(crate) struct RoundView {
    /// For a moment after an edit it is of the round before.
    ranking: Latest<Round, Ranked>,
    /// Plans that are being worked out as jobs, oldest first. Their errors are worded already.
    plans: Vec<Task<Result<Call, String>>>,
    choice: Choice,
    /// The job whose bar the pointer is on.
    pointed: Option<usize>,
    /// A typed travel time is not copied to the way back.
    is_one_way: bool,
    error: Option<String>,
}

/// Gives a part of the view a place of its own, which its contents cannot push about.
fn part(ui: &mut Ui, name: &str, rect: Rect, add: impl FnOnce(&mut Ui)) {
    add(&mut ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect).layout(Layout::top_down(Align::Min))));
}

impl RoundView {
    pub(crate) fn is_busy(&self) -> bool {
        self.ranking.is_busy() || !self.plans.is_empty()
    }

    pub(crate) fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        let context = &ui.ctx().clone();
        let (look, mut round) = (cx.look, cx.history.document().round.clone());
        let asked = round.clone();
        self.ranking.of(context, &round, move |_| (asked.clone(), asked.rank().ok()));
        let old_error = self.error.clone();
        self.take_plans(look.words, &mut round);
        let room = ui.available_size();
        ScrollArea::both().auto_shrink(false).show(ui, |ui| {
            ui.set_width(room.x.max(LEAST_SIZE.x));
            let head = ui.allocate_ui(vec2(room.x, 0.0), |ui| self.head(ui, cx, &mut round)).response.rect;
            let (_, body) = ui.allocate_space(room.max(LEAST_SIZE) - vec2(0.0, head.height() + 8.0));
            let (inputs, results) = body.split_top_bottom_at_fraction(0.46);
            ui.painter().hline(body.x_range(), results.top(), (1.0, look.palette.rule));
            let columns = |rect: Rect| {
                let (rect, x) = (rect.shrink2(vec2(0.0, 6.0)), rect.left() + LEFT_WIDTH);
                [rect.with_max_x(x), rect.with_min_x(x + GAP)]
            };
            let ([jobs, travel], [orders, timeline]) = (columns(inputs), columns(results));
            part(ui, "jobs", jobs, |ui| self.jobs(ui, cx, &mut round, commands));
            if !round.calls.is_empty() {
                part(ui, "travel", travel, |ui| self.travel(ui, look, &mut round));
                part(ui, "orders", orders, |ui| self.orders(ui, look));
                part(ui, "timeline", timeline, |ui| self.timeline(ui, look, &mut round));
            }
        });
        if round != cx.history.document().round {
            self.error.take_if(|error| old_error.as_ref() == Some(error));
            cx.history.edit_as(context.dragged_id(), |document| document.round = round);
        }
    }

    /// Of the order that is shown.
    pub(crate) fn paper(&self, words: &Translator) -> Option<Paper> {
        let (round, ranking) = self.ranking.newest()?.as_ref();
        let schedule = self.choice.of(ranking.as_ref().filter(|_| !round.calls.is_empty())?);
        Some(words.round_paper(round, schedule))
    }

    fn head(&mut self, ui: &mut Ui, cx: &mut PaneContext, round: &mut Round) {
        let (look, words) = (cx.look, cx.look.words);
        ui.horizontal(|ui| {
            ui.heading(words.get("round-title"));
            ui.add_space(GAP);
            round.date = date_field(ui, cx, round.date).or(round.date);
            let name = words.get("round-start");
            ui.label(&name);
            let entered = clock_field(ui, look, &name, Some(round.start_min), 0.0..=DAY_MIN);
            round.start_min = self.time_from(words, entered, Some(round.start_min)).unwrap_or(round.start_min);
            ui.add_space(GAP);
            let name = words.get("round-weight");
            ui.label(&name);
            let weight = look.number_field(&mut round.lateness_weight, 0.0..=Round::MOST_LATENESS_WEIGHT, 1);
            named(ui.add(weight), name).on_hover_text(words.get("round-weight-tip"));
            ui.label(words.get("round-weight-unit"));
        });
    }

    fn time_from(&mut self, words: &Translator, entered: Option<Entered>, old_min: Option<f64>) -> Option<f64> {
        let Some(entered) = entered else { return old_min };
        self.error = None;
        match entered {
            Entered::Time(at_min) => Some(at_min),
            Entered::Nothing => None,
            Entered::Unreadable(text) => {
                self.error = Some(say!(words, "clock-unreadable", text = text));
                old_min
            }
        }
    }
}
