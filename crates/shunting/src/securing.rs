//! How many brake shoes hold standing wagons, and at which end.

use polureis_yard::{Stretch, Wagon, Weather, Wind, Yard};

/// Up to this gradient wagons are secured at both ends; up to twice it they get one shoe uphill.
const LEVEL_PERMILLE: f64 = 0.5;
const STEEP_PERMILLE: f64 = 2.5;
/// The rule does not define "alike in mass". This assumed tolerance is small, which errs towards more shoes.
const ALIKE_SHARE: f64 = 0.95;
/// A shoe under such an axle holds a mixed group as well as it holds like wagons.
const HEAVY_AXLE_T: f64 = 15.0;
const WELL_HELD_FACTOR: f64 = 1.5;
const LIGHTLY_HELD_FACTOR: f64 = 4.0;
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Securing {
    pub axles: u32,
    /// Positive if the group climbs from its first wagon to its last.
    pub gradient_permille: f64,
    /// The k of n(ki + 1)/200: 1.5, or 4 where the shoes go under the light wagons of a mixed group. None on the level.
    pub factor: Option<f64>,
    pub weather: Weather,
    /// The greater formula is taken, since any of the wagons may be emptied first or loaded last.
    pub is_at_front: bool,
    /// The count before the weather's additions, where the site has its own.
    pub own_shoes: Option<u32>,
    /// At the first wagon and at the last.
    pub shoes: [u32; 2],
}

fn axle_load_t(wagon: &Wagon) -> f64 {
    wagon.mass_t() / f64::from(wagon.axles)
}

/// Whether so many shoes, one to an axle from the downhill end, lie under wagons that allow the lesser formula.
fn are_well_held(from_downhill: &[&Wagon], shoes: u32) -> bool {
    let loads_t = from_downhill.iter().map(|wagon| axle_load_t(wagon));
    let heaviest_t = loads_t.clone().fold(0.0, f64::max);
    let lightest_t = loads_t.fold(f64::INFINITY, f64::min);
    if lightest_t >= ALIKE_SHARE * heaviest_t {
        return true;
    }
    let wanted_t = heaviest_t.min(HEAVY_AXLE_T) - ROUNDING;
    let mut shoes_left = shoes;
    for wagon in from_downhill {
        if shoes_left == 0 {
            break;
        }
        if axle_load_t(wagon) < wanted_t {
            return false;
        }
        shoes_left = shoes_left.saturating_sub(wagon.axles);
    }
    true
}

/// `for_gradient` is the count before the weather's additions and before rounding.
fn with_weather(for_gradient: f64, axles: u32, weather: Weather) -> u32 {
    let for_wind_per_200_axles = match weather.wind {
        Wind::Light => 0.0,
        Wind::Strong => 3.0,
        _ => 7.0,
    };
    let for_wind = for_wind_per_200_axles * f64::from(axles) / 200.0;
    let oil_factor = if weather.oily_rails { 1.5 } else { 1.0 };
    (for_gradient * oil_factor + for_wind - ROUNDING).ceil() as u32
}

impl Securing {
    /// By the formulas alone.
    pub fn of(wagons: &[Wagon], gradient_permille: f64, weather: Weather) -> Self {
        Self { gradient_permille, weather, ..Self::default() }.counted(wagons)
    }

    /// Of wagons that stand on a stretch, with its cargo fronts and its track's own numbers.
    pub fn on(yard: &Yard, at: &Stretch, wagons: &[Wagon], weather: Weather) -> Self {
        let track = at.0.first().and_then(|piece| yard.track_of(piece.edge));
        let axles = wagons.iter().map(|wagon| wagon.axles).sum();
        let place = Self {
            gradient_permille: yard.mean_gradient_permille(at),
            weather,
            is_at_front: wagons.len() > 1 && yard.fronts().iter().any(|front| front.at.overlaps(at)),
            own_shoes: track.and_then(|track| yard.track(track).restrictions.shoes_for(axles)),
            ..Self::default()
        };
        place.counted(wagons)
    }

    fn counted(self, wagons: &[Wagon]) -> Self {
        let Self { gradient_permille, weather, .. } = self;
        if wagons.is_empty() {
            return Self::default();
        }
        let axles: u32 = wagons.iter().map(|wagon| wagon.axles).sum();
        let steepness = gradient_permille.abs();
        if steepness <= LEVEL_PERMILLE + ROUNDING {
            let shoes = [with_weather(self.own_shoes.map_or(1.0, f64::from), axles, weather); 2];
            return Self { axles, shoes, ..self };
        }
        let climbs = gradient_permille > 0.0;
        let mut from_downhill: Vec<&Wagon> = wagons.iter().collect();
        if !climbs {
            from_downhill.reverse();
        }
        let shoes_by =
            |factor: f64| with_weather((factor * steepness + 1.0) * f64::from(axles) / 200.0, axles, weather);
        let is_well_held = !self.is_at_front && are_well_held(&from_downhill, shoes_by(WELL_HELD_FACTOR));
        let factor = if is_well_held { WELL_HELD_FACTOR } else { LIGHTLY_HELD_FACTOR };
        let downhill = self.own_shoes.map_or(shoes_by(factor), |own| with_weather(f64::from(own), axles, weather));
        let uphill = u32::from(steepness <= 2.0 * LEVEL_PERMILLE + ROUNDING);
        let shoes = if climbs { [downhill, uphill] } else { [uphill, downhill] };
        Self { axles, factor: Some(factor), shoes, ..self }
    }

    /// Wagons may be left here only if the downhill side is protected.
    pub fn is_steep(&self) -> bool {
        Self::needs_protection(self.gradient_permille)
    }

    /// As [`Self::is_steep`], for a gradient.
    pub fn needs_protection(gradient_permille: f64) -> bool {
        gradient_permille.abs() > STEEP_PERMILLE + ROUNDING
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shoes(loads_t: &[f64], gradient_permille: f64, oily_rails: bool, wind: Wind) -> [u32; 2] {
        let wagons: Vec<_> = loads_t.iter().map(|&load_t| Wagon::new(14.0, 4, 23.0, load_t)).collect();
        let mut weather = Weather::default();
        (weather.oily_rails, weather.wind) = (oily_rails, wind);
        Securing::of(&wagons, gradient_permille, weather).shoes
    }

    #[test]
    fn shoes_follow_the_formulas() {
        let mixed = [[0.0; 10], [69.0; 10]].concat();
        assert_eq!(shoes(&mixed, 2.5, false, Wind::Light), [5, 0]);
        assert_eq!(shoes(&mixed, -2.5, false, Wind::Light), [0, 2]);
        assert_eq!(shoes(&[69.0; 50], 2.0, false, Wind::Light), [4, 0]);
        assert_eq!(shoes(&[69.0; 50], 2.0, true, Wind::Strong), [9, 0]);
        assert_eq!(shoes(&[69.0; 50], 2.0, false, Wind::Storm), [11, 0]);
        assert_eq!(shoes(&[69.0; 50], -1.0, false, Wind::Light), [1, 3]);
        assert_eq!(shoes(&[69.0; 50], 0.5, false, Wind::Light), [1, 1]);
    }

    #[test]
    fn the_formula_is_chosen_by_fifteen_tonnes_an_axle() {
        let downhill = |lowest_t: f64, others_t: f64| {
            shoes(&[vec![lowest_t], vec![others_t; 19]].concat(), 2.5, false, Wind::Light)[0]
        };
        // 80 axles on 2.5 ‰ need 1.9 shoes by the lesser formula, and 4.4 by the greater.
        assert_eq!(downhill(32.0, 44.0), 5, "13.75 t an axle, though within 0.82 of the rest");
        assert_eq!(downhill(48.0, 69.0), 2, "17.75 t an axle, though only 0.77 of the rest");
        assert_eq!([downhill(37.0, 69.0), downhill(36.9, 69.0)], [2, 5]);
        assert_eq!(downhill(20.0, 0.0), 2, "none has 15 t, and this is the heaviest");
        assert_eq!(downhill(10.0, 20.0), 5, "none has 15 t, and this is not the heaviest");
        assert_eq!(downhill(0.0, 1.0), 2, "alike");
    }

    #[test]
    fn every_wagon_with_a_shoe_under_it_must_be_heavy() {
        // 280 axles on 2 ‰ need 5.6 shoes, so two of the six go under the second wagon; else 12.6.
        let with_heavy = |count: usize| [vec![69.0; count], vec![0.0; 70 - count]].concat();
        assert_eq!([1, 2].map(|count| shoes(&with_heavy(count), 2.0, false, Wind::Light)[0]), [13, 6]);
    }
}
