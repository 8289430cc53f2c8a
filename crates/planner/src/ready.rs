//! Ready tasks, and what can be asked of a task without solving it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Arc;

use polureis_routing::Router;
use polureis_shunting::{Document, Job, Work, YardState};
use polureis_yard::{TrackId, Wagon, Yard};

use crate::task::{count_off, tag_of, working_copy};
use crate::{Goal, Task, wagons_of};

/// The track that a destination names: by its number, its purpose, or a cargo front on it. Case, spaces and signs aside.
pub fn track_named(yard: &Yard, destination: &str) -> Option<TrackId> {
    yard.track_called(destination)
}

/// Each standing wagon with its place in [`wagons_of`] and its track.
fn standing<'a>(document: &'a Document, yard: &'a Yard) -> impl Iterator<Item = (usize, (&'a Wagon, Option<TrackId>))> {
    let groups = document.situation.standing.iter().flat_map(|group| {
        let track = group.at.0.first().and_then(|piece| yard.track_of(yard.find_edge(&piece.edge)?));
        group.wagons.iter().map(move |wagon| (wagon, track))
    });
    groups.enumerate()
}

/// The first steps of the plan, made on a working copy.
fn tagged_job(document: &Document, router: &Router, steps: usize) -> Option<Job> {
    let mut done = working_copy(document);
    done.plan.steps.truncate(steps);
    Job::work_out(&done, router)
}

/// The track of each standing wagon of a tagged job.
fn tracks_of_wagons(now: &YardState, yard: &Yard) -> BTreeMap<usize, TrackId> {
    let groups = now.groups.iter().zip(&now.conditions.standing);
    let groups = groups.filter_map(|(group, at)| Some((group, yard.track_of(at.0.first()?.edge)?)));
    groups.flat_map(|(group, track)| group.wagons.iter().map(move |wagon| (tag_of(wagon), track))).collect()
}

impl Task {
    /// Gives wagons a goal, in place of any that they had.
    pub fn send(&mut self, wagons: &[usize], track: &str) {
        self.goals.iter_mut().for_each(|goal| goal.wagons.retain(|wagon| !wagons.contains(wagon)));
        match self.goals.iter_mut().find(|goal| goal.track == track) {
            Some(goal) => goal.wagons.extend(wagons),
            None => self.goals.push(Goal::new(track, wagons.to_vec(), false)),
        }
        self.goals.retain(|goal| !goal.wagons.is_empty());
    }

    /// Sends wagons to a track, to stand in this order from the left. Its earlier goal is dropped.
    pub fn form_train(&mut self, wagons: &[usize], track: &str) {
        self.goals.retain(|goal| goal.track != track);
        self.send(wagons, track);
        self.goals.iter_mut().filter(|goal| goal.track == track).for_each(|goal| goal.in_order = true);
    }

    /// Sends each wagon whose destination names a track to that track. Returns the destinations that name none.
    pub fn deliver_by_destination(&mut self, document: &Document, yard: &Yard) -> BTreeSet<String> {
        let mut unknown = BTreeSet::new();
        for (index, wagon) in wagons_of(document).enumerate() {
            if let Some(track) = wagon.destination.as_deref().and_then(|destination| yard.track_called(destination)) {
                self.send(&[index], &yard.track(track).name);
            } else {
                unknown.extend(wagon.destination.clone());
            }
        }
        unknown
    }

    /// Sends all the wagons that stand on tracks with cargo fronts to one track.
    pub fn collect_from_fronts(&mut self, document: &Document, yard: &Yard, to: TrackId) {
        let has_front = |track: Option<TrackId>| yard.fronts().iter().any(|front| Some(front.track) == track);
        let wagons = standing(document, yard).filter(|(_, (_, track))| has_front(*track)).map(|(index, _)| index);
        self.send(&wagons.collect::<Vec<_>>(), &yard.track(to).name);
    }

    /// Puts a track's wagons in the order of their destinations.
    pub fn sort_track(&mut self, document: &Document, yard: &Yard, track: TrackId) {
        let mut wagons: Vec<_> = standing(document, yard).filter(|(_, (_, on))| *on == Some(track)).collect();
        wagons.sort_by_key(|(_, (wagon, _))| wagon.destination.as_ref().map(|name| (name.len(), name)));
        let name = &yard.track(track).name;
        self.form_train(&wagons.iter().map(|wagon| wagon.0).collect::<Vec<_>>(), name);
    }

    /// The goals that the document's wagons carry.
    pub fn of(document: &Document) -> Self {
        Self::carried_by(wagons_of(document))
    }

    fn carried_by<'a>(wagons: impl Iterator<Item = &'a Wagon>) -> Self {
        let bound =
            wagons.enumerate().filter_map(|(index, wagon)| Some((wagon.goal_track.as_ref()?, wagon.goal_place, index)));
        let mut bound: Vec<_> = bound.collect();
        bound.sort_by_key(|&(track, place, _)| (track.len(), track, place));
        let goals = bound.chunk_by(|one, next| one.0 == next.0 && one.1.is_some() == next.1.is_some());
        let goals = goals.map(|run| Goal::new(run[0].0, run.iter().map(|wagon| wagon.2).collect(), run[0].1.is_some()));
        Self { goals: goals.collect(), ..Self::default() }
    }

    /// Writes the goals on the wagons, so that they stay with them through every edit and are saved with them.
    pub fn store(&self, document: &mut Document) {
        let mut wagons: Vec<&mut Wagon> = document.wagons_mut().collect();
        wagons.iter_mut().for_each(|wagon| wagon.forget_goal());
        for goal in &self.goals {
            for (place, &index) in (0..).zip(&goal.wagons) {
                if let Some(wagon) = wagons.get_mut(index) {
                    (wagon.goal_track, wagon.goal_place) = (Some(goal.track.clone()), goal.in_order.then_some(place));
                }
            }
        }
    }

    /// Whether a job leaves the locomotive alone, and every wagon at the goal that it carries.
    pub fn is_done_by(job: &Job, yard: &Yard) -> bool {
        let mut end = YardState::clone(job.end());
        let task = Self::carried_by(end.groups.iter().flat_map(|group| &group.wagons));
        let wagons = end.groups.iter_mut().flat_map(|group| &mut Arc::make_mut(group).wagons);
        count_off(wagons);
        job.failure.is_none() && end.consist.wagons.is_empty() && task.goals.iter().all(|goal| goal.is_met(&end, yard))
    }

    /// Wagons with no goal that these steps take off their tracks are sent back there.
    pub fn send_back(&mut self, document: &Document, router: &Router, steps: Range<usize>) {
        let Some(job) = tagged_job(document, router, steps.end).filter(|_| !steps.is_empty()) else { return };
        for track in router.yard().tracks() {
            let wagons_on = |now: &YardState| -> Vec<usize> {
                now.groups_on(router.yard(), track.id).flat_map(|group| &now.groups[group].wagons).map(tag_of).collect()
            };
            let (mut taken, left) = (wagons_on(job.before(steps.start)), wagons_on(job.end()));
            taken.retain(|wagon| !left.contains(wagon) && self.goals.iter().all(|goal| !goal.wagons.contains(wagon)));
            self.goals.extend((!taken.is_empty()).then(|| Goal::new(&track.name, taken, false)));
        }
    }

    /// For a plan made by hand, where a wagon that was left somewhere is meant to be there. Of those with no goal after
    /// so many steps, it sends back only the ones that the later steps bring back, and the ones still coupled.
    pub fn send_back_unsettled(&mut self, document: &Document, router: &Router, steps_done: usize) {
        let (yard, Some(job)) = (router.yard(), tagged_job(document, router, usize::MAX)) else { return };
        let coupled: BTreeSet<usize> = job.before(steps_done).consist.wagons.iter().map(tag_of).collect();
        let rows = job.steps.iter().take(steps_done).flat_map(|made| &made.rows);
        let taken_from = rows.filter(|row| row.work == Work::Couple).flat_map(|row| tracks_of_wagons(&row.scene, yard));
        let mut homes: BTreeMap<usize, TrackId> = taken_from.filter(|(wagon, _)| coupled.contains(wagon)).collect();
        let [start, now, end] = [0, steps_done, usize::MAX].map(|step| tracks_of_wagons(job.before(step), yard));
        let comes_back =
            |(wagon, track): &(usize, TrackId)| now.get(wagon) != Some(track) && end.get(wagon) == Some(track);
        homes.extend(start.into_iter().filter(comes_back));
        homes.retain(|wagon, _| self.goals.iter().all(|goal| !goal.wagons.contains(wagon)));
        for track in yard.tracks() {
            let wagons: Vec<usize> = homes.iter().filter(|home| *home.1 == track.id).map(|home| *home.0).collect();
            self.goals.extend((!wagons.is_empty()).then(|| Goal::new(&track.name, wagons, false)));
        }
    }

    /// The places in [`wagons_of`] of the wagons after so many steps: each group's in turn, and then the train's.
    pub fn wagons_after(document: &Document, router: &Router, steps: usize) -> Vec<usize> {
        let Some(job) = tagged_job(document, router, steps) else { return (0..wagons_of(document).count()).collect() };
        let now = job.end();
        now.groups.iter().flat_map(|group| &group.wagons).chain(&now.consist.wagons).map(tag_of).collect()
    }
}
