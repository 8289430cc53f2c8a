//! Paints vehicles to their length.

use egui::{Color32, Pos2, Rect, Shape, Stroke};
use polureis_yard::{Consist, Locomotive, Stretch, Wagon};

use super::Scene;
use crate::look;

const USUAL_WAGON_M: f64 = 14.0;
/// Wagons shorter than this on the screen cannot be told apart, and their group is drawn as one bar.
const SHORTEST_DRAWN: f32 = 1.0;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Presence {
    Solid,
    /// Where the vehicles will be, or would be put.
    Ghost,
}

impl Scene<'_> {
    pub(crate) fn vehicle_width(&self) -> f32 {
        let wagon_length = USUAL_WAGON_M * self.camera.scale()[0] / self.drawing.metres_per_unit.unwrap_or(1.0);
        (self.spacing() * 0.7).min(wagon_length as f32 + 1.5).clamp(5.0, 13.0)
    }

    /// Returns the part of the screen that each wagon takes.
    pub(crate) fn paint_wagons<'w>(
        &self,
        at: &Stretch,
        wagons: impl Iterator<Item = &'w Wagon> + Clone,
        presence: Presence,
    ) -> Vec<Rect> {
        if !self.camera.screen.intersects(Rect::from_points(&self.line(at)).expand(self.vehicle_width())) {
            return Vec::new();
        }
        let taken = self.paint_bodies(at, wagons.clone(), presence);
        self.paint_danger_signs(at, wagons);
        taken
    }

    /// Signs that would overlap are left out, so a group far off still shows one.
    fn paint_danger_signs<'w>(&self, at: &Stretch, wagons: impl Iterator<Item = &'w Wagon>) {
        let radius = (self.vehicle_width() * 0.45).max(4.0);
        let (mut from_m, mut last) = (0.0, None::<Pos2>);
        for wagon in wagons {
            let centre = if wagon.is_hazardous() { self.position_on(at, from_m + wagon.length_m / 2.0) } else { None };
            if let Some(centre) = centre.filter(|&centre| last.is_none_or(|last| last.distance(centre) > 1.6 * radius))
            {
                look::paint_danger_sign(
                    self.painter,
                    self.look.palette,
                    centre - egui::vec2(0.0, self.vehicle_width() / 2.0),
                    radius,
                );
                last = Some(centre);
            }
            from_m += wagon.length_m;
        }
    }

    fn paint_bodies<'w>(&self, at: &Stretch, wagons: impl Iterator<Item = &'w Wagon>, presence: Presence) -> Vec<Rect> {
        let line = self.line(at);
        let (width, outline) = (self.vehicle_width(), Rect::from_points(&line));
        if outline.size().length() < SHORTEST_DRAWN * (at.length_m() / USUAL_WAGON_M) as f32
            && presence == Presence::Solid
        {
            let first = wagons.take(1).map(|wagon| self.look.palette.wagon_colour(self.destinations, wagon));
            self.painter.extend(first.map(|colour| Shape::line(line.clone(), Stroke::new(width, colour))));
            return vec![outline.expand(width / 2.0)];
        }
        let mut from_m = 0.0;
        let paint = |wagon: &Wagon| {
            from_m += wagon.length_m;
            let span_m = [from_m - wagon.length_m, from_m];
            self.paint_vehicle(
                at,
                span_m,
                self.look.palette.wagon_colour(self.destinations, wagon),
                wagon.load_t > 0.0,
                presence,
            )
        };
        wagons.filter_map(paint).collect()
    }

    /// `body` runs from the last wagon to the locomotive, whose part of the screen comes last.
    pub(crate) fn paint_train(&self, body: &Stretch, consist: &Consist, presence: Presence) -> Vec<Rect> {
        let ((ahead, behind), [rear, middle, front]) = (consist.sides(), consist.parts_of(body));
        let mut taken = self.paint_wagons(&rear, behind.iter().rev(), presence);
        taken.extend(self.paint_wagons(&front, ahead.iter().rev(), presence));
        taken.extend(self.paint_locomotive(&middle, &consist.locomotive, self.look.palette.text, presence));
        taken
    }

    /// At the end of a stretch.
    pub(crate) fn paint_locomotive(
        &self,
        at: &Stretch,
        locomotive: &Locomotive,
        colour: Color32,
        presence: Presence,
    ) -> Option<Rect> {
        self.paint_vehicle(at, [at.length_m() - locomotive.length_m, at.length_m()], colour, true, presence)
    }

    /// A wedge against each end that has shoes, at the stretch's start and at its end.
    pub(crate) fn paint_shoes(&self, at: &Stretch, shoes: [u32; 2]) {
        let ends = [(0.0, 1.0), (at.length_m(), at.length_m() - 1.0)].into_iter().zip(shoes);
        for ((end_m, inner_m), _) in ends.filter(|end| end.1 > 0 && self.shows_nodes()) {
            let Some((end, inner)) = self.position_on(at, end_m).zip(self.position_on(at, inner_m)) else { continue };
            let outward = (end - inner).normalized() * self.vehicle_width() * 0.5;
            let corners = vec![end + outward.rot90(), end + outward * 1.2, end - outward.rot90()];
            self.painter.add(Shape::convex_polygon(corners, self.look.palette.red, Stroke::NONE));
        }
    }

    fn paint_vehicle(
        &self,
        at: &Stretch,
        span_m: [f64; 2],
        colour: Color32,
        filled: bool,
        presence: Presence,
    ) -> Option<Rect> {
        let (from, to) = (self.position_on(at, span_m[0])?, self.position_on(at, span_m[1])?);
        let (centre, half_width) = (from.lerp(to, 0.5), self.vehicle_width() / 2.0);
        if !self.camera.screen.intersects(Rect::from_two_pos(from, to).expand(half_width)) {
            return None;
        }
        let gap = if from.distance(to) > 4.0 { 0.9 } else { 0.0 };
        let half_length = (from.distance(to) / 2.0 - gap).max(0.6);
        let along = if from == to { egui::Vec2::X } else { (to - from).normalized() };
        let bevel = (half_length / 4.0).min(1.2);
        let quarter = [(half_length, half_width - bevel), (half_length - bevel, half_width)];
        let half = quarter.into_iter().chain(quarter.into_iter().rev().map(|(x, y)| (-x, y)));
        let outline = half.clone().chain(half.map(|(x, y)| (-x, -y)));
        let corners: Vec<Pos2> = outline.map(|(x, y)| centre + along * x - along.rot90() * y).collect();
        let palette = self.look.palette;
        let colour = if presence == Presence::Ghost { palette.canvas.lerp_to_gamma(colour, 0.4) } else { colour };
        let taken = Rect::from_points(&corners);
        self.painter.add(Shape::convex_polygon(
            corners,
            if filled { colour } else { palette.panel },
            Stroke::new(1.0, colour),
        ));
        Some(taken)
    }
}
