//! How far a state is from the goal, in trips: a lower bound for the exact search, and a guess for the beam.

use crate::model::{Model, Role, runs};

/// What is wrong with one row.
#[derive(Clone, Copy)]
pub(crate) struct Disorder {
    /// It is seen from the left, or 1 from the right.
    pub end: usize,
    /// How many wagons must come off at that end.
    pub lifted: usize,
    /// How many of those that must stand in order are in place.
    pub placed: usize,
}

impl Model<'_> {
    /// A wagon's turn to be pushed onto its row from an end, if it has one.
    fn turn(&self, role: Role, end: usize) -> Option<usize> {
        let Role::InOrder { row, place } = role else { return None };
        Some(if end == 1 { place } else { self.rows[row].in_order - 1 - place })
    }

    fn disorder_from(&self, index: usize, run: &[u8], end: usize) -> Disorder {
        let row = &self.rows[index];
        let (mut placed, mut spare_m) = (0, row.room_m - row.due_m);
        let from_deep_end =
            (0..run.len()).map(|depth| self.kind(run[if end == 1 { depth } else { run.len() - 1 - depth }]));
        let settled = from_deep_end.take_while(|kind| {
            let is_outside_order = placed == 0 || placed == row.in_order;
            match kind.role {
                Role::Free => {
                    spare_m -= kind.length_m;
                    is_outside_order && spare_m > -0.01
                }
                role if role.row() != Some(index) => false,
                Role::On { .. } => is_outside_order,
                role => {
                    let is_next = self.turn(role, end) == Some(placed);
                    placed += usize::from(is_next);
                    is_next
                }
            }
        });
        let lifted = run.len() - settled.count();
        Disorder { end, lifted, placed }
    }

    pub(crate) fn disorder(&self, row: usize, run: &[u8]) -> Disorder {
        let ends = (0..2).filter(|&end| self.rows[row].is_open[end]).map(|end| self.disorder_from(row, run, end));
        let least = ends.min_by_key(|disorder| (disorder.lifted, usize::MAX - disorder.placed));
        least.unwrap_or_else(|| self.disorder_from(row, run, 0))
    }

    /// The trips that it takes to deliver wagons, given from the locomotive outwards. One in order takes two.
    fn deliveries(&self, wagons: impl Iterator<Item = u8>) -> f32 {
        let (mut trips, mut neighbour, mut last_bound) = (0.0, Role::Free, Role::Free);
        for role in wagons.map(|wagon| self.kind(wagon).role) {
            match role {
                Role::Free => {}
                Role::On { .. } => trips += f32::from(role != last_bound),
                Role::InOrder { row, .. } => {
                    let follows = |&end: &usize| self.turn(neighbour, end) == self.turn(role, end).map(|turn| turn + 1);
                    let mut ends = (0..2).filter(|&end| self.rows[row].is_open[end]);
                    trips += if neighbour.row() == Some(row) && ends.any(|end| follows(&end)) { 0.0 } else { 2.0 };
                }
            }
            (neighbour, last_bound) = (role, if role == Role::Free { last_bound } else { role });
        }
        trips
    }

    pub(crate) fn guess(&self, state: &[u8]) -> f32 {
        let mut runs = runs(state);
        let train = runs.next().unwrap_or_default();
        let tip = train.last().map_or(Role::Free, |&wagon| self.kind(wagon).role);
        let mut trips = self.deliveries(train.iter().copied());
        if train.iter().any(|&wagon| self.kind(wagon).role == Role::Free) {
            trips = (trips + 0.3).max(1.0);
        }
        for (row, run) in runs.enumerate() {
            let Disorder { end, lifted, placed } = self.disorder(row, run);
            if lifted > 0 {
                let from_door = (0..lifted).map(|depth| run[if end == 0 { depth } else { run.len() - 1 - depth }]);
                // The small term rewards taking part of a row that is too long to take whole.
                trips += 1.0 + self.deliveries(from_door) + 0.002 * lifted as f32;
            } else if tip.row() == Some(row)
                && (0..2).any(|end| self.rows[row].is_open[end] && self.turn(tip, end) == Some(placed))
            {
                trips -= 1.0;
            }
        }
        trips
    }

    pub(crate) fn is_in_order(&self, row: usize, run: &[u8]) -> bool {
        let (mut due_m, mut next_place) = (self.rows[row].due_m, 0);
        for kind in run.iter().map(|&wagon| self.kind(wagon)) {
            match kind.role {
                role if role.row().is_some_and(|own| own != row) => return false,
                Role::InOrder { place, .. } if place == next_place => next_place += 1,
                Role::InOrder { .. } => return false,
                _ if next_place != 0 && next_place != self.rows[row].in_order => return false,
                _ => {}
            }
            due_m -= if kind.role == Role::Free { 0.0 } else { kind.length_m };
        }
        due_m < 0.01
    }

    /// No plan has fewer trips: each row that is not as it should be needs one. It is 0 only at the goal.
    pub(crate) fn least_trips(&self, state: &[u8]) -> usize {
        let rows = runs(state).skip(1).enumerate().filter(|&(row, run)| !self.is_in_order(row, run)).count();
        rows.max(usize::from(state[0] != crate::model::END))
    }
}
