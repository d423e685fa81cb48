//! Numbers as people type them: fractions, either decimal mark, grouped thousands, units.

use super::quantity::{Quantity, Units, round_to};
use crate::error::quoted;
use std::ops::RangeInclusive;

/// The sign between a number's whole part and its decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Point,
    Comma,
}

impl Mark {
    pub(crate) fn sign(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    /// The sign that groups thousands where this one marks decimals.
    pub(crate) fn grouping(self) -> char {
        if self == Self::Point { ',' } else { '.' }
    }

    /// The mark that the number at the start of `text` must have. `1,250` shows none.
    pub(crate) fn evident_in(text: &str) -> Option<Self> {
        let plain = plain_characters(text);
        let number = split_unit(&plain).0.trim_start_matches(['-', '+']);
        let last = number.chars().rfind(|c| matches!(c, '.' | ','))?;
        decimal(number).filter(|_| ungrouped(number, &[last]).is_none())?;
        Some(if last == '.' { Self::Point } else { Self::Comma })
    }
}

/// What the surroundings of a number say about it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Notation {
    /// The system of a number without a unit.
    pub bare: Units,
    /// The decimal mark of the other numbers in its file.
    pub mark: Option<Mark>,
}

impl From<Units> for Notation {
    fn from(bare: Units) -> Self {
        Self { bare, mark: None }
    }
}

/// Reads `text` as a metric value of `quantity`.
///
/// `1,250` has two readings. The notation's mark settles it, or else that only one is `plausible`;
/// otherwise the error is a question.
pub(crate) fn read(
    text: &str,
    quantity: Quantity,
    notation: Notation,
    plausible: &RangeInclusive<f64>,
) -> Result<f64, String> {
    let plain = plain_characters(text);
    if let Some(sum) = feet_and_inches(&plain).filter(|_| quantity.is_length()) {
        return Ok(sum);
    }
    let (number, unit) = split_unit(&plain);
    let not_a_number = || match plain.trim_start().starts_with('=') {
        true => {
            format!("{} is a formula. Give its value, or recalculate the workbook and save it.", quoted(text.trim()))
        }
        false => format!("{} is not a number. Write it like 12.5 or 1/2.", quoted(text.trim())),
    };
    let (sign, magnitude) = split_sign(number);
    let value = sign * unsigned(magnitude).ok_or_else(not_a_number)?;
    let size = match unit {
        "" => quantity.unit(notation.bare).1,
        _ => quantity.size_of(unit).ok_or_else(|| quantity.refuse_unit(unit))?,
    };
    // Fifteen digits remove the binary noise of the product, so that 3/8 in equals 9.525 mm.
    let metric = |value: f64| if size == 1.0 { value } else { round_to(value * size, 15) };
    let thousands = (value * 1000.0).round();

    if let Some(mark) = notation.mark {
        // No length of a cut runs to thousands, so a stray mark in one is more likely a slip.
        let runs_to_thousands = *plausible.start() >= 1.0 || quantity == Quantity::Force;
        if runs_to_thousands && is_one_group(magnitude, mark.grouping()) && plausible.contains(&metric(thousands)) {
            return Ok(metric(thousands));
        }
        if is_one_group(magnitude, mark.sign()) && plausible.contains(&metric(value)) {
            return Ok(metric(value));
        }
    }
    if !could_be_thousands(magnitude, quantity) {
        return Ok(metric(value));
    }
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

/// What follows the number at the start of `text`; nothing if there is no number.
pub(crate) fn unit_of(text: &str) -> Option<String> {
    let plain = plain_characters(text);
    let (number, unit) = split_unit(&plain);
    (!number.is_empty()).then(|| unit.into())
}

fn split_sign(number: &str) -> (f64, &str) {
    match number.strip_prefix('-') {
        Some(rest) => (-1.0, rest.trim_start()),
        None => (1.0, number.strip_prefix('+').unwrap_or(number).trim_start()),
    }
}

/// The mm in a length of several parts, as FreeCAD writes them: `1" + 1/4"`, `1' 2" + 3/8"`, `-1" - 1/4"`.
fn feet_and_inches(text: &str) -> Option<f64> {
    let (sign, rest) = split_sign(text.strip_suffix('"')?);
    let (feet, inches) = rest.split_once('\'').unwrap_or(("0", rest));
    let joint = [' ', if sign < 0.0 { '-' } else { '+' }];
    let (whole, fraction) = inches.split_once('"').or(rest.contains('\'').then_some((inches, "0")))?;
    let [feet, whole, fraction] = [feet, whole, fraction].map(|part| unsigned(part.trim_matches(joint)));
    // Swiss thousands, such as 1'200", are no feet.
    let inches =
        Some(whole? + fraction.filter(|part| *part < 1.0)?).filter(|inches| feet == Some(0.0) || *inches < 12.0);
    Some(round_to(sign * (12.0 * feet? + inches?) * Quantity::Length.unit(Units::Inch).1, 15))
}

/// True for `1,250` with the comma as `sign`.
fn is_one_group(magnitude: &str, sign: char) -> bool {
    magnitude.matches(sign).count() == 1 && ungrouped(magnitude, &[sign]).is_some()
}

/// True for `1,250`, and for a speed such as `8.000`, which much of Europe reads as 8000.
/// Links never hold a trailing zero, so the second rule cannot affect a stored value.
fn could_be_thousands(magnitude: &str, quantity: Quantity) -> bool {
    let is_speed = matches!(quantity, Quantity::SpindleSpeed | Quantity::TableFeed);
    let dotted = is_speed
        && magnitude.ends_with('0')
        && magnitude.find('.').is_some_and(|at| quantity == Quantity::SpindleSpeed || at == 1);
    is_one_group(magnitude, if dotted { '.' } else { ',' })
}

/// Maps typographic minus signs, spaces, fractions and full-width forms to ASCII, with single spaces between words.
fn plain_characters(text: &str) -> String {
    const FRACTIONS: &str = "½1/2 ¼1/4 ¾3/4 ⅓1/3 ⅔2/3 ⅛1/8 ⅜3/8 ⅝5/8 ⅞7/8";
    let mut plain = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '−' | '–' | '—' | '‐' | '‑' => plain.push('-'),
            '⁄' => plain.push('/'),
            '’' => plain.push('\''),
            '\u{200b}' | '\u{feff}' => {}
            '！'..='～' => plain.extend(char::from_u32(u32::from(c) - 0xfee0)),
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
    let whole = whole?;
    let fraction = numerator? / denominator?;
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
pub(crate) fn ungrouped(text: &str, marks: &[char]) -> Option<String> {
    let mut groups = text.split(marks);
    let first = groups.next()?;
    let well_formed = (1..=3).contains(&first.len()) && !first.starts_with('0') && groups.all(|group| group.len() == 3);
    Some(text.replace(marks, "")).filter(|digits| well_formed && all_digits(digits))
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The entries of a list. Semicolons always separate; commas and spaces do where nothing else fits.
pub(crate) fn list_entries(text: &str) -> Vec<&str> {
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
