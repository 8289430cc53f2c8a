//! A field for a clock time. Times are minutes from the first day's midnight.

use std::ops::RangeInclusive;

use egui::{Align2, TextEdit, Ui, vec2};
use polureis_report::{clock_time, parse_clock_time};

use crate::editing::{Shown, typed_in};
use crate::look::Look;

const WIDTH: f32 = 78.0;

/// What the person has just left in a clock field.
pub(crate) enum Entered {
    Time(f64),
    Nothing,
    /// The field shows its old time again.
    Unreadable(String),
}

/// `name` must be unique in `ui`. A time typed with no day is the first such in `usual_min`; one past its end is refused.
pub(crate) fn clock_field(
    ui: &mut Ui,
    look: Look,
    name: &str,
    at_min: Option<f64>,
    usual_min: RangeInclusive<f64>,
) -> Option<Entered> {
    let shown = Shown { text: at_min.map(clock_time).unwrap_or_default(), hint: look.words.get("clock-hint") };
    let (response, typed) = typed_in(ui, name, shown, |text| {
        TextEdit::singleline(text).align(Align2::LEFT_CENTER).min_size(vec2(WIDTH, 0.0)).desired_width(WIDTH)
    });
    response.on_hover_text(look.words.get("clock-tip"));
    let typed = typed?;
    Some(match parse_clock_time(&typed, *usual_min.start()).filter(|at_min| at_min <= usual_min.end()) {
        Some(at_min) => Entered::Time(at_min),
        None if typed.trim().is_empty() => Entered::Nothing,
        None => Entered::Unreadable(typed),
    })
}
