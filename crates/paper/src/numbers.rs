//! Rounding, sums and round axis marks.

use crate::{Cell, Paper};

/// More than this would show the noise of binary fractions.
const MAX_DECIMALS: u8 = 9;

/// A cell with its rounding or its sum done.
pub(crate) enum Value<'a> {
    Text(&'a str),
    Missing,
    Number { value: f64, decimals: u8, is_sum: bool },
}

impl Value<'_> {
    pub(crate) fn text(&self, decimal_comma: bool) -> String {
        match *self {
            Value::Text(text) => text.to_owned(),
            Value::Missing => "—".to_owned(),
            Value::Number { value, decimals, .. } => number_text(value, decimals, decimal_comma),
        }
    }

    pub(crate) fn is_numeric(&self) -> bool {
        !matches!(self, Value::Text(_))
    }
}

/// Every row, with a value for every column.
pub(crate) fn values(paper: &Paper) -> Vec<Vec<Value<'_>>> {
    let mut sums = vec![0.0; paper.full_columns().len()];
    let number = |value: f64, decimals: u8, is_sum| match value.is_finite() {
        true => Value::Number { value, decimals: decimals.min(MAX_DECIMALS), is_sum },
        false => Value::Missing,
    };
    let mut rows = Vec::new();
    for row in &paper.rows {
        let cells = sums.iter_mut().enumerate().map(|(column, sum)| match row.cells.get(column) {
            None | Some(Cell::Empty) => Value::Text(""),
            Some(Cell::Text(text)) => Value::Text(text),
            Some(&Cell::Number { value, decimals }) => {
                let value = rounded(value, decimals);
                if value.is_finite() {
                    *sum = rounded(*sum + value, MAX_DECIMALS);
                }
                number(value, decimals, false)
            }
            Some(&Cell::Sum { decimals }) => number(*sum, decimals, true),
        });
        rows.push(cells.collect());
    }
    rows
}

/// Halves go away from zero as they do on paper, even 1.005, which is a little less in binary.
fn rounded(value: f64, decimals: u8) -> f64 {
    let factor = 10f64.powi(decimals.min(MAX_DECIMALS).into());
    let scaled = value * factor;
    // Adding zero turns a negative zero into a plain one.
    if scaled.abs() < 1e14 { (scaled * (1.0 + 2.0 * f64::EPSILON)).round() / factor + 0.0 } else { value }
}

fn number_text(value: f64, decimals: u8, decimal_comma: bool) -> String {
    let text = match value.abs() < 1e15 {
        true => format!("{:.*}", usize::from(decimals), rounded(value, decimals)),
        false => format!("{value:.3e}"),
    };
    if decimal_comma { text.replace('.', ",") } else { text }
}

/// A scale from zero to a round end.
pub(crate) struct Axis {
    step: f64,
    steps: u32,
}

impl Axis {
    pub(crate) fn new(highest: f64, most_steps: f64) -> Self {
        let highest = if highest > 1e-6 { highest.min(1e300) } else { 1.0 };
        let least_step = highest / most_steps.max(1.0);
        let power = 10f64.powf(least_step.log10().floor());
        let step = [1.0, 2.0, 5.0].into_iter().find(|n| n * power >= least_step).unwrap_or(10.0) * power;
        Self { step, steps: (highest / step - 1e-9).ceil().max(1.0) as u32 }
    }

    pub(crate) fn fraction(&self, value: f64) -> f64 {
        (value / (self.step * f64::from(self.steps))).clamp(0.0, 1.0)
    }

    /// Each mark's fraction of the length, and its text.
    pub(crate) fn marks(&self, decimal_comma: bool) -> Vec<(f64, String)> {
        let decimals = (-self.step.log10() - 1e-9).ceil().max(0.0) as u8;
        let text = |value: f64| match value < 1e7 {
            true => number_text(value, decimals, decimal_comma),
            false => format!("{value:.1e}"),
        };
        let mark = |n| (n / f64::from(self.steps), text(n * self.step));
        (0..=self.steps).map(f64::from).map(mark).collect()
    }
}
