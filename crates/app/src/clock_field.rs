//! The fields for clock times and dates.

use std::ops::RangeInclusive;

use egui::{Align2, TextEdit, Ui, vec2};
use polureis_dispatch::forecast::Day;
use polureis_report::{clock_time, say};
use polureis_yard::{Moment, TypedTime};

use crate::fields::{Shown, typed_in};
use crate::look::Look;
use crate::pane_context::PaneContext;
use crate::widgets::named;

const WIDTH: f32 = 78.0;

/// What the person has just left in a clock field.
pub(crate) enum Entered {
    Time(f64),
    Nothing,
    /// The field shows its old time again.
    Unreadable(String),
}

/// For minutes from the first day's midnight. `name` must be unique in `ui`. A time typed with no day is the first such in `usual_min`; one past its end is refused.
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
    let read = TypedTime::read(&typed).and_then(|time| time.minutes_from(*usual_min.start()));
    Some(match read.filter(|&at_min| at_min >= usual_min.start().min(0.0)).filter(|at_min| at_min <= usual_min.end()) {
        Some(at_min) => Entered::Time(at_min),
        None if typed.trim().is_empty() => Entered::Nothing,
        None => Entered::Unreadable(typed),
    })
}

/// Returns the midnight of the day that the person has just typed. With no date, today's is shown in grey.
pub(crate) fn date_field(ui: &mut Ui, cx: &mut PaneContext, date: Option<Moment>) -> Option<Moment> {
    let (words, now) = (cx.look.words, cx.history.now);
    let shown = Shown { text: date.map(|date| words.date(date)).unwrap_or_default(), hint: words.date(now) };
    let typed = typed_in(ui, &words.get("clock-date"), shown, |text| {
        TextEdit::singleline(text).align(Align2::LEFT_CENTER).desired_width(1.2 * WIDTH)
    });
    let typed = typed.1?;
    let read = Moment::read(&format!("{typed} 12:00"), now).filter(|_| !typed.trim().is_empty());
    if read.is_none() {
        cx.notices.error(move |words| say!(words, "clock-not-a-date", text = &typed));
    }
    read.map(Moment::midnight)
}

/// When something happened: now, unless the person types a time.
#[derive(Default)]
pub(crate) struct PastTime {
    pub text: String,
}

impl PastTime {
    pub(crate) fn at(look: Look, at: Moment) -> Self {
        Self { text: look.words.moment(at) }
    }

    /// Or else why it cannot be read.
    pub(crate) fn read(&self, look: Look, now: Moment) -> Result<Moment, String> {
        if self.text.trim().is_empty() {
            return Ok(now);
        }
        let at = Moment::read_reported(&self.text, now);
        at.ok_or_else(|| say!(look.words, "clock-unreadable", text = &self.text))
    }

    /// The date follows it whenever a bare time falls on another day.
    pub(crate) fn show(&mut self, ui: &mut Ui, look: Look, key: &str, now: Moment) {
        let is_short = self.text.trim().len() <= "00:00".len();
        let hint = say!(look.words, "clock-now", time = now.format("%H:%M"));
        let field = TextEdit::singleline(&mut self.text).hint_text(hint).align(Align2::LEFT_CENTER);
        let field = field.desired_width(if is_short { 1.35 * WIDTH } else { 1.75 * WIDTH });
        named(ui.add(field), look.words.get(key)).on_hover_text(look.words.get("clock-past-tip"));
        if let Some(at) = self.read(look, now).ok().filter(|at| is_short && at.midnight() != now.midnight()) {
            ui.label(look.small(look.words.day_and_month(at)).color(look.palette.amber));
        }
    }
}

/// A clock field after its name. Returns a time that the person has just typed, or `Some(None)` if they emptied the field.
pub(crate) fn time_field(
    ui: &mut Ui,
    cx: &mut PaneContext,
    key: &str,
    at_min: Option<f64>,
    from_min: f64,
) -> Option<Option<f64>> {
    let name = cx.look.words.get(key);
    ui.label(cx.look.small(&name));
    bare_time_field(ui, cx, &name, at_min, from_min..=Day::MOST_MINUTES)
}

/// The same, with no name in sight. A time that cannot be read is told of.
pub(crate) fn bare_time_field(
    ui: &mut Ui,
    cx: &mut PaneContext,
    name: &str,
    at_min: Option<f64>,
    usual_min: RangeInclusive<f64>,
) -> Option<Option<f64>> {
    match clock_field(ui, cx.look, name, at_min, usual_min)? {
        Entered::Time(at_min) => Some(Some(at_min)),
        Entered::Nothing => Some(None),
        Entered::Unreadable(text) => {
            cx.notices.error(move |words| say!(words, "clock-unreadable", text = &text));
            None
        }
    }
}
