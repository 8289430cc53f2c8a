//! The shift's timetable and all that is shown of it, worked out in the background.

use std::collections::BTreeSet;
use std::sync::Arc;

use egui::Context;
use polureis_files::Document;
use polureis_paper::{Graph, Paper};
use polureis_report::{Language, ShiftDocument, Translator};
use polureis_shift::{Batch, Drawn, Indicators, Picture, ShiftFault, Site, Timetable};
use polureis_shunting::shift::{LaneKind, What};
use polureis_yard::Moment;

use crate::canvas::Places;
use crate::pane_context::PaneContext;
use crate::work::Latest;

/// What needs attention is looked at anew so often.
const REVIEW_MIN: f64 = 10.0;

pub(super) const ANSWERS: [ShiftDocument; 5] = [
    ShiftDocument::Dwell,
    ShiftDocument::Loads,
    ShiftDocument::Waiting,
    ShiftDocument::Statement,
    ShiftDocument::Handover,
];

/// Names an item through the changes of a plan.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Handle {
    what: What,
    /// Tells two alike apart.
    item: usize,
}

pub(super) struct Worked {
    pub document: Arc<Document>,
    pub timetable: Timetable,
    pub drawn: Vec<Drawn>,
    /// The short one and the whole one.
    pub graphs: [Graph; 2],
    /// For each strong lane of a graph, its locomotive.
    pub engine_lanes: Vec<String>,
    pub figures: Indicators,
    pub batches: Vec<Batch>,
    pub reported: Picture,
    pub troubles: Vec<String>,
    pub caveats: Vec<String>,
    /// One for each of [`ANSWERS`].
    pub answers: [Paper; 5],
    /// All that its wagons are ever bound for, sorted.
    pub destinations: Vec<String>,
}

/// In the order that the dispatcher has fixed, or else in that of arrival.
fn hump_marks(document: &Document, timetable: &Timetable, now: Moment) -> Option<Vec<Drawn>> {
    let task = document.hump_on_yard(timetable.site.yard(), now)?;
    let model = polureis_files::hump_model(&task, document, &timetable.site.router).ok()?;
    let plan = if task.fixed.is_empty() { model.in_arrival_order() } else { model.follow(&task.fixed) };
    Some(timetable.hump_marks(&task, &plan.ok()?))
}

fn destinations(site: &Site) -> Vec<String> {
    let stages = site.wagons.iter().flat_map(|wagon| (0..=wagon.operations.len()).map(move |begun| (wagon, begun)));
    let names = stages.filter_map(|(wagon, begun)| wagon.wagon_after(site.yard(), begun, false).destination);
    BTreeSet::from_iter(names).into_iter().collect()
}

impl Worked {
    pub(super) fn new(words: &Translator, document: Arc<Document>, timetable: Timetable, now: Moment) -> Self {
        let mut drawn = timetable.marks();
        let hump = hump_marks(&document, &timetable, now).unwrap_or_default();
        let mut caveats = words.shift_caveats(&timetable);
        caveats.extend((!hump.is_empty()).then(|| words.get("shift-hump-apart")));
        drawn.extend(hump);
        let engines = timetable.lanes(&drawn).into_iter().filter(|lane| lane.kind == LaneKind::Locomotive);
        let graphs = [false, true].map(|is_whole| words.plan_graph(&timetable, &drawn, is_whole));

        Self {
            graphs,
            engine_lanes: engines.map(|lane| lane.name).collect(),
            figures: timetable.indicators(),
            batches: timetable.batches(),
            reported: timetable.reported_picture(),
            troubles: words.shift_troubles(&timetable, 60.0 * timetable.site.shift.present_min(now)),
            answers: ANSWERS.map(|answer| words.shift_paper(&timetable, &drawn, answer)),
            destinations: destinations(&timetable.site),
            caveats,
            drawn,
            document,
            timetable,
        }
    }

    pub(super) fn site(&self) -> &Site {
        &self.timetable.site
    }

    /// What is shown may be a revision behind.
    pub(super) fn is_current(&self, cx: &PaneContext) -> bool {
        Arc::ptr_eq(&self.document, cx.history.document())
    }

    /// After an edit of the layout, the timetable and the drawing may for a moment be of different ones.
    pub(super) fn is_drawn(&self, cx: &PaneContext) -> bool {
        Arc::ptr_eq(cx.derived.yard().layout(), self.site().yard().layout())
    }

    /// Where its locomotives stand and run.
    pub(super) fn places(&self) -> Places {
        let paths = self.timetable.jobs().flat_map(|(.., job)| job.half_trips()).map(|timed| &timed.half_trip.path);
        let bodies = self.reported.trains.iter().map(|(body, _)| body);
        Places { stretches: paths.chain(bodies).cloned().collect(), nodes: Vec::new() }
    }

    pub(super) fn present_s(&self, cx: &PaneContext) -> f64 {
        60.0 * self.site().shift.present_min(cx.history.now)
    }

    pub(super) fn handle(&self, item: usize) -> Handle {
        Handle { what: self.timetable.items[item].item.what.clone(), item }
    }

    /// A job is the same while it takes the same wagons the same way, whatever its steps.
    pub(super) fn find(&self, handle: &Handle) -> Option<usize> {
        let items = &self.timetable.items;
        let is_it = |&item: &usize| match (&items[item].item.what, &handle.what) {
            (What::Job(job), What::Job(wanted)) if !wanted.hauls.is_empty() => job.hauls == wanted.hauls,
            (what, wanted) => what == wanted,
        };
        (0..items.len()).filter(is_it).min_by_key(|item| item.abs_diff(handle.item))
    }

    pub(super) fn find_batch(&self, key: &str, place: usize) -> Option<&Batch> {
        let wagon = self.site().wagon_called(key)?;
        self.batches.iter().find(|batch| batch.wagons.contains(&(wagon, place)))
    }
}

type Outcome = Result<Arc<Worked>, Vec<ShiftFault>>;

#[derive(Default)]
pub(super) struct Working {
    timing: Latest<(Arc<Document>, (Language, Moment)), Outcome>,
    forecasting: Latest<Arc<Worked>, Vec<f64>>,
    /// For each item of that timetable, the chance that its wagons are not ready.
    risks: Option<(Arc<Worked>, Arc<Vec<f64>>)>,
}

impl Working {
    pub(super) fn is_busy(&self) -> bool {
        self.timing.is_busy() || self.forecasting.is_busy()
    }

    pub(super) fn collect(&mut self) {
        self.timing.collect();
        self.forecasting.collect();
    }

    /// The forecast waits while a search needs the cores.
    pub(super) fn update(&mut self, context: &Context, cx: &PaneContext, is_searching: bool) {
        let (words, document, now) = (cx.look.words, cx.history.document().clone(), cx.history.now);
        let Some(shift) = &document.shift else { return *self = Self::default() };
        let review_min = (shift.present_min(now) / REVIEW_MIN).floor() * REVIEW_MIN;
        let source = (document.clone(), (words.language(), shift.midnight(now).after_min(review_min)));
        let router = cx.history.router();
        let outcome = self.timing.of(context, &source, move |_| {
            let timetable = Timetable::work_out(Site::new(&document, router, now)?);
            Ok(Arc::new(Worked::new(words, document, timetable, now)))
        });
        let Some(Ok(worked)) = outcome.as_deref().filter(|_| !is_searching) else { return };
        let own = worked.clone();
        let risks = self
            .forecasting
            .of(context, worked, move |_| own.timetable.risks(own.document.day.as_deref()).unwrap_or_default());
        self.risks = risks.map(|risks| (worked.clone(), risks));
    }

    pub(super) fn worked(&self) -> Option<Arc<Worked>> {
        self.timing.newest()?.as_ref().as_ref().ok().cloned()
    }

    pub(super) fn faults(&self) -> &[ShiftFault] {
        self.timing.newest().and_then(|outcome| outcome.as_ref().as_ref().err()).map_or(&[], Vec::as_slice)
    }

    /// Of an item, if it is high enough to be told of.
    pub(super) fn risk(&self, worked: &Arc<Worked>, item: usize) -> Option<f64> {
        const TOLD_FROM: f64 = 0.2;
        let (_, risks) = self.risks.as_ref().filter(|(source, _)| Arc::ptr_eq(source, worked))?;
        risks.get(item).copied().filter(|&risk| risk >= TOLD_FROM)
    }
}
