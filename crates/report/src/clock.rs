//! Clock times, as minutes from the first day's midnight.

pub const DAY_MIN: f64 = 1440.0;

/// `07:05`, and `07:05 +1` on the next day.
pub fn clock_time(at_min: f64) -> String {
    let (minutes, day_min) = (at_min.round() as i64, DAY_MIN as i64);
    let (day, of_day) = (minutes.div_euclid(day_min), minutes.rem_euclid(day_min));
    let time = format!("{:02}:{:02}", of_day / 60, of_day % 60);
    if day == 0 { time } else { format!("{time} {day:+}") }
}

/// Reads `7:05`, `7.05`, `705` or `7`. With no day after a `+`, it is the first such time from `earliest_min` on.
pub fn parse_clock_time(text: &str, earliest_min: f64) -> Option<f64> {
    let (time, day) = text.split_once('+').map_or((text, None), |(time, day)| (time, Some(day)));
    let (time, whole) = (time.trim(), |digits: &str| digits.trim().parse::<u16>().ok());
    let (hours, minutes) = match time.split_once([':', '.', ',', '-', ' ']) {
        Some((hours, minutes)) => (whole(hours)?, whole(minutes).filter(|_| minutes.len() == 2)?),
        None if time.len() > 2 => (whole(time)? / 100, whole(time)? % 100),
        None => (whole(time)?, 0),
    };
    let of_day_min = Some(f64::from(hours) * 60.0 + f64::from(minutes)).filter(|&at| minutes < 60 && at <= DAY_MIN)?;
    let day = match day {
        Some(day) => whole(day)?.into(),
        None => ((earliest_min - of_day_min) / DAY_MIN).ceil().max(0.0),
    };
    Some(day * DAY_MIN + of_day_min)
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
