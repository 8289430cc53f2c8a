//! Draws track click by click, straight or along the scan's ink.

use egui::{Key, Response, Stroke};
use polureis_editor::Anchor;
use polureis_yard::Point;

use super::snap::Snap;
use crate::canvas::Scene;
use crate::pane_context::PaneContext;
use crate::work::Task;

/// A click this near to the last one, in screen points, ends the line.
const FINISH_REACH: f32 = 6.0;

/// The bends of the ink between two points; none if no line joins them.
type Followed = ([Point; 2], Option<Vec<Point>>);

#[derive(Default)]
pub(super) struct Pen {
    /// Where the next piece begins.
    from: Option<Snap>,
    following: Task<Followed>,
    followed: Option<Followed>,
    /// A click that waits for the ink to be followed to it.
    clicked: Option<Snap>,
}

impl Pen {
    pub(super) fn is_down(&self) -> bool {
        self.from.is_some()
    }

    pub(super) fn is_busy(&self) -> bool {
        self.following.is_running() || self.clicked.is_some()
    }

    pub(super) fn draw(&mut self, response: &Response, scene: &Scene, cx: &mut PaneContext, along_ink: bool) {
        let is_there = |snap: &Snap| match &snap.anchor {
            Anchor::Node(id) => {
                cx.history.document().layout.nodes.iter().any(|node| node.id == *id && node.at == snap.point)
            }
            _ => true,
        };
        // An undo may have taken away the end that the pen was on.
        let is_ended = response.secondary_clicked() || response.ctx.input(|input| input.key_pressed(Key::Enter));
        if is_ended || !self.from.as_ref().is_none_or(is_there) {
            *self = Self::default();
        }
        let angle_from = self.from.as_ref().map(|from| from.point);
        let pointed = response
            .hover_pos()
            .filter(|_| !response.dragged())
            .map(|pointer| Snap::at(scene, cx, pointer, angle_from, |_| true));
        pointed.iter().for_each(|snap| snap.paint(scene));
        let Some(from) = self.from.clone() else {
            self.from = pointed.filter(|_| response.clicked());
            return;
        };
        from.paint(scene);
        if response.clicked() && self.clicked.is_none() {
            self.clicked.clone_from(&pointed);
        }
        let Some(to) = self.clicked.clone().or(pointed) else { return };
        if scene.camera.screen_from(from.point).distance(scene.camera.screen_from(to.point)) < FINISH_REACH {
            if self.clicked.is_some() {
                *self = Self::default();
            }
            return;
        }
        let ends = [from.point, to.point];
        let bends = if along_ink { self.follow(scene, cx, ends) } else { Some(Some(Vec::new())) };
        let through = bends.clone().flatten().unwrap_or_default();
        let line: Vec<_> = [&ends[..1], &through, &ends[1..]]
            .concat()
            .into_iter()
            .map(|point| scene.camera.screen_from(point))
            .collect();
        match bends {
            Some(Some(_)) => drop(scene.painter.line(line, Stroke::new(2.0, cx.look.palette.accent))),
            _ => scene.dashed(&line, Stroke::new(1.0, cx.look.palette.weak)),
        }
        if let Some(bends) = bends.filter(|_| self.clicked.is_some()) {
            self.clicked = None;
            if bends.is_none() {
                cx.notices.error(|words| words.get("edit-no-ink-between"));
            } else if let Some(end) = cx.apply(|editor| editor.draw(&from.anchor, &through, &to.anchor)) {
                self.from = end.map(|id| Snap { anchor: Anchor::Node(id), point: to.point });
            }
        }
    }

    /// `None` until the search for these two points has ended.
    fn follow(&mut self, scene: &Scene, cx: &PaneContext, ends: [Point; 2]) -> Option<Option<Vec<Point>>> {
        let is_known = |followed: &Option<Followed>| followed.as_ref().is_some_and(|followed| followed.0 == ends);
        if !self.following.is_running() && !is_known(&self.followed) {
            let Some(sheet) = cx.sheet() else { return Some(None) };
            self.following.start(scene.painter.ctx(), move || {
                let line = sheet.ink.follow(sheet.pixel_at(ends[0]), sheet.pixel_at(ends[1]));
                let bends = |line: Vec<[f64; 2]>| {
                    line.iter().skip(1).take(line.len().saturating_sub(2)).map(|&pixel| sheet.point_at(pixel)).collect()
                };
                (ends, line.map(bends))
            });
        }
        if let Some(outcome) = self.following.poll() {
            self.followed = Some(outcome.unwrap_or((ends, None)));
            scene.painter.ctx().request_repaint();
        }
        self.followed.clone().filter(|_| is_known(&self.followed)).map(|followed| followed.1)
    }
}
