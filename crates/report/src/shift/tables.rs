//! The tables of a shift's input.

use polureis_shunting::shift::{
    Arrival, CargoAction, Departure, Duty, Rate, Shift, Throat, Window, WindowKind, WorkRule,
};
use polureis_yard::Wagon;

use super::window_key;
use crate::records::{Column, Field, List, Table, column, list};

pub const ARRIVALS: &dyn Table<Shift> = &list!(arrivals, ARRIVAL_COLUMNS, ByName);
pub const DEPARTURES: &dyn Table<Shift> = &list!(departures, DEPARTURE_COLUMNS, ByName);
pub const WORK: &dyn Table<Shift> = &list!(work, WORK_COLUMNS, BySharedName);
pub const LOCOMOTIVES: &dyn Table<Shift> = &list!(duties, DUTY_COLUMNS, ByName);
pub const WINDOWS: &dyn Table<Shift> = &list!(windows, WINDOW_COLUMNS, Whole);
pub const RATES: &dyn Table<Shift> = &list!(rates, RATE_COLUMNS, Whole);
pub const THROATS: &dyn Table<Shift> = &list!(throats, THROAT_COLUMNS, ByName);
/// Of an arriving train.
pub const WAGONS: &dyn Table<Vec<Wagon>> = &List::plain(WAGON_COLUMNS);
/// A table whose one row is the shift.
pub const SETTINGS: &dyn Table<Vec<Shift>> = &List::plain(SETTING_COLUMNS);

const ARRIVAL_COLUMNS: &[Column<Shift, Arrival>] = &[
    column("hump-train", 1.0, "!№ поезда|Номер поезда", |train, _| Field::Text(&mut train.train)),
    column("hump-arrives", 1.0, "Время|Time", |train, shift| Field::Time(&mut train.at_min, shift.earliest_min())),
    column("hump-track", 1.0, "Путь приёма", |train, _| Field::Text(&mut train.track)),
    column("hump-wagon-list", 3.0, "", |train, _| Field::Wagons(&train.wagons)),
];

const DEPARTURE_COLUMNS: &[Column<Shift, Departure>] = &[
    column("hump-train", 1.0, "!№ поезда|Номер поезда", |train, _| Field::Text(&mut train.train)),
    column("hump-track", 0.8, "", |train, _| Field::Text(&mut train.track)),
    column("hump-time", 1.0, "Отправление|Departs", |train, shift| {
        Field::MaybeTime(&mut train.at_min, shift.earliest_min())
    }),
    column("shift-most-late", 1.2, "", |train, _| Field::Number(&mut train.most_late_min)),
    column("shift-most-wagons", 1.0, "", |train, _| Field::MaybeCount(&mut train.max_wagons)),
    column("hump-length", 1.0, "", |train, _| Field::MaybeNumber(&mut train.max_length_m)),
    column("hump-mass", 1.0, "", |train, _| Field::MaybeNumber(&mut train.max_mass_t)),
    column("shift-blocks", 2.0, "", |train, _| Field::Names(&mut train.blocks)),
];

fn action_key(action: CargoAction) -> &'static str {
    match action {
        CargoAction::ByLoad => "shift-by-load",
        CargoAction::Unload => "shift-symbol-unloading",
        CargoAction::Load => "shift-symbol-loading",
    }
}

const WORK_COLUMNS: &[Column<Shift, WorkRule>] = &[
    column("shift-subject", 1.8, "!Вагон|Получатель|Wagon|Consignee", |rule, _| {
        Field::Text(&mut rule.subject)
    }),
    column("shift-front", 1.6, "", |rule, _| Field::Text(&mut rule.front)),
    column("shift-operation", 1.4, "", |rule, _| {
        Field::choice(&mut rule.action, &[CargoAction::ByLoad, CargoAction::Unload, CargoAction::Load], action_key)
    }),
    column("shift-minutes", 0.9, "", |rule, _| Field::MaybeNumber(&mut rule.minutes)),
    column("hump-wagon-load", 0.9, "", |rule, _| Field::MaybeNumber(&mut rule.load_t)),
    column("shift-bound-for", 1.5, "", |rule, _| Field::Text(&mut rule.bound_for)),
];

const DUTY_COLUMNS: &[Column<Shift, Duty>] = &[
    column("hump-locomotive", 1.0, "!", |duty, _| Field::Text(&mut duty.locomotive)),
    column("shift-districts", 2.0, "", |duty, _| Field::Names(&mut duty.districts)),
    column("train-air-brakes", 1.2, "", |duty, _| Field::Flag(&mut duty.air_brakes)),
];

const WINDOW_COLUMNS: &[Column<Shift, Window>] =
    &[
        column("shift-what", 2.2, "!", |window, _| Field::choice(&mut window.kind, &WindowKind::ALL, window_key)),
        column("shift-which", 1.6, "", |window, _| Field::Text(&mut window.subject)),
        column("shift-from", 1.0, "", |window, shift| Field::Time(&mut window.from_min, shift.earliest_min())),
        column("shift-to", 1.0, "", |window, shift| Field::Time(&mut window.to_min, shift.earliest_min())),
        column("hump-track", 1.0, "", |window, _| {
            if window.kind.has_track() { Field::Text(&mut window.track) } else { Field::Absent }
        }),
    ];

const RATE_COLUMNS: &[Column<Shift, Rate>] = &[
    column("shift-owner", 1.8, "", |rate, _| Field::Text(&mut rate.owner)),
    column("shift-after-hours", 1.0, "", |rate, _| Field::Number(&mut rate.from_h)),
    column("shift-price", 1.0, "!", |rate, _| Field::Limit(&mut rate.price)),
    column("shift-daily", 1.0, "", |rate, _| Field::Flag(&mut rate.is_daily)),
    column("shift-whole-from", 1.6, "", |rate, _| Field::Number(&mut rate.whole_from_min)),
];

const THROAT_COLUMNS: &[Column<Shift, Throat>] = &[
    column("shift-throat", 1.5, "!", |throat, _| Field::Text(&mut throat.name)),
    column("shift-switches", 2.5, "", |throat, _| Field::Codes(&mut throat.switches)),
];

const WAGON_COLUMNS: &[Column<Vec<Wagon>, Wagon>] = &[
    column("hump-wagon-number", 1.2, "", |wagon, _| Field::MaybeText(&mut wagon.number)),
    column("hump-wagon-type", 1.5, "", |wagon, _| Field::WagonType(wagon)),
    column("hump-wagon-load", 0.8, "", |wagon, _| Field::Number(&mut wagon.load_t)),
    column("hump-bound-for", 1.4, "", |wagon, _| Field::MaybeText(&mut wagon.destination)),
    column("shift-consignee", 1.4, "", |wagon, _| Field::MaybeText(&mut wagon.consignee)),
    column("shift-owner", 1.4, "", |wagon, _| Field::MaybeText(&mut wagon.owner)),
    column("hump-dangerous", 1.0, "", |wagon, _| Field::Flag(&mut wagon.dangerous)),
];

const SETTING_COLUMNS: &[Column<Vec<Shift>, Shift>] = &[
    column("shift-norm-whole", 1.0, "", |shift, _| Field::MaybeNumber(&mut shift.dwell_norm.whole_h)),
    column("shift-norm-before", 1.0, "", |shift, _| Field::MaybeNumber(&mut shift.dwell_norm.before_h)),
    column("shift-norm-cargo", 1.0, "", |shift, _| Field::MaybeNumber(&mut shift.dwell_norm.cargo_h)),
    column("shift-norm-after", 1.0, "", |shift, _| Field::MaybeNumber(&mut shift.dwell_norm.after_h)),
    column("shift-lateness-weight", 1.0, "", |shift, _| Field::Number(&mut shift.lateness_weight)),
];
