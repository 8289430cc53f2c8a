//! How far a state is from the goal, in trips: a lower bound for the exact search, and a guess for the beam.

use rustc_hash::FxHashSet;

use crate::Aim;
use crate::legs::{Leg, bits};
use crate::model::{Kind, Model};
use crate::reach::Reach;
use crate::roles::Role;
use crate::rows::Row;
use crate::state::{END, Space, TrackEnd, runs, track_end_of};
use crate::tour::Tours;

/// What is known of the ways between the rows.
#[derive(Clone, Copy)]
pub(crate) struct Outlook<'a> {
    pub reach: &'a Reach,
    pub tours: &'a Tours,
}

/// What is wrong with one row, seen from one end.
#[derive(Clone, Copy)]
pub(crate) struct Disorder {
    /// How many wagons must come off at that end.
    pub lifted: usize,
    /// How many of those that must stand in order are in place.
    pub placed: usize,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct RowGuess {
    pub trips: f32,
    /// The cost of running in and coupling to the row, if it must be pulled. Otherwise the beam would put that off.
    pub coupling: f32,
    /// The rows that must be visited for its sake, one bit each.
    pub visits: u64,
    /// For each end, the turn of the wagon in order that can be pushed on there now.
    next_turn: [Option<usize>; 2],
}

/// The class of wagons with no goal.
const FREE: u16 = 0;

/// A kind's role, in the form that is quickest to count with.
#[derive(Clone, Copy, Default)]
pub(crate) struct Label {
    /// The same for the same role.
    class: u16,
    /// The classes that can lie next beyond it in a train that is pushed home whole, from the left and from the right.
    followers: [u16; 2],
    /// 0 unless it must stand in order.
    block_size: u16,
    /// The bit of its row, if it has one.
    home: u64,
}

impl Label {
    pub(crate) fn of_all(kinds: &[Kind], rows: &[Row]) -> Vec<Self> {
        let class = |role: Role| match kinds.iter().position(|kind| kind.role == role) {
            _ if role == Role::Free => FREE,
            place => place.map_or(u16::MAX, |place| place as u16 + 1),
        };
        let label = |kind: &Kind| {
            let home = kind.role.row().map_or(0, |row| 1 << row);
            let Role::InOrder { row, rank } = kind.role else {
                return Self { class: class(kind.role), home, ..Self::default() };
            };
            let follower = |end: usize| match rank.checked_add_signed([1, -1][end]) {
                Some(rank) if rows[row].is_open[end] => class(Role::InOrder { row, rank }),
                _ => u16::MAX,
            };
            let block_size = rows[row].ranks.iter().filter(|&&other| other == rank).count() as u16;
            Self { class: class(kind.role), followers: [0, 1].map(follower), block_size, home }
        };
        kinds.iter().map(label).collect()
    }
}

/// Neighbours of one role.
#[derive(Clone, Copy, Default)]
struct Cut {
    label: Label,
    count: u16,
}

impl Cut {
    /// For a cut in order that lies next beyond this one. Two blocks can stay joined at only one place.
    fn trips_to_part(self, outer: Self) -> f32 {
        if !self.label.followers.contains(&outer.label.class) {
            2.0
        } else if self.count == self.label.block_size || outer.count == outer.label.block_size {
            0.0
        } else {
            1.2
        }
    }
}

impl Model<'_> {
    /// The turn of a wagon's block to be pushed onto its row from an end, if it has one.
    pub(crate) fn turn(&self, role: Role, end: usize) -> Option<usize> {
        let Role::InOrder { row, rank } = role else { return None };
        Some(if end == 1 { rank } else { self.rows[row].ranks.last()? - rank })
    }

    /// The turn that comes when so many are in place.
    pub(crate) fn next_turn(&self, row: usize, placed: usize, end: usize) -> Option<usize> {
        let ranks = &self.rows[row].ranks;
        let place = if end == 1 { placed } else { ranks.len().checked_sub(placed + 1)? };
        self.turn(Role::InOrder { row, rank: *ranks.get(place)? }, end)
    }

    pub(crate) fn disorder(&self, index: usize, run: &[u8], end: usize) -> Disorder {
        let row = &self.rows[index];
        let (mut placed, mut spare_m) = (0, row.room_m - row.due_m);
        let from_deep_end =
            (0..run.len()).map(|depth| self.kind(run[if end == 1 { depth } else { run.len() - 1 - depth }]));
        let settled = from_deep_end.take_while(|kind| {
            let is_outside_order = placed == 0 || placed == row.ranks.len();
            match kind.role {
                Role::Free => {
                    spare_m -= kind.length_m;
                    is_outside_order && spare_m > -0.01
                }
                role if role.row() != Some(index) => false,
                Role::On { .. } => is_outside_order,
                role => {
                    let is_next = self.turn(role, end) == self.next_turn(index, placed, end);
                    placed += usize::from(is_next);
                    is_next
                }
            }
        });
        let lifted = run.len() - settled.count();
        Disorder { lifted, placed }
    }

    /// The trips that it takes to deliver wagons, given from the locomotive outwards. A cut in order takes two.
    fn deliveries(&self, wagons: impl Iterator<Item = u8>) -> f32 {
        let (mut trips, mut last_bound) = (0.0, FREE);
        let (mut inner, mut outer) = (Cut::default(), Cut::default());
        let mut close = |inner: Cut, outer: Cut| {
            trips += match outer.label.block_size {
                0 => f32::from(outer.label.class != FREE && outer.label.class != last_bound),
                _ => inner.trips_to_part(outer),
            };
            if outer.label.class != FREE {
                last_bound = outer.label.class;
            }
        };
        for label in wagons.map(|wagon| self.labels[usize::from(wagon)]) {
            if label.class != outer.label.class {
                close(inner, outer);
                (inner, outer) = (outer, Cut { label, count: 0 });
            }
            outer.count += 1;
        }
        close(inner, outer);
        trips
    }

    /// The rows on which these wagons must end, one bit each.
    pub(crate) fn homes(&self, wagons: &[u8]) -> u64 {
        wagons.iter().fold(0, |homes, &wagon| homes | self.labels[usize::from(wagon)].home)
    }

    /// The further trips for wagons that leave by a track end: to run round them, and to take them in parts.
    fn detours(&self, outlook: Outlook, track_end: TrackEnd, wagons: &[u8]) -> f32 {
        let (length_m, homes) = (self.length_m(wagons), self.homes(wagons));
        let Outlook { reach, tours } = outlook;
        let most_m = bits(homes).map(|row| reach.in_m(row)).fold(reach.out_m(track_end), f64::min);
        let parts = if length_m > most_m { 1.0 + 2.0 * (length_m / most_m.max(10.0) - 1.0).max(0.0) } else { 0.0 };
        parts as f32 + if homes & !tours.handy(track_end) == 0 { 0.0 } else { 2.2 }
    }

    pub(crate) fn guess_row(&self, outlook: Outlook, row: usize, run: &[u8], space: Space) -> RowGuess {
        let (mut least, mut next_turn) = (None::<(f32, usize, usize)>, [None; 2]);
        for end in self.rows[row].open_ends() {
            let Disorder { lifted, placed } = self.disorder(row, run, end);
            let trips = if lifted == 0 {
                next_turn[end] = self.next_turn(row, placed, end);
                0.0
            } else {
                let (wagons, deliveries) = if end == 0 {
                    (&run[..lifted], self.deliveries(run[..lifted].iter().copied()))
                } else {
                    (&run[run.len() - lifted..], self.deliveries(run.iter().rev().take(lifted).copied()))
                };
                // The two trips of a cut in order include its pull.
                let is_elsewhere =
                    |&wagon: &u8| matches!(self.kind(wagon).role, Role::InOrder { row: home, .. } if home != row);
                let pull = if self.rows[row].ranks.is_empty() && wagons.iter().any(is_elsewhere) { 0.2 } else { 1.0 };
                // The small term rewards taking part of a row that is too long to take whole.
                pull + deliveries + self.detours(outlook, track_end_of(row, end), wagons) + 0.002 * lifted as f32
            };
            least = least.filter(|least| least.0 <= trips).or(Some((trips, lifted, end)));
        }
        let (trips, lifted, end) = least.unwrap_or_default();
        let is_free = lifted == 0 || self.task.aim == Aim::Trips;
        let pulling_s = || self.coupling_s(lifted, lifted) + self.running_s(2.0 * f64::from(space.free_m[end]));
        let coupling = if is_free { 0.0 } else { self.cost(Leg::default(), pulling_s()) };
        let wagons = if end == 0 { &run[..lifted] } else { &run[run.len() - lifted..] };
        RowGuess { trips, coupling, visits: self.homes(wagons) | u64::from(lifted > 0) << row, next_turn }
    }

    pub(crate) fn guess_train(&self, outlook: Outlook, track_end: TrackEnd, train: &[u8], rows: &[RowGuess]) -> f32 {
        let Some(tip) = train.last().map(|&wagon| self.kind(wagon).role) else { return 0.0 };
        let mut trips = self.deliveries(train.iter().copied());
        if train.iter().any(|&wagon| self.kind(wagon).role == Role::Free) {
            trips = (trips + 0.3).max(1.0);
        }
        if let Role::InOrder { row, .. } = tip {
            trips -= f32::from((0..2).any(|end| rows[row].next_turn[end] == self.turn(tip, end)));
        }
        trips + self.detours(outlook, track_end, train)
    }

    pub(crate) fn is_in_order(&self, row: usize, run: &[u8]) -> bool {
        let (mut due_m, mut next_place, ranks) = (self.rows[row].due_m, 0, &self.rows[row].ranks);
        for kind in run.iter().map(|&wagon| self.kind(wagon)) {
            match kind.role {
                role if role.row().is_some_and(|own| own != row) => return false,
                Role::InOrder { rank, .. } if ranks.get(next_place) == Some(&rank) => next_place += 1,
                Role::InOrder { .. } => return false,
                _ if next_place != 0 && next_place != ranks.len() => return false,
                _ => {}
            }
            due_m -= if kind.role == Role::Free { 0.0 } else { kind.length_m };
        }
        due_m < 0.01
    }

    /// As [`Self::least_trips`] at the start, but one trip may serve several rows of a track.
    pub(crate) fn tracks_to_change(&self) -> usize {
        let rows = self.first_state.rows().filter(|&(row, run)| !self.is_in_order(row, run));
        rows.map(|(row, _)| self.rows[row].track).collect::<FxHashSet<_>>().len().max(1)
    }

    /// No plan has fewer trips: each row that is not as it should be needs one. It is 0 only at the goal.
    pub(crate) fn least_trips(&self, cells: &[u8]) -> usize {
        let rows = runs(cells).skip(1).enumerate().filter(|&(row, run)| !self.is_in_order(row, run)).count();
        rows.max(usize::from(cells[0] != END))
    }
}
