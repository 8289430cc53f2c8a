//! The parts of tracks on which the search may take and leave wagons.

use polureis_routing::{Placement, Refusal, Request, Route, Router};
use polureis_shunting::{Securing, StepError, YardState};
use polureis_yard::{DirectedEdge, Stretch, TrackId, Wagon, Yard};

use crate::task::tag_of;
use crate::{Task, TaskError};

/// A yard with no more rows than this is searched whole. A larger one lends the nearest empty rows for parking.
const WHOLE_YARD_ROWS: usize = 24;
const SHORTEST_ROW_M: f64 = 10.0;
const SHORTEST_SPARE_M: f64 = 50.0;
const MOST_EMPTY_PARTS_OF_GOAL: usize = 3;

/// Wagons are parked within about this much of a row's end.
const PARKING_DEPTH_M: f64 = 100.0;

/// Which rows may be used for parking.
#[derive(Clone, Copy)]
pub(crate) struct Spares {
    /// How many a large yard lends.
    pub count: usize,
    pub with_slopes: bool,
}

pub(crate) struct Choice {
    pub rows: Vec<Row>,
    /// They are all that can be used, slopes aside.
    pub is_whole_yard: bool,
    pub skips_slopes: bool,
}

/// One useful part of a track.
pub(crate) struct Row {
    pub track: TrackId,
    /// From left to right.
    pub part: Stretch,
    pub room_m: f64,
    /// It can be entered from the left, and from the right.
    pub is_open: [bool; 2],
    /// Why the locomotive cannot come to an end that has a junction beyond it.
    pub refusal: Option<Refusal>,
    /// How many wagons must end here in order.
    pub in_order: usize,
    /// The length of all the wagons that must end here.
    pub due_m: f64,
}

/// Whether a train that goes on this way comes to a junction or to another track.
fn leads_out(yard: &Yard, track: TrackId, mut heading: DirectedEdge) -> bool {
    for _ in 0..yard.edges().len() {
        match yard.onward(heading).first() {
            None => return false,
            Some(_) if yard.node(yard.node_ahead(heading)).kind.is_junction() => return true,
            Some(passage) if yard.track_of(passage.onto.edge).is_some_and(|next| next != track) => return true,
            Some(passage) => heading = passage.onto,
        }
    }
    true
}

impl Row {
    fn new(yard: &Yard, track: TrackId, part: Stretch) -> Self {
        let outward = [part.0[0].direction().reversed(), part.0[part.0.len() - 1].direction()];
        let is_open = outward.map(|heading| leads_out(yard, track, heading));
        let room_m = part.length_m() - if is_open == [true; 2] { 0.0 } else { yard.settings().safety_gap_m };
        Self { track, part, room_m, is_open, refusal: None, in_order: 0, due_m: 0.0 }
    }

    pub(crate) fn all(yard: &Yard) -> impl Iterator<Item = Self> {
        let parts = move |track| yard.rightward_parts(track).into_iter().map(move |part| Self::new(yard, track, part));
        yard.tracks().iter().map(|track| track.id).flat_map(parts)
    }

    pub(crate) fn open_ends(&self) -> impl Iterator<Item = usize> + '_ {
        (0..2).filter(|&end| self.is_open[end])
    }

    fn is_slope(&self, yard: &Yard) -> bool {
        let gradient_permille = |end| yard.mean_gradient_permille(&self.inward(end).cut(0.0, PARKING_DEPTH_M));
        self.open_ends().map(gradient_permille).any(Securing::needs_protection)
    }

    /// From an end inwards.
    pub(crate) fn inward(&self, end: usize) -> Stretch {
        if end == 0 { self.part.clone() } else { self.part.reversed() }
    }

    /// How far inside an end a stretch on this row begins and ends.
    pub(crate) fn span_m(&self, end: usize, at: &Stretch) -> (f64, f64) {
        let ends =
            at.0.iter().flat_map(|piece| [piece.from_m, piece.to_m].map(|at_m| self.part.along_m(piece.edge, at_m)));
        let depths_m = ends.flatten().map(|along_m| if end == 0 { along_m } else { self.part.length_m() - along_m });
        depths_m.fold((f64::MAX, f64::MIN), |span, depth_m| (span.0.min(depth_m), span.1.max(depth_m)))
    }

    /// The groups on it, from the left.
    pub(crate) fn groups(&self, now: &YardState) -> Vec<usize> {
        let standing = &now.conditions.standing;
        let mut groups: Vec<usize> =
            (0..standing.len()).filter(|&group| standing[group].overlaps(&self.part)).collect();
        let from_left_m = |group: usize| self.span_m(0, &standing[group]).0;
        groups.sort_by(|&one, &other| from_left_m(one).total_cmp(&from_left_m(other)));
        groups
    }

    /// From the left.
    pub(crate) fn wagons<'p>(&self, now: &'p YardState) -> Vec<&'p Wagon> {
        let rightward = |group: usize| {
            let mut wagons: Vec<&Wagon> = now.groups[group].wagons.iter().collect();
            let mut pieces = now.conditions.standing[group].0.iter();
            if !pieces.any(|piece| self.part.0.iter().any(|own| own.direction() == piece.direction())) {
                wagons.reverse();
            }
            wagons
        };
        self.groups(now).into_iter().flat_map(rightward).collect()
    }

    pub(crate) fn holds(&self, now: &YardState, tag: usize) -> bool {
        self.wagons(now).into_iter().any(|wagon| tag_of(wagon) == tag)
    }

    /// The light locomotive's way to an end, among these standing vehicles.
    fn way_in(&self, router: &Router, now: &YardState, standing: &[Stretch], end: usize) -> Result<Route, Refusal> {
        let alone = Placement::new(now.train.body.cut(Wagon::total_length_m(&now.consist.wagons), f64::INFINITY));
        let (mut conditions, entry) = (now.conditions.clone(), self.inward(end).0[0]);
        conditions.standing = standing.to_vec();
        let stops = [(entry.direction(), entry.from_m)];
        let mut request = Request::new(&alone, &conditions, self.track);
        (request.stops, request.closes_up, request.min_radius_m) = (&stops, true, now.consist.locomotive.min_radius_m);
        router.shortest(&request)
    }

    /// Shuts the ends that closures or the layout keep the locomotive from.
    fn try_ends(&mut self, router: &Router, now: &YardState, fixed: &[Stretch]) {
        for end in 0..2 {
            if self.is_open[end] && !self.part.overlaps(&now.train.body) {
                let refusal = self.way_in(router, now, fixed, end).err();
                self.is_open[end] = refusal.is_none();
                self.refusal = self.refusal.take().or(refusal);
            }
        }
    }
}

/// The groups on none of the rows, which only stand in the way.
pub(crate) fn fixed(now: &YardState, rows: &[Row]) -> Vec<Stretch> {
    now.conditions.standing.iter().filter(|at| !rows.iter().any(|row| at.overlaps(&row.part))).cloned().collect()
}

/// Moves to `needed` the rows whose wagons bar every way to one that is needed.
fn add_obstacles(router: &Router, now: &YardState, needed: &mut Vec<Row>, others: &mut Vec<Row>) {
    let immovable: Vec<Stretch> =
        fixed(now, others).into_iter().filter(|at| !needed.iter().any(|row| at.overlaps(&row.part))).collect();
    for index in 0..needed.len() {
        let row = &needed[index];
        let way = |standing: &[Stretch]| row.open_ends().find_map(|end| row.way_in(router, now, standing, end).ok());
        if let (None, Some(route)) = (way(&fixed(now, needed)), way(&immovable)) {
            let is_on_way = |row: &Row| route.half_trips.iter().any(|half_trip| half_trip.path.overlaps(&row.part));
            needed.extend(others.extract_if(.., |row| is_on_way(row) && !row.groups(now).is_empty()));
        }
    }
}

/// The empty rows nearest to those needed that can be reached. Half are kept for rows on which to run round.
fn spare_rows(router: &Router, now: &YardState, needed: &[Row], mut others: Vec<Row>, count: usize) -> Vec<Row> {
    let (yard, fixed) = (router.yard(), fixed(now, needed));
    let ends = |row: &Row| [0, row.part.0.len() - 1].map(|piece| yard.ends(row.part.0[piece].edge)).concat();
    let near: Vec<_> = needed.iter().flat_map(ends).collect();
    let distance = |row: &Row| {
        let pairs = ends(row).into_iter().flat_map(|own| near.iter().map(move |&other| (own, other)));
        let pairs = pairs.filter(|&(own, other)| yard.part(own) == yard.part(other));
        pairs.map(|(own, other)| yard.node(own).at.distance_to(yard.node(other).at)).fold(f64::MAX, f64::min)
    };
    others.retain(|row| row.room_m >= SHORTEST_SPARE_M && row.groups(now).is_empty());
    others.sort_by_cached_key(|row| distance(row).to_bits());
    let mut spare = Vec::new();
    for mut row in others.into_iter().take(10 * count) {
        row.try_ends(router, now, &fixed);
        if row.open_ends().count() > usize::from(spare.len() >= count / 2) {
            spare.push(row);
        }
        if spare.len() == count {
            break;
        }
    }
    spare
}

/// The rows that the task needs and some to park on.
///
/// `first` is the yard before any step, from where the train's wagons may have come.
pub(crate) fn choose(
    router: &Router,
    [first, now]: [&YardState; 2],
    task: &Task,
    spares: Spares,
) -> Result<Choice, TaskError> {
    let yard = router.yard();
    let is_workable =
        |group: usize| now.groups[group].locomotive.is_none() && yard.is_clear(&now.conditions.standing[group]);
    let is_usable = |row: &Row| row.room_m >= SHORTEST_ROW_M && row.groups(now).into_iter().all(is_workable);
    let mut others: Vec<Row> = Row::all(yard).filter(is_usable).collect();
    others.sort_by(|one, other| other.room_m.total_cmp(&one.room_m));
    let mut needed: Vec<Row> = Vec::new();
    for goal in &task.goals {
        let track =
            yard.find_track(&goal.track).ok_or_else(|| StepError::UnknownTrack { track: goal.track.clone() })?;
        if needed.iter().all(|row| row.track != track) {
            needed.extend(others.extract_if(.., |row| row.track == track).take(MOST_EMPTY_PARTS_OF_GOAL));
        }
        if needed.iter().all(|row| row.track != track) {
            return Err(TaskError::NoPlace { track: goal.track.clone() });
        }
    }
    let has_goal = |wagon: &Wagon| task.goals.iter().any(|goal| goal.wagons.contains(&tag_of(wagon)));
    let is_home = |row: &Row| task.others_stay && now.consist.wagons.iter().any(|own| row.holds(first, tag_of(own)));
    needed.extend(others.extract_if(.., |row| {
        row.wagons(now).into_iter().any(has_goal) || is_home(row) || row.part.overlaps(&now.train.body)
    }));
    let is_whole_yard = needed.len() + others.len() <= WHOLE_YARD_ROWS;
    if !is_whole_yard {
        add_obstacles(router, now, &mut needed, &mut others);
    }
    let skips_slopes = others.extract_if(.., |row| !spares.with_slopes && row.is_slope(yard)).count() > 0;
    if is_whole_yard {
        needed.append(&mut others);
    }
    let (spare, fixed) = (spare_rows(router, now, &needed, others, spares.count), fixed(now, &needed));
    needed.iter_mut().for_each(|row| row.try_ends(router, now, &fixed));
    needed.extend(spare);
    Ok(Choice { rows: needed, is_whole_yard, skips_slopes })
}
