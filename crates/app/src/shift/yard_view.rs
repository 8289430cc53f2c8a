//! The yard as it is reported, or as the plan has it at the time cursor: on a track board or on the map.

use std::sync::Arc;

use egui::{CentralPanel, Frame, PointerButton, ScrollArea, Sense, Stroke, Ui, vec2};
use polureis_report::{Translator, say, time_of_day};
use polureis_shift::{Picture, TrainKind};
use polureis_yard::{Conditions, Wagon, WagonState};

use super::job_pane::OpenJob;
use super::plan_view::show_tip;
use super::worked::Worked;
use crate::board::{BoardRow, Columns, Vehicle, paint_chip, track_rows};
use crate::canvas::{Camera, Labels, Presence, Scene};
use crate::command::Command;
use crate::frames::{layout_pane, view_buttons};
use crate::look;
use crate::pane_context::PaneContext;
use crate::tip::Tip;

/// A timetable, with the time cursor if there is one.
type Instant<'a> = (&'a Arc<Worked>, Option<f64>);

struct Shown {
    worked: Arc<Worked>,
    cursor_s: Option<f64>,
    at_s: f64,
    picture: Picture,
    /// The track's own, with the closures of that time.
    conditions: Conditions,
    /// Only the tracks that have vehicles, or something to tell.
    rows: Vec<BoardRow>,
}

#[derive(Default)]
pub(super) struct YardView {
    pub shows_map: bool,
    shown: Option<Shown>,
}

/// What the wagons of a track wait for, and whether that is overdue.
fn state(words: &Translator, worked: &Worked, row: &BoardRow, at_s: f64) -> Option<(String, bool)> {
    let (site, timetable) = (worked.site(), &worked.timetable);
    let is_here = |wagon: usize| row.wagons().any(|own| own.id == site.wagons[wagon].wagon.id);
    let at_front = worked.batches.iter().filter(|batch| Some(site.yard().fronts()[batch.front].track) == row.track);
    let begun = at_front.filter(|batch| batch.begun_s <= at_s && is_here(batch.wagons[0].0));
    if let Some(batch) = begun.max_by(|one, other| one.ended_s.total_cmp(&other.ended_s)) {
        let (work, time) =
            (words.get(if batch.unloads { "board-unloading" } else { "board-loading" }), time_of_day(batch.ended_s));
        let is_ready = batch.is_reported || batch.ended_s <= at_s;
        let text = if is_ready {
            say!(words, "board-since", what = words.get("board-ready"), time = time)
        } else {
            say!(words, "board-until", work = work, time = time)
        };
        return Some((text, false));
    }
    let runs = timetable.items.iter().filter_map(|timed| timed.train());
    let mut leaving = runs.filter(|run| {
        site.trains[run.train].kind == TrainKind::Departure && Some(site.trains[run.train].track) == row.track
    });
    let first = row.wagons().find(|wagon| wagon.state == Some(WagonState::ReadyToLeave))?;
    let run = leaving.find(|run| run.wagons.iter().any(|wagon| wagon.id == first.id))?;
    Some((
        say!(words, "shift-for-train", train = &site.trains[run.train].name, time = time_of_day(run.at_s)),
        run.at_s < at_s,
    ))
}

impl Shown {
    fn new(cx: &PaneContext, (worked, cursor_s): Instant, at_s: f64) -> Self {
        let (words, yard) = (cx.look.words, worked.site().yard());
        let picture = cursor_s.map_or_else(|| worked.reported.clone(), |cursor_s| worked.timetable.picture(cursor_s));
        let conditions = worked.timetable.conditions_at(at_s);
        let mut rows = track_rows(words, yard, &picture.cuts(yard));
        for row in &mut rows {
            let is_closed = row
                .track
                .is_some_and(|track| yard.track(track).edges.iter().any(|edge| conditions.closed_edges.contains(edge)));
            let state = if is_closed {
                Some((words.get("board-closed"), true))
            } else if row.chips.is_empty() {
                None
            } else {
                state(words, worked, row, at_s)
            };
            (row.state, row.needs_attention) = state.unwrap_or_default();
        }
        // While the plan plays, rows that came and went would make the others jump.
        let is_worked = |row: &BoardRow| {
            let mut hauls = worked.timetable.jobs().flat_map(|(_, job, _)| &job.hauls);
            cursor_s.is_some() && hauls.any(|haul| haul.from == row.name || haul.to == row.name)
        };
        rows.retain(|row| !row.chips.is_empty() || row.needs_attention || is_worked(row));
        rows.sort_by_key(|row| !is_worked(row));
        Self { worked: worked.clone(), cursor_s, at_s, picture, conditions, rows }
    }

    fn caption(&self, words: &Translator) -> String {
        self.cursor_s.map_or_else(
            || words.get("shift-as-reported"),
            |at_s| say!(words, "shift-as-planned", time = time_of_day(at_s)),
        )
    }

    fn wagon_tip(&self, words: &Translator, wagon: &Wagon) -> Tip {
        let site = self.worked.site();
        let itinerary = site.itinerary(wagon);
        let left_s = site.wagon_called(&itinerary.key).and_then(|wagon| self.worked.timetable.course(wagon).left_s);
        let leaves = left_s.map_or_else(
            || words.get("shift-stays"),
            |left_s| format!("{}: {}", words.get("shift-leaves"), time_of_day(left_s)),
        );
        Tip::new(words.wagon(wagon), leaves)
    }
}

impl YardView {
    fn shown(&mut self, cx: &PaneContext, instant: Instant) -> &Shown {
        let (worked, cursor_s) = instant;
        let at_s = cursor_s.unwrap_or(worked.present_s(cx));
        self.shown
            .take_if(|shown| !Arc::ptr_eq(&shown.worked, worked) || (shown.cursor_s, shown.at_s) != (cursor_s, at_s));
        self.shown.get_or_insert_with(|| Shown::new(cx, instant, at_s))
    }

    pub(super) fn board(&mut self, ui: &mut Ui, cx: &PaneContext, instant: Instant) {
        let (look, shown) = (cx.look, self.shown(cx, instant));
        let frame = Frame::new().fill(look.palette.canvas).inner_margin(vec2(12.0, 2.0));
        CentralPanel::no_frame().frame(frame).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.label(look.small(shown.caption(look.words)));
            let (view, mut tip) = (ui.available_rect_before_wrap(), None);
            ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
                let columns = Columns::new(ui.available_width(), &shown.rows);
                for row in &shown.rows {
                    let (chips, height) = columns.lay_out(ui, row);
                    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), height));
                    if !ui.is_rect_visible(rect) {
                        continue;
                    }
                    columns.paint_texts(ui, look, row, rect);
                    for (chip, place) in row.chips.iter().zip(chips) {
                        let place = place.translate(rect.min.to_vec2());
                        paint_chip(ui, look, &shown.worked.destinations, chip, place, false);
                        if let (Vehicle::Wagon(wagon), true) = (&chip.vehicle, ui.rect_contains_pointer(place)) {
                            tip = Some(shown.wagon_tip(look.words, wagon));
                        }
                    }
                }
            });
            tip.into_iter().for_each(|tip| show_tip(ui, cx, view, tip));
        });
    }

    /// With the way of a `job`.
    pub(super) fn map(
        &mut self,
        ui: &mut Ui,
        cx: &mut PaneContext,
        instant: Instant,
        job: Option<&OpenJob>,
        camera: &mut Camera,
        commands: &mut Vec<Command>,
    ) {
        let (look, world) = (cx.look, cx.derived.world.clone());
        if !instant.0.is_drawn(cx) {
            return;
        }
        let shown = self.shown(cx, instant);
        layout_pane(ui, cx, camera, |ui, _, camera| {
            let response = ui.interact(ui.max_rect(), ui.scope_id().with("layout"), Sense::click_and_drag());
            camera.follow_pointer(&response, &[PointerButton::Primary, PointerButton::Middle]);
            let (painter, destinations) = (ui.painter_at(ui.max_rect()), &shown.worked.destinations);
            let scene =
                Scene { painter: &painter, camera, yard: world.yard(), drawing: &world.drawing, look, destinations };
            let own = job.into_iter().flat_map(OpenJob::ways);
            for (engine, way) in shown.picture.ways.iter().map(|(engine, way)| (*engine, way)).chain(own) {
                painter.line(
                    scene.line(way),
                    Stroke::new(
                        7.0,
                        look.palette
                            .tint(look.palette.half_trip(engine))
                            .lerp_to_gamma(look.palette.half_trip(engine), 0.4),
                    ),
                );
            }
            paint_yard(&scene, shown);
            view_buttons(ui, look, commands);
        });
    }
}

fn paint_yard(scene: &Scene, shown: &Shown) {
    let (words, palette, mut labels) = (scene.look.words, scene.look.palette, Labels::new(scene));
    scene.paint_track(&shown.conditions);
    scene.paint_nodes(&shown.conditions);
    for (at, wagons) in &shown.picture.standing {
        labels.keep_clear(scene.paint_wagons(at, wagons.iter(), Presence::Solid));
    }
    let mut locomotives = Vec::new();
    for (body, consist) in &shown.picture.trains {
        let taken = scene.paint_train(body, consist, Presence::Solid);
        locomotives.push(taken.last().map(|&rect| (rect, &consist.locomotive)));
        labels.keep_clear(taken);
    }
    scene.paint_markers(&mut labels);
    labels.keep_clear(scene.paint_margins(shown.caption(words), palette.weak));
    for (engine, (rect, locomotive)) in
        locomotives.into_iter().enumerate().filter_map(|(engine, seen)| Some((engine, seen?)))
    {
        let style = (look::bold(look::SMALL), palette.half_trip(engine));
        labels.put_around(words.locomotive(locomotive), style, rect.center(), rect.height() / 2.0 + 1.0);
    }
    labels.put_switch_numbers();
    labels.put_track_names(&shown.conditions, |_| None);
}
