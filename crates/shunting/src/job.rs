//! A plan worked out.

use std::sync::Arc;

use polureis_routing::{Router, TimedHalfTrip};
use polureis_yard::{Stretch, Yard};

use crate::map::body_after;
use crate::reserve::Frontiers;
use crate::{Document, MadeMove, MadeStep, Row, StepError, TechnologicalMap, Totals, Work, YardState};

/// A plan as far as it can be carried out.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Job {
    pub start: Arc<YardState>,
    pub steps: Vec<MadeStep>,
    /// Why the step after the last of `steps` cannot be made.
    pub failure: Option<StepError>,
    /// The totals if no reserve were used.
    pub fastest: Totals,
    pub map: TechnologicalMap,
    frontiers: Frontiers,
}

impl Job {
    /// None if the plan has no train on this yard. `router` is made from the document's layout.
    pub fn work_out(document: &Document, router: &Router) -> Option<Self> {
        Self::rework(document, router, None)
    }

    /// The same result as [`Self::work_out`], but sooner if `earlier` had a reserve and some of the same half-trips.
    pub fn rework(document: &Document, router: &Router, earlier: Option<&Self>) -> Option<Self> {
        let start = Arc::new(YardState::start(document, router.yard())?);
        let (mut steps, mut failure) = (Vec::<MadeStep>::new(), None);
        for step in &document.plan.steps {
            match steps.last().map_or(&start, |made| &made.after).apply(step, document, router) {
                Ok(made) => steps.push(made),
                Err(error) => {
                    failure = Some(error);
                    break;
                }
            }
        }
        let map_of = |steps: &[MadeStep]| TechnologicalMap::of(&start, steps, &document.norms, failure.is_none());
        let mut map = map_of(&steps);
        let fastest = map.totals();
        let mut frontiers = earlier.map(|job| job.frontiers.clone()).unwrap_or_default();
        if document.plan.reserve_s > 0.0 && frontiers.share_reserve(&mut steps, document).is_some() {
            map = map_of(&steps);
        }
        Some(Self { start, steps, failure, fastest, map, frontiers })
    }

    /// The state before a step, or at the end if it has not been reached.
    pub fn before(&self, step: usize) -> &Arc<YardState> {
        self.steps[..step.min(self.steps.len())].last().map_or(&self.start, |made| &made.after)
    }

    pub fn end(&self) -> &Arc<YardState> {
        self.before(usize::MAX)
    }

    pub fn moves(&self) -> impl Iterator<Item = &MadeMove> {
        self.steps.iter().filter_map(|made| made.travel.as_ref())
    }

    /// All the half-trips in order. The map numbers them by their place here.
    pub fn half_trips(&self) -> impl Iterator<Item = &TimedHalfTrip> {
        self.moves().flat_map(|made| &made.route.half_trips)
    }

    /// Visits to a track to couple or uncouple there. One lasts until a half-trip ends with the whole train off it.
    pub fn trips(&self, yard: &Yard) -> usize {
        let (mut trips, mut working_on) = (0, None);
        for row in &self.map.rows {
            let body = &row.scene.train.body.0;
            if matches!(row.work, Work::Couple | Work::Uncouple) {
                let beyond = body.first().and_then(|tip| yard.beyond(&tip.reversed(), 0.5).last().copied());
                let track = beyond.and_then(|piece| yard.track_of(piece.edge));
                trips += usize::from(working_on.replace(track) != Some(track));
            } else if row.work == Work::HalfTrip {
                let end =
                    self.half_trip_of(row).map(|timed| body_after(&timed.half_trip, row.quantity)).unwrap_or_default();
                working_on.take_if(|track| end.0.iter().all(|piece| yard.track_of(piece.edge) != *track));
            }
        }
        trips
    }

    /// The half-trip that a row is.
    pub fn half_trip_of(&self, row: &Row) -> Option<&TimedHalfTrip> {
        (row.work == Work::HalfTrip).then(|| self.half_trips().nth(row.half_trip))?
    }

    /// The operation under way at a moment, and the train then, from its last wagon to the locomotive.
    pub fn train_at(&self, time_s: f64) -> Option<(&Row, Stretch)> {
        let row = self.map.row_at(time_s)?;
        let moving =
            |timed: &TimedHalfTrip| body_after(&timed.half_trip, timed.run.distance_at_m(time_s - row.start_s));
        Some((row, self.half_trip_of(row).map_or_else(|| row.scene.train.body.clone(), moving)))
    }
}
