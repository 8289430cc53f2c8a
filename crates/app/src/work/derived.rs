//! Layout → world → outlook → preview. Each stage runs in the background and holds what it was computed from.

use std::sync::Arc;

use polureis_files::Document;
use polureis_routing::{Placement, Router, Timer};
use polureis_shunting::{Job, MadeMove, Move, MoveError, Progress};
use polureis_yard::{Conditions, Fault, Layout, Stretch, TrackId, Yard};

use super::task::{Failed, Task};
use crate::canvas::Drawing;

/// All that follows from a layout.
pub(crate) struct World {
    pub router: Router,
    pub drawing: Drawing,
}

impl World {
    fn new(layout: Arc<Layout>) -> Self {
        let yard = Arc::new(Yard::new(layout));
        Self { drawing: Drawing::new(&yard), router: Router::new(yard) }
    }

    pub(crate) fn yard(&self) -> &Yard {
        self.router.yard()
    }
}

/// All that follows from a whole document.
pub(crate) struct Outlook {
    pub document: Arc<Document>,
    pub world: Arc<World>,
    pub conditions: Conditions,
    pub faults: Vec<Fault>,
    /// Where the plan's train starts.
    pub train: Option<Stretch>,
    /// Absent while there is no train, or an error.
    pub job: Option<Job>,
}

impl Outlook {
    fn new(document: Arc<Document>, world: Arc<World>) -> Self {
        let yard = world.yard();
        let (conditions, faults) = (document.situation.locate(yard).0, document.faults(yard));
        let train = document.plan.train.as_ref().and_then(|train| train.locate(yard).ok());
        let mut outlook = Self { document, world, conditions, faults, train, job: None };
        let start = outlook.train.clone().map(|body| Progress::new(Placement::new(body), outlook.conditions.clone()));
        let work_out = |(start, timer)| Job::work_out(&outlook.document.plan, start, &outlook.world.router, &timer);
        outlook.job = start.zip(outlook.timer()).filter(|_| !outlook.has_errors()).map(work_out);
        outlook
    }

    pub(crate) fn yard(&self) -> &Yard {
        self.world.yard()
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.faults.iter().any(Fault::is_error)
    }

    fn timer(&self) -> Option<Timer<'_>> {
        Timer::new(self.yard(), &self.document.plan.train.as_ref()?.consist, &self.document.driving).ok()
    }

    /// The plan as far as it goes, if another move can follow it.
    pub(crate) fn open_job(&self) -> Option<&Job> {
        self.job.as_ref().filter(|job| job.failure.is_none())
    }
}

/// The move to a track that would follow the plan.
pub(crate) struct Preview {
    outlook: Arc<Outlook>,
    track: TrackId,
    pub outcome: Option<Result<MadeMove, MoveError>>,
}

impl Preview {
    fn new(outlook: Arc<Outlook>, track: TrackId) -> Self {
        let step = Move::to(&outlook.yard().track(track).name);
        let outcome = outlook.open_job().zip(outlook.timer()).map(|(job, timer)| {
            job.end.clone().apply(&step, &outlook.world.router, &timer, outlook.document.plan.objective)
        });
        Self { outlook, track, outcome }
    }
}

/// The newest result of one stage, and the work on the next.
struct Stage<T> {
    latest: Option<Arc<T>>,
    task: Task<T>,
}

impl<T> Default for Stage<T> {
    fn default() -> Self {
        Self { latest: None, task: Task::default() }
    }
}

impl<T: Send + 'static> Stage<T> {
    fn collect(&mut self) -> Result<(), Failed> {
        if let Some(result) = self.task.poll() {
            self.latest = Some(Arc::new(result?));
        }
        Ok(())
    }

    /// Starts the work unless the latest result is current, and returns that result once it is.
    fn current(
        &mut self,
        context: &egui::Context,
        is_current: impl Fn(&T) -> bool,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<Option<Arc<T>>, Failed> {
        self.collect()?;
        if !self.task.is_running() && !self.latest.as_deref().is_some_and(&is_current) {
            self.task.start(context, work);
            self.collect()?;
        }
        Ok(self.latest.clone().filter(|latest| is_current(latest)))
    }
}

#[derive(Default)]
pub(crate) struct Derived {
    world: Stage<World>,
    outlook: Stage<Outlook>,
    preview: Stage<Preview>,
    /// A calculation on this revision panicked, so none is tried on it again.
    failed_on: Option<Arc<Document>>,
}

impl Derived {
    /// Brings the stages up to date as far as they have got, and returns the newest outlook, which may be behind.
    pub(crate) fn update(&mut self, context: &egui::Context, document: &Arc<Document>) -> Option<Arc<Outlook>> {
        if !self.has_failed_on(document) && self.advance(context, document).is_err() {
            self.failed_on = Some(document.clone());
        }
        self.outlook.latest.clone()
    }

    fn advance(&mut self, context: &egui::Context, document: &Arc<Document>) -> Result<(), Failed> {
        self.preview.collect()?;
        self.outlook.collect()?;
        let layout = document.layout.clone();
        let is_current = |world: &World| Arc::ptr_eq(world.yard().layout(), &document.layout);
        if let Some(world) = self.world.current(context, is_current, || World::new(layout))? {
            let source = document.clone();
            self.outlook.current(
                context,
                |outlook| Arc::ptr_eq(&outlook.document, document),
                || Outlook::new(source, world),
            )?;
        }
        Ok(())
    }

    pub(crate) fn preview(
        &mut self,
        context: &egui::Context,
        outlook: &Arc<Outlook>,
        track: TrackId,
    ) -> Option<Arc<Preview>> {
        if self.has_failed_on(&outlook.document) {
            return None;
        }
        let is_current = |preview: &Preview| Arc::ptr_eq(&preview.outlook, outlook) && preview.track == track;
        let source = outlook.clone();
        self.preview.current(context, is_current, move || Preview::new(source, track)).unwrap_or_else(|Failed| {
            self.failed_on = Some(outlook.document.clone());
            None
        })
    }

    pub(crate) fn has_failed_on(&self, document: &Arc<Document>) -> bool {
        self.failed_on.as_ref().is_some_and(|failed| Arc::ptr_eq(failed, document))
    }

    pub(crate) fn is_busy(&self) -> bool {
        self.world.task.is_running() || self.outlook.task.is_running() || self.preview.task.is_running()
    }
}
