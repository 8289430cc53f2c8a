//! The forces on a train. Specific forces are in N/kN of its weight, which is the same as ‰ of climb.

use polureis_yard::{Consist, Notch, Wagon};

use crate::{Driving, KMH_PER_MS, TractionError};

const G_MS2: f64 = 9.80665;
const LOCOMOTIVE_UNDER_POWER: Quadratic = Quadratic([1.9, 0.01, 0.0003]);
const LOCOMOTIVE_COASTING: Quadratic = Quadratic([2.4, 0.011, 0.00035]);
const LOCOMOTIVE_BRAKE_DELAY_S: f64 = 4.0;

/// A specific resistance a + bv + cv².
#[derive(Clone, Copy, Debug, Default)]
struct Quadratic([f64; 3]);

impl Quadratic {
    fn at(self, speed_kmh: f64) -> f64 {
        // The formulas were fitted above 10 km/h.
        let (speed_kmh, [a, b, c]) = (speed_kmh.max(10.0), self.0);
        a + (b + c * speed_kmh) * speed_kmh
    }

    fn plus(self, other: Self, share: f64) -> Self {
        Self(std::array::from_fn(|term| self.0[term] + other.0[term] * share))
    }
}

fn wagon_resistance(wagon: &Wagon) -> Quadratic {
    let axle_t = wagon.mass_t() / f64::from(wagon.axles);
    let by_axle_load = |a: f64, b: f64, c: f64| [0.7 + a / axle_t, b / axle_t, c / axle_t];
    Quadratic(wagon.resistance.unwrap_or_else(|| match wagon.axles {
        8.. => by_axle_load(6.0, 0.038, 0.0021),
        _ if axle_t <= 6.0 => [1.0, 0.044, 0.00024],
        6.. => by_axle_load(8.0, 0.1, 0.0025),
        _ => by_axle_load(3.0, 0.1, 0.0025),
    }))
}

fn starting_resistance(mass_t: f64, axles: u32) -> f64 {
    28.0 / (mass_t / f64::from(axles) + 7.0)
}

fn wagon_shoe_force_tf(wagon: &Wagon) -> f64 {
    let axles = f64::from(wagon.axles);
    axles
        * match wagon.load_t / axles {
            load_t if load_t > 6.0 => 7.0,
            load_t if load_t >= 3.0 => 5.0,
            _ => 3.5,
        }
}

fn adhesion(speed_kmh: f64) -> f64 {
    0.118 + 5.0 / (27.5 + speed_kmh)
}

/// The share of its adhesion that a locomotive keeps in a curve.
pub(crate) fn adhesion_share(radius_m: f64) -> f64 {
    if radius_m < 800.0 { 3.5 * radius_m / (400.0 + 3.0 * radius_m) } else { 1.0 }
}

fn effort_kn(notch: &Notch, speed_kmh: f64) -> f64 {
    let table = &notch.effort_kn;
    match table.partition_point(|point| point[0] <= speed_kmh) {
        0 => table[0][1],
        after if after == table.len() => table[after - 1][1],
        after => {
            let ([v0, f0], [v1, f1]) = (table[after - 1], table[after]);
            f0 + (f1 - f0) * (speed_kmh - v0) / (v1 - v0)
        }
    }
}

/// A consist and its driver, reduced to the forces that they give.
#[derive(Clone, Debug)]
pub struct Train {
    pub(crate) length_m: f64,
    pub(crate) locomotive_length_m: f64,
    /// Of the wagons at the locomotive's other end.
    pub(crate) ahead_m: f64,
    pub(crate) max_speed_kmh: f64,
    pub(crate) idle_fuel_kg_h: f64,
    pub(crate) notch_step_s: f64,
    notches: Vec<Notch>,
    weight_kn: f64,
    locomotive_weight_kn: f64,
    under_power: Quadratic,
    coasting: Quadratic,
    starting_permille: f64,
    /// The service braking force at a friction coefficient of 1.
    shoe_permille: f64,
    has_air_brakes: bool,
    brake_delay_s: Option<f64>,
    max_deceleration_ms2: f64,
    /// The acceleration that 1 N/kN gives.
    ms2_per_permille: f64,
}

impl Train {
    pub fn new(consist: &Consist, driving: &Driving) -> Result<Self, TractionError> {
        consist.check()?;
        driving.check()?;
        let (locomotive, mass_t) = (&consist.locomotive, consist.mass_t());
        let locomotive_share = locomotive.mass_t / mass_t;
        let own = locomotive.resistance.map(Quadratic);
        let powered = own.unwrap_or(LOCOMOTIVE_UNDER_POWER);
        let mut wagons = Quadratic::default();
        let mut starting_permille =
            locomotive_share * powered.at(0.0).max(starting_resistance(locomotive.mass_t, locomotive.axles));
        let mut shoe_force_tf = locomotive.shoe_force_tf_per_axle * f64::from(locomotive.axles);
        for wagon in &consist.wagons {
            let (resistance, share) = (wagon_resistance(wagon), wagon.mass_t() / mass_t);
            wagons = wagons.plus(resistance, share);
            starting_permille += share * resistance.at(0.0).max(starting_resistance(wagon.mass_t(), wagon.axles));
            shoe_force_tf += if consist.air_brakes { wagon_shoe_force_tf(wagon) } else { 0.0 };
        }
        Ok(Self {
            length_m: consist.length_m(),
            locomotive_length_m: locomotive.length_m,
            ahead_m: Wagon::total_length_m(consist.sides().0),
            max_speed_kmh: locomotive.max_speed_kmh,
            idle_fuel_kg_h: locomotive.idle_fuel_kg_h,
            notch_step_s: driving.notch_step_s,
            notches: locomotive.notches.clone(),
            weight_kn: mass_t * G_MS2,
            locomotive_weight_kn: locomotive.mass_t * G_MS2,
            under_power: wagons.plus(powered, locomotive_share),
            coasting: wagons.plus(own.unwrap_or(LOCOMOTIVE_COASTING), locomotive_share),
            starting_permille,
            shoe_permille: driving.service_brake_share * 1000.0 * shoe_force_tf / mass_t,
            has_air_brakes: consist.air_brakes && !consist.wagons.is_empty(),
            brake_delay_s: driving.brake_delay_s,
            max_deceleration_ms2: driving.max_deceleration_ms2.unwrap_or(f64::INFINITY),
            ms2_per_permille: G_MS2 / 1000.0 / driving.rotating_mass_factor,
        })
    }

    /// The highest speed up to `limit_kmh`, to within 1 km/h, that the train keeps on a long climb; 0 if it stalls.
    pub fn steady_speed_kmh(&self, climb_permille: f64, limit_kmh: f64) -> f64 {
        let speeds = std::iter::successors(Some(limit_kmh.min(self.max_speed_kmh)), |kmh| Some(kmh - 1.0));
        let keeps = |kmh: &f64| {
            let speed_ms = kmh / KMH_PER_MS;
            self.effort_kn(self.notch_count(), speed_ms, 1.0) >= self.force_for_kn(0.0, speed_ms, climb_permille)
        };
        speeds.take_while(|&kmh| kmh > 0.0).find(keeps).unwrap_or(0.0)
    }

    /// The running resistance under power on straight, level track, in N/kN.
    pub fn resistance_permille(&self, speed_kmh: f64) -> f64 {
        self.under_power.at(speed_kmh)
    }

    pub(crate) fn notch_count(&self) -> usize {
        self.notches.len()
    }

    /// The force at the wheels on a notch counted from 1, within adhesion.
    pub(crate) fn effort_kn(&self, notch: usize, speed_ms: f64, adhesion_share: f64) -> f64 {
        let speed_kmh = speed_ms * KMH_PER_MS;
        let grip_kn = adhesion(speed_kmh) * adhesion_share * self.locomotive_weight_kn;
        effort_kn(&self.notches[notch - 1], speed_kmh).min(grip_kn)
    }

    /// The most force that any notch up to this one gives at this speed or above.
    pub(crate) fn most_effort_kn(&self, notch: usize, speed_ms: f64) -> f64 {
        let speed_kmh = speed_ms * KMH_PER_MS;
        let efforts_kn = self.notches.iter().take(notch).flat_map(|notch| {
            let faster = notch.effort_kn.iter().filter(|point| point[0] > speed_kmh);
            faster.map(|point| point[1]).chain([effort_kn(notch, speed_kmh)])
        });
        efforts_kn.fold(0.0, f64::max).min(adhesion(speed_kmh) * self.locomotive_weight_kn)
    }

    /// The lowest notch that gives a force, and the fuel rate for it in kg/h.
    pub(crate) fn burn(&self, force_kn: f64, speed_ms: f64) -> (usize, f64) {
        let (mut below_kn, mut below_kg_h) = (0.0, self.idle_fuel_kg_h);
        if force_kn <= 0.0 {
            return (0, below_kg_h);
        }
        for (index, notch) in self.notches.iter().enumerate() {
            let notch_kn = effort_kn(notch, speed_ms * KMH_PER_MS);
            if notch_kn >= force_kn {
                let share = (force_kn - below_kn) / (notch_kn - below_kn);
                return (index + 1, below_kg_h + (notch.fuel_kg_h - below_kg_h) * share);
            }
            (below_kn, below_kg_h) = (notch_kn, notch.fuel_kg_h);
        }
        (self.notches.len(), below_kg_h)
    }

    pub(crate) fn powered_ms2(&self, force_kn: f64, speed_ms: f64, climb_permille: f64) -> f64 {
        let traction_permille = 1000.0 * force_kn / self.weight_kn;
        (traction_permille - self.under_power.at(speed_ms * KMH_PER_MS) - climb_permille) * self.ms2_per_permille
    }

    /// The force that gives an acceleration.
    pub(crate) fn force_for_kn(&self, acceleration_ms2: f64, speed_ms: f64, climb_permille: f64) -> f64 {
        let resistance = self.under_power.at(speed_ms * KMH_PER_MS) + climb_permille;
        (acceleration_ms2 / self.ms2_per_permille + resistance) * self.weight_kn / 1000.0
    }

    pub(crate) fn starting_force_kn(&self, climb_permille: f64) -> f64 {
        (self.starting_permille + climb_permille) * self.weight_kn / 1000.0
    }

    pub(crate) fn coasting_ms2(&self, speed_ms: f64, climb_permille: f64) -> f64 {
        -(self.coasting.at(speed_ms * KMH_PER_MS) + climb_permille) * self.ms2_per_permille
    }

    fn braking_permille(&self, speed_ms: f64) -> f64 {
        let speed_kmh = speed_ms * KMH_PER_MS;
        self.shoe_permille * 0.27 * (speed_kmh + 100.0) / (5.0 * speed_kmh + 100.0)
    }

    /// The deceleration with the brakes on; negative where the descent is too much for them.
    pub(crate) fn braking_ms2(&self, speed_ms: f64, climb_permille: f64) -> f64 {
        let coasting_ms2 = -self.coasting_ms2(speed_ms, climb_permille);
        let braked_ms2 = coasting_ms2 + self.braking_permille(speed_ms) * self.ms2_per_permille;
        braked_ms2.min(self.max_deceleration_ms2).max(coasting_ms2)
    }

    pub(crate) fn brake_delay_s(&self, speed_ms: f64, gradient_permille: f64) -> f64 {
        self.brake_delay_s.unwrap_or_else(|| {
            if self.has_air_brakes {
                (7.0 - 10.0 * gradient_permille / self.braking_permille(speed_ms)).max(0.0)
            } else {
                LOCOMOTIVE_BRAKE_DELAY_S
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_near(got: f64, wanted: f64, tolerance: f64) {
        assert!((got - wanted).abs() <= tolerance, "{got} is not {wanted}");
    }

    #[test]
    fn the_formulas_give_the_published_checks() {
        assert_near(wagon_resistance(&Wagon::new(14.0, 4, 19.55 * 4.0, 0.0)).at(80.0), 2.081074, 1e-6);
        assert_near(wagon_resistance(&Wagon::new(20.0, 8, 19.0375 * 8.0, 0.0)).at(80.0), 1.880827, 1e-6);
        assert_near(LOCOMOTIVE_UNDER_POWER.at(56.0), 3.4, 1e-3);
        assert_near(starting_resistance(88.0, 4), 0.9655, 1e-4);
        for (speed_kmh, wanted) in [(0.0, 0.300), (10.0, 0.251), (20.0, 0.223), (30.0, 0.205)] {
            assert_near(adhesion(speed_kmh), wanted, 5e-4);
        }
    }

    #[test]
    fn an_empty_wagon_has_its_own_formula_and_the_value_at_10_below_that_speed() {
        assert_near(wagon_resistance(&Wagon::new(14.0, 4, 24.0, 0.0)).at(3.0), 1.0 + 0.44 + 0.024, 1e-12);
    }

    #[test]
    fn shoe_force_follows_the_load_an_axle() {
        let forces = [0.0, 12.0, 24.0, 24.1].map(|load_t| wagon_shoe_force_tf(&Wagon::new(14.0, 4, 24.0, load_t)));
        assert_eq!(forces, [14.0, 20.0, 20.0, 28.0]);
    }
}
