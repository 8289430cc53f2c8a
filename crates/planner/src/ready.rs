//! Ready tasks, and what can be asked of a task without solving it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Arc;

use polureis_routing::Router;
use polureis_shunting::{Document, Job, Work, YardState};
use polureis_yard::{TrackId, Wagon, WagonState, Yard};

use crate::task::{count_off, tag_of, tracks_of_wagons, working_copy};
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

impl Task {
    /// Gives wagons a goal, in place of any that they had.
    pub fn send(&mut self, wagons: &[usize], track: &str) {
        self.release(wagons);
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

    /// Sends the finished wagons that stand on tracks with cargo fronts to one track.
    pub fn collect_from_fronts(&mut self, document: &Document, yard: &Yard, to: TrackId) {
        let is_finished = |wagon: &Wagon, track: Option<TrackId>| {
            let has_front = track.is_some_and(|track| yard.fronts_on(track).next().is_some());
            has_front && yard.wagon_state(wagon, track) == WagonState::ReadyToLeave
        };
        let wagons = standing(document, yard).filter(|(_, (wagon, track))| is_finished(wagon, *track));
        self.send(&Vec::from_iter(wagons.map(|(index, _)| index)), &yard.track(to).name);
    }

    /// Puts a track's wagons in blocks by their destinations.
    pub fn sort_track(&mut self, document: &Document, yard: &Yard, track: TrackId) {
        let mut wagons: Vec<_> = standing(document, yard).filter(|(_, (_, on))| *on == Some(track)).collect();
        wagons.sort_by_key(|(_, (wagon, _))| wagon.destination.as_ref().map(|name| (name.len(), name)));
        self.form_in_blocks(document, &Vec::from_iter(wagons.iter().map(|wagon| wagon.0)), &yard.track(track).name);
    }

    /// Forms a train with a block for each destination, in the order in which they first come among these wagons.
    pub fn form_in_blocks(&mut self, document: &Document, wagons: &[usize], track: &str) {
        self.form_train(wagons, track);
        if let Some(goal) = self.goals.iter_mut().find(|goal| goal.track == track) {
            goal.group_by_destination(document);
        }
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
        let goals = goals.map(|run| {
            let mut goal = Goal::new(run[0].0, run.iter().map(|wagon| wagon.2).collect(), run[0].1.is_some());
            if goal.in_order {
                goal.set_blocks(&Vec::from_iter(run.iter().map(|wagon| wagon.1)));
            }
            goal
        });
        Self { goals: goals.collect(), ..Self::default() }
    }

    /// Writes the goals on the wagons, so that they stay with them through every edit and are saved with them.
    pub fn store(&self, document: &mut Document) {
        let mut wagons: Vec<&mut Wagon> = document.wagons_mut().collect();
        wagons.iter_mut().for_each(|wagon| wagon.forget_goal());
        for goal in &self.goals {
            for (rank, &index) in goal.ranks().into_iter().zip(&goal.wagons) {
                if let Some(wagon) = wagons.get_mut(index) {
                    (wagon.goal_track, wagon.goal_place) =
                        (Some(goal.track.clone()), goal.in_order.then_some(rank as u32));
                }
            }
        }
    }

    /// The wagons that carry a goal, and that a job does not leave on its track.
    pub fn undone_by<'a>(job: &'a Job, yard: &Yard) -> Vec<&'a Wagon> {
        let end = job.end();
        let mut undone: Vec<&Wagon> = end.consist.wagons.iter().filter(|wagon| wagon.goal_track.is_some()).collect();
        for (group, at) in end.groups.iter().zip(&end.conditions.standing) {
            let track = yard.track_under(at).map(|track| &yard.track(track).name);
            undone.extend(
                group.wagons.iter().filter(|wagon| wagon.goal_track.as_ref().is_some_and(|goal| Some(goal) != track)),
            );
        }
        undone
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

impl Goal {
    /// Orders the wagons in a block for each destination, as those first come among them.
    pub fn group_by_destination(&mut self, document: &Document) {
        let all: Vec<&Wagon> = wagons_of(document).collect();
        let destination = |index: &usize| all.get(*index).and_then(|wagon| wagon.destination.as_ref());
        let as_given: Vec<_> = self.wagons.iter().map(destination).collect();
        self.wagons.sort_by_key(|wagon| as_given.iter().position(|&first| first == destination(wagon)));
        self.in_order = true;
        self.set_blocks(&Vec::from_iter(self.wagons.iter().map(destination)));
    }
}
