//! Paints the plan and the vehicles on the layout.

use std::sync::Arc;

use egui::{Color32, Rect, Stroke, Vec2};
use polureis_routing::{TimedHalfTrip, TimedRoute};
use polureis_shunting::{Detail, Row, YardState};
use polureis_yard::Track;

use crate::canvas::{Labels, Places, Presence, Scene, offset_line};
use crate::look;
use crate::pane_context::PaneContext;
use crate::widgets::BADGE_RADIUS;

/// More would hide the switches, so in a longer plan only the half-trip pointed at has its number.
const MOST_BADGES: usize = 12;

/// What is written after each track's name, in place of the half-trips' numbers.
type TrackNotes<'a> = &'a dyn Fn(&Track) -> Option<(String, Color32)>;

/// A half-trip runs on the right of the track, as traffic does, so one that comes back does not hide it.
fn half_trip_line(scene: &Scene, timed: &TimedHalfTrip) -> Vec<egui::Pos2> {
    offset_line(&scene.line(&timed.half_trip.path), 3.5)
}

/// What lies under the track: the half-trips, and whatever is pointed at or at fault.
pub(crate) fn paint_plan(scene: &Scene, cx: &PaneContext) {
    let (derived, palette, pointing) = (cx.derived, cx.look.palette, &cx.attention.shown);
    for fault in derived.faults.iter().filter(|fault| fault.is_error()) {
        scene.light_up(&Places::of_fault(derived, fault), palette.red);
    }
    if let Some(job) = &derived.job {
        job.failure.iter().for_each(|error| scene.light_up(&Places::of_error(derived, job.end(), error), palette.red));
        let is_previewing = pointing.ghost.is_some();
        for (index, timed) in job.half_trips().enumerate().filter(|(index, _)| is_drawn(cx, *index)) {
            let (width, opacity) = match pointing.half_trip {
                Some(pointed) if pointed == index => (6.0, 1.0),
                None if !is_previewing && !pointing.is_replay => (4.5, 0.75),
                _ => (4.5, 0.3),
            };
            scene.painter.line(
                half_trip_line(scene, timed),
                Stroke::new(width, palette.half_trip(index).gamma_multiply(opacity)),
            );
        }
    }
    scene.light_up(&pointing.places, palette.accent);
}

/// One that is done shows only while it is pointed at.
fn is_drawn(cx: &PaneContext, half_trip: usize) -> bool {
    half_trip >= cx.derived.half_trips_done() || cx.attention.shown.half_trip == Some(half_trip)
}

pub(crate) fn paint_preview(scene: &Scene, route: &TimedRoute, first_number: usize) {
    for (index, timed) in route.half_trips.iter().enumerate() {
        scene.dashed(
            &half_trip_line(scene, timed),
            Stroke::new(4.5, scene.look.palette.half_trip(first_number + index)),
        );
    }
}

/// The track and all that lies on top of it: at the time cursor if there is one, else as `now`, else as stored.
pub(crate) fn paint_yard(
    scene: &Scene,
    cx: &PaneContext,
    now: Option<&Arc<YardState>>,
    hint: (String, Color32),
    notes: Option<TrackNotes>,
) {
    let (derived, pointing, palette) = (cx.derived, &cx.attention.shown, cx.look.palette);
    let moment = pointing.time_s.zip(derived.job.as_ref()).and_then(|(time_s, job)| job.train_at(time_s));
    let now = moment.as_ref().map(|(row, _)| &*row.scene).or(now.map(|now| &**now));
    let conditions = now.map_or(&derived.conditions, |now| &now.conditions);
    conditions.speed_limits_kmh.iter().for_each(|&(edge, _)| scene.glow(&scene.whole(edge), palette.amber));
    scene.paint_track(conditions);
    scene.paint_nodes(conditions);
    let mut labels = Labels::new(scene);
    let mut locomotives = Vec::new();
    for (at, wagons, locomotive) in derived.standing(now) {
        labels.keep_clear(scene.paint_wagons(at, wagons.iter(), Presence::Solid));
        let painted =
            |locomotive| Some((scene.paint_locomotive(at, locomotive, palette.weak, Presence::Solid)?, locomotive));
        locomotives.extend(locomotive.and_then(painted));
    }
    if let Some((body, consist)) = &pointing.ghost {
        scene.paint_train(body, consist, Presence::Ghost);
    }
    if let Some(((row, _), time_s)) = moment.as_ref().zip(pointing.time_s) {
        paint_rolling_cut(scene, row, time_s);
    }
    let body = moment.as_ref().map(|(_, body)| body).or(now.map(|now| &now.train.body)).or(derived.train.as_ref());
    let consist = now.map(|now| &*now.consist).or(derived.document.plan.train.as_ref().map(|train| &train.consist));
    if let Some((body, consist)) = body.zip(consist) {
        let taken = scene.paint_train(body, consist, Presence::Solid);
        locomotives.extend(taken.last().map(|&rect| (rect, &consist.locomotive)));
        labels.keep_clear(taken);
    }
    for (group, at) in now.iter().flat_map(|now| now.groups.iter().zip(&now.conditions.standing)) {
        scene.paint_shoes(at, group.shoes);
    }
    scene.paint_markers(&mut labels);
    labels.keep_clear(scene.paint_margins(hint.0, hint.1));
    labels.keep_clear(locomotives.iter().map(|locomotive| locomotive.0));
    if notes.is_none() {
        put_badges(scene, cx, &mut labels);
    }
    for (rect, locomotive) in locomotives {
        let style = (look::bold(look::SMALL), palette.text);
        labels.put_around(cx.look.words.locomotive(locomotive), style, rect.center(), rect.height() / 2.0 + 1.0);
    }
    put_goals(scene, cx, now, &mut labels);
    labels.put_switch_numbers();
    labels.put_track_names(conditions, |track| notes?(track));
    scene.name_markers(&mut labels);
}

/// Beside wagons that are not yet on the track where they must go.
fn put_goals(scene: &Scene, cx: &PaneContext, now: Option<&YardState>, labels: &mut Labels) {
    if cx.derived.goals.is_empty() {
        return;
    }
    for run in cx.derived.runs(now).filter(|run| !run.is_train) {
        let track = run
            .at
            .0
            .first()
            .and_then(|piece| scene.yard.track_of(piece.edge))
            .map(|track| &scene.yard.track(track).name);
        let mut first = 0;
        for cut in run.wagons.chunk_by(|one, next| one.goal_track == next.goal_track) {
            first += cut.len();
            let Some(goal) = cut[0].goal_track.as_ref().filter(|&goal| Some(goal) != track) else { continue };
            let at = run.part(first - cut.len()..first);
            if let Some(middle) = scene.position_on(&at, at.length_m() / 2.0) {
                let style = (look::bold(look::SMALL), scene.look.palette.accent);
                labels.put_around(format!("→{goal}"), style, middle, scene.vehicle_width() / 2.0 + 2.0);
            }
        }
    }
}

/// A kicked cut slows evenly on its way.
fn paint_rolling_cut(scene: &Scene, row: &Row, time_s: f64) {
    if let Detail::Rolling { way, wagons, .. } = &row.detail {
        let share_left = 1.0 - ((time_s - row.start_s) / row.time_s.max(1e-9)).min(1.0);
        let at = way.cut(row.quantity * share_left.powi(2), f64::INFINITY);
        scene.paint_wagons(&at, wagons.iter(), Presence::Solid);
    }
}

fn put_badges(scene: &Scene, cx: &PaneContext, labels: &mut Labels) {
    let clear_of_nodes = |rect: Rect| {
        let mut junctions = scene.visible_nodes().filter(|&node| scene.yard.node(node).kind.is_junction());
        !junctions.any(|node| rect.expand(6.0).contains(scene.node_position(node)))
    };
    let is_crowded = cx
        .derived
        .job
        .as_ref()
        .is_some_and(|job| job.half_trips().count() > MOST_BADGES + cx.derived.half_trips_done());
    // In a replay the numbers would be taken for vehicles.
    let numbered = cx.derived.job.iter().filter(|_| !cx.attention.shown.is_replay);
    for (index, timed) in numbered.flat_map(|job| job.half_trips()).enumerate() {
        if !is_drawn(cx, index) || is_crowded && cx.attention.shown.half_trip != Some(index) {
            continue;
        }
        let path = &timed.half_trip.path;
        let places =
            [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9].map(|share| scene.position_on(path, path.length_m() * share));
        let rects =
            places.into_iter().flatten().map(|centre| Rect::from_center_size(centre, Vec2::splat(2.0 * BADGE_RADIUS)));
        let free: Vec<Rect> = rects.filter(|&rect| labels.is_free(rect)).collect();
        // In a tight throat the number stands beside its track.
        let beside =
            free.iter().flat_map(|rect| [-1.0, 1.0].map(|side| rect.translate(Vec2::Y * side * rect.height())));
        let beside = beside.filter(|&rect| labels.is_free(rect) && !scene.drawing.has_track_in(scene.camera, rect));
        let found = free.iter().copied().chain(beside).find(|&rect| clear_of_nodes(rect));
        if let Some(rect) = found.or(free.first().copied()) {
            cx.look.paint_badge(scene.painter, rect.center(), index);
            labels.keep_clear([rect]);
        }
    }
}
