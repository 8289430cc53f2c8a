use std::path::PathBuf;
use std::sync::Arc;

use polureis_files::{Document, Sample};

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
}

impl History {
    pub(crate) fn new(document: Document, origin: Origin) -> Self {
        let document = Arc::new(document);
        let openings = vec![Opening { origin, stored: Some(document.clone()) }];
        Self {
            present: Snapshot { document, opening: 0 },
            past: Vec::new(),
            future: Vec::new(),
            openings,
            gesture: None,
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
        let next = Snapshot { document: Arc::new(document), opening: self.opening() };
        if gesture.is_some() && gesture == self.gesture {
            self.present = next;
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
        self.present.document = Arc::new(document);
    }

    pub(crate) fn end_gesture(&mut self) {
        self.gesture = None;
    }

    /// `is_stored` is false for recovered work, which its origin does not hold.
    pub(crate) fn open(&mut self, document: Document, origin: Origin, is_stored: bool) {
        let document = Arc::new(document);
        self.openings.push(Opening { origin, stored: is_stored.then(|| document.clone()) });
        self.step_to(Snapshot { document, opening: self.openings.len() - 1 });
    }

    pub(crate) fn mark_saved(&mut self, opening: usize, document: Arc<Document>, path: PathBuf) {
        self.openings[opening] = Opening { origin: Origin::File(path), stored: Some(document) };
    }

    fn step_to(&mut self, next: Snapshot) {
        self.past.push(std::mem::replace(&mut self.present, next));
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
        self.future.extend(self.past.pop().map(|earlier| std::mem::replace(&mut self.present, earlier)));
        self.gesture = None;
    }

    pub(crate) fn redo(&mut self) {
        self.past.extend(self.future.pop().map(|later| std::mem::replace(&mut self.present, later)));
        self.gesture = None;
    }
}
