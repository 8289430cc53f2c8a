//! What a site pays for the use of wagons, by its own rates.

use polureis_shunting::shift::Rate;
use polureis_yard::is_same_name;

/// One owner's bands, the earliest first.
pub(crate) struct Tariff<'a>(Vec<&'a Rate>);

impl<'a> Tariff<'a> {
    pub(crate) fn of(rates: &'a [Rate], owner: Option<&str>) -> Self {
        let is_own = |rate: &&Rate| owner.is_some_and(|owner| is_same_name(&rate.owner, owner));
        let mut bands: Vec<&Rate> = rates.iter().filter(is_own).collect();
        if bands.is_empty() {
            bands.extend(rates.iter().filter(|rate| rate.owner.trim().is_empty()));
        }
        bands.sort_by(|one, other| one.from_h.total_cmp(&other.from_h));
        Self(bands)
    }

    /// For a stay of so many minutes.
    pub(crate) fn charge(&self, stay_min: f64) -> f64 {
        let Some(first) = self.0.first() else { return 0.0 };
        let (whole_h, part_min) = ((stay_min.round() / 60.0).floor(), stay_min.round() % 60.0);
        let hours = whole_h + f64::from(part_min > 0.0 && part_min >= first.whole_from_min);
        let ends_h = self.0.iter().skip(1).map(|next| next.from_h).chain([f64::INFINITY]);
        let in_band = |(band, end_h): (&&Rate, f64)| {
            let hours = (hours.min(end_h) - band.from_h).max(0.0);
            band.price * if band.is_daily { (hours / 24.0).ceil() } else { hours }
        };
        self.0.iter().zip(ends_h).map(in_band).fold(0.0, |sum, charge| sum + charge)
    }

    /// The shortest stay that is charged for.
    pub(crate) fn first_charged_min(&self) -> Option<f64> {
        let band = self.0.iter().find(|band| band.price > 0.0)?;
        Some(60.0 * band.from_h.floor() + self.0.first()?.whole_from_min.max(1.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rate(owner: &str, from_h: f64, price: f64, is_daily: bool) -> Rate {
        let mut rate = Rate::default();
        (rate.owner, rate.from_h, rate.price, rate.is_daily, rate.whole_from_min) =
            (owner.into(), from_h, price, is_daily, 15.0);
        rate
    }

    #[test]
    fn hours_are_charged_band_by_band_after_the_free_ones() {
        let rates = [rate("", 6.0, 200.0, false), rate("", 4.0, 100.0, false), rate("Ore Lines", 24.0, 1500.0, true)];
        let usual = Tariff::of(&rates, Some("anyone"));
        // 4 h 14 min are 4 hours and free; 4 h 15 min are 5; 7 h 20 min are 8, of which two at each price.
        assert_eq!([254.0, 255.0, 440.0].map(|minutes| usual.charge(minutes)), [0.0, 100.0, 600.0]);
        assert_eq!(usual.first_charged_min(), Some(255.0));
        let own = Tariff::of(&rates, Some("ore lines"));
        assert_eq!([24.0, 25.0, 49.0].map(|hours| own.charge(60.0 * hours)), [0.0, 1500.0, 3000.0]);
    }
}
