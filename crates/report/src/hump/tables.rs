//! The tables of the hump's task.

use polureis_dispatch::hump::{Destination, Duty, Load, Role, Slot, Target, Task, Track, Train, YardLocomotive};
use polureis_yard::Wagon;

use super::{duty_key, role_key};
use crate::records::{Column, Field, List, Table, column, list};

pub const TRACKS: &dyn Table<Task> = &list!(tracks, TRACK_COLUMNS, ByName);
pub const LOCOMOTIVES: &dyn Table<Task> = &list!(locomotives, LOCOMOTIVE_COLUMNS, ByName);
pub const TRAINS: &dyn Table<Task> = &list!(trains, TRAIN_COLUMNS, ByName);
pub const FORMATION_PLAN: &dyn Table<Task> = &list!(formation_plan, FORMATION_PLAN_COLUMNS, ByName);
pub const SLOTS: &dyn Table<Task> = &list!(slots, SLOT_COLUMNS, ByName);
pub const SHIFT_TASK: &dyn Table<Task> = &list!(shift_task, SHIFT_TASK_COLUMNS, BySharedName);
/// The wagons of a train or of a track.
pub const WAGONS: &dyn Table<Vec<Wagon>> = &List::plain(WAGON_COLUMNS);
/// The weights and norms, as a table whose one row is the task.
pub const SETTINGS: &dyn Table<Vec<Task>> = &List::plain(SETTING_COLUMNS);

fn role(role: &mut Role) -> Field<'_> {
    Field::choice(role, &[Role::Arrival, Role::Hump, Role::Sorting, Role::Departure], role_key)
}

fn load(load: &mut Load) -> Field<'_> {
    let key = |load| if load == Load::Loaded { "hump-load-loaded" } else { "hump-load-empty" };
    Field::choice(load, &[Load::Loaded, Load::Empty], key)
}

fn if_sorting(role: Role, field: Field) -> Field {
    if role == Role::Sorting { field } else { Field::Absent }
}

const TRACK_COLUMNS: &[Column<Task, Track>] = &[
    column("hump-track", 0.8, "!", |track, _| Field::Text(&mut track.name)),
    column("hump-role", 1.5, "", |track, _| role(&mut track.role)),
    column("hump-destination", 1.5, "", |track, _| if_sorting(track.role, Field::Text(&mut track.destination))),
    column("hump-sliding", 1.0, "", |track, _| if_sorting(track.role, Field::Flag(&mut track.is_sliding))),
    column("hump-accumulated", 2.5, "", |track, _| {
        if track.role == Role::Sorting || !track.wagons.is_empty() {
            Field::Wagons(&track.wagons)
        } else {
            Field::Absent
        }
    }),
];

const LOCOMOTIVE_COLUMNS: &[Column<Task, YardLocomotive>] = &[
    column("hump-locomotive", 1.0, "!", |locomotive, _| Field::Text(&mut locomotive.name)),
    column("hump-duty", 1.0, "", |locomotive, _| {
        Field::choice(&mut locomotive.duty, &[Duty::Humping, Duty::Finishing], duty_key)
    }),
    column("hump-free-from", 1.0, "", |locomotive, task| {
        Field::MaybeTime(&mut locomotive.ready_min, task.earliest_min())
    }),
];

const TRAIN_COLUMNS: &[Column<Task, Train>] = &[
    column("hump-train", 1.0, "!", |train, _| Field::Text(&mut train.number)),
    column("hump-arrives", 1.0, "", |train, task| Field::Time(&mut train.arrival_min, task.earliest_min())),
    column("hump-approach", 1.2, "", |train, _| Field::Text(&mut train.approach)),
    column("hump-arrival-track", 1.2, "", |train, _| Field::Text(&mut train.track)),
    column("hump-wagon-list", 2.5, "", |train, _| Field::Wagons(&train.wagons)),
];

const FORMATION_PLAN_COLUMNS: &[Column<Task, Destination>] = &[
    column("hump-destination", 1.0, "!", |destination, _| Field::Text(&mut destination.name)),
    column("hump-codes", 3.0, "", |destination, _| Field::Codes(&mut destination.codes)),
];

const SLOT_COLUMNS: &[Column<Task, Slot>] = &[
    column("hump-train", 0.8, "!", |slot, _| Field::Text(&mut slot.train)),
    column("hump-destination", 1.35, "", |slot, _| Field::Text(&mut slot.destination)),
    column("hump-time", 1.05, "", |slot, task| Field::Time(&mut slot.departure_min, task.earliest_min())),
    column("hump-least-wagons", 1.15, "", |slot, _| Field::Count(&mut slot.least_wagons)),
    column("hump-length", 1.1, "", |slot, _| Field::Limit(&mut slot.most_length_m)),
    column("hump-mass", 1.05, "", |slot, _| Field::Limit(&mut slot.most_mass_t)),
    column("hump-locomotive", 1.35, "", |slot, _| Field::Text(&mut slot.locomotive)),
    column("hump-locomotive-ready", 1.2, "", |slot, task| {
        Field::MaybeTime(&mut slot.locomotive_ready_min, task.earliest_min())
    }),
    column("hump-crew", 1.0, "", |slot, _| Field::Text(&mut slot.crew)),
    column("hump-crew-ready", 1.05, "", |slot, task| Field::MaybeTime(&mut slot.crew_ready_min, task.earliest_min())),
    column("hump-priority", 1.2, "", |slot, _| Field::Number(&mut slot.priority)),
    column("hump-class", 1.35, "", |slot, _| Field::Text(&mut slot.traffic_class)),
    column("hump-client-order", 1.0, "", |slot, _| Field::Text(&mut slot.client_order)),
];

const SHIFT_TASK_COLUMNS: &[Column<Task, Target>] = &[
    column("hump-cargo-or-type", 1.5, "!", |target, _| Field::Text(&mut target.name)),
    column("hump-load", 1.0, "", |target, _| load(&mut target.load)),
    column("hump-wagons", 1.0, "", |target, _| Field::Count(&mut target.wagons)),
    column("hump-priority", 1.0, "", |target, _| Field::Number(&mut target.priority)),
];

const WAGON_COLUMNS: &[Column<Vec<Wagon>, Wagon>] = &[
    column("hump-wagon-number", 1.2, "", |wagon, _| Field::MaybeText(&mut wagon.number)),
    column("hump-wagon-type", 1.6, "", |wagon, _| Field::WagonType(wagon)),
    column("hump-bound-for", 1.3, "", |wagon, _| Field::MaybeText(&mut wagon.destination)),
    column("hump-cargo", 1.3, "", |wagon, _| Field::MaybeText(&mut wagon.cargo)),
    column("hump-wagon-load", 0.8, "", |wagon, _| Field::Number(&mut wagon.load_t)),
    column("hump-wagon-length", 1.0, "", |wagon, _| Field::Number(&mut wagon.length_m)),
    column("hump-no-hump", 1.2, "", |wagon, _| Field::Flag(&mut wagon.no_kick)),
    column("hump-dangerous", 1.0, "", |wagon, _| Field::Flag(&mut wagon.dangerous)),
];

const SETTING_COLUMNS: &[Column<Vec<Task>, Task>] = &[
    column("hump-series", 1.0, "", |task, _| Field::Series(&mut task.series)),
    column("hump-weight-loaded", 1.0, "", |task, _| Field::Number(&mut task.weights.loaded_wagon)),
    column("hump-weight-empty", 1.0, "", |task, _| Field::Number(&mut task.weights.empty_wagon)),
    column("hump-weight-late", 1.0, "", |task, _| Field::Number(&mut task.weights.late_minute)),
    column("hump-most-late", 1.0, "", |task, _| Field::Number(&mut task.weights.most_late_min)),
    column("hump-norm-inspection", 1.0, "", |task, _| Field::Number(&mut task.norms.inspection_min_per_wagon)),
    column("hump-norm-run-in", 1.0, "", |task, _| Field::MaybeNumber(&mut task.norms.run_in_min)),
    column("hump-norm-unsecuring", 1.0, "", |task, _| Field::Number(&mut task.norms.unsecuring_min)),
    column("hump-norm-pushing", 1.0, "", |task, _| Field::MaybeNumber(&mut task.norms.pushing_min)),
    column("hump-norm-speed", 1.0, "", |task, _| Field::Number(&mut task.norms.humping_kmh)),
    column("hump-norm-cut", 1.0, "", |task, _| Field::Count(&mut task.norms.longest_cut_wagons)),
    column("hump-norm-no-hump", 1.0, "", |task, _| Field::Number(&mut task.norms.no_hump_min)),
    column("hump-norm-closing-up", 1.0, "", |task, _| Field::Number(&mut task.norms.closing_up_min_per_wagon)),
    column("hump-norm-finishing", 1.0, "", |task, _| Field::Number(&mut task.norms.finishing_min)),
    column("hump-norm-joining", 1.0, "", |task, _| Field::Number(&mut task.norms.joining_min)),
    column("hump-norm-transfer", 1.0, "", |task, _| Field::Number(&mut task.norms.transfer_min)),
    column("hump-norm-readying", 1.0, "", |task, _| Field::Number(&mut task.norms.readying_min)),
];
