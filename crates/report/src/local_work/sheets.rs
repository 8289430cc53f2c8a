//! The day as seven tables of text, for the window and for spreadsheets.

use polureis_dispatch::forecast::{Day, Event, Front, LocalWagon, Operation, Past, Slot};
use polureis_yard::Stock;

use super::records::Record;
use crate::Words;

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

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct DayColumn {
    /// Of its heading.
    pub key: &'static str,
    /// Its relative width.
    pub share: f32,
    /// The other headings that spreadsheets give it. A `!` first means that a table must have it.
    pub(super) also: &'static str,
}

const fn column(key: &'static str, share: f32, also: &'static str) -> DayColumn {
    DayColumn { key, share, also }
}

const WAGONS: &[DayColumn] = &[
    column("local-wagon", 1.0, "!number|wagon number|wagon no|номер|номер вагона|№ вагона"),
    column("local-type", 1.1, "wagon type|род вагона|тип|тип вагона"),
    column("local-owner", 0.9, "собственник"),
    column("local-chain", 1.7, ""),
    column("local-train", 0.7, "train no|№ поезда|номер поезда"),
    column("local-on-site", 0.8, ""),
    column("local-done", 0.8, ""),
    column("local-time", 0.9, "!ready|arrival|forecast|eta|прибытие|время прибытия|прогноз|прогноз прибытия"),
    column("local-sd", 0.8, "sd|sd_min|отклонение|ско"),
    column("local-load-t", 0.7, "load_t|масса груза|вес груза|вес"),
    column("local-length", 0.8, "length_m"),
    column("local-tare", 0.7, "tare_t"),
];
const FRONTS: &[DayColumn] = &[
    column("local-front", 1.8, "!name|название|грузовой фронт"),
    column("local-track", 0.7, "№ пути"),
    column("local-places", 1.0, "capacity|capacity_wagons|вместимость"),
    column("local-points", 1.3, "points"),
    column("local-unload-min", 1.4, "unload|unload_min"),
    column("local-load-min", 1.4, "load|load_min"),
    column("local-sd-percent", 1.0, "sd|sd_percent|отклонение"),
];
const CHAINS: &[DayColumn] = &[
    column("local-chain", 2.0, "!"),
    column("local-operation", 1.2, "!action"),
    column("local-place", 2.0, "place|front|direction|фронт|направление"),
    column("local-minutes", 0.8, "minutes|минуты"),
    column("local-load-t", 0.8, "load_t|масса груза"),
];
const SLOTS: &[DayColumn] = &[
    column("local-slot", 0.7, "!id"),
    column("local-operation", 1.6, "!action"),
    column("local-place", 1.95, "place|front|direction|фронт|направление"),
    column("local-time", 0.9, "!at"),
    column("local-locomotive", 1.1, ""),
    column("local-minutes", 0.55, "minutes|минуты"),
    column("local-most-wagons", 0.9, "max_wagons"),
    column("local-length", 0.95, "max_length_m"),
    column("local-mass", 0.9, "max_mass_t"),
    column("local-type", 1.0, "types|род вагона"),
    column("local-owner", 1.0, "owners|собственник"),
    column("local-state", 1.15, "loaded"),
    column("local-after", 1.15, ""),
    column("local-closed", 0.9, ""),
];
const EVENTS: &[DayColumn] = &[
    column("local-time", 1.0, "!at"),
    column("local-subject", 1.5, "!subject|wagon|train|вагон|поезд"),
    column("local-operation", 1.5, "!action|event|событие"),
];
const ARRIVALS: &[DayColumn] = &[
    column("local-forecast", 1.0, "!forecast time|eta|planned|план|прогноз прибытия"),
    column("local-actual", 1.0, "!actual time|фактически|фактическое прибытие"),
];
const CARGO: &[DayColumn] = &[
    column("local-forecast-min", 1.0, "!forecast_min|planned|план|норма"),
    column("local-actual-min", 1.0, "!actual_min"),
];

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

    pub fn columns(self) -> &'static [DayColumn] {
        [WAGONS, FRONTS, CHAINS, SLOTS, EVENTS, ARRIVALS, CARGO][self as usize]
    }

    pub fn rows(self, day: &Day) -> usize {
        match self {
            Self::Wagons => day.wagons.len(),
            Self::Fronts => day.fronts.len(),
            Self::Chains => day.operations.len(),
            Self::Slots => day.slots.len(),
            Self::Events => day.events.len(),
            Self::ArrivalHistory => day.arrival_history.len(),
            Self::CargoHistory => day.cargo_history.len(),
        }
    }

    /// Keeps these rows, in this order. One may be named twice.
    pub fn rearrange(self, day: &mut Day, order: impl Iterator<Item = usize>) {
        fn keep<T: Clone>(rows: &mut Vec<T>, order: impl Iterator<Item = usize>) {
            *rows = order.filter_map(|row| rows.get(row).cloned()).collect();
        }
        match self {
            Self::Wagons => keep(&mut day.wagons, order),
            Self::Fronts => keep(&mut day.fronts, order),
            Self::Chains => keep(&mut day.operations, order),
            Self::Slots => keep(&mut day.slots, order),
            Self::Events => keep(&mut day.events, order),
            Self::ArrivalHistory => keep(&mut day.arrival_history, order),
            Self::CargoHistory => keep(&mut day.cargo_history, order),
        }
    }

    pub(super) fn record(self, day: &Day, row: usize) -> Option<Record> {
        match self {
            Self::Wagons => day.wagons.get(row).cloned().map(Record::Wagon),
            Self::Fronts => day.fronts.get(row).cloned().map(Record::Front),
            Self::Chains => day.operations.get(row).cloned().map(Record::Operation),
            Self::Slots => day.slots.get(row).cloned().map(Record::Slot),
            Self::Events => day.events.get(row).cloned().map(Record::Event),
            Self::ArrivalHistory => day.arrival_history.get(row).copied().map(Record::Arrival),
            Self::CargoHistory => day.cargo_history.get(row).copied().map(Record::Cargo),
        }
    }

    pub(super) fn blank(self) -> Record {
        match self {
            Self::Wagons => Record::Wagon(LocalWagon::default()),
            Self::Fronts => Record::Front(Front::default()),
            Self::Chains => Record::Operation(Operation::default()),
            Self::Slots => Record::Slot(Slot::default()),
            Self::Events => Record::Event(Event::default()),
            Self::ArrivalHistory => Record::Arrival(Past::default()),
            Self::CargoHistory => Record::Cargo(Past::default()),
        }
    }
}

impl Words {
    /// Each cell of a row, with all that it can hold if that is a few words.
    pub fn day_cells(&self, day: &Day, sheet: DaySheet, row: usize) -> Vec<(String, Option<Vec<String>>)> {
        let Some(mut record) = sheet.record(day, row) else { return Vec::new() };
        let cell = |column| record.field(day, column).map(|field| (field.text(self), field.choices(self)));
        (0..).map_while(cell).collect()
    }

    /// Puts text in a cell, or says why it cannot. What refers to a renamed wagon, front or chain follows it, and a
    /// wagon's new forecast is its whole train's.
    pub fn set_day_cell(
        &self,
        day: &mut Day,
        own: &Stock,
        (sheet, row, column): (DaySheet, usize, usize),
        text: &str,
    ) -> Result<(), String> {
        let Some(before) = sheet.record(day, row) else { return Ok(()) };
        let mut record = before.clone();
        record.field(day, column).map_or(Ok(()), |field| field.set(text, own, self))?;
        record.check().map_err(|error| self.problem(&error.into()))?;
        if let (Record::Wagon(old), Record::Wagon(new)) = (&before, &record) {
            let is_alongside = |other: &&mut LocalWagon| {
                !other.is_on_site
                    && (&other.train, other.ready_min, other.sd_min) == (&old.train, old.ready_min, old.sd_min)
            };
            for other in day.wagons.iter_mut().filter(is_alongside).filter(|_| !old.is_on_site && !old.train.is_empty())
            {
                (other.ready_min, other.sd_min) = (new.ready_min, new.sd_min);
            }
        }
        record.put(day, row);
        if column == 0 {
            follow_name(day, &before, text.trim());
        }
        Ok(())
    }
}

fn follow_name(day: &mut Day, before: &Record, new: &str) {
    let (old, users): (_, Vec<&mut String>) = match before {
        Record::Wagon(old) if day.wagons.iter().all(|wagon| wagon.number != old.number) => {
            (&old.number, day.events.iter_mut().map(|event| &mut event.subject).collect())
        }
        Record::Front(old) if day.fronts.iter().all(|front| front.name != old.name) => {
            let slots = day.slots.iter_mut().map(|slot| &mut slot.place);
            (&old.name, day.operations.iter_mut().map(|operation| &mut operation.place).chain(slots).collect())
        }
        Record::Operation(old) if day.operations.iter().all(|operation| operation.chain != old.chain) => {
            (&old.chain, day.wagons.iter_mut().map(|wagon| &mut wagon.chain).collect())
        }
        _ => return,
    };
    users.into_iter().filter(|user| *user == old && !old.is_empty()).for_each(|user| new.clone_into(user));
}
