//! The table of the routes that a chosen train can drive between tracks.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use egui::{Frame, Panel, ProgressBar, ScrollArea, Ui};
use polureis_editor::Selection;
use polureis_report::say;
use polureis_routing::Timer;
use polureis_shunting::{RouteRow, route_table};
use polureis_yard::{Consist, TrackId};

use crate::canvas::Places;
use crate::command::Command;
use crate::order::natural_order;
use crate::pane_context::PaneContext;
use crate::table::row;
use crate::train_rows;
use crate::widgets::at_least_wide;
use crate::work::{DerivedState, Task};

const LEAST_ROWS_WIDTH: f32 = 620.0;
/// A larger yard's table is made for the selected tracks.
const MOST_TRACKS: usize = 150;
const SHARES: [f32; 7] = [0.8, 0.8, 0.9, 1.0, 0.7, 0.7, 1.8];

struct Table {
    derived: Arc<DerivedState>,
    consist: Consist,
    rows: Vec<RouteRow>,
}

#[derive(Default)]
pub(super) struct Routes {
    consist: Option<Consist>,
    work: Task<Table>,
    /// Tracks done, and all of them.
    progress: (Arc<AtomicUsize>, usize),
    table: Option<Table>,
}

impl Routes {
    pub(super) fn is_busy(&self) -> bool {
        self.work.is_running()
    }

    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        cx: &mut PaneContext,
        selection: &Selection,
        commands: &mut Vec<Command>,
    ) {
        let (look, derived) = (cx.look, cx.derived.clone());
        let of_plan =
            || derived.document.plan.train.as_ref().map_or_else(train_rows::usual_train, |train| train.consist.clone());
        let mut consist = self.consist.take().unwrap_or_else(of_plan);
        self.table = self.work.poll().and_then(Result::ok).or(self.table.take());
        self.table.take_if(|table| {
            let (old, new) = (&table.derived.document, &derived.document);
            table.consist != consist || !Arc::ptr_eq(&old.layout, &new.layout) || old.driving != new.driving
        });
        Panel::left("train").frame(Frame::NONE).resizable(false).show_separator_line(false).exact_size(320.0).show(
            ui,
            |ui| {
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                    self.buttons(ui, cx, (selection, &consist), commands);
                    train_rows::consist_rows(ui, look, &derived.document.stock, &mut consist);
                });
            },
        );
        self.consist = Some(consist);
        match &self.table {
            Some(table) => at_least_wide(ui, LEAST_ROWS_WIDTH, |ui| rows(ui, cx, table)),
            None => drop(ui.label(look.small(look.words.get("routes-explained")))),
        }
    }

    fn buttons(
        &mut self,
        ui: &mut Ui,
        cx: &PaneContext,
        (selection, consist): (&Selection, &Consist),
        commands: &mut Vec<Command>,
    ) {
        let (look, words, yard) = (cx.look, cx.look.words, cx.derived.yard());
        let mut tracks: Vec<_> =
            yard.tracks().iter().filter(|track| track.useful_length_m() >= consist.length_m()).collect();
        let is_selected = |track: &&polureis_yard::Track| {
            track.edges.iter().any(|&edge| selection.edges.contains(&yard.edge(edge).id))
        };
        if tracks.iter().copied().filter(is_selected).count() > 1 {
            tracks.retain(is_selected);
        }
        ui.horizontal_wrapped(|ui| {
            if self.work.is_running() {
                let share = self.progress.0.load(Ordering::Relaxed) as f32 / self.progress.1 as f32;
                ui.add(ProgressBar::new(share).desired_width(200.0).animate(true));
                if ui.button(words.get("app-cancel")).clicked() {
                    self.work.cancel();
                }
            } else if let Some(table) = &self.table {
                if ui.add(look.primary_button("routes-export")).clicked() {
                    let csv = words.route_table_csv(table.derived.yard(), &table.consist, &table.rows);
                    commands.push(Command::Export {
                        extension: &["csv"],
                        title: words.get("tab-routes"),
                        bytes: csv.into_bytes().into(),
                    });
                }
                ui.label(look.small(say!(words, "routes-count", count = table.rows.len())));
            } else {
                let why_not = match () {
                    () if cx.derived.has_errors() => Some(words.get("hint-errors")),
                    () if tracks.len() > MOST_TRACKS => Some(say!(words, "routes-too-many", count = MOST_TRACKS)),
                    () => None,
                };
                let button = ui.add_enabled(why_not.is_none(), look.primary_button("routes-work-out"));
                ui.label(look.small(why_not.unwrap_or_else(|| say!(words, "routes-tracks", count = tracks.len()))));
                if button.clicked() {
                    tracks.sort_by_key(|track| natural_order(&track.name));
                    self.start(ui, cx.derived.clone(), consist.clone(), tracks.iter().map(|track| track.id).collect());
                }
            }
        });
    }

    fn start(&mut self, ui: &Ui, derived: Arc<DerivedState>, consist: Consist, tracks: Vec<TrackId>) {
        self.progress = (Arc::default(), tracks.len().max(1));
        let done = self.progress.0.clone();
        self.work.start_stoppable(ui.ctx(), move |stop| {
            let mut rows = Vec::new();
            if let Ok(timer) = Timer::new(derived.yard(), &consist, &derived.document.driving) {
                for &from in tracks.iter().take_while(|_| !stop.is_asked()) {
                    done.fetch_add(1, Ordering::Relaxed);
                    rows.extend(route_table(&derived.world.router, &timer, from, &tracks));
                }
            }
            Table { derived, consist, rows }
        });
    }
}

fn rows(ui: &mut Ui, cx: &mut PaneContext, table: &Table) {
    let words = cx.look.words;
    ui.spacing_mut().item_spacing.y = 0.0;
    crate::table::Table::new(cx.look, &SHARES, &polureis_report::ROUTE_COLUMNS).show(
        ui,
        table.rows.len(),
        |ui, index| {
            let route = &table.rows[index];
            let cells = words.route_row(table.derived.yard(), &table.consist, route);
            let response = ui.push_id(index, |ui| {
                row(ui, &SHARES, |ui, column| {
                    ui.add_space(4.0);
                    ui.label(&cells[column]);
                })
            });
            cx.link(&response.inner, || Places { stretches: route.paths.clone(), nodes: Vec::new() });
        },
    );
}
