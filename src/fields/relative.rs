//! Sizes that are given in terms of the tool: `10%`, `0.1D`, `2xD` and `slot`. They are stored as text, so that they
//! follow the tool when it changes. A load meter's reading, such as `35%`, is stored in the same way.

use super::number::{self, Notation};
use super::quantity::Quantity;
use crate::error::quoted;
use crate::input_limits;

pub(crate) const SLOT: &str = "slot";
const DIAMETERS: std::ops::RangeInclusive<f64> = 1e-6..=100.0;
const LOAD: std::ops::RangeInclusive<f64> = 0.0..=300.0;

/// What a field takes besides a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relative {
    /// A share or a multiple of the tool's diameter.
    Size,
    /// The same, or `slot`.
    Width,
    /// A share of the spindle's power.
    Load,
}

impl Relative {
    /// The text to store for what was `typed`; `None` if it is not given in this way.
    pub(super) fn read(self, typed: &str, notation: Notation) -> Option<Result<String, String>> {
        if typed.len() > input_limits::NUMBER_LENGTH {
            return None;
        }
        let text = typed.trim().to_lowercase().replace('％', "%");
        match self {
            Self::Width if text == SLOT => Some(Ok(SLOT.into())),
            Self::Width | Self::Size => Some(InDiameters::of(&text)?.stored(typed, notation)),
            Self::Load => Some(read_load(text.strip_suffix('%')?, notation)),
        }
    }

    /// How many diameters the `stored` text means.
    pub(super) fn diameters(self, stored: &str) -> Option<f64> {
        match self {
            Self::Load => None,
            _ if stored == SLOT => Some(1.0),
            _ => share(stored).or_else(|| stored.strip_suffix("xD")?.parse().ok()),
        }
    }
}

fn read_load(percent: &str, notation: Notation) -> Result<String, String> {
    let load = number::read(percent, Quantity::Ratio, notation, &LOAD)?;
    if LOAD.contains(&load) { Ok(format!("{load}%")) } else { Err(format!("give a load from 0 to {} %.", LOAD.end())) }
}

/// A size in terms of the diameter, whose amount is still text.
struct InDiameters {
    amount: String,
    unit: &'static str,
    /// The amount that makes one diameter.
    scale: f64,
}

impl InDiameters {
    fn of(text: &str) -> Option<Self> {
        let times = |amount: String| Self { amount, unit: "xD", scale: 1.0 };
        let before_d =
            text.strip_suffix('d').map(|rest| rest.trim_end().trim_end_matches(['x', '×', '*', '·']).trim_end());
        if let Some(percent) = before_d.unwrap_or(text).strip_suffix('%') {
            return Some(Self { amount: percent.into(), unit: "%", scale: 100.0 });
        }
        match before_d {
            Some("") => Some(times("1".into())),
            // A word may end in d too.
            Some(amount) if !amount.ends_with(char::is_alphabetic) => Some(times(amount.into())),
            _ => text.strip_prefix("d/").map(|divisor| times(format!("1/{divisor}"))),
        }
    }

    fn stored(self, typed: &str, notation: Notation) -> Result<String, String> {
        let most = DIAMETERS.end();
        let number = number::read(&self.amount, Quantity::Ratio, notation, &(0.0..=self.scale * most))?;
        if !DIAMETERS.contains(&(number / self.scale)) {
            return Err(format!(
                "{} is out of range. Give more than zero, and at most {most} diameters.",
                quoted(typed)
            ));
        }
        Ok(format!("{number}{}", self.unit))
    }
}

/// A number with what follows it, such as `%` or `xD`.
pub(crate) struct Amount {
    pub number: f64,
    pub unit: &'static str,
}

/// The two parts of a `stored` size or load. `slot` has none.
pub(crate) fn amount(stored: &str) -> Option<Amount> {
    let unit = ["%", "xD"].into_iter().find(|unit| stored.ends_with(unit))?;
    let number = stored.strip_suffix(unit)?.parse().ok()?;
    Some(Amount { number, unit })
}

/// The share that a `stored` percentage means.
pub(crate) fn share(stored: &str) -> Option<f64> {
    Some(stored.strip_suffix('%')?.parse::<f64>().ok()? / 100.0)
}
