//! Clock times in words: moments, and minutes from the first day's midnight.

use polureis_yard::{DAY_MIN, Moment, TypedTime};

use crate::{Translator, say};

/// `07:05`, and `07:05 +1` on the next day.
pub fn clock_time(at_min: f64) -> String {
    let (minutes, day_min) = (at_min.round() as i64, DAY_MIN as i64);
    let (day, of_day) = (minutes.div_euclid(day_min), minutes.rem_euclid(day_min));
    let time = format!("{:02}:{:02}", of_day / 60, of_day % 60);
    if day == 0 { time } else { format!("{time} {day:+}") }
}

/// Reads `7:05`, `7.05`, `705` or `7`. With no day after a `+`, it is the first such time from `earliest_min` on.
pub fn parse_clock_time(text: &str, earliest_min: f64) -> Option<f64> {
    TypedTime::read(text)?.minutes_from(earliest_min.max(0.0))
}

impl Translator {
    pub fn date(&self, at: Moment) -> String {
        at.format(self.locale().date)
    }

    pub fn day_and_month(&self, at: Moment) -> String {
        at.format(self.locale().day_and_month)
    }

    /// With its whole date.
    pub fn moment(&self, at: Moment) -> String {
        format!("{} {}", self.date(at), at.format("%H:%M"))
    }

    /// As short as it can be to one who knows what day it is.
    pub fn moment_near(&self, at: Moment, now: Moment) -> String {
        const NEAR_MIN: f64 = 150.0 * DAY_MIN;
        if at.midnight() == now.midnight() {
            at.format("%H:%M")
        } else if at.minutes_since(now).abs() < NEAR_MIN {
            format!("{} {}", self.day_and_month(at), at.format("%H:%M"))
        } else {
            self.moment(at)
        }
    }

    /// `2 d 3 h`, `3 h 5 min` or `5 min`.
    pub fn span(&self, minutes: f64) -> String {
        let minutes = minutes.max(0.0) as usize;
        match (minutes / 1440, minutes / 60 % 24, minutes % 60) {
            (0, 0, minutes) => say!(self, "span-minutes", minutes = minutes),
            (0, hours, minutes) => say!(self, "span-hours", hours = hours, minutes = minutes),
            (days, hours, _) => say!(self, "span-days", days = days, hours = hours),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clock_times_are_read_as_people_type_them_and_go_past_midnight() {
        let read = |text| parse_clock_time(text, 420.0);
        assert_eq!(["7:05", " 07.05", "705", "7 05"].map(read), [Some(425.0); 4]);
        assert_eq!(["7", "6:00", "6:00 +0", "24:00"].map(read), [420.0, 1800.0, 360.0, 1440.0].map(Some));
        assert_eq!(["", "7:60", "25:00", "7,5", "-7", "7:05 +", "ночь"].map(read), [None; 7]);
        assert_eq!([425.0, 1439.6, 2945.0].map(clock_time), ["07:05", "00:00 +1", "01:05 +2"]);
    }
}
