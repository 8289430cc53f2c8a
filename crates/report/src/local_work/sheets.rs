//! The day as seven tables of text, for the window and for spreadsheets.

use polureis_dispatch::forecast::{Day, Event, Front, LocalWagon, Operation, Past, Slot};
use polureis_yard::Stock;

use super::columns::{ARRIVALS, CARGO, CHAINS, EVENTS, FRONTS, SLOTS, WAGONS};
use crate::Translator;
use crate::records::{List, Table, list};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DaySheet {
    Wagons,
    Fronts,
    Chains,
    Slots,
    Events,
    ArrivalHistory,
    CargoHistory,
}

impl DaySheet {
    pub const ALL: [Self; 7] =
        [Self::Wagons, Self::Fronts, Self::Chains, Self::Slots, Self::Events, Self::ArrivalHistory, Self::CargoHistory];

    pub fn key(self) -> &'static str {
        [
            "local-wagons",
            "local-fronts",
            "local-chains",
            "local-slots",
            "local-events",
            "local-arrival-history",
            "local-cargo-history",
        ][self as usize]
    }

    /// What refers to a renamed wagon, front or chain follows it, and a wagon's new forecast is its whole train's.
    pub fn table(self) -> &'static dyn Table<Day> {
        const TABLES: [&dyn Table<Day>; 7] = [
            &List::<Day, _> { check: LocalWagon::check, follow: follow_wagon, ..list!(wagons, WAGONS, ByName) },
            &List::<Day, _> { check: Front::check, follow: follow_front, ..list!(fronts, FRONTS, ByName) },
            &List::<Day, _> { check: Operation::check, follow: follow_chain, ..list!(operations, CHAINS, Whole) },
            &List::<Day, _> { check: Slot::check, ..list!(slots, SLOTS, ByName) },
            &List::<Day, _> { check: Event::check, ..list!(events, EVENTS, Whole) },
            &List::<Day, Past> {
                check: |past| past.check_arrival(),
                earliest_min: None,
                ..list!(arrival_history, ARRIVALS, Whole)
            },
            &List::<Day, Past> { check: |past| past.check_cargo(), ..list!(cargo_history, CARGO, Whole) },
        ];
        TABLES[self as usize]
    }
}

impl Translator {
    /// Imports into a table and checks the whole day. Returns what was done. A refusal changes nothing.
    pub fn import_day_sheet(
        &self,
        day: &mut Day,
        own: &Stock,
        sheet: DaySheet,
        rows: &[(usize, Vec<String>)],
    ) -> Result<String, String> {
        let (changed, news) = sheet.table().import(self, own, day, rows)?;
        changed.check().map_err(|error| self.problem(&error.into()))?;
        *day = changed;
        Ok(news)
    }
}

fn rename<'a>(users: impl Iterator<Item = &'a mut String>, old: &str, new: &str) {
    users.filter(|user| *user == old && !old.is_empty()).for_each(|user| new.clone_into(user));
}

fn follow_wagon(day: &mut Day, old: &LocalWagon, new: &LocalWagon) {
    let is_alongside = |other: &&mut LocalWagon| {
        !other.is_on_site && (&other.train, other.ready_min, other.sd_min) == (&old.train, old.ready_min, old.sd_min)
    };
    for other in day.wagons.iter_mut().filter(is_alongside).filter(|_| !old.is_on_site && !old.train.is_empty()) {
        (other.ready_min, other.sd_min) = (new.ready_min, new.sd_min);
    }
    if day.wagons.iter().all(|wagon| wagon.number != old.number) {
        rename(day.events.iter_mut().map(|event| &mut event.subject), &old.number, &new.number);
    }
}

fn follow_front(day: &mut Day, old: &Front, new: &Front) {
    if day.fronts.iter().all(|front| front.name != old.name) {
        rename(day.operations.iter_mut().map(|operation| &mut operation.place), &old.name, &new.name);
        rename(day.slots.iter_mut().map(|slot| &mut slot.place), &old.name, &new.name);
    }
}

fn follow_chain(day: &mut Day, old: &Operation, new: &Operation) {
    if day.operations.iter().all(|operation| operation.chain != old.chain) {
        rename(day.wagons.iter_mut().map(|wagon| &mut wagon.chain), &old.chain, &new.chain);
    }
}
