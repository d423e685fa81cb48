//! The numbers in a comment, each with the text around it: `.25`, `1/4`, `1-1/4`, `6,35 MM`.

use super::units::mm_per_unit;
use crate::fields::quantity::Units;
use std::iter::successors;
use std::ops::Range;

/// How a number is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notation {
    Whole,
    Decimal,
    Fraction,
    /// `1 1/2` and `6,35`, which may each be two numbers.
    Joined,
}

#[derive(Clone, Copy)]
pub(super) struct Numeral<'a> {
    pub value: f64,
    pub notation: Notation,
    /// True if it ends in a fraction, and so is in inches.
    has_fraction: bool,
    /// All of the text on either side.
    pub before: &'a str,
    pub after: &'a str,
}

/// The numbers of a list, with their signs. A comma parts them.
pub(super) fn listed(text: &str) -> impl Iterator<Item = f64> {
    let numerals = successors(next_plain(text, 0), |last| next_plain(text, last.end_in(text)));
    numerals.map(|number| if number.before.ends_with('-') { -number.value } else { number.value })
}

/// The numbers of a tool's name, in upper case.
pub(super) fn in_name(text: &str) -> impl Iterator<Item = Numeral<'_>> {
    let next_from = |start| next_plain(text, start).map(|first| first.joined(text).unwrap_or(first));
    successors(next_from(0), move |last| next_from(last.end_in(text)))
}

/// The first whole number, decimal or fraction from `start` on.
fn next_plain(text: &str, mut start: usize) -> Option<Numeral<'_>> {
    loop {
        let first_digit = start + text[start..].find(|c: char| c.is_ascii_digit())?;
        let starts_with_point = first_digit > start && ends_in_decimal_point(&text[..first_digit]);
        let begin = if starts_with_point { first_digit - 1 } else { first_digit };
        let length = text[first_digit..].find(|c: char| !c.is_ascii_digit() && c != '.' && c != '/');
        let end = length.map_or(text.len(), |length| first_digit + length);
        if let Some(numeral) = Numeral::parse(text, begin..end) {
            return Some(numeral);
        }
        start = end;
    }
}

/// The point of `R.03` starts a number, but that of `DIA.5` ends a word.
fn ends_in_decimal_point(text: &str) -> bool {
    let Some(before_point) = text.strip_suffix('.') else { return false };
    let letters = before_point.chars().rev().take_while(|c| c.is_alphabetic()).count();
    letters <= 1
}

/// The letters at the start of a text.
fn first_word(text: &str) -> &str {
    text.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default()
}

impl<'a> Numeral<'a> {
    fn parse(text: &'a str, span: Range<usize>) -> Option<Self> {
        let written = &text[span.clone()];
        let (numerator, denominator) = written.split_once('/').unwrap_or((written, "1"));
        let notation = if denominator != "1" {
            Notation::Fraction
        } else if numerator.contains('.') {
            Notation::Decimal
        } else {
            Notation::Whole
        };
        Some(Self {
            value: numerator.parse::<f64>().ok()? / denominator.parse::<f64>().ok()?,
            notation,
            has_fraction: notation == Notation::Fraction,
            before: &text[..span.start],
            after: &text[span.end..],
        })
    }

    fn end_in(&self, text: &str) -> usize {
        text.len() - self.after.len()
    }

    /// This whole number and the next as one, if they are a mixed fraction or have a decimal comma.
    fn joined(self, text: &'a str) -> Option<Self> {
        let end = self.end_in(text);
        let next = next_plain(text, end)?;
        let separator = &next.before[end..];
        if self.notation != Notation::Whole || separator.len() != 1 {
            return None;
        }
        let is_label = self.before.ends_with('#') || self.follows(&["NO", "T", "TOOL", "OP"]);
        if is_label || next.counts_flutes() || next.is_in_degrees() {
            return None;
        }
        let with_part = |part: f64, notation| Self { value: self.value + part, notation, before: self.before, ..next };
        match (separator, next.notation) {
            ("-", Notation::Fraction) if next.value < 1.0 => Some(with_part(next.value, Notation::Fraction)),
            (" ", Notation::Fraction) if next.value < 1.0 => Some(with_part(next.value, Notation::Joined)),
            (",", Notation::Whole) => {
                let decimals = next.end_in(text) - next.before.len();
                let is_one_number = next.unit().is_some() || self.before.ends_with('=');
                let notation = if is_one_number { Notation::Decimal } else { Notation::Joined };
                Some(with_part(next.value / 10f64.powi(decimals as i32), notation))
            }
            _ => None,
        }
    }

    /// True if the whole word before it is one of `words`.
    pub(super) fn follows(&self, words: &[&str]) -> bool {
        let before = self.before.trim_end_matches([' ', '=', ':', '-', '.']);
        words.iter().any(|word| before.strip_suffix(word).is_some_and(|rest| !rest.ends_with(char::is_alphabetic)))
    }

    /// What comes next, but for a unit.
    fn rest(&self) -> &'a str {
        let after = self.after.trim_start();
        let unit = ["MM", "INCH ", "IN ", "IN. "].iter().find_map(|unit| after.strip_prefix(unit));
        unit.unwrap_or(after).trim_start_matches(['"', ' ', '-'])
    }

    /// True if the next word starts with one of `words`, and is no label of the number after it, as in `CR=1`.
    pub(super) fn precedes(&self, words: &[&str]) -> bool {
        let labels_next = self.rest().trim_start_matches(char::is_alphabetic).starts_with(['=', ':']);
        !labels_next && words.iter().any(|word| self.rest().starts_with(word))
    }

    pub(super) fn is_in_degrees(&self) -> bool {
        self.precedes(&["DEG", "°"])
    }

    /// True if no word or number stands before it.
    pub(super) fn leads(&self) -> bool {
        !self.before.contains(char::is_alphanumeric)
    }

    /// True for a whole number with no unit, which is as likely a count as a size.
    pub(super) fn is_bare_whole(&self) -> bool {
        self.notation == Notation::Whole && self.unit().is_none()
    }

    /// `3F`, `3 FL`, `3-FLUTE`.
    pub(super) fn counts_flutes(&self) -> bool {
        let word = first_word(self.rest());
        let names_flutes =
            ["F", "FL", "FLT", "FLTS", "FLUTE", "FLUTES", "FLUTED", "TEETH", "TOOTH", "INSERTS"].contains(&word);
        names_flutes && self.is_bare_whole() && self.precedes(&[word])
    }

    pub(super) fn unit(&self) -> Option<Units> {
        let after = self.after.trim_start();
        match first_word(after) {
            "MM" => Some(Units::Metric),
            "IN" | "INCH" | "INCHES" => Some(Units::Inch),
            _ => (self.has_fraction || after.starts_with(['"', '\''])).then_some(Units::Inch),
        }
    }

    /// In mm. Without a unit of its own it is in the program's.
    pub(super) fn length(&self, units: Units) -> f64 {
        self.value * mm_per_unit(self.unit().unwrap_or(units))
    }
}
