//! The site's one clock, and the one rule for times that people type.

use std::fmt;
use std::str::FromStr;

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime};

pub const DAY_MIN: f64 = 1440.0;
const HALF_DAY_MIN: f64 = DAY_MIN / 2.0;
const STORED: &str = "%Y-%m-%dT%H:%M";
/// Two digits of a year are of this century.
const CENTURY: i16 = 2000;
const YEARS: std::ops::RangeInclusive<i16> = 1900..=9000;

/// A shift of unstated length is taken to last so long.
pub const SHIFT_MIN: f64 = 720.0;

/// The rule for a time with no date: it lies in the 24 hours that have its shift in their middle. They begin here.
pub fn earliest_in_shift_min(start_min: f64, length_min: f64) -> f64 {
    start_min + length_min.clamp(0.0, DAY_MIN) / 2.0 - HALF_DAY_MIN
}

/// A minute on the site's wall clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Moment(DateTime);

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{0} is not a date with a time")]
pub struct NotAMoment(String);

impl Moment {
    /// By the computer's clock and time zone.
    pub fn now() -> Self {
        let now = jiff::ZonedDateTime::now().datetime();
        Self(now.date().at(now.hour(), now.minute(), 0, 0))
    }

    /// Typed text. With no date, it is the nearest such time to `near`.
    pub fn read(text: &str, near: Self) -> Option<Self> {
        TypedTime::read(text)?.near(near)
    }

    /// The time of something that is reported now, in the shift that has just passed.
    ///
    /// So a slip of the finger that is a little ahead stays ahead, to be refused, and is not taken for yesterday.
    pub fn read_reported(text: &str, now: Self) -> Option<Self> {
        Self::read(text, now.after_min(-SHIFT_MIN / 2.0))
    }

    /// The one that began its day.
    pub fn midnight(self) -> Self {
        Self(self.0.start_of_day())
    }

    /// Rounded to a minute. Minutes below zero go back.
    pub fn after_min(self, minutes: f64) -> Self {
        const MOST_MIN: f64 = 1e9;
        let minutes = minutes.round().clamp(-MOST_MIN, MOST_MIN) as i64;
        Self(self.0.saturating_add(SignedDuration::from_mins(minutes)))
    }

    pub fn minutes_since(self, earlier: Self) -> f64 {
        self.0.duration_since(earlier.0).as_mins() as f64
    }

    /// By a `strftime` pattern.
    pub fn format(self, pattern: &str) -> String {
        self.0.strftime(pattern).to_string()
    }
}

/// As files have it: `2026-12-24T10:42`.
impl fmt::Display for Moment {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.strftime(STORED).fmt(formatter)
    }
}

/// Any text that gives the whole date.
impl FromStr for Moment {
    type Err = NotAMoment;

    fn from_str(text: &str) -> Result<Self, NotAMoment> {
        TypedTime::read(text).and_then(TypedTime::dated).ok_or_else(|| NotAMoment(text.to_owned()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Day {
    Unsaid,
    /// `+1` or `-1` after the time.
    Counted(i16),
    OfMonth {
        month: i8,
        day: i8,
    },
    Dated(Date),
}

/// A time as people write it: `7:05`, `705`, `7:05 PM`, `7:05 +1`, `24.12 7:05` or `2026-12-24T07:05:00`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TypedTime {
    day: Day,
    of_day_min: f64,
}

impl TypedTime {
    /// `01/02/2026` is not read, since its day cannot be told from its month.
    pub fn read(text: &str) -> Option<Self> {
        let text = text.trim().to_lowercase().replace('−', "-");
        if let Some(date) = read_date(&text) {
            return Some(Self { day: Day::Dated(date), of_day_min: 0.0 });
        }
        let (day, time) = split_day(&text)?;
        Some(Self { day, of_day_min: read_time_of_day(time.trim())? })
    }

    /// None unless the whole date was given.
    pub fn dated(self) -> Option<Moment> {
        let Day::Dated(date) = self.day else { return None };
        Some(Moment(date.into()).after_min(self.of_day_min))
    }

    /// Minutes from the first day's midnight, in the 24 hours from `earliest_min` unless the day is counted.
    /// None if a date was given.
    pub fn minutes_from(self, earliest_min: f64) -> Option<f64> {
        let day = match self.day {
            // 24:00 ends a day, so it is never the earliest time itself.
            Day::Unsaid => ((earliest_min - self.of_day_min.min(DAY_MIN - 0.5)) / DAY_MIN).ceil(),
            Day::Counted(day) => f64::from(day),
            Day::OfMonth { .. } | Day::Dated(_) => return None,
        };
        Some(day * DAY_MIN + self.of_day_min)
    }

    /// What was left unsaid is chosen to bring it nearest to `anchor`.
    pub fn near(self, anchor: Moment) -> Option<Moment> {
        match self.day {
            Day::Dated(_) => self.dated(),
            Day::OfMonth { month, day } => {
                let years = [-1, 0, 1].map(|step| anchor.0.year() + step);
                let dates = years.into_iter().filter_map(|year| Date::new(year, month, day).ok());
                let moments = dates.map(|date| Moment(date.into()).after_min(self.of_day_min));
                moments.min_by_key(|moment| moment.minutes_since(anchor).abs() as i64)
            }
            Day::Unsaid | Day::Counted(_) => {
                let midnight = anchor.midnight();
                let earliest_min = earliest_in_shift_min(anchor.minutes_since(midnight), 0.0);
                Some(midnight.after_min(self.minutes_from(earliest_min)?))
            }
        }
    }
}

fn whole<T: FromStr>(digits: &str) -> Option<T> {
    digits.parse().ok().filter(|_| digits.bytes().all(|byte| byte.is_ascii_digit()))
}

fn read_date(text: &str) -> Option<Date> {
    let parts: Vec<i16> = text.split(['.', '-', '/']).map(whole).collect::<Option<_>>()?;
    let (year, month, day) = match parts[..] {
        [year, month, day] if YEARS.contains(&year) => (year, month, day),
        [day, month, year] if YEARS.contains(&year) && !text.contains('/') => (year, month, day),
        // With slashes the order is known only if one of the two cannot be a month.
        [day @ 13..=31, month, year] | [month, day @ 13..=31, year] if YEARS.contains(&year) => (year, month, day),
        [day, month, year @ 0..=99] if text.contains('.') => (CENTURY + year, month, day),
        _ => return None,
    };
    Date::new(year, month.try_into().ok()?, day.try_into().ok()?).ok()
}

/// The day, and the rest of the text.
fn split_day(text: &str) -> Option<(Day, &str)> {
    if let Some(at) = text.rfind('+').or(text.rfind(" -")) {
        return Some((Day::Counted(text[at..].replace(' ', "").parse().ok()?), &text[..at]));
    }
    let Some((first, rest)) = text.split_once([' ', 't']) else { return Some((Day::Unsaid, text)) };
    let first = first.trim_end_matches(',');
    if let Some(date) = read_date(first) {
        return Some((Day::Dated(date), rest));
    }
    if let Some(date) = read_date(rest.trim()) {
        return Some((Day::Dated(date), first));
    }
    match first.split_once('.').filter(|_| rest.contains(|sign: char| sign.is_ascii_digit())) {
        Some((day, month)) => Some((Day::OfMonth { month: whole(month)?, day: whole(day)? }, rest)),
        None => Some((Day::Unsaid, text)),
    }
}

fn read_time_of_day(text: &str) -> Option<f64> {
    for (mark, from_min) in [("am", 0.0), ("pm", HALF_DAY_MIN)] {
        if let Some(time) = text.strip_suffix(mark) {
            return Some(read_figures(time.trim())? % HALF_DAY_MIN + from_min);
        }
    }
    read_figures(text)
}

fn read_figures(text: &str) -> Option<f64> {
    let parts: Vec<&str> = text.split([':', '.', ',', '-', ' ']).collect();
    let (hours, minutes, seconds): (u16, u16, u16) = match parts[..] {
        [hours] if hours.len() <= 2 => (whole(hours)?, 0, 0),
        [figures] => (whole::<u16>(figures)? / 100, whole::<u16>(figures)? % 100, 0),
        [hours, minutes] if minutes.len() == 2 => (whole(hours)?, whole(minutes)?, 0),
        [hours, minutes, seconds] if text.matches(':').count() == 2 => {
            (whole(hours)?, whole(minutes)?, whole(seconds)?)
        }
        _ => return None,
    };
    let of_day_min = f64::from(hours) * 60.0 + f64::from(minutes) + (f64::from(seconds) / 60.0).round();
    (minutes < 60 && seconds < 60 && of_day_min <= DAY_MIN).then_some(of_day_min)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str, near: &str) -> Option<String> {
        Moment::read(text, near.parse().unwrap()).map(|moment| moment.to_string())
    }

    #[test]
    fn a_time_with_no_date_is_the_nearest_such_time() {
        for (text, expected) in [
            ("23:50", "2026-12-31T23:50"),
            ("0005", "2027-01-01T00:05"),
            ("7", "2027-01-01T07:00"),
            ("7:30 PM", "2026-12-31T19:30"),
            ("08:00 -1", "2026-12-31T08:00"),
            ("30.12 8:15", "2026-12-30T08:15"),
            ("02.01 8.15", "2027-01-02T08:15"),
        ] {
            assert_eq!(read(text, "2027-01-01T00:10").as_deref(), Some(expected), "{text}");
        }
    }

    #[test]
    fn a_whole_date_is_read_in_every_usual_form() {
        for text in ["28.02.2028 23:50", "28.02.28, 23-50", "2028-02-28T23:49:45", "23:50 28.02.2028"] {
            assert_eq!(text.parse::<Moment>().unwrap().after_min(1460.0).to_string(), "2028-03-01T00:10", "{text}");
        }
    }

    #[test]
    fn what_is_ambiguous_or_impossible_is_not_read() {
        for text in ["", "7:60", "25:00", "7,5", "-7", "7:05 +", "01/02/2026 7:30", "31.02.2026 7:30", "30.02 7:30"] {
            assert_eq!(read(text, "2026-12-24T10:00"), None, "{text}");
        }
    }
}
