//! The jobs that a locomotive could take on next.

use polureis_yard::TrackId;
use rustc_hash::FxHashMap;

use super::bundles::{Bundle, Goal};
use super::dispatcher::Dispatcher;
use super::survey::Survey;

/// What a job is taken to last, before it is known.
const USUAL_JOB_S: f64 = 600.0;
/// Wagons that are ready within this of a job's others may be taken along.
const ALONG_S: f64 = 420.0;
/// A minute of running also keeps others off the track, so it counts for so many minutes of a job's end.
const RUNNING_WEIGHT: f64 = 2.0;

/// A job that has no steps yet.
#[derive(Clone, Debug)]
pub(crate) struct Offer {
    pub engine: usize,
    pub moves: Vec<(usize, TrackId)>,
    /// Each train with all its wagons.
    pub forms: Vec<(usize, Vec<usize>)>,
    pub start_s: f64,
    pub end_s: f64,
    /// Its hauls, and its time before experience has stretched it.
    pub guess: (usize, f64),
    pub worth: f64,
    /// The earlier job that it repeats, by its place in the guide.
    pub guide: Option<usize>,
}

/// Leaves each job to the locomotives that would end it soonest and with least running, so that one far off does not
/// take it for being idle.
pub(crate) fn drop_slower(offers: &mut Vec<Offer>) {
    const AS_GOOD_S: f64 = 120.0;
    let weight_s = |offer: &Offer| offer.end_s + RUNNING_WEIGHT * (offer.end_s - offer.start_s);
    let mut least_s: FxHashMap<Vec<(usize, TrackId)>, f64> = FxHashMap::default();
    for offer in offers.iter().filter(|offer| offer.guide.is_none()) {
        let least_s = least_s.entry(offer.moves.clone()).or_insert(f64::INFINITY);
        *least_s = least_s.min(weight_s(offer));
    }
    offers.retain(|offer| {
        offer.guide.is_some() || offer.moves.is_empty() || weight_s(offer) <= least_s[&offer.moves] + AS_GOOD_S
    });
}

impl Dispatcher<'_> {
    pub(crate) fn free_s(&self, engine: usize) -> f64 {
        let mut free_s = self.timetable.crews[engine].free_s.max(self.site.now_s);
        while let Some((_, _, to_s)) =
            self.site.breaks(engine).find(|&(_, from_s, to_s)| from_s < free_s + USUAL_JOB_S / 2.0 && to_s > free_s)
        {
            free_s = to_s;
        }
        free_s
    }

    pub(crate) fn offer_of(&self, bundle: &Bundle) -> Offer {
        let (engine, site) = (bundle.engine, &self.site);
        let (approach_s, work_s) =
            bundle.times_s(site.yard().track_under(&self.timetable.crews[engine].placement.body));
        let start_s = self.free_s(engine).max(bundle.ready_s() - approach_s);
        let is_formed = |&&train: &&usize| site.trains[train].due_s.is_some() || site.terms(train).blocks.len() > 1;
        let forms = bundle
            .forms
            .iter()
            .filter(is_formed)
            .map(|&train| (train, bundle.ends_on(site.trains[train].track).collect()));
        Offer {
            engine,
            moves: bundle.moves.iter().map(|moved| (moved.0, moved.1)).collect(),
            forms: forms.collect(),
            start_s,
            end_s: start_s + self.experience.stretch(bundle.hauls()) * (approach_s + work_s),
            guess: (bundle.hauls(), approach_s + work_s),
            worth: bundle.worth(),
            guide: None,
        }
    }

    pub(crate) fn bundle<'s>(&'s self, survey: &'s Survey, engine: usize, ready_s: f64) -> Bundle<'s> {
        Bundle::new(self, survey, engine, self.free_s(engine).max(ready_s) + USUAL_JOB_S)
    }

    fn front_ready_s(&self, survey: &Survey, front: usize) -> f64 {
        survey.occupants[front]
            .iter()
            .map(|&wagon| self.timetable.course(wagon).ready_s())
            .fold(f64::NEG_INFINITY, f64::max)
    }

    /// With none of the wagons that are `reserved`.
    pub(crate) fn offers(&self, survey: &Survey, engine: usize, reserved: &[bool]) -> Vec<Offer> {
        let mut bundles = Vec::new();
        for front in 0..survey.occupants.len() {
            self.serve_front(survey, engine, front, &mut bundles);
        }
        for &track in survey.rows.keys() {
            self.work_row(survey, engine, track, &mut bundles);
        }
        let is_open = |&(wagon, ..): &(usize, TrackId, Goal)| {
            !reserved[wagon] && survey.tracks[wagon].is_some_and(|from| self.geography.reaches(engine, from))
        };
        bundles.retain(|bundle| bundle.moves.iter().all(is_open));
        let mut offers: Vec<Offer> = bundles.iter().map(|bundle| self.offer_of(bundle)).collect();
        offers.retain(|offer| offer.worth > 0.0 && !(offer.moves.is_empty() && offer.forms.is_empty()));
        offers
    }

    fn serve_front<'s>(&'s self, survey: &'s Survey, engine: usize, front: usize, bundles: &mut Vec<Bundle<'s>>) {
        let (site, ready_s) = (&self.site, self.front_ready_s(survey, front));
        let is_needed = !survey.waiting[front].is_empty()
            || survey.occupants[front].iter().any(|&wagon| site.wagons[wagon].is_local);
        let mut emptied = self.bundle(survey, engine, ready_s);
        if !is_needed || !self.geography.reaches(engine, site.yard().fronts()[front].track) || !emptied.empty(front) {
            return;
        }
        if !emptied.moves.is_empty() {
            bundles.push(emptied.clone());
            self.take_others_along(survey, emptied.clone(), front, bundles);
        }
        let mut sources: Vec<TrackId> =
            survey.waiting[front].iter().filter_map(|&wagon| survey.tracks[wagon]).collect();
        sources.sort();
        sources.dedup();
        for &source in &sources {
            for row in self.rows_inwards(survey, source) {
                let mut fed = emptied.clone();
                let is_for_it = |wagon: usize| self.timetable.next_front(wagon) == Some(front);
                let taken: Vec<usize> = (0..row.len())
                    .filter(|&place| is_for_it(row[place]) && !fed.has(row[place]) && fed.deliver(row[place], front))
                    .collect();
                let Some(&deepest) = taken.last() else { continue };
                let dug: Vec<usize> = row[..deepest]
                    .iter()
                    .copied()
                    .filter(|&wagon| !fed.has(wagon) && site.wagons[wagon].is_local)
                    .collect();
                for must_go in [false, true].into_iter().take(1 + usize::from(!dug.is_empty())) {
                    let mut sorted = fed.clone();
                    bundles.extend(sorted.send_on(&dug, must_go).then_some(sorted));
                }
                let more =
                    survey.waiting[front].iter().filter(|&&wagon| !fed.has(wagon) && fed.deliver(wagon, front)).count();
                bundles.extend((more > 0).then_some(fed));
            }
        }
    }

    /// Adds the finished wagons of the nearest fronts, one front after another.
    fn take_others_along<'s>(
        &'s self,
        survey: &'s Survey,
        mut bundle: Bundle<'s>,
        front: usize,
        bundles: &mut Vec<Bundle<'s>>,
    ) {
        let fronts = self.site.yard().fronts();
        let by_s = self.front_ready_s(survey, front).max(self.free_s(bundle.engine)) + ALONG_S;
        let has_finished = |other: usize| survey.occupants[other].iter().any(|&wagon| self.timetable.is_leaver(wagon));
        let mut others: Vec<usize> = (0..fronts.len())
            .filter(|&other| other != front && has_finished(other) && self.front_ready_s(survey, other) <= by_s)
            .collect();
        others.sort_by_cached_key(|&other| self.geography.light_s(fronts[front].track, fronts[other].track).to_bits());
        for other in others.into_iter().take(3) {
            if !bundle.empty(other) {
                break;
            }
            bundles.push(bundle.clone());
        }
    }

    /// A track's wagons from each end that a locomotive can come to.
    fn rows_inwards(&self, survey: &Survey, track: TrackId) -> Vec<Vec<usize>> {
        let row = survey.row(track);
        let rows = [row.to_vec(), row.iter().rev().copied().collect()].into_iter().zip(self.geography.open_ends(track));
        rows.filter(|(_, is_open)| *is_open).map(|(row, _)| row).collect()
    }

    fn work_row<'s>(&'s self, survey: &'s Survey, engine: usize, track: TrackId, bundles: &mut Vec<Bundle<'s>>) {
        let (site, is_wanted) = (&self.site, survey.wanted.contains_key(&track));
        let is_at_front = |wagon: usize| survey.occupants.iter().any(|there| there.contains(&wagon));
        let is_movable = |&wagon: &usize| (is_wanted || site.wagons[wagon].is_local) && !is_at_front(wagon);
        if !survey.row(track).iter().any(is_movable) || !self.geography.reaches(engine, track) {
            return;
        }
        let blank = self.bundle(survey, engine, f64::NEG_INFINITY);
        if let Some(train) = blank
            .next_train_on(track)
            .filter(|_| survey.row(track).iter().any(|&wagon| self.timetable.is_leaver(wagon)))
        {
            let formed = self.timetable.formed_for(train).map_or(0, |stand| stand.group.wagons.len());
            let mut forming = blank.clone();
            if forming.form(train) && forming.ends_on(track).count() > formed {
                bundles.push(forming);
            }
            if formed == survey.row(track).len() {
                return;
            }
        }
        for mut row in self.rows_inwards(survey, track) {
            row.retain(is_movable);
            let cuts: Vec<&[usize]> =
                row.chunk_by(|&one, &next| blank.target_of(one) == blank.target_of(next)).collect();
            // The first cuts, as far as they can all go on their way.
            let mut leading = blank.clone();
            for cut in &cuts {
                leading.send_on(cut, false);
                bundles.push(leading.clone());
                if !cut.iter().all(|&wagon| leading.has(wagon)) {
                    break;
                }
            }
            for (wagons, must_go) in
                [(&row[..], false), (&row[..], true), (&row[..row.len() / 2], true), (cuts[0], true)]
            {
                let mut all = blank.clone();
                bundles.extend(all.send_on(wagons, must_go).then_some(all));
            }
        }
    }
}
