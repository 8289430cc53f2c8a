//! Adds to an agenda one decision at a time: the trains as they fall due, and the job that does most for its time.

use std::collections::BTreeSet;
use std::sync::Arc;

use fastrand::Rng;
use polureis_shunting::shift::{Item, ShiftJob, What, WindowKind};
use polureis_shunting::{Move, Step};
use polureis_yard::{Stretch, TrackId};
use rustc_hash::FxHashSet;

use super::experience::Experience;
use super::geography::Geography;
use super::guide::Guide;
use super::offers::{Offer, drop_slower};
use super::policy::Policy;
use super::steps::{Errand, Known};
use super::survey::Survey;
use super::train_runs::MEETING_S;
use crate::holds::with_fouled;
use crate::site::Site;
use crate::timetable::Timetable;
use crate::trains::TrainKind;

/// A way round an idle locomotive may take so much longer than the one that it bars.
const DETOUR_S: f64 = 60.0;
const LONG_DELAY_S: f64 = 1800.0;
/// After so many offers in a row that cannot be done, the dispatcher goes on to the next train.
const MOST_FAILURES: usize = 40;

#[derive(Clone)]
pub(crate) struct Dispatcher<'a> {
    pub site: Arc<Site>,
    pub geography: &'a Geography,
    pub known: &'a Known,
    pub is_stopped: &'a (dyn Fn() -> bool + Sync),
    pub timetable: Timetable,
    pub policy: Policy,
    pub rng: Rng,
    pub guide: Vec<Guide>,
    pub learnt: Known,
    pub experience: Experience,
    pub departure_tracks: BTreeSet<TrackId>,
    /// Of the last decision.
    pub clock_s: f64,
    /// The departures whose times have passed with nothing to take.
    pub missed: BTreeSet<usize>,
    failed: FxHashSet<(usize, Errand)>,
    failures_in_a_row: usize,
    /// The rows of the fuellings that have been seen to.
    fuelled: BTreeSet<usize>,
}

impl<'a> Dispatcher<'a> {
    pub(crate) fn new(
        timetable: Timetable,
        geography: &'a Geography,
        known: &'a Known,
        is_stopped: &'a (dyn Fn() -> bool + Sync),
    ) -> Self {
        let site = timetable.site.clone();
        let departures = site.trains.iter().filter(|train| train.kind == TrainKind::Departure);
        Self {
            departure_tracks: departures.map(|train| train.track).collect(),
            clock_s: site.now_s,
            fuelled: timetable.fuellings_done(),
            site,
            geography,
            known,
            is_stopped,
            timetable,
            policy: Policy::default(),
            rng: Rng::with_seed(0),
            guide: Vec::new(),
            learnt: Known::default(),
            experience: Experience::default(),
            missed: BTreeSet::new(),
            failed: FxHashSet::default(),
            failures_in_a_row: 0,
        }
    }

    /// Those that may still run within the shift, in order of time.
    pub(crate) fn open_trains(&self, kind: TrainKind) -> impl Iterator<Item = usize> {
        let is_open = |&train: &usize| {
            !self.missed.contains(&train) && self.site.trains[train].due_s.is_none_or(|due_s| due_s <= self.site.end_s)
        };
        self.timetable.pending(kind).filter(is_open)
    }

    /// Of a departure.
    pub(crate) fn last_start_s(&self, train: usize) -> f64 {
        self.site.trains[train].due_s.map_or(f64::INFINITY, |due_s| due_s + 60.0 * self.site.terms(train).most_late_min)
    }

    pub(crate) fn is_train_track(&self, track: TrackId) -> bool {
        self.site.trains.iter().any(|train| train.track == track)
    }

    pub(crate) fn has_engine_for(&self, from: TrackId, to: TrackId) -> bool {
        (0..self.site.engines.len())
            .any(|engine| self.geography.reaches(engine, from) && self.geography.reaches(engine, to))
    }

    /// Decides until its clock has come to a time, or nothing is left to do. False if it has been stopped.
    pub(crate) fn run_until(&mut self, until_s: f64) -> bool {
        self.put_wagons_down();
        while !(self.is_stopped)() {
            self.hand_over();
            if !self.decide(until_s) {
                return true;
            }
        }
        false
    }

    /// A locomotive that has wagons at the start first leaves them.
    fn put_wagons_down(&mut self) {
        for engine in 0..self.site.engines.len() {
            let count = self.timetable.crews[engine].consist.sides().1.len();
            if self.timetable.crews[engine].consist.wagons.is_empty() {
                continue;
            }
            let on_the_spot =
                ShiftJob::new(&self.site.engines[engine].name, Vec::new(), vec![Step::Uncouple { count }]);
            if self.timetable.add(&Item::new(What::Job(on_the_spot))).is_err()
                || !self.timetable.crews[engine].consist.wagons.is_empty()
            {
                let start_s = self.free_s(engine);
                let offer = Offer {
                    engine,
                    moves: Vec::new(),
                    forms: Vec::new(),
                    start_s,
                    end_s: start_s,
                    guess: (0, 0.0),
                    worth: 0.0,
                    guide: None,
                };
                let timetable = self.work_out(&Survey::of(&self.timetable), &offer);
                timetable.into_iter().for_each(|timetable| self.timetable = timetable);
            }
        }
    }

    /// Sends the first locomotive whose time for it has come to be fuelled.
    fn fuel(&mut self, by_s: f64) -> bool {
        let site = self.site.clone();
        let windows = site.shift.windows.iter().enumerate();
        let mut due = windows.filter(|(row, window)| {
            window.kind == WindowKind::Fuelling && !window.track.is_empty() && !self.fuelled.contains(row)
        });
        let Some((row, window)) = due.find(|(_, window)| 60.0 * window.from_min - 3.0 * MEETING_S <= by_s) else {
            return false;
        };
        let steps =
            vec![Step::Go(Move::to(&window.track)), Step::Wait { time_s: 60.0 * (window.to_min - window.from_min) }];
        let mut job = ShiftJob::new(&window.subject, Vec::new(), steps);
        job.pinned_min = Some(window.from_min);
        self.fuelled.insert(row);
        if let Some(engine) = site.engine_called(&window.subject) {
            let start = Arc::new(self.timetable.scene(engine, &[], |other| !self.can_make_way(other)));
            let made = self.timetable.make_steps(&start, &job.steps).ok();
            let timetable = made.and_then(|made| self.with_job(engine, job, start, made));
            timetable.into_iter().for_each(|timetable| self.timetable = timetable);
        }
        true
    }

    /// False if nothing more is to be decided before a time.
    fn decide(&mut self, until_s: f64) -> bool {
        let survey = Survey::of(&self.timetable);
        self.prune_guide(&survey);
        let mut offers = self.guided_offers(&survey);
        let reserved = self.reserved();
        let pins: Vec<(usize, f64)> =
            self.guide.iter().filter_map(|guide| Some((guide.engine, guide.pinned_s()?))).collect();
        for engine in
            (0..self.site.engines.len()).filter(|&engine| self.timetable.crews[engine].consist.wagons.is_empty())
        {
            offers.extend(self.offers(&survey, engine, &reserved));
        }
        let is_pinned = |offer: &Offer| offer.guide.is_some_and(|guide| self.guide[guide].pinned_s().is_some());
        let spoils_pin = |offer: &Offer| {
            pins.iter().any(|&(engine, at_s)| engine == offer.engine && offer.start_s < at_s && offer.end_s > at_s)
        };
        offers.retain(|offer| offer.start_s < self.site.end_s && (is_pinned(offer) || !spoils_pin(offer)));
        offers.retain(|offer| {
            self.failed.is_empty()
                || offer.guide.is_some()
                || !self.failed.contains(&(offer.engine, self.errand(&survey, offer)))
        });
        drop_slower(&mut offers);
        // The offers that have been worked out and put back with their true times.
        let mut weighed: Vec<Option<Timetable>> = vec![None; offers.len()];
        let mut second_thoughts = self.policy.second_thoughts;
        for _ in 0..=self.policy.second_thoughts {
            if self.failures_in_a_row >= MOST_FAILURES {
                break;
            }
            let first_s = offers.iter().map(|offer| offer.start_s).fold(self.site.end_s, f64::min);
            if self.run_due_train(first_s.min(until_s)) || self.fuel(first_s.min(until_s)) {
                return true;
            }
            self.clock_s = first_s;
            if first_s >= until_s && until_s < self.site.end_s {
                return false;
            }
            let Some(place) = self.choose(&offers, &weighed, first_s, second_thoughts == 0) else { break };
            let (mut offer, known) = (offers.swap_remove(place), weighed.swap_remove(place));
            let is_known = known.is_some();
            let Some(timetable) = known.or_else(|| self.work_out(&survey, &offer)) else {
                self.failures_in_a_row += 1;
                if let Some(guide) = offer.guide {
                    self.guide.remove(guide);
                }
                // Another locomotive may be able to do it, so the offers are made anew.
                return true;
            };
            let [start_s, end_s] = timetable.items.last().map_or([0.0; 2], |last| [last.start_s, last.end_s]);
            let is_worse = end_s - first_s > self.policy.misjudged_share * (offer.end_s - first_s) + MEETING_S;
            // A job of the guide is put back only if it would start late, as it does behind a closure.
            let keeps_turn =
                |guide: usize| self.guide[guide].pinned_s().is_some() || start_s < offer.start_s + LONG_DELAY_S;
            if is_known || !is_worse || second_thoughts == 0 || offer.guide.is_some_and(keeps_turn) {
                self.failures_in_a_row = 0;
                self.take(&survey, &offer, timetable);
                return true;
            }
            (offer.start_s, offer.end_s, second_thoughts) = (start_s.max(offer.start_s), end_s, second_thoughts - 1);
            offers.push(offer);
            weighed.push(Some(timetable));
        }
        self.failures_in_a_row = 0;
        // What is left waits for a train, or for wagons that the guide keeps in vain.
        let stale =
            self.guide.iter().position(|guide| guide.pinned_s().is_none()).or((!self.guide.is_empty()).then_some(0));
        self.run_due_train(until_s.min(self.site.end_s)) || stale.map(|guide| self.guide.remove(guide)).is_some()
    }

    /// If it `must_settle`, only among the offers that are `weighed`, where there are such.
    fn choose(
        &mut self,
        offers: &[Offer],
        weighed: &[Option<Timetable>],
        first_s: f64,
        must_settle: bool,
    ) -> Option<usize> {
        let mut soon: Vec<usize> =
            (0..offers.len()).filter(|&place| offers[place].start_s <= first_s + self.policy.patience_s).collect();
        if must_settle && weighed.iter().any(Option::is_some) {
            soon = (0..offers.len()).filter(|&place| weighed[place].is_some()).collect();
            let least_s = soon.iter().map(|&place| offers[place].start_s).fold(f64::INFINITY, f64::min);
            soon.retain(|&place| {
                offers[place].guide.is_none() || offers[place].start_s <= least_s + self.policy.patience_s
            });
        }
        let rank = |guide: usize| (self.guide[guide].pinned_s().is_none(), guide);
        if let Some((_, place)) = soon.iter().filter_map(|&place| Some((rank(offers[place].guide?), place))).min() {
            return Some(place);
        }
        let (noise, rng) = (self.policy.noise, &mut self.rng);
        let rate =
            |place: usize| (offers[place].worth / (offers[place].end_s - first_s) * (1.0 + noise * rng.f64()), place);
        soon.into_iter().map(rate).max_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, place)| place)
    }

    /// The timetable with an offer's job at its end.
    fn work_out(&mut self, survey: &Survey, offer: &Offer) -> Option<Timetable> {
        let errand = (offer.engine, self.errand(survey, offer));
        if self.failed.contains(&errand) {
            return None;
        }
        let timetable = self.steps_for(survey, offer).and_then(|(steps, made)| {
            self.experience.note(offer.guess.0, offer.guess.1, made.iter().map(|made| made.time_s()).sum());
            let mut job = self.job_of(survey, offer);
            (job.steps, job.pinned_min) = (steps, offer.guide.and_then(|guide| self.guide[guide].job.pinned_min));
            self.with_job(offer.engine, job, self.open_scene(offer, &[]), made)
        });
        self.failed.extend(timetable.is_none().then_some(errand));
        timetable
    }

    /// The agenda grows by the job, or by a train that must come before it.
    fn take(&mut self, survey: &Survey, offer: &Offer, timetable: Timetable) {
        for train in self.overtaken(&timetable) {
            let is_worth_holding = self.site.trains[train].kind == TrainKind::Departure
                && timetable.items.last().is_some_and(|last| last.end_s + MEETING_S < self.last_start_s(train));
            if !is_worth_holding && self.run_train(train) {
                return;
            }
        }
        // A job that only shuffles wagons on their tracks would be offered again and again.
        let has_begun = |wagon: usize| timetable.course(wagon).visits.len() > self.timetable.course(wagon).visits.len();
        if !offer.moves.iter().any(|&(wagon, to)| survey.tracks[wagon] != Some(to) || has_begun(wagon)) {
            self.failed.insert((offer.engine, self.errand(survey, offer)));
        }
        offer.guide.into_iter().for_each(|guide| drop(self.guide.remove(guide)));
        self.timetable = timetable;
    }

    /// `made` are the job's steps from a `start` that lacks the locomotives that can make way.
    fn with_job(
        &self,
        engine: usize,
        job: ShiftJob,
        start: Arc<polureis_shunting::YardState>,
        made: Vec<polureis_shunting::MadeStep>,
    ) -> Option<Timetable> {
        let (yard, item) = (self.site.yard(), Item::new(What::Job(job.clone())));
        let alone = self.timetable.time_job(&item, engine, start, made);
        let ground: Stretch = with_fouled(yard, &alone.job()?.1.ground());
        let tracks: Vec<TrackId> = job.hauls.iter().filter_map(|haul| yard.find_track(&haul.to)).collect();
        let mut in_way = self.engines_in_way(&ground, &tracks, Some(engine));
        in_way.retain(|&other| self.can_make_way(other));
        let with = |mut timetable: Timetable| {
            timetable.enter_job(timetable.fit_job(&item, &job).ok().filter(|timed| timed.end_s <= self.site.end_s)?);
            Some(timetable)
        };
        let end_s = |timetable: &Timetable| timetable.items.last().map_or(0.0, |last| last.end_s);
        let shuts_in =
            self.engines_in_way(&Stretch::default(), &tracks, Some(engine)).iter().any(|other| in_way.contains(other));
        let round_them = (!shuts_in).then(|| with(self.timetable.clone())).flatten();
        if in_way.is_empty() || round_them.as_ref().is_some_and(|round| end_s(round) <= alone.end_s + DETOUR_S) {
            return round_them;
        }
        let after_them = self.cleared(in_way, &ground, &tracks).and_then(with);
        round_them.into_iter().chain(after_them).min_by(|one, other| end_s(one).total_cmp(&end_s(other)))
    }
}
