//! The sample rate that a line of a header declares.

use crate::fields::quantity::Quantity;
use crate::files::forces::numbers;

/// In lower case, with spaces for underscores.
#[rustfmt::skip]
const KEYS: [(Quantity, &[&str]); 2] = [
    (Quantity::Frequency, &[
        "sampling rate", "sample rate", "samplerate", "samplingrate", "sampling frequency", "sample frequency", "scan rate",
        "samples per second", "abtastrate", "abtastfrequenz", "messrate", "fs",
    ]),
    (Quantity::Time, &[
        "sampling interval", "sample interval", "sampling period", "sample period", "time step", "delta x", "delta t", "dt",
    ]),
];

/// The samples per second in a line such as `Sampling rate [Hz]:,10000` or `# dt = 0.1 ms`.
pub(super) fn declared(line: &str, separator: u8, mark: u8) -> Option<f64> {
    let is_filler = |c: char| c.is_whitespace() || ":=,;\"#%".contains(c) || c == char::from(separator);
    let line = line.trim_start_matches(is_filler).to_lowercase().replace('_', " ");
    let after =
        |(quantity, keys): (Quantity, &[&str])| Some((quantity, keys.iter().find_map(|key| line.strip_prefix(key))?));
    let (quantity, rest) = KEYS.into_iter().find_map(after)?;

    let (before, rest) = rest.split_at(rest.find(|c: char| c.is_ascii_digit())?);
    // `[1/s]` holds a digit of its own.
    let (before, rest) =
        rest.strip_prefix("1/s").map_or((before, rest), |rest| ("", rest.trim_start_matches([']', ')'])));
    let rest = rest.trim_start_matches(is_filler);
    let (number, after) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && !".,'e+-".contains(c)).unwrap_or(rest.len()));
    let is_cell = separator == b',' && mark != b',' && !line.contains('"');
    let number =
        if is_cell && after.trim().is_empty() { number.split(',').next()? } else { number.trim_end_matches(',') };
    let value = numbers::parse(number, mark).or_else(|| numbers::parse(number, numbers::evident_mark(number)?))?;

    let before = before.trim_matches(|c| is_filler(c) || "[]()".contains(c));
    let after = after.split(is_filler).find(|word| !word.is_empty()).filter(|word| !word.starts_with(char::is_numeric));
    let size = match Some(before).filter(|unit| !unit.is_empty()).or(after) {
        Some(unit) => quantity.size_of(unit.trim_start_matches("in ").trim_matches(['[', ']', '(', ')']))?,
        None => 1.0,
    };
    let rate = if quantity == Quantity::Time { 1.0 / (value * size) } else { value * size };
    rate.is_normal().then_some(rate)
}
