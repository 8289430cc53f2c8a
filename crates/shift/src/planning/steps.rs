//! Has the planner turn an offer into steps, and keeps them for the next time that it comes up.

use std::collections::BTreeMap;
use std::sync::Arc;

use polureis_planner::{Effort, Goal, Task, rule_of_thumb, solve, wagons_of};
use polureis_shunting::shift::{Haul, ShiftJob};
use polureis_shunting::{MadeStep, Step, YardState};
use polureis_yard::TrackId;
use rustc_hash::FxHashMap;

use super::dispatcher::Dispatcher;
use super::offers::Offer;
use super::survey::Survey;
use crate::itinerary::index_of;
use crate::trains::block_of;

/// All that an offer's steps much depend on: its moves, and the wagons of the tracks that they touch.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Errand {
    moves: Vec<(usize, TrackId)>,
    rows: Vec<Vec<usize>>,
    /// The locomotive's track.
    start: Option<TrackId>,
}

/// The steps for each errand, with the states that were spent on them.
pub(crate) type Known = FxHashMap<Errand, (Vec<Step>, u64)>;

impl Dispatcher<'_> {
    pub(crate) fn errand(&self, survey: &Survey, offer: &Offer) -> Errand {
        let mut moves = offer.moves.clone();
        moves.sort();
        let mut tracks: Vec<TrackId> =
            moves.iter().flat_map(|&(wagon, to)| survey.tracks[wagon].into_iter().chain([to])).collect();
        tracks.extend(offer.forms.iter().map(|form| self.site.trains[form.0].track));
        tracks.sort();
        tracks.dedup();
        Errand { moves, rows: tracks.into_iter().map(|track| survey.row(track).to_vec()).collect(), start: None }
    }

    pub(crate) fn job_of(&self, survey: &Survey, offer: &Offer) -> ShiftJob {
        let name = |track: TrackId| self.site.yard().track(track).name.clone();
        let mut hauls: Vec<Haul> = Vec::new();
        let formed = offer.forms.iter().filter(|_| offer.moves.is_empty());
        let formed =
            formed.flat_map(|(train, wagons)| wagons.iter().map(|&wagon| (wagon, self.site.trains[*train].track)));
        for (wagon, to) in offer.moves.iter().copied().chain(formed) {
            let (from, to, key) =
                (survey.tracks[wagon].map(name).unwrap_or_default(), name(to), self.site.wagons[wagon].key.clone());
            match hauls.iter_mut().find(|haul| haul.from == from && haul.to == to) {
                Some(haul) => haul.wagons.push(key),
                None => hauls.push(Haul { from, to, wagons: vec![key] }),
            }
        }
        ShiftJob::new(&self.site.engines[offer.engine].name, hauls, Vec::new())
    }

    /// The others that can make way are left out.
    pub(crate) fn open_scene(&self, offer: &Offer, closures: &[usize]) -> Arc<YardState> {
        Arc::new(self.timetable.scene(offer.engine, closures, |other| !self.can_make_way(other)))
    }

    /// The steps, if they do the job and leave all other wagons on their tracks.
    fn tried(&self, start: &Arc<YardState>, survey: &Survey, offer: &Offer, steps: &[Step]) -> Option<Vec<MadeStep>> {
        let made = self.timetable.make_steps(start, steps).ok()?;
        let (yard, end) = (self.site.yard(), &made.last()?.after);
        let is_right = |wagon: usize, track: Option<TrackId>| {
            let goal = offer.moves.iter().find(|moved| moved.0 == wagon).map(|moved| moved.1);
            goal.or(survey.tracks[wagon]).is_none_or(|goal| Some(goal) == track)
        };
        let mut changed = end
            .groups
            .iter()
            .zip(&end.conditions.standing)
            .filter(|(group, _)| !start.groups.iter().any(|was| Arc::ptr_eq(was, group)));
        let are_placed =
            changed.all(|(group, at)| group.wagons.iter().all(|wagon| is_right(index_of(wagon), yard.track_under(at))));
        let is_done = self.timetable.check_hauls(&self.job_of(survey, offer), end).is_ok();
        (are_placed && is_done && end.consist.wagons.is_empty()).then_some(made)
    }

    /// On the yard of [`Self::open_scene`].
    pub(crate) fn steps_for(&mut self, survey: &Survey, offer: &Offer) -> Option<(Vec<Step>, Vec<MadeStep>)> {
        let closures = self.timetable.closures_between(offer.start_s, offer.end_s);
        let start = self.open_scene(offer, &[]);
        let errand = Errand { start: self.site.yard().track_under(&start.train.body), ..self.errand(survey, offer) };
        let known = self.learnt.get(&errand).or(self.known.get(&errand)).filter(|known| known.1 >= self.policy.states);
        let repeated = offer.guide.map(|guide| &self.guide[guide].job.steps).filter(|_| self.policy.keeps_steps);
        for steps in known.map(|known| &known.0).into_iter().chain(repeated) {
            if let Some(made) = self.tried(&start, survey, offer, steps) {
                return Some((steps.clone(), made));
            }
        }
        let round_closures =
            (!closures.is_empty()).then(|| self.plan(&self.open_scene(offer, &closures), offer)).flatten();
        let steps = round_closures.or_else(|| self.plan(&start, offer))?;
        let made = self.timetable.make_steps(&start, &steps).ok().filter(|made| !made.is_empty())?;
        self.learnt.insert(errand, (steps.clone(), self.policy.states));
        Some((steps, made))
    }

    fn plan(&self, start: &YardState, offer: &Offer) -> Option<Vec<Step>> {
        let (site, document) = (&self.site, self.site.document_of(start));
        let tags: BTreeMap<usize, usize> = wagons_of(&document).map(index_of).zip(0..).collect();
        let name = |track: TrackId| &site.yard().track(track).name;
        let mut task = Task::default();
        (task.others_stay, task.to_fronts, task.avoids_slopes, task.keeps_to_one_thread) = (true, true, true, true);
        for &(wagon, to) in &offer.moves {
            task.send(&[*tags.get(&wagon)?], name(to));
        }
        for (train, wagons) in offer.forms.iter().filter(|form| form.1.len() > 1) {
            let block = |&wagon: &usize| block_of(site.terms(*train), site.wagons[wagon].bound_for.as_deref());
            let mut wagons = wagons.clone();
            wagons.sort_by_key(block);
            if !site.trains[*train].heads_left() {
                wagons.reverse();
            }
            let track = name(site.trains[*train].track);
            task.form_train(&Vec::from_iter(wagons.iter().filter_map(|wagon| tags.get(wagon).copied())), track);
            let goal: &mut Goal = task.goals.iter_mut().find(|goal| goal.track == *track)?;
            goal.set_blocks(&Vec::from_iter(wagons.iter().map(block)));
        }
        let solution = match self.policy.states {
            0 => rule_of_thumb(&document, &site.router, &task),
            states => solve(&document, &site.router, &task, Effort::States(states), |_| !(self.is_stopped)()),
        };
        solution.ok().filter(|solution| solution.left_out.is_empty()).map(|solution| solution.steps)
    }
}
