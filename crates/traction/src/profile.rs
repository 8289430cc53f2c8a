use polureis_yard::{Lead, OutOfRange};

/// A length of track with one limit, gradient and radius.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Section {
    pub length_m: f64,
    pub speed_limit_kmh: f64,
    /// Positive uphill in the direction of travel.
    pub gradient_permille: f64,
    pub radius_m: Option<f64>,
}

impl Section {
    pub fn new(length_m: f64, speed_limit_kmh: f64, gradient_permille: f64, radius_m: Option<f64>) -> Self {
        Self { length_m, speed_limit_kmh, gradient_permille, radius_m }
    }

    pub fn check(&self) -> Result<(), OutOfRange> {
        OutOfRange::check("length_m", self.length_m, 0.0..=Profile::LONGEST_M)?;
        OutOfRange::check("speed_limit_kmh", self.speed_limit_kmh, 0.5..=1000.0)?;
        OutOfRange::check("gradient_permille", self.gradient_permille, -200.0..=200.0)?;
        OutOfRange::check_given("radius_m", self.radius_m, 1.0..=1e9)
    }

    /// The curve's resistance in N/kN, which acts as so many ‰ of climb.
    pub fn curve_permille(&self) -> f64 {
        self.radius_m.map_or(0.0, |radius_m| 700.0 / radius_m)
    }
}

/// The track of one half-trip, in the direction of travel.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Profile {
    /// What the leading end runs over, from rest to rest.
    pub ahead: Vec<Section>,
    /// What lies under the train at the start. The earliest section of all goes on backwards as far as is needed.
    pub under_train: Vec<Section>,
    /// Tells where the locomotive is, whose adhesion a curve lessens.
    pub lead: Lead,
}

impl Profile {
    const LONGEST_M: f64 = 1e6;

    pub fn new(ahead: Vec<Section>) -> Self {
        Self { ahead, under_train: Vec::new(), lead: Lead::Locomotive }
    }

    pub fn length_m(&self) -> f64 {
        self.ahead.iter().fold(0.0, |sum, section| sum + section.length_m)
    }

    pub fn check(&self) -> Result<(), OutOfRange> {
        self.under_train.iter().chain(&self.ahead).try_for_each(Section::check)?;
        OutOfRange::check("length_m", self.length_m(), 0.001..=Self::LONGEST_M)
    }
}
