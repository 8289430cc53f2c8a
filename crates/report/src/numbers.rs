use crate::{Translator, say};

impl Translator {
    /// With exactly so many decimals.
    pub fn number(&self, value: f64, decimals: usize) -> String {
        let digits = format!("{:.decimals$}", value.abs());
        let sign = if value < 0.0 && digits.contains(|digit| !"0.".contains(digit)) { "−" } else { "" };
        let digits = digits.replace('.', &self.locale().decimal_mark.to_string());
        format!("{sign}{digits}")
    }

    /// With up to so many decimals.
    pub fn short_number(&self, value: f64, decimals: usize) -> String {
        if value.abs() >= 1e15 {
            return format!("{value:e}");
        }
        let text = self.number(value, decimals);
        if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches(['.', ',']).to_owned() }
    }

    /// To the metre.
    pub fn metres(&self, metres: f64) -> String {
        say!(self, "unit-m", value = self.short_number(metres, usize::from(metres.abs() < 10.0)))
    }

    /// For a shortfall, where a few centimetres decide.
    pub(crate) fn exact_metres(&self, metres: f64) -> String {
        say!(self, "unit-m", value = self.short_number(metres, if metres.abs() < 0.1 { 3 } else { 1 }))
    }

    pub fn minutes(&self, seconds: f64) -> String {
        say!(self, "unit-min", value = self.number(seconds / 60.0, 1))
    }

    pub fn kilograms(&self, kilograms: f64) -> String {
        say!(self, "unit-kg", value = self.number(kilograms, if kilograms < 1.0 { 2 } else { 1 }))
    }

    pub fn tonnes(&self, tonnes: f64) -> String {
        say!(self, "unit-t", value = self.number(tonnes, 0))
    }

    pub fn kmh(&self, speed_kmh: f64) -> String {
        say!(self, "unit-kmh", value = self.short_number(speed_kmh, 1))
    }

    /// With its sign, as on a profile.
    pub fn gradient(&self, permille: f64) -> String {
        format!("{}{}", if permille >= 0.05 { "+" } else { "" }, self.short_number(permille, 1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Language;

    #[test]
    fn russian_has_the_decimal_comma() {
        let (russian, english) = (Translator::of(Language::Russian), Translator::of(Language::English));
        assert_eq!([russian.number(-2.5, 2), english.number(2.5, 1)], ["−2,50", "2.5"]);
        assert_eq!([russian.short_number(120.0, 1), russian.number(-0.01, 1)], ["120", "0,0"]);
    }

    #[test]
    fn russian_plurals_have_three_forms() {
        let wagons = |count: usize| say!(Translator::of(Language::Russian), "count-wagons", count = count);
        assert_eq!([1, 3, 11, 21].map(wagons), ["1 вагон", "3 вагона", "11 вагонов", "21 вагон"]);
    }
}
