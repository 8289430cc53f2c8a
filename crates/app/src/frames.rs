//! The panes that several workspaces lay out alike.

use egui::{Align, CentralPanel, Frame, Layout, Panel, Ui, UiBuilder, vec2};

use crate::canvas::Camera;
use crate::command::{Command, ViewCommand};
use crate::look::{self, Look};
use crate::pane_context::PaneContext;

pub(crate) fn pane_frame(cx: &PaneContext) -> Frame {
    Frame::new().fill(cx.look.palette.panel).inner_margin(look::PANE_MARGIN)
}

pub(crate) fn side_pane(ui: &Ui, cx: &PaneContext) -> Panel {
    let widest = (ui.available_width() / 2.0).max(290.0);
    Panel::right("side").frame(pane_frame(cx)).default_size(350.0).size_range(290.0..=widest)
}

pub(crate) fn bottom_pane(ui: &Ui, cx: &PaneContext, id: &str) -> Panel {
    let (frame, tallest) = (pane_frame(cx).inner_margin(vec2(14.0, 8.0)), (ui.available_height() * 0.55).max(90.0));
    Panel::bottom(id).frame(frame).resizable(true).default_size(310.0).size_range(90.0..=tallest)
}

pub(crate) fn layout_pane(
    ui: &mut Ui,
    cx: &mut PaneContext,
    camera: &mut Camera,
    view: impl FnOnce(&mut Ui, &mut PaneContext, &mut Camera),
) {
    CentralPanel::no_frame().frame(Frame::new().fill(cx.look.palette.canvas)).show(ui, |ui| {
        camera.stretches = cx.derived.document.layout.scan.as_ref().is_none_or(|scan| scan.hidden) || !cx.is_editing;
        camera.resize(ui.max_rect());
        let out_of_view = cx.attention.glance.take().filter(|&bounds| !camera.shows(bounds));
        cx.attention.reveal.take().or(out_of_view).into_iter().for_each(|bounds| camera.fit(bounds));
        view(ui, cx, camera);
    });
}

/// The buttons in the top right corner of the layout view.
pub(crate) fn view_buttons(ui: &mut Ui, look: Look, commands: &mut Vec<Command>) {
    use ViewCommand::{Fit, Flatter, Taller, ZoomIn, ZoomOut};
    let corner = UiBuilder::new().max_rect(ui.max_rect().shrink(6.0)).layout(Layout::right_to_left(Align::Min));
    ui.scope_builder(corner, |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        look.card(look.palette.canvas).inner_margin(0.0).show(ui, |ui| {
            for (sign, command) in [("▣", Fit), ("⇳", Taller), ("≍", Flatter), ("+", ZoomIn), ("−", ZoomOut)] {
                commands.extend(look.sign_button(ui, sign, command.key()).clicked().then_some(Command::View(command)));
            }
        });
    });
}
