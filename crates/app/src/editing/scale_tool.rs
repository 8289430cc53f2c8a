//! Calibrates the drawing by two points and the distance between them.

use egui::{Key, Response, Stroke, TextEdit, Ui};
use polureis_editor::{Axes, EditError};
use polureis_yard::{Point, parse_number};

use super::snap::on_ink;
use crate::canvas::Scene;
use crate::pane_context::PaneContext;
use crate::widgets::named;

#[derive(Default)]
pub(super) struct Ruler {
    points: Vec<Point>,
    typed: String,
    /// Chosen when the second point is put, and then the person's to change.
    axes: Option<Axes>,
}

impl Ruler {
    pub(super) fn measure(&mut self, ui: &mut Ui, response: &Response, scene: &Scene, cx: &mut PaneContext) {
        let pointed = response.hover_pos().map(|pointer| scene.camera.point_at(pointer));
        let snaps = !ui.input(|input| input.modifiers.alt);
        let pointed = pointed.map(|point| on_ink(scene, cx, point).filter(|_| snaps).unwrap_or(point));
        if let Some(point) = pointed.filter(|_| response.clicked()) {
            if self.points.len() == 2 {
                *self = Self::default();
            }
            self.points.push(point);
        }
        let stroke = Stroke::new(1.5, cx.look.palette.accent);
        let line: Vec<_> =
            self.points.iter().copied().chain(pointed).take(2).map(|point| scene.camera.screen_from(point)).collect();
        scene.painter.extend(line.iter().map(|&end| egui::Shape::circle_stroke(end, 4.0, stroke)));
        scene.painter.line(line, stroke);
        if let [from, to] = self.points[..]
            && cx.look.floating_bar(ui, |ui| self.form(ui, cx, [from, to]))
        {
            *self = Self::default();
        }
    }

    /// Returns true when the two points have been used.
    fn form(&mut self, ui: &mut Ui, cx: &mut PaneContext, [from, to]: [Point; 2]) -> bool {
        let (look, words) = (cx.look, cx.look.words);
        let (run, rise) = (to.x - from.x, to.y - from.y);
        ui.label(words.get("scale-distance"));
        let field =
            named(ui.add(TextEdit::singleline(&mut self.typed).desired_width(70.0)), words.get("scale-distance-field"));
        let axes = self.axes.unwrap_or_else(|| {
            field.request_focus();
            match cx.history.document().layout.scale_m {
                Some(_) if rise.abs() > run.abs() => Axes::Vertical,
                Some([along, across]) if along != across => Axes::Horizontal,
                _ => Axes::Both,
            }
        });
        let choices =
            [(Axes::Both, "scale-both"), (Axes::Horizontal, "scale-horizontal"), (Axes::Vertical, "scale-vertical")];
        self.axes = look.segments(ui, axes, &choices).or(Some(axes));
        let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if ui.add(look.primary_button("scale-set")).clicked() || entered {
            let distance_m =
                parse_number(&self.typed).ok_or_else(|| EditError::NotANumber { text: self.typed.clone() });
            return cx.apply(|editor| editor.calibrate([from, to], distance_m?, axes)).is_some();
        }
        let level = ui.button(words.get("scale-level")).on_hover_text(words.get("scale-level-explained")).clicked();
        level && cx.apply(|editor| editor.turn_sheet(-(rise / run).atan().to_degrees())).is_some()
    }
}
