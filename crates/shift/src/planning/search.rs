//! Makes a first agenda, and then sweeps along it, planning some hours anew at a time.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::{Duration, Instant};

use fastrand::Rng;
use polureis_shunting::shift::{Item, ShiftJob};

use super::dispatcher::Dispatcher;
use super::experience::Experience;
use super::geography::Geography;
use super::guide::Guide;
use super::policy::Policy;
use super::steps::Known;
use crate::changes::signature;
use crate::site::Site;
use crate::timetable::Timetable;
use crate::trains::TrainKind;

/// A trial is judged by the plan so long after its start, before it is carried on to the end.
const HORIZONS_S: [f64; 3] = [3600.0, 7200.0, 10_800.0];
/// Trials of one round run side by side. There are always so many, so that a fixed effort gives one plan anywhere.
const TRIALS_A_ROUND: u64 = 2;
/// What the planner may spend on a job in a trial.
const STATES: [u64; 3] = [0, 0, 20_000];
/// The wagon-hours that a new plan must save for each job of the old one that it changes.
const CHANGE_COST: f64 = 1.0;
const LOST_PIN_COST: f64 = 5000.0;
/// The search ends after so many sweeps in a row that gain nothing.
const IDLE_SWEEPS: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Effort {
    /// The first plan is finished even if it takes longer.
    Time(Duration),
    /// So many trials follow the first plan, which gives the same plan on every run.
    Trials(u64),
}

/// The search's link to whoever waits for it.
pub struct Watch<'a> {
    /// Asked often. Once it says yes, the search ends with the best plan that it has.
    pub is_stopped: &'a (dyn Fn() -> bool + Sync),
    /// Told of each better plan.
    pub show: &'a mut dyn FnMut(&Timetable),
}

/// A run's plan, if it came to an end, and what it has learnt.
type Outcome = (Option<Timetable>, Known, Experience);

/// The first runs on this thread.
fn side_by_side(
    one: impl FnOnce() -> Outcome,
    other: impl FnOnce() -> Outcome + Send,
) -> [Outcome; TRIALS_A_ROUND as usize] {
    std::thread::scope(|scope| {
        let other = scope.spawn(other);
        [one(), other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))]
    })
}

struct Search<'a> {
    site: Arc<Site>,
    geography: Geography,
    known: Known,
    experience: Experience,
    /// The jobs that the plan is to keep close to.
    old: Vec<&'a ShiftJob>,
    pins: Vec<&'a ShiftJob>,
    /// How many of the first items are under way.
    begun: usize,
}

/// The agenda after what is under way in the site's own. It keeps the pinned jobs, and if it `keeps_close` the others too
/// unless changing them pays. None if it is stopped before it has a plan.
pub fn plan_shift(site: Arc<Site>, effort: Effort, keeps_close: bool, watch: Watch) -> Option<Timetable> {
    let (began, shift) = (Instant::now(), site.shift.clone());
    let (opening, ahead) = open(&site, &shift.agenda);
    let (pins, free): (Vec<&ShiftJob>, Vec<&ShiftJob>) = ahead.iter().partition(|job| job.pinned_min.is_some());
    let mut search = Search {
        geography: Geography::new(site.clone()),
        known: Known::default(),
        experience: Experience::default(),
        old: free.into_iter().filter(|job| keeps_close && !job.hauls.is_empty()).collect(),
        pins: pins.into_iter().filter(|job| !job.hauls.is_empty()).collect(),
        begun: 0,
        site: site.clone(),
    };
    let is_over = || (watch.is_stopped)() || matches!(effort, Effort::Time(allowed) if began.elapsed() >= allowed);
    let follows = !search.old.is_empty();
    // A hasty plan is there soonest, and repeats the old agenda as far as that holds. A careful one races it.
    let hasty = || {
        let (kept, rest) = if follows { repeat(&site, &shift.agenda) } else { (opening.clone(), ahead.clone()) };
        let guide = search.guide(rest.into_iter().filter(|job| follows || job.pinned_min.is_some()));
        let policy = Policy { second_thoughts: 2, misjudged_share: 2.5, ..Policy::default() };
        let outcome = search.first_plan(&kept, guide, policy, watch.is_stopped);
        outcome.0.iter().filter(|_| !follows).for_each(|first| (watch.show)(first));
        outcome
    };
    let careful = || {
        let guide = search.guide(ahead.iter().copied().filter(|job| follows || job.pinned_min.is_some()));
        search.first_plan(&opening, guide, Policy::default(), &is_over)
    };
    let mut best = search.best_of(side_by_side(hasty, careful))?;
    search.begun = best.items.iter().rposition(|timed| timed.item.began_min.is_some()).map_or(0, |last| last + 1);
    (watch.show)(&best);
    let (mut trials, mut idle_sweeps) = (0, 0);
    while idle_sweeps < IDLE_SWEEPS && best.items.len() > search.begun {
        idle_sweeps += 1;
        let mut rng = Rng::with_seed(trials);
        let mut prefix = best.prefix(search.begun);
        while prefix.items.len() < best.items.len() {
            if is_over() || matches!(effort, Effort::Trials(most) if trials >= most) {
                return Some(best);
            }
            if let Some(better) = search.round(&best, &prefix, trials, &is_over) {
                (best, idle_sweeps) = (better, 0);
                (watch.show)(&best);
            }
            trials += TRIALS_A_ROUND;
            prefix.follow(&best, prefix.items.len() + rng.usize(2..=6).max(best.items.len() / 40));
        }
    }
    Some(best)
}

/// The timetable of what is under way and can still be done, and the jobs that are to be planned.
///
/// A job that has begun may count on earlier items that have not, such as a train that clears its track. Those then stay too.
fn open<'a>(site: &Arc<Site>, agenda: &'a [Item]) -> (Timetable, Vec<&'a ShiftJob>) {
    let with_first = |kept: usize| {
        let (mut opening, mut ahead) = (Timetable::new(site.clone()), Vec::new());
        for (place, item) in agenda.iter().enumerate() {
            if (place >= kept && item.began_min.is_none()) || opening.add(item).is_err() {
                ahead.extend(item.job());
            }
        }
        (opening, ahead)
    };
    let begun = |opening: &Timetable| opening.items.iter().filter(|timed| timed.item.began_min.is_some()).count();
    let places: Vec<usize> = (0..agenda.len()).filter(|&place| agenda[place].began_min.is_some()).collect();
    let alone = with_first(0);
    let with_earlier = places.last().filter(|_| begun(&alone.0) < places.len()).map(|&last| with_first(last));
    with_earlier.filter(|(opening, _)| begun(opening) > begun(&alone.0)).unwrap_or(alone)
}

/// The same, but with the items that are not under way too, until one fails or something new is due.
fn repeat<'a>(site: &Arc<Site>, agenda: &'a [Item]) -> (Timetable, Vec<&'a ShiftJob>) {
    let is_new = |train: usize| {
        !site.trains[train].is_done && agenda.iter().all(|item| site.train_of(&item.what) != Some(train))
    };
    let trains_s = (0..site.trains.len())
        .filter(|&train| site.trains[train].kind != TrainKind::Departure && is_new(train))
        .filter_map(|train| site.trains[train].due_s);
    let unplanned = agenda.iter().filter_map(Item::job).filter(|job| job.steps.is_empty());
    let until_s = trains_s.chain(unplanned.filter_map(|job| Some(60.0 * job.pinned_min?))).fold(site.end_s, f64::min);
    let mut kept = Timetable::new(site.clone());
    for item in agenda {
        let mut longer = kept.clone();
        let is_in_time = |last: &Arc<crate::Timed>| last.reported_s() <= until_s || item.began_min.is_some();
        if longer.add(item).is_err() || !longer.items.last().is_some_and(is_in_time) {
            break;
        }
        kept = longer;
    }
    let rest = &agenda[kept.items.len()..];
    if rest.iter().any(|item| item.began_min.is_some()) {
        return open(site, agenda);
    }
    (kept, rest.iter().filter_map(Item::job).collect())
}

impl Timetable {
    /// All of the site's agenda is in it, and ends within the shift.
    pub fn is_whole(&self) -> bool {
        let ends_in_time =
            |timed: &Arc<crate::Timed>| timed.reported_s() <= self.site.end_s || timed.item.began_min.is_some();
        self.items.len() == self.site.shift.agenda.len() && self.items.iter().all(ends_in_time)
    }

    /// What the planner makes least: its wagon-hours or its charges, with the lateness of its trains.
    pub fn weight(&self) -> f64 {
        self.cost(f64::INFINITY)
    }

    fn prefix(&self, items: usize) -> Self {
        let mut prefix = Self::new(self.site.clone());
        prefix.follow(self, items);
        prefix
    }

    /// Takes on the next items of a timetable that begins as this one, up to so many in all.
    fn follow(&mut self, whole: &Self, items: usize) {
        for timed in whole.items.iter().take(items).skip(self.items.len()) {
            if self.add(&timed.item).is_err() {
                // The same items in the same order always hold, but a sweep must end whatever happens.
                *self = whole.clone();
                return;
            }
        }
    }
}

impl Search<'_> {
    fn guide<'j>(&self, jobs: impl IntoIterator<Item = &'j ShiftJob>) -> Vec<Guide> {
        jobs.into_iter().filter_map(|job| Guide::of(&self.site, job)).collect()
    }

    fn cost(&self, timetable: &Timetable, horizon_s: f64) -> f64 {
        if horizon_s < self.site.end_s {
            return timetable.cost(horizon_s);
        }
        let jobs = || timetable.jobs().map(|(_, job, _)| job);
        let kept: BTreeSet<_> =
            jobs().filter(|_| !self.old.is_empty()).map(|job| (&job.locomotive, signature(job))).collect();
        let changed = self.old.iter().filter(|job| !kept.contains(&(&job.locomotive, signature(job)))).count();
        let lost_pins = self
            .pins
            .len()
            .saturating_sub(jobs().filter(|job| job.pinned_min.is_some() && !job.hauls.is_empty()).count());
        timetable.cost(horizon_s) + CHANGE_COST * changed as f64 + LOST_PIN_COST * lost_pins as f64
    }

    /// With no trials. It repeats the jobs of the `guide` where it can.
    fn first_plan(
        &self,
        opening: &Timetable,
        guide: Vec<Guide>,
        policy: Policy,
        is_stopped: &(dyn Fn() -> bool + Sync),
    ) -> Outcome {
        let mut dispatcher = Dispatcher::new(opening.clone(), &self.geography, &self.known, is_stopped);
        (dispatcher.guide, dispatcher.policy) = (guide, policy);
        let is_whole = dispatcher.run_until(f64::INFINITY);
        (is_whole.then_some(dispatcher.timetable), dispatcher.learnt, dispatcher.experience)
    }

    /// Learns from some runs, and returns the cheapest of their plans. Of equal ones, the first.
    fn best_of(&mut self, outcomes: impl IntoIterator<Item = Outcome>) -> Option<Timetable> {
        let mut plans = Vec::new();
        for (found, learnt, experience) in outcomes {
            self.experience = experience;
            self.known.extend(learnt);
            plans.extend(found.map(|found| (self.cost(&found, f64::INFINITY), found)));
        }
        plans.into_iter().min_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, best)| best)
    }

    /// A plan that begins with `prefix` and beats `best`, if a trial finds one.
    fn round(
        &mut self,
        best: &Timetable,
        prefix: &Timetable,
        seed: u64,
        is_over: &(dyn Fn() -> bool + Sync),
    ) -> Option<Timetable> {
        let trial = |seed: u64| self.trial(best, prefix, seed, is_over);
        let found = self.best_of(side_by_side(|| trial(seed), || trial(seed + 1)))?;
        (self.cost(&found, f64::INFINITY) < self.cost(best, f64::INFINITY) - 1e-6).then_some(found)
    }

    fn trial(&self, best: &Timetable, prefix: &Timetable, seed: u64, is_over: &(dyn Fn() -> bool + Sync)) -> Outcome {
        let mut rng = Rng::with_seed(seed + 1);
        let rest = &best.items[prefix.items.len()..];
        let from_s =
            rest.iter().map(|timed| timed.start_s).fold(f64::INFINITY, f64::min).max(rest[0].start_s - HORIZONS_S[0]);
        let horizon_s = from_s + HORIZONS_S[rng.usize(..HORIZONS_S.len())];
        let states = STATES[rng.usize(..STATES.len())];
        // Some trials choose the same jobs, and only look for better steps.
        let is_polish = rng.u8(..6) == 0;
        let kept = rest.iter().filter_map(|timed| Some((timed.start_s, timed.item.job()?)));
        let kept = kept.filter(|(start_s, job)| is_polish || job.pinned_min.is_some() || *start_s >= horizon_s);
        let mut dispatcher = Dispatcher::new(prefix.clone(), &self.geography, &self.known, is_over);
        dispatcher.guide = self.guide(kept.map(|(_, job)| job));
        dispatcher.policy = if is_polish {
            Policy { states: 3 * STATES[2], keeps_steps: false, ..Policy::default() }
        } else {
            Policy::random(&mut rng, states)
        };
        (dispatcher.rng, dispatcher.experience) = (rng, self.experience);
        let later = if is_polish {
            Vec::new()
        } else {
            dispatcher.guide.extract_if(.., |guide| guide.pinned_s().is_none()).collect()
        };
        if !dispatcher.run_until(horizon_s) {
            return (None, Known::default(), self.experience);
        }
        if self.cost(&dispatcher.timetable, horizon_s) >= best.cut_at(horizon_s).cost(horizon_s)
            && horizon_s < self.site.end_s
        {
            return (None, dispatcher.learnt, self.experience);
        }
        dispatcher.guide.extend(later);
        dispatcher.policy = Policy::default();
        let is_whole = dispatcher.run_until(f64::INFINITY);
        (is_whole.then_some(dispatcher.timetable), dispatcher.learnt, self.experience)
    }
}

impl Timetable {
    /// Its wagons and trains as the jobs that start before a time leave them. It is only for reckoning its cost.
    fn cut_at(&self, horizon_s: f64) -> Self {
        let mut cut = self.clone();
        let is_handover =
            |timed: &crate::Timed| timed.train().is_some_and(|train| self.site.trains[train.train].due_s.is_none());
        let count = self.items.iter().position(|timed| {
            timed.start_s >= horizon_s
                && !is_handover(timed)
                && timed.item.job().is_none_or(|job| !job.hauls.is_empty())
        });
        let Some(first) = count.map(|count| self.items[count].clone()) else { return cut };
        cut.items.truncate(count.unwrap_or(0));
        (cut.courses, cut.standing, cut.has_run) = first.before.as_ref().clone();
        cut
    }
}
