//! The forecast of local work: which wagons will make which delivery, removal and local train.
//!
//! Clock times are minutes from the midnight before the shift, and go on past 24 hours.

mod checks;
mod convolution;
mod day;
mod errors;
mod exact;
mod itinerary;
mod model;
mod outcome;
mod simulation;
mod timetable;

use polureis_yard::Wagon;

pub use self::checks::Flaw;
pub use self::day::{Action, Day, Event, Front, LocalWagon, Operation, Past, Slot};
pub use self::errors::Fit;
use self::model::Model;
pub use self::outcome::{Forecast, Overflow, Periods, Sampling, SlotForecast, StepForecast, WagonForecast};
pub use self::timetable::{Haul, Timing};

impl Day {
    /// With no yard: a slot lasts the minutes that it is given, or none.
    pub fn forecast(&self) -> Result<Forecast, Flaw> {
        self.forecast_with(|_, _| None)
    }

    /// `haul` is asked about each delivery and removal, with the slot's index and the heaviest train that it may take.
    pub fn forecast_with(&self, haul: impl FnMut(usize, &[Wagon]) -> Option<Haul>) -> Result<Forecast, Flaw> {
        let model = Model::new(self, haul)?;
        Ok(exact::forecast(&model).unwrap_or_else(|| simulation::forecast(&model)).summed_up())
    }
}
