//! The step that is suggested next. Enter accepts it, and Tab asks for another.

use std::sync::Arc;

use egui::{Align, Button, Context, FocusDirection, Key, Label, Layout, Modifiers, RichText, Sense, Ui};
use polureis_planner::Suggester;
use polureis_shunting::{MadeStep, Step, YardState};

use super::Planning;
use crate::look;
use crate::pane_context::PaneContext;
use crate::work::{DerivedState, Latest};

const MOST_SUGGESTED: usize = 5;

type Permitted = Vec<(Step, MadeStep)>;

#[derive(Default)]
pub(super) struct Suggestions {
    work: Latest<(Arc<YardState>, Arc<Suggester>), Permitted>,
    permitted: Arc<Permitted>,
    shown: usize,
    was_on_screen: bool,
    is_accepted: bool,
}

fn permitted(
    derived: &DerivedState,
    now: &Arc<YardState>,
    steps_done: usize,
    suggester: &Suggester,
) -> Vec<(Step, MadeStep)> {
    let before = derived.document.plan.steps.iter().take(steps_done).next_back();
    let made = suggester.rank(derived.yard(), now, before).into_iter().filter_map(|step| {
        let made = now.apply(&step, &derived.document, &derived.world.router).ok()?;
        (!made.rows.is_empty()).then_some((step, made))
    });
    made.take(MOST_SUGGESTED).collect()
}

impl Suggestions {
    pub(super) fn is_busy(&self) -> bool {
        self.work.is_busy()
    }
}

impl Planning {
    /// Comes before any widget, which would take Tab for the focus. While one has the focus, the keys are its own.
    pub(crate) fn take_suggestion_keys(&mut self, context: &Context, are_free: bool) {
        let suggestions = &mut self.suggestions;
        suggestions.work.collect();
        let is_plain =
            context.input(|input| input.modifiers.is_none()) && context.memory(|memory| memory.focused().is_none());
        if std::mem::take(&mut suggestions.was_on_screen) && are_free && is_plain {
            let pressed = |key| context.input_mut(|input| input.consume_key(Modifiers::NONE, key));
            if pressed(Key::Tab) {
                suggestions.shown += 1;
                context.memory_mut(|memory| memory.move_focus(FocusDirection::None));
            }
            suggestions.is_accepted = pressed(Key::Enter);
        }
    }

    pub(super) fn suggestion(&mut self, ui: &mut Ui, cx: &mut PaneContext) {
        let (look, words, derived, done) = (cx.look, cx.look.words, cx.derived.clone(), self.insertion(cx.derived));
        let is_wanted = !(derived.are_goals_met
            || self.planner.is_training
            || self.planner.is_searching()
            || derived.document.plan.is_finished());
        let Some(now) = self.progress(&derived).filter(|_| is_wanted && !cx.attention.shown.is_replay) else {
            return;
        };
        let (suggestions, suggester) = (&mut self.suggestions, cx.suggester);
        let source = (now.clone(), suggester.clone());
        let (shown, (now, suggester)) = (derived.clone(), source.clone());
        let Some(found) = suggestions.work.of(ui.ctx(), &source, move |_| permitted(&shown, &now, done, &suggester))
        else {
            return;
        };
        if !Arc::ptr_eq(&found, &suggestions.permitted) {
            (suggestions.permitted, suggestions.shown, suggestions.is_accepted) = (found, 0, false);
        }
        let Some((step, made)) = suggestions.permitted.get(suggestions.shown % suggestions.permitted.len().max(1))
        else {
            return;
        };
        let (mut is_accepted, mut is_passed) = (std::mem::take(&mut suggestions.is_accepted), false);
        let card = look.card(look.palette.card).inner_margin(egui::vec2(8.0, 2.0)).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    ui.spacing_mut().item_spacing.x = 0.0;
                    ui.spacing_mut().button_padding.x = 4.0;
                    let mut key = |name: &str, explained: &str| {
                        let text = RichText::new(name).size(look::SMALL).color(look.palette.accent);
                        ui.add(Button::new(text).frame_when_inactive(false))
                            .on_hover_text(words.get(explained))
                            .clicked()
                    };
                    is_passed = key("Tab", "suggestion-next");
                    is_accepted |= key("Enter", "suggestion-accept");
                    let text = polureis_report::say!(words, "suggestion-step", step = words.step(derived.yard(), step));
                    let label = Label::new(look.small(text)).wrap().sense(Sense::click());
                    let label = ui
                        .with_layout(Layout::top_down(Align::Min), |ui| {
                            ui.add_space(5.0);
                            let label = ui.add(label);
                            ui.add_space(2.0);
                            label
                        })
                        .inner;
                    if label.hovered() {
                        let half_trips = made.travel.iter().flat_map(|travel| &travel.route.half_trips);
                        cx.attention.next.places.stretches =
                            half_trips.map(|timed| timed.half_trip.path.clone()).collect();
                    }
                    is_accepted |= label.on_hover_text(words.minutes(made.time_s())).clicked();
                });
            });
        });
        let step = step.clone();
        (suggestions.was_on_screen, suggestions.shown) =
            (ui.is_rect_visible(card.response.rect), suggestions.shown + usize::from(is_passed));
        if is_accepted {
            self.add_step(cx, step);
        }
    }
}
