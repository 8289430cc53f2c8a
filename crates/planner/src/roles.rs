//! The row on which each wagon must end.

use std::collections::BTreeMap;

use polureis_shunting::{StepError, YardState};
use polureis_yard::{EPSILON_M, Wagon, Yard};

use crate::rows::Row;
use crate::task::{Obstacle, tag_of, tracks_of_wagons, wagons_by_tag};
use crate::{Goal, Task, TaskError};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Free,
    On {
        row: usize,
    },
    /// `rank` is its block's place from the left.
    InOrder {
        row: usize,
        rank: usize,
    },
}

impl Role {
    pub(crate) fn row(self) -> Option<usize> {
        match self {
            Self::Free => None,
            Self::On { row } | Self::InOrder { row, .. } => Some(row),
        }
    }
}

struct Caster<'a> {
    yard: &'a Yard,
    now: &'a YardState,
    rows: &'a mut [Row],
    /// Those in the train or on a row, by their tags.
    wagons: BTreeMap<usize, (&'a Wagon, Option<usize>)>,
    roles: BTreeMap<usize, Role>,
}

/// The role of each wagon that has one, by its tag. Adds up on each row what is due there.
pub(crate) fn roles(
    yard: &Yard,
    [first, now]: [&YardState; 2],
    rows: &mut [Row],
    task: &Task,
) -> Result<BTreeMap<usize, Role>, Obstacle> {
    let mut wagons: BTreeMap<_, _> = now.consist.wagons.iter().map(|wagon| (tag_of(wagon), (wagon, None))).collect();
    for (index, row) in rows.iter().enumerate() {
        wagons.extend(row.wagons(now).into_iter().map(|wagon| (tag_of(wagon), (wagon, Some(index)))));
    }
    let mut caster = Caster { yard, now, rows, wagons, roles: BTreeMap::new() };
    caster.keep_others(first, task);
    for goal in &task.goals {
        caster.send(goal, task)?;
    }
    Ok(caster.roles)
}

impl Caster<'_> {
    fn fits(&self, row: usize, wagons_m: f64) -> bool {
        self.rows[row].due_m + wagons_m <= self.rows[row].room_m + EPSILON_M
    }

    /// The wagons with no goal that must stay: all, or those at work at a front.
    fn keep_others(&mut self, first: &YardState, task: &Task) {
        let came_from = tracks_of_wagons(first, self.yard);
        let stays = |tag: &usize| task.others_stay || task.spots.iter().any(|spot| spot.wagons.contains(tag));
        let mut staying: Vec<_> =
            self.wagons.iter().filter(|(tag, _)| stays(tag) && task.goal_of(**tag).is_none()).collect();
        staying.sort_by_key(|(_, (_, row))| row.is_none());
        for (&tag, &(wagon, row)) in staying {
            let own = || self.rows.iter().position(|row| row.holds(first, tag));
            let is_on_its_track = |&row: &usize| Some(&self.rows[row].track) == came_from.get(&tag);
            let may_return = |&row: &usize| {
                self.fits(row, wagon.length_m) && self.yard.standing_ban(self.rows[row].track, wagon).is_none()
            };
            let returned = || own().into_iter().chain((0..self.rows.len()).filter(is_on_its_track)).find(may_return);
            if let Some(row) = row.or_else(returned) {
                self.rows[row].due_m += wagon.length_m;
                self.roles.insert(tag, Role::On { row });
            }
        }
    }

    fn check(&self, goal: &Goal, parts: &[usize]) -> Result<(), Obstacle> {
        let all = wagons_by_tag(self.now);
        for (place, &wagon) in goal.wagons.iter().enumerate() {
            if !all.contains_key(&wagon) || self.roles.contains_key(&wagon) || goal.wagons[..place].contains(&wagon) {
                return Err(TaskError::Contradiction { wagon }.into());
            }
        }
        let beyond: Vec<usize> = goal.wagons.iter().copied().filter(|tag| !self.wagons.contains_key(tag)).collect();
        if let Some(&wagon) = beyond.first() {
            return Err(Obstacle::new(TaskError::OutOfReach { wagon }, beyond));
        }
        let ban_on = |tag: &usize| {
            let (wagon, row) = self.wagons[tag];
            self.yard
                .standing_ban(self.rows[parts[0]].track, wagon)
                .filter(|_| row.is_none_or(|row| !parts.contains(&row)))
        };
        if let Some(ban) = goal.wagons.iter().find_map(ban_on) {
            let banned = goal.wagons.iter().copied().filter(|tag| ban_on(tag) == Some(ban));
            return Err(Obstacle::new(StepError::Banned { track: goal.track.clone(), ban }, banned.collect()));
        }
        Ok(())
    }

    fn roomiest(&self, parts: &[usize]) -> usize {
        let spare_m = |row: usize| match &self.rows[row] {
            row if row.is_open == [false; 2] => f64::MIN,
            row => row.room_m - row.due_m,
        };
        parts.iter().copied().max_by(|&one, &other| spare_m(one).total_cmp(&spare_m(other))).unwrap_or(0)
    }

    /// The row with the front that a wagon is for.
    fn row_of_front(&self, task: &Task, tag: usize) -> Option<usize> {
        let spot = task.spots.iter().find(|spot| spot.wagons.contains(&tag))?;
        let shared_m = |&row: &usize| self.yard.fronts()[spot.front].at.shared_m(&self.rows[row].part);
        (0..self.rows.len())
            .filter(|row| shared_m(row) > 0.0)
            .max_by(|one, other| shared_m(one).total_cmp(&shared_m(other)))
    }

    fn send(&mut self, goal: &Goal, task: &Task) -> Result<(), Obstacle> {
        let is_part = |&row: &usize| self.yard.track(self.rows[row].track).name == goal.track;
        let parts: Vec<usize> = (0..self.rows.len()).filter(is_part).collect();
        self.check(goal, &parts)?;
        let in_order = goal.in_order && goal.wagons.len() > 1;
        let own_part = |tag: &usize| self.wagons[tag].1.filter(|own| parts.contains(own));
        let all_m: f64 = goal.wagons.iter().map(|tag| self.wagons[tag].0.length_m).sum();
        let (mut row, ranks) = (self.roomiest(&parts), goal.ranks());
        if in_order {
            if parts.iter().any(|&row| !self.rows[row].ranks.is_empty()) {
                return Err(TaskError::TwoOrders { track: goal.track.clone() }.into());
            }
            let of_front = goal.wagons.iter().filter_map(|&tag| self.row_of_front(task, tag));
            row = of_front
                .chain(goal.wagons.iter().filter_map(own_part))
                .find(|&own| self.fits(own, all_m))
                .unwrap_or(row);
        }
        // Those that are there already have the first claim to the room.
        let mut claims: Vec<_> =
            goal.wagons.iter().zip(&ranks).map(|(tag, &rank)| (own_part(tag), *tag, rank)).collect();
        claims.sort_by_key(|(own, ..)| own.is_none());
        let due_m: f64 = parts.iter().map(|&part| self.rows[part].due_m).sum();
        let mut excess = Vec::new();
        for (own, tag, rank) in claims {
            let length_m = self.wagons[&tag].0.length_m;
            // Wagons in no order spill over to the track's other parts, and stay on any that they are on.
            if !in_order && !self.fits(row, length_m) {
                row = self.roomiest(&parts);
            }
            let row = self.row_of_front(task, tag).or(own).filter(|_| !in_order).unwrap_or(row);
            if own != Some(row) && !self.fits(row, length_m) {
                excess.push(tag);
                continue;
            }
            self.rows[row].due_m += length_m;
            self.roles.insert(tag, if in_order { Role::InOrder { row, rank } } else { Role::On { row } });
        }
        if !excess.is_empty() {
            let room_m =
                if in_order { self.rows[row].room_m } else { parts.iter().map(|&part| self.rows[part].room_m).sum() };
            return Err(Obstacle::new(
                TaskError::Overfull { track: goal.track.clone(), wagons_m: due_m + all_m, room_m },
                excess,
            ));
        }
        if in_order {
            self.rows[row].ranks = ranks;
        }
        Ok(())
    }
}
