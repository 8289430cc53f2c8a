//! Which cell of a row is which of its fields.

use polureis_dispatch::forecast::{Action, Day, Event, Front, LocalWagon, Operation, Past, Slot};
use polureis_yard::OutOfRange;

use super::fields::Field;
use super::times::earliest_min;
use crate::DAY_MIN;

/// A row of a table, apart from its day.
#[derive(Clone)]
pub(super) enum Record {
    Wagon(LocalWagon),
    Front(Front),
    Operation(Operation),
    Slot(Slot),
    Event(Event),
    Arrival(Past),
    Cargo(Past),
}

impl Record {
    pub(super) fn field(&mut self, day: &Day, column: usize) -> Option<Field<'_>> {
        let from_min = earliest_min(day);
        Some(match (self, column) {
            (Self::Wagon(wagon), 0) => Field::Text(&mut wagon.number),
            (Self::Wagon(LocalWagon { kind, length_m, tare_t, .. }), 1) => Field::Kind { name: kind, length_m, tare_t },
            (Self::Wagon(wagon), 2) => Field::Text(&mut wagon.owner),
            (Self::Wagon(wagon), 3) => Field::Text(&mut wagon.chain),
            (Self::Wagon(wagon), 4) => Field::Text(&mut wagon.train),
            (Self::Wagon(wagon), 5) => Field::Flag(&mut wagon.is_on_site),
            (Self::Wagon(wagon), 6) => Field::Count(&mut wagon.done),
            (Self::Wagon(wagon), 7) => {
                // What stands on the site came before the shift, or before now.
                let came_after_min = day.now_min.unwrap_or(day.start_min) - DAY_MIN + 1.0;
                Field::Time(&mut wagon.ready_min, if wagon.is_on_site { came_after_min } else { from_min })
            }
            (Self::Wagon(wagon), 8) => Field::MaybeNumber(&mut wagon.sd_min),
            (Self::Wagon(wagon), 9) => Field::Number(&mut wagon.load_t),
            (Self::Wagon(wagon), 10) => Field::Number(&mut wagon.length_m),
            (Self::Wagon(wagon), 11) => Field::Number(&mut wagon.tare_t),
            (Self::Front(front), 0) => Field::Text(&mut front.name),
            (Self::Front(front), 1) => Field::Text(&mut front.track),
            (Self::Front(front), 2) => Field::MaybeCount(&mut front.capacity_wagons),
            (Self::Front(front), 3) => Field::MaybeCount(&mut front.points),
            (Self::Front(front), 4) => Field::Number(&mut front.unload_min),
            (Self::Front(front), 5) => Field::Number(&mut front.load_min),
            (Self::Front(front), 6) => Field::MaybeNumber(&mut front.sd_percent),
            (Self::Operation(operation), 0) => Field::Text(&mut operation.chain),
            (Self::Operation(operation), 1) => Field::Action(&mut operation.action, &Action::OF_CHAINS),
            (Self::Operation(operation), 2) => Field::Text(&mut operation.place),
            (Self::Operation(operation), 3) => Field::MaybeNumber(&mut operation.minutes),
            (Self::Operation(operation), 4) => Field::MaybeNumber(&mut operation.load_t),
            (Self::Slot(slot), 0) => Field::Text(&mut slot.id),
            (Self::Slot(slot), 1) => Field::Action(&mut slot.action, &Action::OF_SLOTS),
            (Self::Slot(slot), 2) => Field::Text(&mut slot.place),
            (Self::Slot(slot), 3) => Field::Time(&mut slot.at_min, from_min),
            (Self::Slot(slot), 4) => Field::Locomotive(&mut slot.locomotive),
            (Self::Slot(slot), 5) => Field::MaybeNumber(&mut slot.minutes),
            (Self::Slot(slot), 6) => Field::MaybeCount(&mut slot.max_wagons),
            (Self::Slot(slot), 7) => Field::MaybeNumber(&mut slot.max_length_m),
            (Self::Slot(slot), 8) => Field::MaybeNumber(&mut slot.max_mass_t),
            (Self::Slot(slot), 9) => Field::Kinds(&mut slot.kinds),
            (Self::Slot(slot), 10) => Field::Names(&mut slot.owners),
            (Self::Slot(slot), 11) => Field::Loaded(&mut slot.loaded),
            (Self::Slot(slot), 12) => Field::After(&mut slot.after),
            (Self::Slot(slot), 13) => Field::Flag(&mut slot.is_closed),
            (Self::Event(event), 0) => Field::Time(&mut event.at_min, from_min),
            (Self::Event(event), 1) => Field::Text(&mut event.subject),
            (Self::Event(event), 2) => Field::Action(&mut event.action, &Action::ALL),
            (Self::Arrival(past), 0) => Field::Time(&mut past.forecast_min, 0.0),
            (Self::Arrival(past), 1) => Field::Time(&mut past.actual_min, past.forecast_min - DAY_MIN / 2.0),
            (Self::Cargo(past), 0) => Field::Number(&mut past.forecast_min),
            (Self::Cargo(past), 1) => Field::Number(&mut past.actual_min),
            _ => return None,
        })
    }

    pub(super) fn check(&self) -> Result<(), OutOfRange> {
        match self {
            Self::Wagon(wagon) => wagon.check(),
            Self::Front(front) => front.check(),
            Self::Operation(operation) => operation.check(),
            Self::Slot(slot) => slot.check(),
            Self::Event(event) => event.check(),
            Self::Arrival(past) => past.check_arrival(),
            Self::Cargo(past) => past.check_cargo(),
        }
    }

    /// In place of a row, or after the last if there is no such row.
    pub(super) fn put(self, day: &mut Day, row: usize) {
        fn put<T>(rows: &mut Vec<T>, row: usize, record: T) {
            match rows.get_mut(row) {
                Some(old) => *old = record,
                None => rows.push(record),
            }
        }
        match self {
            Self::Wagon(wagon) => put(&mut day.wagons, row, wagon),
            Self::Front(front) => put(&mut day.fronts, row, front),
            Self::Operation(operation) => put(&mut day.operations, row, operation),
            Self::Slot(slot) => put(&mut day.slots, row, slot),
            Self::Event(event) => put(&mut day.events, row, event),
            Self::Arrival(past) => put(&mut day.arrival_history, row, past),
            Self::Cargo(past) => put(&mut day.cargo_history, row, past),
        }
    }
}
