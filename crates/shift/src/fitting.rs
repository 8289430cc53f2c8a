//! Finds the earliest times for a job's operations, among the holds of all that comes before it in the agenda.
//!
//! A movement takes the first gap that is long enough. If another then needs the place where the train would wait for it,
//! the train comes there later. So a job only ever waits, and no two can lock each other in.

use std::ops::Range;

use polureis_routing::TimedHalfTrip;
use polureis_shunting::{Detail, Row, Work};
use polureis_yard::{Drive, EdgeId, NodeId, Stretch, SwitchPosition, Yard};

use crate::holds::{Busy, Cause, SLACK_S, first_gap, with_fouled};
use crate::timetable::Timetable;

/// A wait that is longer than this is spent before the job, and not in the others' way.
const LONG_WAIT_S: f64 = 60.0;
/// Of a job's last long waits, to be spent before it.
const WAITS_TRIED: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Wait {
    pub from_s: f64,
    pub to_s: f64,
    pub cause: Cause,
    /// The track that is not free.
    pub edge: Option<EdgeId>,
}

/// A time before which something cannot start.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Floor {
    pub at_s: f64,
    pub cause: Cause,
    pub edge: Option<EdgeId>,
}

impl Floor {
    pub(crate) const NONE: Self = Self::new(f64::NEG_INFINITY, Cause::Wagons);

    pub(crate) const fn new(at_s: f64, cause: Cause) -> Self {
        Self { at_s, cause, edge: None }
    }

    pub(crate) fn after(busy: &Busy) -> Self {
        Self { at_s: busy.to_s, cause: busy.cause, edge: Some(busy.edge) }
    }

    pub(crate) fn raise(&mut self, other: Self) {
        if other.at_s > self.at_s {
            *self = other;
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Passage {
    pub switch: NodeId,
    pub needs: SwitchPosition,
    is_thrown: bool,
}

/// A run in one direction, from the first switch that is thrown for it.
pub(crate) struct Movement {
    pub ground: Stretch,
    pub passages: Vec<Passage>,
    busy: Vec<Busy>,
    /// Of the place where it ends.
    end_busy: Vec<Busy>,
}

/// Rows with no wait between them.
pub(crate) struct Stage {
    pub rows: Range<usize>,
    time_s: f64,
    floor: Floor,
    pub movement: Option<Movement>,
}

#[derive(Clone, Copy)]
pub(crate) struct Slot {
    /// Of the hold. The rows begin once the route has been set.
    pub start_s: f64,
    pub setting_s: f64,
    pub end_s: f64,
    /// The switches are then put back for a later movement.
    pub restoring_s: f64,
    blame: Floor,
}

pub(crate) struct Fitter<'a> {
    timetable: &'a Timetable,
    yard: &'a Yard,
    engine: usize,
    rows: &'a [Row],
    pub stages: Vec<Stage>,
}

/// The rows of each movement, with its half-trips. Stops on the way, as for a hand switch, are within it.
fn movements<'h>(rows: &[Row], half_trips: &[&'h TimedHalfTrip]) -> Vec<(Range<usize>, Vec<&'h TimedHalfTrip>)> {
    let mut found: Vec<(Range<usize>, Vec<&TimedHalfTrip>)> = Vec::new();
    let (mut first_throw, mut is_going_on) = (None, false);
    for (index, row) in rows.iter().enumerate() {
        match (row.work, found.last_mut()) {
            (Work::HalfTrip, Some(last)) if is_going_on => {
                last.0.end = index + 1;
                last.1.push(half_trips[row.half_trip]);
                first_throw = None;
            }
            (Work::HalfTrip, _) => {
                found.push((first_throw.take().unwrap_or(index)..index + 1, vec![half_trips[row.half_trip]]));
                is_going_on = true;
            }
            (Work::Unlock | Work::HandThrow | Work::PoweredThrow, _) => drop(first_throw.get_or_insert(index)),
            (Work::ChangeOfDirection | Work::Couple | Work::Uncouple | Work::Wait, _) => is_going_on = false,
            _ => {}
        }
    }
    found
}

impl<'a> Fitter<'a> {
    /// `floors` has one for each row.
    pub(crate) fn new(
        timetable: &'a Timetable,
        engine: usize,
        (rows, half_trips): (&'a [Row], &[&TimedHalfTrip]),
        floors: &[Floor],
    ) -> Self {
        let mut fitter = Self { timetable, yard: timetable.site.yard(), engine, rows, stages: Vec::new() };
        let mut movements = movements(rows, half_trips).into_iter().peekable();
        let mut next = 0;
        while next < rows.len() {
            let (span, movement) = match movements.next_if(|movement| movement.0.start == next) {
                Some((span, parts)) => (span.clone(), Some(fitter.movement(span, &parts))),
                None => (next..next + 1, None),
            };
            let mut floor = Floor::NONE;
            floors[span.clone()].iter().for_each(|own| floor.raise(*own));
            next = span.end;
            fitter.stages.push(Stage {
                time_s: rows[span.clone()].iter().map(|row| row.time_s).sum(),
                rows: span,
                floor,
                movement,
            });
        }
        fitter
    }

    fn movement(&self, span: Range<usize>, parts: &[&TimedHalfTrip]) -> Movement {
        let yard = self.yard;
        let body = parts.first().map(|first| first.half_trip.body.clone()).unwrap_or_default();
        let ground = parts.iter().fold(body.clone(), |ground, part| ground.followed_by(&part.half_trip.path));
        let throws = self.rows[span]
            .iter()
            .filter_map(|row| if let Detail::Throws(throws) = &row.detail { Some(throws) } else { None });
        let thrown: Vec<NodeId> = throws.flatten().map(|throw| throw.switch).collect();
        let passage = |pair: &[polureis_yard::Piece]| {
            let switch = yard.node_ahead(pair[0].direction());
            let needs = yard.passage(pair[0].direction(), pair[1].direction())?.position?;
            Some(Passage { switch, needs, is_thrown: thrown.contains(&switch) })
        };
        let passages = ground.0.windows(2).skip(body.0.len().saturating_sub(1)).filter_map(passage).collect();
        let end = ground.cut(ground.length_m() - body.length_m(), f64::INFINITY);
        let (own, after_s) = (Cause::Locomotive(self.engine), self.timetable.crews[self.engine].free_s);
        let others = |mut busy: Vec<Busy>| {
            busy.retain(|busy| busy.cause != own);
            busy
        };
        Movement {
            busy: others(self.timetable.busy(&with_fouled(yard, &ground), Some(&ground), after_s)),
            end_busy: others(self.timetable.busy(&with_fouled(yard, &end), None, after_s)),
            ground,
            passages,
        }
    }

    /// The job waits for no break of its locomotive once it has begun, unless it `has_begun` already.
    ///
    /// With the slots comes the wait for a free way that is spent before the job.
    pub(crate) fn fit(&self, mut earliest_s: f64, has_begun: bool) -> (Vec<Slot>, Option<Wait>) {
        if has_begun {
            return (self.place(earliest_s), None);
        }
        loop {
            let (slots, wait) = self.place_in_time(earliest_s);
            let [start_s, end_s] = span_s(&slots);
            let mut breaks = self.timetable.site.breaks(self.engine);
            match breaks.find(|&(_, from_s, to_s)| from_s < end_s - SLACK_S && to_s > start_s + SLACK_S) {
                Some((_, _, to_s)) => earliest_s = to_s,
                None => return (slots, wait.map(|wait| self.after_breaks(wait))),
            }
        }
    }

    /// A break is no wait.
    fn after_breaks(&self, wait: Wait) -> Wait {
        let ends_s = self.timetable.site.breaks(self.engine).map(|(_, _, to_s)| to_s);
        Wait { from_s: ends_s.filter(|&to_s| to_s <= wait.to_s).fold(wait.from_s, f64::max), ..wait }
    }

    /// Starts as late as it can and still end as soon, so that long waits are spent before the job and in nobody's way.
    fn place_in_time(&self, earliest_s: f64) -> (Vec<Slot>, Option<Wait>) {
        let slots = self.place(earliest_s);
        let is_long = |wait: &Wait| wait.to_s - wait.from_s > LONG_WAIT_S;
        let long: Vec<(usize, Wait)> = (0..)
            .zip(waits(&slots, earliest_s))
            .filter_map(|(stage, wait)| Some((stage, wait.filter(is_long)?)))
            .collect();
        let working_s = |stages: usize| self.stages[..stages].iter().map(|stage| stage.time_s).sum::<f64>();
        for &(stage, wait) in long.iter().rev().take(WAITS_TRIED).chain(long.first()) {
            // Others may be in the way just then, and an earlier start may pass them.
            for early_s in [0.5, 6.0].map(|share| share * LONG_WAIT_S) {
                let start_s = wait.to_s - working_s(stage) - early_s;
                let later = (start_s > earliest_s).then(|| self.place(start_s));
                if let Some(later) = later.filter(|later| span_s(later)[1] <= span_s(&slots)[1] + LONG_WAIT_S) {
                    return (
                        later,
                        wait_before(
                            &long[..=long.iter().position(|it| it.0 == stage).unwrap_or(0)],
                            earliest_s,
                            start_s,
                        ),
                    );
                }
            }
        }
        (slots, None)
    }

    fn place(&self, earliest_s: f64) -> Vec<Slot> {
        let mut floors: Vec<Floor> = self.stages.iter().map(|stage| stage.floor).collect();
        let mut slots: Vec<Slot> = Vec::new();
        while let Some(stage) = self.stages.get(slots.len()) {
            let mut floor = Floor::new(slots.last().map_or(earliest_s, |slot| slot.end_s), Cause::Wagons);
            floor.raise(floors[slots.len()]);
            let Some(movement) = &stage.movement else {
                let start_s = floor.at_s;
                slots.push(Slot {
                    start_s,
                    setting_s: 0.0,
                    end_s: start_s + stage.time_s,
                    restoring_s: 0.0,
                    blame: floor,
                });
                continue;
            };
            let slot = self.slot_for(movement, stage.time_s, floor, &slots);
            let last = (0..slots.len()).rev().find_map(|index| Some((index, self.stages[index].movement.as_ref()?)));
            let clash = last.and_then(|(index, last)| {
                let is_in_way =
                    |busy: &&Busy| busy.from_s < slot.start_s - SLACK_S && busy.to_s > slots[index].end_s + SLACK_S;
                Some((index, last.end_busy.iter().find(is_in_way)?))
            });
            match clash {
                Some((index, busy)) => {
                    floors[index].raise(Floor::after(busy));
                    slots.truncate(index);
                }
                None => slots.push(slot),
            }
        }
        slots
    }

    /// How a switch lies at a time, by the others' movements and by those of this job that have their `slots`.
    fn position_at(&self, switch: NodeId, at_s: f64, slots: &[Slot]) -> SwitchPosition {
        let (holds, site) = (&self.timetable.holds, &self.timetable.site);
        let own =
            self.stages.iter().zip(slots).rev().take_while(|(_, slot)| slot.end_s >= holds.last_passage_s(switch));
        let mut own =
            own.filter_map(|(stage, _)| stage.movement.as_ref()).flat_map(|movement| movement.passages.iter().rev());
        let left = own.find(|passage| passage.switch == switch).map(|passage| passage.needs);
        left.or(holds.position_at(switch, at_s)).unwrap_or_else(|| site.conditions.position(self.yard, switch))
    }

    fn slot_for(&self, movement: &Movement, time_s: f64, mut floor: Floor, slots: &[Slot]) -> Slot {
        let (yard, norms) = (self.yard, &self.timetable.site.document.norms);
        let mut extra_s = 0.0;
        loop {
            let (start_s, busy) = first_gap(&movement.busy, floor.at_s, time_s + extra_s);
            busy.iter().for_each(|busy| floor.raise(Floor::after(busy)));
            let (mut setting_s, mut restoring_s, mut on_foot_s) = (0.0, 0.0, start_s);
            for passage in &movement.passages {
                let last_s = self.timetable.holds.last_passage_s(passage.switch);
                let (is_early, is_by_hand) = (last_s > start_s + SLACK_S, yard.drive(passage.switch) == Drive::Hand);
                let lies_wrong = self.position_at(passage.switch, start_s, slots) != passage.needs;
                // A crew throws only what its own list says, so those switches are passed in the agenda's order.
                if is_by_hand && !yard.settings().switchman_ahead {
                    if is_early && (passage.is_thrown || lies_wrong) {
                        on_foot_s = on_foot_s.max(last_s);
                    }
                } else if lies_wrong {
                    let throw_s = norms.of(if is_by_hand { Work::HandThrow } else { Work::PoweredThrow }).time_s(1.0);
                    setting_s += if passage.is_thrown { 0.0 } else { throw_s };
                    restoring_s += if is_early { throw_s } else { 0.0 };
                }
            }
            if on_foot_s > start_s {
                let last = movement
                    .busy
                    .iter()
                    .filter(|busy| busy.to_s <= on_foot_s + SLACK_S)
                    .max_by(|one, other| one.to_s.total_cmp(&other.to_s));
                floor.raise(Floor {
                    at_s: on_foot_s,
                    ..last.map_or(Floor::new(on_foot_s, Cause::RouteSetting), Floor::after)
                });
            } else if setting_s + restoring_s > extra_s + SLACK_S {
                extra_s = setting_s + restoring_s;
            } else {
                return Slot { start_s, setting_s, end_s: start_s + setting_s + time_s, restoring_s, blame: floor };
            }
        }
    }
}

/// What is left of some waits when their job starts later. To wait for wagons before a job is only to be idle.
fn wait_before(waits: &[(usize, Wait)], earliest_s: f64, start_s: f64) -> Option<Wait> {
    let time_s = |wait: &Wait| wait.to_s - wait.from_s;
    let for_way =
        || waits.iter().map(|it| it.1).filter(|wait| wait.edge.is_some() && !matches!(wait.cause, Cause::Train(_)));
    let longest = for_way().max_by(|one, other| time_s(one).total_cmp(&time_s(other)))?;
    let from_s = (start_s - for_way().map(|wait| time_s(&wait)).sum::<f64>()).max(earliest_s);
    Some(Wait { from_s, to_s: start_s, ..longest })
}

pub(crate) fn span_s(slots: &[Slot]) -> [f64; 2] {
    [slots.first().map_or(0.0, |slot| slot.start_s), slots.last().map_or(0.0, |slot| slot.end_s)]
}

/// The wait before each slot, if it has one.
pub(crate) fn waits(slots: &[Slot], earliest_s: f64) -> Vec<Option<Wait>> {
    let ready_s = [earliest_s].into_iter().chain(slots.iter().map(|slot| slot.end_s));
    let wait = |(slot, from_s): (&Slot, f64)| {
        let Floor { cause, edge, .. } = slot.blame;
        (slot.start_s > from_s + SLACK_S).then_some(Wait { from_s, to_s: slot.start_s, cause, edge })
    };
    slots.iter().zip(ready_s).map(wait).collect()
}
