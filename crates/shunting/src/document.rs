use std::sync::Arc;

use polureis_traction::Driving;
use polureis_yard::{Fault, Layout, Object, Situation, Stock, Yard};

use crate::Plan;

/// All that one yard file holds.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Document {
    /// Shared, so that copying a document to undo an edit of its plan is cheap.
    pub layout: Arc<Layout>,
    pub stock: Stock,
    pub driving: Driving,
    pub situation: Situation,
    pub plan: Plan,
}

impl Document {
    pub fn new(layout: Layout) -> Self {
        Self { layout: Arc::new(layout), ..Self::default() }
    }

    /// The faults of the layout and of all that stands on it, errors first. `yard` is made from this layout.
    pub fn faults(&self, yard: &Yard) -> Vec<Fault> {
        let mut faults = yard.faults().to_vec();
        faults.extend(yard.drawing_faults());
        faults.extend(self.driving.check().err().map(|error| Fault::new(Object::Yard, error)));
        faults.extend(self.situation.locate(yard).1);
        faults.extend(self.plan.train.as_ref().and_then(|train| train.locate(yard).err()).into_iter().flatten());
        faults.sort_by_key(Fault::severity);
        faults
    }
}
