//! Fits a task to the cargo fronts: finished wagons leave, what fits is delivered, and the rest is held nearby.

use std::collections::BTreeMap;

use polureis_routing::Router;
use polureis_shunting::YardState;
use polureis_yard::{Front, TrackId, Wagon, WagonState, Yard};

use crate::distances::Nearness;
use crate::rows::{Row, fixed};
use crate::scout::{Scout, runs_on};
use crate::task::{Spot, tag_of, tracks_of_wagons, wagons_by_tag};
use crate::{Goal, LeftOut, Task, TaskError};

/// So many of the rows nearest to a front are tried for holding wagons.
const HOLDING_ROWS_TRIED: usize = 30;
/// What a run round a row may add to its length, for the track beside it to count as close.
const LONGEST_THROATS_M: f64 = 600.0;

/// The task that is really planned, and how it differs from the one that was given.
pub(crate) struct Fitted {
    pub task: Task,
    pub left_out: Vec<LeftOut>,
    pub removals: Vec<Goal>,
}

struct Fitter<'a> {
    router: &'a Router,
    yard: &'a Yard,
    now: &'a YardState,
    wagons: BTreeMap<usize, &'a Wagon>,
    tracks: BTreeMap<usize, TrackId>,
    /// Otherwise wagons that do not fit stay where they are.
    holds_nearby: bool,
    fitted: Fitted,
}

pub(crate) fn fit_to_fronts(router: &Router, [first, now]: [&YardState; 2], task: &Task, holds_nearby: bool) -> Fitted {
    let yard = &**router.yard();
    let fitted = Fitted { task: task.clone(), left_out: Vec::new(), removals: Vec::new() };
    if !task.to_fronts || yard.fronts().is_empty() {
        return fitted;
    }
    let (wagons, tracks) = (wagons_by_tag(now), tracks_of_wagons(now, yard));
    let mut fitter = Fitter { router, yard, now, wagons, tracks, holds_nearby, fitted };
    let bound = fitter.bound_for_fronts(first);
    for (index, front) in yard.fronts().iter().enumerate() {
        let incoming: Vec<usize> = bound.iter().filter(|(_, own)| *own == index).map(|(tag, _)| *tag).collect();
        let wagons = fitter.admit(front, &incoming);
        let spot = Spot { front: index, wagons };
        // Wagons that stand badly at a front that gets no others are left alone.
        if !spot.wagons.is_empty() && (!incoming.is_empty() || spot.missing(yard, now).is_empty()) {
            fitter.fitted.task.spots.push(spot);
        }
    }
    fitter.order_by_fronts();
    fitter.fitted
}

impl Fitter<'_> {
    /// Each wagon that is sent to a front, with that front's place in the yard's list.
    fn bound_for_fronts(&self, first: &YardState) -> Vec<(usize, usize)> {
        let (yard, came_from) = (self.yard, tracks_of_wagons(first, self.yard));
        let mut bound = Vec::new();
        for goal in &self.fitted.task.goals {
            let track = yard.find_track(&goal.track);
            let fronts = || yard.fronts().iter().enumerate().filter(|(_, front)| Some(front.track) == track);
            for (&tag, wagon) in goal.wagons.iter().filter_map(|tag| self.wagons.get_key_value(tag)) {
                let names = || wagon.destination.iter().chain(&wagon.consignee);
                let named = fronts().find(|(_, front)| names().any(|name| front.is_called(name)));
                let stood_at = fronts().find(|(_, front)| first.wagons_at(front).any(|own| tag_of(own) == tag));
                // One that is only put back beside a front is not for that front.
                let is_newcomer =
                    came_from.get(&tag).copied() != track || names().any(|name| yard.track_called(name) == track);
                let front = stood_at.filter(|_| named.is_none()).or(named).or(fronts().next().filter(|_| is_newcomer));
                bound.extend(front.map(|(index, _)| (tag, index)));
            }
        }
        bound
    }

    fn copies(&self, tags: &[usize]) -> Vec<Wagon> {
        tags.iter().map(|tag| self.wagons[tag].clone()).collect()
    }

    /// Returns the wagons that are to stand at the front.
    fn admit(&mut self, front: &Front, incoming: &[usize]) -> Vec<usize> {
        let present: Vec<usize> = self.now.wagons_at(front).map(tag_of).collect();
        let (mut admitted, newcomers): (Vec<usize>, Vec<usize>) =
            incoming.iter().partition(|tag| present.contains(tag));
        let is_finished =
            |tag: &usize| self.yard.wagon_state(self.wagons[tag], Some(front.track)) == WagonState::ReadyToLeave;
        let unsent = present.iter().filter(|&&tag| self.fitted.task.goal_of(tag).is_none());
        let (finished, mut staying): (Vec<usize>, Vec<usize>) =
            unsent.partition(|tag| !newcomers.is_empty() && is_finished(tag));
        let source = newcomers.first().and_then(|tag| self.tracks.get(tag)).copied();
        if !finished.is_empty() {
            match self.place_for(front, &finished, source, true) {
                Some(track) => {
                    self.fitted.task.send(&finished, &track);
                    self.fitted.removals.push(Goal::new(track, finished, false));
                }
                None => staying.extend(finished),
            }
        }
        admitted.append(&mut staying);
        let capacity = front.room_for(&self.copies(&[admitted.as_slice(), &newcomers].concat()));
        let (fitting, excess) = newcomers.split_at(capacity.saturating_sub(admitted.len()));
        admitted.extend(fitting);
        if !excess.is_empty() {
            self.fitted.task.release(excess);
            let held_on = self.holds_nearby.then(|| self.place_for(front, excess, source, false)).flatten();
            if let Some(track) = &held_on {
                self.fitted.task.send(excess, track);
            }
            let cause = TaskError::FrontFull { front: front.name.clone(), capacity, held_on };
            self.fitted.left_out.push(LeftOut { wagons: excess.to_vec(), cause });
        }
        admitted
    }

    /// What is free of a row, less what other goals bring there.
    fn free_m(&self, row: &Row) -> f64 {
        let goals = self.fitted.task.goals.iter().filter(|goal| goal.track == self.yard.track(row.track).name);
        let coming = goals.flat_map(|goal| &goal.wagons).filter_map(|tag| self.wagons.get(tag)).copied();
        let staying =
            row.wagons(self.now).into_iter().filter(|wagon| self.fitted.task.goal_of(tag_of(wagon)).is_none());
        row.room_m - coming.chain(staying).map(|wagon| wagon.length_m).sum::<f64>()
    }

    /// Wagons on the row would cut no way: it is a dead end, or has wagons already, or a track close beside it.
    fn can_be_passed(&self, row: &Row) -> bool {
        if row.is_open != [true; 2] || !row.groups(self.now).is_empty() {
            return true;
        }
        let scout = Scout::new(self.router, self.now, vec![row.inward(1).cut(1.0, 2.0)]);
        scout.between((row, 0), (row, 1), 0.0).is_some_and(|round| round.distance_m() < row.room_m + LONGEST_THROATS_M)
    }

    /// A track near a front where wagons are out of the way. Those that leave go to the newcomers' `source` if they can.
    fn place_for(&self, front: &Front, tags: &[usize], source: Option<TrackId>, are_leaving: bool) -> Option<String> {
        let (yard, wagons) = (self.yard, self.copies(tags));
        let rows = Row::all(yard, self.now);
        let front_row = rows.iter().find(|row| row.part.overlaps(&front.at))?;
        let source_row = rows.iter().find(|row| Some(row.track) == source && !row.groups(self.now).is_empty());
        let nearness = Nearness::to(yard, [front_row]);
        let distance_m = |row: &Row| nearness.distance_m(row);
        let has_room = |row: &&Row| {
            let has_order =
                self.fitted.task.goals.iter().any(|goal| goal.in_order && goal.track == yard.track(row.track).name);
            let is_allowed = wagons.iter().all(|wagon| yard.standing_ban(row.track, wagon).is_none());
            let is_plain = yard.fronts_on(row.track).next().is_none() && !row.is_slope(yard) && !has_order;
            is_plain && !row.is_piece && is_allowed && self.free_m(row) >= Wagon::total_length_m(&wagons)
        };
        if let Some(row) = source_row.filter(has_room).filter(|_| are_leaving) {
            return Some(yard.track(row.track).name.clone());
        }
        let scout = Scout::new(self.router, self.now, fixed(self.now, &rows));
        let delivery = source_row.and_then(|row| scout.between_rows(row, front_row, wagons[0].length_m));
        let farthest_m = source_row.filter(|_| !are_leaving).map_or(f64::INFINITY, distance_m);
        let mut near: Vec<&Row> = rows.iter().filter(|row| distance_m(row) < farthest_m).filter(has_room).collect();
        near.sort_by_cached_key(|row| distance_m(row).to_bits());
        let serves = |row: &&Row| {
            let is_in_way = delivery.as_ref().is_some_and(|route| runs_on(route, &row.part));
            !is_in_way && self.can_be_passed(row) && scout.between_rows(row, front_row, wagons[0].length_m).is_some()
        };
        near.into_iter().take(HOLDING_ROWS_TRIED).find(serves).map(|row| yard.track(row.track).name.clone())
    }

    /// Wagons for several fronts of one track must come onto it in the fronts' order.
    fn order_by_fronts(&mut self) {
        let (yard, task) = (self.yard, &mut self.fitted.task);
        for track in yard.tracks() {
            let mut spots: Vec<Spot> =
                task.spots.iter().filter(|spot| yard.fronts()[spot.front].track == track.id).cloned().collect();
            let goals = || task.goals.iter().filter(|goal| goal.track == track.name);
            if spots.len() < 2 || track.useful.len() > 1 || goals().count() == 0 || goals().any(|goal| goal.in_order) {
                continue;
            }
            spots.sort_by(|one, other| yard.fronts()[one.front].along_m.total_cmp(&yard.fronts()[other.front].along_m));
            let mut goal = Goal::new(&track.name, spots.iter().flat_map(|spot| spot.wagons.clone()).collect(), true);
            (goal.blocks, goal.may_part) = (spots.iter().map(|spot| spot.wagons.len()).collect(), true);
            task.release(&goal.wagons);
            task.goals.push(goal);
        }
    }
}
