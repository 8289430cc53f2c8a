//! Which rows the search works on: those of the task, and some to park on and to run round on.

use std::collections::BTreeSet;

use polureis_routing::{Route, Router};
use polureis_shunting::{StepError, YardState};
use polureis_yard::{CONVENTIONAL_WAGON_M, Cover, Wagon, Yard};

use crate::distances::Nearness;
use crate::rows::{Row, fixed};
use crate::scout::{Scout, runs_on, weight_m};
use crate::task::{Obstacle, tag_of, tracks_of_wagons};
use crate::{Task, TaskError};

/// A yard with no more rows than this is searched whole.
const WHOLE_YARD_ROWS: usize = 24;
const SHORTEST_ROW_M: f64 = 10.0;
const SHORTEST_SPARE_M: f64 = 28.0;
/// A spare row with less room than this counts as farther off.
const ROOMY_M: f64 = 150.0;
const MOST_EMPTY_PARTS_OF_GOAL: usize = 3;
/// For each spare row that is wanted, so many of the nearest are tried.
const TRIED_FOR_EACH: usize = 8;
const LOOPS_TRIED: usize = 16;
const MOST_LOOPS: usize = 3;
const COVER_ROWS: usize = 3;

/// What a search may use beside the rows of its task.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Spares {
    /// How many rows a large yard lends for parking.
    pub count: usize,
    /// Nothing is parked on slopes or at cargo fronts.
    pub is_choosy: bool,
    /// In a large yard, wagons that stand in the way may be moved.
    pub moves_others: bool,
}

pub(crate) struct Choice {
    pub rows: Vec<Row>,
    /// They are all the rows that there are, and all the wagons are on them.
    pub is_whole_yard: bool,
}

struct Chooser<'a> {
    router: &'a Router,
    yard: &'a Yard,
    now: &'a YardState,
    task: &'a Task,
    spares: Spares,
    chosen: Vec<Row>,
    others: Vec<Row>,
}

/// `first` is the yard before any step, from where the train's wagons may have come.
pub(crate) fn choose(
    router: &Router,
    [first, now]: [&YardState; 2],
    task: &Task,
    spares: Spares,
) -> Result<Choice, Obstacle> {
    let yard = &**router.yard();
    let stays =
        |group: usize| now.groups[group].locomotive.is_some() || !yard.is_clear(&now.conditions.standing[group]);
    let mut others: Vec<Row> = Row::all(yard, now).into_iter().flat_map(|row| row.split(yard, now, stays)).collect();
    others.retain(|row| row.room_m >= SHORTEST_ROW_M || !row.groups(now).is_empty());
    others.sort_by(|one, other| other.room_m.total_cmp(&one.room_m));
    let is_small = others.len() <= WHOLE_YARD_ROWS;
    let mut chooser = Chooser { router, yard, now, task, spares, chosen: Vec::new(), others };
    chooser.take_task_rows(first)?;
    chooser.shun();
    if is_small {
        chooser.chosen.append(&mut chooser.others);
    } else {
        chooser.take_cover();
        chooser.take_obstacles();
    }
    chooser.try_ends();
    if !is_small {
        chooser.take_spares();
    }
    let is_whole_yard = is_small && !(0..now.groups.len()).any(stays);
    Ok(Choice { rows: chooser.chosen, is_whole_yard })
}

impl Chooser<'_> {
    fn take_task_rows(&mut self, first: &YardState) -> Result<(), Obstacle> {
        let Self { yard, now, task, chosen, others, .. } = self;
        for goal in &task.goals {
            let unknown = || TaskError::from(StepError::UnknownTrack { track: goal.track.clone() });
            let track = yard.find_track(&goal.track).ok_or_else(unknown)?;
            if chosen.iter().all(|row| row.track != track) {
                chosen.extend(
                    others.extract_if(.., |row| yard.fronts_on(track).any(|front| front.at.overlaps(&row.part))),
                );
                chosen.extend(others.extract_if(.., |row| row.track == track).take(MOST_EMPTY_PARTS_OF_GOAL));
            }
            if chosen.iter().all(|row| row.track != track) {
                return Err(Obstacle::new(TaskError::NoPlace { track: goal.track.clone() }, goal.wagons.clone()));
            }
        }
        let came_from = tracks_of_wagons(first, yard);
        let homes: Vec<_> = now.consist.wagons.iter().filter_map(|wagon| came_from.get(&tag_of(wagon))).collect();
        let is_needed = |row: &mut Row| {
            let has_goal = |wagon: &Wagon| task.goal_of(tag_of(wagon)).is_some();
            row.wagons(now).into_iter().any(has_goal)
                || homes.contains(&&row.track)
                || row.part.overlaps(&now.train.body)
        };
        chosen.extend(others.extract_if(.., is_needed));
        Ok(())
    }

    /// A slope that the task uses anyway is not shunned.
    fn shun(&mut self) {
        let Self { yard, task, spares, chosen, others, .. } = self;
        let has_front = |row: &Row| task.to_fronts && yard.fronts().iter().any(|front| front.at.overlaps(&row.part));
        for row in chosen {
            row.is_shunned = spares.is_choosy && has_front(row);
        }
        for row in others {
            row.is_shunned = spares.is_choosy && (has_front(row) || task.avoids_slopes && row.is_slope(yard));
        }
    }

    /// Shuts the ends that closures, the layout or wagons that stay keep the locomotive from.
    fn try_ends(&mut self) {
        let scout = Scout::new(self.router, self.now, fixed(self.now, &self.chosen));
        for row in self.chosen.iter_mut().filter(|row| !row.part.overlaps(&self.now.train.body)) {
            for end in 0..2 {
                row.is_cut_off[end] = row.is_open[end] && scout.light((row, end)).is_err();
                row.is_open[end] &= !row.is_cut_off[end];
            }
        }
    }

    /// Each row that wagons must leave, with a row that they must go to. Both are places in `chosen`.
    fn errands(&self) -> Vec<(usize, usize)> {
        let mut errands = Vec::new();
        for (source, row) in self.chosen.iter().enumerate() {
            for goal in row.wagons(self.now).into_iter().filter_map(|wagon| self.task.goal_of(tag_of(wagon))) {
                let home = self.chosen.iter().position(|row| self.yard.track(row.track).name == goal.track);
                errands.extend(home.map(|home| (source, home)).filter(|errand| !errands.contains(errand)));
            }
        }
        errands
    }

    /// The nearest rows with wagons that can be cover, if any of the task's needs it.
    fn take_cover(&mut self) {
        let wagons = || self.chosen.iter().flat_map(|row| row.wagons(self.now)).chain(&self.now.consist.wagons);
        let Some(wagon) = wagons().filter(|wagon| wagon.needs_cover()).max_by_key(|wagon| wagon.is_explosive()) else {
            return;
        };
        let serves = |other: &Wagon| Cover::of(other).serves(Cover::of(wagon));
        let near = Nearness::to(
            self.yard,
            self.chosen.iter().filter(|row| row.wagons(self.now).into_iter().any(Wagon::needs_cover)),
        );
        let with_cover = self.others.iter().enumerate().filter(|(_, row)| row.wagons(self.now).into_iter().any(serves));
        let nearest: Vec<(u64, usize)> =
            with_cover.map(|(index, row)| (near.distance_m(row).to_bits(), index)).collect();
        self.take_best(nearest, if self.spares.moves_others { 2 * COVER_ROWS } else { COVER_ROWS });
    }

    /// The rows whose wagons stand on the ways that the train would take without them.
    fn take_obstacles(&mut self) {
        if !self.spares.moves_others {
            return;
        }
        let movable = [self.chosen.as_slice(), &self.others].concat();
        let scout = Scout::new(self.router, self.now, fixed(self.now, &movable));
        let mut routes: Vec<Route> = Vec::new();
        for (source, home) in self.errands() {
            let (source, home) = (&self.chosen[source], &self.chosen[home]);
            for row in [source, home] {
                let ways_in = row.open_ends().filter_map(|end| scout.light((row, end)).ok());
                routes.extend(ways_in.min_by(|one, other| weight_m(one).total_cmp(&weight_m(other))));
            }
            routes.extend(scout.between_rows(source, home, CONVENTIONAL_WAGON_M));
        }
        let is_in_way = |row: &mut Row| {
            let mut standing = row.groups(self.now).into_iter().map(|group| &self.now.conditions.standing[group]);
            standing.any(|at| routes.iter().any(|route| runs_on(route, at)))
        };
        self.chosen.extend(self.others.extract_if(.., is_in_way));
    }

    fn take_spares(&mut self) {
        self.others.retain(|row| !row.is_shunned && !self.yard.track(row.track).restrictions.no_standing);
        let scout = Scout::new(self.router, self.now, fixed(self.now, &self.chosen));
        let errands = self.errands();
        for &(source, home) in errands.iter().filter(|errand| errand.0 != errand.1).take(4 * MOST_LOOPS) {
            if let Some(index) = self.loop_for(source, home) {
                self.chosen.push(self.others.remove(index));
            }
        }
        let free =
            std::mem::take(&mut self.others).into_iter().flat_map(|row| row.split(self.yard, self.now, |_| true));
        self.others = free.filter(|row| row.room_m >= SHORTEST_SPARE_M && row.is_open != [false; 2]).collect();
        let (mut sources, homes): (BTreeSet<usize>, BTreeSet<usize>) = errands.into_iter().unzip();
        if sources.is_empty() {
            sources.extend(0..self.chosen.len());
        }
        self.take_spares_near(&scout, &sources, self.spares.count.div_ceil(2));
        self.take_spares_near(&scout, if homes.is_empty() { &sources } else { &homes }, self.spares.count / 2);
    }

    /// `centres` are places in `chosen`.
    fn take_spares_near(&mut self, scout: &Scout, centres: &BTreeSet<usize>, count: usize) {
        let near = Nearness::to(self.yard, centres.iter().map(|&centre| &self.chosen[centre]));
        self.others.sort_by_cached_key(|row| near.distance_m(row).to_bits());
        let weight_of = |row: &Row| {
            let routes = centres
                .iter()
                .filter_map(|&centre| scout.between_rows(&self.chosen[centre], row, CONVENTIONAL_WAGON_M));
            let weights_m: Vec<f64> = routes.map(|route| weight_m(&route)).collect();
            let mean_m = weights_m.iter().sum::<f64>() / weights_m.len() as f64;
            let least_m = weights_m.into_iter().reduce(f64::min)?;
            Some(least_m.midpoint(mean_m) + 2.0 * (ROOMY_M - row.room_m).max(0.0))
        };
        let tried = self.others.iter().take(TRIED_FOR_EACH * count).enumerate();
        let weighed: Vec<(u64, usize)> =
            tried.filter_map(|(index, row)| Some((weight_of(row)?.to_bits(), index))).collect();
        self.take_best(weighed, count);
    }

    /// Each of `weighed` is a weight and a place in `others`.
    fn take_best(&mut self, mut weighed: Vec<(u64, usize)>, count: usize) {
        weighed.sort_unstable();
        weighed.truncate(count);
        weighed.sort_unstable_by_key(|&(_, index)| std::cmp::Reverse(index));
        for (_, index) in weighed {
            self.chosen.push(self.others.remove(index));
        }
    }

    /// The place in `others` of a row to run round on, if it makes a better way between two rows than they have.
    fn loop_for(&self, source: usize, home: usize) -> Option<usize> {
        let (source, home) = (&self.chosen[source], &self.chosen[home]);
        let standing = fixed(self.now, &self.chosen);
        let scout = Scout::new(self.router, self.now, standing.clone());
        let direct_m =
            scout.between_rows(source, home, CONVENTIONAL_WAGON_M).map_or(f64::INFINITY, |route| weight_m(&route));
        let (near_source, near_home) = (Nearness::to(self.yard, [source]), Nearness::to(self.yard, [home]));
        let least_m = |row: &Row| near_source.distance_m(row) + near_home.distance_m(row) + 2.0 * row.room_m;
        let by_way_of = |row: &Row| {
            let others = standing.iter().filter(|at| !at.overlaps(&row.part));
            let way_m =
                turning_way_m(Scout::new(self.router, self.now, others.cloned().collect()), [source, row, home])?;
            // Clearing a loop first is a last resort.
            Some(way_m + 2.0 * (ROOMY_M - row.room_m).max(0.0) + 1000.0 * row.wagons(self.now).len() as f64)
        };
        let may_serve =
            |row: &Row| row.is_open == [true; 2] && row.room_m >= SHORTEST_SPARE_M && least_m(row) < direct_m;
        let is_free = |row: &Row| row.groups(self.now).is_empty();
        let known_m = self
            .chosen
            .iter()
            .filter(|row| may_serve(row) && is_free(row))
            .filter_map(by_way_of)
            .fold(direct_m, f64::min);
        let mut loops: Vec<usize> = (0..self.others.len()).collect();
        loops.retain(|&index| {
            may_serve(&self.others[index]) && (self.spares.moves_others || is_free(&self.others[index]))
        });
        loops.sort_by_cached_key(|&index| least_m(&self.others[index]).to_bits());
        loops.truncate(LOOPS_TRIED * self.spares.count.div_ceil(8));
        let weighed = loops.into_iter().filter_map(|index| Some((by_way_of(&self.others[index])?, index)));
        weighed
            .filter(|(way_m, _)| *way_m < 0.9 * known_m)
            .min_by(|one, other| one.0.total_cmp(&other.0))
            .map(|best| best.1)
    }
}

/// From one row to another, leaving a wagon on a third and running round it there.
fn turning_way_m(mut scout: Scout, [source, turn, home]: [&Row; 3]) -> Option<f64> {
    let mut best_m = None::<f64>;
    for end in 0..2 {
        let least_m = |routes: &mut dyn Iterator<Item = Route>| routes.map(|route| weight_m(&route)).reduce(f64::min);
        let mut there =
            source.open_ends().filter_map(|from| scout.between((source, from), (turn, end), CONVENTIONAL_WAGON_M));
        let Some(there_m) = least_m(&mut there) else { continue };
        let mut on = home.open_ends().filter_map(|to| scout.between((turn, 1 - end), (home, to), CONVENTIONAL_WAGON_M));
        let Some(on_m) = least_m(&mut on) else { continue };
        drop((there, on));
        scout.conditions.standing.push(turn.inward(1 - end).cut(1.0, 2.0));
        let round = scout.between((turn, end), (turn, 1 - end), 0.0);
        scout.conditions.standing.pop();
        let way_m = round.map(|round| there_m + weight_m(&round) + on_m);
        best_m = best_m.into_iter().chain(way_m).reduce(f64::min);
    }
    best_m
}
