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

/// Reads `2,5` and `2.5` alike, with spaces between the thousands or without.
pub fn parse_number(text: &str) -> Option<f64> {
    let plain: String = text.chars().filter(|letter| !letter.is_whitespace()).collect();
    plain.replace(',', ".").replace('−', "-").parse().ok().filter(|number: &f64| number.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_as_people_type_them() {
        assert_eq!(["2,5", " 2.5", "1 200,5", "−3"].map(parse_number), [2.5, 2.5, 1200.5, -3.0].map(Some));
        assert_eq!(["", "2,5,1", "inf", "NaN"].map(parse_number), [None; 4]);
    }
}
