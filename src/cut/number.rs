//! Numbers as people type them: fractions, either decimal mark, grouped thousands, units.

use super::quantity::{Quantity, Units, round_to};
use crate::error::{listed, quoted};
use std::ops::RangeInclusive;

/// Reads `text` as a metric value of `quantity`. A number without a unit is in the `bare` system.
///
/// `1,250` has two readings. If only one is `plausible` it is taken; otherwise the error is a question.
pub fn read(text: &str, quantity: Quantity, bare: Units, plausible: &RangeInclusive<f64>) -> Result<f64, String> {
    let plain = plain_characters(text);
    let (number, unit) = split_unit(&plain);
    let not_a_number = || format!("{} is not a number. Write it like 12.5 or 1/2.", quoted(text.trim()));
    let (sign, magnitude) = match number.strip_prefix('-') {
        Some(rest) => (-1.0, rest.trim_start()),
        None => (1.0, number.strip_prefix('+').unwrap_or(number).trim_start()),
    };
    let value = sign * unsigned(magnitude).ok_or_else(not_a_number)?;
    let size = match unit {
        "" => quantity.unit(bare).1,
        _ => quantity.size_of(unit).ok_or_else(|| unknown_unit(unit, quantity))?,
    };
    // Fifteen digits remove the binary noise of the product, so that 3/8 in equals 9.525 mm.
    let metric = |value: f64| if size == 1.0 { value } else { round_to(value * size, 15) };

    if !could_be_thousands(magnitude, quantity) {
        return Ok(metric(value));
    }
    let thousands = (value * 1000.0).round();
    // Nobody writes a speed to three decimals that end in 00.
    let round_speed = magnitude.ends_with("00") && *plausible.start() >= 1.0;
    let decimal_fits = plausible.contains(&metric(value)) && !round_speed;
    let thousands_fit = plausible.contains(&metric(thousands))
        || (unit.is_empty() && *plausible.start() < 1.0 && plausible.contains(&thousands));
    match (decimal_fits, thousands_fit) {
        (_, false) => Ok(metric(value)),
        (false, true) if magnitude.contains(',') => Ok(metric(thousands)),
        _ => Err(format!("Does {} mean {value} or {thousands}? Write the one that you mean.", quoted(text.trim()))),
    }
}

/// True for `1,250`, and for a speed such as `8.000`, which much of Europe reads as 8000.
/// Links never hold a trailing zero, so the second rule cannot affect a stored value.
fn could_be_thousands(magnitude: &str, quantity: Quantity) -> bool {
    let is_speed = matches!(quantity, Quantity::SpindleSpeed | Quantity::TableFeed);
    let dotted = is_speed
        && magnitude.ends_with('0')
        && magnitude.find('.').is_some_and(|at| quantity == Quantity::SpindleSpeed || at == 1);
    let mark = if dotted { '.' } else { ',' };
    magnitude.matches(mark).count() == 1 && ungrouped(magnitude, &[mark]).is_some()
}

fn unknown_unit(unit: &str, quantity: Quantity) -> String {
    let known: Vec<&str> = quantity.spellings().iter().filter_map(|(names, _)| names.split(' ').next()).collect();
    match known.as_slice() {
        [] => format!("{} is not understood here. Write a plain number.", quoted(unit)),
        _ => format!("{} is not a unit for this. Use {}.", quoted(unit), listed(&known, "or")),
    }
}

/// Maps typographic minus signs, spaces and fractions to ASCII, with single spaces between words.
fn plain_characters(text: &str) -> String {
    const FRACTIONS: &str = "½1/2 ¼1/4 ¾3/4 ⅓1/3 ⅔2/3 ⅛1/8 ⅜3/8 ⅝5/8 ⅞7/8";
    let mut plain = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '−' | '–' | '—' | '‐' | '‑' | '－' => plain.push('-'),
            '⁄' => plain.push('/'),
            '’' => plain.push('\''),
            '\u{200b}' | '\u{feff}' => {}
            _ if c.is_ascii() => plain.push(c),
            _ => match FRACTIONS.split(' ').find_map(|entry| entry.strip_prefix(c)) {
                Some(fraction) => plain.extend([" ", fraction]),
                None => plain.push(c),
            },
        }
    }
    plain.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Splits after the last digit of the leading number.
fn split_unit(text: &str) -> (&str, &str) {
    if let Some(number) = text.strip_suffix(" 1/min") {
        return (number, "1/min");
    }
    let bytes = text.as_bytes();
    let mut end = 0;
    for (at, byte) in bytes.iter().enumerate() {
        let after_digit = at == end && at > 0;
        match byte {
            b'0'..=b'9' => end = at + 1,
            b'.' if after_digit && bytes.get(at + 1).is_none_or(|next| *next != b'.') => end = at + 1,
            b'e' | b'E' if after_digit => {}
            b'.' | b',' | b' ' | b'\'' | b'/' | b'+' | b'-' => {}
            _ => break,
        }
    }
    (&text[..end], text[end..].trim())
}

/// A decimal, a fraction, or a whole number and a fraction (`1 1/4`, `1-1/4`).
fn unsigned(text: &str) -> Option<f64> {
    let Some((before, denominator)) = text.split_once('/') else {
        return decimal(text);
    };
    let (whole, numerator) = before.trim().rsplit_once([' ', '-']).unwrap_or(("0", before));
    let [whole, numerator, denominator] = [whole.trim_end_matches('-'), numerator, denominator]
        .map(|part| part.trim().parse::<u32>().ok().map(f64::from));
    let (whole, fraction) = (whole?, numerator? / denominator?);
    // "1 5/4" is a slip of the finger, not 2.25.
    (fraction.is_finite() && (whole == 0.0 || fraction < 1.0)).then_some(whole + fraction)
}

fn decimal(text: &str) -> Option<f64> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let decimal_mark = mantissa.rfind(['.', ',']).filter(|&at| !mantissa[..at].contains(&mantissa[at..=at]));
    let (whole, fraction) = decimal_mark.map_or((mantissa, ""), |at| (&mantissa[..at], &mantissa[at + 1..]));
    let whole = if all_digits(whole) { whole.into() } else { ungrouped(whole, &[',', '.', ' ', '\''])? };
    if !all_digits(fraction) {
        return None;
    }
    format!("{whole}.{fraction}e{exponent}").parse().ok().filter(|value: &f64| value.is_finite())
}

/// The digits of a whole number written in groups of three.
pub fn ungrouped(text: &str, marks: &[char]) -> Option<String> {
    let mut groups = text.split(marks);
    let first = groups.next()?;
    let well_formed = (1..=3).contains(&first.len()) && !first.starts_with('0') && groups.all(|group| group.len() == 3);
    Some(text.replace(marks, "")).filter(|digits| well_formed && all_digits(digits))
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The entries of a list. Semicolons always separate; commas and spaces do where nothing else fits.
pub fn list_entries(text: &str) -> Vec<&str> {
    let text = text.trim().trim_start_matches(['[', '(']).trim_end_matches([']', ')', ';']);
    let only_numbers = !text.contains(|c: char| c.is_alphabetic() || "/\"°".contains(c));
    let entries: Vec<&str> = if text.contains(';') {
        text.split(';').collect()
    } else if text.contains(", ") {
        text.split(", ").collect()
    } else if only_numbers && text.trim().contains(char::is_whitespace) {
        text.split_whitespace().collect()
    } else if text.contains('.') || text.matches(',').count() > 1 {
        text.split(',').collect()
    } else {
        vec![text]
    };
    entries.into_iter().map(str::trim).collect()
}
