use polureis_yard::{OutOfRange, StockError};

/// Why a half-trip has no time. `at_m` is how far the leading end has come; the gradient is the mean under the train.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum TractionError {
    #[error(transparent)]
    Invalid(#[from] StockError),
    #[error("the train cannot start: it needs {needed_kn:.0} kN and has {available_kn:.0} kN")]
    CannotStart { gradient_permille: f64, needed_kn: f64, available_kn: f64 },
    #[error("the train stalls at {at_m:.0} m: it needs {needed_kn:.0} kN and has {available_kn:.0} kN")]
    Stalls { at_m: f64, gradient_permille: f64, needed_kn: f64, available_kn: f64 },
    #[error("the brakes cannot hold the train at {at_m:.0} m on {gradient_permille:.1} ‰")]
    RunsAway { at_m: f64, gradient_permille: f64 },
}

impl TractionError {
    pub fn at_m(&self) -> f64 {
        match *self {
            Self::Invalid(_) | Self::CannotStart { .. } => 0.0,
            Self::Stalls { at_m, .. } | Self::RunsAway { at_m, .. } => at_m,
        }
    }
}

impl From<OutOfRange> for TractionError {
    fn from(error: OutOfRange) -> Self {
        Self::Invalid(error.into())
    }
}
