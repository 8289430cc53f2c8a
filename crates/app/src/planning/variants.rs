//! Several ways to do the task, side by side.

use std::sync::Arc;
use std::time::Duration;

use egui::{Align2, Button, Color32, Context, Grid, RichText, Sense, Ui, Window, vec2};
use polureis_editor::{SituationError, edit_situation};
use polureis_files::{Catalogue, Document};
use polureis_planner::{Aim, Planner, TaskError};
use polureis_report::{Translator, say};
use polureis_shunting::{Plan, Totals};
use polureis_yard::{Locomotive, Moment};

use super::Planning;
use super::search::Search;
use crate::look::{self, Look};
use crate::pane_context::PaneContext;
use crate::work::DerivedState;

const BAR_SIZE: egui::Vec2 = vec2(104.0, 24.0);

enum Kind {
    Own,
    Best(Aim),
    Locomotive(Locomotive),
}

enum State {
    Waiting,
    Searching(Search),
    Found { totals: Totals, trips: usize, proved_best: bool },
    Unfinished,
    Refused(TaskError),
    Misfit(SituationError),
    Failed,
}

struct Variant {
    kind: Kind,
    plan: Plan,
    state: State,
}

pub(super) struct Variants {
    /// The yard and the task that they are for.
    source: Arc<DerivedState>,
    list: Vec<Variant>,
}

impl Variant {
    fn to_find(kind: Kind, source: &DerivedState) -> Self {
        let mut plan = source.document.plan.clone();
        (plan.steps, plan.saved_totals) = (Vec::new(), None);
        Self { kind, plan, state: State::Waiting }
    }

    fn figures(&self) -> Option<[f64; 3]> {
        let State::Found { totals, trips, .. } = self.state else { return None };
        Some([totals.time_s / 60.0, totals.fuel_kg, trips as f64])
    }

    fn name(&self, words: &Translator, present: &Plan) -> String {
        let name = match &self.kind {
            Kind::Own => words.get(if self.plan == *present { "variant-own" } else { "variant-own-before" }),
            Kind::Best(Aim::Time) => words.get("variant-fastest"),
            Kind::Best(Aim::Fuel) => words.get("variant-thriftiest"),
            Kind::Best(_) => words.get("variant-fewest-trips"),
            Kind::Locomotive(locomotive) => say!(words, "variant-with", name = words.locomotive(locomotive)),
        };
        match self.state {
            State::Found { proved_best: true, .. } => say!(words, "variant-proved", name = name),
            _ => name,
        }
    }
}

impl Variants {
    pub(super) fn new(source: Arc<DerivedState>) -> Self {
        let own = source.job.as_ref().filter(|_| !source.document.plan.steps.is_empty()).map(|job| {
            let found = State::Found { totals: job.fastest, trips: job.trips(source.yard()), proved_best: false };
            let state = if source.are_goals_met { found } else { State::Unfinished };
            Variant { kind: Kind::Own, plan: source.document.plan.clone(), state }
        });
        let best = [Aim::Time, Aim::Fuel, Aim::Trips].map(|aim| Variant::to_find(Kind::Best(aim), &source));
        Self { list: own.into_iter().chain(best).collect(), source }
    }

    pub(super) fn is_busy(&self) -> bool {
        self.list.iter().any(|variant| matches!(variant.state, State::Waiting | State::Searching(_)))
    }

    fn is_stale(&self, document: &Document) -> bool {
        let source = &self.source.document;
        !Arc::ptr_eq(&source.layout, &document.layout)
            || source.situation != document.situation
            || source.norms != document.norms
            || source.plan.done != document.plan.done
    }

    /// One search runs at a time, so that each has a whole processor.
    fn advance(&mut self, context: &Context, engine: &Planner) {
        let is_open = |variant: &&mut Variant| matches!(variant.state, State::Waiting | State::Searching(_));
        let Some(variant) = self.list.iter_mut().find(is_open) else { return };
        context.request_repaint_after(Duration::from_millis(100));
        let State::Searching(search) = &mut variant.state else {
            let mut document = Document::clone(&self.source.document);
            document.plan = variant.plan.clone();
            document.set_aim(if let Kind::Best(aim) = variant.kind { aim } else { self.source.document.aim() });
            let search = Search::start(context, engine, document, Vec::new(), self.source.world.router.clone());
            variant.state = State::Searching(search);
            return;
        };
        match search.result() {
            Some(Ok(Ok(found))) => {
                variant.state =
                    State::Found { totals: found.totals, trips: found.trips, proved_best: found.proved_best };
                (variant.plan.steps, variant.plan.objective) = (found.steps, found.objective);
            }
            Some(Ok(Err(error))) => variant.state = State::Refused(error),
            Some(Err(_)) => variant.state = State::Failed,
            None => {}
        }
    }

    fn add_locomotive(&mut self, locomotive: &Locomotive) {
        let Some(train) = &self.source.document.plan.train else { return };
        let mut consist = train.consist.clone();
        consist.locomotive.clone_from(locomotive);
        let mut variant = Variant::to_find(Kind::Locomotive(locomotive.clone()), &self.source);
        let (document, router) = (&self.source.document, &self.source.world.router);
        match edit_situation(document, router, Moment::now(), |editor| editor.change_train(consist)) {
            Ok((changed, ())) => variant.plan.train = changed.plan.train,
            Err(misfit) => variant.state = State::Misfit(misfit),
        }
        self.list.push(variant);
    }

    /// Returns the plan that the person takes.
    fn table(&self, ui: &mut Ui, look: Look, present: &Plan) -> Option<Plan> {
        let (words, figures) = (look.words, Vec::from_iter(self.list.iter().filter_map(Variant::figures)));
        let mut taken = None;
        Grid::new("variants").num_columns(5).min_row_height(BAR_SIZE.y).show(ui, |ui| {
            ui.label("");
            ["plan-minutes", "plan-fuel", "variant-trips"]
                .into_iter()
                .for_each(|key| drop(ui.label(look.caption(key))));
            ui.end_row();
            for variant in &self.list {
                ui.label(variant.name(words, present));
                for (column, value) in variant.figures().into_iter().flatten().enumerate() {
                    let all = figures.iter().map(|figures| figures[column]);
                    let is_least = all.clone().all(|other| value <= other + 1e-6);
                    let text = words.number(value, usize::from(column < 2));
                    bar(ui, look, (value / all.fold(1e-9, f64::max)) as f32, text, is_least);
                }
                let trouble = match &variant.state {
                    State::Found { .. } => {
                        let button = Button::new(words.get("variant-take")).selected(variant.plan == *present);
                        taken = ui.add(button).clicked().then(|| variant.plan.clone()).or(taken.take());
                        None
                    }
                    State::Searching(search) => {
                        ui.add(
                            egui::ProgressBar::new(search.share_done()).desired_width(BAR_SIZE.x).desired_height(8.0),
                        );
                        None
                    }
                    State::Waiting => None,
                    State::Unfinished => Some(words.get("task-is-not-done")),
                    State::Refused(error) => Some(words.task_error(&self.source.document, self.source.yard(), error)),
                    State::Misfit(misfit) => Some(words.situation_error(misfit)),
                    State::Failed => Some(words.get("app-internal-error")),
                };
                if let Some(reason) = trouble {
                    ui.label(look.small(words.get("variant-none")).color(look.palette.red)).on_hover_text(reason);
                }
                ui.end_row();
            }
        });
        taken
    }

    /// The person's own plan against the fastest that the planner found.
    fn comparison(&self, words: &Translator, present: &Plan) -> Option<String> {
        let own = self.list.first().filter(|variant| matches!(variant.kind, Kind::Own) && variant.plan == *present)?;
        let Some([own_min, ..]) = own.figures() else { return Some(words.get("task-is-not-done")) };
        let best_min = self.list.get(1)?.figures()?[0];
        Some(if own_min < best_min * 1.01 + 0.05 {
            words.get("variant-as-good")
        } else {
            let percent = words.number(100.0 * (own_min / best_min - 1.0), 0);
            say!(words, "variant-slower", time = words.minutes(60.0 * (own_min - best_min)), percent = percent)
        })
    }
}

fn bar(ui: &mut Ui, look: Look, share: f32, text: String, is_least: bool) {
    let (rect, response) = ui.allocate_exact_size(BAR_SIZE, Sense::hover());
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Label, true, &text));
    let (colour, font): (Color32, _) = if is_least {
        (look.palette.green, look::bold(look::BODY))
    } else {
        (look.palette.weak, look::regular(look::BODY))
    };
    ui.painter().rect_filled(rect.with_max_x(rect.left() + rect.width() * share), 3.0, colour.gamma_multiply(0.25));
    ui.painter().text(rect.left_center() + vec2(6.0, 0.0), Align2::LEFT_CENTER, text, font, look.palette.text);
}

impl Planning {
    pub(super) fn variants_window(&mut self, context: &Context, cx: &mut PaneContext) {
        let document = cx.history.document().clone();
        let Some(mut variants) = self.variants.take().filter(|variants| !variants.is_stale(&document)) else { return };
        let (look, words, mut is_open) = (cx.look, cx.look.words, true);
        variants.advance(context, &self.planner.engine);
        let title = RichText::new(words.get("variant-title")).font(look::bold(look::BODY));
        let window = Window::new(title).id(egui::Id::unique("variants")).collapsible(false).resizable(false);
        window.default_pos([30.0, 90.0]).open(&mut is_open).show(context, |ui| {
            if let Some(plan) = variants.table(ui, look, &document.plan) {
                cx.history.edit(|document| document.plan = plan);
                self.steps_done = None;
            }
            variants.comparison(words, &document.plan).into_iter().for_each(|text| drop(ui.label(text)));
            ui.horizontal(|ui| {
                ui.menu_button(words.get("variant-add-locomotive"), |ui| {
                    for locomotive in Catalogue::standard().locomotives_with(&document.stock) {
                        if ui.button(words.locomotive(locomotive)).clicked() {
                            variants.add_locomotive(locomotive);
                        }
                    }
                });
                ui.label(look.small(words.get("variant-no-reserve")));
            });
        });
        self.variants = is_open.then_some(variants);
    }
}
