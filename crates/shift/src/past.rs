//! What the journal tells of a shift and of its wagons.

use std::collections::{BTreeMap, BTreeSet};

use polureis_shunting::shift::{DoneJob, Mark, Shift};
use polureis_shunting::{CargoWork, Change, Document, Event, Journal, Line, Sighting};
use polureis_yard::{Moment, Wagon, WagonId, Yard};

use crate::itinerary::{Course, Operation, Visit};

/// A train that is reported within this of its time is that train, and not its namesake of another day.
const SAME_TRAIN_MIN: f64 = 600.0;

#[derive(Clone, Debug, Default)]
pub(crate) struct WagonPast {
    pub course: Course,
    /// One for each of the course's visits.
    pub operations: Vec<Operation>,
    /// As it was before its first cargo work.
    pub unworked: Option<Wagon>,
    /// Since when it has been at its front, or its present work has gone on.
    pub placed_s: Option<f64>,
}

pub(crate) struct Past<'a> {
    midnight: Moment,
    /// The entries that may be of this shift.
    recent: Vec<Line<'a>>,
    /// Those that have left during it, as they were last seen.
    pub departed: Vec<&'a Wagon>,
    pub wagons: BTreeMap<WagonId, WagonPast>,
}

impl<'a> Past<'a> {
    pub(crate) fn new(document: &'a Document, shift: &Shift, yard: &Yard, midnight: Moment) -> Self {
        let earliest = midnight.after_min(shift.start_min - SAME_TRAIN_MIN);
        let recent = document.journal.lines().rev().take_while(|line| line.entry.entered_at >= earliest);
        let recent: Vec<Line> = recent.filter(Line::counts).collect();
        let is_within = |line: &&Line| line.at.minutes_since(midnight) >= shift.start_min;
        let departures =
            recent.iter().filter(is_within).filter(|line| matches!(line.entry.event, Event::Departure { .. }));
        let gone = departures.flat_map(|line| &line.entry.changes).filter(|change| change.after.is_none());
        let departed: Vec<&Wagon> = gone.flat_map(|change| &change.before).map(|seen| seen.wagon.as_ref()).collect();
        let ids: BTreeSet<WagonId> = document.wagons().chain(departed.iter().copied()).map(|wagon| wagon.id).collect();
        let mut wagons: BTreeMap<WagonId, WagonPast> = BTreeMap::new();
        for (line, change) in document.journal.history_of_all(&ids) {
            let at_s = 60.0 * line.at.minutes_since(midnight);
            wagons.entry(change.wagon).or_default().read(yard, &line.entry.event, change, at_s);
        }
        Self { midnight, recent, departed, wagons }
    }

    fn has(&self, due_min: f64, is_it: impl Fn(&Event) -> bool) -> bool {
        let is_near = |line: &&Line| (line.at.minutes_since(self.midnight) - due_min).abs() <= SAME_TRAIN_MIN;
        self.recent.iter().filter(is_near).any(|line| is_it(&line.entry.event))
    }

    pub(crate) fn has_arrived(&self, name: &str, due_min: f64) -> bool {
        self.has(due_min, |event| matches!(event, Event::Arrival { train } if train == name.trim()))
    }

    pub(crate) fn has_departed(&self, name: &str, due_min: f64) -> bool {
        self.has(due_min, |event| matches!(event, Event::Departure { train } if train == name.trim()))
    }
}

/// The front on a wagon's track that it is bound for, or else the first there.
fn front_of(yard: &Yard, seen: &Sighting) -> Option<usize> {
    let track = yard.find_track(seen.place.track())?;
    let there = || yard.fronts().iter().enumerate().filter(|(_, front)| front.track == track);
    let named = there().find(|(_, front)| seen.wagon.destination.as_ref().is_some_and(|name| front.is_called(name)));
    Some(named.or(there().next())?.0)
}

impl WagonPast {
    fn read(&mut self, yard: &Yard, event: &Event, change: &Change, at_s: f64) {
        match (event, &change.before, &change.after) {
            (Event::Opening, ..) => {}
            (Event::Arrival { .. }, None, _) => self.course.arrived_s = Some(at_s),
            (Event::Departure { train }, _, None) => {
                (self.course.left_s, self.course.left_by) = (Some(at_s), train.clone())
            }
            (Event::Cargo(CargoWork::Begun), ..) => self.placed_s = Some(at_s),
            (Event::Cargo(work), Some(before), Some(after)) => {
                self.unworked.get_or_insert_with(|| Wagon::clone(&before.wagon));
                let Some(front) = front_of(yard, before) else { return };
                let begun_s = self.placed_s.replace(at_s).unwrap_or(f64::NEG_INFINITY);
                self.course.visits.push(Visit { front, begun_s, ended_s: at_s, removed_s: None, is_reported: true });
                let unloads = *work == CargoWork::Unloaded;
                self.operations.push(Operation { front, unloads, minutes: None, load_t: after.wagon.load_t });
            }
            (_, before, Some(after)) => {
                let was_coupled = before.as_ref().is_some_and(|seen| seen.is_coupled);
                if change.changes_place() || after.is_coupled != was_coupled {
                    self.placed_s = (!after.is_coupled).then_some(at_s);
                    for visit in self.course.visits.iter_mut().filter(|visit| visit.removed_s.is_none()) {
                        visit.removed_s = Some(at_s);
                    }
                }
            }
            _ => {}
        }
    }
}

pub(crate) fn corrected_marks(done: &DoneJob, journal: &Journal) -> Vec<Mark> {
    let line = done.entry.and_then(|entry| journal.line(entry));
    let later_min = line.map_or(0.0, |line| line.at.minutes_since(line.entry.at));
    let marks = done.marks.iter().filter(|_| line.is_none_or(|line| !line.is_cancelled));
    marks
        .map(|mark| Mark { from_min: mark.from_min + later_min, to_min: mark.to_min + later_min, ..mark.clone() })
        .collect()
}
