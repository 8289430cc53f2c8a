//! The yard as the search sees it: a few rows of wagons, and the train.

use std::collections::HashMap;
use std::sync::Arc;

use polureis_routing::Router;
use polureis_shunting::{Document, Progress, StepError};
use polureis_yard::{DirectedEdge, EPSILON_M, Stretch, TrackId, Wagon, Yard};

use crate::task::tag_of;
use crate::{Aim, Task, TaskError};

const MOST_ROWS: usize = 60;
const MOST_KINDS: usize = 250;
/// A yard with no more rows than this is searched whole. A larger one lends the nearest empty rows for parking.
const WHOLE_YARD_ROWS: usize = 12;
const SPARE_ROWS: usize = 4;
const SHORTEST_ROW_M: f64 = 10.0;

/// Ends the train and each row in a state.
pub(crate) const END: u8 = u8::MAX;

/// A row and the end at which it is entered: twice the row, plus 1 from the right.
pub(crate) type Door = u8;
/// Where the train is before its first trip.
pub(crate) const START: Door = u8::MAX;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Free,
    On {
        row: usize,
    },
    /// `place` counts from the left.
    InOrder {
        row: usize,
        place: usize,
    },
}

/// Wagons that the search need not tell apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Kind {
    pub role: Role,
    pub length_m: f64,
    pub needs_cover: bool,
}

/// One useful part of a track.
pub(crate) struct Row {
    pub track: TrackId,
    /// From left to right.
    pub part: Stretch,
    pub room_m: f64,
    /// It can be entered from the left, and from the right.
    pub is_open: [bool; 2],
    /// How many wagons must end here in order.
    pub in_order: usize,
    /// The length of all the wagons that must end here.
    pub due_m: f64,
}

pub(crate) struct Model<'a> {
    /// Tagged.
    pub document: &'a Document,
    pub router: &'a Router,
    pub yard: &'a Yard,
    pub start: Arc<Progress>,
    pub aim: Aim,
    pub rows: Vec<Row>,
    pub kinds: Vec<Kind>,
    /// The train from the locomotive, each row from the left, and last the door that the train stands at.
    pub first_state: Vec<u8>,
    /// The groups on no row, which only stand in the way.
    pub fixed: Vec<Stretch>,
    pub tonnes_per_m: f64,
    pub is_whole_yard: bool,
}

impl Role {
    pub(crate) fn row(self) -> Option<usize> {
        match self {
            Self::Free => None,
            Self::On { row } | Self::InOrder { row, .. } => Some(row),
        }
    }
}

/// Whether a train that goes on this way comes to a junction.
fn leads_out(yard: &Yard, mut heading: DirectedEdge) -> bool {
    for _ in 0..yard.edges().len() {
        match yard.onward(heading).first() {
            None => return false,
            Some(_) if yard.node(yard.node_ahead(heading)).kind.is_junction() => return true,
            Some(passage) => heading = passage.onto,
        }
    }
    true
}

impl Row {
    fn new(yard: &Yard, track: TrackId, part: Stretch) -> Self {
        let outward = [part.0[0].direction().reversed(), part.0[part.0.len() - 1].direction()];
        let is_open = outward.map(|heading| leads_out(yard, heading));
        let room_m = part.length_m() - if is_open == [true; 2] { 0.0 } else { yard.settings().safety_gap_m };
        Self { track, part, room_m, is_open, in_order: 0, due_m: 0.0 }
    }

    /// How far from the left a stretch on this row begins and ends.
    pub(crate) fn span_m(&self, at: &Stretch) -> (f64, f64) {
        let ends =
            at.0.iter().flat_map(|piece| [piece.from_m, piece.to_m].map(|at_m| self.part.along_m(piece.edge, at_m)));
        ends.flatten().fold((f64::MAX, f64::MIN), |span, along_m| (span.0.min(along_m), span.1.max(along_m)))
    }

    /// The groups on it, from the left.
    pub(crate) fn groups(&self, now: &Progress) -> Vec<usize> {
        let standing = &now.conditions.standing;
        let mut groups: Vec<usize> =
            (0..standing.len()).filter(|&group| standing[group].overlaps(&self.part)).collect();
        groups.sort_by(|&one, &other| self.span_m(&standing[one]).0.total_cmp(&self.span_m(&standing[other]).0));
        groups
    }

    fn wagons<'p>(&self, now: &'p Progress) -> Vec<&'p Wagon> {
        let rightward = |group: usize| {
            let mut wagons: Vec<&Wagon> = now.groups[group].wagons.iter().collect();
            if !now.conditions.standing[group]
                .0
                .iter()
                .any(|piece| self.part.0.iter().any(|own| own.direction() == piece.direction()))
            {
                wagons.reverse();
            }
            wagons
        };
        self.groups(now).into_iter().flat_map(rightward).collect()
    }
}

/// The rows that the task needs and some to park on, and whether those are all that can be used.
fn choose_rows(yard: &Yard, now: &Progress, task: &Task) -> Result<(Vec<Row>, bool), TaskError> {
    let parts = yard
        .tracks()
        .iter()
        .flat_map(|track| yard.rightward_parts(track.id).into_iter().map(|part| Row::new(yard, track.id, part)));
    let is_workable =
        |group: usize| now.groups[group].locomotive.is_none() && yard.is_clear(&now.conditions.standing[group]);
    let mut rows: Vec<Row> =
        parts.filter(|row| row.room_m >= SHORTEST_ROW_M && row.groups(now).into_iter().all(is_workable)).collect();
    rows.sort_by(|one, other| other.room_m.total_cmp(&one.room_m));
    let mut needed: Vec<Row> = Vec::new();
    for goal in &task.goals {
        let track =
            yard.find_track(&goal.track).ok_or_else(|| StepError::UnknownTrack { track: goal.track.clone() })?;
        if needed.iter().all(|row| row.track != track) {
            let no_place = || TaskError::NoPlace { track: goal.track.clone() };
            needed.push(rows.remove(rows.iter().position(|row| row.track == track).ok_or_else(no_place)?));
        }
    }
    let has_goal = |wagon: &&Wagon| task.goals.iter().any(|goal| goal.wagons.contains(&tag_of(wagon)));
    needed.extend(rows.extract_if(.., |row| row.wagons(now).iter().any(has_goal)));
    let is_whole_yard = needed.len() + rows.len() <= WHOLE_YARD_ROWS;
    if !is_whole_yard {
        let ends =
            |row: &Row| [&row.part.0[0], &row.part.0[row.part.0.len() - 1]].map(|piece| yard.ends(piece.edge)).concat();
        let near: Vec<_> = needed.iter().flat_map(ends).collect();
        let distance = |row: &Row| {
            let pairs = ends(row).into_iter().flat_map(|own| near.iter().map(move |&other| (own, other)));
            let pairs = pairs.filter(|&(own, other)| yard.part(own) == yard.part(other));
            pairs.map(|(own, other)| yard.node(own).at.distance_to(yard.node(other).at)).fold(f64::MAX, f64::min)
        };
        let is_closed = |row: &Row| row.part.0.iter().any(|piece| now.conditions.closed_edges.contains(&piece.edge));
        rows.retain(|row| row.groups(now).is_empty() && row.room_m >= 5.0 * SHORTEST_ROW_M && !is_closed(row));
        rows.sort_by_cached_key(|row| distance(row).to_bits());
        rows.truncate(SPARE_ROWS);
    }
    needed.append(&mut rows);
    Ok((needed, is_whole_yard))
}

/// The role of each wagon that has a goal. Counts those in order on their rows.
fn roles(yard: &Yard, rows: &mut [Row], task: &Task) -> Result<HashMap<usize, Role>, TaskError> {
    let mut roles = HashMap::new();
    for goal in &task.goals {
        let Some(row) = rows.iter().position(|row| yard.track(row.track).name == goal.track) else { continue };
        let in_order = goal.in_order && goal.wagons.len() > 1;
        if in_order && std::mem::replace(&mut rows[row].in_order, goal.wagons.len()) > 0 {
            return Err(TaskError::TwoOrders { track: goal.track.clone() });
        }
        for (place, &wagon) in goal.wagons.iter().enumerate() {
            if roles.insert(wagon, if in_order { Role::InOrder { row, place } } else { Role::On { row } }).is_some() {
                return Err(TaskError::Contradiction { wagon });
            }
        }
    }
    Ok(roles)
}

impl<'a> Model<'a> {
    pub(crate) fn new(
        document: &'a Document,
        router: &'a Router,
        start: Arc<Progress>,
        task: &Task,
    ) -> Result<Self, TaskError> {
        let yard = &**router.yard();
        let too_large = TaskError::TooLarge { most_tracks: MOST_ROWS, most_kinds: MOST_KINDS };
        let (mut rows, is_whole_yard) = choose_rows(yard, &start, task)?;
        let mut roles = roles(yard, &mut rows, task)?;
        let train: Vec<&Wagon> = start.consist.wagons.iter().collect();
        let runs: Vec<Vec<&Wagon>> = std::iter::once(train).chain(rows.iter().map(|row| row.wagons(&start))).collect();
        let (mut kinds, mut first_state) = (Vec::new(), Vec::new());
        for (run, wagons) in runs.iter().enumerate() {
            for wagon in wagons {
                let own = run.checked_sub(1).filter(|_| task.others_stay).map_or(Role::Free, |row| Role::On { row });
                let role = roles.remove(&tag_of(wagon)).unwrap_or(own);
                let kind = Kind { role, length_m: wagon.length_m, needs_cover: wagon.dangerous && wagon.no_kick };
                let index = kinds.iter().position(|known| *known == kind).unwrap_or(kinds.len());
                kinds.extend((index == kinds.len()).then_some(kind));
                first_state.push(index as u8);
                role.row().into_iter().for_each(|row| rows[row].due_m += wagon.length_m);
            }
            first_state.push(END);
        }
        first_state.push(START);
        if rows.len() > MOST_ROWS || kinds.len() > MOST_KINDS {
            return Err(too_large);
        }
        if let Some(&wagon) = roles.keys().min() {
            let is_there = crate::wagons_of(document).nth(wagon).is_some();
            return Err(if is_there { TaskError::OutOfReach { wagon } } else { TaskError::Contradiction { wagon } });
        }
        if let Some(row) = rows.iter().find(|row| row.due_m > row.room_m + EPSILON_M) {
            return Err(TaskError::Overfull {
                track: yard.track(row.track).name.clone(),
                wagons_m: row.due_m,
                room_m: row.room_m,
            });
        }
        let (mass_t, length_m) =
            runs.iter().flatten().fold((0.0, EPSILON_M), |sum, wagon| (sum.0 + wagon.mass_t(), sum.1 + wagon.length_m));
        let fixed = start
            .conditions
            .standing
            .iter()
            .filter(|at| !rows.iter().any(|row| at.overlaps(&row.part)))
            .cloned()
            .collect();
        let (aim, tonnes_per_m) = (task.aim, mass_t / length_m);
        Ok(Self { document, router, yard, start, aim, rows, kinds, first_state, fixed, tonnes_per_m, is_whole_yard })
    }

    pub(crate) fn doors(&self) -> impl Iterator<Item = Door> + '_ {
        (0..2 * self.rows.len()).filter(|door| self.rows[door / 2].is_open[door % 2]).map(|door| door as Door)
    }

    pub(crate) fn row(&self, door: Door) -> &Row {
        &self.rows[usize::from(door / 2)]
    }

    pub(crate) fn kind(&self, wagon: u8) -> &Kind {
        &self.kinds[usize::from(wagon)]
    }

    pub(crate) fn length_m(&self, wagons: &[u8]) -> f64 {
        wagons.iter().fold(0.0, |sum, &wagon| sum + self.kind(wagon).length_m)
    }
}

/// The train, and then each row.
pub(crate) fn runs(state: &[u8]) -> impl Iterator<Item = &[u8]> {
    state[..state.len() - 2].split(|&wagon| wagon == END)
}
