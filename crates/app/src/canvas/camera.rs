use egui::{Event, MouseWheelUnit, PointerButton, Pos2, Rect, Response, Vec2, pos2, vec2};
use polureis_yard::Point;

use super::Bounds;
use crate::command::ViewCommand;

/// Screen points to a unit of the drawing.
const SCALES: (f64, f64) = (1e-6, 200.0);
const ZOOM_STEP: f32 = 1.25;
const FIT_MARGIN: Vec2 = vec2(44.0, 46.0);
/// Fitting stretches a long, thin yard upwards by no more than this.
const MOST_FIT_STRETCH: f64 = 4.0;
/// Going to one switch does not zoom in further than this.
const MOST_FIT_SCALE: f64 = 3.0;

/// What part of the drawing the view shows. Each axis has its own scale.
#[derive(Clone, Debug)]
pub(crate) struct Camera {
    centre: Point,
    scale: [f64; 2],
    pub screen: Rect,
    /// Fitting may spread the tracks apart. It should not where that would distort a scan being traced.
    pub stretches: bool,
    /// What is kept in view as the window changes, until the person pans or zooms.
    fitted: Option<Bounds>,
}

impl Default for Camera {
    fn default() -> Self {
        Self { centre: Point::default(), scale: [1.0; 2], screen: Rect::ZERO, stretches: true, fitted: None }
    }
}

impl Camera {
    pub(crate) fn screen_from(&self, point: Point) -> Pos2 {
        let offset = [(point.x - self.centre.x) * self.scale[0], (self.centre.y - point.y) * self.scale[1]];
        pos2(self.screen.center().x + offset[0] as f32, self.screen.center().y + offset[1] as f32)
    }

    pub(crate) fn point_at(&self, position: Pos2) -> Point {
        let offset = position - self.screen.center();
        Point {
            x: self.centre.x + f64::from(offset.x) / self.scale[0],
            y: self.centre.y - f64::from(offset.y) / self.scale[1],
        }
    }

    pub(crate) fn bounds_of(&self, rect: Rect) -> Bounds {
        Bounds::of([self.point_at(rect.min), self.point_at(rect.max)])
    }

    pub(crate) fn scale(&self) -> [f64; 2] {
        self.scale
    }

    pub(crate) fn fit(&mut self, bounds: Bounds) {
        let Some((centre, size)) = bounds.centre_and_size() else { return };
        let room = (self.screen.size() - 2.0 * FIT_MARGIN).max(Vec2::splat(40.0));
        let [along, across] = [f64::from(room.x) / size[0].max(1e-3), f64::from(room.y) / size[1].max(1e-3)];
        let along = along.min(across).clamp(SCALES.0, MOST_FIT_SCALE);
        let across =
            across.min(along * if self.stretches { MOST_FIT_STRETCH } else { 1.0 }).min(MOST_FIT_SCALE).max(along);
        (self.centre, self.scale, self.fitted) = (centre, [along, across], Some(bounds));
    }

    /// Unless something is kept in view, the drawing stays where it is on the screen.
    pub(crate) fn resize(&mut self, screen: Rect) {
        if self.screen == Rect::ZERO {
            self.screen = screen;
        } else if screen != self.screen {
            (self.centre, self.screen) = (self.point_at(screen.center()), screen);
            self.fitted.into_iter().for_each(|bounds| self.fit(bounds));
        }
    }

    pub(crate) fn shows(&self, bounds: Bounds) -> bool {
        bounds.corners().all(|corner| self.screen.contains(self.screen_from(corner)))
    }

    fn zoom(&mut self, factors: Vec2, about: Pos2) {
        let fixed = self.point_at(about);
        let scale = [self.scale[0] * f64::from(factors.x), self.scale[1] * f64::from(factors.y)];
        if scale.iter().all(|scale| (SCALES.0..=SCALES.1).contains(scale)) {
            self.scale = scale;
            self.pan(about - self.screen_from(fixed));
        }
    }

    fn pan(&mut self, by: Vec2) {
        self.centre = self.point_at(self.screen.center() - by);
        self.fitted = None;
    }

    /// `whole` is the yard, and `plan` what the plan covers.
    pub(crate) fn obey(&mut self, command: ViewCommand, whole: Bounds, plan: Bounds) {
        let factors = match command {
            ViewCommand::Fit => return self.fit(whole),
            ViewCommand::FitPlan => return self.fit(plan),
            ViewCommand::ZoomIn => Vec2::splat(ZOOM_STEP * ZOOM_STEP),
            ViewCommand::ZoomOut => Vec2::splat((ZOOM_STEP * ZOOM_STEP).recip()),
            ViewCommand::Taller => vec2(1.0, ZOOM_STEP),
            ViewCommand::Flatter => vec2(1.0, ZOOM_STEP.recip()),
            ViewCommand::TrueScale => vec2(1.0, (self.scale[0] / self.scale[1]) as f32),
        };
        self.zoom(factors, self.screen.center());
    }

    /// The wheel zooms: with Shift only along the yard, with Ctrl only across it. A drag with any of `buttons` pans.
    pub(crate) fn follow_pointer(&mut self, response: &Response, buttons: &[PointerButton]) {
        if buttons.iter().any(|&button| response.dragged_by(button)) {
            self.pan(response.drag_delta());
        }
        let Some(pointer) = response.hover_pos() else { return };
        for event in response.ctx.input(|input| input.events.clone()) {
            match event {
                Event::MouseWheel { unit, delta, modifiers, .. } => {
                    let notches = (delta.x + delta.y) / if unit == MouseWheelUnit::Point { 50.0 } else { 1.0 };
                    let factor = ZOOM_STEP.powf(notches.clamp(-4.0, 4.0));
                    let unless = |held: bool| if held { 1.0 } else { factor };
                    self.zoom(vec2(unless(modifiers.command), unless(modifiers.shift)), pointer);
                }
                Event::Zoom(factor) => self.zoom(Vec2::splat(factor), pointer),
                _ => {}
            }
        }
    }
}
