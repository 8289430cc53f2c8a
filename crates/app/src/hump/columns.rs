//! The columns of the task's tables.

use polureis_dispatch::hump::{Destination, Duty, Load, Role, Slot, Target, Task, Track, Train, YardLocomotive};
use polureis_yard::Wagon;

use crate::records::{Column, Field, Keyed};

impl Keyed for Role {
    const ALL: &[(Self, &str)] = &[
        (Self::Arrival, "hump-role-arrival"),
        (Self::Hump, "hump-role-hump"),
        (Self::Sorting, "hump-role-sorting"),
        (Self::Departure, "hump-role-departure"),
    ];
}

impl Keyed for Duty {
    const ALL: &[(Self, &str)] = &[(Self::Humping, "hump-duty-humping"), (Self::Finishing, "hump-duty-finishing")];
}

impl Keyed for Load {
    const ALL: &[(Self, &str)] = &[(Self::Loaded, "hump-load-loaded"), (Self::Empty, "hump-load-empty")];
}

fn if_sorting(role: Role, field: Field) -> Field {
    if role == Role::Sorting { field } else { Field::Absent }
}

pub(super) const TRACKS: &[Column<Track>] = &[
    Column("hump-track", 0.8, |track| Field::Text(&mut track.name)),
    Column("hump-role", 1.5, |track| Field::Choice(&mut track.role)),
    Column("hump-destination", 1.5, |track| if_sorting(track.role, Field::Text(&mut track.destination))),
    Column("hump-sliding", 1.0, |track| if_sorting(track.role, Field::Flag(&mut track.is_sliding))),
    Column("hump-accumulated", 2.5, |track| {
        if track.role == Role::Sorting || !track.wagons.is_empty() {
            Field::Wagons(&track.wagons)
        } else {
            Field::Absent
        }
    }),
];

pub(super) const LOCOMOTIVES: &[Column<YardLocomotive>] = &[
    Column("hump-locomotive", 1.0, |locomotive| Field::Text(&mut locomotive.name)),
    Column("hump-duty", 1.0, |locomotive| Field::Choice(&mut locomotive.duty)),
    Column("hump-free-from", 1.0, |locomotive| Field::MaybeClock(&mut locomotive.ready_min)),
];

pub(super) const TRAINS: &[Column<Train>] = &[
    Column("hump-train", 1.0, |train| Field::Text(&mut train.number)),
    Column("hump-arrives", 1.0, |train| Field::Clock(&mut train.arrival_min)),
    Column("hump-approach", 1.2, |train| Field::Text(&mut train.approach)),
    Column("hump-arrival-track", 1.2, |train| Field::Text(&mut train.track)),
    Column("hump-wagon-list", 2.5, |train| Field::Wagons(&train.wagons)),
];

pub(super) const FORMATION_PLAN: &[Column<Destination>] = &[
    Column("hump-destination", 1.0, |destination| Field::Text(&mut destination.name)),
    Column("hump-codes", 3.0, |destination| Field::Words(&mut destination.codes)),
];

pub(super) const SLOTS: &[Column<Slot>] = &[
    Column("hump-train", 0.8, |slot| Field::Text(&mut slot.train)),
    Column("hump-destination", 1.35, |slot| Field::Text(&mut slot.destination)),
    Column("hump-time", 1.05, |slot| Field::Clock(&mut slot.departure_min)),
    Column("hump-least-wagons", 1.15, |slot| Field::Count(&mut slot.least_wagons)),
    Column("hump-length", 1.1, |slot| Field::Number(&mut slot.most_length_m)),
    Column("hump-mass", 1.05, |slot| Field::Number(&mut slot.most_mass_t)),
    Column("hump-locomotive", 1.35, |slot| Field::Text(&mut slot.locomotive)),
    Column("hump-locomotive-ready", 1.2, |slot| Field::MaybeClock(&mut slot.locomotive_ready_min)),
    Column("hump-crew", 1.0, |slot| Field::Text(&mut slot.crew)),
    Column("hump-crew-ready", 1.05, |slot| Field::MaybeClock(&mut slot.crew_ready_min)),
    Column("hump-priority", 1.2, |slot| Field::Number(&mut slot.priority)),
    Column("hump-class", 1.35, |slot| Field::Text(&mut slot.traffic_class)),
    Column("hump-client-order", 1.0, |slot| Field::Text(&mut slot.client_order)),
];

pub(super) const SHIFT_TASK: &[Column<Target>] = &[
    Column("hump-cargo-or-type", 1.5, |target| Field::Text(&mut target.name)),
    Column("hump-load", 1.0, |target| Field::Choice(&mut target.load)),
    Column("hump-wagons", 1.0, |target| Field::Count(&mut target.wagons)),
    Column("hump-priority", 1.0, |target| Field::Number(&mut target.priority)),
];

pub(super) const WAGONS: &[Column<Wagon>] = &[
    Column("hump-wagon-number", 1.2, |wagon| Field::MaybeText(&mut wagon.number)),
    Column("hump-wagon-type", 1.6, |wagon| Field::WagonType(wagon)),
    Column("hump-bound-for", 1.3, |wagon| Field::MaybeText(&mut wagon.destination)),
    Column("hump-cargo", 1.3, |wagon| Field::MaybeText(&mut wagon.cargo)),
    Column("hump-wagon-load", 0.8, |wagon| Field::Number(&mut wagon.load_t)),
    Column("hump-wagon-length", 1.0, |wagon| Field::Number(&mut wagon.length_m)),
    Column("hump-no-hump", 1.2, |wagon| Field::Flag(&mut wagon.no_kick)),
    Column("hump-dangerous", 1.0, |wagon| Field::Flag(&mut wagon.dangerous)),
];

pub(super) const SETTINGS: &[Column<Task>] = &[
    Column("hump-series", 1.0, |task| Field::Series(&mut task.series)),
    Column("hump-weight-loaded", 1.0, |task| Field::Number(&mut task.weights.loaded_wagon)),
    Column("hump-weight-empty", 1.0, |task| Field::Number(&mut task.weights.empty_wagon)),
    Column("hump-weight-late", 1.0, |task| Field::Number(&mut task.weights.late_minute)),
    Column("hump-most-late", 1.0, |task| Field::Number(&mut task.weights.most_late_min)),
    Column("hump-norm-inspection", 1.0, |task| Field::Number(&mut task.norms.inspection_min_per_wagon)),
    Column("hump-norm-run-in", 1.0, |task| Field::MaybeNumber(&mut task.norms.run_in_min)),
    Column("hump-norm-unsecuring", 1.0, |task| Field::Number(&mut task.norms.unsecuring_min)),
    Column("hump-norm-pushing", 1.0, |task| Field::MaybeNumber(&mut task.norms.pushing_min)),
    Column("hump-norm-speed", 1.0, |task| Field::Number(&mut task.norms.humping_kmh)),
    Column("hump-norm-cut", 1.0, |task| Field::Count(&mut task.norms.longest_cut_wagons)),
    Column("hump-norm-no-hump", 1.0, |task| Field::Number(&mut task.norms.no_hump_min)),
    Column("hump-norm-closing-up", 1.0, |task| Field::Number(&mut task.norms.closing_up_min_per_wagon)),
    Column("hump-norm-finishing", 1.0, |task| Field::Number(&mut task.norms.finishing_min)),
    Column("hump-norm-joining", 1.0, |task| Field::Number(&mut task.norms.joining_min)),
    Column("hump-norm-transfer", 1.0, |task| Field::Number(&mut task.norms.transfer_min)),
    Column("hump-norm-readying", 1.0, |task| Field::Number(&mut task.norms.readying_min)),
];
