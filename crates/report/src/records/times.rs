//! Clock times as spreadsheets write them, and the day that a time with no date falls on.

use polureis_yard::TypedTime;

use crate::clock_time;

/// `7:30`, `07:30:00` or `7:30 PM`: the first such from `earliest_min` on, unless `+1` or `-1` follows.
pub(super) fn read_time(text: &str, earliest_min: f64) -> Option<f64> {
    TypedTime::read(text)?.minutes_from(earliest_min)
}

/// Text that [`read_time`] reads back the same.
pub(super) fn time_text(at_min: f64, earliest_min: f64) -> String {
    let text = clock_time(at_min);
    if read_time(&text, earliest_min) == Some(at_min.round()) { text } else { text + " +0" }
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
}
