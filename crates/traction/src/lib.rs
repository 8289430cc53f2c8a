//! The traction calculation of one half-trip: a train and a profile in; the speed curve, time and fuel out.
//!
//! The curve is built in layers. `course` cuts the way into cells with their limits and gradients, `ceilings` adds
//! the braking curves, and `motion` drives the train under them. `thrift` searches the ways of driving for fuel.

mod ceilings;
mod course;
mod driving;
mod error;
mod estimator;
mod forces;
mod half_trip;
mod least_loss;
mod motion;
mod notch_model;
mod profile;
mod reserve;
mod rough;
mod run;
mod thrift;

pub use driving::Driving;
pub use error::TractionError;
pub use estimator::Estimator;
pub use forces::Train;
pub use half_trip::HalfTrip;
pub use notch_model::Rating;
pub use profile::{Profile, Section};
pub use reserve::{Frontier, least_fuel};
pub use run::{CurvePoint, Mode, Run};

const KMH_PER_MS: f64 = 3.6;
