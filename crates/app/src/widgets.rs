//! Small pieces that several panes use.

use std::ops::RangeInclusive;

use egui::{Align2, Button, Color32, DragValue, Frame, Painter, Pos2, Response, RichText, Stroke, Ui, vec2};
use polureis_yard::parse_number;

use crate::look::{self, Look};

impl Look {
    pub(crate) fn small(self, text: impl Into<String>) -> RichText {
        RichText::new(text).size(look::SMALL).color(self.palette.weak)
    }

    pub(crate) fn caption(self, key: &str) -> RichText {
        RichText::new(self.words.get(key)).font(look::bold(look::SMALL + 0.5)).color(self.palette.weak)
    }

    pub(crate) fn card(self, fill: Color32) -> Frame {
        Frame::new().fill(fill).corner_radius(look::RADIUS).inner_margin(vec2(10.0, 7.0))
    }

    /// A full-width card of text in a colour that says what kind of news it is.
    pub(crate) fn message(self, ui: &mut Ui, colour: Color32, text: impl Into<String>) -> Response {
        let card = self.card(self.palette.tint(colour)).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.label(RichText::new(text).size(look::SMALL + 0.5));
        });
        card.response
    }

    pub(crate) fn primary_button(self, key: &str) -> Button<'static> {
        let text = RichText::new(self.words.get(key)).font(look::bold(look::BODY)).color(self.palette.on_accent);
        Button::new(text).fill(self.palette.accent).stroke(Stroke::NONE)
    }

    /// A button that shows one sign, and is named by its tooltip.
    pub(crate) fn sign_button(self, ui: &mut Ui, sign: &str, key: &str) -> Response {
        let button = Button::new(RichText::new(sign).color(self.palette.weak)).frame_when_inactive(false);
        let (response, name) = (ui.add(button), self.words.get(key));
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, response.enabled(), &name));
        response.on_hover_text(name)
    }

    /// A row of choices of which one is on. Returns the one that was clicked, if it is another.
    pub(crate) fn segments<T: Copy + PartialEq>(self, ui: &mut Ui, current: T, choices: &[(T, &str)]) -> Option<T> {
        let row = Frame::new().fill(self.palette.card).corner_radius(look::RADIUS).inner_margin(2.0).show(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let mut choices = choices.to_vec();
            if ui.layout().prefer_right_to_left() {
                choices.reverse();
            }
            let buttons = ui.horizontal(|ui| {
                let clicked = choices.into_iter().filter(|&(choice, key)| {
                    let (on, text) = (choice == current, RichText::new(self.words.get(key)));
                    let button = if on {
                        Button::new(text.color(self.palette.on_accent)).fill(self.palette.accent)
                    } else {
                        Button::new(text.color(self.palette.weak)).frame_when_inactive(false)
                    };
                    ui.add(button).clicked() && !on
                });
                clicked.fold(None, |_, (choice, _)| Some(choice))
            });
            buttons.inner
        });
        row.inner
    }

    /// A number that can be dragged or typed, with a decimal comma or point.
    pub(crate) fn number_field<'a>(
        self,
        value: &'a mut f64,
        range: RangeInclusive<f64>,
        decimals: usize,
    ) -> DragValue<'a> {
        DragValue::new(value)
            .range(range)
            .clamp_existing_to_range(false)
            .max_decimals(decimals)
            .update_while_editing(false)
            .custom_formatter(move |value, _| self.words.short_number(value, decimals))
            .custom_parser(parse_number)
    }

    /// A bar of controls that floats at the foot of the layout view.
    pub(crate) fn floating_bar<T>(self, ui: &Ui, add: impl FnOnce(&mut Ui) -> T) -> T {
        let area = egui::Area::new(ui.scope_id().with("bar")).pivot(Align2::CENTER_BOTTOM).fade_in(false);
        let area = area.fixed_pos(ui.max_rect().center_bottom() - vec2(0.0, 14.0));
        area.show(ui.ctx(), |ui| Frame::popup(ui.style()).show(ui, |ui| ui.horizontal(add).inner).inner).inner
    }

    /// A plot that is only looked at.
    pub(crate) fn still_plot(self, plot: egui_plot::Plot<'_>) -> egui_plot::Plot<'_> {
        let number = move |mark: egui_plot::GridMark, _: &RangeInclusive<f64>| self.words.short_number(mark.value, 2);
        plot.min_size(vec2(20.0, 20.0))
            .allow_zoom(false)
            .allow_drag(false)
            .allow_scroll(false)
            .allow_boxed_zoom(false)
            .allow_axis_zoom_drag(false)
            .show_x(false)
            .show_y(false)
            .show_background(false)
            .grid_color(self.palette.rule)
            .x_grid_spacer(|input| round_marks(&input, 6.0))
            .y_grid_spacer(|input| round_marks(&input, 5.0))
            .x_axis_formatter(number)
            .y_axis_formatter(number)
    }

    /// One line of text at the left of a rectangle, cut short with an ellipsis if it is too long.
    pub(crate) fn paint_line(self, ui: &Ui, rect: egui::Rect, text: String, font: egui::FontId, colour: Color32) {
        let mut job = egui::text::LayoutJob::simple_singleline(text, font, colour);
        job.wrap = egui::text::TextWrapping::truncate_at_width(rect.width());
        let galley = ui.painter().layout_job(job);
        ui.painter().galley(rect.left_center() - vec2(0.0, galley.size().y / 2.0), galley, colour);
    }

    /// A half-trip's number in a disc of its colour.
    pub(crate) fn paint_badge(self, painter: &Painter, centre: Pos2, half_trip: usize) {
        painter.circle_filled(centre, BADGE_RADIUS, self.palette.half_trip(half_trip));
        let font = look::bold(if half_trip < 9 { look::BODY } else { look::SMALL - 1.0 });
        painter.text(centre, Align2::CENTER_CENTER, half_trip + 1, font, self.palette.on_accent);
    }
}

/// Round marks for an axis, no more than so many.
pub(crate) fn round_marks(input: &egui_plot::GridInput, most: f64) -> Vec<egui_plot::GridMark> {
    let (low, high) = input.bounds;
    let power = 10_f64.powf(((high - low) / most).log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|times| times * power);
    let step = steps.into_iter().find(|step| (high - low) / step <= most).unwrap_or(10.0 * power);
    // The plot fades marks that it thinks are too close, so each claims a wide step.
    let mark = |index: i64| egui_plot::GridMark { value: index as f64 * step, step_size: (high - low) * 10.0 };
    ((low / step).ceil() as i64..=(high / step).floor() as i64).take(100).map(mark).collect()
}

pub(crate) const BADGE_RADIUS: f32 = 10.5;

/// Gives a widget the name by which screen readers and tests find it.
pub(crate) fn named(response: Response, name: impl Into<String>) -> Response {
    let name = name.into();
    response.ctx.accesskit_node_builder(response.id, |node| node.set_label(name));
    response
}

/// Scrolls its contents sideways in a pane that is narrower than they need.
pub(crate) fn at_least_wide(ui: &mut Ui, least_width: f32, contents: impl FnOnce(&mut Ui)) {
    let width = ui.available_width().max(least_width);
    // A bar that shows only under the pointer would not tell that there are more columns.
    let usual = std::mem::replace(&mut ui.spacing_mut().scroll, egui::style::ScrollStyle::solid());
    egui::ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().scroll = usual;
        ui.set_width(width);
        contents(ui);
    });
    ui.spacing_mut().scroll = usual;
}

pub(crate) fn text_width(ui: &Ui, text: String, font: egui::FontId) -> f32 {
    ui.painter().layout_no_wrap(text, font, Color32::PLACEHOLDER).size().x
}

/// How far a widget has been dragged. The pointer has forgotten where it was pressed by the time it lets go.
pub(crate) fn drag_of(response: &Response) -> Option<egui::Vec2> {
    let (context, id) = (&response.ctx, response.id);
    if response.drag_stopped() {
        return context.data_mut(|data| data.remove_temp(id));
    }
    let (now, origin) = context
        .input(|input| input.pointer.interact_pos().zip(input.pointer.press_origin()))
        .filter(|_| response.dragged())?;
    context.data_mut(|data| data.insert_temp(id, now - origin));
    Some(now - origin)
}
