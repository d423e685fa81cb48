//! Cuts that were tried, and the text in which the field `testCuts` holds them.

use crate::error::{Result, quoted};
use crate::fields::field::{ABOVE_ZERO, Value};
use crate::fields::quantity::{Quantity, Units};
use crate::fields::table::{field, number};
use crate::fields::values::{Values, WIDTHS, refusal};
use crate::input_limits;

const ORDER: &str = "Give rpm, depth, stable or chatter, and then if known the frequency and the width.";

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

fn is_digit(sign: char) -> bool {
    sign.is_ascii_digit()
}

fn has_outcome(line: &str) -> bool {
    cells(line).get(2).is_some_and(|cell| outcome(cell).is_some())
}

/// True for a line that records a cut, whatever else may be wrong with it.
#[cfg(feature = "page")]
pub(crate) fn is_record(line: &str) -> bool {
    line.trim_start_matches([' ', '"']).starts_with(is_digit) && has_outcome(line)
}

/// The cuts in the field `testCuts`. Titles and headings above them are passed over, and the depth's may name inches.
pub(crate) fn test_cuts(values: &Values) -> Result<Vec<TestCut>> {
    let lines = values.text("testCuts").unwrap_or_default().lines().flat_map(|line| line.split('\r')).zip(1..);
    let mut lines = lines.filter(|(line, _)| line.contains(char::is_alphanumeric)).peekable();
    let is_heading = |(line, _): &(&str, usize)| {
        let is_a_cut = line.trim_start_matches([' ', '"']).starts_with(is_digit) || has_outcome(line);
        !is_a_cut || !line.contains(is_digit)
    };
    let names_inches = |heading: &str| {
        heading.to_lowercase().split(|c: char| !c.is_alphabetic()).any(|word| ["in", "inch", "inches"].contains(&word))
    };
    let mut is_inch = false;
    while let Some((line, _)) = lines.next_if(is_heading) {
        let cells = cells(line);
        let has_columns = line.contains(['\t', ';', ',']) && cells.len() > 2;
        is_inch |= has_columns && names_inches(cells[1]) || line.contains("(in)");
    }
    let units = if is_inch { Units::Inch } else { Units::Metric };
    let read = |(line, number): (&str, usize)| {
        read_line(line, units).map_err(|problem| refusal("testCuts", format!("in line {number}, {problem}")))
    };
    let cuts = lines.map(read).collect::<Result<Vec<_>>>()?;
    if cuts.is_empty() && values.has("testCuts") {
        return Err(refusal("testCuts", format!("no line holds a cut. {ORDER}")));
    }
    if cuts.len() > input_limits::TEST_CUTS {
        return Err(refusal("testCuts", format!("give at most {} cuts.", input_limits::TEST_CUTS)));
    }
    Ok(cuts)
}

fn read_line(line: &str, units: Units) -> std::result::Result<TestCut, String> {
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

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Vec<TestCut>> {
        test_cuts(&Values::default().with("testCuts", text)?)
    }

    #[test]
    fn titles_are_passed_over_and_only_a_heading_names_inches() {
        for (text, depth) in [
            ("Cuts in 6061\n,,\nrpm,ap,outcome\n5200,0.5,chatter,775\n,,", 0.5),
            ("sep=;\r\nSpeed;Depth;stable\r\nrpm;in;\r\n5200;0,5;Unstable;775", 12.7),
        ] {
            assert_eq!(read(text).unwrap(), [TestCut { frequency: Some(775.0), ..TestCut::new(5200.0, depth, true) }]);
        }
    }

    #[test]
    fn a_line_that_may_be_a_cut_is_never_dropped() {
        for (text, cause) in
            [("x5200, 1, chatter", "line 1"), ("5200, 1, ok\n\n5400, 1, loud", "line 3"), ("rpm, ap", "no line")]
        {
            assert!(read(text).unwrap_err().message.contains(cause), "{text}");
        }
    }
}
