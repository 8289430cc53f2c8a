//! The editor's view of the layout. It paints the drawing, and hands the pointer to the tool in use.

use egui::{CursorIcon, Key, PointerButton, Rect, Response, Sense, Stroke, Ui, Vec2, vec2};
use polureis_yard::Conditions;

use super::Editing;
use crate::canvas::{Camera, Labels, Places, Presence, Scene, Spot};
use crate::command::Tool;
use crate::look;
use crate::pane_context::PaneContext;

impl Editing {
    pub(crate) fn layout_view(&mut self, ui: &mut Ui, cx: &mut PaneContext, camera: &mut Camera) {
        let response = ui.interact(ui.max_rect(), ui.scope_id().with("drawing"), Sense::click_and_drag());
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Canvas, true, cx.look.words.get("app-layout")));
        // The tools that do not drag for themselves leave the left button free to pan.
        let pans = !matches!(self.tool, Tool::Select | Tool::Find) || ui.input(|input| input.key_down(Key::Space));
        let buttons = [PointerButton::Middle, PointerButton::Secondary, PointerButton::Primary];
        camera.follow_pointer(&response, &buttons[..2 + usize::from(pans)]);
        self.pointer = response.hover_pos().map(|pointer| camera.point_at(pointer));
        self.selection.keep_within(&cx.history.document().layout);

        let (derived, painter) = (cx.derived.clone(), ui.painter_at(ui.max_rect()));
        let scene = Scene {
            painter: &painter,
            camera,
            yard: derived.yard(),
            drawing: &derived.world.drawing,
            look: cx.look,
            destinations: &derived.destinations,
        };
        cx.paint_scan(&scene, 1.0);
        self.paint(&scene, cx);

        if self.tool == Tool::Select {
            self.context_menu(&response, &scene, cx);
        }
        if !cx.had_menu && !ui.input(|input| input.key_down(Key::Space) && self.drag.is_none()) {
            self.use_pointer(ui, &response, &scene, cx);
        }
    }

    fn use_pointer(&mut self, ui: &mut Ui, response: &Response, scene: &Scene, cx: &mut PaneContext) {
        if self.tool != Tool::Select && response.hovered() {
            ui.ctx().set_cursor_icon(CursorIcon::Crosshair);
        }
        let escaped = !cx.was_typing && ui.input(|input| input.key_pressed(Key::Escape));
        match self.tool {
            Tool::Select if escaped => self.selection = Default::default(),
            Tool::Draw | Tool::Follow if escaped && self.pen.is_down() => self.pen = Default::default(),
            _ if escaped => self.use_tool(Tool::Select),
            Tool::Select => self.select(response, scene, cx),
            Tool::Draw | Tool::Follow => self.pen.draw(response, scene, cx, self.tool == Tool::Follow),
            Tool::Split => split(response, scene, cx),
            Tool::Find => {
                if self.finder.find(ui, response, scene, cx) {
                    self.use_tool(Tool::Select);
                }
            }
            Tool::Scale => self.ruler.measure(ui, response, scene, cx),
        }
    }

    fn paint(&self, scene: &Scene, cx: &PaneContext) {
        let (derived, palette) = (cx.derived, cx.look.palette);
        let mut labels = Labels::new(scene);
        let scan = derived.document.layout.scan.as_ref().filter(|scan| !scan.hidden);
        labels.sheet = scan.zip(cx.underlay.picture.as_ref().map(|picture| &picture.sheet));
        let districts = paint_districts(scene);
        for fault in &derived.faults {
            scene.light_up(
                &Places::of_fault(derived, fault),
                if fault.is_error() { palette.red } else { palette.amber },
            );
        }
        scene.light_up(&Places::of_selection(scene.yard, &self.selection), palette.accent);
        scene.light_up(&cx.attention.shown.places, palette.accent);
        let mut normal = Conditions::default();
        normal.closed_edges.clone_from(&derived.conditions.closed_edges);
        scene.paint_track(&normal);
        for (group, at) in derived.document.situation.standing.iter().zip(&derived.conditions.standing) {
            labels.keep_clear(scene.paint_wagons(at, group.wagons.iter(), Presence::Ghost));
            let colour = scene.look.palette.weak;
            labels.keep_clear(
                group.locomotive.as_ref().and_then(|other| scene.paint_locomotive(at, other, colour, Presence::Ghost)),
            );
        }
        if let Some((body, train)) = derived.train.as_ref().zip(derived.document.plan.train.as_ref()) {
            labels.keep_clear(scene.paint_train(body, &train.consist, Presence::Ghost));
        }
        scene.paint_joints();
        scene.paint_nodes(&normal);
        scene.paint_markers(&mut labels);
        for handle in self
            .selection
            .markers
            .iter()
            .filter_map(|&index| scene.marker_handle(scene.yard.layout().markers.get(index)?))
        {
            scene.painter.circle_stroke(handle.center(), 11.0, Stroke::new(1.5, palette.accent));
        }
        let is_blank = scene.yard.edges().len() == 0 && scene.yard.layout().scan.is_none() && self.tool == Tool::Select;
        let hint = cx.look.words.get(if is_blank { "hint-blank" } else { self.tool.hint_key() });
        labels.keep_clear(scene.paint_margins(hint, palette.weak));
        paint_legend(scene, &districts, &mut labels);
        labels.keep_clear(self.handle_rects(scene));
        labels.put_switch_numbers();
        labels.put_track_names(&normal, |_| None);
        scene.name_markers(&mut labels);
    }
}

/// Tints each shunting district's tracks, and returns the districts in the order of their colours.
fn paint_districts<'a>(scene: &Scene<'a>) -> Vec<&'a str> {
    let mut districts: Vec<&str> = scene.yard.tracks().iter().filter_map(|track| track.district.as_deref()).collect();
    districts.sort_unstable();
    districts.dedup();
    for track in scene.yard.tracks() {
        if let Some(index) = districts.iter().position(|&district| Some(district) == track.district.as_deref()) {
            track.edges.iter().for_each(|&edge| {
                scene.glow(&scene.whole(edge), scene.look.palette.district(index).gamma_multiply(0.6))
            });
        }
    }
    districts
}

fn paint_legend(scene: &Scene, districts: &[&str], labels: &mut Labels) {
    let (palette, mut at) = (scene.look.palette, scene.camera.screen.left_bottom() + vec2(20.0, -14.0));
    for (index, district) in districts.iter().enumerate().take(6) {
        let swatch = Rect::from_center_size(at, Vec2::splat(10.0));
        scene.painter.rect_filled(swatch, 2.0, palette.district(index).gamma_multiply(0.5));
        let text = scene.painter.text(
            at + vec2(10.0, 0.0),
            egui::Align2::LEFT_CENTER,
            district,
            look::regular(look::SMALL),
            palette.weak,
        );
        labels.keep_clear([swatch.union(text)]);
        at.x = text.right() + 20.0;
    }
}

fn split(response: &Response, scene: &Scene, cx: &mut PaneContext) {
    let spot =
        response.hover_pos().and_then(|pointer| scene.drawing.pick(scene.yard, scene.camera, pointer, |_| false));
    if let Some(Spot::Edge(edge, at_m)) = spot {
        let at = scene.camera.screen_from(scene.drawing.point(edge, at_m));
        scene.painter.circle_stroke(at, 5.0, Stroke::new(1.5, cx.look.palette.accent));
        if response.clicked() {
            cx.apply(|editor| editor.split(&scene.yard.edge(edge).id, at_m));
        }
    }
}
