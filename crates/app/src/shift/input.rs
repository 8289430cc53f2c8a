//! What a shift is planned from: its times and its tables.

use std::collections::BTreeSet;

use egui::Ui;
use polureis_report::{Table, shift_tables};
use polureis_shift::find_throats;
use polureis_shunting::shift::{Arrival, Departure, Duty, Rate, Shift, Window, WindowKind, WorkRule};
use polureis_yard::{SHIFT_MIN, Wagon};

use super::{ShiftWorkspace, View};
use crate::clock_field::{date_field, time_field};
use crate::command::Command;
use crate::order::tracks_in_order;
use crate::pane_context::PaneContext;
use crate::task_tables::{RowWagons, Tab, Tabled, next_number};

const ARRIVALS_TAB: usize = 0;
const USUAL_WINDOW_MIN: f64 = 60.0;

fn train_tracks(cx: &PaneContext) -> Vec<String> {
    let tracks = tracks_in_order(cx.derived.yard()).into_iter().filter(|track| !track.useful.is_empty());
    tracks.map(|track| track.name.clone()).collect()
}

fn locomotives(cx: &PaneContext) -> Vec<String> {
    cx.history.document().locomotives().map(|locomotive| Shift::name_of(locomotive).to_owned()).collect()
}

fn fronts(cx: &PaneContext) -> Vec<String> {
    BTreeSet::from_iter(cx.derived.yard().fronts().iter().map(|front| front.name.clone())).into_iter().collect()
}

/// The next row is most often like the last.
fn add_arrival(_: &PaneContext, shift: &mut Shift) {
    let mut train = Arrival::default();
    train.train = next_number(shift.arrivals.iter().map(|train| &train.train));
    train.at_min = shift.arrivals.last().map_or(shift.start_min, |last| last.at_min);
    train.track = shift.arrivals.last().map(|last| last.track.clone()).unwrap_or_default();
    shift.arrivals.push(train);
}

fn add_departure(_: &PaneContext, shift: &mut Shift) {
    let mut train = shift.departures.last().cloned().unwrap_or_else(Departure::default);
    train.train = next_number(shift.departures.iter().map(|train| &train.train));
    shift.departures.push(train);
}

fn add_work(cx: &PaneContext, shift: &mut Shift) {
    let mut rule = WorkRule::default();
    rule.subject = shift.work.last().map(|last| last.subject.clone()).unwrap_or_default();
    rule.front = fronts(cx).into_iter().next().unwrap_or_default();
    shift.work.push(rule);
}

fn add_duty(cx: &PaneContext, shift: &mut Shift) {
    let is_new = |name: &String| shift.duties.iter().all(|duty| duty.locomotive != *name);
    let mut duty = Duty::default();
    duty.locomotive = locomotives(cx).into_iter().find(is_new).unwrap_or_default();
    shift.duties.push(duty);
}

fn add_window(cx: &PaneContext, shift: &mut Shift) {
    let (from_min, locomotive) = (shift.present_min(cx.history.now).floor(), locomotives(cx).into_iter().next());
    shift.windows.push(Window::new(
        WindowKind::CrewChange,
        locomotive.unwrap_or_default(),
        from_min,
        from_min + USUAL_WINDOW_MIN,
    ));
}

fn add_rate(_: &PaneContext, shift: &mut Shift) {
    shift.rates.push(shift.rates.last().cloned().unwrap_or_else(Rate::default));
}

/// The first row brings those that are found on the layout.
fn add_throat(cx: &PaneContext, shift: &mut Shift) {
    let found = if shift.throats.is_empty() { find_throats(cx.derived.yard()) } else { vec![Default::default()] };
    shift.throats.extend(found);
}

impl Tabled for Shift {
    /// In the order of [`polureis_shift::ShiftTable`].
    const TABS: &'static [Tab<Self>] = &[
        Tab {
            name: "shift-arrivals",
            hint: "shift-arrivals-hint",
            table: shift_tables::ARRIVALS,
            add_row: add_arrival,
        },
        Tab {
            name: "shift-departures",
            hint: "shift-departures-hint",
            table: shift_tables::DEPARTURES,
            add_row: add_departure,
        },
        Tab { name: "shift-work", hint: "shift-work-hint", table: shift_tables::WORK, add_row: add_work },
        Tab {
            name: "shift-locomotives",
            hint: "shift-locomotives-hint",
            table: shift_tables::LOCOMOTIVES,
            add_row: add_duty,
        },
        Tab { name: "shift-windows", hint: "shift-windows-hint", table: shift_tables::WINDOWS, add_row: add_window },
        Tab { name: "shift-rates", hint: "shift-rates-hint", table: shift_tables::RATES, add_row: add_rate },
        Tab { name: "shift-throats", hint: "shift-throats-hint", table: shift_tables::THROATS, add_row: add_throat },
    ];
    const SETTINGS: &'static dyn Table<Vec<Self>> = shift_tables::SETTINGS;
    const SETTINGS_HINT: &'static str = "shift-settings-hint";
    const WAGONS: &'static dyn Table<Vec<Wagon>> = shift_tables::WAGONS;
    const WAGONS_HINT: &'static str = "shift-wagons-hint";

    fn wagons_of(&mut self, tab: usize, row: usize) -> Option<RowWagons<'_>> {
        let train = self.arrivals.get_mut(row).filter(|_| tab == ARRIVALS_TAB)?;
        Some(RowWagons { title: "hump-wagons-of", name: &train.train, wagons: &mut train.wagons })
    }

    /// A list that names its wagons' trains may hold several. Each goes to the row of that number, or to a new one.
    fn take_train(&mut self, cx: &PaneContext, file_name: String, wagons: Vec<Wagon>) -> (usize, usize) {
        let mut rows = Vec::new();
        for wagon in wagons {
            let name = wagon.train.as_ref().unwrap_or(&file_name).trim();
            let row = self.arrivals.iter().position(|train| train.train.trim() == name).unwrap_or_else(|| {
                add_arrival(cx, self);
                self.arrivals.len() - 1
            });
            let train = &mut self.arrivals[row];
            if !rows.contains(&row) {
                (train.train, train.wagons) = (name.to_owned(), Vec::new());
                rows.push(row);
            }
            train.wagons.push(wagon);
        }
        (ARRIVALS_TAB, rows.first().copied().unwrap_or(0))
    }

    fn names(&self, cx: &PaneContext, row: usize, heading: &str) -> Option<Vec<String>> {
        match heading {
            "hump-track" => Some(train_tracks(cx)),
            "hump-locomotive" => Some(locomotives(cx)),
            "shift-front" => Some(fronts(cx)),
            "shift-which" if self.windows.get(row)?.kind.is_of_locomotive() => Some(locomotives(cx)),
            "shift-which" if self.windows.get(row)?.kind.is_of_front() => Some(fronts(cx)),
            _ => None,
        }
    }
}

impl ShiftWorkspace {
    pub(super) fn invitation(&mut self, ui: &mut Ui, cx: &mut PaneContext) {
        let (look, words, now) = (cx.look, cx.look.words, cx.history.now);
        ui.vertical_centered(|ui| {
            ui.set_max_width(520.0_f32.min(ui.available_width()));
            ui.add_space(ui.available_height() * 0.25);
            ui.heading(words.get("shift-workspace"));
            ui.label(words.get("shift-invitation"));
            if ui.add(look.primary_button("shift-start")).clicked() {
                // The day or the night shift that is going on.
                let mut shift = Shift::default();
                let shifts = ((now.minutes_since(now.midnight()) - shift.start_min) / SHIFT_MIN).floor();
                let start = now.midnight().after_min(shift.start_min + shifts * SHIFT_MIN);
                (shift.date, shift.start_min) = (Some(start.midnight()), start.minutes_since(start.midnight()));
                shift.end_min = shift.start_min + SHIFT_MIN;
                cx.set_shift(shift);
                self.view = View::Input;
            }
        });
    }

    pub(super) fn input(&mut self, ui: &mut Ui, cx: &mut PaneContext, stored: &Shift, commands: &mut Vec<Command>) {
        let mut shift = stored.clone();
        ui.horizontal(|ui| {
            shift.date = date_field(ui, cx, shift.date).or(shift.date);
            if let Some(Some(start_min)) = time_field(ui, cx, "local-from", Some(shift.start_min), 0.0) {
                (shift.start_min, shift.end_min) = (start_min, shift.end_min + start_min - shift.start_min);
            }
            shift.end_min = time_field(ui, cx, "local-to", Some(shift.end_min), shift.start_min + 1.0)
                .flatten()
                .unwrap_or(shift.end_min);
        });
        // A plan for other hours is no plan of this shift, unless some of it has been done.
        if (shift.date, shift.start_min) != (stored.date, stored.start_min) && shift.done.is_empty() {
            (shift.agenda, shift.now_min) = Default::default();
        }
        let error = self.tables.show(ui, cx, &mut shift, commands);
        if shift != *stored {
            cx.notices.clear_error();
            cx.set_shift(shift);
            self.planner.is_stale = true;
        }
        error.into_iter().for_each(|error| cx.notices.error(move |_| error.clone()));
    }
}
