//! The one table: its headings, its rows, and the cells that they hold.

use egui::{Align, Frame, Layout, Response, ScrollArea, Ui, vec2};

use crate::fields::{Shown, choice_box, text_box};
use crate::look::{self, Look};
use crate::widgets::text_width;

pub(crate) const ROW_HEIGHT: f32 = 24.0;

pub(crate) struct Table<'a> {
    look: Look,
    shares: &'a [f32],
    /// Of the headings. An empty one heads nothing.
    keys: &'a [&'a str],
    top_row: Option<usize>,
}

impl<'a> Table<'a> {
    pub(crate) fn new(look: Look, shares: &'a [f32], keys: &'a [&'a str]) -> Self {
        Self { look, shares, keys, top_row: None }
    }

    pub(crate) fn scrolled_to(self, top_row: Option<usize>) -> Self {
        Self { top_row, ..self }
    }

    pub(crate) fn headings(&self, ui: &mut Ui) {
        let heading = |ui: &mut Ui, column: usize| {
            if let Some(key) = self.keys.get(column).filter(|key| !key.is_empty()) {
                ui.add_space(4.0);
                ui.label(self.look.caption(key));
            }
        };
        ui.push_id("headings", |ui| row(ui, self.shares, heading));
    }

    /// Fills `ui`. `add_row` adds a [`row`] with the same shares, and is called only for those in view.
    pub(crate) fn show(self, ui: &mut Ui, rows: usize, mut add_row: impl FnMut(&mut Ui, usize)) {
        ui.spacing_mut().item_spacing.y = 0.0;
        self.headings(ui);
        let mut area = ScrollArea::vertical().id_salt(self.keys).auto_shrink(false);
        if let Some(top_row) = self.top_row {
            area = area.vertical_scroll_offset(top_row as f32 * ROW_HEIGHT);
        }
        area.show_rows(ui, ROW_HEIGHT, rows, |ui, in_view| {
            for index in in_view {
                add_row(ui, index);
            }
        });
    }
}

/// Widths in these shares of `unit`, but none too narrow for its heading.
pub(crate) fn fitting_widths(ui: &Ui, look: Look, keys: &[&str], shares: &[f32], unit: f32) -> Vec<f32> {
    const HEADING_PADDING: f32 = 15.0;
    let heading_width = |key: &str| text_width(ui, look.words.get(key), look::bold(look::SMALL)) + HEADING_PADDING;
    keys.iter().zip(shares).map(|(key, share)| heading_width(key).max(share * unit)).collect()
}

/// Marks the row that is added next.
pub(crate) fn highlight_next_row(ui: &Ui, look: Look) {
    let rect = egui::Rect::from_min_size(ui.cursor().min, vec2(ui.available_width(), ROW_HEIGHT));
    ui.painter().rect_filled(rect, 0.0, look.palette.tint(look.palette.accent));
}

/// A row of cells whose widths are these shares of the pane's.
pub(crate) fn row(ui: &mut Ui, shares: &[f32], mut cell: impl FnMut(&mut Ui, usize)) -> egui::Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), egui::Sense::click());
    let (unit, mut left) = ((rect.width() - 12.0) / shares.iter().sum::<f32>(), rect.left());
    for (column, share) in shares.iter().enumerate() {
        let across = (left + 2.0).round()..=(left + share * unit - 2.0).round();
        let place = egui::Rect::from_x_y_ranges(across, rect.y_range().shrink(1.0));
        let mut inner = ui.new_child(
            egui::UiBuilder::new().id_salt(column).max_rect(place).layout(Layout::left_to_right(Align::Center)),
        );
        inner.spacing_mut().interact_size.y = ROW_HEIGHT - 4.0;
        inner.spacing_mut().button_padding.y = 2.0;
        inner.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
        cell(&mut inner, column);
        left += share * unit;
    }
    ui.painter().hline(rect.x_range(), rect.bottom(), egui::Stroke::new(1.0, ui.visuals().widgets.inactive.bg_fill));
    response
}

/// Returns what the person typed, when they leave the cell.
pub(crate) fn text_cell(ui: &mut Ui, look: Look, name: &str, text: String, hint: String) -> Option<String> {
    Cell::Text(Shown { text, hint }).show(ui, look, name, false).1
}

/// Returns the word that the person picked. The present one is offered even if it is not among the choices.
pub(crate) fn choice_cell(
    ui: &mut Ui,
    look: Look,
    name: &str,
    word: String,
    mut choices: Vec<String>,
) -> Option<String> {
    choices.extend((!choices.contains(&word)).then(|| word.clone()));
    Cell::Choice(Some(word), choices).show(ui, look, name, false).1
}

pub(crate) enum Cell {
    Fixed(String),
    Text(Shown),
    /// The present word, and all of them.
    Choice(Option<String>, Vec<String>),
}

impl Cell {
    /// What several rows' cells of one column show together.
    pub(crate) fn common(look: Look, cells: impl IntoIterator<Item = Self>) -> Self {
        let agree = |one, other| match (one, other) {
            (Self::Text(one), Self::Text(other)) => Self::Text(Shown::common(look, [one, other])),
            (Self::Choice(one, mut all), Self::Choice(other, others)) => {
                all.retain(|word| others.contains(word));
                Self::Choice(one.filter(|one| Some(one) == other.as_ref()), all)
            }
            _ => Self::Fixed(String::new()),
        };
        cells.into_iter().reduce(agree).unwrap_or(Self::Fixed(String::new()))
    }

    /// What goes to the clipboard.
    pub(crate) fn into_text(self) -> String {
        match self {
            Self::Fixed(text) | Self::Choice(Some(text), _) => text,
            Self::Text(shown) => Some(shown.text).filter(|text| !text.is_empty()).unwrap_or(shown.hint),
            Self::Choice(None, _) => String::new(),
        }
    }

    /// Returns the text field, if it is one, and what the person put in.
    pub(crate) fn show(self, ui: &mut Ui, look: Look, name: &str, framed: bool) -> (Option<Response>, Option<String>) {
        match self {
            Self::Fixed(text) => {
                ui.add_space(4.0);
                ui.label(egui::RichText::new(text).color(look.palette.weak));
                (None, None)
            }
            Self::Text(shown) => {
                let (response, typed) = text_box(ui, name, shown, |field| {
                    let field = field.desired_width(f32::INFINITY);
                    if framed { field } else { field.frame(Frame::NONE.inner_margin(egui::vec2(4.0, 2.0))) }
                });
                (Some(response), typed)
            }
            Self::Choice(current, all) => {
                if !framed {
                    let plain = &mut ui.visuals_mut().widgets.inactive;
                    (plain.weak_bg_fill, plain.bg_stroke.color) =
                        (egui::Color32::TRANSPARENT, egui::Color32::TRANSPARENT);
                }
                (
                    None,
                    choice_box(
                        ui,
                        look,
                        name,
                        current,
                        &all.into_iter().map(|word| (word.clone(), word)).collect::<Vec<_>>(),
                    ),
                )
            }
        }
    }
}
