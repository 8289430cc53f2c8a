//! Keeps the model and its plans in step with the document, on other threads.

use std::sync::Arc;
use std::time::Duration;

use egui::Context;
use polureis_dispatch::hump::{HumpError, Model, Plan, Solution, Task as HumpTask, Turn};
use polureis_files::Document;

use crate::work::{DerivedState, Task};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Variant {
    Arrival,
    Best,
    Draft,
    Fixed,
}

/// An order, and what comes of it.
type Followed = (Vec<Turn>, Result<Plan, HumpError>);

/// A task that can be planned.
pub(super) struct Plans {
    pub model: Arc<Model>,
    arrival: Result<Plan, HumpError>,
    /// None while it is searched for.
    pub best: Option<Result<Solution, HumpError>>,
    pub draft: Option<Followed>,
    fixed: Option<Followed>,
}

impl Plans {
    pub(super) fn get(&self, variant: Variant) -> Option<Result<&Plan, &HumpError>> {
        match variant {
            Variant::Arrival => Some(self.arrival.as_ref()),
            Variant::Best => self.best.as_ref().map(|best| best.as_ref().map(|solution| &solution.best)),
            Variant::Draft => self.draft.as_ref().map(|draft| draft.1.as_ref()),
            Variant::Fixed => self.fixed.as_ref().map(|fixed| fixed.1.as_ref()),
        }
    }

    pub(super) fn plan(&self, variant: Variant) -> Option<&Plan> {
        self.get(variant)?.ok()
    }

    pub(super) fn is_fixed(&self, plan: &Plan) -> bool {
        self.plan(Variant::Fixed).is_some_and(|fixed| fixed.order == plan.order)
    }

    pub(super) fn followed(&self, order: &[Turn]) -> Option<Followed> {
        (!order.is_empty()).then(|| (order.to_vec(), self.model.follow(order)))
    }
}

/// Whether two documents differ in nothing that a search reads.
fn is_same_input(one: &Arc<Document>, other: &Arc<Document>) -> bool {
    let unfixed = |document: &Document| {
        let mut task = HumpTask::clone(document.hump.as_ref()?);
        task.fixed.clear();
        Some(task)
    };
    Arc::ptr_eq(one, other)
        || (Arc::ptr_eq(&one.layout, &other.layout)
            && (&one.stock, &one.driving, &one.norms) == (&other.stock, &other.driving, &other.norms)
            && one.situation == other.situation
            && unfixed(one) == unfixed(other))
}

#[derive(Default)]
pub(super) struct Solver {
    /// What the last model was asked of.
    asked: Option<Arc<DerivedState>>,
    modelling: Task<Result<Model, Vec<HumpError>>>,
    searching: Task<Result<Solution, HumpError>>,
    /// The model that is being searched. A search cannot be stopped, so a stale one is waited for.
    searched: Option<Arc<Model>>,
    pub plans: Option<Plans>,
    /// With the derived state whose yard they speak of.
    pub errors: Option<(Arc<DerivedState>, Vec<HumpError>)>,
    pub has_failed: bool,
}

impl Solver {
    pub(super) fn is_busy(&self) -> bool {
        self.modelling.is_running() || self.searching.is_running()
    }

    /// Whether the plans are those of this document.
    pub(super) fn is_current(&self, document: &Arc<Document>) -> bool {
        !self.modelling.is_running()
            && self.asked.as_ref().is_some_and(|asked| is_same_input(&asked.document, document))
    }

    pub(super) fn update(&mut self, context: &Context, derived: &Arc<DerivedState>) {
        let Some(task) = derived.document.hump.clone() else { return };
        if !self.modelling.is_running() {
            if !self.is_current(&derived.document) {
                let (task, derived) = (task.clone(), derived.clone());
                let model = move || polureis_files::hump_model(&task, &derived.document, &derived.world.router);
                self.modelling.start(context, model);
            }
            self.asked = Some(derived.clone());
        }
        if let Some(outcome) = self.modelling.poll() {
            self.has_failed = outcome.is_err();
            self.take_model(outcome.unwrap_or(Err(Vec::new())));
            // The document may have changed again meanwhile.
            context.request_repaint();
        }
        self.search(context);
        if let Some(plans) = &mut self.plans
            && plans.fixed.as_ref().map_or(&[][..], |fixed| &fixed.0) != task.fixed
        {
            plans.fixed = plans.followed(&task.fixed);
        }
    }

    fn take_model(&mut self, outcome: Result<Model, Vec<HumpError>>) {
        let draft = self.plans.take().and_then(|plans| plans.draft).map(|draft| draft.0).unwrap_or_default();
        self.errors = None;
        match outcome {
            Ok(model) => {
                let arrival = model.in_arrival_order();
                let mut plans = Plans { model: Arc::new(model), arrival, best: None, draft: None, fixed: None };
                plans.draft = plans.followed(&draft).filter(|draft| draft.1.is_ok());
                self.plans = Some(plans);
            }
            Err(errors) => self.errors = self.asked.clone().zip(Some(errors)),
        }
    }

    fn search(&mut self, context: &Context) {
        let is_searched = |searched: &Option<Arc<Model>>, plans: &Plans| {
            searched.as_ref().is_some_and(|model| Arc::ptr_eq(model, &plans.model))
        };
        if let Some(plans) =
            self.plans.as_ref().filter(|plans| !is_searched(&self.searched, plans) && !self.searching.is_running())
        {
            let model = self.searched.insert(plans.model.clone()).clone();
            self.searching.start(context, move || model.solve(Duration::from_secs_f64(model.task().response_s)));
        }
        if let Some(outcome) = self.searching.poll() {
            if let Some(plans) = self.plans.as_mut().filter(|plans| is_searched(&self.searched, plans)) {
                self.has_failed = outcome.is_err();
                plans.best = outcome.ok();
            }
            context.request_repaint();
        }
    }
}
