//! Ready tasks, and what can be asked of a task without solving it.

use polureis_routing::Router;
use polureis_shunting::{Document, Job};
use polureis_yard::{MarkerKind, TrackId, Wagon, Yard};

use crate::task::{tag_of, tagged};
use crate::{Goal, Task, wagons_of};

/// The track that a destination names: by its number, its purpose, or a cargo front on it.
fn track_named(yard: &Yard, destination: &str) -> Option<TrackId> {
    let is_it = |name: &str| name.trim().to_lowercase() == destination.trim().to_lowercase();
    let by_purpose =
        || yard.tracks().iter().find(|track| track.purpose.as_deref().is_some_and(is_it)).map(|track| track.id);
    let by_front = || fronts(yard).find(|(name, _)| is_it(name)).map(|(_, track)| track);
    yard.find_track(destination.trim()).or_else(by_purpose).or_else(by_front)
}

fn fronts(yard: &Yard) -> impl Iterator<Item = (&str, TrackId)> {
    let fronts = yard.layout().markers.iter().filter(|marker| marker.kind == MarkerKind::CargoFront);
    fronts.filter_map(|front| Some((front.name.as_str(), yard.track_of(yard.find_edge(&front.edge)?)?)))
}

/// Each standing wagon with its place in [`wagons_of`] and its track.
fn standing<'a>(document: &'a Document, yard: &'a Yard) -> impl Iterator<Item = (usize, (&'a Wagon, Option<TrackId>))> {
    let groups = document.situation.standing.iter().flat_map(|group| {
        let track = group.at.0.first().and_then(|piece| yard.track_of(yard.find_edge(&piece.edge)?));
        group.wagons.iter().map(move |wagon| (wagon, track))
    });
    groups.enumerate()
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

    /// Sends each wagon whose destination names a track to that track.
    pub fn deliver_by_destination(&mut self, document: &Document, yard: &Yard) {
        for (index, wagon) in wagons_of(document).enumerate() {
            if let Some(track) = wagon.destination.as_deref().and_then(|destination| track_named(yard, destination)) {
                self.send(&[index], &yard.track(track).name);
            }
        }
    }

    /// Sends all the wagons that stand on tracks with cargo fronts to one track.
    pub fn collect_from_fronts(&mut self, document: &Document, yard: &Yard, to: TrackId) {
        let has_front = |track: Option<TrackId>| fronts(yard).any(|front| Some(front.1) == track);
        let wagons = standing(document, yard).filter(|(_, (_, track))| has_front(*track)).map(|(index, _)| index);
        self.send(&wagons.collect::<Vec<_>>(), &yard.track(to).name);
    }

    /// Puts a track's wagons in the order of their destinations.
    pub fn sort_track(&mut self, document: &Document, yard: &Yard, track: TrackId) {
        let mut wagons: Vec<_> = standing(document, yard).filter(|(_, (_, on))| *on == Some(track)).collect();
        wagons.sort_by_key(|(_, (wagon, _))| wagon.destination.as_ref().map(|name| (name.len(), name)));
        let name = &yard.track(track).name;
        self.send(&wagons.iter().map(|wagon| wagon.0).collect::<Vec<_>>(), name);
        self.goals.iter_mut().filter(|goal| goal.track == *name).for_each(|goal| goal.in_order = true);
    }

    /// Whether the document's own plan does it.
    pub fn is_done_by(&self, document: &Document, router: &Router) -> bool {
        Job::work_out(&tagged(document), router).is_some_and(|job| {
            let is_alone = job.failure.is_none() && job.end().consist.wagons.is_empty();
            is_alone && self.goals.iter().all(|goal| goal.is_met(job.end(), router.yard()))
        })
    }

    /// Makes the first steps of the plan the new situation, and keeps the goals on the same wagons.
    pub fn carry_out(&mut self, document: &mut Document, router: &Router, steps: usize) {
        let mut tags = tagged(document);
        let Some((real, tagged)) = Job::work_out(document, router).zip(Job::work_out(&tags, router)) else { return };
        document.carry_out(real.before(steps), router.yard());
        tags.carry_out(tagged.before(steps), router.yard());
        let before: Vec<usize> = wagons_of(&tags).map(tag_of).collect();
        for goal in &mut self.goals {
            goal.wagons = goal.wagons.iter().filter_map(|wagon| before.iter().position(|tag| tag == wagon)).collect();
        }
    }

    /// The places in [`wagons_of`] of the wagons after so many steps: each group's in turn, and then the train's.
    pub fn wagons_after(document: &Document, router: &Router, steps: usize) -> Vec<usize> {
        let Some(job) = Job::work_out(&tagged(document), router) else { return Vec::new() };
        let now = job.before(steps);
        now.groups.iter().flat_map(|group| &group.wagons).chain(&now.consist.wagons).map(tag_of).collect()
    }
}
