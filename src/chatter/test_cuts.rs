//! Cuts that were tried, and the text in which the field `testCuts` holds them.

use crate::error::{Result, quoted};
use crate::fields::field::{ABOVE_ZERO, Value};
use crate::fields::quantity::{Quantity, Units};
use crate::fields::table::{field, number};
use crate::fields::values::{Values, WIDTHS, refusal};
use crate::input_limits;

/// A cut that was tried, and how it went.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TestCut {
    /// The spindle's speed.
    pub rpm: f64,
    /// The depth of cut, in mm.
    pub ap: f64,
    /// True if it chattered.
    pub chatter: bool,
    /// The frequency at which it did, in Hz, if that is known.
    pub frequency: Option<f64>,
    /// Its width, in mm, if that is not the cut's own.
    pub ae: Option<f64>,
}

impl TestCut {
    /// With no frequency, and the cut's own width.
    pub fn new(rpm: f64, ap: f64, chatter: bool) -> Self {
        Self { rpm, ap, chatter, frequency: None, ae: None }
    }

    /// The fields of the cut, with the width that this one had.
    pub(crate) fn with_width(&self, values: &Values) -> Result<Values> {
        let key = WIDTHS.into_iter().find(|key| values.has(key)).unwrap_or("ae");
        self.ae.map_or_else(|| Ok(values.clone()), |width| values.clone().with(key, width))
    }
}

fn outcome(word: &str) -> Option<bool> {
    match word.to_lowercase().as_str() {
        "chatter" | "chattered" | "chatters" | "unstable" | "bad" => Some(true),
        "stable" | "ok" | "good" | "quiet" => Some(false),
        _ => None,
    }
}

fn cells(line: &str) -> Vec<&str> {
    let cells: Vec<&str> = match ['\t', ';', ','].into_iter().find(|separator| line.contains(*separator)) {
        Some(separator) => line.split(separator).collect(),
        None => line.split_whitespace().collect(),
    };
    cells.into_iter().map(|cell| cell.trim().trim_matches('"')).collect()
}

/// True for a line that records a cut, whatever else may be wrong with it.
pub(crate) fn is_record(line: &str) -> bool {
    line.trim_start_matches([' ', '"']).starts_with(|c: char| c.is_ascii_digit())
        && cells(line).get(2).is_some_and(|cell| outcome(cell).is_some())
}

/// The cuts in the field `testCuts`. A first line of headings is passed over, and may say that lengths are in inches.
pub(crate) fn test_cuts(values: &Values) -> Result<Vec<TestCut>> {
    let lines = values.text("testCuts").unwrap_or_default().split(['\n', '\r']).filter(|line| !line.trim().is_empty());
    let mut lines = lines.zip(1..).peekable();
    let headings = lines.next_if(|(line, _)| !line.contains(|c: char| c.is_ascii_digit())).map_or("", |(line, _)| line);
    let is_inch = headings
        .to_lowercase()
        .split(|c: char| !c.is_alphabetic())
        .any(|word| ["in", "inch", "inches"].contains(&word));
    let units = if is_inch { Units::Inch } else { Units::Metric };
    let read = |(line, number): (&str, usize)| {
        read_line(line, units).map_err(|problem| refusal("testCuts", format!("in line {number}, {problem}")))
    };
    let cuts = lines.map(read).collect::<Result<Vec<_>>>()?;
    if cuts.len() > input_limits::TEST_CUTS {
        return Err(refusal("testCuts", format!("give at most {} cuts.", input_limits::TEST_CUTS)));
    }
    Ok(cuts)
}

fn read_line(line: &str, units: Units) -> std::result::Result<TestCut, String> {
    const ORDER: &str = "Give rpm, depth, stable or chatter, and then if known the frequency and the width.";
    let cells = cells(line);
    let measure = |column: usize, name: &'static str, quantity, most| {
        let read = |cell: &&str| {
            field(name, name, "", number(quantity, ABOVE_ZERO, most), "", "").read(&Value::from(*cell), units)
        };
        let value = cells.get(column).filter(|cell| !cell.is_empty()).map(read).transpose();
        value.map(|value| value.and_then(|value| value.number())).map_err(|error| error.message)
    };
    let word = cells.get(2).ok_or(format!("a value is missing. {ORDER}"))?;
    let chatter = outcome(word).ok_or(format!("{} is neither stable nor chatter. {ORDER}", quoted(word)))?;
    if cells.iter().skip(5).any(|cell| !cell.is_empty()) {
        return Err(format!("there are too many values. {ORDER}"));
    }
    let (rpm, ap) =
        (measure(0, "the speed", Quantity::SpindleSpeed, 2e6)?, measure(1, "the depth", Quantity::Length, 2500.0)?);
    let (rpm, ap) = rpm.zip(ap).ok_or(format!("a value is missing. {ORDER}"))?;
    let frequency = measure(3, "the frequency", Quantity::Frequency, 1e5)?.filter(|_| chatter);
    Ok(TestCut { rpm, ap, chatter, frequency, ae: measure(4, "the width", Quantity::Length, 2500.0)? })
}
