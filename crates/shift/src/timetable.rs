//! An agenda worked out: every operation with its time, and the yard as the last item leaves it.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use polureis_routing::Placement;
use polureis_shunting::shift::{Item, ShiftJob, What, Window, WindowKind};
use polureis_shunting::{Group, StepError};
use polureis_yard::{Consist, NodeId, Stretch, SwitchPosition, TrackId, Wagon};

use crate::fitting::Floor;
use crate::holds::{Busy, Cause, Holds};
use crate::itinerary::{Course, index_of};
use crate::jobs::TimedJob;
use crate::site::Site;
use crate::traffic::TimedTrain;
use crate::trains::TrainKind;

/// Wagons that stand together for a time.
#[derive(Clone, Debug)]
pub(crate) struct Stand {
    pub at: Stretch,
    pub group: Arc<Group>,
    pub from_s: f64,
    /// Infinite while nothing takes them.
    pub to_s: f64,
}

/// A locomotive between two jobs.
#[derive(Clone, Debug)]
pub(crate) struct Crew {
    pub placement: Placement,
    pub consist: Arc<Consist>,
    pub free_s: f64,
    /// It has not moved since.
    pub standing_from_s: f64,
}

#[derive(Clone, Debug)]
pub enum Timing {
    Job(TimedJob),
    Train(TimedTrain),
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Timed {
    pub item: Item,
    pub start_s: f64,
    pub end_s: f64,
    pub timing: Timing,
    /// Those that it ends.
    pub(crate) stands: Vec<Stand>,
    pub(crate) before: Arc<Snapshot>,
}

/// The courses, the standing wagons and the trains that have run, before an item.
pub(crate) type Snapshot = (Vec<Arc<Course>>, Vec<Stand>, Vec<bool>);

impl Timed {
    pub fn job(&self) -> Option<(&ShiftJob, &TimedJob)> {
        match (&self.item.what, &self.timing) {
            (What::Job(job), Timing::Job(timed)) => Some((job, timed)),
            _ => None,
        }
    }

    /// The time that its report gives: a job's end, or a train's stop or start.
    pub fn reported_s(&self) -> f64 {
        self.train().map_or(self.end_s, |run| run.at_s)
    }

    pub fn train(&self) -> Option<&TimedTrain> {
        if let Timing::Train(train) = &self.timing { Some(train) } else { None }
    }
}

/// Why an item cannot be done in its place in the agenda.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ItemError {
    #[error("its locomotive, its train or its wagons are not there")]
    Gone,
    #[error(transparent)]
    Step(#[from] StepError),
    #[error("its steps no longer bring its wagons where they must go")]
    WrongWagons,
    #[error("vehicles stand on the train's track, or in its way")]
    Blocked,
    #[error("no finished wagons stand together as the train takes them")]
    NotFormed,
    #[error("it would be later than it may be")]
    TooLate,
}

/// Times are seconds from the shift's midnight.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Timetable {
    pub site: Arc<Site>,
    /// In the agenda's order.
    pub items: Vec<Arc<Timed>>,
    /// Why the agenda's next item cannot be done.
    pub failure: Option<ItemError>,
    pub(crate) standing: Vec<Stand>,
    pub(crate) crews: Vec<Crew>,
    /// As the last job leaves them.
    pub(crate) switch_positions: BTreeMap<NodeId, SwitchPosition>,
    pub(crate) holds: Holds,
    /// For each track, the last change of its wagons. Changes keep the agenda's order.
    pub(crate) changes: Vec<Floor>,
    pub(crate) courses: Vec<Arc<Course>>,
    /// For each train with a time, whether it has come or gone.
    pub(crate) has_run: Vec<bool>,
}

impl Timetable {
    /// Before any item.
    pub(crate) fn new(site: Arc<Site>) -> Self {
        let stand = |(at, group): &(Stretch, Arc<Group>)| Stand {
            at: at.clone(),
            group: group.clone(),
            from_s: site.start_s,
            to_s: f64::INFINITY,
        };
        let crews = site.engines.iter().map(|engine| Crew {
            placement: engine.placement.clone(),
            consist: engine.consist.clone(),
            free_s: site.start_s,
            standing_from_s: site.start_s,
        });
        let mut timetable = Self {
            items: Vec::new(),
            failure: None,
            standing: site.standing.iter().map(stand).collect(),
            crews: crews.collect(),
            switch_positions: site.conditions.switch_positions.clone(),
            holds: Holds::new(site.yard()),
            changes: vec![Floor::NONE; site.yard().tracks().len()],
            courses: site.pasts.iter().map(|past| Arc::new(past.course.clone())).collect(),
            has_run: site.trains.iter().map(|train| train.is_done).collect(),
            site: site.clone(),
        };
        for front in 0..site.yard().fronts().len() {
            timetable.begin_cargo_work(front, |wagon| site.pasts[wagon].placed_s.unwrap_or(site.start_s));
        }
        timetable
    }

    /// The site's own agenda, as far as it can be done. Jobs with no steps are passed over.
    pub fn work_out(site: Arc<Site>) -> Self {
        let shift = site.shift.clone();
        Self::of_items(site, &shift.agenda)
    }

    pub(crate) fn of_items(site: Arc<Site>, items: &[Item]) -> Self {
        let mut timetable = Self::new(site);
        for item in items.iter().filter(|item| item.job().is_none_or(|job| !job.steps.is_empty())) {
            if let Err(error) = timetable.add(item) {
                timetable.failure = Some(error);
                break;
            }
        }
        timetable
    }

    /// A refusal changes nothing.
    pub(crate) fn add(&mut self, item: &Item) -> Result<(), ItemError> {
        match &item.what {
            What::Job(job) => {
                let fitted = self.fit_job(item, job)?;
                self.enter_job(fitted);
                Ok(())
            }
            _ => self.add_train(item),
        }
    }

    pub(crate) fn snapshot(&self) -> Arc<Snapshot> {
        Arc::new((self.courses.clone(), self.standing.clone(), self.has_run.clone()))
    }

    pub fn agenda(&self) -> Vec<Item> {
        self.items.iter().map(|timed| timed.item.clone()).collect()
    }

    /// By its place in [`Site::wagons`].
    pub fn course(&self, wagon: usize) -> &Course {
        &self.courses[wagon]
    }

    pub(crate) fn course_of(&self, wagon: &Wagon) -> &Course {
        &self.courses[index_of(wagon)]
    }

    pub fn jobs(&self) -> impl Iterator<Item = (&Timed, &ShiftJob, &TimedJob)> {
        self.items.iter().filter_map(|timed| timed.job().map(|(job, timing)| (timed.as_ref(), job, timing)))
    }

    /// Its work has all begun, so it is to leave once that ends.
    pub(crate) fn is_leaver(&self, wagon: usize) -> bool {
        self.site.wagons[wagon].is_local && self.next_front(wagon).is_none()
    }

    /// Of its first operation that has not begun.
    pub(crate) fn next_front(&self, wagon: usize) -> Option<usize> {
        self.site.wagons[wagon].operations.get(self.courses[wagon].visits.len()).map(|operation| operation.front)
    }

    pub(crate) fn stands_on(&self, track: TrackId) -> impl Iterator<Item = &Stand> {
        let yard = self.site.yard();
        self.standing
            .iter()
            .filter(move |stand| stand.at.0.iter().any(|piece| yard.track_of(piece.edge) == Some(track)))
    }

    /// When some track cannot be had, in order of time: for holds, and for trains that are expected.
    ///
    /// Closures count on the part that is `run_over`, since they keep nothing from standing.
    pub(crate) fn busy(&self, ground: &Stretch, run_over: Option<&Stretch>, after_s: f64) -> Vec<Busy> {
        let mut busy = self.holds.on(ground, after_s);
        let shared = |one: &Stretch, other: &Stretch| {
            one.0
                .iter()
                .find(|piece| {
                    other.0.iter().any(|own| own.edge == piece.edge) && Stretch(vec![**piece]).overlaps(other)
                })
                .map(|piece| piece.edge)
        };
        for closure in self.site.closures.iter().filter(|closure| closure.to_s > after_s) {
            if let Some(edge) = run_over.and_then(|run_over| shared(run_over, &closure.ground)) {
                busy.push(Busy {
                    from_s: closure.from_s,
                    to_s: closure.to_s,
                    cause: Cause::Window(closure.window),
                    edge,
                });
            }
        }
        for booking in
            self.site.bookings.iter().filter(|booking| !self.has_run[booking.train] && booking.to_s > after_s)
        {
            if let Some(edge) = shared(ground, &booking.ground) {
                busy.push(Busy {
                    from_s: booking.from_s,
                    to_s: booking.to_s,
                    cause: Cause::Train(booking.train),
                    edge,
                });
            }
        }
        busy.sort_by(|one, other| one.from_s.total_cmp(&other.from_s));
        busy
    }

    /// The trains that are due within the shift and do not run.
    pub fn lost_trains(&self) -> impl Iterator<Item = usize> {
        let is_due = |train: &usize| self.site.trains[*train].due_s.is_some_and(|due_s| due_s <= self.site.end_s);
        (0..self.has_run.len()).filter(|&train| !self.has_run[train]).filter(is_due)
    }

    /// The rows of the fuellings that are in the agenda, or have been reported.
    pub(crate) fn fuellings_done(&self) -> BTreeSet<usize> {
        let shift = &self.site.shift;
        let all = self.items.iter().map(|timed| &timed.item.what).chain(shift.done.iter().map(|done| &done.what));
        let row_of = |what: &What| {
            let What::Job(job) = what else { return None };
            let is_it = |window: &Window| window.subject == job.locomotive && Some(window.from_min) == job.pinned_min;
            shift
                .windows
                .iter()
                .position(|window| window.kind == WindowKind::Fuelling && job.hauls.is_empty() && is_it(window))
        };
        all.filter_map(row_of).collect()
    }

    /// The trains of a kind that may still run, those with a time in its order.
    pub(crate) fn pending(&self, kind: TrainKind) -> impl Iterator<Item = usize> {
        self.site
            .by_time
            .iter()
            .copied()
            .filter(move |&train| self.site.trains[train].kind == kind && !self.has_run[train])
    }
}
