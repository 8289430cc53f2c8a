//! Keeps the model and its plans in step with the document, on other threads.

use std::sync::Arc;
use std::time::Duration;

use egui::Context;
use polureis_dispatch::hump::{HumpError, Model, Plan, Solution, Task as HumpTask, Turn};
use polureis_files::Document;
use polureis_yard::Moment;

use crate::work::{DerivedState, Latest, Source};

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
            && (&one.situation, &one.plan.train) == (&other.situation, &other.plan.train)
            && unfixed(one) == unfixed(other))
}

#[derive(Clone)]
struct Input(Arc<Document>);

impl Source for Input {
    fn is_same(&self, other: &Self) -> bool {
        is_same_input(&self.0, &other.0)
    }
}

/// The errors come with the derived state whose yard they speak of.
type Modelled = Result<Arc<Model>, (Arc<DerivedState>, Vec<HumpError>)>;

#[derive(Default)]
pub(super) struct Solver {
    modelling: Latest<Input, Modelled>,
    searching: Latest<Arc<Model>, Result<Solution, HumpError>>,
    /// What `plans` or `errors` came from.
    taken: Option<(Input, Arc<Modelled>)>,
    pub plans: Option<Plans>,
    pub errors: Option<(Arc<DerivedState>, Vec<HumpError>)>,
    pub has_failed: bool,
}

impl Solver {
    pub(super) fn is_busy(&self) -> bool {
        self.modelling.is_busy() || self.searching.is_busy()
    }

    /// Whether the plans are those of this document.
    pub(super) fn is_current(&self, document: &Arc<Document>) -> bool {
        self.taken.as_ref().is_some_and(|(input, _)| is_same_input(&input.0, document))
    }

    pub(super) fn update(&mut self, context: &Context, derived: &Arc<DerivedState>, now: Moment) {
        let Some(task) = derived.document.hump.clone() else { return };
        let (input, source) = (Input(derived.document.clone()), derived.clone());
        let modelled = self.modelling.of(context, &input, move |_| {
            let task = source.document.hump_on_yard(source.yard(), now).unwrap_or_default();
            let model = polureis_files::hump_model(&task, &source.document, &source.world.router);
            model.map(Arc::new).map_err(|errors| (source.clone(), errors))
        });
        self.has_failed = self.modelling.has_failed_on(&input);
        if let Some(modelled) = modelled {
            if !self.taken.as_ref().is_some_and(|taken| Arc::ptr_eq(&taken.1, &modelled)) {
                self.take_model(&modelled);
            }
            self.taken = Some((input, modelled));
        }
        let Some(plans) = &mut self.plans else { return self.searching = Latest::default() };
        let model = plans.model.clone();
        let best = self.searching.of(context, &plans.model, move |stop| {
            model.solve_while(Duration::from_secs_f64(model.task().response_s), &|| !stop.is_asked())
        });
        self.has_failed |= self.searching.has_failed_on(&plans.model);
        if plans.best.is_none() {
            plans.best = best.as_deref().cloned();
        }
        if plans.fixed.as_ref().map_or(&[][..], |fixed| &fixed.0) != task.fixed {
            plans.fixed = plans.followed(&task.fixed);
        }
    }

    fn take_model(&mut self, modelled: &Modelled) {
        let draft = self.plans.take().and_then(|plans| plans.draft).map(|draft| draft.0).unwrap_or_default();
        self.errors = modelled.as_ref().err().cloned();
        if let Ok(model) = modelled {
            let arrival = model.in_arrival_order();
            let mut plans = Plans { model: model.clone(), arrival, best: None, draft: None, fixed: None };
            plans.draft = plans.followed(&draft).filter(|draft| draft.1.is_ok());
            self.plans = Some(plans);
        }
    }
}
