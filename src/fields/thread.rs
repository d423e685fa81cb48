//! Metric (ISO 261) and Unified (ASME B1.1) threads by their names: `M6`, `M8x1`, `1/4-20` and `#10-32`.

use super::Key;
use super::drills::fraction;
use super::number;
use super::quantity::{Quantity, Units, round_to};
use super::unit::INCH;
use super::values::{Values, refusal};
use crate::error::{Result, listed, quoted};
use crate::math::sorted_by;

/// Each diameter with its coarse pitch, in mm.
#[rustfmt::skip]
const METRIC: [(f64, f64); 35] = [
    (1.0, 0.25), (1.2, 0.25), (1.4, 0.3), (1.6, 0.35), (1.8, 0.35), (2.0, 0.4), (2.2, 0.45), (2.5, 0.45), (3.0, 0.5),
    (3.5, 0.6), (4.0, 0.7), (4.5, 0.75), (5.0, 0.8), (6.0, 1.0), (7.0, 1.0), (8.0, 1.25), (9.0, 1.25), (10.0, 1.5),
    (11.0, 1.5), (12.0, 1.75), (14.0, 2.0), (16.0, 2.0), (18.0, 2.5), (20.0, 2.5), (22.0, 2.5), (24.0, 3.0), (27.0, 3.0),
    (30.0, 3.5), (33.0, 3.5), (36.0, 4.0), (39.0, 4.0), (42.0, 4.5), (48.0, 5.0), (56.0, 5.5), (64.0, 6.0),
];
const FINE_PITCHES: [f64; 12] = [0.2, 0.25, 0.35, 0.5, 0.75, 1.0, 1.25, 1.5, 2.0, 3.0, 4.0, 6.0];
/// Each diameter in inches, with its coarse and its fine threads per inch.
#[rustfmt::skip]
const UNIFIED: [(f64, f64, f64); 25] = [
    (0.06, 80.0, 80.0), (0.073, 64.0, 72.0), (0.086, 56.0, 64.0), (0.099, 48.0, 56.0), (0.112, 40.0, 48.0),
    (0.125, 40.0, 44.0), (0.138, 32.0, 40.0), (0.164, 32.0, 36.0), (0.19, 24.0, 32.0), (0.216, 24.0, 28.0),
    (0.25, 20.0, 28.0), (0.3125, 18.0, 24.0), (0.375, 16.0, 24.0), (0.4375, 14.0, 20.0), (0.5, 13.0, 20.0),
    (0.5625, 12.0, 18.0), (0.625, 11.0, 18.0), (0.75, 10.0, 16.0), (0.875, 9.0, 14.0), (1.0, 8.0, 12.0),
    (1.125, 7.0, 12.0), (1.25, 7.0, 12.0), (1.5, 6.0, 12.0), (2.0, 4.5, 12.0), (2.5, 4.0, 12.0),
];
/// Those of extra-fine and special threads, in any size for which they are not too coarse.
const OTHER_PER_INCH: [f64; 17] =
    [4.0, 6.0, 8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0, 24.0, 27.0, 28.0, 32.0, 36.0, 40.0, 48.0, 56.0];
/// Numbered sizes start at the first diameter, in inches, and grow by the second.
const SIZE_ZERO: f64 = 0.06;
const SIZE_STEP: f64 = 0.013;
const LARGEST_SIZE_NUMBER: f64 = 12.0;
/// In mm.
const LARGEST: f64 = 600.0;
/// The radial depth of a 100 % thread, in pitches: the height of the American National form, on which drill charts rest.
const FULL_DEPTH: f64 = 0.649_519;
/// A form tap lifts the crests from the metal that it displaces, so its hole is larger. This is the same for it.
const FORMED_DEPTH: f64 = 0.34;

/// A 60° thread, in mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Thread {
    /// The major diameter.
    pub diameter: f64,
    pub pitch: f64,
    pub is_metric: bool,
    pub is_left_hand: bool,
}

/// How a tap makes its thread.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tapping {
    Cut,
    Formed,
}

impl Tapping {
    /// By how much the hole is smaller than the thread, for each per cent and each mm of pitch.
    fn per_percent(self) -> f64 {
        0.02 * if self == Self::Cut { FULL_DEPTH } else { FORMED_DEPTH }
    }
}

fn is_near(first: f64, second: f64) -> bool {
    (first - second).abs() < 2e-3 * second
}

impl Thread {
    fn metric(diameter: f64, pitch: f64) -> Self {
        Self { diameter, pitch, is_metric: true, is_left_hand: false }
    }

    fn unified(inches: f64, per_inch: f64) -> Self {
        Self { diameter: round_to(inches * INCH, 12), pitch: INCH / per_inch, is_metric: false, is_left_hand: false }
    }

    /// That of the field `thread`.
    pub(crate) fn read(values: &Values) -> Result<Self> {
        match values.text(Key::Thread) {
            Some(name) => Self::named(name).map_err(|why| refusal(Key::Thread, why)),
            None => Err(refusal(Key::Thread, "this is required. Give one such as M6, M8x1, 1/4-20 or #10-32.")),
        }
    }

    /// A class of fit, such as 6H or UNC-2B, is passed over.
    pub(crate) fn named(text: &str) -> std::result::Result<Self, String> {
        let upper = text.trim().to_uppercase().replace(['×', '*'], "X").replace(['–', '−'], "-").replace(',', ".");
        let is_other_form = |word: &&str| upper.contains(*word);
        if ["NPT", "NPS", "BS", "ACME", "TR", "PG"].iter().any(is_other_form) || upper.starts_with(['G', 'R']) {
            return Err(format!("{} is no metric or Unified thread. Only those are known.", quoted(text.trim())));
        }
        let read = match upper.strip_prefix('M') {
            Some(rest) => Self::read_metric(rest.trim_start_matches('F')),
            None => Self::read_unified(&upper),
        };
        let Some(thread) = read.filter(|thread| thread.diameter > 0.0 && thread.pitch.is_finite()) else {
            return Err(format!("{} is no thread. Write it like M6, M8x1, 1/4-20 or #10-32.", quoted(text.trim())));
        };
        if !thread.is_made() {
            let nearest = listed(&thread.nearest_names(), "and");
            return Err(format!("{} is no standard thread. The nearest are {nearest}.", quoted(text.trim())));
        }
        Ok(Self { is_left_hand: upper.contains("LH") || upper.contains("LEFT"), ..thread })
    }

    /// A size without a coarse pitch gets a pitch of zero, which no thread has.
    fn read_metric(text: &str) -> Option<Self> {
        let (diameter, rest) = leading_number(text)?;
        let stated = rest.trim_start().strip_prefix(['X', '-', 'P']).and_then(leading_number);
        // In M6-6H the second number is the class.
        let stated = stated.filter(|(_, after)| !after.starts_with(['H', 'G', 'E'])).map(|(pitch, _)| pitch);
        let coarse = METRIC.iter().find(|(size, _)| *size == diameter).map_or(0.0, |(_, pitch)| *pitch);
        is_only_remarks(rest).then(|| Self::metric(diameter, stated.unwrap_or(coarse)))
    }

    fn read_unified(text: &str) -> Option<Self> {
        let unmarked = ["#", "NO."].iter().find_map(|mark| text.strip_prefix(mark));
        let text = unmarked.unwrap_or(text).replace(['"', '″'], "");
        let (numbers, words) = text.split_at(text.find(|c: char| c.is_alphabetic() && c != 'X').unwrap_or(text.len()));
        // The last part is a class if a letter follows it at once, as in 1/4-20-2B.
        let has_class = words.starts_with(['A', 'B']);
        let numbers = numbers.trim_end_matches(|c: char| has_class && c.is_ascii_digit()).trim_end_matches([' ', '-']);
        let last_part = numbers.rsplit_once(['-', 'X']).filter(|(_, last)| !last.contains('/'));
        let (size, per_inch) = last_part.map_or((numbers, None), |(size, last)| (size.trim(), Some(last)));
        let per_inch = per_inch.map(|text| text.trim().parse::<f64>()).transpose().ok()?;
        let number = number::read(size, Quantity::Ratio, Units::Metric.into(), &(0.0..=LARGEST)).ok()?;
        // 1-8 is an inch in diameter, and 1-64 is #1.
        let is_whole = !size.contains(['/', '.']) && number <= LARGEST_SIZE_NUMBER;
        let is_numbered =
            unmarked.is_some() || is_whole && (number > 4.0 || per_inch.is_some_and(|count| count >= 40.0));
        let inches = if is_numbered { round_to(SIZE_ZERO + SIZE_STEP * number, 9) } else { number };
        let listed = UNIFIED.iter().find(|(size, ..)| is_near(inches, *size));
        let by_series = match listed {
            Some((_, coarse, _)) if words.contains("NC") => *coarse,
            Some((_, _, fine)) if words.contains("NF") => *fine,
            _ => f64::INFINITY,
        };
        Some(Self::unified(listed.map_or(inches, |(size, ..)| *size), per_inch.unwrap_or(by_series)))
    }

    /// The pitches in which threads of this system and size are made.
    fn pitches(self) -> Vec<f64> {
        let (standard, others): (Vec<f64>, Vec<f64>) = if self.is_metric {
            let (size, coarse) = METRIC.into_iter().rfind(|(size, _)| *size <= self.diameter).unwrap_or_default();
            let is_round = (2.0 * self.diameter).fract() == 0.0 || size == self.diameter;
            (vec![if is_round { coarse } else { 0.0 }], FINE_PITCHES.to_vec())
        } else {
            let is_within = |(size, ..): &(f64, f64, f64)| size * INCH <= 1.002 * self.diameter;
            let (_, coarse, fine) = UNIFIED.into_iter().rfind(is_within).unwrap_or_default();
            (vec![INCH / coarse, INCH / fine], OTHER_PER_INCH.map(|count| INCH / count).to_vec())
        };
        let coarsest = standard.first().copied().filter(|pitch| pitch.is_finite()).unwrap_or(0.0);
        standard.into_iter().chain(others).filter(|pitch| *pitch > 0.0 && *pitch <= coarsest).collect()
    }

    fn is_made(self) -> bool {
        self.diameter <= LARGEST && self.pitches().into_iter().any(|pitch| is_near(self.pitch, pitch))
    }

    /// The coarse threads of one system, and in inches the fine ones too.
    fn usual(is_metric: bool) -> Vec<Self> {
        if is_metric {
            return METRIC.map(|(diameter, pitch)| Self::metric(diameter, pitch)).into();
        }
        let both = |&(inches, coarse, fine)| [Self::unified(inches, coarse), Self::unified(inches, fine)];
        UNIFIED.iter().flat_map(both).collect()
    }

    /// The coarse thread of a common size that is nearest to this diameter.
    pub(crate) fn coarse_near(diameter: f64, is_metric: bool) -> Self {
        const RARE: [f64; 8] = [1.4, 1.8, 2.2, 3.5, 4.5, 7.0, 9.0, 11.0];
        let common = Self::usual(is_metric).into_iter().filter(|thread| !RARE.contains(&thread.diameter));
        sorted_by(common, |thread| (thread.diameter - diameter).abs())[0]
    }

    fn nearest_names(self) -> Vec<String> {
        let mut threads = Self::usual(self.is_metric);
        if self.is_metric && self.pitch > 0.0 {
            threads.extend(self.pitches().into_iter().map(|pitch| Self { pitch, ..self }));
        }
        let distance = |other: &Self| {
            let in_pitch = if self.pitch > 0.0 { (other.pitch / self.pitch).ln().abs() } else { 0.0 };
            (other.diameter / self.diameter).ln().abs() + 0.1 * in_pitch
        };
        let mut names: Vec<String> = sorted_by(threads, distance).into_iter().map(Self::name).collect();
        names.dedup();
        names.truncate(3);
        names
    }

    /// The thread of about this diameter that is made in about this pitch, as far as a program's rounded figures tell.
    pub(crate) fn with_sizes(diameter: f64, pitch: f64) -> Option<Self> {
        let sizes = [true, false].into_iter().flat_map(Self::usual);
        let sizes = sizes.filter(|size| (size.diameter / diameter - 1.0).abs() < 0.004);
        let threads = sizes.flat_map(|size| size.pitches().into_iter().map(move |pitch| Self { pitch, ..size }));
        sorted_by(threads, |thread| (thread.pitch / pitch).ln().abs()).first().copied()
    }

    /// Such as `M6x1` or `1/4-20`.
    pub(crate) fn name(self) -> String {
        let hand = if self.is_left_hand { " LH" } else { "" };
        if self.is_metric {
            return format!("M{}x{}{hand}", self.diameter, self.pitch);
        }
        let inches = round_to(self.diameter / INCH, 9);
        let size_number = round_to((inches - SIZE_ZERO) / SIZE_STEP + 1.0, 6) - 1.0;
        let size = if size_number.fract() == 0.0 && size_number <= LARGEST_SIZE_NUMBER {
            format!("#{size_number}")
        } else if (64.0 * inches).fract() == 0.0 {
            fraction((64.0 * inches) as u32)
        } else {
            inches.to_string()
        };
        format!("{size}-{}{hand}", round_to(INCH / self.pitch, 6))
    }

    /// The hole that leaves so many per cent of the thread's height.
    pub(crate) fn hole_for(self, percent: f64, tapping: Tapping) -> f64 {
        self.diameter - percent * tapping.per_percent() * self.pitch
    }

    /// The per cent of the thread's height that a `hole` leaves.
    pub(crate) fn percent_in(self, hole: f64, tapping: Tapping) -> f64 {
        (self.diameter - hole) / (tapping.per_percent() * self.pitch)
    }
}

/// The decimal number at the start of a text, and the rest.
fn leading_number(text: &str) -> Option<(f64, &str)> {
    let text = text.trim_start();
    let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    Some((digits.parse().ok()?, rest))
}

/// False where a metric size goes on with a number that is joined in no known way, as in `M8 1`. It may be the pitch.
fn is_only_remarks(rest: &str) -> bool {
    let rest = rest.trim_start();
    match rest.strip_prefix(['X', 'P']) {
        Some(pitch) => leading_number(pitch).is_some(),
        None => leading_number(rest).is_none_or(|(_, after)| after.starts_with(['H', 'G'])) && !rest.contains("FINE"),
    }
}
