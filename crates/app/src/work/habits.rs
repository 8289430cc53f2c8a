//! What the suggester has learned from the maps saved here.

use std::sync::Arc;

use polureis_planner::{Lessons, Suggester, wagons_of};
use serde::{Deserialize, Serialize};

use super::{DerivedState, Task};

const MOST_MAPS: usize = 30;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct SavedMap {
    yard: String,
    /// Tells one job from another, so that saving a job again replaces its map.
    job: String,
    lessons: Lessons,
}

#[derive(Default)]
pub(crate) struct Habits {
    pub suggester: Arc<Suggester>,
    /// The name of the yard whose maps it has learned.
    yard: Option<String>,
    work: Task<Suggester>,
}

impl Habits {
    pub(crate) fn is_busy(&self) -> bool {
        self.work.is_running()
    }

    pub(crate) fn learn(&mut self, maps: &mut Vec<SavedMap>, derived: &DerivedState) {
        let (document, Some(job)) = (&derived.document, derived.open_job().filter(|job| !job.steps.is_empty())) else {
            return;
        };
        let numbers = wagons_of(document).filter_map(|wagon| wagon.number.as_deref()).take(8);
        let name = numbers.chain([document.plan.title.as_str()]).collect::<Vec<_>>().join(" ");
        maps.retain(|map| (&map.yard, &map.job) != (&document.layout.name, &name));
        let lessons = Lessons::of(&document.plan.steps, job, derived.yard());
        maps.insert(0, SavedMap { yard: document.layout.name.clone(), job: name, lessons });
        maps.truncate(MOST_MAPS);
        self.yard = None;
    }

    pub(crate) fn update(&mut self, context: &egui::Context, maps: &[SavedMap], yard: &str) {
        if self.yard.as_deref() != Some(yard) {
            self.yard = Some(yard.to_owned());
            let own: Vec<Lessons> = maps.iter().filter(|map| map.yard == yard).map(|map| map.lessons.clone()).collect();
            self.work.start(context, move || Suggester::with_habits(&own));
        }
        if let Some(Ok(suggester)) = self.work.poll() {
            self.suggester = Arc::new(suggester);
        }
    }
}
