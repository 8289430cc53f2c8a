//! Locomotives, wagon types and trains.

use crate::{Cover, OutOfRange, Stretch, Wagon};

/// Which end of a train goes first. For a light locomotive, `Wagons` is the end that wagons would be on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lead {
    Locomotive,
    Wagons,
}

impl Lead {
    pub fn opposite(self) -> Self {
        match self {
            Self::Locomotive => Self::Wagons,
            Self::Wagons => Self::Locomotive,
        }
    }
}

/// One position of the driver's controller.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Notch {
    /// `[km/h, kN]` by rising speed. Past either end of the table, the end's effort holds.
    pub effort_kn: Vec<[f64; 2]>,
    pub fuel_kg_h: f64,
}

impl Notch {
    pub fn new(effort_kn: Vec<[f64; 2]>, fuel_kg_h: f64) -> Self {
        Self { effort_kn, fuel_kg_h }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Locomotive {
    /// Its series.
    pub name: String,
    /// Its own number, if it is one that works on the yard.
    pub number: Option<String>,
    pub mass_t: f64,
    pub length_m: f64,
    pub axles: u32,
    pub max_speed_kmh: f64,
    pub shoe_force_tf_per_axle: f64,
    pub idle_fuel_kg_h: f64,
    pub notches: Vec<Notch>,
    /// `[a, b, c]` of a + bv + cv² in N/kN, in place of the standard formulas.
    pub resistance: Option<[f64; 3]>,
    pub min_radius_m: Option<f64>,
    /// The notches come from a model, not from the locomotive's passport.
    pub modelled: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct WagonType {
    pub name: String,
    pub axles: u32,
    pub length_m: f64,
    pub tare_t: f64,
    pub capacity_t: f64,
}

impl WagonType {
    pub fn new(name: impl Into<String>, axles: u32, length_m: f64, tare_t: f64, capacity_t: f64) -> Self {
        Self { name: name.into(), axles, length_m, tare_t, capacity_t }
    }

    pub fn wagon(&self, load_t: f64) -> Wagon {
        Wagon { kind: Some(self.name.clone()), ..Wagon::new(self.length_m, self.axles, self.tare_t, load_t) }
    }
}

/// A yard's own locomotives and wagon types.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Stock {
    pub locomotives: Vec<Locomotive>,
    pub wagon_types: Vec<WagonType>,
}

/// A locomotive and its wagons, from its end of the train to the other.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Consist {
    pub locomotive: Locomotive,
    pub wagons: Vec<Wagon>,
    /// The wagons' brakes are cut in.
    pub air_brakes: bool,
    /// So many of the first wagons are at the locomotive's other end.
    pub wagons_ahead: usize,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum StockError {
    #[error(transparent)]
    Number(#[from] OutOfRange),
    #[error("notch {notch} needs an effort table with rising speeds")]
    EffortTable { notch: usize },
}

pub(crate) fn check_body(length_m: f64, axles: u32, resistance: Option<[f64; 3]>) -> Result<(), OutOfRange> {
    OutOfRange::check("length_m", length_m, 0.1..=1000.0)?;
    OutOfRange::check("axles", f64::from(axles), 1.0..=200.0)?;
    resistance.into_iter().flatten().try_for_each(|term| OutOfRange::check("resistance", term, 0.0..=1000.0))
}

impl Locomotive {
    /// `TEM2-5412`, or the series alone.
    pub fn label(&self) -> String {
        match &self.number {
            Some(number) => format!("{}-{number}", self.name),
            None => self.name.clone(),
        }
    }

    pub fn with_number(&self, number: Option<String>) -> Self {
        Self { number, ..self.clone() }
    }

    pub fn check(&self) -> Result<(), StockError> {
        check_body(self.length_m, self.axles, self.resistance)?;
        OutOfRange::check("mass_t", self.mass_t, 1.0..=5000.0)?;
        OutOfRange::check("max_speed_kmh", self.max_speed_kmh, 0.5..=500.0)?;
        OutOfRange::check("shoe_force_tf_per_axle", self.shoe_force_tf_per_axle, 0.0..=1000.0)?;
        OutOfRange::check("idle_fuel_kg_h", self.idle_fuel_kg_h, 0.0..=1e4)?;
        OutOfRange::check_given("min_radius_m", self.min_radius_m, 0.0..=1e4)?;
        OutOfRange::check("notches", self.notches.len() as f64, 1.0..=64.0)?;
        for (index, notch) in self.notches.iter().enumerate() {
            OutOfRange::check("fuel_kg_h", notch.fuel_kg_h, 0.0..=1e4)?;
            OutOfRange::check("effort_kn", notch.effort_kn.len() as f64, 0.0..=2000.0)?;
            notch.effort_kn.iter().flatten().try_for_each(|&value| OutOfRange::check("effort_kn", value, 0.0..=1e4))?;
            if notch.effort_kn.is_empty() || !notch.effort_kn.is_sorted_by(|one, next| one[0] < next[0]) {
                return Err(StockError::EffortTable { notch: index + 1 });
            }
        }
        Ok(())
    }
}

impl Consist {
    pub fn new(locomotive: Locomotive, wagons: Vec<Wagon>, air_brakes: bool) -> Self {
        Self { locomotive, wagons, air_brakes, wagons_ahead: 0 }
    }

    /// The wagons at the locomotive's other end, and those at its working end.
    pub fn sides(&self) -> (&[Wagon], &[Wagon]) {
        self.wagons.split_at(self.wagons_ahead.min(self.wagons.len()))
    }

    /// Whether a wagon goes first when this end leads.
    pub fn is_pushed(&self, lead: Lead) -> bool {
        let (ahead, behind) = self.sides();
        !(if lead == Lead::Wagons { behind } else { ahead }).is_empty()
    }

    /// Makes the locomotive's other end the working one.
    pub fn turn(&mut self) {
        self.wagons_ahead = self.sides().1.len();
        self.wagons.reverse();
    }

    /// The first wagon with too little cover, at either end.
    pub fn uncovered(&self) -> Option<&Wagon> {
        if !self.wagons.iter().any(Wagon::needs_cover) {
            return None;
        }
        let (ahead, behind) = self.sides();
        let in_front =
            Cover::first_lacking(ahead.iter().rev().map(Cover::of)).map(|place| &ahead[ahead.len() - 1 - place]);
        in_front.or_else(|| Cover::first_lacking(behind.iter().map(Cover::of)).map(|place| &behind[place]))
    }

    /// The parts of a train's body under the wagons at the working end, the locomotive, and the wagons ahead of it.
    pub fn parts_of<E: Clone>(&self, body: &Stretch<E>) -> [Stretch<E>; 3] {
        let front_m = body.length_m() - Wagon::total_length_m(self.sides().0);
        let rear_m = front_m - self.locomotive.length_m;
        [body.cut(0.0, rear_m), body.cut(rear_m, front_m), body.cut(front_m, f64::INFINITY)]
    }

    pub fn length_m(&self) -> f64 {
        self.locomotive.length_m + Wagon::total_length_m(&self.wagons)
    }

    pub fn mass_t(&self) -> f64 {
        self.locomotive.mass_t + self.wagons.iter().map(Wagon::mass_t).sum::<f64>()
    }

    pub fn check(&self) -> Result<(), StockError> {
        self.locomotive.check()?;
        OutOfRange::check("wagons_ahead", self.wagons_ahead as f64, 0.0..=self.wagons.len() as f64)?;
        self.wagons.iter().try_for_each(Wagon::check)
    }
}
