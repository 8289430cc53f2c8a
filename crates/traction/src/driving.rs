use polureis_yard::OutOfRange;

/// How the driver handles the controller and the brakes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Driving {
    /// The time on each notch when moving off.
    pub notch_step_s: f64,
    /// The share of the full braking force that a service application gives.
    pub service_brake_share: f64,
    /// The brakes' preparation time, in place of the formula's.
    pub brake_delay_s: Option<f64>,
    pub rotating_mass_factor: f64,
    pub max_deceleration_ms2: Option<f64>,
}

impl Default for Driving {
    fn default() -> Self {
        Self {
            notch_step_s: 3.0,
            service_brake_share: 0.5,
            brake_delay_s: None,
            rotating_mass_factor: 1.06,
            max_deceleration_ms2: None,
        }
    }
}

impl Driving {
    pub fn check(&self) -> Result<(), OutOfRange> {
        OutOfRange::check("notch_step_s", self.notch_step_s, 0.0..=120.0)?;
        OutOfRange::check("service_brake_share", self.service_brake_share, 0.01..=1.0)?;
        OutOfRange::check_given("brake_delay_s", self.brake_delay_s, 0.0..=120.0)?;
        OutOfRange::check("rotating_mass_factor", self.rotating_mass_factor, 1.0..=2.0)?;
        OutOfRange::check_given("max_deceleration_ms2", self.max_deceleration_ms2, 0.001..=100.0)
    }
}
