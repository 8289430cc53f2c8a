//! The columns of the day's tables.

use polureis_dispatch::forecast::{Action, Day, Event, Front, LocalWagon, Operation, Past, Slot};

use super::action_key;
use crate::DAY_MIN;
use crate::records::{Column, Field, column};

fn ready<'a>(wagon: &'a mut LocalWagon, day: &Day) -> Field<'a> {
    // What stands on the site came before the shift, or before now.
    let came_after_min = day.now_min.unwrap_or(day.start_min) - DAY_MIN + 1.0;
    Field::Time(&mut wagon.ready_min, if wagon.is_on_site { came_after_min } else { day.earliest_min() })
}

fn loaded<'a>(slot: &'a mut Slot, _: &Day) -> Field<'a> {
    let key = |loaded: Option<bool>| loaded.map_or("", |loaded| if loaded { "local-loaded" } else { "local-empty" });
    Field::choice(&mut slot.loaded, &[None, Some(true), Some(false)], key)
}

fn after<'a>(slot: &'a mut Slot, _: &Day) -> Field<'a> {
    let all: Vec<_> = [None].into_iter().chain(Action::OF_CHAINS.map(Some)).collect();
    Field::choice(&mut slot.after, &all, |action| action.map_or("", action_key))
}

pub(super) const WAGONS: &[Column<Day, LocalWagon>] = &[
    column(
        "local-wagon",
        1.0,
        "!number|wagon number|wagon no|номер|номер вагона|№ вагона",
        |wagon, _| Field::Text(&mut wagon.number),
    ),
    column(
        "local-type",
        1.1,
        "wagon type|род вагона|тип|тип вагона",
        |LocalWagon { kind, length_m, tare_t, .. }, _| Field::Kind { name: kind, length_m, tare_t },
    ),
    column("local-owner", 0.9, "собственник", |wagon, _| Field::Text(&mut wagon.owner)),
    column("local-chain", 1.7, "", |wagon, _| Field::Text(&mut wagon.chain)),
    column("local-train", 0.7, "train no|№ поезда|номер поезда", |wagon, _| {
        Field::Text(&mut wagon.train)
    }),
    column("local-on-site", 0.8, "", |wagon, _| Field::Flag(&mut wagon.is_on_site)),
    column("local-done", 0.8, "", |wagon, _| Field::Count(&mut wagon.done)),
    column("local-time", 0.9, "!ready|arrival|forecast|eta|прибытие|время прибытия|прогноз|прогноз прибытия", ready),
    column("local-sd", 0.8, "sd|sd_min|отклонение|ско", |wagon, _| Field::MaybeNumber(&mut wagon.sd_min)),
    column("local-load-t", 0.7, "load_t|масса груза|вес груза|вес", |wagon, _| {
        Field::Number(&mut wagon.load_t)
    }),
    column("local-length", 0.8, "length_m", |wagon, _| Field::Number(&mut wagon.length_m)),
    column("local-tare", 0.7, "tare_t", |wagon, _| Field::Number(&mut wagon.tare_t)),
];

pub(super) const FRONTS: &[Column<Day, Front>] = &[
    column("local-front", 1.8, "!name|название|грузовой фронт", |front, _| {
        Field::Text(&mut front.name)
    }),
    column("local-track", 0.7, "№ пути", |front, _| Field::Text(&mut front.track)),
    column("local-places", 1.0, "capacity|capacity_wagons|вместимость", |front, _| {
        Field::MaybeCount(&mut front.capacity_wagons)
    }),
    column("local-points", 1.3, "points", |front, _| Field::MaybeCount(&mut front.points)),
    column("local-unload-min", 1.4, "unload|unload_min", |front, _| Field::Number(&mut front.unload_min)),
    column("local-load-min", 1.4, "load|load_min", |front, _| Field::Number(&mut front.load_min)),
    column("local-sd-percent", 1.0, "sd|sd_percent|отклонение", |front, _| {
        Field::MaybeNumber(&mut front.sd_percent)
    }),
];

pub(super) const CHAINS: &[Column<Day, Operation>] = &[
    column("local-chain", 2.0, "!", |operation, _| Field::Text(&mut operation.chain)),
    column("local-operation", 1.2, "!action", |operation, _| {
        Field::choice(&mut operation.action, &Action::OF_CHAINS, action_key)
    }),
    column("local-place", 2.0, "place|front|direction|фронт|направление", |operation, _| {
        Field::Text(&mut operation.place)
    }),
    column("local-minutes", 0.8, "minutes|минуты", |operation, _| Field::MaybeNumber(&mut operation.minutes)),
    column("local-load-t", 0.8, "load_t|масса груза", |operation, _| {
        Field::MaybeNumber(&mut operation.load_t)
    }),
];

pub(super) const SLOTS: &[Column<Day, Slot>] = &[
    column("local-slot", 0.7, "!id", |slot, _| Field::Text(&mut slot.id)),
    column("local-operation", 1.6, "!action", |slot, _| Field::choice(&mut slot.action, &Action::OF_SLOTS, action_key)),
    column("local-place", 1.95, "place|front|direction|фронт|направление", |slot, _| {
        Field::Text(&mut slot.place)
    }),
    column("local-time", 0.9, "!at", |slot, day| Field::Time(&mut slot.at_min, day.earliest_min())),
    column("local-locomotive", 1.1, "", |slot, _| Field::Locomotive(&mut slot.locomotive)),
    column("local-minutes", 0.55, "minutes|минуты", |slot, _| Field::MaybeNumber(&mut slot.minutes)),
    column("local-most-wagons", 0.9, "max_wagons", |slot, _| Field::MaybeCount(&mut slot.max_wagons)),
    column("local-length", 0.95, "max_length_m", |slot, _| Field::MaybeNumber(&mut slot.max_length_m)),
    column("local-mass", 0.9, "max_mass_t", |slot, _| Field::MaybeNumber(&mut slot.max_mass_t)),
    column("local-type", 1.0, "types|род вагона", |slot, _| Field::Kinds(&mut slot.kinds)),
    column("local-owner", 1.0, "owners|собственник", |slot, _| Field::Names(&mut slot.owners)),
    column("local-state", 1.15, "loaded", loaded),
    column("local-after", 1.15, "", after),
    column("local-closed", 0.9, "", |slot, _| Field::Flag(&mut slot.is_closed)),
];

pub(super) const EVENTS: &[Column<Day, Event>] = &[
    column("local-time", 1.0, "!at", |event, day| Field::Time(&mut event.at_min, day.earliest_min())),
    column("local-subject", 1.5, "!subject|wagon|train|вагон|поезд", |event, _| {
        Field::Text(&mut event.subject)
    }),
    column("local-operation", 1.5, "!action|event|событие", |event, _| {
        Field::choice(&mut event.action, &Action::ALL, action_key)
    }),
];

pub(super) const ARRIVALS: &[Column<Day, Past>] = &[
    column("local-forecast", 1.0, "!forecast time|eta|planned|план|прогноз прибытия", |past, _| {
        Field::Time(&mut past.forecast_min, 0.0)
    }),
    column(
        "local-actual",
        1.0,
        "!actual time|фактически|фактическое прибытие",
        |past, _| Field::Time(&mut past.actual_min, past.forecast_min - DAY_MIN / 2.0),
    ),
];

pub(super) const CARGO: &[Column<Day, Past>] = &[
    column("local-forecast-min", 1.0, "!forecast_min|planned|план|норма", |past, _| {
        Field::Number(&mut past.forecast_min)
    }),
    column("local-actual-min", 1.0, "!actual_min", |past, _| Field::Number(&mut past.actual_min)),
];
