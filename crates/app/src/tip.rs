use egui::{Pos2, RichText, Ui};

use crate::look;
use crate::pane_context::PaneContext;

/// What is said beside the pointer.
pub(crate) struct Tip {
    headline: String,
    detail: String,
    is_refusal: bool,
}

impl Tip {
    pub(crate) fn new(headline: String, detail: String) -> Self {
        Self { headline, detail, is_refusal: false }
    }

    pub(crate) fn refusal(headline: String, detail: String) -> Self {
        Self { headline, detail, is_refusal: true }
    }

    pub(crate) fn show(self, ui: &Ui, cx: &PaneContext, pointer: Pos2) {
        let palette = cx.look.palette;
        let (fill, ink) = (if self.is_refusal { palette.red } else { palette.text }, palette.panel);
        let (view, id) = (ui.max_rect(), ui.scope_id().with("tip"));
        let align = |past_middle: bool| if past_middle { (egui::Align::Max, -14.0) } else { (egui::Align::Min, 16.0) };
        let ((across, dx), (down, dy)) =
            (align(pointer.x > view.right() - 350.0), align(pointer.y > view.bottom() - 100.0));
        let area = egui::Area::new(id).order(egui::Order::Tooltip).interactable(false).fade_in(false);
        area.pivot(egui::Align2([across, down])).fixed_pos(pointer + egui::vec2(dx, dy)).show(ui.ctx(), |ui| {
            cx.look.card(fill).show(ui, |ui| {
                ui.set_max_width(320.0);
                ui.spacing_mut().item_spacing.y = 2.0;
                ui.label(RichText::new(self.headline).font(look::bold(look::BODY)).color(ink));
                if !self.detail.is_empty() {
                    ui.label(RichText::new(self.detail).size(look::SMALL).color(ink));
                }
            });
        });
    }
}
