//! Uncertain times: a forecast, and an error that is normal or drawn from history.

use std::f64::consts::{SQRT_2, TAU};

use super::Day;

/// The errors of a history. Each is taken as equally likely to come again, which keeps their bias and their skew.
#[derive(Clone, Debug, PartialEq)]
pub struct Fit {
    rising: Vec<f64>,
}

impl Fit {
    /// A shorter history is not used.
    pub const LEAST_RECORDS: usize = 10;

    fn of(errors: impl Iterator<Item = f64>) -> Option<Self> {
        let mut rising: Vec<f64> = errors.collect();
        rising.sort_by(f64::total_cmp);
        (rising.len() >= Self::LEAST_RECORDS).then_some(Self { rising })
    }

    pub fn records(&self) -> usize {
        self.rising.len()
    }

    pub fn mean(&self) -> f64 {
        self.rising.iter().sum::<f64>() / self.records() as f64
    }

    pub fn sd(&self) -> f64 {
        let mean = self.mean();
        (self.rising.iter().map(|error| (error - mean).powi(2)).sum::<f64>() / self.records() as f64).sqrt()
    }

    fn above(&self, error: f64) -> &[f64] {
        &self.rising[self.rising.partition_point(|&past| past <= error)..]
    }
}

impl Day {
    /// In minutes; late is positive.
    pub fn arrival_fit(&self) -> Option<Fit> {
        Fit::of(self.arrival_history.iter().map(|past| past.actual_min - past.forecast_min))
    }

    /// As shares of the forecast.
    pub fn cargo_fit(&self) -> Option<Fit> {
        Fit::of(self.cargo_history.iter().map(|past| past.actual_min / past.forecast_min - 1.0))
    }
}

/// `centre + scale × error`, and never less than `floor`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Time<'a> {
    centre_min: f64,
    scale_min: f64,
    /// With none, the error is standard normal.
    fit: Option<&'a Fit>,
    floor_min: f64,
    /// The share of errors, from the largest down, that are still possible.
    tail: f64,
}

impl<'a> Time<'a> {
    pub(super) fn new(centre_min: f64, scale_min: f64, fit: Option<&'a Fit>) -> Self {
        Self { centre_min, scale_min, fit, floor_min: f64::NEG_INFINITY, tail: 1.0 }
    }

    pub(super) fn sure(at_min: f64) -> Self {
        Self::new(at_min, 0.0, None)
    }

    pub(super) fn is_sure(&self) -> bool {
        self.scale_min == 0.0
    }

    pub(super) fn at_least(self, floor_min: f64) -> Self {
        Self { floor_min: self.floor_min.max(floor_min), ..self }
    }

    /// Given that it has not come yet. What is later than any error explains is due at once.
    pub(super) fn given_after(self, now_min: f64) -> Self {
        match self.chance_after(now_min) {
            tail if tail > 1e-12 => Self { tail, ..self.at_least(now_min) },
            _ => Self::sure(now_min),
        }
    }

    /// None if both are uncertain.
    pub(super) fn plus(self, other: Self) -> Option<Self> {
        let (sure, any) = if self.is_sure() { (self, other) } else { (other, self) };
        let by_min = sure.is_sure().then(|| sure.centre_min.max(sure.floor_min))?;
        Some(Self { centre_min: any.centre_min + by_min, floor_min: any.floor_min + by_min, ..any })
    }

    pub(super) fn chance_after(&self, at_min: f64) -> f64 {
        if at_min < self.floor_min {
            return 1.0;
        }
        if self.is_sure() {
            return f64::from(self.centre_min > at_min);
        }
        let error = (at_min - self.centre_min) / self.scale_min;
        let chance =
            self.fit.map_or_else(|| normal_tail(error), |fit| fit.above(error).len() as f64 / fit.records() as f64);
        (chance / self.tail).min(1.0)
    }

    /// The mean of the time by which it is later than `at_min`, an earlier one counting as nothing.
    pub(super) fn mean_excess_min(&self, at_min: f64) -> f64 {
        let from_min = at_min.max(self.floor_min);
        if self.is_sure() {
            return self.centre_min.max(from_min) - at_min;
        }
        let error = (from_min - self.centre_min) / self.scale_min;
        let excess = match self.fit {
            Some(fit) => fit.above(error).iter().map(|past| past - error).sum::<f64>() / fit.records() as f64,
            None => (-error * error / 2.0).exp() / TAU.sqrt() - error * normal_tail(error),
        };
        from_min - at_min + self.scale_min * excess / self.tail
    }

    /// The time that is exceeded with this chance, which is above 0 and below 1.
    pub(super) fn drawn_min(&self, chance: f64) -> f64 {
        let error = match self.fit {
            _ if self.is_sure() => 0.0,
            Some(fit) => {
                fit.rising[(fit.records() - 1).saturating_sub((chance * self.tail * fit.records() as f64) as usize)]
            }
            None => -normal_quantile(chance * self.tail),
        };
        (self.centre_min + self.scale_min * error).max(self.floor_min)
    }
}

fn normal_tail(deviations: f64) -> f64 {
    libm::erfc(deviations / SQRT_2) / 2.0
}

/// Acklam's rational approximation.
fn normal_quantile(chance: f64) -> f64 {
    const MIDDLE: [[f64; 6]; 2] = [
        [
            -39.69683028665376,
            220.9460984245205,
            -275.9285104469687,
            138.357751867269,
            -30.66479806614716,
            2.506628277459239,
        ],
        [-54.47609879822406, 161.5858368580409, -155.6989798598866, 66.80131188771972, -13.28068155288572, 1.0],
    ];
    const TAILS: [[f64; 6]; 2] = [
        [
            -0.007784894002430293,
            -0.3223964580411365,
            -2.400758277161838,
            -2.549732539343734,
            4.374664141464968,
            2.938163982698783,
        ],
        [0.0, 0.007784695709041462, 0.3224671290700398, 2.445134137142996, 3.754408661907416, 1.0],
    ];
    let ratio = |terms: &[[f64; 6]; 2], x: f64| {
        let polynomial = |terms: &[f64; 6]| terms.iter().fold(0.0, |sum, term| sum * x + term);
        polynomial(&terms[0]) / polynomial(&terms[1])
    };
    let (off_centre, lesser) = (chance - 0.5, chance.min(1.0 - chance));
    if lesser < 0.02425 {
        ratio(&TAILS, (-2.0 * lesser.ln()).sqrt()).copysign(off_centre)
    } else {
        off_centre * ratio(&MIDDLE, off_centre * off_centre)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quantile_undoes_the_tail() {
        for chance in [1e-15, 1e-6, 0.02, 0.03, 0.3, 0.5, 0.9, 0.999] {
            assert!((normal_tail(-normal_quantile(chance)) / chance - 1.0).abs() < 1e-6, "{chance}");
        }
    }
}
