use std::cell::{OnceCell, RefCell};
use std::path::PathBuf;
use std::sync::Arc;

use polureis_dispatch::forecast::Day;
use polureis_dispatch::hump;
use polureis_editor::{SituationEditor, SituationError, edit_situation, follow_edit};
use polureis_files::{Document, Sample};
use polureis_report::Translator;
use polureis_routing::Router;
use polureis_yard::{Layout, Moment, Yard};

const MOST_UNDO_STEPS: usize = 300;

/// Where a document came from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Origin {
    /// A `.yard` or `.json` file, which Save writes to.
    File(PathBuf),
    Sample(Sample),
    /// An imported map, or work that was never saved.
    Nowhere,
}

#[derive(Clone)]
struct Snapshot {
    document: Arc<Document>,
    /// An index into the opened documents.
    opening: usize,
}

struct Opening {
    origin: Origin,
    /// What the origin holds, if it holds this work.
    stored: Option<Arc<Document>>,
}

/// The document with its past. Every change comes through here, opening another file too, so all can be undone.
pub(crate) struct History {
    present: Snapshot,
    past: Vec<Snapshot>,
    future: Vec<Snapshot>,
    openings: Vec<Opening>,
    /// The drag or the typing whose edits are one undo step.
    gesture: Option<egui::Id>,
    /// The clock, as this frame began.
    pub now: Moment,
    /// For the layout that was last worked on.
    router: RefCell<Option<Arc<Router>>>,
    views: Views,
}

/// The present revision's tasks, joined with its register.
#[derive(Default)]
struct Views {
    day: OnceCell<Option<Arc<Day>>>,
    hump: OnceCell<Option<Arc<hump::Task>>>,
}

impl History {
    pub(crate) fn new(mut document: Document, origin: Origin, now: Moment) -> Self {
        document.identify();
        let document = Arc::new(document);
        let openings = vec![Opening { origin, stored: Some(document.clone()) }];
        Self {
            present: Snapshot { document, opening: 0 },
            past: Vec::new(),
            future: Vec::new(),
            openings,
            gesture: None,
            now,
            router: RefCell::default(),
            views: Views::default(),
        }
    }

    /// Each revision is a new `Arc`, so a result that holds the one it came from can tell when it is stale.
    pub(crate) fn document(&self) -> &Arc<Document> {
        &self.present.document
    }

    /// Tells one opened document from another, through all its edits.
    pub(crate) fn opening(&self) -> usize {
        self.present.opening
    }

    pub(crate) fn origin(&self) -> &Origin {
        &self.openings[self.opening()].origin
    }

    pub(crate) fn name(&self, words: &Translator) -> String {
        match (self.document().layout.name.trim(), self.origin()) {
            ("", Origin::File(path)) => path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            ("", _) => words.get("app-untitled"),
            (name, _) => name.to_owned(),
        }
    }

    /// Spares building one that the background has built.
    pub(crate) fn offer_router(&mut self, router: &Arc<Router>) {
        if Arc::ptr_eq(router.yard().layout(), &self.document().layout) {
            self.router.replace(Some(router.clone()));
        }
    }

    fn router_for(&self, layout: &Arc<Layout>) -> Arc<Router> {
        let mut known = self.router.borrow_mut();
        known.take_if(|router| !Arc::ptr_eq(router.yard().layout(), layout));
        known.get_or_insert_with(|| Arc::new(Router::new(Arc::new(Yard::new(layout.clone()))))).clone()
    }

    pub(crate) fn router(&self) -> Arc<Router> {
        self.router_for(&self.document().layout)
    }

    pub(crate) fn day(&self) -> Option<Arc<Day>> {
        self.document().day.as_ref()?;
        self.views.day.get_or_init(|| self.document().day_on_yard(self.router().yard(), self.now).map(Arc::new)).clone()
    }

    pub(crate) fn hump(&self) -> Option<Arc<hump::Task>> {
        self.document().hump.as_ref()?;
        self.views
            .hump
            .get_or_init(|| self.document().hump_on_yard(self.router().yard(), self.now).map(Arc::new))
            .clone()
    }

    pub(crate) fn edit_situation<T>(
        &mut self,
        gesture: Option<egui::Id>,
        change: impl FnOnce(&mut SituationEditor) -> Result<T, SituationError>,
    ) -> Result<T, SituationError> {
        let (edited, outcome) = edit_situation(self.document(), &self.router(), self.now, change)?;
        self.edit_as(gesture, |document| *document = edited);
        Ok(outcome)
    }

    fn follow(&self, before: &Document, after: &mut Document) {
        follow_edit(before, after, self.now, || self.router_for(&before.layout));
    }

    pub(crate) fn has_unsaved_work(&self) -> bool {
        self.openings[self.opening()].stored.as_ref().is_none_or(|stored| !Arc::ptr_eq(stored, self.document()))
    }

    pub(crate) fn edit(&mut self, change: impl FnOnce(&mut Document)) {
        self.edit_as(None, change);
    }

    /// Edits of one gesture make one undo step, until [`Self::end_gesture`].
    pub(crate) fn edit_in_gesture(&mut self, gesture: egui::Id, change: impl FnOnce(&mut Document)) {
        self.edit_as(Some(gesture), change);
    }

    pub(crate) fn edit_as(&mut self, gesture: Option<egui::Id>, change: impl FnOnce(&mut Document)) {
        let mut document = Document::clone(self.document());
        change(&mut document);
        let old = &self.present.document;
        if Arc::ptr_eq(&document.layout, &old.layout) || document.layout == old.layout {
            document.layout = old.layout.clone();
            if document == **old {
                return;
            }
            // The saved totals are there to show what a change of the layout does to a plan that is left alone.
            document.plan.saved_totals = None;
        }
        let goes_on = gesture.is_some() && gesture == self.gesture;
        match self.past.last().filter(|_| goes_on && document.journal == old.journal) {
            // One gesture makes one entry.
            Some(began) => {
                document.journal = began.document.journal.clone();
                self.follow(&began.document, &mut document);
            }
            None => self.follow(old, &mut document),
        }
        let next = Snapshot { document: Arc::new(document), opening: self.opening() };
        if goes_on {
            self.show(next);
        } else {
            self.step_to(next);
        }
        self.gesture = gesture;
    }

    /// A change that `amends` is part of the last undo step.
    pub(crate) fn edit_or_amend(&mut self, amends: bool, change: impl FnOnce(&mut Document)) {
        if !amends {
            return self.edit(change);
        }
        let mut document = Document::clone(self.document());
        change(&mut document);
        self.follow(self.document(), &mut document);
        self.show(Snapshot { document: Arc::new(document), opening: self.opening() });
    }

    pub(crate) fn end_gesture(&mut self) {
        self.gesture = None;
    }

    /// `is_stored` is false for recovered work, which its origin does not hold.
    pub(crate) fn open(&mut self, mut document: Document, origin: Origin, is_stored: bool) {
        document.identify();
        let document = Arc::new(document);
        self.openings.push(Opening { origin, stored: is_stored.then(|| document.clone()) });
        self.step_to(Snapshot { document, opening: self.openings.len() - 1 });
    }

    pub(crate) fn mark_saved(&mut self, opening: usize, document: Arc<Document>, path: PathBuf) {
        self.openings[opening] = Opening { origin: Origin::File(path), stored: Some(document) };
    }

    /// Returns the one that was shown.
    fn show(&mut self, next: Snapshot) -> Snapshot {
        self.views = Views::default();
        std::mem::replace(&mut self.present, next)
    }

    fn step_to(&mut self, next: Snapshot) {
        let left = self.show(next);
        self.past.push(left);
        self.past.drain(..self.past.len().saturating_sub(MOST_UNDO_STEPS));
        self.future.clear();
        self.gesture = None;
    }

    pub(crate) fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub(crate) fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub(crate) fn undo(&mut self) {
        let left = self.past.pop().map(|earlier| self.show(earlier));
        self.future.extend(left);
        self.gesture = None;
    }

    pub(crate) fn redo(&mut self) {
        let left = self.future.pop().map(|later| self.show(later));
        self.past.extend(left);
        self.gesture = None;
    }
}
