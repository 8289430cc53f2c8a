//! Selects by click and by box, and moves things by dragging.

use std::sync::Arc;

use egui::{PointerButton, Pos2, Rect, Response, Stroke, Vec2};
use polureis_editor::{Anchor, Selection};
use polureis_files::Document;
use polureis_yard::{EdgeId, Point};

use super::Editing;
use super::snap::Snap;
use crate::canvas::{Places, Scene, Spot};
use crate::pane_context::PaneContext;
use crate::work::World;

const HANDLE: f32 = 7.0;

enum Grip {
    /// The corner of a box that selects.
    Corner(Point),
    /// The selection, taken at this point.
    Selection(Point),
    Node(String),
    /// An edge's bends, of which this one is moved.
    Bend(String, Vec<Point>, usize),
    Marker(usize),
}

pub(super) struct Drag {
    grip: Grip,
    /// As they were when the drag began.
    document: Arc<Document>,
    world: Arc<World>,
}

/// What a click there would select.
pub(super) fn object_at(scene: &Scene, pointer: Pos2) -> Option<(Selection, Option<Spot>)> {
    let yard = scene.yard;
    let marker = yard
        .layout()
        .markers
        .iter()
        .position(|marker| scene.marker_handle(marker).is_some_and(|rect| rect.contains(pointer)));
    marker.map(|index| (Selection::of_marker(index), None)).or_else(|| {
        let spot = scene.drawing.pick(yard, scene.camera, pointer, |_| scene.shows_nodes())?;
        let object = match spot {
            Spot::Node(node) => Selection::of_nodes([yard.node(node).id.clone()]),
            Spot::Edge(edge, _) => Selection::of_edges([yard.edge(edge).id.clone()]),
        };
        Some((object, Some(spot)))
    })
}

fn objects_in(scene: &Scene, rect: Rect) -> Selection {
    let (yard, is_inside) = (scene.yard, |point: Point| rect.contains(scene.camera.screen_from(point)));
    let mut found =
        Selection::of_nodes(yard.layout().nodes.iter().filter(|node| is_inside(node.at)).map(|node| node.id.clone()));
    found
        .edges
        .extend(yard.edges().filter(|&edge| yard.line(edge).all(is_inside)).map(|edge| yard.edge(edge).id.clone()));
    let markers = yard.layout().markers.iter().enumerate();
    found.markers.extend(
        markers
            .filter(|(_, marker)| scene.marker_handle(marker).is_some_and(|at| rect.contains_rect(at)))
            .map(|found| found.0),
    );
    found
}

/// A square for each bend of an edge, and a ring in the middle of each straight that makes a new one.
fn handles(scene: &Scene, edge: EdgeId) -> Vec<(Pos2, bool, Grip)> {
    let (line, edge): (Vec<Point>, _) = (scene.yard.line(edge).collect(), scene.yard.edge(edge));
    let on_screen = |point: Point| scene.camera.screen_from(point);
    let bends = edge
        .points
        .iter()
        .enumerate()
        .map(|(index, &at)| (on_screen(at), true, Grip::Bend(edge.id.clone(), edge.points.clone(), index)));
    let long =
        line.windows(2).enumerate().filter(|(_, ends)| on_screen(ends[0]).distance(on_screen(ends[1])) > 6.0 * HANDLE);
    let middles = long.map(|(index, ends)| {
        let mut points = edge.points.clone();
        points.insert(index, ends[0].towards(ends[1], 0.5));
        (on_screen(points[index]), false, Grip::Bend(edge.id.clone(), points, index))
    });
    bends.chain(middles).collect()
}

impl Editing {
    fn lone_edge(&self, scene: &Scene) -> Option<EdgeId> {
        let is_lone = self.selection.edges.len() == 1 && self.selection.nodes.is_empty();
        scene.yard.find_edge(self.selection.edges.first().filter(|_| is_lone)?)
    }

    pub(super) fn handle_rects(&self, scene: &Scene) -> Vec<Rect> {
        let handles = self.lone_edge(scene).map(|edge| handles(scene, edge)).unwrap_or_default();
        handles.iter().map(|handle| Rect::from_center_size(handle.0, Vec2::splat(HANDLE))).collect()
    }

    pub(super) fn select(&mut self, response: &Response, scene: &Scene, cx: &mut PaneContext) {
        let (palette, adds) =
            (cx.look.palette, response.ctx.input(|input| input.modifiers.shift || input.modifiers.command));
        let mut handles = self.lone_edge(scene).map(|edge| handles(scene, edge)).unwrap_or_default();
        for (at, is_bend, _) in &handles {
            let (rect, radius) =
                (Rect::from_center_size(*at, Vec2::splat(HANDLE)), if *is_bend { 0.0 } else { HANDLE });
            scene.painter.rect(rect, radius, palette.panel, Stroke::new(1.2, palette.accent), egui::StrokeKind::Middle);
        }
        let mut handle_at = |pointer: Pos2| {
            Some(handles.swap_remove(handles.iter().position(|handle| handle.0.distance(pointer) <= HANDLE)?))
        };
        if response.drag_started_by(PointerButton::Primary)
            && let Some(pressed) = response.ctx.input(|input| input.pointer.press_origin())
        {
            let grip = handle_at(pressed).map_or_else(|| self.grip_at(scene, pressed), |handle| handle.2);
            self.drag = Some(Drag { grip, document: cx.history.document().clone(), world: cx.derived.world.clone() });
        }
        if let Some(drag) = self.drag.take() {
            if let Some(pointer) = response.interact_pointer_pos() {
                self.carry(&drag, (pointer, response), scene, cx, adds);
            }
            self.drag = response.dragged().then_some(drag);
            return;
        }
        let Some(pointer) = response.hover_pos() else { return };
        let (object, _) = object_at(scene, pointer).unwrap_or_default();
        scene.light_up(&Places::of_selection(scene.yard, &object), palette.weak);
        if response.double_clicked() && !adds && self.selection == object {
            self.wants_name = !object.is_empty();
        } else if response.clicked() && adds {
            self.selection.toggle(object);
        } else if response.clicked() {
            self.selection = object;
        }
    }

    fn grip_at(&mut self, scene: &Scene, pressed: Pos2) -> Grip {
        let point = scene.camera.point_at(pressed);
        let Some((object, spot)) = object_at(scene, pressed) else { return Grip::Corner(point) };
        if !self.selection.contains(&object) {
            self.selection = object.clone();
        }
        match (spot, object.markers.first()) {
            (_, Some(&index)) => Grip::Marker(index),
            (Some(Spot::Node(node)), _) if self.selection == object => Grip::Node(scene.yard.node(node).id.clone()),
            _ => Grip::Selection(point),
        }
    }

    fn carry(
        &mut self,
        drag: &Drag,
        (pointer, response): (Pos2, &Response),
        scene: &Scene,
        cx: &mut PaneContext,
        adds: bool,
    ) {
        let before = Scene { yard: drag.world.yard(), drawing: &drag.world.drawing, ..*scene };
        let (yard, gesture, dropped) = (before.yard, Some(response.id), !response.dragged());
        let offset = |from: Point, to: Point| Point { x: to.x - from.x, y: to.y - from.y };
        match &drag.grip {
            Grip::Corner(corner) => {
                let rect = scene.paint_box(*corner, pointer);
                if dropped {
                    self.selection = if adds { std::mem::take(&mut self.selection) } else { Selection::default() };
                    self.selection.add(objects_in(scene, rect));
                }
            }
            Grip::Selection(taken) => {
                let by = offset(*taken, scene.camera.point_at(pointer));
                cx.apply_to(&drag.document, gesture, |editor| editor.shift(&self.selection, by));
            }
            Grip::Node(id) => {
                let Some(node) = yard.find_node(id) else { return };
                let is_free_end = yard.node(node).b.is_empty();
                let neighbour = yard
                    .node(node)
                    .a
                    .first()
                    .and_then(|edge| yard.first_step(yard.leaving(node, edge)?))
                    .map(|step| step.1);
                let snap =
                    Snap::at(&before, cx, pointer, neighbour, |edge| is_free_end && !yard.ends(edge).contains(&node));
                snap.paint(scene);
                cx.apply_to(&drag.document, gesture, |editor| {
                    editor.shift(&self.selection, offset(yard.node(node).at, snap.point))?;
                    if dropped && !matches!(snap.anchor, Anchor::Free(_)) {
                        editor.connect(id, &snap.anchor)
                    } else {
                        Ok(())
                    }
                });
            }
            Grip::Bend(edge, points, index) => {
                let start = yard.find_edge(edge).map(|edge| yard.node(yard.ends(edge)[0]).at);
                let mut points = points.clone();
                points[*index] =
                    Snap::at(&before, cx, pointer, index.checked_sub(1).map(|last| points[last]).or(start), |_| false)
                        .point;
                cx.apply_to(&drag.document, gesture, |editor| editor.set_bends(edge, points));
            }
            Grip::Marker(index) => {
                if let Some(Spot::Edge(edge, at_m)) = before.drawing.pick(yard, scene.camera, pointer, |_| false) {
                    cx.apply_to(&drag.document, gesture, |editor| {
                        let moved = editor.layout_mut().markers.get_mut(*index).into_iter();
                        moved.for_each(|marker| {
                            (marker.edge, marker.at_m) = (yard.edge(edge).id.clone(), (at_m * 10.0).floor() / 10.0)
                        });
                        Ok(())
                    });
                }
            }
        }
    }
}
