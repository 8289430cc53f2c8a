//! Paints signals, level crossings, gates, cargo fronts and station limits.

use egui::{Pos2, Rect, Stroke, Vec2};
use polureis_yard::{Front, Marker, MarkerKind, Stretch};

use super::{Labels, Scene, offset_line};
use crate::look;

/// Markers are drawn once neighbouring tracks are this far apart on the screen.
const SPACING_FOR_MARKERS: f32 = 6.0;

impl Scene<'_> {
    /// Where a marker is on the track, and the way that it faces.
    fn marker_place(&self, marker: &Marker) -> Option<(Pos2, Vec2)> {
        let edge = self.yard.find_edge(&marker.edge)?;
        let [behind, here, ahead] =
            [-0.5, 0.0, 0.5].map(|by_m| self.camera.screen_from(self.drawing.point(edge, marker.at_m + by_m)));
        let along = if behind == ahead { Vec2::X } else { (ahead - behind).normalized() };
        Some((here, if marker.forward { along } else { -along })).filter(|_| self.spacing() >= SPACING_FOR_MARKERS)
    }

    /// The part of the screen by which a marker is pointed at.
    pub(crate) fn marker_handle(&self, marker: &Marker) -> Option<Rect> {
        let (at, along) = self.marker_place(marker)?;
        let centre = match marker.kind {
            MarkerKind::Signal => at - along.rot90() * 9.0 + along * 5.0,
            MarkerKind::CargoFront => at + downwards(along) * 10.0,
            _ => at,
        };
        Some(Rect::from_center_size(centre, Vec2::splat(13.0)))
    }

    fn front(&self, marker: &Marker) -> Option<&Stretch> {
        let is_its = |front: &&Front| self.yard.layout().markers.get(front.marker) == Some(marker);
        self.yard.fronts().iter().find(is_its).map(|front| &front.at)
    }

    pub(crate) fn paint_markers(&self, labels: &mut Labels) {
        for marker in &self.yard.layout().markers {
            let Some(((at, along), handle)) = self.marker_place(marker).zip(self.marker_handle(marker)) else {
                continue;
            };
            if self.camera.screen.expand(300.0).contains(at) {
                self.paint_marker(marker, at, along);
                labels.keep_clear([handle.shrink(2.0)]);
                labels.keep_clear(self.marker_extent(marker, at, along));
            }
        }
    }

    /// What a marker covers beyond its handle.
    fn marker_extent(&self, marker: &Marker, at: Pos2, along: Vec2) -> Vec<Rect> {
        let across = |half: f32| Rect::from_two_pos(at - along.rot90() * half, at + along.rot90() * half).expand(1.0);
        match marker.kind {
            MarkerKind::Signal => Vec::new(),
            MarkerKind::CargoFront => {
                self.front_line(marker).windows(2).map(|ends| Rect::from_points(ends).expand(0.5)).collect()
            }
            MarkerKind::StationLimit => vec![across(16.0)],
            _ => vec![across(9.0)],
        }
    }

    /// Below the track.
    fn front_line(&self, marker: &Marker) -> Vec<Pos2> {
        // One that lies off every useful length must still be seen, to be moved.
        let stub = || self.marker_place(marker).map(|(at, along)| vec![at - along * 6.0, at + along * 6.0]);
        let line = self.front(marker).map(|front| self.line(front)).or_else(stub).unwrap_or_default();
        let runs_right = line.first().zip(line.last()).is_some_and(|(first, last)| first.x <= last.x);
        offset_line(&line, if runs_right { 10.0 } else { -10.0 })
    }

    /// After the other labels, which matter more.
    pub(crate) fn name_markers(&self, labels: &mut Labels) {
        for marker in self.yard.layout().markers.iter().filter(|marker| !marker.name.is_empty()) {
            if let Some(handle) = self.marker_handle(marker) {
                labels.put_around(
                    marker.name.clone(),
                    (look::regular(look::SMALL - 1.0), self.look.palette.weak),
                    handle.center(),
                    6.0,
                );
            }
        }
    }

    fn paint_marker(&self, marker: &Marker, at: Pos2, along: Vec2) {
        let (painter, palette, right) = (self.painter, self.look.palette, -along.rot90());
        let stroke = Stroke::new(1.3, palette.weak);
        let across = |by: f32, half: f32| [at + along * by - right * half, at + along * by + right * half];
        match marker.kind {
            MarkerKind::Signal => {
                let foot = at + right * 9.0;
                painter.line_segment([foot - right * 3.0, foot + right * 3.0], stroke);
                painter.line_segment([foot, foot + along * 5.0], stroke);
                painter.circle(foot + along * 8.0, 3.0, palette.panel, stroke);
            }
            MarkerKind::LevelCrossing => {
                painter.line_segment(across(-3.0, 9.0), stroke);
                painter.line_segment(across(3.0, 9.0), stroke);
            }
            MarkerKind::Gate => {
                painter.line_segment(across(0.0, 7.0), stroke);
                painter.extend(across(0.0, 7.0).map(|post| egui::Shape::circle_filled(post, 2.2, palette.weak)));
            }
            MarkerKind::CargoFront => {
                painter.line(self.front_line(marker), Stroke::new(4.0, palette.amber.gamma_multiply(0.45)));
            }
            MarkerKind::Derailer => {
                painter.line(vec![at - along * 5.0, at + right * 7.0, at + along * 5.0], stroke);
            }
            MarkerKind::Scales => {
                let ([one, two], [four, three]) = (across(-7.0, 6.0), across(7.0, 6.0));
                painter.add(egui::Shape::closed_line(vec![one, two, three, four], stroke));
            }
            MarkerKind::Tippler => drop(painter.circle_stroke(at, 8.0, stroke)),
            MarkerKind::Operation => {
                let [one, two] = across(0.0, 8.0);
                painter.add(egui::Shape::closed_line(vec![one, at + along * 6.0, two, at - along * 6.0], stroke));
            }
            _ => self.dashed(&across(0.0, 16.0), stroke),
        }
    }
}

fn downwards(along: Vec2) -> Vec2 {
    if along.rot90().y > 0.0 { along.rot90() } else { -along.rot90() }
}
