use std::ops::RangeInclusive;

/// A number that no real yard or train could have.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{field} is {value}, outside {least} to {most}")]
#[non_exhaustive]
pub struct OutOfRange {
    /// The field's name in files.
    pub field: &'static str,
    pub value: f64,
    pub least: f64,
    pub most: f64,
}

impl OutOfRange {
    /// Passes a value inside `range`. NaN is outside every range.
    pub fn check(field: &'static str, value: f64, range: RangeInclusive<f64>) -> Result<(), Self> {
        if range.contains(&value) {
            Ok(())
        } else {
            Err(Self { field, value, least: *range.start(), most: *range.end() })
        }
    }

    /// As [`Self::check`], and passes an absent value.
    pub fn check_given(field: &'static str, value: Option<f64>, range: RangeInclusive<f64>) -> Result<(), Self> {
        value.map_or(Ok(()), |value| Self::check(field, value, range))
    }
}
