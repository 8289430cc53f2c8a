//! Stores an edited day of local work. What it says of fronts and wagons goes to the register and the journal.

use std::sync::Arc;

use polureis_dispatch::forecast::{Action, Day, LocalWagon, Operation};
use polureis_shunting::{CargoWork, Event, registered_front};
use polureis_yard::{Moment, TrackId, Wagon, WagonId, WagonState, given_text};

use super::error::Result;
use super::{CargoReport, Misplaced, SituationEditor, SituationError};

/// Wagons whose operation ended at one time.
struct Ended<'a> {
    at_min: f64,
    operation: Operation,
    wagons: Vec<&'a LocalWagon>,
}

/// The operations that events end in `day` and did not in `shown`, in the order of their times.
fn newly_ended<'a>(shown: &Day, day: &'a Day) -> Vec<Ended<'a>> {
    let (Ok(before), Ok(after)) = (shown.reported_operations(), day.reported_operations()) else { return Vec::new() };
    let mut all = Vec::new();
    for (wagon, operations) in day.wagons.iter().zip(after) {
        let known = shown.wagons.iter().position(|row| row.number == wagon.number).map_or(0, |row| before[row].len());
        all.extend(
            operations
                .into_iter()
                .skip(known)
                .enumerate()
                .map(|(turn, (at_min, operation))| (at_min, turn, operation, wagon)),
        );
    }
    all.sort_by(|one, other| one.0.total_cmp(&other.0).then(one.1.cmp(&other.1)));
    let mut ended: Vec<Ended> = Vec::new();
    for (at_min, _, mut operation, wagon) in all {
        operation.chain.clear();
        operation.load_t.take_if(|_| operation.action != Action::Load);
        match ended.last_mut().filter(|last| last.at_min == at_min && last.operation == operation) {
            Some(last) => last.wagons.push(wagon),
            None => ended.push(Ended { at_min, operation, wagons: vec![wagon] }),
        }
    }
    ended
}

impl SituationEditor<'_> {
    /// `day` is [`polureis_shunting::Document::day_on_yard`] with a person's changes.
    pub fn set_day(&mut self, mut day: Day) -> Result<()> {
        let stored = self.document.day.clone().unwrap_or_default();
        let shown = self.document.day_on_yard(self.yard, self.now).unwrap_or_default();
        let midnight = *day.date.get_or_insert(self.now.midnight());
        self.store_fronts(&shown, &day);
        self.store_wagons(&shown, &day);
        for ended in newly_ended(&shown, &day) {
            self.report_operation(&day, &ended, midnight.after_min(ended.at_min))?;
        }
        for from_journal in shown.events.iter().skip(stored.events.len()) {
            if let Some(index) = day.events.iter().rposition(|event| event == from_journal) {
                day.events.remove(index);
            }
        }
        let is_own = |row: &LocalWagon| {
            let is_stored = stored.wagons.iter().any(|it| it.number == row.number);
            is_stored || !shown.wagons.contains(row) || day.events.iter().any(|event| event.subject == row.number)
        };
        day.wagons = day.wagons.iter().filter(|row| is_own(row)).cloned().collect();
        self.document.day = Some(Arc::new(day));
        Ok(())
    }

    fn store_fronts(&mut self, shown: &Day, day: &Day) {
        for row in day.fronts.iter().filter(|row| !shown.fronts.contains(row)) {
            let Some(front) = registered_front(self.yard, row) else { continue };
            let marker = &mut Arc::make_mut(&mut self.document.layout).markers[front.marker];
            marker.capacity_wagons = row.capacity_wagons;
            let times = &mut marker.cargo_times;
            (times.points, times.sd_percent) = (row.points, row.sd_percent);
            (times.unload_min, times.load_min) = (row.unload_min, row.load_min);
        }
    }

    fn store_wagons(&mut self, shown: &Day, day: &Day) {
        for (row, was) in
            day.wagons.iter().filter_map(|row| Some((row, shown.wagons.iter().find(|it| it.number == row.number)?)))
        {
            if row == was {
                continue;
            }
            for wagon in self.document.all_wagons_mut().filter(|wagon| wagon.number.as_ref() == Some(&row.number)) {
                wagon.owner = given_text(&row.owner);
                wagon.tare_t = row.tare_t;
                if row.load_t != was.load_t {
                    wagon.load_t = row.load_t;
                }
            }
        }
    }

    /// A wagon that is on no track comes onto the site with the first operation that puts it on one.
    fn report_operation(&mut self, day: &Day, ended: &Ended, at: Moment) -> Result<()> {
        let operation = &ended.operation;
        let on_site = |row: &&LocalWagon| self.document.wagon_numbered(&row.number);
        let ids: Vec<WagonId> = ended.wagons.iter().filter_map(on_site).map(|wagon| wagon.id).collect();
        let new: Vec<Wagon> =
            ended.wagons.iter().filter(|row| on_site(row).is_none()).map(|row| arriving(row)).collect();
        let front_track =
            day.fronts.iter().find(|front| front.name == operation.place).map_or("", |front| &front.track);
        self.begin_report(at.min(self.now))?;
        let event = match operation.action {
            Action::Arrive => {
                self.bring(&[], new, &day.arrival_track, at.min(self.now))?;
                Event::Arrival { train: ended.wagons[0].train.clone() }
            }
            Action::Deliver | Action::Remove => {
                let is_delivery = operation.action == Action::Deliver;
                let track = if is_delivery { front_track } else { &day.arrival_track };
                for wagon in self.document.all_wagons_mut().filter(|wagon| ids.contains(&wagon.id)) {
                    wagon.state.take_if(|state| is_delivery || *state != WagonState::ReadyToLeave);
                    if is_delivery && !track.is_empty() {
                        wagon.destination =
                            Some(operation.place.clone()).filter(|name| self.yard.front_called(name).is_some());
                    }
                }
                self.bring(&ids, new, track, at.min(self.now))?;
                Event::Haul { track: track.to_owned() }
            }
            Action::Unload | Action::Load => {
                let mut report = CargoReport::new(if operation.action == Action::Load {
                    CargoWork::Loaded
                } else {
                    CargoWork::Unloaded
                });
                report.load_t = operation.load_t.unwrap_or(0.0);
                for wagon in self.document.all_wagons_mut().filter(|wagon| ids.contains(&wagon.id)) {
                    report.apply(wagon);
                }
                Event::Cargo(report.work)
            }
            Action::Depart => {
                self.take_out(&ids);
                Event::Departure { train: operation.place.clone() }
            }
            _ => return Ok(()),
        };
        // A slot's time is a forecast one, which the clock or an earlier report may contradict.
        let mut entry = self.draft(event, at.min(self.now));
        let last = self.document.journal.report_before(entry.id, &entry.changes);
        entry.at = last.map_or(entry.at, |last| entry.at.max(last.at));
        entry.is_estimated = entry.at != at;
        if !entry.changes.is_empty() {
            self.enter(entry)?;
        }
        Ok(())
    }

    /// Nothing is done if the day names no track.
    fn bring(&mut self, known: &[WagonId], mut new: Vec<Wagon>, track: &str, at: Moment) -> Result<()> {
        if track.is_empty() {
            return Ok(());
        }
        let track: TrackId = self.track(track)?;
        for (wagon, id) in new.iter_mut().zip(self.document.fresh_wagon_id().0..) {
            (wagon.id, wagon.arrived_at) = (WagonId(id), Some(at));
        }
        let there = self.row_on(track);
        let moved: Vec<WagonId> =
            known.iter().copied().filter(|&id| there.iter().all(|wagon| wagon.id != id)).collect();
        let wagons = [self.take_out(&moved), new].concat();
        if wagons.is_empty() {
            return Ok(());
        }
        match self.add_to(track, wagons, self.is_entered_from_left(track)) {
            Some(Misplaced { track, room: Some(room), .. }) => Err(SituationError::NoRoom { track, room }),
            _ => Ok(()),
        }
    }

    /// Wagons that are pushed into a dead end stand at its open end.
    fn is_entered_from_left(&self, track: TrackId) -> bool {
        let ends = self.yard.track(track).edges.iter().flat_map(|&edge| self.yard.ends(edge));
        let mut dead_ends = ends.filter(|&node| self.yard.node(node).b.is_empty());
        dead_ends.any(|node| self.yard.is_right_end(track, node) == Some(true))
    }
}

fn arriving(row: &LocalWagon) -> Wagon {
    let mut wagon = row.with_load(row.load_t);
    (wagon.owner, wagon.train) = (given_text(&row.owner), given_text(&row.train));
    wagon
}
