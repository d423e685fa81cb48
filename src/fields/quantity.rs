//! Physical quantities, and how each is shown. `unit` knows how their units are typed.

use super::unit::{FOOT_IN_METRES, HORSEPOWER, INCH, POUND_FORCE};
use crate::choice::choices;
use std::ops::RangeInclusive;

choices! {
    /// The system in which values are shown, and bare numbers are read.
    #[derive(Default)]
    pub enum Units {
        /// Millimetres.
        #[default]
        Metric("metric", "mm", "si"),
        /// Inches.
        Inch("inch", "in", "inches imperial"),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    Count,
    Ratio,
    Percent,
    Angle,
    Length,
    /// A length for each tooth, which a length for each revolution must not stand in for.
    FeedPerTooth,
    FeedPerTurn,
    /// A length shown in µm or µin.
    Roughness,
    Area,
    SpindleSpeed,
    CuttingSpeed,
    TableFeed,
    RemovalRate,
    Force,
    Torque,
    Power,
    /// N/mm². Coefficients are published in metric units, so they stay metric in inch mode.
    Pressure,
    EdgeForce,
    /// In the tool.
    Stress,
    Time,
    Frequency,
    /// N/µm, in inch mode too, like the coefficients.
    Stiffness,
    /// Its inverse.
    Receptance,
}

impl Quantity {
    /// The unit shown, and its size in the metric unit.
    pub(crate) fn unit(self, units: Units) -> (&'static str, f64) {
        let (metric, inch) = match self {
            Self::Count | Self::Ratio => (("", 1.0), None),
            Self::Percent => (("%", 1.0), None),
            Self::Angle => (("°", 1.0), None),
            Self::Length | Self::FeedPerTooth | Self::FeedPerTurn => (("mm", 1.0), Some(("in", INCH))),
            Self::Roughness => (("µm", 1e-3), Some(("µin", INCH * 1e-6))),
            Self::Area => (("mm²", 1.0), Some(("in²", INCH * INCH))),
            Self::SpindleSpeed => (("rpm", 1.0), None),
            Self::CuttingSpeed => (("m/min", 1.0), Some(("sfm", FOOT_IN_METRES))),
            Self::TableFeed => (("mm/min", 1.0), Some(("in/min", INCH))),
            Self::RemovalRate => (("cm³/min", 1.0), Some(("in³/min", INCH * INCH * INCH / 1000.0))),
            Self::Force => (("N", 1.0), Some(("lbf", POUND_FORCE))),
            Self::Torque => (("N·m", 1.0), Some(("lbf·ft", POUND_FORCE * FOOT_IN_METRES))),
            Self::Power => (("kW", 1.0), Some(("hp", HORSEPOWER))),
            Self::Pressure => (("N/mm²", 1.0), None),
            Self::Stress => (("MPa", 1.0), Some(("ksi", 1000.0 * POUND_FORCE / (INCH * INCH)))),
            Self::EdgeForce => (("N/mm", 1.0), None),
            Self::Time => (("s", 1.0), None),
            Self::Frequency => (("Hz", 1.0), None),
            Self::Stiffness => (("N/µm", 1.0), None),
            Self::Receptance => (("µm/N", 1.0), None),
        };
        inch.filter(|_| units == Units::Inch).unwrap_or(metric)
    }

    /// What people do enter, to choose between the two readings of `1,250`.
    pub(crate) fn plausible(self, otherwise: RangeInclusive<f64>) -> RangeInclusive<f64> {
        match self {
            Self::SpindleSpeed => 100.0..=2e6,
            Self::TableFeed => 10.0..=100_000.0,
            Self::CuttingSpeed => 5.0..=10_000.0,
            Self::Pressure => 50.0..=20_000.0,
            Self::Frequency => 100.0..=*otherwise.end(),
            _ => otherwise,
        }
    }

    pub(crate) fn is_length(self) -> bool {
        matches!(self, Self::Length | Self::FeedPerTooth | Self::FeedPerTurn | Self::Roughness)
    }

    /// A metric value as a number of the unit shown.
    pub(crate) fn convert(self, value: f64, units: Units) -> f64 {
        value / self.unit(units).1
    }

    /// A result's digits, without its unit.
    pub(crate) fn digits(self, value: f64, units: Units) -> String {
        let shown = self.convert(value, units);
        match self {
            Self::Count => fixed(shown, 0),
            Self::Angle => fixed(shown, 1),
            Self::Percent if shown.abs() >= 1.0 => fixed(shown, 1),
            Self::Percent => significant(shown, 2),
            _ => significant(shown, 3),
        }
    }

    /// A result with its unit.
    pub(crate) fn show(self, value: f64, units: Units) -> String {
        self.with_unit(&self.digits(value, units), units)
    }

    /// An input as the form shows it: as it was typed if that was in these units. Otherwise it has the digits that a
    /// shop would write: four, and for a length as many as reach 0.0001 in or 0.001 mm.
    pub(crate) fn editable(self, value: f64, units: Units) -> String {
        let shown = self.convert(value, units);
        let typed = round_to(shown, 9);
        if typed == round_to(shown, 14) {
            return typed.to_string();
        }
        let decimals = match units {
            _ if !self.is_length() => 0,
            Units::Inch => 4,
            Units::Metric => 3,
        };
        let whole_digits = shown.abs().log10().floor() as i32 + 1;
        round_to(shown, (whole_digits + decimals).clamp(4, 9) as usize).to_string()
    }

    /// An input for a file or another field: as it was typed if that was in these units, otherwise to six digits.
    pub(crate) fn editable_number(self, value: f64, units: Units) -> f64 {
        let shown = self.convert(value, units);
        let typed = round_to(shown, 9);
        if typed == round_to(shown, 14) { typed } else { round_to(shown, 6) }
    }

    /// An input with its unit, for messages.
    pub(crate) fn quote(self, value: f64, units: Units) -> String {
        self.with_unit(&self.editable(value, units), units)
    }

    /// The largest value not above `value` that has `digits` digits in the unit shown.
    pub(crate) fn round_down(self, value: f64, digits: i32, units: Units) -> f64 {
        // Zero has no first digit to count from.
        if value == 0.0 {
            return 0.0;
        }
        let shown = self.convert(value, units);
        let size = self.unit(units).1;
        let step = 10f64.powi(shown.log10().floor() as i32 + 1 - digits);
        round_to(round_to(shown / step, 14).floor() * step * size, 14)
    }

    /// A heading such as "Force (N)".
    pub(crate) fn heading(self, name: &str, units: Units) -> String {
        match self.unit(units).0 {
            "" => name.into(),
            unit => format!("{name} ({unit})"),
        }
    }

    fn with_unit(self, digits: &str, units: Units) -> String {
        match self.unit(units).0 {
            unit @ ("" | "°") => format!("{digits}{unit}"),
            unit => format!("{digits} {unit}"),
        }
    }
}

/// The nearest number with `digits` significant decimal digits.
pub(crate) fn round_to(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// `value` with a true minus sign, and never as "−0".
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    if value < 0.0 && digits.contains(|c| ('1'..='9').contains(&c)) { format!("−{digits}") } else { digits }
}

/// At least `digits` significant digits, with an exponent only for the very small.
pub(crate) fn significant(value: f64, digits: usize) -> String {
    if value == 0.0 || !value.is_finite() {
        return if value == 0.0 { "0" } else { "–" }.into();
    }
    match round_to(value, digits).abs().log10().floor() as i32 {
        ..-6 => format!("{value:.*e}", digits - 1).replace('-', "−"),
        exponent => fixed(value, (digits as i32 - 1 - exponent).max(0) as usize),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_show_useful_digits_at_every_scale() {
        let show = |value| Quantity::Length.show(value, Units::Metric);
        assert_eq!([show(0.000_123_4), show(0.099_97), show(1999.6)], ["0.000123 mm", "0.100 mm", "2000 mm"]);
        assert_eq!(Quantity::Length.show(0.0508, Units::Inch), "0.00200 in");
        assert_eq!(Quantity::Angle.show(-0.01, Units::Metric), "0.0°");
    }

    #[test]
    fn inputs_show_as_typed_or_with_the_digits_of_a_shop() {
        assert_eq!(Quantity::Length.editable(0.011_385_21, Units::Metric), "0.01138521");
        assert_eq!(Quantity::Length.editable(9.525, Units::Inch), "0.375");
        assert_eq!(Quantity::Length.editable(12.0, Units::Inch), "0.4724");
        assert_eq!(Quantity::Length.editable(313.0, Units::Inch), "12.3228");
        assert_eq!(Quantity::Length.editable(0.08, Units::Inch), "0.00315");
        assert_eq!(Quantity::CuttingSpeed.editable(200.0, Units::Inch), "656.2");
    }

    #[test]
    fn limits_round_down_in_the_unit_shown() {
        assert_eq!(Quantity::Length.round_down(0.129_99, 3, Units::Metric), 0.129);
        assert_eq!(Quantity::Length.round_down(12.7, 3, Units::Inch), 12.7);
        assert_eq!(Quantity::Length.round_down(0.0, 3, Units::Metric), 0.0);
    }
}
