//! Proposes the track in a part of the scan, for the person to weed and accept.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use egui::{Key, PointerButton, Pos2, Response, Stroke, Ui};
use polureis_report::say;
use polureis_yard::Point;

use crate::canvas::Scene;
use crate::pane_context::PaneContext;
use crate::work::Task;

/// A proposed end this near to track that is there already joins it, in pixels of the scan.
const JOIN_PX: f64 = 5.0;
/// In screen points.
const LINE_REACH: f32 = 7.0;

/// Tells the search to give up once nobody waits for it.
#[derive(Default)]
struct Stop(Arc<AtomicBool>);

impl Drop for Stop {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

#[derive(Default)]
pub(super) struct Finder {
    corner: Option<Point>,
    search: Task<Vec<Vec<Point>>>,
    stop: Stop,
    /// Each line, and whether it is to be kept.
    proposal: Option<Vec<(Vec<Point>, bool)>>,
}

fn distance_to(line: &[Pos2], pointer: Pos2) -> f32 {
    let to_segment = |ends: &[Pos2]| {
        let share = (pointer - ends[0]).dot(ends[1] - ends[0]) / ends[0].distance_sq(ends[1]).max(1e-9);
        ends[0].lerp(ends[1], share.clamp(0.0, 1.0)).distance(pointer)
    };
    line.windows(2).map(to_segment).fold(f32::MAX, f32::min)
}

impl Finder {
    pub(super) fn is_busy(&self) -> bool {
        self.search.is_running()
    }

    /// Returns true once the proposal is in the layout.
    pub(super) fn find(&mut self, ui: &mut Ui, response: &Response, scene: &Scene, cx: &mut PaneContext) -> bool {
        if response.drag_started_by(PointerButton::Primary) {
            self.corner = ui.input(|input| input.pointer.press_origin()).map(|pressed| scene.camera.point_at(pressed));
        }
        if let Some((corner, pointer)) = self.corner.zip(response.interact_pointer_pos()) {
            let rect = scene.paint_box(corner, pointer);
            if !response.dragged() {
                self.corner = None;
                match &mut self.proposal {
                    Some(lines) => {
                        let inside =
                            |line: &[Point]| line.iter().all(|&point| rect.contains(scene.camera.screen_from(point)));
                        lines.iter_mut().filter(|line| inside(&line.0)).for_each(|line| line.1 = false);
                    }
                    None => self.start(ui, cx, Some([corner, scene.camera.point_at(pointer)])),
                }
            }
        }
        if let Some(found) = self.search.poll() {
            self.proposal = Some(found.unwrap_or_default().into_iter().map(|line| (line, true)).collect());
        }
        self.weed(response, scene);
        cx.look.floating_bar(ui, |ui| self.buttons(ui, cx))
    }

    fn start(&mut self, ui: &Ui, cx: &PaneContext, corners: Option<[Point; 2]>) {
        let Some(sheet) = cx.sheet() else { return };
        let region = corners.map_or([[0.0; 2], sheet.size_px.map(f64::from)], |[one, other]| {
            let turned = [one, other, Point { x: one.x, y: other.y }, Point { x: other.x, y: one.y }]
                .map(|corner| sheet.pixel_at(corner));
            [f64::min, f64::max]
                .map(|pick| [0, 1].map(|axis| turned.iter().map(|pixel| pixel[axis]).fold(turned[0][axis], pick)))
        });
        self.stop = Stop::default();
        let stop = self.stop.0.clone();
        self.search.start(ui.ctx(), move || {
            let lines = sheet.ink.propose(region, &stop).into_iter();
            lines.map(|line| line.into_iter().map(|pixel| sheet.point_at(pixel)).collect()).collect()
        });
    }

    /// Paints the proposal. A click on a line drops it, or takes it back.
    fn weed(&mut self, response: &Response, scene: &Scene) {
        let (Some(lines), palette) = (&mut self.proposal, scene.look.palette) else { return };
        let on_screen: Vec<Vec<Pos2>> =
            lines.iter().map(|line| line.0.iter().map(|&point| scene.camera.screen_from(point)).collect()).collect();
        let pointed = response.hover_pos().and_then(|pointer| {
            let distances = on_screen.iter().map(|line| distance_to(line, pointer)).enumerate();
            distances
                .filter(|found| found.1 <= LINE_REACH)
                .min_by(|one, other| one.1.total_cmp(&other.1))
                .map(|found| found.0)
        });
        for (index, ((_, is_kept), line)) in lines.iter_mut().zip(on_screen).enumerate() {
            *is_kept ^= pointed == Some(index) && response.clicked();
            let width = if pointed == Some(index) { 4.5 } else { 2.5 };
            if *is_kept {
                let ends = line.first().into_iter().chain(line.last());
                scene.painter.extend(ends.map(|&end| egui::Shape::circle_filled(end, 3.5, palette.accent)));
                scene.painter.line(line, Stroke::new(width, palette.accent));
            } else {
                scene.dashed(&line, Stroke::new(width - 1.0, palette.red));
            }
        }
    }

    fn buttons(&mut self, ui: &mut Ui, cx: &mut PaneContext) -> bool {
        let (look, words) = (cx.look, cx.look.words);
        let entered = !cx.was_typing && ui.input(|input| input.key_pressed(Key::Enter));
        let mut accepted = false;
        if self.search.is_running() {
            ui.spinner();
            ui.label(words.get("find-searching"));
        } else if let Some(lines) = &self.proposal {
            let kept: Vec<Vec<Point>> = lines.iter().filter(|line| line.1).map(|line| line.0.clone()).collect();
            let ends = || kept.iter().flat_map(|line| line.first().into_iter().chain(line.last()));
            let is_third =
                |(index, end): &(usize, &Point)| ends().take(*index).filter(|other| other == end).count() == 2;
            ui.label(say!(
                words,
                "find-found",
                lines = kept.len(),
                junctions = ends().enumerate().filter(is_third).count()
            ));
            if !kept.is_empty() && (ui.add(look.primary_button("find-accept")).clicked() || entered) {
                let reach = cx.sheet().map_or(0.0, |sheet| JOIN_PX * sheet.scan.units_per_pixel);
                accepted = cx.apply(|editor| editor.adopt(&kept, reach)).is_some();
            }
        } else {
            if ui.add(look.primary_button("find-whole-sheet")).clicked() || entered {
                self.start(ui, cx, None);
            }
            return false;
        }
        if ui.button(words.get("app-cancel")).clicked() {
            *self = Self::default();
        }
        accepted
    }
}
