//! Sizes that are given in terms of the tool: `10%`, `0.1D`, `2xD` and `slot`. They are stored as text, so that they
//! follow the tool when it changes. A load meter's reading, such as `35%`, is stored in the same way.

use super::number::{self, Notation};
use super::quantity::Quantity;
use crate::error::quoted;
use crate::input_limits;

pub(crate) const SLOT: &str = "slot";
const SIDEWAYS: [&str; 2] = ["ae", "stepover"];
const OTHER_SIZES: [&str; 4] = ["ap", "stickout", "fluteLength", "holeDiameter"];
const LOADS: [&str; 2] = ["idlePower", "cutPower"];
const DIAMETERS: std::ops::RangeInclusive<f64> = 1e-6..=100.0;
const LOAD: std::ops::RangeInclusive<f64> = 0.0..=300.0;

/// True if the field `key` takes such a value.
pub(crate) fn is_taken_by(key: &str) -> bool {
    is_size(key) || LOADS.contains(&key)
}

fn is_size(key: &str) -> bool {
    SIDEWAYS.contains(&key) || OTHER_SIZES.contains(&key)
}

/// The text to store for what was `typed` into the field `key`; `None` if it is no such size.
pub(super) fn read(key: &str, typed: &str, notation: Notation) -> Option<Result<String, String>> {
    if !is_taken_by(key) || typed.len() > input_limits::NUMBER_LENGTH {
        return None;
    }
    let text = typed.trim().to_lowercase().replace('％', "%");
    if text == SLOT && SIDEWAYS.contains(&key) {
        return Some(Ok(SLOT.into()));
    }
    if !is_size(key) {
        let load = number::read(text.strip_suffix('%')?, Quantity::Ratio, notation, &LOAD);
        let usable = |load| {
            LOAD.contains(&load).then(|| format!("{load}%")).ok_or(format!("give a load from 0 to {} %.", LOAD.end()))
        };
        return Some(load.and_then(usable));
    }
    let of_diameter =
        text.strip_suffix('d').map(|rest| rest.trim_end().trim_end_matches(['x', '×', '*', '·']).trim_end());
    let (amount, unit, scale) =
        match (of_diameter.unwrap_or(&text).strip_suffix('%'), of_diameter, text.strip_prefix("d/")) {
            (Some(percent), ..) => (percent.into(), "%", 100.0),
            (_, Some(""), _) => ("1".into(), "xD", 1.0),
            // A word may end in d too.
            (_, Some(times), _) if !times.ends_with(char::is_alphabetic) => (times.into(), "xD", 1.0),
            (.., Some(divisor)) => (format!("1/{divisor}"), "xD", 1.0),
            _ => return None,
        };
    let number = number::read(&amount, Quantity::Ratio, notation, &(0.0..=scale * DIAMETERS.end()));
    Some(number.and_then(|number| match DIAMETERS.contains(&(number / scale)) {
        true => Ok(format!("{number}{unit}")),
        false => Err(format!(
            "{} is out of range. Give more than zero, and at most {} diameters.",
            quoted(typed),
            DIAMETERS.end()
        )),
    }))
}

/// The share that a `stored` percentage means.
pub(crate) fn share(stored: &str) -> Option<f64> {
    Some(stored.strip_suffix('%')?.parse::<f64>().ok()? / 100.0)
}

/// How many diameters the `stored` text of the field `key` means.
pub(super) fn diameters(key: &str, stored: &str) -> Option<f64> {
    let times = || stored.strip_suffix("xD")?.parse().ok();
    share(stored).or_else(times).or((stored == SLOT).then_some(1.0)).filter(|_| is_size(key))
}
