//! Clock times as spreadsheets write them, and the day that a time with no date falls on.

use crate::{DAY_MIN, clock_time, parse_clock_time};

/// `7:30`, `07:30:00` or `7:30 PM`: the first such from `earliest_min` on, unless `+1` or `-1` follows.
pub(super) fn read_time(text: &str, earliest_min: f64) -> Option<f64> {
    let text = text.trim().to_lowercase().replace('−', "-");
    let (time, day) = match text.rfind('+').or(text.rfind(" -")) {
        Some(at) => (&text[..at], Some(text[at..].trim().parse::<i8>().ok()?)),
        None => (text.as_str(), None),
    };
    let half = [("am", 0.0), ("pm", 720.0)]
        .into_iter()
        .find_map(|(mark, from_min)| Some((time.strip_suffix(mark)?, from_min)));
    let time = half.map_or(time, |half| half.0).trim();
    let (time, seconds) = match time.rsplit_once(':') {
        Some((time, seconds)) if time.contains(':') => {
            (time, seconds.parse::<u8>().ok().filter(|&seconds| seconds < 60)?)
        }
        _ => (time, 0),
    };
    let of_day_min = parse_clock_time(time, 0.0)? + (f64::from(seconds) / 60.0).round();
    let of_day_min = half.map_or(of_day_min, |(_, from_min)| of_day_min % 720.0 + from_min);
    // 24:00 ends a day, so it is never the earliest time itself.
    let first_day = ((earliest_min - of_day_min.min(DAY_MIN - 0.5)) / DAY_MIN).ceil();
    Some(of_day_min + DAY_MIN * day.map_or(first_day, f64::from))
}

/// Text that [`read_time`] reads back the same.
pub(super) fn time_text(at_min: f64, earliest_min: f64) -> String {
    let text = clock_time(at_min);
    if read_time(&text, earliest_min) == Some(at_min.round()) { text } else { text + " +0" }
}

/// `21.12.2026 07:30` or `2026-12-21T07:30`, as a count of days and the minutes of that day.
/// `01/02/2026` is not read, since its day cannot be told from its month.
pub(super) fn read_dated(text: &str) -> Option<(f64, f64)> {
    let (date, time) = text.trim().split_once([' ', 'T']).unwrap_or((text.trim(), "0"));
    let parts: Vec<u16> = date.split(['.', '-', '/']).map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let (year, month, day) = match parts[..] {
        [year @ 1900..=9999, month @ 1..=12, day @ 1..=31] => (year, month, day),
        [day @ 1..=31, month @ 1..=12, year @ 1900..=9999] if !date.contains('/') => (year, month, day),
        [day @ 1..=31, month @ 1..=12, year @ 0..=99] if date.contains('.') => (2000 + year, month, day),
        _ => return None,
    };
    // The year is counted from March, so that the leap day comes last.
    let (year, month) = (u32::from(year) - u32::from(month < 3), (u32::from(month) + 9) % 12);
    let days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + u32::from(day);
    Some((days.into(), read_time(time, 0.0).filter(|_| !time.contains('+'))?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_night_shift_takes_evening_and_morning_times_to_their_own_days() {
        let read = |text| read_time(text, 840.0);
        assert_eq!(["19:30", "07:30:00", "7:30 PM", "12:10 am"].map(read), [1170.0, 1890.0, 1170.0, 1450.0].map(Some));
        assert_eq!(["7:30 +0", "23:00 -1"].map(read), [450.0, -60.0].map(Some));
        assert_eq!(read_time("24:00", 0.0), Some(1440.0));
        assert_eq!(["", "7:30:75", "01/02/2026 7:30"].map(read), [None; 3]);
        assert_eq!([450.0, 1890.0].map(|at_min| time_text(at_min, 840.0)), ["07:30 +0", "07:30 +1"]);
    }

    #[test]
    fn dates_are_counted_over_a_leap_day() {
        let [before, after] = ["28.02.2028 23:50", "2028-03-01T00:10:00"].map(|text| read_dated(text).unwrap());
        assert_eq!((after.0 - before.0, before.1, after.1), (2.0, 1430.0, 10.0));
    }
}
