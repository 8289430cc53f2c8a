//! Paints the plan and the vehicles on the layout.

use egui::{Color32, Rect, Stroke, Vec2};
use polureis_routing::{TimedHalfTrip, TimedRoute};
use polureis_yard::Lead;

use crate::canvas::{Labels, Presence, Scene, offset_line};
use crate::desk::{Desk, Places};
use crate::look;
use crate::widgets::BADGE_RADIUS;

/// A half-trip runs on the right of the track, as traffic does, so one that comes back does not hide it.
fn half_trip_line(scene: &Scene, timed: &TimedHalfTrip) -> Vec<egui::Pos2> {
    offset_line(&scene.line(&timed.half_trip.path), 3.5)
}

/// What lies under the track: the half-trips, and whatever is pointed at or at fault.
pub(super) fn paint_plan(scene: &Scene, desk: &Desk) {
    let (outlook, palette, pointing) = (desk.outlook, desk.look.palette, &desk.attention.shown);
    for fault in outlook.faults.iter().filter(|fault| fault.is_error()) {
        scene.light_up(&Places::of_fault(outlook, fault), palette.red);
    }
    if let Some(job) = &outlook.job {
        job.failure.iter().for_each(|error| scene.light_up(&Places::of_error(outlook, error), palette.red));
        let is_previewing = pointing.ghost.is_some();
        for (index, timed) in job.half_trips().enumerate() {
            let (width, opacity) = match pointing.half_trip {
                Some(pointed) if pointed == index => (6.0, 1.0),
                None if !is_previewing => (4.5, 0.75),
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

pub(super) fn paint_preview(scene: &Scene, route: &TimedRoute, first_number: usize) {
    for (index, timed) in route.half_trips.iter().enumerate() {
        scene.dashed(
            &half_trip_line(scene, timed),
            Stroke::new(4.5, scene.look.palette.half_trip(first_number + index)),
        );
    }
}

/// The track, and all that lies on top of it.
pub(super) fn paint_yard(scene: &Scene, desk: &Desk, (hint, hint_colour): (String, Color32)) {
    let outlook = desk.outlook;
    scene.paint_track(&outlook.conditions);
    scene.paint_nodes(&outlook.conditions);
    let mut labels = Labels::new(scene);
    for (group, at) in outlook.document.situation.standing.iter().zip(&outlook.conditions.standing) {
        labels.keep_clear(scene.paint_wagons(at, group.wagons.iter(), Presence::Solid));
    }
    let locomotive = paint_train(scene, desk, &mut labels);
    scene.paint_markers(&mut labels);
    labels.keep_clear(scene.paint_margins(hint, hint_colour));
    put_badges(scene, desk, &mut labels);
    if let Some((rect, train)) = locomotive.zip(outlook.document.plan.train.as_ref()) {
        let (name, style) =
            (desk.look.words.locomotive(&train.consist.locomotive), (look::bold(look::SMALL), desk.look.palette.text));
        labels.put_around(name, style, rect.center(), rect.height() / 2.0 + 1.0);
    }
    labels.put_switch_numbers();
    labels.put_track_names(&outlook.conditions);
    scene.name_markers(&mut labels);
}

/// The train at the time cursor or at the start, and its ghost where it will be. Returns the locomotive's place.
fn paint_train(scene: &Scene, desk: &Desk, labels: &mut Labels) -> Option<Rect> {
    let (outlook, pointing) = (desk.outlook, &desk.attention.shown);
    if let Some((body, consist)) = &pointing.ghost {
        scene.paint_train(body, consist, Presence::Ghost);
    }
    let (consist, start) = (&outlook.document.plan.train.as_ref()?.consist, outlook.train.as_ref()?);
    if let Some(job) = outlook.job.as_ref().filter(|job| job.end.train.body != *start) {
        labels.keep_clear(scene.paint_train(&job.end.train.body, consist, Presence::Ghost));
    }
    let moving = pointing.time_s.zip(outlook.job.as_ref()).and_then(|(time_s, job)| job.position_at(time_s));
    let body = moving.map(|(timed, travelled_m)| {
        let body = timed.half_trip.body_after(travelled_m);
        if timed.half_trip.lead == Lead::Locomotive { body } else { body.reversed() }
    });
    let taken = scene.paint_train(body.as_ref().unwrap_or(start), consist, Presence::Solid);
    labels.keep_clear(taken.iter().copied());
    taken.last().copied()
}

fn put_badges(scene: &Scene, desk: &Desk, labels: &mut Labels) {
    let clear_of_nodes = |rect: Rect| {
        let mut junctions = scene.visible_nodes().filter(|&node| scene.yard.node(node).kind.is_junction());
        !junctions.any(|node| rect.expand(6.0).contains(scene.node_position(node)))
    };
    for (index, timed) in desk.outlook.job.iter().flat_map(|job| job.half_trips()).enumerate() {
        let path = &timed.half_trip.path;
        let places =
            [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9].map(|share| scene.position_on(path, path.length_m() * share));
        let rects =
            places.into_iter().flatten().map(|centre| Rect::from_center_size(centre, Vec2::splat(2.0 * BADGE_RADIUS)));
        let free: Vec<Rect> = rects.filter(|&rect| labels.is_free(rect)).collect();
        if let Some(&rect) = free.iter().find(|&&rect| clear_of_nodes(rect)).or(free.first()) {
            desk.look.paint_badge(scene.painter, rect.center(), index);
            labels.keep_clear([rect]);
        }
    }
}
