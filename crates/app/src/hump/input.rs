//! The tables of a hump's task.

use polureis_dispatch::hump::{Slot, Task, Track, Train, YardLocomotive};
use polureis_report::{Table, Translator, hump_tables};
use polureis_yard::Wagon;

use crate::pane_context::PaneContext;
use crate::task_tables::{RowWagons, Tab, Tabled, next_number};

const TRACKS_TAB: usize = 0;
const TRAINS_TAB: usize = 2;

fn add_track(cx: &PaneContext, task: &mut Task) {
    let mut names = cx.derived.yard().tracks().iter().map(|track| &track.name);
    let mut track = Track::default();
    track.name = names.find(|name| task.tracks.iter().all(|at| at.name != **name)).cloned().unwrap_or_default();
    track.role = task.tracks.last().map(|last| last.role).unwrap_or_default();
    task.tracks.push(track);
}

fn add_locomotive(_: &PaneContext, task: &mut Task) {
    let mut locomotive = YardLocomotive::default();
    locomotive.name = next_number(task.locomotives.iter().map(|locomotive| &locomotive.name));
    task.locomotives.push(locomotive);
}

fn new_train(task: &Task) -> Train {
    let mut train = Train::default();
    train.number = next_number(task.trains.iter().map(|train| &train.number));
    train.arrival_min = task.trains.last().map_or(task.start_min, |last| last.arrival_min);
    train
}

fn add_slot(_: &PaneContext, task: &mut Task) {
    let mut slot = Slot::default();
    slot.train = next_number(task.slots.iter().map(|slot| &slot.train));
    slot.departure_min = task.slots.last().map_or(task.start_min + 120.0, |last| last.departure_min);
    task.slots.push(slot);
}

impl Tabled for Task {
    const TABS: &'static [Tab<Self>] = &[
        Tab { name: "hump-tracks", hint: "hump-tracks-hint", table: hump_tables::TRACKS, add_row: add_track },
        Tab {
            name: "hump-locomotives",
            hint: "hump-locomotives-hint",
            table: hump_tables::LOCOMOTIVES,
            add_row: add_locomotive,
        },
        Tab {
            name: "hump-trains",
            hint: "hump-trains-hint",
            table: hump_tables::TRAINS,
            add_row: |_, task| task.trains.push(new_train(task)),
        },
        Tab {
            name: "hump-formation-plan",
            hint: "hump-formation-plan-hint",
            table: hump_tables::FORMATION_PLAN,
            add_row: |_, task| task.formation_plan.push(Default::default()),
        },
        Tab { name: "hump-slots", hint: "hump-slots-hint", table: hump_tables::SLOTS, add_row: add_slot },
        Tab {
            name: "hump-shift-task",
            hint: "hump-shift-task-hint",
            table: hump_tables::SHIFT_TASK,
            add_row: |_, task| task.shift_task.push(Default::default()),
        },
    ];
    const SETTINGS: &'static dyn Table<Vec<Self>> = hump_tables::SETTINGS;
    const SETTINGS_HINT: &'static str = "hump-settings-hint";
    const WAGONS: &'static dyn Table<Vec<Wagon>> = hump_tables::WAGONS;
    const WAGONS_HINT: &'static str = "hump-wagons-hint";

    fn wagons_of(&mut self, tab: usize, row: usize) -> Option<RowWagons<'_>> {
        match tab {
            TRACKS_TAB => self.tracks.get_mut(row).map(|at| RowWagons {
                title: "hump-wagons-on",
                name: &at.name,
                wagons: &mut at.wagons,
            }),
            TRAINS_TAB => self.trains.get_mut(row).map(|at| RowWagons {
                title: "hump-wagons-of",
                name: &at.number,
                wagons: &mut at.wagons,
            }),
            _ => None,
        }
    }

    fn take_train(&mut self, _: &PaneContext, file_name: String, wagons: Vec<Wagon>) -> (usize, usize) {
        let mut train = new_train(self);
        (train.number, train.wagons) = (file_name, wagons);
        self.trains.push(train);
        (TRAINS_TAB, self.trains.len() - 1)
    }

    fn refusal(&self, words: &Translator) -> Option<String> {
        self.check().err().map(|error| words.problem(&error.into()))
    }
}
